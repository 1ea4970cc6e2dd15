"""What test_toolbar.py does inside the GUI."""

import re
from pathlib import Path

import numpy as np
from paraview import simple, smtrace

import ball_brain as ball
import tomotract
from gui_user import click, drag, main_window, move, slide, visible, wait_until, xdotool
from qt import QAction, QPoint, QSlider, Qt, QTableView, QToolBar, QWidget


class Session:
    def __init__(self):
        wait_until(lambda: main_window().isVisible())
        main_window().setGeometry(0, 0, 1520, 640)
        self.toolbar = main_window().findChild(QToolBar, "BrainToolbar")
        wait_until(lambda: self.slider("Perspective").isVisible())
        assert not self.action("SelectArea").isEnabled()
        assert not self.slider("Perspective").isEnabled()

        self.view = simple.GetActiveView()
        (self.canvas,) = visible(QWidget, "QVTKOpenGLNativeWidget")
        # A narrow view draws sooner.
        self.sheet = simple.CreateView("SpreadSheetView")
        layout = simple.GetLayout(self.view)
        layout.AssignView(layout.SplitHorizontal(0, 0.35) + 1, self.sheet)
        self.scene, self.areas = ball.make_scene(Path.cwd())
        self.display = simple.Show(self.scene, self.view)
        simple.SetActiveView(self.view)
        simple.Render(self.view)
        ball.look(self.view)
        simple.Render(self.view)
        wait_until(lambda: self.action("SelectArea").isEnabled() and self.is_laid_out())

    def is_laid_out(self):
        tables = visible(QTableView, "pqSpreadSheetViewWidget")
        pixels = self.canvas.size() * self.canvas.devicePixelRatioF()
        return (tables and tables[0].width() > self.canvas.width()
                and np.allclose(self.view.ViewSize, (pixels.width(), pixels.height()), atol=1))

    def action(self, name):
        return self.toolbar.findChild(QAction, name)

    def slider(self, name):
        return self.toolbar.findChild(QSlider, name)

    def push(self, name):
        click(self.toolbar.widgetForAction(self.action(name)))

    def point_of(self, place):
        x, y = (ball.pixel_of(self.view, place) + 0.5) / self.view.ViewSize
        return QPoint(int(x * self.canvas.width()), int((1 - y) * self.canvas.height()))

    def light_is_at(self, place):
        # A pixel is about half a unit wide.
        return self.display.ShowPointLight and np.allclose(
            self.display.SurfacePoint, place, atol=1.5)


def undo():
    action = main_window().findChild(QAction, "actionEditUndo")
    assert action.isEnabled()
    action.trigger()


def switches(s):
    for name, key in (("Light", "ShowPointLight"), ("Ruler", "ShowRuler"), ("Labels", "ShowLabels"),
                      ("Left", "ShowLeft"), ("Right", "ShowRight")):
        before = bool(getattr(s.display, key))
        assert s.action(name).isChecked() == before, name
        s.push(name)
        assert getattr(s.display, key) != before, name
        setattr(s.display, key, before)
        wait_until(lambda: s.action(name).isChecked() == before)


def areas(s):
    click(s.canvas, s.point_of(ball.PEAKS[1]))
    assert s.display.SelectedArea == 0
    s.push("SelectArea")
    smtrace.start_trace()
    for area in (1, 2):
        click(s.canvas, s.point_of(ball.PEAKS[area]))
        assert s.display.SelectedArea == area
    assert "SelectedArea = 2" in smtrace.stop_trace()

    # A drag turns the camera and selects nothing, even if it ends where it began.
    start, eye = s.point_of(ball.PEAKS[1]), ball.axes_of(s.view)[0]
    drag(s.canvas, start, start + QPoint(30, 0), start + QPoint(30, 30), start)
    assert s.display.SelectedArea == 2 and not np.allclose(ball.axes_of(s.view)[0], eye)
    ball.look(s.view)
    simple.Render(s.view)

    click(s.canvas, QPoint(5, 5))
    assert s.display.SelectedArea == 0
    undo()
    assert s.display.SelectedArea == 2


def light(s):
    first, second = ball.on_ball(-1, 0.3, 0.3), ball.on_ball(-1, -0.2, 0.4)
    earlier = list(s.display.SurfacePoint)
    s.push("MovePoint")
    wait_until(lambda: not s.action("SelectArea").isChecked())
    move(s.canvas, s.point_of(first))
    wait_until(lambda: s.light_is_at(first))
    xdotool("key", "Escape")
    wait_until(lambda: not s.action("MovePoint").isChecked())
    assert not s.display.ShowPointLight and list(s.display.SurfacePoint) == earlier

    s.push("MovePoint")
    move(s.canvas, s.point_of(first))
    wait_until(lambda: s.light_is_at(first))
    click(s.canvas, s.point_of(second))
    wait_until(lambda: not s.action("MovePoint").isChecked())
    click(s.canvas, s.point_of(first))
    assert s.light_is_at(second) and s.display.RulerTarget == "Surface Point"
    assert not s.action("Nearest").isChecked()
    s.push("Nearest")
    assert s.display.RulerTarget == "Nearest"
    undo()
    undo()
    assert not s.display.ShowPointLight and list(s.display.SurfacePoint) == earlier


def sliders(s):
    for name, key, share, expected in (("Falloff", "LightFalloff", 1, 50),
                                       ("Opacity", "CortexOpacity", 0, 0)):
        value, position = getattr(s.display, key), s.slider(name).value()
        slide(s.slider(name), share)
        assert getattr(s.display, key) == expected
        undo()
        assert getattr(s.display, key) == value
        wait_until(lambda: s.slider(name).value() == position)

    cross = ball.cross_on_screen(s.view)
    for share in (0, 1):
        slide(s.slider("Perspective"), share)
        assert s.view.CameraParallelProjection == (share == 0)
        assert np.allclose(ball.cross_on_screen(s.view), cross)
    assert s.view.CameraViewAngle == 90
    tomotract.set_perspective(1 / 3)
    wait_until(lambda: s.slider("Perspective").value() == 30)


def cuts(s):
    smtrace.start_trace()
    s.push("CutPlane")
    trace = smtrace.stop_trace()
    assert re.search(r"CutPlane\.(Set\([^)]*)?Normal", trace) and "Pick" not in trace
    assert list(s.display.CutPlane.Normal) == [-1, 0, 0]
    assert 0.2 < (ball.CENTER[0] - s.display.CutPlane.Origin[0]) / ball.RADIUS < 0.8
    s.push("CutPlane")
    assert s.display.CutPlane.GetXMLLabel() == "None"
    s.push("CutSphere")
    center, radius = s.display.CutSphere.Center, s.display.CutSphere.Radius
    assert np.linalg.norm(center - ball.on_ball(-1, 0, 0)) < radius / 2 < ball.RADIUS / 2
    undo()
    wait_until(lambda: not s.action("CutSphere").isChecked())


def rows(s):
    (table,) = visible(QTableView, "pqSpreadSheetViewWidget")
    model = table.model()

    def shown_ids():
        columns = [column for column in range(model.columnCount())
                   if model.headerData(column, Qt.Orientation.Horizontal) == "AreaId"]
        return [model.index(row, column).data() for column in columns
                for row in range(model.rowCount())]

    for source, ids, descending in ((s.scene, "123", 0), (s.areas, "321", 1)):
        simple.Show(simple.OutputPort(source, 1), s.sheet)
        s.sheet.ColumnToSort, s.sheet.InvertOrder = "AreaId", descending
        simple.Render(s.sheet)
        wait_until(lambda: shown_ids() == list(ids))
        click(table.viewport(), QPoint(10, table.rowViewportPosition(2) + table.rowHeight(2) // 2))
        assert s.display.SelectedArea == int(ids[2])
    wait_until(lambda: not s.action("Left").isEnabled())


def comings_and_goings(s):
    click(s.canvas, QPoint(5, 5))
    wait_until(lambda: s.action("Left").isEnabled())
    second = simple.BrainScene(Input=s.scene.Input)
    simple.Show(second, s.view).ShowLeft = 0
    wait_until(lambda: not s.action("Left").isChecked())
    simple.SetActiveSource(s.areas)
    wait_until(lambda: s.action("Left").isChecked())

    s.push("MovePoint")
    place = ball.on_ball(-1, 0.3, 0.3)
    move(s.canvas, s.point_of(place))
    wait_until(lambda: s.light_is_at(place))
    simple.Delete(s.scene)
    wait_until(lambda: not s.action("Left").isChecked())
    # Stock ParaView crashes when a script loads a state while a spreadsheet is open.
    simple.Delete(s.sheet)
    simple.SaveState("state.pvsm")
    simple.Hide(second, s.view)
    wait_until(lambda: not s.action("Left").isEnabled())

    simple.LoadState("state.pvsm")
    simple.SetActiveView(simple.GetRenderViews()[-1])
    wait_until(lambda: s.action("Right").isChecked())
    assert not s.action("Left").isChecked()


def explore():
    session = Session()
    for step in (switches, areas, light, sliders, cuts, rows, comings_and_goings):
        step(session)
