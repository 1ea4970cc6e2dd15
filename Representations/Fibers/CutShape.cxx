#include "CutShape.h"

#include "Common/ImplicitShape.h"
#include "Common/PipelineGuard.h"
#include "Fibers/Selection/SurfaceRegion.h"
#include "vtkFiberSlab.h"

#include <vtkDataObject.h>
#include <vtkImplicitDataSet.h>

#include <utility>

namespace tomotract
{

void CutShape::SetShape(vtkObject* newShape)
{
  this->shape = newShape;
}

void CutShape::SetSurface(vtkDataObject* newSurface)
{
  this->surface = newSurface;
}

std::unique_ptr<Region> CutShape::MakeRegion() const
{
  if (vtkImplicitDataSet::SafeDownCast(this->shape))
  {
    // In the GUI, the surface is chosen after the shape.
    return this->surface ? RegionOfSurface(this->surface) : nullptr;
  }
  if (auto* slab = vtkFiberSlab::SafeDownCast(this->shape))
  {
    Vector origin{};
    Vector normal{};
    slab->GetOrigin(origin.data());
    slab->GetNormal(normal.data());
    origin += normal * slab->GetOffset();
    return MakeSlabRegion(PlaneShape(origin, normal), slab->GetThickness());
  }
  return vtkImplicitFunction::SafeDownCast(this->shape)
    ? tomotract::MakeRegion(ShapeOf(this->shape))
    : nullptr;
}

const std::shared_ptr<const Region>& CutShape::GetRegion(vtkObject* owner)
{
  const bool usesSurface = this->surface && vtkImplicitDataSet::SafeDownCast(this->shape);
  const std::pair<vtkMTimeType, vtkMTimeType> times(
    this->shape ? this->shape->GetMTime() : 0, usesSurface ? this->surface->GetMTime() : 0);
  if (times != std::exchange(this->madeFrom, times))
  {
    this->region.reset();
    RunGuarded(owner, [this] { this->region = this->MakeRegion(); });
  }
  return this->region;
}

}
