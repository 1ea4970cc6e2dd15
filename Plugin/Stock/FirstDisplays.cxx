#include "FirstDisplays.h"

#include "Common/DataFacts.h"
#include "Representations/Common/SessionWatch.h"

#include <vtkPVXMLElement.h>
#include <vtkSMStringVectorProperty.h>
#include <vtkSMTrace.h>

#include <iterator>

namespace tomotract::stock
{
namespace
{

vtkPVXMLElement* FirstValuesOf(vtkSMProxy* display)
{
  const SourcePort input = SourcePort::InputOf(display);
  vtkPVXMLElement* hints = input.source ? input.source->GetHints() : nullptr;
  for (unsigned at = 0; hints && at < hints->GetNumberOfNestedElements(); ++at)
  {
    if (vtkPVXMLElement* hint = hints->GetNestedElement(at);
        std::string_view(hint->GetName()) == "FirstDisplay" &&
        hint->GetAttributeOrEmpty("port") == std::to_string(input.port))
    {
      return hint;
    }
  }
  return nullptr;
}

void SetFirstValue(vtkSMProxy* proxy, vtkPVXMLElement* value)
{
  const char* name = value->GetAttribute("name");
  std::istringstream words(value->GetAttribute("is"));
  words.imbue(std::locale::classic());
  if (auto* texts = vtkSMStringVectorProperty::SafeDownCast(proxy->GetProperty(name)))
  {
    texts->SetElements(std::vector<std::string>(std::istream_iterator<std::string>(words), {}));
  }
  else if (proxy->GetProperty(name))
  {
    const std::vector<double> numbers(std::istream_iterator<double>(words), {});
    for (unsigned at = 0; at < numbers.size(); ++at)
    {
      vtkSMPropertyHelper(proxy, name).Set(at, numbers[at]);
    }
  }
  proxy->UpdateVTKObjects();
}

}

void WatchFirstDisplays(vtkSMSessionProxyManager* proxies)
{
  const auto onShown = [](vtkSMProxy* display, vtkSMViewProxy*)
  {
    SM_SCOPED_TRACE(BlockTraceItems);
    vtkPVXMLElement* values = FirstValuesOf(display);
    vtkSMProxy* colors = display->GetProperty("LookupTable")
      ? vtkSMPropertyHelper(display, "LookupTable").GetAsProxy()
      : nullptr;
    for (unsigned at = 0; values && at < values->GetNumberOfNestedElements(); ++at)
    {
      vtkPVXMLElement* value = values->GetNestedElement(at);
      const char* name = value->GetAttribute("name");
      const bool isOfColors =
        colors && colors->GetProperty(name) && colors->GetProperty(name)->IsValueDefault();
      SetFirstValue(isOfColors ? colors : display, value);
    }
  };
  WatchNewDisplays(
    proxies, { [](vtkSMProxy* display) { return FirstValuesOf(display) != nullptr; }, onShown });
}

}
