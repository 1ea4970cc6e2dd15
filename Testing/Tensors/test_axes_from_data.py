"""Where a file leaves its axes open, the continuity of fibers decides."""

import shutil

import nibabel
import numpy as np
import pytest
from paraview import simple
from scipy import ndimage

from bundles import CHANGES, bundles, change_matrix, spread_directions
from paraview_helpers import output_of
from tensor_volumes import (TURN, assert_refused, assert_tensors, pack, save, unpack, values_on,
                            voxel_axes)
from tracking import along

pytestmark = pytest.mark.usefixtures("messages")
BUNDLES = bundles()
POSES = {name: nibabel.affines.from_matvec(2 * np.array(axes, float), (-30, 11, 3))
         for name, axes in {"RAS": np.eye(3), "LPS": np.diag([-1, -1, 1]), "oblique": TURN,
                            "sagittal": [[0, 0, -1], [1, 0, 0], [0, 1, 0]]}.items()}
B_VALUES = np.r_[0, [1000] * 12]
DIRECTIONS = np.r_[[[0, 0, 0]], spread_directions(12)]


def in_world(tensors, affine):
    return voxel_axes(affine) @ tensors @ voxel_axes(affine).T


def chosen_axes(reader):
    name = output_of(reader).GetFieldData().GetAbstractArray("TensorAxes").GetValue(0)
    reader.UpdatePipelineInformation()
    assert reader.GetPropertyValue("ChosenAxes") == name
    return name


def scan_of(folder, tensors, affine, change=("XYZ", ""), noise=0):
    """`tensors` are along the voxel axes."""
    world = DIRECTIONS @ voxel_axes(affine, as_fsl=True).T
    signals = 900 * np.exp(
        -B_VALUES * np.einsum("ni,...ij,nj->...n", world, in_world(tensors, affine), world))
    signals += np.random.default_rng(1).normal(0, noise, signals.shape)
    np.savetxt(folder / "dwi.bval", [B_VALUES], "%g")
    np.savetxt(folder / "dwi.bvec", change_matrix(*change) @ DIRECTIONS.T)
    return simple.ScanReader(FileName=save(folder / "dwi.nii", signals, affine))


def mend(fitted, messages, order, flip):
    """Does as the error says."""
    words = [f"{flip.lower()} axis reversed", f"FlipGradients to {flip}"] if flip else []
    words += [f"GradientOrder to {order}"] if order != "XYZ" else []
    assert_refused(fitted, messages, "dwi.bvec", "FlipGradients to Keep", *words)
    fitted.FlipGradients, fitted.GradientOrder = flip or "Check", order


@pytest.mark.parametrize("pose, layout, axes", [
    ("RAS", "DIPY", "FSL"), ("LPS", "DIPY", "FSL"), ("oblique", "DIPY", "FSL"),
    ("oblique", "DIPY", "World"), ("sagittal", "FSL", "World"), ("RAS", "FSL", "Voxel"),
    ("sagittal", "MRtrix", "FSL"), ("oblique", "MRtrix", "Voxel")])
def test_tensors_along_the_axes_of_another_program(tmp_path, messages, pose, layout, axes):
    affine = POSES[pose]
    frame = np.eye(3) if axes == "World" else voxel_axes(affine, as_fsl=axes == "FSL")
    true = in_world(BUNDLES, affine)
    reader = simple.TensorReader(
        FileName=save(tmp_path / "a.nii", pack(frame.T @ true @ frame, layout), affine))
    assert_tensors(reader, true, affine)
    messages.take_one("Warning", "a.nii", f'"{axes}"', "Axes to Layout")
    assert chosen_axes(reader) == axes
    reader.Axes = "Layout"
    assert chosen_axes(reader) == {"DIPY": "Voxel", "FSL": "FSL", "MRtrix": "World"}[layout]
    assert np.abs(unpack(values_on(reader, affine, true.shape[:3])) - true).max() > 1e-4


def test_a_large_file_is_judged_by_a_part_of_its_voxels(tmp_path, messages):
    mirror = np.diag([1, -1, 1])
    values = np.kron(pack(mirror @ BUNDLES @ mirror, "MRtrix").astype("f4"),
                     np.ones((5, 5, 4, 1), "f4"))
    reader = simple.TensorReader(FileName=save(tmp_path / "a.nii", values, np.diag([4, 4, 5, 1])))
    assert chosen_axes(reader) == "Voxel with the y axis reversed"
    messages.take_one("Warning")


@pytest.mark.parametrize("pose, order, flip", [
    ("RAS", "XYZ", "X"), ("sagittal", "XYZ", "Y"), ("oblique", "XYZ", "Z"), ("LPS", "YXZ", ""),
    ("oblique", "YZX", "X")])
def test_a_bvec_that_the_scan_contradicts(tmp_path, messages, pose, order, flip):
    fitted = simple.FitTensors(Input=scan_of(tmp_path, BUNDLES, POSES[pose], (order, flip)))
    mend(fitted, messages, order, flip)
    assert_tensors(fitted, in_world(BUNDLES, POSES[pose]), POSES[pose])
    fitted.FlipGradients, fitted.GradientOrder = "Keep", "XYZ"
    assert output_of(fitted).GetNumberOfPoints() == 30**3


def test_a_part_of_the_fit_is_judged_by_all_of_the_scan(tmp_path, messages):
    fitted = simple.FitTensors(Input=scan_of(tmp_path, BUNDLES, POSES["RAS"], ("XYZ", "Y")))
    fitted.GetClientSideObject().UpdateExtent((0, 3, 0, 3, 0, 3))
    messages.take_one("ERROR", "y axis reversed")


def smooth_noise(width, seed):
    parts = np.random.default_rng(seed).normal(size=(26, 26, 26, 3, 3))
    parts = ndimage.gaussian_filter(parts, (width,) * 3 + (0, 0))
    return 3e-4 * parts @ np.swapaxes(parts, -1, -2) / parts.var()


def only(inside, tensors):
    return np.where(inside[..., None, None], tensors, 8e-4 * np.eye(3))


X, Y, Z = np.indices((30, 30, 30)) - 14.5
RADII = np.hypot(X, Y)


@pytest.mark.parametrize("field", [
    lambda: BUNDLES, lambda: BUNDLES[:, :, 14:15], lambda: BUNDLES[12:15, 12:15, 12:15],
    lambda: along(-Y, X, 0), lambda: along(-Y, X, 4), lambda: along(X, Y, Z),
    lambda: along(np.cos(X / 2), np.sin(X / 2), 0), lambda: only(abs(X) < 3,
                                                                 along(1 + 0 * X, 0, 0)),
    lambda: only(abs(RADII - 10) < 2, along(X, Y, 0)), lambda: only(RADII < 4, along(1, 1, 0 * X)),
    *(lambda width=width: smooth_noise(width, width) for width in range(5))])
def test_right_files_phantoms_and_noise_are_left_alone(tmp_path, field):
    tensors, affine = field(), POSES["RAS"]
    path = save(tmp_path / "a.nii", pack(tensors, "MRtrix"), affine)
    assert chosen_axes(simple.TensorReader(FileName=path, Layout="MRtrix")) == "World"
    fitted = simple.FitTensors(Input=scan_of(tmp_path, tensors, affine, noise=10))
    assert output_of(fitted).GetNumberOfPoints() == tensors.size // 9


def test_every_flip_and_swap_of_the_bvec_of_a_brain(sample_data, tmp_path, messages):
    folder = sample_data / "diffusion"
    scan = simple.ScanReader(FileName=str(folder / "dwi.nii.gz"))
    assert output_of(simple.FitTensors(Input=scan)).GetNumberOfPoints() > 0
    shutil.copy(folder / "dwi.bval", tmp_path)
    for order, flip in CHANGES[1:]:
        np.savetxt(tmp_path / "dwi.bvec",
                   change_matrix(order, flip) @ np.loadtxt(folder / "dwi.bvec"))
        fitted = simple.FitTensors(Input=scan, BVectorsFile=str(tmp_path / "dwi.bvec"),
                                   Reweightings=0)
        mend(fitted, messages, order, flip)
        simple.Delete(fitted)


def test_every_flip_and_swap_of_the_tensors_of_a_brain(sample_data, tmp_path, messages):
    image = nibabel.load(sample_data / "diffusion/derived/dwi_tensor.nii.gz")
    true = np.nan_to_num(unpack(image.get_fdata(), "MRtrix"))
    for number, change in enumerate(change_matrix(*names) for names in CHANGES[1:]):
        values = pack(change @ true @ change.T, "MRtrix")
        reader = simple.TensorReader(FileName=save(tmp_path / f"{number}.nii", values,
                                                   image.affine))
        found = unpack(values_on(reader, image.affine, true.shape[:3]))
        assert np.abs(found - true).max() < 1e-8
        messages.take_one("Warning", "continue far better")
        simple.Delete(reader)
        (tmp_path / f"{number}.nii").unlink()
