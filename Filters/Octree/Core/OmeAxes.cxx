#include "Octree/Core/OmeAxes.h"

#include "Common/Core/Io/Text.h"
#include "Octree/Core/ZarrArray.h"

#include <algorithm>

namespace tomotract::octree
{
namespace
{

struct SpaceAxis
{
  std::size_t place;
  std::string name;
  std::string unit;
};

std::string Plain(std::string_view text)
{
  return Lowered(Trim(text));
}

double MetersIn(const std::string& unit, const JsonValue& list)
{
  const std::map<std::string, double> lengths{ { "yoctometer", 1e-24 }, { "zeptometer", 1e-21 },
    { "attometer", 1e-18 }, { "femtometer", 1e-15 }, { "picometer", 1e-12 }, { "angstrom", 1e-10 },
    { "nanometer", 1e-9 }, { "nm", 1e-9 }, { "micrometer", 1e-6 }, { "micron", 1e-6 },
    { "um", 1e-6 }, { "millimeter", 1e-3 }, { "mm", 1e-3 }, { "centimeter", 1e-2 },
    { "decimeter", 0.1 }, { "meter", 1 }, { "hectometer", 1e2 }, { "kilometer", 1e3 },
    { "megameter", 1e6 }, { "gigameter", 1e9 }, { "terameter", 1e12 }, { "petameter", 1e15 },
    { "exameter", 1e18 }, { "zettameter", 1e21 }, { "yottameter", 1e24 }, { "inch", 0.0254 },
    { "foot", 0.3048 }, { "yard", 0.9144 }, { "mile", 1609.344 }, { "parsec", 3.085678e16 } };
  const auto length = lengths.find(unit);
  if (length == lengths.end())
  {
    list.Fail("has axes in different units, of which " + Quote(unit) + " is unknown");
  }
  return length->second;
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
  std::array<std::string, 3> units;
  for (std::size_t rank = 0; rank < fastestFirst.size(); ++rank)
  {
    const std::size_t world = namesTell ? byName(fastestFirst[rank]) : rank;
    axes.space[world] = fastestFirst[rank].place;
    units[world] = fastestFirst[rank].unit;
  }
  for (std::size_t world = 0; world < 3; ++world)
  {
    axes.unit = axes.unit.empty() ? units[world] : axes.unit;
    if (!units[world].empty() && units[world] != axes.unit)
    {
      axes.unitFactors[world] = MetersIn(units[world], list) / MetersIn(axes.unit, list);
    }
  }
}

}

OmeAxes ReadOmeAxes(const JsonValue& list)
{
  OmeAxes axes;
  std::vector<SpaceAxis> space;
  for (const JsonValue& axis : list.Items(2, MaxAxes))
  {
    const std::string name = Plain(axis.IsText() ? axis.Text() : axis["name"].Text());
    const std::string type = Plain(axis.TextOr("type", name == "t" ? "time" : ""));
    const bool isNamedAsSpace = name == "x" || name == "y" || name == "z";
    // An axis of a custom type takes the place of the channels.
    std::optional<std::size_t>& other = type == "time" ? axes.time : axes.channel;
    if (type == "space" || (isNamedAsSpace && type != "time" && type != "channel"))
    {
      space.insert(space.begin(), { axes.count, name, axis.TextOr("unit", "") });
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

}
