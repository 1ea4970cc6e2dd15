#include "PolylineCells.h"

#include "Common/Ranks.h"
#include "DerivedArrays.h"

#include <vtkBoundingBox.h>
#include <vtkCellData.h>
#include <vtkCellType.h>
#include <vtkIdList.h>
#include <vtkPointData.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>

namespace tomotract
{
namespace
{

vtkBoundingBox BoundsOf(vtkDataSet* data, vtkMultiProcessController* ranks)
{
  vtkBoundingBox own;
  if (data->GetNumberOfPoints() > 0)
  {
    own.SetBounds(data->GetBounds());
  }
  vtkBoundingBox all = own;
  if (ranks)
  {
    ranks->AllReduce(own, all);
  }
  return all;
}

}

std::vector<vtkIdType> FindPolylines(
  vtkDataSet* data, const Monitor& monitor, vtkMultiProcessController* ranks)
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
  const vtkIdType others = OverRanks<vtkIdType>(
    ranks, data->GetNumberOfCells() - std::ssize(lines), vtkCommunicator::SUM_OP);
  if (others > 0 && HoldsOnAll(ranks, lines.empty()))
  {
    throw Error("The input has no lines, only " + std::to_string(others) + " other cells.");
  }
  if (others > 0 && RankIndex(ranks) == 0)
  {
    monitor.Warn(std::to_string(others) + " cells of the input are not lines, and are left out.");
  }
  return lines;
}

vtkSmartPointer<vtkDataSet> WithJoinedSegments(vtkDataSet* data)
{
  auto* loose = vtkUnstructuredGrid::SafeDownCast(data);
  vtkDataArray* fiberIds = loose ? DerivedFiberIds(data) : nullptr;
  if (!fiberIds)
  {
    return data;
  }
  auto joined = vtkSmartPointer<vtkUnstructuredGrid>::New();
  joined->SetPoints(loose->GetPoints());
  joined->AllocateEstimate(data->GetNumberOfCells(), 2);
  joined->GetPointData()->ShallowCopy(data->GetPointData());
  joined->GetFieldData()->ShallowCopy(data->GetFieldData());
  joined->GetCellData()->CopyAllOn();
  joined->GetCellData()->CopyAllocate(data->GetCellData());
  vtkNew<vtkIdList> line;
  vtkNew<vtkIdList> next;
  for (vtkIdType first = 0, end = 1; first < data->GetNumberOfCells(); first = end++)
  {
    int type = data->GetCellType(first);
    data->GetCellPoints(first, line);
    for (const bool isSegment = type == VTK_LINE; isSegment && end < data->GetNumberOfCells();
         ++end)
    {
      data->GetCellPoints(end, next);
      if (data->GetCellType(end) != VTK_LINE || next->GetId(0) != *(line->end() - 1) ||
        fiberIds->GetComponent(end, 0) != fiberIds->GetComponent(first, 0))
      {
        break;
      }
      line->InsertNextId(next->GetId(1));
      type = VTK_POLY_LINE;
    }
    joined->GetCellData()->CopyData(data->GetCellData(), first, joined->InsertNextCell(type, line));
  }
  return joined->GetNumberOfCells() < data->GetNumberOfCells() ? joined.Get() : data;
}

Origin ChooseOrigin(vtkDataSet* data, vtkMultiProcessController* ranks)
{
  Origin origin{};
  auto* pointSet = vtkPointSet::SafeDownCast(data);
  if (HoldsOnAll(ranks,
        data->GetNumberOfPoints() == 0 ||
          (pointSet && pointSet->GetPoints()->GetDataType() == VTK_FLOAT)))
  {
    return origin;
  }
  const vtkBoundingBox bounds = BoundsOf(data, ranks);
  bounds.GetCenter(origin.data());
  const double diagonal = bounds.IsValid() ? bounds.GetDiagonalLength() : 0;
  for (double& middle : origin)
  {
    middle = std::isfinite(middle) && std::abs(middle) > diagonal ? middle : 0;
  }
  return origin;
}

double AutomaticTolerance(vtkDataSet* data, double share, vtkMultiProcessController* ranks)
{
  const vtkBoundingBox bounds = BoundsOf(data, ranks);
  const double diagonal = bounds.IsValid() ? bounds.GetDiagonalLength() : 0;
  return diagonal > 0 ? std::clamp(share * diagonal, MinTolerance, MaxTolerance)
                      : DefaultToleranceMm;
}

}
