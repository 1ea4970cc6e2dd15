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
  /// `grain` wide.
  ActivationField(FloatVolume map, std::vector<std::int32_t> ids, float grain);

  bool IsEmpty() const { return this->levels.empty(); }
  /// The area that weighs most among the voxels around a place, or 0.
  std::int32_t AreaAt(const Point& place) const;
  /// How much of the areas' weight there is that of one.
  float ShareOf(std::int32_t area, const Point& place) const;
  struct Extent
  {
    /// As a level. 1 if there is no such area.
    float peak = 1;
    /// Outside it, the area has no share.
    Box bounds;
  };
  Extent ExtentOf(std::int32_t area) const;

  /// The greatest magnitude in the areas. Levels are values over this.
  float greatest = 0;
  /// The least magnitude in the areas, as a level.
  float threshold = 0;
  /// The level that 4,000 cubic grains of the areas reach, but at least a half. One sharp peak
  /// should not make all else faint.
  float strong = 1;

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
