#pragma once

#include "Common/ArrayConversion.h"

#include <vtkCellArray.h>

namespace tomotract
{

/// With ids of 64 bits, because stock filters such as Subdivide misread those of 32. `mirrors`
/// turns each triangle over.
template <typename Triangles>
vtkSmartPointer<vtkCellArray> CellsOf(const Triangles& triangles, bool mirrors = false)
{
  const auto corners = NewArray({ "", ScalarType::Int64 }, 3 * triangles.size());
  auto* next = static_cast<std::int64_t*>(corners->GetVoidPointer(0));
  for (const auto& [first, second, third] : triangles)
  {
    *next++ = static_cast<std::int64_t>(first);
    *next++ = static_cast<std::int64_t>(mirrors ? third : second);
    *next++ = static_cast<std::int64_t>(mirrors ? second : third);
  }
  auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(3, corners);
  return cells;
}

}
