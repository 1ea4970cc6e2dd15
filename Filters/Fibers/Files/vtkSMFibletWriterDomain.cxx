#include "vtkSMFibletWriterDomain.h"

#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkPVProxyDefinitionIterator.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMProxyDefinitionManager.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>
#include <vtkSmartPointer.h>

#include <string_view>

vtkStandardNewMacro(vtkSMFibletWriterDomain);

int vtkSMFibletWriterDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element)
{
  constexpr const char* DomainName = "not_fiblets";
  vtkSMSessionProxyManager* manager = property->GetParent()->GetSessionProxyManager();
  const auto writers =
    vtk::TakeSmartPointer(manager->GetProxyDefinitionManager()->NewSingleGroupIterator("writers"));
  for (writers->GoToFirstItem(); !writers->IsDoneWithTraversal(); writers->GoToNextItem())
  {
    const std::string_view kind = writers->GetProxyDefinition()->GetAttributeOrEmpty("class");
    const bool staysOpen = kind == "vtkTractogramWriter" || kind == "vtkCSVWriter";
    vtkSMProxy* writer =
      staysOpen ? nullptr : manager->GetPrototypeProxy("writers", writers->GetProxyName());
    if (vtkSMProperty* input = writer ? writer->GetProperty("Input") : nullptr;
        input && !input->GetDomain(DomainName))
    {
      const vtkNew<vtkSMFibletWriterDomain> closed;
      closed->takesFiblets = false;
      closed->SetXMLName(DomainName);
      closed->SetProperty(input);
      input->AddDomain(DomainName, closed);
    }
  }
  return this->Superclass::ReadXMLAttributes(property, element);
}

int vtkSMFibletWriterDomain::IsInDomain(vtkSMProperty* property)
{
  const vtkSMUncheckedPropertyHelper input(property);
  auto* source =
    input.GetNumberOfElements() > 0 ? vtkSMSourceProxy::SafeDownCast(input.GetAsProxy()) : nullptr;
  vtkPVDataInformation* data = source ? source->GetDataInformation(input.GetOutputPort()) : nullptr;
  // Of all datasets, only ours has no type of its own.
  const bool isFiblets =
    data && !data->IsCompositeDataSet() && data->GetDataSetType() == VTK_DATA_SET;
  return isFiblets == this->takesFiblets ? IN_DOMAIN : NOT_IN_DOMAIN;
}
