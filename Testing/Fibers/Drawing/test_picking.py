import numpy as np
import pytest
from paraview import servermanager, simple

from paraview_helpers import arrays_of, output_of, peak_bytes_of, polylines, set_properties
from pictures import BACKEND, flat_view, information, lit, make_view, picture, show, show_unlit

pytestmark = pytest.mark.usefixtures("messages")


def ladder():
    """Fiber n is on the pixel row 10 n + 5, and a tenth one lies behind the fourth."""
    lines = [np.linspace([0, 10 * row + 5.5, 0], [100, 10 * row + 5.5, 0], 90) for row in range(9)]
    lines.append(lines[3] - [0, 0, 20])
    heights = np.concatenate(lines)[:, 1]
    return simple.CompressFibers(Input=polylines(lines, point_arrays={"Height": heights}))


def select(source, view, rectangle):
    simple.SetActiveSource(source)
    simple.ClearSelection(source)
    simple.Render(view)
    simple.SelectSurfaceCells(Rectangle=rectangle, View=view)
    return simple.ExtractSelectedFibers(Input=source)


def ids_of(source):
    return list(arrays_of(output_of(source).GetCellData())["FiberId"])


def pick_subset(source, ids):
    # SelectIDs shows the source in the active view.
    scratch = make_view()
    simple.SelectIDs(IDs=[part for cell in ids for part in (-1, cell)], FieldType="CELL",
                     Source=source)
    subset = simple.ExtractSelectedFibers(Input=source)
    subset.UpdatePipeline()
    simple.ClearSelection(source)
    simple.Delete(scratch)
    return subset


def test_click_and_drag_select_the_visible_fibers():
    view = flat_view()
    source = ladder()
    display = show(source, view, Opacity=0.5)
    assert ids_of(select(source, view, [50, 75, 50, 75])) == [7]
    assert ids_of(select(source, view, [20, 20, 30, 50])) == [2, 3, 4]
    display.FiberCut = "Plane"
    set_properties(display.FiberCut, Origin=[0, 0, -5], Normal=[0, 0, 1])
    assert ids_of(select(source, view, [20, 20, 30, 50])) == [9]


def test_a_surface_in_front_shields_fibers():
    view = flat_view()
    source = ladder()
    show(source, view)
    simple.Show(simple.Plane(Origin=[0, 0, 5], Point1=[100, 0, 5], Point2=[0, 60, 5]), view)
    assert ids_of(select(source, view, [20, 0, 30, 58])) == []
    assert ids_of(select(source, view, [20, 62, 30, 99])) == [6, 7, 8]


def test_a_subset_is_drawn_painted_and_picked_as_its_own_cells():
    source = ladder()
    whole, part = flat_view(), flat_view()
    subset = pick_subset(source, [1, 4, 8])
    displays = show_unlit(source, whole), show_unlit(subset, part)
    for array in (None, ("CELLS", "FiberId"), ("POINTS", "Height")):
        for display in displays:
            display.FiberColoring = "Per Fiber"
            if array:
                simple.ColorBy(display, array)
        expected = picture(whole)
        expected[np.setdiff1d(range(100), [15, 45, 85])] = 0
        np.testing.assert_array_equal(picture(part), expected)
    assert ids_of(select(subset, part, [20, 40, 30, 99])) == [4, 8]


def test_another_subset_uploads_no_fiblets():
    source = simple.FiberPhantom(NumberOfFibers=100)
    subsets = [pick_subset(source, ids) for ids in ([1, 2, 3], [50, 60])]
    view = make_view()
    display = show(source, view)
    before = information(display, "FibletUploads")
    for subset in subsets:
        show(subset, view)
        picture(view)
    assert information(display, "FibletUploads") - before == (0 if BACKEND == "CPU" else 1)


def test_selected_fibers_are_shaded_tubes_until_the_selection_is_cleared():
    view = flat_view()
    source = ladder()
    show(source, view)
    before = picture(view)
    select(source, view, [50, 75, 50, 75])
    across = picture(view)[71:80, 50]
    assert list(lit(across[None])[0]) == [False] + [True] * 7 + [False]
    assert (across[1:8, 0] > across[1:8, 1] + 30).all() and (across[1:8, 2] > across[1:8, 1]).all()
    assert across[4, 0] > 1.5 * across[1, 0]
    simple.ClearSelection(source)
    np.testing.assert_array_equal(picture(view), before)


def test_selecting_through_takes_hidden_fibers_too():
    view = flat_view()
    source = ladder()
    show(source, view)
    simple.Render(view)
    simple.SelectCellsThrough(Rectangle=[20, 20, 30, 50], View=view)
    assert ids_of(simple.ExtractSelectedFibers(Input=source)) == [2, 3, 4, 9]
    simple.SelectPointsThrough(Rectangle=[20, 60, 30, 70], View=view)
    assert ids_of(simple.ExtractSelectedFibers(Input=source)) == [6]


def test_a_query_selects_too():
    make_view()
    source = simple.FiberPhantom(NumberOfFibers=200)
    lengths = arrays_of(output_of(source).GetCellData())["Length"]
    for inverted in (False, True):
        simple.QuerySelect(QueryString="Length > 90", FieldType="CELL", Source=source,
                           InsideOut=inverted)
        expected = np.flatnonzero((lengths > 90) != inverted)
        assert 0 < len(expected) < 200
        assert ids_of(simple.ExtractSelectedFibers(Input=source)) == list(expected)


def test_the_spreadsheet_lists_the_selected_rows():
    view = flat_view()
    source = ladder()
    show(source, view)
    select(source, view, [20, 20, 30, 50])
    sheet = simple.CreateView("SpreadSheetView")
    simple.Show(source, sheet)
    set_properties(sheet, FieldAssociation="Cell Data", SelectionOnly=1)
    sheet.StillRender()
    table = sheet.GetClientSideObject()
    assert [table.GetValueByName(row, "FiberId").ToInt()
            for row in range(table.GetNumberOfRows())] == [2, 3, 4]


def test_selecting_and_listing_take_no_memory_for_each_point():
    view = make_view()
    warm = simple.FiberPhantom(NumberOfFibers=10)
    show(warm, view)
    select(warm, view, [0, 0, 239, 199])
    picture(view)
    simple.Hide(warm, view)
    source = simple.FiberPhantom(NumberOfFibers=40000)
    show(source, view, FiberBackend="CPU")
    picture(view)

    def work():
        assert len(ids_of(select(source, view, [0, 0, 239, 199]))) > 3000
        picture(view)
        extracted = servermanager._getPyProxy(source.SMProxy.GetSelectionOutput(0))
        assert extracted.GetDataInformation().GetNumberOfCells() > 3000

    assert peak_bytes_of(work) < source.GetDataInformation().GetNumberOfPoints()


def test_other_data_is_selected_as_ever():
    view = flat_view()
    plane = simple.Plane(Origin=[0, 0, 0], Point1=[100, 0, 0], Point2=[0, 100, 0], XResolution=10)
    simple.Show(plane, view)
    simple.Render(view)
    simple.SelectSurfaceCells(Rectangle=[25, 50, 45, 51], View=view)
    extracted = servermanager._getPyProxy(plane.SMProxy.GetSelectionOutput(0))
    assert list(arrays_of(output_of(extracted).GetCellData())["vtkOriginalCellIds"]) == [2, 3, 4]
