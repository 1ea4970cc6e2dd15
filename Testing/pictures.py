"""Views and their pictures, for the back end that CTest chose."""

import os

from paraview import simple
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray

from paraview_helpers import set_display

BACKEND = os.environ.get("TOMOTRACT_TEST_BACKEND", "CPU")


def make_view(width=240, height=200):
    simple._DisableFirstRenderCameraReset()
    # A new view sets this in all the others too.
    simple.GetSettingsProxy("RenderViewSettings").UseFXAA = 0
    view = simple.CreateRenderView(ViewSize=[width, height], Background=[0, 0, 0],
                                   OrientationAxesVisibility=0, UseColorPaletteForBackground=0)
    view.CameraPosition, view.CameraFocalPoint = [-380, 60, 50], [0, -15, 0]
    view.CameraViewUp = [0, 0, 1]
    return view


def flat_view(width=100, height=100):
    """x and y are in pixels, and the camera looks down z."""
    view = make_view(width, height)
    view.CameraParallelProjection, view.CameraParallelScale = 1, height / 2
    view.CameraFocalPoint = [width / 2, height / 2, 0]
    view.CameraPosition, view.CameraViewUp = [width / 2, height / 2, 500], [0, 1, 0]
    return view


def show(source, view, **properties):
    display = simple.Show(source, view)
    display.Representation = "Fiblets"
    return set_display(display, **{"FiberBackend": BACKEND, **properties})


def show_unlit(source, view, **properties):
    return show(source, view, Ambient=1, Diffuse=0, FiberShine=0, FiberAmbientOcclusion=0,
                **properties)


def pixels_of(image):
    image.UnRegister(None)
    width, height, _ = image.GetDimensions()
    values = numpy_support.vtk_to_numpy(image.GetPointData().GetScalars())
    return values.reshape(height, width, 3).astype(int)


def picture(view, magnification=1):
    """Indexed by row from the bottom, column and channel."""
    simple.Render(view)
    return pixels_of(view.SMProxy.CaptureWindow(magnification))


def lit(image):
    return image.any(axis=2)


def share_apart(first, second, levels=8):
    """The share of the pixels lit in either picture that differ by more than `levels`."""
    return (abs(first - second).max(axis=2) > levels).sum() / (lit(first) | lit(second)).sum()


def information(display, name):
    display.UpdatePropertyInformation()
    return display.GetProperty(name)[0]


def last_frame(view):
    """What is on the screen, without drawing again."""
    width, height = view.ViewSize
    values = vtkUnsignedCharArray()
    view.GetRenderWindow().GetPixelData(0, 0, width - 1, height - 1, 1, values, 0)
    return numpy_support.vtk_to_numpy(values).reshape(height, width, 3).astype(int)
