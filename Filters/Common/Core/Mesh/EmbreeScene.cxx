#include "Common/Core/Mesh/EmbreeScene.h"

#include <algorithm>

namespace tomotract
{

EmbreeScene::EmbreeScene(const Mesh& mesh)
{
  const Geometry geometry = this->NewGeometry(RTC_GEOMETRY_TYPE_TRIANGLE);
  if (!mesh.triangles.empty())
  {
    void* points = rtcSetNewGeometryBuffer(geometry.get(), RTC_BUFFER_TYPE_VERTEX, 0,
      RTC_FORMAT_FLOAT3, sizeof(Point), mesh.points.size());
    void* triangles = rtcSetNewGeometryBuffer(geometry.get(), RTC_BUFFER_TYPE_INDEX, 0,
      RTC_FORMAT_UINT3, sizeof(Triangle), mesh.triangles.size());
    CheckEmbree(this->device.get());
    std::ranges::copy(mesh.points, static_cast<Point*>(points));
    std::ranges::copy(mesh.triangles, static_cast<Triangle*>(triangles));
  }
  this->Build(geometry, RTC_SCENE_FLAG_ROBUST);
}

EmbreeScene::EmbreeScene(
  std::size_t count, const void* data, RTCBoundsFunction findBounds, RTCOccludedFunctionN testRay)
{
  const Geometry geometry = this->NewGeometry(RTC_GEOMETRY_TYPE_USER);
  rtcSetGeometryUserPrimitiveCount(geometry.get(), static_cast<unsigned>(count));
  rtcSetGeometryUserData(geometry.get(), const_cast<void*>(data));
  rtcSetGeometryBoundsFunction(geometry.get(), findBounds, nullptr);
  rtcSetGeometryOccludedFunction(geometry.get(), testRay);
  this->Build(geometry, testRay ? RTC_SCENE_FLAG_ROBUST : RTC_SCENE_FLAG_NONE);
}

EmbreeScene::Geometry EmbreeScene::NewGeometry(RTCGeometryType type) const
{
  CheckEmbree(this->device.get());
  return { rtcNewGeometry(this->device.get(), type), rtcReleaseGeometry };
}

void EmbreeScene::Build(const Geometry& geometry, RTCSceneFlags flags)
{
  this->scene.reset(rtcNewScene(this->device.get()));
  rtcSetSceneFlags(this->Get(), flags);
  rtcCommitGeometry(geometry.get());
  rtcAttachGeometry(this->Get(), geometry.get());
  rtcCommitScene(this->Get());
  CheckEmbree(this->device.get());
}

}
