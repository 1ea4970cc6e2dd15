"""Slice Octree against NumPy, and against stock filters on the whole image."""

import numpy as np
import pytest
from paraview import simple
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes

from paraview_helpers import arrays_of, output_of
from volumes import TURNED, image_of, matrix_of, noise, octree_of, places_of, slice_of, voxels_of

pytestmark = pytest.mark.usefixtures("messages")


def trilinear(values, indices):
    """At indices x, y, z. NaN outside."""
    last = np.array(values.shape[::-1]) - 1
    result = np.zeros(indices.shape[:-1])
    for corner in np.ndindex(2, 2, 2):
        voxel = np.floor(indices).astype(int) + corner
        weight = np.prod(1 - np.abs(indices - voxel), axis=-1)
        result += weight * values[tuple(np.moveaxis(np.clip(voxel, 0, last), -1, 0)[::-1])]
    return np.where(((indices > -1e-4) & (indices < last + 1e-4)).all(axis=-1), result, np.nan)


def test_the_default_is_the_middle_layer():
    cut = simple.SliceOctree(Input=octree_of(noise()))
    assert np.array_equal(voxels_of(output_of(cut)), noise()[:, :, 18:19])
    cut.SliceType.Offset = 2
    assert np.array_equal(voxels_of(output_of(cut)), noise()[:, :, 22:23])


@pytest.mark.parametrize("direction", [np.eye(3), TURNED])
@pytest.mark.parametrize("axis", range(3))
@pytest.mark.parametrize("layer", [0, 8, -1])
def test_a_layer_is_exact(direction, axis, layer):
    image = image_of(noise(), direction=direction)
    places = places_of(output_of(image)).take([layer], 2 - axis)
    octree = simple.BuildOctree(Input=image, BrickSize=8)
    cut = output_of(slice_of(octree, places[0, 0, 0], -3 * direction[:, axis]))
    assert voxels_of(cut).dtype == np.uint16
    assert np.array_equal(voxels_of(cut), noise().take([layer], 2 - axis))
    assert np.allclose(places_of(cut), places)


@pytest.mark.parametrize("direction", [np.eye(3), TURNED])
def test_any_plane_is_trilinear_and_covers_the_stock_slice(direction):
    image = image_of(noise(), direction=direction)
    matrix = matrix_of(output_of(image))
    octree = simple.BuildOctree(Input=image, BrickSize=8)
    random = np.random.default_rng(1)
    for normal in [direction[:, 1], (1, 1, 0), *random.normal(size=(6, 3))]:
        origin = (matrix @ [*random.uniform(5, 16, 3), 1])[:3]
        cut = output_of(slice_of(octree, origin, normal))
        places = places_of(cut)
        assert np.allclose((places - origin) @ normal, 0)
        expected = trilinear(noise(), (places - matrix[:3, 3]) @ np.linalg.inv(matrix[:3, :3]).T)
        assert np.allclose(voxels_of(cut), expected, atol=0.03, equal_nan=True)
        hidden = arrays_of(cut.GetPointData()).get(vtkDataSetAttributes.GhostArrayName(), 0)
        assert np.all(np.isnan(expected).ravel() == (hidden == vtkDataSetAttributes.HIDDENPOINT))

        stock = simple.Slice(Input=simple.AppendDatasets(Input=image))
        stock.SliceType.Origin, stock.SliceType.Normal = list(origin), list(normal)
        corners = numpy_support.vtk_to_numpy(output_of(stock).GetPoints().GetData())
        pixels = (corners - places[0, 0, 0]) @ np.linalg.inv(matrix_of(cut)[:3, :3]).T
        assert np.allclose(pixels.min(axis=0), 0, atol=1e-3)
        assert np.allclose(pixels.max(axis=0), np.array(cut.GetDimensions()) - 1, atol=1)


def test_a_coarser_level_is_sliced():
    values = noise((16, 24, 32), np.float64)
    cut = output_of(slice_of(octree_of(values), (0, 0, 15), (0, 0, 1), Level=1))
    assert np.allclose(voxels_of(cut)[0], values[2:4].reshape(2, 12, 2, 16, 2).mean(axis=(0, 2, 4)))


def test_a_bad_plane_is_told(messages):
    octree = octree_of(noise())
    for origin, normal, word in (((0, 0, 51), (0, 0, 1), "misses"), ((99,) * 3, (1, 2, 3), "misses"),
                                 ((5, 5, 20), (0, 0, 0), "normal")):
        assert output_of(slice_of(octree, origin, normal)).GetNumberOfPoints() == 0
        messages.take_one(word)


def picture_of(source, view):
    display = simple.Show(source, view)
    assert display.ColorArrayName[1] == "Intensity"
    display.LookupTable.RescaleTransferFunction(0, 200)
    display.Ambient, display.Diffuse = 1, 0
    view.CameraPosition, view.CameraFocalPoint = [130, 110, 150], [30, 25, 20]
    image = view.SMProxy.CaptureWindow(1)
    image.UnRegister(None)
    simple.Hide(source, view)
    return numpy_support.vtk_to_numpy(image.GetPointData().GetScalars()).astype(int)


@pytest.mark.parametrize("normal", [(1, 0, 0), (1, 2, 3)])
def test_it_looks_like_the_stock_slice(normal):
    z, y, x = np.indices((80, 100, 120))
    values = (100 + 100 * np.sin(x / 9) * np.cos(y / 14 + z / 11)).astype(np.float32)
    image = image_of(values, origin=(0, 0, 0), spacing=(0.5,) * 3, name="Intensity")
    view = simple.CreateView("RenderView", ViewSize=[300, 300], OrientationAxesVisibility=0)
    stock = simple.Slice(Input=image)
    stock.SliceType.Origin, stock.SliceType.Normal = [20.2, 25, 20], list(normal)
    expected = picture_of(stock, view)
    seen = picture_of(slice_of(simple.BuildOctree(Input=image), (20.2, 25, 20), normal), view)
    covered = np.any(expected != expected[0], axis=1).sum()
    assert covered > 8000
    assert np.sum(np.abs(seen - expected).max(axis=1) > 6) < 0.04 * covered
