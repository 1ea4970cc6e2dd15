"""Which files a reader holds on to, and which a header may name."""

import os
import shutil

import nibabel
import numpy as np
import pytest
import tifffile
from paraview import simple
from PIL import Image

from paraview_helpers import output_of
from scans import assert_refused, read, save_nifti, voxels_of
from test_mrtrix_images import mif
from test_nrrd_and_metaimage import meta, nrrd
from test_raw_and_vol import PCR, VGI

pytestmark = pytest.mark.usefixtures("messages")


def flat(value):
    return np.full((7, 6, 5), value, "u2")


def write_header(path, voxels):
    """A header for the voxels of `flat` in the file of that name."""
    if path.suffix == ".nhdr":
        nrrd(path, b"", data_file=voxels)
    elif path.suffix == ".mhd":
        meta(path, b"", voxels)
    elif path.suffix == ".mih":
        mif(path, b"", dim="7,6,5", datatype="UInt16LE", file=f"{voxels} 0")
    elif path.suffix == ".vgi":
        path.write_text(VGI.replace("part.vol", voxels))
    else:
        path.write_text(PCR.replace("S:\\CT\\Gehäuse\\part.vol", voxels))
    return path


def write_scan(path, value):
    path.parent.mkdir(exist_ok=True)
    if path.suffix in (".nii", ".gz", ".hdr", ".mgz"):
        nibabel.save(nibabel.Nifti1Image(flat(value).astype("i2"), np.eye(4)), path)
    elif path.suffix in (".png", ".bmp"):
        for number in (1, 2):
            Image.new("L", (4, 4), value).save(path.with_stem(f"s{number}"))
    elif path.suffix == ".tif":
        tifffile.imwrite(path, flat(value), compression="zlib" if "zlib" in path.name else None)
    else:
        path.with_suffix(".vol").write_bytes(flat(value).tobytes())
        write_header(path, "a.vol")


HEADERS = ["a.nhdr", "a.mhd", "a.mih", "a.vgi", "a.pcr"]
NAMES = ["a.nii", "a.nii.gz", "a.hdr", "a.mgz", "a.tif", "zlib.tif", "s1.png", "s1.bmp", *HEADERS]


@pytest.mark.parametrize("name", NAMES)
def test_a_change_of_the_working_folder_changes_nothing(tmp_path, monkeypatch, name):
    write_scan(tmp_path / "one" / name, 1)
    write_scan(tmp_path / "two" / name, 9)
    monkeypatch.chdir(tmp_path / "one")
    reader = simple.ScanReader(FileName=name)
    monkeypatch.chdir(tmp_path / "two")
    assert output_of(reader).GetScalarRange() == (1, 1)
    reader.ReplaceNaN = 1
    assert output_of(reader).GetScalarRange() == (1, 1)
    write_scan(tmp_path / "one" / name, 2)
    simple.ReloadFiles(reader)
    assert output_of(reader).GetScalarRange() == (2, 2)


@pytest.mark.parametrize("how", ["rewritten", "renamed"])
@pytest.mark.parametrize("name", NAMES)
def test_new_voxels_never_come_under_the_old_header(tmp_path, messages, name, how):
    path = tmp_path / "one" / name
    write_scan(path, 1)
    for file in path.parent.iterdir():
        os.utime(file, (1e9, 1e9))
    reader = simple.ScanReader(FileName=str(path))
    reader.UpdatePipelineInformation()
    if how == "renamed":
        path.parent.rename(tmp_path / "old")
    write_scan(path, 9)
    assert output_of(reader).GetNumberOfPoints() == 0
    messages.take_one("ERROR", path.parent, "has changed")
    simple.ReloadFiles(reader)
    assert output_of(reader).GetScalarRange() == (9, 9)


def test_a_file_that_is_rewritten_while_it_is_read_is_refused(tmp_path, messages):
    path = save_nifti(tmp_path / "a.nii", flat(1))
    os.utime(path, (1e9, 1e9))
    reader = simple.ScanReader(FileName=str(path))
    reader.GetClientSideObject().AddObserver(
        "ProgressEvent", lambda it, _: 0.3 < it.GetProgress() < 0.7 and save_nifti(path, flat(9)))
    assert output_of(reader).GetNumberOfPoints() == 0
    messages.take_one("ERROR", "has changed")


@pytest.fixture
def download(tmp_path):
    """A folder beside one that has a private file, and one of voxels."""
    for folder in ("download/sub", "download-private"):
        (tmp_path / folder).mkdir(parents=True)
    for name in ("download-private/diary.txt", "download-private/b.RAW", "download/sub/c.dat"):
        (tmp_path / name).write_bytes(flat(7).tobytes())
    (tmp_path / "download/link.raw").symlink_to("../download-private/diary.txt")
    (tmp_path / "download/door").symlink_to("../download-private")
    return tmp_path / "download"


@pytest.mark.parametrize("name", HEADERS)
def test_a_header_names_a_private_file_only_if_allowed(download, messages, name):
    for voxels in ("../download-private/diary.txt", f"{download}-private/diary.txt", "link.raw",
                   "door/diary.txt", r"sub\..\..\download-private\diary.txt"):
        path = write_header(download / name, voxels)
        assert_refused(path, messages, path, "diary.txt", "AllowOutsideFiles")
        assert read(path, AllowOutsideFiles=1).GetScalarRange() == (7, 7)
    for voxels in ("../download-private/b.RAW", "sub/c.dat"):
        assert read(write_header(download / name, voxels)).GetScalarRange() == (7, 7)


def test_lists_patterns_and_pairs_are_no_way_around(download, messages):
    shutil.copy(download / "link.raw", download.parent / "diary1")
    for voxels in ("LIST 3\nsub/c.dat\n../diary1", "../diary%d 1 1 1 3"):
        for name in ("a.nhdr", "a.mhd"):
            assert_refused(write_header(download / name, voxels), messages, "AllowOutsideFiles")
    write_scan(download / "a.hdr", 1)
    (download / "link.raw").replace(download / "a.img")
    assert_refused(download / "a.hdr", messages, "diary.txt", "AllowOutsideFiles")


def test_links_into_a_store_of_contents_work(tmp_path):
    write_scan(tmp_path / "data" / "a.hdr", 3)
    for name in ("a.hdr", "a.img"):
        content = tmp_path / name[2:] / f"0123{name[1:]}"
        content.parent.mkdir()
        (tmp_path / "data" / name).rename(content)
        (tmp_path / "data" / name).symlink_to(content)
    assert read(tmp_path / "data/a.hdr").GetScalarRange() == (3, 3)


def test_voxels_do_not_take_the_header_of_a_longer_name(tmp_path, messages):
    for name in ("a.raw", "data.raw"):
        (tmp_path / name).write_bytes(flat(1).tobytes())
    write_header(tmp_path / "a.mhd", "data.raw")
    assert_refused(tmp_path / "a.raw", messages, "no header")
    assert read(tmp_path / "data.raw").GetScalarRange() == (1, 1)


@pytest.mark.parametrize("name, shape", [
    ("ct/demovolume_axis_origin.vgi", (11, 22, 33, 1)),
    ("ct/demovolume_axis_origin.uint16_scv", (11, 22, 33, 1)),
    ("ct/5_ROI_Segmented.zraw", (100, 100, 100, 1)),
    ("diffusion/helix-DTI.raw.gz", (64, 32, 16, 9)),
    ("ct/sand_200x200x100_uint8.raw", (200, 200, 100, 1))])
def test_real_voxels_and_headers_find_each_other(sample_data, name, shape):
    assert voxels_of(output_of(simple.OpenDataFile(str(sample_data / name))))[0].shape == shape
