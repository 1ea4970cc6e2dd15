#include "vtkSliceOctree.h"

#include "Common/Core/Errors.h"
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
  Vector origin;
  Vector normal;
  this->Plane->GetOrigin(origin.data());
  this->Plane->GetNormal(normal.data());
  // ParaView's plane has an offset, which shows only in its values.
  const double height = this->Plane->EvaluateFunction(origin.data());
  return PlanSlice(header, level, origin + normal * (-height / Dot(normal, normal)), normal);
}
