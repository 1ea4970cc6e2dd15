"""Surface Deviation, against closed forms, NumPy and VTK's own distance."""

import functools

import numpy as np
import pytest
from paraview import simple
from scipy.spatial.transform import Rotation
from vtkmodules.vtkFiltersCore import vtkImplicitPolyDataDistance

from inspecting import (contour_of, mesh_of, phantom, points_of, prism, table_of, triangles_of,
                        true_surface)
from paraview_helpers import arrays_of, output_of
from solids import box

pytestmark = pytest.mark.usefixtures("messages")
VOXEL = 0.8
# Acute edges, convex and concave, where the normal of one face gives the wrong sign.
STAR = [(3, 0), (0.4, 0.3), (2.5, 1), (-1, 2), (-0.3, 0), (-2, -2), (0.5, -0.2)]


def deviations_of(source):
    return arrays_of(output_of(source).GetPointData())["Deviation"]


def measure(points, reference):
    return deviations_of(simple.SurfaceDeviation(Input=mesh_of(points), Reference=reference))


def matrix_of(source):
    return arrays_of(output_of(source).GetFieldData())["Transform"]


def cube(half):
    points, faces = prism([(-half, -half), (half, -half), (half, half), (-half, half)], 2 * half)
    return points - [0, 0, half], faces


def star_distances(points):
    starts = np.array(STAR, float)
    steps = np.roll(starts, -1, axis=0) - starts
    ways = points[:, None, :2] - starts
    shares = np.clip((ways * steps).sum(axis=2) / (steps ** 2).sum(axis=1), 0, 1)
    gaps = np.linalg.norm(ways - shares[..., None] * steps, axis=2).min(axis=1)
    turns = np.angle((ways @ [1, 1j]) * np.roll(ways @ [1, -1j], 1, axis=1))
    beyond = np.column_stack([np.where(abs(turns.sum(axis=1)) > 3, -gaps, gaps),
                              abs(points[:, 2] - 1) - 1])
    return np.linalg.norm(np.maximum(beyond, 0), axis=1) + np.minimum(beyond.max(axis=1), 0)


@pytest.mark.parametrize("form", ["polygons", "strips", "grid", "unmerged", "inverted", "mixed"])
def test_signs_at_acute_edges(form):
    random = np.random.default_rng(1)
    turn = Rotation.random(random_state=1).as_matrix()
    corners, faces = prism(STAR, 2)
    reference = mesh_of(corners @ turn, faces)
    vertices, triangles = triangles_of(reference)
    if form == "strips":
        reference = simple.TriangleStrips(Input=mesh_of(vertices, triangles))
    elif form == "grid":
        reference = simple.AppendDatasets(Input=[reference])
    elif form != "polygons":
        share = {"unmerged": 0, "inverted": 1, "mixed": 0.5}[form]
        backward = random.random(len(triangles)) < share
        triangles[backward] = triangles[backward, ::-1]
        reference = mesh_of(vertices[triangles.ravel()], np.arange(triangles.size).reshape(-1, 3))
    points = np.concatenate([random.uniform(-4, 4, (5000, 3)), corners,
                             np.repeat(corners, 200, axis=0) + random.normal(0, 1e-3, (2800, 3))])
    assert measure(points @ turn, reference) == pytest.approx(star_distances(points), abs=1e-12)


@pytest.mark.parametrize("scale, offset", [(1e-30, 0), (1e30, 0), (1, 1e9)])
def test_any_unit_and_place(scale, offset):
    corners, faces = prism(STAR, 2)
    points = np.random.default_rng(2).uniform(-4, 4, (2000, 3))
    found = measure(points * scale + offset, mesh_of(corners * scale + offset, faces))
    assert found / scale == pytest.approx(star_distances(points), abs=1e-12 + 4e-16 * offset)


@pytest.mark.parametrize("ways", [(1, 1, 1), (1, -1, 1), (-1, -1, 1)])
def test_nested_shells_are_voids_and_islands(ways):
    shells = [cube(half) for half in (3, 2, 1)]
    faces = [np.add(face, 8 * at)[::ways[at]] for at in range(3) for face in shells[at][1]]
    points = np.random.default_rng(3).uniform(-4, 4, (3000, 3))
    outer, void, island = (box([half] * 3)(points) for half in (3, 2, 1))
    found = measure(points, mesh_of(np.concatenate([shell[0] for shell in shells]), faces))
    assert found == pytest.approx(np.minimum(np.maximum(outer, -void), island), abs=1e-12)


@pytest.mark.parametrize("way", [1, -1])
def test_open_reference_goes_by_its_normals(way):
    square = mesh_of([(0, 0, 0), (1, 0, 0), (1, 1, 0), (0, 1, 0)], [[0, 1, 2, 3][::way]])
    found = measure([(0.3, 0.4, 2), (0.5, 0.5, -1), (4, 0.5, 4)], square)
    assert found == pytest.approx(way * np.array([2, -1, 5]))


def test_phantom_against_vtk():
    reference = true_surface(Orientation=[20, -35, 50], NumberOfPores=5, PoreRadius=3)
    theirs = vtkImplicitPolyDataDistance()
    theirs.SetInput(output_of(reference))
    points = np.random.default_rng(4).uniform(-35, 35, (1500, 3))
    assert measure(points, reference) == pytest.approx(
        [theirs.EvaluateFunction(point) for point in points], abs=1e-5)


def test_statistics_are_numpys():
    part = contour_of(phantom(Dimensions=[48] * 3, Spacing=[2] * 3))
    result = simple.SurfaceDeviation(Input=part, Reference=true_surface(), Tolerance=0.03)
    values = deviations_of(result)
    expected = {"Mean": values.mean(), "MeanAbsolute": abs(values).mean(),
                "RMS": np.sqrt((values ** 2).mean()), "StandardDeviation": values.std(),
                "Minimum": values.min(), "Maximum": values.max(), "Tolerance": 0.03,
                "WithinTolerance": (abs(values) <= 0.03).mean(),
                **{f"P{rank}": np.percentile(values, rank) for rank in (1, 5, 50, 95, 99)}}
    assert {name: row[0] for name, row in table_of(result).items()} == pytest.approx(expected, 1e-9)
    result.Tolerance = 0
    assert table_of(result)["Tolerance"] == pytest.approx(np.linalg.norm([40, 40, 70]) / 1000)
    assert (matrix_of(result) == np.eye(4)).all()


def test_weighting_by_area():
    small, large = [(0, 0, 11), (1, 0, 11), (0, 1, 11)], [(0, 0, 13), (3, 0, 13), (0, 3, 13)]
    table = table_of(simple.SurfaceDeviation(
        Input=mesh_of(small + large, [[0, 1, 2], [3, 4, 5]]), Reference=mesh_of(*cube(10)),
        WeightByArea=True, Tolerance=2))
    assert [table[name][0] for name in ("Mean", "WithinTolerance", "P5", "P50")] == pytest.approx(
        [2.8, 0.1, 1, 3])


def misplacement(points, triangles, reference, seed):
    """How far the best fit leaves points from where they were before a random motion, in voxels."""
    random = np.random.default_rng(seed)
    start = Rotation.random(random_state=seed).apply(points) + random.normal(0, 500, 3)
    part = mesh_of(start, triangles)
    result = simple.SurfaceDeviation(Input=part, Reference=reference, Align=True)
    matrix, placed = matrix_of(result), points_of(result)
    assert placed == pytest.approx(start @ matrix[:3, :3].T + matrix[:3, 3], abs=1e-9)
    assert deviations_of(result) == pytest.approx(measure(placed, reference), abs=1e-9)
    # Half a turn about z leaves the phantom as it is.
    return min(np.linalg.norm(placed * [way, way, 1] - points, axis=1).mean()
               for way in (1, -1)) / VOXEL


def test_alignment_of_a_copy_is_exact():
    reference = true_surface()
    assert misplacement(*triangles_of(reference), reference, 0) < 1e-9


@functools.cache
def noisy_part():
    """With pores that the reference lacks. The noise is that of a good scan's surface."""
    coarse = mesh_of(*triangles_of(true_surface()))
    points, triangles = triangles_of(simple.Subdivide(Input=coarse, NumberofSubdivisions=3))
    pore, faces = triangles_of(simple.Sphere(Radius=4))
    for center in [(14, 9, 14), (-13, -5, -15), (12, 14, -11), (0, 3, 30)]:
        triangles = np.concatenate([triangles, faces + len(points)])
        points = np.concatenate([points, pore + center])
    return points + np.random.default_rng(1).normal(0, 0.015 * VOXEL, points.shape), triangles


@pytest.mark.parametrize("seed, case", enumerate(["cloud", "dented", "piece"]))
def test_alignment_from_any_pose(seed, case):
    reference = true_surface()
    points, triangles = (array.copy() for array in noisy_part())
    if case == "dented":
        points[np.linalg.norm(points - [20, 5, 5], axis=1) < 12, 0] += 0.5
    if case == "piece":
        is_kept = points @ [1, 0.6, 0.3] > 8
        triangles = (np.cumsum(is_kept) - 1)[triangles[is_kept[triangles].all(axis=1)]]
        points = points[is_kept]
    assert misplacement(points, () if case == "cloud" else triangles, reference, seed) < 0.005


def test_symmetric_part_stays_in_place_and_repeats():
    corners, faces = cube(1)
    first, second = (matrix_of(simple.SurfaceDeviation(
        Input=mesh_of(corners + 0.02, faces), Reference=mesh_of(corners, faces), Align=True))
        for _ in range(2))
    assert (first == second).all()
    assert first[:3] == pytest.approx(np.column_stack([np.eye(3), [-0.02] * 3]), abs=1e-9)


def test_color_map_is_centered_until_the_user_sets_it():
    heights = np.append(np.linspace(-0.1, 0.3, 999), 50)
    points = np.column_stack([0 * heights, 0 * heights, 1 + heights])
    part = mesh_of(points, [[0, 1, 2]])
    result = simple.SurfaceDeviation(Input=part, Reference=mesh_of(*cube(1)))
    shown = simple.Show(result, simple.CreateRenderView())
    assert list(shown.ColorArrayName) == ["POINTS", "Deviation"]
    colors, reach = shown.LookupTable, np.percentile(heights, 99)
    places = colors.RGBPoints[::4]
    assert places[::len(places) // 2] == pytest.approx([-reach, 0, reach])
    result.Reference = mesh_of(*cube(0.5))
    simple.Render()
    assert colors.RGBPoints[-4] == pytest.approx(reach + 0.5)
    colors.RescaleTransferFunction(-2, 3)
    result.Reference = mesh_of(*cube(1))
    simple.Render()
    assert colors.RGBPoints[::4][::len(places) - 1] == [-2, 3]


@pytest.mark.parametrize("part, reference, words", [
    ((np.empty((0, 3)),), cube(1), "input is empty"),
    (cube(1), (np.empty((0, 3)),), "reference is empty"),
    (cube(1), cube(1)[:1], "reference has no faces"),
    (cube(1), cube(0), "have no area"),
    (([(0, np.nan, 0)],), cube(1), "not finite")])
def test_bad_input(messages, part, reference, words):
    result = simple.SurfaceDeviation(Input=mesh_of(*part), Reference=mesh_of(*reference))
    assert output_of(result).GetNumberOfPoints() == 0
    messages.take_one(words)


@pytest.mark.parametrize("points", [[(5, 6, 7)], [(5, 6, 7), (5, 6, 8)]])
def test_few_points_can_be_aligned(points):
    result = simple.SurfaceDeviation(Input=mesh_of(points), Reference=mesh_of(*cube(1)), Align=True)
    assert abs(deviations_of(result)).max() < 1e-6
