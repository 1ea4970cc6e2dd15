#pragma once

#include "Common/Core/Mesh/Mesh.h"

#include <vtkSmartPointer.h>

#include <optional>
#include <string>

class vtkDataSet;

namespace tomotract
{

/// Appends all points of `data`, and its faces as triangles. `cellOf` gets each triangle's cell.
/// A polygon that crosses itself becomes a fan, and the first such cell is returned. Throws Error,
/// with `role` as the subject, if a point is missing or not finite, or there are too many.
std::optional<vtkIdType> AppendFaces(vtkDataSet* data, const std::string& role, PreciseMesh& mesh,
  std::vector<vtkIdType>* cellOf = nullptr);

/// Solid cells give way to their outer faces.
vtkSmartPointer<vtkDataSet> OutsideOf(vtkDataSet* data);

}
