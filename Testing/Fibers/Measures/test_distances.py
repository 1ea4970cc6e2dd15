import numpy as np
import pytest
from paraview import simple
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonDataModel import vtkCellArray

from measuring import cell_arrays, point_arrays
from paraview_helpers import image_of, output_of, polylines, random_walks, tractogram_of

pytestmark = pytest.mark.usefixtures("messages")


def dot(one, other):
    return (one * other).sum(-1)


def to_segments(points, a, b):
    share = np.clip(dot(points - a, b - a) / np.maximum(dot(b - a, b - a), 1e-300), 0, 1)
    return np.linalg.norm(points - a - share[..., None] * (b - a), axis=-1)


def to_triangles(points, triangles):
    """`points` has an axis to pair with the triangles, which may be segments or points."""
    a, b, c = np.swapaxes(triangles, 0, 1)
    nearest = np.minimum.reduce([to_segments(points, *edge) for edge in ((a, b), (b, c), (c, a))])
    sides = np.stack([b - a, c - a], axis=-1)
    shares = np.einsum("tij,ptj->pti", np.linalg.pinv(sides), points - a)
    inside = (shares.min(-1) >= 0) & (shares.sum(-1) <= 1)
    height = np.linalg.norm(points - a - np.einsum("tij,ptj->pti", sides, shares), axis=-1)
    return np.where(inside, np.minimum(height, nearest), nearest)


def brute_force(fiber, triangles):
    """Distance to a triangle is convex along a segment, so bisection finds its least."""
    # Near zero, small differences keep their digits.
    fiber, triangles = fiber - fiber[0], triangles - fiber[0]
    steps = np.diff(fiber, axis=0)
    at_points = to_triangles(fiber[:, None], triangles)
    near = at_points[1:] <= at_points.min() + np.linalg.norm(steps, axis=1)[:, None]
    segments, chosen = np.nonzero(near)

    def at(share):
        return to_triangles((fiber[segments] + share[:, None] * steps[segments])[None],
                            triangles[chosen])[0]

    low, high = np.zeros(len(chosen)), np.ones(len(chosen))
    for _ in range(26):
        middle = (low + high) / 2
        rises = at(middle + 1e-8) > at(middle - 1e-8)
        low, high = np.where(rises, low, middle), np.where(rises, middle, high)
    return at(low).min(), at_points.min(axis=1)


def assert_exact(fiblets, target, triangles):
    measured = simple.FiberDistance(Input=fiblets, Target=target, PerPoint=1)
    least, each = zip(*(brute_force(fiber, triangles) for fiber in tractogram_of(fiblets).fibers()))
    np.testing.assert_allclose(cell_arrays(measured)["Distance"], least, rtol=1e-6, atol=1e-5)
    np.testing.assert_allclose(
        point_arrays(measured)["Distance"], np.concatenate(each), rtol=1e-6, atol=1e-5)
    return np.array(least)


def walks(shift=0):
    fibers = [fiber + shift for fiber in random_walks(24)]
    return simple.CompressFibers(Input=polylines(fibers, dtype=np.float64), Tolerance=0.02)


def triangles_of(surface):
    data = output_of(simple.Triangulate(Input=simple.ExtractSurface(Input=surface)))
    corners = numpy_support.vtk_to_numpy(data.GetPolys().GetConnectivityArray()).reshape(-1, 3)
    return numpy_support.vtk_to_numpy(data.GetPoints().GetData())[corners].astype(float)


def test_a_surface_that_some_fibers_cross():
    sphere = simple.Sphere(Radius=13, Center=[2, 1, 0], ThetaResolution=11, PhiResolution=9)
    least = assert_exact(walks(), sphere, triangles_of(sphere))
    assert (least < 1e-5).sum() > 3 and (least > 1).sum() > 3


@pytest.mark.parametrize("shift", [0, 3e8])
def test_lines_and_points(shift):
    corners = np.random.default_rng(2).uniform(-25, 25, (30, 3)) + shift
    lines = polylines([corners], dtype=np.float64)
    assert_exact(walks(shift), lines, np.stack([corners[:-1], corners[1:], corners[1:]], axis=1))
    cloud = polylines([corners], dtype=np.float64)
    output_of(cloud).SetLines(vtkCellArray())
    assert_exact(walks(shift), cloud, np.stack([corners] * 3, axis=1))


def test_solids_count_by_their_surface_and_blocks_together():
    solid = simple.Wavelet(WholeExtent=[-1, 2, -1, 1, 0, 2])
    box = simple.Box(XLength=6, YLength=20, Center=[15, 0, 5])
    both = np.concatenate([triangles_of(solid), triangles_of(box)])
    assert_exact(walks(), simple.GroupDatasets(Input=[solid, box]), both)


def distances(fibers, target):
    fiblets = simple.CompressFibers(Input=polylines(fibers))
    return cell_arrays(simple.FiberDistance(Input=fiblets, Target=target))["Distance"]


def test_a_long_step_is_measured_between_its_ends():
    fibers = [[[-90, 0, 3], [70, 0, 3]], [[0.1, 0.2, -50], [0.1, 0.2, 80]], [[0, 4.5, 0]], []]
    np.testing.assert_allclose(distances(fibers, simple.Plane()), [3, 0, 4, np.nan], rtol=1e-6)


def test_the_notch_of_a_concave_polygon_is_empty():
    outline = polylines([[[0, 0, 0], [4, 0, 0], [4, 4, 0], [2, 1, 0], [0, 4, 0]]])
    data = output_of(outline)
    data.SetPolys(data.GetLines())
    data.SetLines(vtkCellArray())
    fibers = [[[2, y, -1], [2, y, 1]] for y in (0.5, 2)]
    np.testing.assert_allclose(distances(fibers, outline), [0, 2 / np.sqrt(13)], rtol=1e-6)


def test_fiblets_are_a_target_too():
    target = simple.CompressFibers(Input=polylines([[[0, -9, 2], [0, 9, 2]]]))
    np.testing.assert_allclose(distances([[[-5, 0, 0], [7, 0, 0]]], target), [2])


def test_a_bad_target_gives_one_error(messages):
    nothing = simple.Clip(Input=simple.Sphere(Center=[9, 0, 0]))
    nothing.ClipType.Origin = [0, 0, 0]
    cases = [(nothing, "empty"), (polylines([[[0, 0, 0], [np.nan, 0, 0]]]), "not finite")]
    for target, cause in cases:
        assert output_of(simple.FiberDistance(Input=walks(), Target=target)).GetNumberOfCells() == 0
        messages.take_one("ERROR", cause)


def test_a_mask_counts_by_its_nonzero_voxels():
    values = np.zeros((9, 9, 9))
    values[3:6, 3:6, 3:6], values[0, 0, 0] = 2, np.nan
    fibers = [[[8, 8, 8], [8, 8, 9]], [[1, 8, 8], [2, 8, 8]], [[8, 8, 8], [8, 8, 15]],
              [[14, 15, 0], [14, 15, 16]]]
    measured = simple.FiberDistance(Input=simple.CompressFibers(Input=polylines(fibers)),
                                    Target=image_of(values, spacing=(2, 2, 2)), PerPoint=1)
    np.testing.assert_allclose(cell_arrays(measured)["Distance"], [0, 3, 0, 5], atol=1e-5)
    np.testing.assert_allclose(point_arrays(measured)["Distance"][:6], [0, 0, 4, 3, 0, 4],
                               atol=1e-5)
