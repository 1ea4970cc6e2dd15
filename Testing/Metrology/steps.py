"""What the tests of the single steps share."""

import numpy as np
from paraview import simple
from scipy.spatial.transform import Rotation
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkPolyData

from paraview_helpers import arrays_of, output_of, producer_of
from solids import Surface

TURNED = Rotation.from_rotvec([0.3, -0.5, 0.8]).as_matrix()
MIRRORED = TURNED @ np.diag([1, -1, 1])


def points_of(source):
    points = output_of(source).GetPoints()
    return numpy_support.vtk_to_numpy(points.GetData()).copy() if points else np.zeros((0, 3))


def point_arrays(source):
    return arrays_of(output_of(source).GetPointData())


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def cloud_of(points, normals=None):
    data = vtkPolyData()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_support.numpy_to_vtk(np.float64(points), deep=True))
    if normals is not None:
        data.GetPointData().SetNormals(numpy_support.numpy_to_vtk(normals, deep=True))
    return producer_of(data)


def refined_edges(volume):
    return simple.RefineSubvoxel(Input=simple.CannyEdgePoints(Input=volume), Volume=volume)


class Triangles(Surface):
    """The mesh of any filter."""

    def __init__(self, source):
        self.points = points_of(source)
        ids = numpy_support.vtk_to_numpy(output_of(source).GetPolys().GetConnectivityArray())
        self.triangles = np.int64(ids).reshape(-1, 3)
        self.corners = self.points[self.triangles]
        self.areas = np.cross(*(self.corners[:, 1:] - self.corners[:, :1]).swapaxes(0, 1)) / 2
