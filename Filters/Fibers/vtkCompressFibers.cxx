#include "vtkCompressFibers.h"

#include "Common/PipelineGuard.h"
#include "DerivedArrays.h"
#include "FiberExport.h"
#include "Fibers/Core/Files/FibletStreams.h"
#include "FibletImport.h"
#include "PolylineCells.h"
#include "vtkFibletData.h"

#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

using namespace tomotract;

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

vtkStandardNewMacro(vtkCompressFibers);

vtkCompressFibers::vtkCompressFibers()
{
  this->SetNumberOfInputPorts(1);
}

int vtkCompressFibers::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  return 1;
}

void vtkCompressFibers::Produce(vtkInformationVector** inputs, const Piece&, vtkFibletData* output)
{
  vtkDataSet* input = vtkDataSet::GetData(inputs[0]);
  if (vtkFibletData::SafeDownCast(input) && this->Tolerance == 0)
  {
    // Encoding again would only add error.
    output->ShallowCopy(input);
    return;
  }
  const Monitor monitor = MonitorOf(this);
  const std::vector<vtkIdType> cells = FindPolylines(input, monitor);
  EncodingOptions options;
  options.tolerance = this->Tolerance == 0 ? AutomaticTolerance(input) : this->Tolerance;
  options.origin = ChooseOrigin(input);
  const auto source = EncodeFibers(
    ExportPolylines(input, cells, options.origin, ExportedArrays::None, monitor), options);
  ImportFiblets(*source, {}, monitor, output);
  CopyPointArrays(input, cells, output);
  CopyCellArrays(input, cells, output);
  output->GetFieldData()->PassData(input->GetFieldData());
  AddDerivedArrays(output, 0, {});
}
