#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace tomotract::scan
{

/// Lengths are in millimeters.
struct SliceHeight
{
  /// Along the normal of the slices.
  double height = 0;
  /// 0 if it is unknown.
  double thickness = 0;
  /// What the scanner counted it as.
  std::optional<double> number;
  /// For a message.
  std::string name;
};

/// Tells slices that were taken in runs with different spacings, as of a head, from those with a
/// gap. Gives the finest spacing of two or more slices, which are in rising order. Throws
/// FileError, naming `path` and the neighbors, if one is missing or out of step.
double FinestSpacingOf(const std::vector<SliceHeight>& slices, const std::filesystem::path& path);

}
