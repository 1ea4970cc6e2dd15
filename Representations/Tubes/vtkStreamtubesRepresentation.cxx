#include "vtkStreamtubesRepresentation.h"

#include "vtkStreamtubeMapper.h"

#include <vtkObjectFactory.h>

using namespace tomotract;

vtkStandardNewMacro(vtkStreamtubesRepresentation);

vtkStreamtubesRepresentation::vtkStreamtubesRepresentation()
  : vtkAbstractTubeRepresentation(vtkNew<vtkStreamtubeMapper>())
{
}

vtkStreamtubeMapper* vtkStreamtubesRepresentation::GetStreamtubes()
{
  return static_cast<vtkStreamtubeMapper*>(this->GetMapper());
}

void vtkStreamtubesRepresentation::SetTubeRadius(double radius)
{
  this->GetStreamtubes()->EditForm().lines.radius = static_cast<float>(radius);
}

void vtkStreamtubesRepresentation::SetTubeShape(int shape)
{
  this->GetStreamtubes()->EditForm().lines.shape =
    static_cast<tubes::Shape>(std::clamp(shape, 0, static_cast<int>(tubes::Shape::Voxels)));
}

void vtkStreamtubesRepresentation::SetTubeTolerance(double share)
{
  this->GetStreamtubes()->EditForm().lines.tolerance = static_cast<float>(share);
}

void vtkStreamtubesRepresentation::SetTubeVoxelDepth(int depth)
{
  this->GetStreamtubes()->EditForm().depth = std::clamp(depth, 0, tubes::Lattice::MaxDepth);
}
