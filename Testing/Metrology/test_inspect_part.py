"""Inspect Part, on scans of a block whose faults are known."""

import functools
import html.parser

import numpy as np
import pytest
from paraview import simple

from inspecting import PHANTOM_STEP, phantom, points_of, table_of, true_surface
from paraview_helpers import output_of, producer_of
from solids import Scan

pytestmark = pytest.mark.usefixtures("messages")
FACES = """face A at 0 0 -20
face B at 15 -20 15
face C at -20 0 0
face right at 20 0 0
face roof at 10 0 35
face bore at 8 0 0
"""
HEAD = FACES + "datums A B C\n"


@functools.cache
def model():
    return output_of(simple.CadReader(FileName=str(PHANTOM_STEP)))


def inspection_of(tmp_path, part, text, nominal=None):
    path = tmp_path / "part.plan"
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return simple.InspectPart(Input=part, Nominal=nominal or producer_of(model()),
                              PlanFile=str(path))


def faulty(shift=0.0, tilt=0.0, oval=0.0, lean=0.0, bump=0.0, has_bore=True, notch=0.0):
    """The phantom at half its size. Half a turn about z leaves it as it is, but for `shift`."""
    def distance(points):
        x, y, z = np.moveaxis(2 * points / 1.6 + [0, 0, 12], -1, 0)
        across = np.maximum(abs(x) - lean * (z + 20) / 40, abs(y))
        roof = (3 * np.maximum(abs(x), abs(y)) + 2 * (z - 50)) / np.sqrt(13)
        up = z - shift - tilt * y / 40
        radius = 8 + oval / 2 * np.cos(2 * np.arctan2(up, x))
        floor = -z - 20 + bump * np.exp(-(x * x + y * y) / 50)
        walls = [across - 20, floor, roof] + [radius - np.hypot(x, up)] * has_bore
        walls += [notch - np.hypot(x - 20, y - 20)] * (notch > 0)
        return np.max(walls, axis=0) * 0.8
    scan = Scan(distance, size=76, blur=0.7, noise=0.01, seed=3)
    source = simple.Transform(Input=simple.DetermineSurface(Input=scan.source()))
    source.Transform.Scale = [1.25] * 3
    return source


CHECKS = HEAD + """diameter bore 16 ±0.05
cylindricity bore 0.15
position bore 0.15
parallelism bore 0.15 to A
perpendicularity bore 0.15 to B
flatness A 0.15
perpendicularity right A 0.15
parallelism right 0.15 to C
distance C right 40 ±0.05
distance A bore ±0.15
angle A roof ±0.2
position right 0.15
profile roof 0.2
"""


@pytest.mark.parametrize("faults, expected", [
    ({}, {}),
    (dict(shift=0.5), {"position bore": 1, "distance A bore": 20.5}),
    (dict(tilt=0.6), {"position bore": 0.6, "parallelism bore A": 0.6,
                      "perpendicularity bore B": 0.6}),
    (dict(oval=0.5), {"cylindricity bore": 0.47}),
    (dict(bump=0.6), {"flatness A": 0.53})])
def test_each_fault_fails_its_own_checks(tmp_path, faults, expected):
    rows = table_of(inspection_of(tmp_path, faulty(**faults), CHECKS))
    failed = {name: value for name, value, passes in
              zip(rows["Name"], rows["Measured"], rows["Pass"]) if not passes}
    assert failed == pytest.approx(expected, abs=0.07)
    assert rows["Nominal"][8:11] == pytest.approx([40, 20, np.degrees(np.arctan(1.5))])
    assert (0 < rows["Uncertainty"]).all() and (rows["Uncertainty"] < 0.12).all()


def test_leaning_walls(tmp_path):
    rows = table_of(inspection_of(tmp_path, faulty(lean=0.4), CHECKS))
    got = dict(zip(rows["Name"], rows["Measured"]))
    # The blurred rims, which are a sixth of a wall's height here, are left out.
    assert got["perpendicularity right A"] == pytest.approx(0.36, abs=0.05)
    assert got["parallelism right C"] == pytest.approx(0.7, abs=0.08)
    assert got["distance C right"] == pytest.approx(40.4, abs=0.03)


def test_a_missing_bore_fails_all_that_needs_it(tmp_path):
    text = FACES + ("datums A bore B\ndiameter bore ±9\nposition right 9\nprofile all 99\n"
                    "flatness A 1")
    rows = table_of(inspection_of(tmp_path, faulty(has_bore=False), text))
    assert list(rows["Pass"]) == [0, 0, 0, 1] and np.isnan(rows["Measured"][:3]).all()
    assert all("not found" in note for note in rows["Note"][:3])


def test_the_whole_profile_counts_surface_that_the_model_lacks(tmp_path):
    good, notched = (table_of(inspection_of(tmp_path, faulty(notch=notch), HEAD + "profile all 1"))
                     for notch in (0, 6))
    assert good["Pass"][0] and good["Measured"][0] < 0.2
    assert notched["Measured"][0] == pytest.approx(2 * 6 / 2 ** 0.5, abs=0.3)
    assert not notched["Pass"][0] and "the model lacks" in notched["Note"][0]


def test_a_shifted_part_is_not_turned_onto_its_symmetry(tmp_path):
    surface = simple.DetermineSurface(Input=phantom(Orientation=[1, -1, 2]))
    for shift in ([9, 0, 0], [-7, 15, 3], [0, -20, -9]):
        part = simple.Transform(Input=surface)
        part.Transform.Translate = shift
        fields = output_of(inspection_of(tmp_path, part, "profile all 1")).GetFieldData()
        assert fields.GetArray("Transform").GetValue(0) == pytest.approx(1, abs=0.01)


def test_the_report_checks_pores(tmp_path):
    import tomotract
    scan = phantom(NumberOfPores=3, PoreRadius=2.5)
    inspection = inspection_of(tmp_path, simple.DetermineSurface(Input=scan), "profile all 1")
    tomotract.write_report(inspection, tmp_path / "a.html", pores=simple.FindPores(Input=scan),
                           largest_pore=4.9, most_porosity=0.003)
    text = (tmp_path / "a.html").read_text()
    assert "1 of 3 checks fail" in text
    percent = float(text.split("Their number is 3, and the porosity is ")[1].split("%")[0])
    assert percent == pytest.approx(100 * 62.5 * np.pi / (80000 - 2560 * np.pi), rel=0.02)


def test_the_part_rests_on_its_datums_and_a_mesh_serves_as_the_model(tmp_path):
    part = simple.DetermineSurface(Input=phantom(Orientation=[20, -35, 50], BoreDiameter=16.2,
                                                 NumberOfPores=5, PoreRadius=2))
    text = FACES + ("datums bore B A\ndiameter bore 16 +0.3 +0.1\ndistance A bore ±0.02\n"
                    "profile all 0.3")
    inspection = inspection_of(tmp_path, part, text, true_surface())
    rows = table_of(inspection)
    assert rows["Measured"] == pytest.approx([16.2, 20, 0.25], abs=0.04) and rows["Pass"].all()
    x, y, z = points_of(inspection).T
    assert np.hypot(x, z)[(np.hypot(x, z) < 8.5) & (abs(y) < 18)] == pytest.approx(8.1, abs=0.06)
    assert np.median(y[(y < -19.5) & (abs(z) < 18) & (np.hypot(x, z) > 10)]) == pytest.approx(
        -19.98, abs=0.02)


def test_a_plan_as_people_type_it(tmp_path):
    part = simple.DetermineSurface(Input=phantom(Dimensions=[64] * 3, Spacing=[1.3] * 3))
    clean = table_of(inspection_of(tmp_path, part, HEAD + """diameter bore 16 +0.1 -0.05
angle A roof 123.7 ±0.5
parallelism right C 0.1
"""))
    typed = ("# Zeichnung 7\r\nUNIT Mm\r\n" + HEAD.upper().replace("A B C", "a, b, c") +
             "Hole #1:\tDiameter  bore \u230016,0mm +0,1/\u22120,05 # H7\r\n\r\n"
             "=1+1: angle A to roof 123.7\u00b0 +/- .5\u00b0\r\n"
             "parallelism\u00a0right 1e-1 mm to C")
    rows = table_of(inspection_of(tmp_path, part, typed.encode("utf-16")))
    for column in ("Nominal", "Lower", "Upper", "Measured"):
        assert rows[column] == pytest.approx(clean[column])
    assert rows["Name"][0] == "Hole #1" and rows["Name"][1][0] != "="
    assert clean["Measured"][1] == pytest.approx(123.69, abs=0.05)
    inches = table_of(inspection_of(tmp_path, part,
                                    "unit inch\nface b at .315 0 0\ndiameter b ±.01"))
    assert inches["Measured"] == pytest.approx(clean["Measured"][0] / 25.4)


@pytest.mark.parametrize("line, words", [
    ("flatnes A 0.1", "flatnes"), ("flatness D 0.1", "No face is named"),
    ("face D 10\nflatness D 1", "no face 10"), ("face D at 5 5 15\nflatness D 1", "no face at"),
    ("diameter bore 16 0.1", "with its signs"), ("diameter bore 1,600 ±1", "decimals or thousands"),
    ("diameter A ±1", "is a plane"), ("flatness A", "one length"),
    ("flatness A 1 in", "plan's unit"),
    ("parallelism A 1 to B", "parallel in the model"), ("distance A B ±1", "must be parallel"),
    ("datums C right\nflatness A 1", "fixes nothing"), ("face A 2", "is taken")])
def test_a_bad_plan_names_its_line(messages, tmp_path, line, words):
    assert output_of(inspection_of(tmp_path, true_surface(), FACES + line)).GetNumberOfPoints() == 0
    messages.take_one("part.plan", "line 7", words)


@pytest.mark.parametrize("factor", [25.4, 1 / 25.4, 1000, 0.001])
def test_sizes_that_differ_by_a_unit(messages, tmp_path, factor):
    part = simple.Transform(Input=true_surface())
    part.Transform.Scale = [factor] * 3
    for result in (inspection_of(tmp_path, part, CHECKS),
                   simple.SurfaceDeviation(Input=part, Reference=true_surface())):
        assert output_of(result).GetNumberOfPoints() == 0
        messages.take_one("units", "25.4" if 0.01 < factor < 100 else "1000")


def test_the_first_plan_of_a_model_passes_a_good_part(tmp_path):
    simple.SaveData(str(tmp_path / "first.plan"), simple.CadReader(FileName=str(PHANTOM_STEP)))
    part = simple.DetermineSurface(Input=phantom(Orientation=[10, 20, 30]))
    rows = table_of(inspection_of(tmp_path, part, (tmp_path / "first.plan").read_bytes()))
    assert sorted(set(rows["Kind"])) == ["cylindricity", "diameter", "flatness", "profile"]
    assert len(rows["Pass"]) == 12 and rows["Pass"].all()


def test_diameters_scatter_as_their_uncertainty_says(tmp_path):
    scan = simple.CTPhantom(Part="Ring", Dimensions=[48] * 3, Orientation=[80, 10, 0], Blur=0.7,
                            Cupping=0, Noise=1000)
    inspection = inspection_of(
        tmp_path, simple.DetermineSurface(Input=scan),
        "face in at 8 0 0\nface out at 20 0 0\ndiameter in ±1\ndiameter out ±1",
        simple.OutputPort(simple.CTPhantom(Part="Ring"), 1))
    scores = []
    for scan.Seed in range(8):
        rows = table_of(inspection)
        scores.extend((rows["Measured"] - [16, 40]) / (rows["Uncertainty"] / 2))
    assert 0.5 < np.sqrt(np.mean(np.square(scores))) < 1.5


class Page(html.parser.HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.texts = [], []
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, text):
        self.texts.append(text.strip())


def test_the_report_stands_alone_and_names_stay_text(tmp_path):
    import tomotract
    name = "<script>alert(1)</script> & co"
    part = simple.DetermineSurface(Input=phantom(Dimensions=[64] * 3, Spacing=[1.3] * 3))
    text = HEAD + name + ": diameter bore 17 ±0.1\nflatness A 1"
    inspection = inspection_of(tmp_path, part, text)
    views = simple.GetViews()
    tomotract.write_report(inspection, tmp_path / "report.html", title="<b>Lot 7")
    page = Page((tmp_path / "report.html").read_text())
    assert {name, "<b>Lot 7", "1 of 2 checks fail.", "Pass", "Fail"} <= set(page.texts)
    tags = [tag for tag, _ in page.tags]
    assert "script" not in tags and tags.count("img") == 4 and tags.count("rect") == 80
    assert all(own["src"].startswith("data:") for _, own in page.tags if "src" in own)
    assert simple.GetViews() == views
    assert sorted(path.name for path in tmp_path.iterdir()) == ["part.plan", "report.html"]
