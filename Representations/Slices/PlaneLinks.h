#pragma once

#include <vector>

class vtkSMPlaneViewProxy;
class vtkSMProxy;
class vtkSMSessionProxyManager;
class vtkSMViewProxy;

/// The plane views of one layout have one crosshair and the same layers. Its 3D views have the same
/// fibers and meshes. Each view holds its own copy of all that, so a state needs nothing more.
namespace tomotract::slices
{

constexpr const char* RasterLayerName = "PlaneLayerRepresentation";
constexpr const char* MeshLayerName = "PlaneOutlineRepresentation";
constexpr const char* FiberLayerName = "TractogramRepresentation";

bool IsLayer(vtkSMProxy* display);
bool IsRasterLayer(vtkSMProxy* display);

/// Those of its layout, perhaps with the view itself. The first has the legends and the notices.
std::vector<vtkSMPlaneViewProxy*> PlanesBeside(vtkSMViewProxy* view);

/// A GUI observes vtkCommand::UserEvent on the view for this, and draws when it is idle. False if
/// none does.
bool AskForFrame(vtkSMViewProxy* view);

void LinkPlanes(vtkSMSessionProxyManager* proxies);

}
