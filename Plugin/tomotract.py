"""What the Tomotract menu and the Brain toolbar do, for scripts. Import it after paraview.simple.

x and y are pixels from the lower left corner of the view, as elsewhere in ParaView. Without a
`view`, a function takes the one that holds the display, or else the active one.
"""

import math
from typing import Any, Optional

from paraview import simple
from vtkmodules.vtkCommonMath import vtkMatrix4x4
from vtkmodules.vtkCommonTransforms import vtkTransform

from tomotract_figures import connectome_views, four_views
from tomotract_inspection import fit_shape_at, write_report
from tomotract_planes import ThreePlanes, planes_of, three_planes

__all__ = ["ThreePlanes", "connectome_views", "fit_shape_at", "four_views", "move_point_to",
           "planes_of", "ruler_length", "select_area_at", "set_perspective", "three_planes",
           "write_report"]

_Point = tuple[float, float, float]

# View angles in degrees. Gui/BrainView.h has the same.
_NARROWEST, _USUAL, _WIDEST = 1.0, 30.0, 90.0


def select_area_at(display: Any, x: float, y: float, view: Any = None) -> int:
    """Selects the area at a pixel and returns its id. Where there is none, that is 0."""
    area, _ = _pick(display, x, y, view)
    display.SelectedArea = area
    return area


def move_point_to(display: Any, x: float, y: float, view: Any = None) -> Optional[_Point]:
    """Puts the point of light on the surface at a pixel, and aims the ruler at it.

    Returns the point in the data's coordinates. Beside the surface it changes nothing, and
    returns None.
    """
    _, point = _pick(display, x, y, view)
    if point is not None:
        display.SurfacePoint = point
        display.ShowPointLight = 1
        display.RulerTarget = "Surface Point"
    return point


def ruler_length(display: Any) -> float:
    """The distance from the selected area's peak to the ruler's target, or NaN with no area."""
    _view_of(display, None).Update()
    return _information(display, "RulerLength")[0]


def set_perspective(share: float, view: Any = None) -> None:
    """Goes from parallel projection at 0 to a view angle of 90 degrees at 1.

    The camera moves, so that lengths at the brain's center keep their size on screen. In a view
    with no brain, those at the focal point do.
    """
    if not 0 <= share <= 1:
        raise ValueError(f"The share of perspective is {share}, but must be from 0 to 1.")
    view = simple.GetActiveView() if view is None else view
    if view is None or not view.SMProxy.IsA("vtkSMRenderViewProxy"):
        raise ValueError("Perspective needs a render view.")
    view.SMProxy.SynchronizeCameraProperties()
    camera = view.GetActiveCamera()
    eye, forward = camera.GetPosition(), camera.GetDirectionOfProjection()
    center, radius = _ball_around_brain(view)

    depth = sum((c - e) * f for c, e, f in zip(center, eye, forward))
    half_height = camera.GetParallelScale()
    if not camera.GetParallelProjection():
        # A center behind the camera has no size on screen.
        depth = depth if depth > 0 else camera.GetDistance()
        half_height = depth * _slope(camera.GetViewAngle())
    parallel = share == 0
    angle = _USUAL if parallel else max(share * _WIDEST, _NARROWEST)
    # Parallel projection too clips what is behind the camera.
    distance = max(half_height / _slope(angle), 2 * radius if parallel else 0)

    view.CameraFocalPoint = [e + depth * f for e, f in zip(eye, forward)]
    view.CameraPosition = [e + (depth - distance) * f for e, f in zip(eye, forward)]
    view.CameraViewAngle = angle
    view.CameraParallelScale = half_height
    view.CameraParallelProjection = int(parallel)


def _slope(view_degrees: float) -> float:
    return math.tan(math.radians(view_degrees / 2))


def _is_brain(display: Any) -> bool:
    return bool(getattr(display, "Representation", None) == "Hybrid Brain")


def _view_of(display: Any, view: Any) -> Any:
    if not _is_brain(display):
        raise ValueError("The display is not a 'Hybrid Brain'. Pass what Show(scene) returns.")
    for candidate in simple.GetRenderViews() if view is None else [view]:
        if display in candidate.Representations:
            return candidate
    raise ValueError("The display is not in the view.")


def _information(display: Any, name: str) -> list[float]:
    values = display.SMProxy.GetProperty(name)
    display.SMProxy.UpdatePropertyInformation(values)
    return [values.GetElement(index) for index in range(values.GetNumberOfElements())]


def _pick(display: Any, x: float, y: float, view: Any) -> tuple[int, Optional[_Point]]:
    view = _view_of(display, view)
    width, height = view.ViewSize
    if not (0 <= x < width and 0 <= y < height):
        raise ValueError(f"({x}, {y}) is outside the view, which has {width} by {height} pixels.")
    # The data or the camera may have changed since the last frame.
    view.Update()
    view.GetClientSideObject().ResetCameraClippingRange()
    to_world = vtkMatrix4x4()
    vtkMatrix4x4.Invert(
        view.GetActiveCamera().GetCompositeProjectionTransformMatrix(width / height, -1, 1),
        to_world)
    ray = []
    for depth in (-1, 1):
        *point, weight = to_world.MultiplyDoublePoint(
            [(2 * x + 1) / width - 1, (2 * y + 1) / height - 1, depth, 1])
        ray += [value / weight for value in point]
    # paraview.simple hides internal properties.
    display.SMProxy.GetProperty("PickRay").SetElements(ray)
    display.SMProxy.UpdateVTKObjects()
    *point, hit = _information(display, "PickedPoint")
    area = int(_information(display, "PickedArea")[0])
    return area, (point[0], point[1], point[2]) if hit else None


def _ball_around_brain(view: Any) -> tuple[list[float], float]:
    """The center and radius in the world of the active source's brain, else the first visible."""
    brains = [display for display in view.Representations
              if _is_brain(display) and display.Visibility]
    brains.sort(key=lambda display: bool(display.Input != simple.GetActiveSource()))
    if brains:
        view.Update()
        # The scene's images reach farther than its cortex.
        scene = brains[0].Input.SMProxy
        bounds = scene.GetSubsetDataInformation(0, "/Root/Cortex", "Hierarchy").GetBounds()
        if bounds[0] <= bounds[1]:
            to_world = _data_to_world(brains[0])
            low, high = (to_world.TransformDoublePoint(bounds[side::2]) for side in (0, 1))
            return [(a + b) / 2 for a, b in zip(low, high)], math.dist(low, high) / 2
    return list(view.GetActiveCamera().GetFocalPoint()), 0


def _data_to_world(display: Any) -> Any:
    origin, degrees = list(display.Origin), list(display.Orientation)
    transform = vtkTransform()
    transform.Translate([p + o for p, o in zip(display.Position, origin)])
    transform.RotateZ(degrees[2])
    transform.RotateX(degrees[0])
    transform.RotateY(degrees[1])
    transform.Scale(list(display.Scale))
    transform.Translate([-o for o in origin])
    return transform
