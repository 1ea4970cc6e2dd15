"""Otsu Mask and Canny Edge Points, against NumPy, closed forms and ITK's Canny."""

import subprocess

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage, spatial, special

from paraview_helpers import arrays_of, image_of, output_of
from solids import Scan, ball, box
from steps import MIRRORED, TURNED, point_arrays, points_of, unit

pytestmark = pytest.mark.usefixtures("messages")


def between_class_variance(values, threshold):
    above = values >= threshold
    return above.mean() * (1 - above.mean()) * (values[above].mean() - values[~above].mean()) ** 2


@pytest.mark.parametrize("dtype", [np.uint8, np.int16, np.float32])
def test_the_mask_has_the_threshold_that_brute_force_finds(dtype):
    values = Scan(ball(10), size=28, noise=0.05).values / 6
    values = (np.clip(values, 0, 255) if dtype == np.uint8 else values - 100).astype(dtype)
    source = simple.OtsuMask(Input=image_of(values, (1, 2, 3), (4, 5, 6), MIRRORED))
    image = output_of(source)
    (threshold,) = arrays_of(image.GetFieldData())["Threshold"]
    values = np.float64(values.ravel())
    best = max(between_class_variance(values, cut)
               for cut in np.arange(values.min() + 1, values.max()))
    assert between_class_variance(values, threshold) >= best * (1 - 1e-9)
    arrays = point_arrays(source)
    assert arrays["Mask"].dtype == np.uint8 and (arrays["Mask"] == (values >= threshold)).all()
    assert (arrays["Intensity"] == values).all()
    assert image.GetPointData().GetScalars().GetName() == "Mask"
    assert image.GetSpacing() == (1, 2, 3) and image.GetDirectionMatrix().Determinant() < 0


def test_nan_is_not_in_the_mask():
    values = np.zeros((6, 7, 8))
    values[2:] = 1e-20
    values[4, 3] = np.nan
    assert (point_arrays(simple.OtsuMask(Input=image_of(values)))["Mask"] ==
            (values > 0).ravel()).all()


@pytest.mark.parametrize("name", ["OtsuMask", "CannyEdgePoints"])
@pytest.mark.parametrize("mean, noise, words", [
    (7, 0, "every value is 7"), (np.nan, 0, "no value is finite"), (7, 1, "beyond its noise")])
def test_a_volume_without_contrast_is_told_so(messages, name, mean, noise, words):
    values = mean + np.random.default_rng(1).normal(0, noise, (30, 30, 30))
    getattr(simple, name)(Input=image_of(values)).UpdatePipeline()
    messages.take_one("no contrast", words)


def test_the_points_are_those_of_itk(tmp_path):
    # It spans several blocks.
    values = np.uint16(np.pad(Scan(box([11, 9, 8], 3), size=36).values, (44, 0), "edge"))
    values = np.where(np.indices(values.shape).min(axis=0) < 44, 200, values).astype(np.uint16)
    values.tofile(tmp_path / "scan")
    subprocess.run(["itk_canny", tmp_path / "scan", "80", tmp_path / "edges"], check=True)
    theirs = np.argwhere(np.fromfile(tmp_path / "edges", np.float32).reshape(values.shape))[:, ::-1]
    ours = points_of(simple.CannyEdgePoints(Input=image_of(values)))
    apart = spatial.cKDTree(theirs).query(ours)[0]
    assert (apart == 0).mean() > 0.95 and apart.max() <= 1
    assert spatial.cKDTree(ours).query(theirs)[0].max() < 1.5


@pytest.mark.parametrize("directions", [np.eye(3), TURNED, MIRRORED])
def test_normals_point_to_the_air_in_world_space(directions):
    scan = Scan(ball(14), size=40, spacing=(0.8, 1, 2))
    volume = image_of(scan.values, scan.spacing, (9, 8, 7), directions)
    edges = simple.CannyEdgePoints(Input=volume)
    offsets = points_of(edges) - (directions @ scan.center + (9, 8, 7))
    assert abs(np.linalg.norm(offsets, axis=1) - 14).max() < 1.6
    cosines = (point_arrays(edges)["Normals"] * unit(offsets)).sum(axis=1)
    assert np.degrees(np.arccos(cosines.clip(-1, 1))).mean() < 5
    everywhere = unit(np.random.default_rng(1).normal(size=(500, 3)))
    assert spatial.cKDTree(offsets).query(14 * everywhere)[0].max() < 2
    assert output_of(edges).GetNumberOfVerts() == len(offsets)


def test_the_gradient_and_the_width_are_in_world_units():
    scan = Scan(ball(9), size=36, spacing=(0.5, 1, 1.5), noise=0)
    edges = simple.CannyEdgePoints(Input=scan.source(), SmoothingWidth=1.5)
    smooth = ndimage.gaussian_filter(scan.values, 1.5 / scan.spacing[::-1], mode="nearest")
    expected = np.linalg.norm(np.gradient(smooth, *scan.spacing[::-1]), axis=0)
    voxels = np.int64(np.round(points_of(edges) / scan.spacing))
    assert np.allclose(point_arrays(edges)["GradientMagnitude"], expected[tuple(voxels.T[::-1])],
                       rtol=0.01)


def test_a_weak_edge_is_kept_only_where_it_joins_a_strong_one():
    """One step fades along y over three blocks, and another is weak all along."""
    _, y, x = np.indices((6, 170, 40))
    values = special.ndtr(x - 10) * (100 - y / 2) + 30 * special.ndtr(x - 30)
    edges = simple.CannyEdgePoints(Input=image_of(values, (2, 2, 2)), SmoothingWidth=0.01,
                                   UseThresholds=1, LowerThreshold=4, UpperThreshold=16)
    points = points_of(edges) / 2
    slopes = np.linalg.norm(np.gradient(values, 2), axis=0)[0, :, 10]
    assert set(points[:, 0]) == {10} and set(points[:, 1]) == set(np.flatnonzero(slopes >= 4))
    edges.UpperThreshold = 5
    assert set(points_of(edges)[:, 0] / 2) == {10, 30}


def test_edges_between_materials_are_optional():
    outer = Scan(ball(15), size=38)
    source = image_of(outer.values + 0.7 * Scan(ball(7), size=38, noise=0).values)
    for inner_edges, radii in ((0, {15}), (1, {7, 15})):
        points = points_of(simple.CannyEdgePoints(Input=source, InnerEdges=inner_edges))
        found = np.linalg.norm(points - outer.center, axis=1)
        assert set(np.where(found < 11, 7, 15)) == radii


@pytest.mark.parametrize("blur, noise", [(0.3, 0), (3, 0.02), (1, 0.25)])
def test_the_automatic_settings_follow_blur_and_noise(blur, noise):
    scan = Scan(ball(15), size=48, blur=blur, noise=noise)
    points = points_of(simple.CannyEdgePoints(Input=scan.source()))
    assert abs(scan.distances(points)).max() < 2.5
    # One for each column of voxels: the mean of a normal's largest component is 0.83.
    assert 0.8 < len(points) / (0.83 * 4 * np.pi * 15 ** 2) < 1.15


def test_scattered_nan_makes_no_edges():
    scan = Scan(ball(10), size=30)
    scan.values.ravel()[::97] = np.nan
    edges = simple.CannyEdgePoints(Input=scan.source())
    assert abs(scan.distances(points_of(edges))).max() < 1
    assert np.isfinite(point_arrays(edges)["Normals"]).all()


@pytest.mark.parametrize("settings, words", [
    (dict(SmoothingWidth=40), "16 voxels"),
    (dict(UseThresholds=1, LowerThreshold=2, UpperThreshold=1), "lower threshold"),
    (dict(UseThresholds=1, LowerThreshold=900, UpperThreshold=900), "passes the thresholds")])
def test_settings_that_cannot_work_are_named(messages, settings, words):
    edges = simple.CannyEdgePoints(Input=Scan(ball(5), size=20).source(), **settings)
    assert len(points_of(edges)) == 0
    messages.take_one(words)
