#pragma once

class vtkSMSessionProxyManager;

namespace tomotract::stock
{

/// A filter's hint TranslucentPart names an output that comes and goes with its first one.
void WatchTranslucentParts(vtkSMSessionProxyManager* proxies);

}
