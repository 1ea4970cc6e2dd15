#pragma once

#include "Common/Core/Math/Tensor.h"

#include <vtkDataArray.h>
#include <vtkDataSetAttributes.h>

namespace tomotract
{

inline bool IsTensorArray(vtkDataArray* array)
{
  return array && (array->GetNumberOfComponents() == 6 || array->GetNumberOfComponents() == 9);
}

/// The active tensors, or else the array named Tensors, or else the first of their size, or null.
inline vtkDataArray* UsualTensors(vtkDataSetAttributes* arrays)
{
  vtkDataArray* array = arrays->GetTensors() ? arrays->GetTensors() : arrays->GetArray("Tensors");
  for (int index = 0; !IsTensorArray(array) && index < arrays->GetNumberOfArrays(); ++index)
  {
    array = arrays->GetArray(index);
  }
  return IsTensorArray(array) ? array : nullptr;
}

/// Of nine components, it is the symmetric part.
inline Tensor TensorAt(vtkDataArray* tensors, vtkIdType index)
{
  std::array<double, 9> t{};
  tensors->GetTuple(index, t.data());
  return tensors->GetNumberOfComponents() == 6
    ? Tensor{ t[0], t[1], t[2], t[3], t[4], t[5] }
    : Tensor{ t[0], t[4], t[8], (t[1] + t[3]) / 2, (t[5] + t[7]) / 2, (t[2] + t[6]) / 2 };
}

}
