#pragma once

#include "Common/ArrayConversion.h"

#include <vtkFieldData.h>
#include <vtkNew.h>
#include <vtkStringArray.h>

/// Numbers and texts as field arrays.
namespace tomotract
{

inline void AddNumbers(
  vtkFieldData* fields, const ArrayLayout& layout, std::span<const std::byte> bytes)
{
  const auto array = NewArray(layout, bytes.size() / layout.TupleSize());
  std::copy(bytes.begin(), bytes.end(), BytesOf(array).begin());
  fields->AddArray(array);
}

template <typename Items, typename GetText>
void AddTexts(vtkFieldData* fields, const char* name, const Items& items, GetText getText)
{
  if (items.empty())
  {
    return;
  }
  vtkNew<vtkStringArray> array;
  array->SetName(name);
  for (const auto& item : items)
  {
    array->InsertNextValue(getText(item));
  }
  fields->AddArray(array);
}

inline std::vector<std::string> Texts(vtkFieldData* fields, const char* name)
{
  auto* array = vtkStringArray::SafeDownCast(fields->GetAbstractArray(name));
  if (!array)
  {
    return {};
  }
  return { array->GetPointer(0), array->GetPointer(0) + array->GetNumberOfValues() };
}

/// False if the array is missing or has another size.
template <typename Number>
bool ReadNumbers(vtkDataArray* array, std::span<Number> numbers)
{
  if (!array || array->GetNumberOfValues() != std::ssize(numbers))
  {
    return false;
  }
  for (vtkIdType index = 0; index < std::ssize(numbers); ++index)
  {
    numbers[index] = static_cast<Number>(array->GetVariantValue(index).ToDouble());
  }
  return true;
}

}
