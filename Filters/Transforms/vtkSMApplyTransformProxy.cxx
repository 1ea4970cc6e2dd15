#include "vtkSMApplyTransformProxy.h"

#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMSessionProxyManager.h>

vtkStandardNewMacro(vtkSMApplyTransformProxy);

void vtkSMApplyTransformProxy::PostUpdateData(bool usingCache)
{
  this->Superclass::PostUpdateData(usingCache);
  vtkPVXMLElement* all =
    this->GetSessionProxyManager()->GetProxyHints(this->GetXMLGroup(), this->GetXMLName());
  vtkPVDataInformation* data = this->GetDataInformation(0);
  // Of all datasets, only fiblets have no type of their own.
  vtkPVXMLElement* ofKind =
    all->FindNestedElementByName(data->GetDataSetType() == VTK_DATA_SET ? "OfFiblets"
        : data->DataSetTypeIsA("vtkImageData")                          ? "OfImages"
                                                                        : "");
  const vtkNew<vtkPVXMLElement> hints;
  all->CopyTo(hints);
  for (unsigned index = 0; ofKind && index < ofKind->GetNumberOfNestedElements(); ++index)
  {
    const vtkNew<vtkPVXMLElement> hint;
    ofKind->GetNestedElement(index)->CopyTo(hint);
    hints->AddNestedElement(hint);
  }
  this->SetHints(hints);
}
