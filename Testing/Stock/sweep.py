"""Applies filters to one subject, in a process of its own: sweep.py SUBJECT FOLDER [FILTER...]

It appends a line of JSON to FOLDER/log before and after each, and skips those that are there."""

import faulthandler
import json
import sys
from pathlib import Path

import numpy as np
from paraview import servermanager, simple
from vtkmodules.vtkCommonCore import vtkDoubleArray, vtkMath
from vtkmodules.vtkCommonDataModel import vtkFieldData
from vtkmodules.vtkFiltersVerdict import vtkCellSizeFilter

from equivalents import SUBJECTS, points_of
from paraview_helpers import Messages, arrays_of, output_of

SECONDS_FOR_EACH = 30
# On the equivalent, the stock filter overwrites its blanked input, or crashes.
UNSOUND = {("tilted_slice", "CellDataToPointData"),
           *((subject, "ImageDataToUniformGrid") for subject in SUBJECTS if subject != "octree")}
# What makes a filter quick, where it has that property.
SMALL = {"SamplingDimensions": 6, "SampleDimensions": 6, "Resolution": 8, "LineResolution": 20,
         "NumberOfBins": 8, "NumberOfPoints": 5}


def filter_names():
    """All that take an input, but for one that only works between a server and its client."""
    manager = servermanager.ProxyManager()
    definitions = manager.GetProxyDefinitionManager().NewSingleGroupIterator("filters")
    definitions.InitTraversal()
    while not definitions.IsDoneWithTraversal():
        prototype = manager.GetPrototypeProxy("filters", definitions.GetProxyName())
        if (prototype and inputs_of(prototype)
                and definitions.GetProxyName() != "ClientServerMoveData"):
            yield definitions.GetProxyName()
        definitions.GoToNextItem()


def names_in(proxy):
    properties = proxy.NewPropertyIterator()
    properties.Begin()
    while not properties.IsAtEnd():
        yield properties.GetKey()
        properties.Next()


def is_input(smproperty):
    return bool(smproperty and smproperty.IsA("vtkSMInputProperty")
                and not smproperty.FindDomain("vtkSMProxyListDomain")
                and not (smproperty.GetHints()
                         and smproperty.GetHints().FindNestedElementByName("SelectionInput")))


def make_small(proxy):
    for key in names_in(proxy):
        setting = proxy.GetProperty(key)
        if key in SMALL and setting.IsA("vtkSMIntVectorProperty"):
            for index in range(setting.GetNumberOfElements()):
                setting.SetElement(index, SMALL[key])
        elif setting.FindDomain("vtkSMProxyListDomain") and setting.GetNumberOfProxies():
            make_small(setting.GetProxy(0))
    proxy.UpdateVTKObjects()


def inputs_of(proxy):
    return [key for key in names_in(proxy) if is_input(proxy.GetProperty(key))]


def apply(name, source, first=None):
    """As the GUI does, with `source` at every input but that of port 0, if `first` is given."""
    controller = servermanager.ParaViewPipelineController()
    proxy = servermanager.ProxyManager().NewProxy("filters", name)
    controller.PreInitializeProxy(proxy)
    for port in map(proxy.GetProperty, inputs_of(proxy)):
        given = first if first and port.GetPortIndex() == 0 else source
        port.SetInputConnection(0, given.SMProxy, 0)
    controller.PostInitializeProxy(proxy)
    make_small(proxy)
    if name == "TubeDistanceField":
        proxy.GetProperty("Spacing").SetElement(0, 1)
        proxy.GetProperty("Radius").SetElement(0, 1)
    proxy.UpdateVTKObjects()
    vtkMath.RandomSeed(1)
    proxy.UpdatePipeline()
    proxy.GetDataInformation()
    if proxy.IsA("vtkSMCompoundSourceProxy"):
        return output_of(simple.PassThrough(Input=servermanager._getPyProxy(proxy)))
    return proxy.GetClientSideObject().GetOutputDataObject(0)


def spread(values):
    values = np.asarray(values, np.float64).reshape(len(values), -1 if len(values) else 1)
    values = values[np.isfinite(values).all(axis=1)]
    return [*values.min(axis=0), *values.max(axis=0)] if len(values) else []


def digest(data, prefix=""):
    """Numbers that depend neither on the class of the data nor on the order of its points."""
    if data is None:
        return {}
    if data.IsA("vtkCompositeDataSet"):
        blocks, result = data.NewIterator(), {}
        while not blocks.IsDoneWithTraversal():
            result.update(digest(blocks.GetCurrentDataObject(), f"{blocks.GetCurrentFlatIndex()} "))
            blocks.GoToNextItem()
        return result
    result, places = {}, {}
    if data.IsA("vtkTable"):
        places = {"row": data.GetRowData()}
    elif data.IsA("vtkDataSet") and data.GetNumberOfPoints():
        places = {"point": data.GetPointData(), "cell": data.GetCellData()}
        result["bounds"] = spread(points_of(data))
        result["size"] = sizes_of(data)
    for place, attributes in places.items():
        # Some arrays compute their values, and have no memory for NumPy to share.
        plain = vtkFieldData()
        for array in filter(None, map(attributes.GetArray, range(attributes.GetNumberOfArrays()))):
            copy = vtkDoubleArray()
            copy.DeepCopy(array)
            plain.AddArray(copy)
        arrays = arrays_of(plain)
        ghosts = arrays.pop("vtkGhostType", None)
        for name, values in arrays.items():
            if len(values):
                shown = values if ghosts is None else values[ghosts == 0]
                result[f"{place} {name}"] = spread(shown)
    return {prefix + key: [float(number) for number in value] for key, value in result.items()}


def sizes_of(data):
    """The length, area and volume of all cells, but for a grid, whose points say it all."""
    if not data.IsA("vtkPolyData") and not data.IsA("vtkUnstructuredGrid"):
        return []
    sizes = vtkCellSizeFilter()
    sizes.SetInputData(data)
    sizes.Update()
    cells = arrays_of(sizes.GetOutput().GetCellData())
    return [np.nansum(cells.get(name, 0)) for name in ("Length", "Area", "Volume")]


def outcome(name, source, messages, digests):
    data = apply(name, source)
    errors = [text for text in messages.take() if text.startswith("ERROR")]
    result = {"error": errors[0]} if errors else {"digest": digest(data) if digests else {}}
    messages.take()
    return result


def main(subject, folder, *names):
    log = Path(folder) / "log"
    log.touch()
    begun = {json.loads(line)["filter"] for line in log.read_text().splitlines()}
    ours, equivalent = SUBJECTS[subject](Path(folder))
    (Path(folder) / "first").mkdir(exist_ok=True)
    firsts = [SUBJECTS[kind](Path(folder) / "first")[0] for kind in ("fiblets", "oblique_scan")]
    firsts.append(simple.Sphere(Radius=3))
    for source in filter(None, (ours, equivalent, *firsts)):
        output_of(source)
    names = [name for name in names or list(filter_names()) if name not in begun]
    before = equivalent and digest(output_of(ours))
    messages = Messages()
    with log.open("a", buffering=1) as lines:
        for name in names:
            faulthandler.dump_traceback_later(SECONDS_FOR_EACH, exit=True, file=sys.__stderr__)
            print(json.dumps({"filter": name}), file=lines)
            if len(inputs_of(servermanager.ProxyManager().GetPrototypeProxy("filters", name))) > 1:
                for first in firsts:
                    apply(name, ours, first)
                messages.take()
            result = outcome(name, ours, messages, bool(equivalent))
            if equivalent and digest(output_of(ours)) != before:
                sys.exit(f"{name} has changed its input")
            print(json.dumps({"filter": name, "ours": result}), file=lines)
            if equivalent and "digest" in result and (subject, name) not in UNSOUND:
                result = outcome(name, equivalent, messages, True)
                print(json.dumps({"filter": name, "equivalent": result}), file=lines)
    simple.Disconnect()
    (Path(folder) / "finished").touch()


if __name__ == "__main__":
    # ParaView's programmable filters fill __main__ with names of their own, such as any and sum.
    import sweep
    sweep.main(*sys.argv[1:])
