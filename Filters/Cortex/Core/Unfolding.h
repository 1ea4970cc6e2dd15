#pragma once

#include "Common/Core/Grid/Volume.h"
#include "Common/Core/Mesh/Mesh.h"
#include "Common/Core/Mesh/NearestPoints.h"

namespace tomotract::cortex
{

/// Carries what lies in and near the gray matter along, as a pial surface inflates. A place keeps
/// its height above the nearest point.
class Unfolding
{
public:
  /// The meshes have the same triangles, and must outlive it.
  Unfolding(const Mesh& folded, const Mesh& inflated, float millimeter);

  /// A place on the surface and one below or above it, which stay as far apart.
  std::array<Point, 2> Moved(const Point& foot, const Point& place) const;

  struct Voxels
  {
    VoxelGrid grid;
    /// For each, the voxel that it comes from, or -1.
    std::vector<std::int64_t> sources;
  };
  /// Around the inflated surface, of those voxels of `grid` that are chosen.
  Voxels Carry(const VoxelGrid& grid, const std::vector<bool>& isChosen) const;

private:
  struct Shape
  {
    explicit Shape(const Mesh& mesh);

    const std::vector<Point>& points;
    std::vector<Point> normals;
    NearestPoints nearest;
  };

  Shape before;
  Shape after;
  float unit;
};

}
