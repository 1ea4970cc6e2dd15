#pragma once

class vtkSMSessionProxyManager;

namespace tomotract::stock
{

/// Shows a map on a cortex as Cortex/OverlayFields.h says: in color from its threshold on, over
/// gray sulci. The colors are set anew when that scale changes, and else are the user's.
void WatchOverlayColors(vtkSMSessionProxyManager* proxies);

}
