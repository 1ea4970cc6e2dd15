#pragma once

class vtkSMSessionProxyManager;

namespace tomotract::stock
{

/// Gives a new display the values in its filter's hint <FirstDisplay port>. Each <Value name is>
/// there is for a property of the display, or else of its color map, with blanks between elements.
void WatchFirstDisplays(vtkSMSessionProxyManager* proxies);

}
