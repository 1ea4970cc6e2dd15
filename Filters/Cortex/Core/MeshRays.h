#pragma once

#include "Common/Core/Embree.h"
#include "Cortex/Core/Mesh.h"

#include <memory>

namespace tomotract::cortex
{

/// A copy of a mesh that Embree casts rays at. None slips between two triangles. Safe from any
/// thread.
class MeshRays
{
public:
  explicit MeshRays(const Mesh& mesh);

  RTCScene Get() const { return this->scene.get(); }

private:
  std::unique_ptr<RTCDeviceTy, void (*)(RTCDevice)> device{ NewEmbreeDevice(), rtcReleaseDevice };
  std::unique_ptr<RTCSceneTy, void (*)(RTCScene)> scene{ nullptr, rtcReleaseScene };
};

}
