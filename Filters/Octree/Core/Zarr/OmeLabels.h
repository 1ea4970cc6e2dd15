#pragma once

#include "Common/Core/Grid/Meaning.h"
#include "Common/Core/Monitor.h"

#include <filesystem>
#include <string>
#include <vector>

namespace tomotract::octree
{

/// What a store says of its labels.
struct StoreLabels
{
  /// The label images that belong to it.
  std::vector<std::string> images;
  /// If it is a label image itself: the values that it describes.
  LabelTable table;
};

/// `path` and `labelImage` are as for DescribeOctreeStore. What is damaged gets a warning, since
/// the voxels are good without it.
StoreLabels ReadStoreLabels(
  const std::filesystem::path& path, const std::string& labelImage, const Monitor& monitor);

}
