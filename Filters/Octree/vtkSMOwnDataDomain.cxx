#include "vtkSMOwnDataDomain.h"

#include <vtkObjectFactory.h>
#include <vtkPVXMLElement.h>
#include <vtkSMInputProperty.h>
#include <vtkSMProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <algorithm>
#include <string_view>

namespace
{

bool IsOwnProxy(vtkSMProxy* proxy)
{
  constexpr std::string_view readers[] = { "vtkCortexReader", "vtkOctreeReader", "vtkScanReader",
    "vtkTensorReader", "vtkTractogramReader" };
  vtkPVXMLElement* hints = proxy->GetHints();
  vtkPVXMLElement* menu = hints ? hints->FindNestedElementByName("ShowInMenu") : nullptr;
  return (menu && std::string_view(menu->GetAttributeOrEmpty("category")) == "Tomotract") ||
    (proxy->GetVTKClassName() && std::ranges::count(readers, proxy->GetVTKClassName()) > 0);
}

bool ComesFromOwnProxy(vtkSMProxy* proxy)
{
  bool isOwn = IsOwnProxy(proxy);
  for (unsigned index = 0; !isOwn && index < proxy->GetNumberOfProducers(); ++index)
  {
    isOwn = vtkSMInputProperty::SafeDownCast(proxy->GetProducerProperty(index)) &&
      ComesFromOwnProxy(proxy->GetProducerProxy(index));
  }
  return isOwn;
}

}

vtkStandardNewMacro(vtkSMOwnDataDomain);

int vtkSMOwnDataDomain::IsInDomain(vtkSMProperty* property)
{
  const vtkSMUncheckedPropertyHelper inputs(property);
  vtkSMProxy* input = inputs.GetNumberOfElements() > 0 ? inputs.GetAsProxy() : nullptr;
  return input && ComesFromOwnProxy(input) ? IN_DOMAIN : NOT_IN_DOMAIN;
}
