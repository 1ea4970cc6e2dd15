#pragma once

#include "Common/Core/Monitor.h"
#include "Fibers/Core/Measures/VoxelGrid.h"

namespace tomotract
{

/// The numbers are stored in ParaView's state files: never change them.
enum class Interpolation
{
  Nearest = 0,
  /// In the outer half of the outermost voxels, their values carry on.
  Trilinear = 1,
};

struct VoxelValues
{
  /// In world space.
  VoxelGrid grid;
  ArrayLayout layout;
  /// One tuple for each voxel.
  const void* values;
};

/// Each has room for the image's components, for each fiber or point. `perPoint` may be empty.
struct FiberSamples
{
  std::span<float> mean;
  std::span<float> least;
  std::span<float> greatest;
  std::span<float> perPoint;
};

/// Samples an image at the fibers' points. In the mean, a point weighs half of each segment beside
/// it. A point outside the image, or whose value is not finite, is NaN and is skipped. A fiber with
/// no other points gets NaN. Warns if no point is in the image.
void SampleImage(const FiberSet& fibers, const VoxelValues& image, Interpolation interpolation,
  const FiberSamples& samples, const Monitor& monitor);

}
