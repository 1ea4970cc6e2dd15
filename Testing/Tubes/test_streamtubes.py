"""The shapes of streamtubes, against brute force."""

import numpy as np
import pytest
from paraview import simple

from paraview_helpers import peak_bytes_of, polylines, set_properties
from pictures import flat_view, information, lit, make_view, picture
from tubes import (UNLIT, assert_between, assert_tubes, capsule_distances, drawn_distances,
                   each_backend, near_view, rays_of, show_tubes)

pytestmark = pytest.mark.usefixtures("messages")


def tangle(count=25, seed=2):
    """Coarse fibers with sharp turns, a repeated point, and many through one spot."""
    random = np.random.default_rng(seed)
    fibers = [random.uniform(-10, 10, 3) + np.cumsum(random.normal(0, 4, (6, 3)), axis=0)
              for _ in range(count)]
    fibers[0][2] = fibers[0][1]
    return fibers + [np.outer([-1, 1], random.normal(0, 8, 3)) for _ in range(20)]


@each_backend
@pytest.mark.parametrize("parallel", [False, True])
def test_straight_tubes_are_exact_and_none_is_lost(backend, parallel):
    view = near_view(parallel)
    display = show_tubes(polylines(tangle()), view, backend, TubeRadius=0.7, TubeTolerance=0)
    assert_tubes(view, tangle(), 0.7, 0.002)
    assert information(display, "TubeBackendInUse") == backend


@each_backend
def test_rays_along_the_axes_of_tubes_and_of_the_octree(backend):
    view = flat_view(60, 60)
    fibers = [np.linspace([x, y, -20], [x, y, 20 + x / 10], 5)
              for x in (10.5, 30, 50.2) for y in (10, 30.5)]
    fibers.append(np.array([[4, 50, 0], [56, 50, 0.0]]))
    show_tubes(polylines(fibers), view, backend, TubeRadius=6)
    assert_tubes(view, fibers, 6, 0.002)


@each_backend
def test_the_eye_may_be_among_the_tubes(backend):
    view = near_view(position=(-14, 9, 7))
    view.CameraViewAngle = 100
    show_tubes(polylines(tangle()), view, backend, TubeRadius=0.4, TubeTolerance=0)
    drawn = drawn_distances(view)
    outer, inner = (capsule_distances(view, tangle(), radius)[0] for radius in (0.41, 0.39))
    # Where the near plane cuts a tube, there is no surface to enter.
    offsets = rays_of(view)[0][..., None, :] - np.concatenate(
        [np.linspace(fiber[:-1], fiber[1:], 25).reshape(-1, 3) for fiber in tangle()[:25]])
    outside = np.linalg.norm(offsets, axis=-1).min(axis=-1) > 0.5
    assert outside.mean() > 0.8
    assert_between(drawn[outside], outer[outside], inner[outside], 0.01)


@pytest.mark.parametrize("scale, shift", [(1e-5, 0), (1e5, 0), (1, 1e7)])
def test_any_unit_and_any_origin(scale, shift):
    fibers = [fiber * scale + shift for fiber in tangle(8)]
    view = near_view()
    view.CameraPosition = np.multiply(view.CameraPosition, scale) + shift
    view.CameraFocalPoint = [shift] * 3
    show_tubes(polylines(fibers, dtype=float), view, TubeRadius=0.7 * scale, TubeTolerance=0)
    assert_tubes(view, fibers, 0.7 * scale, 0.003 * scale)


@each_backend
def test_tubes_follow_the_transform(backend):
    view = near_view()
    show_tubes(polylines(tangle(8)), view, backend, TubeRadius=1, TubeTolerance=0,
               Position=[1, 2, 3], Scale=[0.5, 0.5, -0.5], Orientation=[0, 0, 90])
    moved = [fiber[:, [1, 0, 2]] * [-0.5, 0.5, -0.5] + [1, 2, 3] for fiber in tangle(8)]
    assert_tubes(view, moved, 0.5, 0.002)


def circle(count):
    angles = np.linspace(0, 2 * np.pi, count + 1)
    return 15 * np.column_stack([np.cos(angles), np.sin(angles), 0 * angles])


@each_backend
def test_curved_tubes_through_a_coarse_circle_are_a_torus(backend):
    view = near_view(position=(-40, 20, 55))
    # An open fiber does not know how its ends would go on, so those are cut away.
    fiber = np.concatenate([circle(12)[:-1], circle(12)[:2]])
    display = show_tubes(polylines([fiber]), view, backend, TubeRadius=2, TubeShape="Curved",
                         FiberCut="Plane")
    set_properties(display.FiberCut, Origin=[0, 0, 0], Normal=[1, 0, 0])
    half = [circle(96)[24:73]]
    assert_tubes(view, half, 2, 0.12)
    display.TubeShape = "Straight"
    with pytest.raises(AssertionError):
        assert_tubes(view, half, 2, 0.12)


@each_backend
def test_curved_tubes_are_shaded_without_kinks(backend):
    view = flat_view(160, 160)
    view.UseLight = 0
    simple.AddLight(view).Coords = "Headlight"
    fiber = np.concatenate([circle(10)[:-1], circle(10)[:2]]) * 4 + [80, 80, 0]
    show_tubes(polylines([fiber]), view, backend, TubeRadius=12, TubeShape="Curved",
               FiberColoring="Solid", FiberShine=0, TubeShadows=0, TubeAmbientOcclusion=0)
    rows, columns = np.mgrid[:160, :160] - 79.5
    aside = (np.hypot(rows, columns) - 60) / 12
    chosen = (abs(aside) < 0.8) & (columns < 0)
    expected = 255 * np.sqrt(1 - aside[chosen] ** 2)
    assert abs(picture(view)[chosen, 0] - expected).max() < 6


@pytest.mark.parametrize("shape", ["Straight", "Curved"])
def test_fine_fibers_are_simplified_within_the_tolerance(shape):
    view = near_view(position=(-40, 20, 55))
    fiber = circle(3000)
    fiber[:, 2] = np.sin(fiber[:, 0])
    display = show_tubes(polylines([fiber]), view, TubeRadius=1.5, TubeShape=shape, TubeTolerance=0)
    exact = [fiber[::10]]
    assert_tubes(view, exact, 1.5, 0.02)
    assert information(display, "TubeSegments") == 3000
    display.TubeTolerance = 0.05
    # Curved tubes add their pieces' quarter of a pixel.
    assert_tubes(view, exact, 1.5, 0.02 + 0.05 * 1.5 + (0.1 if shape == "Curved" else 0))
    assert information(display, "TubeSegments") < 100


@each_backend
@pytest.mark.parametrize("depth", [3, 6])
def test_voxels_hold_the_tubes_and_lie_on_their_lattice(backend, depth):
    view = near_view()
    fibers = tangle(6)
    display = show_tubes(polylines(fibers), view, backend, TubeRadius=0.5, TubeShape="Voxels",
                         TubeVoxelDepth=depth)
    drawn = drawn_distances(view)
    low, high = np.concatenate(fibers).min(axis=0) - 0.5, np.concatenate(fibers).max(axis=0) + 0.5
    voxel = (high - low).max() / 2 ** depth
    assert information(display, "TubeVoxelSize") == pytest.approx(voxel, rel=1e-4)
    assert_between(drawn, capsule_distances(view, fibers, 0.5 + 1.75 * voxel)[0],
                   capsule_distances(view, fibers, 0.499)[0], 0.002)
    starts, directions = rays_of(view)
    hit = np.isfinite(drawn)
    places = (starts[hit] + drawn[hit, None] * directions[hit] - low) / voxel
    assert abs(places - places.round()).min(axis=1).max() < 0.01


@each_backend
def test_depth_is_shared_with_surfaces(backend):
    view = near_view()
    show_tubes(polylines(tangle()), view, backend, TubeRadius=0.7, TubeTolerance=0,
               FiberColoring="Solid", DiffuseColor=[1, 0, 0], **UNLIT)
    simple.Show(simple.Plane(Origin=[0, -90, -90], Point1=[0, 90, -90], Point2=[0, -90, 90]), view,
                DiffuseColor=[0, 0, 1])
    image = picture(view)
    starts, directions = rays_of(view)
    in_front = capsule_distances(view, tangle(), 0.7)[0] < -starts[..., 0] / directions[..., 0]
    assert in_front.sum() > 1000 and ((image[..., 0] == 255) != in_front).sum() <= 3


@each_backend
def test_cuts_end_the_center_lines_in_round_caps(backend):
    view = flat_view(100, 40)
    fiber = np.linspace([0, 20, 0], [100, 20, 0], 150)
    display = show_tubes(simple.CompressFibers(Input=polylines([fiber])), view, backend,
                         TubeRadius=8, FiberCut="Sphere")
    set_properties(display.FiberCut, Center=[45, 20, 0], Radius=21.3)
    ends = [np.array([[x, 20, 0] for x in pair]) for pair in ((0, 23.7), (23.7, 66.3), (66.3, 100))]
    assert_tubes(view, ends[1:2], 8, 0.02)
    display.FiberCutKeep = "Outside"
    assert_tubes(view, ends[::2], 8, 0.02)
    display.FiberCut.Radius = 500
    assert not lit(picture(view)).any()


def test_a_subset_shows_only_its_own_fibers():
    view = near_view()
    fibers = tangle(10)
    source = simple.CompressFibers(Input=polylines(fibers), Tolerance=1e-4)
    subset = simple.ThresholdFibers(Input=source, Scalars=["CELLS", "FiberId"], LowerThreshold=4,
                                    UpperThreshold=12)
    show_tubes(subset, view, TubeRadius=0.7, TubeTolerance=0)
    assert_tubes(view, fibers[4:13], 0.7, 0.002)


def test_too_many_fibers_are_refused_once_and_before_they_are_decoded(messages):
    view = make_view()
    source = simple.FiberPhantom(NumberOfFibers=20000)
    simple.Show(source, view)
    picture(view)
    display = show_tubes(source, view, TubeMemory=200, TubeTolerance=0)
    assert peak_bytes_of(lambda: picture(view)) < 150 * 2 ** 20
    assert not lit(picture(view)).any()
    messages.take_one("20000 fibers need about", "200 MiB", "Select a bundle")
    display.FiberCut = "Sphere"
    set_properties(display.FiberCut, Center=[0, 0, 10], Radius=15)
    assert lit(picture(view)).any()
    assert 0 < information(display, "TubeBytes") <= 200 * 2 ** 20


def test_a_tight_budget_takes_larger_voxels_and_changes_no_pixel():
    view = make_view()
    display = show_tubes(simple.FiberPhantom(NumberOfFibers=3000), view, TubeTolerance=0.2,
                         TubeRadius=0.5)
    roomy, voxel = picture(view), information(display, "TubeVoxelSize")
    display.TubeMemory = information(display, "TubeSegments") * 49 // 2 ** 20 + 1
    np.testing.assert_array_equal(picture(view), roomy)
    assert information(display, "TubeVoxelSize") > voxel
    assert information(display, "TubeBytes") <= display.TubeMemory * 2 ** 20


def test_voxels_beyond_the_budget_and_bad_radii_are_refused(messages):
    view = near_view()
    display = show_tubes(polylines(tangle()), view, TubeRadius=3, TubeShape="Voxels",
                         TubeVoxelDepth=10, TubeMemory=4)
    assert not lit(picture(view)).any()
    messages.take_one("Tube Voxel Depth")
    for radius in (-1, float("nan"), 1e30):
        display.TubeRadius = radius
        assert not lit(picture(view)).any()
        messages.take_one("Tube Radius")
    display.TubeRadius = 0
    assert not lit(picture(view)).any()


def test_fibers_without_length_are_balls_or_nothing():
    view = flat_view(40, 40)
    show_tubes(polylines([[[20, 20, 0]] * 2, [[20, 20, 0]]]), view, TubeRadius=15)
    assert_tubes(view, [np.array([[20.0, 20, 0]])], 15, 0.002)
