"""What test_planes.py does inside the GUI."""

from pathlib import Path

import nibabel
import numpy as np
from paraview import servermanager, simple, smtrace

import gui_user
import tomotract
from gui_user import (answering, choose, click, drag, main_window, move, pick_from, type_into,
                      visible, wait_until, xdotool)
from paraview_user import apply_button, begin, created_by, named, naming_file, push_ok
from planes_outcome import record
from qt import QLabel, QLineEdit, QListWidget, QPoint, QTableWidget, QWidget

# Only the fibers at y = -15 and z = 0 pass both.
FIRST, SECOND = (-15, -15, 0), (15, -15, 0)


class Counter:
    """Counts each click, and each text that is typed and entered, as an action."""

    def __init__(self):
        self.actions, self.plain = 0, gui_user.subprocess.run
        gui_user.subprocess.run = self.run

    def run(self, command, **options):
        self.actions += command[1] in ("mousedown", "type", "click")
        return self.plain(command, **options)


def canvas_of(name):
    """The views are in the order sagittal, coronal, axial and 3D."""
    canvases = sorted(visible(QWidget, "QVTKOpenGLNativeWidget"), key=lambda widget: (
        widget.mapToGlobal(QPoint()).y(), widget.mapToGlobal(QPoint()).x()))
    return canvases[("sagittal", "coronal", "axial", "3d").index(name)]


def is_settled():
    return len(visible(QWidget, "QVTKOpenGLNativeWidget")) == 4 and all(
        list(view.ViewSize) == [canvas_of(name).width(), canvas_of(name).height()]
        for name, view in tomotract.planes_of().views.items())


def point_in(name, place):
    view, canvas = tomotract.planes_of().views[name], canvas_of(name)
    simple.Render(view)
    x, y, _, weight = view.GetActiveCamera().GetCompositeProjectionTransformMatrix(
        canvas.width() / canvas.height(), -1, 1).MultiplyDoublePoint([*place, 1])
    return QPoint(int((1 + x / weight) / 2 * canvas.width()),
                  int((1 - y / weight) / 2 * canvas.height()))


def dock():
    return named(main_window(), "dissectionDock")


def wait_for_count(count):
    wait_until(lambda: named(dock(), "FiberCount", QLabel).text() == f"{count} of 27 fibers")


def open_files(names):
    created_by(lambda: answering(lambda: choose("File", "Open..."), naming_file(names)))
    click(apply_button())
    wait_until(lambda: not apply_button().isEnabled())


def isolate_a_bundle():
    open_files("t1.nii;rows.tck")
    choose("Tomotract", "Three Planes")
    wait_until(is_settled)
    choose("Tomotract", "Dissect a Bundle")
    wait_for_count(27)
    wait_until(is_settled)
    for place in (FIRST, SECOND):
        click(canvas_of("axial"), point_in("axial", place))
        wait_until(lambda: np.allclose(tomotract.planes_of().position, place, atol=0.3))
        click(named(dock(), "AddSphere"))
        wait_until(lambda: np.allclose(getattr(simple.GetActiveSource(), "Region").Center, place,
                                       atol=0.3))
        wait_for_count(1)
    answering(lambda: click(named(dock(), "SaveBundle")), naming_file("bundle.tck"))
    answering(lambda: click(named(dock(), "SaveFigure")), naming_file("figure.png"), push_ok)
    wait_until(Path("figure.png").exists)


def tick_label(parent, words):
    type_into(named(parent, "LabelSearch", QLineEdit), words)
    names = named(parent, "LabelNames", QListWidget)
    (item,) = (item for item in map(names.item, range(names.count())) if not item.isHidden())
    click(names.viewport(), names.visualItemRect(item).center())


def undo_and_redo_the_drag(sphere):
    planes = tomotract.planes_of()
    for place in (FIRST, SECOND):
        click(canvas_of("axial"), point_in("axial", np.add(place, (0, -4, 0))))
        wait_until(lambda: np.allclose(planes.position[0], place[0], atol=0.3))
    for verb, count in (("Undo", 1), ("Redo", 0)):
        choose("Edit", f"{verb} Move Region")
        wait_for_count(count)
        assert np.allclose(sphere.Center, SECOND, atol=0.3) == (verb == "Undo")


def change_the_regions():
    planes, rows = tomotract.planes_of(), named(dock(), "Regions", QTableWidget)
    sphere = simple.GetActiveSource().Region
    grip = np.add(sphere.Center, (0.3, 0.3, 0))
    drag(canvas_of("axial"), *(point_in("axial", grip + (0, y, 0)) for y in (0, 1, 2.5)))
    wait_for_count(0)
    assert np.allclose(planes.position, SECOND, atol=0.3)
    undo_and_redo_the_drag(sphere)
    pick_from(rows.cellWidget(1, 1), "Not Through")
    wait_for_count(1)
    click(rows.viewport(), rows.visualItemRect(rows.item(0, 0)).center())
    wait_until(lambda: simple.GetActiveSource() == simple.FindSource("SelectFibers1"))
    click(named(dock(), "Remove"))
    wait_for_count(27)

    open_files("aseg.nii")
    assert "aseg.nii" in planes.readout

    def answer(dialog):
        tick_label(dialog, "right hippo")
        push_ok(dialog)

    answering(lambda: click(named(dock(), "AddLabels")), answer)
    wait_for_count(3)
    assert "aseg.nii" in planes.readout
    assert rows.item(1, 0).text() == "Right-Hippocampus"
    tick_label(named(main_window(), "PropertiesFrame"), "left hippo")
    wait_until(apply_button().isEnabled)
    click(apply_button())
    wait_for_count(6)


def use_the_planes():
    planes = tomotract.planes_of()
    x, y, z = planes.position
    move(canvas_of("coronal"))
    xdotool("click", 4)
    wait_until(lambda: np.allclose(planes.position, (x, y + 1, z)))
    colors = planes.display(simple.FindSource("t1.nii")).LookupTable
    before = np.ptp(colors.RGBPoints[::4])
    drag(canvas_of("sagittal"), QPoint(30, 60), QPoint(50, 60), QPoint(70, 60))
    wait_until(lambda: np.ptp(colors.RGBPoints[::4]) > 1.2 * before)
    choose("Tomotract", "Planes", "Swap Left and Right")
    wait_until(lambda: planes.radiological)


def first_minutes():
    begin(1500, 1000)
    smtrace.start_trace()
    counter = Counter()
    isolate_a_bundle()
    assert counter.actions <= 20, counter.actions
    (fiber,) = nibabel.streamlines.load("bundle.tck").streamlines
    assert np.allclose(fiber[:, 1:], FIRST[1:], atol=0.01)
    change_the_regions()
    use_the_planes()
    Path("trace.txt").write_text(smtrace.stop_trace())
    record("remote" if servermanager.ActiveConnection.IsRemote() else "done")
