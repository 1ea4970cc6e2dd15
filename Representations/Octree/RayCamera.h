#pragma once

#include "Matrix.h"

class vtkRenderer;

namespace tomotract::octree
{

using scan::VoxelGrid;

/// Relates a view's pixels to the voxels of level 0. A depth is measured in view space, from the
/// plane through the volume's center that faces the camera.
struct RayCamera
{
  /// From `low` up to `high`, in pixels.
  struct Rectangle
  {
    std::array<int, 2> low{};
    std::array<int, 2> high{};
  };
  using Extent = std::array<scan::Vector, 2>;

  RayCamera() = default;
  RayCamera(vtkRenderer* renderer, const Matrix& dataToWorld, const VoxelGrid& grid);

  /// False if the view has no pixels or the volume has been flattened.
  bool IsUsable() const;
  bool IsTile() const { return this->tileCounts != std::array{ 1, 1 }; }
  /// The camera of the large screenshot of which this one draws a tile.
  RayCamera WholePicture() const;

  /// These take a column, a row and 1, and have 3 rows and columns. See RayJob.
  Matrix PixelToOrigin() const { return this->PixelTo(false); }
  Matrix PixelToDirection() const { return this->PixelTo(true); }
  /// Takes a depth buffer's value and 1 to a depth and its weight.
  std::array<double, 4> BufferToDepth() const;

  /// In the data's units, at depth 0 and for each unit of depth.
  std::array<double, 2> PixelSize() const;
  double SmallestPixelIn(const Extent& extent) const;
  Rectangle PixelsOf(const Extent& extent) const;

  bool operator==(const RayCamera&) const = default;

  Matrix voxelToData{};
  Matrix voxelToView{};
  Matrix viewToClip{};
  double centerZ = 0;
  std::array<int, 2> size{};
  std::array<int, 2> tileCounts{ 1, 1 };
  /// The view's corner in the whole picture.
  std::array<int, 2> offset{};

private:
  Matrix PixelTo(bool direction) const;
};

}
