#pragma once

#include "Common/Core/Grid/VoxelGrid.h"
#include "Common/Core/Math/Box.h"
#include "Representations/Engine/Camera.h"

namespace tomotract::octree
{

/// Its model is in voxels of level 0. A depth is measured in view space, from the
/// plane through the volume's center that faces the camera.
struct RayCamera : Camera
{
  /// From `low` up to `high`, in pixels.
  struct Rectangle
  {
    std::array<int, 2> low{};
    std::array<int, 2> high{};
  };
  using Extent = std::array<Vector, 2>;

  RayCamera() = default;
  /// `view` sees the data, in which `grid` lies.
  RayCamera(const Camera& view, const VoxelGrid& grid);

  /// The camera of the large screenshot of which this one draws a tile.
  RayCamera WholePicture() const;

  /// These take a column, a row and 1, and have 3 rows and columns. See RayJob.
  Matrix4 PixelToOrigin() const { return this->PixelTo(false); }
  Matrix4 PixelToDirection() const { return this->PixelTo(true); }
  /// Takes a depth buffer's value and 1 to a depth and its weight.
  std::array<double, 4> BufferToDepth() const;

  /// In the data's units, at depth 0 and for each unit of depth.
  std::array<double, 2> PixelSize() const;
  double SmallestPixelIn(const Extent& extent) const;
  Rectangle PixelsOf(const Extent& extent) const;

  bool operator==(const RayCamera&) const = default;

  Matrix4 voxelToData{};
  double centerZ = 0;

private:
  Matrix4 PixelTo(bool direction) const;
};

}
