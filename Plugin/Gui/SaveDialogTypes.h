#pragma once

class QObject;

namespace tomotract::gui
{

/// Has the dialog of Save Data list the natural type of our data first, and start with it until the
/// user has saved another. It lists no type that fails on a scan, and ends no name in a bare ".gz".
void ArrangeSaveDialogs(QObject* parent);

}
