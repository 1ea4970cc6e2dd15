#include "vtkSMFiberArraysDomain.h"

#include <vtkCellData.h>
#include <vtkFloatArray.h>
#include <vtkImageData.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>

vtkStandardNewMacro(vtkSMFiberArraysDomain);

vtkSMFiberArraysDomain::vtkSMFiberArraysDomain() = default;

vtkSMFiberArraysDomain::~vtkSMFiberArraysDomain() = default;

vtkPVDataInformation* vtkSMFiberArraysDomain::GetExtraDataInformation()
{
  vtkPVDataInformation* input = this->GetInputDataInformation("Input");
  if (!input || input->GetArrayInformation("Length", vtkDataObject::CELL))
  {
    return nullptr;
  }
  const vtkNew<vtkFloatArray> lengths;
  lengths->SetName("Length");
  lengths->InsertNextValue(0);
  const vtkNew<vtkImageData> oneCell;
  oneCell->SetDimensions(2, 1, 1);
  oneCell->GetCellData()->AddArray(lengths);
  this->added->CopyFromObject(oneCell);
  return this->added;
}
