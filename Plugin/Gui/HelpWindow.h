#pragma once

class QWidget;

namespace tomotract::gui
{

/// Shows the first of the pages that Tools/reference writes.
void ShowHelp(QWidget* window);

}
