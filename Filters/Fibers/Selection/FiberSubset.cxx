#include "FiberSubset.h"

#include "Fibers/DerivedArrays.h"
#include "Fibers/vtkFibletData.h"

#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkPointData.h>

namespace tomotract
{

void MakeSubset(vtkFibletData* input, std::span<const std::uint64_t> cells, vtkFibletData* output)
{
  const FiberSet& all = *input->GetFibers();
  if (cells.size() == all.FiberCount())
  {
    output->ShallowCopy(input);
    return;
  }
  output->Initialize();
  output->SetFibers(std::make_shared<FiberSet>(all.Subset(cells)), input->GetProvenance());

  vtkNew<vtkIdList> cellIds;
  cellIds->SetNumberOfIds(std::ssize(cells));
  std::copy(cells.begin(), cells.end(), cellIds->begin());
  output->GetCellData()->CopyAllOn();
  output->GetCellData()->CopyAllocate(input->GetCellData(), std::ssize(cells));
  output->GetCellData()->CopyData(input->GetCellData(), cellIds);

  if (vtkPointData* points = output->GetPointData(); input->GetPointData()->GetNumberOfArrays() > 0)
  {
    points->CopyAllOn();
    points->CopyAllocate(input->GetPointData(), output->GetNumberOfPoints());
    vtkIdType next = 0;
    for (const std::uint64_t cell : cells)
    {
      const vtkIdType count = all.Fiber(cell).PointCount();
      points->CopyData(
        input->GetPointData(), next, count, static_cast<vtkIdType>(all.FirstPoint(cell)));
      next += count;
    }
  }
  output->GetFieldData()->PassData(input->GetFieldData());
  AddPointCount(output);
}

}
