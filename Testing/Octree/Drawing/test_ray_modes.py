import numpy as np
import pytest
from paraview import simple

from paraview_helpers import image_of, set_properties
from pictures import BACKEND, information, picture
from rays import (Samples, assert_same, assert_shows, blobs, oblique_view, set_gray,
                  set_maps, show_octree, show_volume, view_from)

pytestmark = pytest.mark.usefixtures("messages")
MODES = ["Composite", "Isosurface", "Maximum", "Minimum", "Mean", "X-Ray"]
VALUES = np.round(1000 * blobs()).astype(np.uint16)


def configure(display, mode, top):
    """Maps from 0 to `top`, under which the lowest tenth is clear where the mode allows that."""
    display.RayMode = mode
    set_properties(display, IsoValue=0.3 * top, XRayDistance=8, ScalarOpacityUnitDistance=1)
    set_gray(display, 0, top)
    if mode == "Composite":
        set_maps(display, [(0, 0, 0, 0), (top, 1, 1, 1)], [(0, 0), (0.1 * top, 0), (top, 0.6)])
    elif mode == "Isosurface":
        set_maps(display, [(0, 1, 1, 1), (top, 1, 1, 1)], [(0, 1), (top, 1)])


def expected_of(mode, samples, shares):
    """What `configure` asks for, from each sample's share of the top."""
    counts = samples.counts
    if mode == "Composite":
        return samples.blend(np.clip(shares, 0, 1), np.interp(shares, [0.1, 1], [0, 0.6]))
    if mode == "Isosurface":
        return (counts & (shares >= 0.3)).any(axis=0).astype(float)
    if mode == "X-Ray":
        return 1 - np.exp(-np.where(counts, shares, 0).sum(axis=0) * samples.step / 8)
    reduce = {"Maximum": np.ma.max, "Minimum": np.ma.min, "Mean": np.ma.mean}[mode]
    return reduce(np.ma.array(shares, mask=~counts), axis=0).filled(0)


@pytest.mark.parametrize("gradient", [0, 1])
def test_each_mode_agrees_with_numpy(gradient):
    # The hills stand on a slope, so that the least along a ray varies too.
    z, y, x = np.indices(VALUES.shape)
    values = (VALUES + (x * x + y * y) // 12).astype(np.uint16)
    view = oblique_view(values, parallel=not gradient, size=(130, 120))
    display = show_volume(values, view, UseGradient=gradient)
    samples = Samples(values, view)
    quantities, top = (samples.gradients(), 70) if gradient else (samples.at(), 1600)
    for mode in MODES:
        configure(display, mode, top)
        assert_shows(picture(view), expected_of(mode, samples, quantities / top))
    assert information(display, "VolumeBackendInUse") == BACKEND


@pytest.mark.parametrize("dtype, low, high", [
    (np.uint8, 0, 250), (np.int8, -120, 120), (np.int16, -1000, 3000), (np.uint32, 10**6, 10**9),
    (np.int64, -10**12, 10**12), (np.float32, -2e-6, 3e-5), (np.float64, 1e9, 2e9)])
def test_every_type_of_voxel(dtype, low, high):
    values = (low + (high - low) * blobs()).astype(dtype)
    view = oblique_view(values)
    set_gray(show_volume(values, view, RayMode="Maximum"), low, high)
    samples = Samples(values, view)
    shares = (samples.at() - low) / (high - low)
    assert_shows(picture(view), expected_of("Maximum", samples, shares))


def test_samples_that_are_not_finite_or_beyond_the_thresholds_are_ignored():
    values = VALUES.astype(np.float32)
    values[10:20, 20:60, 5:50] = np.nan
    view = oblique_view(values)
    shown = np.where(np.isnan(values) & (VALUES > 100), np.inf, values)
    display = show_volume(shown, view, UseThresholds=1, LowerThreshold=50, UpperThreshold=500)
    samples = Samples(values, view)
    quantities = samples.at()
    samples.counts &= (quantities >= 50) & (quantities <= 500)
    for mode in ("Composite", "Maximum", "Mean"):
        configure(display, mode, 1000)
        assert_shows(picture(view), expected_of(mode, samples, np.nan_to_num(quantities) / 1000))


def test_closed_forms_of_a_uniform_block():
    block = np.full((41, 30, 30), 500, np.uint16)
    view = view_from([0, 0, 1], np.array([5, 5, 20]), 2, size=(8, 8))
    octree = simple.BuildOctree(Input=image_of(block, spacing=(0.5, 0.5, 0.25)))
    display = show_octree(octree, view, ScalarOpacityUnitDistance=2, XRayDistance=4)
    set_maps(display, [(0, 1, 1, 1), (1000, 1, 1, 1)], [(0, 0.2), (1000, 0.2)])
    for display.RayStep in (0.05, 0.5, 2):
        display.RayMode = "Composite"
        assert picture(view) == pytest.approx(255 * (1 - 0.8 ** 5), abs=1)
        display.RayMode = "X-Ray"
        assert picture(view) == pytest.approx(255 * (1 - np.exp(-0.5 * 10 / 4)), abs=1)
    assert information(display, "BricksRead") == 0


@pytest.mark.parametrize("mode", ["Isosurface", "Composite"])
def test_a_ball_is_lit_as_a_sphere(mode):
    spacing = np.array([0.5, 0.75, 1])
    offsets = np.indices((45, 60, 90)).T * spacing[::-1] - 22
    values = (30 - np.linalg.norm(offsets, axis=3)).T.astype(np.float32)
    view = view_from([1, 1, 1], np.full(3, 22.0), 22, size=(150, 150))
    view.UseLight = 0
    display = show_octree(simple.BuildOctree(Input=image_of(values, spacing)), view, RayMode=mode,
                          IsoValue=10, Shade=1, Ambient=0, Diffuse=1, Specular=0, RayStep=0.1)
    set_maps(display, [(0, 1, 1, 1), (30, 1, 1, 1)], [(0, 0), (9.98, 0), (10, 1), (30, 1)])
    from_center = np.hypot(*(np.indices((150, 150)) - 74.5)) * 22 / 75
    cosines = np.sqrt(np.clip(1 - (from_center / 20) ** 2, 0, 1))
    inner = from_center < 19
    image = picture(view)[..., 1]
    assert abs(image - 255 * cosines)[inner].max() <= 3
    assert not image[from_center > 20.1].any()


def test_composite_agrees_with_stock_paraview():
    view = oblique_view(VALUES, parallel=False, size=(160, 150))
    image = image_of(VALUES)
    octree = simple.BuildOctree(Input=image)
    display = show_octree(octree, view, ScalarOpacityUnitDistance=2)
    set_maps(display, [(0, 0, 0, 1), (500, 1, 1, 0), (1000, 1, 0, 0)],
             [(0, 0), (100, 0), (1000, 0.5)])
    ours = picture(view)
    simple.Hide(octree, view)
    stock = simple.Show(image, view)
    simple.ColorBy(stock, ("POINTS", "Intensity"))
    set_properties(stock, Representation="Volume", ScalarOpacityUnitDistance=2)
    apart = abs(picture(view) - ours)
    assert ours.mean() > 10
    assert apart.mean() < 0.3 and np.percentile(apart, 99.5) <= 4


@pytest.mark.parametrize("gradient", [0, 1])
def test_skipping_changes_no_picture(gradient):
    # Lone voxels on the borders of bricks, tiles and cells, which only a neighbor's samples see.
    values = np.zeros((70, 100, 140), np.uint16)
    values[20:65, 30:100, 65:] = VALUES
    for place in (5, 6, 29, 30, 31, 32, 61, 62, 63, 64):
        values[place, place + 32, place] = values[69 - place, place, place] = 1000
    view = view_from([0.3, 0.2, 1], np.array([70, 50, 35]), 65, size=(200, 150), parallel=False)
    octree = simple.BuildOctree(Input=image_of(values), BrickSize=32)
    display = show_octree(octree, view, UseGradient=gradient, Shade=1, Jitter=1, UseThresholds=1,
                          LowerThreshold=1, UpperThreshold=900)
    for mode in MODES:
        configure(display, mode, 100 if gradient else 1000)
        display.SkipEmptySpace = 1
        fast = picture(view)
        display.SkipEmptySpace = 0
        assert fast.any()
        assert abs(picture(view) - fast).max() <= 1, mode


CROPS = {
    "Plane": (dict(Origin=[30, 30, 20], Normal=[1, 2, 3]),
              lambda p: (p - [30, 30, 20]) @ [1, 2, 3] <= 0),
    "Box": (dict(Position=[60, 10, 10], Rotation=[0, 0, 90], Length=[45, 40, 20]),
            lambda p: ((p >= [20, 10, 10]) & (p <= [60, 55, 30])).all(axis=-1)),
    "Cylinder": (dict(Center=[35, 30, 20], Axis=[3, 0, 4], Radius=18),
                 lambda p: np.linalg.norm(np.cross(p - [35, 30, 20], [3, 0, 4]), axis=-1) <= 90),
}


@pytest.mark.parametrize("shape", CROPS)
def test_crops(shape):
    view = oblique_view(VALUES)
    display = show_volume(VALUES, view, Crop=shape)
    configure(display, "X-Ray", 1000)
    properties, is_inside = CROPS[shape]
    set_properties(display.Crop, **properties)
    samples = Samples(VALUES, view)
    shares, counts = samples.at() / 1000, samples.counts
    for display.CropKeep, keeps in (("Inside", True), ("Outside", False)):
        samples.counts = counts & (is_inside(samples.points) == keeps)
        assert_shows(picture(view), expected_of("X-Ray", samples, shares))


def test_a_crop_without_a_size_says_so_once_and_crops_nothing(messages):
    view = oblique_view(VALUES)
    display = show_volume(VALUES, view)
    whole = picture(view)
    display.Crop = "Cylinder"
    display.Crop.Radius = 0
    assert_same(picture(view), whole)
    messages.take_one("cylinder", "zero")


def test_jitter_turns_bands_into_grain_of_the_same_mean():
    z, _, x = np.indices((60, 20, 60))
    view = view_from([0, 0, 1], np.array([30, 10, 30]), 8, size=(300, 100))
    display = show_volume((z - 0.3 * x).astype(np.float32), view, RayMode="X-Ray", RayStep=4,
                          XRayDistance=4, UseThresholds=1, LowerThreshold=20, UpperThreshold=26)
    set_maps(display, [(-1e4, 1, 1, 1), (1e4, 1, 1, 1)], [(0, 1), (1, 1)])
    banded = picture(view)[..., 1].mean(axis=0)
    display.Jitter = 1
    grainy = picture(view)[..., 1].mean(axis=0)
    assert grainy.std() < banded.std() / 10
    assert grainy.mean() == pytest.approx(255 * (1 - (np.exp(-0.5) + np.exp(-1)) / 2), abs=2)
