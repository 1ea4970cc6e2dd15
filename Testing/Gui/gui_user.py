"""A user of ParaView's GUI, for a script that runs inside it.

The mouse and the keys are real X events from xdotool. PyQt only finds and reads the widgets.
"""

import ctypes
import os
import subprocess
import sys
import time
import traceback

from qt import (QApplication, QEventLoop, QMainWindow, QMenu, QPoint, QStyle, QStyleOptionSlider,
                Qt, QTimer, sip)

# Only a failure waits this long.
PATIENCE_SECONDS = int(os.environ.get("TOMOTRACT_TEST_PATIENCE", 120))
# QEventLoop::exec. PyQt's would release Python's lock, which ParaView's tracing takes for granted.
EXEC_LOOP = ctypes.PyDLL(None)._ZN10QEventLoop4execE6QFlagsINS_17ProcessEventsFlagEE


def fail():
    """Ends ParaView with the exception at hand, and leaves a picture of the screen."""
    traceback.print_exc(file=sys.__stderr__)
    sys.__stderr__.flush()
    QApplication.primaryScreen().grabWindow(0).save("failure.png")
    os._exit(1)


def run(scenario):
    """Runs `scenario` once the GUI is up, and ends ParaView with its outcome."""
    def guarded():
        try:
            scenario()
        except BaseException:
            fail()
        print("The scenario is complete.", file=sys.__stdout__, flush=True)
        QApplication.exit(0)

    QTimer.singleShot(0, guarded)


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        loop = QEventLoop()
        QTimer.singleShot(10, loop.quit)
        EXEC_LOOP(ctypes.c_void_p(sip.unwrapinstance(loop)), 0)
        if result := condition():
            return result
        assert time.monotonic() < deadline, "the condition never came true"


def main_window():
    return next(widget for widget in QApplication.topLevelWidgets()
                if isinstance(widget, QMainWindow))


def visible(kind, class_name=None, within=None):
    """Widgets of a Qt type, and perhaps of one of ParaView's classes."""
    return [widget for widget in (within or main_window()).findChildren(kind)
            if widget.isVisible() and (class_name is None or widget.inherits(class_name))]


def xdotool(*arguments):
    subprocess.run(["xdotool", *map(str, arguments)], check=True)


def move(widget, point=None):
    """`point` is in the widget's coordinates, and by default its middle."""
    place = widget.mapToGlobal(widget.rect().center() if point is None else point)
    place *= widget.devicePixelRatioF()
    xdotool("mousemove", place.x(), place.y())


def press():
    # Qt knows of a button once it has handled the event, and so all the moves before it.
    xdotool("mousedown", 1)
    wait_until(lambda: QApplication.mouseButtons() == Qt.MouseButton.LeftButton)


def release():
    xdotool("mouseup", 1)
    wait_until(lambda: QApplication.mouseButtons() == Qt.MouseButton.NoButton)


def click(widget, point=None):
    move(widget, point)
    press()
    release()


def drag(widget, start, *path):
    move(widget, start)
    press()
    for point in path:
        move(widget, point)
        # Or Qt would merge the moves.
        wait_until(lambda: True)
    release()


def slide(slider, share):
    """Drags the handle by way of the middle to about `share` of its range, or right to an end."""
    option = QStyleOptionSlider()
    option.initFrom(slider)
    option.orientation, option.maximum = Qt.Orientation.Horizontal, slider.maximum()
    option.sliderPosition = slider.value()
    handle = slider.style().subControlRect(
        QStyle.ComplexControl.CC_Slider, option, QStyle.SubControl.SC_SliderHandle, slider).center()
    drag(slider, handle, slider.rect().center(),
         QPoint(round(share * slider.width()), handle.y()))


def type_into(field, text):
    """Replaces the text of a QLineEdit."""
    click(field)
    # With no window manager, nothing else gives a window the keys.
    field.activateWindow()
    wait_until(field.hasFocus)
    xdotool("key", "ctrl+a")
    wait_until(lambda: field.selectedText() == field.text())
    xdotool("type", "--delay", 0, "--", text)
    wait_until(lambda: field.text() == text)


def pick_from(box, text):
    """Chooses an entry of a QComboBox."""
    row = box.findText(text)
    assert row >= 0, [box.itemText(index) for index in range(box.count())]
    # The button stays down, since a slow click would choose the entry that opens under it.
    move(box)
    press()
    entries = box.view()
    wait_until(entries.isVisible)
    # An entry may be wider than its list.
    place = entries.visualRect(box.model().index(row, 0)).intersected(
        entries.viewport().rect()).center()
    # A list ignores the button until the pointer has moved within it.
    for point in (place - QPoint(20, 0), place):
        move(entries.viewport(), point)
        wait_until(lambda: entries.currentIndex().row() == row)
    release()
    wait_until(lambda: not entries.isVisible() and box.currentText() == text)


def action_of(menu, text):
    (action,) = (action for action in menu.actions() if action.text().replace("&", "") == text)
    return action


def open_menu(*path):
    """Opens a menu of the menu bar and its submenus, and returns the last."""
    menu = main_window().menuBar()
    for text in path:
        action = action_of(menu, text)
        click(menu, menu.actionGeometry(action).center())
        menu = action.menu()
        wait_until(menu.isVisible)
    return menu


def close_menus():
    while isinstance(menu := QApplication.activePopupWidget(), QMenu):
        xdotool("key", "Escape")
        wait_until(lambda: not menu.isVisible())


def choose(*path):
    menu = open_menu(*path[:-1])
    action = action_of(menu, path[-1])
    assert action.isEnabled(), path
    click(menu, menu.actionGeometry(action).center())


def answering(act, *answers):
    """Calls `act`, which opens modal dialogs in turn. Each of `answers` gets one, and closes it.

    A dialog's own event loop holds up `act`, so they are called from within that."""
    pending, done = list(answers), []
    timer = QTimer()

    def answer_next():
        dialog = QApplication.activeModalWidget()
        if dialog is None or QApplication.mouseButtons() != Qt.MouseButton.NoButton:
            return timer.start(10)
        try:
            done.append(pending.pop(0)(dialog))
        except BaseException:
            fail()
        if pending:
            timer.start(10)

    timer.setSingleShot(True)
    timer.timeout.connect(answer_next)
    timer.start(10)
    act()
    wait_until(lambda: len(done) == len(answers))
