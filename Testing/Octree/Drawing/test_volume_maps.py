"""The first color and opacity maps, and state files."""

from pathlib import Path

import numpy as np
import pytest
from paraview import simple, smstate
from scipy import ndimage

from paraview_helpers import clear_session
from pictures import lit, picture
from rays import set_maps, view_from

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


def test_maps_that_the_user_set_are_left_alone():
    colors, opacities = [0, 1, 0, 0, 60000, 0, 0, 1], [0, 0, 0.5, 0, 60000, 0.3, 0.5, 0]
    simple.GetColorTransferFunction("Intensity").RGBPoints = colors
    simple.GetOpacityTransferFunction("Intensity").Points = opacities
    simple.GetColorTransferFunction("Intensity").ScalarRangeInitialized = 1
    simple.GetOpacityTransferFunction("Intensity").ScalarRangeInitialized = 1
    _, view, display = show_phantom()
    display.IsoValue = 12345
    simple.SetProperties(display, RayMode="X-Ray", UseGradient=1, UseThresholds=1)
    picture(view)
    assert maps_of(display) == (colors, opacities) and display.IsoValue == 12345


def test_the_color_range_can_follow_the_thresholds():
    _, view, display = show_phantom()
    set_maps(display, [(0, 1, 0, 0), (60000, 0, 0, 1)], [(0, 0), (60000, 1)])
    simple.SetProperties(display, UseThresholds=1, LowerThreshold=20000, UpperThreshold=30000)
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
    simple.SetProperties(display, DiffuseColor=[0, 1, 0], Specular=0)
    image = picture(view)
    assert lit(image)[outline].mean() > 0.95 and not image[..., ::2].any()


def build_scene():
    _, view, display = show_phantom(NumberOfPores=5, PoreRadius=3)
    simple.SetProperties(display, UseGradient=1, Crop="Cylinder", CropKeep="Outside", RayStep=0.7)
    simple.SetProperties(display.Crop, Center=[20, 0, 0], Radius=15)
    return view


@pytest.mark.parametrize("name", ["state.pvsm", "state.py", "volume1.pvsm"])
def test_a_state_file_gives_the_picture_back(tmp_path, name):
    expected = picture(build_scene())
    path = Path(__file__).with_name(name) if name.startswith("volume") else tmp_path / name
    if name == "state.py":
        path.write_text(smstate.get_state())
    elif name == "state.pvsm":
        simple.SaveState(str(path))
    clear_session()
    if path.suffix == ".py":
        exec(path.read_text(), {})
    else:
        simple.LoadState(str(path))
    (view,) = simple.GetRenderViews()
    view.ViewSize = expected.shape[1::-1]
    assert lit(expected).mean() > 0.1
    assert abs(picture(view) - expected).max() <= 1
