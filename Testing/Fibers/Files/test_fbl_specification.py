"""Holds the .fbl files that we write, and our decoder, to docs/formats.md."""

import numpy as np
import pytest

from command_line import GOLDEN, convert, random_walks, save_tck
from fbl_reader import FblFile
from reference_readers import assert_same_data, assert_same_fibers, read_tractogram


def test_the_golden_file_reads_as_specified(tmp_path):
    file = FblFile(GOLDEN)
    golden = file.tractogram
    assert file.tolerance == np.float32(0.02)
    assert file.properties == [("method", "by formula"), ("roi", "a"), ("roi", "b")]
    assert golden.counts == [90, 0, 1, 9, 7, 2, 20]
    assert golden.fibers()[2].tolist() == [[2, -10.25, 23]]
    assert golden.fiber_arrays["weight"].ravel().tolist() == [fiber / 4 for fiber in range(7)]
    assert golden.point_arrays["place"][-1].tolist() == [6, 19]
    assert golden.groups["fünf"].tolist() == [5, 3, 0]
    assert golden.group_values["helices"]["color"].tolist() == [255, 128, 0]
    assert golden.dimensions == (91, 109, 73)
    assert golden.voxel_to_world[:3, 3].tolist() == [90, -126, -72]

    ours = read_tractogram(convert(GOLDEN, tmp_path / "golden.trx"))
    golden.points = golden.points.astype(np.float32)
    assert_same_fibers(ours, golden)
    assert_same_data(ours, golden)


@pytest.mark.parametrize("tolerance", [1e-5, 0.002, 0.02, 1])
def test_the_specified_arithmetic_gives_our_bits(tmp_path, tolerance):
    loop = np.array([[0, 0, 0], [0.1, 0, 0], [0.1, 0.1, 0], [0, 0.1, 0], [0, 0, 0]])
    fibers = [loop, *random_walks(20, 150), *random_walks(20, 70, step=1, bend=0.3),
              *random_walks(20, 9, step=20, bend=1)]
    original = save_tck(fibers, tmp_path / "original.tck")
    fbl = convert(original, tmp_path / "a.fbl", "--tolerance", tolerance)
    file = FblFile(fbl)
    assert file.tolerance == np.float32(tolerance)
    assert_same_fibers(file.tractogram, read_tractogram(original), tolerance)
    assert_same_fibers(file.tractogram, read_tractogram(convert(fbl, tmp_path / "back.tck")))
    np.testing.assert_allclose(file.lengths, read_tractogram(original).lengths(), rtol=1e-5)


def test_smooth_fibers_take_a_ninth_of_the_room_and_move_little(tmp_path):
    original = save_tck(random_walks(700, 760, bend=0.01), tmp_path / "original.tck")
    fbl = convert(original, tmp_path / "a.fbl")
    assert 9 * fbl.stat().st_size <= original.stat().st_size
    moves = FblFile(fbl).tractogram.points - read_tractogram(original).points
    assert np.linalg.norm(moves, axis=1).mean() < 0.005
