#include "vtkExtractOctreeRegion.h"

#include "Common/Core/Errors.h"
#include "Common/Core/Io/NumberText.h"
#include "ImagePlan.h"

#include <vtkAbstractTransform.h>
#include <vtkObjectFactory.h>

using namespace tomotract;
using namespace tomotract::octree;

namespace
{

std::array<Vector, 8> CornersOfBox(vtkBox* box)
{
  Vector low;
  Vector high;
  box->GetXMin(low.data());
  box->GetXMax(high.data());
  auto corners = CornersOf(low, high);
  for (std::size_t corner = 0; corner < 8 && box->GetTransform(); ++corner)
  {
    box->GetTransform()->GetInverse()->TransformPoint(
      corners[corner].data(), corners[corner].data());
  }
  return corners;
}

/// Cut to the volume's own bounds, since what lies beyond would widen an oblique region.
std::array<Vector, 8> CornersOfBounds(const double* bounds, const VoxelGrid& grid)
{
  auto [low, high] = grid.Bounds();
  for (std::size_t axis = 0; axis < 3; ++axis)
  {
    const double from = bounds[2 * axis];
    const double to = bounds[2 * axis + 1];
    if (from == 0 && to == -1)
    {
      continue;
    }
    if (!(from <= to))
    {
      throw Error(std::string("Bounds has ") + "xyz"[axis] + " from " + NumberText(from) + " to " +
        NumberText(to) + ". The lower number comes first, and 0, -1 sets no limit.");
    }
    low[axis] = std::clamp(low[axis], from, to);
    high[axis] = std::clamp(high[axis], from, to);
  }
  return CornersOf(low, high);
}

}

vtkStandardNewMacro(vtkExtractOctreeRegion);

vtkMTimeType vtkExtractOctreeRegion::GetMTime()
{
  return std::max(
    this->Superclass::GetMTime(), this->UseBox && this->Box ? this->Box->GetMTime() : 0);
}

ImagePlan vtkExtractOctreeRegion::Plan(const OctreeHeader& header, int level)
{
  return PlanRegion(header, level,
    this->UseBox && this->Box ? CornersOfBox(this->Box)
                              : CornersOfBounds(this->Bounds, header.levels.front().grid));
}
