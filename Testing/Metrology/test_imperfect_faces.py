"""Fit Primitives and Surface Deviation on faces of poor form, pores, caps and several bodies."""

import numpy as np
import pytest
from paraview import simple

from inspecting import mesh_of, phantom, table_of
from paraview_helpers import arrays_of, output_of, set_properties
from pictures import picture
from solids import Scan, ball, box, moved, rod, rounded_bar, without

pytestmark = pytest.mark.usefixtures("messages")


def solid(function):
    return lambda points: function(*np.moveaxis(points, -1, 0))


def surface_of(shape, **options):
    return simple.DetermineSurface(Input=Scan(shape, blur=0.7, **options).source())


def rows_of(shape, kind, **options):
    rows = table_of(simple.FitPrimitives(Input=surface_of(shape, **options)))
    return {name: values[rows["Kind"] == kind] for name, values in rows.items()}


@pytest.mark.parametrize("form, radius", [
    (1.5, lambda x, y, z: 14 + 0.75 * np.cos(2 * np.arctan2(y, x))),
    (0.8, lambda x, y, z: 14 + 0.4 * np.cos(3 * np.arctan2(y, x))),
    (0.15, lambda x, y, z: 14 + 0.15 * (z / 12) ** 2),
    (1, lambda x, y, z: 14 - np.exp(-((x - 14) ** 2 + y * y + z * z) / 18))])
def test_a_poor_bore_is_one_face_with_all_its_form(form, radius):
    bore = solid(lambda x, y, z: np.hypot(x, y) - radius(x, y, z))
    rows = rows_of(without(rod(20, 12), bore), "Cylinder", size=54)
    assert list(rows["Sense"]) == ["Boss", "Hole"]
    assert rows["FormError"][1] == pytest.approx(form, abs=0.15)
    assert rows["Diameter"][1] == pytest.approx(28, abs=0.1)


def test_a_bowed_plate_has_one_face_on_each_side_and_a_roof_has_two():
    def plate(rise):
        return lambda points: box([26, 16, 4])(points - rise(points[..., :1]) * [0, 0, 1])
    bowed = rows_of(plate(lambda x: 1.2 * (x / 26) ** 2), "Plane", size=68)
    assert bowed["Area"][:2] == pytest.approx([52 * 32] * 2, rel=0.06)
    assert bowed["FormError"][:2] == pytest.approx([1] * 2, abs=0.15)
    roof = rows_of(plate(lambda x: 0.06 * abs(x)), "Plane", size=68)
    assert roof["Area"][:4] == pytest.approx([26 * 32] * 4, rel=0.1)
    assert roof["FormError"][:4].max() < 0.15


@pytest.mark.parametrize("width", [2, 3, 4])
def test_a_chamfer_is_no_cylinder(width):
    chamfer = solid(lambda x, y, z: (24 - width - y - z) / 2 ** 0.5)
    assert len(rows_of(without(box([14, 12, 12]), chamfer), "Cylinder", size=50)["Area"]) == 0


@pytest.mark.parametrize("width, least_cones", [(2, 0), (3, 0), (4, 0), (5, 0), (6, 2)])
def test_a_turned_chamfer_is_a_cone_or_nothing(width, least_cones):
    chamfer = solid(lambda x, y, z: (26 - width - np.hypot(x, y) - abs(z)) / 2 ** 0.5)
    rows = table_of(simple.FitPrimitives(Input=surface_of(without(rod(14, 12), chamfer), size=50)))
    angles = rows["ConeAngle"][rows["Kind"] == "Cone"]
    assert len(angles) >= least_cones and angles == pytest.approx(90, abs=1)
    assert sorted(rows["Kind"][rows["Kind"] != "Cone"]) == ["Cylinder", "Plane", "Plane"]


@pytest.mark.parametrize("radius", [6, 8])
def test_fillets_have_their_radius(radius):
    rows = rows_of(rounded_bar(radius), "Cylinder", size=62)
    assert rows["Diameter"] / 2 == pytest.approx([radius] * 4, abs=0.06)
    turned = solid(lambda x, y, z: box([22, 12], radius)(np.stack([np.hypot(x, y), z], -1)))
    assert rows_of(turned, "Torus", size=56)["TubeDiameter"] / 2 == pytest.approx(
        [radius] * 2, abs=0.05)


def test_an_arc_that_is_not_tangent_keeps_its_own_radius():
    cut = solid(lambda x, y, z: np.maximum(np.hypot(x, y) - 14, np.maximum(abs(x), abs(y)) - 13.7))
    rows = rows_of(lambda at: np.maximum(cut(at), abs(at[..., 2]) - 12), "Cylinder", size=50)
    assert len(rows["Area"]) > 0 and rows["Diameter"] == pytest.approx(28, abs=0.3)


@pytest.mark.parametrize("degrees", [1, 30])
def test_cones(degrees):
    slope = np.tan(np.radians(degrees))
    cone = solid(lambda x, y, z: np.maximum((np.hypot(x, y) - 13 - slope * z) / np.hypot(1, slope),
                                            abs(z) - 12))
    rows = rows_of(cone, "Cone", size=54)
    assert rows["ConeAngle"] == pytest.approx([2 * degrees], abs=0.2)


def test_a_torus_is_found_and_an_ellipsoid_is_nothing():
    rows = rows_of(solid(lambda x, y, z: np.hypot(np.hypot(x, y) - 14, z) - 6), "Torus", size=48)
    assert [*rows["Diameter"], *rows["TubeDiameter"]] == pytest.approx([28, 12], abs=0.05)
    egg = surface_of(lambda at: 13 * (np.linalg.norm(at / [20, 13, 9], axis=-1) - 1), size=48)
    assert len(table_of(simple.FitPrimitives(Input=egg))["Area"]) == 0


def test_the_cap_at_the_border_is_no_face_even_in_a_file(tmp_path):
    surface = surface_of(moved(box([12] * 3), [0, 0, 14]), turns=False)
    simple.SaveData(str(tmp_path / "part.stl"), surface)
    for mesh in (surface, simple.STLReader(FileNames=[str(tmp_path / "part.stl")])):
        assert list(table_of(simple.FitPrimitives(Input=mesh))["Kind"]) == ["Plane"] * 5


def test_the_engine_has_its_plain_holes_and_no_huge_one(sample_data):
    scan = simple.ScanReader(FileName=str(sample_data / "ct" / "engine.nii.gz"))
    rows = table_of(simple.FitPrimitives(Input=simple.DetermineSurface(Input=scan)))
    assert (abs(rows["Diameter"] - 21.7) < 0.5).sum() == 2 and np.nanmax(rows["Diameter"]) < 128


def test_a_far_point_and_a_scan_get_a_message(messages):
    scan = phantom()
    far = simple.FitShape(Input=simple.DetermineSurface(Input=scan), AtPoint=1, Point=[500, 0, 0])
    for fit, words in ((far, "No face"), (simple.FitShape(Input=scan), "Determine Surface first")):
        assert output_of(fit).GetNumberOfPoints() == 0 and words in messages.take()[0]


def test_a_click_measures_its_face_and_labels_it():
    import tomotract
    view = simple.CreateRenderView(ViewSize=[300, 300], CameraParallelProjection=1)
    simple.Show(simple.DetermineSurface(Input=phantom()), view)
    simple.Render(view)
    set_properties(view, CameraFocalPoint=[8, -15, 0], CameraPosition=[-92, -115, 0],
                   CameraViewUp=[0, 0, 1], CameraParallelScale=45)
    fit = tomotract.fit_shape_at([8, -15, 0])
    rows = table_of(fit)
    assert list(rows["Kind"]) == ["Cylinder"] and rows["Diameter"] == pytest.approx(16, abs=0.02)
    residuals = arrays_of(output_of(fit).GetPointData())["Residual"]
    assert 0.1 < np.isfinite(residuals).mean() < 0.2
    labeled = picture(view)
    simple.Hide(simple.OutputPort(fit, 2), view)
    assert (labeled != picture(view)).any(axis=2).sum() > 1000
    fit.Point = [0, 0, -20]
    assert list(table_of(fit)["Kind"]) == ["Plane"]


def test_pores_and_caps_spoil_neither_the_fit_nor_the_colors():
    part = surface_of(without(box([12, 13, 14]), ball(5, [3, 2, 1])))
    result = simple.SurfaceDeviation(Input=part, Align=True,
                                     Reference=simple.Box(XLength=24, YLength=26, ZLength=28))
    assert simple.Show(result, simple.CreateRenderView()).LookupTable.RGBPoints[-4] < 0.1
    assert table_of(result)["Minimum"] < -10


def test_a_shank_that_is_thin_all_around_is_not_tilted():
    def screw(shank):
        return lambda at: np.minimum(moved(rod(16, 4), [0, 0, 14])(at), rod(shank, 18)(at))
    scan = Scan(screw(7.7), size=56, blur=0.7)
    head = simple.Cylinder(Radius=16, Height=8, Center=[0, 14, 0], Resolution=200)
    shank = simple.Cylinder(Radius=8, Height=36, Resolution=200)
    model = simple.AppendGeometry(Input=[head, shank])
    result = simple.SurfaceDeviation(Input=simple.DetermineSurface(Input=scan.source()),
                                     Reference=model, Align=True)
    axis = arrays_of(output_of(result).GetFieldData())["Transform"][:3, :3] @ scan.turn[:, 2]
    assert np.degrees(np.arccos(min(axis[1], 1))) < 0.03


@pytest.mark.parametrize("halves, center", [
    ([2, 2, 15], [0, 0, 10]), ([3, 3, 4], [1, 2, 14]), ([10, 10, 5], [0, 0, 15]),
    ([10, 4, 8], [0, 0, 7])])
def test_bodies_that_overlap_or_touch_are_one(halves, center):
    bodies = [([10] * 3, [0] * 3), (halves, center)]
    model = simple.AppendGeometry(Input=[
        simple.Box(XLength=2 * x, YLength=2 * y, ZLength=2 * z, Center=at)
        for (x, y, z), at in bodies])
    points = np.random.default_rng(1).uniform([-12, -12, 0], [12, 12, 22], (300, 3))
    found = arrays_of(output_of(simple.SurfaceDeviation(
        Input=mesh_of(points), Reference=model)).GetPointData())["Deviation"]

    def union(places):
        return np.min([moved(box(own), at)(places) for own, at in bodies], axis=0)
    # Inside, it is the distance to the nearest of the unit cubes that are outside.
    cubes = np.mgrid[-11:11, -11:11, -11:26].reshape(3, -1).T + 0.5
    cubes = cubes[union(cubes) > 0]
    depths = np.array([box([0.5] * 3)(cubes - point).min() for point in points])
    assert found == pytest.approx(np.where(union(points) > 0, union(points), -depths), abs=1e-5)
