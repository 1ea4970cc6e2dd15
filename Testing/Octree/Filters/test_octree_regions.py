"""Extract Octree Region against NumPy."""

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkDataSetAttributes

from paraview_helpers import arrays_of, output_of
from volumes import TURNED, image_of, noise, octree_of, places_of, region_of, voxels_of

pytestmark = pytest.mark.usefixtures("messages")


def test_random_bounds_give_the_voxels_within_them():
    image = image_of(noise())
    places = places_of(output_of(image))
    region = simple.ExtractOctreeRegion(Input=simple.BuildOctree(Input=image, BrickSize=8))
    random = np.random.default_rng(1)
    for _ in range(30):
        center = places[tuple(random.integers(noise().shape))]
        low, high = center - random.integers(0, 15, 3), center + random.uniform(0, 15, 3)
        region.Bounds = np.column_stack([low, high]).ravel().tolist()
        within = ((places >= low) & (places <= high)).all(axis=-1)
        assert np.array_equal(voxels_of(output_of(region)).ravel(), noise()[within])
        assert np.allclose(places_of(output_of(region)).reshape(-1, 3), places[within])


@pytest.mark.parametrize("direction", [np.eye(3), TURNED])
def test_a_level_has_the_means_at_their_centers(direction):
    values = noise((16, 24, 32), np.float64)
    image = image_of(values, direction=direction)
    region = region_of(simple.BuildOctree(Input=image, BrickSize=8), Level=2)
    assert np.allclose(voxels_of(region), values.reshape(4, 4, 6, 4, 8, 4).mean(axis=(1, 3, 5)))
    places = places_of(output_of(image)).reshape(4, 4, 6, 4, 8, 4, 3).mean(axis=(1, 3, 5))
    assert np.allclose(places_of(region), places)


@pytest.mark.parametrize("direction", [np.eye(3), TURNED])
def test_everything_stays_everything_at_each_level(direction):
    octree = octree_of(noise(), direction=direction)
    octree.UpdatePipeline()
    for bounds in ({}, {"Bounds": octree.GetDataInformation().GetBounds()},
                   {"Bounds": [-np.inf, np.inf, 0, -1, -1e300, 1e300]}, {"UseBox": 1}):
        region = simple.ExtractOctreeRegion(Input=octree, **bounds)
        for region.Level, size in enumerate([(37, 30, 21), (19, 15, 11), (10, 8, 6), (5, 4, 3)]):
            assert output_of(region).GetDimensions() == size


def test_an_oblique_region_holds_every_voxel_within_the_bounds():
    image = image_of(np.arange(21 * 30 * 37).reshape(21, 30, 37), direction=TURNED)
    places = places_of(output_of(image)).reshape(-1, 3)
    low, high = places.mean(axis=0) - 3, places.mean(axis=0) + 3
    region = region_of(simple.BuildOctree(Input=image), Bounds=np.column_stack([low, high]).ravel())
    numbers = voxels_of(region).ravel()
    within = np.flatnonzero(((places >= low) & (places <= high)).all(axis=1))
    assert len(within) > 100 and np.isin(within, numbers).all() and len(numbers) < 6 * len(within)
    assert np.allclose(places_of(region).reshape(-1, 3), places[numbers])


def test_the_box_takes_the_place_of_the_bounds():
    region = simple.ExtractOctreeRegion(Input=octree_of(noise()), UseBox=1)
    region.Box.Position, region.Box.Length = [4, 0, 12], [2, 3, 4]
    assert np.array_equal(voxels_of(output_of(region)), noise()[1:4, 2:6, 2:7])
    region.Box.Position, region.Box.Rotation = [10, 0, 12], [0, 0, 90]
    assert output_of(region).GetBounds() == pytest.approx((7, 10, 0, 2, 12, 16))


def test_bounds_between_two_layers_give_the_nearer():
    region = region_of(octree_of(noise()), Bounds=[0, -1, 0, -1, 13.5, 13.6])
    assert np.array_equal(voxels_of(region), noise()[2:3])


def test_extents_and_pieces_are_delivered():
    region = simple.ExtractOctreeRegion(Input=octree_of(noise()), Bounds=[4, 99, 0, 99, 12, 99])
    expected = noise()[1:, 2:, 2:]
    algorithm = region.GetClientSideObject()
    algorithm.UpdateExtent([3, 20, 0, 9, 7, 8])
    assert np.array_equal(voxels_of(algorithm.GetOutputDataObject(0)), expected[7:9, :10, 3:21])

    owned = 0
    for piece in range(5):
        algorithm.UpdatePiece(piece, 5, 1, [0, 34, 0, 27, 0, 19])
        image = algorithm.GetOutputDataObject(0)
        x0, x1, y0, y1, z0, z1 = image.GetExtent()
        assert image.GetNumberOfPoints() < expected.size / 2
        assert np.array_equal(voxels_of(image), expected[z0:z1 + 1, y0:y1 + 1, x0:x1 + 1])
        owned += np.sum(arrays_of(image.GetCellData())[vtkDataSetAttributes.GhostArrayName()] == 0)
    assert owned == 34 * 27 * 19


@pytest.mark.parametrize("properties, words", [
    ({"Level": 4}, ["no level 4", "to 3"]),
    ({"Level": -1}, ["no level -1"]),
    ({"Bounds": [0, -1, 50, 60, 0, -1]}, ["misses", "x = 3 to 21, y = -2 to 27, z = 10 to 50"]),
    ({"Bounds": [9, 5, 0, -1, 0, -1]}, ["x from 9 to 5"]),
    ({"Bounds": [0, -1, 0, -1, 0, np.nan]}, ["z from 0 to nan"]),
])
def test_a_bad_request_is_told_once_and_can_be_mended(messages, properties, words):
    region = simple.ExtractOctreeRegion(Input=octree_of(noise()), **properties)
    assert output_of(region).GetNumberOfPoints() == 0
    messages.take_one(*words)
    region.Level, region.Bounds = 0, [0, -1] * 3
    assert np.array_equal(voxels_of(output_of(region)), noise())


def test_other_inputs_are_refused(messages):
    changed = simple.Calculator(
        Input=octree_of(noise()), Function="2 * Intensity", ResultArrayName="Intensity")
    for source in (simple.Wavelet(), changed):
        assert region_of(source).GetNumberOfPoints() == 0
        messages.take_one("Octree Reader or Build Octree")
