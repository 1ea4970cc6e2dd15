#include "vtkSMFibletSheetProxy.h"

#include "vtkFibletSheetRepresentation.h"

#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMSessionProxyManager.h>

#include <utility>

vtkStandardNewMacro(vtkSMFibletSheetProxy);

void vtkSMFibletSheetProxy::AddConsumer(vtkSMProperty* property, vtkSMProxy* consumer)
{
  this->Superclass::AddConsumer(property, consumer);
  if (!consumer->IsA("vtkSMSpreadSheetViewProxy") || std::exchange(this->wasShown, true) ||
    this->GetSessionProxyManager()->GetInLoadXMLState())
  {
    return;
  }
  const vtkSMPropertyHelper input(this, "Input");
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  vtkSMPropertyHelper association(consumer, "FieldAssociation");
  if (!source || association.GetAsInt() != vtkDataObject::POINT)
  {
    return;
  }
  vtkPVDataInformation* data = source->GetDataInformation(input.GetOutputPort());
  const bool isOfFiblets = data->GetDataSetType() == VTK_DATA_SET && !data->IsCompositeDataSet();
  if (isOfFiblets &&
    (data->GetPointDataInformation()->GetNumberOfArrays() == 0 ||
      data->GetNumberOfPoints() > vtkFibletSheetRepresentation::MaxPointRows))
  {
    association.Set(vtkDataObject::CELL);
    consumer->UpdateProperty("FieldAssociation");
  }
}
