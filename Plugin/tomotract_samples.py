"""The built-in samples, as the Tomotract menu shows them. Import it after paraview.simple."""

from typing import Any, Callable

from paraview import simple

__all__ = ["NAMES", "frame", "show"]


def _fibers(view: Any) -> Any:
    return simple.Show(simple.FiberPhantom(), view)


def _tensors(view: Any) -> Any:
    display = simple.Show(simple.TrackFibers(Input=simple.TensorPhantom(), SeedStride=5), view)
    display.Representation = "Hyperstreamlines"
    return display


def _scan(view: Any) -> Any:
    scan = simple.CTPhantom(Dimensions=[192] * 3, NumberOfPores=100)
    return simple.Show(simple.BuildOctree(Input=scan), view)


def _cortex(view: Any) -> Any:
    cortex = simple.CortexPhantom()
    areas = simple.ActivationAreas(Input=simple.OutputPort(cortex, 1))
    return simple.Show(simple.BrainScene(Input=cortex, Activation=areas), view)


# Gui/TomotractMenu.cxx has the names.
_SAMPLES: dict[str, Callable[[Any], Any]] = {
    "Fibers": _fibers, "Tensors": _tensors, "CT Scan": _scan, "Cortex": _cortex}
NAMES = tuple(_SAMPLES)


def show(name: str, view: Any = None) -> Any:
    """Shows the sample of one of NAMES, and returns its display.

    Without a `view` it takes the active one if that is empty, and else a new one in a new tab.
    """
    if name not in _SAMPLES:
        raise ValueError(f"There is no sample {name!r}, only {', '.join(NAMES)}.")
    view = _empty_view(name) if view is None else view
    display = _SAMPLES[name](view)
    frame(display, view)
    return display


def frame(display: Any, view: Any, zoom: float = 1.4) -> None:
    """Draws a part from the front, and a brain from the side with the top of the head up."""
    source = display.Input
    is_part = display.Representation == "Octree Volume" and "Space" not in source.FieldData.keys()
    is_right = "Hemisphere" in source.PointData.keys() and (
        source.PointData["Hemisphere"].GetRange()[0] == 1)
    eye = (0.7, -1, 0.45) if is_part else (1 if is_right else -1, 0.25, 0.2)
    view.UseColorPaletteForBackground = 0
    view.Background = [0.04, 0.04, 0.06]
    view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = eye, [0, 0, 0], [0, 0, 1]
    view.ResetCamera(False)
    # The view is reset to a sphere around the bounds, which a sample fills only in part.
    view.GetActiveCamera().Dolly(zoom)
    view.SMProxy.SynchronizeCameraProperties()
    view.CenterOfRotation = view.CameraFocalPoint
    # Or the first frame of a script would reset the camera.
    simple._DisableFirstRenderCameraReset()
    simple.Render(view)


def _empty_view(name: str) -> Any:
    view = simple.GetActiveView()
    if view is not None and view.SMProxy.IsA("vtkSMRenderViewProxy") and not any(
            getattr(display, "Input", None) and display.Visibility
            for display in view.Representations):
        return view
    layout = simple.CreateLayout(name)
    view = simple.CreateRenderView()
    simple.AssignViewToLayout(view, layout)
    return view
