#pragma once

#include "Common/Core/Monitor.h"

#include <array>
#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

namespace tomotract::octree
{

struct OmeLabel
{
  std::int64_t value = 0;
  /// Empty if the store gives none.
  std::string name;
  /// All 0 if the store gives none.
  std::array<std::uint8_t, 4> rgba{};
};

/// What a store says of its labels.
struct StoreLabels
{
  /// The label images that belong to it.
  std::vector<std::string> images;
  /// If it is a label image itself: the values that it describes, in rising order.
  std::vector<OmeLabel> table;
};

/// `path` and `labelImage` are as for DescribeOctreeStore. What is damaged gets a warning, since
/// the voxels are good without it.
StoreLabels ReadStoreLabels(
  const std::filesystem::path& path, const std::string& labelImage, const Monitor& monitor);

}
