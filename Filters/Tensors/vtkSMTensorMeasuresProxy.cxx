#include "vtkSMTensorMeasuresProxy.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>

vtkStandardNewMacro(vtkSMTensorMeasuresProxy);

vtkPVXMLElement* vtkSMTensorMeasuresProxy::GetHints()
{
  vtkPVXMLElement* hints = this->Superclass::GetHints();
  return hints && this->HintsName ? hints->FindNestedElementByName(this->HintsName) : hints;
}

void vtkSMTensorMeasuresProxy::PostUpdateData(bool usingCache)
{
  this->Superclass::PostUpdateData(usingCache);
  vtkPVDataInformation* output = this->GetDataInformation(0);
  this->HintsName = nullptr;
  if (output->IsCompositeDataSet())
  {
    return;
  }
  if (output->DataSetTypeIsA(VTK_IMAGE_DATA))
  {
    this->HintsName = "ForImages";
  }
  // Of all datasets, only fiblets have no type of their own.
  else if (output->GetDataSetType() == VTK_DATA_SET)
  {
    this->HintsName = "ForFiblets";
  }
}

void vtkSMTensorMeasuresProxy::AddConsumer(vtkSMProperty* property, vtkSMProxy* consumer)
{
  this->Superclass::AddConsumer(property, consumer);
  if (!consumer->IsA("vtkSMPVRepresentationProxy") || !consumer->GetProperty("ColorArrayName") ||
    this->GetSessionProxyManager()->GetInLoadXMLState())
  {
    return;
  }
  vtkPVDataInformation* output = this->GetDataInformation(0);
  vtkSMPropertyHelper color(consumer, "ColorArrayName");
  const char* name = color.GetInputArrayNameToProcess();
  if ((!name || !*name) && output->DataSetTypeIsA(VTK_IMAGE_DATA) &&
    output->GetArrayInformation("FA", vtkDataObject::POINT))
  {
    color.SetInputArrayToProcess(vtkDataObject::POINT, "FA");
  }
}
