"""Scans that do not fit in memory, and the ways from every format to an octree."""

import contextlib
import re
import resource
import subprocess

import nibabel
import numpy as np
import pytest
import tifffile
from paraview import simple

from paraview_helpers import output_of
from scans import AFFINES, assert_scan, full_range, save_nifti, voxels_of

pytestmark = pytest.mark.usefixtures("messages")


@contextlib.contextmanager
def spare_memory(megabytes):
    with open("/proc/self/statm") as pages:
        used = int(pages.read().split()[0]) * resource.getpagesize()
    limits = resource.getrlimit(resource.RLIMIT_AS)
    resource.setrlimit(resource.RLIMIT_AS, (used + megabytes * 10**6, limits[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_AS, limits)


def region_of(octree, **properties):
    return output_of(simple.ExtractOctreeRegion(Input=octree, Level=0, **properties))


def test_a_huge_scan_is_shown_empty_and_still_gives_its_parts(tmp_path, messages):
    path = tmp_path / "a_1000x1000x500000_uint16.raw"
    mapped = np.memmap(path, "<u2", "w+", shape=(500000, 1000, 1000))
    mapped[-5:, -6:, -7:] = full_range("<u2")
    reader = simple.OpenDataFile(str(path))
    simple.Show(reader)
    simple.Render()
    assert output_of(reader).GetNumberOfPoints() == 0
    messages.take_one(path, "needs 1000 GB", "GB are available", "tomotract convert",
                      "Build Octree", ".ome.zarr")
    algorithm = reader.GetClientSideObject()
    algorithm.UpdateExtent((993, 999, 994, 999, 499995, 499999))
    np.testing.assert_array_equal(voxels_of(algorithm.GetOutputDataObject(0))[0][..., 0].T,
                                  full_range("<u2"))
    path.unlink()


def test_each_offer_of_the_message_works(tmp_path, messages):
    path = tmp_path / "Bob's $part.dat"
    values = full_range(">i2")
    mapped = np.memmap(path, ">i2", "w+", offset=6, shape=(200, 400, 500))
    mapped[100:105, 200:206, 300:307] = values
    reader = simple.ScanReader(FileName=str(path), Dimensions=[500, 400, 200], DataType="int16",
                               ByteOrder="Big Endian", HeaderBytes=6, Spacing=[0.123456789, 0, 2])
    with spare_memory(50):
        assert output_of(reader).GetNumberOfPoints() == 0
    (command,) = re.findall(r"tomotract convert .*", messages.take_one(path, "needs 0.08 GB"))
    subprocess.run(command, shell=True, check=True, timeout=120)
    built = simple.BuildOctree(Input=reader)
    built.UpdatePipeline()
    simple.SaveData(str(tmp_path / "saved.ome.zarr"), reader)
    spacing = np.array([0.123456789, 1, 2])
    first = spacing * [300, 200, 100]
    bounds = np.column_stack([first, first + spacing * [6, 5, 4]]).ravel().tolist()
    stores = [path.with_suffix(".ome.zarr"), tmp_path / "saved.ome.zarr"]
    for octree in [built, *(simple.OctreeReader(FileName=str(store)) for store in stores)]:
        region = region_of(octree, Bounds=bounds)
        assert_scan(region, values.T, nibabel.affines.from_matvec(np.diag(spacing), first))
        assert region.GetSpacing() == pytest.approx(spacing, rel=1e-12)


def test_every_kind_of_storage_converts(tmp_path):
    """Conversion reads bands of rows where it can, which the reader itself never does."""
    values = full_range(">u2", (40, 300, 35))
    values.tofile(tmp_path / "35x300x40_u16be.raw")
    layouts = dict(plain={}, tiles=dict(tile=(16, 32)), whole=dict(compression="zlib"),
                   strips=dict(compression="zlib", rowsperstrip=7))
    for name, options in layouts.items():
        tifffile.imwrite(tmp_path / f"{name}.tif", values, **options)
    (tmp_path / "stack").mkdir()
    for index, plane in enumerate(values):
        tifffile.imwrite(tmp_path / f"stack/{index}.tif", plane, compression="zlib", rowsperstrip=5)
    for path in list(tmp_path.iterdir()):
        store = f"{path}.ome.zarr"
        subprocess.run(["tomotract", "convert", path, store, "--brick-size", "16"], check=True,
                       timeout=120)
        assert_scan(region_of(simple.OctreeReader(FileName=store)), values.T, np.eye(4))


@pytest.mark.parametrize("name", ["a.nii", "a.nii.gz"])
def test_the_readers_settings_reach_what_streams_its_file(tmp_path, name):
    values = full_range("<f4", (20, 40, 20))
    values[3] = np.nan
    path = save_nifti(tmp_path / name, values, AFFINES["permuted"])
    reader = simple.ScanReader(FileName=str(path), ReplaceNaN=1, FileAxes="LPS")
    assert_scan(region_of(simple.BuildOctree(Input=reader)), np.nan_to_num(values),
                np.diag([-1, -1, 1, 1]) @ AFFINES["permuted"])
