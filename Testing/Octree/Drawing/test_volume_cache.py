import shutil

import numpy as np
import pytest
from paraview import simple

from paraview_helpers import image_of, set_properties
from pictures import BACKEND, information, last_frame, lit, picture
from rays import assert_same, blobs, set_gray, set_maps, show_octree, show_volume, view_from

pytestmark = pytest.mark.usefixtures("messages")


def noise(shape, low, high):
    return np.random.default_rng(2).integers(low, high, shape, np.uint16)


def levels_of(display):
    return information(display, "FinestLevelShown"), information(display, "CoarsestLevelShown")


def tower():
    """Eight bricks high: two of noisy air on top of six of noisy material."""
    values = noise((512, 60, 60), 900, 1000)
    values[384:] -= 900
    return values, view_from([0, 0, 1], np.array([30, 30, 512]), 30, size=(80, 80))


def test_hidden_and_empty_bricks_are_not_read_and_no_setting_reads_any_again():
    values, view = tower()
    display = show_volume(values, view)
    first = picture(view)
    assert lit(first).mean() > 0.9
    # The top of the material, and the air that a sample on it is interpolated from.
    assert information(display, "BricksRead") == 2

    display.RayMode = "Mean"
    picture(view)
    assert information(display, "BricksRead") == 8
    for name, value in dict(UseGradient=1, Crop="Plane", UseThresholds=1, RayStep=1, CacheSize=20,
                            RayMode="Maximum", Shade=1, Visibility=0).items():
        before = display.GetPropertyValue(name)
        before = "None" if name == "Crop" else getattr(before, "GetData", lambda: before)()
        display.SetPropertyWithName(name, value)
        picture(view)
        display.SetPropertyWithName(name, before)
    display.RayMode = "Composite"
    assert_same(picture(view), first)
    assert information(display, "BricksRead") == 8


def test_each_pixel_gets_the_level_that_it_needs_with_no_seam():
    # A checkerboard of single voxels shows only in level 0, and a slope is the same in all.
    z, y, x = np.indices((8, 256, 256))
    slope = 1000 + 20 * x + 10 * y
    view = view_from([0, 0, 1], np.array([127.5, 127.5, 4]), 20, size=(100, 100))
    display = show_volume((slope + 500 * (-1) ** (x + y)).astype(np.uint16), view, RayMode="Mean")
    set_gray(display, 0, 10000)
    cases = (20, 0, 0), (99, 0, 0), (101, 0, 1), (201, 0, 2), (20, 1, 1)
    for half_height, finest, level in cases:
        view.CameraParallelScale, display.FinestLevel = half_height, finest
        image = picture(view)[20:80, 20:80, 1]
        assert levels_of(display) == (level, level)
        rows, columns = (np.indices((60, 60)) - 29.5) * half_height / 50 + 127.5
        apart = abs(image - (1000 + 20 * columns + 10 * rows) * 255 / 10000).max()
        assert apart <= 1 if level > 0 else apart > 5

    # In perspective, levels change across the picture.
    view = view_from([0, -1, 0.5], np.array([127.5, 100, 4]), 70, size=(60, 60), parallel=False)
    view.CameraViewUp = [0, 0, 1]
    display = show_volume(slope.astype(np.uint16), view, RayMode="Mean")
    mixed = picture(view)
    assert levels_of(display) == (0, 1)
    display.FinestLevel = 1
    inner = np.s_[15:40, 10:50]
    assert lit(mixed)[inner].all()
    assert abs(picture(view) - mixed)[inner].max() <= 1


@pytest.mark.parametrize("mode", ["Composite", "Isosurface", "Mean"])
def test_a_small_cache_gives_the_finest_level_that_fits_and_says_so(messages, mode):
    values = np.round(1000 * blobs((120, 120, 120))).astype(np.uint16)
    view = view_from([0.2, 0.1, 1], np.full(3, 60.0), 70, size=(150, 150))
    display = show_volume(values, view, RayMode=mode)
    # A texture's rounding must decide no pixel. It would at opacity 1, where extinction leaps to
    # infinity, and in whether a faint sample is lit as a part of the volume's side.
    set_maps(display, [(0, 1, 0, 0), (300, 1, 1, 1)], [(0, mode != "Composite"), (300, 0.99)])
    set_properties(display, IsoValue=400, ScalarOpacityUnitDistance=20,
                   Shade=BACKEND == "CPU" or mode != "Composite")
    fine = picture(view)
    display.FinestLevel = 1
    coarse = picture(view)
    assert (fine != coarse).any()

    # Level 0 has 64 tiles and level 1 has 8, and a MiB holds 12.
    set_properties(display, FinestLevel=0, CacheSize=1)
    assert_same(picture(view), coarse)
    assert levels_of(display) == (1, 1) and information(display, "CacheIsTooSmall")
    messages.take_one("1 MiB is too small", "level 1")
    display.ShowLevel = 1
    assert (picture(view) != coarse)[-25:].sum() > 300

    # Close up there is room for level 0 again, and the tiles from before make way.
    display.ShowLevel, view.CameraParallelScale = 0, 3
    view.CameraPosition, view.CameraFocalPoint = [45, 45, 300], [45, 45, 0]
    close = picture(view)
    assert levels_of(display) == (0, 0) and not information(display, "CacheIsTooSmall")
    display.CacheSize = 100
    assert_same(picture(view), close)


def test_a_view_that_the_coarsest_level_overflows_is_still_complete():
    values = (1000 * blobs((100, 100, 100))).astype(np.float32)
    view = view_from([0.2, 0.1, 1], np.full(3, 50.0), 60, size=(130, 130))
    octree = simple.BuildOctree(Input=image_of(values), BrickSize=128)
    display = show_octree(octree, view, RayMode="X-Ray")
    whole = picture(view)
    display.CacheSize = 1
    assert whole.any() and abs(picture(view) - whole).max() <= 1


def test_a_moving_camera_gets_whole_frames_and_then_the_still_one_again():
    view = view_from([1, -0.7, 0.5], np.zeros(3), 50, size=(300, 300), parallel=False)
    phantom = simple.CTPhantom(Dimensions=[200] * 3)
    show_octree(simple.BuildOctree(Input=phantom), view, Shade=1)
    picture(view)
    view.GetActiveCamera().Azimuth(170)
    view.InteractiveRender()
    moving = last_frame(view)
    still = picture(view)
    assert lit(still).mean() > 0.15
    assert lit(moving)[lit(still)].mean() > 0.9
    view.InteractiveRender()
    assert_same(picture(view), still)


@pytest.mark.parametrize("mode", ["Composite", "Minimum"])
def test_a_damaged_brick_is_named_and_never_looks_like_air(messages, tmp_path, mode):
    path = tmp_path / "part.ome.zarr"
    simple.SaveData(str(path), image_of(noise((60, 60, 250), 0, 1000)))
    shard = path / "0/c/0/0/0"
    data = bytearray(shard.read_bytes())
    data[1000] ^= 1
    shard.write_bytes(data)
    view = view_from([0, 0, 1], np.array([125, 30, 30]), 25, size=(240, 50))
    display = show_octree(simple.OctreeReader(FileName=str(path)), view, RayMode=mode)
    set_gray(display, 0, 1000)
    magenta = (picture(view) == [255, 0, 255]).all(axis=2)
    messages.take_one("part.ome.zarr", "brick", "magenta")
    assert 55 / 240 < magenta.mean() <= 96 / 240


@pytest.mark.parametrize("cause", ["has changed", "is gone"])
def test_a_store_that_is_replaced_or_deleted_is_not_mixed_with_the_cache(messages, tmp_path, cause):
    # Every brick of both has the same range, so the ranges do not tell them apart.
    old = noise((64, 64, 256), 0, 100)
    path = str(tmp_path / "part.ome.zarr")
    simple.SaveData(path, image_of(old))
    view = view_from([0, 0, 1], np.full(3, 30), 20, size=(50, 50))
    reader = simple.OctreeReader(FileName=path)
    set_gray(show_octree(reader, view, RayMode="Mean"), 0, 99)
    picture(view)
    if cause == "is gone":
        shutil.rmtree(path)
    else:
        simple.SaveData(path, image_of(old * (old > 49)))
    view.CameraPosition, view.CameraFocalPoint = [220, 30, 200], [220, 30, 0]
    assert (picture(view) == [255, 0, 255]).all()
    messages.take_one("part.ome.zarr", cause)
    if cause == "has changed":
        simple.ReloadFiles(reader)
        assert picture(view).mean() == pytest.approx(255 * (old * (old > 49)).mean() / 99, abs=2)
