"""Meshes and grids with known answers, for the tests of the filters that measure a cortex."""

import numpy as np
from scipy.spatial.transform import Rotation
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData

from paraview_helpers import output_of, producer_of

TURN = Rotation.from_rotvec([0.4, -0.7, 0.3]).as_matrix()
# For image_of: turned, mirrored, of unequal spacing, and with an extent that starts off 0.
OBLIQUE = {"spacing": (2, 1.5, 3), "origin": (-9, 4, 20), "direction": TURN * [1, -1, 1],
           "first": (3, -2, 1)}


def oblique_positions(indices):
    """From x, y and z, counted from the first voxel."""
    steps = np.add(indices, OBLIQUE["first"]) * OBLIQUE["spacing"]
    return OBLIQUE["origin"] + steps @ OBLIQUE["direction"].T


def surface_of(points, polygons=(), **arrays):
    """A source of vtkPolyData, whose polygons have equally many corners."""
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(np.array(points, float), deep=True))
    if len(polygons):
        data.SetPolys(vtkCellArray())
        corners = numpy_to_vtkIdTypeArray(np.array(polygons, np.int64).ravel(), deep=True)
        data.GetPolys().SetData(len(polygons[0]), corners)
    for name, values in arrays.items():
        array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
        array.SetName(name)
        data.GetPointData().AddArray(array)
    data.GetPointData().SetActiveNormals("Normals")
    return producer_of(data)


def points_of(source):
    return vtk_to_numpy(output_of(source).GetPoints().GetData()).astype(float)


def mesh_of(source):
    """The points and the triangles."""
    triangles = vtk_to_numpy(output_of(source).GetPolys().GetConnectivityArray())
    return points_of(source), triangles.reshape(-1, 3).copy()


def joined(*meshes):
    starts = np.cumsum([0] + [len(points) for points, _ in meshes])
    return (np.concatenate([points for points, _ in meshes]),
            np.concatenate([cells + start for (_, cells), start in zip(meshes, starts)]))
