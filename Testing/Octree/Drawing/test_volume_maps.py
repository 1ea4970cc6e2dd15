"""The first color and opacity maps, and state files."""

from pathlib import Path

import numpy as np
import pytest
from paraview import servermanager, simple
from scipy import ndimage

from paraview_helpers import clear_session, restore_state, set_properties
from pictures import lit, make_view, picture
from rays import set_gray, set_maps, show_volume, view_from

pytestmark = pytest.mark.usefixtures("messages")


def show_phantom(**properties):
    view = view_from([1, -0.7, 0.5], np.zeros(3), 50, size=(120, 120), parallel=False)
    phantom = simple.CTPhantom(Dimensions=[70] * 3, **properties)
    return phantom, view, simple.Show(simple.BuildOctree(Input=phantom), view)


def maps_of(display):
    return list(display.LookupTable.RGBPoints), list(display.ScalarOpacityFunction.Points)


def test_the_defaults_show_the_part_and_not_the_air():
    phantom, view, display = show_phantom()
    assert (display.Representation, display.Shade, display.CacheSize) == ("Octree Volume", 1, 1024)
    display.Visibility = 0
    truth = simple.Show(simple.OutputPort(phantom, 1), view)
    part = lit(picture(view))
    truth.Visibility, display.Visibility = 0, 1
    first = maps_of(display)
    for display.UseGradient in (1, 0):
        for display.RayMode in ("Isosurface", "Maximum", "X-Ray", "Composite"):
            shown = picture(view).max(axis=2) > 12
            # The scan's blur rounds the part's edges by two pixels.
            assert shown[ndimage.binary_erosion(part, iterations=2)].all()
            assert not shown[~ndimage.binary_dilation(part, iterations=3)].any()
    assert maps_of(display) == first


def test_a_slice_of_the_scan_keeps_its_colors_and_does_not_make_the_air_a_fog():
    phantom, view, display = show_phantom()
    maps, part = maps_of(display), lit(picture(view))
    clear_session()
    view = view_from([1, -0.7, 0.5], np.zeros(3), 50, size=(120, 120), parallel=False)
    phantom = simple.CTPhantom(Dimensions=[70] * 3)
    section = simple.Show(phantom, view)
    colors = list(section.LookupTable.RGBPoints)
    simple.Hide(phantom, view)
    assert maps_of(simple.Show(simple.BuildOctree(Input=phantom), view)) == maps
    assert list(section.LookupTable.RGBPoints) == colors
    assert (lit(picture(view)) == part).mean() > 0.99


def test_a_stock_volume_keeps_its_ramp():
    view, phantom = make_view(), simple.CTPhantom(Dimensions=[30] * 3)
    stock = simple.Show(phantom, view)
    stock.Representation = "Volume"
    ramp = maps_of(stock)
    assert maps_of(simple.Show(simple.BuildOctree(Input=phantom), view)) == ramp


def test_rescaling_and_apply_keep_the_range_that_is_shown():
    _, view, display = show_phantom()
    voxels, mode = maps_of(display), display.LookupTable.AutomaticRescaleRangeMode.GetData()
    display.UseGradient = 1
    shown = maps_of(display)
    assert shown[0][-4] != voxels[0][-4]
    servermanager.vtkSMTransferFunctionManager().ResetAllTransferFunctionRangesUsingCurrentData(
        display.GetSessionProxyManager(), False)
    assert maps_of(display) == shown
    display.RescaleTransferFunctionToDataRange(False, True)
    assert maps_of(display) == shown
    display.UseGradient = 0
    assert maps_of(display) == voxels and display.LookupTable.AutomaticRescaleRangeMode == mode


def test_separate_maps_start_like_the_first():
    _, view, display = show_phantom()
    shared, first = display.LookupTable, maps_of(display)
    simple.ColorBy(display, ("POINTS", "Intensity"), separate=True)
    assert display.LookupTable != shared and maps_of(display) == first
    display.RayMode = "X-Ray"
    assert maps_of(display) != first and list(shared.RGBPoints) == first[0]


@pytest.mark.parametrize("leave", [simple.Hide, simple.Delete])
def test_the_next_scan_gets_maps_of_its_own_unless_they_were_edited(leave):
    faint = dict(AirValue=100, MaterialValue=900, Noise=10)
    expected = maps_of(show_phantom(**faint)[2])
    clear_session()
    display = show_phantom()[2]
    display.RayMode = "X-Ray"
    leave(display.Input)
    display = show_phantom(**faint)[2]
    assert maps_of(display) == expected
    display.ScalarOpacityFunction.Points[5] = 0.25
    edited = maps_of(display)
    leave(display.Input)
    # A hidden scan keeps its maps.
    assert maps_of(show_phantom(**faint)[2]) == (edited if leave is simple.Delete else expected)


def test_a_small_part_shows_in_much_noisy_air():
    radii = np.linalg.norm(np.indices((100, 100, 100)) - 49.5, axis=0)
    values = 1000 * (radii < 4) + np.random.default_rng(1).normal(500, 80, radii.shape)
    view = view_from([0, 0, 1], np.full(3, 49.5), 50, size=(100, 100))
    show_volume(values.astype(np.int16), view)
    shown = lit(picture(view))
    assert shown[radii[50] < 3].all() and not shown[radii[50] > 5].any()


def test_a_logarithmic_map_resolves_its_lowest_decades():
    steps = np.array([1, 10, 100, 1000, 60000], np.float32)
    view = view_from([0, 0, 1], np.array([19.5, 3.5, 0]), 4, size=(40, 8))
    display = show_volume(np.tile(np.repeat(steps, 8), (8, 8, 1)), view, RayMode="Maximum")
    set_gray(display, 1, 60000)
    display.LookupTable.UseLogScale = 1
    assert picture(view)[4, 4::8, 1] == pytest.approx(255 * np.log(steps) / np.log(60000), abs=2)


def test_maps_that_the_user_set_are_left_alone():
    colors, opacities = [0, 1, 0, 0, 60000, 0, 0, 1], [0, 0, 0.5, 0, 60000, 0.3, 0.5, 0]
    simple.GetColorTransferFunction("Intensity").RGBPoints = colors
    simple.GetOpacityTransferFunction("Intensity").Points = opacities
    simple.GetColorTransferFunction("Intensity").ScalarRangeInitialized = 1
    simple.GetOpacityTransferFunction("Intensity").ScalarRangeInitialized = 1
    _, view, display = show_phantom()
    display.IsoValue = 12345
    set_properties(display, RayMode="X-Ray", UseGradient=1, UseThresholds=1)
    picture(view)
    assert maps_of(display) == (colors, opacities) and display.IsoValue == 12345


def test_the_color_range_can_follow_the_thresholds():
    _, view, display = show_phantom()
    set_maps(display, [(0, 1, 0, 0), (60000, 0, 0, 1)], [(0, 0), (60000, 1)])
    set_properties(display, UseThresholds=1, LowerThreshold=20000, UpperThreshold=30000)
    assert display.LookupTable.RGBPoints[::4] == [0, 60000]
    display.AutomaticColorRange = 1
    assert display.LookupTable.RGBPoints[::4] == [20000, 30000]
    display.LowerThreshold = 25000
    assert maps_of(display) == ([25000, 1, 0, 0, 30000, 0, 0, 1], [0, 0, 0.5, 0, 60000, 1, 0.5, 0])
    display.SetScalarBarVisibility(view, True)
    assert picture(view).any()


def test_without_an_array_the_volume_has_its_solid_color():
    _, view, display = show_phantom()
    outline = lit(picture(view))
    simple.ColorBy(display, ("POINTS", None))
    set_properties(display, DiffuseColor=[0, 1, 0], Specular=0)
    image = picture(view)
    assert (lit(image) == outline).mean() > 0.99 and not image[..., ::2].any()


def build_scene():
    _, view, display = show_phantom(NumberOfPores=5, PoreRadius=3)
    set_properties(display, UseGradient=1, Crop="Cylinder", CropKeep="Outside", RayStep=0.7)
    set_properties(display.Crop, Center=[20, 0, 0], Radius=15)
    return view


@pytest.mark.parametrize("name", ["state.pvsm", "state.py", "volume1.pvsm"])
def test_a_state_file_gives_the_picture_back(tmp_path, name):
    expected = picture(build_scene())
    path = Path(__file__).with_name(name) if name.startswith("volume") else tmp_path / name
    restore_state(path, saves_first=name.startswith("state"))
    (view,) = simple.GetRenderViews()
    view.ViewSize = expected.shape[1::-1]
    assert lit(expected).mean() > 0.1
    assert abs(picture(view) - expected).max() <= 1
