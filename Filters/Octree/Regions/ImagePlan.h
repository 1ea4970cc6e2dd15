#pragma once

#include "Octree/Core/Octree.h"

#include <optional>

namespace tomotract::octree
{

/// In voxels. What lies this near to a voxel's center counts as on it.
constexpr double VoxelTolerance = 1e-4;

/// An image to be made from one level of an octree.
struct ImagePlan
{
  /// In world space.
  VoxelGrid grid;
  int level = 0;
  ScalarType type = ScalarType::UInt8;
  /// Where the image starts in the level, if it is a box of its voxels. Otherwise it is
  /// interpolated.
  std::optional<Index> firstVoxel = std::nullopt;
  /// True for a slice that is not parallel to a layer of voxels, and so reaches out of the volume.
  bool isOblique = false;
};

/// The smallest box of voxels with all those whose centers lie within the index bounds of
/// `corners`, which are in world space. It has the nearest layer where none does, and all of a
/// coarser level on a side where the corners reach the last voxels of level 0. Throws Error if they
/// miss the volume.
ImagePlan PlanRegion(const OctreeHeader& header, int level, std::span<const Vector> corners);

/// An image of one slice that covers the level's part of a plane. Throws Error if there is none.
ImagePlan PlanSlice(
  const OctreeHeader& header, int level, const Vector& origin, const Vector& normal);

/// Corner `i` has the high coordinate on the axes whose bits are set in `i`.
std::array<Vector, 8> CornersOf(const Vector& low, const Vector& high);

}
