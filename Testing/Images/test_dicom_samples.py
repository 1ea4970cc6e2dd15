"""The DICOM files that come with pydicom and nibabel, most of them from real scanners."""

import gzip
from pathlib import Path

import nibabel
import numpy as np
import pydicom
import pytest
from nibabel.nicom import csareader
from vtkmodules.util.numpy_support import vtk_to_numpy

from dicom_files import converted
from scans import LPS, assert_refused, assert_scan, noise, read, voxels_of

pytestmark = pytest.mark.usefixtures("messages")

PYDICOM = Path(pydicom.__file__).parent / "data/test_files"
NIBABEL = Path(nibabel.__file__).parent / "nicom/tests/data"


def copy(sample, folder):
    if not sample.exists():
        pytest.skip(f"{sample} is not installed")
    folder.mkdir(exist_ok=True)
    path = folder / sample.name.removesuffix(".gz")
    path.write_bytes((gzip.open if sample.suffix == ".gz" else open)(sample, "rb").read())
    return path


def values_in_file_order(image, shape):
    values, affine = voxels_of(image)
    own = vtk_to_numpy(image.GetFieldData().GetArray("FileVoxelToWorld"))
    indices = nibabel.affines.apply_affine(np.linalg.inv(affine) @ own, np.indices(shape).T).T
    return values[(*indices.round().astype(int), 0)]


@pytest.mark.parametrize("name, plain", [
    ("CT_small", "CT_small"), ("image_dfl", "image_dfl"), ("rtdose_1frame", "rtdose_1frame"),
    *((f"MR_small{kind}", "MR_small") for kind in (
        "", "_RLE", "_bigendian", "_expb", "_implicit", "_jp2klossless", "_jpeg_ls_lossless",
        "_padded")),
    *((f"rtdose{kind}", "rtdose") for kind in ("", "_expb", "_rle"))])
def test_values_are_those_of_pydicom(tmp_path, name, plain):
    image = read(copy(PYDICOM / f"{name}.dcm", tmp_path))
    picture = pydicom.dcmread(PYDICOM / f"{plain}.dcm")
    expected = pydicom.pixel_data_handlers.apply_modality_lut(picture.pixel_array, picture)
    expected = np.atleast_3d(expected.T) * float(picture.get("DoseGridScaling", 1))
    np.testing.assert_allclose(values_in_file_order(image, expected.shape), expected, rtol=1e-12)


@pytest.mark.parametrize("sample, cause", [
    (PYDICOM / "MR_truncated.dcm", "truncated"), (PYDICOM / "badVR.dcm", "(0028,0008)"),
    (PYDICOM / "rtplan_truncated.dcm", "truncated"), (PYDICOM / "test-SR.dcm", "no image"),
    (PYDICOM / "SC_rgb_rle.dcm", "RGB"), (PYDICOM / "liver_1frame.dcm", "one bit"),
    (NIBABEL / "csa_slice_norm.dcm", "no pixels"), (NIBABEL / "0.dcm", "cannot hold 48")],
    ids=lambda value: getattr(value, "name", ""))
def test_what_holds_no_scan_is_refused(tmp_path, messages, sample, cause):
    path = copy(sample, tmp_path)
    assert_refused(path, messages, path, cause)


def with_noise(path, shape):
    """nibabel's samples have had their pixels wiped."""
    picture = pydicom.dcmread(path)
    picture.Rows, picture.Columns = shape[-2:]
    picture.PixelData = noise(shape, "<u2").tobytes()
    picture.save_as(path)
    return path


def test_a_siemens_diffusion_scan(tmp_path):
    paths = [with_noise(copy(NIBABEL / f"siemens_dwi_{b}.dcm.gz", tmp_path / "dwi"), (896, 896))
             for b in (0, 1000)]
    image = read(paths[0])
    assert_scan(image, *converted(tmp_path / "dwi", tmp_path / "nifti")[:2])
    direction = LPS[:3, :3] @ csareader.get_g_vector(
        csareader.get_csa_header(pydicom.dcmread(paths[1])))
    np.testing.assert_allclose(vtk_to_numpy(image.GetFieldData().GetArray("DiffusionGradients")),
                               [[0, 0, 0, 0], [*direction, 1000]], atol=1e-6)


def test_an_enhanced_file_of_philips(tmp_path):
    path = with_noise(copy(NIBABEL / "philips_mprage.dcm.gz", tmp_path / "t1"), (176, 12, 16))
    assert_scan(read(path), *converted(tmp_path / "t1", tmp_path / "nifti")[:2], rtol=1e-6)


def test_a_series_of_a_disk(tmp_path):
    studies = PYDICOM / "dicomdirtests"
    if not (studies / "98892001").exists():
        pytest.skip("pydicom's sample disk is not installed")
    assert_scan(read(studies / "98892001/CT5N"),
                *converted(studies / "98892001/CT5N", tmp_path / "nifti")[:2])
