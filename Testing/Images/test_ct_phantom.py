"""CTPhantom, against closed forms and its own surface."""

import numpy as np
import pytest
from paraview import simple
from scipy import special, stats
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonTransforms import vtkTransform

from paraview_helpers import output_of
from scans import space_of, voxels_of

pytestmark = pytest.mark.usefixtures("messages")

PURE = dict(DataType="float32", AirValue=0, MaterialValue=1, Noise=0, Cupping=0)
POSES = [dict(Orientation=[0, 0, 0], Position=[0.13, -0.31, 0.22]),
         dict(Orientation=[20, -35, 50], Position=[1, 2, -3])]
SOLID_VOLUME = 40**3 + 40**2 * 30 / 3 - np.pi * 8**2 * 40


def scan_of(**properties):
    """The values, the places of the voxels in the part's own frame, and the spacing."""
    phantom = simple.CTPhantom(**properties)
    values, affine = voxels_of(output_of(phantom))
    world = np.moveaxis(np.indices(values.shape[:3]), 0, 3) * np.diag(affine)[:3] + affine[:3, 3]
    return values[..., 0], in_part(world, phantom), np.diag(affine)[:3]


def in_part(world, phantom):
    turn = vtkTransform()
    turn.RotateZ(phantom.Orientation[2])
    turn.RotateX(phantom.Orientation[0])
    turn.RotateY(phantom.Orientation[1])
    axes = [turn.TransformDoubleVector(axis) for axis in np.eye(3)]
    return (world - list(phantom.Position)) @ np.transpose(axes)


def surface_of(phantom):
    algorithm = phantom.GetClientSideObject()
    algorithm.Update(1)
    mesh = algorithm.GetOutputDataObject(1)
    triangles = vtk_to_numpy(mesh.GetPolys().GetConnectivityArray()).reshape(-1, 3)
    return vtk_to_numpy(mesh.GetPoints().GetData()).copy(), triangles.copy()


def blurred_step(x, sigma):
    """A voxel's mean of a blurred step that falls at 0. Lengths are in voxels."""
    def ramp(t):
        if sigma == 0:
            return np.maximum(t, 0)
        return t * special.ndtr(t / sigma) + sigma * stats.norm.pdf(t / sigma)
    return ramp(0.5 - x) - ramp(-0.5 - x)


def test_the_default_shows_the_whole_part_in_air():
    image = output_of(simple.CTPhantom())
    values = voxels_of(image)[0][..., 0]
    assert values.dtype == np.uint16 and values.shape == (128, 128, 128)
    assert image.GetPointData().GetScalars().GetName() == "Intensity"
    for axis in range(3):
        assert np.take(values, [0, -1], axis).max() < 8000
    contrast = (values - 5000.0).sum() * np.prod(image.GetSpacing()) / SOLID_VOLUME
    assert 0.9 * 35000 < contrast < 35000


@pytest.mark.parametrize("blur", [0, 1])
@pytest.mark.parametrize("pose", POSES)
def test_the_voxels_add_up_to_the_volume(pose, blur):
    values, _, spacing = scan_of(Dimensions=[110, 90, 130], Spacing=[0.9, 1.1, 0.8], Blur=blur,
                                 NumberOfPores=30, PoreRadius=1.5, **pose, **PURE)
    volume = values.sum(dtype=float) * spacing.prod()
    assert volume == pytest.approx(SOLID_VOLUME - 30 * 4 / 3 * np.pi * 1.5**3, abs=3)


@pytest.mark.parametrize("blur", [0, 0.3, 0.6, 1, 2])
def test_faces_edges_and_corners_are_those_of_a_convolution(blur):
    values, places, spacing = scan_of(Dimensions=[110, 90, 150], Spacing=[0.5, 0.6, 0.55],
                                      BoreDiameter=4, Blur=blur, **POSES[0], **PURE)
    below_the_bore = places[..., 2] < -8
    expected = blurred_step((np.abs(places[below_the_bore]) - 20) / spacing, blur).prod(axis=1)
    assert (np.abs(expected - 0.5) < 0.49).sum() > 1000
    np.testing.assert_allclose(values[below_the_bore], expected, atol=0.004 if blur else 1e-4)


@pytest.mark.parametrize("blur", [0.6, 1])
@pytest.mark.parametrize("orientation", [[0, 0, 0], [0.4, 0.7, 0], [0, 0, 45], [20, -35, 50]])
def test_flat_faces_lie_within_a_200th_of_a_voxel(orientation, blur):
    """The edge is placed by a fit of the values around it, for each phase of a face."""
    values, places, spacing = scan_of(Dimensions=[140] * 3, Orientation=orientation, Blur=blur,
                                      Position=[0.1, 0.2, 0.3], **PURE)
    x, y, z = np.moveaxis(places, 3, 0)
    sigma = np.sqrt(blur**2 + 1 / 12)
    faces = [(x - 20, (abs(y) < 14) & (abs(z) < 14)), (-x - 20, (abs(y) < 14) & (abs(z) < 14)),
             (-z - 20, (abs(x) < 14) & (abs(y) < 14)),
             ((3 * x + 2 * (z - 50)) / np.sqrt(13), (abs(y) < 4) & (abs(z - 29) < 4))]
    for distance, patch in faces:
        near = patch & (abs(distance) < 3 * sigma * spacing[0])
        scaled = distance[near] / spacing[0] / sigma
        slopes = stats.norm.pdf(scaled) / sigma
        shift = slopes @ (values[near] - special.ndtr(-scaled)) / (slopes @ slopes)
        assert near.sum() > 300 and abs(shift) < 0.005


def test_the_bore_is_a_blurred_cylinder():
    values, places, spacing = scan_of(Dimensions=[140] * 3, Blur=1.5, **POSES[1], **PURE)
    radii = np.hypot(places[..., 0], places[..., 2])
    near = (abs(places[..., 1]) < 14) & (radii < 13)
    variance = (1.5**2 + 1 / 12) * spacing[0]**2
    expected = stats.ncx2.sf(8**2 / variance, 2, radii[near]**2 / variance)
    np.testing.assert_allclose(values[near], expected, atol=0.001)


def test_cupping_is_a_parabola_and_noise_is_white_and_normal():
    clean, places, _ = scan_of(Noise=0, Cupping=0.2)
    x, y, z = np.moveaxis(places, 3, 0)
    inside = (abs(x) < 16) & (abs(y) < 16) & (abs(z - 14) < 2)
    expected = 5000 + 35000 * (0.8 + 0.2 * (x**2 + y**2) / 800)
    np.testing.assert_allclose(clean[inside], expected[inside], atol=1)
    noises = [(scan_of(Cupping=0.2, Seed=seed)[0] - clean.astype(float)) / 500 for seed in (1, 2)]
    assert stats.kstest(noises[0].ravel(), "norm").statistic < 0.002
    for other in [noises[1], *(np.roll(noises[0], 1, axis) for axis in range(3)),
                  np.roll(noises[0], 4, 0), np.roll(noises[0], 32, 0)]:
        assert abs(np.mean(noises[0] * other)) < 0.003


@pytest.mark.parametrize("depth", [0.01, 2, 9.6])
def test_cupping_by_depth_comes_before_the_blur(depth):
    values, places, spacing = scan_of(
        Dimensions=[90, 80, 130], Spacing=[0.6, 0.8, 0.7], BoreDiameter=2, Blur=0.8, **POSES[0],
        **{**PURE, "Cupping": 0.25, "CuppingDepth": depth})
    x, y, z = np.moveaxis(places, 3, 0)
    near = (x > 15) & (abs(y) < 2) & (abs(z) < 2)
    below = (np.arange(12000) + 0.5) / 1000
    offsets = (20 - x[near, None] - below) / spacing[0]
    weights = (special.ndtr((offsets + 0.5) / 0.8) - special.ndtr((offsets - 0.5) / 0.8))
    expected = weights @ (1 - 0.25 * (1 - np.exp(-below / depth))) / 1000 / spacing[0]
    np.testing.assert_allclose(values[near], expected, atol=0.002)


def test_depth_counts_from_the_faces_and_the_bore_but_not_from_pores():
    settings = dict(NumberOfPores=10, PoreRadius=2, Blur=0, **POSES[1], **PURE)
    plain, places, _ = scan_of(**settings)
    values = scan_of(**{**settings, "Cupping": 0.25, "CuppingDepth": 6})[0]
    x, y, z = np.moveaxis(places, 3, 0)
    side = np.maximum(abs(x), abs(y))
    depth = np.min([20 - side, z + 20, (2 * (50 - z) - 3 * side) / np.sqrt(13),
                    np.hypot(x, z) - 8], axis=0)
    inside = depth > 1
    np.testing.assert_allclose(
        values[inside], (plain * (0.75 + 0.25 * np.exp(-depth / 6)))[inside], atol=2e-4)


def test_drift_scales_air_and_material_but_not_noise():
    settings = dict(Dimensions=[50, 40, 70], DataType="float32")
    clean = scan_of(Noise=0, **settings)[0]
    u, v, w = np.meshgrid(*(np.linspace(-1, 1, size) for size in clean.shape), indexing="ij")
    change = scan_of(Drift=0.25, **settings)[0] - scan_of(**settings)[0]
    np.testing.assert_allclose(change, clean * 0.25 * (3 * u + 2 * v + w) / 6, atol=0.02)


@pytest.mark.parametrize("dtype", ["uint8", "int16", "uint16"])
def test_whole_numbers_are_rounded_and_clipped(dtype):
    limits = np.iinfo(dtype)
    settings = dict(Dimensions=[40] * 3, AirValue=limits.min, MaterialValue=limits.max, Noise=20)
    real = np.clip(scan_of(DataType="float32", **settings)[0], limits.min, limits.max)
    values = scan_of(DataType=dtype, **settings)[0]
    assert values.dtype == dtype and np.abs(values - real).max() < 0.51


@pytest.mark.parametrize("artifacts", [{}, dict(CuppingDepth=5, Drift=0.2)])
def test_a_voxel_is_the_same_in_every_extent(artifacts):
    settings = dict(Dimensions=[150, 140, 130], NumberOfPores=20, DataType="float32", **POSES[1],
                    **artifacts)
    whole = scan_of(**settings)[0]
    random = np.random.default_rng(1)
    algorithm = simple.CTPhantom(**settings).GetClientSideObject()
    for _ in range(12):
        ends = np.sort(random.integers(0, whole.shape, (2, 3)), axis=0).T
        algorithm.Modified()
        algorithm.UpdateExtent(ends.ravel().tolist())
        np.testing.assert_array_equal(voxels_of(algorithm.GetOutputDataObject(0))[0][..., 0],
                                      whole[tuple(slice(low, high + 1) for low, high in ends)])


def test_the_surface_is_closed_outward_and_true():
    phantom = simple.CTPhantom(Spacing=[0.5, 0.2, 0.5], NumberOfPores=5, **POSES[1])
    points, triangles = surface_of(phantom)
    edges = np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=2).reshape(-1, 2)
    assert len(np.unique(edges, axis=0)) == len(edges)
    assert np.array_equal(np.unique(edges, axis=0), np.unique(edges[:, ::-1], axis=0))
    assert len(points) - len(edges) // 2 + len(triangles) == 2 * 5
    corners = in_part(points, phantom)[triangles]
    assert np.linalg.det(corners).sum() / 6 == pytest.approx(
        SOLID_VOLUME - 5 * 4 / 3 * np.pi, abs=1.5)
    area = np.linalg.norm(np.cross(*np.moveaxis(corners[:, 1:] - corners[:, :1], 1, 0)), axis=1)
    assert area.sum() / 2 == pytest.approx(
        5 * 40**2 + 80 * np.hypot(20, 30) + np.pi * (16 * 40 - 2 * 8**2 + 5 * 4), abs=0.2)
    on_bore = np.all(abs(np.hypot(corners[..., 0], corners[..., 2]) - 8) < 1e-9, axis=1)
    middles = (corners[on_bore] + np.roll(corners[on_bore], 1, axis=1)) / 2
    assert 0 < 8 - np.hypot(middles[..., 0], middles[..., 2]).min() < 0.005 * 0.2


def test_the_surface_lies_on_the_edge_of_the_scan():
    phantom = simple.CTPhantom(Dimensions=[200] * 3, NumberOfPores=4, PoreRadius=4, Blur=0,
                               **POSES[1], **PURE)
    centers = simple.CellCenters(Input=simple.OutputPort(phantom, 1))
    probed = output_of(simple.ResampleWithDataset(SourceDataArrays=phantom,
                                                  DestinationMesh=centers))
    values = vtk_to_numpy(probed.GetPointData().GetArray("Intensity"))
    # Linear interpolation of a sharp edge is off by up to an eighth, to either side.
    assert np.percentile(abs(values - 0.5), 90) < 0.125 and abs(values.mean() - 0.5) < 0.02


def test_a_phantom_beyond_memory_gives_its_parts_and_its_surface(messages):
    phantom = simple.CTPhantom(Dimensions=[100000] * 3)
    assert len(surface_of(phantom)[0]) > 100
    algorithm = phantom.GetClientSideObject()
    algorithm.UpdateWholeExtent()
    assert algorithm.GetOutputDataObject(0).GetNumberOfPoints() == 0
    messages.take_one("ERROR", "CTPhantom", "2e+06 GB")
    algorithm.UpdateExtent((50000, 50009) * 3)
    assert algorithm.GetOutputDataObject(0).GetNumberOfPoints() == 1000


@pytest.mark.parametrize("name, value", [
    ("Dimensions", [9, 0, 9]), ("Spacing", [1, -1, 1]), ("Blur", 11), ("Noise", -1),
    ("Cupping", np.nan), ("BoreDiameter", 40), ("NumberOfPores", 10001), ("PoreRadius", 30),
    ("CuppingDepth", -1), ("Drift", 1.5),
    ("PoreRadius", 0), ("MaterialValue", 70000), ("AirValue", -1), ("Position", [np.inf, 0, 0])])
def test_a_wrong_setting_is_named(messages, name, value):
    phantom = simple.CTPhantom(**{"NumberOfPores": 1, name: value})
    assert output_of(phantom).GetNumberOfPoints() == 0
    messages.take_one("ERROR", name)


def test_the_scan_and_its_surface_are_in_millimeters():
    phantom = simple.CTPhantom(Dimensions=[8, 8, 8])
    assert space_of(output_of(phantom)) == ("millimeter", None)
    phantom.GetClientSideObject().Update(1)
    assert space_of(phantom.GetClientSideObject().GetOutputDataObject(1)) == ("millimeter", None)
