#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

/// Numbers as spreadsheets write them in any locale, such as 1,200.5 or 1.200,5 or 1 200,5.
namespace tomotract
{

enum class DecimalMark : char
{
  Point = '.',
  Comma = ',',
};

/// The other mark, a space or an apostrophe may group thousands. A missing value such as NA is NaN.
std::optional<double> ParseTableNumber(std::string_view text, DecimalMark mark);

/// Finds the one decimal mark that suits all numbers of a file.
class DecimalMarkFinder
{
public:
  /// False if `text` is no number with either mark.
  bool Add(std::string_view text, std::uint64_t line);

  /// Throws FileError if the numbers disagree. So it does if all commas could group thousands as
  /// well, unless `hasSemicolons`, which part columns where the comma is the decimal mark.
  DecimalMark Mark(const std::filesystem::path& path, bool hasSemicolons) const;

private:
  /// The first of each kind, with its line.
  std::string needsPoint;
  std::string needsComma;
  std::string hasOpenComma;
};

}
