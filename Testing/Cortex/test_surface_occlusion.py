"""SurfaceAmbientOcclusion against closed forms."""

import nibabel
import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkPolyData

from paraview_helpers import arrays_of, output_of, producer_of
from plain_meshes import TURN, joined, mesh_of, points_of, surface_of

pytestmark = pytest.mark.usefixtures("messages")


def occlusion(source, rays=1024):
    result = output_of(simple.SurfaceAmbientOcclusion(Input=source, NumberOfRays=rays))
    return arrays_of(result.GetPointData()).get("AmbientOcclusion")


def sphere(resolution=24, **properties):
    return simple.Sphere(ThetaResolution=resolution, PhiResolution=resolution, **properties)


def flattened_sphere():
    points, triangles = mesh_of(sphere())
    return surface_of(points * [10, 1, 0.3] @ TURN, triangles)


def floor():
    """In z = 0, facing up."""
    return mesh_of(simple.Triangulate(simple.Plane(
        Origin=[-3, -3, 0], Point1=[3, -3, 0], Point2=[-3, 3, 0], XResolution=12, YResolution=12)))


def ball_over_floor():
    """The mesh, and the answer for the floor, whose points come first."""
    distances = np.linalg.norm(floor()[0] - [0, 0, 1.5], axis=1)
    ball = mesh_of(sphere(64, Radius=1, Center=[0, 0, 1.5]))
    return joined(floor(), ball), 1 - 1.5 / distances**3


@pytest.mark.parametrize("body", [
    sphere, simple.Box, simple.Cone, simple.Cylinder, simple.Plane,
    lambda: simple.TriangleStrips(sphere()),
    lambda: simple.AppendDatasets(Input=[sphere()]),
    lambda: simple.Tetrahedralize(simple.Wavelet(WholeExtent=[0, 3, 0, 3, 0, 3])),
    flattened_sphere,
])
def test_a_convex_body_is_open(body):
    source = body()
    np.testing.assert_array_equal(occlusion(source), np.ones(len(points_of(source))))


@pytest.mark.parametrize("share", [1, 0.5, 0.1])
def test_a_closed_part_is_lit_from_outside_however_it_is_wound(share):
    (points, triangles), expected = ball_over_floor()
    right = occlusion(surface_of(points, triangles), 64)
    turns = np.random.default_rng(1).random(len(triangles)) < share
    turns[:len(floor()[1])] = False
    triangles[turns] = triangles[turns, ::-1]
    np.testing.assert_allclose(occlusion(surface_of(points, triangles), 64), right, atol=1 / 64)
    assert right[len(expected):].max() == 1


@pytest.mark.parametrize("scale, shift", [(1, 0), (1e-20, 0), (1e20, 0), (1, 1e9)])
def test_a_floor_under_a_ball_in_any_unit_and_place(scale, shift):
    (points, triangles), expected = ball_over_floor()
    found = occlusion(surface_of(points @ TURN * scale + shift, triangles))[:len(expected)]
    np.testing.assert_allclose(found, expected, atol=0.008)


def test_the_noise_is_far_below_that_of_random_rays():
    mesh, expected = ball_over_floor()
    errors = occlusion(surface_of(*mesh), 256)[:len(expected)] - expected
    assert np.std(errors) < np.sqrt(np.mean(expected * (1 - expected)) / 256) / 3
    assert abs(errors.mean()) < 0.002


@pytest.mark.parametrize("rays", [13, 1000])
def test_a_floor_under_a_disk(rays):
    points, triangles = mesh_of(simple.Triangulate(
        simple.Disk(InnerRadius=0, OuterRadius=2, CircumferentialResolution=200)))
    found = occlusion(surface_of(*joined(floor(), (points + [0, 0, 1], triangles))), rays)
    beside = np.sum(floor()[0]**2, axis=1)
    expected = (1 + (1 + beside - 4) / np.sqrt((1 + beside + 4)**2 - 16 * beside)) / 2
    np.testing.assert_allclose(found[:len(beside)], expected, atol=0.9 * rays**-0.7)


@pytest.mark.parametrize("degrees", [30, 90, 135])
def test_a_wedge_whose_faces_share_no_points(degrees):
    angle = np.radians(degrees)
    x, y = np.meshgrid([0, 1, 1000], [-1000, 0, 1000], indexing="ij")
    face = np.column_stack([x.ravel(), y.ravel(), np.zeros(9)])
    quads = np.add.outer([0, 1, 3, 4], [0, 3, 4, 1])
    wall = face * [np.cos(angle), 1, 0] + np.outer(face[:, 0], [0, 0, np.sin(angle)])
    found = occlusion(surface_of(*joined((face, quads), (wall, quads[:, ::-1]))), 4096)
    np.testing.assert_allclose(found[[4, 13]], (1 - np.cos(angle)) / 2, atol=0.005)
    np.testing.assert_allclose(found[[1, 10]], np.sin(angle / 2), atol=0.005)


@pytest.mark.parametrize("degrees", [60, 90, 140])
@pytest.mark.parametrize("side", ["winding", "normals"])
def test_inside_a_bowl_the_open_share_is_that_of_the_missing_cap(degrees, side):
    points, triangles = mesh_of(sphere(48, Radius=1, EndPhi=degrees))
    assert occlusion(surface_of(points, triangles), 64).min() == 1
    bowl = (surface_of(points, triangles[:, ::-1]) if side == "winding"
            else surface_of(points, triangles, Normals=-points))
    found = occlusion(bowl, 256)[points[:, 2] > points[:, 2].min() + 0.2]
    np.testing.assert_allclose(found, (1 + np.cos(np.radians(degrees))) / 2, atol=0.025)
    assert found.mean() == pytest.approx((1 + np.cos(np.radians(degrees))) / 2, abs=0.003)


@pytest.mark.parametrize("rays", [1, 13, 1024])
def test_no_ray_leaves_a_cavity(rays):
    outer, (points, triangles) = mesh_of(sphere(Radius=2)), mesh_of(sphere(Radius=1))
    found = occlusion(surface_of(*joined(outer, (points, triangles[:, ::-1]))), rays)
    np.testing.assert_array_equal(found, np.repeat([1, 0], len(points)))


def test_strips_grids_and_loose_triangles_agree_with_polygons():
    (points, triangles), expected = ball_over_floor()
    source = surface_of(points, triangles)
    polygons = occlusion(source, 64)
    for other in (simple.TriangleStrips(source), simple.AppendDatasets(Input=[source])):
        np.testing.assert_allclose(occlusion(other, 64), polygons, atol=1 / 64)
    loose = occlusion(surface_of(points[triangles.ravel()],
                                 np.arange(triangles.size).reshape(-1, 3)))
    found = np.zeros(len(points))
    found[triangles.ravel()] = loose
    np.testing.assert_array_equal(found[triangles.ravel()], loose)
    np.testing.assert_allclose(found[:len(expected)], expected, atol=0.008)


def test_sulci_are_darker_than_gyri(sample_data):
    folder = sample_data / "brain" / "gifti"
    found = occlusion(surface_of(*nibabel.load(folder / "pial_left.gii").agg_data()), 64)
    assert np.corrcoef(found, nibabel.load(folder / "sulc_left.gii").agg_data())[0, 1] < -0.7


def test_the_input_keeps_its_arrays_and_its_scalars():
    heights = simple.Elevation(sphere(), LowPoint=[0, 0, -2], HighPoint=[0, 0, 2])
    result = output_of(simple.SurfaceAmbientOcclusion(Input=heights))
    assert set(arrays_of(result.GetPointData())) == {"Normals", "Elevation", "AmbientOcclusion"}
    assert result.GetPointData().GetScalars().GetName() == "Elevation"


def test_what_has_no_faces_is_open(messages):
    assert occlusion(producer_of(vtkPolyData())) is None
    for source in (surface_of(np.eye(3)), surface_of(np.ones((3, 3)), [[0, 1, 2]])):
        np.testing.assert_array_equal(occlusion(source), [1, 1, 1])
        messages.take_one("Warning", "no faces")


@pytest.mark.parametrize("source, rays, words", [
    (sphere, 0, "Number Of Rays"),
    (sphere, 2**30, "Number Of Rays"),
    (lambda: surface_of([[0, 0, 0], [1, 0, 0], [0, np.nan, 0]], [[0, 1, 2]]), 8, "Point 2"),
    (lambda: simple.GroupDatasets(Input=[sphere(), simple.Box()]), 8, "Merge Blocks"),
])
def test_bad_input_gets_a_message(messages, source, rays, words):
    result = output_of(simple.SurfaceAmbientOcclusion(Input=source(), NumberOfRays=rays))
    assert result.GetNumberOfPoints() == 0
    messages.take_one("ERROR", words)
