"""What `./run demo` runs: shows a file or the phantoms, in the GUI or as a picture."""

import os
import sys
from typing import Any

from paraview import simple


def open_file(path: str) -> Any:
    if os.path.exists(os.path.join(path, "header.json")):
        return simple.TractogramReader(FileName=path)
    try:
        source = simple.OpenDataFile(path)
    except RuntimeError:
        # Our readers say which names they know.
        source = (simple.ScanReader if os.path.isdir(path) else simple.TractogramReader)(
            FileName=path)
    return simple.BuildOctree(Input=source) if source.GetXMLName() == "AnyScanReader" else source


def show(source: Any, view: Any, is_phantom: bool) -> None:
    view.UseColorPaletteForBackground = 0
    view.Background = [0.04, 0.04, 0.06]
    display = simple.Show(source, view)
    if source.GetXMLName() == "TrackFibers":
        display.Representation = "Hyperstreamlines"
    is_volume = display.Representation == "Octree Volume"
    # A brain from the left, with the top of the head up.
    view.CameraPosition = [0.7, -1, 0.45] if is_volume else [-1, 0.25, 0.2]
    view.CameraFocalPoint = [0, 0, 0]
    view.CameraViewUp = [0, 0, 1]
    view.ResetCamera(False)
    # The view is reset to a sphere around the bounds, which a brain and our part fill only in part.
    view.GetActiveCamera().Dolly(1.5 if is_phantom or not is_volume else 1.1)
    view.CenterOfRotation = view.CameraFocalPoint


def phantoms() -> list[Any]:
    cortex = simple.CortexPhantom()
    areas = simple.ActivationAreas(Input=simple.OutputPort(cortex, 1))
    scan = simple.CTPhantom(Dimensions=[320] * 3, NumberOfPores=100)
    return [simple.FiberPhantom(), simple.BrainScene(Input=cortex, Activation=areas),
            simple.TrackFibers(Input=simple.TensorPhantom(), SeedStride=5),
            simple.BuildOctree(Input=scan)]


def main() -> None:
    path = os.environ.get("TOMOTRACT_DEMO_FILE")
    picture = os.environ.get("TOMOTRACT_DEMO_PICTURE")
    sources = [open_file(path)] if path else phantoms()

    views = [simple.GetActiveViewOrCreate("RenderView")]
    layout = simple.GetLayout(views[0]) or simple.CreateLayout()
    simple.AssignViewToLayout(views[0], layout)
    for index in range(len(sources) - 1):
        # Side by side, and then each half again.
        split = layout.SplitViewHorizontal if index == 0 else layout.SplitViewVertical
        split(views[max(index - 1, 0)], 0.5)
        views.append(simple.CreateRenderView())
        simple.AssignViewToLayout(views[-1], layout)
    if picture:
        layout.SetSize(1920, 1080)
    for source, view in zip(sources, views):
        source.UpdatePipeline()
        if picture and source.GetDataInformation().GetNumberOfCells() == 0:
            sys.exit(f"{path}: there is nothing to show")
        show(source, view, not path)
        view.StillRender()
    if picture:
        simple.SaveScreenshot(picture, layout)
        print(picture)


main()
