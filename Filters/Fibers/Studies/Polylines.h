#pragma once

#include "Common/Columns.h"

#include <vtkCellArray.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>

#include <numeric>

namespace tomotract
{

inline void SetPoints(std::span<const Vector> places, vtkPolyData* output)
{
  const vtkNew<vtkFieldData> holder;
  AddColumn<Vector>(holder, "Points", places);
  const vtkNew<vtkPoints> points;
  points->SetData(holder->GetArray(0));
  output->SetPoints(points);
}

/// A cell for every `size` points in turn.
inline vtkSmartPointer<vtkCellArray> RunsOf(std::size_t points, std::size_t size)
{
  const auto ids = NewArray({ "", ScalarType::Int64 }, points);
  auto* first = static_cast<std::int64_t*>(ids->GetVoidPointer(0));
  std::iota(first, first + points, 0);
  auto cells = vtkSmartPointer<vtkCellArray>::New();
  cells->SetData(static_cast<vtkIdType>(size), ids);
  return cells;
}

}
