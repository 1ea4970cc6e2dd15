"""Compares what `tomotract` reads and writes with nibabel, NumPy and MRtrix."""

import re
import subprocess
import zipfile

import pytest

from command_line import GOLDEN, convert, info, random_walks, run, save_tck
from fbl_reader import FblFile
from reference_readers import (INVALID_SAMPLES, assert_same_data, assert_same_fibers,
                               read_tractogram, valid_tractograms)

# A few units in the last place of a float32 at 200 mm.
ROUNDING_MM = 1e-4


def for_each_sample(sample_data, check):
    paths = valid_tractograms(sample_data)
    assert {path.suffix for path in paths} == {".tck", ".trk", ".trx"}
    for path in paths:
        print("Checking", path.name)
        check(path, read_tractogram(path))


@pytest.mark.parametrize("extension", [".tck", ".trk", ".trk.gz", ".trx"])
def test_samples_survive_plain_formats(sample_data, tmp_path, extension):
    def check(path, expected):
        actual = read_tractogram(convert(path, tmp_path / f"out{extension}"))
        is_exact = path.suffix != ".trk" and not extension.startswith(".trk")
        assert_same_fibers(actual, expected, 0 if is_exact else ROUNDING_MM)
        if extension == ".trx" or (extension != ".tck" and path.suffix == ".trk"):
            assert_same_data(actual, expected)

    for_each_sample(sample_data, check)


def test_samples_survive_fbl(sample_data, tmp_path):
    def check(path, expected):
        fbl = convert(path, tmp_path / "out.fbl")
        specified = FblFile(fbl).tractogram
        assert_same_fibers(specified, expected, 0.02)
        assert_same_data(specified, expected)
        decoded = read_tractogram(convert(fbl, tmp_path / "back.trx"))
        assert_same_fibers(decoded, specified)
        assert_same_data(decoded, expected)

    for_each_sample(sample_data, check)


def test_info_describes_the_samples(sample_data):
    def check(path, expected):
        report = info(path)
        assert report["format"] == path.suffix[1:]
        assert (report["fibers"], report["points"]) == (len(expected.counts), len(expected.points))
        assert report["tolerance"] is None
        for kind in ("fiber_arrays", "point_arrays"):
            assert {array["name"]: array["components"] for array in report[kind]} == {
                name: values.shape[1] for name, values in getattr(expected, kind).items()}
        assert {group["name"]: group["fibers"] for group in report["groups"]} == {
            name: len(members) for name, members in expected.groups.items()}
        if len(expected.points) == 0:
            assert report["bounds"] is report["mean_step"] is None
            return
        assert report["bounds"]["min"] == pytest.approx(expected.points.min(0), abs=ROUNDING_MM)
        assert report["bounds"]["max"] == pytest.approx(expected.points.max(0), abs=ROUNDING_MM)
        assert report["mean_length"] == pytest.approx(expected.lengths().mean(), rel=1e-5)

    for_each_sample(sample_data, check)


@pytest.mark.parametrize("name", INVALID_SAMPLES)
def test_invalid_samples_are_refused(sample_data, tmp_path, name):
    path = sample_data / "tracts" / "edge" / name
    assert path.is_file()
    result = run("convert", path, tmp_path / "out.fbl")
    assert result.returncode == 1
    assert result.stderr.startswith(f"tomotract: error: {path}: ")
    assert list(tmp_path.iterdir()) == []


def test_mrtrix_reads_what_we_write(tmp_path):
    original = save_tck(random_walks(50, 100), tmp_path / "original.tck")
    ours = convert(convert(original, tmp_path / "a.fbl"), tmp_path / "ours.tck")
    listing = subprocess.check_output(["tckinfo", "-quiet", "-count", ours], text=True)
    assert re.findall(r"count(?: in file)?: +0*(\d+)", listing) == ["50", "50"]
    subprocess.check_call(["tckedit", "-quiet", ours, tmp_path / "copy.tck"])
    assert_same_fibers(read_tractogram(tmp_path / "copy.tck"), read_tractogram(original), 0.02)
    assert info(tmp_path / "copy.tck")["points"] == 5000


def test_a_trx_folder_opens_by_its_name_or_its_header(tmp_path):
    archive = convert(GOLDEN, tmp_path / "a.trx")
    folder = tmp_path / "unpacked"
    with zipfile.ZipFile(archive) as entries:
        entries.extractall(folder)
    assert info(folder)["points"] == 129
    assert info(folder) == info(f"{folder}/") == info(folder / "header.json")
    assert run("info", "header.json", cwd=folder).stdout == run("info", folder).stdout


def test_names_may_have_any_case_spaces_and_accents(tmp_path):
    original = path = save_tck(random_walks(5, 30), tmp_path / "original.tck")
    for extension in (".TRK.GZ", ".Trx", ".FBL", ".tRk", ".TCK"):
        path = convert(path, tmp_path / f"cerveau d'été{extension}")
    actual = read_tractogram(path.rename(tmp_path / "last.tck"))
    assert_same_fibers(actual, read_tractogram(original), 0.02)


def test_a_file_converts_onto_itself(tmp_path):
    path = convert(GOLDEN, tmp_path / "a.fbl")
    assert convert(path, path).read_bytes() == GOLDEN.read_bytes()


def test_info_describes_a_fbl():
    report = info(GOLDEN)
    golden = FblFile(GOLDEN).tractogram
    length = golden.lengths().sum()
    assert report.pop("bounds") == {"min": pytest.approx(golden.points.min(0)),
                                    "max": pytest.approx(golden.points.max(0))}
    assert report == {
        "format": "fbl", "fibers": 7, "points": 129, "tolerance": 0.02,
        "mean_length": pytest.approx(length / 7, rel=1e-3),
        "mean_step": pytest.approx(length / 123, rel=1e-3),
        "reference_space": {"dimensions": [91, 109, 73], "spacing": [2, 2, 2.5],
                            "voxel_to_world": golden.voxel_to_world.tolist()},
        "fiber_arrays": [{"name": "weight", "type": "float64", "components": 1}],
        "point_arrays": [{"name": "place", "type": "uint16", "components": 2}],
        "groups": [{"name": "helices", "fibers": 2,
                    "arrays": [{"name": "color", "type": "uint8", "components": 3}]},
                   {"name": "fünf", "fibers": 3, "arrays": []}],
        "properties": [{"name": "method", "value": "by formula"},
                       {"name": "roi", "value": "a"}, {"name": "roi", "value": "b"}],
    }
    lines = [" ".join(line.split()) for line in run("info", GOLDEN).stdout.splitlines()]
    assert {"fibers: 7", "tolerance: 0.02", "spacing: 2 2 2.5", "fünf: fibers 3",
            "point arrays: place: uint16, components 2"} <= set(lines)
