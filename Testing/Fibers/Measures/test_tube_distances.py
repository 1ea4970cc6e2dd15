"""TubeDistanceField, against brute force and closed forms."""

import numpy as np
import pytest
from paraview import simple
from PIL import Image
from vtkmodules.util.numpy_support import vtk_to_numpy

from paraview_helpers import output_of, polylines, random_walks, tractogram_of

ODD_FIBERS = [np.array(fiber, float) for fiber in (
    [[20, 20, 20]], [[-20, 5, 5]] * 2, [[0, -25, 0], [0, -25, 0], [3, -25, 1], [3, -25, 1]],
    [[-30, -28, -25], [31, 27, 22]])]


def field_of(source):
    """The positions of the voxels and their values, indexed by z, y and x."""
    image = output_of(source)
    indices = np.moveaxis(np.indices(image.GetDimensions()[::-1])[::-1], 0, -1)
    values = vtk_to_numpy(image.GetPointData().GetScalars("Distance"))
    return image.GetOrigin() + indices * image.GetSpacing(), values.reshape(indices.shape[:3])


def brute_force(positions, fibers):
    least = np.full(positions.shape[:-1], np.inf)
    for fiber in fibers:
        for start, end in zip(fiber, [*fiber[1:], fiber[-1]]):
            step, offsets = end - start, positions - start
            shares = (offsets @ step / max(float(step @ step), 1e-300)).clip(0, 1)
            least = np.minimum(least, np.linalg.norm(offsets - shares[..., None] * step, axis=-1))
    return least


@pytest.mark.parametrize("compresses, shift", [(False, 0), (True, 0), (False, 1e7), (True, 1e7)])
def test_every_value_is_exact(messages, compresses, shift):
    fibers = [fiber + shift for fiber in random_walks(12) + ODD_FIBERS]
    source = polylines(fibers, dtype=np.float64)
    if compresses:
        source = simple.CompressFibers(Input=source)
        fibers = tractogram_of(source).fibers()
    positions, values = field_of(simple.TubeDistanceField(Input=source, Radius=1.7, Spacing=0.9))
    assert values.min() < -1
    sample = np.random.default_rng(1).random(values.shape) < np.where(values < 2, 0.2, 0.003)
    np.testing.assert_allclose(
        values[sample], brute_force(positions[sample], fibers) - 1.7, rtol=0, atol=5e-5)


def test_fibers_beyond_one_batch_count_too(messages):
    line = np.linspace([0, 0, 0], [10, 0, 0], 3_000_000, dtype=np.float32)
    fibers = [line + np.float32([0, 4 * index, 0]) for index in range(3)] + [ODD_FIBERS[0]]
    positions, values = field_of(
        simple.TubeDistanceField(Input=polylines(fibers), Radius=1, Spacing=4))
    expected = brute_force(positions, [fiber[[0, -1]] for fiber in fibers]) - 1
    np.testing.assert_allclose(values, expected, rtol=0, atol=5e-5)


def test_a_maximum_distance_changes_nothing_below_it(messages):
    lines = polylines(random_walks(12))
    exact, limited = (field_of(simple.TubeDistanceField(
        Input=lines, Radius=1, Spacing=1, MaximumDistance=limit))[1] for limit in (0, 2.5))
    assert exact.max() > 10 and limited.max() == 2.5
    np.testing.assert_allclose(limited, np.minimum(exact, 2.5), rtol=0, atol=1e-5)


@pytest.mark.parametrize("fibers, radius, volume", [
    ([[[1, 2, 3]]], 2, 4 / 3 * np.pi * 8),
    ([[[0, 0, 0], [20, 0, 0]]], 3, np.pi * 9 * 24),
    ([[[0, y, z], [30, y + 1, z], [50, y + 20, z + 9]] for y in (0, 0.6) for z in (0, 0.6)], 0, 0),
], ids=["ball", "capsule", "bundle"])
def test_contour_makes_one_closed_surface(messages, fibers, radius, volume):
    field = simple.TubeDistanceField(Input=polylines(fibers), Radius=radius)
    contour = simple.Contour(Input=field, ContourBy="Distance", Isosurfaces=[0])
    surface = output_of(contour)
    triangles = vtk_to_numpy(surface.GetPolys().GetConnectivityArray()).reshape(-1, 3)
    edges = np.sort(np.stack([triangles, np.roll(triangles, 1, axis=1)], -1).reshape(-1, 2))
    assert set(np.unique(edges, axis=0, return_counts=True)[1]) == {2}
    assert simple.Connectivity(Input=contour).PointData["RegionId"].GetRange() == (0, 0)
    corners = vtk_to_numpy(surface.GetPoints().GetData()).astype(float)
    gaps = brute_force(corners, np.array(fibers, float))
    np.testing.assert_allclose(gaps, radius or 0.5, rtol=0.02 if radius else 0.15)
    if volume:
        assert abs(np.linalg.det(corners[triangles]).sum() / 6) == pytest.approx(volume, rel=0.01)


def test_volume_casts_rays_through_it(messages, tmp_path):
    field = simple.TubeDistanceField(Input=polylines([[[-6, 0, 0], [6, 0, 0]]]), Radius=3)
    view = simple.CreateRenderView(ViewSize=[200, 200], OrientationAxesVisibility=0)
    display = simple.Show(field, view)
    simple.ColorBy(display, ("POINTS", "Distance"))
    display.SetRepresentationType("Volume")
    display.ScalarOpacityFunction.Points = [-0.05, 1, 0.5, 0, 0, 0, 0.5, 0]
    simple.Render(view)
    view.CameraParallelProjection, view.CameraParallelScale = 1, 10
    simple.SaveScreenshot(str(tmp_path / "volume.png"), view)
    pixels = np.asarray(Image.open(tmp_path / "volume.png"))
    area = (pixels != pixels[0, 0]).any(axis=2).sum() / 100
    assert area == pytest.approx(12 * 6 + np.pi * 9, rel=0.04)


def test_a_radius_that_the_grid_cannot_resolve_gets_a_warning(messages):
    field = simple.TubeDistanceField(Input=polylines([[[0, 0, 0], [100, 100, 100]]]), Radius=1e-322,
                                     MaximumDistance=1)
    assert 200**3 < output_of(field).GetNumberOfPoints() <= 257**3
    messages.take_one("Warning", "exceeds the radius")


@pytest.mark.parametrize("end, properties, words", [
    (100, {"Spacing": 0.001}, ["voxels", "GB"]),
    (100, {"Spacing": -1}, ["spacing is -1"]),
    (100, {"Radius": -1}, ["Radius is -1"]),
    (100, {"Radius": np.nan}, ["Radius is nan"]),
    (100, {"MaximumDistance": -1}, ["Maximum Distance is -1"]),
    (np.nan, {}, ["not finite"]),
    (np.inf, {}, ["not finite"]),
])
def test_bad_input_gives_one_error(messages, end, properties, words):
    lines = polylines([[[0, 0, 0], [end] * 3]])
    assert output_of(simple.TubeDistanceField(Input=lines, **properties)).GetNumberOfPoints() == 0
    messages.take_one("ERROR", *words)


@pytest.mark.parametrize("source, words", [
    (lambda: simple.Sphere(), "no lines"),
    (lambda: simple.GroupDatasets(Input=[simple.Line(), simple.Line()]), "Merge Blocks"),
    (lambda: simple.ThresholdFibers(Input=simple.FiberPhantom(NumberOfFibers=5), LowerThreshold=-2,
                                    UpperThreshold=-1, Scalars=["CELLS", "Length"]), "no fibers"),
])
def test_input_without_fibers_gives_one_error(messages, source, words):
    assert output_of(simple.TubeDistanceField(Input=source())).GetNumberOfPoints() == 0
    messages.take_one("ERROR", words)
