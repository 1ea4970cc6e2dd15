#include "Octree/Core/Zarr/OmeAxes.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"

#include <algorithm>

namespace tomotract::octree
{
namespace
{

struct SpaceAxis
{
  std::size_t place = 0;
  std::string name;
  std::string unit;
  Vector rasDirection{};
};

std::string Plain(std::string_view text)
{
  return Lowered(Trim(text));
}

LengthUnit UnitOf(const SpaceAxis& axis)
{
  return LengthUnit::Named(axis.unit).value_or(LengthUnit{});
}

/// Where an axis with an anatomical orientation points in RAS. Zero for any other.
Vector ReadRasDirection(const JsonValue& axis)
{
  constexpr const char* ends[3][2] = { { "left", "right" }, { "posterior", "anterior" },
    { "inferior", "superior" } };
  const std::string value = axis.Has("orientation") ? axis["orientation"].TextOr("value", "") : "";
  Vector direction{};
  for (int world = 0; world < 3; ++world)
  {
    const auto runs = [&](int from)
    { return value == std::string(ends[world][from]) + "-to-" + ends[world][1 - from]; };
    direction[world] = runs(0) ? 1 : runs(1) ? -1 : 0;
  }
  return direction;
}

void SettleUnit(const std::array<SpaceAxis, 3>& xyz, const JsonValue& list, OmeAxes& axes)
{
  const SpaceAxis* first = nullptr;
  for (std::size_t world = 0; world < 3; ++world)
  {
    const SpaceAxis& axis = xyz[world];
    if (axis.unit.empty())
    {
      continue;
    }
    first = first ? first : &axis;
    axes.unit = UnitOf(*first);
    if (axis.unit != first->unit && !(axes.unit.IsKnown() && UnitOf(axis).IsKnown()))
    {
      list.Fail("has axes in different units, of which " +
        Quote(axes.unit.IsKnown() ? axis.unit : first->unit) + " is unknown");
    }
    axes.unitFactors[world] = UnitOf(axis).FactorTo(axes.unit);
  }
}

void PlaceSpaceAxes(
  const std::vector<SpaceAxis>& fastestFirst, const JsonValue& list, OmeAxes& axes)
{
  const auto byName = [](const SpaceAxis& axis)
  { return axis.name.size() == 1 ? std::string_view("xyz").find(axis.name) : std::string::npos; };
  const bool namesTell = std::ranges::all_of(fastestFirst,
    [&](const SpaceAxis& axis) {
      return byName(axis) < 3 && std::ranges::count(fastestFirst, axis.name, &SpaceAxis::name) == 1;
    });
  std::array<SpaceAxis, 3> xyz;
  for (std::size_t rank = 0; rank < fastestFirst.size(); ++rank)
  {
    const std::size_t world = namesTell ? byName(fastestFirst[rank]) : rank;
    axes.space[world] = fastestFirst[rank].place;
    xyz[world] = fastestFirst[rank];
  }
  SettleUnit(xyz, list, axes);
  const VoxelGrid turned{ .steps = {
                            xyz[0].rasDirection, xyz[1].rasDirection, xyz[2].rasDirection } };
  if (turned.Determinant() != 0)
  {
    axes.rasDirections = turned.steps;
  }
}

}

OmeAxes ReadOmeAxes(const JsonValue& list)
{
  OmeAxes axes;
  std::vector<SpaceAxis> space;
  for (const JsonValue& axis : list.Items(2, MaxAxes))
  {
    axes.names.push_back(axis.IsText() ? axis.Text() : axis["name"].Text());
    const std::string name = Plain(axes.names.back());
    const std::string type = Plain(axis.TextOr("type", name == "t" ? "time" : ""));
    const bool isNamedAsSpace = name == "x" || name == "y" || name == "z";
    // An axis of a custom type takes the place of the channels.
    std::optional<std::size_t>& other = type == "time" ? axes.time : axes.channel;
    if (type == "space" || (isNamedAsSpace && type != "time" && type != "channel"))
    {
      space.insert(
        space.begin(), { axes.count, name, axis.TextOr("unit", ""), ReadRasDirection(axis) });
    }
    else if (other)
    {
      list.Fail("has more than one axis of time, or of channels");
    }
    else
    {
      other = axes.count;
    }
    ++axes.count;
  }
  if (space.size() != 2 && space.size() != 3)
  {
    list.Fail("has " + std::to_string(space.size()) + " axes of space instead of 2 or 3");
  }
  PlaceSpaceAxes(space, list, axes);
  return axes;
}

OmeAxes ImpliedOmeAxes(const ZarrArray& array)
{
  OmeAxes axes;
  axes.count = array.shape.size();
  if (axes.count < 2)
  {
    throw FileError(array.metadata, "has one axis, but an image has two at least");
  }
  const std::array fastestFirst{ &axes.space[0], &axes.space[1], &axes.space[2], &axes.channel,
    &axes.time };
  for (std::size_t rank = 0; rank < axes.count; ++rank)
  {
    *fastestFirst[rank] = axes.count - 1 - rank;
    axes.names.emplace(axes.names.begin(), 1, "xyzct"[rank]);
  }
  return axes;
}

}
