"""Fiblets behave in a view as stock lines do."""

import numpy as np
import pytest
from paraview import simple

from paraview_helpers import polylines, random_walks, set_display
from pictures import flat_view, lit, make_view, picture, share_apart, show, show_unlit

pytestmark = pytest.mark.usefixtures("messages")


def assert_like_stock(view, fiblets, **placement):
    ours = show_unlit(fiblets, view, FiberColoring="Solid", **placement)
    actual = picture(view)
    ours.Visibility = 0
    stock = simple.Show(simple.DecodeFibers(Input=fiblets), view, Ambient=1, Diffuse=0)
    set_display(stock, **placement)
    expected = picture(view)
    assert (expected == 255).all(axis=2).sum() > 1000
    assert share_apart(actual, expected) < 0.05
    stock.Visibility = 0


@pytest.mark.parametrize("parallel", [0, 1])
def test_same_pixels_as_stock_lines_around_a_sphere(parallel):
    view = make_view()
    view.CameraParallelProjection, view.CameraParallelScale = parallel, 90
    simple.Show(simple.Sphere(Radius=45), view, DiffuseColor=[0, 0, 0], AmbientColor=[0, 0, 0])
    assert_like_stock(view, simple.FiberPhantom(NumberOfFibers=100))


def test_the_actor_s_transform():
    assert_like_stock(make_view(), simple.FiberPhantom(NumberOfFibers=100), Position=[5, 20, -10],
                      Scale=[1, -0.5, 1.3], Orientation=[30, 10, 50], Origin=[3, 4, 5])


def test_the_camera_inside_the_fibers():
    view = make_view()
    view.CameraPosition = [22, -10, 12]
    assert_like_stock(view, simple.FiberPhantom(NumberOfFibers=300))


def test_data_far_from_zero_looks_as_it_does_near_zero():
    images = []
    for shift in (0, 3e8):
        view = make_view()
        view.CameraPosition, view.CameraFocalPoint = [shift - 100, 0, 0], [shift, 0, 0]
        fibers = [fiber + [shift, 0, 0] for fiber in random_walks(60)]
        show_unlit(polylines(fibers, dtype=np.float64), view, FiberColoring="Per Fiber")
        images.append(picture(view))
    assert lit(images[0]).sum() > 1000 and share_apart(*images) < 0.05


def test_reset_camera_frames_the_moved_fibers():
    view = make_view()
    show(simple.FiberPhantom(NumberOfFibers=100), view, Position=[900, 0, 0])
    simple.ResetCamera(view)
    assert view.CameraFocalPoint[0] == pytest.approx(900, abs=10)
    assert lit(picture(view)).sum() > 1000


def test_a_large_screenshot_has_no_seams():
    phantom = simple.FiberPhantom(NumberOfFibers=400)
    small, large = make_view(230, 170), make_view(690, 510)
    for view in (small, large):
        show(phantom, view, LineWidth=3)
    assert share_apart(picture(small, 3), picture(large), levels=3) < 0.01


def test_translucent_things_blend_over_fibers_and_hide_behind_them():
    view = flat_view()
    show_unlit(polylines([[[0, 20.5, -5], [100, 20.5, -5]], [[0, 40.5, 5], [100, 40.5, 5]]]), view)
    plane = simple.Plane(Origin=[0, 0, 0], Point1=[100, 0, 0], Point2=[0, 100, 0])
    simple.Show(plane, view, Opacity=0.5, Ambient=1, Diffuse=0, AmbientColor=[0, 0, 1])
    image = picture(view)
    np.testing.assert_allclose([image[20, 50], image[40, 50]], [[128, 0, 128], [255, 0, 0]], atol=2)


def test_other_objects_are_drawn_as_before():
    view = make_view()
    view.UseFXAA, view.OrientationAxesVisibility = 1, 1
    simple.Show(simple.Text(Text="Fibers"), view)
    fibers = show(simple.FiberPhantom(NumberOfFibers=50), view, LineWidth=2, Visibility=0,
                  Scale=[0.2] * 3)
    wavelet = simple.Show(simple.Wavelet(WholeExtent=[-40, 40] * 3), view)
    wavelet.SetRepresentationType("Surface")
    simple.ColorBy(wavelet, ("POINTS", "RTData"))
    before = picture(view)
    fibers.Visibility = 1
    np.testing.assert_array_equal(picture(view), before)


def test_changes_of_data_size_and_views_are_followed():
    phantom = simple.FiberPhantom(NumberOfFibers=200)
    first, second = make_view(), make_view(150, 130)
    for view in (first, second):
        show(phantom, view)
        picture(view)
    phantom.NumberOfFibers = 40
    second.ViewSize = first.ViewSize
    simple.Delete(first)
    fresh = make_view()
    show(simple.FiberPhantom(NumberOfFibers=40), fresh)
    np.testing.assert_array_equal(picture(second), picture(fresh))
    phantom.NumberOfFibers = 0
    assert not picture(second).any()


def test_the_output_of_a_stock_filter_can_be_shown_as_fiblets():
    phantom = simple.FiberPhantom(NumberOfFibers=100)
    views = make_view(), make_view()
    show(phantom, views[0])
    show(simple.Calculator(Input=phantom, AttributeType="Cell Data", Function="Length"), views[1],
         ColorArrayName=["CELLS", ""])
    np.testing.assert_array_equal(picture(views[0]), picture(views[1]))
