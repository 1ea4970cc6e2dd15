"""Makes scans, and compares what ScanReader gives with them."""

import nibabel
import numpy as np
from paraview import simple

from paraview_helpers import arrays_of, output_of

LPS = np.diag([-1.0, -1.0, 1.0, 1.0])


def affine_of(axes, origin=(-7.5, 11, 3)):
    return nibabel.affines.from_matvec(np.asarray(axes, float), origin)


TURN = nibabel.eulerangles.euler2mat(0.5, -0.3, 0.35)
AFFINES = {
    "plain": affine_of(np.diag([1, 2, 3])),
    "flipped": affine_of(np.diag([-1, 2, 3])),
    "permuted": affine_of([[0, 0, -3], [-1, 0, 0], [0, 2, 0]]),
    "oblique": affine_of(TURN @ np.diag([1, 2, 3])),
    "oblique and flipped": affine_of(TURN @ [[0, 2, 0], [1, 0, 0], [0, 0, 3]]),
    "sheared": affine_of([[1, 0, 0], [0, 2, 1.2], [0, 0, -3]]),
}


def noise(shape=(5, 6, 7), dtype=np.int16):
    return np.random.default_rng(1).uniform(1, 120, shape).astype(dtype)


def save_nifti(path, values, affine=AFFINES["oblique"]):
    nibabel.Nifti1Image(values, affine).to_filename(path)
    return path


def voxels_of(image):
    """The values, indexed by x, y, z and component, and the affine of a vtkImageData."""
    matrix = image.GetIndexToPhysicalMatrix()
    affine = np.array([[matrix.GetElement(row, column) for column in range(4)] for row in range(4)])
    values = arrays_of(image.GetPointData())["Intensity"]
    return values.reshape(*image.GetDimensions()[::-1], -1).transpose(2, 1, 0, 3), affine


def read(path, **properties):
    return output_of(simple.ScanReader(FileName=str(path), **properties))


def space_of(data):
    """The fields Unit and Space, each None if it is absent."""
    arrays = map(data.GetFieldData().GetAbstractArray, ("Unit", "Space"))
    return tuple(array and array.GetValue(0) for array in arrays)


def gradients_of(image):
    return arrays_of(image.GetFieldData()).get("DiffusionGradients")


def assert_scan(image, values, affine, rtol=0.0):
    """Every voxel has its value at its place in the world, in whatever order."""
    actual, actual_affine = voxels_of(image)
    assert np.linalg.det(actual_affine) > 0
    turn = nibabel.io_orientation(np.linalg.inv(actual_affine) @ affine)
    values = np.reshape(values, (*np.shape(values)[:3], -1), order="F")
    affine = affine @ nibabel.orientations.inv_ornt_aff(turn, values.shape[:3])
    np.testing.assert_allclose(actual_affine, affine, atol=1e-4)
    values = nibabel.apply_orientation(values, turn)
    assert actual.shape == values.shape
    if rtol:
        np.testing.assert_allclose(actual, values, rtol=rtol, atol=rtol)
    else:
        assert np.array_equal(actual, values, equal_nan=True)


def assert_like_nibabel(path, rtol=0.0):
    reader = simple.OpenDataFile(str(path))
    assert type(reader).__name__ == "ScanReader"
    expected = nibabel.load(path)
    assert_scan(output_of(reader), np.asanyarray(expected.dataobj), expected.affine, rtol)
    return output_of(reader)


def assert_refused(path, messages, *words, **properties):
    reader = simple.ScanReader(FileName=str(path), **properties)
    for _ in range(2):
        image = output_of(reader)
        assert image.GetNumberOfPoints() == image.GetPointData().GetNumberOfArrays() == 0
    messages.take_one("ERROR", *words)


SCANNER_TYPES = ["u1", "i1", "<u2", ">u2", "<i2", ">i2", "<u4", ">i4", "<f4", ">f4", ">f8"]


def full_range(dtype, shape=(5, 6, 7)):
    """Values, indexed by z, y and x, in which every byte matters."""
    dtype = np.dtype(dtype)
    random = np.random.default_rng(2)
    if dtype.kind == "f":
        return random.normal(0, 1000, shape).astype(dtype)
    return random.integers(np.iinfo(dtype).min, np.iinfo(dtype).max, shape).astype(dtype)


def assert_volume(reader, values, spacing=(1, 1, 1), origin=(0, 0, 0)):
    """`values` are indexed by z, y and x, and perhaps by component."""
    assert type(reader).__name__ == "ScanReader"
    actual, affine = voxels_of(output_of(reader))
    assert actual.dtype == values.dtype.newbyteorder("=")
    np.testing.assert_array_equal(actual, np.swapaxes(values, 0, 2).reshape(
        *values.shape[2::-1], -1))
    np.testing.assert_allclose(affine, affine_of(np.diag(spacing), origin), rtol=1e-6)
