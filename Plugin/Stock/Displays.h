#pragma once

class vtkSMSessionProxyManager;

namespace tomotract::stock
{

/// Every stock display of lines or surfaces offers our types too. From now on, this
///
/// - starts one of fiblets as Fiblets, and one that would expand much as an outline;
/// - keeps our properties out of states and traces while a display does not use them, so that those
///   open without the plugin;
/// - gives them back to a display that comes from such a state.
void WatchStockDisplays(vtkSMSessionProxyManager* proxies);

}
