"""Makes the files of Slicer with VTK, and those of DSI Studio with SciPy."""

import io

import numpy as np
import scipy.io
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray
from vtkmodules.vtkCommonCore import vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData
from vtkmodules.vtkIOLegacy import vtkPolyDataWriter
from vtkmodules.vtkIOXML import vtkXMLPolyDataWriter

ASCII, BINARY, APPENDED = range(3)
XML_SETTINGS = [
    dict(DataMode=ASCII), dict(DataMode=BINARY, CompressorType=0, HeaderType=64),
    dict(DataMode=BINARY, BlockSize=64, ByteOrder=0), dict(DataMode=APPENDED, BlockSize=64),
    dict(DataMode=APPENDED, EncodeAppendedData=0, HeaderType=64),
    dict(DataMode=APPENDED, EncodeAppendedData=0, CompressorType=0)]


def named(name, values):
    array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    return array


def text_array(name, *texts):
    array = vtkStringArray()
    array.SetName(name)
    for text in texts:
        array.InsertNextValue(text)
    return array


def arrays_of(fibers):
    """The point arrays of `bundle`, whose tensors follow the fibers."""
    points = np.concatenate(fibers).astype("f4")
    along = np.concatenate([np.gradient(fiber, axis=0) for fiber in fibers]).astype("f4")
    return {"mean FA%": points[:, 2:], "Along": along,
            "Tensors_": np.einsum("ni,nj->nij", along, along).reshape(-1, 9)}


def bundle(fibers, space=None):
    """The points are stored backwards, so that the lines do not list them in order."""
    data, points = vtkPolyData(), np.concatenate(fibers).astype("f4")
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(named("Points", points[::-1]))
    data.SetLines(vtkCellArray())
    data.GetLines().SetData(*(numpy_to_vtkIdTypeArray(ids, deep=True) for ids in (
        np.cumsum([0, *map(len, fibers)]), np.arange(len(points))[::-1].copy())))
    attributes = data.GetPointData()
    for add, (name, values) in zip((attributes.SetScalars, attributes.SetVectors,
                                    attributes.SetTensors), arrays_of(fibers).items()):
        add(named(name, values[::-1]))
    # This gives the file its sections of metadata.
    attributes.GetVectors().SetComponentName(1, "y")
    attributes.GetVectors().GetRange(-1)
    data.GetCellData().AddArray(named("größe", np.arange(len(fibers)) - 2**40))
    data.GetCellData().SetScalars(named("Color", np.full((len(fibers), 3), [0, 7, 255], "u1")))
    data.GetFieldData().AddArray(text_array("Notes", "a b", "", "long" * 30))
    if space:
        data.GetFieldData().AddArray(text_array("SPACE", space))
    return data


def save(writer, path, data):
    writer.SetFileName(str(path))
    writer.SetInputData(data)
    assert writer.Write()
    return path


def save_legacy(path, data, title, version=42, binary=True):
    writer = vtkPolyDataWriter()
    writer.SetHeader(title)
    writer.SetFileVersion(version)
    writer.SetFileType(2 if binary else 1)
    return save(writer, path, data)


def save_xml(path, data, **settings):
    writer = vtkXMLPolyDataWriter()
    for name, value in settings.items():
        getattr(writer, "Set" + name)(value)
    return save(writer, path, data)


def tiny_track(fibers, **more):
    """Not yet gzipped. The fibers are in voxels, and the first has a matrix to itself."""
    def packed(fiber):
        units = np.round(32 * fiber).astype("<i4")
        return (np.int32([units.size, *units[0]]).tobytes()
                + np.diff(units, axis=0).astype("i1").tobytes())

    tracks = {name: np.frombuffer(b"".join(map(packed, part)), "u1")
              for name, part in (("track", fibers[:1]), ("track1", fibers[1:]))}
    file = io.BytesIO()
    scipy.io.savemat(file, dict(dimension=np.int32([10, 20, 30]), voxel_size=np.float32([1, 2, 3]),
                                **tracks, **{key: value.ravel() for key, value in more.items()}),
                     format="4")
    return file.getvalue()
