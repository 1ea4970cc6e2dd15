"""Wall Thickness, on hollow balls and a cube."""

import numpy as np
import pytest
from paraview import simple

from paraview_helpers import arrays_of, image_of, output_of
from specimens import MIDDLE, hollow_ball, rows_of, scanned

pytestmark = pytest.mark.usefixtures("messages")


def thicknesses_of(walls):
    return arrays_of(output_of(walls).GetPointData())["Thickness"]


@pytest.mark.parametrize("method", ["Ray", "Sphere"])
def test_a_wall_of_five_voxels(method):
    walls = simple.WallThickness(Input=hollow_ball(), Method=method)
    assert abs(thicknesses_of(walls) - 5).mean() < 0.05
    histogram = rows_of(walls, 2)
    assert histogram["Area"].sum() == pytest.approx(4 * np.pi * (24 ** 2 + 19 ** 2), rel=0.01)
    assert histogram["Thickness"][histogram["Area"].argmax()] == pytest.approx(5, abs=0.1)


def test_the_thinnest_place_is_where_the_core_has_shifted():
    rows = rows_of(simple.WallThickness(Input=hollow_ball(2)))
    assert rows["Thickness"][0] == pytest.approx(3, abs=0.15)
    assert (rows["Place"][0] - MIDDLE)[0] > 19 and (np.diff(rows["Thickness"]) >= 0).all()


def test_a_sphere_shrinks_towards_an_edge_and_a_ray_does_not():
    shares = np.zeros((40, 40, 40))
    shares[5:35, 5:35, 5:35] = 1
    cube = simple.DetermineSurface(Input=image_of(scanned(shares, 0.01)))
    near = output_of(cube).FindPoint([9.5, 20, 34.5])
    to_edge = output_of(cube).GetPoint(near)[0] - 4.5
    ray, sphere = (thicknesses_of(simple.WallThickness(Input=cube, Method=method))[near]
                   for method in ("Ray", "Sphere"))
    assert (ray, sphere) == pytest.approx((30, 2 * to_edge), abs=0.3)


def test_open_and_coarse_meshes_are_refused(messages):
    box = simple.Clean(Input=simple.Box(XLength=20, YLength=10, ZLength=2))
    assert output_of(simple.WallThickness(Input=box)).GetNumberOfPoints() == 0
    assert "too coarse" in messages.take()[0]
    assert output_of(simple.WallThickness(Input=simple.Plane())).GetNumberOfPoints() == 0
    assert "is open" in messages.take()[0]


def test_the_thinnest_places_of_a_real_scan_are_no_folds(sample_data):
    scan = simple.ScanReader(FileName=str(sample_data / "ct" / "engine.nii.gz"))
    walls = simple.WallThickness(Input=simple.DetermineSurface(Input=scan))
    assert rows_of(walls)["Thickness"].min() > 0.3
