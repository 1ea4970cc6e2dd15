#include "vtkHyperstreamlinesRepresentation.h"

#include "vtkHyperstreamlineMapper.h"

#include <vtkObjectFactory.h>

vtkStandardNewMacro(vtkHyperstreamlinesRepresentation);

vtkHyperstreamlinesRepresentation::vtkHyperstreamlinesRepresentation()
  : vtkAbstractTubeRepresentation(vtkNew<vtkHyperstreamlineMapper>())
{
}

vtkHyperstreamlineMapper* vtkHyperstreamlinesRepresentation::GetHyperstreamlines()
{
  return static_cast<vtkHyperstreamlineMapper*>(this->GetMapper());
}

void vtkHyperstreamlinesRepresentation::SetTensorScale(double scale)
{
  this->GetHyperstreamlines()->SetScale(scale);
}

void vtkHyperstreamlinesRepresentation::SetTensorColoring(int coloring)
{
  this->GetHyperstreamlines()->SetColoring(
    static_cast<vtkHyperstreamlineMapper::Coloring>(std::clamp(coloring, 0, 2)));
}

double vtkHyperstreamlinesRepresentation::GetTensorScaleInUse()
{
  return this->GetHyperstreamlines()->GetScaleInUse();
}
