#include "ChosenValues.h"

#include "Common/Core/Errors.h"
#include "Cortex/CortexData.h"

#include <vtkAlgorithm.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkPointData.h>

namespace tomotract::cortex
{

vtkSmartPointer<vtkImageData> WithChosenScalars(
  vtkAlgorithm* filter, vtkImageData* image, const std::string& role)
{
  if (!image || image->GetNumberOfPoints() == 0)
  {
    throw Error(role + " is missing or has no voxels.");
  }
  auto copy = vtkSmartPointer<vtkImageData>::New();
  copy->ShallowCopy(image);
  vtkPointData* arrays = copy->GetPointData();
  const char* name = filter->GetInputArrayInformation(0)->Get(vtkDataObject::FIELD_NAME());
  if (name && *name && arrays->GetNumberOfArrays() > 0)
  {
    if (!arrays->GetArray(name))
    {
      throw Error(role + " has no point array " + name + ".");
    }
    arrays->SetActiveScalars(name);
  }
  ValuesOf(copy, role);
  if (!arrays->GetScalars())
  {
    arrays->SetActiveAttribute(0, vtkDataSetAttributes::SCALARS);
  }
  return copy;
}

}
