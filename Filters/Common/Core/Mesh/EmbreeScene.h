#pragma once

#include "Common/Core/Mesh/Embree.h"
#include "Common/Core/Mesh/Mesh.h"

#include <memory>

namespace tomotract
{

/// What Embree casts rays at or searches. It never changes, and is safe from any thread.
class EmbreeScene
{
public:
  /// Of a copy of the mesh. No ray slips between two triangles.
  explicit EmbreeScene(const Mesh& mesh);
  /// Of `count` shapes that only the callbacks know. Both get `data`. A scene with no test for rays
  /// serves only for searches.
  EmbreeScene(std::size_t count, const void* data, RTCBoundsFunction findBounds,
    RTCOccludedFunctionN testRay = nullptr);

  RTCScene Get() const { return this->scene.get(); }

private:
  using Geometry = std::unique_ptr<RTCGeometryTy, void (*)(RTCGeometry)>;

  Geometry NewGeometry(RTCGeometryType type) const;
  void Build(const Geometry& geometry, RTCSceneFlags flags);

  std::unique_ptr<RTCDeviceTy, void (*)(RTCDevice)> device{ NewEmbreeDevice(), rtcReleaseDevice };
  std::unique_ptr<RTCSceneTy, void (*)(RTCScene)> scene{ nullptr, rtcReleaseScene };
};

}
