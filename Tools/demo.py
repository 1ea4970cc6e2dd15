"""What `./run demo` runs: shows a file or the phantoms, in the GUI or as a picture."""

import os
import sys
from typing import Any

from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData

import tomotract_samples

TENSOR_COMPONENTS = (6, 7, 9, 10)


def open_file(path: str) -> Any:
    if os.path.exists(os.path.join(path, "header.json")):
        return simple.TractogramReader(FileName=path)
    try:
        source = simple.OpenDataFile(path)
    except RuntimeError:
        # Our readers say which names they know.
        source = (simple.ScanReader if os.path.isdir(path) else simple.TractogramReader)(
            FileName=path)
    source.UpdatePipelineInformation()
    if path.lower().endswith((".vtk", ".vtp")) and holds_plain_lines(source):
        simple.Delete(source)
        return simple.TractogramReader(FileName=path)
    if not source.GetClientSideObject().GetOutputDataObject(0).IsA("vtkImageData"):
        return source
    if tensors := open_tensors(path, source):
        return simple.BuildOctree(Input=simple.TensorMeasures(Input=tensors), Scalars="FA")
    # Of a series, that is the first volume.
    return simple.BuildOctree(Input=source, Component=0)


def holds_plain_lines(source: Any) -> bool:
    """ParaView keeps lines that state no space for its own reader."""
    source.UpdatePipeline()
    data = source.GetClientSideObject().GetOutputDataObject(0)
    return bool(data.IsA("vtkPolyData") and data.GetNumberOfLines() == data.GetNumberOfCells() > 0)


def open_tensors(path: str, scan: Any) -> Any:
    """None unless the scan's values are tensors. Then the reader of the scan is deleted."""
    facts = scan.GetClientSideObject().GetOutputInformation(0)
    if vtkImageData.GetNumberOfScalarComponents(facts) not in TENSOR_COMPONENTS:
        return None
    tensors = simple.TensorReader()
    # A series of as many volumes is no fault.
    tensors.GetClientSideObject().AddObserver("ErrorEvent", lambda *_: None)
    tensors.FileName = path
    tensors.UpdatePipeline()
    are_tensors = "Tensors" in tensors.PointData.keys()
    simple.Delete(scan if are_tensors else tensors)
    return tensors if are_tensors else None


def shade_sulci(display: Any) -> None:
    """Without parcels, an inflated cortex would be a blank egg."""
    arrays = display.Input.PointData
    if "SulcalDepth" in arrays.keys() and "Parcel" not in arrays.keys():
        simple.ColorBy(display, ("POINTS", "SulcalDepth"))
        low, high = arrays["SulcalDepth"].GetRange()
        display.LookupTable.RGBPoints = [low, 0.95, 0.95, 0.95, high, 0.3, 0.3, 0.3]


def show_file(path: str, view: Any, may_be_empty: bool) -> None:
    source = open_file(path)
    source.UpdatePipeline()
    if not may_be_empty and source.GetDataInformation().GetNumberOfCells() == 0:
        sys.exit(f"{path}: there is nothing to show")
    display = simple.Show(source, view)
    shade_sulci(display)
    # A scan fills more of the sphere around its bounds than a brain does.
    zoom = 1.1 if display.Representation == "Octree Volume" else 1.4
    tomotract_samples.frame(display, view, zoom)


def main() -> None:
    path = os.environ.get("TOMOTRACT_DEMO_FILE")
    picture = os.environ.get("TOMOTRACT_DEMO_PICTURE")
    samples = () if path else tomotract_samples.NAMES

    views = [simple.GetActiveViewOrCreate("RenderView")]
    layout = simple.GetLayout(views[0]) or simple.CreateLayout()
    simple.AssignViewToLayout(views[0], layout)
    for index in range(len(samples) - 1):
        # Side by side, and then each half again.
        split = layout.SplitViewHorizontal if index == 0 else layout.SplitViewVertical
        split(views[max(index - 1, 0)], 0.5)
        views.append(simple.CreateRenderView())
        simple.AssignViewToLayout(views[-1], layout)
    if picture:
        layout.SetSize(1920, 1080)
    if path:
        show_file(path, views[0], not picture)
    for name, view in zip(samples, views):
        tomotract_samples.show(name, view)
    if picture:
        simple.SaveScreenshot(picture, layout)
        print(picture)


if __name__ == "__main__":
    main()
