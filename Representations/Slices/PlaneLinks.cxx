#include "PlaneLinks.h"

#include "Common/DataFacts.h"
#include "SessionWatch.h"
#include "vtkSMPlaneViewProxy.h"

#include <vtkClientServerStream.h>
#include <vtkCommand.h>
#include <vtkNew.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMProperty.h>
#include <vtkSMRepresentationProxy.h>
#include <vtkSMSession.h>
#include <vtkSMTrace.h>
#include <vtkSMViewLayoutProxy.h>

#include <set>

namespace tomotract::slices
{
namespace
{

using Names = std::set<std::string_view>;

const Names ViewNames{ "Crosshair", "XAxis", "ZAxis", "Radiological", "SlabThickness",
  "ShowCrosshair", "ShowMarks" };
const Names FiberColorNames{ "ColorArrayName", "LookupTable", "UseSeparateColorMap", "MapScalars",
  "DiffuseColor", "AmbientColor", "FiberColoring" };
const Names UnlinkedNames{ "Input", "FiberCut", "FiberCutSurface", "ForceUseCache",
  "ForcedCacheKey" };

/// What follows from a change must not come back to where that began.
class Following
{
public:
  static bool IsUnderWay() { return Depth() > 0; }
  Following() { ++Depth(); }
  ~Following() { --Depth(); }
  Following(const Following&) = delete;
  Following& operator=(const Following&) = delete;

private:
  static int& Depth()
  {
    static int depth = 0;
    return depth;
  }
};

bool Is(vtkSMProxy* proxy, std::string_view name)
{
  return proxy && proxy->GetXMLName() && proxy->GetXMLName() == name;
}

bool IsPlane(vtkSMProxy* view)
{
  return vtkSMPlaneViewProxy::SafeDownCast(view) != nullptr;
}

/// The other planes and 3D views of its layout, if that has a plane. The planes come first.
std::vector<vtkSMViewProxy*> ViewsBeside(vtkSMViewProxy* view)
{
  vtkSMViewLayoutProxy* layout = vtkSMViewLayoutProxy::FindLayout(view);
  std::vector<vtkSMViewProxy*> views = layout ? layout->GetViews() : std::vector<vtkSMViewProxy*>();
  if (std::ranges::none_of(views, IsPlane) || !(IsPlane(view) || Is(view, "RenderView")))
  {
    return {};
  }
  std::erase_if(views,
    [view](vtkSMViewProxy* other)
    { return other == view || !(IsPlane(other) || Is(other, "RenderView")); });
  std::ranges::stable_partition(views, IsPlane);
  return views;
}

vtkSMViewProxy* ViewOf(vtkSMProxy* display)
{
  for (unsigned index = 0; index < display->GetNumberOfConsumers(); ++index)
  {
    if (auto* view = vtkSMViewProxy::SafeDownCast(display->GetConsumerProxy(index)))
    {
      return view;
    }
  }
  return nullptr;
}

vtkSMProxy* DisplayIn(vtkSMViewProxy* view, const SourcePort& input)
{
  return view->FindRepresentation(input.source, static_cast<int>(input.port));
}

void Copy(vtkSMProxy* from, vtkSMProxy* to, std::string_view name)
{
  const std::string key(name);
  vtkSMProperty* source = from->GetProperty(key.c_str());
  vtkSMProperty* target = to ? to->GetProperty(key.c_str()) : nullptr;
  if (source && target && !source->GetInformationOnly())
  {
    target->Copy(source);
    to->UpdateVTKObjects();
  }
}

void OnViewChanged(vtkSMViewProxy* view, std::string_view name)
{
  if (Following::IsUnderWay() || !ViewNames.contains(name))
  {
    return;
  }
  const Following following;
  for (vtkSMViewProxy* other : ViewsBeside(view))
  {
    Copy(view, other, name);
    AskForFrame(other);
  }
}

void OnDisplayChanged(vtkSMProxy* display, std::string_view name)
{
  vtkSMViewProxy* view = Following::IsUnderWay() ? nullptr : ViewOf(display);
  vtkSMProperty* property = display->GetProperty(std::string(name).c_str());
  if (!view || !property || property->GetInformationOnly() || UnlinkedNames.contains(name))
  {
    return;
  }
  const Following following;
  const SourcePort input = SourcePort::InputOf(display);
  for (vtkSMViewProxy* other : ViewsBeside(view))
  {
    vtkSMProxy* twin = DisplayIn(other, input);
    vtkSMProxy* layer = IsPlane(view) ? display : IsPlane(other) ? twin : nullptr;
    if (!layer || !IsLayer(layer))
    {
      continue;
    }
    const bool isShared = (IsPlane(view) && IsPlane(other)) ||
      (name == "Visibility" && !IsRasterLayer(layer)) ||
      (Is(layer, FiberLayerName) && FiberColorNames.contains(name));
    if (twin && isShared)
    {
      Copy(display, twin, name);
    }
    if (isShared || IsPlane(view))
    {
      AskForFrame(other);
    }
  }
}

std::vector<vtkSMProxy*> DisplaysIn(vtkSMViewProxy* view)
{
  const vtkSMPropertyHelper all(view, "Representations");
  std::vector<vtkSMProxy*> displays;
  displays.reserve(all.GetNumberOfElements());
  for (unsigned index = 0; index < all.GetNumberOfElements(); ++index)
  {
    displays.push_back(all.GetAsProxy(index));
  }
  return displays;
}

/// It goes on top, and a mesh gets a color that the others do not have.
void StartLayer(vtkSMProxy* layer, vtkSMViewProxy* view)
{
  int order = 0;
  std::size_t meshes = 0;
  for (vtkSMProxy* other : DisplaysIn(view))
  {
    if (other != layer && IsRasterLayer(other))
    {
      order = std::max(order, vtkSMPropertyHelper(other, "Order").GetAsInt());
    }
    meshes += other != layer && Is(other, MeshLayerName) ? 1 : 0;
  }
  constexpr double LineColors[][3] = { { 1, 0.85, 0 }, { 1, 0.25, 0.2 }, { 0.3, 1, 0.3 },
    { 1, 0.4, 1 }, { 0.35, 0.55, 1 } };
  if (IsRasterLayer(layer))
  {
    vtkSMPropertyHelper(layer, "Order").Set(order + 1);
  }
  else if (Is(layer, MeshLayerName))
  {
    vtkSMPropertyHelper(layer, "LineColor").Set(LineColors[meshes % std::size(LineColors)], 3);
  }
  else
  {
    // A slab has no depth to show.
    vtkSMPropertyHelper(layer, "FiberAmbientOcclusion").Set(0);
  }
  layer->UpdateVTKObjects();
}

/// An image shows in 3D as the three slices, which one display draws for all.
void GiveWayToPlanes(vtkSMProxy* display, vtkSMViewProxy* scene)
{
  const auto typeOf = [](vtkSMProxy* any) -> std::string_view
  {
    return any->GetProperty("Representation")
      ? vtkSMPropertyHelper(any, "Representation").GetAsString()
      : "";
  };
  if (!Is(display, "UniformGridRepresentation") ||
    (typeOf(display) != "Slice" && typeOf(display) != "Outline"))
  {
    return;
  }
  const bool hasScan = std::ranges::any_of(DisplaysIn(scene),
    [&](vtkSMProxy* other)
    {
      return (typeOf(other) == "Three Planes" || typeOf(other) == "Octree Volume") &&
        vtkSMPropertyHelper(other, "Visibility").GetAsInt() != 0;
    });
  vtkSMPropertyHelper(display, "ColorArrayName").SetInputArrayToProcess(vtkDataObject::POINT, "");
  vtkSMPropertyHelper(display, "LookupTable").RemoveAllValues();
  vtkSMPropertyHelper(display, "Representation").Set("Three Planes");
  vtkSMPropertyHelper(display, "Visibility").Set(hasScan ? 0 : 1);
  display->UpdateVTKObjects();
}

void OnShown(vtkSMProxy* display, vtkSMViewProxy* view)
{
  const SourcePort input = SourcePort::InputOf(display);
  const int port = static_cast<int>(input.port);
  std::vector<vtkSMViewProxy*> others = ViewsBeside(view);
  auto* plane =
    vtkSMPlaneViewProxy::SafeDownCast(IsPlane(view) || others.empty() ? view : others[0]);
  const char* type =
    plane && input.source ? plane->GetRepresentationType(input.source, port) : nullptr;
  const std::string_view kind = type ? type : "";
  if (Following::IsUnderWay() ||
    (kind != RasterLayerName && kind != MeshLayerName && kind != FiberLayerName))
  {
    return;
  }
  SM_SCOPED_TRACE(BlockTraceItems);
  {
    const Following following;
    if (IsPlane(view) && IsLayer(display))
    {
      StartLayer(display, view);
    }
    else if (kind == RasterLayerName)
    {
      GiveWayToPlanes(display, view);
    }
    const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
    for (vtkSMViewProxy* other : others)
    {
      if (!DisplayIn(other, input) && (IsPlane(other) || kind != RasterLayerName))
      {
        vtkSMProxy* twin = controller->Show(input.source, port, other);
        if (twin && IsPlane(other))
        {
          StartLayer(twin, other);
        }
        for (const std::string_view name : kind == FiberLayerName ? FiberColorNames : Names())
        {
          Copy(display, twin, name);
        }
      }
      AskForFrame(other);
    }
  }
  // Apply draws only the views that need an update.
  AskForFrame(view);
  plane->Update();
  if (plane->Layers().size() == 1 && plane->GetProperty("Crosshair")->IsValueDefault())
  {
    plane->CenterCrosshair();
  }
}

void BeforeSceneFrame(vtkSMViewProxy* scene)
{
  const std::vector<vtkSMPlaneViewProxy*> planes = PlanesBeside(scene);
  if (!planes.empty())
  {
    planes[0]->Update();
    vtkClientServerStream stream;
    stream << vtkClientServerStream::Invoke << VTKOBJECT(planes[0]) << "ShowIn" << VTKOBJECT(scene)
           << vtkClientServerStream::End;
    scene->GetSession()->ExecuteStream(scene->GetLocation(), stream);
  }
}

}

bool IsRasterLayer(vtkSMProxy* display)
{
  return Is(display, RasterLayerName);
}

bool IsLayer(vtkSMProxy* display)
{
  return IsRasterLayer(display) || Is(display, MeshLayerName) || Is(display, FiberLayerName);
}

std::vector<vtkSMPlaneViewProxy*> PlanesBeside(vtkSMViewProxy* view)
{
  vtkSMViewLayoutProxy* layout = vtkSMViewLayoutProxy::FindLayout(view);
  std::vector<vtkSMPlaneViewProxy*> planes;
  for (vtkSMViewProxy* other : layout ? layout->GetViews() : std::vector{ view })
  {
    if (auto* plane = vtkSMPlaneViewProxy::SafeDownCast(other))
    {
      planes.push_back(plane);
    }
  }
  std::ranges::stable_sort(
    planes, {}, [](vtkSMProxy* plane) { return vtkSMPropertyHelper(plane, "Plane").GetAsInt(); });
  return planes;
}

bool AskForFrame(vtkSMViewProxy* view)
{
  view->InvokeEvent(vtkCommand::UserEvent);
  return view->HasObserver(vtkCommand::UserEvent) != 0;
}

void LinkPlanes(vtkSMSessionProxyManager* proxies)
{
  ForProxiesOf(proxies, "views",
    [](vtkSMProxy* proxy)
    {
      auto* view = vtkSMViewProxy::SafeDownCast(proxy);
      if (IsPlane(view))
      {
        OnChanged(view, [view](std::string_view name) { OnViewChanged(view, name); });
      }
      else if (Is(view, "RenderView"))
      {
        Observe(
          view, vtkCommand::StartEvent, [view](void*) { BeforeSceneFrame(view); }, 2);
      }
    });
  ForProxiesOf(proxies, "representations",
    [](vtkSMProxy* display)
    {
      if (display->GetProperty("Input"))
      {
        OnChanged(display, [display](std::string_view name) { OnDisplayChanged(display, name); });
      }
    });
  const auto onMade = [](vtkSMProxy* display)
  {
    // A mesh takes no array from its input. The role of an image is not known yet.
    if (IsRasterLayer(display) || Is(display, MeshLayerName))
    {
      vtkSMPropertyHelper(display, "ColorArrayName")
        .SetInputArrayToProcess(vtkDataObject::POINT, "");
      vtkSMPropertyHelper(display, "LookupTable").RemoveAllValues();
    }
    return !Following::IsUnderWay();
  };
  WatchNewDisplays(proxies, { onMade, OnShown });
}

}
