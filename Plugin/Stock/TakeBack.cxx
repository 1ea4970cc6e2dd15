#include "TakeBack.h"

#include "Common/ArrayConversion.h"
#include "Common/Core/Errors.h"
#include "Fibers/vtkFibletData.h"
#include "Octree/vtkBrickOctree.h"
#include "StandIns.h"

#include <vtkAppendFilter.h>
#include <vtkFieldData.h>
#include <vtkInformation.h>
#include <vtkStructuredGrid.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>

namespace tomotract::stock
{
namespace
{

bool HaveOneShape(vtkDataSet* one, vtkDataSet* other)
{
  if (!one || !other || one->GetNumberOfPoints() != other->GetNumberOfPoints() ||
    one->GetNumberOfCells() != other->GetNumberOfCells() || !one->IsA(other->GetClassName()))
  {
    return false;
  }
  auto* first = vtkPointSet::SafeDownCast(one);
  auto* second = vtkPointSet::SafeDownCast(other);
  if (!first || !second || one->GetNumberOfPoints() == 0)
  {
    return std::ranges::equal(std::span(one->GetBounds(), 6), std::span(other->GetBounds(), 6));
  }
  vtkDataArray* points = first->GetPoints()->GetData();
  vtkDataArray* others = second->GetPoints()->GetData();
  return points == others || std::ranges::equal(BytesOf(points), BytesOf(others));
}

}

void TakeBack(
  vtkDataObject* result, vtkDataObject* standIn, vtkDataObject* original, vtkDataObject* output)
{
  auto* made = vtkDataSet::SafeDownCast(result);
  auto* wanted = vtkDataSet::SafeDownCast(output);
  if (result->IsA(output->GetClassName()))
  {
    output->ShallowCopy(result);
  }
  else if (made && made->GetNumberOfPoints() == 0)
  {
    output->GetFieldData()->ShallowCopy(result->GetFieldData());
  }
  else if (wanted && original->IsA(output->GetClassName()) &&
    HaveOneShape(made, vtkDataSet::SafeDownCast(standIn)))
  {
    wanted->CopyStructure(vtkDataSet::SafeDownCast(original));
    ShareArrays(made, wanted);
  }
  else if (made && vtkUnstructuredGrid::SafeDownCast(output))
  {
    vtkNew<vtkAppendFilter> conversion;
    conversion->SetInputData(made);
    conversion->Update();
    output->ShallowCopy(conversion->GetOutput());
    output->GetFieldData()->ShallowCopy(result->GetFieldData());
  }
  else if (auto* grid = vtkStructuredGrid::SafeDownCast(output); grid &&
           vtkPointSet::SafeDownCast(made) && original->GetExtentType() == VTK_3D_EXTENT &&
           made->GetNumberOfPoints() == original->GetNumberOfElements(vtkDataObject::POINT))
  {
    grid->SetExtent(original->GetInformation()->Get(vtkDataObject::DATA_EXTENT()));
    grid->SetPoints(vtkPointSet::SafeDownCast(made)->GetPoints());
    ShareArrays(made, grid);
  }
  else
  {
    throw Error(vtkFibletData::SafeDownCast(original)
        ? std::string("This filter changes the points or cells of the fibers. ") + AdviceOnFibers
        : vtkBrickOctree::SafeDownCast(original)
        ? "This filter changes the grid of the octree. Apply Extract Octree Region first."
        : "This filter changes the grid of an oblique image. Apply Image Data To Point Set first.");
  }
}

}
