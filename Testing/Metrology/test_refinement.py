"""Refine Subvoxel, against the true shapes."""

import numpy as np
import pytest
from paraview import simple
from scipy import special
from vtkmodules.vtkFiltersCore import vtkImplicitPolyDataDistance

from paraview_helpers import image_of, output_of
from solids import Scan, ball, box
from steps import MIRRORED, TURNED, Triangles, cloud_of, point_arrays, points_of, refined_edges

pytestmark = pytest.mark.usefixtures("messages")


def wall(place):
    """Material up to x = place, on voxels of 0.5."""
    return image_of(special.ndtr((place - 0.5 * np.indices((12, 12, 60))[2]) / 0.45), [0.5] * 3)


def test_the_phantom_is_met_within_six_hundredths_of_a_voxel():
    phantom = simple.CTPhantom(Spacing=[0.8] * 3, Orientation=[20, -35, 50], Blur=0.8, Noise=700,
                               Cupping=0)
    edges = refined_edges(phantom)
    simple.OutputPort(phantom, 1).UpdatePipeline()
    truth = vtkImplicitPolyDataDistance()
    truth.SetInput(phantom.GetClientSideObject().GetOutputDataObject(1))
    for source in (edges, simple.ReconstructSurface(Input=edges)):
        errors = [abs(truth.EvaluateFunction(point)) for point in points_of(source)[::11]]
        assert np.mean(errors) / 0.8 < 0.06


@pytest.mark.parametrize("place", [15, 15.125, 15.25, 15.4])
def test_no_place_between_voxels_is_favored(place):
    points = points_of(refined_edges(wall(place)))
    assert len(points) == 144 and abs(points[:, 0] - place).max() < 0.005


@pytest.mark.parametrize("directions", [TURNED, MIRRORED])
def test_points_move_along_their_normals_on_uneven_oriented_voxels(directions):
    scan = Scan(box([12, 12, 12]), size=48, spacing=(0.8, 1, 1.6), noise=0.005)
    volume = image_of(scan.values, scan.spacing, (1e5, 0, 0), directions)
    edges = simple.CannyEdgePoints(Input=volume)
    before, after = points_of(edges), points_of(simple.RefineSubvoxel(Input=edges, Volume=volume))
    assert abs(np.cross(after - before, point_arrays(edges)["Normals"])).max() < 1e-4
    assert np.median(abs(scan.distances((after - (1e5, 0, 0)) @ directions))) < 0.03


def test_both_sides_of_a_thin_wall_stay_apart():
    scan = Scan(box([14, 14, 2]))
    points = (points_of(refined_edges(scan.source())) - scan.center) @ scan.turn
    depths = points[abs(points[:, :2]).max(axis=1) < 10, 2]
    assert abs(abs(depths) - 2).mean() < 0.06 and 0.45 < (depths > 0).mean() < 0.55


@pytest.mark.parametrize("has_normals", [0, 1])
def test_a_contour_moves_to_the_edge_without_folding(has_normals):
    scan = Scan(box([12, 11, 10]), noise=0.04)
    volume = scan.source()
    contour = simple.Contour(Input=volume, ContourBy="Intensity", Isosurfaces=[450],
                             ComputeNormals=has_normals, ComputeScalars=1)
    refined = simple.RefineSubvoxel(Input=contour, Volume=volume)
    before, after = Triangles(contour), Triangles(refined)
    assert (before.triangles == after.triangles).all()
    assert point_arrays(refined).keys() == point_arrays(contour).keys()
    assert ((before.areas * after.areas).sum(axis=1) > -1e-7).all()
    assert (before.points == after.points).all(axis=1).mean() < 0.02
    errors = [np.median(abs(scan.distances(mesh.points))) for mesh in (before, after)]
    assert errors[0] > 0.5 and errors[1] < 0.08


def test_quadrilaterals_of_a_grid_that_share_no_points_stay_joined():
    scan = Scan(ball(10), size=30)
    cells = simple.Shrink(ShrinkFactor=1, Input=simple.Box(Center=scan.center, XLength=13,
                                                           YLength=13, ZLength=13))
    refined = simple.RefineSubvoxel(Input=cells, Volume=scan.source())
    assert output_of(refined).IsA("vtkUnstructuredGrid")
    before, after = points_of(cells), points_of(refined)
    assert len(np.unique(after, axis=0)) == len(np.unique(before, axis=0)) < len(before)
    assert abs(scan.distances(after)).max() < 0.25


def test_a_mesh_keeps_its_points_on_the_border():
    volume = wall(15)
    contour = simple.Contour(Input=volume, ContourBy="Intensity", Isosurfaces=[0.2])
    before = points_of(contour)
    after = points_of(simple.RefineSubvoxel(Input=contour, Volume=volume))
    on_border = np.isin(before[:, 1:], [0, 5.5]).any(axis=1)
    assert (after[on_border] == before[on_border]).all()
    assert abs(after[~on_border, 0] - 15).max() < 0.005


def test_the_search_distance_is_in_world_units():
    before = np.array([[14.2, 3, 3], [12.5, 3, 3], [20, 3, 3], [15.3, -1, 3], [np.nan, 3, 3]])
    refined = simple.RefineSubvoxel(Input=cloud_of(before, np.tile([-2.0, 0, 0], (5, 1))),
                                    Volume=wall(15))
    for refined.SearchDistance, moved in ((0, 1), (3, 2), (6, 3)):
        after = points_of(refined)
        assert abs(after[:moved, 0] - 15).max() < 0.005
        assert np.array_equal(after[moved:], before[moved:], equal_nan=True)


def test_bare_points_follow_the_gradient():
    points = points_of(simple.RefineSubvoxel(Input=cloud_of([[14.3, 2, 3]]), Volume=wall(15)))
    assert np.allclose(points, [[15, 2, 3]], atol=0.005)


def test_an_octree_gives_the_same_points():
    phantom = simple.CTPhantom(Dimensions=[70, 80, 90], Orientation=[10, 20, 30])
    from_image = points_of(refined_edges(phantom))
    assert len(from_image) > 5000
    assert np.allclose(points_of(refined_edges(simple.BuildOctree(Input=phantom))), from_image,
                       rtol=0, atol=1e-9)


@pytest.mark.parametrize("point, distance, words", [
    ([100, 3, 3], 0, "within the volume"), ([3, 3, 3], 0, "within the search distance"),
    ([3, 3, 3], 50, "64 voxels")])
def test_it_says_why_nothing_moved(messages, point, distance, words):
    simple.RefineSubvoxel(Input=cloud_of([point]), Volume=wall(15),
                          SearchDistance=distance).UpdatePipeline()
    messages.take_one(words)


def test_a_volume_without_contrast_is_told_so(messages):
    simple.RefineSubvoxel(Input=cloud_of([[1, 1, 1]]),
                          Volume=image_of(np.ones((4, 4, 4)))).UpdatePipeline()
    messages.take_one("no contrast")
