"""Writes DICOM as scanners do, and converts it with dcm2niix."""

import struct
import subprocess

import nibabel
import numpy as np
import pydicom
from pydicom import uid

from scans import AFFINES, LPS, affine_of, noise

VALUES = noise((16, 18, 7), np.uint16)
AFFINE = AFFINES["oblique"]

TILT = nibabel.eulerangles.euler2mat(0.2, -0.1, 0.15)
#: Columns, rows and slices in RAS, as a scanner lays them out. Slices run left, back or up.
PLANES = {name: affine_of(TILT @ LPS[:3, :3] @ np.transpose(axes) @ np.diag([2, 2, 3]))
          for name, axes in dict(axial=[[1, 0, 0], [0, 1, 0], [0, 0, 1]],
                                 coronal=[[1, 0, 0], [0, 0, -1], [0, 1, 0]],
                                 sagittal=[[0, 1, 0], [0, 0, -1], [1, 0, 0]]).items()}
PLANES |= {name + " reversed": affine @ np.diag([1, 1, -1, 1]) for name, affine in PLANES.items()}


def dataset(private=(), **values):
    """`private` has a group, a creator, an element, a type and a value for each private tag."""
    result = pydicom.Dataset()
    for name, value in values.items():
        setattr(result, name, value)
    for group, creator, element, kind, value in private:
        result.add_new((group, element >> 8), "LO", creator)
        result.add_new((group, element), kind, value)
    return result


def decimals(numbers):
    return [f"{number:.7f}" for number in numbers]


def placement(affine, index, column=0, row=0):
    affine = LPS @ affine
    spacing = np.linalg.norm(affine[:3, :2], axis=0)
    return dict(ImagePositionPatient=decimals((affine @ [column, row, index, 1])[:3]),
                ImageOrientationPatient=decimals((affine[:3, :2] / spacing).T.ravel()),
                PixelSpacing=decimals(spacing[::-1]))


def write(path, picture, syntax=uid.ExplicitVRLittleEndian):
    picture.file_meta = pydicom.dataset.FileMetaDataset(dataset(TransferSyntaxUID=syntax))
    picture.is_little_endian = syntax != uid.ExplicitVRBigEndian
    picture.is_implicit_VR = syntax == uid.ImplicitVRLittleEndian
    picture.save_as(path, write_like_original=False)
    return path


def save(path, values, syntax=uid.ExplicitVRLittleEndian, **tags):
    order = ">" if syntax == uid.ExplicitVRBigEndian else "<"
    picture = dataset(**dict(
        SOPClassUID=uid.CTImageStorage, Modality="CT",
        SOPInstanceUID=uid.generate_uid(entropy_srcs=[path.name]),
        SeriesInstanceUID="1.2.3", Columns=values.shape[0], Rows=values.shape[1],
        SamplesPerPixel=1, PhotometricInterpretation="MONOCHROME2", BitsAllocated=16,
        BitsStored=12, HighBit=11, PixelRepresentation=int(values.dtype.kind == "i"),
        IconImageSequence=[dataset(Rows=1, Columns=1)],
        PixelData=values.astype(order + "i2").tobytes("F")) | tags)
    picture["IconImageSequence"].is_undefined_length = True
    for name in ("IconImageSequence", "PixelData"):
        if not picture[name].value:
            del picture[name]
    return write(path, picture, syntax)


def series(folder, values=VALUES, affine=AFFINE, name="{}.dcm", each=lambda index: {}, **tags):
    """Neither the names nor the instance numbers follow the positions."""
    return [save(folder / name.format(index * 3 % 7), values[..., index],
                 **dict(InstanceNumber=index * 5 % 7) | placement(affine, index) | tags
                 | each(index))
            for index in range(values.shape[2])]


def mr(maker, **tags):
    """With what dcm2niix needs to take a series for one of this maker's."""
    return dict(SOPClassUID=uid.MRImageStorage, Modality="MR", Manufacturer=maker,
                ImageType=["ORIGINAL", "PRIMARY", "M", "ND"], StudyInstanceUID="1.2.9",
                SeriesNumber=3, ProtocolName="test", PatientPosition="HFS", EchoTime=30,
                SliceThickness=2.5, SpacingBetweenSlices=3, InPlanePhaseEncodingDirection="COL",
                IconImageSequence=[]) | tags


def volumes(folder, values, affine, each):
    """A file for each slice of each volume. `each` gives the tags of a volume."""
    count = values.shape[2]
    return [save(folder / f"{(index * 3 + volume) % count}-{volume * 7 % 11}.dcm",
                 values[:, :, index, volume],
                 **dict(InstanceNumber=volume * count + index + 1) | placement(affine, index)
                 | each(volume))
            for volume in range(values.shape[3]) for index in range(count)]


def enhanced(path, values, affine, frames, groups=lambda volume: {}, **tags):
    """`frames` has the slice and the volume of each. `groups` gives more groups of a volume."""
    common = placement(affine, 0)
    shared = dataset(
        PlaneOrientationSequence=[
            dataset(ImageOrientationPatient=common["ImageOrientationPatient"])],
        PixelMeasuresSequence=[dataset(PixelSpacing=common["PixelSpacing"], SliceThickness=3)])
    described = [dataset(
        FrameContentSequence=[dataset(StackID="1", InStackPositionNumber=index + 1,
                                      TemporalPositionIndex=volume + 1,
                                      DimensionIndexValues=[1, index + 1, volume + 1])],
        PlanePositionSequence=[
            dataset(ImagePositionPatient=placement(affine, index)["ImagePositionPatient"])],
        **groups(volume)) for index, volume in frames]
    pixels = np.stack([values[:, :, index, volume] for index, volume in frames], axis=2)
    return save(path, pixels, **mr(
        "Philips", SOPClassUID=uid.EnhancedMRImageStorage, NumberOfFrames=len(frames),
        SharedFunctionalGroupsSequence=[shared], PerFrameFunctionalGroupsSequence=described,
        DimensionIndexSequence=[dataset(DimensionIndexPointer=tag, FunctionalGroupPointer=0x209111)
                                for tag in (0x209056, 0x209057, 0x209128)]) | tags)


def siemens_header(**fields):
    """The private tag of a CSA image header."""
    content = b"SV10\4\3\2\1" + struct.pack("<2i", len(fields), 77)
    for name, numbers in fields.items():
        items = [f"{number:.8f}\0".encode() for number in numbers] + [b""] * 3 * bool(len(numbers))
        content += struct.pack("<64si4s3i", name.encode() + b"\0left over", len(numbers), b"FD", 4,
                               len(items), 77)
        for item in items:
            content += struct.pack("<4i", len(item), len(item), 77, len(item))
            content += item + bytes(-len(item) % 4)
    return 0x29, "SIEMENS CSA HEADER", 0x1010, "OB", content


def tiled(values, across, down):
    tiles = np.zeros((*values.shape[:2], across * down), values.dtype)
    tiles[..., :values.shape[2]] = values
    return np.block([[tiles[..., row * across + column] for row in range(down)]
                     for column in range(across)])


def mosaic(path, values, affine, fields={}, **tags):
    across = int(np.ceil(np.sqrt(values.shape[2])))
    corner = -np.array(values.shape[:2]) * (across - 1) / 2
    header = siemens_header(NumberOfImagesInMosaic=[values.shape[2]],
                            SliceNormalVector=(LPS @ affine)[:3, 2] / 3, **fields)
    return save(path, tiled(values, across, across), **mr(
        "SIEMENS", ImageType=["ORIGINAL", "PRIMARY", "M", "ND", "MOSAIC"], private=[header],
        **placement(affine, 0, *corner)) | tags)


def samples(folder):
    """A small series of each kind, for the fuzzer. Each takes the place of the last."""
    values = noise((2, 2, 3, 2), "u2")
    for syntax in (uid.ImplicitVRLittleEndian, uid.ExplicitVRLittleEndian, uid.ExplicitVRBigEndian):
        yield series(folder, values[..., 0], syntax=syntax, RescaleSlope=2)[0]
    table = dataset()
    table.add_new("LUTDescriptor", "US", [2, 5, 16])
    table.add_new("LUTData", "OW", bytes(4))
    yield series(folder, values[..., 0], ModalityLUTSequence=[table])[0]
    yield enhanced(folder / "a.dcm", values, AFFINE, list(np.ndindex(3, 2)), lambda volume: dict(
        MRDiffusionSequence=[dataset(DiffusionBValue=1000.0 * volume,
                                     DiffusionGradientOrientation=[0.6, 0.0, 0.8])],
        PixelValueTransformationSequence=[dataset(RescaleSlope=volume + 1)]))
    yield mosaic(folder / "a.dcm", values[..., 0], PLANES["sagittal"],
                 dict(B_value=[1000], B_matrix=[360, 0, 480, 0, 0, 640]))
    yield save(folder / "a.dcm", values[..., 0], NumberOfFrames=3, GridFrameOffsetVector=[0, 2, 4],
               DoseGridScaling=0.5, **placement(AFFINE, 0))


def converted(folder, target):
    """The values, the affine and the rows x, y, z, b in RAS that dcm2niix finds in a series."""
    target.mkdir()
    subprocess.run(["dcm2niix", "-g", "i", "-b", "n", "-p", "n", "-f", "scan", "-o", target,
                    folder], check=True, capture_output=True)
    image = nibabel.load(target / "scan.nii")
    gradients = None
    if (target / "scan.bvec").exists():
        axes = image.affine[:3, :3] / np.linalg.norm(image.affine[:3, :3], axis=0)
        axes[:, 0] *= -np.sign(np.linalg.det(axes))
        gradients = np.column_stack([(axes @ np.loadtxt(target / "scan.bvec", ndmin=2)).T,
                                     np.loadtxt(target / "scan.bval", ndmin=1)])
    return image.get_fdata(), image.affine, gradients
