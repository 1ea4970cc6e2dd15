#pragma once

#include "Representations/Slices/Core/Layer.h"

class vtkSMPlaneViewProxy;
class vtkSMProxy;

namespace tomotract::slices
{

/// As of the last FollowRole.
Role RoleOfLayer(vtkSMProxy* display);

/// Its source's or its file's, fit to be drawn.
std::string NameOfLayer(vtkSMProxy* display);

/// Asks the server what the display of an image or an octree shows. A scan or a map then gets a
/// color map that suits it, unless the user has changed the one that it has for that role.
void FollowRole(vtkSMProxy* display, vtkSMPlaneViewProxy* view);

}
