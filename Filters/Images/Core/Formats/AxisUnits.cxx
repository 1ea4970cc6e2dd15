#include "Images/Core/Formats/AxisUnits.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"

#include <algorithm>

namespace tomotract::scan
{
namespace
{

LengthUnit UnitSpelled(const std::string& name)
{
  // Only one unit has a symbol of two characters whose first can be a stray byte.
  return name == "\uFFFDm" ? Micrometer : LengthUnit::Named(name).value_or(LengthUnit{});
}

}

AxisUnits::AxisUnits(const std::filesystem::path& path, const std::array<std::string, 3>& names)
{
  const auto* first =
    std::ranges::find_if(names, [](const std::string& name) { return !name.empty(); });
  if (first == names.end())
  {
    return;
  }
  this->unit = UnitSpelled(*first);
  for (int axis = 0; axis < 3; ++axis)
  {
    if (names[axis].empty() || names[axis] == *first)
    {
      continue;
    }
    const LengthUnit own = UnitSpelled(names[axis]);
    if (!own.IsKnown() || !this->unit.IsKnown())
    {
      throw FileError(path,
        "measures one axis in " + Quote(*first) + " and another in " + Quote(names[axis]) +
          ", which cannot be converted into each other");
    }
    this->factors[axis] = own.FactorTo(this->unit);
  }
}

}
