#include "Representations/Engine/ViewReading.h"
#include "Representations/Octree/Core/VolumeBackend.h"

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

  void CaptureScene(const GlScope& scope) override
  {
    this->scene = { scope.Viewport()[2], scope.Viewport()[3], ReadDepths(scope) };
  }

  void SetScene(HostDepths depths) override { this->scene = std::move(depths); }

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
