#include "Tensors/Core/GradientTable.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/InputFile.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Io/Text.h"
#include "Images/Core/CompanionFiles.h"

#include <algorithm>
#include <sstream>

namespace tomotract
{
namespace
{

using Path = std::filesystem::path;
using Rows = std::vector<std::vector<double>>;

constexpr double LeastBValue = 50;
/// No scanner reaches this in s/mm^2, and every weighted volume does in s/m^2.
constexpr double MostBValue = 1e7;
/// Rounding to two decimals changes the length of a unit vector by less.
constexpr double LengthTolerance = 0.01;
/// Scanners spread the b-values of a shell by less than this share.
constexpr double SameShell = 0.05;

/// `kind` is "bval" or "bvec".
Path FindBeside(const Path& other, const Path& scan, const std::string& kind, const char* property)
{
  const auto stemOf = [](const Path& path)
  { return (Lowered(path.extension().string()) == ".gz" ? path.stem() : path).stem(); };
  for (const Path& neighbor : { other, scan })
  {
    const std::string stem = stemOf(neighbor).string() + ".";
    for (const std::string& name : { stem + kind, stem + kind + "s", kind + "s", kind })
    {
      if (const auto found = neighbor.empty() ? std::nullopt : scan::FindCompanion(neighbor, name))
      {
        return *found;
      }
    }
  }
  const Path& known = scan.empty() ? other : scan;
  throw Error(std::string(property) + " is not set" +
    (known.empty() ? "."
                   : ", and there is no " + stemOf(known).string() + "." + kind + " or " + kind +
          "s beside " + known.string() + "."));
}

/// Commas part the numbers, unless something else does.
std::vector<std::string> WordsOf(std::string_view line)
{
  std::vector<std::string> words = Split(line, " \t;\"");
  const bool isPartedByCommas = words.size() == 1 ||
    std::ranges::any_of(
      words, [](const std::string& word) { return word.starts_with(',') || word.ends_with(','); });
  return isPartedByCommas ? Split(line, " \t;\",") : words;
}

/// With each kind of line end as a line feed.
std::string TableText(const Path& path)
{
  constexpr std::uint64_t MostBytes = 1 << 24;
  const InputFile file(path);
  if (file.Size() > MostBytes)
  {
    throw FileError(path, "is larger than 16 MB, so it is no table of gradients");
  }
  std::string bytes(file.Size(), '\0');
  file.Read(0, std::as_writable_bytes(std::span(bytes)));
  std::string text = DecodeText(bytes);
  for (std::size_t at = 0; at < text.size(); ++at)
  {
    text[at] = text[at] == '\r' && text[at + 1] != '\n' ? '\n' : text[at];
  }
  return text;
}

/// A b-value of "1,000" may be one or a thousand, but no part of a unit vector is in doubt.
Rows ReadRows(const Path& path, bool allowsDecimalCommas)
{
  const auto fail = [&path](const std::string& cause) { throw FileError(path, cause); };
  std::istringstream lines(TableText(path));
  Rows rows;
  int lineNumber = 0;
  for (std::string line; std::getline(lines, line);)
  {
    const std::string place = " in line " + std::to_string(++lineNumber);
    std::vector<double> row;
    for (const std::string& word : WordsOf(Trim(std::string_view(line).substr(0, line.find('#')))))
    {
      std::string plain = word;
      std::ranges::replace(plain, ',', allowsDecimalCommas ? '.' : ',');
      const std::optional<double> value = ParseNumber<double>(plain);
      if (!value)
      {
        fail("has " + Quote(word) + place + ", which is not a number such as 1000.5");
      }
      row.push_back(*value);
    }
    if (row.empty())
    {
      continue;
    }
    if (!rows.empty() && row.size() != rows.front().size())
    {
      fail("has " + std::to_string(row.size()) + " numbers" + place + ", but " +
        std::to_string(rows.front().size()) + " in each line before");
    }
    rows.push_back(std::move(row));
  }
  if (rows.empty())
  {
    fail("holds no numbers");
  }
  return rows;
}

/// One row of `width` numbers for each volume, whichever way the file has them.
Rows ReadTable(const Path& path, std::size_t width, std::size_t volumes, const std::string& items)
{
  Rows rows = ReadRows(path, width == 3);
  if (rows.size() == width)
  {
    Rows turned(rows.front().size(), std::vector<double>(width));
    for (std::size_t index = 0; index < turned.size() * width; ++index)
    {
      turned[index / width][index % width] = rows[index % width][index / width];
    }
    rows = std::move(turned);
  }
  if (rows.front().size() != width)
  {
    throw FileError(path,
      "has " + std::to_string(rows.size()) + " by " + std::to_string(rows.front().size()) +
        " numbers, but " + items + " come in " +
        (width == 1 ? "one row or one column" : "three rows or three columns"));
  }
  if (rows.size() != volumes)
  {
    throw FileError(path,
      "has " + std::to_string(rows.size()) + " " + items + ", but the scan has " +
        std::to_string(volumes) + " volumes");
  }
  return rows;
}

/// Some tables give one b-value for all shells, and tell the shells by the vectors' lengths. Others
/// have true b-values, and lengths that only repeat them or that were never made 1.
bool LengthsTellShells(std::span<const scan::Gradient> table)
{
  std::vector<std::pair<double, double>> weighted;
  for (const auto& [direction, bValue] : table)
  {
    if (bValue >= LeastBValue && Length(direction) > 0)
    {
      weighted.emplace_back(bValue, Length(direction));
    }
  }
  std::ranges::sort(weighted);
  for (std::size_t index = 1; index < weighted.size(); ++index)
  {
    const auto [bValue, length] = weighted[index];
    const double rise = bValue / weighted[index - 1].first - 1;
    if (rise < SameShell &&
      std::abs(length - weighted[index - 1].second) >
        2 * LengthTolerance * std::max(length, 1.0) + rise * length)
    {
      return true;
    }
  }
  // One shell of short vectors may be all that is left of a table of the first kind.
  return !weighted.empty() && weighted.back().first < (1 + SameShell) * weighted.front().first &&
    weighted.front().second < 1 - LengthTolerance;
}

void RequireFiniteTable(std::span<const scan::Gradient> table, const GradientFiles& files)
{
  for (std::size_t volume = 0; volume < table.size(); ++volume)
  {
    const std::string which = " for volume " + std::to_string(volume) + " (counted from 0)";
    const auto& [direction, bValue] = table[volume];
    if (!(bValue >= 0 && std::isfinite(bValue)))
    {
      throw FileError(files.bValues, "has the impossible b-value " + NumberText(bValue) + which);
    }
    if (bValue > MostBValue)
    {
      throw FileError(files.bValues,
        "has the impossible b-value " + NumberText(bValue) + which +
          ". If they are in s/m^2, divide them by a million");
    }
    if (bValue >= LeastBValue && !std::isfinite(bValue * Dot(direction, direction)))
    {
      throw FileError(files.bVectors, "has a direction that is not finite" + which);
    }
  }
}

}

GradientFiles CompleteGradientFiles(const GradientFiles& given, const Path& scan)
{
  return { given.bValues.empty() ? FindBeside(given.bVectors, scan, "bval", "BValuesFile")
                                 : given.bValues,
    given.bVectors.empty() ? FindBeside(given.bValues, scan, "bvec", "BVectorsFile")
                           : given.bVectors };
}

std::vector<Gradient> UsableGradients(std::span<const scan::Gradient> table,
  const GradientFiles& files, const Frame& frame, const Monitor& monitor)
{
  RequireFiniteTable(table, files);
  const bool isScaled = LengthsTellShells(table);
  const bool hasZeroB =
    std::ranges::any_of(table, [](const scan::Gradient& row) { return row.bValue < LeastBValue; });
  const std::int64_t volumes = std::ssize(table);
  std::vector<Gradient> gradients;
  for (std::int64_t volume = 0; volume < volumes; ++volume)
  {
    const auto& [vector, given] = table[volume];
    const double length = Length(vector);
    const bool isUnit = std::abs(length - 1) <= LengthTolerance;
    const double bValue = isScaled && !isUnit ? given * length * length : given;
    // Where the b-values tell of no unweighted volume, the vectors of no length are those.
    if (given < LeastBValue || (bValue < LeastBValue && (length > 0 || !hasZeroB)))
    {
      gradients.push_back({ volume });
    }
    else if (length > 0)
    {
      gradients.push_back({ volume, bValue, ToWorld(frame, Unit(vector)) });
    }
  }
  if (const std::int64_t left = volumes - std::ssize(gradients); left > 0)
  {
    monitor.Warn(files.bVectors.string() + ": has no direction for " + std::to_string(left) +
      " of the weighted volumes. They are left out, since scanners store trace images so");
  }
  if (isScaled)
  {
    monitor.Warn(files.bVectors.string() +
      ": has vectors whose length is not 1, so their b-values are multiplied by its square");
  }
  return gradients;
}

std::vector<Gradient> ReadGradients(
  const GradientFiles& files, std::int64_t volumes, const Frame& frame, const Monitor& monitor)
{
  const Rows bValues = ReadTable(files.bValues, 1, volumes, "b-values");
  const Rows bVectors = ReadTable(files.bVectors, 3, volumes, "directions");
  std::vector<scan::Gradient> table;
  for (std::int64_t volume = 0; volume < volumes; ++volume)
  {
    const std::vector<double>& vector = bVectors[volume];
    table.push_back({ { vector[0], vector[1], vector[2] }, bValues[volume][0] });
  }
  return UsableGradients(table, files, frame, monitor);
}

}
