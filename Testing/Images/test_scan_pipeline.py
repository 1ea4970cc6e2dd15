"""Extents, pieces, resampling, progress and failures, for any format."""

import nibabel
import numpy as np
import pytest
from paraview import simple

from paraview_helpers import output_of
from scans import (AFFINES, assert_refused, assert_scan, noise, read, save_nifti, space_of,
                   voxels_of)

pytestmark = pytest.mark.usefixtures("messages")


@pytest.mark.parametrize("resample", ["Off", "Linear", "Nearest"])
@pytest.mark.parametrize("pose", ["permuted", "oblique and flipped", "sheared"])
def test_pieces_and_extents_are_parts_of_the_whole(tmp_path, pose, resample):
    path = save_nifti(tmp_path / "a.nii.gz", noise((9, 10, 11, 2)), AFFINES[pose])
    whole, affine = voxels_of(read(path, Resample=resample))
    algorithm = simple.ScanReader(FileName=str(path), Resample=resample).GetClientSideObject()

    def check_part():
        image = algorithm.GetOutputDataObject(0)
        part = tuple(slice(low, high + 1) for low, high in np.reshape(image.GetExtent(), (3, 2)))
        np.testing.assert_array_equal(voxels_of(image)[0], whole[part])
        np.testing.assert_array_equal(voxels_of(image)[1], affine)
        return image.GetNumberOfCells()

    algorithm.UpdateExtent((1, 3, 2, 6, 4, 5))
    assert check_part() == 2 * 4 * 1
    cells = 0
    extent = [end for size in whole.shape[:3] for end in (0, size - 1)]
    for piece in range(5):
        algorithm.UpdatePiece(piece, 5, 0, extent)
        cells += check_part()
    assert cells == np.prod(np.subtract(whole.shape[:3], 1))


def resample(path, method, affine, shape):
    """The values, their places as indices of the file, and which are within its voxels."""
    image = read(path, Resample=method)
    assert image.GetDirectionMatrix().IsIdentity()
    values, grid = voxels_of(image)
    indices = np.moveaxis(np.indices(values.shape[:3]), 0, 3)
    places = nibabel.affines.apply_affine(np.linalg.inv(affine) @ grid, indices)
    inside = np.all((places > -0.499) & (places < np.subtract(shape, 0.501)), axis=3)
    outside = np.any((places < -0.501) | (places > np.subtract(shape, 0.499)), axis=3)
    assert outside.any() and not values[outside].any()
    covered = inside.sum() * np.linalg.det(grid) / abs(np.linalg.det(affine))
    assert covered == pytest.approx(np.prod(shape), rel=0.05)
    return values[inside][:, 0], places[inside]


@pytest.mark.parametrize("pose", ["oblique", "oblique and flipped", "sheared"])
def test_linear_resampling_keeps_a_ramp(tmp_path, pose):
    shape = (20, 21, 22)
    ramp = (np.moveaxis(np.indices(shape), 0, 3) @ [1, 10, 100]).astype(np.int16)
    path = save_nifti(tmp_path / "a.nii", ramp, AFFINES[pose])
    values, places = resample(path, "Linear", AFFINES[pose], shape)
    expected = np.clip(places, 0, np.subtract(shape, 1)) @ [1, 10, 100]
    np.testing.assert_allclose(values, expected, atol=2e-3)


def test_nearest_resampling_keeps_labels(tmp_path):
    labels = noise((20, 21, 22), np.uint8)
    path = save_nifti(tmp_path / "a.nii", labels)
    values, places = resample(path, "Nearest", nibabel.load(path).affine, labels.shape)
    assert values.dtype == np.uint8
    np.testing.assert_array_equal(values, labels[tuple(np.round(places).astype(int).T)])


@pytest.mark.parametrize("method", ["Linear", "Nearest"])
def test_resampling_continues_the_air_of_each_volume(tmp_path, method):
    airs = [-1000, 5000, 0, np.nan]
    values = np.tile(np.float32(airs), (20, 21, 22, 1))
    values[..., :2] += np.random.default_rng(1).normal(0, 10, (20, 21, 22, 2))
    values[6:14, 6:14] = [-300, 9000, -4, 1]
    image = read(save_nifti(tmp_path / "a.nii", values), Resample=method)
    np.testing.assert_allclose(voxels_of(image)[0][0, 0, 0], airs, rtol=0.002)
    assert space_of(image) == ("millimeter", "RAS")


def test_a_scan_along_the_axes_is_never_resampled(tmp_path):
    image = read(save_nifti(tmp_path / "a.nii", noise(), AFFINES["permuted"]), Resample="Linear")
    assert_scan(image, noise(), AFFINES["permuted"])
    assert voxels_of(image)[0].dtype == np.int16


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_nan_is_replaced_on_request(tmp_path, dtype):
    values = noise(dtype=dtype)
    values[1, 2] = np.nan
    image = read(save_nifti(tmp_path / "a.nii", values), ReplaceNaN=1)
    assert_scan(image, np.nan_to_num(values), AFFINES["oblique"])


def test_progress_is_reported_and_an_abort_leaves_nothing(tmp_path):
    path = save_nifti(tmp_path / "a.nii", noise((4, 4, 50)))
    algorithm = simple.ScanReader(FileName=str(path)).GetClientSideObject()
    shares = []

    def watch(*_):
        shares.append(algorithm.GetProgress())
        algorithm.SetAbortExecute(shares[-1] > 0.2)

    observer = algorithm.AddObserver("ProgressEvent", watch)
    algorithm.Update()
    assert algorithm.GetOutputDataObject(0).GetNumberOfPoints() == 0
    assert 0.2 < max(share for share in shares if share < 1) < 0.3
    algorithm.RemoveObserver(observer)
    algorithm.Modified()
    algorithm.Update()
    assert algorithm.GetOutputDataObject(0).GetNumberOfPoints() == 800


@pytest.mark.parametrize("extension",
                         "nii nii.gz hdr img mgh mgz mif nrrd mha png bmp slc dcm txt".split())
def test_a_foreign_or_missing_file_is_refused(tmp_path, messages, extension):
    path = tmp_path / f"a.{extension}"
    assert_refused(path, messages, path, "cannot be opened")
    path.write_bytes(b"This is no scan.\n" * 100)
    assert_refused(path, messages, path)


@pytest.mark.parametrize("kept_bytes", [10, -10])
def test_what_shows_a_scan_survives_its_failure(tmp_path, messages, kept_bytes):
    good = save_nifti(tmp_path / "good.nii.gz", noise((20, 20, 20)))
    bad = tmp_path / "bad.nii.gz"
    bad.write_bytes(good.read_bytes()[:kept_bytes])
    reader = simple.ScanReader(FileName=str(good))
    view = simple.CreateRenderView()
    simple.Show(reader, view).SetRepresentationType("Volume")
    cut = simple.Slice(Input=reader)
    simple.Show(cut, view)
    simple.Render(view)
    reader.FileName = str(bad)
    simple.Render(view)
    assert output_of(cut).GetNumberOfCells() == output_of(reader).GetNumberOfCells() == 0
    messages.take_one("ERROR", bad)
    reader.FileName = str(good)
    assert output_of(cut).GetNumberOfCells() > 0


def test_other_files_stay_with_their_stock_readers(tmp_path):
    (tmp_path / "sky.hdr").write_bytes(
        b"#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 1\n\x80\x80\x80\x80")
    (tmp_path / "scan.nii.csv").write_text("a,b\n1,2\n")
    for path in tmp_path.iterdir():
        assert type(simple.OpenDataFile(str(path))).__name__ != "ScanReader"
