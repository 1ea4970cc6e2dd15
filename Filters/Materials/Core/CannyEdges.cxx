#include "Materials/Core/CannyEdges.h"

#include "Common/Core/Grid/VoxelBlock.h"
#include "Common/Core/Itk/ItkBridge.h"
#include "Common/Core/MonitorPart.h"
#include "Materials/Core/ComputedVolume.h"

#include <itkCannyEdgeDetectionImageFilter.h>

// ITK takes its derivatives without the spacing, and follows weak edges only within the image that
// it is given. So it only thins the edges of each block, and the thresholds come afterwards.
namespace tomotract::materials
{
namespace
{

void KeepSteepest(metrology::Patch& patch)
{
  const auto filter = itk::CannyEdgeDetectionImageFilter<ItkImage<float>, ItkImage<float>>::New();
  filter->SetInput(AsItkImage(patch.Values(), { .size = SizeOf(patch.Voxels()) }));
  filter->SetVariance(0.0);
  filter->SetUpperThreshold(std::numeric_limits<float>::max());
  filter->SetNumberOfWorkUnits(1);
  RunItk(*filter, {});
  std::copy_n(filter->GetNonMaximumSuppressionImage()->GetBufferPointer(), patch.Values().size(),
    patch.Values().begin());
}

}

std::unique_ptr<Volume> CannyEdges(
  const Volume& scan, metrology::EdgeSettings settings, const Monitor& monitor)
{
  settings.thin = KeepSteepest;
  settings.bytesPerPoint = 3 * sizeof(metrology::EdgePoint);
  const std::vector<metrology::EdgePoint> points = FindEdgePoints(scan,
    LevelsForEdges(scan, settings, PartOf(monitor, 0, 0.05)), settings, PartOf(monitor, 0.05, 1));
  if (points.empty())
  {
    monitor.Warn(scan.Name() + " has no edge that " +
      (settings.thresholds ? "passes the thresholds." : "stands out from its noise."));
  }
  std::vector<metrology::CellKey> keys(points.size());
  std::ranges::transform(points, keys.begin(), &metrology::EdgePoint::voxel);
  return ComputedVolume(scan.Grid(), ScalarType::UInt8,
    [sorted = std::move(keys)](const VoxelRange& box, std::span<std::byte> values)
    {
      std::ranges::fill(values, std::byte{ 0 });
      metrology::ForKeysIn(sorted, box,
        [&](std::size_t at) {
          values[PlaceOf(metrology::CellOf(sorted[at]) - box.first, SizeOf(box))] = std::byte{ 1 };
        });
    });
}

}
