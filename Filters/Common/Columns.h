#pragma once

#include "Common/ArrayConversion.h"
#include "Common/Core/Io/InertText.h"
#include "Common/Core/Math/Vector.h"

#include <vtkFieldData.h>
#include <vtkNew.h>
#include <vtkStringArray.h>

#include <algorithm>
#include <functional>

namespace tomotract
{

/// Adds an array of doubles, 64-bit integers, vectors or text, with a tuple for each of `rows`.
template <typename Value, typename Rows, typename ValueOf = std::identity>
void AddColumn(vtkFieldData* columns, const char* name, const Rows& rows, ValueOf valueOf = {})
{
  if constexpr (std::is_same_v<Value, std::string>)
  {
    const vtkNew<vtkStringArray> column;
    column->SetName(name);
    for (const auto& row : rows)
    {
      column->InsertNextValue(InertName(std::invoke(valueOf, row)));
    }
    columns->AddArray(column);
  }
  else
  {
    constexpr ScalarType Type = std::is_integral_v<Value> ? ScalarType::Int64 : ScalarType::Float64;
    const auto column =
      NewArray({ name, Type, std::is_same_v<Value, Vector> ? 3U : 1U }, std::size(rows));
    std::ranges::transform(rows, static_cast<Value*>(column->GetVoidPointer(0)), valueOf);
    columns->AddArray(column);
  }
}

}
