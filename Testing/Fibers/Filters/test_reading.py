import gzip
import json
import zipfile
from pathlib import Path

import nibabel
import numpy as np
import pytest
from paraview import simple

from paraview_helpers import arrays_of, output_of, random_walks, tractogram_of
from reference_readers import assert_same_fibers, read_tractogram, valid_tractograms

pytestmark = pytest.mark.usefixtures("messages")


def write(path, fibers, **arrays):
    tractogram = nibabel.streamlines.Tractogram(fibers, affine_to_rasmm=np.eye(4), **arrays)
    nibabel.streamlines.save(tractogram, str(path))
    return str(path)


def test_every_sample_agrees_with_the_reference(sample_data, messages):
    for path in valid_tractograms(sample_data):
        expected = read_tractogram(path)
        reader = simple.OpenDataFile(str(path))
        assert reader.GetXMLName() == "TractogramReader"
        actual = tractogram_of(reader)
        assert_same_fibers(actual, expected, 0.02)
        np.testing.assert_array_equal(actual.fiber_arrays["FiberId"], range(len(expected.counts)))
        np.testing.assert_allclose(actual.fiber_arrays["Length"], expected.lengths(), rtol=1e-5)
        for kind in ("fiber_arrays", "point_arrays"):
            for name, values in getattr(expected, kind).items():
                np.testing.assert_array_equal(getattr(actual, kind)[name].ravel(), values.ravel())
        fields = arrays_of(output_of(reader).GetFieldData())
        for name, members in expected.groups.items():
            np.testing.assert_array_equal(fields[f"Group/{name}"], members)
        assert not [text for text in messages.take() if text.startswith("ERROR")]


def test_group_id_is_the_first_group_that_holds_a_fiber(sample_data):
    path = sample_data / "tracts" / "small.trx"
    groups = read_tractogram(path).groups
    data = output_of(simple.TractogramReader(FileName=str(path)))
    names = data.GetFieldData().GetAbstractArray("GroupNames")
    assert names.GetNumberOfValues() == len(groups) > 0
    expected = np.full(data.GetNumberOfCells(), -1)
    for index in reversed(range(len(groups))):
        expected[groups[names.GetValue(index)]] = index
    np.testing.assert_array_equal(arrays_of(data.GetCellData())["GroupId"], expected)


def test_thousands_of_groups_are_a_few_arrays_and_lose_nothing(tmp_path):
    count = 1500
    files = {f"groups/g{index}.uint32": np.uint32([index, (index + 7) % count][:1 + index % 2])
             for index in range(count)}
    files |= {"dpg/g3/color.3.uint8": np.uint8([1, 2, 3]), "dpg/g9/fa.float32": np.float32([0.25])}
    with zipfile.ZipFile(tmp_path / "a.trx", "w") as archive:
        archive.writestr("header.json", json.dumps(dict(
            DIMENSIONS=[9] * 3, VOXEL_TO_RASMM=np.eye(4).tolist(), NB_VERTICES=2 * count,
            NB_STREAMLINES=count)))
        archive.writestr("positions.3.float32", np.arange(6 * count, dtype="<f4").tobytes())
        archive.writestr("offsets.uint32", np.arange(0, 2 * count + 1, 2, dtype="<u4").tobytes())
        for name, values in files.items():
            archive.writestr(name, values.tobytes())
    reader = simple.TractogramReader(FileName=str(tmp_path / "a.trx"))
    assert output_of(reader).GetFieldData().GetNumberOfArrays() < 20
    chosen = simple.SelectFiberGroups(Input=reader, Groups=["g3", "g8"])
    assert list(arrays_of(output_of(chosen).GetCellData())["FiberId"]) == [3, 8, 10]

    simple.SaveData(str(tmp_path / "b.trx"), simple.DecodeFibers(Input=reader))
    with zipfile.ZipFile(tmp_path / "b.trx") as archive:
        for name, values in files.items():
            assert sorted(np.frombuffer(archive.read(name), values.dtype)) == sorted(values), name


@pytest.mark.parametrize("tolerance", [0.0005, 0.3])
def test_tolerance_is_kept(tmp_path, tolerance):
    path = write(tmp_path / "walks.tck", random_walks(60))
    reader = simple.TractogramReader(FileName=path, Tolerance=tolerance)
    assert_same_fibers(tractogram_of(reader), read_tractogram(path), tolerance)


@pytest.mark.parametrize("name", ["wälks 1.TCK", "walks.Trk", "walks.trk.gz", "a.Tck.gz"])
def test_any_letter_case_opens(tmp_path, name):
    plain = tmp_path / ("plain.tck" if ".tck" in name.lower() else "plain.trk")
    write(plain, random_walks(5))
    pack = gzip.compress if name.endswith("gz") else bytes
    (tmp_path / name).write_bytes(pack(plain.read_bytes()))
    assert output_of(simple.OpenDataFile(str(tmp_path / name))).GetNumberOfCells() == 5


@pytest.mark.parametrize("extension", ["tck", "fbl"])
def test_pieces_add_up_to_the_whole(tmp_path, extension):
    path = str(tmp_path / f"pieces.{extension}")
    walks = write(tmp_path / "walks.tck", random_walks(50))
    simple.SaveData(path, simple.TractogramReader(FileName=walks))
    reader = simple.TractogramReader(FileName=path)
    whole = tractogram_of(reader)
    algorithm = reader.GetClientSideObject()
    ids, points = [], []
    for piece in range(3):
        algorithm.UpdatePiece(piece, 3, 0)
        data = algorithm.GetOutputDataObject(0)
        assert data.GetNumberOfCells() in (16, 17)
        ids += list(arrays_of(data.GetCellData())["FiberId"])
        points += [data.GetPoint(index) for index in range(data.GetNumberOfPoints())]
    assert ids == list(range(50))
    np.testing.assert_array_equal(points, whole.points)


def test_a_file_s_own_length_is_kept_under_another_name(tmp_path):
    stored = np.arange(4, dtype=np.float32).reshape(4, 1)
    path = write(tmp_path / "in.trk", random_walks(4), data_per_streamline={"Length": stored})
    reader = simple.TractogramReader(FileName=path)
    arrays = tractogram_of(reader).fiber_arrays
    np.testing.assert_array_equal(arrays["StoredLength"], stored.ravel())
    np.testing.assert_allclose(arrays["Length"], read_tractogram(path).lengths(), rtol=1e-5)
    simple.SaveData(str(tmp_path / "out.trk"), reader)
    np.testing.assert_equal(read_tractogram(tmp_path / "out.trk").fiber_arrays, {"Length": stored})


@pytest.mark.parametrize("name", ["a.tck", "a.trk", "a.trx", "a.fbl", "a.txt", "missing.tck"])
def test_a_bad_file_gives_one_error_and_no_fibers(tmp_path, messages, name):
    if name != "missing.tck":
        (tmp_path / name).write_bytes(b"This is no tractogram.\n" * 100)
    reader = simple.TractogramReader(FileName=write(tmp_path / "good.tck", random_walks(3)))
    assert output_of(reader).GetNumberOfCells() == 3
    reader.FileName = str(tmp_path / name)
    assert output_of(reader).GetNumberOfCells() == 0
    view = simple.CreateRenderView()
    simple.Show(reader, view)
    simple.Render(view)
    messages.take_one("ERROR", tmp_path / name)


def test_relative_names_keep_their_files(tmp_path, monkeypatch):
    for subject in (1, 2):
        (tmp_path / f"s{subject}").mkdir()
        monkeypatch.chdir(tmp_path / f"s{subject}")
        write("a.tck", random_walks(3, seed=subject))
        np.savetxt("w.txt", [subject] * 3)
    monkeypatch.chdir("../s1")
    reader = simple.TractogramReader(FileName="a.tck", ScalarFiles=["w.txt"])
    monkeypatch.chdir("../s2")
    assert list(tractogram_of(reader).fiber_arrays["w"]) == [1] * 3
    np.savetxt("more.txt", [7] * 3)
    reader.ScalarFiles = ["w.txt", "more.txt"]
    simple.SaveData("out.trx", reader)
    saved = read_tractogram("out.trx")
    assert_same_fibers(saved, read_tractogram("../s1/a.tck"))
    np.testing.assert_equal(saved.fiber_arrays, {"w": [[1]] * 3, "more": [[7]] * 3})
    write("../s1/a.tck", random_walks(3, seed=3))
    simple.ReloadFiles(reader)
    assert_same_fibers(tractogram_of(reader), read_tractogram("../s1/a.tck"), 0.02)


def test_a_file_that_is_replaced_before_apply_is_read_whole(tmp_path):
    path = write(tmp_path / "a.trk", random_walks(3))
    reader = simple.OpenDataFile(path)
    write(path, random_walks(5, seed=2))
    assert_same_fibers(tractogram_of(reader), read_tractogram(path), 0.02)


@pytest.mark.parametrize("extension", ["vtk", "vtp"])
def test_only_lines_that_state_their_space_open_as_fibers(tmp_path, extension):
    path, options = str(tmp_path / f"a.{extension}"), {"vtp": dict(DataMode="Binary"), "vtk": {}}
    reader = simple.TractogramReader(FileName=write(tmp_path / "a.tck", random_walks(4)))
    simple.SaveData(path, reader)
    opened = simple.OpenDataFile(path)
    assert opened.GetXMLName() == "FiberBundleReader"
    assert_same_fibers(tractogram_of(opened), read_tractogram(tmp_path / "a.tck"), 0.02)
    stock = {"vtk": "LegacyVTKFileReader", "vtp": "XMLPolyDataReader"}[extension]
    for source in (simple.Sphere(), simple.Line(), simple.DecodeFibers(Input=reader)):
        simple.SaveData(path, source, **options[extension])
        assert simple.OpenDataFile(path).GetXMLName() == stock
    if extension == "vtk":
        simple.SaveData(path, simple.Sphere())
        model = tmp_path / "model.vtk"
        model.write_bytes(Path(path).read_bytes().replace(b"vtk output", b"SPACE=LPS"))
        assert simple.OpenDataFile(str(model)).GetXMLName() == stock


def test_unit_and_space_pass_through_decoding_and_compressing(tmp_path):
    def space_of(source):
        fields = output_of(source).GetFieldData()
        return [fields.HasArray(name) and fields.GetAbstractArray(name).GetValue(0)
                for name in ("Unit", "Space")]

    reader = simple.TractogramReader(FileName=write(tmp_path / "a.tck", random_walks(4)))
    lines = simple.DecodeFibers(Input=reader)
    for source in (reader, lines, simple.CompressFibers(Input=lines),
                   simple.FiberPhantom(NumberOfFibers=1)):
        assert space_of(source) == ["millimeter", "RAS"]
    assert space_of(simple.CompressFibers(Input=simple.Line())) == [False, False]


def test_a_growing_tck_gives_its_whole_fibers(tmp_path, messages):
    path = tmp_path / "growing.tck"
    write(path, random_walks(6))
    path.write_bytes(path.read_bytes()[:-30])
    assert output_of(simple.TractogramReader(FileName=str(path))).GetNumberOfCells() == 5
    messages.take_one("Warning", path)


def test_progress_is_reported_and_an_abort_leaves_nothing():
    phantom = simple.FiberPhantom(NumberOfFibers=20000)
    algorithm = phantom.GetClientSideObject()
    shares = []

    def watch(*_):
        shares.append(algorithm.GetProgress())
        algorithm.SetAbortExecute(shares[-1] > 0.2)

    algorithm.AddObserver("ProgressEvent", watch)
    algorithm.Update()
    assert algorithm.GetOutputDataObject(0).GetNumberOfCells() == 0
    assert 0.2 < max(share for share in shares if share < 1) < 0.3
