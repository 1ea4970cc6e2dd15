#pragma once

class QObject;

namespace tomotract::gui
{

/// Has the dialog of Save Data list the natural type of our data first, and start with it until the
/// user has saved another. It also keeps that dialog from ending a name in a bare ".gz".
void ArrangeSaveDialogs(QObject* parent);

}
