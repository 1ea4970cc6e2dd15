#include "vtkSMFibletWriterDomain.h"

#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkSMProperty.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

vtkStandardNewMacro(vtkSMFibletWriterDomain);

int vtkSMFibletWriterDomain::ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element)
{
  constexpr const char* DomainName = "not_fiblets";
  vtkSMSessionProxyManager* manager = property->GetParent()->GetSessionProxyManager();
  for (const char* name : { "CGNSWriter", "DataSetWriter", "ExodusIIWriter", "FidesWriter",
         "IOSSWriter", "XMLPVDWriter" })
  {
    // Builds of ParaView differ in their writers.
    vtkSMProxy* writer = manager && manager->HasDefinition("writers", name)
      ? manager->GetPrototypeProxy("writers", name)
      : nullptr;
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
