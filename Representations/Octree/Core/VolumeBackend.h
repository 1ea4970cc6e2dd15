#pragma once

#include "Representations/Octree/Core/RayImage.h"
#include "Representations/Octree/Core/Tiles/TileStore.h"

namespace tomotract::octree
{

/// Holds tiles and casts rays through them. It lives in one OpenGL context, and works in a GlScope.
class VolumeBackend
{
public:
  virtual ~VolumeBackend() = default;

  virtual TileStore& Tiles() = 0;
  /// Copies the view's depth buffer. Rays end there.
  virtual void CaptureScene(const GlScope& scope) = 0;
  /// In place of that.
  virtual void SetScene(HostDepths depths) = 0;
  /// `groups` is not empty.
  virtual RayReports Cast(
    const RayJob& job, RayImage& image, const std::vector<RayGroup>& groups) = 0;
};

std::unique_ptr<VolumeBackend> MakeComputeRays(ScalarType values);
std::unique_ptr<VolumeBackend> MakeCpuRays(ScalarType values);

}
