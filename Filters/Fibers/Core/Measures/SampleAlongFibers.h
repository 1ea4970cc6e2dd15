#pragma once

#include "Common/Core/Grid/VoxelLocator.h"
#include "Common/Core/Monitor.h"
#include "Fibers/Core/FiberSet.h"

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
  VoxelLocator grid;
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

/// Samples an image along the fibers' segments, and weighs the mean by length. A segment that is
/// short beside the voxels counts by its two ends, and a longer one is integrated exactly. What is
/// outside the image, or has no finite value, is skipped; a point there is NaN, and so is a fiber
/// with nothing left. Warns if no fiber reaches into the image.
void SampleImage(const FiberSet& fibers, const VoxelValues& image, Interpolation interpolation,
  const FiberSamples& samples, const Monitor& monitor);

}
