#include "Common/Core/Errors.h"
#include "Fibers/Core/Formats/ScalarFiles.h"
#include "Fibers/Core/Formats/TableHeading.h"
#include "Fibers/Core/Formats/TextFields.h"

#include <algorithm>
#include <utility>

namespace tomotract
{
namespace
{

constexpr std::uint64_t MaxComponents = 65535;

/// Tells a damaged number from the start of a heading.
bool StartsLikeNumber(std::string_view text)
{
  const std::size_t first = text.find_first_not_of("+-.");
  return first != std::string_view::npos && text[first] >= '0' && text[first] <= '9';
}

bool StartsHeading(std::string_view text)
{
  return !StartsLikeNumber(text) && !ParseTableNumber(text, DecimalMark::Point) &&
    !ParseTableNumber(text, DecimalMark::Comma);
}

bool IsFraction(std::string_view text)
{
  return !text.empty() && text.front() >= '0' && text.front() <= '9' &&
    text.find('.') == std::string_view::npos;
}

/// Takes the fields before the first line of numbers.
class HeadingFinder
{
public:
  bool Takes(const TextFields::Field& field)
  {
    if (this->hasEnded)
    {
      return false;
    }
    if (field.line != this->line)
    {
      this->line = field.line;
      this->hasWords = false;
      this->unnamed.clear();
    }
    if (!this->hasWords && field.text.empty())
    {
      // The line may yet be one of numbers, or have nothing but delimiters.
      this->unnamed.resize(std::min<std::size_t>(this->unnamed.size() + 1, MaxComponents), field);
      return false;
    }
    this->hasEnded = !this->hasWords && !StartsHeading(field.text);
    if (this->hasEnded)
    {
      return false;
    }
    this->hasWords = true;
    for (const TextFields::Field& empty : std::exchange(this->unnamed, {}))
    {
      this->heading.Add(empty);
    }
    this->heading.Add(field);
    return true;
  }

  TableHeading heading;

private:
  std::vector<TextFields::Field> unnamed;
  std::uint64_t line = 0;
  bool hasWords = false;
  bool hasEnded = false;
};

/// From the heading and the first line of numbers. Where something else parts the columns, or where
/// the heading names only one, a comma is a part of a number.
TextFields::Parting FindParting(const InputFile& file)
{
  using Parting = TextFields::Parting;
  constexpr std::size_t EnoughFields = 100;
  TextFields fields(file, Parting::CommasAndSpaces);
  HeadingFinder finder;
  std::vector<TextFields::Field> line;
  for (TextFields::Field field; line.size() < EnoughFields && fields.Next(field);)
  {
    if (!line.empty() && field.line != line.front().line)
    {
      break;
    }
    if (!finder.Takes(field) && !field.text.empty())
    {
      line.push_back(field);
    }
  }
  const auto isPartedBy = [&line](char letter)
  {
    return std::ranges::any_of(line,
      [&](const TextFields::Field& field)
      {
        return &field != line.data() && field.gap.find(letter) != std::string::npos &&
          field.gap.find(',') == std::string::npos;
      });
  };
  if (isPartedBy(';'))
  {
    return Parting::NothingElse;
  }
  const bool isOneNumber =
    line.size() == 1 || (line.size() == 2 && line[1].gap == "," && IsFraction(line[1].text));
  return isPartedBy('\t') || (finder.heading.Names().size() == 1 && isOneNumber)
    ? Parting::Spaces
    : Parting::CommasAndSpaces;
}

/// Finds files whose commas could all be decimal marks, as in "0,5", which is also two numbers.
class DecimalCommaWatch
{
public:
  void Add(const TextFields::Field& field)
  {
    const bool followsComma = field.gap == ",";
    // A point that could group thousands, as in 1.200,5, shows nothing.
    const bool hasDecimalPoint = !this->ruledOut && field.text.find('.') != std::string::npos &&
      !ParseTableNumber(field.text, DecimalMark::Comma);
    this->ruledOut = this->ruledOut || hasDecimalPoint ||
      (followsComma && (this->last.gap == "," || !IsFraction(field.text)));
    if (this->ruledOut)
    {
      return;
    }
    if (followsComma && this->example.empty())
    {
      this->example =
        Quote(this->last.text + ',' + field.text) + " on line " + std::to_string(field.line);
    }
    this->last = field;
  }

  void Check(const std::filesystem::path& path) const
  {
    if (!this->ruledOut && !this->example.empty())
    {
      throw FileError(path,
        "has " + this->example +
          ", which could be one number or two: write decimals with a point, and part whole "
          "numbers with spaces");
    }
  }

private:
  TextFields::Field last;
  std::string example;
  bool ruledOut = false;
};

/// One pass over the numbers of a file, which checks that they make a rectangle.
class TablePass
{
public:
  /// Returns false if the field is not a number.
  using Visit =
    std::function<bool(std::uint64_t row, std::uint64_t column, const TextFields::Field& field)>;

  TablePass(
    const InputFile& file, TextFields::Parting parting, const Monitor& monitor, const Visit& visit)
    : path(file.Path())
  {
    constexpr std::uint64_t FieldsPerReport = 1 << 14;
    TextFields fields(file, parting);
    TextFields::Field field;
    for (std::uint64_t count = 0; fields.Next(field); ++count)
    {
      if (field.line != this->line)
      {
        this->EndLine();
        this->line = field.line;
      }
      this->Take(field, visit);
      if (count % FieldsPerReport == 0)
      {
        monitor.Progress(fields.Progress());
      }
    }
    this->EndLine();
    this->heading = this->finder.heading.Names();
    // A heading that is parted by commas shows that they part the columns.
    if (!this->finder.heading.HasCommas() || this->heading.size() != this->columns)
    {
      this->commas.Check(this->path);
    }
    if (!this->raggedness.empty())
    {
      throw FileError(this->path, this->raggedness);
    }
  }

  std::uint64_t rows = 0;
  std::uint64_t columns = 0;
  std::vector<std::string> heading;

private:
  void Take(const TextFields::Field& field, const Visit& visit)
  {
    if (this->finder.Takes(field))
    {
      return;
    }
    if (field.text.empty())
    {
      this->hasGap = true;
      return;
    }
    if (!visit(this->rows, this->column++, field))
    {
      throw FileError(this->path,
        "has " + Quote(field.text) + " on line " + std::to_string(this->line) +
          ", where a number such as -1234.5 belongs");
    }
    if (this->hasGap)
    {
      throw FileError(this->path,
        "has an empty field on line " + std::to_string(this->line) +
          ": write nan for a missing value");
    }
    this->commas.Add(field);
  }

  void EndLine()
  {
    if (this->column > 0 && this->rows++ == 0)
    {
      this->columns = this->column;
    }
    // It is reported last, because decimal commas are the likelier cause.
    if (this->column > 0 && this->column != this->columns && this->raggedness.empty())
    {
      this->raggedness = "has " + std::to_string(this->column) + " values on line " +
        std::to_string(this->line) + " and " + std::to_string(this->columns) +
        " on those before: values for each point belong in a .tsf";
    }
    this->column = 0;
    this->hasGap = false;
  }

  const std::filesystem::path& path;
  HeadingFinder finder;
  DecimalCommaWatch commas;
  std::string raggedness;
  std::uint64_t line = 0;
  std::uint64_t column = 0;
  bool hasGap = false;
};

}

FiberTable::FiberTable(
  const std::filesystem::path& path, const WantedFibers& fibers, Monitor listener)
  : file(path)
  , wanted(fibers)
  , monitor(std::move(listener))
  , parting(FindParting(this->file))
{
  DecimalMarkFinder marks;
  TablePass table(this->file, this->parting, this->monitor,
    [&](std::uint64_t, std::uint64_t, const TextFields::Field& field)
    { return marks.Add(field.text, field.line); });
  this->decimalMark = marks.Mark(path, this->parting == TextFields::Parting::NothingElse);
  this->fibersAreRows = table.rows == fibers.total;
  if (!this->fibersAreRows && table.columns != fibers.total)
  {
    const std::string size = table.rows > 1 && table.columns > 1
      ? std::to_string(table.rows) + " rows of " + std::to_string(table.columns)
      : std::to_string(table.rows * table.columns);
    // What passed for a heading may be a damaged first value.
    const std::string place =
      table.heading.empty() ? "" : " after the heading " + Quote(table.heading.front());
    throw FileError(path,
      "has " + size + " values" + place + ", but the tractogram has " +
        std::to_string(fibers.total) + " fibers");
  }
  const std::uint64_t perFiber = this->fibersAreRows ? table.columns : table.rows;
  if (perFiber > MaxComponents)
  {
    throw FileError(path,
      "has " + std::to_string(perFiber) + " values for each fiber, and the limit is " +
        std::to_string(MaxComponents));
  }
  this->components = std::max(static_cast<std::uint32_t>(perFiber), 1U);
  if (this->fibersAreRows && perFiber > 1 && table.heading.size() == perFiber)
  {
    this->names = std::move(table.heading);
    // pandas and R leave the column of row numbers without a name.
    std::ranges::replace(this->names, std::string(), std::string("Unnamed"));
  }
}

void FiberTable::Read(std::span<double> values) const
{
  const TablePass table(this->file, this->parting, this->monitor,
    [&](std::uint64_t row, std::uint64_t column, const TextFields::Field& field)
    {
      const std::optional<double> value = ParseTableNumber(field.text, this->decimalMark);
      const std::uint64_t fiber = this->fibersAreRows ? row : column;
      const std::uint64_t component = this->fibersAreRows ? column : row;
      if (value && this->wanted.Holds(fiber) && component < this->components)
      {
        values[(fiber - this->wanted.first) * this->components + component] = *value;
      }
      return value.has_value();
    });
  if ((this->fibersAreRows ? table.rows : table.columns) != this->wanted.total ||
    table.rows * table.columns != this->wanted.total * this->components)
  {
    throw FileError(this->file.Path(), "changed while it was being read");
  }
}

}
