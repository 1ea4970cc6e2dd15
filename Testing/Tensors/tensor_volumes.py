"""Makes volumes of tensors, and compares images with them by place in the world."""

import subprocess

import nibabel
import numpy as np
from scipy.spatial.transform import Rotation

from paraview_helpers import arrays_of, output_of

SHAPE = (5, 6, 7)
TURN = nibabel.eulerangles.euler2mat(0.5, -0.3, 0.35)
AFFINES = {name: nibabel.affines.from_matvec(np.array(axes, float), (-7.5, 11, 3))
           for name, axes in {"plain": np.diag([1, 2, 3]),
                              "flipped": np.diag([-1, 2, 3]),
                              "permuted": [[0, 0, -3], [-1, 0, 0], [0, 2, 0]],
                              "oblique": TURN @ np.diag([1, 2, 3]),
                              "oblique and flipped": TURN @ [[0, 2, 0], [1, 0, 0], [0, 0, 3]],
                              }.items()}
ORDERS = {"FSL": "xx xy xz yy yz zz", "MRtrix": "xx yy zz xy xz yz", "DIPY": "xx xy yy xz yz zz",
          "NRRD": "xx xy xz yy yz zz", "VTK": "xx yy zz xy yz xz",
          "matrix": "xx xy xz yx yy yz zx zy zz"}


def pack(matrices, order):
    return np.stack([matrices[..., "xyz".index(row), "xyz".index(column)]
                     for row, column in ORDERS[order].split()], axis=-1)


def unpack(values, order="VTK"):
    matrices = np.zeros((*values.shape[:-1], 3, 3))
    for place, name in enumerate(ORDERS[order].split()):
        row, column = map("xyz".index, name)
        matrices[..., row, column] = matrices[..., column, row] = values[..., place]
    return matrices


def turned(eigenvalues, seed=1):
    """Matrices with these eigenvalues along random axes."""
    eigenvalues = np.asarray(eigenvalues, float)
    axes = Rotation.random(eigenvalues.size // 3, random_state=seed).as_matrix()
    axes = axes.reshape(*eigenvalues.shape, 3)
    return axes * eigenvalues[..., None, :] @ np.swapaxes(axes, -1, -2)


def tissue(shape=SHAPE):
    random = np.random.default_rng(1)
    return turned(random.uniform((1.0, 0.3, 0.1), (1.8, 0.6, 0.3), (*shape, 3)) * 1e-3)


def voxel_axes(affine, as_fsl=False):
    axes = affine[:3, :3] / np.linalg.norm(affine[:3, :3], axis=0)
    return axes * (-1, 1, 1) if as_fsl and np.linalg.det(axes) > 0 else axes


def save(path, values, affine=AFFINES["oblique"], intent=0):
    image = nibabel.Nifti1Image(np.asarray(values, np.float32), affine)
    image.header["intent_code"] = intent
    image.to_filename(path)
    return str(path)


def values_on(source, affine, shape=SHAPE, name="Tensors"):
    """The array at the centers of the voxels of another numbering of the same grid."""
    image = output_of(source)
    assert image.GetNumberOfPoints() == np.prod(shape)
    matrix = image.GetPhysicalToIndexMatrix()
    to_index = np.array([[matrix.GetElement(row, column) for column in range(4)]
                         for row in range(4)])
    index = nibabel.affines.apply_affine(to_index @ affine, np.moveaxis(np.indices(shape), 0, -1))
    np.testing.assert_allclose(index, index.round(), atol=1e-3)
    x, y, z = np.moveaxis(index.round().astype(int), -1, 0)
    flat = np.ravel_multi_index((z, y, x), image.GetDimensions()[::-1])
    return arrays_of(image.GetPointData())[name][flat]


def assert_tensors(source, matrices, affine=AFFINES["oblique"], atol=1e-8):
    assert output_of(source).GetPointData().GetTensors().GetName() == "Tensors"
    np.testing.assert_allclose(
        unpack(values_on(source, affine, matrices.shape[:3])), matrices, rtol=0, atol=atol)


def assert_refused(source, messages, *words):
    assert output_of(source).GetNumberOfPoints() == 0
    messages.take_one("ERROR", *words)


def mrtrix(*words):
    subprocess.run([*map(str, words), "-quiet", "-force"], check=True)
