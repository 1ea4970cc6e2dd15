#pragma once

#include "Common/Core/ArrayLayout.h"

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>
#include <vtkTypeTraits.h>

#include <optional>
#include <span>

namespace tomotract
{

/// Its values are not set. Throws std::bad_alloc.
inline vtkSmartPointer<vtkDataArray> NewArray(const ArrayLayout& layout, std::uint64_t tuples)
{
  const int type = VisitScalarType(
    layout.type, [](auto zero) { return vtkTypeTraits<decltype(zero)>::VTKTypeID(); });
  auto array = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(type));
  array->SetName(layout.name.c_str());
  array->SetNumberOfComponents(static_cast<int>(layout.components));
  if (!array->SetNumberOfValues(static_cast<vtkIdType>(tuples) * layout.components))
  {
    throw std::bad_alloc();
  }
  return array;
}

/// Nothing for arrays of text, variants or bits.
inline std::optional<ArrayLayout> LayoutOf(vtkAbstractArray* array)
{
  if (!vtkDataArray::SafeDownCast(array) || array->GetDataType() == VTK_BIT)
  {
    return std::nullopt;
  }
  auto* numbers = vtkDataArray::SafeDownCast(array);
  const bool isReal = array->GetDataType() == VTK_FLOAT || array->GetDataType() == VTK_DOUBLE;
  for (int code = 0; code < ScalarTypeCount; ++code)
  {
    const auto type = static_cast<ScalarType>(code);
    const bool matches = VisitScalarType(type,
      [&](auto zero)
      {
        using Value = decltype(zero);
        return sizeof zero == static_cast<std::size_t>(array->GetDataTypeSize()) &&
          std::is_floating_point_v<Value> == isReal &&
          std::is_signed_v<Value> == (numbers->GetDataTypeMin() < 0);
      });
    if (matches)
    {
      return ArrayLayout{ array->GetName() ? array->GetName() : "", type,
        static_cast<std::uint32_t>(array->GetNumberOfComponents()) };
    }
  }
  return std::nullopt;
}

inline std::span<std::byte> BytesOf(vtkDataArray* array)
{
  return { static_cast<std::byte*>(array->GetVoidPointer(0)),
    static_cast<std::size_t>(array->GetNumberOfValues() * array->GetDataTypeSize()) };
}

}
