"""What test_subjects.py does with pores and grains inside the GUI."""

import numpy as np
from paraview import simple

import tomotract
from gui_user import click, visible, wait_until
from paraview_user import add_filter, apply_button, begin
from qt import QModelIndex, QPoint, QTableView


def chosen_row(source):
    chosen = source.SMProxy.GetSelectionInput(1)
    return chosen and chosen.GetProperty("Input").GetProxy(0).GetProperty("IDs").GetElement(1)


def rows_and_planes():
    begin(1400, 900)
    for label, scan in (
            ("Find Pores", simple.CTPhantom(Dimensions=[64] * 3, NumberOfPores=5, PoreRadius=3)),
            ("Watershed Segmentation", simple.CTPhantom(Dimensions=[64] * 3, Part="Grains"))):
        simple.SetActiveSource(scan)
        planes = tomotract.three_planes(scan)
        add_filter("Materials", label)
        source = simple.GetActiveSource()
        click(apply_button())
        table = wait_until(lambda: visible(QTableView, "pqSpreadSheetViewWidget"))[0]
        centers = np.asarray(
            source.GetClientSideObject().GetOutputDataObject(1).GetColumnByName("Center"))
        wait_until(lambda: table.model().rowCount() == len(centers))
        click(table.viewport(), QPoint(60, table.rowViewportPosition(1) + 5))
        wait_until(lambda: np.allclose(planes.position, centers[1]))
        planes.position = centers[-1] + 0.5
        wait_until(lambda: chosen_row(source) == len(centers) - 1)
        wait_until(lambda: table.selectionModel().isRowSelected(len(centers) - 1, QModelIndex()))
        assert np.allclose(planes.position, centers[-1] + 0.5)
        assert table.rowAt(table.viewport().height() // 2) > 1
