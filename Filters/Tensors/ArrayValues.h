#pragma once

#include <vtkDataArray.h>

#include <span>

namespace tomotract
{

/// `Value` must be the array's type.
template <typename Value>
std::span<Value> ValuesOf(vtkDataArray* array)
{
  return { static_cast<Value*>(array->GetVoidPointer(0)),
    static_cast<std::size_t>(array->GetNumberOfValues()) };
}

}
