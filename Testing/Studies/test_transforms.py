"""ApplyTransform, against MRtrix, nibabel and closed forms."""

import subprocess

import h5py
import nibabel
import numpy as np
import pytest
from nibabel.affines import apply_affine
from paraview import simple
from scipy.io import loadmat

from paraview_helpers import arrays_of, output_of, polylines, tractogram_of
from study_files import TURN, fibers_in, places_of, save_fibers, scan_of

pytestmark = pytest.mark.usefixtures("messages")
LPS = np.diag([-1, -1, 1, 1])
GRID = nibabel.affines.from_matvec(np.diag([4.0, 4, 4]), [-100, -100, -100])


def save_itk(path, to_moving):
    matrix = LPS @ to_moving @ LPS
    numbers = " ".join(map(repr, [*matrix[:3, :3].ravel().tolist(), *matrix[:3, 3].tolist()]))
    path.write_text("#Insight Transform File V1.0\n#Transform 0\n"
                    f"Transform: AffineTransform_double_3_3\nParameters: {numbers}\n"
                    "FixedParameters: 0 0 0\n")
    return str(path)


def shifts_at(places):
    return 3 * np.sin(places[..., ::-1] / 40)


def save_warp(path, shifts_of=shifts_at):
    shifts = shifts_of(apply_affine(GRID, np.moveaxis(np.indices((51,) * 3), 0, -1)))
    image = nibabel.Nifti1Image(np.float32(shifts * [-1, -1, 1])[:, :, :, None], GRID)
    image.header.set_intent("vector")
    nibabel.save(image, path)
    return str(path)


def some_fibers():
    random = np.random.default_rng(3)
    return [np.cumsum(random.normal(0.3, 0.3, (40, 3)), axis=0) + random.uniform(-50, 50, 3)
            for _ in range(60)]


def test_the_three_files_of_one_real_registration_agree(sample_data, tmp_path, messages):
    folder = sample_data / "transforms"
    text = (folder / "bold_t1.lta").read_text()
    voxels = np.loadtxt(text.split("1 4 4\n")[1].splitlines()[:4])
    stated = dict(line.partition("=")[::2] for line in
                  text.split("dst volume info")[1].replace(" ", "|").splitlines())
    size, spacing, *axes, center = (
        np.array(next(value for key, value in stated.items() if key.strip("|") == name)
                 .replace("|", " ").split(), float)
        for name in ("volume", "voxelsize", "xras", "yras", "zras", "cras"))
    linear = np.transpose(axes) * spacing
    t1 = nibabel.affines.from_matvec(linear, center - linear @ size / 2)
    fixed = scan_of(tmp_path / "t1.nii", np.zeros(size.astype(int), np.uint8), t1)
    bold = simple.ScanReader(FileName=str(folder / "bold.nii.gz"))
    expected = t1 @ voxels @ np.linalg.inv(nibabel.load(folder / "bold.nii.gz").affine)
    ball = simple.Sphere(Radius=60)
    for name in ("bold_t1.lta", "bold_t1_flirt.mat", "bold_t1_itk.tfm"):
        for source in (ball, bold):
            moved = simple.ApplyTransform(Input=source, TransformFile=str(folder / name),
                                          Moving=bold, Fixed=fixed)
            np.testing.assert_allclose(places_of(moved), apply_affine(expected, places_of(source)),
                                       atol=0.01)
        np.testing.assert_array_equal(*(arrays_of(output_of(one).GetPointData())["Intensity"]
                                        for one in (moved, bold)))
    output_of(simple.ApplyTransform(Input=ball, TransformFile=str(folder / "bold_t1.lta"),
                                    Moving=fixed, Fixed=bold))
    messages.take_one("bold_t1.lta", "was made for a grid of 64")
    output_of(simple.ApplyTransform(Input=ball, TransformFile=str(folder / "bold_t1_flirt.mat")))
    messages.take_one("FLIRT", "Set Moving")


def test_a_binary_affine_of_ants_turns_about_its_center(sample_data):
    path = sample_data / "transforms/t1_oasis_ants.mat"
    stored = loadmat(path)
    numbers, center = stored["AffineTransform_float_3_3"].ravel(), stored["fixed"].ravel()
    linear = numbers[:9].reshape(3, 3)
    back = LPS @ nibabel.affines.from_matvec(linear, numbers[9:] + center - linear @ center) @ LPS
    ball = simple.Sphere(Radius=50)
    moved = simple.ApplyTransform(Input=ball, TransformFile=str(path))
    np.testing.assert_allclose(apply_affine(back, places_of(moved)), places_of(ball), atol=1e-3)


def test_a_matrix_of_mrtrix_moves_a_scan_as_mrtransform_does(tmp_path):
    np.savetxt(tmp_path / "linear.txt", TURN)
    values = np.random.default_rng(1).random((5, 6, 7), np.float32)
    scan = scan_of(tmp_path / "scan.nii", values, GRID)
    subprocess.run("mrtransform -quiet scan.nii -linear linear.txt peer.nii".split(), cwd=tmp_path,
                   check=True)
    simple.SaveData(str(tmp_path / "ours.nii"),
                    simple.ApplyTransform(Input=scan, TransformFile=str(tmp_path / "linear.txt")))
    ours, peer = (nibabel.as_closest_canonical(nibabel.load(tmp_path / f"{name}.nii"))
                  for name in ("ours", "peer"))
    np.testing.assert_allclose(ours.affine, peer.affine, atol=1e-3)
    np.testing.assert_array_equal(ours.get_fdata(), peer.get_fdata())


@pytest.mark.parametrize("is_warp", [False, True])
def test_fibers_stay_compressed_and_save_as_the_moved_originals(tmp_path, is_warp):
    points = np.concatenate(fibers := some_fibers())
    path = (save_warp(tmp_path / "1InverseWarp.nii.gz", lambda at: 0.05 * at[..., ::-1])
            if is_warp else save_itk(tmp_path / "affine.txt", np.linalg.inv(TURN)))
    moved = simple.ApplyTransform(Input=save_fibers(tmp_path / "in.tck", fibers),
                                  TransformFile=path, Invert=is_warp)
    expected = points + 0.05 * points[:, ::-1] if is_warp else apply_affine(TURN, points)
    assert output_of(moved).IsA("vtkFibletData")
    assert np.linalg.norm(tractogram_of(moved).points - expected, axis=1).max() < 0.05
    simple.SaveData(str(tmp_path / "out.tck"), moved)
    np.testing.assert_allclose(np.concatenate(fibers_in(tmp_path / "out.tck")), expected, atol=1e-4)


def test_a_composite_of_ants_warps_first_and_then_turns(tmp_path, messages):
    places = apply_affine(GRID, np.moveaxis(np.indices((51,) * 3), 0, -1))
    matrix, shifts = LPS @ TURN @ LPS, 0.05 * places[..., ::-1] * [-1, -1, 1]
    path = str(tmp_path / "subComposite.h5")
    with h5py.File(path, "w") as file:
        for number, (kind, *numbers) in enumerate((
                ("Composite",), ("Affine", [*matrix[:3, :3].ravel(), *matrix[:3, 3]], [0, 0, 0]),
                ("DisplacementField", shifts.transpose(2, 1, 0, 3),
                 [51, 51, 51, 100, 100, -100, 4, 4, 4, *LPS[:3, :3].ravel()]))):
            group = file.create_group(f"TransformGroup/{number}")
            group.create_dataset("TransformType", data=[f"{kind}Transform_float_3_3"],
                                 dtype=h5py.string_dtype("ascii"))
            for name, values in zip(("TransformParameters", "TransformFixedParameters"), numbers):
                group[name] = np.float32(values).ravel()
    ball = simple.Sphere(Radius=60)
    points = places_of(ball)
    moved = simple.ApplyTransform(Input=ball, TransformFile=path, Invert=1)
    np.testing.assert_allclose(places_of(moved),
                               apply_affine(TURN, points + 0.05 * points[:, ::-1]), atol=1e-3)
    moved.Fixed = scan_of(tmp_path / "other.nii", np.ones((9, 9, 9), "f4"), GRID)
    output_of(moved)
    messages.take_one("was made for a grid of 51")
    output_of(simple.ApplyTransform(Input=ball, TransformFile=path))
    messages.take_one("subInverseComposite.h5")


def test_a_warp_resamples_a_scan_and_keeps_labels_whole(tmp_path):
    places = apply_affine(GRID, np.moveaxis(np.indices((51,) * 3), 0, -1))
    warp = save_warp(tmp_path / "1Warp.nii")
    ramp = simple.ApplyTransform(Input=scan_of(
        tmp_path / "ramp.nii", np.float32(places @ [1, 2.1, 3]), GRID), TransformFile=warp)
    at = places_of(ramp)
    inner = abs(at).max(axis=1) < 90
    np.testing.assert_allclose(arrays_of(output_of(ramp).GetPointData())["Intensity"][inner],
                               ((at + shifts_at(at)) @ [1, 2.1, 3])[inner], atol=0.01)
    labels = simple.ApplyTransform(Input=scan_of(
        tmp_path / "atlas.nii", np.int16(10 + 40 * (places[..., 0] > 0)), GRID), TransformFile=warp)
    assert set(arrays_of(output_of(labels).GetPointData())["Intensity"][inner]) == {10, 50}


@pytest.mark.parametrize("kind", ["p values", "areas", "atlas in NaN"])
def test_a_warp_blends_nothing_that_would_change_its_meaning(tmp_path, kind):
    is_inner = np.linalg.norm(np.indices((51,) * 3) - 25, axis=0) < 15
    values = np.random.default_rng(1).uniform(0.1, 1, is_inner.shape)
    values = np.float32(np.where(is_inner, 10 + 40 * (np.arange(51) > 25), np.nan)
                        if kind == "atlas in NaN" else values * is_inner)
    image = nibabel.Nifti1Image(values, GRID)
    image.header.set_intent("p value" if kind == "p values" else "none")
    nibabel.save(image, tmp_path / "map.nii")
    source = simple.OpenDataFile(str(tmp_path / "map.nii"))
    if kind == "areas":
        source = simple.ActivationAreas(Input=source, Threshold=0.9)
    moved = simple.ApplyTransform(Input=source, TransformFile=save_warp(tmp_path / "1Warp.nii"))
    result = arrays_of(output_of(moved).GetPointData())["Intensity"]
    voxels = apply_affine(np.linalg.inv(GRID), places_of(moved) + shifts_at(places_of(moved)))
    nearest = values[tuple(np.rint(voxels).astype(int).clip(0, 50).T)]
    np.testing.assert_array_equal(np.nan_to_num(result), np.nan_to_num(nearest))


def test_a_sheared_scan_is_resampled_to_the_fixed_grid_by_a_stock_filter(tmp_path):
    places = apply_affine(GRID, np.moveaxis(np.indices((51,) * 3), 0, -1))
    back = TURN + 0.2 * np.eye(4, k=1) * [1, 1, 1, 0]
    moved = simple.ApplyTransform(
        Input=scan_of(tmp_path / "ramp.nii", np.float32(places @ [1, 2.1, 3]), GRID),
        TransformFile=save_itk(tmp_path / "affine.tfm", back))
    fixed = scan_of(tmp_path / "fixed.nii", np.zeros((9, 8, 7), "f4"), TURN * [-3, 3, 3, 1])
    simple.SaveData(str(tmp_path / "out.nii"),
                    simple.ResampleWithDataset(SourceDataArrays=moved, DestinationMesh=fixed))
    saved = nibabel.load(tmp_path / "out.nii")
    np.testing.assert_allclose(saved.affine, TURN * [-3, 3, 3, 1], atol=1e-5)
    sources = apply_affine(back @ saved.affine, np.moveaxis(np.indices((9, 8, 7)), 0, -1))
    np.testing.assert_allclose(saved.get_fdata(), sources @ [1, 2.1, 3], atol=0.01)


@pytest.mark.parametrize("is_warp", [False, True])
def test_tensors_turn_with_their_scan(tmp_path, is_warp):
    values = np.full((51, 51, 51, 6), [2e-3, 5e-4, 3e-4, 0, 0, 0], np.float32)
    nibabel.save(nibabel.Nifti1Image(values, GRID), tmp_path / "tensors.nii")
    back = np.linalg.inv(TURN)
    path = (save_warp(tmp_path / "1Warp.nii", lambda at: apply_affine(back, at) - at) if is_warp
            else save_itk(tmp_path / "affine.tfm", back))
    moved = simple.ApplyTransform(TransformFile=path, Input=simple.TensorReader(
        FileName=str(tmp_path / "tensors.nii"), Layout="MRtrix"))
    turned = TURN[:3, :3] @ np.diag(values[0, 0, 0, :3]) @ TURN[:3, :3].T
    np.testing.assert_allclose(arrays_of(output_of(moved).GetPointData())["Tensors"][51 ** 3 // 2],
                               turned[[0, 1, 2, 0, 1, 0], [0, 1, 2, 1, 2, 2]], atol=1e-7)


def test_what_cannot_be_done_says_what_is_needed(tmp_path, messages):
    fibers = simple.CompressFibers(Input=polylines(some_fibers()))
    (tmp_path / "short.txt").write_text("1 0 0\n0 1 0\n")
    np.savetxt(tmp_path / "flat.txt", np.diag([1, 1, 0, 1]))
    (tmp_path / "noise.mat").write_bytes(np.random.default_rng(1).bytes(300))
    for path, words in ((save_warp(tmp_path / "sub_1Warp.nii.gz"), "sub_1InverseWarp.nii.gz"),
                        (tmp_path / "short.txt", "no transform"),
                        (tmp_path / "flat.txt", "inverted"), (tmp_path / "noise.mat", "noise.mat"),
                        (tmp_path / "absent.mat", "absent.mat")):
        moved = output_of(simple.ApplyTransform(Input=fibers, TransformFile=str(path)))
        assert moved.GetNumberOfCells() == 0
        messages.take_one(words)
    far = polylines([fiber + 300 for fiber in some_fibers()])
    output_of(simple.ApplyTransform(Input=far, TransformFile=str(tmp_path / "sub_1Warp.nii.gz"),
                                    Invert=1))
    messages.take_one("another space")


def test_a_diffusion_scan_takes_its_gradients_along_or_is_refused(sample_data, tmp_path, messages):
    def tensors_of(source):
        return arrays_of(output_of(source).GetPointData())["Tensors"]

    scan = simple.OpenDataFile(str(sample_data / "diffusion/dwi.nii.gz"))
    path = save_itk(tmp_path / "mirror.tfm", TURN @ np.diag([-1, 1, 1, 1]))
    moved = simple.ApplyTransform(Input=scan, TransformFile=path)
    expected = tensors_of(simple.ApplyTransform(Input=simple.FitTensors(Input=scan),
                                                TransformFile=path))
    assert np.quantile(abs(tensors_of(simple.FitTensors(Input=moved)) - expected), 0.999) < 1e-7
    simple.SaveData(str(tmp_path / "moved.nii"), moved)
    assert (tmp_path / "moved.bvec").exists()
    output_of(simple.ApplyTransform(Input=scan, TransformFile=save_warp(tmp_path / "1Warp.nii")))
    messages.take_one("gradients")
    output_of(simple.ApplyTransform(TransformFile=path, Input=scan_of(
        tmp_path / "six.nii", np.ones((3, 3, 3, 6), "f4"), GRID)))
    messages.take_one("Tensor Reader")


def test_a_file_of_another_convention_is_not_misread(tmp_path, messages):
    scan = scan_of(tmp_path / "scan.nii", np.ones((51,) * 3, "f4"), GRID)
    output_of(simple.ApplyTransform(Input=scan, TransformFile=save_warp(
        tmp_path / "y_t1.nii", lambda at: at * [-1, -1, 1])))
    messages.take_one("y_t1.nii", "holds places")
    np.savetxt(tmp_path / "flirt.txt", np.eye(4) + 4 * np.eye(4, k=3))
    output_of(simple.ApplyTransform(Input=scan, TransformFile=str(tmp_path / "flirt.txt"),
                                    Moving=scan, Fixed=scan))
    messages.take_one("flirt.txt", "Set Format")
    np.savetxt(tmp_path / "spaced.txt", TURN, fmt="%.6f", delimiter="  ", newline="  \n")
    output_of(simple.ApplyTransform(Input=scan, TransformFile=str(tmp_path / "spaced.txt")))
    messages.take_one("spaced.txt", "Set Format")


@pytest.mark.parametrize("kind", ["hexadecimal", "converted"])
def test_a_matrix_of_flirt_moves_as_mrtrix_imports_it(tmp_path, kind):
    moving = scan_of(tmp_path / "moving.nii", np.ones((5, 6, 7), "f4"), GRID)
    fixed = scan_of(tmp_path / "fixed.nii", np.ones((9, 8, 7), "f4"), GRID * [-1, 1, 1, 1])
    np.savetxt(tmp_path / "flirt.mat", TURN)
    (tmp_path / "hexadecimal.mat").write_text(
        "".join("  ".join(map(float.hex, row)) + "  \n" for row in TURN))
    subprocess.run("transformconvert -quiet flirt.mat moving.nii fixed.nii flirt_import "
                   "converted.mat".split(), cwd=tmp_path, check=True)
    moved = simple.ApplyTransform(Input=moving, TransformFile=str(tmp_path / f"{kind}.mat"),
                                  Moving=moving, Fixed=fixed)
    np.testing.assert_allclose(
        apply_affine(np.loadtxt(tmp_path / "converted.mat"), places_of(moved)), places_of(moving),
        atol=1e-3)


def test_a_moved_map_is_saved_with_its_statistic(tmp_path):
    image = nibabel.Nifti1Image(np.random.default_rng(1).random((5, 6, 7), np.float32), GRID)
    image.header.set_intent("t test", (12,))
    nibabel.save(image, tmp_path / "t.nii")
    simple.SaveData(str(tmp_path / "moved.nii"), simple.ApplyTransform(
        Input=simple.OpenDataFile(str(tmp_path / "t.nii")),
        TransformFile=save_itk(tmp_path / "affine.tfm", TURN)))
    assert nibabel.load(tmp_path / "moved.nii").header.get_intent()[:2] == ("t test", (12,))


def test_harmonics_are_refused_and_a_series_as_long_is_moved(sample_data, tmp_path, messages):
    path = save_itk(tmp_path / "affine.tfm", TURN)
    fod = simple.OpenDataFile(str(sample_data / "diffusion/fibercup_fod.nii.gz"))
    assert output_of(simple.ApplyTransform(Input=fod, TransformFile=path)).GetNumberOfPoints() == 0
    messages.take_one("spherical harmonics")
    for mean in (0, 100):
        values = np.random.default_rng(1).normal(mean, size=(4, 4, 4, 45)).astype("f4")
        series = scan_of(tmp_path / f"series{mean}.nii", values, GRID)
        assert len(places_of(simple.ApplyTransform(Input=series, TransformFile=path))) == 64


def test_stock_transform_of_fibers_names_this_filter(messages):
    moved = simple.Transform(Input=simple.CompressFibers(Input=polylines(some_fibers())))
    assert output_of(moved).GetNumberOfCells() == 0
    messages.take_one("Apply Transform")
