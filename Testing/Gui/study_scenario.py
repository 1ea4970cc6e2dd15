"""What test_subjects.py does with a connectome and clusters inside the GUI."""

import numpy as np
from paraview import simple

import tomotract
from gui_user import click, main_window, visible, wait_until
from paraview_helpers import image_of
from paraview_user import add_filter, apply_button, begin
from qt import QAction, QPoint, QTableView, QWidget


def fiber_count(source):
    return source.GetDataInformation().GetNumberOfCells()


def click_row(row):
    table = wait_until(lambda: visible(QTableView, "pqSpreadSheetViewWidget"))[0]
    wait_until(lambda: table.model().rowCount() > row)
    click(table.viewport(), QPoint(60, table.rowViewportPosition(row) + 5))


def choose_fibers():
    begin(1400, 900)
    fibers = simple.FiberPhantom(NumberOfFibers=3000)
    simple.Show(fibers)
    add_filter("Fibers", "Cluster Fibers")
    clusters = simple.GetActiveSource()
    click(apply_button())
    click_row(2)
    counts = clusters.GetClientSideObject().GetOutputDataObject(1).GetColumnByName("Count")
    wait_until(lambda: fiber_count(clusters) == counts.GetValue(2))

    octants = image_of(np.arange(1, 9, dtype=np.uint8).reshape(2, 2, 2), [200] * 3, [-100] * 3)
    connectome = simple.Connectome(Input=fibers, Parcellation=octants)
    views = simple.GetViewsInLayout(tomotract.connectome_views(connectome))
    heat_map = next(view for view in views if view.InteractionMode == "2D")
    simple.SetActiveView(heat_map)
    simple.Render(heat_map)
    matrix = connectome.GetClientSideObject().GetOutputDataObject(1)
    count = matrix.GetValue(0, 3).ToInt()
    widest = max(visible(QWidget, "QVTKOpenGLNativeWidget"), key=QWidget.width)
    wait_until(lambda: heat_map.ViewSize[0] == widest.width())
    matrix = heat_map.GetActiveCamera().GetCompositeProjectionTransformMatrix(
        widest.width() / widest.height(), -1, 1)
    x, y, _, _ = matrix.MultiplyDoublePoint([1.5, -0.5, 0, 1])
    next(action for action in main_window().findChildren(QAction, "actionSelectSurfaceCells")
         if action.parent().isAncestorOf(widest)).trigger()
    click(widest, QPoint(int((1 + x) / 2 * widest.width()), int((1 - y) / 2 * widest.height())))
    wait_until(lambda: fiber_count(connectome) == count > 0)
