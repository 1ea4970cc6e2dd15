#include "Metrology/Core/Steps/CannySurface.h"

#include "Common/Core/MonitorPart.h"
#include "Images/Core/Memory.h"
#include "Metrology/Core/GridAxes.h"
#include "Metrology/Core/Smoothing.h"
#include "Metrology/Core/Steps/CannyEdgePoints.h"
#include "Metrology/Core/Steps/PoissonSurface.h"
#include "Metrology/Core/Steps/RefineSubvoxel.h"

namespace tomotract::metrology
{
namespace
{

std::vector<SurfaceSample> SampleEdges(
  const Volume& volume, const ScanLevels& levels, bool refines, const Monitor& monitor)
{
  EdgeSettings settings;
  settings.onlyAgainstAir = true;
  settings.bytesPerPoint = PoissonBytesPerArea;
  Mesh cloud;
  std::vector<Point> normals;
  for (const EdgePoint& edge : FindEdgePoints(volume, levels, settings, PartOf(monitor, 0, 0.6)))
  {
    cloud.points.push_back(As<float>(CellOf(edge.voxel)));
    normals.push_back(-Unit(edge.gradient));
  }
  if (refines)
  {
    RefineMesh(volume, levels, cloud, PartOf(monitor, 0.6, 1), { .directions = normals });
  }
  std::vector<SurfaceSample> samples;
  samples.reserve(normals.size());
  for (std::size_t index = 0; index < normals.size(); ++index)
  {
    // There is one point in each column of voxels along the normal's main axis.
    const Point normal = normals[index];
    samples.push_back({ cloud.points[index], normal,
      1 / std::max({ std::abs(normal[0]), std::abs(normal[1]), std::abs(normal[2]) }) });
  }
  return samples;
}

/// Material that the scan cuts off has no edge there, so the border stands in for one.
void AddCaps(const Volume& volume, const ScanLevels& levels, std::vector<SurfaceSample>& samples)
{
  const Index& size = volume.Grid().size;
  const Smoothing smoothing(SmoothingFor(levels, 1));
  for (const VoxelRange& block : BlocksOf(size))
  {
    for (int side = 0; side < 6; ++side)
    {
      const int axis = side / 2;
      const std::int64_t layer = side % 2 == 0 ? 0 : size[axis] - 1;
      if (layer < block.first[axis] || layer >= block.end[axis])
      {
        continue;
      }
      VoxelRange face = block;
      face.first[axis] = layer;
      face.end[axis] = layer + 1;
      if (volume.RangeOf(face).high < levels.threshold)
      {
        continue;
      }
      Point normal{};
      normal[axis] = side % 2 == 0 ? -1 : 1;
      Patch patch(volume, levels, Grown(face, smoothing.Margin()));
      smoothing.Apply(patch);
      ForVoxelsIn(face,
        [&](const Index& voxel)
        {
          if (patch.Values()[patch.PlaceOf(voxel)] >= levels.Share(levels.threshold))
          {
            samples.push_back({ As<float>(voxel), normal, 1 });
          }
        });
    }
  }
}

}

Mesh CannySurface(
  const Volume& volume, const ScanLevels& levels, bool refines, const Monitor& monitor)
{
  try
  {
    std::vector<SurfaceSample> samples =
      SampleEdges(volume, levels, refines, PartOf(monitor, 0, 0.4));
    if (samples.empty())
    {
      throw Error(volume.Name() + " has no edge that stands out from its noise.");
    }
    AddCaps(volume, levels, samples);
    return PoissonSurface(std::move(samples), PartOf(monitor, 0.4, 1));
  }
  catch (const scan::TooLarge& error)
  {
    throw Error(std::string(error.what()) +
      ". Choose a coarser Level, extract a region, or use the method Automatic.");
  }
}

}
