"""MRtrix's images, written by mrconvert."""

import gzip
import itertools
import subprocess

import nibabel
import numpy as np
import pytest
from paraview import simple

from paraview_helpers import output_of
from scans import (AFFINES, affine_of, assert_refused, assert_scan, gradients_of, noise, read,
                   save_nifti, space_of)

pytestmark = pytest.mark.usefixtures("messages")

AFFINE = AFFINES["oblique and flipped"]


def mrconvert(source, target, *options):
    subprocess.run(["mrconvert", "-quiet", "-force", source, target, *options], check=True)
    return target


def mif(path, voxels=bytes(24), **changes):
    fields = dict(dim="2,3,4", vox="1,2,3", layout="+0,+1,+2", datatype="UInt8", file=". 400")
    lines = [f"{key}: {value}\n" for key, value in (fields | changes).items() if value is not None]
    path.write_bytes(f"mrtrix image\n{''.join(lines)}END\n".encode().ljust(400) + voxels)
    return path


def test_any_strides(tmp_path):
    values = noise((3, 4, 5, 2, 3))
    source = save_nifti(tmp_path / "a.nii", values, AFFINE)
    random = np.random.default_rng(1)
    chosen = [[1, 2, 3, 4, 5], [3, 4, 5, 1, 2], [2, -3, 4, 1, 5],
              *(random.permutation(5) + 1 for _ in range(12))]
    for strides, name in zip(chosen, itertools.cycle(["a.mif", "a.mif.gz", "a.mih"])):
        signs = random.choice([-1, 1], 5) if isinstance(strides, np.ndarray) else 1
        path = mrconvert(source, tmp_path / name, "-strides", ",".join(map(str, signs * strides)))
        reader = simple.OpenDataFile(str(path))
        assert_scan(output_of(reader), values, AFFINE)
        assert space_of(output_of(reader)) == ("millimeter", "RAS")


@pytest.mark.parametrize("datatype", "bit int8 uint16be int32le uint64be float64be".split())
def test_data_types(tmp_path, datatype):
    values = noise((3, 5, 7, 2)) % (2 if datatype == "bit" else 100)
    path = mrconvert(save_nifti(tmp_path / "a.nii", values, AFFINE), tmp_path / "a.mif",
                     "-datatype", datatype)
    assert_scan(read(path), values, AFFINE)


@pytest.mark.parametrize("length", [1, 0.5])
def test_gradients_agree_with_mrinfo(tmp_path, length):
    rows = f"0,0,0,0\ndw_scheme: 0.6,-0.8,0,1000\ndw_scheme: 0,0,{length},3000"
    path = mif(tmp_path / "a.mif", bytes(72), dim="2,3,4,3", vox="1,2,3,nan", layout="-1,+2,+3,-0",
               dw_scheme=rows)
    table = subprocess.check_output(["mrinfo", "-quiet", "-dwgrad", path], text=True)
    np.testing.assert_allclose(gradients_of(read(path)), np.loadtxt(table.splitlines()), atol=1e-9)


def test_without_a_transform_the_middle_is_at_the_origin(tmp_path):
    path = mif(tmp_path / "a.mif", noise((2, 3, 4), "u1").tobytes("F"), scaling="-1,0.5")
    assert_scan(read(path), noise((2, 3, 4), "u1") / 2 - 1,
                affine_of(np.diag([1, 2, 3]), (-0.5, -2, -4.5)))


def test_the_sample(sample_data, tmp_path):
    path = sample_data / "brain/mni152_lowres.mif"
    expected = nibabel.load(mrconvert(path, tmp_path / "a.nii", "-datatype", "float32"))
    image = output_of(simple.OpenDataFile(str(path)))
    assert_scan(image, expected.get_fdata(), expected.affine, 1e-6)


@pytest.mark.parametrize("cause, fields", [
    ("truncated", dict(voxels=bytes(23))), ("truncated", dict(dim="99999,99999,99999")),
    ("truncated", dict(file=None)), ("after the header", dict(file=". 10")),
    ("missing", dict(file="gone.dat 0")), ("dim", dict(dim="2,0,4")), ("vox", dict(vox=None)),
    ("layout", dict(layout="+0,+1,+1")), ("layout", dict(layout="+0,+1")),
    ("datatype", dict(datatype="CFloat32LE")), ("transform", dict(transform="1,0,0,0")),
    ("zero", dict(vox="1,0,1")), ("scaling", dict(scaling="0,nan"))])
def test_a_damaged_file_is_refused(tmp_path, messages, cause, fields):
    assert_refused(mif(tmp_path / "a.mif", **fields), messages, "a.mif", cause)


def test_a_cut_file_is_never_a_scan_and_no_damage_crashes(tmp_path, messages):
    path = mif(tmp_path / "a.mif", dim="2,3,2,2", layout="-0,+2,+3,-1", dw_scheme="0,0,1,5\n" * 2)
    whole = path.read_bytes()
    algorithm = simple.ScanReader(FileName=str(path)).GetClientSideObject()

    def points_in(content):
        path.write_bytes(content)
        algorithm.Modified()
        algorithm.UpdateWholeExtent()
        points = algorithm.GetOutputDataObject(0).GetNumberOfPoints()
        assert (points == 0) == any("ERROR" in message for message in messages.take())
        return points

    packed = gzip.compress(whole)
    assert points_in(whole) == points_in(packed) == 12
    assert not any(points_in(content[:size]) for content in (whole, packed)
                   for size in range(0, len(content), 3))
    random = np.random.default_rng(1)
    for _ in range(200):
        content = bytearray(whole)
        content[random.integers(120)] = random.choice(list(b"0123456789-+,.:e\n\0\xff"))
        points_in(content)
