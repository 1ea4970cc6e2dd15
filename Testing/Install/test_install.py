"""Installs the build in TOMOTRACT_TEST_BUILD, moves that, and uses it as an outsider would."""

import os
import shutil
import subprocess
from pathlib import Path

import nibabel
import numpy as np
import pytest
from pydicom.data import get_testdata_file

HERE = Path(__file__).parent


def attempt(*command, **settings):
    environment = {**os.environ, "PV_PLUGIN_PATH": "", **settings}
    return subprocess.run([*map(str, command)], capture_output=True, text=True, env=environment)


def succeed(*command, **settings):
    result = attempt(*command, **settings)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def rows(text):
    return [np.array(line.split(), float) for line in text.splitlines()]


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    folder = tmp_path_factory.mktemp("install")
    succeed("cmake", "--install", os.environ["TOMOTRACT_TEST_BUILD"], "--prefix", folder / "first")
    return (folder / "first").rename(folder / "moved here")


@pytest.fixture(scope="module")
def outside(prefix, tmp_path_factory):
    folder = tmp_path_factory.mktemp("outside")
    succeed("cmake", "-S", HERE / "Outside", "-B", folder, "-G", "Ninja",
            f"-DCMAKE_PREFIX_PATH={prefix}")
    succeed("cmake", "--build", folder)
    return folder / "outside"


@pytest.fixture(scope="module")
def volume(prefix, tmp_path_factory):
    folder = tmp_path_factory.mktemp("volume")
    values = np.random.default_rng(1).integers(-999, 999, (70, 20, 12), np.int16)
    matrix = np.array([[2, 0, 0, -5], [0, 3, 0, 7], [0, 0, 0.5, 1], [0, 0, 0, 1]])
    nibabel.save(nibabel.Nifti1Image(values, matrix), folder / "scan.nii")
    succeed(prefix / "bin/tomotract", "convert", folder / "scan.nii", folder / "scan.ome.zarr")
    return folder / "scan.ome.zarr", values, matrix


def test_only_the_stable_headers_are_installed(prefix):
    assert sorted(str(path.relative_to(prefix)) for path in prefix.rglob("*.h")) == [
        "include/Tomotract/OctreeFile.h", "include/Tomotract/TractogramFile.h"]
    assert not list(prefix.rglob("*.a"))
    assert (prefix / "share/doc/tomotract/Examples/show_tractogram.py").exists()


def test_the_library_exports_only_its_two_classes(prefix):
    symbols = succeed("nm", "--dynamic", "--defined-only", "--demangle",
                      *prefix.rglob("libtomotract.so"))
    assert {line.split("::")[1] for line in symbols.splitlines()} == {"OctreeFile",
                                                                      "TractogramFile"}


def test_nothing_installed_points_into_the_checkout(prefix):
    checkout = str(HERE.parents[1])
    for path in [*prefix.rglob("tomotract-dicom"), prefix / "bin/tomotract", *prefix.rglob("*.so")]:
        assert checkout not in succeed("readelf", "--dynamic", path)
    for path in prefix.rglob("*.cmake"):
        assert checkout not in path.read_text()


def test_a_later_version_is_not_found(prefix, tmp_path):
    (tmp_path / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.16)\nproject(Later CXX)\n"
        "find_package(Tomotract 99 REQUIRED)\n")
    result = attempt("cmake", "-S", tmp_path, "-B", tmp_path / "build", "-G", "Ninja",
                     f"-DCMAKE_PREFIX_PATH={prefix}")
    assert "considered but not accepted" in result.stderr


def test_fibers_are_those_that_nibabel_wrote(prefix, outside, tmp_path):
    random = np.random.default_rng(1)
    # More fibers than a batch holds.
    fibers = [random.normal(size=(1 + index % 2, 3)).astype("f4") for index in range(66000)]
    nibabel.streamlines.save(nibabel.streamlines.Tractogram(fibers, affine_to_rasmm=np.eye(4)),
                             str(tmp_path / "fibers.tck"))
    succeed(prefix / "bin/tomotract", "convert", tmp_path / "fibers.tck", tmp_path / "fibers.fbl")
    for name, tolerance in (("fibers.tck", 0), ("fibers.fbl", 0.02)):
        read = rows(succeed(outside, tmp_path / name))
        assert [len(fiber) for fiber in read] == [fiber.size for fiber in fibers]
        assert np.abs(np.concatenate(read) - np.concatenate(fibers).ravel()).max() <= tolerance


def test_voxels_are_those_that_nibabel_wrote(outside, volume):
    store, values, matrix = volume
    levels, size, placing, voxels = rows(succeed(outside, store, 0, 60, 3, 2, 9, 5, 4))
    assert (list(levels), tuple(size)) == ([2], values.shape)
    assert np.array_equal(placing, matrix.ravel())
    assert np.array_equal(voxels, values[60:69, 3:8, 2:6].ravel("F"))
    _, size, _, voxels = rows(succeed(outside, store, 1, 0, 0, 0, 35, 10, 6))
    means = values.reshape(35, 2, 10, 2, 6, 2).mean(axis=(1, 3, 5))
    assert list(size) == [35, 10, 6]
    assert np.array_equal(voxels, means.round().ravel("F"))


@pytest.mark.parametrize("numbers", ["2 0 0 0 1 1 1", "-1 0 0 0 1 1 1", "0 -1 0 0 1 1 1",
                                     "0 0 0 0 1 -1 1", "0 0 0 10 1 1 3"])
def test_a_box_outside_the_store_is_refused(outside, volume, numbers):
    result = attempt(outside, volume[0], *numbers.split())
    assert result.returncode == 2
    assert "scan.ome.zarr" in result.stderr


def test_an_error_names_the_file(outside, tmp_path):
    (tmp_path / "bad.tck").write_text("no tractogram")
    result = attempt(outside, tmp_path / "bad.tck")
    assert result.returncode == 1
    assert "bad.tck: " in result.stderr


def test_paraview_loads_the_installed_plugin(prefix, outside, tmp_path):
    folder = Path((outside.parent / "plugin-path").read_text())
    assert prefix in folder.parents
    assert list(folder.rglob("TomotractToolbar.so"))
    (tmp_path / "script.py").write_text(
        "from paraview.simple import *\n"
        "import tomotract\n"
        "fibers = FiberPhantom(NumberOfFibers=123)\n"
        "fibers.UpdatePipeline()\n"
        "print(fibers.GetDataInformation().GetNumberOfCells())\n"
        "maps = open('/proc/self/maps')\n"
        "print(*{line.split(None, 5)[5] for line in maps if 'Tomotract.so' in line})\n")
    lines = succeed("pvpython", tmp_path / "script.py", PV_PLUGIN_PATH=str(folder)).splitlines()
    assert lines[:2] == ["123", str(folder / "Tomotract.so")]


@pytest.fixture
def dicom(tmp_path):
    return shutil.copy(get_testdata_file("MR_small_RLE.dcm"), tmp_path)


def test_the_command_finds_its_dicom_helper_through_a_link(prefix, dicom, tmp_path):
    (tmp_path / "link").symlink_to(prefix / "bin/tomotract")
    assert "2145" in succeed(tmp_path / "link", "info", dicom, "--json")


def test_a_command_without_its_dicom_helper_says_so(prefix, dicom, tmp_path):
    result = attempt(shutil.copy(prefix / "bin/tomotract", tmp_path), "info", dicom)
    assert result.returncode == 1
    assert "tomotract-dicom is missing" in result.stderr


def test_the_plugin_finds_its_dicom_helper_through_a_link(prefix, dicom, tmp_path):
    """That is how the Debian package shows it to ParaView."""
    (tmp_path / "plugins").mkdir()
    (tmp_path / "plugins/Tomotract.so").symlink_to(*prefix.rglob("Tomotract.so"))
    (tmp_path / "script.py").write_text(
        "from paraview.simple import *\n"
        f"scan = ScanReader(FileName={dicom!r})\n"
        "scan.UpdatePipeline()\n"
        "print(scan.PointData['Intensity'].GetRange())\n")
    assert "(127.0, 2145.0)" in succeed("pvpython", tmp_path / "script.py",
                                        PV_PLUGIN_PATH=str(tmp_path / "plugins"))
