"""Bare voxels, described by options, a name, a .vgi or a .pcr."""

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkIOImage import vtkSLCReader

from paraview_helpers import arrays_of
from scans import (SCANNER_TYPES, assert_refused, assert_scan, assert_volume, full_range,
                   read, space_of)

pytestmark = pytest.mark.usefixtures("messages")

VGI = """{volume1}
[representation]
size = 70 60 50
datatype = unsigned integer
bitsperelement = 8
[file1]
RegionOfInterestStart = 0 0 0
SkipHeader = 0
FileFormat = raw
Size = 7 6 5
Name = part.vol
Datatype = unsigned integer
datarange = 0 65535
BitsPerElement = 16
{volumeprimitive1}
[section1]
name = section [0]
[geometry]
position = 0 0 0
resolution = 0.05 0.06 0.07
unit = mm
"""
PCR = """[ImageData]
Format=2
[ROI]
ROI_SizeX=70
[VolumeData]
Volume_SizeX=7
Volume_SizeY=6
Volume_SizeZ=5
VoxelSizeRec=0.0125
Comment=12.5 µm
Format=5
VOL_File=S:\\CT\\Gehäuse\\part.vol
"""


def opened(path):
    return simple.OpenDataFile(str(path))


def saved(path, values, header=b""):
    path.write_bytes(header + values.tobytes())
    return values


@pytest.mark.parametrize("dtype", SCANNER_TYPES)
def test_raw_by_options(tmp_path, dtype):
    path = tmp_path / "wrong_9x9x9_float64_be.dat"
    values = saved(path, full_range(dtype), b"odd")
    reader = simple.ScanReader(
        FileName=str(path), Dimensions=[7, 6, 5], DataType=values.dtype.name, HeaderBytes=3,
        ByteOrder="Big Endian" if ">" in dtype else "Little Endian", Spacing=[0.1, 0.2, 0])
    assert_volume(reader, values, (0.1, 0.2, 1))


@pytest.mark.parametrize("name, dtype", [
    ("part_7x6x5_uint16.raw", "<u2"), ("Gehäuse 2 7X6X5 Float32.RAW", "<f4"),
    ("u16be-7x6x5.raw", ">u2"), ("head7x6x5.int16.big-endian.raw", ">i2"),
    ("a_7×6×5_8-bit.vol", "u1"), ("a (7 x 6 x 5) 16bit signed.raw", "<i2"),
    ("a_2x2x2um_7x6x5_int32_le.raw", "<i4"), ("a_0.5x0.5x0.5_7x6x5_16bit_unsigned.raw", "<u2")])
def test_raw_by_name(tmp_path, name, dtype):
    values = saved(tmp_path / name, full_range(dtype))
    assert_volume(opened(tmp_path / name), values)


@pytest.mark.parametrize("name, words", [
    ("a.raw", ["420 bytes", "Dimensions and DataType"]), ("a_7x6x5.raw", ["needs a type"]),
    ("a_7x6x5_32bit.raw", ["needs a type"]), ("a_7x6x5_int16_uint16.raw", ["needs a type"]),
    ("a_7x6x5_from_14x3x5_uint16.raw", ["needs dimensions"]),
    ("a_7x6x6_uint16.raw", ["420 bytes", "7 x 6 x 6", "504"]),
    ("a_7x6x5_uint8.raw", ["420 bytes", "210"]),
    ("a_9999999x9999999x9999999_uint8.raw", ["impossible size"])])
def test_a_raw_file_that_does_not_add_up_is_refused(tmp_path, messages, name, words):
    saved(tmp_path / name, full_range("<u2"))
    assert_refused(tmp_path / name, messages, name, *words)


@pytest.mark.parametrize("options, word", [
    (dict(Dimensions=[7, 0, 5]), "impossible size"), (dict(HeaderBytes=-1), "HeaderBytes"),
    (dict(HeaderBytes=1000), "1420"), (dict(Spacing=[1, -1, 1]), "spacing")])
def test_wrong_options_are_refused(tmp_path, messages, options, word):
    saved(tmp_path / "7x6x5_u16.raw", full_range("<u2"))
    assert_refused(tmp_path / "7x6x5_u16.raw", messages, word, **options)


def test_raw_options_can_follow_the_name_and_are_shown_only_for_raw(tmp_path):
    values = saved(tmp_path / "a.raw", full_range("u1"))
    reader = opened(tmp_path / "a.raw")
    reader.UpdatePipelineInformation()
    assert reader.GetPropertyValue("IsRaw") == 1
    reader.Dimensions, reader.DataType = [7, 6, 5], "uint8"
    assert_volume(reader, values)
    reader = simple.ScanReader(FileName=str(tmp_path / "a.raw"))
    (tmp_path / "a.vgi").write_text(VGI.replace("part.vol", "a.raw").replace("= 16", "= 8"))
    reader.FileName = str(tmp_path / "a.vgi")
    assert reader.GetPropertyValue("IsRaw") == 0


@pytest.mark.parametrize("dtype", SCANNER_TYPES)
def test_vgi_of_every_type(tmp_path, dtype):
    values = saved(tmp_path / "part.vol", full_range(dtype), bytes(11))
    kind = dict(u="unsigned integer", i="signed integer", f="float")[values.dtype.kind]
    (tmp_path / "other name.vgi").write_text(
        VGI.replace("Datatype = unsigned integer", f"Datatype = {kind}")
        .replace("= 16", f"= {8 * values.itemsize}")
        .replace("SkipHeader = 0", "SkipHeader = 11" + "\nEndian = big" * (">" in dtype)))
    for name in ("other name.vgi", "part.vol"):
        assert_volume(opened(tmp_path / name), values, (0.05, 0.06, 0.07))


@pytest.mark.parametrize("text, encoding, stem, voxels", [
    (VGI.replace("part", "D:\\Scans 2019\\part"), "ascii", "a", "part.vol"),
    (VGI.replace("part", "C:\\x\\Gehäuse"), "latin-1", "a", "Gehäuse.vol"),
    (VGI.replace("part", "Gehäuse"), "utf-8-sig", "a", "Gehäuse.vol"),
    (VGI.replace("part", "Gehäuse"), "utf-8", "a", "Gehäuse.vol"),
    (VGI.replace("part", "部品"), "utf-16", "a", "部品.vol"),
    (VGI.replace("part.vol", "old.scv"), "ascii", "new", "new.scv"),
    (VGI.replace(" ", "\xa0"), "latin-1", "a", "part.vol"),
    (VGI, "ascii", "renamed", "renamed.vol"), (VGI.upper(), "ascii", "a", "part.vol"),
    (VGI.replace("\n", " \r\n").replace("0.0", "0,0"), "ascii", "part", "PART.VOL")])
def test_vgi_as_it_is_found(tmp_path, text, encoding, stem, voxels):
    values = saved(tmp_path / voxels, full_range("<u2"))
    (tmp_path / f"{stem}.VGI").write_bytes(text.encode(encoding))
    for name in (f"{stem}.VGI", voxels):
        assert_volume(opened(tmp_path / name), values, (0.05, 0.06, 0.07))


def test_a_copied_header_reads_the_voxels_beside_it(tmp_path):
    (tmp_path / "copy").mkdir()
    saved(tmp_path / "part.vol", full_range("<u2") // 2)
    values = saved(tmp_path / "copy/part.vol", full_range("<u2"))
    (tmp_path / "copy/part.vgi").write_text(VGI.replace("part.vol", str(tmp_path / "part.vol")))
    assert_volume(opened(tmp_path / "copy/part.vgi"), values, (0.05, 0.06, 0.07))


@pytest.mark.parametrize("code, dtype", [(1, "u1"), (3, "u1"), (5, "<u2"), (10, "<f4")])
def test_pcr(tmp_path, code, dtype):
    values = saved(tmp_path / "part.vol", full_range(dtype))
    text = PCR.replace("Format=5", f"Format={code}").replace("\n", "\r\n")
    (tmp_path / "part.pcr").write_bytes(text.encode("latin-1"))
    for name in ("part.pcr", "part.vol"):
        assert_volume(opened(tmp_path / name), values, [0.0125] * 3)
        assert space_of(read(tmp_path / name)) == ("millimeter", None)


@pytest.mark.parametrize("extension, old, new, words", [
    ("vgi", "7 6 5", "7 6 4", ["part.vol", "420", "336", "a.vgi"]),
    ("vgi", "7 6 5", "7 6", ["Size"]), ("vgi", "part.vol", "gone.vol", ["gone.vol", "missing"]),
    ("vgi", "= 16", "= 12", ["BitsPerElement"]), ("vgi", "= raw", "= tiff", ["FileFormat"]),
    ("vgi", "Datatype = unsigned integer", "Datatype = rgba", ["rgba"]),
    ("vgi", "0.06", "-1", ["resolution"]), ("vgi", "Header = 0", "Header = -1", ["SkipHeader"]),
    ("vgi", "[section1]", "[file2]", ["several files"]),
    ("pcr", "Format=5", "Format=7", ["Format", "7"]), ("pcr", "Volume_SizeY", "Y", ["SizeY"]),
    ("pcr", "SizeZ=5", "SizeZ=50", ["420", "4200"])])
def test_a_wrong_header_is_refused(tmp_path, messages, extension, old, new, words):
    saved(tmp_path / "part.vol", full_range("<u2"))
    path = tmp_path / f"a.{extension}"
    path.write_text(dict(vgi=VGI, pcr=PCR)[extension].replace(old, new), "latin-1")
    assert_refused(path, messages, *words)


@pytest.mark.parametrize("old, new, axes", [
    ("SkipHeader = 0", "Mirror = 0 0 1", 0), ("[file1]", "mirror = 1 1 0 0\n[file1]", (1, 2))])
def test_vgi_mirrors(tmp_path, old, new, axes):
    values = saved(tmp_path / "part.vol", full_range("<u2"))
    (tmp_path / "a.vgi").write_text(VGI.replace(old, new))
    assert_scan(read(tmp_path / "a.vgi"), np.flip(values, axes).T, np.diag([0.05, 0.06, 0.07, 1]))


def test_a_scanners_vgi_starts_at_the_origin(tmp_path):
    values = saved(tmp_path / "part.vol", full_range("<u2"))
    path = tmp_path / "a.vgi"
    path.write_text(VGI.replace("= mm", "= µm") + "center = 3.5 3 2.5\nscale = 1 1 1\n"
                    "rotate = 1 0 0 0 1 0 0 0 1\n{scene}\n[viewer]\nposition = 0 99 0\n", "latin-1")
    assert_volume(opened(path), values, (0.05, 0.06, 0.07))
    assert space_of(read(path)) == ("micrometer", None)


@pytest.mark.parametrize("pose", ["position = 10 20 -30", "relativeposition = 0 0 1",
                                  "scale = 2 1 1", "rotate = 0 -1 0 1 0 0 0 0 1"])
def test_the_pose_in_a_vgi_is_named(tmp_path, pose, messages):
    values = saved(tmp_path / "part.vol", full_range("<u2"))
    (tmp_path / "a.vgi").write_text(VGI.replace("position = 0 0 0", pose))
    assert_volume(opened(tmp_path / "a.vgi"), values, (0.05, 0.06, 0.07))
    messages.take_one("Warning", pose, "starts at the origin")


@pytest.mark.parametrize("name, text", [
    ("a.vgi", VGI), ("a.pcr", PCR),
    ("a.mhd", "NDims = 3\nDimSize = 7 6 5\nElementType = MET_USHORT\nElementDataFile = part.vol")])
def test_a_link_to_a_header_alone_finds_its_voxels(tmp_path, name, text):
    (tmp_path / "archive").mkdir()
    values = saved(tmp_path / "archive/part.vol", full_range("<u2"))
    (tmp_path / "archive" / name).write_text(text, "latin-1")
    (tmp_path / name).symlink_to("archive/" + name)
    scalars = arrays_of(read(tmp_path / name).GetPointData())["Intensity"]
    np.testing.assert_array_equal(scalars, values.ravel())


def test_a_renamed_pair_stays_together(tmp_path):
    for stem, divisor in (("part", 1), ("yesterday", 2)):
        saved(tmp_path / f"{stem}.vol", full_range("<u2") // divisor)
        (tmp_path / f"{stem}.vgi").write_text(VGI)
    for name in ("yesterday.vgi", "yesterday.vol"):
        assert_volume(opened(tmp_path / name), full_range("<u2") // 2, (0.05, 0.06, 0.07))


def test_slc_agrees_with_vtk(sample_data, tmp_path, messages):
    path = sample_data / "ct/bolt.slc"
    stock = vtkSLCReader()
    stock.SetFileName(str(path))
    stock.Update()
    (values,) = arrays_of(stock.GetOutput().GetPointData()).values()
    assert_volume(opened(path), values.reshape(66, 123, 70))
    (tmp_path / "a.slc").write_bytes(path.read_bytes()[:-9])
    assert_refused(tmp_path / "a.slc", messages, "a.slc", "truncated")


def test_slc_plain_and_in_runs(tmp_path):
    values = np.array([[[7, 7, 7], [1, 2, 3]]] * 2, "u1")
    for code, voxels in ((0, values.tobytes()), (1, b"7 X\3\7\x83\1\2\3\0" * 2)):
        header = b"11111\n3 2 2 8\n1 2 3\n2 5 0 %d\n1 1 Xrgb" % code
        (tmp_path / "a.slc").write_bytes(header + voxels)
        assert_volume(simple.ScanReader(FileName=str(tmp_path / "a.slc")), values, (1, 2, 3))


def test_xtekct_is_explained(tmp_path, messages):
    (tmp_path / "a.xtekct").write_text("[XTekCT]\nName=a\nProjections=3142\n")
    assert type(opened(tmp_path / "a.xtekct")).__name__ == "ScanReader"
    messages.take_one("ERROR", "a.xtekct", "projections, not slices")


def test_a_real_raw_file_finds_its_nrrd_header(sample_data):
    path = sample_data / "ct/tooth.raw"
    assert_volume(opened(path), np.fromfile(path, ">u2").reshape(161, 94, 103))
