#include "Cortex/Core/CortexSurface.h"

#include "Common/Core/Io/InertText.h"

#include <algorithm>
#include <limits>
#include <unordered_map>

namespace tomotract::cortex
{
namespace
{

std::string WithoutSide(const std::string& name)
{
  for (const std::string_view side : { "ctx-lh", "ctx-rh", "ctx_lh", "ctx_rh", "lh", "rh", "LH",
         "RH", "L", "R", "Left", "Right", "left", "right" })
  {
    if (name.size() > side.size() + 1 && name.starts_with(side) &&
      std::string_view("._- ").find(name[side.size()]) != std::string_view::npos)
    {
      return name.substr(side.size() + 1);
    }
  }
  return name;
}

Parcellation WithUniqueNames(const std::vector<NamedColor>& table, std::vector<std::int32_t> places)
{
  Parcellation result{ {}, std::move(places) };
  std::unordered_map<std::string, std::int32_t> byName;
  std::vector<std::int32_t> renumbered;
  for (const NamedColor& entry : table)
  {
    const auto [found, isNew] =
      byName.emplace(entry.name, static_cast<std::int32_t>(byName.size()));
    if (isNew)
    {
      result.parcels.push_back(entry);
    }
    renumbered.push_back(found->second);
  }
  for (std::int32_t& place : result.ofPoints)
  {
    place = place < 0 ? -1 : renumbered[place];
  }
  return result;
}

template <typename Value>
void Append(std::vector<Value>& values, const std::vector<Value>& more)
{
  values.insert(values.end(), more.begin(), more.end());
}

}

Parcellation ParcellationOf(const std::vector<NamedColor>& table, std::vector<std::int32_t> places)
{
  std::vector<NamedColor> renamed;
  renamed.reserve(table.size());
  for (const auto& [name, color] : table)
  {
    renamed.push_back(
      { name.empty() ? "parcel " + std::to_string(renamed.size()) : InertName(WithoutSide(name)),
        color });
  }
  return WithUniqueNames(renamed, std::move(places));
}

std::vector<float> ThicknessOf(const CortexSurface& cortex)
{
  std::vector<float> thickness(std::min(cortex.pial.size(), cortex.white.size()));
  for (std::size_t point = 0; point < thickness.size(); ++point)
  {
    thickness[point] = Length(cortex.pial[point] - cortex.white[point]);
  }
  return thickness;
}

CortexSurface Joined(CortexSurface first, const CortexSurface& second)
{
  const auto start = static_cast<std::uint32_t>(first.mesh.points.size());
  const std::size_t count = start + second.mesh.points.size();
  Append(first.mesh.points, second.mesh.points);
  Append(first.sides, second.sides);
  for (const auto& [a, b, c] : second.mesh.triangles)
  {
    first.mesh.triangles.push_back({ start + a, start + b, start + c });
  }
  for (const auto places :
    { &CortexSurface::pial, &CortexSurface::white, &CortexSurface::inflated })
  {
    Append(first.*places, second.*places);
    if ((first.*places).size() != count)
    {
      (first.*places).clear();
    }
  }

  const auto join = [&](auto& values, const auto& more, auto missing)
  {
    if (!values.empty() || !more.empty())
    {
      values.resize(start, missing);
      Append(values, more);
      values.resize(count, missing);
    }
  };
  for (const auto values :
    { &CortexSurface::curvature, &CortexSurface::thickness, &CortexSurface::sulcalDepth })
  {
    join(first.*values, second.*values, std::numeric_limits<float>::quiet_NaN());
  }
  for (const Overlay& overlay : second.overlays)
  {
    auto own = std::ranges::find(first.overlays, overlay.name, &Overlay::name);
    own = own != first.overlays.end()
      ? own
      : first.overlays.insert(own, { overlay.name, overlay.meaning, {} });
    join(own->values, overlay.values, std::numeric_limits<float>::quiet_NaN());
  }
  for (Overlay& overlay : first.overlays)
  {
    overlay.values.resize(count, std::numeric_limits<float>::quiet_NaN());
  }

  auto& [table, places] = first.parcellation;
  std::vector<std::int32_t> more = second.parcellation.ofPoints;
  for (std::int32_t& place : more)
  {
    place += place < 0 ? 0 : static_cast<std::int32_t>(table.size());
  }
  join(places, more, -1);
  Append(table, second.parcellation.parcels);
  first.parcellation = WithUniqueNames(table, std::move(places));
  return first;
}

}
