#include "vtkDecodeFibers.h"

#include "Common/ArrayConversion.h"
#include "Common/PipelineGuard.h"
#include "Fibers/Measures/MeasuredArrays.h"
#include "vtkFibletData.h"

#include <vtkCellArray.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkTypeInt32Array.h>
#include <vtkTypeInt64Array.h>

#include <numeric>

using namespace tomotract;

namespace
{

template <typename Real>
vtkSmartPointer<vtkDataArray> DecodePoints(
  vtkFibletData* fiblets, ScalarType type, const Monitor& monitor)
{
  const Origin& origin = fiblets->GetStore().WorldOrigin();
  auto array = NewArray({ "Points", type, 3 }, fiblets->GetNumberOfPoints());
  auto* next = static_cast<Real*>(array->GetVoidPointer(0));
  const vtkIdType cells = fiblets->GetNumberOfCells();
  std::vector<Point> points;
  for (vtkIdType cell = 0; cell < cells; ++cell)
  {
    fiblets->GetFibers()->Fiber(cell).Decode(points);
    for (const Point& point : points)
    {
      for (int axis = 0; axis < 3; ++axis)
      {
        *next++ = static_cast<Real>(origin[axis] + point[axis]);
      }
    }
    monitor.Progress(static_cast<double>(cell) / static_cast<double>(cells));
  }
  return array;
}

template <typename IdArray>
void ConnectPoints(vtkFibletData* fiblets, vtkCellArray* lines)
{
  using Id = typename IdArray::ValueType;
  vtkNew<IdArray> offsets;
  vtkNew<IdArray> connectivity;
  if (!offsets->SetNumberOfValues(fiblets->GetNumberOfCells() + 1) ||
    !connectivity->SetNumberOfValues(fiblets->GetNumberOfPoints()))
  {
    throw std::bad_alloc();
  }
  offsets->SetValue(0, 0);
  for (vtkIdType cell = 0; cell < fiblets->GetNumberOfCells(); ++cell)
  {
    offsets->SetValue(
      cell + 1, static_cast<Id>(offsets->GetValue(cell) + fiblets->GetCellSize(cell)));
  }
  std::iota(connectivity->Begin(), connectivity->End(), Id{ 0 });
  lines->SetData(offsets, connectivity);
}

void Decode(vtkFibletData* fiblets, const Monitor& monitor, vtkPolyData* output)
{
  const bool needsDoubles = fiblets->GetStore().WorldOrigin() != Origin{};
  const bool needsWideIds = fiblets->GetNumberOfPoints() > VTK_INT_MAX;
  RequireMemory(static_cast<double>(fiblets->GetNumberOfPoints()) *
      ((needsDoubles ? 24 : 12) + (needsWideIds ? 8 : 4)),
    "The polylines", "Decode fewer fibers.");

  vtkNew<vtkPoints> points;
  points->SetData(needsDoubles ? DecodePoints<double>(fiblets, ScalarType::Float64, monitor)
                               : DecodePoints<float>(fiblets, ScalarType::Float32, monitor));
  vtkNew<vtkCellArray> lines;
  if (needsWideIds)
  {
    ConnectPoints<vtkTypeInt64Array>(fiblets, lines);
  }
  else
  {
    ConnectPoints<vtkTypeInt32Array>(fiblets, lines);
  }
  output->SetPoints(points);
  output->SetLines(lines);
  output->CopyAttributes(fiblets);
}

}

vtkStandardNewMacro(vtkDecodeFibers);

int vtkDecodeFibers::FillInputPortInformation(int, vtkInformation* info)
{
  info->Set(INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  return 1;
}

int vtkDecodeFibers::RequestData(
  vtkInformation*, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  vtkDataSet* input = vtkDataSet::GetData(inputs[0]);
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  if (auto* fiblets = vtkFibletData::SafeDownCast(input))
  {
    RunGuarded(this, [&] { Decode(fiblets, MonitorOf(this), output); });
  }
  else if (vtkPolyData::SafeDownCast(input))
  {
    output->ShallowCopy(input);
  }
  else
  {
    vtkErrorMacro("The input is a " << input->GetClassName()
                                    << ", not fiblets. Extract Surface turns it into polylines.");
  }
  return 1;
}
