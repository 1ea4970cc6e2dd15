"""A state that uses nothing of ours opens for a colleague who lacks the plugin."""

import os
import subprocess
import sys

import pytest
from paraview import simple, smstate

from paraview_helpers import restore_state, set_properties
from pictures import lit, make_view, picture

pytestmark = pytest.mark.usefixtures("messages")

OPEN_BOTH = """
from paraview.simple import *
for load in (lambda: LoadState("s.pvsm"), lambda: exec(open("s.py").read(), {})):
    load()
    assert "ScanReader" not in globals() and len(GetSources()) == 5
    RenderAllViews()
    ResetSession()
"""


def test_stock_states_open_without_the_plugin(tmp_path):
    view = make_view()
    wavelet = simple.Wavelet(WholeExtent=[0, 3] * 3)
    simple.Show(simple.Sphere(), view)
    simple.Show(wavelet, view, Representation="Volume")
    simple.Show(simple.Clip(Input=wavelet), view)
    simple.Show(simple.Tetrahedralize(Input=wavelet), simple.CreateView("SpreadSheetView"))
    # It has been ours, and is so no longer.
    line = simple.Show(simple.Line(), view, Representation="Streamtubes", TubeRadius=0.3)
    line.Representation = "Surface"
    simple.SaveState(str(tmp_path / "s.pvsm"))
    (tmp_path / "s.py").write_text(smstate.get_state())

    environment = {key: value for key, value in os.environ.items() if key != "PV_PLUGIN_PATH"}
    done = subprocess.run([sys.executable, "-c", OPEN_BOTH], cwd=tmp_path, env=environment,
                          capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "ERR|" not in done.stderr and "WARN|" not in done.stderr, done.stderr


def test_a_display_from_a_stock_state_can_be_cut(tmp_path):
    simple.Show(simple.Line(Point1=[0, -50, 0], Point2=[0, 50, 0]), make_view())
    restore_state(tmp_path / "s.pvsm", saves_first=True)
    (view,) = simple.GetRenderViews()
    (display,) = view.Representations
    display.Representation = "Fiblets"
    whole = lit(picture(view)).sum()
    display.FiberCut = "Plane"
    display.FiberCut.Origin, display.FiberCut.Normal = [0, 0, 0], [0, 1, 0]
    assert 0.3 * whole < lit(picture(view)).sum() < 0.7 * whole


@pytest.mark.parametrize("name", ["s.pvsm", "s.py"])
def test_a_stock_display_that_uses_ours_keeps_its_settings(tmp_path, name):
    display = simple.Show(simple.Line(), make_view())
    set_properties(display, Representation="Streamtubes", TubeRadius=0.3, FiberCut="Slab")
    display.FiberCut.Thickness = 7
    restore_state(tmp_path / name, saves_first=True)
    (display,) = simple.GetRenderViews()[0].Representations
    assert (display.Representation, display.TubeRadius) == ("Streamtubes", 0.3)
    assert display.FiberCut.Thickness == 7
