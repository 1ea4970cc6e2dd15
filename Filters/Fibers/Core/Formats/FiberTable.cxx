#include "Common/Core/Errors.h"
#include "Fibers/Core/Formats/ScalarFiles.h"
#include "Fibers/Core/Formats/TextFields.h"

#include <charconv>

namespace tomotract
{
namespace
{

constexpr std::uint64_t MaxComponents = 65535;

std::optional<double> ParseTableNumber(std::string_view text)
{
  text = Trim(text);
  if (text == "NA" || text == "N/A")
  {
    return std::numeric_limits<double>::quiet_NaN();
  }
  if (text.starts_with('+') && !text.starts_with("+-"))
  {
    text.remove_prefix(1);
  }
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(number)
                                                                  : std::nullopt;
}

/// Tells a damaged number from the start of a heading.
bool StartsLikeNumber(std::string_view text)
{
  const std::size_t first = text.find_first_not_of("+-.");
  return first != std::string_view::npos && text[first] >= '0' && text[first] <= '9';
}

/// Finds files whose commas could all be decimal marks, as in "0,5", which is also two numbers.
class DecimalCommaWatch
{
public:
  void Add(const TextFields::Field& field)
  {
    const bool isSecondComma = field.followsBareComma && this->last.followsBareComma;
    const bool isFraction =
      !field.text.starts_with('-') && !field.text.starts_with('+') && StartsLikeNumber(field.text);
    this->ruledOut = this->ruledOut || isSecondComma || (field.followsBareComma && !isFraction) ||
      field.text.find('.') != std::string::npos;
    if (this->ruledOut)
    {
      return;
    }
    if (field.followsBareComma && this->example.empty())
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
  using Visit = std::function<void(std::uint64_t row, std::uint64_t column, double value)>;

  TablePass(const InputFile& file, const Monitor& monitor, const Visit& visit)
    : path(file.Path())
  {
    constexpr std::uint64_t FieldsPerReport = 1 << 14;
    TextFields fields(file);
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
    // A heading that is parted by commas shows that they part the columns.
    if (!this->headingHasCommas || this->heading.size() != this->columns)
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
  /// The last line of words before the numbers.
  std::vector<std::string> heading;

private:
  void Take(const TextFields::Field& field, const Visit& visit)
  {
    if (field.text.empty())
    {
      this->hasGap = true;
      return;
    }
    const std::optional<double> number = ParseTableNumber(field.text);
    if (this->rows == 0 && this->column == 0 && !this->inHeading && !number &&
      !StartsLikeNumber(field.text))
    {
      this->inHeading = true;
      this->headingHasCommas = false;
      this->heading.clear();
    }
    if (this->inHeading)
    {
      this->headingHasCommas = this->headingHasCommas || field.followsBareComma;
      if (this->heading.size() <= MaxComponents)
      {
        this->heading.push_back(DecodeText(field.text));
      }
      return;
    }
    if (!number)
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
    visit(this->rows, this->column++, *number);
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
    this->inHeading = false;
    this->hasGap = false;
  }

  const std::filesystem::path& path;
  DecimalCommaWatch commas;
  std::string raggedness;
  std::uint64_t line = 0;
  std::uint64_t column = 0;
  bool inHeading = false;
  bool headingHasCommas = false;
  bool hasGap = false;
};

}

FiberTable::FiberTable(
  const std::filesystem::path& path, const WantedFibers& fibers, Monitor listener)
  : file(path)
  , wanted(fibers)
  , monitor(std::move(listener))
{
  TablePass table(this->file, this->monitor, [](std::uint64_t, std::uint64_t, double) {});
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
  }
}

void FiberTable::Read(std::span<double> values) const
{
  const TablePass table(this->file, this->monitor,
    [&](std::uint64_t row, std::uint64_t column, double value)
    {
      const std::uint64_t fiber = this->fibersAreRows ? row : column;
      const std::uint64_t component = this->fibersAreRows ? column : row;
      if (this->wanted.Holds(fiber) && component < this->components)
      {
        values[(fiber - this->wanted.first) * this->components + component] = value;
      }
    });
  if ((this->fibersAreRows ? table.rows : table.columns) != this->wanted.total ||
    table.rows * table.columns != this->wanted.total * this->components)
  {
    throw FileError(this->file.Path(), "changed while it was being read");
  }
}

}
