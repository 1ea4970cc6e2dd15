"""Fit Shape against NIST's reference pairs, closed forms and SciPy."""

import numpy as np
import pytest
from paraview import simple
from scipy.optimize import linprog
from scipy.spatial.transform import Rotation

from inspecting import mesh_of, table_of
from paraview_helpers import arrays_of, output_of

pytestmark = pytest.mark.usefixtures("messages")
KINDS = {"pla": "Plane", "sph": "Sphere", "cyl": "Cylinder", "con": "Cone"}


def row_of(shape, points, faces=()):
    table = table_of(simple.FitShape(Input=mesh_of(points, faces), Shape=shape))
    return {name: column[0] for name, column in table.items()}


def revolved(radii, heights, turns):
    return np.column_stack([radii * np.cos(turns), radii * np.sin(turns), heights])


@pytest.mark.parametrize("name", "pla23 pla26 sph11 sph20 cyl4 cyl29 con24 con28".split())
def test_the_reference_pairs_of_nist(sample_data, name):
    kind, known = KINDS[name[:3]], np.loadtxt(sample_data / f"nist/{name}.fit")
    row = row_of(kind, np.loadtxt(sample_data / f"nist/{name}.ds", skiprows=1))
    way = row["Center"] - known[:3]
    if kind == "Sphere":
        assert abs(way).max() < 1e-7 and row["Diameter"] == pytest.approx(known[3], abs=1e-7)
        return
    axis = known[3:6]
    assert np.linalg.norm(np.cross(row["Direction"], axis)) < 1e-8
    assert np.linalg.norm(way @ axis if kind == "Plane" else np.cross(way, axis)) < 1e-7
    if kind == "Cylinder":
        assert row["Diameter"] == pytest.approx(known[6], abs=1e-7)
    elif kind == "Cone":
        half = np.radians(known[7] / 2)
        radius = known[6] / np.cos(half) + way @ axis * np.tan(half)
        assert row["ConeAngle"] == pytest.approx(known[7], abs=1e-6) and row["Direction"] @ axis > 0
        assert row["Diameter"] == pytest.approx(2 * radius, abs=1e-6)


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kind", ["Cylinder", "Cone", "Torus"])
def test_any_piece_in_any_pose_and_size(kind, seed):
    random = np.random.default_rng(seed)
    along, turns = random.random((2, random.choice([30, 3000])))
    turns *= random.uniform(1.5, 2 * np.pi)
    slant, length, tube = random.uniform([0.02, 0.3, 0.1], [1.3, 6, 0.7])
    around = along * random.uniform(1.5, 2 * np.pi)
    radii, heights = {
        "Cylinder": (1, length * along),
        "Cone": (1 + length * along * np.sin(slant), length * along * np.cos(slant)),
        "Torus": (1 + tube * np.cos(around), tube * np.sin(around))}[kind]
    pose, size = Rotation.random(random_state=seed), 10 ** random.uniform(-3, 3)
    row = row_of(kind, size * (pose.apply(revolved(radii, heights, turns)) + [40, -7, 9]))
    assert row["FormError"] < 1e-8 * size
    assert np.linalg.norm(np.cross(row["Direction"], pose.apply([0, 0, 1]))) < 1e-7
    if kind == "Cone":
        assert row["ConeAngle"] == pytest.approx(2 * np.degrees(slant))
    else:
        assert row["Diameter"] == pytest.approx(2 * size)
    assert row["TubeDiameter"] == pytest.approx(2 * tube * size) or kind != "Torus"


@pytest.mark.parametrize("count", [5, 40, 5000])
def test_flatness_is_the_zone_of_a_linear_program(count):
    points = np.random.default_rng(count).random((count, 3)) * [50, 30, 1]
    points[:, 2] = 0.01 * points[:, 2] ** 4 + 1e-5 * points[:, 0] ** 2
    rows, ones = np.column_stack([points[:, :2], np.ones(count)]), np.ones((count, 1))
    least = linprog([0, 0, 0, 2], np.block([[rows, -ones], [-rows, -ones]]),
                    [*points[:, 2], *-points[:, 2]], bounds=(None, None)).fun
    row = row_of("Plane", Rotation.random(random_state=1).apply(points))
    assert row["MinimumZone"] == pytest.approx(least, rel=1e-4)
    assert row["FormError"] > 1.01 * least


def test_cylindricity_does_not_depend_on_where_the_points_are_dense():
    turns = np.radians([*range(0, 360, 3), *np.linspace(-9, 9, 200)] * 3)
    heights = np.repeat([0, 10, 20], len(turns) // 3)
    row = row_of("Cylinder", revolved(10 + 0.05 * np.cos(3 * turns), heights, turns))
    assert row["MinimumZone"] == pytest.approx(0.1, rel=1e-4) and row["FormError"] > 0.12


@pytest.mark.parametrize("sense", ["Boss", "Hole"])
def test_faces_tell_the_sense_and_the_sign_of_the_residual(sense):
    ball = simple.Sphere(Radius=3, ThetaResolution=30, PhiResolution=30)
    bumped = simple.Calculator(Input=ball, CoordinateResults=1,
                               Function="coords * if(coordsZ > 2.999, 1.01, 1)")
    turned = simple.ReverseSense(Input=bumped, ReverseNormals=1) if sense == "Hole" else bumped
    fit = simple.FitShape(Input=turned, Shape="Sphere")
    assert list(table_of(fit)["Sense"]) == [sense]
    residuals = arrays_of(output_of(fit).GetPointData())["Residual"]
    assert max(residuals, key=abs) == pytest.approx(0.03 if sense == "Boss" else -0.03, abs=1e-3)


CIRCLE = revolved(2, np.zeros(20), np.arange(20))
FLAT = np.random.default_rng(0).random((30, 3)) * [1, 1, 0]


@pytest.mark.parametrize("shape, points, words", [
    ("Cone", CIRCLE[:5], "needs 6 points, and the input has 5"),
    ("Plane", np.outer(range(9), [1, 2, 3]), "do not determine a plane"),
    ("Plane", np.ones((9, 3)), "do not determine a plane"),
    ("Sphere", CIRCLE, "do not determine a sphere"),
    ("Cylinder", FLAT, "do not determine a cylinder"),
    ("Torus", CIRCLE, "do not determine a torus")])
def test_points_that_leave_it_open_give_one_error(messages, shape, points, words):
    assert table_of(simple.FitShape(Input=mesh_of(points), Shape=shape)) == {}
    messages.take_one("ERROR", words)
