#include "Common/Core/Errors.h"
#include "Common/Core/Io/Text.h"
#include "Images/Core/Labels/LabelFile.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tomotract::scan
{
namespace
{

using Cells = std::vector<std::string>;

constexpr std::size_t MostTitleLines = 20;

/// A blank as `separator` stands for any run of blanks, and then "#" begins a comment. Quotes keep
/// a cell together, and within them two stand for one.
Cells SplitCells(std::string_view line, char separator)
{
  Cells cells(1);
  bool isQuoted = false;
  for (std::size_t at = 0; at < line.size(); ++at)
  {
    const char letter = line[at];
    const bool isFresh = Trim(cells.back()).empty();
    if (letter == '"' && isQuoted && line.substr(at + 1).starts_with('"'))
    {
      cells.back() += line[at++];
    }
    else if (letter == '"' && (isQuoted || isFresh))
    {
      isQuoted = !isQuoted;
    }
    else if (!isQuoted && separator == ' ' && letter == '#' && isFresh)
    {
      break;
    }
    else if (isQuoted || (letter != separator && !(separator == ' ' && letter == '\t')))
    {
      cells.back() += letter;
    }
    else if (separator != ' ' || !isFresh)
    {
      cells.emplace_back();
    }
  }
  if (isQuoted)
  {
    throw Error("has a quote that is not closed");
  }
  for (std::string& cell : cells)
  {
    cell = std::string(Trim(cell));
  }
  while (!cells.empty() && cells.back().empty())
  {
    cells.pop_back();
  }
  return cells;
}

bool IsNumberCell(const std::string& cell)
{
  return ParseNumber<double>(cell).has_value();
}

std::int64_t ValueInCell(const std::string& cell)
{
  if (const auto value = LabelRows::ParseValue(cell))
  {
    return *value;
  }
  throw Error("has " + Quote(cell) + " where the value of a label must be");
}

/// A table whose first row names its columns, as BIDS has it.
class NamedColumns
{
public:
  static std::optional<NamedColumns> Of(std::string_view line)
  {
    for (const char separator : { '\t', ';', ',', ' ' })
    {
      NamedColumns columns{ separator, SplitCells(line, separator) };
      if (columns.ValueColumn() < columns.keys.size() &&
        columns.NameColumn() < columns.keys.size() && columns.ValueColumn() != columns.NameColumn())
      {
        return columns;
      }
    }
    return std::nullopt;
  }

  std::optional<Label> Read(std::string_view line) const
  {
    Cells cells = SplitCells(line, this->separator);
    if (cells.empty())
    {
      return std::nullopt;
    }
    if (cells.size() > this->keys.size())
    {
      throw Error("has more cells than the table has columns");
    }
    // A column that is not there is the empty one after the last.
    cells.resize(this->keys.size() + 1);
    std::ranges::replace(cells, std::string("n/a"), std::string());
    const auto part = [&](std::string_view word) -> const std::string&
    {
      return cells[this->Find([word](const std::string& key)
        { return Lowered(key) == word || Lowered(key) == word.substr(0, 1); })];
    };
    const std::string& hex = cells[this->Find(NamesLabelColor)];
    return Label{ ValueInCell(cells[this->ValueColumn()]), cells[this->NameColumn()],
      !hex.empty()            ? LabelRows::ParseHexColor(hex)
        : part("red").empty() ? Rgba{}
                              : LabelRows::ParseColor(part("red"), part("green"), part("blue")) };
  }

  /// Such a row looks like a comment.
  bool StartsWithColor(std::string_view line) const
  {
    return this->Find(NamesLabelColor) == 0 &&
      Trim(line).find_first_not_of("0123456789abcdefABCDEF", 1) >= std::size("rrggbb");
  }

  char separator;
  Cells keys;

private:
  template <typename Test>
  std::size_t Find(Test test) const
  {
    return std::ranges::find_if(this->keys, test) - this->keys.begin();
  }

  std::size_t Preferring(std::string_view word, std::size_t otherwise) const
  {
    const std::size_t column =
      this->Find([word](const std::string& key) { return Lowered(key) == word; });
    return column < this->keys.size() ? column : otherwise;
  }

  /// "Label" is the name beside an index, and the value beside a name.
  std::size_t ValueColumn() const
  {
    const std::size_t column = this->Preferring("index", this->Find(NamesLabelValue));
    return column < this->keys.size() ? column : this->Preferring("label", column);
  }

  std::size_t NameColumn() const { return this->Preferring("name", this->Find(NamesLabelName)); }
};

/// FSLeyes has the color from 0 to 1, and then the name.
Label ReadRowOfShares(const Cells& cells)
{
  Label label{ ValueInCell(cells[0]), cells[4], { 0, 0, 0, 255 } };
  for (std::size_t part = 0; part < 3; ++part)
  {
    const double share = ParseNumber<double>(cells[part + 1]).value_or(-1);
    if (!(share >= 0 && share <= 1))
    {
      throw Error(
        "has " + Quote(cells[part + 1]) + " in a color before a name, which takes 0 to 1");
    }
    label.rgba[part] = static_cast<std::uint8_t>(std::lround(255 * share));
  }
  for (std::size_t cell = 5; cell < cells.size(); ++cell)
  {
    label.name += " " + cells[cell];
  }
  return label;
}

/// The rows of FreeSurfer, Slicer, MRtrix and ITK-SNAP, or just a value and a name.
std::optional<Label> ReadPlainRow(std::string_view line)
{
  const std::size_t afterValue = line.find_first_not_of("+-.0123456789");
  const bool hasCommas =
    afterValue != std::string_view::npos && (line[afterValue] == ',' || line[afterValue] == ';');
  const Cells cells = SplitCells(line, hasCommas ? line[afterValue] : ' ');
  if (cells.empty())
  {
    return std::nullopt;
  }
  Label label{ ValueInCell(cells[0]) };
  constexpr std::size_t SnapNumbers = 7;
  if (cells.size() >= SnapNumbers &&
    std::all_of(cells.begin(), cells.begin() + SnapNumbers, IsNumberCell))
  {
    label.name = cells.size() > SnapNumbers ? cells[SnapNumbers] : "";
    label.rgba = LabelRows::ParseColor(cells[1], cells[2], cells[3]);
    return label;
  }
  if (cells.size() > 4 && std::all_of(cells.begin(), cells.begin() + 4, IsNumberCell) &&
    !IsNumberCell(cells[4]))
  {
    return ReadRowOfShares(cells);
  }
  const auto text = std::find_if_not(cells.rbegin(), cells.rend(), IsNumberCell);
  if (text == cells.rend())
  {
    throw Error("has no name");
  }
  const std::size_t numbers = text - cells.rbegin();
  std::size_t nameEnd = cells.size();
  if (numbers >= 3)
  {
    nameEnd -= std::min<std::size_t>(numbers, 4);
    label.rgba = LabelRows::ParseColor(cells[nameEnd], cells[nameEnd + 1], cells[nameEnd + 2]);
  }
  // AAL's table ends each row in a code.
  else if (cells.size() == 3 && numbers == 1 && cells[2].size() == 4)
  {
    --nameEnd;
  }
  for (std::size_t cell = 1; cell < nameEnd; ++cell)
  {
    label.name += (cell > 1 ? " " : "") + cells[cell];
  }
  return label;
}

}

void ReadTextLabels(const std::string& text, LabelRows& rows)
{
  std::optional<NamedColumns> columns;
  bool hasRows = false;
  // Lines before a heading are a title.
  std::string failure;
  std::size_t number = 0;
  for (std::size_t start = 0; start < text.size();)
  {
    const std::size_t end = std::min(text.find_first_of("\r\n", start), text.size());
    const std::string_view line = std::string_view(text).substr(start, end - start);
    start = end + (text.compare(end, 2, "\r\n") == 0 ? 2 : 1);
    ++number;
    if (line.find_first_not_of(" \t,;") == std::string_view::npos ||
      (Trim(line).starts_with('#') && !(columns && columns->StartsWithColor(line))))
    {
      continue;
    }
    try
    {
      if (!hasRows && !columns && (columns = NamedColumns::Of(line)))
      {
        failure.clear();
      }
      else if (const auto label = columns ? columns->Read(line) : ReadPlainRow(Trim(line)))
      {
        rows.Add(*label);
        hasRows = true;
      }
    }
    catch (const Error& error)
    {
      failure = failure.empty() ? "line " + std::to_string(number) + " " + error.what() : failure;
    }
    if (!failure.empty() && (hasRows || columns || number > MostTitleLines))
    {
      break;
    }
  }
  if (!failure.empty())
  {
    throw Error(failure);
  }
}

}
