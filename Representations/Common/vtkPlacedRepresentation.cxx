#include "vtkPlacedRepresentation.h"

#include <vtkInformation.h>
#include <vtkMatrix4x4.h>
#include <vtkProp3D.h>

int vtkPlacedRepresentation::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  // A client has no input.
  info->Set(INPUT_IS_OPTIONAL(), 1);
  return 1;
}

void vtkPlacedRepresentation::SetOrientation(double x, double y, double z)
{
  this->GetProp()->SetOrientation(x, y, z);
}

void vtkPlacedRepresentation::SetOrigin(double x, double y, double z)
{
  this->GetProp()->SetOrigin(x, y, z);
}

void vtkPlacedRepresentation::SetPosition(double x, double y, double z)
{
  this->GetProp()->SetPosition(x, y, z);
}

void vtkPlacedRepresentation::SetScale(double x, double y, double z)
{
  this->GetProp()->SetScale(x, y, z);
}

void vtkPlacedRepresentation::SetUserTransform(const double matrix[16])
{
  vtkNew<vtkMatrix4x4> transform;
  transform->DeepCopy(matrix);
  this->GetProp()->SetUserMatrix(transform);
}
