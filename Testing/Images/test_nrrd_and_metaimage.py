import gzip
import locale
import subprocess
import zlib

import numpy as np
import pytest
from paraview import simple

from paraview_helpers import output_of
from scans import (AFFINES, LPS, affine_of, assert_refused, assert_scan, gradients_of, noise, read,
                   space_of)

pytestmark = pytest.mark.usefixtures("messages")

AFFINE = AFFINES["oblique and flipped"]
VOXELS = noise().tobytes("F")


def words(numbers, separator=" "):
    return separator.join(map(str, np.ravel(numbers)))


DIRECTIONS = " ".join(f"({words(axis, ',')})" for axis in AFFINE[:3, :3].T)


def write(path, lines, fields, separator, ending, voxels):
    lines = lines + [f"{key.replace('_', ' ')}{separator}{value}"
                     for key, value in fields.items() if value is not None]
    path.write_bytes(("\n".join(lines) + ending).encode() + voxels)
    return path


def nrrd(path, voxels=VOXELS, **changes):
    fields = dict(type="short", dimension=3, sizes="5 6 7", endian="little", encoding="raw",
                  space="right-anterior-superior", space_directions=DIRECTIONS,
                  space_origin=f"({words(AFFINE[:3, 3], ',')})")
    return write(path, ["NRRD0005", "# a: comment", "sizes:=1"], fields | changes, ": ", "\n\n",
                 voxels)


def meta(path, voxels=VOXELS, source="LOCAL", **changes):
    spacing = np.linalg.norm(AFFINE[:3, :3], axis=0)
    fields = dict(ObjectType="Image", NDims=3, DimSize="5 6 7", ElementType="MET_SHORT",
                  TransformMatrix=words((AFFINE[:3, :3] / spacing).T), Offset=words(AFFINE[:3, 3]),
                  ElementSpacing=words(spacing), AnatomicalOrientation="RAI",
                  Modality="MET_MOD_MR")
    return write(path, [], fields | changes | dict(ElementDataFile=source), " = ", "\n", voxels)


def test_the_samples(sample_data):
    def assert_sample(name, values, affine):
        reader = simple.OpenDataFile(str(sample_data / name))
        assert type(reader).__name__ == "ScanReader"
        assert_scan(output_of(reader), values, affine)

    tooth = np.fromfile(sample_data / "ct/tooth.raw", ">u2").reshape(161, 94, 103)
    assert_sample("ct/tooth.nhdr", tooth.T, np.eye(4))
    labels = zlib.decompress((sample_data / "ct/5_ROI_Segmented.zraw").read_bytes())
    assert_sample("ct/5_ROI_Segmented.mhd", np.frombuffer(labels, "<i4").reshape(100, 100, 100).T,
                  np.diag([2, 2, 2, 1]))
    helix = gzip.decompress((sample_data / "diffusion/helix-DTI.raw.gz").read_bytes())
    assert_sample("diffusion/helix-DTI.nhdr",
                  np.frombuffer(helix, "<f4").reshape(16, 32, 64, 9).transpose(2, 1, 0, 3),
                  affine_of(np.diag([3.125, 6.25, 12.5]), (-98.4375, -96.875, -93.75)))


@pytest.mark.parametrize("space, signs", [
    ("right-anterior-superior", [1, 1]), ("LPS", [-1, -1]), ("left-posterior-superior", [-1, -1]),
    ("left-anterior-superior", [-1, 1]), ("scanner-xyz", [1, 1]), (None, [1, 1])])
def test_nrrd_spaces(tmp_path, space, signs):
    path = nrrd(tmp_path / "a.nrrd", space=space, space_dimension=None if space else 3)
    assert_scan(read(path), noise(), np.diag(signs + [1, 1]) @ AFFINE)


def test_nrrd_with_only_spacings(tmp_path):
    path = nrrd(tmp_path / "a.nrrd", space=None, space_directions=None, space_origin=None,
                spacings="0.5 -2 nan", axis_mins="10 20 30", centers="cell node ???")
    assert_scan(read(path), noise(), affine_of(np.diag([0.5, -2, 1]), (10.25, 20, 30)))


@pytest.mark.parametrize("voxels, fields", [
    (gzip.compress(VOXELS[:99]) + gzip.compress(VOXELS[99:]), dict(encoding="gzip")),
    (noise().astype(">i2").tobytes("F"), dict(endian="big")),
    (words(noise().T).encode(), dict(encoding="ascii", endian=None)),
    (b"one\ntwo\nabc" + VOXELS, dict(line_skip=2, byteskip=3)),
    (b"anything" + VOXELS, dict(byte_skip=-1))], ids=range(5))
def test_nrrd_encodings(tmp_path, voxels, fields):
    assert_scan(read(nrrd(tmp_path / "a.nrrd", voxels, **fields)), noise(), AFFINE)


@pytest.mark.parametrize("voxels, fields", [
    (zlib.compress(VOXELS), dict(CompressedData="True")),
    (noise().astype(">i2").tobytes("F"), dict(ElementByteOrderMSB="True")),
    (words(noise().T).encode(), dict(BinaryData="False")),
    (b"abc" + VOXELS, dict(HeaderSize=3)),
    (b"anything" + VOXELS, dict(HeaderSize=-1))], ids=range(5))
def test_metaimage_encodings(tmp_path, voxels, fields):
    (tmp_path / "a.raw").write_bytes(voxels)
    assert_scan(read(meta(tmp_path / "a.mhd", b"", "a.raw", **fields)), noise(), LPS @ AFFINE)


def test_a_fourth_axis_comes_anywhere(tmp_path):
    values = noise((5, 6, 7, 2))
    first, last = np.moveaxis(values, 3, 0).tobytes("F"), values.tobytes("F")
    for path in (
        nrrd(tmp_path / "a.nrrd", first, dimension=4, sizes="2 5 6 7",
             space_directions=f"none {DIRECTIONS}"),
        nrrd(tmp_path / "b.nrrd", last, dimension=4, sizes="5 6 7 2",
             space_directions=f"{DIRECTIONS} none"),
        meta(tmp_path / "a.mha", first, ElementNumberOfChannels=2, AnatomicalOrientation="???",
             Modality=None),
        nrrd(tmp_path / "c.nrrd", np.moveaxis(values, 3, 1).tobytes("F"), dimension=4,
             sizes="5 2 6 7", space_directions=DIRECTIONS.replace(" ", " none ", 1)),
        nrrd(tmp_path / "d.nrrd", np.moveaxis(values, 3, 2).tobytes("F"), dimension=4,
             sizes="5 6 2 7", space_directions=" none ".join(DIRECTIONS.rsplit(" ", 1))),
    ):
        assert_scan(read(path), values, AFFINE)
    path = meta(tmp_path / "b.mha", last, NDims=4, DimSize="5 6 7 2", TransformMatrix=None,
                Offset=None, ElementSpacing="1 2 3 4", Modality=None)
    assert_scan(read(path), values, np.diag([1, 2, 3, 1]))


@pytest.mark.parametrize("space, signs", [(dict(space=None, space_dimension=4), np.eye(4)),
                                          (dict(space="LPST"), LPS)])
def test_time_as_a_fourth_coordinate(tmp_path, space, signs):
    values = noise((5, 6, 7, 2))
    path = nrrd(tmp_path / "a.nrrd", values.tobytes("F"), dimension=4, sizes="5 6 7 2",
                space_directions=DIRECTIONS.replace(")", ",0)") + " (0,0,0,2.5)",
                space_origin=f"({words(AFFINE[:3, 3], ',')},9)", **space)
    assert_scan(read(path), values, signs @ AFFINE)


def test_nrrd_fields_spelled_as_one_word(tmp_path):
    path = nrrd(tmp_path / "a.nrrd", space=None, space_dimension=3, space_units='"cm" "cm" "cm"')
    path.write_bytes(path.read_bytes().replace(b"\nspace ", b"\nspace"))
    assert_scan(read(path), noise(), AFFINE)
    assert space_of(read(path)) == ("centimeter", None)
    nrrd(path, space=None, space_directions=None, space_origin=None, axismins="0 0 0",
         axismaxs="8 5 3")
    assert_scan(read(path), noise(), np.diag([2, 1, 0.5, 1]))


@pytest.mark.parametrize("fields, affine, space", [
    (dict(space_units='"cm" "mm" "cm"'), np.diag([10, 1, 10, 1]) @ AFFINE,
     ("millimeter", "RAS")),
    (dict(space=None, space_units='"µm" "microns" "mm"',
          space_directions="(1,0,0) (0,0,2) (0,3,0)", space_origin="(4,5,6)"),
     affine_of([[1, 0, 0], [0, 0, 3], [0, 2000, 0]], (4, 5, 6000)),
     ("micrometer", None)),
    (dict(space=None, space_directions=None, space_origin=None, spacings="1 2 3",
          units='"nm" "" "um"'), np.diag([1, 2, 3000, 1]), ("nanometer", None))], ids=range(3))
def test_nrrd_lengths_come_in_one_unit(tmp_path, fields, affine, space):
    image = read(nrrd(tmp_path / "a.nrrd", **fields))
    stored = image.GetFieldData().GetArray("FileVoxelToWorld")
    np.testing.assert_allclose([stored.GetTuple(row) for row in range(4)], affine, rtol=1e-12)
    assert space_of(image) == space


def diffusion_nrrd(path, pairs, **fields):
    nrrd(path, noise((5, 6, 7, 4)).tobytes("F"), dimension=4, sizes="5 6 7 4", space="LPS",
         space_directions=f"{DIRECTIONS} none", **fields)
    lines = "".join(f"DWMRI_{pair}\n" for pair in ["b-value:=2000", *pairs])
    path.write_bytes(path.read_bytes().replace(b"sizes:=1\n", lines.encode()))
    return path


@pytest.mark.parametrize("pairs", [
    ["gradient_0000:=0 0 0", "NEX_0000:=2", "gradient_0002:= 1.2 1.6 0", "gradient_0003:=0 0 1"],
    ["B-matrix_0000:=0 0 0 0 0 0", "B-matrix_0001:=0 0 0 0 0 0",
     "B-matrix_0002:=0.36 0.48 0 0.64 0 0", "B-matrix_0003:=0 0 0 0 0 0.25"]], ids=range(2))
def test_nrrd_gradients_are_turned_into_the_world(tmp_path, pairs):
    path = diffusion_nrrd(tmp_path / "a.nrrd", pairs, measurement_frame="(0,1,0) (0,0,1) (1,0,0)")
    np.testing.assert_allclose(gradients_of(read(path)), [
        [0, 0, 0, 0], [0, 0, 0, 0], [0, -0.6, 0.8, 2000], [-1, 0, 0, 500]], atol=1e-9)


@pytest.mark.parametrize("last, cause", [("0 1", "3 numbers"), ("0 nan 1", "impossible"),
                                         ("0 0 1\nDWMRI_NEX_0003:=2", "5 gradients for 4")])
def test_wrong_gradients_are_left_out(tmp_path, messages, last, cause):
    path = diffusion_nrrd(tmp_path / "a.nrrd",
                          ["gradient_0000:=1 0 0", "NEX_0000:=3", f"gradient_0003:={last}"])
    image = read(path)
    assert image.GetNumberOfPoints() == 210 and gradients_of(image) is None
    messages.take_one("Warning", cause)


@pytest.mark.parametrize("fields", [{}, dict(TransformMatrix=None, Offset="0.001 0 0")])
def test_metaimage_names_its_assumption_unless_it_is_told(tmp_path, messages, fields):
    path = meta(tmp_path / "a.mha", Modality=None, **fields)
    assert space_of(read(path)) == ("millimeter", "RAS")
    messages.take_one("Warning", "LPS", "FileAxes")
    assert space_of(read(path, FileAxes="LPS")) == ("millimeter", "RAS")
    assert space_of(read(path, FileAxes="As Stored")) == (None, None)


def test_a_file_for_each_slice(tmp_path):
    names = [f"slice{8 + index:03}.raw" for index in range(7)]
    for index, name in enumerate(names):
        (tmp_path / name).write_bytes(noise()[..., index].tobytes("F"))
    for source in ("slice%03d.raw 8 14 1", "\n".join(["LIST"] + names)):
        assert_scan(read(nrrd(tmp_path / "a.nhdr", b"", data_file=source)), noise(), AFFINE)
        assert_scan(read(meta(tmp_path / "a.mhd", b"", source)), noise(), LPS @ AFFINE)


def test_file_axes_overrule_the_header(tmp_path):
    assert_scan(read(meta(tmp_path / "a.mha"), FileAxes="As Stored"), noise(), AFFINE)
    assert_scan(read(nrrd(tmp_path / "a.nrrd"), FileAxes="LPS"), noise(), LPS @ AFFINE)


@pytest.fixture
def decimal_comma(tmp_path, monkeypatch):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", tmp_path / "de"], check=True)
    monkeypatch.setenv("LOCPATH", str(tmp_path))
    before = locale.setlocale(locale.LC_NUMERIC)
    locale.setlocale(locale.LC_NUMERIC, "de")
    assert locale.localeconv()["decimal_point"] == ","
    yield
    locale.setlocale(locale.LC_NUMERIC, before)


def test_headers_from_windows_in_a_decimal_comma_locale(tmp_path, decimal_comma):
    (tmp_path / "pièce 1.raw").write_bytes(VOXELS)
    source = r"D:\scans\pièce 1.RAW"
    for path in (nrrd(tmp_path / "é.NHDR", b"", data_file=source, space="LPS"),
                 meta(tmp_path / "é.Mhd", b"", source)):
        path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes().replace(b"\n", b"\r\n"))
        assert_scan(output_of(simple.OpenDataFile(str(path))), noise(), LPS @ AFFINE)


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark, encoding", [("", "utf-8"), ("", "latin-1"), ("\ufeff", "utf-8"),
                                            ("\ufeff", "utf-16-le"), ("\ufeff", "utf-16-be")])
def test_text_is_what_its_mark_says(tmp_path, mark, encoding, newline):
    (tmp_path / "pièce.raw").write_bytes(VOXELS)
    for path, voxels in ((meta(tmp_path / "a.mhd", b"", "pièce.raw"), b""),
                         (meta(tmp_path / "a.mha", b"", Comment="µ"), VOXELS),
                         (nrrd(tmp_path / "a.nrrd", b"", space="LPS", content="µ"), VOXELS)):
        text = mark + path.read_text("utf-8").replace("\n", newline)
        path.write_bytes(text.encode(encoding) + voxels)
        assert_scan(read(path), noise(), LPS @ AFFINE)


def test_voxels_left_over_get_a_warning(tmp_path, messages):
    assert read(meta(tmp_path / "a.mha", ElementType="MET_UCHAR")).GetNumberOfPoints() == 210
    messages.take_one("Warning", "210 bytes after its voxels")


@pytest.mark.parametrize("cause, make, fields", [
    ("420 bytes, but it has 419", nrrd, dict(voxels=VOXELS[:-1])),
    ("truncated", nrrd, dict(voxels=gzip.compress(VOXELS)[:-20], encoding="gzip")),
    ("truncated", nrrd, dict(voxels=b"100 " * 209, encoding="ascii")),
    ("no int16", nrrd, dict(voxels=b"99999 " * 210, encoding="ascii")),
    ("truncated", nrrd, dict(sizes="99999 99999 99999")),
    ("impossible size", nrrd, dict(sizes="5 0 7")),
    ("3 whole numbers", nrrd, dict(sizes="5 6")),
    ("raw, gzip or ascii", nrrd, dict(encoding="bzip2")),
    ("cannot be converted", nrrd, dict(space_units='"mm" "mm" "pixel"')),
    ("endian", nrrd, dict(endian=None)),
    ("space directions", nrrd, dict(space_directions="(1,5,0,0) (0,1,0) (0,0,1)")),
    ("missing", nrrd, dict(data_file="gone%s%n.raw 1 7 1")),
    ("truncated", meta, dict(voxels=VOXELS[:-1])),
    ("truncated", meta, dict(voxels=zlib.compress(VOXELS)[:-20], CompressedData="True")),
    ("damaged", meta, dict(CompressedData="True")),
    ("ElementSpacing", meta, dict(ElementSpacing="0,5 0,5 0,5")),
    ("zero", meta, dict(ElementSpacing="1 0 1")),
    ("ElementType", meta, dict(ElementType="MET_STRING")),
    ("missing", meta, dict(source="gone.raw"))])
def test_a_damaged_file_is_refused(tmp_path, messages, cause, make, fields):
    path = make(tmp_path / ("a.nrrd" if make is nrrd else "a.mha"), **fields)
    assert_refused(path, messages, path, cause)


def test_a_scan_larger_than_memory_is_refused_but_gives_a_part(tmp_path, messages):
    with open(tmp_path / "sparse.raw", "wb") as voxels:
        voxels.truncate(2 * 2000 * 2000 * 500000)
    path = nrrd(tmp_path / "a.nhdr", b"", sizes="2000 2000 500000", data_file="sparse.raw")
    assert_refused(path, messages, path, "needs 4000 GB of memory")
    algorithm = simple.ScanReader(FileName=str(path)).GetClientSideObject()
    algorithm.UpdateExtent((0, 1, 0, 1, 0, 1))
    assert algorithm.GetOutputDataObject(0).GetNumberOfPoints() == 8
    (tmp_path / "sparse.raw").unlink()
