#include "vtkOctreeSheetRepresentation.h"

#include "Octree/OctreeFields.h"
#include "Octree/vtkBrickOctree.h"

#include <vtkDataTabulator.h>
#include <vtkDoubleArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace
{

/// A point for each level, at its first voxel.
void ListLevels(vtkBrickOctree* data, vtkPolyData* rows)
{
  vtkNew<vtkPoints> origins;
  origins->SetDataTypeToDouble();
  for (const auto& level : data->GetOctree()->Header().levels)
  {
    origins->InsertNextPoint(level.grid.origin.data());
  }
  rows->SetPoints(origins);
  vtkDataArray* levels = data->GetFieldData()->GetArray(tomotract::octree::LevelsArrayName);
  for (int component = 0; levels && component < levels->GetNumberOfComponents(); ++component)
  {
    vtkNew<vtkDoubleArray> column;
    column->SetName(levels->GetComponentName(component));
    column->SetNumberOfTuples(levels->GetNumberOfTuples());
    column->CopyComponent(0, levels, component);
    rows->GetPointData()->AddArray(column);
  }
}

}

vtkStandardNewMacro(vtkOctreeSheetRepresentation);

int vtkOctreeSheetRepresentation::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestData(request, inputs, outputs);
  if (auto* data = vtkBrickOctree::SafeDownCast(vtkDataObject::GetData(inputs[0])))
  {
    vtkNew<vtkPolyData> rows;
    // Only the first piece has points.
    if (data->GetOctree() && data->GetNumberOfElements(vtkDataObject::POINT) > 0)
    {
      ListLevels(data, rows);
      rows->GetFieldData()->ShallowCopy(data->GetFieldData());
    }
    this->DataConditioner->SetInputDataObject(rows);
  }
  return result;
}
