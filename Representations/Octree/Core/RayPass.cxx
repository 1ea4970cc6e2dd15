#include "Representations/Octree/Core/RayPass.h"

namespace tomotract::octree
{
namespace
{

/// A ray counts its samples in a float.
constexpr double MaxSamples = 1 << 20;

template <std::size_t Size>
std::array<float, Size> Floats(const std::array<double, Size>& values)
{
  std::array<float, Size> floats{};
  std::copy(values.begin(), values.end(), floats.begin());
  return floats;
}

void SetLevels(const VolumeScene& scene, const TileLayout& layout, RayJob& job)
{
  const auto& [low, high] = layout.Extent();
  const auto diagonal = Apply(scene.camera.voxelToData, high - low, 0);
  const double leastStep = std::hypot(diagonal[0], diagonal[1], diagonal[2]) / MaxSamples;
  for (const TileLevel& level : layout.Levels())
  {
    RayJob::Level& added = job.levels.emplace_back();
    added.scale = Floats(level.scale);
    added.offset = Floats(level.offset);
    std::copy(level.tiles.begin(), level.tiles.end(), added.tiles.begin());
    added.firstPage = level.firstPage;
    added.step = static_cast<float>(std::max(scene.stepInVoxels * level.leastSpacing, leastStep));
    added.detailSize = static_cast<float>(level.detailSize);
  }
  job.pageCount = layout.PageCount();
  job.extent = { Floats(low), Floats(high) };
}

void SetCamera(const RayPass& pass, RayJob& job)
{
  const RayCamera& camera = pass.camera;
  job.pixelToOrigin = As<float>(LinearPart(camera.PixelToOrigin()));
  job.pixelToDirection = As<float>(LinearPart(camera.PixelToDirection()));
  job.voxelToData = As<float>(LinearPart(camera.voxelToData));
  job.gradientToData = As<float>(Transposed(LinearPart(Inverse(camera.voxelToData))));
  job.voxelToView = As<float>(LinearPart(camera.modelToView));
  job.gradientToView = As<float>(Transposed(LinearPart(Inverse(camera.modelToView))));
  job.bufferToDepth = Floats(camera.BufferToDepth());
  const auto [atCenter, perDepth] = camera.PixelSize();
  job.pixelSize = Floats<2>({ atCenter * pass.coarseness, perDepth * pass.coarseness });
  job.pictureOffset = camera.offset;
}

}

RayJob MakeRayJob(const VolumeScene& scene, const RayPass& pass, const TileCache& cache)
{
  RayJob job;
  static_cast<RayRules&>(job) = pass;
  job.classification = scene.classification;
  SetLevels(scene, cache.Layout(), job);
  const auto [low, high] = cache.Pages().VisibleExtent(pass.finestLevel);
  job.visibleExtent = { Floats(low), Floats(high) };
  SetCamera(pass, job);
  job.jitters = scene.jitters;

  const Matrix4 voxelToCrop = Product(scene.crop.shape.toOwnSpace, scene.camera.voxelToData);
  job.cropShape = scene.crop.shape.kind;
  job.cropKeepsInside = scene.crop.keepsInside;
  job.voxelToCrop = As<float>(LinearPart(voxelToCrop));
  job.cropOffset = Floats<3>({ voxelToCrop[3], voxelToCrop[7], voxelToCrop[11] });

  const RayMode mode = scene.classification->mode;
  job.shades = scene.shades && (mode == RayMode::Composite || mode == RayMode::Isosurface);
  job.material = scene.material;
  job.lights = scene.lights;
  return job;
}

}
