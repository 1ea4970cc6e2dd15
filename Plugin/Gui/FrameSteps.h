#pragma once

class QObject;

namespace tomotract::gui
{

/// For as long as `owner` lives, a still frame that the GUI itself asks for is drawn in steps,
/// between which it answers the user. Those of scripts, screenshots and animations stay complete.
void RefineInSteps(QObject* owner);

}
