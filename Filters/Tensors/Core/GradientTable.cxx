#include "Tensors/Core/GradientTable.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "Images/Core/CompanionFiles.h"

#include <algorithm>

namespace tomotract
{
namespace
{

using Path = std::filesystem::path;
using Rows = std::vector<std::vector<double>>;

constexpr double LeastBValue = 50;
/// Rounding to two decimals changes the length of a unit vector by less.
constexpr double LengthTolerance = 0.01;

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
std::vector<std::string> WordsOf(const std::string& line)
{
  std::vector<std::string> words = Split(line, " \t;\"");
  const bool isPartedByCommas = words.size() == 1 ||
    std::ranges::any_of(
      words, [](const std::string& word) { return word.starts_with(',') || word.ends_with(','); });
  return isPartedByCommas ? Split(line, " \t;\",") : words;
}

/// A b-value of "1,000" may be one or a thousand, but no part of a unit vector is in doubt.
Rows ReadRows(const Path& path, bool allowsDecimalCommas)
{
  scan::TextHeader text(path);
  Rows rows;
  int lineNumber = 0;
  while (const std::optional<std::string> line = text.NextLine())
  {
    const std::string place = " in line " + std::to_string(++lineNumber);
    std::vector<double> row;
    for (const std::string& word : WordsOf(line->substr(0, line->find('#'))))
    {
      std::string plain = word;
      std::ranges::replace(plain, ',', allowsDecimalCommas ? '.' : ',');
      const std::optional<double> value = ParseNumber<double>(plain);
      if (!value)
      {
        text.Fail("has " + Quote(word) + place + ", which is not a number such as 1000.5");
      }
      row.push_back(*value);
    }
    if (row.empty())
    {
      continue;
    }
    if (!rows.empty() && row.size() != rows.front().size())
    {
      text.Fail("has " + std::to_string(row.size()) + " numbers" + place + ", but " +
        std::to_string(rows.front().size()) + " in each line before");
    }
    rows.push_back(std::move(row));
  }
  if (rows.empty())
  {
    text.Fail("holds no numbers");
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

}

GradientFiles CompleteGradientFiles(const GradientFiles& given, const Path& scan)
{
  return { given.bValues.empty() ? FindBeside(given.bVectors, scan, "bval", "BValuesFile")
                                 : given.bValues,
    given.bVectors.empty() ? FindBeside(given.bValues, scan, "bvec", "BVectorsFile")
                           : given.bVectors };
}

std::vector<Gradient> ReadGradients(
  const GradientFiles& files, std::int64_t volumes, const Frame& frame, const Monitor& monitor)
{
  const Rows bValues = ReadTable(files.bValues, 1, volumes, "b-values");
  const Rows bVectors = ReadTable(files.bVectors, 3, volumes, "directions");
  std::vector<Gradient> gradients;
  bool isScaled = false;
  for (std::int64_t volume = 0; volume < volumes; ++volume)
  {
    const std::string which = " for volume " + std::to_string(volume) + " (counted from 0)";
    const double bValue = bValues[volume][0];
    if (!(bValue >= 0 && std::isfinite(bValue)))
    {
      throw FileError(files.bValues, "has the impossible b-value " + NumberText(bValue) + which);
    }
    const scan::Vector vector{ bVectors[volume][0], bVectors[volume][1], bVectors[volume][2] };
    const double length = scan::Length(vector);
    if (bValue < LeastBValue)
    {
      gradients.push_back({ volume });
    }
    else if (!std::isfinite(bValue * length * length))
    {
      throw FileError(files.bVectors, "has a direction that is not finite" + which);
    }
    else if (length > 0)
    {
      const bool isUnit = std::abs(length - 1) <= LengthTolerance;
      isScaled |= !isUnit;
      gradients.push_back({ volume, isUnit ? bValue : bValue * length * length,
        ToWorld(frame, scan::Normalized(vector)) });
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

}
