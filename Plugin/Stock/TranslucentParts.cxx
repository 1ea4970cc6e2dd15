#include "TranslucentParts.h"

#include "Common/DataFacts.h"
#include "Representations/Common/SessionWatch.h"

#include <vtkPVXMLElement.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkSMTrace.h>
#include <vtkSMViewProxy.h>

namespace tomotract::stock
{
namespace
{

/// It has no source unless the display is in a 3D view, and its filter has the hint.
SourcePort PartBeside(vtkSMProxy* display)
{
  const SourcePort input = SourcePort::InputOf(display);
  vtkPVXMLElement* hints = input.source ? input.source->GetHints() : nullptr;
  vtkPVXMLElement* hint = hints ? hints->FindNestedElementByName("TranslucentPart") : nullptr;
  int port = 0;
  return hint && hint->GetScalarAttribute("port", &port) != 0 &&
      std::string_view(display->GetXMLName()) == "GeometryRepresentation"
    ? SourcePort{ input.source, static_cast<unsigned>(port) }
    : SourcePort{};
}

void FollowVisibility(vtkSMProxy* display)
{
  const SourcePort part = PartBeside(display);
  vtkSMViewProxy* view = part.source && SourcePort::InputOf(display).port == 0
    ? vtkSMViewProxy::FindView(display)
    : nullptr;
  if (view)
  {
    SM_SCOPED_TRACE(BlockTraceItems);
    vtkNew<vtkSMParaViewPipelineControllerWithRendering>()->SetVisibility(part.source,
      static_cast<int>(part.port), view,
      vtkSMPropertyHelper(display, "Visibility").GetAsInt() != 0);
  }
}

}

void WatchTranslucentParts(vtkSMSessionProxyManager* proxies)
{
  const auto onMade = [](vtkSMProxy* display)
  {
    const SourcePort part = PartBeside(display);
    if (part.source && part == SourcePort::InputOf(display))
    {
      vtkSMPropertyHelper(display, "Opacity").Set(0.15);
      // So that a click reaches what is within.
      vtkSMPropertyHelper(display, "Pickable").Set(0);
    }
    return part.source != nullptr;
  };
  WatchNewDisplays(
    proxies, { onMade, [](vtkSMProxy* display, vtkSMViewProxy*) { FollowVisibility(display); } });
  ForProxiesOf(proxies, "representations",
    [](vtkSMProxy* display)
    {
      OnChanged(display,
        [display](std::string_view name)
        {
          if (name == "Visibility")
          {
            FollowVisibility(display);
          }
        });
    });
}

}
