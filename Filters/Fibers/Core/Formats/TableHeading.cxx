#include "Fibers/Core/Formats/TableHeading.h"

#include "Common/Core/Grid/Space.h"

#include <algorithm>
#include <utility>

namespace tomotract
{
namespace
{

constexpr std::size_t MaxHeadingFields = 65536;

bool IsDelimited(const TextFields::Field& field)
{
  return field.gap.find_first_of(",;\t") != std::string::npos;
}

std::vector<std::string> NamesIn(const std::vector<TextFields::Field>& line)
{
  const bool joinsWords = std::ranges::any_of(line, IsDelimited);
  std::vector<std::string> names;
  for (const TextFields::Field& field : line)
  {
    // An empty field has taken the delimiter after it.
    if (joinsWords && !IsDelimited(field) && !names.empty() && !names.back().empty())
    {
      names.back() += ' ';
    }
    else
    {
      names.emplace_back();
    }
    names.back() += Trim(field.text);
  }
  return names;
}

/// Such as "[s]", "mm", "1/mm" or "mm^2/s".
bool IsUnitText(const std::string& text)
{
  constexpr std::array<std::string_view, 7> Others{ "s", "ms", "deg", "rad", "°", "au", "a.u." };
  return text.starts_with('(') || text.starts_with('[') ||
    std::ranges::all_of(Split(text, "/^*-% 0123456789"),
      [&](std::string_view word)
      {
        word.remove_suffix(word.ends_with("²") || word.ends_with("³") ? 2 : 0);
        return LengthUnit::Named(word) || std::ranges::count(Others, Lowered(word)) > 0;
      });
}

}

void TableHeading::Add(const TextFields::Field& field)
{
  if (!this->last.empty() && this->last.back().line != field.line)
  {
    this->beforeLast = std::exchange(this->last, {});
  }
  if (this->last.size() < MaxHeadingFields)
  {
    this->last.push_back(field);
  }
}

const TableHeading::Line& TableHeading::LineOfNames() const
{
  const std::vector<std::string> names = NamesIn(this->last);
  const bool areUnits =
    names.size() <= NamesIn(this->beforeLast).size() && std::ranges::all_of(names, IsUnitText);
  return areUnits ? this->beforeLast : this->last;
}

std::vector<std::string> TableHeading::Names() const
{
  std::vector<std::string> names = NamesIn(this->LineOfNames());
  while (!names.empty() && names.back().empty())
  {
    names.pop_back();
  }
  return names;
}

bool TableHeading::HasCommas() const
{
  return std::ranges::any_of(
    this->LineOfNames(), [](const TextFields::Field& field) { return field.gap == ","; });
}

}
