#include "ShownFibers.h"

#include "Fibers/vtkCompressFibers.h"
#include "Fibers/vtkFibletData.h"

#include <vtkAppendFilter.h>
#include <vtkBoundingBox.h>
#include <vtkCellData.h>
#include <vtkCellType.h>
#include <vtkCompositeDataSet.h>
#include <vtkIdTypeArray.h>

namespace tomotract
{

vtkSmartPointer<vtkFibletData> ToFiblets(vtkDataObject* input, double toleranceShare)
{
  auto fiblets = vtkSmartPointer<vtkFibletData>::New();
  const std::vector<vtkDataSet*> parts = vtkCompositeDataSet::GetDataSets(input);
  if (parts.empty())
  {
    return fiblets;
  }
  vtkNew<vtkAppendFilter> append;
  vtkNew<vtkCompressFibers> compress;
  vtkBoundingBox bounds;
  for (vtkDataSet* part : parts)
  {
    if (part->GetNumberOfPoints() > 0)
    {
      bounds.AddBounds(part->GetBounds());
    }
    // A copy keeps this pipeline from touching the one that made the part.
    const auto copy = vtk::TakeSmartPointer(part->NewInstance());
    copy->ShallowCopy(part);
    append->AddInputData(copy);
  }
  if (toleranceShare > 0 && bounds.IsValid() && bounds.GetDiagonalLength() > 0 &&
    !vtkFibletData::SafeDownCast(input))
  {
    compress->SetTolerance(
      std::clamp(toleranceShare * bounds.GetDiagonalLength(), MinTolerance, MaxTolerance));
  }
  compress->SetInputConnection(
    parts.size() == 1 ? append->GetInputConnection(0, 0) : append->GetOutputPort());
  compress->Update();
  fiblets->ShallowCopy(compress->GetOutputDataObject(0));
  return fiblets;
}

vtkSmartPointer<vtkFibletData> SelectedOf(vtkFibletData* fibers, vtkDataSet* extracted)
{
  auto selected = vtkSmartPointer<vtkFibletData>::New();
  auto* ids = vtkIdTypeArray::SafeDownCast(
    extracted ? extracted->GetCellData()->GetArray("vtkOriginalCellIds") : nullptr);
  // A selection of points is extracted as vertices.
  if (ids && extracted->GetNumberOfCells() > 0 && extracted->GetCellType(0) != VTK_VERTEX)
  {
    std::vector<std::uint64_t> cells(ids->Begin(), ids->End());
    std::erase_if(
      cells, [&](std::uint64_t cell) { return cell >= fibers->GetFibers()->FiberCount(); });
    selected->SetFibers(std::make_shared<FiberSet>(fibers->GetFibers()->Subset(cells)), {});
  }
  return selected;
}

}
