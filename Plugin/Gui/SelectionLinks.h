#pragma once

class QObject;

namespace tomotract::gui
{

/// With the hint <SelectionSets property array column>, what is selected in a filter's further
/// outputs sets one of its properties, at once.
void LinkSelectionsToProperties(QObject* owner);

}
