"""DetermineSurface on several materials, on what is thinner than the blur, and on real scans."""

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage
from vtkmodules.util import numpy_support

from paraview_helpers import arrays_of, image_of, output_of
from solids import Scan, Surface, ball, box, moved, rod, without

pytestmark = pytest.mark.usefixtures("messages")
HOUSING, PIN = box([14, 11, 11]), rod(4, 18)


def union(*solids):
    return lambda points: np.min([solid(points) for solid in solids], axis=0)


def own_places(scan, surface):
    return (surface.points - scan.center) @ scan.turn


def with_pin(density):
    scan = Scan(union(HOUSING, PIN), size=52)
    scan.values += (density - 1) * (Scan(PIN, size=52, noise=0).values - 200)
    return scan


@pytest.mark.parametrize("density", [1.6, 5, 25])
def test_a_dense_pin_neither_hides_nor_notches_its_housing(density):
    scan = with_pin(density)
    surface = Surface(scan.source())
    errors = abs(scan.distances(surface.points))
    assert surface.euler_number() == 2 and errors.mean() < 0.03
    x, y, z = own_places(scan, surface).T
    beside = (abs(np.hypot(x, y) - 7) < 1.5) & (abs(abs(z) - 11) < 3)
    assert beside.sum() > 200 and abs(abs(z[beside]) - 11).max() < 0.35
    assert arrays_of(surface.data.GetFieldData())["MaterialValues"] == pytest.approx(
        [1200, 200 + 1000 * density], rel=0.05)


def test_each_material_has_its_own_surface(messages):
    source = with_pin(5).source()
    housing, pin = Surface(source, Material=1), Surface(source, Material=2)
    assert housing.euler_number() == 0 and pin.euler_number() == 2
    assert housing.volume() == pytest.approx(28 * 22 * 22 - np.pi * 16 * 22, rel=0.005)
    assert pin.volume() == pytest.approx(np.pi * 16 * 36, rel=0.01)
    octree = simple.BuildOctree(Input=source, BrickSize=16)
    np.testing.assert_array_equal(Surface(octree, Material=1).points, housing.points)
    assert output_of(simple.DetermineSurface(Input=source, Material=3)).GetNumberOfPoints() == 0
    messages.take_one("no material 3", "shows 2")


def test_a_housing_that_fills_most_of_the_scan_is_not_taken_for_air():
    scan = Scan(box([19] * 3), size=46, turns=False)
    scan.values += 9 * (Scan(ball(8), size=46, noise=0, turns=False).values - 200)
    assert Surface(scan.source()).volume() == pytest.approx(38 ** 3, rel=0.005)


@pytest.mark.parametrize("density, noise", [(6, 0.1), (3, 0.06), (2, 0.05), (12, 0.13)])
def test_a_small_light_tab_on_a_dense_body_is_kept(density, noise):
    body, tab = box([20, 18, 16]), moved(box([8, 5, 4]), [28, 0, 0])
    scan = Scan(union(body, tab), size=84, blur=0.7, noise=noise, seed=density)
    scan.values += (density - 1) * (
        Scan(body, size=84, blur=0.7, noise=0, seed=density).values - 200)
    surface = Surface(scan.source())
    assert surface.distances_to(scan.place([[36, 0, 0], [30, 5, 0], [30, 0, -4]])).max() < 0.9
    assert surface.euler_number() == 2


@pytest.mark.parametrize("axis, contrast", [(0, 150), (0, 225), (2, 60)])
def test_bright_padding_around_the_field_of_view_is_no_material(axis, contrast):
    scan = Scan(box([12, 10, 9]), size=56)
    values = np.clip(np.round(30 + (scan.values - 200) * contrast / 1000), 0, 255).astype(np.uint8)
    plain = Surface(image_of(values.copy()))
    np.moveaxis(values, axis, 0)[:, np.hypot(*np.mgrid[-28:28, -28:28]) > 27.5] = 255
    for source in (image_of(values), simple.BuildOctree(Input=image_of(values), BrickSize=16)):
        assert Surface(source).volume() == pytest.approx(plain.volume(), rel=0.001)


@pytest.mark.parametrize("padded", [
    lambda x, y, z: np.hypot(x - 3, y + 2) > 24, lambda x, y, z: np.hypot(x, y) > 21,
    lambda x, y, z: np.hypot(x, y) > np.minimum(27, 27 - 4 * (abs(z) - 22)),
    lambda x, y, z: np.clip(np.hypot(x, y) - 26, 0, 1)], ids=["off", "narrow", "cone", "soft"])
def test_a_field_of_view_need_not_be_a_centered_cylinder(padded):
    values = 30 + (Scan(box([8, 7, 6]), size=56).values - 200) * 0.15
    share = padded(*np.mgrid[-28:28, -28:28, -28:28][::-1])
    assert Surface(image_of(np.uint8(np.round(values + share * (255 - values))))).volume() == (
        pytest.approx(Surface(image_of(np.uint8(np.round(values)))).volume(), rel=0.002))


@pytest.mark.parametrize("padding", [0, 255])
def test_padding_that_cuts_through_real_sand_leaves_its_threshold(sample_data, padding):
    values = np.fromfile(sample_data / "ct/sand_200x200x100_uint8.raw", "u1").reshape(-1, 200, 200)
    values = values[:24].copy()
    plain = simple.DetermineSurface(Input=image_of(values))
    values[:, np.hypot(*np.mgrid[-100:100, -100:100]) > 98] = padding
    padded = simple.DetermineSurface(Input=image_of(values))
    for surface in (plain, padded):
        surface.UpdatePipeline()
    assert padded.FieldData["Threshold"].GetRange()[0] == pytest.approx(
        plain.FieldData["Threshold"].GetRange()[0], abs=2)


@pytest.mark.parametrize("gray", [0.2, 0.25, 0.3, 0.35, 0.4])
def test_edges_along_the_grid_do_not_hide_a_light_tab(gray):
    body, tab = (Scan(shape, size=80, blur=0.7, noise=0, turns=False).values - 200
                 for shape in (box([20, 20, 20]), moved(box([8, 5, 5]), [28, 0, 0])))
    values = body + gray * tab + np.random.default_rng(1).normal(0, 10, body.shape)
    assert np.ptp(Surface(image_of(values)).points[:, 0]) == pytest.approx(56, abs=0.7)


def test_a_wide_bore_in_a_saturated_block_is_no_field_of_view():
    scan = Scan(without(box([99] * 3), rod(24, 200)), size=56, turns=False)
    values = np.clip(np.round(scan.values / 4), 0, 255).astype(np.uint8)
    assert Surface(image_of(values)).volume() == pytest.approx(55 * (55 ** 2 - np.pi * 576), 0.05)


@pytest.mark.parametrize("thickness, blur", [(0.7, 0.7), (1, 0.7), (1.5, 1.1), (2, 0.8)])
@pytest.mark.parametrize("is_gap", [False, True])
def test_thin_walls_and_cracks_have_their_thickness(thickness, blur, is_gap):
    sheet = box([thickness / 2, 11, 11])
    base = moved(box([7] * 3), [0, 0, 16])
    solid = without(box([16] * 3), sheet) if is_gap else union(sheet, base)
    scan = Scan(solid, size=58, blur=blur, seed=2)
    x, y, z = own_places(scan, Surface(scan.source())).T
    across = abs(x[(abs(x) < 4) & (abs(y) < 7) & (z > -7) & (z < 4)])
    assert len(across) > 300 and 2 * across.mean() == pytest.approx(thickness, abs=0.1)


def test_a_thin_wall_of_a_lighter_material_is_not_thinned():
    scan = Scan(moved(box([7] * 3), [0, 0, 14]), size=52)
    scan.values += 0.6 * (Scan(moved(box([2, 11, 8]), [0, 0, -8]), size=52, noise=0).values - 200)
    x, y, z = own_places(scan, Surface(scan.source())).T
    assert 2 * abs(x[(abs(y) < 7) & (z > -12) & (z < -4)]).mean() == pytest.approx(4, abs=0.15)


@pytest.mark.parametrize("diameter, blur", [(3, 0.7), (4, 0.7), (4, 1.2), (8, 0.7)])
def test_small_pores_have_their_volume(diameter, blur):
    scan = Scan(without(ball(15), ball(diameter / 2)), size=40, blur=blur)
    surface = Surface(scan.source())
    corners = surface.corners - scan.center
    volume = -np.linalg.det(corners[np.linalg.norm(corners[:, 0], axis=1) < 9]).sum() / 6
    assert volume == pytest.approx(np.pi / 6 * diameter ** 3, rel=0.02 if diameter > 4 else 0.1)


@pytest.mark.parametrize("fills, kind", [
    ([1e30], "f4"), ([-3.4e38, 9.97e36], "f4"), ([65535], "u2"), ([1e300, -9e99], "f8")])
def test_stand_ins_for_missing_values_count_as_air(messages, fills, kind):
    scan = Scan(ball(9), size=32)
    values = scan.values.astype(kind)
    for number, fill in enumerate(fills):
        values[2 * number:2 * number + 2] = fill
    for source in (image_of(values), simple.BuildOctree(Input=image_of(values))):
        assert abs(scan.distances(Surface(source).points)).max() < 0.15
        messages.take_one("far beyond all others")


@pytest.mark.parametrize("name, air, material", [
    ("engine.nii.gz", 0, 140), ("tooth.nhdr", 100, 830)])
def test_no_point_of_a_real_scan_lies_in_plain_air(sample_data, name, air, material):
    image = output_of(simple.ScanReader(FileName=str(sample_data / "ct" / name)))
    values = numpy_support.vtk_to_numpy(image.GetPointData().GetScalars())
    values = values.reshape(image.GetDimensions()[::-1])
    surface = Surface(image_of(values))
    grays = ndimage.map_coordinates(values.astype("f4"), surface.points.T[::-1], order=1,
                                    mode="nearest")
    assert grays.min() > air + 0.04 * (material - air)
    assert surface.data.GetFieldData().GetAbstractArray("Corrections").GetValue(0) == "None"
