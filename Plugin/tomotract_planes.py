"""Three slices and a 3D view around one crosshair. Import it after paraview.simple."""

from typing import Any, Optional, Sequence

from paraview import servermanager, simple
from vtkmodules.vtkCommonDataModel import vtkDataObject

__all__ = ["ThreePlanes", "in_their_roles", "planes_of", "three_planes"]

_PLANES = ("axial", "coronal", "sagittal")
_RASTER = "PlaneLayerRepresentation"


class ThreePlanes:
    """The views of one layout. What is set in one plane, by any means, holds in all three."""

    def __init__(self, layout: Any, views: dict[str, Any]) -> None:
        self.layout, self.views = layout, views

    @property
    def position(self) -> tuple[float, ...]:
        """Of the crosshair, in world units."""
        return tuple(self.views["axial"].Crosshair)

    @position.setter
    def position(self, point: Sequence[float]) -> None:
        self.views["axial"].Crosshair = [float(coordinate) for coordinate in point]

    @property
    def radiological(self) -> bool:
        """Whether the patient's left is on the right."""
        return bool(self.views["axial"].Radiological)

    @radiological.setter
    def radiological(self, is_on: bool) -> None:
        self.views["axial"].Radiological = int(is_on)

    @property
    def readout(self) -> str:
        """The position, the voxel and each layer's value, as the axial view draws them."""
        self.views["axial"].Update()
        self.views["axial"].UpdatePropertyInformation()
        return str(self.views["axial"].GetProperty("Readout")[0])

    @property
    def slices_in_3d(self) -> bool:
        """Whether the 3D view has the three slices. They take the place of an octree's volume."""
        return any(display.Visibility for display in self._slices_in_3d())

    @slices_in_3d.setter
    def slices_in_3d(self, is_on: bool) -> None:
        for display in self._slices_in_3d():
            if display.GetXMLName() == "OctreeRepresentation":
                display.Representation = "Octree Volume"
            else:
                display.Visibility = 0
        if is_on and (rasters := self._rasters()):
            display = simple.Show(rasters[0].Input, self.views["3d"])
            display.Representation, display.Visibility = "Three Planes", 1

    def display(self, source: Any) -> Any:
        """The source's display in the planes."""
        display = self.views["axial"].SMProxy.FindRepresentation(source.SMProxy, source.Port)
        if display is None:
            raise ValueError("The source is not in the planes. Show it in one of them.")
        return servermanager._getPyProxy(display)

    def turn_to(self, source: Optional[Any]) -> None:
        """Lays the planes along a mesh's main faces or an image's voxels. None turns back."""
        axes = [1.0, 0, 0, 0, 0, 1]
        if source is not None:
            display = self.display(source)
            if display.SMProxy.GetProperty("OwnAxes") is None:
                raise ValueError("Fibers have no axes. Turn the planes to a mesh or an image.")
            self.views["axial"].Update()
            display.UpdatePropertyInformation()
            axes = list(display.GetProperty("OwnAxes"))
        self.views["axial"].XAxis, self.views["axial"].ZAxis = axes[:3], axes[3:]

    def render(self) -> None:
        for view in self.views.values():
            simple.Render(view)

    def _rasters(self) -> list[Any]:
        return sorted((display for display in self.views["axial"].Representations
                       if display.GetXMLName() == _RASTER and display.Visibility),
                      key=lambda display: int(display.Order))

    def _slices_in_3d(self) -> list[Any]:
        return [display for display in self.views["3d"].Representations
                if getattr(display, "Representation", None) == "Three Planes"]


def three_planes(sources: Any = None) -> ThreePlanes:
    """Shows the sources in a new layout of three planes and a 3D view, the first at the bottom.

    Without any it takes those of the active view, each in its role, or else the active source.
    """
    before = simple.GetActiveView()
    if sources is None:
        sources = in_their_roles(_sources_in(before) or [*filter(None, [simple.GetActiveSource()])])
    sources = list(sources) if isinstance(sources, (list, tuple)) else [sources]
    if not all(isinstance(source, servermanager.SourceProxy) for source in sources):
        raise TypeError("three_planes takes sources, such as OpenDataFile gives.")
    active = simple.GetActiveSource()
    planes = _make_layout()
    axial, scene = planes.views["axial"], planes.views["3d"]
    for source in sources:
        if axial.SMProxy.CanDisplayData(source.SMProxy, source.Port):
            simple.Show(source, axial)
            _take_fiber_colors(source, before, axial)
    if rasters := planes._rasters():
        rasters[0].UpdatePropertyInformation()
        has_volume = rasters[0].GetProperty("RoleInUse")[0] == "Scan" and len(sources) == 1
        display = simple.Show(rasters[0].Input, scene)
        if not has_volume:
            display.Representation = "Three Planes"
    _aim(planes, is_anatomical=any("Space" in source.FieldData.keys() for source in sources))
    simple.SetActiveView(scene)
    simple.SetActiveSource(active)
    return planes


def planes_of(view: Any = None) -> ThreePlanes:
    """Those of the layout that holds a view, by default the active one. It serves after a state."""
    layout = simple.GetLayout(view)
    views = {other.Plane.GetData().lower() if other.GetXMLName() == "PlaneView" else "3d": other
             for other in (simple.GetViewsInLayout(layout) if layout else [])
             if other.GetXMLName() in ("PlaneView", "RenderView")}
    if "axial" not in views:
        raise ValueError("The view's layout has no three planes.")
    return ThreePlanes(layout, views)


def in_their_roles(sources: list[Any]) -> list[Any]:
    """Scans at the bottom, the finest first, then tensors, labels, maps, and all else."""
    def rank(source: Any) -> tuple[int, int]:
        source.UpdatePipeline()
        data = source.GetDataInformation().DataInformation
        kind = data.GetArrayInformation("ValueKind", vtkDataObject.FIELD)
        values = data.GetArrayInformation("Intensity", vtkDataObject.POINT)
        low, high = values.GetComponentFiniteRange(0) if values else (0, 0)
        if not (data.DataSetTypeIsA("vtkImageData") or "OctreeLevels" in source.FieldData.keys()):
            return 5, 0
        if kind:
            return 3 if kind.GetStringValue(0) == "label" else 4, 0
        # Only a guess at their order. The planes look at the histogram.
        is_signed = 0.1 * high < -low < 700
        role = 2 if "Tensors" in source.PointData.keys() else 4 if is_signed else 0
        return 3 if (low, high) == (0, 1) and values.GetDataTypeAsString().endswith(
            ("char", "short", "int")) else role, -data.GetNumberOfPoints()

    return sorted(sources, key=rank)


def _sources_in(view: Any) -> list[Any]:
    return [display.Input for display in (view.Representations if view else [])
            if getattr(display, "Input", None) and display.Visibility]


def _make_layout() -> ThreePlanes:
    layout = simple.CreateLayout("Three Planes")
    top = layout.SplitVertical(0, 0.5)
    upper, lower = (layout.SplitHorizontal(row, 0.5) for row in (top, top + 1))
    places = {"sagittal": upper, "coronal": upper + 1, "axial": lower, "3d": lower + 1}
    views = {}
    for name in (*_PLANES, "3d"):
        view = views[name] = simple.CreateView("RenderView" if name == "3d" else "PlaneView")
        view.ViewSize = [640, 480]
        if name != "3d":
            view.Plane, view.ShowReadout = name.title(), int(name == "axial")
        layout.AssignView(places[name], view)
    views["3d"].UseColorPaletteForBackground = 0
    views["3d"].Background = [0.1, 0.1, 0.13]
    return ThreePlanes(layout, views)


def _take_fiber_colors(source: Any, before: Any, plane: Any) -> None:
    old, new = (view and view.SMProxy.FindRepresentation(source.SMProxy, source.Port)
                for view in (before, plane))
    if old and new and old.GetProperty("FiberColoring") and new.GetProperty("FiberColoring"):
        for name in ("FiberColoring", "DiffuseColor", "ColorArrayName", "UseSeparateColorMap",
                     "LookupTable"):
            new.GetProperty(name).Copy(old.GetProperty(name))
        new.UpdateVTKObjects()


def _aim(planes: ThreePlanes, is_anatomical: bool) -> None:
    scene = planes.views["3d"]
    scene.CameraPosition = (-1, 0.7, 0.55) if is_anatomical else (0.7, -1, 0.55)
    scene.CameraFocalPoint, scene.CameraViewUp = (0, 0, 0), (0, 0, 1)
    for view in planes.views.values():
        view.ResetCamera(False)
    scene.GetActiveCamera().Dolly(1.25)
    scene.SMProxy.SynchronizeCameraProperties()
    scene.CenterOfRotation = scene.CameraFocalPoint
    # Or the first frame of a script would undo what it has done to a camera.
    simple._DisableFirstRenderCameraReset()
