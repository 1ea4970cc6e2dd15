#include "VolumeBackend.h"

namespace tomotract::octree
{
namespace
{

class CpuRaysBackend : public VolumeBackend
{
public:
  explicit CpuRaysBackend(ScalarType values)
    : rays(values)
  {
  }

  TileStore& Tiles() override { return this->rays; }

  void CaptureScene(const std::array<GLint, 4>& viewport) override
  {
    const auto [x, y, width, height] = viewport;
    this->scene.width = width;
    this->scene.height = height;
    this->scene.values.resize(static_cast<std::size_t>(width) * height);
    glReadPixels(x, y, width, height, GL_DEPTH_COMPONENT, GL_FLOAT, this->scene.values.data());
  }

  RayReports Cast(const RayJob& job, RayImage& image, const std::vector<RayGroup>& groups) override
  {
    return this->rays.Cast(job, this->scene, image.OnHost(), groups);
  }

private:
  CpuRays rays;
  HostDepths scene;
};

}

std::unique_ptr<VolumeBackend> MakeCpuRays(ScalarType values)
{
  return std::make_unique<CpuRaysBackend>(values);
}

}
