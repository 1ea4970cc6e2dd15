"""Fit Primitives, on scans and tessellations of shapes whose sizes are known."""

import csv
from collections import Counter

import numpy as np
import pytest
from paraview import simple
from scipy.spatial.transform import Rotation

import solids
from inspecting import contour_of, mesh_of, phantom, prism, table_of, triangles_of, true_surface
from paraview_helpers import arrays_of, output_of

pytestmark = pytest.mark.usefixtures("messages")
VOXEL = 0.8
NORMALS = np.array([(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0), (0, 0, -1),
                    (3, 0, 2), (-3, 0, 2), (0, 3, 2), (0, -3, 2)], float)
NORMALS /= np.linalg.norm(NORMALS, axis=1, keepdims=True)
TURN = [20, -35, 50]


class Fit:
    def __init__(self, mesh, **properties):
        self.source = simple.FitPrimitives(Input=mesh, **properties)
        self.rows, self.pairs = table_of(self.source, 1), table_of(self.source, 2)
        self.ids = arrays_of(output_of(self.source).GetCellData())["PrimitiveId"]
        self.counts = Counter(self.rows["Kind"])

    def of(self, kind, column):
        return self.rows[column][self.rows["Kind"] == kind]

    def between(self, first, second, column):
        kinds = np.sort([self.rows["Kind"][self.pairs[end]] for end in ("FirstId", "SecondId")], 0)
        return self.pairs[column][(kinds.T == sorted([first, second])).all(axis=1)]


def angle_errors(fit, orientation):
    """Between the phantom's faces, and which pairs are of the cube."""
    turn = Rotation.from_euler("yxz", np.take(orientation, [1, 0, 2]), degrees=True)
    faces = (fit.rows["Direction"] @ turn.apply(NORMALS).T).argmax(axis=1)
    assert sorted(faces[fit.rows["Kind"] == "Plane"]) == list(range(9))
    first, second = (faces[fit.between("Plane", "Plane", end)] for end in ("FirstId", "SecondId"))
    truth = np.degrees(np.arccos((NORMALS[first] * NORMALS[second]).sum(axis=1)))
    return abs(fit.between("Plane", "Plane", "Angle") - truth), np.maximum(first, second) < 5


@pytest.mark.parametrize("orientation", [TURN, [71, 12, -140]])
def test_scanned_phantom(orientation):
    fit = Fit(simple.DetermineSurface(Input=phantom(Orientation=orientation)))
    assert fit.counts == {"Plane": 9, "Cylinder": 1}
    assert fit.of("Cylinder", "Diameter") == pytest.approx(16, abs=0.03 * VOXEL)
    errors, is_of_cube = angle_errors(fit, orientation)
    assert errors[is_of_cube].max() < 0.02
    # The scan's noise alone tilts a face of the pyramid by about 0.01 degrees.
    assert errors.mean() < 0.02 and errors.max() < 0.05


@pytest.mark.parametrize("orientation", [TURN, [0, 0, 0]])
def test_blurred_edges_are_no_primitives_and_bias_nothing(orientation):
    fit = Fit(contour_of(phantom(Orientation=orientation, NumberOfPores=8, PoreRadius=3 * VOXEL)))
    assert fit.counts == {"Plane": 9, "Cylinder": 1, "Sphere": 8}
    assert set(fit.of("Sphere", "Sense")) == {"Hole"}
    distances = fit.between("Plane", "Plane", "Distance")
    assert distances[~np.isnan(distances)] == pytest.approx([40, 40], abs=0.02 * VOXEL)


@pytest.mark.parametrize("scale, offset", [(1, 0), (1e-20, 0), (1e20, 0), (1, 1e8)])
def test_tessellated_phantom_in_any_unit_and_place(scale, offset):
    points, triangles = triangles_of(true_surface(Orientation=TURN))
    fit = Fit(mesh_of(points[triangles[:, ::-1].ravel()] * scale + offset,
                      np.arange(triangles.size).reshape(-1, 3)))
    assert fit.counts == {"Plane": 9, "Cylinder": 1}
    assert angle_errors(fit, TURN)[0].max() < 1e-4
    assert [fit.rows[name][0] / scale for name in ("Diameter", "Length", "FormError")] == (
        pytest.approx([16, 40, 0], abs=1e-4))
    assert (fit.rows["Center"][0] - offset) / scale == pytest.approx([0, 0, 0], abs=1e-4)
    assert fit.rows["Sense"][0] == "Hole"
    areas = np.linalg.norm(np.cross(*np.diff(points[triangles], axis=1).swapaxes(0, 1)), axis=1) / 2
    assert fit.rows["Area"] / scale ** 2 == pytest.approx(np.bincount(fit.ids, areas), 1e-5)
    assert (np.diff(fit.rows["Area"]) <= 0).all()
    distances = fit.between("Plane", "Cylinder", "Distance") / scale
    assert np.sort(distances)[:5] == pytest.approx([20] * 3 + [100 / 13 ** 0.5] * 2, abs=1e-4)
    assert np.isnan(distances).sum() == 4


def test_tessellated_fillets_and_flat():
    arc = np.linspace(0, np.pi / 2, 7)
    outline = [(x + 2 * np.cos(angle), y + 2 * np.sin(angle))
               for at, (x, y) in enumerate([(6, 4), (-6, 4), (-6, -4), (6, -4)])
               for angle in arc + at * np.pi / 2]
    fit = Fit(mesh_of(*prism(outline, 5)))
    assert fit.counts == {"Plane": 6, "Cylinder": 4}
    assert fit.of("Cylinder", "Diameter") == pytest.approx([4] * 4)
    assert sorted(fit.between("Cylinder", "Cylinder", "Distance")) == pytest.approx(
        [8, 8, 12, 12, 208 ** 0.5, 208 ** 0.5])
    shaft = [(np.cos(angle), np.sin(angle)) for angle in np.linspace(0.3, 2 * np.pi - 0.3, 60)]
    assert Fit(mesh_of(*prism(shaft, 5))).counts == {"Plane": 3, "Cylinder": 1}


def test_tessellated_cone_and_torus():
    fit = Fit(simple.Cone(Resolution=40, Radius=1, Height=2))
    assert fit.counts == {"Plane": 1, "Cone": 1}
    assert fit.of("Cone", "ConeAngle") == pytest.approx([2 * np.degrees(np.arctan(0.5))], abs=1e-3)
    fit = Fit(simple.Superquadric(ThetaResolution=32, PhiResolution=32, Toroidal=1, Thickness=0.25))
    assert fit.counts == {"Torus": 1}
    assert [*fit.rows["Diameter"], *fit.rows["TubeDiameter"]] == pytest.approx([0.8, 0.2], abs=1e-5)


def test_distances_between_kinds():
    parts = [simple.Cylinder(Resolution=40, Radius=1, Height=9, Center=[0, 0, 0]),
             simple.Transform(Input=simple.Cylinder(Resolution=40, Radius=0.5, Height=9)),
             simple.Sphere(Center=[3, 20, 4], ThetaResolution=24, PhiResolution=24, Radius=2),
             simple.Sphere(Center=[3, 27, 4], ThetaResolution=24, PhiResolution=24, Radius=1)]
    parts[1].Transform.Rotate, parts[1].Transform.Translate = [30, 0, 0], [7, 0, 0]
    fit = Fit(simple.AppendDatasets(Input=parts))
    assert fit.counts == {"Plane": 4, "Cylinder": 2, "Sphere": 2}
    assert set(fit.rows["Sense"]) == {"Flat", "Boss"}
    assert fit.between("Cylinder", "Cylinder", "Angle") == pytest.approx([30])
    assert fit.between("Cylinder", "Cylinder", "Distance") == pytest.approx([7])
    assert fit.between("Sphere", "Sphere", "Distance") == pytest.approx([7])
    assert fit.between("Cylinder", "Sphere", "Distance")[:2] == pytest.approx([5, 5])
    assert np.isclose(fit.between("Plane", "Sphere", "Distance"), 15.5).sum() == 1


@pytest.mark.parametrize("is_scan", [False, True])
def test_clipped_bore(is_scan):
    mesh = simple.DetermineSurface(Input=phantom()) if is_scan else true_surface()
    clip = simple.Clip(Input=mesh)
    clip.ClipType.Origin, clip.ClipType.Normal = [1, 2, 3], [1, 0.5, 0.2]
    assert Fit(clip).of("Cylinder", "Diameter") == pytest.approx(
        [16], abs=0.03 * VOXEL if is_scan else 1e-5)


def test_form_error_and_tolerance():
    angles, heights = np.meshgrid(np.arange(120) * np.pi / 60, np.arange(40) * 0.5)
    radii = 10 + 0.1 * np.cos(5 * angles)
    grid = np.arange(angles.size).reshape(angles.shape)
    beside = np.roll(grid, -1, axis=1)
    points = np.stack([radii * np.cos(angles), radii * np.sin(angles), heights], -1)
    mesh = mesh_of(points.reshape(-1, 3),
                   np.stack([grid[:-1], beside[:-1], beside[1:], grid[1:]], -1).reshape(-1, 4))
    for fit in (Fit(mesh), Fit(mesh, Tolerance=0.3)):
        assert [*fit.rows["Diameter"], *fit.rows["FormError"], *fit.rows["RMS"]] == pytest.approx(
            [20, 0.2, 0.1 / 2 ** 0.5], abs=1e-3)
    assert (Fit(mesh, Tolerance=0.01).rows["FormError"] <= 0.02).all()


@pytest.mark.parametrize("solid, planes, diameters", [
    (solids.ball(6), 0, [12]),
    (solids.without(solids.rod(12, 10), solids.rod(5, 30)), 2, [24, 10])])
def test_small_round_parts(solid, planes, diameters):
    fit = Fit(simple.DetermineSurface(Input=solids.Scan(solid).source()))
    assert fit.counts["Plane"] == planes
    assert fit.rows["Diameter"][fit.rows["Kind"] != "Plane"] == pytest.approx(diameters, abs=0.1)


def test_thin_plate():
    fit = Fit(simple.DetermineSurface(Input=solids.Scan(solids.box([14, 12, 2])).source()))
    assert set(fit.counts) == {"Plane"}
    assert (fit.pairs["Angle"][0], fit.pairs["Distance"][0]) == pytest.approx((180, 4), abs=0.2)


def test_scanned_fillets():
    fit = Fit(contour_of(solids.Scan(solids.box([15, 14, 13], 6), size=46).source(), 700))
    assert (fit.counts["Plane"], fit.counts["Cylinder"]) == (6, 12)
    # Blur takes its variance over the radius from a contour's diameter.
    assert np.median(fit.of("Cylinder", "Diameter")) == pytest.approx(12 - 0.72 / 6, abs=0.2)


def test_tooth_has_next_to_none(sample_data):
    scan = simple.ScanReader(FileName=str(sample_data / "ct" / "tooth.nhdr"))
    fit = Fit(simple.DetermineSurface(Input=scan))
    assert sum(fit.counts.values()) <= 5 and (fit.ids >= 0).mean() < 0.05


def test_limits_colors_and_csv(tmp_path):
    mesh = true_surface(NumberOfPores=6)
    assert Fit(mesh, SmallestArea=100).counts == {"Plane": 9, "Cylinder": 1}
    fit = Fit(mesh, PairedPrimitives=12)
    assert fit.of("Sphere", "Diameter") == pytest.approx([2] * 6, abs=1e-5)
    shown = simple.Show(fit.source, simple.CreateRenderView())
    assert list(shown.ColorArrayName) == ["CELLS", "PrimitiveId"]
    assert len(np.unique(np.reshape(shown.LookupTable.IndexedColors, (-1, 3)), axis=0)) == 16
    for port, count, column in ((1, 16, "Area"), (2, 66, "SecondId")):
        simple.SaveData(str(tmp_path / "table.csv"), simple.OutputPort(fit.source, port))
        rows = list(csv.DictReader((tmp_path / "table.csv").read_text().splitlines()))
        assert len(rows) == count
        assert [float(row[column]) for row in rows] == pytest.approx(
            table_of(fit.source, port)[column], 1e-4)


@pytest.mark.parametrize("points, words", [(np.empty((0, 3)), "is empty"), (np.eye(3), "no faces")])
def test_bad_input(messages, points, words):
    assert output_of(simple.FitPrimitives(Input=mesh_of(points))).GetNumberOfPoints() == 0
    messages.take_one(words)
