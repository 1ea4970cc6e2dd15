"""Meshes and tables for the tests of Surface Deviation and Fit Primitives."""

from pathlib import Path

import numpy as np
from paraview import simple
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData

from paraview_helpers import arrays_of, output_of, producer_of

PHANTOM_STEP = Path(__file__).parents[2] / "Examples" / "phantom.step"


def mesh_of(points, faces=()):
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_support.numpy_to_vtk(np.array(points, float), deep=True))
    if len(faces):
        lists = np.cumsum([0] + [len(face) for face in faces]), np.concatenate(faces)
        data.SetPolys(vtkCellArray())
        data.GetPolys().SetData(*(numpy_support.numpy_to_vtkIdTypeArray(ids.astype(np.int64), True)
                                  for ids in lists))
    return producer_of(data)


def points_of(source):
    return numpy_support.vtk_to_numpy(output_of(source).GetPoints().GetData()).astype(float)


def triangles_of(source):
    """Points, and triangles of them."""
    plain = simple.Triangulate(Input=source)
    corners = numpy_support.vtk_to_numpy(output_of(plain).GetPolys().GetConnectivityArray())
    return points_of(plain), corners.reshape(-1, 3).copy()


def prism(outline, height):
    """Points and polygons, from a counterclockwise outline."""
    count = len(outline)
    points = np.array([(x, y, z) for z in (0, height) for x, y in outline], float)
    sides = [[at, (at + 1) % count, (at + 1) % count + count, at + count] for at in range(count)]
    return points, sides + [list(range(count))[::-1], list(range(count, 2 * count))]


def table_of(source, port=1):
    source.UpdatePipeline()
    table = source.GetClientSideObject().GetOutputDataObject(port)
    columns = {name: values.copy() for name, values in arrays_of(table.GetRowData()).items()}
    for name in ("Kind", "Sense", "Name", "Note"):
        if words := table.GetColumnByName(name):
            columns[name] = np.array(list(map(words.GetValue, range(table.GetNumberOfRows()))))
    return columns


def phantom(**properties):
    """Its voxels are 0.8 mm, so the cube has 50 of them."""
    return simple.CTPhantom(**{"Spacing": [0.8] * 3, "Blur": 0.8, "Noise": 700, "Cupping": 0,
                               **properties})


def true_surface(**properties):
    return simple.PassArrays(Input=simple.OutputPort(phantom(**properties), 1))


def contour_of(volume, value=22500):
    return simple.Contour(Input=volume, ContourBy=["POINTS", "Intensity"], Isosurfaces=[value],
                          ComputeNormals=0)
