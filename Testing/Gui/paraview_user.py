"""The steps of a user of ParaView, through its menus, dialogs, panels and views."""

import ctypes
from pathlib import Path

import numpy as np
from paraview import servermanager, simple, smtrace

import outcome
from gui_user import (answering, choose, click, close_menus, drag, main_window, move, open_menu,
                      pick_from, type_into, visible, wait_until, xdotool)
from qt import (QAbstractButton, QAction, QCheckBox, QComboBox, QDialogButtonBox, QHeaderView,
                QLineEdit, QPoint, QRect, QScrollArea, Qt, QToolButton, QWidget, sip)


def begin(width=1000, height=900):
    wait_until(lambda: main_window().isVisible() and main_window().findChild(
        QWidget, "menuTomotract") and simple.GetActiveView())
    main_window().setGeometry(0, 0, width, height)
    wait_until(lambda: main_window().width() == width and is_laid_out())


def canvas():
    (widget,) = visible(QWidget, "QVTKOpenGLNativeWidget")
    return widget


def is_laid_out():
    (view,) = simple.GetRenderViews()
    return list(view.ViewSize) == [canvas().width(), canvas().height()]


def named(within, name, kind=QWidget):
    """The one visible widget of that name, once it is there."""
    (widget,) = wait_until(lambda: [widget for widget in within.findChildren(kind, name)
                                    if widget.isVisible()])
    return widget


def push_ok(dialog):
    box = dialog.findChild(QDialogButtonBox)
    click(box.button(QDialogButtonBox.StandardButton.Ok) if box else next(
        button for button in visible(QAbstractButton, within=dialog)
        if button.text().replace("&", "") == "OK"))


def naming_file(name):
    def answer(dialog):
        type_into(named(dialog, "EntityName", QLineEdit), str(Path(name).resolve()))
        # The list of completions would take a click.
        xdotool("key", "Return")
        wait_until(lambda: not dialog.isVisible() or dialog.findChild(QLineEdit, "EntityName")
                   .hasFocus())
        if dialog.isVisible():
            push_ok(dialog)
    return answer


def open_file(name):
    return created_by(lambda: answering(lambda: choose("File", "Open..."), naming_file(name)))


def created_by(act):
    before = len(simple.GetSources())
    act()
    wait_until(lambda: len(simple.GetSources()) > before and apply_button().isEnabled())
    return simple.GetActiveSource()


def add_filter(subject, label):
    return created_by(lambda: choose("Tomotract", subject, label))


def paths_to(label, menu):
    for action in menu.actions():
        text = action.text().replace("&", "")
        if text == label:
            yield [text]
        elif action.menu() and action.isVisible() and text not in ("Recent", "Alphabetical"):
            yield from ([text, *rest] for rest in paths_to(label, action.menu()))


def add_stock_filter(label):
    """From whichever category this ParaView has it in."""
    path = next(paths_to(label, open_menu("Filters")))
    close_menus()
    return created_by(lambda: choose("Filters", *path))


def click_row(tree, text):
    """Of a pqFlatTreeView, whose methods PyQt cannot reach."""
    model = tree.findChild(QHeaderView).model()
    (index,) = model.match(model.index(0, 0), Qt.ItemDataRole.DisplayRole, text, -1,
                           Qt.MatchFlag.MatchExactly | Qt.MatchFlag.MatchRecursive)
    row, methods = QRect(), ctypes.PyDLL(None)
    pointers = [ctypes.c_void_p(sip.unwrapinstance(item)) for item in (tree, index, row)]
    methods._ZN14pqFlatTreeView8scrollToERK11QModelIndex(*pointers[:2])
    methods._ZNK14pqFlatTreeView14getVisibleRectERK11QModelIndexR5QRect(*pointers)
    click(tree.viewport(), row.center() - QPoint(0, tree.verticalScrollBar().value()))


def activate(name):
    click_row(named(main_window(), "pipelineBrowser"), name)


def panel():
    return main_window().findChild(QWidget, "propertiesPanel")


def apply_button():
    return panel().findChild(QAbstractButton, "Accept")


def apply():
    wait_until(apply_button().isEnabled)
    click(apply_button())
    wait_until(lambda: not apply_button().isEnabled() and is_laid_out())


def settings_shown():
    """The properties and groups of the active source and its display that the panel shows."""
    return {widget.objectName(): widget for frame in ("PropertiesFrame", "DisplayFrame")
            for widget in visible(QWidget, "pqPropertyWidget", panel().findChild(QWidget, frame))}


def set_value(name, value):
    setting = wait_until(lambda: settings_shown().get(name))
    kind = {str: QComboBox, bool: QCheckBox}.get(type(value), QLineEdit)
    field = visible(kind, within=setting)[0]
    panel().findChild(QScrollArea).ensureWidgetVisible(field)
    if kind is QComboBox:
        pick_from(field, value)
    elif kind is QCheckBox:
        assert field.isChecked() != value
        click(field, QPoint(8, field.height() // 2))
    else:
        type_into(field, str(value))
        xdotool("key", "Tab")
        wait_until(lambda: not field.hasFocus())


def color_menu():
    return named(named(main_window(), "variableToolbar"), "Variables", QComboBox)


def push_tool(name):
    """A button of a toolbar or of a view's frame, by the name of its action."""
    (button,) = (button for button in visible(QToolButton)
                 if button.defaultAction() and button.defaultAction().objectName() == name)
    assert button.isEnabled()
    click(button)


def close_sheet():
    """A table opens a spreadsheet beside the picture, whose toolbar then has no room."""
    (frame,) = (frame for frame in visible(QWidget, "pqViewFrame")
                if visible(QWidget, "pqSpreadSheetViewWidget", frame))
    click(named(frame, "Close"))
    wait_until(lambda: len(simple.GetViews()) == 1 and len(visible(QWidget, "pqViewFrame")) == 1
               and is_laid_out())
    click(canvas(), QPoint(5, 5))


def point_of(place):
    """Where a point of the world is on the canvas."""
    (view,) = simple.GetRenderViews()
    matrix = view.GetActiveCamera().GetCompositeProjectionTransformMatrix(
        canvas().width() / canvas().height(), -1, 1)
    x, y, _, weight = matrix.MultiplyDoublePoint([*place, 1])
    return QPoint(int((1 + x / weight) / 2 * canvas().width()),
                  int((1 - y / weight) / 2 * canvas().height()))


def drag_handle(start, end):
    """Drags the handle of a widget between the places of two points of the world."""
    middle = (np.array(start) + end) / 2
    drag(canvas(), *map(point_of, (start, middle, end)))


def drag_sphere(sphere, offset):
    """By its pole that faces the camera."""
    center = np.array(sphere.Center)
    pole = center + (0, 0, sphere.Radius)
    drag_handle(pole, pole + offset)
    return center + offset


def drag_plane(plane, distance):
    """Along x, its normal. The camera turns first, since edge-on a plane cannot be grabbed."""
    simple.GetActiveCamera().Azimuth(50)
    simple.Render()
    grip = np.array(plane.Origin) + (0, 7, 0)
    drag_handle(grip, grip + (distance, 0, 0))


def select_cells(corner, opposite):
    """Drags a rectangle with Select Cells On."""
    push_tool("actionSelectSurfaceCells")
    drag(canvas(), point_of(corner), point_of(opposite))
    wait_until(lambda: not any(action.isChecked() for action in main_window().findChildren(
        QAction, "actionSelectSurfaceCells")))


def pick_with_p(place):
    """Puts the point of the active widget on what is drawn there."""
    move(canvas(), point_of(place))
    main_window().activateWindow()
    canvas().setFocus()
    wait_until(lambda: canvas().hasFocus() and canvas().underMouse())
    xdotool("key", "p")


def traced(steps):
    """Makes a scenario of `steps`. It leaves their trace, and their outcome as `done`, and again as
    `reloaded` from the state file. With a server it leaves only the outcome, as `remote`."""
    def scenario():
        begin()
        # A trace has the pixels of a selection, but the size of the view only at its end.
        sizing = f"GetActiveViewOrCreate('RenderView').ViewSize = {simple.GetActiveView().ViewSize}"
        smtrace.start_trace()
        steps()
        # Its widgets are no part of the outcome.
        simple.SetActiveSource(None)
        Path("trace.txt").write_text(
            f"from paraview.simple import *\n{sizing}\n{smtrace.stop_trace()}")
        if servermanager.ActiveConnection.IsRemote():
            return outcome.record("remote")
        outcome.record("done")

        answering(lambda: choose("File", "Save State..."), naming_file("state.pvsm"))
        wait_until(Path("state.pvsm").exists)
        answering(lambda: choose("Edit", "Reset Session"), push_yes)
        wait_until(lambda: not simple.GetSources())
        answering(lambda: choose("File", "Load State..."), naming_file("state.pvsm"), push_ok)
        wait_until(simple.GetSources)
        simple.SetActiveSource(None)
        outcome.record("reloaded")
    return scenario


def push_yes(dialog):
    click(dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Yes))
