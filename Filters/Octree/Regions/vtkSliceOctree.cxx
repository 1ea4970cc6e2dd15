#include "vtkSliceOctree.h"

#include "Common/Core/Errors.h"
#include "Common/ImplicitShape.h"
#include "ImagePlan.h"

#include <vtkObjectFactory.h>

using namespace tomotract;
using namespace tomotract::octree;

vtkStandardNewMacro(vtkSliceOctree);

vtkMTimeType vtkSliceOctree::GetMTime()
{
  return std::max(this->Superclass::GetMTime(), this->Plane ? this->Plane->GetMTime() : 0);
}

ImagePlan vtkSliceOctree::Plan(const OctreeHeader& header, int level)
{
  if (!this->Plane)
  {
    throw Error("SliceType is not set.");
  }
  const Shape plane = ShapeOf(this->Plane);
  return PlanSlice(header, level, plane.center, plane.normal);
}
