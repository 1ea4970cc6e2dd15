"""The fibers of Slicer and DSI Studio, and the oddities of TRX and TrackVis."""

import gzip
import json
import struct
import subprocess
import zipfile

import nibabel
import numpy as np
import pytest
from scipy.spatial.transform import Rotation
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkCellArray
from vtkmodules.vtkIOLegacy import vtkPolyDataReader
from vtkmodules.vtkIOXML import vtkXMLPolyDataReader

import foreign_fibers as foreign
from command_line import convert, info, random_walks, run, save_tck
from reference_readers import assert_same_data, assert_same_fibers, read_tractogram

FIBERS = [fiber[:size].astype("f4")
          for fiber, size in zip(random_walks(5, 70, step=1), (70, 2, 31, 9, 40))]
TURN = np.float32([-1, -1, 1])


def read(path, *words):
    """By way of a .trx. It must warn if there are `words`, and else not."""
    result = run("convert", path, path.with_name("read.trx"))
    assert result.returncode == 0 and bool(result.stderr) == bool(words), result.stderr
    assert all(word in result.stderr for word in words), result.stderr
    return read_tractogram(path.with_name("read.trx"))


def assert_is_the_bundle(actual, fibers):
    np.testing.assert_array_equal(actual.counts, [len(fiber) for fiber in fibers])
    np.testing.assert_allclose(actual.points, np.concatenate(fibers), 1e-5)
    assert actual.point_arrays.keys() == foreign.arrays_of(fibers).keys()
    for name, values in foreign.arrays_of(fibers).items():
        np.testing.assert_allclose(actual.point_arrays[name], values, 1e-5)
    np.testing.assert_equal(actual.fiber_arrays, {
        "größe": np.arange(5)[:, None] - 2**40, "Color": [[0, 7, 255]] * 5})


@pytest.mark.parametrize("version", [42, 51])
@pytest.mark.parametrize("binary", [False, True])
def test_a_vtk_is_read_in_the_space_that_it_states(tmp_path, version, binary):
    for space, turn in (("RAS", 1), ("LPS", TURN)):
        path = foreign.save_legacy(tmp_path / "a.vtk", foreign.bundle([f * turn for f in FIBERS]),
                                   f"3D Slicer output. SPACE={space}", version, binary)
        assert_is_the_bundle(read(path), FIBERS)


@pytest.mark.parametrize("settings", foreign.XML_SETTINGS)
def test_a_vtp_is_read_in_the_space_that_it_states(tmp_path, settings):
    data = foreign.bundle([fiber * TURN for fiber in FIBERS], "LPS")
    assert_is_the_bundle(read(foreign.save_xml(tmp_path / "a.vtp", data, **settings)), FIBERS)


def test_tensors_that_slicer_left_in_ras_stay_so(tmp_path):
    data = foreign.bundle([fiber * TURN for fiber in FIBERS], "LPS")
    data.GetPointData().SetTensors(foreign.bundle(FIBERS).GetPointData().GetTensors())
    assert_is_the_bundle(read(foreign.save_xml(tmp_path / "a.vtp", data), "RAS already"), FIBERS)


def test_other_cells_and_no_space_are_warned_of_and_a_unit_is_converted(tmp_path):
    data = foreign.bundle(FIBERS)
    data.SetVerts(vtkCellArray())
    data.GetVerts().InsertNextCell(1, [3])
    data.GetCellData().Initialize()
    data.GetCellData().AddArray(foreign.named("Cell", np.arange(6)))
    data.GetFieldData().AddArray(foreign.text_array("Unit", "micrometer"))
    for path in (foreign.save_xml(tmp_path / "a.vtp", data),
                 foreign.save_legacy(tmp_path / "a.vtk", data, "lines")):
        actual = read(path, "assuming RAS", "not lines (1)")
        np.testing.assert_allclose(actual.points, np.concatenate(FIBERS) / 1000, 1e-6)
        assert list(actual.fiber_arrays["Cell"].ravel()) == [1, 2, 3, 4, 5]


@pytest.mark.parametrize("old, new, cause", [
    ("LINES 1 3", "POLYGONS 1 3", "no fibers"), ("POLYDATA", "STRUCTURED_POINTS", "no fibers"),
    ("2 0 1", "2 0 2", "point that the file lacks"), ("2 0 1", "9 0 1", "do not add up"),
    ("POINTS 2", "POINTS 9999999999", "no room"), ("4 5 6", "4 5 nan", "finite"),
    ("4 5 6", "4 5,5 6", '"5,5"'), ("RAS", "IJK", '"IJK"'), ("7 8", "7", "ends inside"),
    ("POINT_DATA 2", "CELL_DATA 2", "2 tuples, not 1")])
def test_a_bad_vtk_is_refused_with_its_cause(tmp_path, old, new, cause):
    text = ("# vtk DataFile Version 3.0\nSPACE=RAS\nASCII\nDATASET POLYDATA\nPOINTS 2 float\n"
            "1 2 3 4 5 6\nLINES 1 3\n2 0 1\nPOINT_DATA 2\nSCALARS a int\nLOOKUP_TABLE b\n7 8\n")
    (tmp_path / "a.vtk").write_text(text.replace(old, new))
    result = run("info", tmp_path / "a.vtk")
    assert result.returncode == 1 and "a.vtk" in result.stderr and cause in result.stderr


def read_with_vtk(path):
    reader = vtkPolyDataReader() if path.suffix == ".vtk" else vtkXMLPolyDataReader()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


@pytest.mark.parametrize("extension", ["vtk", "vtp"])
def test_vtk_reads_what_we_write(tmp_path, extension):
    source = foreign.save_xml(tmp_path / "in.vtp", foreign.bundle(FIBERS, "RAS"))
    data = read_with_vtk(convert(source, tmp_path / f"out.{extension}"))
    order = vtk_to_numpy(data.GetLines().GetConnectivityArray())
    np.testing.assert_array_equal(vtk_to_numpy(data.GetPoints().GetData())[order],
                                  np.concatenate(FIBERS))
    assert list(np.diff(vtk_to_numpy(data.GetLines().GetOffsetsArray()))) == [70, 2, 31, 9, 40]
    for name, values in foreign.arrays_of(FIBERS).items():
        np.testing.assert_array_equal(
            vtk_to_numpy(data.GetPointData().GetArray(name))[order], values.squeeze())
    assert data.GetPointData().GetTensors().GetName() == "Tensors_"
    assert list(vtk_to_numpy(data.GetCellData().GetArray("größe")) + 2**40) == [0, 1, 2, 3, 4]
    assert_is_the_bundle(read(tmp_path / f"out.{extension}"), FIBERS)


def test_mrtrix_and_we_read_each_other_s_vtk(tmp_path):
    tck = save_tck(FIBERS, tmp_path / "a.tck")
    for pair in ((convert(tck, tmp_path / "ours.vtk"), "back.tck"), (tck, "theirs.vtk")):
        subprocess.run(["tckconvert", "-quiet", *pair], cwd=tmp_path, check=True)
    assert_same_fibers(read_tractogram(tmp_path / "back.tck"), read_tractogram(tck))
    assert_same_fibers(read(tmp_path / "theirs.vtk", "assuming RAS"), read_tractogram(tck), 1e-3)


def test_the_sample_of_ukf(sample_data, tmp_path):
    path = sample_data / "tracts/ukf_seeds_tc.vtk"
    actual, data = read_tractogram(convert(path, tmp_path / "a.trx")), read_with_vtk(path)
    order = vtk_to_numpy(data.GetLines().GetConnectivityArray())
    assert len(actual.counts) == 98 and len(actual.point_arrays) == 2
    np.testing.assert_array_equal(actual.points, vtk_to_numpy(data.GetPoints().GetData())[order])
    for name, values in actual.point_arrays.items():
        np.testing.assert_array_equal(
            values.ravel(), vtk_to_numpy(data.GetPointData().GetArray(name))[order])


def test_the_sample_of_dsi_studio_ends_in_the_right_thalamus(sample_data, tmp_path):
    actual = read_tractogram(convert(sample_data / "tracts/mni/TR_S_R.tt.gz", tmp_path / "a.trk"))
    assert (len(actual.counts), len(actual.points)) == (1159, 143324)
    atlas = nibabel.load(sample_data / "brain/atlas/aal.nii.gz")
    label = json.loads((sample_data / "brain/atlas/aal.json").read_text())["labels"].index(
        "Thalamus_R")
    ends = np.concatenate([fiber[[0, -1]] for fiber in actual.fibers()])
    voxels = np.round(nibabel.affines.apply_affine(np.linalg.inv(atlas.affine), ends)).astype(int)
    assert (np.asarray(atlas.dataobj)[tuple(voxels.T)] == label).sum() == 1149


def test_a_tiny_track_is_placed_by_its_affine_or_else_its_grid(tmp_path):
    path, voxels = tmp_path / "a.tt.gz", np.round(32 * np.concatenate(FIBERS)) / 32
    affine = np.float32([[0, -2, 0, 7], [1, 0, 0, 8], [0, 0.5, 3, 9], [0, 0, 0, 1]])
    content = foreign.tiny_track(FIBERS, trans_to_mni=affine, cluster=np.uint16([0, 0, 1, 1, 5]))
    path.write_bytes(gzip.compress(content))
    actual = read(path)
    np.testing.assert_array_equal(actual.points, nibabel.affines.apply_affine(affine, voxels))
    assert list(actual.fiber_arrays["cluster"].ravel()) == [0, 0, 1, 1, 5]
    path.write_bytes(gzip.compress(foreign.tiny_track(FIBERS)))
    np.testing.assert_array_equal(read(path, "LPS").points, voxels * [-1, -2, 3] + [9, 38, 0])
    for bad, cause in ((content[:300], "truncated"), (b"text" * 9, "not a .tt.gz"),
                       (foreign.tiny_track(FIBERS, cluster=np.uint16([1])), "clusters")):
        path.write_bytes(gzip.compress(bad))
        assert cause in run("info", path).stderr


def strongest_first(affine):
    left, order = affine[:3, :3].copy(), [""] * 3
    for column in np.argsort(-abs(left).max(axis=0)):
        row = abs(left[:, column]).argmax()
        order[column] = ("LPI", "RAS")[int(left[row, column] > 0)][row]
        left[row] = 0
    return "".join(order)


def test_a_steep_trk_is_right_by_either_rule_of_nibabel(tmp_path):
    affines = [nibabel.affines.from_matvec(2 * turn, [-90, 5, 7])
               for turn in Rotation.random(60, random_state=1).as_matrix()]
    voxels, path, disputed = np.array([[10, 20, 30], [11, 22, 33.]]), tmp_path / "a.trk", 0
    for affine in affines:
        left, by_index = affine[:3, :3].copy(), ""
        for column in left.T:
            row = abs(column).argmax()
            by_index += ("LPI", "RAS")[int(column[row] > 0)][row]
            left[row] = 0
        if by_index == strongest_first(affine):
            continue
        disputed += 1
        for order in (by_index, strongest_first(affine)):
            header = nibabel.streamlines.TrkFile._default_structarr()
            for key, value in dict(voxel_to_rasmm=affine, voxel_sizes=2, dimensions=(96, 80, 60),
                                   voxel_order=order, nb_streamlines=1).items():
                header[key] = value
            path.write_bytes(header.tobytes() + struct.pack("<i6f", 2, *(2 * voxels.ravel() + 1)))
            copy = read_tractogram(convert(path, tmp_path / "b.trk"))
            np.testing.assert_allclose(copy.points, nibabel.affines.apply_affine(affine, voxels),
                                       atol=1e-4)
            assert strongest_first(copy.voxel_to_world) == "".join(
                nibabel.aff2axcodes(copy.voxel_to_world))
    assert disputed >= 2


def entries_of(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_a_trx_keeps_its_keys_files_and_types_also_through_fbl(tmp_path):
    entries = entries_of(convert(save_tck(FIBERS, tmp_path / "a.tck"), tmp_path / "a.trx"))
    header = json.loads(entries.pop("header.json")) | dict(
        seeds=3, text="3", tracking={"step": [0.5, None, True]}, big=2**63)
    entries |= {"dps/keep.bit": bytes([1, 0, 1, 1, 0]), "dps/keep.json": '{"1": "é"}'.encode(),
                "dps/fa.float16": np.float16([0.1] * 5).tobytes(), "notes.json": b"[]"}
    with zipfile.ZipFile(tmp_path / "a.trx", "w") as archive:
        for name, content in (entries | {"header.json": json.dumps(header)}).items():
            archive.writestr(name, content)
    del entries["positions.3.float32"]
    for source in (tmp_path / "a.trx", convert(tmp_path / "a.trx", tmp_path / "a.fbl")):
        copy = entries_of(convert(source, tmp_path / "b.trx"))
        assert json.loads(copy["header.json"]) == header
        assert entries.items() <= copy.items() and len(copy) == len(entries) + 2
    assert '"dps/keep.json", "notes.json"' in run("convert", source, tmp_path / "b.tck").stderr
    assert not any("trx:" in entry["name"] for entry in info(tmp_path / "b.tck")["properties"])


def test_the_sample_of_float16_stays_so(sample_data, tmp_path):
    path = sample_data / "tracts/small.trx"
    copy = convert(path, tmp_path / "a.trx")
    halves = {name: content for name, content in entries_of(path).items() if "float16" in name}
    assert len(halves) == 5 and halves.items() <= entries_of(copy).items()
    assert_same_data(read_tractogram(copy), read_tractogram(path))
