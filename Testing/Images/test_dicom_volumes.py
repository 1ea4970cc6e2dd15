"""Series of several volumes: mosaics, enhanced files and diffusion scans, against dcm2niix."""

import numpy as np
import pydicom
import pytest
from paraview import simple
from pydicom import uid
from vtkmodules.util.numpy_support import vtk_to_numpy

from dicom_files import (PLANES, converted, dataset, decimals, enhanced, mosaic, mr, placement,
                         save, siemens_header, tiled, volumes)
from paraview_helpers import output_of
from scans import LPS, assert_refused, assert_scan, noise, read

pytestmark = pytest.mark.usefixtures("messages")

VALUES = noise((6, 8, 5, 4), np.uint16)
AXIAL = PLANES["axial"]
FRAMES = list(np.ndindex(5, 4))
SHUFFLED = [FRAMES[index] for index in np.random.default_rng(1).permutation(20)]
#: In LPS
DIRECTIONS = np.array([[0, 0, 0], [2, 3, 6], [-6, 2, 3], [3, -6, 2]]) / 7
B_VALUES = [0, 1000, 1000, 2000]
GRADIENTS = np.column_stack([DIRECTIONS @ LPS[:3, :3], B_VALUES])


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "series").mkdir()
    return tmp_path / "series"


def gradients_of(image):
    array = image.GetFieldData().GetArray("DiffusionGradients")
    return array and vtk_to_numpy(array)


def assert_gradients(actual, expected):
    """A direction and its opposite are one."""
    signs = np.where((actual[:, :3] * expected[:, :3]).sum(1, keepdims=True) < 0, -1, 1)
    np.testing.assert_allclose(actual[:, :3] * signs, expected[:, :3], atol=2e-3)
    np.testing.assert_allclose(actual[:, 3], expected[:, 3], atol=0.5)


def assert_like_dcm2niix(folder, values, affine):
    image = read(folder)
    assert_scan(image, values, affine)
    their_values, their_affine, their_gradients = converted(folder, folder.parent / "nifti")
    assert_scan(image, their_values, their_affine)
    if their_gradients is None:
        assert gradients_of(image) is None
    else:
        assert_gradients(gradients_of(image), their_gradients)
    return gradients_of(image)


def mosaics(folder, affine=AXIAL, each=lambda volume: {}):
    return [mosaic(folder / f"{volume * 3 % 4}.dcm", VALUES[..., volume], affine,
                   InstanceNumber=volume + 1, AcquisitionNumber=volume + 1, **each(volume))
            for volume in range(4)]


@pytest.mark.parametrize("plane", PLANES)
def test_mosaics_in_each_plane_and_order_of_slices(folder, plane):
    mosaics(folder, PLANES[plane], lambda volume: dict(fields=dict(
        B_value=[B_VALUES[volume]], DiffusionGradientDirection=DIRECTIONS[volume][:3 * volume])))
    assert_gradients(assert_like_dcm2niix(folder, VALUES, PLANES[plane]), GRADIENTS)


@pytest.mark.parametrize("slices", [2, 4, 10])
def test_mosaics_that_are_full_or_not(folder, slices):
    values = noise((6, 8, slices), np.uint16)
    mosaic(folder / "a.dcm", values, AXIAL, syntax=uid.ImplicitVRLittleEndian)
    assert_like_dcm2niix(folder, values, AXIAL)


@pytest.mark.parametrize("plane", ["axial", "coronal", "sagittal"])
def test_a_mosaic_without_its_siemens_header(folder, messages, plane):
    mosaic(folder / "a.dcm", VALUES[..., 0], PLANES[plane],
           private=[(0x19, "SIEMENS MR HEADER", 0x100A, "US", 5)])
    assert_scan(read(folder), VALUES[..., 0], PLANES[plane])
    messages.take_one("Warning", "mosaic", "assumed")


def test_a_siemens_header_that_is_cut_anywhere_spoils_no_plain_slice(folder):
    *tag, content = siemens_header(B_value=[0], SliceNormalVector=[0, 0, 1])
    sizes = range(0, len(content), 6)
    values = noise((2, 2, len(sizes)), np.uint16)
    for index, size in enumerate(sizes):
        save(folder / f"{index}.dcm", values[..., index],
             **mr("SIEMENS", private=[(*tag, content[:size])], **placement(AXIAL, index)))
    assert_scan(read(folder), values, AXIAL)


def test_a_mosaic_of_the_wrong_size_is_refused(folder, messages):
    path = mosaic(folder / "a.dcm", VALUES[..., 0], AXIAL,
                  private=[siemens_header(NumberOfImagesInMosaic=[20])])
    assert_refused(path, messages, path, "cannot hold 20 slices")


def test_a_missing_mosaic_is_named(folder, messages):
    paths = mosaics(folder)
    paths[2].unlink()
    assert_scan(read(folder), VALUES[..., [0, 1, 3]], AXIAL)
    messages.take_one("Warning", "no volume 3", paths[1].name)


def test_a_grid_of_united_imaging(folder):
    tiles = [dataset(ImagePositionPatient=placement(AXIAL, index)["ImagePositionPatient"])
             for index in range(5)]
    save(folder / "a.dcm", tiled(VALUES[..., 0], 3, 2), **mr(
        "UIH", ImageType=["ORIGINAL", "PRIMARY", "M", "VFRAME"], **placement(AXIAL, 0),
        private=[(0x65, "Image Private Header", 0x1050, "DS", 5),
                 (0x65, "Image Private Header", 0x1051, "SQ", tiles)]))
    assert_like_dcm2niix(folder, VALUES[..., 0], AXIAL)


def b_matrix(volume):
    return (B_VALUES[volume] * np.outer(DIRECTIONS[volume], DIRECTIONS[volume]))[np.triu_indices(3)]


def standard_tags(volume):
    return mr("TOSHIBA_MEC", **(dict(DiffusionBValue=float(B_VALUES[volume]),
                                     DiffusionGradientOrientation=list(DIRECTIONS[volume]))
                                if volume else {}))


def siemens_tags(volume):
    return mr("SIEMENS", private=[
        (0x19, "SIEMENS MR HEADER", 0x100C, "IS", B_VALUES[volume]),
        (0x19, "SIEMENS MR HEADER", 0x100E, "FD", list(DIRECTIONS[volume]))])


def philips_tags(volume, b_values=B_VALUES, directions=DIRECTIONS):
    return mr("Philips Medical Systems", private=[
        (0x2001, "Philips Imaging DD 001", 0x1003, "FL", b_values[volume]),
        *((0x2005, "Philips MR Imaging DD 001", 0x10B0 + axis, "FL", directions[volume][axis])
          for axis in range(3)),
        (0x2005, "Philips MR Imaging DD 005", 0x1412, "IS", 1 + b_values[volume] // 1000),
        (0x2005, "Philips MR Imaging DD 005", 0x1413, "IS", [3, 1, 2, 1, 4][volume])])


@pytest.mark.parametrize("syntax", [uid.ExplicitVRLittleEndian, uid.ImplicitVRLittleEndian])
@pytest.mark.parametrize("tags", [standard_tags, siemens_tags, philips_tags])
def test_gradients_in_the_axes_of_the_patient(folder, tags, syntax):
    volumes(folder, VALUES, PLANES["coronal"], lambda volume: dict(tags(volume), syntax=syntax))
    assert_gradients(assert_like_dcm2niix(folder, VALUES, PLANES["coronal"]), GRADIENTS)


@pytest.mark.parametrize("phase", ["COL", "ROW"])
@pytest.mark.parametrize("plane", PLANES)
def test_gradients_of_ge_are_in_the_axes_of_the_sequence(folder, plane, phase):
    volumes(folder, VALUES, PLANES[plane], lambda volume: mr(
        "GE MEDICAL SYSTEMS", InPlanePhaseEncodingDirection=phase, private=[
            (0x43, "GEMS_PARM_01", 0x1039, "IS", [1000002000 * (volume > 0), 8, 0, 0]),
            *((0x19, "GEMS_ACQU_01", 0x10BB + axis, "DS", number) for axis, number in enumerate(
                decimals(DIRECTIONS[volume] * np.sqrt(B_VALUES[volume] / 2000))))]))
    gradients = assert_like_dcm2niix(folder, VALUES, PLANES[plane])
    np.testing.assert_allclose(gradients[:, 3], B_VALUES, atol=0.01)


@pytest.mark.parametrize("is_standard", [False, True])
def test_a_direction_from_a_b_matrix(folder, is_standard):
    if is_standard:
        names = [f"DiffusionBValue{axes}" for axes in ("XX", "XY", "XZ", "YY", "YZ", "ZZ")]
        enhanced(folder / "a.dcm", VALUES, AXIAL, FRAMES, lambda volume: dict(MRDiffusionSequence=[
            dataset(DiffusionBValue=float(B_VALUES[volume]),
                    DiffusionBMatrixSequence=[dataset(**dict(zip(names, b_matrix(volume))))])]))
    else:
        mosaics(folder, each=lambda volume: dict(
            fields=dict(B_value=[B_VALUES[volume]], B_matrix=b_matrix(volume))))
    assert_gradients(gradients_of(read(folder)), GRADIENTS)


def test_tensors_are_fitted_with_the_gradients_of_the_files(folder):
    directions = np.random.default_rng(1).normal(size=(10, 3))
    directions /= np.linalg.norm(directions, axis=1, keepdims=True)
    tensor = 3e-4 * np.eye(3) + 1e-3 * np.outer(GRADIENTS[1, :3], GRADIENTS[1, :3])
    for volume, direction in enumerate(directions):
        b_value = 1000 * (volume > 0)
        signal = 4000 * np.exp(-b_value * direction @ tensor @ direction)
        mosaic(folder / f"{volume}.dcm", np.full((4, 4, 3), round(signal), "u2"),
               PLANES["sagittal"],
               dict(B_value=[b_value], DiffusionGradientDirection=LPS[:3, :3] @ direction))
    fit = output_of(simple.FitTensors(Input=simple.ScanReader(FileName=str(folder))))
    np.testing.assert_allclose(fit.GetPointData().GetArray("Tensors").GetTuple(0),
                               tensor[[0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]], atol=2e-6)


def test_private_tags_are_found_in_any_block(folder):
    volumes(folder, VALUES, AXIAL, lambda volume: mr("SIEMENS", private=[
        (0x19, "ARCHIVE", 0x100C, "IS", 77),
        *((*tag[:2], tag[2] + 0x200, *tag[3:]) for tag in siemens_tags(volume)["private"])]))
    assert_gradients(gradients_of(read(folder)), GRADIENTS)


def test_an_isotropic_image_is_no_volume_of_the_scan(folder, messages):
    values = np.concatenate([VALUES, VALUES[..., :1] + 1], axis=3)
    paths = volumes(folder, values, AXIAL, lambda volume: philips_tags(
        volume, B_VALUES + [1000], [*DIRECTIONS, [0, 0, 0]]))
    assert_gradients(assert_like_dcm2niix(folder, VALUES, AXIAL), GRADIENTS)
    messages.take_one("Warning", "isotropic", "5 pictures")
    assert_scan(read(paths[-1]), values[..., 4], AXIAL)
    messages.take_one("Warning", "20 pictures")


def renumber(paths):
    for path, number in zip(paths, np.random.default_rng(1).permutation(len(paths))):
        picture = pydicom.dcmread(path)
        picture.InstanceNumber = number + 1
        picture.save_as(path)


@pytest.mark.parametrize("tags", [
    lambda volume: dict(TemporalPositionIdentifier=volume + 1),
    lambda volume: dict(AcquisitionNumber=volume + 9),
    lambda volume: dict(AcquisitionDate=f"2020010{1 + volume // 2}",
                        AcquisitionTime=["235958.5", "235959", "000000", "000001"][volume]),
    lambda volume: dict(TriggerTime=40 * volume),
    lambda volume: dict(EchoNumbers=1 + volume // 2, TemporalPositionIdentifier=1 + volume % 2),
    lambda volume: dict(ImageType=["ORIGINAL", "PRIMARY", "MP"[volume // 2]],
                        EchoTime=5 + 5 * (volume % 2)),
    philips_tags], ids="temporal acquisition midnight trigger echoes phase philips".split())
def test_instance_numbers_at_random_do_not_mix_volumes(folder, tags):
    renumber(volumes(folder, VALUES, AXIAL, lambda volume: mr("Philips") | tags(volume)))
    assert_scan(read(folder), VALUES, AXIAL)


def test_gradients_hold_volumes_together_where_nothing_else_does(folder):
    renumber(volumes(folder, VALUES, AXIAL, siemens_tags))
    image = read(folder)
    order = [np.abs(GRADIENTS - row).sum(1).argmin() for row in gradients_of(image)]
    assert sorted(order) == [0, 1, 2, 3]
    assert_scan(image, VALUES[..., order], AXIAL)


def test_gradients_that_differ_between_slices_are_not_given(folder, messages):
    path = volumes(folder, VALUES, AXIAL, standard_tags)[7]
    picture = pydicom.dcmread(path)
    picture.DiffusionGradientOrientation = [1.0, 0.0, 0.0]
    picture.save_as(path)
    image = read(folder)
    assert_scan(image, VALUES, AXIAL)
    assert gradients_of(image) is None
    messages.take_one("Warning", "differ from slice to slice")


@pytest.mark.parametrize("lost", [[7], [0, 6, 12, 18, 9]], ids=["one", "one at each position"])
def test_a_volume_that_lacks_a_slice_is_refused(folder, messages, lost):
    paths = volumes(folder, VALUES, AXIAL, lambda volume: dict(TemporalPositionIdentifier=volume))
    for index in lost:
        paths[index].unlink()
    assert_refused(folder, messages, "missing or repeated slice")


def diffusion_group(volume):
    return dict(MRDiffusionSequence=[dataset(
        DiffusionBValue=float(B_VALUES[volume]),
        DiffusionDirectionality="DIRECTIONAL" if volume else "NONE",
        DiffusionGradientDirectionSequence=[
            dataset(DiffusionGradientOrientation=list(DIRECTIONS[volume]))])])


@pytest.mark.parametrize("syntax", [uid.ExplicitVRLittleEndian, uid.ImplicitVRLittleEndian])
def test_frames_follow_their_dimension_indices(folder, syntax):
    enhanced(folder / "a.dcm", VALUES, AXIAL, SHUFFLED, syntax=syntax)
    assert_like_dcm2niix(folder, VALUES, AXIAL)
    enhanced(folder / "a.dcm", VALUES, AXIAL, SHUFFLED, diffusion_group, syntax=syntax)
    assert_gradients(gradients_of(read(folder)), GRADIENTS)


def test_gradients_of_an_enhanced_file(folder):
    enhanced(folder / "a.dcm", VALUES, AXIAL, FRAMES, diffusion_group)
    assert_gradients(assert_like_dcm2niix(folder, VALUES, AXIAL), GRADIENTS)


@pytest.mark.parametrize("group, name, values", [
    ("FrameContentSequence", "TemporalPositionIndex", [1, 2, 3, 4]),
    ("FrameContentSequence", "FrameAcquisitionNumber", [8, 9, 10, 11]),
    ("FrameContentSequence", "FrameAcquisitionDateTime", [f"2020010112000{s}.5" for s in range(4)]),
    ("MREchoSequence", "EffectiveEchoTime", [5.0, 10.0, 15.0, 20.0]),
    ("CardiacSynchronizationSequence", "NominalCardiacTriggerDelayTime", [0.0, 40.0, 80.0, 120.0])])
def test_frames_without_dimension_indices(folder, group, name, values):
    picture = pydicom.dcmread(enhanced(folder / "a.dcm", VALUES, AXIAL, SHUFFLED))
    for frame, (_, volume) in zip(picture.PerFrameFunctionalGroupsSequence, SHUFFLED):
        del frame.FrameContentSequence
        setattr(frame, group, [dataset(**{name: values[volume]})])
    picture.save_as(folder / "a.dcm")
    assert_scan(read(folder), VALUES, AXIAL)


def test_an_enhanced_file_for_each_volume(folder):
    paths = [enhanced(folder / f"{9 - volume}.dcm", VALUES, AXIAL, FRAMES[volume::4],
                      diffusion_group, Manufacturer="Siemens") for volume in range(4)]
    for image in map(read, (folder, paths[2])):
        assert_scan(image, VALUES, AXIAL)
        assert_gradients(gradients_of(image), GRADIENTS)


def test_a_concatenation_is_read_whole_or_not_at_all(folder, messages):
    paths = [enhanced(folder / f"{9 - part}.dcm", VALUES, AXIAL, frames, diffusion_group,
                      ConcatenationUID="1.2.7", InConcatenationNumber=part + 1,
                      InConcatenationTotalNumber=3)
             for part, frames in enumerate([FRAMES[:1], FRAMES[1:12], FRAMES[12:]])]
    for path in (folder, *paths):
        assert_scan(read(path), VALUES, AXIAL)
    assert_gradients(gradients_of(read(folder)), GRADIENTS)
    paths[2].unlink()
    assert_refused(paths[1], messages, "one of 3 files", "has 2")
