"""DetermineSurface on awkward volumes, and what becomes of its output."""

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage, spatial
from vtkmodules.util import numpy_support

from paraview_helpers import image_of, output_of
from solids import Scan, Surface, ball, box, without

pytestmark = pytest.mark.usefixtures("messages")
PLAIN = dict(Refine=0, UseThreshold=1, SmallestVolume=0)


def assert_empty(messages, values, *words, **properties):
    output = output_of(simple.DetermineSurface(Input=image_of(values), **properties))
    assert output.GetNumberOfPoints() == 0
    messages.take_one(*words)


@pytest.mark.parametrize("method", ["Flying Edges", "Surface Nets", "Automatic"])
def test_any_pattern_of_voxels_gives_a_closed_manifold(method):
    # It has every case of a cell beside every other, and crosses from one block to the next.
    values = np.random.default_rng(1).integers(0, 5, (9, 24, 70)).astype(np.uint8)
    surface = Surface(image_of(values), Method=method, Threshold=2, **PLAIN)
    surface.euler_number()
    assert 0.3 < surface.volume() / (8 * 23 * 69) < 0.9
    assert np.isfinite(surface.points).all()


def test_flying_edges_has_the_points_of_stock_contour():
    source = Scan(ball(9), size=26).source()
    surface = Surface(source, Method="Flying Edges", Threshold=700, **PLAIN)
    stock = output_of(simple.Contour(Input=source, Isosurfaces=[700], ComputeNormals=0))
    expected = numpy_support.vtk_to_numpy(stock.GetPoints().GetData())
    assert len(expected) == len(surface.points)
    assert spatial.KDTree(surface.points).query(expected)[0].max() < 2e-3


@pytest.mark.parametrize("method", ["Automatic", "Flying Edges", "Surface Nets", "Canny"])
def test_an_octree_gives_the_same_surface(method):
    phantom = simple.CTPhantom(Dimensions=[90, 70, 80], Orientation=[10, 20, 30], NumberOfPores=3,
                               PoreRadius=4, DataType="float32")
    expected = Surface(phantom, Method=method)
    found = Surface(simple.BuildOctree(Input=phantom, BrickSize=16), Method=method)
    assert expected.euler_number() == 6
    np.testing.assert_array_equal(found.triangles, expected.triangles)
    np.testing.assert_array_equal(found.points, expected.points)


def test_a_coarser_level_gives_the_same_part(messages):
    octree = simple.BuildOctree(Input=simple.CTPhantom(Orientation=[10, 20, 30]))
    volume = 40 ** 3 + 40 * 40 * 10 - np.pi * 64 * 40
    assert Surface(octree, Level=1).volume() == pytest.approx(volume, rel=0.002)
    simple.DetermineSurface(Input=octree, Level=9).UpdatePipeline()
    messages.take_one("no level 9")


@pytest.mark.parametrize("method", ["Automatic", "Flying Edges", "Surface Nets"])
def test_a_part_that_leaves_the_scan_is_closed_at_its_border(method):
    scan = Scan(lambda points: np.hypot(points[..., 0], points[..., 1]) - 9, size=30, turns=False)
    surface = Surface(scan.source(), Method=method)
    assert surface.euler_number() == 2 and surface.folds() == 0
    assert surface.volume() == pytest.approx(np.pi * 81 * 29, rel=0.035)
    assert surface.data.GetBounds()[4:] == pytest.approx((0, 29), abs=0.02)


def test_a_mirrored_oblique_image_gives_an_outward_surface_in_its_place(tmp_path):
    scan = Scan(without(box([10] * 3), ball(4)), size=32, turns=False)
    directions = np.array([[0.6, -0.8, 0], [0.8, 0.6, 0], [0, 0, -1]])
    origin = np.array([1e3, -2e3, 5])
    surface = Surface(image_of(scan.values, [0.5] * 3, origin, directions))
    assert abs(scan.distances((surface.points - origin) @ directions / 0.5)).mean() < 0.02
    volume = (20 ** 3 - 4 / 3 * np.pi * 4 ** 3) / 8
    assert surface.volume() == pytest.approx(volume, rel=0.005)

    simple.SaveData(str(tmp_path / "part.stl"), surface.source)
    saved = simple.STLReader(FileNames=[str(tmp_path / "part.stl")])
    assert output_of(saved).GetNumberOfCells() == len(surface.triangles)
    edges = simple.FeatureEdges(Input=saved, FeatureEdges=0, BoundaryEdges=1)
    assert output_of(edges).GetNumberOfCells() == 0


def test_specks_are_dropped_and_pores_kept():
    scan = Scan(without(ball(14), ball(2.5, [4, 0, 0])), size=40, turns=False)
    scan.values[2, 2, 2] = scan.values[36, 3:5, 3:5] = 1300
    scan.values[20, 20, 12] = 100
    assert Surface(scan.source()).euler_number() == 4
    assert Surface(scan.source(), SmallestVolume=0).euler_number() == 10


def test_cupping_below_the_threshold_makes_no_void():
    scan = Scan(ball(24), size=56, cupping=0.8)
    assert scan.values[28, 28, 28] < 600
    surface = Surface(scan.source())
    assert surface.euler_number() == 2
    assert abs(scan.distances(surface.points)).mean() < 0.04


def test_a_small_part_in_much_noisy_air_is_found():
    offsets = np.indices((120,) * 3) - 60.0
    values = ndimage.gaussian_filter(np.clip(5.5 - np.linalg.norm(offsets, axis=0), 0, 1), 0.8)
    values += np.random.default_rng(1).normal(0, 0.03, values.shape)
    surface = Surface(image_of(values))
    assert surface.euler_number() == 2
    assert np.linalg.norm(surface.points - 60, axis=1).mean() == pytest.approx(5, abs=0.06)


def test_a_threshold_chooses_one_of_two_materials():
    outer, inner = Scan(ball(16), size=40), Scan(ball(7), size=40, noise=0)
    source = image_of(outer.values + inner.values)
    for threshold, scan in ((900, outer), (1900, inner)):
        surface = Surface(source, UseThreshold=1, Threshold=threshold)
        assert abs(scan.distances(surface.points)).mean() < 0.03


def test_values_that_are_not_finite_give_a_warning_and_a_sound_surface(messages):
    scan = Scan(ball(9), size=32)
    scan.values[:3] = np.nan
    scan.values.ravel()[::97] = np.nan
    scan.values[16, 16, 16] = np.inf
    surface = Surface(scan.source())
    messages.take_one("not finite")
    assert surface.euler_number() == 2
    assert abs(scan.distances(surface.points)).mean() < 0.03


def test_volumes_without_a_surface_say_why(messages):
    noise = np.random.default_rng(1).normal(100, 5, (30, 30, 30))
    assert_empty(messages, np.full((9, 9, 9), 7, np.uint8), "no contrast", "every value is 7")
    assert_empty(messages, np.full((9, 9, 9), np.nan), "no value is finite")
    assert_empty(messages, noise, "no contrast beyond its noise")
    assert_empty(messages, noise[:1], "single slice")
    assert_empty(messages, noise, "threshold 500", UseThreshold=1, Threshold=500)
    assert_empty(messages, np.pad(np.ones((1, 1, 1)), 5), "SmallestVolume")


@pytest.mark.parametrize("name", ["tooth.nhdr", "fiberform_100.tif"])
def test_real_scans_give_what_their_threshold_encloses(sample_data, name):
    reader = simple.ScanReader(FileName=str(sample_data / "ct" / name))
    surface = Surface(reader)
    surface.euler_number()
    # Where a surface meets the border at a slant, its cap makes a real knife edge.
    low, high = np.reshape(output_of(reader).GetBounds(), (3, 2)).T
    is_inner = ((surface.corners > low + 2) & (surface.corners < high - 2)).all(axis=(1, 2))
    assert surface.folds(is_inner) <= len(surface.triangles) / 10000
    values = numpy_support.vtk_to_numpy(output_of(reader).GetPointData().GetScalars())
    threshold = surface.data.GetFieldData().GetArray("Threshold").GetValue(0)
    assert surface.volume() == pytest.approx((values >= threshold).sum(), rel=0.1)
