#include "Displays.h"

#include <vtkCallbackCommand.h>
#include <vtkNew.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMParaViewPipelineController.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMProxyIterator.h>
#include <vtkSMProxyListDomain.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSmartPointer.h>

#include <algorithm>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace tomotract::stock
{
namespace
{

/// A group with more compressed points than this starts as an outline.
constexpr vtkIdType MaxPointsDecodedUnasked = 1 << 20;

bool IsExtendedDisplay(vtkSMProxy* proxy)
{
  return proxy->GetProperty("FiberCut") && !proxy->IsA("vtkSMTractogramRepresentationProxy");
}

bool UsesOurs(vtkSMProxy* display)
{
  const char* chosen = vtkSMPropertyHelper(display, "Representation").GetAsString();
  const std::string_view type = chosen ? chosen : "";
  const vtkSMPropertyHelper cut(display, "FiberCut");
  vtkSMProxy* shape = cut.GetNumberOfElements() > 0 ? cut.GetAsProxy() : nullptr;
  return type == "Fiblets" || type == "Streamtubes" || type == "Hyperstreamlines" ||
    (shape && std::string_view(shape->GetXMLName()) != "None");
}

/// By the names that the display gives them.
std::map<std::string, vtkSMProperty*> OurProperties(vtkSMProxy* display)
{
  std::map<std::string, vtkSMProperty*> ours;
  const auto all = vtk::TakeSmartPointer(display->NewPropertyIterator());
  for (all->Begin(); !all->IsAtEnd(); all->Next())
  {
    vtkSMProperty* property = all->GetProperty();
    if (property && !property->GetInformationOnly() &&
      property->GetParent()->IsA("vtkSMPlacedRepresentationProxy"))
    {
      ours[all->GetKey()] = property;
    }
  }
  return ours;
}

std::vector<vtkPVXMLElement*> ChildrenOf(vtkPVXMLElement* element, std::string_view name)
{
  std::vector<vtkPVXMLElement*> children;
  for (unsigned index = 0; element && index < element->GetNumberOfNestedElements(); ++index)
  {
    if (element->GetNestedElement(index)->GetName() == name)
    {
      children.push_back(element->GetNestedElement(index));
    }
  }
  return children;
}

/// All displays share the hints that they start with.
void GiveOwnHints(vtkSMProxy* display)
{
  for (const auto& [name, property] : OurProperties(display))
  {
    vtkNew<vtkPVXMLElement> hints;
    hints->SetName("Hints");
    if (property->GetHints())
    {
      property->GetHints()->CopyTo(hints);
    }
    property->SetHints(hints);
  }
}

/// A trace skips a property that is linked to the settings. This link names none.
void HideUnusedFromTraces(vtkSMProxy* display)
{
  const bool hides = !UsesOurs(display);
  for (const auto& [name, property] : OurProperties(display))
  {
    vtkPVXMLElement* hints = property->GetHints();
    for (vtkPVXMLElement* link : ChildrenOf(hints, "PropertyLink"))
    {
      hints->RemoveNestedElement(link);
    }
    if (hides)
    {
      vtkNew<vtkPVXMLElement> link;
      link->SetName("PropertyLink");
      link->AddAttribute("group", "settings");
      hints->AddNestedElement(link);
    }
  }
}

void ChooseFirstType(vtkSMProxy* display)
{
  const vtkSMPropertyHelper input(display, "Input");
  auto* source = vtkSMSourceProxy::SafeDownCast(input.GetAsProxy());
  if (!source || UsesOurs(display))
  {
    return;
  }
  // Of all data, only fiblets and octrees have no type of their own.
  vtkPVDataInformation* data = source->GetDataInformation(input.GetOutputPort());
  const std::vector<int> types = data->IsCompositeDataSet()
    ? data->GetUniqueBlockTypes()
    : std::vector<int>{ data->GetDataSetType() };
  const bool hasFiblets = std::ranges::count(types, VTK_DATA_SET) > 0;
  const bool hasOctree = std::ranges::count(types, VTK_DATA_OBJECT) > 0;
  if (hasFiblets && !data->IsCompositeDataSet())
  {
    vtkSMPropertyHelper(display, "Representation").Set("Fiblets");
  }
  else if ((hasFiblets || hasOctree) && data->GetNumberOfPoints() > MaxPointsDecodedUnasked)
  {
    vtkSMPropertyHelper(display, "Representation").Set("Outline");
  }
}

void OnRegistered(vtkObject* proxies, unsigned long, void*, void* details)
{
  const auto* registered = static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(details);
  if (!registered || registered->Type != vtkSMProxyManager::RegisteredProxyInformation::PROXY ||
    std::string_view(registered->GroupName) != "representations" ||
    !IsExtendedDisplay(registered->Proxy))
  {
    return;
  }
  if (!static_cast<vtkSMSessionProxyManager*>(proxies)->GetInLoadXMLState())
  {
    ChooseFirstType(registered->Proxy);
  }
  GiveOwnHints(registered->Proxy);
  HideUnusedFromTraces(registered->Proxy);
  vtkNew<vtkCallbackCommand> observer;
  observer->SetCallback(
    [](vtkObject* display, unsigned long, void*, void* property)
    {
      const std::string_view name = property ? static_cast<const char*>(property) : "";
      if (name == "Representation" || name == "FiberCut")
      {
        HideUnusedFromTraces(static_cast<vtkSMProxy*>(display));
      }
    });
  // Before a trace looks at the change.
  registered->Proxy->AddObserver(vtkCommand::PropertyModifiedEvent, observer, 1);
}

std::vector<vtkSMProxy*> ExtendedDisplays(vtkSMSessionProxyManager* proxies)
{
  std::vector<vtkSMProxy*> displays;
  vtkNew<vtkSMProxyIterator> all;
  all->SetSessionProxyManager(proxies);
  all->SetModeToOneGroup();
  for (all->Begin("representations"); !all->IsAtEnd(); all->Next())
  {
    if (IsExtendedDisplay(all->GetProxy()))
    {
      displays.push_back(all->GetProxy());
    }
  }
  return displays;
}

void OnStateSaved(vtkObject* proxies, unsigned long, void*, void* details)
{
  vtkPVXMLElement* state = static_cast<vtkSMProxyManager::LoadStateInformation*>(details)
                             ->RootElement->FindNestedElementByName("ServerManagerState");
  std::map<std::string, vtkPVXMLElement*> saved;
  for (vtkPVXMLElement* proxy : ChildrenOf(state, "Proxy"))
  {
    saved[proxy->GetAttributeOrEmpty("id")] = proxy;
  }
  std::set<std::string> shapes;
  for (vtkSMProxy* display : ExtendedDisplays(static_cast<vtkSMSessionProxyManager*>(proxies)))
  {
    vtkPVXMLElement* element = saved[display->GetGlobalIDAsString()];
    for (vtkPVXMLElement* property : ChildrenOf(UsesOurs(display) ? nullptr : element, "Property"))
    {
      // The other properties of ours name no proxy, and ParaView skips what it does not know.
      if (std::string_view(property->GetAttributeOrEmpty("name")) == "FiberCut")
      {
        for (vtkPVXMLElement* shape :
          ChildrenOf(property->FindNestedElementByName("Domain"), "Proxy"))
        {
          shapes.insert(shape->GetAttributeOrEmpty("value"));
        }
        element->RemoveNestedElement(property);
      }
    }
  }
  for (const std::string& id : shapes)
  {
    if (saved[id])
    {
      state->RemoveNestedElement(saved[id]);
    }
  }
  for (vtkPVXMLElement* collection : ChildrenOf(state, "ProxyCollection"))
  {
    for (vtkPVXMLElement* item : ChildrenOf(collection, "Item"))
    {
      if (shapes.contains(item->GetAttributeOrEmpty("id")))
      {
        collection->RemoveNestedElement(item);
      }
    }
  }
}

void OnStateLoaded(vtkObject* caller, unsigned long, void*, void*)
{
  auto* proxies = static_cast<vtkSMSessionProxyManager*>(caller);
  const vtkNew<vtkSMParaViewPipelineController> controller;
  for (vtkSMProxy* display : ExtendedDisplays(proxies))
  {
    vtkSMProperty* cut = display->GetProperty("FiberCut");
    auto* shapes = cut->FindDomain<vtkSMProxyListDomain>();
    if (shapes->GetNumberOfProxies() > 0)
    {
      continue;
    }
    shapes->CreateProxies(proxies);
    for (unsigned index = 0; index < shapes->GetNumberOfProxies(); ++index)
    {
      vtkSMProxy* shape = shapes->GetProxy(index);
      shape->SetLocation(shape->GetLocation() | cut->GetParent()->GetLocation());
      controller->InitializeProxy(shape);
      proxies->RegisterProxy(
        vtkSMParaViewPipelineController::GetHelperProxyGroupName(display).c_str(), "FiberCut",
        shape);
    }
    cut->ResetToDomainDefaults();
    display->UpdateVTKObjects();
  }
}

}

void WatchStockDisplays(vtkSMSessionProxyManager* proxies)
{
  for (const auto& [event, callback] : { std::pair{ vtkCommand::RegisterEvent, &OnRegistered },
         std::pair{ vtkCommand::SaveStateEvent, &OnStateSaved },
         std::pair{ vtkCommand::LoadStateEvent, &OnStateLoaded } })
  {
    vtkNew<vtkCallbackCommand> observer;
    observer->SetCallback(callback);
    // Before the GUI, which builds a display's panel from what it finds.
    proxies->AddObserver(event, observer, 1);
  }
}

}
