#pragma once

#include "Common/Core/Monitor.h"
#include "Representations/Engine/GlScope.h"

class vtkRenderWindow;

namespace tomotract::octree
{

/// Passes the progress of a frame in `window` on to `report`, once the frame has taken long.
Monitor FrameMonitor(
  vtkRenderWindow* window, const GlScope& scope, const std::function<void(double)>& report);

}
