"""What `./run demo` runs: shows files or the phantoms, in the GUI or as a picture."""

import itertools
import math
import os
import sys
from typing import Any

from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkImageData
from vtkmodules.vtkCommonExecutionModel import vtkStreamingDemandDrivenPipeline

import tomotract_planes
import tomotract_samples

TENSOR_COMPONENTS = (6, 7, 9, 10)
MOST_VOXELS_IN_MEMORY = 1 << 28


def open_file(path: str, is_alone: bool) -> Any:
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
        return tensors
    facts = source.GetClientSideObject().GetOutputInformation(0)
    extent = facts.Get(vtkStreamingDemandDrivenPipeline.WHOLE_EXTENT())
    voxels = math.prod(high - low + 1 for low, high in zip(extent[::2], extent[1::2]))
    if voxels <= MOST_VOXELS_IN_MEMORY and not is_alone:
        return source
    # An octree also shows as a volume. Of a series, it has the first.
    return simple.BuildOctree(Input=source, Component=0, registrationName=os.path.basename(path))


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


def is_scan(source: Any) -> bool:
    return bool(source.GetDataInformation().DataSetTypeIsA("vtkImageData")
                or "OctreeLevels" in source.FieldData.keys())


def show_files(paths: list[str], view: Any, may_be_empty: bool) -> Any:
    """Gives the layout that has them."""
    sources = []
    for path in paths:
        sources.append(source := open_file(path, len(paths) == 1))
        simple.RenameSource(os.path.basename(path), source)
        source.UpdatePipeline()
        if not may_be_empty and source.GetDataInformation().GetNumberOfCells() == 0:
            sys.exit(f"{path}: there is nothing to show")
    if any(map(is_scan, sources)):
        return tomotract_planes.three_planes(tomotract_planes.in_their_roles(sources)).layout
    for source in sources:
        shade_sulci(display := simple.Show(source, view))
    tomotract_samples.frame(display, view)
    return simple.GetLayout(view)


def main() -> None:
    paths = [*itertools.takewhile(bool, (os.environ.get(f"TOMOTRACT_DEMO_FILE_{index}", "")
                                         for index in itertools.count()))]
    picture = os.environ.get("TOMOTRACT_DEMO_PICTURE")
    samples = () if paths else tomotract_samples.NAMES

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
    if paths:
        layout = show_files(paths, views[0], not picture)
    for name, view in zip(samples, views):
        tomotract_samples.show(name, view)
    if picture:
        layout.SetSize(1920, 1080)
        simple.SaveScreenshot(picture, layout)
        print(picture)


if __name__ == "__main__":
    main()
