import numpy as np
import pytest
from paraview import simple

from measuring import cell_arrays, save_fibers
from paraview_helpers import output_of, polylines
from reference_readers import read_tractogram

pytestmark = pytest.mark.usefixtures("messages")


def helix(radius, rise, along):
    """Its curvature is radius / (radius² + rise²). It is tilted, so that no axis is special."""
    angle = along / np.hypot(radius, rise)
    points = np.stack([radius * np.cos(angle), radius * np.sin(angle), rise * angle], axis=1)
    return points @ np.linalg.qr(np.random.default_rng(3).normal(size=(3, 3)))[0]


def measure(fibers, tolerance=0.02, **properties):
    fiblets = simple.CompressFibers(Input=polylines(fibers), Tolerance=tolerance)
    return cell_arrays(simple.MeasureFibers(Input=fiblets, **properties))


@pytest.mark.parametrize("steps", [[0.1], [0.5], [1.25], [0.05, 0.3, 0.9, 0]])
def test_circles_and_helices(steps):
    along = np.cumsum(np.resize(steps, int(70 / np.mean(steps))))
    shapes = np.array([(4, 0), (10, 0), (40, 0), (100, 0), (5, 3), (10, 10), (3, 8)])
    fibers = [helix(radius, rise, along) for radius, rise in shapes]
    arrays = measure(fibers)
    np.testing.assert_allclose(
        arrays["MeanCurvature"], shapes[:, 0] / (shapes ** 2).sum(axis=1), rtol=0.02)
    ends = [np.linalg.norm(fiber[-1] - fiber[0]) for fiber in fibers]
    np.testing.assert_allclose(arrays["EndpointDistance"], ends, atol=1e-4)


def test_the_automatic_scale_hides_noise_that_a_fine_one_shows():
    line = np.outer(np.arange(800) * 0.1, [0.6, 0, 0.8])
    line += np.random.default_rng(1).normal(0, 0.002, line.shape)
    assert measure([line])["MeanCurvature"][0] < 0.003
    assert measure([line], CurvatureScale=0.1)["MeanCurvature"][0] > 0.1


def test_the_automatic_scale_follows_the_units():
    circle = 1e-6 * helix(10, 0, np.arange(500) * 0.1)
    np.testing.assert_allclose(measure([circle], tolerance=0)["MeanCurvature"], 1e5, rtol=0.01)


def test_short_and_degenerate_fibers():
    fibers = [np.zeros((0, 3)), np.ones((1, 3)), np.eye(3)[:2], np.ones((9, 3)),
              helix(2, 0, np.arange(11) * 0.1)]
    arrays = measure(fibers, tolerance=1e-4, CurvatureScale=2)
    np.testing.assert_allclose(arrays["MeanCurvature"], [0, 0, 0, 0, 0.5], rtol=0.01)
    np.testing.assert_allclose(
        arrays["EndpointDistance"], [0, 0, np.sqrt(2), 0, 4 * np.sin(0.25)], rtol=1e-5)


def curvature_of(fiber, reach):
    """Between chords of `reach` steps."""
    along = np.r_[0, np.cumsum(np.linalg.norm(np.diff(fiber, axis=0), axis=1))]
    chords = fiber[reach:] - fiber[:-reach]
    before, after = chords[:-reach], chords[reach:]
    angles = np.arctan2(np.linalg.norm(np.cross(before, after), axis=1), (before * after).sum(1))
    return np.mean(2 * angles / (along[2 * reach:] - along[:-2 * reach]))


def test_real_fibers_agree_with_their_original_points(sample_data, tmp_path):
    fibers = read_tractogram(sample_data / "tracts" / "wholebrain_ifod2.tck").fibers()
    # The last step at either end may be short, and the others are 1.25 mm.
    fibers = [fiber[1:-1] for fiber in fibers if len(fiber) > 20]
    reader = simple.TractogramReader(FileName=save_fibers(tmp_path / "even.tck", fibers))
    actual = cell_arrays(simple.MeasureFibers(Input=reader))["MeanCurvature"]
    errors = actual / [curvature_of(fiber, 2) for fiber in fibers] - 1
    assert abs(errors.mean()) < 0.002 and np.percentile(abs(errors), 95) < 0.02


def test_bad_input_gives_one_error(messages):
    fiblets = simple.FiberPhantom(NumberOfFibers=5)
    for source, scale, cause in [(fiblets, -1, "scale is -1"), (simple.Wavelet(), 0, "not fibers")]:
        measured = simple.MeasureFibers(Input=source, CurvatureScale=scale)
        assert output_of(measured).GetNumberOfCells() == 0
        messages.take_one("ERROR", cause)
