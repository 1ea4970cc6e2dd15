#pragma once

class QMainWindow;

namespace tomotract::gui
{

/// For the tables of filters with the hint RowsArePlaces: choosing a row moves the crosshair of the
/// three planes there, and moving that onto a pore or a grain chooses its row.
void LinkRowsToPlanes(QMainWindow* window);

}
