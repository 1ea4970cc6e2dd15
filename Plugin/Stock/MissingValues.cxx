#include "MissingValues.h"

#include "StandIns.h"

#include <vtkAlgorithm.h>
#include <vtkDataSetAttributes.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkImageMedian3D.h>
#include <vtkInformation.h>
#include <vtkPVMetaClipDataSet.h>
#include <vtkPointData.h>
#include <vtkTableBasedClipDataSet.h>
#include <vtkThreshold.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

namespace tomotract::stock
{
namespace
{

int AssociationOf(vtkAlgorithm* algorithm, int index)
{
  return algorithm->GetInputArrayInformation(index)->Get(vtkDataObject::FIELD_ASSOCIATION());
}

template <typename Array>
vtkSmartPointer<vtkDataObject> BlankedIn(vtkDataObject* data, int association, Array* array)
{
  RequireRoom(2048.0 * static_cast<double>(array->GetActualMemorySize()), "The values without NaN",
    "Set Replace NaN in Scan Reader.");
  auto copy = vtk::TakeSmartPointer(data->NewInstance());
  copy->ShallowCopy(data);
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
  arrays->SetGhostsToSkip(arrays->GetGhostsToSkip() | hidden);
  return copy;
}

template <typename Array>
void MendMediansOf(
  const int kernel[3], vtkImageData* input, Array* given, vtkImageData* output, Array* taken)
{
  const int* held = input->GetExtent();
  const int* made = output->GetExtent();
  const vtkIdType components = given->GetNumberOfComponents();
  const auto* values = given->GetPointer(0);
  const auto at = [&](vtkIdType x, vtkIdType y, vtkIdType z)
  {
    const vtkIdType row = (z - held[4]) * (held[3] - held[2] + 1) + y - held[2];
    return values + (row * (held[1] - held[0] + 1) + x - held[0]) * components;
  };
  const auto first = [&](std::size_t axis, int middle)
  { return std::max(middle - kernel[axis] / 2, held[2 * axis]); };
  const auto last = [&](std::size_t axis, int middle)
  { return std::min(middle + (kernel[axis] - 1) / 2, held[2 * axis + 1]); };

  std::vector<typename Array::ValueType> around;
  const auto mend = [&](int x, int y, int z, vtkIdType component, auto& median)
  {
    if (const auto own = at(x, y, z)[component]; std::isnan(own))
    {
      median = own;
      return;
    }
    around.clear();
    for (int k = first(2, z); k <= last(2, z); ++k)
    {
      for (int j = first(1, y); j <= last(1, y); ++j)
      {
        for (int i = first(0, x); i <= last(0, x); ++i)
        {
          around.push_back(at(i, j, k)[component]);
        }
      }
    }
    if (std::erase_if(around, [](auto value) { return std::isnan(value); }) > 0)
    {
      std::ranges::sort(around);
      median = std::midpoint(around[(around.size() - 1) / 2], around[around.size() / 2]);
    }
  };
  auto* next = taken->GetPointer(0);
  for (int z = made[4]; z <= made[5]; ++z)
  {
    for (int y = made[2]; y <= made[3]; ++y)
    {
      for (int x = made[0]; x <= made[1]; ++x)
      {
        for (vtkIdType component = 0; component < components; ++component)
        {
          mend(x, y, z, component, *next++);
        }
      }
    }
  }
  taken->Modified();
}

}

vtkDataArray* ChosenArray(vtkAlgorithm* algorithm, int index, vtkDataObject* data)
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

vtkSmartPointer<vtkDataObject> BlankedAtNaN(vtkDataObject* data, vtkAlgorithm* algorithm)
{
  vtkDataArray* array = ChosenArray(algorithm, 0, data);
  if (!HasNaN(array))
  {
    return data;
  }
  const int association = AssociationOf(algorithm, 0);
  auto* floats = vtkFloatArray::SafeDownCast(array);
  return floats ? BlankedIn(data, association, floats)
                : BlankedIn(data, association, vtkDoubleArray::SafeDownCast(array));
}

vtkSmartPointer<vtkDataObject> WithoutNaNToClip(vtkDataObject* data, vtkAlgorithm* algorithm)
{
  auto* chooser = vtkPVMetaClipDataSet::SafeDownCast(algorithm);
  auto* clip =
    vtkTableBasedClipDataSet::SafeDownCast(chooser ? chooser->GetActiveFilter() : nullptr);
  vtkAlgorithm* byValue = clip && !clip->GetClipFunction() ? clip
    : algorithm->IsA("vtkIsoVolume")                       ? algorithm
                                                           : nullptr;
  vtkDataArray* values = byValue && AssociationOf(byValue, 0) == vtkDataObject::POINT
    ? ChosenArray(byValue, 0, data)
    : nullptr;
  if (!HasNaN(values))
  {
    return data;
  }
  constexpr double BytesPerCell = 120;
  RequireRoom(BytesPerCell * static_cast<double>(data->GetNumberOfElements(vtkDataObject::CELL)),
    "The cells without NaN", "Set Replace NaN in Scan Reader.");
  // A copy keeps this pipeline from touching the one that made the data.
  const auto copy = vtk::TakeSmartPointer(data->NewInstance());
  copy->ShallowCopy(data);
  vtkNew<vtkThreshold> numbers;
  numbers->SetInputData(copy);
  numbers->SetInputArrayToProcess(0, 0, 0, vtkDataObject::POINT, values->GetName());
  numbers->Update();
  return numbers->GetOutput();
}

void MendMedians(vtkAlgorithm* algorithm, vtkDataObject* input, vtkDataObject* output)
{
  auto* median = vtkImageMedian3D::SafeDownCast(algorithm);
  auto* image = vtkImageData::SafeDownCast(input);
  auto* result = vtkImageData::SafeDownCast(output);
  vtkDataArray* given = median && image && result ? ChosenArray(median, 0, image) : nullptr;
  if (!HasNaN(given))
  {
    return;
  }
  const auto mend = [&]<typename Array>(Array* values)
  {
    if (auto* taken = Array::SafeDownCast(result->GetPointData()->GetScalars()); values && taken)
    {
      MendMediansOf(median->GetKernelSize(), image, values, result, taken);
    }
  };
  mend(vtkFloatArray::SafeDownCast(given));
  mend(vtkDoubleArray::SafeDownCast(given));
}

}
