#pragma once

#include <vtkCellArray.h>
#include <vtkIdList.h>
#include <vtkUnsignedCharArray.h>
#include <vtkUnstructuredGrid.h>

/// Each release of VTK stores the faces of polyhedra in another way, but all give and take a cell's
/// stream: for a polyhedron its number of faces, and for each its number of points and those; for
/// any other cell its points.
namespace tomotract
{

/// Null if the grid has no polyhedra.
inline vtkSmartPointer<vtkCellArray> StreamsOf(vtkUnstructuredGrid* grid)
{
  vtkUnsignedCharArray* types =
    grid->GetNumberOfCells() > 0 ? grid->GetDistinctCellTypesArray() : nullptr;
  if (!types || types->LookupTypedValue(VTK_POLYHEDRON) < 0)
  {
    return nullptr;
  }
  auto streams = vtkSmartPointer<vtkCellArray>::New();
  vtkNew<vtkIdList> stream;
  for (vtkIdType cell = 0; cell < grid->GetNumberOfCells(); ++cell)
  {
    grid->GetFaceStream(cell, stream);
    streams->InsertNextCell(stream);
  }
  return streams;
}

/// For a grid that has no cells yet.
inline void InsertStreams(vtkUnstructuredGrid* grid, vtkDataArray* types, vtkCellArray* streams)
{
  grid->AllocateEstimate(streams->GetNumberOfCells(), 4);
  vtkNew<vtkIdList> stream;
  for (vtkIdType cell = 0; cell < streams->GetNumberOfCells(); ++cell)
  {
    streams->GetCellAtId(cell, stream);
    grid->InsertNextCell(static_cast<int>(types->GetComponent(cell, 0)), stream);
  }
}

}
