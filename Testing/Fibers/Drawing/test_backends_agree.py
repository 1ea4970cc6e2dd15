"""The shaders decode, paint and draw what the C++ does."""

import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view
from paraview import simple
from scipy import ndimage

from paraview_helpers import polylines, random_walks
from pictures import BACKEND, information, lit, make_view, picture, show

pytestmark = pytest.mark.usefixtures("messages")


def strays(one, other):
    """As in the kit: the pixels for which the other has no like color within one pixel."""
    around = sliding_window_view(np.pad(other, [(1, 1), (1, 1), (0, 0)], "edge"), (3, 3), (0, 1))
    return (abs(around - one[..., None, None]).max(axis=2) > 6).all(axis=(2, 3))


def assert_like_cpu(view, display):
    display.FiberBackend = BACKEND
    actual = picture(view)
    assert information(display, "FiberBackendInUse") == BACKEND != "CPU"
    display.FiberBackend = "CPU"
    expected = picture(view)
    assert lit(expected).sum() > 2000
    runs = ndimage.label(strays(actual, expected) | strays(expected, actual), np.ones((3, 3)))[0]
    assert np.bincount(runs.ravel())[1:].max(initial=0) <= 4
    assert (runs > 0).sum() < 0.005 * lit(expected).sum()


@pytest.mark.parametrize("tolerance", [0.05, 0.01, 0.0001])
@pytest.mark.parametrize("distance", [110, 15])
def test_every_code_decodes_alike(tolerance, distance):
    view = make_view(400, 300)
    view.CameraPosition, view.CameraFocalPoint = [distance, 3, 4], [0, 0, 0]
    source = polylines(random_walks(150) + [np.zeros((1, 3)), np.zeros((0, 3))])
    assert_like_cpu(view, show(simple.CompressFibers(Input=source, Tolerance=tolerance), view))


@pytest.mark.parametrize("limit", [None, 1_300_000])
def test_paint_is_alike_however_buffers_are_split(monkeypatch, limit):
    if limit:
        monkeypatch.setenv("TOMOTRACT_MAX_BUFFER_BYTES", str(limit))
    view = make_view()
    source = simple.Calculator(Input=simple.FiberPhantom(NumberOfFibers=900), Function="coordsZ")
    display = show(source, view)
    for array in (("POINTS", "Result"), ("CELLS", "FiberId")):
        simple.ColorBy(display, array)
        assert_like_cpu(view, display)


def test_a_block_beyond_the_limit_falls_back_with_a_warning(monkeypatch, messages):
    monkeypatch.setenv("TOMOTRACT_MAX_BUFFER_BYTES", "50000")
    view = make_view()
    display = show(simple.FiberPhantom(NumberOfFibers=100), view)
    assert lit(picture(view)).any()
    messages.take_one("Warning", "50000 bytes")
    assert information(display, "FiberBackendInUse") == "CPU"


def test_a_software_driver_is_left_to_the_cpu():
    view = make_view()
    display = simple.Show(simple.FiberPhantom(NumberOfFibers=10), view)
    picture(view)
    assert information(display, "FiberBackendInUse") == "CPU"
