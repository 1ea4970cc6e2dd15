import numpy as np
import pytest
from paraview import simple

from paraview_helpers import polylines, tractogram_of
from pictures import flat_view, information, last_frame, lit, make_view, picture, show

pytestmark = pytest.mark.usefixtures("messages")


def twin_views(source, make=make_view, **properties):
    views = make(), make()
    displays = [show(source, view, FiberCulling=culling, **properties)
                for culling, view in enumerate(views)]
    return views, displays


def assert_same_pictures(views):
    plain, culled = map(picture, views)
    assert lit(plain).mean() > 0.1
    np.testing.assert_array_equal(culled, plain)


def test_culling_changes_no_pixel():
    views, displays = twin_views(simple.FiberPhantom(NumberOfFibers=1500),
                                 lambda: make_view(120, 100))
    moves = [lambda camera: None, lambda camera: camera.Azimuth(1),
             lambda camera: camera.Azimuth(60), lambda camera: camera.SetPosition(20, 5, 10),
             lambda camera: camera.Yaw(60)]
    for move in moves:
        for view in views:
            move(view.GetActiveCamera())
        assert_same_pictures(views)
    plain, culled = (information(display, "FibletsDrawn") for display in displays)
    assert 0 < culled < plain / 3


def test_culling_long_steps_changes_no_sample():
    fibers = tractogram_of(simple.FiberPhantom(NumberOfFibers=1000))
    thinned = [fiber[::14] for fiber in np.split(fibers.points, np.cumsum(fibers.counts)[:-1])]
    views, displays = twin_views(simple.CompressFibers(Input=polylines(thinned)),
                                 lambda: make_view(60, 50))
    for degrees in (0, 1, 70):
        for view in views:
            view.UseFXAA = 1
            view.GetActiveCamera().Azimuth(degrees)
        assert_same_pictures(views)
    for view in views:
        view.GetActiveCamera().Azimuth(1)
    assert_same_pictures(views)
    plain, culled = (information(display, "FibletsDrawn") for display in displays)
    assert 0 < culled < plain


def test_a_draft_of_many_fibers_has_fewer_and_the_same_look(monkeypatch):
    monkeypatch.setenv("TOMOTRACT_FRAME_MILLISECONDS", "1")
    starts = np.random.default_rng(1).uniform([0, 0, -9], [100, 100, 9], (45000, 1, 3))
    view = flat_view()
    display = show(simple.CompressFibers(Input=polylines(starts + [[0, 0, 0], [6, 6, 0]])), view,
                   FiberCulling=0)
    still = picture(view)
    view.InteractiveRender()
    assert 5000 < information(display, "FibletsDrawn") < 12000
    assert last_frame(view).mean() == pytest.approx(still.mean(), rel=0.15)
    np.testing.assert_array_equal(picture(view), still)


def test_a_wall_hides_what_is_behind_it_until_the_camera_turns():
    def sheet(z, margin):
        return [np.linspace([margin, y + 0.5, z], [100 - margin, y + 0.5, z], 20)
                for y in range(margin, 100 - margin)]

    source = simple.CompressFibers(Input=polylines(sheet(-30, 30) + sheet(0, -2)))
    views, displays = twin_views(source, flat_view, FiberColoring="Per Fiber")
    for _ in range(3):
        for view in views:
            view.GetActiveCamera().Azimuth(0.01)
        assert_same_pictures(views)
    assert information(displays[0], "FibletsDrawn") == 144
    assert 100 <= information(displays[1], "FibletsDrawn") <= 104
    for view in views:
        view.GetActiveCamera().Azimuth(180)
    assert_same_pictures(views)


def test_fibers_at_one_depth_do_not_flicker():
    random = np.random.default_rng(1)
    flat = [random.uniform([-100, 0, 0], [200, 100, 0], (2, 3)) for _ in range(300)]
    views, _ = twin_views(simple.CompressFibers(Input=polylines(flat)), flat_view,
                          FiberColoring="Per Fiber")
    for x in (-50, 150, 50):
        for view in views:
            view.CameraPosition, view.CameraFocalPoint = [x, 50, 500], [x, 50, 0]
        assert_same_pictures(views)


def test_only_a_moving_camera_gets_a_coarser_frame():
    view = make_view(100, 80)
    show(simple.FiberPhantom(NumberOfFibers=300), view)
    still = picture(view)
    view.InteractiveRender()
    moving = last_frame(view)
    assert (moving != still).any()
    assert lit(moving).sum() == pytest.approx(lit(still).sum(), rel=0.05)
    np.testing.assert_array_equal(picture(view), still)
