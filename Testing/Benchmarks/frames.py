"""Times the frames of a view, inside pvpython."""

import statistics
import time

from paraview import simple

FRAME_DEGREES = 1.14


def make_view():
    view = simple.CreateRenderView(ViewSize=[1920, 1080], UseFXAA=0, OrientationAxesVisibility=0)
    render(view)
    return view


def render(view):
    simple.Render(view)
    view.GetRenderWindow().WaitForCompletion()


def frame_seconds(view, frames, draw=render):
    times = []
    for _ in range(frames):
        view.GetActiveCamera().Azimuth(FRAME_DEGREES)
        start = time.perf_counter()
        draw(view)
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def peak_bytes():
    with open("/proc/self/status") as status:
        return next(1024 * int(line.split()[1]) for line in status if line.startswith("VmHWM"))
