"""What the tests of the measures share."""

import subprocess

import nibabel
import numpy as np
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonDataModel import vtkImageData

from paraview_helpers import arrays_of, output_of

OBLIQUE = np.array([[0.3, -2.6, 0.4, 21], [-2.1, -0.2, 0.9, 13], [0.5, 0.1, 3.2, -27],
                    [0, 0, 0, 1]])


def cell_arrays(source):
    return arrays_of(output_of(source).GetCellData())


def point_arrays(source):
    return arrays_of(output_of(source).GetPointData())


def mrtrix(*words):
    subprocess.run([str(word) for word in words] + ["-quiet", "-force"], check=True)


def save_fibers(path, fibers, header=None):
    tractogram = nibabel.streamlines.Tractogram(fibers, affine_to_rasmm=np.eye(4))
    nibabel.streamlines.save(tractogram, str(path), header=header)
    return str(path)


def vtk_array(values, name):
    """`values` has the axes i, j, k, and perhaps one of components."""
    tuples = np.swapaxes(values, 0, 2).reshape(np.prod(values.shape[:3]), -1)
    array = numpy_support.numpy_to_vtk(np.ascontiguousarray(tuples), deep=True)
    array.SetName(name)
    return array


def image_of(values, affine, first=(0, 0, 0)):
    """A vtkImageData whose extent starts at `first`. `affine` counts from values[0, 0, 0]."""
    image = vtkImageData()
    image.SetExtent(np.transpose([first, np.add(first, values.shape[:3]) - 1]).ravel())
    spacing = np.linalg.norm(affine[:3, :3], axis=0)
    image.SetSpacing(spacing)
    image.SetDirectionMatrix((affine[:3, :3] / spacing).ravel())
    image.SetOrigin(affine[:3, 3] - affine[:3, :3] @ first)
    image.GetPointData().SetScalars(vtk_array(values, "Intensity"))
    return image


def indices_of(points, affine):
    return nibabel.affines.apply_affine(np.linalg.inv(affine), points)
