#include "Common/Core/Grid/Space.h"

#include "Common/Core/Io/Text.h"

#include <algorithm>
#include <cmath>

namespace tomotract
{
namespace
{

struct NamedUnit
{
  double meters;
  std::string_view name;
  std::string_view symbol;
  /// In lower case, and parted by spaces.
  std::string_view otherSpellings = {};
};

constexpr NamedUnit NamedUnits[] = { { 1e-24, "yoctometer", "ym" }, { 1e-21, "zeptometer", "zm" },
  { 1e-18, "attometer", "am" }, { 1e-15, "femtometer", "fm" }, { 1e-12, "picometer", "pm" },
  { 1e-10, "angstrom", "\u00C5", "\u212B \u00E5" }, { 1e-9, "nanometer", "nm", "nanometre nm" },
  { 1e-6, "micrometer", "\u00B5m", "micrometre micron um \u03BCm \\u00b5m" },
  { 1e-3, "millimeter", "mm", "millimetre mm" }, { 1e-2, "centimeter", "cm", "centimetre cm" },
  { 0.1, "decimeter", "dm" }, { 1, "meter", "m", "metre" }, { 1e2, "hectometer", "hm" },
  { 1e3, "kilometer", "km" }, { 1e6, "megameter", "Mm" }, { 1e9, "gigameter", "Gm" },
  { 1e12, "terameter", "Tm" }, { 1e15, "petameter", "Pm" }, { 1e18, "exameter", "Em" },
  { 1e21, "zettameter", "Zm" }, { 1e24, "yottameter", "Ym" }, { 0.0254, "inch", "in", "inches" },
  { 0.3048, "foot", "ft", "feet" }, { 0.9144, "yard", "yd" }, { 1609.344, "mile", "mi" },
  { 3.085678e16, "parsec", "pc" } };

NamedUnit RowOf(LengthUnit unit)
{
  const auto* row = std::ranges::find(NamedUnits, unit.meters, &NamedUnit::meters);
  return row == std::end(NamedUnits) ? NamedUnit{ 0, {}, {} } : *row;
}

}

std::optional<LengthUnit> LengthUnit::Named(std::string_view spelling)
{
  const std::string lower = Lowered(Trim(spelling));
  // In order of size, so that a typed "Mm" is a millimeter: no scan is measured in megameters.
  for (const NamedUnit& row : NamedUnits)
  {
    std::vector<std::string> words = Split(row.otherSpellings);
    words.emplace_back(row.name);
    const auto matches = [&](const std::string& word)
    { return lower == word || lower == word + 's'; };
    if (Trim(spelling) == row.symbol || std::ranges::any_of(words, matches))
    {
      return LengthUnit{ row.meters };
    }
  }
  return std::nullopt;
}

std::string_view LengthUnit::Name() const
{
  return RowOf(*this).name;
}

std::string_view LengthUnit::Symbol() const
{
  return RowOf(*this).symbol;
}

double LengthUnit::FactorTo(LengthUnit other) const
{
  if (!this->IsKnown() || !other.IsKnown())
  {
    return 1;
  }
  // The quotient of two powers of ten may miss the third by a bit.
  const double factor = this->meters / other.meters;
  const double power = std::pow(10.0, std::round(std::log10(factor)));
  return std::abs(factor / power - 1) < 1e-12 ? power : factor;
}

}
