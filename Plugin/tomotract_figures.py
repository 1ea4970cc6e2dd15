"""The usual figures of a brain study. Import it after paraview.simple."""

from typing import Any

from paraview import servermanager, simple

__all__ = ["connectome_views", "four_views"]

_WHITE = [1, 1, 1]
# The hemisphere, and the side of x from which it is seen, row by row.
_FOUR = ((0, -1), (1, 1), (0, 1), (1, -1))


def four_views(source: Any = None) -> Any:
    """Shows both hemispheres of a cortex from the side and from the middle. Gives the layout.

    The colors are those that the source has in the active view, if it is shown there.
    """
    source = simple.GetActiveSource() if source is None else source
    if not isinstance(source, servermanager.SourceProxy):
        raise TypeError("four_views takes a cortex, such as CortexReader gives.")
    source.UpdatePipeline()
    if "Hemisphere" not in source.PointData.keys():
        raise ValueError("The source has no point array Hemisphere. CortexReader gives one.")
    if source.PointData["Hemisphere"].GetRange() != (0, 1):
        raise ValueError("The cortex has only one hemisphere. Set BothHemispheres in its reader.")
    before = simple.GetActiveView()
    model = servermanager.GetRepresentation(source, before) if before else None
    halves = [_half_of(source, side) for side in (0, 1)]
    layout = simple.CreateLayout("Four Views")
    layout.SplitVertical(0, 0.5)
    layout.SplitHorizontal(1, 0.5)
    layout.SplitHorizontal(2, 0.5)
    boxes = [half.GetDataInformation().GetBounds() for half in halves]
    reach = max(max(0.8 * (box[3] - box[2]), box[5] - box[4]) for box in boxes) / 2
    for cell, (side, facing) in enumerate(_FOUR, start=3):
        view = _paper_view(layout, cell)
        display = simple.Show(halves[side], view, Ambient=0.2)
        if model is not None:
            for name in ("UseSeparateColorMap", "ColorArrayName", "LookupTable"):
                display.SMProxy.GetProperty(name).Copy(model.SMProxy.GetProperty(name))
            display.UpdateVTKObjects()
        else:
            model = display
        simple.Render(view)
        center = [(boxes[side][2 * axis] + boxes[side][2 * axis + 1]) / 2 for axis in range(3)]
        view.CameraFocalPoint = view.CenterOfRotation = center
        view.CameraPosition = [center[0] + 6 * facing * reach, center[1], center[2]]
        view.CameraViewUp, view.CameraParallelScale = [0, 0, 1], 1.2 * reach
    _size(layout, 1200, 900)
    _add_legend(display, view, before)
    simple.SetActiveSource(source)
    return layout


def connectome_views(connectome: Any = None) -> Any:
    """Shows a Connectome's fibers, its graph and its heat map side by side. Gives the layout."""
    connectome = simple.GetActiveSource() if connectome is None else connectome
    if getattr(connectome, "GetXMLName", str)() != "Connectome":
        raise TypeError("connectome_views takes the filter Connectome.")
    connectome.UpdatePipeline()
    layout = simple.CreateLayout("Connectome")
    layout.SplitHorizontal(0, 0.36)
    layout.SplitVertical(1, 0.5)
    views = [_paper_view(layout, cell) for cell in (3, 4, 2)]
    _size(layout, 1400, 900)
    for view, port in zip(views, (0, 2, 3)):
        shown = simple.OutputPort(connectome, port)
        display = simple.Show(shown, view)
        simple.Render(view)
        left, right, low, high, _, top = shown.GetDataInformation().GetBounds()
        reach = max(high - low, (right - left) * view.ViewSize[1] / view.ViewSize[0]) / 2
        center = [(left + right) / 2, (low + high) / 2]
        view.CameraFocalPoint = view.CenterOfRotation = [*center, 0]
        view.CameraPosition, view.CameraViewUp = [*center, top + 6 * reach], [0, 1, 0]
        view.CameraParallelScale = (1.25 if port == 3 else 1.1) * reach
    view.InteractionMode = "2D"
    display.Ambient, display.Diffuse = 1, 0
    if display.LookupTable:
        # Most connections are weak.
        colors = display.LookupTable
        low, high = colors.RGBPoints[0], colors.RGBPoints[-4]
        colors.RGBPoints = [low, 1, 0.9, 0.5, (low + high) / 2, 0.9, 0.25, 0.1, high, 0.2, 0, 0.3]
        colors.ColorSpace = "RGB"
        colors.NanColor = [0.2, 0.2, 0.2]
        if 0 < 30 * low < high:
            colors.MapControlPointsToLogSpace()
            colors.UseLogScale = 1
        _add_legend(display, view, None)
    simple.SetActiveSource(connectome)
    return layout


def _size(layout: Any, width: int, height: int) -> None:
    """In the GUI, a layout fills its window."""
    if not simple.GetActiveView().GetRenderWindow().IsA("vtkGenericOpenGLRenderWindow"):
        layout.SetSize(width, height)


def _half_of(cortex: Any, side: int) -> Any:
    name = ("Left", "Right")[side]
    chosen = simple.Threshold(Input=cortex, Scalars=["POINTS", "Hemisphere"],
                              registrationName=f"{name} Vertices")
    # As an argument, 0 would pass for unset.
    chosen.LowerThreshold = chosen.UpperThreshold = side
    half = simple.ExtractSurface(Input=chosen, registrationName=f"{name} Hemisphere")
    half.UpdatePipeline()
    return half


def _paper_view(layout: Any, cell: int) -> Any:
    view = simple.CreateView("RenderView", OrientationAxesVisibility=0, Background=_WHITE,
                             UseColorPaletteForBackground=0, CameraParallelProjection=1)
    if holder := simple.GetLayout(view):
        holder.RemoveView(view.SMProxy)
    layout.AssignView(cell, view)
    return view


def _add_legend(display: Any, view: Any, before: Any) -> None:
    colors = display.LookupTable
    if not colors or not display.ColorArrayName[1] or colors.InterpretValuesAsCategories:
        return
    legend = simple.GetScalarBar(colors, view)
    for other in [before, *simple.GetRenderViews()]:
        named = colors.SMProxy.FindScalarBarRepresentation(other.SMProxy) if other else None
        if named and other != view:
            for name in ("Title", "ComponentTitle", "UseCustomLabels", "CustomLabels",
                         "AddRangeLabels", "AutomaticLabelFormat", "LabelFormat"):
                legend.SMProxy.GetProperty(name).Copy(named.GetProperty(name))
            break
    else:
        legend.Title, legend.ComponentTitle = display.ColorArrayName[1], ""
    legend.TitleColor = legend.LabelColor = [0, 0, 0]
    legend.AutoOrient, legend.Orientation = 0, "Horizontal"
    legend.WindowLocation, legend.Position = "Any Location", [0.05, 0.02]
    legend.ScalarBarLength, legend.AddRangeLabels, legend.Visibility = 0.42, 0, 1
