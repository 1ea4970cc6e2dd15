"""A user of ParaView's GUI, for a script that runs inside it.

The mouse and the keys are real X events from xdotool. PyQt only finds and reads the widgets.
"""

import ctypes
import os
import subprocess
import sys
import time
import traceback

from PyQt5 import sip
from PyQt5.QtCore import QEventLoop, QPoint, Qt, QTimer
from PyQt5.QtWidgets import QApplication, QMainWindow, QStyle, QStyleOptionSlider

# Only a failure waits this long.
PATIENCE_SECONDS = 120
# QEventLoop::exec. PyQt's would release Python's lock, which ParaView's tracing takes for granted.
EXEC_LOOP = ctypes.PyDLL(None)._ZN10QEventLoop4execE6QFlagsINS_17ProcessEventsFlagEE


def run(scenario):
    """Runs `scenario` once the GUI is up, and ends ParaView with its outcome."""
    def guarded():
        try:
            scenario()
        except BaseException:
            traceback.print_exc(file=sys.__stderr__)
            sys.__stderr__.flush()
            os._exit(1)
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
    wait_until(lambda: QApplication.mouseButtons() == Qt.LeftButton)


def release():
    xdotool("mouseup", 1)
    wait_until(lambda: QApplication.mouseButtons() == Qt.NoButton)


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
    option.orientation, option.maximum = Qt.Horizontal, slider.maximum()
    option.sliderPosition = slider.value()
    handle = slider.style().subControlRect(
        QStyle.CC_Slider, option, QStyle.SC_SliderHandle, slider).center()
    drag(slider, handle, slider.rect().center(),
         QPoint(round(share * slider.width()), handle.y()))
