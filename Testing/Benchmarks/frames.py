"""Times the frames of a view, inside pvpython."""

import statistics
import time

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray

FRAME_DEGREES = 1.14


def make_view(fxaa=1):
    """FXAA is on in the GUI, and has our representations take four samples for each pixel."""
    view = simple.CreateRenderView(ViewSize=[1920, 1080], UseFXAA=fxaa, OrientationAxesVisibility=0)
    render(view)
    return view


def fill_view(view, bounds):
    """Looks from the left, so that the height of the bounds is the height of the view."""
    center = [(bounds[2 * axis] + bounds[2 * axis + 1]) / 2 for axis in range(3)]
    half_height = max(bounds[5] - bounds[4], (bounds[3] - bounds[2]) * 9 / 16) / 2
    view.CameraViewAngle = 30
    view.CameraFocalPoint = center
    view.CameraPosition = [center[0] - half_height / 0.2679, center[1], center[2]]
    view.CameraViewUp = [0, 0, 1]


def look_at(view, source):
    """From above a corner, so near that the part is about as high as the view."""
    source.UpdatePipeline()
    bounds = numpy.reshape(source.GetDataInformation().GetBounds(), (3, 2))
    center = bounds.mean(axis=1)
    view.CameraFocalPoint, view.CameraViewUp = list(center), [0, 0, 1]
    view.CameraPosition = list(center + numpy.ptp(bounds[2]) * numpy.array([1.5, -1.05, 0.75]))


def information(display, name):
    display.UpdatePropertyInformation()
    return display.GetProperty(name)[0]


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


def render_moving(view):
    view.InteractiveRender()
    view.GetRenderWindow().WaitForCompletion()


def moving_figures(view):
    """A moving frame once its pace has settled, and one of the same view with nothing shown."""
    frame_seconds(view, 5, render_moving)
    figures = {"moving": frame_seconds(view, 21, render_moving)}
    shown = [display for display in view.Representations if display.Visibility]
    for display in shown:
        display.Visibility = 0
    render(view)
    figures["empty"] = frame_seconds(view, 21, render_moving)
    for display in shown:
        display.Visibility = 1
    return figures


def camera_of(view):
    """For a peer in another process."""
    return {"CameraViewAngle": view.CameraViewAngle, **{
        name: list(getattr(view, name))
        for name in ("CameraPosition", "CameraFocalPoint", "CameraViewUp")}}


def picture_of(view):
    pixels = vtkUnsignedCharArray()
    view.GetRenderWindow().GetPixelData(0, 0, *numpy.subtract(view.ViewSize, 1), 1, pixels, 0)
    return vtk_to_numpy(pixels).astype(int)


def covered_share(view):
    """Of the picture, by how much of a white background does not show."""
    pictures = []
    for level in (0, 1):
        view.UseColorPaletteForBackground, view.Background = 0, [level] * 3
        render(view)
        pictures.append(picture_of(view))
    return 1 - (pictures[1] - pictures[0]).mean() / 255


def peak_bytes():
    with open("/proc/self/status") as status:
        return next(1024 * int(line.split()[1]) for line in status if line.startswith("VmHWM"))
