#include "Fibers/Core/Formats/TableNumbers.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"

#include <algorithm>
#include <limits>

namespace tomotract
{
namespace
{

/// With the minus sign and the spaces of typesetting in ASCII.
std::string InAscii(std::string_view text)
{
  std::string plain;
  while (!text.empty())
  {
    const auto [code, size] = FirstCharacter(text);
    const bool isSpace = code == U'\u00A0' || code == U'\u2009' || code == U'\u202F';
    plain += code == U'\u2212' ? "-" : (isSpace ? " " : text.substr(0, size));
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return plain;
}

/// Removes the marks from a whole part such as 12.345.678, and leaves any other as it is.
void Ungroup(std::string& number, char decimalMark)
{
  const std::size_t first = std::min(number.find_first_not_of("+-"), number.size());
  const std::size_t end = std::min(number.find(decimalMark), number.size());
  const std::size_t mark = number.find_first_of(".,' ", first);
  if (mark >= end || mark == first || mark - first > 3 || number[first] == '0' ||
    (end - mark) % 4 != 0)
  {
    return;
  }
  std::string digits = number.substr(0, mark);
  for (std::size_t group = mark; group < end; group += 4)
  {
    if (number[group] != number[mark] ||
      std::min(number.find_first_not_of("0123456789", group + 1), end) != group + 4)
    {
      return;
    }
    digits += number.substr(group + 1, 3);
  }
  number.replace(0, end, digits);
}

}

std::optional<double> ParseTableNumber(std::string_view text, DecimalMark mark)
{
  text = Trim(text);
  if (text == "NA" || text == "N/A" || text == "n/a")
  {
    return std::numeric_limits<double>::quiet_NaN();
  }
  if (text.starts_with("+-"))
  {
    return std::nullopt;
  }
  if (const auto plain = mark == DecimalMark::Point ? ParseNumber<double>(text) : std::nullopt)
  {
    return plain;
  }
  std::string number(Trim(InAscii(text)));
  Ungroup(number, static_cast<char>(mark));
  if (mark == DecimalMark::Comma && number.find('.') != std::string::npos)
  {
    return std::nullopt;
  }
  std::ranges::replace(number, static_cast<char>(mark), '.');
  return ParseNumber<double>(number);
}

bool DecimalMarkFinder::Add(std::string_view text, std::uint64_t line)
{
  const bool hasComma = text.find(',') != std::string_view::npos;
  const bool suitsPoint = ParseTableNumber(text, DecimalMark::Point).has_value();
  if (!hasComma && (!this->needsPoint.empty() || text.find('.') == std::string_view::npos))
  {
    return suitsPoint || ParseTableNumber(text, DecimalMark::Comma);
  }
  const bool suitsComma = ParseTableNumber(text, DecimalMark::Comma).has_value();
  std::string& example =
    suitsPoint ? (suitsComma ? this->hasOpenComma : this->needsPoint) : this->needsComma;
  if (example.empty() && (suitsPoint != suitsComma || (suitsPoint && hasComma)))
  {
    example = Quote(text) + " on line " + std::to_string(line);
  }
  return suitsPoint || suitsComma;
}

DecimalMark DecimalMarkFinder::Mark(const std::filesystem::path& path, bool hasSemicolons) const
{
  if (!this->needsPoint.empty() && !this->needsComma.empty())
  {
    throw FileError(
      path, "has both " + this->needsPoint + " and " + this->needsComma + ": use one decimal mark");
  }
  if (!this->needsPoint.empty() || (this->needsComma.empty() && this->hasOpenComma.empty()))
  {
    return DecimalMark::Point;
  }
  if (this->needsComma.empty() && !hasSemicolons)
  {
    throw FileError(path,
      "has " + this->hasOpenComma +
        ", whose comma could mark decimals or thousands: write decimals with a point, and do not "
        "group thousands");
  }
  return DecimalMark::Comma;
}

}
