#include "vtkFibletSheetRepresentation.h"

#include "Fibers/vtkFibletData.h"

#include <vtkDataTabulator.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

vtkStandardNewMacro(vtkFibletSheetRepresentation);

int vtkFibletSheetRepresentation::RequestData(
  vtkInformation* request, vtkInformationVector** inputs, vtkInformationVector* outputs)
{
  const int result = this->Superclass::RequestData(request, inputs, outputs);
  vtkFibletData* fiblets = vtkFibletData::SafeDownCast(vtkDataObject::GetData(inputs[0]));
  if (!fiblets || this->DataConditioner->GetFieldAssociation() != vtkDataObject::POINT)
  {
    return result;
  }
  const vtkIdType rows = std::min(fiblets->GetNumberOfPoints(), MaxPointRows);
  if (rows < fiblets->GetNumberOfPoints())
  {
    vtkWarningMacro("The spreadsheet lists the first "
      << rows << " of " << fiblets->GetNumberOfPoints() << " points. Cell Data lists every fiber.");
  }
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  points->SetNumberOfPoints(rows);
  for (vtkIdType row = 0; row < rows; ++row)
  {
    points->SetPoint(row, fiblets->GetPoint(row));
  }
  vtkNew<vtkPolyData> listed;
  listed->SetPoints(points);
  listed->GetPointData()->CopyAllocate(fiblets->GetPointData(), rows);
  listed->GetPointData()->CopyData(fiblets->GetPointData(), 0, rows, 0);
  this->DataConditioner->SetInputDataObject(listed);
  return result;
}
