from pathlib import Path

import numpy as np
import pytest
from paraview import simple

from paraview_helpers import IS_NEWER, VERSION, restore_state, set_properties
from pictures import lit, make_view, picture, show

pytestmark = pytest.mark.usefixtures("messages")


def build_scene(view):
    phantom = simple.FiberPhantom(NumberOfFibers=60, Seed=3, registrationName="Phantom")
    display = show(phantom, view, LineWidth=2, FiberAmbientOcclusion=0, FiberCulling=0)
    simple.ColorBy(display, ("CELLS", "Length"))
    if VERSION >= (6, 0):
        # The stored state has the colors with which older versions began.
        display.LookupTable.ApplyPreset("Cool to Warm")
    lines = simple.DecodeFibers(Input=phantom)
    show(lines, view, FiberColoring="Per Fiber", Position=[0, 30, 0])
    show(simple.CompressFibers(Input=lines, Tolerance=0.1), view, FiberColoring="Endpoints",
         Position=[0, -30, 0], FiberCut="Surface", FiberCutKeep="Outside",
         FiberCutSurface=simple.Sphere(Radius=45))
    display.FiberCut = "Slab"
    set_properties(display.FiberCut, Normal=[0, 0, 1], Thickness=70)
    bundle = simple.SelectFibers(Input=phantom, Region="Plane", Rule="Through")
    bundle.Region.Origin = [20, 0, 0]
    show(simple.MeasureFibers(Input=bundle), view, Position=[0, 0, 30], Opacity=0.5)


@pytest.mark.parametrize("name", ["state.pvsm", "state.py", "version1.pvsm"])
def test_a_state_file_gives_the_picture_back(tmp_path, name):
    view = make_view()
    build_scene(view)
    expected = picture(view)
    path = Path(__file__).with_name(name) if name.startswith("version") else tmp_path / name
    restore_state(path, saves_first=name.startswith("state"))
    (view,) = simple.GetRenderViews()
    view.ViewSize = expected.shape[1::-1]
    if IS_NEWER and name == "version1.pvsm":
        # ParaView 5.13 drops the Position that an older one saved for a stock display.
        (stock,) = (display for display in view.Representations
                    if display.GetXMLName() == "GeometryRepresentation")
        stock.Translation = [0, 30, 0]
    assert lit(expected).sum() > 2000
    np.testing.assert_array_equal(picture(view), expected)
