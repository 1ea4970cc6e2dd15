"""Hyperstreamlines, against closed forms and brute force."""

import functools
from pathlib import Path

import numpy as np
import pytest
from paraview import simple

from paraview_helpers import arrays_of, output_of, polylines, restore_state, set_properties
from pictures import flat_view, information, lit, make_view, picture, share_apart
from tubelets import marched_distances, rotation, tensor, tensor_lines
from tubes import (UNLIT, assert_between, drawn_distances, each_backend, first_root, near_view,
                   rays_of, show_tubes)

pytestmark = pytest.mark.usefixtures("messages")
show = functools.partial(show_tubes, kind="Hyperstreamlines")
X, Y, Z = np.eye(3)


def along_x(tensors, length=100, y=30, **options):
    return tensor_lines([np.linspace([0, y, 0], [length, y, 0], len(tensors))], [tensors],
                        **options)


def widths(view):
    return lit(picture(view)).sum(axis=0)


def wild_fibers():
    """Turns of up to a right angle, any twist, and tensors that do not follow the line."""
    random = np.random.default_rng(5)
    fibers, tensors = [], []
    for _ in range(4):
        steps = [random.normal(0, 1, 3)]
        for _ in range(5):
            turn = rotation(np.cross(steps[-1], random.normal(0, 1, 3)), random.uniform(0, 1.5))
            steps.append(turn @ steps[-1] / np.linalg.norm(steps[-1]))
        fiber = np.cumsum(steps * random.uniform(2, 8, (6, 1)), axis=0)
        fibers.append(fiber - fiber.mean(axis=0) + random.uniform(-9, 9, 3))
        tensors.append([tensor(step + random.normal(0, 0.3, 3), random.normal(0, 1, 3),
                               [3, random.uniform(1, 1.6), random.uniform(0.3, 0.9)])
                        for step in steps])
    return fibers, tensors


@each_backend
@pytest.mark.parametrize("components", [6, 9])
def test_a_constant_tensor_makes_an_elliptical_cylinder(backend, components):
    view = near_view()
    fiber = np.linspace([-15, 0, 0], [15, 0, 0], 7)
    display = show(tensor_lines([fiber], [[tensor(X, [0, 1, 1], [9, 4, 1])] * 7], components), view,
                   backend, TensorScale=2)
    drawn = drawn_distances(view)
    starts, directions = rays_of(view)

    def exact(swelling):
        axes = np.column_stack([(Y + Z) / (8 + swelling), (Y - Z) / (2 + swelling)]) / 2 ** 0.5
        place, drift = starts @ axes, directions @ axes
        side = first_root((drift ** 2).sum(-1), (place * drift).sum(-1), (place ** 2).sum(-1) - 1)
        cap = (-15 - starts[..., 0]) / directions[..., 0]
        side[abs(starts[..., 0] + side * directions[..., 0]) > 15] = np.inf
        return np.where(((place + cap[..., None] * drift) ** 2).sum(-1) <= 1, cap, side)

    assert_between(drawn, exact(0.003), exact(-0.003), 0.003)
    assert information(display, "TensorBackendInUse") == backend
    assert information(display, "TensorSegments") == 6


def assert_marched(view, fibers, tensors, scale, error, step):
    """For both back ends at once, since the marching takes long."""
    display = show(tensor_lines(fibers, tensors), view, TensorScale=scale)
    on_cpu = drawn_distances(view)
    bounds = [marched_distances(view, fibers, tensors, scale, swelling, step)
              for swelling in (error, -error)]
    display.TubeBackend = "Shader"
    for drawn in (on_cpu, drawn_distances(view)):
        assert_between(drawn, *bounds, step + 0.01)


@pytest.mark.parametrize("parallel", [False, True])
def test_silhouettes_and_depths_are_those_of_brute_force(parallel):
    assert_marched(near_view(parallel), *wild_fibers(), 2, 0.1, 0.02)


@pytest.mark.parametrize("aside", [0, 1e-4, 0.05])
def test_no_holes_along_the_axis(aside):
    view = flat_view(60, 60)
    fiber = np.linspace([30, 30, -20], [30 + aside, 30, 20], 9)
    tensors = [tensor(Z, rotation(Z, 0.3 * at) @ X, [40, 26 - 2 * at, 9 - at]) for at in range(9)]
    assert_marched(view, [fiber], [tensors], 1, 0.3, 0.05)


@each_backend
def test_a_flat_cap_is_not_in_its_own_shadow(backend):
    view = flat_view(60, 60)
    line = tensor_lines([[[30, 30, -400], [30, 30, 20]]], [[np.diag([20, 20, 40])] * 2])
    show(line, view, backend, TensorScale=1, **{**UNLIT, "TubeAmbientOcclusion": 1})
    assert picture(view)[20:40, 20:40, 2].min() > 240


@each_backend
def test_joints_show_no_gaps_and_no_seams(backend):
    view = flat_view(160, 160)
    view.UseLight = 0
    simple.AddLight(view).Coords = "Headlight"
    angles = np.linspace(0, 2 * np.pi, 41)
    outward = np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])
    tensors = [tensor(np.cross(Z, way), way, [30, 15, 10]) for way in outward]
    show(tensor_lines([60 * outward + [80, 80, 0]], [tensors]), view, backend, TensorScale=1,
         TensorColoring="Solid", FiberShine=0, TubeShadows=0, TubeAmbientOcclusion=0)
    rows, columns = np.mgrid[:160, :160] - 79.5
    aside = (np.hypot(rows, columns) - 60) / 15
    chosen = (abs(aside) < 0.8) & (columns < 50)
    slopes = 10 / 15 * aside[chosen] / np.sqrt(1 - aside[chosen] ** 2)
    assert abs(picture(view)[chosen, 0] - 255 / np.hypot(1, slopes)).max() < 6


@each_backend
@pytest.mark.parametrize("degrees, turned", [(80, 80), (100, -80), (170, -10)])
def test_the_twist_is_even_and_takes_the_shorter_way(backend, degrees, turned):
    view = flat_view(100, 60)
    first = rotation(X, np.radians(20)) @ Y
    show(along_x([tensor(X, rotation(X, np.radians(angle)) @ first, [40, 25, 5])
                  for angle in (0, degrees)]), view, backend, TensorScale=1)
    angles = np.radians(20 + turned * (np.arange(100) + 0.5) / 100)
    assert abs(widths(view) - 2 * np.hypot(25 * np.cos(angles), 5 * np.sin(angles))).max() <= 1.5


@pytest.mark.parametrize("values, width", [([10, 10, 10], 20), ([10, 10, 4], None),
                                           ([20, 10, -3], 20), ([-1, -2, -3], 0)])
def test_equal_and_negative_eigenvalues(values, width):
    view = flat_view(100, 60)
    usual = tensor(X, Y, [20, 10, 5])
    show(along_x([usual] * 4 + [tensor(X, Y, values)] * 2 + [usual] * 5), view, TensorScale=1)
    found = widths(view)
    assert set(found[:30]) == set(found[60:]) == {20} and found.max() == 20
    assert set(found[40:50]) == {20 if width is None else width}


def test_repeated_points_hairpins_and_tensors_that_are_not_finite():
    view = flat_view(100, 60)
    fiber = [[x, 30, 0] for x in (0, 20, 20, 20, 40, 60, 80, 100, 90, 90)]
    tensors = [tensor(X, Y, [20, 10, 5])] * 10
    tensors[5] = np.full((3, 3), np.nan)
    show(tensor_lines([fiber, [[50, 5, 0]] * 2], [tensors, tensors[:2]]), view, TensorScale=1)
    expected = np.minimum(abs(np.arange(100) + 0.5 - 60), 20)
    assert abs(widths(view) - expected).max() <= 1.5


@each_backend
def test_colors(backend):
    view = flat_view(90, 60)
    tensors = [tensor([3, 4, 0], Z, [18, 1, 1]), tensor(X, Y, [8, 8, 1]), np.eye(3) * 5]
    source = along_x(np.repeat(tensors, 3, axis=0), 90, Paint=np.tile(np.uint8([9, 8, 7]), (9, 1)))
    display = show(source, view, backend, TensorScale=2, DiffuseColor=[0, 0, 1], **UNLIT)
    assert list(picture(view)[30, 10]) == [153, 204, 0]
    display.TensorColoring = "Westin"
    expected = 255 * np.array([[3 / 20, 17 / 20, 0], [1, 14 / 17, 0], [1, 0, 0]])
    np.testing.assert_allclose(picture(view)[30, [10, 45, 80]], expected, atol=1)
    display.TensorColoring = "Solid"
    assert list(picture(view)[30, 45]) == [0, 0, 255]
    simple.ColorBy(display, ("POINTS", "Paint"))
    display.MapScalars = 0
    assert list(picture(view)[30, 45]) == [9, 8, 7]


def test_subsets_and_cuts_keep_each_point_its_tensor():
    view = flat_view(100, 60)
    fibers = [np.linspace([0, y, 0], [100, y, 0], count) for y, count in ((5, 7), (30, 3))]
    tensors = [[np.diag([9, 2, 1])] * 7, [np.diag([50, wide, 1]) for wide in (4, 14, 24)]]
    source = simple.CompressFibers(Input=tensor_lines(fibers, tensors))
    subset = simple.ThresholdFibers(Input=source, Scalars=["CELLS", "FiberId"], LowerThreshold=1,
                                    UpperThreshold=1)
    display = show(subset, view, TensorScale=1, FiberCut="Sphere")
    set_properties(display.FiberCut, Center=[55, 30, 0], Radius=30)
    x = np.arange(100) + 0.5
    assert abs(widths(view) - np.where(abs(x - 55) < 30, 8 + 0.4 * x, 0)).max() <= 1.5
    simple.SelectSurfaceCells(Rectangle=[80, 47, 80, 47], View=view)
    picked = simple.ExtractSelectedFibers(Input=subset)
    assert list(arrays_of(output_of(picked).GetCellData())["FiberId"]) == [1]


@each_backend
def test_depth_inside_a_volume_is_that_of_a_stock_surface(backend):
    view = near_view()
    volume = simple.Show(simple.Wavelet(), view, Representation="Volume", Scale=[2, 2, 2],
                         ColorArrayName=["POINTS", "RTData"], ScalarOpacityUnitDistance=30)
    simple.ColorBy(volume, ("POINTS", "RTData"))
    bare = picture(view)
    line = tensor_lines([[[0, -25, 0], [0, 25, 0]]], [[tensor(Y, Z, [9, 6, 3])] * 2])
    stock = simple.Show(simple.Tube(Input=line, Radius=3, NumberofSides=200), view, Ambient=1,
                        Diffuse=0, Scale=[1, 1, 2], ColorArrayName=["POINTS", ""])
    expected = picture(view)
    stock.Visibility = 0
    show(line, view, backend, TensorScale=1, TensorColoring="Solid", **UNLIT)
    assert share_apart(bare, expected, 6) > 0.1 and (expected[50, 60] < 240).any()
    assert share_apart(picture(view), expected, 6) < 0.003


@pytest.mark.parametrize("size, unit", [(1, 1e-3), (1, 1e-9), (1e-3, 1e8)])
def test_the_default_scale_suits_any_units(size, unit):
    display = show(along_x([np.diag([5, 2, 1]) * unit] * 3, 100 * size), make_view())
    picture(simple.GetActiveView())
    assert information(display, "TensorScaleInUse") * 2 * unit == pytest.approx(2 * size, rel=1e-3)


def test_what_cannot_be_drawn_gets_one_message(messages):
    for source, scale, words in (
            (polylines([[[0, 0, 0], [9, 9, 9]]]), 0, "point array of tensors"),
            (along_x([np.zeros((3, 3))] * 2), 0, "zero or not finite"),
            *((along_x([np.eye(3)] * 2), scale, "Tensor Scale") for scale in (-1, 1e30, np.nan))):
        view = flat_view()
        show(source, view, TensorScale=scale)
        assert not lit(picture(view)).any() and not lit(picture(view)).any()
        messages.take_one(words)


def make_scene(**properties):
    view = make_view()
    display = show(simple.TrackFibers(Input=simple.TensorPhantom(Resolution=16)), view,
                   TensorColoring="Westin", **properties)
    simple.ResetCamera(view)
    return view, display


def test_too_many_segments_are_refused(messages):
    view = make_view()
    show(along_x([np.eye(3)] * 20000), view, TubeMemory=1)
    assert not lit(picture(view)).any()
    messages.take_one("Tube Memory is 1 MiB", "Select a bundle")


def test_the_back_ends_agree_on_tracked_fibers():
    view, display = make_scene()
    on_cpu = picture(view)
    display.TubeBackend = "Shader"
    assert lit(on_cpu).sum() > 2000 and share_apart(picture(view), on_cpu, 3) < 0.005


def make_stored_scene():
    view, _ = make_scene(TensorScale=2000, TubeShadows=0)
    show_tubes(simple.FiberPhantom(NumberOfFibers=30), view, TubeShape="Curved", TubeRadius=1)
    return view


@pytest.mark.parametrize("name", ["state.pvsm", "state.py", "tubes1.pvsm"])
def test_a_state_restores_the_picture(tmp_path, name):
    before = picture(make_stored_scene())
    is_new = name.startswith("state")
    restore_state(tmp_path / name if is_new else Path(__file__).with_name(name), saves_first=is_new)
    view = simple.GetRenderViews()[0]
    view.ViewSize = [240, 200]
    assert lit(before).sum() > 2000 and share_apart(picture(view), before, 1) < 0.01
