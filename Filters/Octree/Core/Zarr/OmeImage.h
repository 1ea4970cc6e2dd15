#pragma once

#include "Octree/Core/Octree.h"
#include "Octree/Core/Zarr/OmeAxes.h"
#include "Octree/Core/Zarr/ZarrArray.h"

namespace tomotract::octree
{

/// Of the attribute "tomotract", and of the statistics that it announces.
constexpr int AttributeVersion = 1;

/// All the metadata of an OME-Zarr image.
struct OmeImage
{
  /// Absolute. An image of a series, or a label image, lies below the folder that was asked for.
  std::filesystem::path folder;
  std::string version;
  OmeAxes axes;
  /// One of each for every stored level. A brick is what a chunk holds of one channel and time.
  std::vector<ZarrArray> arrays;
  std::vector<Level> levels;
  bool hasStatistics = false;
  /// Without the table of labels.
  Meaning meaning;
  std::vector<std::string> warnings;

  std::int64_t SizeAlong(const std::optional<std::size_t>& axis) const
  {
    return axis ? this->arrays[0].shape[*axis] : 1;
  }
};

/// With a `labelImage`, it reads that one of the image's labels. Throws FileError.
OmeImage ReadOmeImage(const std::filesystem::path& path, const std::string& labelImage = {});

}
