"""Cad Reader, against the closed forms of its models."""

from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from paraview import simple

from inspecting import PHANTOM_STEP, points_of, table_of, triangles_of, true_surface
from paraview_helpers import arrays_of, output_of

pytestmark = pytest.mark.usefixtures("messages")
IGES = Path(__file__).with_name("phantom_in_inches.igs")
VOLUME = 40 ** 3 + 40 * 40 * 10 - np.pi * 64 * 40


def volume_of(reader):
    """Also checks that each edge has one triangle on each side."""
    points, triangles = triangles_of(reader)
    edges = np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=-1).reshape(-1, 2)
    assert sorted(map(tuple, edges)) == sorted(map(tuple, edges[:, ::-1]))
    return np.linalg.det(points[triangles]).sum() / 6


@pytest.mark.parametrize("path", [PHANTOM_STEP, IGES])
def test_a_model_is_closed_in_millimeters_and_has_its_faces(path):
    reader = simple.OpenDataFile(str(path))
    assert reader.GetXMLName() == "CadReader"
    assert volume_of(reader) == pytest.approx(VOLUME, rel=1e-4)
    rows = table_of(reader)
    assert Counter(rows["Kind"]) == {"Plane": 9, "Cylinder": 1}
    bore = list(rows["Kind"]).index("Cylinder")
    assert [rows[name][bore] for name in ("Diameter", "Length", "Area")] == pytest.approx(
        [16, 40, np.pi * 640], rel=1e-5)
    assert rows["Sense"][bore] == "Hole" and abs(rows["Direction"][bore][1]) == pytest.approx(1)
    assert set(arrays_of(output_of(reader).GetCellData())["FaceId"]) == set(range(10))
    assert output_of(reader).GetFieldData().GetAbstractArray("Unit").GetValue(0) == "millimeter"
    gaps = table_of(simple.SurfaceDeviation(Input=true_surface(), Reference=reader))
    assert max(-gaps["Minimum"], gaps["Maximum"]) < 2e-3


def test_a_step_file_in_meters_is_converted(tmp_path):
    text = PHANTOM_STEP.read_text()
    assert ".MILLI.,.METRE." in text
    (tmp_path / "m.STP").write_text(text.replace(".MILLI.,.METRE.", "$,.METRE."))
    assert np.ptp(points_of(simple.OpenDataFile(str(tmp_path / "m.STP"))), axis=0) == (
        pytest.approx([40e3, 40e3, 70e3]))


def test_tolerance_bounds_the_chords():
    for tolerance in (0.02, 1e-4):
        points, triangles = triangles_of(
            simple.CadReader(FileName=str(PHANTOM_STEP), Tolerance=tolerance))
        middles = (points[triangles] + points[np.roll(triangles, 1, axis=1)]) / 2
        assert tolerance / 10 < 8 - np.hypot(middles[..., 0], middles[..., 2]).min() <= tolerance


def test_the_screw(sample_data):
    reader = simple.CadReader(FileName=str(sample_data / "cad" / "screw.step"))
    rows = table_of(reader)
    assert Counter(rows["Kind"]) == {"Plane": 4, "Cylinder": 1, "Cone": 2, "Torus": 3}
    assert rows["Diameter"][rows["Kind"] == "Cylinder"] == pytest.approx([10])
    assert rows["ConeAngle"][rows["Kind"] == "Cone"] == pytest.approx([90, 90])
    cones = rows["Kind"] == "Cone"
    assert rows["Diameter"][cones] == pytest.approx([15, 9.08], abs=0.001)
    assert list(rows["Sense"][cones]) == ["Boss"] * 2 and (rows["Direction"][cones, 2] > 0).all()
    assert volume_of(reader) > 0


@pytest.mark.parametrize("source, change, words", [
    (PHANTOM_STEP, lambda text: text[:len(text) // 2], "cut short"),
    (IGES, lambda text: text[:len(text) // 2], "cut short"),
    (PHANTOM_STEP, lambda text: "", "is empty"),
    (PHANTOM_STEP, lambda text: "solid a\n" * 20, "neither STEP nor IGES"),
    (PHANTOM_STEP, lambda text: text.replace("CYLINDRICAL_SURFACE", "NO_SURFACE"), "is damaged"),
    (PHANTOM_STEP, lambda text: text.replace("PLANE(", "PLANE(((", 1), "is damaged")])
def test_bad_files(messages, tmp_path, source, change, words):
    path = tmp_path / ("bad" + source.suffix)
    path.write_text(change(source.read_text()))
    assert output_of(simple.CadReader(FileName=str(path))).GetNumberOfPoints() == 0
    messages.take_one(path.name, words)
