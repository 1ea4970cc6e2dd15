import csv

import numpy as np
import pytest
from paraview import simple

from paraview_helpers import peak_bytes_of, polylines, random_walks, tractogram_of

pytestmark = pytest.mark.usefixtures("messages")


def rows_of(view, folder):
    simple.ExportView(str(folder / "rows.csv"), view=view)
    with open(folder / "rows.csv") as file:
        return list(csv.DictReader(file))


def test_information_has_counts_bounds_and_arrays():
    phantom = simple.FiberPhantom(NumberOfFibers=300)
    fibers = tractogram_of(phantom)
    info = phantom.GetDataInformation()
    assert (info.GetNumberOfCells(), info.GetNumberOfPoints()) == (300, len(fibers.points))
    bounds = np.stack([fibers.points.min(axis=0), fibers.points.max(axis=0)], axis=1)
    np.testing.assert_array_equal(info.GetBounds(), bounds.ravel())
    assert phantom.CellData["FiberId"].GetRange() == (0, 299)
    assert phantom.FieldData["TotalPoints"].GetRange()[0] == len(fibers.points)
    assert 1 < 1024 * info.GetMemorySize() / len(fibers.points) < 2


def test_spreadsheet_lists_fibers_without_expanding_them(tmp_path):
    phantom = simple.FiberPhantom(NumberOfFibers=30000)
    phantom.UpdatePipeline()
    view = simple.CreateView("SpreadSheetView")
    rows = []

    def inspect():
        simple.Show(phantom, view)
        rows.extend(rows_of(view, tmp_path))

    assert peak_bytes_of(inspect) < 2 * phantom.GetDataInformation().GetNumberOfPoints()
    assert view.FieldAssociation == "Cell Data"
    assert [int(row["FiberId"]) for row in rows] == list(range(30000))


def test_spreadsheet_lists_points_with_their_positions(tmp_path):
    fibers = random_walks(4)
    heights = np.concatenate(fibers)[:, 2]
    source = polylines(fibers, point_arrays={"Height": heights})
    view = simple.CreateView("SpreadSheetView")
    simple.Show(simple.CompressFibers(Input=source), view)
    rows = rows_of(view, tmp_path)
    for column in ("Height", "Points_2"):
        np.testing.assert_allclose([float(row[column]) for row in rows], heights, atol=0.01)


def test_spreadsheet_says_when_it_lists_only_some_points(messages):
    view = simple.CreateView("SpreadSheetView")
    simple.Show(simple.FiberPhantom(NumberOfFibers=4000), view)
    view.FieldAssociation = "Point Data"
    view.Update()
    view.StillRender()
    messages.take_one("Warning", "first 2000000")
    assert view.GetClientSideObject().GetNumberOfRows() == 2000000


def test_showing_coloring_and_selecting_do_not_expand():
    view = simple.CreateRenderView(ViewSize=[300, 300])
    simple.Show(simple.FiberPhantom(NumberOfFibers=10), view)
    simple.Render(view)
    phantom = simple.FiberPhantom(NumberOfFibers=60000)
    phantom.UpdatePipeline()

    def look():
        simple.ColorBy(simple.Show(phantom, view), ("CELLS", "Length"))
        simple.Render(view)
        simple.SelectSurfaceCells(Rectangle=[100, 100, 200, 200], View=view)
        simple.Render(view)

    assert peak_bytes_of(look) < phantom.GetDataInformation().GetNumberOfPoints()
