"""Transform makes a structured grid of a mask or a map. It still counts by its voxels."""

import nibabel
import numpy as np
import pytest
from paraview import simple

from paraview_helpers import VERSION, arrays_of, output_of, tractogram_of

pytestmark = pytest.mark.usefixtures("messages")

TURNED = np.array([[0, -1, 0, 8.97], [2, 0, 0, -0.93], [0, 0, 1, 0.25], [0, 0, 0, 1.0]])


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def upright_tensors(affine=np.eye(4)):
    tensors = np.zeros((10, 9, 8, 6), np.float32)
    tensors[..., :3] = 3e-4, 3e-4, 17e-4
    nibabel.save(nibabel.Nifti1Image(tensors, affine), "tensors.nii")
    return simple.TensorReader(FileName="tensors.nii", Layout="MRtrix")


def moved_and_placed(depth):
    """One mask, moved by Transform and placed there by its file."""
    mask = np.zeros((5, 9, depth), np.uint8)
    mask[1:3, 2:5] = 1
    for name, affine in (("plain.nii", np.eye(4)), ("placed.nii", TURNED)):
        nibabel.save(nibabel.Nifti1Image(mask, affine), name)
    moved = simple.Transform(Input=simple.ScanReader(FileName="plain.nii"))
    moved.Transform.Scale, moved.Transform.Rotate = [2, 1, 1], [0, 0, 90]
    moved.Transform.Translate = TURNED[:3, 3].tolist()
    return moved, simple.ScanReader(FileName="placed.nii")


@pytest.mark.parametrize("depth", [1, 6])
def test_a_moved_mask_seeds_selects_and_measures_as_a_placed_one(depth):
    tensors = upright_tensors(np.diag([0.9, 0.9, 0.9, 1]))
    fibers = simple.CompressFibers(Input=simple.TrackFibers(Input=tensors))

    def results(mask):
        def cells(source, name):
            return arrays_of(output_of(source).GetCellData())[name]

        seeded = simple.TrackFibers(Input=tensors, Seeds=mask)
        assert output_of(seeded).GetNumberOfCells() == 6 * depth
        return [np.sort(tractogram_of(seeded).points, axis=0),
                cells(simple.TrackFibers(Input=tensors, Mask=mask, MinimumLength=0), "SeedId"),
                cells(simple.SelectFibersByData(Input=fibers, Region=mask), "FiberId"),
                cells(simple.FiberDistance(Input=fibers, Target=mask), "Distance"),
                cells(simple.SampleAlongFibers(Input=fibers, Image=mask), "MeanIntensity")]

    for moved, placed in zip(*map(results, moved_and_placed(depth))):
        assert len(placed) > 0
        np.testing.assert_allclose(moved, placed, atol=1e-4)


def test_a_bent_grid_is_no_image(messages):
    moved, _ = moved_and_placed(6)
    bent = simple.WarpByScalar(Input=moved, Scalars=["POINTS", "Intensity"])
    assert output_of(simple.TrackFibers(Input=upright_tensors(), Mask=bent)).GetNumberOfCells() == 0
    messages.take_one("ERROR", "must be an image")


def test_a_mirrored_mask_is_in_its_place_or_refused(messages):
    tensors = upright_tensors()
    fibers = simple.CompressFibers(Input=simple.TrackFibers(Input=tensors))
    _, mask = moved_and_placed(6)
    mirrored = simple.Transform(Input=mask)
    mirrored.Transform.Scale, mirrored.Transform.Translate = [-1, 1, 1], [8.97, 0, 0]
    seeded = tractogram_of(simple.TrackFibers(Input=tensors, Seeds=mirrored))
    assert set(np.round(seeded.points[:, 0], 3)) == {2, 3, 4}

    mesh = simple.Reflect(Input=mask)
    if VERSION >= (6, 0):
        messages.take_one("deprecated")
    for result in (simple.TrackFibers(Input=tensors, Seeds=mesh),
                   simple.SelectFibersByData(Input=fibers, Region=mesh),
                   simple.FiberDistance(Input=fibers, Target=mesh)):
        assert output_of(result).GetNumberOfCells() == 0
        messages.take_one("ERROR", "made of a mask")
    solid = simple.Threshold(Input=mesh, Scalars=["POINTS", "Intensity"], LowerThreshold=1,
                             UpperThreshold=1, AllScalars=0)
    assert output_of(simple.SelectFibersByData(Input=fibers, Region=solid)).GetNumberOfCells() > 0
