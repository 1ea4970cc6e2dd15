#pragma once

#include "Octree/Core/OctreeSummary.h"

#include <filesystem>

/// The ranges and the histogram as a store of ours holds them: each is an array of doubles.
namespace tomotract::octree
{

constexpr const char* StatisticsGroup = "statistics";
constexpr const char* HistogramName = "histogram";

inline std::string NameOfRanges(std::size_t level)
{
  return "ranges" + std::to_string(level);
}

struct StatisticsArray
{
  std::string name;
  std::vector<std::int64_t> shape;
  std::vector<double> values;
};

StatisticsArray RangesAsArray(const OctreeSummary& octree, std::size_t level);
StatisticsArray HistogramAsArray(const Histogram& histogram);

/// Completes `octree`, which has its levels. Throws FileError.
void ReadStatistics(const std::filesystem::path& store, OctreeSummary& octree);

}
