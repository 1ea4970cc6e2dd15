"""Reconstruct Surface, on points of known shapes."""

import numpy as np
import pytest
from paraview import simple

from solids import Scan, ball, box, without
from steps import Triangles, cloud_of, points_of, refined_edges, unit

pytestmark = pytest.mark.usefixtures("messages")
METHODS = ["Poisson", "Signed Distance"]


def spiral(count):
    """Evenly spread over the unit sphere."""
    heights, angles = 1 - (2 * np.arange(count) + 1) / count, np.arange(count) * 2.399963229728653
    radii = np.sqrt(1 - heights ** 2)
    return np.column_stack([radii * np.cos(angles), radii * np.sin(angles), heights])


def reconstructed(points, normals, **properties):
    return Triangles(simple.ReconstructSurface(Input=cloud_of(points, normals), **properties))


def radii_of(mesh, center=0):
    return np.linalg.norm(mesh.points - center, axis=1)


@pytest.mark.parametrize("method, most", [("Poisson", 0.001), ("Signed Distance", 0.01)])
@pytest.mark.parametrize("radius, center", [(1e-6, 0), (30, 1e7)])
def test_a_sphere_at_any_scale_and_place(method, most, radius, center):
    mesh = reconstructed(radius * spiral(4000) + center, spiral(4000), Method=method)
    assert mesh.euler_number() == 2
    assert abs(radii_of(mesh, center) / radius - 1).mean() < most
    assert mesh.volume() == pytest.approx(4 / 3 * np.pi * radius ** 3, rel=4 * most, abs=0)


@pytest.mark.parametrize("method", METHODS)
def test_voids_are_kept(method):
    scan = Scan(without(box([12, 11, 10], 4), ball(5)))
    mesh = Triangles(simple.ReconstructSurface(Input=refined_edges(scan.source()), Method=method))
    assert mesh.euler_number() == 4
    in_void = np.linalg.norm(mesh.corners[:, 0] - scan.center, axis=1) < 6
    assert ((mesh.corners[:, 0] - scan.center) * mesh.areas)[in_void].sum() < 0 < mesh.volume()


def test_a_thin_shell_stays_hollow():
    outer, inner = spiral(20000), spiral(18000)
    mesh = reconstructed(np.vstack([40 * outer, 37.5 * inner]), np.vstack([outer, -inner]))
    assert mesh.euler_number() == 4
    assert mesh.volume() == pytest.approx(4 / 3 * np.pi * (40 ** 3 - 37.5 ** 3), rel=0.01)


def test_random_points_of_very_uneven_density():
    normals = unit(np.random.default_rng(1).normal(size=(12000, 3)))
    normals = normals[(normals[:, 2] > 0) | (np.arange(12000) % 16 == 0)]
    mesh = reconstructed(normals, normals)
    assert mesh.euler_number() == 2 and abs(radii_of(mesh) - 1).max() < 0.03


def test_only_poisson_spans_a_gap():
    normals = spiral(4000)[200:]
    closed = reconstructed(normals, normals)
    assert closed.euler_number() == 2 and abs(radii_of(closed) - 1).max() < 0.1
    assert reconstructed(normals, normals, Method="Signed Distance").points[:, 2].max() < 0.97


def test_parts_that_the_border_cuts_open_are_not_turned_inside_out():
    """Two domes face each other across a ball, and enclose a negative volume."""
    dome, whole = spiral(4000)[:2000], spiral(4000)
    points = np.vstack([dome - (0, 0, 3), (0, 0, 3) - dome, 1.2 * whole])
    mesh = reconstructed(points, np.vstack([dome, -dome, whole]))
    assert mesh.euler_number() == 6
    # Each dome is closed at most five cells of 0.06 behind its rim.
    assert 0 < mesh.volume() - 4 / 3 * np.pi * (1 + 1.2 ** 3) < 2 * np.pi * 0.3


def test_inward_long_repeated_and_broken_normals(messages):
    points = np.vstack([np.tile(spiral(2000), (6, 1)), [[np.nan, 0, 0], [9, 9, 9], [8, 8, 8]]])
    normals = -7 * points
    normals[-2:] = [[0, 0, 0], [np.inf, 0, 0]]
    mesh = reconstructed(points, normals)
    messages.take_one("3 points are left out")
    assert mesh.euler_number() == 2 and mesh.volume() == pytest.approx(4 / 3 * np.pi, rel=0.01)


def test_the_cell_size_sets_the_size_of_the_triangles():
    fine, coarse = (reconstructed(5 * spiral(3000), spiral(3000), CellSize=size)
                    for size in (0.1, 0.8))
    assert len(fine.points) / len(coarse.points) == pytest.approx(64, rel=0.15)
    assert fine.euler_number() == coarse.euler_number() == 2
    assert abs(radii_of(fine) - 5).max() < 0.02 and abs(radii_of(coarse) - 5).max() < 0.1


def test_a_stock_sphere_of_fifty_points():
    mesh = Triangles(simple.ReconstructSurface(Input=simple.Sphere(Radius=1)))
    assert mesh.euler_number() == 2 and abs(radii_of(mesh) - 1).max() < 0.15


@pytest.mark.parametrize("count, has_normals, settings, words", [
    (100, False, {}, "Generate Surface Normals"),
    (3, True, {}, "at least 4"),
    (100, True, dict(CellSize=5), "more than half"),
    (100, True, dict(CellSize=1e-4), "Set a Cell Size above"),
    (100, True, dict(CellSize=1e-4, Method="Signed Distance"), "GB of memory"),
    (100, True, dict(Radius=1e-3, Method="Signed Distance"), "The radius")])
def test_what_cannot_work_is_refused(messages, count, has_normals, settings, words):
    cloud = cloud_of(spiral(count), spiral(count) if has_normals else None)
    assert len(points_of(simple.ReconstructSurface(Input=cloud, **settings))) == 0
    messages.take_one(words)
