#include "vtkFibletSheetRepresentation.h"

#include "Common/MappedBlocks.h"
#include "Fibers/vtkFibletData.h"

#include <vtkDataTabulator.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace
{

vtkSmartPointer<vtkPolyData> FirstPoints(vtkFibletData* fiblets, vtkIdType rows)
{
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  points->SetNumberOfPoints(rows);
  for (vtkIdType row = 0; row < rows; ++row)
  {
    points->SetPoint(row, fiblets->GetPoint(row));
  }
  auto listed = vtkSmartPointer<vtkPolyData>::New();
  listed->SetPoints(points);
  listed->GetPointData()->CopyAllocate(fiblets->GetPointData(), rows);
  listed->GetPointData()->CopyData(fiblets->GetPointData(), 0, rows, 0);
  return listed;
}

}

vtkStandardNewMacro(vtkFibletSheetRepresentation);

int vtkFibletSheetRepresentation::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestData(request, inputs, outputs);
  if (this->DataConditioner->GetFieldAssociation() != vtkDataObject::POINT)
  {
    return result;
  }
  vtkDataObject* input = vtkDataObject::GetData(inputs[0]);
  const auto listed = tomotract::MapBlocks(input,
    [this](vtkDataObject* block) -> vtkSmartPointer<vtkDataObject>
    {
      auto* fiblets = vtkFibletData::SafeDownCast(block);
      if (!fiblets)
      {
        return block;
      }
      const vtkIdType rows = std::min(fiblets->GetNumberOfPoints(), MaxPointRows);
      if (rows < fiblets->GetNumberOfPoints())
      {
        vtkWarningMacro("The spreadsheet lists the first "
          << rows << " of " << fiblets->GetNumberOfPoints()
          << " points. Cell Data lists every fiber.");
      }
      return FirstPoints(fiblets, rows);
    });
  if (listed != input)
  {
    this->DataConditioner->SetInputDataObject(listed);
  }
  return result;
}
