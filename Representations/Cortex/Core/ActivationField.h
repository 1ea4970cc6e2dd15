#pragma once

#include "Common/Core/Math/Box.h"
#include "Representations/Cortex/Core/VoxelIndexer.h"

namespace tomotract::cortex
{

/// A map's areas, as a smooth field. It never changes.
///
/// What is smoothed is the cube of the level, which is what absorbs. So even an area of one voxel
/// keeps all its weight, and no voxel outside the areas adds any.
struct ActivationField
{
  /// The side of a brick, in fine voxels.
  static constexpr std::int64_t BrickSide = 4;

  /// `ids` go with the voxels, and are 0 outside the areas. The fine voxels are about a
  /// `grain` wide. `leastValue` is the threshold that gave the areas, or NaN.
  ActivationField(FloatVolume map, std::vector<std::int32_t> ids, float grain, float leastValue);

  bool IsEmpty() const { return this->levels.empty(); }
  /// The area that weighs most among the voxels around a place, or 0.
  std::int32_t AreaAt(const Point& place) const;
  /// Of the map's own voxels, with no smoothing. It is 0 outside the areas.
  float LevelNear(const Point& place) const;

  /// The greatest magnitude in the areas, but for outliers. Levels are values over this, up to 1.
  float greatest = 0;
  /// As a level.
  float threshold = 0;
  /// The level that density is measured in. It is the threshold unless that is slight,
  /// and so an area looks the same whatever others there are.
  float unit = 1;
  bool hasPositive = false;
  bool hasNegative = false;

  /// Of the map.
  VoxelGrid grid;
  /// It covers the areas, and is zero at its border.
  VoxelGrid fine;
  VoxelIndexer fineIndexer;
  std::vector<float> levels;
  /// For each brick of cells: the greatest magnitude of a level in it, or within a brick of it.
  Index bricks{};
  std::vector<float> brickLevels;

private:
  void MeasureBricks();

  VoxelIndexer indexer;
  std::vector<float> values;
  std::vector<std::int32_t> areas;
};

}
