"""What test_window.py does inside the GUI."""

import numpy as np
from paraview import simple
from PIL import Image

from gui_user import action_of, choose, close_menus, open_menu, visible, wait_until
from paraview_user import begin
from pipelines import plugin_filters
from qt import QApplication, QTextBrowser

SUBJECTS = ["Cortex", "Fibers", "Materials", "Metrology", "Octrees", "Spaces", "Tensors"]
SAMPLES = {"Fibers": "Fiblets", "Tensors": "Hyperstreamlines", "CT Scan": "Octree Volume",
           "Cortex": "Hybrid Brain"}


def texts_of(menu):
    return [action.text() for action in menu.actions() if action.text()]


def each_filter_is_under_one_subject():
    menu = open_menu("Tomotract")
    assert texts_of(menu) == ["Three Planes", "Planes", "Four Views", "Connectome Views",
                              "Dissect a Bundle", "Inspection", "Samples", *SUBJECTS, "Help"]
    assert texts_of(action_of(menu, "Samples").menu()) == list(SAMPLES)
    actions = [action for subject in SUBJECTS
               for action in action_of(menu, subject).menu().actions()]
    assert sorted(action.objectName() for action in actions) == sorted(plugin_filters())
    assert not any(action.isEnabled() for action in actions)
    close_menus()


def each_sample_opens():
    for count, (name, representation) in enumerate(SAMPLES.items(), 1):
        before = simple.GetActiveSource()
        choose("Tomotract", "Samples", name)
        wait_until(lambda: len(simple.GetRenderViews()) == count
                   and simple.GetActiveSource() != before)
        assert simple.GetDisplayProperties().Representation == representation
        simple.SaveScreenshot(f"{name}.png", ImageResolution=[160, 120])
        picture = np.asarray(Image.open(f"{name}.png").convert("RGB"))
        assert (picture.max(axis=2) > 60).mean() > 0.08, name


def a_disabled_filter_says_what_it_needs():
    action = action_of(open_menu("Tomotract", "Tensors"), "Track Fibers")
    assert not action.isEnabled() and "tensors" in action.statusTip()
    close_menus()


def the_help_opens():
    choose("Tomotract", "Help")
    wait_until(lambda: any(
        all(label in page.toPlainText() for label in ("Select Fibers", "Octree Volume"))
        for window in QApplication.topLevelWidgets()
        if window.inherits("pqHelpWindow") or window.objectName() == "tomotractHelp"
        for page in visible(QTextBrowser, within=window)))


def a_slow_frame_reports_its_progress():
    """VTK would warn if that upset the state of OpenGL."""
    view = simple.GetActiveView()
    simple.HideAll(view)
    scan, shares = simple.CTPhantom(Dimensions=[50] * 3), []
    display = simple.Show(simple.BuildOctree(Input=scan), view, RayMode="X-Ray", RayStep=0.05,
                          SkipEmptySpace=0)
    display.GetClientSideObject().GetActiveRepresentation().AddObserver(
        "ProgressEvent", lambda caller, _: shares.append(caller.GetProgress()))
    # However quick the machine is, one of these is slow.
    for side in (100, 200, 400, 800):
        scan.Dimensions = [side] * 3
        view.Update()
        view.ResetCamera(True)
        shares.clear()
        simple.Render(view)
        if shares:
            break
    assert shares == sorted(shares) and shares[-1] == 1


def look_around():
    begin()
    each_filter_is_under_one_subject()
    each_sample_opens()
    a_disabled_filter_says_what_it_needs()
    a_slow_frame_reports_its_progress()
    the_help_opens()
