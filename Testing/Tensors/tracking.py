"""What the tests of tracking share."""

import numpy as np
from paraview import simple
from vtkmodules.util import numpy_support

from paraview_helpers import image_of, polylines, tractogram_of

ROWS, COLUMNS = [0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]


def matrices_of(tensors):
    return tensors[..., [[0, 3, 5], [3, 1, 4], [5, 4, 2]]]


def field_of(matrices_at, size=(41, 41, 5), spacing=(1, 1, 1), direction=np.eye(3),
             first=(0, 0, 0), center=(0, 0, 0), components=6):
    """An image around `center`, from a function of x, y and z about that."""
    axes = direction * spacing
    middle = (np.array(size) - 1) / 2
    indices = np.moveaxis(np.indices(size[::-1])[::-1], 0, -1)
    matrices = matrices_at(*np.moveaxis((indices - middle) @ axes.T, -1, 0))
    values = matrices[..., ROWS, COLUMNS] if components == 6 else matrices.reshape(*size[::-1], 9)
    source = image_of(np.zeros(size[::-1]), spacing, center - axes @ (middle + first), direction,
                      first)
    image = source.GetClientSideObject().GetOutputDataObject(0)
    tensors = numpy_support.numpy_to_vtk(values.reshape(-1, components), deep=True)
    tensors.SetName("Tensors")
    image.GetPointData().SetTensors(tensors)
    return source


def along(x, y, z):
    """Tensors whose principal direction is that vector."""
    vectors = np.stack(np.broadcast_arrays(x, y, z), axis=-1).astype(float)
    vectors /= np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-30)
    return 3e-4 * np.eye(3) + 14e-4 * vectors[..., :, None] * vectors[..., None, :]


def straight(x, y, z):
    return along(np.ones_like(x), 0, 0)


def seeds_at(*points):
    return polylines([points], dtype=np.float64)


def track(field, *seeds, **properties):
    """The tractogram from those points, or else from voxels."""
    if seeds:
        properties["Seeds"] = seeds_at(*seeds)
    return tractogram_of(simple.TrackFibers(Input=field, **{"MinimumLength": 0, **properties}))


def fa_of(tensors):
    values = np.linalg.eigvalsh(matrices_of(tensors.astype(float))).clip(0)
    return np.sqrt(1.5 * values.var(axis=-1) / (values**2).mean(axis=-1))
