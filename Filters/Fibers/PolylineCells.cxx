#include "PolylineCells.h"

#include "Common/Core/Errors.h"
#include "DerivedArrays.h"

#include <vtkCellType.h>
#include <vtkPointSet.h>

#include <algorithm>

namespace tomotract
{

std::vector<vtkIdType> FindPolylines(vtkDataSet* data, const Monitor& monitor)
{
  std::vector<vtkIdType> lines;
  const bool wasFiblets = DerivedFiberIds(data) != nullptr;
  for (vtkIdType cell = 0; cell < data->GetNumberOfCells(); ++cell)
  {
    const int type = data->GetCellType(cell);
    const bool isShortFiber = wasFiblets && (type == VTK_EMPTY_CELL || type == VTK_POLY_VERTEX);
    if (type == VTK_LINE || type == VTK_POLY_LINE || isShortFiber)
    {
      lines.push_back(cell);
    }
  }
  if (const vtkIdType others = data->GetNumberOfCells() - std::ssize(lines); others > 0)
  {
    if (lines.empty())
    {
      throw Error("The input has no lines, only " + std::to_string(others) + " other cells.");
    }
    monitor.Warn(std::to_string(others) + " cells of the input are not lines, and are left out.");
  }
  return lines;
}

Origin ChooseOrigin(vtkDataSet* data)
{
  Origin origin{};
  auto* pointSet = vtkPointSet::SafeDownCast(data);
  if (data->GetNumberOfPoints() == 0 ||
    (pointSet && pointSet->GetPoints()->GetDataType() == VTK_FLOAT))
  {
    return origin;
  }
  for (int axis = 0; axis < 3; ++axis)
  {
    const double middle = data->GetCenter()[axis];
    origin[axis] = std::isfinite(middle) && std::abs(middle) > data->GetLength() ? middle : 0;
  }
  return origin;
}

double AutomaticTolerance(vtkDataSet* data)
{
  const double diagonal = data->GetNumberOfPoints() > 0 ? data->GetLength() : 0;
  return diagonal > 0 ? std::clamp(diagonal / 10000, MinTolerance, MaxTolerance)
                      : DefaultToleranceMm;
}

}
