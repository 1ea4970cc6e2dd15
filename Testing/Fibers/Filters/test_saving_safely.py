"""What is saved is true, or else the older file stays."""

import json
import re
import subprocess
import zipfile

import numpy as np
import pytest
from paraview import servermanager, simple
from vtkmodules.vtkCommonCore import vtkStringArray

from paraview_helpers import output_of, polylines, random_walks, tractogram_of
from reference_readers import read_tractogram

pytestmark = pytest.mark.usefixtures("messages")
EXTENSIONS = ["fbl", "tck", "trk", "trk.gz", "trx", "vtk", "vtp"]


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def trx(name, count, groups={}, x=0, keys={}, entries={}):
    """Straight fibers of one length. Fiber i lies at y = i."""
    points = np.float32([[x, i, z] for i in range(count) for z in range(5)])
    header = dict(DIMENSIONS=[9] * 3, VOXEL_TO_RASMM=np.eye(4).tolist(), NB_VERTICES=len(points),
                  NB_STREAMLINES=count, **keys)
    with zipfile.ZipFile(name, "w") as archive:
        archive.writestr("header.json", json.dumps(header))
        archive.writestr("positions.3.float32", points.tobytes())
        archive.writestr("offsets.uint32", np.arange(0, len(points) + 1, 5, "u4").tobytes())
        for group, members in groups.items():
            archive.writestr(f"groups/{group}.uint32", np.uint32(members).tobytes())
        for entry, content in entries.items():
            archive.writestr(entry, content)
    return simple.TractogramReader(FileName=name)


def with_ids(source, first, last, kind=None):
    return (kind or simple.ThresholdFibers)(Input=source, Scalars=["CELLS", "FiberId"],
                                            LowerThreshold=first, UpperThreshold=last)


def assert_refused(path, source, messages):
    source.UpdatePipeline()
    assert messages.take()
    path.write_bytes(b"a week of work")
    simple.SaveData(str(path), source)
    assert "Nothing is saved" in messages.take()[-1]
    assert path.read_bytes() == b"a week of work"


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_a_failed_filter_is_refused_and_an_empty_selection_saved(tmp_path, messages, extension):
    path, reader = tmp_path / f"out.{extension}", trx("a.trx", 4)
    assert_refused(path, simple.SelectFibersByData(Input=reader, Region=simple.Plane()), messages)
    simple.SaveData(str(path), with_ids(reader, 7, 9))
    assert output_of(simple.OpenDataFile(str(path))).GetNumberOfCells() == 0


def test_a_failure_anywhere_upstream_is_refused(tmp_path, messages):
    path, reader = tmp_path / "out.trx", trx("a.trx", 4)

    def failed():
        return simple.SelectFibersByData(Input=reader, Region=simple.Plane())

    (tmp_path / "cut.vtk").write_text(
        "# vtk DataFile Version 3.0\ncut\nASCII\nDATASET POLYDATA\nPOINTS")
    (tmp_path / "short.txt").write_text("1 2 3")
    for make in (
            lambda: simple.TractogramReader(FileName="missing.tck"),
            lambda: simple.TractogramReader(FileName="a.trx", ScalarFiles=["short.txt"]),
            lambda: simple.Transform(Input=simple.DecodeFibers(Input=failed())),
            lambda: simple.UniteFibers(Input=[reader, failed()]),
            lambda: simple.AppendGeometry(
                Input=[simple.DecodeFibers(Input=source) for source in (reader, failed())]),
            lambda: simple.CompressFibers(Input=simple.LegacyVTKReader(FileNames=["cut.vtk"]))):
        assert_refused(path, make(), messages)


def test_a_filter_that_is_mended_is_saved(tmp_path, messages):
    reader = trx("a.trx", 4)
    reader.ScalarFiles = ["missing.txt"]
    assert_refused(tmp_path / "out.tck", reader, messages)
    reader.ScalarFiles = []
    simple.SaveData("out.tck", reader)
    assert len(read_tractogram("out.tck").counts) == 4


def groups_saved(source):
    simple.SaveData("out.trx", source)
    return {name: sorted(ids) for name, ids in read_tractogram("out.trx").groups.items()}


@pytest.mark.parametrize("append", ["AppendGeometry", "AppendDatasets"])
def test_groups_of_joined_fibers_are_right_or_left_out(messages, append):
    def joined(*sources):
        return getattr(simple, append)(Input=[simple.DecodeFibers(Input=each) for each in sources])

    left, plain = trx("l.trx", 6, {"A": [0, 1, 4], "B": [5]}), trx("p.trx", 6, x=30)
    right = trx("r.trx", 6, {"A": [2], "B": [3]}, x=60)
    assert groups_saved(joined(with_ids(left, 4, 5), with_ids(left, 1, 4))) == {
        "A": [0, 2, 5], "B": [1]}
    other = trx("o.trx", 2, {"C": [1]}, x=90)
    for both, expected in [
            (joined(left, right), {"A": [0, 1, 4, 8], "B": [5, 9]}),
            (joined(with_ids(left, 0, 2), with_ids(right, 3, 5)), {"A": [0, 1], "B": [3]}),
            (joined(other, right, other), {"A": [4], "B": [5], "C": [1, 9]})]:
        for source in (both, simple.CompressFibers(Input=both)):
            saved = groups_saved(source)
            assert {name: sorted(members) for name, members in saved.items()} == expected
    chosen = simple.SelectFiberGroups(Input=simple.CompressFibers(Input=joined(left, other)),
                                      Groups=["B", "C"])
    assert groups_saved(chosen) == {"A": [], "B": [0], "C": [1]}
    assert not messages.take()

    for both in (joined(left, plain), joined(plain, left)):
        for source in (both, simple.CompressFibers(Input=both)):
            assert groups_saved(source) == {}
            messages.take_one("Warning", "groups are left out")
    chosen = simple.SelectFiberGroups(Input=simple.CompressFibers(Input=joined(left, plain)))
    assert output_of(chosen).GetNumberOfCells() == 0
    messages.take_one("ERROR", "groups")


def test_joined_groups_keep_the_values_that_hold_for_all(messages):
    def values(**numbers):
        return {f"dpg/A/{name}.uint8": bytes([number]) for name, number in numbers.items()}

    parts = [trx(f"{size}.trx", 3, {"A": range(size)}, entries=values(color=7, size=size))
             for size in (1, 2)]
    simple.SaveData("both.trx", simple.AppendDatasets(Input=parts))
    messages.take_one("Warning", '"A"', "disagree")
    with zipfile.ZipFile("both.trx") as archive:
        assert {name: archive.read(name) for name in archive.namelist()
                if name.startswith("dpg/")} == values(color=7)


def test_groups_without_their_ids_are_left_out(messages):
    last = simple.DecodeFibers(Input=with_ids(trx("a.trx", 6, {"A": [0, 1], "B": [4, 5]}), 3, 9))
    assert groups_saved(last) == {"A": [], "B": [1, 2]}
    without_ids = simple.PassArrays(Input=last, CellDataArrays=["GroupId", "GroupTable"])
    for source in (simple.CellDatatoPointData(Input=last), without_ids,
                   simple.CompressFibers(Input=without_ids)):
        assert groups_saved(source) == {}
        messages.take_one("Warning", "groups are left out")


def test_a_trx_keeps_its_keys_files_and_types():
    keys = dict(seeds=3, offset=-1.5, text="3", tracking={"step": [0.5, None], "by": "a,=b"})
    entries = {"dps/keep.bit": b"\1\0", "dps/keep.json": b'{"1": "=yes"}',
               "dps/fa.float16": np.float16([0.1, 0.2]).tobytes()}
    reader = trx("a.trx", 2, keys=keys, entries=entries)
    simple.SaveData("a.fbl", reader)
    for source in (reader, simple.DecodeFibers(Input=reader), simple.OpenDataFile("a.fbl")):
        simple.SaveData("b.trx", source)
        with zipfile.ZipFile("b.trx") as copy:
            assert {name: copy.read(name) for name in entries} == entries
            header = json.loads(copy.read("header.json"))
            assert {key: header[key] for key in keys} == keys and len(header) == len(keys) + 4


@pytest.mark.parametrize("extension", EXTENSIONS)
def test_another_unit_becomes_millimeters(extension):
    fibers = [1000 * fiber + [1e6, 0, 0] for fiber in random_walks(5)]
    lines, unit = polylines(fibers, dtype=np.float64), vtkStringArray()
    unit.SetName("Unit")
    unit.InsertNextValue("micrometer")
    output_of(lines).GetFieldData().AddArray(unit)
    for source in [simple.CompressFibers(Input=lines)] + [lines] * ("vt" not in extension):
        simple.SaveData(f"a.{extension}", source)
        saved = tractogram_of(simple.TractogramReader(FileName=f"a.{extension}"))
        np.testing.assert_allclose(saved.points, np.concatenate(fibers) / 1000, 0, 0.04)


@pytest.mark.parametrize("keys", [{}, dict(timestamp="1669669588.5")])
def test_mrtrix_takes_a_tsf_beside_its_tck(keys):
    fibers = with_ids(trx("a.trx", 5, keys=keys), 1, 3)
    simple.SaveData("a.tck", fibers)
    heights = simple.Calculator(Input=simple.DecodeFibers(Input=fibers), ResultArrayName="Place",
                                Function="10 * coordsY + coordsZ")
    for source in (heights, simple.CompressFibers(Input=heights)):
        simple.SaveData("a.tsf", source)
        subprocess.run(["tsfvalidate", "-quiet", "a.tsf", "a.tck"], check=True)
        subprocess.run(["tsfinfo", "-quiet", "-force", "a.tsf", "-ascii", "values"], check=True)
        np.testing.assert_allclose(np.loadtxt("values-000002.txt"), [30, 31, 32, 33, 34], 0, 0.2)


def test_a_tsf_holds_the_array_that_is_meant_and_no_nan(tmp_path, messages):
    arrays = {"fa": np.float32([1, 2]), "md": np.int64([3, 2**40]), "bad": np.float32([1, np.nan]),
              "last": np.uint8([5, 6])}
    lines = polylines([np.eye(2, 3)], point_arrays=arrays)
    simple.SaveData("a.tck", lines)
    messages.take_one("Warning", ".tsf", "dropped")
    for name, options, meant in (("FA", {}, "fa"), ("fa", dict(PointArray="md"), "md"),
                                 ("x", {}, "last")):
        simple.SaveData(f"{name}.tsf", lines, **options)
        reader = simple.TractogramReader(FileName="a.tck", ScalarFiles=[f"{name}.tsf"])
        np.testing.assert_array_equal(tractogram_of(reader).point_arrays[name], arrays[meant])
    messages.take_one("Warning", 'it holds "last"')
    simple.SaveData("bad.tsf", lines)
    messages.take_one("ERROR", "NaN", ".trx")
    assert not (tmp_path / "bad.tsf").exists()


def types_offered(source):
    factory = servermanager.vtkSMProxyManager.GetProxyManager().GetWriterFactory()
    factory.UpdateAvailableWriters()
    source.UpdatePipeline()
    return [re.findall(r"\*\.(\S+)", entry)[-1]
            for entry in factory.GetSupportedFileTypes(source.SMProxy, 0).split(";;")]


def test_fibers_are_offered_the_types_that_work_and_those_save_with_no_warning(sample_data):
    for source in (simple.FiberPhantom(NumberOfFibers=3), *(
            simple.OpenDataFile(str(sample_data / "tracts" / name))
            for name in ("fornix300.trk", "wholebrain_ifod2.tck"))):
        types = types_offered(source)
        assert types[0] == "trx" and sorted(types) == sorted(EXTENSIONS + ["txt"])
        for extension in EXTENSIONS:
            simple.SaveData(f"a.{extension}", source)
            assert (output_of(simple.OpenDataFile(f"a.{extension}")).GetNumberOfPoints()
                    == output_of(source).GetNumberOfPoints())
    assert {"pvd", "vtk", "vtp"} <= set(types_offered(simple.Sphere()))
    assert not {"tck", "fbl"} & set(types_offered(simple.Wavelet()))
