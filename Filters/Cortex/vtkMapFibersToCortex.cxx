#include "vtkMapFibersToCortex.h"

#include "Common/Core/Blocks.h"
#include "Common/Core/Io/NumberText.h"
#include "Common/Core/Math/Box.h"
#include "Common/Core/Mesh/NearestPoints.h"
#include "Common/PipelineGuard.h"
#include "Common/Ranks.h"
#include "Common/SpaceFields.h"
#include "Cortex/Core/EndDensity.h"
#include "Cortex/Core/Structures.h"
#include "CortexData.h"
#include "Fibers/Core/Studies/FiberPoints.h"
#include "Fibers/vtkFibletData.h"
#include "SceneBlocks.h"
#include "ShownOverlay.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

#include <atomic>

using namespace tomotract;
using namespace tomotract::cortex;

namespace
{

/// For each point, the ends that lie nearest to its white or its pial place.
std::vector<double> CountEnds(const FiberSet& fibers, const std::vector<Point>& white,
  std::vector<Point> pial, double radius, const Monitor& monitor)
{
  pial.insert(pial.end(), white.begin(), white.end());
  const NearestPoints nearest(std::move(pial));
  std::vector<double> counts(white.size());
  const auto count = [&](std::size_t first, std::size_t end)
  {
    for (std::size_t fiber = first; fiber < end; ++fiber)
    {
      for (const Vector& place : EndsOf(fibers, fiber))
      {
        if (std::isnan(place[0]))
        {
          continue;
        }
        if (const auto [point, squared] = nearest.To(As<float>(place)); squared <= radius * radius)
        {
          std::atomic_ref(counts[point % white.size()]) += 1;
        }
      }
    }
  };
  ForBlocks(fibers.FiberCount(), 4096, count, monitor);
  return counts;
}

}

vtkStandardNewMacro(vtkMapFibersToCortex);

vtkMapFibersToCortex::vtkMapFibersToCortex()
  : vtkFiberStudy(2, { "vtkPolyData" })
{
}

void vtkMapFibersToCortex::Study(vtkFibletData* fibers, vtkInformationVector** inputs,
  vtkInformationVector* outputs, vtkMultiProcessController* ranks)
{
  vtkPolyData* cortex = vtkPolyData::GetData(inputs[1]);
  const double millimeter = Millimeter.FactorTo(SpaceOf(fibers).unit);
  const double radius = this->SearchRadius > 0 ? this->SearchRadius : 5 * millimeter;
  Mesh white;
  std::vector<double> counts;
  Together(ranks,
    [&]
    {
      if (!cortex || cortex->GetNumberOfPolys() + cortex->GetNumberOfStrips() == 0)
      {
        throw Error("The input has no triangles. Cortex Reader gives a surface that has.");
      }
      RequireSameUnit(cortex, "the cortex", fibers, "Fibers");
      RequirePlaceInBrain(cortex);
      white = FoldedMeshOf(cortex, ToWhiteName);
      counts = CountEnds(*fibers->GetFibers(), white.points,
        FoldedMeshOf(cortex, ToPialName).points, radius, MonitorOf(this));
    });
  AddOverRanks(ranks, counts);
  if (RankIndex(ranks) > 0)
  {
    return;
  }
  // What ends beside the medial wall ends in a nucleus.
  // A few parcels are regions of interest, and no atlas of all the cortex.
  constexpr int FewParcels = 10;
  const Parcels parcels(cortex);
  for (std::size_t point = 0; point < counts.size() && std::ssize(parcels.names) > FewParcels;
       ++point)
  {
    const std::int32_t parcel = parcels.ofPoints[point];
    counts[point] = parcel < 0 || IsNameless(parcels.names[parcel]) ? 0 : counts[point];
  }
  const std::vector<float> density =
    DensityOn(white, counts, this->Smoothing > 0 ? this->Smoothing : 2 * millimeter);
  const float most = std::ranges::max(density);
  if (most == 0)
  {
    MonitorOf(this).Warn("No fiber ends within " + NumberText(radius) +
      " of the cortex. If they are in another space, use Apply Transform first.");
  }
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  output->ShallowCopy(cortex);
  const Overlay map{ "EndDensity", {}, density };
  AddMap(output, map);
  ShowOverlay(output, map, most / 50);
}
