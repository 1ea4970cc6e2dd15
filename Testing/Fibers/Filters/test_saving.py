import shutil
import subprocess

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonCore import vtkStringArray

from paraview_helpers import output_of, polylines, random_walks, tractogram_of
from reference_readers import (Tractogram, assert_same_data, assert_same_fibers, read_tractogram,
                               valid_tractograms)

pytestmark = pytest.mark.usefixtures("messages")


def saved(path, source, **options):
    simple.SaveData(str(path), source, **options)
    return path


@pytest.fixture
def walks(tmp_path):
    return saved(tmp_path / "walks.tck", polylines(random_walks(30)))


@pytest.mark.parametrize("extension", ["tck", "trk", "trx"])
def test_a_file_is_saved_with_its_original_points(sample_data, tmp_path, messages, extension):
    for path in valid_tractograms(sample_data):
        result = saved(tmp_path / f"out.{extension}", simple.TractogramReader(FileName=str(path)))
        assert_same_fibers(read_tractogram(result), read_tractogram(path), 1e-4)
        assert not [text for text in messages.take() if "ERROR" in text or "decoded" in text]


@pytest.mark.parametrize("extension", ["FBL", "TCK", "TRK", "TRX"])
def test_an_extension_may_be_in_capitals(walks, tmp_path, extension):
    path = saved(tmp_path / f"out.{extension}", simple.OpenDataFile(str(walks)))
    assert output_of(simple.OpenDataFile(str(path))).GetNumberOfCells() == 30


@pytest.mark.parametrize("name", ["small.trx", "dpsv.trx", "edge/complex.trk"])
def test_arrays_groups_and_space_survive_fbl(sample_data, tmp_path, name):
    path = sample_data / "tracts" / name
    fbl = saved(tmp_path / "kept.fbl", simple.TractogramReader(FileName=str(path)))
    result = read_tractogram(saved(tmp_path / "back.trx", simple.OpenDataFile(str(fbl))))
    assert_same_fibers(result, read_tractogram(path), 0.02)
    assert_same_data(result, read_tractogram(path))


def test_groups_follow_their_fibers_through_a_stock_filter(sample_data, tmp_path):
    path = sample_data / "tracts" / "small.trx"
    part = simple.Threshold(Input=simple.OpenDataFile(str(path)), Scalars=["CELLS", "FiberId"],
                            LowerThreshold=100, UpperThreshold=499)
    result = read_tractogram(saved(tmp_path / "part.trx", part))
    expected = {name: ids[(ids >= 100) & (ids < 500)] - 100
                for name, ids in read_tractogram(path).groups.items()}
    assert sum(map(len, expected.values())) > 0
    np.testing.assert_equal(result.groups, expected)


@pytest.mark.parametrize("fate", ["removed", "replaced", "nudged"])
def test_a_lost_source_gives_decoded_points_and_a_warning(walks, tmp_path, messages, fate):
    expected = read_tractogram(walks)
    reader = simple.TractogramReader(FileName=str(walks))
    reader.UpdatePipeline()
    if fate == "removed":
        walks.unlink()
    elif fate == "replaced":
        saved(walks, polylines(random_walks(30, seed=2)))
    else:
        fibers = expected.fibers()
        saved(walks, polylines(fibers[:-1] + [fibers[-1] + 1e-3]))
    assert_same_fibers(read_tractogram(saved(tmp_path / "out.tck", reader)), expected, 0.02)
    messages.take_one("Warning", "decoded points", "0.02", walks)


def test_saving_over_the_source_changes_no_point(walks):
    expected = read_tractogram(walks)
    saved(walks, simple.TractogramReader(FileName=str(walks)))
    assert_same_fibers(read_tractogram(walks), expected)


def test_polylines_are_saved_with_their_arrays(tmp_path, messages):
    fibers = [fiber.astype(np.float32) for fiber in random_walks(9)]
    points = np.concatenate(fibers)
    expected = Tractogram(np.array([len(fiber) for fiber in fibers]), points,
                          {"Tag": np.arange(9, dtype=np.int16)[:, None]}, {"Twice": 2 * points})
    source = polylines(fibers, expected.fiber_arrays, expected.point_arrays)
    names = vtkStringArray()
    names.SetName("Names")
    names.SetNumberOfValues(9)
    output_of(source).GetCellData().AddArray(names)

    result = read_tractogram(saved(tmp_path / "lines.trx", source))
    messages.take_one("Warning", "Names")
    assert_same_fibers(result, expected)
    assert_same_data(result, expected)

    fbl = saved(tmp_path / "lines.fbl", source, Tolerance=0.001)
    messages.take_one("Warning", "Names")
    assert_same_fibers(tractogram_of(simple.OpenDataFile(str(fbl))), expected, 0.001)


def test_mrtrix_reads_what_is_saved(walks):
    assert shutil.which("tckstats"), "MRtrix is not installed"
    output = subprocess.check_output(["tckstats", "-quiet", "-output", "mean", walks], text=True)
    assert float(output) == pytest.approx(read_tractogram(walks).lengths().mean(), rel=1e-4)


def test_a_failure_leaves_the_old_file(walks, tmp_path, messages):
    before = walks.read_bytes()
    saved(walks, polylines([[[0, 0, 0], [np.inf, 0, 0]]]))
    messages.take_one("ERROR", "not finite")
    assert walks.read_bytes() == before
    assert list(tmp_path.iterdir()) == [walks]
    saved(tmp_path / "nowhere" / "out.fbl", simple.FiberPhantom(NumberOfFibers=1))
    messages.take_one("ERROR", "nowhere")
