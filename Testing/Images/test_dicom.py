import subprocess

import numpy as np
import pydicom
import pytest
from paraview import simple
from pydicom import uid

from paraview_helpers import output_of
from scans import AFFINES, LPS, assert_refused, assert_scan, noise, read, voxels_of

pytestmark = pytest.mark.usefixtures("messages")

VALUES = noise((16, 18, 7), np.uint16)
AFFINE = AFFINES["oblique"]


def dataset(**values):
    result = pydicom.Dataset()
    for name, value in values.items():
        setattr(result, name, value)
    return result


def decimals(numbers):
    return [f"{number:.7f}" for number in numbers]


def placement(affine, index):
    affine = LPS @ affine
    spacing = np.linalg.norm(affine[:3, :2], axis=0)
    return dict(ImagePositionPatient=decimals((affine @ [0, 0, index, 1])[:3]),
                ImageOrientationPatient=decimals((affine[:3, :2] / spacing).T.ravel()),
                PixelSpacing=decimals(spacing[::-1]))


def save(path, values, syntax=uid.ExplicitVRLittleEndian, **tags):
    order = ">" if syntax == uid.ExplicitVRBigEndian else "<"
    picture = dataset(**dict(
        SOPClassUID=uid.CTImageStorage, SOPInstanceUID=uid.generate_uid(), Modality="CT",
        SeriesInstanceUID="1.2.3", Columns=values.shape[0], Rows=values.shape[1],
        SamplesPerPixel=1, PhotometricInterpretation="MONOCHROME2", BitsAllocated=16,
        BitsStored=12, HighBit=11, PixelRepresentation=int(values.dtype.kind == "i"),
        IconImageSequence=[dataset(Rows=1, Columns=1)],
        PixelData=values.astype(order + "i2").tobytes("F")) | tags)
    picture["IconImageSequence"].is_undefined_length = True
    picture.file_meta = pydicom.dataset.FileMetaDataset(dataset(TransferSyntaxUID=syntax))
    picture.is_little_endian = order == "<"
    picture.is_implicit_VR = syntax == uid.ImplicitVRLittleEndian
    picture.save_as(path, write_like_original=False)
    return path


def series(folder, values=VALUES, affine=AFFINE, name="{}.dcm", each=lambda index: {}, **tags):
    """Neither the names nor the instance numbers follow the positions."""
    return [save(folder / name.format(index * 3 % 7), values[..., index],
                 **dict(InstanceNumber=index * 5 % 7) | placement(affine, index) | tags
                 | each(index))
            for index in range(values.shape[2])]


@pytest.mark.parametrize("pose", AFFINES)
def test_any_pose_and_a_tilted_gantry(tmp_path, pose):
    series(tmp_path, affine=AFFINES[pose])
    assert_scan(read(tmp_path), VALUES, AFFINES[pose])


@pytest.mark.parametrize("name", ["{}.dcm", "é {}.DCM", "IM{}", "1.2.840.{}", "{}.img"])
def test_a_folder_or_any_one_file_opens(tmp_path, name):
    paths = series(tmp_path, name=name)
    (tmp_path / "notes.txt").write_text("Not a slice.\n" * 20)
    for path in (tmp_path, paths[3]):
        assert_scan(output_of(simple.OpenDataFile(str(path))), VALUES, AFFINE)


@pytest.mark.parametrize("syntax", [uid.ImplicitVRLittleEndian, uid.ExplicitVRBigEndian])
def test_signed_values_in_other_syntaxes(tmp_path, syntax):
    values = VALUES.astype(np.int16) - 60
    series(tmp_path, values, syntax=syntax)
    assert_scan(read(tmp_path), values, AFFINE)


@pytest.mark.parametrize("dtype", ["i1", "u1", "i4", "u4"])
def test_pixels_of_other_widths(tmp_path, dtype):
    values = VALUES.astype(dtype)
    values[0, 0] = np.iinfo(dtype).max
    values[1, 0] = np.iinfo(dtype).min
    bits = 8 * values.itemsize
    series(tmp_path, values, BitsAllocated=bits, BitsStored=bits, HighBit=bits - 1,
           each=lambda index: dict(PixelData=values[..., index].tobytes("F")))
    assert_scan(read(tmp_path), values, AFFINE)


def compress(path, codec):
    packed = path.with_name("packed")
    subprocess.run(["gdcmconv", codec, path, packed], check=True)
    packed.replace(path)
    assert pydicom.dcmread(path).file_meta.TransferSyntaxUID.is_compressed


@pytest.mark.parametrize("codec", ["--jpeg", "--jpegls", "--j2k", "--rle"])
def test_compressed_pixels_and_damage_to_them(tmp_path, messages, capfd, codec):
    paths = series(tmp_path, IconImageSequence=[])
    for path in paths:
        compress(path, codec)
    capfd.readouterr()
    assert_scan(read(tmp_path), VALUES, AFFINE)
    picture = pydicom.dcmread(paths[2])
    (frame,) = pydicom.encaps.generate_pixel_data_frame(picture.PixelData)
    picture.PixelData = pydicom.encaps.encapsulate([frame[:len(frame) // 2]])
    picture.save_as(paths[2])
    assert_refused(tmp_path, messages, paths[2], "cannot be decoded")
    assert [line for line in capfd.readouterr().err.splitlines()
            if paths[2].name not in line] == []


def test_hounsfield_units_stay_in_16_bits(tmp_path):
    series(tmp_path, RescaleSlope=1, RescaleIntercept=-1024)
    assert_scan(read(tmp_path), VALUES - 1024.0, AFFINE)
    assert voxels_of(read(tmp_path))[0].dtype == np.int16


@pytest.mark.parametrize("kind", [uid.CTImageStorage, uid.MRImageStorage])
def test_each_slice_has_its_own_rescale(tmp_path, kind):
    series(tmp_path, SOPClassUID=kind,
           each=lambda index: dict(RescaleSlope=0.5 + index / 4, RescaleIntercept=-index))
    assert_scan(read(tmp_path), VALUES * (0.5 + np.arange(7) / 4) - np.arange(7), AFFINE)


def test_repeated_positions_are_components(tmp_path):
    series(tmp_path, VALUES + 1, name="a{}.dcm", InstanceNumber=2)
    series(tmp_path, VALUES, name="b{}.dcm", InstanceNumber=1)
    assert_scan(read(tmp_path), np.stack([VALUES, VALUES + 1], axis=3), AFFINE)


def test_an_enhanced_file_holds_a_whole_scan(tmp_path):
    order = [3, 0, 1, 2, 6, 5, 4]
    common = placement(AFFINE, 0)
    shared = dataset(
        PlaneOrientationSequence=[
            dataset(ImageOrientationPatient=common["ImageOrientationPatient"])],
        PixelMeasuresSequence=[dataset(PixelSpacing=common["PixelSpacing"])])
    frames = [dataset(
        PlanePositionSequence=[
            dataset(ImagePositionPatient=placement(AFFINE, index)["ImagePositionPatient"])],
        PixelValueTransformationSequence=[dataset(RescaleSlope=index + 1, RescaleIntercept=2)])
        for index in order]
    path = save(tmp_path / "a.dcm", VALUES[..., order], SOPClassUID=uid.EnhancedCTImageStorage,
                NumberOfFrames=7, SharedFunctionalGroupsSequence=[shared],
                PerFrameFunctionalGroupsSequence=frames)
    assert_scan(read(path), VALUES * np.arange(1, 8) + 2, AFFINE)


def test_several_series_in_a_folder(tmp_path, messages):
    series(tmp_path, SeriesDescription="Head")
    short = series(tmp_path, VALUES[..., :3] + 1, name="b{}.dcm", SeriesInstanceUID="1.2.4")
    save(tmp_path / "scout.dcm", VALUES[:4, :4, 0], ImageType=["ORIGINAL", "PRIMARY", "LOCALIZER"])
    assert_scan(read(short[1]), VALUES[..., :3] + 1, AFFINE)
    assert_scan(read(tmp_path), VALUES, AFFINE)
    messages.take_one("Warning", "Head", "7 slices", "b0.dcm", "scout.dcm")


def test_a_missing_slice_is_named_by_its_neighbors(tmp_path, messages):
    paths = series(tmp_path)
    paths[3].unlink()
    assert_refused(tmp_path, messages, tmp_path, "missing slice", paths[2].name, paths[4].name)


@pytest.mark.parametrize("cause, tags", [
    ("unevenly spaced", placement(AFFINE, 3.4)), ("repeated slice", placement(AFFINE, 2)),
    ("unevenly spaced", placement(AFFINE + np.eye(4, k=3) * 0.3, 3)),
    ("differs", dict(PixelSpacing=[5, 5])), ("no position", dict(ImagePositionPatient=None)),
    ("576 bytes", dict(PixelData=bytes(100))),
    ("MONOCHROME2", dict(PhotometricInterpretation="RGB")),
    ("mosaic", dict(ImageType=["ORIGINAL", "MOSAIC"]))])
def test_an_odd_slice_is_refused(tmp_path, messages, cause, tags):
    paths = series(tmp_path, each=lambda index: tags if index == 3 else {})
    assert_refused(tmp_path, messages, tmp_path, paths[3].name, cause)


def test_a_last_slice_that_is_cut_anywhere_is_not_just_left_out(tmp_path, messages):
    paths = series(tmp_path)
    content = paths[-1].read_bytes()
    for size in [*range(0, len(content) - VALUES[..., 0].nbytes, 6), len(content) - 1]:
        paths[-1].write_bytes(content[:size])
        assert_refused(paths[0], messages, paths[-1])


def test_a_damaged_value_is_refused(tmp_path, messages):
    path = series(tmp_path)[0]
    path.write_bytes(path.read_bytes().replace(b"\x04\x00CS", b"\x04\x00-S"))
    assert_refused(tmp_path, messages, path, "has no type")


def test_a_folder_without_dicom_is_refused(tmp_path, messages):
    assert_refused(tmp_path, messages, tmp_path, "no DICOM")
