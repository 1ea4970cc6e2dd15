"""A cut keeps exactly the pixels whose place on a fiber is on the kept side."""

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkFiltersCore import vtkClipPolyData, vtkImplicitPolyDataDistance

from paraview_helpers import output_of, polylines, producer_of, set_properties
from pictures import flat_view, information, lit, make_view, picture, share_apart, show, show_unlit

pytestmark = pytest.mark.usefixtures("messages")

Y, X = np.mgrid[:100, :100] + 0.5


def sheet(points):
    """Covers a flat view, in the plane z = 0."""
    lines = [np.linspace([-3, y + 0.5, 0], [103, y + 0.5, 0], points) for y in range(100)]
    return simple.CompressFibers(Input=polylines(lines), Tolerance=0.001)


def torus(center, sides, **orientation):
    ring = simple.Superquadric(Toroidal=1, Size=40, Thickness=0.4, ThetaResolution=2 * sides,
                               PhiResolution=sides)
    moved = simple.Transform(Input=simple.Clean(Input=ring, ToleranceIsAbsolute=1,
                                                AbsoluteTolerance=1e-3))
    set_properties(moved.Transform, Translate=center, **orientation)
    return moved


def cut_plane(display):
    display.FiberCut = "Plane"
    set_properties(display.FiberCut, Origin=[40, 50, 0], Normal=[3, 4, 1])
    return (3 * (X - 40) + 4 * (Y - 50)) / 5


def cut_slab(display):
    display.FiberCut = "Slab"
    set_properties(display.FiberCut, Origin=[40, 50, 0], Normal=[4, 3, 0], Thickness=9)
    return abs(4 * (X - 40) + 3 * (Y - 50)) / 5 - 4.5


def cut_box(display):
    display.FiberCut = "Box"
    set_properties(display.FiberCut, Position=[20.2, 30.2, -5], Length=[50, 30, 10])
    return np.maximum(abs(X - 45.2) - 25, abs(Y - 45.2) - 15)


def cut_sphere(display):
    display.FiberCut = "Sphere"
    set_properties(display.FiberCut, Center=[55, 45, 30], Radius=50)
    return np.hypot(X - 55, Y - 45) - 40


def cut_surface(display):
    display.FiberCut = "Surface"
    display.FiberCutSurface = torus([50, 50, 0], 128, Rotate=[90, 0, 0])
    return abs(np.hypot(X - 50, Y - 50) - 40 / 1.4) - 16 / 1.4


@pytest.mark.parametrize("points", [2, 400])
@pytest.mark.parametrize("cut", [cut_plane, cut_slab, cut_box, cut_sphere, cut_surface])
def test_shapes(cut, points):
    view = flat_view()
    display = show_unlit(sheet(points), view)
    assert lit(picture(view)).all()
    distance = cut(display)
    # Where segments are shorter than a pixel, the one that lights it need not pass its center.
    clear = abs(distance) > (0.02 if points == 2 else 0.5)
    for side, expected in (("Inside", distance < 0), ("Outside", distance > 0)):
        display.FiberCutKeep = side
        np.testing.assert_array_equal(lit(picture(view))[clear], expected[clear])
    display.FiberCut = "None"
    assert lit(picture(view)).all()


@pytest.mark.parametrize("position", [[-380, 60, 50], [30, 300, -200], [0, 35, 10]])
def test_a_concave_surface_from_every_side_matches_stock_clip(position):
    phantom = simple.FiberPhantom(NumberOfFibers=100)
    ring = torus([0, -15, 10], 8, Rotate=[20, 30, 70], Scale=[1.5] * 3)
    view = make_view()
    view.CameraPosition = position
    display = show_unlit(phantom, view, FiberColoring="Solid", FiberCut="Surface",
                         FiberCutSurface=ring)
    actual = picture(view)
    display.Visibility = 0

    distance = vtkImplicitPolyDataDistance()
    distance.SetInput(output_of(simple.Triangulate(Input=ring)))
    clip = vtkClipPolyData()
    clip.SetInputData(output_of(simple.DecodeFibers(Input=phantom)))
    clip.SetClipFunction(distance)
    clip.InsideOutOn()
    clip.Update()
    simple.Show(producer_of(clip.GetOutput()), view, Ambient=1, Diffuse=0)
    expected = picture(view)
    assert lit(expected).sum() > 300 and share_apart(actual, expected) < 0.05


def test_fiblets_on_the_other_side_are_not_decoded():
    view = make_view()
    display = show(simple.FiberPhantom(NumberOfFibers=300), view, FiberCulling=0)
    picture(view)
    everything = information(display, "FibletsDrawn")
    display.FiberCut = "Slab"
    set_properties(display.FiberCut, Origin=[0, 20, 0], Normal=[0, 1, 0], Thickness=5)
    plain = picture(view)
    assert 0 < information(display, "FibletsDrawn") < everything / 8
    display.FiberCulling = 1
    np.testing.assert_array_equal(picture(view), plain)


def test_an_open_surface_gives_one_error_and_no_cut(messages):
    view = flat_view()
    show_unlit(sheet(2), view, FiberCut="Surface", FiberCutSurface=simple.Plane())
    for _ in range(2):
        assert lit(picture(view)).all()
    messages.take_one("ERROR", "open")


def test_a_change_of_the_surface_is_followed():
    view = flat_view()
    ball = simple.Sphere(Center=[50, 50, 0], Radius=10, ThetaResolution=99, PhiResolution=99)
    show_unlit(sheet(2), view, FiberCut="Surface", FiberCutSurface=ball)
    for radius in (10, 30):
        ball.Radius = radius
        assert lit(picture(view)).sum() == pytest.approx(np.pi * radius ** 2, rel=0.02)
