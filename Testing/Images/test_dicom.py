import os
import shutil
import subprocess

import nibabel
import numpy as np
import pydicom
import pytest
from paraview import simple
from pydicom import uid

from dicom_files import (AFFINE, PLANES, VALUES, converted, dataset, placement, save, series,
                         volumes, write)
from paraview_helpers import output_of
from scans import AFFINES, affine_of, assert_refused, assert_scan, read, voxels_of

pytestmark = pytest.mark.usefixtures("messages")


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


@pytest.mark.parametrize("syntax", [uid.ImplicitVRLittleEndian, uid.ExplicitVRBigEndian,
                                    uid.DeflatedExplicitVRLittleEndian])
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


@pytest.mark.parametrize("plane", PLANES)
def test_places_and_values_are_those_of_dcm2niix(tmp_path, plane):
    (tmp_path / "ct").mkdir()
    series(tmp_path / "ct", affine=PLANES[plane], RescaleSlope=2, RescaleIntercept=-1024,
           PhotometricInterpretation="MONOCHROME1" if "reversed" in plane else "MONOCHROME2",
           IconImageSequence=[], each=lambda index: dict(InstanceNumber=index + 1))
    assert_scan(read(tmp_path / "ct"), *converted(tmp_path / "ct", tmp_path / "nifti")[:2])


def test_each_pixel_of_a_tilted_gantry_is_where_pydicom_puts_it(tmp_path):
    sine, cosine = np.sin(0.4), np.cos(0.4)
    paths = series(tmp_path, affine=affine_of([[-0.5, 0, 0], [0, -cosine, 0], [0, -sine, 2]]))
    values, affine = voxels_of(read(tmp_path))
    for picture in map(pydicom.dcmread, paths):
        rows, columns = np.indices(picture.pixel_array.shape).reshape(2, -1)
        steps = np.reshape(picture.ImageOrientationPatient, (2, 3)).T * picture.PixelSpacing[::-1]
        places = ((steps @ [columns, rows]).T + picture.ImagePositionPatient) * [-1, -1, 1]
        indices = np.linalg.solve(affine[:3, :3], (places - affine[:3, 3]).T)
        np.testing.assert_allclose(indices, indices.round(), atol=1e-4)
        found = values[(*indices.round().astype(int), 0)]
        assert np.array_equal(found, picture.pixel_array.ravel())


def test_monochrome1_keeps_its_values_when_compressed(tmp_path):
    for path in series(tmp_path, PhotometricInterpretation="MONOCHROME1", IconImageSequence=[]):
        compress(path, "--jpegls")
    assert_scan(read(tmp_path), VALUES, AFFINE)


@pytest.mark.parametrize("syntax", [uid.ExplicitVRLittleEndian, uid.DeflatedExplicitVRLittleEndian])
@pytest.mark.parametrize("high_bit", [11, 13])
def test_bits_beside_the_value_are_dropped(tmp_path, high_bit, syntax):
    values = VALUES.astype(np.int16) - 60
    mask = 0xFFF << high_bit - 11
    stored = (values.astype(int) << high_bit - 11) & mask | 0x5555 & ~mask
    series(tmp_path, stored, HighBit=high_bit, syntax=syntax)
    assert_scan(read(tmp_path), values, AFFINE)


@pytest.mark.parametrize("name, dtype", [("FloatPixelData", "f4"), ("DoubleFloatPixelData", "f8")])
def test_floats_of_a_parametric_map(tmp_path, name, dtype):
    values = (VALUES / 7).astype(dtype)
    series(tmp_path, PixelData=None, BitsAllocated=8 * values.itemsize, BitsStored=None,
           each=lambda index: {name: values[..., index].tobytes("F")})
    assert_scan(read(tmp_path), values, AFFINE)


def test_slices_may_differ_in_their_sign(tmp_path):
    series(tmp_path, each=lambda index: dict(PixelRepresentation=index % 2))
    assert_scan(read(tmp_path), VALUES, AFFINE)


@pytest.mark.parametrize("syntax", [uid.ExplicitVRLittleEndian, uid.ImplicitVRLittleEndian,
                                    uid.ExplicitVRBigEndian])
@pytest.mark.parametrize("first, count", [(20, 50), (-30, 50), (-32768, 65536)])
def test_a_modality_table_is_applied_as_pydicom_does(tmp_path, first, count, syntax):
    entries = np.random.default_rng(1).integers(0, 65536, count)
    table = dataset()
    table.add_new("LUTDescriptor", "SS" if first < 0 else "US", [count % 65536, first, 16])
    table.add_new("LUTData", "OW",
                  entries.astype(">u2" if syntax == uid.ExplicitVRBigEndian else "<u2").tobytes())
    values = VALUES.astype(np.int16) - 60 if first < 0 else VALUES
    paths = series(tmp_path, values, syntax=syntax, ModalityLUTSequence=[table])
    expected = entries[np.clip(values.astype(int) - first, 0, count - 1)]
    assert_scan(read(tmp_path), expected, AFFINE)
    if count < 65536:
        picture = pydicom.dcmread(paths[0])
        assert np.array_equal(expected[..., 0].T, pydicom.pixel_data_handlers.apply_modality_lut(
            values[..., 0].T, picture))


@pytest.mark.parametrize("name", ["ImagerPixelSpacing", "NominalScannedPixelSpacing"])
def test_another_tag_may_give_the_spacing(tmp_path, name):
    series(tmp_path, PixelSpacing=None, **{name: placement(AFFINE, 0)["PixelSpacing"]})
    assert_scan(read(tmp_path), VALUES, AFFINE)


def test_a_spacing_that_is_assumed_is_named(tmp_path, messages):
    series(tmp_path, PixelSpacing=None)
    assert_scan(read(tmp_path), VALUES, AFFINE @ np.diag([1, 0.5, 1, 1]))
    messages.take_one("Warning", "1 mm is assumed")


def test_decimal_commas(tmp_path):
    for index, path in enumerate(series(tmp_path, RescaleSlope="0.125")):
        content = path.read_bytes()
        for number in ["0.125", *sum(placement(AFFINE, index).values(), [])]:
            content = content.replace(number.encode(), number.replace(".", ",").encode())
        path.write_bytes(content)
    assert_scan(read(tmp_path), VALUES / 8, AFFINE)


@pytest.mark.parametrize("tags", [
    dict(GridFrameOffsetVector=np.arange(5, 26, 3).tolist()), dict(SpacingBetweenSlices=3)])
def test_frames_that_share_one_position_tag(tmp_path, tags):
    path = save(tmp_path / "a.dcm", VALUES, NumberOfFrames=7, **placement(AFFINE, 0), **tags)
    assert_scan(read(path), VALUES, AFFINE)


def test_a_film_is_no_volume(tmp_path, messages):
    path = save(tmp_path / "a.dcm", VALUES, NumberOfFrames=7, FrameTime=40, SpacingBetweenSlices=3)
    assert_refused(path, messages, path, "not a position for each")


def slices_at(folder, heights, affine=AFFINES["sheared"], each=lambda index: {}):
    """Values rise with the height, at another rate in each pixel."""
    return [save(folder / f"{index * 7 % 23}.dcm", VALUES[..., 0] * round(2 * height),
                 **dict(InstanceNumber=index + 1, BitsStored=16, HighBit=15)
                 | placement(affine, height) | each(index))
            for index, height in enumerate(heights)]


@pytest.mark.parametrize("heights", [
    [0, 1, 2, 3, 6, 9], [0, 2.5, 5, 6, 7, 8], [0, 1, 2, 4, 7, 10], [0, 2, 4, 4.5, 7.5, 10.5],
    [0, 3, 6, 7, 8, 9, 12, 15]], ids=str)
def test_runs_with_different_spacings_are_resampled(tmp_path, messages, heights):
    slices_at(tmp_path, heights)
    finest = 2 if 4.5 in heights else 1
    even = np.linspace(0, heights[-1], round(heights[-1] / finest) + 1)
    assert_scan(read(tmp_path), VALUES[..., :1] * 2.0 * even,
                AFFINES["sheared"] @ np.diag([1, 1, even[1], 1]), rtol=1e-5)
    messages.take_one("Warning", "resampled", f"{len(heights)} slices", f"to {len(even)}")


def test_any_extent_of_a_resampled_series(tmp_path, messages):
    slices_at(tmp_path, [0, 2.5, 5, 6, 7, 8], np.diag([1.0, 1, 1, 1]))
    for first, last in [(0, 0), (1, 1), (2, 5), (3, 4), (5, 8), (8, 8)]:
        reader = simple.ScanReader(FileName=str(tmp_path))
        reader.UpdatePipelineInformation()
        algorithm = reader.GetClientSideObject()
        algorithm.UpdateExtent([0, 15, 0, 17, first, last])
        np.testing.assert_allclose(voxels_of(algorithm.GetOutputDataObject(0))[0][..., 0],
                                   VALUES[..., :1] * 2.0 * np.arange(first, last + 1), rtol=1e-5)
        messages.take_one("Warning", "resampled")


def test_one_thick_slice_is_told_from_missing_ones_by_its_thickness(tmp_path, messages):
    slices_at(tmp_path, [0, 1, 2, 4], each=lambda index: dict(SliceThickness=9 if index > 2 else 3))
    assert read(tmp_path).GetDimensions()[2] == 5
    messages.take_one("Warning", "resampled")


@pytest.mark.parametrize("lost", range(1, 9))
def test_no_slice_of_two_runs_may_be_missing(tmp_path, messages, lost):
    paths = slices_at(tmp_path, [0, 1, 2, 3, 4, 5, 8, 11, 14, 17])
    paths[lost].unlink()
    assert_refused(tmp_path, messages, "missing slice", paths[lost - 1].name, paths[lost + 1].name)


@pytest.mark.parametrize("heights, numbers", [
    ([0, 1, 2, 4, 6, 7, 8], range(7)), ([0, 1, 2, 4, 6, 8], [0, 1, 2, 4, 6, 8]),
    ([0, 1, 2, 9, 10, 11], range(6)), ([0, 1, 3], range(3))], ids=str)
def test_missing_slices_are_not_taken_for_a_run(tmp_path, messages, heights, numbers):
    slices_at(tmp_path, heights, each=lambda index: dict(InstanceNumber=numbers[index]))
    assert_refused(tmp_path, messages, "missing slice")


def test_copies_are_one_image(tmp_path):
    paths = series(tmp_path, IconImageSequence=[])
    shutil.copy(paths[1], tmp_path / "copy")
    compress(shutil.copy(paths[2], tmp_path / "compressed.dcm"), "--rle")
    (tmp_path / "broken off.dcm").write_bytes(paths[3].read_bytes()[:-100])
    series(tmp_path, name="exported again {}.dcm")
    for path in (tmp_path, tmp_path / "copy"):
        assert_scan(read(path), VALUES, AFFINE)


def test_one_identifier_for_all_files_makes_no_copies(tmp_path):
    series(tmp_path, VALUES, name="a{}.dcm", SOPInstanceUID="1.2", InstanceNumber=1)
    series(tmp_path, VALUES + 1, name="b{}.dcm", SOPInstanceUID="1.2", InstanceNumber=2)
    assert_scan(read(tmp_path), np.stack([VALUES, VALUES + 1], axis=3), AFFINE)


@pytest.mark.parametrize("tags", [
    placement(PLANES["coronal"], 0), placement(AFFINE, 0), placement(AFFINE, -20.3), {},
    dict(placement(AFFINE, -1), PhotometricInterpretation="PALETTE COLOR")],
    ids=["across", "on a slice", "parallel", "nowhere", "color"])
def test_a_reference_picture_in_the_series(tmp_path, messages, tags):
    paths = series(tmp_path)
    reference = save(tmp_path / "-.dcm", VALUES[..., 1], ImageType=["DERIVED", "SECONDARY"], **tags)
    assert_scan(read(paths[3]), VALUES, AFFINE)
    assert messages.take() == []
    for path in (tmp_path, reference):
        assert_scan(read(path), VALUES, AFFINE)
        messages.take_one("Warning", "-.dcm")


def test_two_stacks_in_one_series(tmp_path, messages):
    series(tmp_path)
    short = series(tmp_path, VALUES[..., :3], PLANES["coronal"], name="b{}.dcm")
    assert_scan(read(tmp_path), VALUES, AFFINE)
    messages.take_one("Warning", "b0.dcm (3 pictures)")
    assert_scan(read(short[1]), VALUES[..., :3], PLANES["coronal"])
    messages.take_one("Warning", "0.dcm (7 pictures)")


@pytest.mark.parametrize("tags", [dict(PixelSpacing=[5, 5]), dict(PhotometricInterpretation="RGB")])
def test_an_odd_last_slice_is_not_just_left_out(tmp_path, messages, tags):
    paths = series(tmp_path, each=lambda index: tags if index == 6 else {})
    assert_refused(paths[0], messages, paths[6], "unlike the slices")


def test_what_else_an_archive_leaves_in_the_folder(tmp_path):
    paths = series(tmp_path)
    for name, syntax in [("report", uid.DeflatedExplicitVRLittleEndian),
                         ("cut report", uid.ExplicitVRLittleEndian)]:
        report = write(tmp_path / name, dataset(
            SOPClassUID=uid.BasicTextSRStorage, SOPInstanceUID="1.2.8", SeriesInstanceUID="1.2.3",
            TextValue="Nothing found. " * 9), syntax)
    report.write_bytes(report.read_bytes()[:-20])
    other = save(tmp_path / "cut.dcm", VALUES[..., 0], SeriesInstanceUID="1.2.4")
    other.write_bytes(other.read_bytes()[:-600])
    new = save(tmp_path / "new syntax.dcm", VALUES[..., 0], SeriesInstanceUID="1.2.5")
    new.write_bytes(new.read_bytes().replace(b"1.2.840.10008.1.2.1\0", b"1.2.840.10008.1.2.77"))
    assert_scan(read(paths[0]), VALUES, AFFINE)


def test_a_folder_opens_its_slices_before_more_screenshots(tmp_path, messages):
    series(tmp_path, VALUES[..., :3])
    series(tmp_path, name="b{}.dcm", SeriesInstanceUID="1.2.4", PhotometricInterpretation="RGB")
    series(tmp_path, name="c{}.dcm", SeriesInstanceUID="1.2.5", ImagePositionPatient=None)
    assert_scan(read(tmp_path), VALUES[..., :3], AFFINE)
    messages.take_one("Warning", "b0.dcm", "c0.dcm")


@pytest.mark.parametrize("codec", ["--jpeg", "--j2k", "--rle", "--deflated"])
def test_a_compressed_file_that_is_cut_is_not_padded(tmp_path, messages, codec):
    path = series(tmp_path, IconImageSequence=[])[-1]
    subprocess.run(["gdcmconv", codec, path, path], check=True)
    content = path.read_bytes()
    for lost in (16, 60):
        path.write_bytes(content[:-lost])
        assert_refused(tmp_path, messages, path)


@pytest.mark.parametrize("syntax", [uid.ExplicitVRLittleEndian, uid.DeflatedExplicitVRLittleEndian])
def test_a_reader_holds_on_to_its_files(tmp_path, messages, monkeypatch, syntax):
    for name, values in (("a", VALUES), ("b", VALUES + 1)):
        (tmp_path / name).mkdir()
        series(tmp_path / name, values, syntax=syntax)
    monkeypatch.chdir(tmp_path / "a")
    readers = [simple.ScanReader(FileName="0.dcm") for _ in range(2)]
    for reader in readers:
        reader.UpdatePipelineInformation()
    monkeypatch.chdir(tmp_path / "b")
    assert_scan(output_of(readers[0]), VALUES, AFFINE)
    os.replace("3.dcm", tmp_path / "a/3.dcm")
    assert output_of(readers[1]).GetNumberOfPoints() == 0
    messages.take_one("ERROR", "3.dcm", "changed")


def test_one_helper_reads_a_series_and_none_stays(tmp_path):
    def children():
        return {int(pid) for pid in open(f"/proc/self/task/{os.getpid()}/children").read().split()}

    series(tmp_path, syntax=uid.DeflatedExplicitVRLittleEndian)
    before, seen = children(), set()
    reader = simple.ScanReader(FileName=str(tmp_path))
    reader.UpdatePipelineInformation()
    reader.GetClientSideObject().AddObserver("ProgressEvent", lambda *_: seen.update(
        (pid, os.path.basename(os.readlink(f"/proc/{pid}/exe"))) for pid in children() - before))
    assert_scan(output_of(reader), VALUES, AFFINE)
    assert [name for _, name in seen] == ["tomotract-dicom"]
    assert children() == before


@pytest.mark.parametrize("tags", [
    dict(ImagesInAcquisition=7), dict(NumberOfSeriesRelatedInstances=7), dict(NumberOfSlices=7),
    dict(private=[(0x2001, "Philips Imaging DD 001", 0x1018, "SL", 7)])])
def test_a_count_tells_of_a_slice_missing_at_an_end(tmp_path, tags, messages):
    paths = series(tmp_path, **tags)
    assert_scan(read(tmp_path), VALUES, AFFINE)
    assert not messages.take()
    paths[-1].unlink()
    assert_scan(read(tmp_path), VALUES[..., :-1], AFFINE)
    messages.take_one("Warning", "states 7", "only 6", "missing")


def test_a_stack_tells_of_its_first_slice(tmp_path, messages):
    series(tmp_path, each=lambda index: dict(InStackPositionNumber=7 - index))[-1].unlink()
    assert_scan(read(tmp_path), VALUES[..., :-1], AFFINE)
    messages.take_one("Warning", "starts at slice 2")


def test_the_count_that_a_reformat_inherits_tells_nothing(tmp_path):
    series(tmp_path, ImagesInAcquisition=300, ImageType=["DERIVED", "SECONDARY", "MPR"])
    assert_scan(read(tmp_path), VALUES, AFFINE)


def test_a_converted_series_has_its_repetition_time(tmp_path):
    volumes(tmp_path, np.stack([VALUES, VALUES // 2], -1), AFFINE,
            lambda volume: dict(RepetitionTime=1500))
    subprocess.run(["tomotract", "convert", tmp_path, tmp_path / "a.nii"], check=True)
    assert nibabel.load(tmp_path / "a.nii").header.get_zooms()[3] == 1.5
