#include "LineCompression.h"

#include "Common/Ranks.h"
#include "DerivedArrays.h"
#include "Fibers/Core/Files/FibletStreams.h"
#include "Fibers/Files/FiberExport.h"
#include "Fibers/Files/FibletImport.h"
#include "PolylineCells.h"
#include "vtkFibletData.h"

#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkPointData.h>

namespace tomotract
{
namespace
{

/// True if the cells use each point once, in order, as most producers of lines have it.
bool UsePointsInOrder(vtkDataSet* input, const std::vector<vtkIdType>& cells)
{
  vtkNew<vtkIdList> pointIds;
  vtkIdType expected = 0;
  for (const vtkIdType cell : cells)
  {
    input->GetCellPoints(cell, pointIds);
    for (const vtkIdType pointId : *pointIds)
    {
      if (pointId != expected++)
      {
        return false;
      }
    }
  }
  return expected == input->GetNumberOfPoints();
}

void CopyPointArrays(vtkDataSet* input, const std::vector<vtkIdType>& cells, vtkDataSet* output)
{
  vtkPointData* points = output->GetPointData();
  if (input->GetPointData()->GetNumberOfArrays() == 0 || UsePointsInOrder(input, cells))
  {
    points->PassData(input->GetPointData());
    return;
  }
  points->CopyAllocate(input->GetPointData(), output->GetNumberOfPoints());
  vtkNew<vtkIdList> pointIds;
  vtkIdType next = 0;
  for (const vtkIdType cell : cells)
  {
    input->GetCellPoints(cell, pointIds);
    for (const vtkIdType pointId : *pointIds)
    {
      points->CopyData(input->GetPointData(), pointId, next++);
    }
  }
}

void CopyCellArrays(vtkDataSet* input, const std::vector<vtkIdType>& cells, vtkDataSet* output)
{
  if (output->GetNumberOfCells() == input->GetNumberOfCells())
  {
    output->GetCellData()->PassData(input->GetCellData());
    return;
  }
  output->GetCellData()->CopyAllocate(input->GetCellData(), output->GetNumberOfCells());
  vtkIdType next = 0;
  for (const vtkIdType cell : cells)
  {
    output->GetCellData()->CopyData(input->GetCellData(), cell, next++);
  }
}

}

void CompressLines(vtkDataSet* input, double tolerance, double share,
  vtkMultiProcessController* ranks, const Monitor& monitor, vtkFibletData* output)
{
  const bool isFiblets = vtkFibletData::SafeDownCast(input) != nullptr;
  // Encoding again would only add error.
  if (tolerance == 0 && HoldsOnAll(ranks, isFiblets || input->GetNumberOfCells() == 0) &&
    !HoldsOnAll(ranks, !isFiblets))
  {
    isFiblets ? output->ShallowCopy(input) : output->Initialize();
    return;
  }
  const std::vector<vtkIdType> cells = FindPolylines(input, monitor, ranks);
  EncodingOptions options;
  options.tolerance = tolerance == 0 ? AutomaticTolerance(input, share, ranks) : tolerance;
  options.origin = ChooseOrigin(input, ranks);
  const auto firstFiber = SumBefore<std::uint64_t>(ranks, cells.size());
  Together(ranks,
    [&]
    {
      const auto source = EncodeFibers(
        ExportPolylines(input, cells, options.origin, ExportedArrays::None, monitor), options);
      ImportFiblets(*source, {}, monitor, output);
      CopyPointArrays(input, cells, output);
      CopyCellArrays(input, cells, output);
      output->GetFieldData()->PassData(input->GetFieldData());
      AddDerivedArrays(output, firstFiber, {});
    });
}

}
