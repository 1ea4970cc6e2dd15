"""The color maps of scans, labels and groups in an ordinary view."""

import numpy as np
import pytest
from paraview import simple

import tomotract
from paraview_helpers import restore_state
from pictures import lit, make_view, picture
from planes import scan

pytestmark = pytest.mark.usefixtures("messages")
BALL = (np.linalg.norm(np.indices((24, 24, 24)) - 11.5, axis=0) < 9) * np.uint8(255)


def test_a_scan_is_gray_and_its_legend_has_plain_numbers(tmp_path):
    view = make_view()
    display = simple.Show(scan(tmp_path / "a.nii", BALL), view)
    assert list(display.LookupTable.RGBPoints) == [0, 0, 0, 0, 255, 1, 1, 1]
    display.SetScalarBarVisibility(view, True)
    form = simple.GetScalarBar(display.LookupTable, view).RangeLabelFormat
    assert (form % 255 if "%" in form else form.format(255.0)) == "255"


def test_colors_that_a_script_has_chosen_stay(tmp_path):
    colors = simple.GetColorTransferFunction("Intensity", RGBPoints=[0, 1, 0, 0, 1, 0, 1, 0])
    assert simple.Show(scan(tmp_path / "a.nii", BALL), make_view()).LookupTable == colors
    assert colors.RGBPoints[1:4] == [1, 0, 0]


@pytest.mark.parametrize("saved", ["", "state.pvsm", "state.py"])
def test_each_scan_has_its_own_map_and_the_first_that_of_intensity(tmp_path, saved):
    view = make_view()
    for name, values in (("t1", BALL), ("ct", BALL * np.float32(4))):
        simple.Show(scan(tmp_path / f"{name}.nii", values), view)
    if saved:
        restore_state(tmp_path / saved, saves_first=True)
    view = simple.GetRenderViews()[0]
    first, second = (simple.GetDisplayProperties(simple.FindSource(name), view)
                     for name in ("t1.nii", "ct.nii"))
    assert first.LookupTable == simple.GetColorTransferFunction("Intensity") != second.LookupTable
    assert (first.LookupTable.RGBPoints[-4], second.LookupTable.RGBPoints[-4]) == (255, 1020)


def test_another_array_of_a_later_scan_has_its_usual_map(tmp_path):
    view = make_view()
    simple.Show(scan(tmp_path / "a.nii", BALL), view)
    doubled = simple.Calculator(Input=scan(tmp_path / "b.nii", BALL), Function="2 * Intensity")
    display = simple.Show(doubled, view)
    for array, is_shared in (("Intensity", False), ("Result", True), ("Intensity", False)):
        simple.ColorBy(display, ("POINTS", array))
        assert (display.LookupTable == simple.GetColorTransferFunction(array)) == is_shared


@pytest.mark.parametrize("order", ["volume first", "slice first", "slice hidden", "planes"])
def test_a_window_leaves_the_volume_alone(tmp_path, order):
    source = scan(tmp_path / "a.nii", BALL)
    octree, view, flat = simple.BuildOctree(Input=source), make_view(), make_view()
    if order.startswith("slice"):
        section = simple.Show(source, flat, Visibility=int(order == "slice first"))
    volume = simple.Show(octree, view)
    if order == "volume first":
        section = simple.Show(simple.SliceOctree(Input=octree), flat)
    elif order == "planes":
        section = tomotract.three_planes([octree]).display(octree)
    view.ResetCamera()
    before = picture(view)
    assert lit(before).mean() > 0.05
    section.LookupTable.RescaleTransferFunction(300, 400)
    section.LookupTable.ScalarOpacityFunction.RescaleTransferFunction(300, 400)
    assert (picture(view) == before).all()
    first = section if order == "slice first" else volume
    assert first.LookupTable == simple.GetColorTransferFunction("Intensity")


def test_a_slice_of_labels_lists_those_that_it_has(tmp_path):
    colors = simple.Show(scan(tmp_path / "aseg.nii", BALL // 15), make_view()).LookupTable
    assert list(colors.Annotations) == ["17", "Left-Hippocampus"]
    assert np.allclose(np.multiply(colors.IndexedColors, 255), [220, 216, 20])


def test_groups_are_named_for_each_tractogram(sample_data):
    view = make_view()
    for name in ("afq_arcuate.trx", "small.trx"):
        source = simple.OpenDataFile(str(sample_data / "tracts" / name))
        display = simple.Show(source, view)
        simple.ColorBy(display, ("CELLS", "GroupId"))
        names = source.GetClientSideObject().GetOutputDataObject(0).GetFieldData().GetAbstractArray(
            "GroupNames")
        assert list(display.LookupTable.Annotations) == [
            text for row in range(names.GetNumberOfValues())
            for text in (str(row), names.GetValue(row))]
        assert display.LookupTable.InterpretValuesAsCategories
