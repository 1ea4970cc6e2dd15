#pragma once

namespace tomotract::gui
{

/// Loads the toolbar's plugin if this process is ParaView's GUI, and otherwise does nothing.
void LoadToolbar();

}
