"""The watershed and the measures of labels, against closed forms and scikit-image."""

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage
from skimage import measure, segmentation
from vtkmodules.util import numpy_support

from paraview_helpers import arrays_of, image_of, output_of
from specimens import FIBER_AXES, packing, rows_of, scanned, shares_of_balls, voxels_of

pytestmark = pytest.mark.usefixtures("messages")
CENTERS, RADII = packing(70, 100, 4, 12)


def grains(spacing=(1, 1, 1)):
    shape = tuple(int(102 / step) for step in spacing[::-1])
    return shares_of_balls(shape, CENTERS, RADII, spacing)


@pytest.mark.parametrize("phase, spacing", [("Material", (1, 1, 1)), ("Pores", (0.7, 1, 1.3))])
def test_each_touching_grain_is_one_label(phase, spacing):
    shares = grains(spacing) if phase == "Material" else 1 - grains(spacing)
    rows = rows_of(simple.WatershedSegmentation(Input=image_of(scanned(shares), spacing),
                                                Phase=phase))
    gaps = np.linalg.norm(rows["Center"][:, None] - CENTERS, axis=2)
    assert sorted(gaps.argmin(axis=1)) == list(range(len(RADII))) and gaps.min(axis=1).max() < 0.5
    assert rows["EquivalentDiameter"] / 2 == pytest.approx(RADII[gaps.argmin(axis=1)], abs=0.3)
    assert rows["Sphericity"].min() > 0.9 and not rows["TouchesBorder"].any()
    assert rows["Neighbors"].mean() > 1.5


@pytest.mark.parametrize("spacing, pore", [((1, 1, 1), 2), ((1, 1, 1), 3.5), ((1, 1, 3), 0)])
def test_a_long_grain_stays_whole_with_a_pore_and_on_thick_slices(spacing, pore):
    places = np.moveaxis(np.indices((60 // spacing[2], 60, 60))[::-1], 0, -1) * spacing - 29.7
    inside = np.linalg.norm(places @ FIBER_AXES.T / (24, 12, 8), axis=-1) < 1
    shares = inside & (np.linalg.norm(places, axis=-1) > pore)
    rows = rows_of(simple.WatershedSegmentation(Input=image_of(scanned(shares), spacing)))
    assert rows["Volume"] == pytest.approx([shares.sum() * spacing[2]], rel=0.05)


@pytest.mark.parametrize("spacing", [(1, 1, 1), (1, 1, 2)])
def test_a_slightly_tilted_plate_stays_whole(spacing):
    x, y, z = np.indices((24 // spacing[2], 40, 90))[::-1] * np.reshape(spacing, (3, 1, 1, 1))
    shares = (abs(z - 8 - 0.08 * x) < 4.3) & (abs(x - 45) < 40) & (abs(y - 20) < 15)
    rows = rows_of(simple.WatershedSegmentation(Input=image_of(scanned(shares), spacing)))
    assert list(rows["Label"]) == [1]


def test_an_octree_has_the_same_labels_and_a_great_height_merges_them():
    scan = image_of(scanned(grains()))
    of_image, of_octree = (simple.WatershedSegmentation(Input=source)
                           for source in (scan, simple.BuildOctree(Input=scan)))
    assert np.array_equal(voxels_of(of_image, "Label"), voxels_of(of_octree))
    for rows in (rows_of(of_octree), rows_of(simple.MeasureLabels(Input=of_octree), 0),
                 rows_of(simple.MeasureLabels(Input=of_image), 0)):
        assert np.array_equal(rows["SurfaceArea"], rows_of(of_image)["SurfaceArea"])
    assert np.array_equal(rows["MeanGray"], rows_of(of_image)["MeanGray"])
    of_image.MergeHeight = 100
    labels = voxels_of(of_image, "Label")
    assert labels.max() == measure.label(labels > 0).max() < 20


def test_markers_give_their_labels_as_in_scikit_image(messages):
    shares = shares_of_balls((30, 30, 110), [[x, 15, 15] for x in (40, 56, 70, 98)], [10, 9, 8, 7])
    markers = np.zeros(shares.shape, np.uint8)
    markers[14:17, 14:17, 38:41], markers[15, 15, 68:72] = 9, 4
    scan = image_of(scanned(shares))
    labels = voxels_of(simple.WatershedSegmentation(Input=scan, Markers=image_of(markers)), "Label")
    mask = scanned(shares) > 700
    expected = segmentation.watershed(-ndimage.distance_transform_edt(mask), markers, mask=mask)
    assert set(labels.flat) == {0, 4, 9} and (labels != expected).sum() < 0.03 * mask.sum()
    moved = simple.WatershedSegmentation(Input=scan, Markers=image_of(markers, origin=(1, 0, 0)))
    assert not rows_of(moved) and "the voxels of the scan" in messages.take()[0]


def test_the_gradient_parts_materials_that_have_no_neck():
    shares = np.zeros((30, 30, 90))
    shares[6:24, 6:24, 6:60], shares[6:24, 6:24, 60:84] = 1, 1.5
    rows = rows_of(simple.WatershedSegmentation(Input=image_of(scanned(shares)), Flood="Gradient"))
    assert np.sort(rows["Volume"])[:-1] == pytest.approx([18 * 18 * 24, 18 * 18 * 54], rel=0.06)


def test_the_phantom_has_touching_grains():
    rows = rows_of(simple.WatershedSegmentation(Input=simple.CTPhantom(Part="Grains", Blur=0.7)))
    assert len(rows["Label"]) > 200 and np.median(rows["Neighbors"]) >= 1
    assert 2.7 < rows["EquivalentDiameter"].min() and rows["EquivalentDiameter"].max() < 9.1


def test_measures_agree_with_scikit_image():
    random = np.random.default_rng(2)
    labels = np.kron(random.integers(0, 90, (7, 8, 9)), np.ones((11, 3, 9), int)).astype(np.int16)
    rows = rows_of(simple.MeasureLabels(Input=image_of(labels, [2] * 3, (1, 2, 3))), 0)
    regions = measure.regionprops(labels)
    assert list(rows["Label"]) == [region.label for region in regions]
    assert rows["Volume"] == pytest.approx([8 * region.area for region in regions])
    assert rows["Center"] == pytest.approx(
        2 * np.array([region.centroid[::-1] for region in regions]) + (1, 2, 3))
    variances = [np.linalg.eigvalsh(np.cov(region.coords.T, bias=True))[::-1] for region in regions]
    assert rows["AxisLengths"] == pytest.approx(4 * np.sqrt(5 * (np.array(variances) + 1 / 12)))
    pairs = {(a, b) for axis in range(3) for moved in [np.moveaxis(labels, axis, 0)]
             for a, b in zip(moved[1:].flat, moved[:-1].flat) if a != b and a and b}
    assert list(rows["Neighbors"]) == [len({sum(pair) for pair in pairs if label in pair})
                                       for label in rows["Label"]]


@pytest.mark.parametrize("spacing", [(1, 1, 1), (0.5, 1, 2)])
def test_the_area_of_a_ball_does_not_count_the_steps(spacing):
    labels = (shares_of_balls((40, 40, 80), [[19.3, 20.1, 19.6]], [16], spacing) > 0.5) * 7
    source = image_of(labels.astype(np.uint8), spacing)
    area = rows_of(simple.MeasureLabels(Input=source), 0)["SurfaceArea"]
    assert area == pytest.approx([4 * np.pi * 16 ** 2], rel=0.01)
    mesh = output_of(simple.IntegrateVariables(Input=simple.LabelSurfaces(Input=source)))
    assert mesh.GetCellData().GetArray("Area").GetValue(0) == pytest.approx(area[0], rel=0.04)


def test_every_label_has_a_closed_mesh():
    labels = np.zeros((9, 9, 70), np.int32)
    labels[:4, :5, 3:], labels[4:, 2:7, 60:], labels[7, 7, 7] = -3, 5, 2 ** 30
    mesh = output_of(simple.LabelSurfaces(Input=image_of(labels)))
    corners = numpy_support.vtk_to_numpy(mesh.GetPolys().GetConnectivityArray()).reshape(-1, 3)
    assert set(arrays_of(mesh.GetCellData())["Label"]) == {-3, 5, 2 ** 30}
    edges = np.column_stack([corners.ravel(), np.roll(corners, 1, axis=1).ravel()])
    assert sorted(map(tuple, edges)) == sorted(map(tuple, edges[:, ::-1]))


def test_no_labels_and_one_phase(messages):
    empty = image_of(np.zeros((9, 9, 9), np.uint8))
    assert len(rows_of(simple.MeasureLabels(Input=empty), 0)["Label"]) == 0
    assert output_of(simple.LabelSurfaces(Input=empty)).GetNumberOfCells() == 0
    assert output_of(simple.WatershedSegmentation(Input=empty)).GetNumberOfPoints() == 0
    assert len(messages.take()) == 1
    assert not rows_of(simple.MeasureLabels(Input=image_of(scanned(np.ones((9, 9, 9))))), 0)
    assert "no whole numbers" in messages.take()[0]


def test_the_sand_falls_into_grains(sample_data):
    sand = simple.OpenDataFile(str(sample_data / "ct" / "sand.mhd"))
    volumes = rows_of(simple.WatershedSegmentation(Input=sand))["Volume"]
    assert len(volumes) > 300 and volumes.max() < 0.05 * volumes.sum()
