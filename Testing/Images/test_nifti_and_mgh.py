import gzip
import struct

import nibabel
import numpy as np
import pytest
import scipy.io
from paraview import simple

from paraview_helpers import arrays_of
from scans import (AFFINES, affine_of, assert_like_nibabel, assert_refused, assert_scan, noise,
                   read, save_nifti, space_of, voxels_of)

pytestmark = pytest.mark.usefixtures("messages")


def patch(path, offset, layout, *values):
    content = bytearray(path.read_bytes())
    struct.pack_into(layout, content, offset, *values)
    path.write_bytes(content)
    return path


def test_every_sample_agrees_with_nibabel(sample_data):
    paths = [*sample_data.rglob("*.nii.gz"), *sample_data.rglob("*.mgz")]
    assert len(paths) >= 10
    for path in paths:
        assert_like_nibabel(path, 0 if nibabel.load(path).dataobj.slope == 1 else 1e-6)


@pytest.mark.parametrize("pose", AFFINES)
@pytest.mark.parametrize("kind, name", [
    (nibabel.Nifti1Image, "a.nii"), (nibabel.Nifti2Image, "a.nii.gz"), (nibabel.MGHImage, "a.mgz")])
def test_any_pose(tmp_path, pose, kind, name):
    kind(noise(), AFFINES[pose]).to_filename(tmp_path / name)
    image = assert_like_nibabel(tmp_path / name)
    assert image.GetDirectionMatrix().IsIdentity() == (pose in ("plain", "flipped", "permuted"))
    stored = arrays_of(image.GetFieldData())["FileVoxelToWorld"]
    np.testing.assert_allclose(stored, AFFINES[pose], atol=1e-5)


def test_rounding_in_a_header_leaves_no_tilt(tmp_path):
    affine = affine_of([[1, 1e-7, 0], [-1e-7, 2, 0], [0, 0, 3]])
    assert read(save_nifti(tmp_path / "a.nii", noise(), affine)).GetDirectionMatrix().IsIdentity()


@pytest.mark.parametrize("pose", [pose for pose in AFFINES if pose != "sheared"])
@pytest.mark.parametrize("sform_code", [0, 2])
def test_sform_comes_before_qform(tmp_path, pose, sform_code):
    image = nibabel.Nifti1Image(noise(), None)
    image.set_qform(AFFINES[pose], 1)
    image.set_sform(AFFINES["sheared"], sform_code)
    image.to_filename(tmp_path / "a.nii")
    assert_scan(read(tmp_path / "a.nii"), noise(), AFFINES["sheared" if sform_code else pose])


def test_without_a_form_only_the_spacing_counts(tmp_path):
    image = nibabel.Nifti1Image(noise(), None)
    image.header.set_zooms((1, 2, 3))
    image.header.set_xyzt_units("micron")
    image.to_filename(tmp_path / "a.nii")
    assert_scan(read(tmp_path / "a.nii"), noise(), np.diag([1, 2, 3, 1]))
    assert space_of(read(tmp_path / "a.nii")) == ("micrometer", None)


def save_analyze(path, origin=(0, 0, 0), order="<"):
    header = nibabel.Spm2AnalyzeHeader(endianness=order)
    header["origin"][:3] = origin
    image = nibabel.Spm2AnalyzeImage(noise(dtype="f4"), None, header)
    image.header.set_zooms((1, 2, 3))
    image.to_filename(path)
    return path


@pytest.mark.parametrize("order", "<>")
def test_analyze_with_the_origin_of_spm(tmp_path, order):
    path = save_analyze(tmp_path / "a.img", (2, 5, -1), order)
    expected = affine_of(np.diag([-1, 2, 3]), (1, -8, 6))
    np.testing.assert_array_equal(nibabel.load(path).affine, expected)
    assert space_of(assert_like_nibabel(path)) == ("millimeter", "RAS")
    (tmp_path / "a.mat").write_text("1 0 0 0\n0 1 0 0\n0 0 1 0\n0 0 0 1\n")
    assert_scan(read(path), noise(dtype="f4"), expected)


def test_analyze_without_a_placement_names_the_assumption(tmp_path, messages):
    path = save_analyze(tmp_path / "a.hdr")
    assert_like_nibabel(path)
    messages.take_one("Warning", "right to left", "FileAxes")
    assert_scan(read(path, FileAxes="As Stored"), noise(dtype="f4"),
                affine_of(np.diag([1, 2, 3]), (-2, -5, -9)))


@pytest.mark.parametrize("options", [dict(format="4"), {}, dict(do_compression=True)])
@pytest.mark.parametrize("names", [["M"], ["M", "mat"]])
def test_analyze_with_the_matrix_of_spm(tmp_path, messages, options, names):
    path = save_analyze(tmp_path / "a.img", (2, 5, 1))
    matrices = dict(M=np.round(9 * AFFINES["sheared"]).astype("i2"), mat=AFFINES["oblique"])
    matrices["M"][3, 3] = 1
    content = dict(note="text") | {name: matrices[name] for name in names}
    scipy.io.savemat(tmp_path / "a.mat", content, **options)
    assert_like_nibabel(path)
    (tmp_path / "a.mat").write_bytes((tmp_path / "a.mat").read_bytes()[:-9])
    assert_refused(path, messages, "a.mat", "truncated")


def test_analyze_as_nibabel_writes_it_gzipped(tmp_path):
    nibabel.Spm2AnalyzeImage(noise(), AFFINES["oblique"]).to_filename(tmp_path / "a.img.gz")
    save_analyze(tmp_path / "a.img", (1, 1, 1))
    assert_scan(read(tmp_path / "a.img.gz"), noise(), AFFINES["oblique"])


@pytest.mark.parametrize("order", "<>")
@pytest.mark.parametrize("dtype", "i1 u1 i2 u2 i4 u4 i8 u8 f4 f8".split())
def test_every_type_is_kept(tmp_path, order, dtype):
    header = nibabel.Nifti1Header(endianness=order)
    header.set_data_dtype(dtype)
    image = nibabel.Nifti1Image(noise(dtype=dtype), AFFINES["permuted"], header)
    image.to_filename(tmp_path / "a.nii")
    assert voxels_of(assert_like_nibabel(tmp_path / "a.nii"))[0].dtype == dtype


def test_colors_are_components(tmp_path):
    colors = noise((5, 6, 7, 3), np.uint8)
    save_nifti(tmp_path / "a.nii", colors.view([(name, "u1") for name in "RGB"])[..., 0])
    assert_scan(read(tmp_path / "a.nii"), colors, AFFINES["oblique"])


@pytest.mark.parametrize("slope, intercept, expected", [
    (0.25, -3, noise() / 4 - 3), (0, 5, noise()), (np.nan, np.nan, noise())])
def test_scl_slope(tmp_path, slope, intercept, expected):
    path = patch(save_nifti(tmp_path / "a.nii", noise()), 112, "<ff", slope, intercept)
    assert_scan(read(path), expected, AFFINES["oblique"])


@pytest.mark.parametrize("shape", [(5, 6, 7, 1), (5, 6, 7, 4), (5, 6, 7, 1, 6), (5, 6, 1)])
def test_volumes_are_components_and_nan_stays(tmp_path, shape):
    values = noise(shape, np.float32)
    values[1, 2] = np.nan
    assert_like_nibabel(save_nifti(tmp_path / "a.nii.gz", values, AFFINES["permuted"]))


@pytest.mark.parametrize("name", ["a.hdr", "a.img", "a.img.gz", "tête 1.HDR", "tête 1.Nii.Gz"])
def test_pairs_and_any_letter_case(tmp_path, name):
    nibabel.save(nibabel.Nifti1Image(noise(), AFFINES["oblique"]), tmp_path / name)
    (path,) = (path for path in tmp_path.iterdir() if path.name.lower() == name.lower())
    reader = simple.OpenDataFile(str(path.rename(tmp_path / name)))
    assert type(reader).__name__ == "ScanReader"
    assert_scan(read(tmp_path / name), noise(), AFFINES["oblique"])


@pytest.mark.parametrize("unit, millimeters", [("unknown", 1), ("meter", 1000), ("micron", 0.001)])
def test_anatomical_lengths_become_millimeters(tmp_path, unit, millimeters):
    image = nibabel.Nifti1Image(noise(), np.diag([1 / millimeters] * 3 + [1]) @ AFFINES["flipped"])
    image.header.set_xyzt_units(unit, "msec")
    image.to_filename(tmp_path / "a.nii")
    assert_scan(read(tmp_path / "a.nii"), noise(), AFFINES["flipped"])
    assert space_of(read(tmp_path / "a.nii")) == ("millimeter", "RAS")
    assert read(tmp_path / "a.nii", Spacing=[5, 0, 0]).GetSpacing() == pytest.approx((5, 2, 3))
    assert space_of(read(tmp_path / "a.nii", FileAxes="As Stored")) == ("millimeter", None)


@pytest.mark.parametrize("version", [0x101, 0xFFFF01])
def test_mgh_with_an_intent(tmp_path, version):
    nibabel.MGHImage(noise(), AFFINES["oblique"]).to_filename(tmp_path / "a.mgh")
    assert_scan(read(patch(tmp_path / "a.mgh", 0, ">i", version)), noise(), AFFINES["oblique"])


@pytest.mark.parametrize("name, shape", [("a.mgh", (50, 1, 1)), ("a.mgz", (50, 1, 1, 3)),
                                         ("a.nii", (50, 1, 1)), ("a.nii", (27307, 1, 6))])
def test_values_for_each_vertex_are_never_reordered(tmp_path, messages, name, shape):
    nibabel.save(nibabel.Nifti1Image(noise(shape, "f4"), AFFINES["permuted"]), tmp_path / name)
    assert_refused(tmp_path / name, messages, name, "vertex")


def test_mgh_without_a_placement_is_coronal(tmp_path):
    values = noise((4, 6, 8, 2), np.float32)
    nibabel.MGHImage(values, AFFINES["oblique"]).to_filename(tmp_path / "a.mgh")
    patch(tmp_path / "a.mgh", 28, ">h", 0)
    coronal = affine_of([[-1, 0, 0], [0, 0, 1], [0, -1, 0]], (2, -4, 3))
    assert_scan(read(tmp_path / "a.mgh"), values, coronal)


@pytest.mark.parametrize("name", ["a.nii", "a.nii.gz", "a.img", "a.mgh", "a.mgz"])
@pytest.mark.parametrize("share", [0, 0.02, 0.5, 0.98])
def test_a_truncated_file_is_refused(tmp_path, messages, capfd, name, share):
    path = tmp_path / name
    nibabel.save(nibabel.Nifti1Image(noise((20, 20, 20)), np.eye(4)), path)
    path.write_bytes(path.read_bytes()[:int(share * path.stat().st_size)])
    assert_refused(path, messages, path, "truncated" if share else "")
    assert [line for line in capfd.readouterr().err.splitlines() if name not in line] == []


@pytest.mark.parametrize("offset, layout, values, cause", [
    (0, "<i", [99], "not a NIfTI"), (40, "<h", [9], "9 axes"), (42, "<h", [-5], "impossible size"),
    (42, "<3h", [30000] * 3, "truncated"), (40, "<8h", [7] + [32767] * 7, "impossible size"),
    (70, "<h", [32], "type 32"), (108, "<f", [np.nan], "offset"), (280, "<f", [np.inf], "finite"),
    (280, "<4f", [0] * 4, "zero"), (344, "4s", [b"abc"], "n+1")])
def test_a_damaged_header_is_refused(tmp_path, messages, offset, layout, values, cause):
    path = patch(save_nifti(tmp_path / "a.nii", noise()), offset, layout, *values)
    assert_refused(path, messages, path, cause)


def test_a_wrong_checksum_is_refused(tmp_path, messages):
    path = save_nifti(tmp_path / "a.nii.gz", noise())
    assert_refused(patch(path, path.stat().st_size - 8, "<I", 1), messages, path, "damaged")


def test_a_short_file_in_a_whole_gzip_stream_is_refused(tmp_path, messages):
    path = tmp_path / "a.nii.gz"
    path.write_bytes(gzip.compress(save_nifti(tmp_path / "a.nii", noise()).read_bytes()[:-1]))
    assert_refused(path, messages, path, "truncated")


def test_half_a_pair_is_refused(tmp_path, messages):
    nibabel.Nifti1Pair(noise(), np.eye(4)).to_filename(tmp_path / "a.hdr")
    (tmp_path / "a.img").unlink()
    assert_refused(tmp_path / "a.hdr", messages, tmp_path / "a.hdr", "a.img is missing")


@pytest.mark.parametrize("offset", [-1, 0, 100, 348])
def test_voxels_never_start_before_byte_352(tmp_path, offset):
    path = patch(save_nifti(tmp_path / "a.nii", noise()), 108, "<f", offset)
    assert_scan(read(path), noise(), AFFINES["oblique"])


@pytest.mark.parametrize("offset, layout, value, cause", [
    (8, "4s", b"\n\x1a\n\x04", "line breaks"), (504, "<i", 3006, "CIFTI")])
def test_nifti_2_that_holds_no_voxels_is_refused(tmp_path, messages, offset, layout, value, cause):
    nibabel.Nifti2Image(noise(), np.eye(4)).to_filename(tmp_path / "a.nii")
    assert_refused(patch(tmp_path / "a.nii", offset, layout, value), messages, "a.nii", cause)


def test_the_values_of_a_smaller_mesh_are_folded_too(tmp_path, messages):
    nibabel.MGHImage(noise((1707, 1, 6), "f4"), None).to_filename(tmp_path / "a.mgh")
    assert_refused(tmp_path / "a.mgh", messages, "10242 values")
