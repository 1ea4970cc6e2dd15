#include "MissingValues.h"

#include "StandIns.h"

#include <vtkAlgorithm.h>
#include <vtkDataSetAttributes.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkUnsignedCharArray.h>

#include <algorithm>
#include <cmath>

namespace tomotract::stock
{
namespace
{

int AssociationOf(vtkAlgorithm* algorithm, int index)
{
  return algorithm->GetInputArrayInformation(index)->Get(vtkDataObject::FIELD_ASSOCIATION());
}

template <typename Array>
vtkSmartPointer<vtkImageData> BlankedIn(vtkImageData* image, int association, Array* array)
{
  RequireRoom(2048.0 * static_cast<double>(array->GetActualMemorySize()), "The voxels without NaN",
    "Set Replace NaN in Scan Reader.");
  auto copy = vtk::TakeSmartPointer(image->NewInstance());
  copy->ShallowCopy(image);
  vtkDataSetAttributes* arrays = copy->GetAttributes(association);
  vtkNew<vtkUnsignedCharArray> ghosts;
  ghosts->SetNumberOfValues(array->GetNumberOfTuples());
  ghosts->FillValue(0);
  if (vtkDataArray* own = arrays->GetArray(vtkDataSetAttributes::GhostArrayName()))
  {
    ghosts->DeepCopy(own);
  }
  ghosts->SetName(vtkDataSetAttributes::GhostArrayName());
  unsigned char hidden = vtkDataSetAttributes::HIDDENCELL;
  if (association == vtkDataObject::POINT)
  {
    hidden = vtkDataSetAttributes::HIDDENPOINT;
  }

  // Shading reads the neighbors of a sample, so they need numbers too.
  vtkNew<Array> numbers;
  numbers->DeepCopy(array);
  const int components = array->GetNumberOfComponents();
  const vtkIdType count = array->GetNumberOfValues();
  auto* values = numbers->GetPointer(0);
  unsigned char* flags = ghosts->GetPointer(0);
  for (int component = 0; component < components; ++component)
  {
    const double* range = array->GetFiniteRange(component);
    const auto lowest = static_cast<typename Array::ValueType>(range[0] <= range[1] ? range[0] : 0);
    for (vtkIdType index = component; index < count; index += components)
    {
      if (std::isnan(values[index]))
      {
        values[index] = lowest;
        flags[index / components] |= hidden;
      }
    }
  }
  numbers->Modified();
  arrays->AddArray(numbers);
  arrays->AddArray(ghosts);
  return copy;
}

}

vtkDataArray* ChosenArray(vtkAlgorithm* algorithm, int index, vtkDataSet* data)
{
  const char* name = algorithm->GetInputArrayInformation(index)->Get(vtkDataObject::FIELD_NAME());
  vtkDataSetAttributes* arrays = data->GetAttributes(AssociationOf(algorithm, index));
  return name && arrays ? arrays->GetArray(name) : nullptr;
}

bool HasNaN(vtkDataArray* array)
{
  const auto has = [](auto* numbers)
  {
    return numbers &&
      std::any_of(numbers->Begin(), numbers->End(), [](auto value) { return std::isnan(value); });
  };
  return has(vtkFloatArray::SafeDownCast(array)) || has(vtkDoubleArray::SafeDownCast(array));
}

vtkSmartPointer<vtkImageData> BlankedAtNaN(vtkImageData* image, vtkAlgorithm* algorithm)
{
  vtkDataArray* array = ChosenArray(algorithm, 0, image);
  if (!HasNaN(array))
  {
    return image;
  }
  const int association = AssociationOf(algorithm, 0);
  auto* floats = vtkFloatArray::SafeDownCast(array);
  return floats ? BlankedIn(image, association, floats)
                : BlankedIn(image, association, vtkDoubleArray::SafeDownCast(array));
}

}
