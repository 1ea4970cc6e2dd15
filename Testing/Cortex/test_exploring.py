"""The module `tomotract`, on a ball."""

import os
import subprocess

import numpy as np
import pytest
from paraview import simple

import tomotract
from ball_brain import (CENTER, PEAKS, RADIUS, SAG, cross_on_screen, look, make_scene, on_ball,
                        pixel_of)
from paraview_helpers import restore_state
from pictures import lit, make_view, picture


@pytest.fixture
def view(messages):
    view = make_view()
    look(view)
    return view


@pytest.fixture
def display(view, tmp_path):
    return simple.Show(make_scene(tmp_path)[0], view)


@pytest.mark.parametrize("share", [0, 0.001, 1 / 3, 1])
def test_picks_what_is_at_a_pixel(view, display, share):
    tomotract.set_perspective(share, view)
    for area, peak in PEAKS.items():
        assert tomotract.select_area_at(display, *pixel_of(view, peak)) == area
        assert display.SelectedArea == area
    assert tomotract.select_area_at(display, 2, 2) == 0
    assert display.SelectedArea == 0

    place = on_ball(-1, 0.2, 0.3)
    point = tomotract.move_point_to(display, *pixel_of(view, place))
    assert point == pytest.approx(place, abs=2 * SAG)
    assert tomotract.move_point_to(display, 2, 2) is None
    assert tuple(display.SurfacePoint) == point
    assert display.ShowPointLight and display.RulerTarget == "Surface Point"


def test_the_ruler_ends_at_the_nearest_point_or_the_chosen_one(view, display):
    assert np.isnan(tomotract.ruler_length(display))
    for area, peak in PEAKS.items():
        display.SelectedArea = area
        assert tomotract.ruler_length(display) == pytest.approx(
            RADIUS - np.linalg.norm(peak - CENTER), abs=SAG)
    place = on_ball(-1, -0.3, 0.5)
    tomotract.move_point_to(display, *pixel_of(view, place))
    assert tomotract.ruler_length(display) == pytest.approx(
        np.linalg.norm(place - PEAKS[3]), abs=2 * SAG)


def test_a_moved_brain_is_picked_and_kept_in_size(view, display):
    display.Position, display.Orientation = [60, 10, -5], [90, 0, 0]
    display.Origin, display.Scale = CENTER, [0.5] * 3

    def moved(place):
        x, y, z = (place - CENTER) / 2
        return CENTER + [x + 60, 10 - z, y - 5]

    before = cross_on_screen(view, moved(CENTER))
    tomotract.set_perspective(0.8, view)
    assert cross_on_screen(view, moved(CENTER)) == pytest.approx(before)
    assert tomotract.select_area_at(display, *pixel_of(view, moved(PEAKS[2]))) == 2
    place = on_ball(-1, 0.2, 0.3)
    assert tomotract.move_point_to(display, *pixel_of(view, moved(place))) == pytest.approx(
        place, abs=2 * SAG)


def test_a_display_is_picked_in_its_own_view(view, display):
    other = make_view(100, 300)
    simple.SetActiveView(other)
    assert tomotract.select_area_at(display, *pixel_of(view, PEAKS[1])) == 1
    with pytest.raises(ValueError, match="not in the view"):
        tomotract.select_area_at(display, 5, 5, other)


def test_perspective_keeps_the_size_at_the_center(view, display):
    before = cross_on_screen(view)
    for share, degrees in ((1, 90), (0, None), (0.5, 45), (0.001, 1), (1 / 3, 30)):
        tomotract.set_perspective(share, view)
        assert view.CameraParallelProjection == (degrees is None)
        assert degrees is None or view.CameraViewAngle == pytest.approx(degrees)
        assert cross_on_screen(view) == pytest.approx(before)
    assert list(view.CameraPosition) == pytest.approx(CENTER + [-330, 25, 20])


@pytest.mark.parametrize("share", [0, 0.001, 0.5, 1])
def test_the_picture_has_the_outline_of_the_ball(view, display, share):
    view.CameraPosition, view.CameraFocalPoint = CENTER + [-400, 0, 0], CENTER + [100, 0, 0]
    view.Background = [0, 0, 0]
    display.CortexOpacity, display.ShowLabels = 1, 0
    tomotract.set_perspective(share, view)
    half_height = 400 * np.tan(np.radians(15))
    # The cone that touches the ball is wider at the center than the ball is.
    sine = RADIUS / half_height * np.tan(np.radians(max(90 * share, 1) / 2))
    expected = RADIUS / np.sqrt(1 - sine**2) * view.ViewSize[1] / 2 / half_height
    assert np.sqrt(lit(picture(view)).sum() / np.pi) == pytest.approx(expected, abs=1.5)


def test_parallel_projection_from_inside_clips_nothing(view, display):
    view.CameraPosition, view.CameraFocalPoint = CENTER + [-20, 0, 0], CENTER
    tomotract.set_perspective(0, view)
    place = on_ball(-1, 0.02, 0.03)
    assert tomotract.move_point_to(display, *pixel_of(view, place)) == pytest.approx(
        place, abs=2 * SAG)


def test_without_a_brain_the_focal_point_keeps_its_size(view):
    focus = np.array(view.CameraFocalPoint)
    before = cross_on_screen(view, focus)
    simple.SetActiveView(view)
    tomotract.set_perspective(0.9)
    assert view.CameraViewAngle == pytest.approx(81)
    assert cross_on_screen(view, focus) == pytest.approx(before)


@pytest.mark.parametrize("name, share", [("state.pvsm", 0), ("state.pvsm", 0.8), ("state.py", 0.8)])
def test_a_state_file_keeps_it_all(view, display, tmp_path, name, share):
    tomotract.set_perspective(share, view)
    tomotract.select_area_at(display, *pixel_of(view, PEAKS[2]))
    point = tomotract.move_point_to(display, *pixel_of(view, on_ball(-1, 0.2, 0.3)))
    cross = cross_on_screen(view)

    restore_state(tmp_path / name, saves_first=True)
    (view,) = simple.GetRenderViews()
    (display,) = (shown for shown in view.Representations if hasattr(shown, "SelectedArea"))
    assert view.CameraParallelProjection == (share == 0)
    assert share == 0 or view.CameraViewAngle == pytest.approx(90 * share)
    assert cross_on_screen(view) == pytest.approx(cross)
    assert display.SelectedArea == 2 and display.ShowPointLight
    assert tomotract.ruler_length(display) == pytest.approx(np.linalg.norm(point - PEAKS[2]))


def test_wrong_calls_say_why(view, display):
    for share in (-0.1, 1.1, np.nan):
        with pytest.raises(ValueError, match="from 0 to 1"):
            tomotract.set_perspective(share, view)
    with pytest.raises(ValueError, match="render view"):
        tomotract.set_perspective(0, simple.CreateView("SpreadSheetView"))
    with pytest.raises(ValueError, match="240 by 200"):
        tomotract.select_area_at(display, 240, 10)
    for wrong in (display.Input, simple.Show(simple.Sphere(), view)):
        with pytest.raises(ValueError, match="Hybrid Brain"):
            tomotract.ruler_length(wrong)


def test_pvpython_needs_neither_qt_nor_a_display():
    script = ("from paraview.simple import BrainScene; import tomotract; "
              "print(open('/proc/self/maps').read())")
    environment = {key: value for key, value in os.environ.items() if key != "DISPLAY"}
    libraries = subprocess.check_output(["pvpython", "-c", script], env=environment, text=True)
    assert "Tomotract.so" in libraries and "libQt" not in libraries
