import nibabel
import numpy as np
import pytest
from paraview import simple

from measuring import cell_arrays, mrtrix, point_arrays, save_fibers
from paraview_helpers import arrays_of, output_of, random_walks
from reference_readers import read_tractogram

pytestmark = pytest.mark.usefixtures("messages")


@pytest.fixture
def folder(tmp_path):
    """Twenty fibers, and what MRtrix makes of an image whose value is x."""
    save_fibers(tmp_path / "plain.tck", random_walks(20))
    mrtrix("tckedit", tmp_path / "plain.tck", tmp_path / "walks.tck")
    affine = np.diag([200.0, 200, 200, 1])
    affine[:3, 3] = -100
    ramp = np.float32([-100, 100]).reshape(2, 1, 1) * np.ones((2, 2, 2), np.float32)
    nibabel.save(nibabel.Nifti1Image(ramp, affine), tmp_path / "x.nii")
    sample = ["tcksample", tmp_path / "walks.tck", tmp_path / "x.nii"]
    mrtrix(*sample, tmp_path / "x.tsf")
    mrtrix(*sample, tmp_path / "right.txt", "-stat_tck", "max")
    return tmp_path


def read(folder, *names, tracks="walks.tck"):
    return simple.TractogramReader(
        FileName=str(folder / tracks), ScalarFiles=[str(folder / name) for name in names])


@pytest.mark.parametrize("tracks", ["walks.tck", "walks.fbl"])
def test_files_of_mrtrix_whole_and_in_pieces(folder, tracks):
    simple.SaveData(str(folder / "walks.fbl"), read(folder))
    expected = read_tractogram(folder / "walks.tck")
    algorithm = read(folder, "x.tsf", "right.txt", tracks=tracks).GetClientSideObject()
    for count in (1, 3, 25):
        xs, rights = [], []
        for piece in range(count):
            algorithm.UpdatePiece(piece, count, 0)
            data = algorithm.GetOutputDataObject(0)
            xs += list(arrays_of(data.GetPointData())["x"])
            rights += list(arrays_of(data.GetCellData())["right"])
        np.testing.assert_allclose(xs, expected.points[:, 0], atol=1e-3)
        np.testing.assert_allclose(rights, [fiber[:, 0].max() for fiber in expected.fibers()],
                                   atol=1e-3)


def test_columns_are_components_and_equal_names_are_numbered(folder):
    table = np.arange(40).reshape(20, 2) / 8
    np.savetxt(folder / "right.csv", table, delimiter=",", header="FA,MD", comments="")
    reader = read(folder, "right.txt", "right.csv")
    np.testing.assert_array_equal(cell_arrays(reader)["right_2"], table)
    assert output_of(reader).GetCellData().GetArray("right_2").GetComponentName(1) == "MD"
    simple.SaveData(str(folder / "all.trx"), reader)
    saved = read_tractogram(folder / "all.trx").fiber_arrays
    np.testing.assert_array_equal(saved["right_2"], table)


@pytest.mark.parametrize("heading, names", [
    ("length,FA\nmm,-", ["length", "FA"]),
    ("length,FA\nmm,", ["length", "FA"]),
    ("length,MD\n,mm²/s", ["length", "MD"]),
    ("Subject 1\nlength,time\n(voxels),[h]", ["length", "time"]),
    ("Subject,1\n,,\nlength,FA", ["length", "FA"]),
    ("mean FA,length in mm", ["mean FA", "length in mm"]),
    (",count", ["Unnamed", "count"]),
    ('"","count"', ["Unnamed", "count"]),
])
def test_a_heading_names_the_components(tmp_path, heading, names):
    save_fibers(tmp_path / "walks.tck", random_walks(3))
    for delimiter in ",;":
        text = (heading + "\n0,5\n1,6\n2,7\n").replace(",", delimiter)
        (tmp_path / "table.csv").write_text(text, encoding="utf-8")
        reader = read(tmp_path, "table.csv")
        assert cell_arrays(reader)["table"].tolist() == [[0, 5], [1, 6], [2, 7]]
        array = output_of(reader).GetCellData().GetArray("table")
        assert [array.GetComponentName(index) for index in range(2)] == names


def test_a_state_keeps_its_files_when_the_working_folder_has_changed(tmp_path, monkeypatch):
    def weights_in(state):
        simple.Delete(simple.FindSource("fibers"))
        simple.LoadState(state)
        return cell_arrays(simple.FindSource("fibers"))["w"].tolist()

    for count in (2, 3):
        (tmp_path / str(count)).mkdir()
        monkeypatch.chdir(tmp_path / str(count))
        save_fibers("a.tck", random_walks(count))
        np.savetxt("w.txt", [count] * count)
    simple.TractogramReader(registrationName="fibers", FileName="a.tck", ScalarFiles=["w.txt"])
    simple.SaveState(str(tmp_path / "movable.pvsm"))
    monkeypatch.chdir(tmp_path / "2")
    simple.SaveState(str(tmp_path / "held.pvsm"))
    assert weights_in(str(tmp_path / "held.pvsm")) == [3, 3, 3]
    assert weights_in(str(tmp_path / "movable.pvsm")) == [2, 2]


def test_a_bad_file_gives_one_error_and_the_rest_loads(folder, messages):
    np.savetxt(folder / "short.txt", np.ones(19))
    mrtrix("tckedit", folder / "walks.tck", folder / "few.tck", "-number", 7)
    mrtrix("tcksample", folder / "few.tck", folder / "x.nii", folder / "few.tsf")
    for name, words in [("short.txt", ["19 values", "20 fibers"]), ("missing.txt", []),
                        ("few.tsf", ["7 fibers", "has 20"]), ("x.nii", ["not text"])]:
        reader = read(folder, name, "right.txt")
        assert sorted(cell_arrays(reader)) == ["FiberId", "Length", "right"]
        assert output_of(reader).GetNumberOfCells() == 20 and not point_arrays(reader)
        messages.take_one("ERROR", folder / name, *words)
    reader = read(folder, "short.txt")
    reader.GetClientSideObject().UpdatePiece(0, 2, 0)
    messages.take_one("ERROR", "19 values", "20 fibers")


def test_another_timestamp_gives_a_warning(folder, messages):
    mrtrix("tckedit", folder / "plain.tck", folder / "twin.tck")
    assert "x" in point_arrays(read(folder, "x.tsf", tracks="twin.tck"))
    messages.take_one("Warning", "x.tsf", "timestamp")


def test_only_other_changes_read_the_fibers_again(folder, messages):
    reader = read(folder, "x.tsf")
    output_of(reader)
    (folder / "walks.tck").unlink()
    reader.ScalarFiles = [str(folder / "right.txt")]
    assert len(cell_arrays(reader)["right"]) == 20 and not point_arrays(reader)
    reader.ScalarFiles = []
    assert sorted(cell_arrays(reader)) == ["FiberId", "Length"]
    reader.Tolerance = 0.1
    reader.ScalarFiles = [str(folder / "x.tsf")]
    assert output_of(reader).GetNumberOfCells() == 0
    messages.take_one("ERROR", "walks.tck")


def test_a_state_file_keeps_them(folder):
    simple.RenameSource("Walks", read(folder, "x.tsf", "right.txt"))
    simple.SaveState(str(folder / "state.pvsm"))
    simple.Delete(simple.FindSource("Walks"))
    simple.LoadState(str(folder / "state.pvsm"))
    reader = simple.FindSource("Walks")
    assert "x" in point_arrays(reader) and "right" in cell_arrays(reader)
