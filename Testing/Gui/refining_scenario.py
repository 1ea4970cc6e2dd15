"""Inside the GUI: a slow picture comes in steps, between which the mouse is heard."""

import numpy as np
from paraview import simple

from gui_user import drag, wait_until
from paraview_user import begin, canvas, set_value
from pictures import last_frame, pixels_of
from qt import QPoint


def refine():
    begin()
    view = simple.GetActiveView()
    octree = simple.BuildOctree(Input=simple.CTPhantom(Dimensions=[96] * 3))
    display = simple.Show(octree, view)
    # Nothing can be skipped in a fog.
    display.ScalarOpacityFunction.Points = [0, 0.002, 0.5, 0, 65535, 0.01, 0.5, 0]
    display.RayStep = 0.1
    view.ResetCamera(True)
    frames = []
    view.SMProxy.AddObserver("EndEvent", lambda *_: frames.append(
        view.GetRenderWindow().GetDesiredUpdateRate() >= 1))

    def settle():
        """Until the GUI asks for no more frames."""
        counts = []
        wait_until(lambda: counts.append(len(frames)) or counts[-30:] == [len(frames)] * 30)

    def assert_complete():
        shown = last_frame(view)
        np.testing.assert_array_equal(shown, pixels_of(view.SMProxy.CaptureWindow(1)))

    def turn():
        middle = canvas().rect().center()
        drag(canvas(), middle, *(middle + QPoint(20 * step, 0) for step in (1, 2, 3)))

    settle()
    turn()
    start = len(frames)
    wait_until(lambda: len(frames) >= start + 2)
    unfinished = last_frame(view)
    assert True in frames and not any(frames[start:])
    assert (unfinished != pixels_of(view.SMProxy.CaptureWindow(1))).any()

    turn()
    start = len(frames)
    turn()
    assert any(frames[start:])
    settle()
    assert_complete()

    start = len(frames)
    set_value("RayMode", "Mean")
    settle()
    assert len(frames) > start + 2
    assert_complete()

    view.GetActiveCamera().Azimuth(40)
    simple.Render(view)
    assert_complete()
