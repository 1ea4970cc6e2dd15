#pragma once

#include "Representations/Cortex/Core/VoxelIndexer.h"

#include <optional>

namespace tomotract::cortex
{

/// An MRI, as gray levels for a cut.
class Anatomy
{
public:
  explicit Anatomy(FloatVolume volume);

  /// From 0 to 1. Nothing outside the image.
  std::optional<float> GrayAt(const Point& place) const;

private:
  VoxelIndexer indexer;
  std::vector<float> values;
  float white = 1;
};

/// Labels in FreeSurfer's numbering, as colors for a cut.
class Segmentation
{
public:
  explicit Segmentation(FloatVolume volume);

  /// Nothing where there is no label, or that of cerebral cortex or white matter. Borders are
  /// smooth, though the voxels are not.
  std::optional<Point> ColorAt(const Point& place) const;

private:
  VoxelIndexer indexer;
  std::vector<float> labels;
};

}
