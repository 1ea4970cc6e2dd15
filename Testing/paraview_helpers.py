"""What the tests that run inside ParaView share."""

import re

import numpy as np
from paraview import servermanager, simple, smstate
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonCore import (vtkOutputWindow, vtkPoints, vtkStringArray,
                                      vtkStringOutputWindow)
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkImageData, vtkPolyData

from reference_readers import Tractogram

VERSION = (servermanager.vtkSMProxyManager.GetVersionMajor(),
           servermanager.vtkSMProxyManager.GetVersionMinor())
IS_NEWER = VERSION >= (5, 13)
# Of stock displays. Ours have a Position in every version.
POSITION = "Translation" if IS_NEWER else "Position"


def set_properties(proxy, **properties):
    """ParaView 6 deprecates its own function for this."""
    for name, value in properties.items():
        setattr(proxy, name, value)


def set_display(display, **properties):
    """Takes a Position for any display."""
    if "Position" in properties and not display.GetProperty("Position"):
        properties[POSITION] = properties.pop("Position")
    set_properties(display, **properties)
    return display


class Messages:
    def __init__(self):
        self._listen()

    def _listen(self):
        self.window = vtkStringOutputWindow()
        vtkOutputWindow.SetInstance(self.window)

    def take(self):
        """The errors and warnings since the last call."""
        text = self.window.GetOutput()
        self._listen()
        return [part for part in re.split(r"(?m)^(?=ERROR: |Warning: )", text) if part.strip()]

    def take_one(self, *words):
        (message,) = self.take()
        assert all(str(word) in message for word in words), message
        return message


def unregister(*groups):
    manager = servermanager.ProxyManager()
    for group in groups:
        for (name, _), proxy in reversed(manager.GetProxiesInGroup(group).items()):
            manager.UnRegisterProxy(group, name, proxy)


def forget_cleared_selection():
    """ParaView 6 would save it in a state, for its own data too."""
    unregister("selections")


def clear_session():
    for view in simple.GetViews():
        simple.Delete(view)
    unregister("sources", "selections", "selection_sources", "lookup_tables",
               "piecewise_functions", "layouts")
    simple.SetActiveSource(None)


def restore_state(path, saves_first):
    if saves_first and path.suffix == ".py":
        path.write_text(smstate.get_state())
    elif saves_first:
        simple.SaveState(str(path))
    clear_session()
    if path.suffix == ".py":
        exec(path.read_text(), {})
    else:
        simple.LoadState(str(path))


def output_of(source):
    source.UpdatePipeline()
    return source.GetClientSideObject().GetOutputDataObject(0)


def producer_of(dataset):
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(dataset)
    return source


def stating(source, **fields):
    """A copy of the output with fields of text, such as Unit."""
    data = output_of(source).NewInstance()
    data.DeepCopy(output_of(source))
    for name, text in fields.items():
        array = vtkStringArray()
        array.SetName(name)
        array.InsertNextValue(text)
        data.GetFieldData().AddArray(array)
    return producer_of(data)


def image_of(values, spacing=(1, 1, 1), origin=(0, 0, 0), direction=np.eye(3), first=(0, 0, 0),
             on_cells=False, name="Intensity"):
    """A source of vtkImageData, from values that are indexed by z, y, x and perhaps component."""
    image = vtkImageData()
    last = np.add(first, values.shape[2::-1]) - (0 if on_cells else 1)
    image.SetExtent(*np.column_stack([first, last]).ravel())
    image.SetOrigin(origin)
    image.SetSpacing(spacing)
    image.SetDirectionMatrix(np.ravel(direction))
    array = numpy_support.numpy_to_vtk(values.reshape(-1, *values.shape[3:]), deep=True)
    array.SetName(name)
    (image.GetCellData() if on_cells else image.GetPointData()).SetScalars(array)
    return producer_of(image)


def arrays_of(attributes):
    arrays = (attributes.GetArray(index) for index in range(attributes.GetNumberOfArrays()))
    return {array.GetName(): numpy_support.vtk_to_numpy(array) for array in arrays if array}


def polylines(fibers, fiber_arrays=(), point_arrays=(), dtype=np.float32):
    """A source of vtkPolyData, from a list of arrays of points."""
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    points = np.concatenate([np.reshape(fiber, (-1, 3)) for fiber in fibers]).astype(dtype)
    data.GetPoints().SetData(numpy_support.numpy_to_vtk(points, deep=True))
    offsets = np.cumsum([0] + [len(fiber) for fiber in fibers])
    data.SetLines(vtkCellArray())
    data.GetLines().SetData(*(numpy_support.numpy_to_vtkIdTypeArray(ids, deep=True)
                              for ids in (offsets, np.arange(len(points)))))
    for attributes, arrays in ((data.GetCellData(), fiber_arrays),
                               (data.GetPointData(), point_arrays)):
        for name, values in dict(arrays).items():
            array = numpy_support.numpy_to_vtk(np.asarray(values), deep=True)
            array.SetName(name)
            attributes.AddArray(array)
    return producer_of(data)


def tractogram_of(source):
    """Fiblets or polylines, in the form that reference_readers gives."""
    data = output_of(simple.DecodeFibers(Input=source))
    lines = data.GetLines()
    order = numpy_support.vtk_to_numpy(lines.GetConnectivityArray())
    points = numpy_support.vtk_to_numpy(data.GetPoints().GetData())
    return Tractogram(
        counts=np.diff(numpy_support.vtk_to_numpy(lines.GetOffsetsArray())),
        points=points[order].astype(np.float64),
        fiber_arrays=arrays_of(data.GetCellData()),
        point_arrays={key: value[order] for key, value in arrays_of(data.GetPointData()).items()},
    )


def random_walks(count, seed=1):
    """Smooth fibers of even steps, rough ones of uneven steps, and one of two points."""
    random = np.random.default_rng(seed)
    fibers = []
    for index in range(count):
        size = 2 if index == 1 else random.integers(3, 200)
        steps = random.normal(size=3) + np.cumsum(random.normal(0, 0.04, (size, 3)), axis=0)
        steps *= 0.2 / np.linalg.norm(steps, axis=1, keepdims=True)
        if index % 3 == 0:
            steps += random.normal(0, 0.3, steps.shape)
        fibers.append(random.uniform(-15, 15, 3) + np.cumsum(steps, axis=0))
    return fibers


def peak_bytes_of(work):
    """How far the resident size rises while `work` runs."""
    def read(field):
        with open("/proc/self/status") as status:
            return next(1024 * int(line.split()[1]) for line in status if line.startswith(field))

    with open("/proc/self/clear_refs", "w") as control:
        control.write("5")
    before = read("VmRSS")
    work()
    return read("VmHWM") - before


def point_set_of(Input):
    # ParaView 5.13 has renamed it.
    return (getattr(simple, "ImageDataToPointSet", None) or simple.ImageDatatoPointSet)(Input=Input)
