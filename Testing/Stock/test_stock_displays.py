"""Stock representations of our data."""

import numpy as np
import pytest
from paraview import simple

from equivalents import blob, fiblets, octree, scan_of, structured, turned
from paraview_helpers import set_properties
from pictures import lit, make_view, picture, share_apart

pytestmark = pytest.mark.usefixtures("messages")


def picture_of(source, representation, **properties):
    view = make_view(120, 100)
    view.CameraPosition, view.CameraFocalPoint = [-40, -30, 25], [0, 0, 2]
    display = simple.Show(source, view)
    display.ColorArrayName = ["POINTS", ""]
    display.Representation = representation
    set_properties(display, **properties)
    return picture(view)


@pytest.mark.parametrize("grouped", [False, True])
def test_the_outline_of_an_oblique_scan(tmp_path, grouped):
    scan = scan_of(tmp_path / "a.nii", blob(), turned(0.3))
    expected = picture_of(structured(scan), "Outline")
    shown = picture_of(simple.GroupDatasets(Input=[scan]) if grouped else scan, "Outline")
    assert lit(expected).sum() > 100
    assert share_apart(shown, expected) < 0.15


@pytest.mark.parametrize("make", [fiblets, octree])
def test_surface_shows_the_data_and_not_a_box(tmp_path, make):
    ours, equivalent = make(tmp_path)
    expected = picture_of(equivalent, "Surface")
    assert lit(expected).sum() > 50
    np.testing.assert_array_equal(picture_of(simple.GroupDatasets(Input=[ours]), "Surface"),
                                  expected)


def test_what_a_stock_filter_passes_on_is_not_expanded_unasked():
    view = make_view()
    phantom = simple.FiberPhantom(NumberOfFibers=3000)
    assert simple.Show(simple.PassArrays(Input=phantom), view).Representation == "Fiblets"
    assert simple.Show(simple.GroupDatasets(Input=[phantom]), view).Representation == "Outline"
    assert simple.Show(simple.Sphere(), view).Representation == "Surface"


def volume_of(scan, mode):
    """Opaque at every value, so that only NaN can make it clear."""
    view = make_view(120, 100)
    view.CameraPosition, view.CameraFocalPoint = [10, 10, 120], [10, 10, 0]
    view.CameraViewUp = [0, 1, 0]
    display = simple.Show(scan, view)
    simple.ColorBy(display, ("POINTS", "Intensity"))
    display.Representation = "Volume"
    display.VolumeRenderingMode = mode
    display.LookupTable.RGBPoints = [0, 1, 1, 1, 10, 1, 1, 1]
    display.ScalarOpacityFunction.Points = [0, 1, 0.5, 0, 10, 1, 0.5, 0]
    return lit(picture(view))


@pytest.mark.parametrize("mode", ["Smart", "Ray Cast Only"])
def test_a_volume_is_clear_where_it_is_nan(tmp_path, mode):
    values = 1 + blob((20, 20, 20))
    part = volume_of(scan_of(tmp_path / "part.nii", values[:10], np.eye(4)), "Smart")
    values[10:] = np.nan
    shown = volume_of(scan_of(tmp_path / "nan.nii", values, np.eye(4)), mode)
    assert part.sum() > 400
    assert (shown != part).sum() < 0.2 * part.sum()


def test_an_oblique_volume_is_in_its_place_in_every_mode(tmp_path):
    scan = scan_of(tmp_path / "a.nii", 1 + blob((20, 14, 8)), turned())
    expected = volume_of(scan, "Smart")
    assert expected.sum() > 400
    assert (volume_of(scan, "Ray Cast Only") != expected).sum() < 0.05 * expected.sum()
