"""Slice Octree against NumPy, and against stock filters on the whole image."""

import numpy as np
import pytest
from paraview import simple
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes

from paraview_helpers import arrays_of, output_of, set_properties
from volumes import (TURNED, image_of, matrix_of, noise, octree_of, places_of, slice_of, trilinear,
                     voxels_of)

pytestmark = pytest.mark.usefixtures("messages")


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


def test_pieces_keep_their_values_and_their_blanking():
    cut = slice_of(octree_of(noise()), (12, 12, 30), (1, 2, 3))
    whole = voxels_of(output_of(cut)).copy()
    algorithm = cut.GetClientSideObject()
    for piece in range(3):
        algorithm.UpdatePiece(piece, 3, 1)
        image = algorithm.GetOutputDataObject(0)
        x0, x1, y0, y1 = image.GetExtent()[:4]
        assert image.GetNumberOfPoints() < whole.size
        assert np.array_equal(voxels_of(image), whole[:, y0:y1 + 1, x0:x1 + 1], equal_nan=True)
        hidden = voxels_of(image, "vtkGhostType") & vtkDataSetAttributes.HIDDENPOINT
        assert np.array_equal(hidden > 0, np.isnan(voxels_of(image)))


def test_a_bad_plane_is_told(messages):
    octree = octree_of(noise())
    for origin, normal, word in (((0, 0, 51), (0, 0, 1), "misses"),
                                 ((99,) * 3, (1, 2, 3), "misses"),
                                 ((5, 5, 20), (0, 0, 0), "normal")):
        assert output_of(slice_of(octree, origin, normal)).GetNumberOfPoints() == 0
        messages.take_one(word)


def picture_of(source, **camera):
    """The gray levels of a source's default display, with its values as those, on red."""
    view = simple.CreateView("RenderView", ViewSize=[300, 300], OrientationAxesVisibility=0,
                             UseColorPaletteForBackground=0, Background=[1, 0, 0], UseFXAA=0)
    display = simple.Show(source, view)
    assert display.ColorArrayName[1] == "Intensity"
    display.LookupTable.RGBPoints = [0, 0, 0, 0, 255, 1, 1, 1]
    display.LookupTable.ColorSpace = "RGB"
    display.Ambient, display.Diffuse = 1, 0
    set_properties(view, **camera)
    image = view.SMProxy.CaptureWindow(1)
    image.UnRegister(None)
    colors = numpy_support.vtk_to_numpy(image.GetPointData().GetScalars()).astype(int)
    return np.where(colors[:, 0] == colors[:, 1], colors[:, 0], -99).reshape(300, 300)


@pytest.mark.parametrize("axis", range(3))
def test_each_voxel_is_drawn_around_its_center(axis):
    values = noise((11, 11, 11), np.float32)
    octree = octree_of(values, origin=(0, 0, 0), spacing=(1, 1, 1))
    right, up = np.delete(np.eye(3), axis, axis=0)
    camera = dict(CameraParallelProjection=1, CameraParallelScale=5, CameraFocalPoint=[5, 5, 5],
                  CameraPosition=list(5 + 50 * np.cross(right, up)), CameraViewUp=list(up))
    nearest = np.round((np.arange(300) + 0.5) / 30).astype(int)
    expected = values.take(5, 2 - axis)[np.ix_(nearest, nearest)]
    seen = picture_of(slice_of(octree, (5, 5, 5), np.eye(3)[axis]), **camera)
    assert np.abs(seen - expected).max() < 2


@pytest.mark.parametrize("normal", [(1, 0, 0), (1, 2, 3)])
def test_it_looks_like_the_stock_slice(normal):
    z, y, x = np.indices((80, 100, 120))
    values = (100 + 100 * np.sin(x / 9) * np.cos(y / 14 + z / 11)).astype(np.float32)
    image = image_of(values, origin=(0, 0, 0), spacing=(0.5,) * 3, name="Intensity")
    camera = dict(CameraPosition=[130, 110, 150], CameraFocalPoint=[30, 25, 20])
    stock = simple.Slice(Input=image)
    stock.SliceType.Origin, stock.SliceType.Normal = [20.2, 25, 20], list(normal)
    expected = picture_of(stock, **camera)
    seen = picture_of(slice_of(simple.BuildOctree(Input=image), (20.2, 25, 20), normal), **camera)
    both = (seen >= 0) & (expected >= 0)
    assert both.sum() > 8000
    assert np.sum((seen >= 0) != (expected >= 0)) < 0.02 * both.sum()
    # Stock Slice blends between voxels. A pixel is at most 0.71 voxels from ours, at 11.6 a voxel.
    assert np.abs(seen - expected)[both].max() < 10


def test_two_slices_share_a_view():
    octree = octree_of(noise())
    view = simple.CreateView("RenderView", ViewSize=[50, 50])
    for normal in ((0, 0, 1), (1, 2, 3)):
        display = simple.Show(slice_of(octree, (12, 12, 30), normal), view)
        assert display.Representation == "Voxel Slice"
    simple.Render(view)
