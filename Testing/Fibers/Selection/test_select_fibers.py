import subprocess

import numpy as np
import pytest
from paraview import simple, smstate

from brute_force import (assert_rules, expected_ids, ids_of, make_fibers, shares_in_cubes,
                         shares_in_sphere)
from paraview_helpers import (clear_session, output_of, peak_bytes_of, polylines, random_walks,
                              tractogram_of)
from reference_readers import assert_same_fibers, read_tractogram

pytestmark = pytest.mark.usefixtures("messages")


def select(source, shape, rule="Through", **properties):
    selection = simple.SelectFibers(Input=source, Region=shape, Rule=rule)
    for name, value in properties.items():
        setattr(selection.Region, name, value)
    return selection


@pytest.mark.parametrize("offset", [0, 5e7])
def test_a_sphere_matches_brute_force(offset):
    source, fibers = make_fibers(offset)
    center = np.array([1, -2, 3]) + offset
    assert_rules(select(source, "Sphere", Center=center.tolist(), Radius=9),
                 expected_ids(fibers, shares_in_sphere(center, 9)))


def test_a_turned_box_matches_brute_force():
    source, fibers = make_fibers()
    cos, sin = np.cos(np.radians(30)), np.sin(np.radians(30))
    to_world = np.array([[cos, -sin, 0, -4], [sin, cos, 0, -9], [0, 0, 1, -3], [0, 0, 0, 1]])
    box = select(source, "Box", Position=[-4, -9, -3], Rotation=[0, 0, 30], Length=[16, 12, 9])
    assert_rules(box, expected_ids(
        fibers, shares_in_cubes([[0, 0, 0]], to_world @ np.diag([16, 12, 9, 1]))))


def test_a_box_with_reference_bounds_is_where_clip_has_it():
    source, fibers = make_fibers()
    box = select(source, "Box", "Inside", UseReferenceBounds=1, Bounds=[-3, 5, -4, 6, -9, 2],
                 Position=[1, 2, 3], Rotation=[20, 40, 70], Length=[2, 1.5, 1])
    function = box.Region.GetClientSideObject()
    expected = [index for index, fiber in enumerate(fibers)
                if all(function.FunctionValue(point) <= 0 for point in fiber)]
    assert ids_of(box) == expected != []


def test_a_plane_matches_brute_force():
    source, fibers = make_fibers()
    heights = [(fiber - [1, 2, 3]) @ [0.6, 0, -0.8] - 2 for fiber in fibers]
    rules = {"Through": lambda height: height.min() < 0 < height.max(),
             "Not Through": lambda height: not height.min() < 0 < height.max(),
             "Ends In": lambda height: height[[0, -1]].min() <= 0,
             "Inside": lambda height: height.max() <= 0}
    assert_rules(select(source, "Plane", Origin=[1, 2, 3], Normal=[0.6, 0, -0.8], Offset=2),
                 {rule: np.flatnonzero(list(map(test, heights))).tolist()
                  for rule, test in rules.items()})


@pytest.mark.parametrize("sign", [1, -1])
def test_touching_a_plane_is_not_crossing_it(sign):
    lines = polylines([[[0, 0, 0], [4, 0, 0]], [[0, 1, 0], [-4, 1, 0]], [[-4, 2, 0], [4, 2, 0]]])
    plane = select(simple.CompressFibers(Input=lines), "Plane", Origin=[0, 0, 0],
                   Normal=[sign, 0, 0])
    assert ids_of(plane) == [2]


def test_fibers_of_one_point_and_of_none(tmp_path):
    rows = [[1, 0, 0], [np.nan] * 3, [np.nan] * 3, [9, 0, 0], [np.nan] * 3, [np.inf] * 3]
    header = b"mrtrix tracks\ndatatype: Float32LE\ncount: 3\nfile: . 64\nEND\n".ljust(64)
    (tmp_path / "dots.tck").write_bytes(header + np.array(rows, "<f4").tobytes())
    reader = simple.TractogramReader(FileName=str(tmp_path / "dots.tck"))
    assert_rules(select(reader, "Sphere", Center=[0, 0, 0], Radius=2),
                 {"Through": [0], "Not Through": [1, 2], "Ends In": [0], "Inside": [0]})


def test_the_defaults_come_from_the_bounds():
    source, fibers = make_fibers()
    low, high = np.concatenate(fibers).min(0), np.concatenate(fibers).max(0)
    sphere = shares_in_sphere((low + high) / 2, (high - low).max() / 10)
    expected = expected_ids(fibers, sphere)["Through"]
    not_updated = simple.CompressFibers(Input=source.Input, Tolerance=source.Tolerance)
    assert ids_of(simple.SelectFibers(Input=not_updated)) == expected != []
    box = simple.SelectFibers(Input=source, Region="Box").Region
    np.testing.assert_allclose([list(box.Position), list(box.Length)], [low, high - low])


def test_filters_chain_and_follow_a_moved_region():
    source, fibers = make_fibers()
    first = select(source, "Sphere", Radius=9)
    second = select(first, "Sphere", "Not Through", Center=[4, 0, 0], Radius=5)
    missing = expected_ids(fibers, shares_in_sphere([4, 0, 0], 5))["Not Through"]
    for center in ([0, 0, 0], [3, 4, 0]):
        first.Region.Center = center
        passing = expected_ids(fibers, shares_in_sphere(center, 9))["Through"]
        assert ids_of(second) == sorted(set(passing) & set(missing))


def test_a_sphere_matches_mrtrix(sample_data, tmp_path):
    path = sample_data / "tracts" / "wholebrain_ifod2.tck"
    whole = read_tractogram(path)
    center = whole.points.mean(0).round().tolist()

    def first_points_of_mrtrix(radius):
        sphere = ",".join(map(str, center + [radius]))
        subprocess.run(["tckedit", "-quiet", "-force", "-include", sphere, path, "m.tck"],
                       cwd=tmp_path, check=True)
        return {tuple(fiber[0]) for fiber in read_tractogram(tmp_path / "m.tck").fibers()}

    fibers = whole.fibers()
    step = max(np.linalg.norm(np.diff(fiber, axis=0), axis=1).max() for fiber in fibers)
    sphere = select(simple.TractogramReader(FileName=str(path)), "Sphere", Center=center, Radius=15)
    ours = {tuple(fibers[index][0]) for index in ids_of(sphere)}
    # MRtrix tests only points, and a segment can dip into a sphere between two.
    surely = first_points_of_mrtrix(15 - 0.02)
    assert surely and surely <= ours <= first_points_of_mrtrix(np.hypot(15, step / 2) + 0.02)


@pytest.mark.parametrize("extension", ["tck", "trk", "trx", "fbl"])
def test_a_subset_is_saved_with_its_original_points_and_arrays(tmp_path, messages, extension):
    fibers = [fiber.astype(np.float32) for fiber in random_walks(60)]
    lines = polylines(fibers, {"Tag": np.arange(60, dtype=np.float32) / 2},
                      {"Height": np.concatenate(fibers)[:, 2]})
    simple.SaveData(str(tmp_path / "all.trx"), lines)
    sphere = select(simple.OpenDataFile(str(tmp_path / "all.trx")), "Sphere", Center=[0, 0, 0],
                    Radius=10)
    ids = expected_ids(map(np.float64, fibers), shares_in_sphere(0, 10))["Through"]
    assert 5 < len(ids) < 55
    path = tmp_path / f"some.{extension}"
    simple.SaveData(str(path), sphere)
    assert not [text for text in messages.take() if "ERROR" in text or "decoded" in text]

    fbl = extension == "fbl"
    result = tractogram_of(simple.OpenDataFile(str(path))) if fbl else read_tractogram(path)
    expected = tractogram_of(polylines([fibers[index] for index in ids]))
    assert_same_fibers(result, expected, {"trk": 1e-4, "fbl": 0.02}.get(extension, 0))
    if extension != "tck":
        np.testing.assert_array_equal(result.fiber_arrays["Tag"].ravel(), np.array(ids) / 2)
        np.testing.assert_array_equal(result.point_arrays["Height"].ravel(), expected.points[:, 2])


@pytest.mark.parametrize("extension", ["tck", "trk", "trx", "fbl"])
def test_an_empty_selection_can_be_saved(sample_data, tmp_path, messages, extension):
    reader = simple.OpenDataFile(str(sample_data / "tracts" / "small.trx"))
    nothing = select(select(reader, "Sphere", Center=[1e4, 0, 0]), "Sphere")
    assert ids_of(nothing) == [] == messages.take()
    path = tmp_path / f"none.{extension}"
    simple.SaveData(str(path), nothing)
    assert not [text for text in messages.take() if "ERROR" in text or "decoded" in text]
    assert ids_of(simple.TractogramReader(FileName=str(path))) == []
    if extension != "fbl":
        assert len(read_tractogram(path).counts) == 0


def test_a_subset_shares_the_fiblets():
    phantom = simple.FiberPhantom(NumberOfFibers=10000)
    points = output_of(phantom).GetNumberOfPoints()
    sphere = select(phantom, "Sphere", "Not Through")
    assert peak_bytes_of(sphere.UpdatePipeline) < points / 2
    assert points / 2 < output_of(sphere).GetNumberOfPoints() < points


def test_an_abort_leaves_nothing_and_says_nothing():
    sphere = select(simple.FiberPhantom(NumberOfFibers=600), "Sphere", Radius=1000)
    algorithm = sphere.GetClientSideObject()
    algorithm.AddObserver("ProgressEvent", lambda *_: algorithm.SetAbortExecute(
        0 < algorithm.GetProgress() < 1))
    assert ids_of(sphere) == []


@pytest.mark.parametrize("shape, properties, cause", [
    ("Sphere", {"Radius": -1}, "negative"),
    ("Sphere", {"Center": [np.nan, 0, 0]}, "not finite"),
    ("Box", {"Length": [1, 0, 1]}, "flat"),
    ("Box", {"Position": [np.inf, 0, 0]}, "not finite"),
    ("Plane", {"Normal": [0, 0, 0]}, "no normal"),
])
def test_a_bad_region_gives_one_error(messages, shape, properties, cause):
    phantom = simple.FiberPhantom(NumberOfFibers=5)
    assert ids_of(select(phantom, shape, "Not Through", **properties)) == []
    messages.take_one("ERROR", cause)


@pytest.mark.parametrize("name", ["state.pvsm", "state.py"])
def test_a_state_file_gives_the_selections_back(sample_data, tmp_path, name):
    path = sample_data / "tracts" / "small.trx"
    whole = read_tractogram(path)
    center = whole.points.mean(0).tolist()
    reader = simple.OpenDataFile(str(path))
    image = simple.Wavelet(WholeExtent=[end for at in center for end in (int(at) - 9, int(at) + 9)])
    selections = [
        select(reader, "Sphere", "Not Through", Center=center, Radius=20),
        select(reader, "Box", Position=center, Rotation=[0, 10, 20], Length=[30, 20, 40]),
        select(reader, "Plane", "Inside", Origin=center, Normal=[0, 1, 0]),
        simple.SelectFibersByData(Input=reader, Region=simple.Sphere(Center=center, Radius=25)),
        simple.SelectFibersByData(Input=reader, Region=image, Rule="Not Through"),
        simple.ThresholdFibers(Input=reader, Scalars="FiberId", LowerThreshold=3, UpperThreshold=9),
        simple.SelectFiberGroups(Input=reader, Groups=[min(whole.groups)]),
    ]
    selections.append(simple.UniteFibers(Input=selections[-2:]))
    expected = list(map(ids_of, selections))
    assert all(0 < len(ids) < len(whole.counts) for ids in expected)
    for index, selection in enumerate(selections):
        simple.RenameSource(f"Selection{index}", selection)
    state = tmp_path / name
    if name == "state.py":
        state.write_text(smstate.get_state())
    else:
        simple.SaveState(str(state))
    clear_session()
    if name == "state.py":
        exec(state.read_text(), {})
    else:
        simple.LoadState(str(state))
    assert [ids_of(simple.FindSource(f"Selection{index}")) for index in range(8)] == expected
