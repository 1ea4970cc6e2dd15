"""The volume among the other things in a view."""

import numpy as np
import pytest
from paraview import simple
from scipy.spatial.transform import Rotation

from paraview_helpers import arrays_of, image_of, output_of, polylines, set_display
from pictures import lit, picture, show_unlit
from rays import (assert_same, blobs, oblique_view, set_gray, set_maps, show_octree, show_volume,
                  view_from)

pytestmark = pytest.mark.usefixtures("messages")
VALUES = np.round(1000 * blobs()).astype(np.uint16)


def green_fog(view, **properties):
    """From z = 0 to 40, with an opacity of 0.05 for each unit."""
    display = show_volume(np.full((41, 60, 60), 500, np.uint16), view, RayStep=0.1,
                          ScalarOpacityUnitDistance=1, **properties)
    set_maps(display, [(0, 0, 1, 0), (1000, 0, 1, 0)], [(0, 0.05), (1000, 0.05)])
    return display


def red_plane(view, height, **properties):
    plane = simple.Plane(Origin=[0, 0, height], Point1=[60, 0, height], Point2=[0, 60, height])
    return simple.Show(plane, view, AmbientColor=[1, 0, 0], Ambient=1, Diffuse=0, **properties)


def view_from_above(**options):
    return view_from([0, 0, 1], np.array([30, 30, 20]), 20, size=(41, 41), **options)


@pytest.mark.parametrize("parallel", [False, True])
def test_opaque_geometry_ends_the_rays(parallel):
    view = view_from_above(parallel=parallel)
    green_fog(view)
    plane = red_plane(view, 0)
    for height in (-5, 10, 33, 45):
        set_display(plane, Position=[0, 0, height])
        through = 0.95 ** np.clip(40 - height, 0, 40)
        assert picture(view)[20, 20] / 255 == pytest.approx([through, 1 - through, 0], abs=2 / 255)


def test_a_view_of_several_dispatches_is_filled():
    view = view_from([0, 0, 1], np.array([30, 30, 20]), 20, size=(400, 400))
    green_fog(view).RayStep = 2
    assert abs(picture(view)[..., 1] - 255 * (1 - 0.95 ** 40)).max() < 3


@pytest.mark.parametrize("fxaa", [0, 1])
def test_fibers_end_the_rays(fxaa):
    view = view_from_above()
    view.UseFXAA = fxaa
    green_fog(view)
    fibers = simple.CompressFibers(Input=polylines([[[0, 30, 25], [60, 30, 25]]]))
    show_unlit(fibers, view, LineWidth=7)
    image = picture(view)
    assert image[20, 20] == pytest.approx([255 * 0.95 ** 15, 255 * (1 - 0.95 ** 15), 0], abs=2)
    assert image[5, 20] == pytest.approx([0, 255 * (1 - 0.95 ** 40), 0], abs=2)


@pytest.mark.parametrize("mode", ["Composite", "Isosurface"])
def test_translucent_geometry_shows_in_front_of_a_solid_and_not_behind(mode):
    view = view_from_above(parallel=False)
    green_fog(view, RayMode=mode, IsoValue=400).ScalarOpacityUnitDistance = 0.01
    plane = red_plane(view, 41, Opacity=0.4)
    assert picture(view)[20, 20] == pytest.approx([102, 153, 0], abs=2)
    set_display(plane, Position=[0, 0, -2])
    assert picture(view)[20, 20] == pytest.approx([0, 255, 0], abs=2)


@pytest.mark.parametrize("parallel", [False, True])
def test_a_volume_hides_one_that_is_behind_it(parallel):
    view = view_from([0, 0, 1], np.array([10, 10, 25]), 40, size=(21, 21), parallel=parallel)
    for height, color in ((0, (1, 0, 0)), (30, (0, 1, 0))):
        display = show_volume(np.full((20, 20, 20), 5, np.uint8), view, Position=[0, 0, height])
        simple.ColorBy(display, ("POINTS", None))
        display.DiffuseColor = color
    assert picture(view)[10, 10] == pytest.approx([0, 255, 0], abs=1)
    view.GetActiveCamera().Azimuth(180)
    assert picture(view)[10, 10] == pytest.approx([255, 0, 0], abs=1)


def test_a_screenshot_may_have_a_transparent_background(tmp_path):
    view = view_from_above()
    view.CameraParallelScale = 50
    green_fog(view)
    path = str(tmp_path / "fog.png")
    simple.SaveScreenshot(path, view, TransparentBackground=1)
    image = output_of(simple.PNGSeriesReader(FileNames=[path]))
    (pixels,) = arrays_of(image.GetPointData()).values()
    assert pixels[0, 3] == 0
    assert pixels[20 * 41 + 20] == pytest.approx([0, 255, 0, 255 * (1 - 0.95 ** 40)], abs=2)


def test_a_camera_inside_sees_only_what_is_before_it():
    view = view_from_above(parallel=False)
    green_fog(view)
    view.CameraPosition, view.CameraFocalPoint = [30, 30, 12], [30, 30, 0]
    assert picture(view)[20, 20, 1] == pytest.approx(255 * (1 - 0.95 ** 12), abs=3)


def test_the_image_and_the_actor_may_be_placed_anyhow():
    view = oblique_view(VALUES, parallel=False, size=(130, 120))
    display = show_volume(VALUES, view, RayMode="Maximum")
    set_gray(display, 0, 1000)
    expected = picture(view)
    display.Visibility = 0

    # The actor undoes what the image's own matrix does, far from the origin.
    turn = Rotation.from_euler("z", 40, degrees=True).as_matrix()
    origin = np.array([1e5, -2e5, 300])
    mirrored = image_of(VALUES[::-1].copy(), (2, 2, 2), origin + [0, 0, 88], turn * [1, 1, -1])
    show_octree(simple.BuildOctree(Input=mirrored), view, RayMode="Maximum", Scale=[0.5] * 3,
                Orientation=[0, 0, -40], Position=list(-turn.T @ origin / 2))
    assert lit(expected).mean() > 0.2
    assert (abs(picture(view) - expected) > 1).mean() < 0.002


@pytest.mark.parametrize("shape", [(1, 40, 40), (3, 3, 2500), (1, 1, 1)])
def test_thin_and_long_volumes(shape):
    values = np.broadcast_to(np.arange(shape[2], dtype=np.float32), shape).copy()
    last = shape[2] - 1
    view = view_from([0, 0, 1], np.array([last - 0.25, (shape[1] - 1) / 2, 0]), 0.2, size=(9, 9))
    set_gray(show_volume(values, view, RayMode="Maximum"), last - 1, last + 1)
    assert picture(view)[4, 4, 1] == pytest.approx(255 * (0.375 if last else 0.5), abs=1.5)


@pytest.mark.parametrize("cache", [100, 1])
def test_a_tiled_screenshot_is_the_large_picture(messages, cache):
    values = np.round(1000 * blobs((90, 120, 120))).astype(np.uint16)
    view = view_from([0.2, 0.1, 1], np.array([60, 60, 45]), 70, size=(180, 150), parallel=False)
    show_volume(values, view, Jitter=1, Shade=1, CacheSize=cache)
    whole = picture(view)
    view.ViewSize = [60, 50]
    assert (abs(picture(view, 3) - whole) > 2).mean() < 0.003
    assert len(messages.take()) == (cache == 1)


def test_two_views_and_a_selection_leave_each_other_alone():
    octree = simple.BuildOctree(Input=image_of(VALUES))
    views = [oblique_view(VALUES), oblique_view(VALUES)]
    for view in views:
        show_octree(octree, view)
    expected = picture(views[0])
    simple.SelectSurfaceCells(Rectangle=[0, 0, 100, 90], View=views[1])
    simple.Delete(views.pop(0))
    assert expected.any()
    assert_same(picture(views[0]), expected)
