"""Local Orientation, on straight fibers."""

import numpy as np
import pytest
from paraview import simple
from scipy.spatial.transform import Rotation

from paraview_helpers import image_of, output_of
from specimens import FIBER_AXES, MEMBERS, fibers, median_turn, rows_of, scanned, voxels_of

pytestmark = pytest.mark.usefixtures("messages")


@pytest.mark.parametrize("spacing, direction", [
    ((1, 1, 1), np.eye(3)), ((0.7, 1, 1.4), Rotation.from_rotvec([0.3, 1, 0]).as_matrix())])
def test_straight_fibers(spacing, direction):
    shares = fibers(spacing)
    result = simple.LocalOrientation(Input=image_of(scanned(shares), spacing, direction=direction))
    along = direction @ FIBER_AXES[2]
    assert median_turn(result, shares, along) < 1
    mean = np.concatenate(list(rows_of(result).values()))[MEMBERS]
    assert mean == pytest.approx(np.outer(along, along), abs=0.02)


def test_the_phantom_has_fibers_along_its_z():
    scan = simple.CTPhantom(Part="Fibers", Dimensions=[64] * 3, Spacing=[0.4] * 3,
                            Orientation=[45, 0, 0])
    mean = np.concatenate(list(rows_of(simple.LocalOrientation(Input=scan)).values())[:6])
    assert mean == pytest.approx([0, 0.5, 0.5, 0, -0.5, 0], abs=0.02)


def test_fibers_are_tracked_along_it():
    tensors = simple.LocalOrientation(Input=image_of(scanned(fibers((1, 1, 1)))))
    lines = output_of(simple.DecodeFibers(Input=simple.TrackFibers(Input=tensors)))
    assert lines.GetNumberOfCells() > 100
    for line in range(0, lines.GetNumberOfCells(), lines.GetNumberOfCells() // 20):
        points = lines.GetCell(line).GetPoints()
        way = np.subtract(points.GetPoint(0), points.GetPoint(points.GetNumberOfPoints() - 1))
        assert abs(way @ FIBER_AXES[2]) > 0.99 * np.linalg.norm(way)


def test_tracks_of_a_real_felt_are_few_and_stay_in_its_fibers(sample_data):
    tensors = simple.LocalOrientation(
        Input=simple.OpenDataFile(str(sample_data / "ct/fiberform_100.tif")))
    lines, grays = output_of(simple.TrackFibers(Input=tensors)), voxels_of(tensors, "Intensity")
    assert 5000 < lines.GetNumberOfCells() <= 10000
    voxels = np.rint(np.asarray(lines.GetPoints().GetData()) / output_of(tensors).GetSpacing())
    assert grays[tuple(voxels.astype(int).clip(0, 99).T[::-1])].mean() > 1.5 * grays.mean()


@pytest.mark.parametrize("step", [0, 3])
def test_an_octree_gives_every_so_many_voxels_of_its_image(step):
    scan = image_of(scanned(fibers((1, 1, 2))), (1, 1, 2), (4, 5, 6))
    whole = simple.LocalOrientation(Input=scan)
    sampled = simple.LocalOrientation(Input=simple.BuildOctree(Input=scan), Step=step)
    every = (slice(None, None, max(step, 1)),) * 3
    for name in ("Tensors", "Intensity"):
        assert (voxels_of(sampled, name) == voxels_of(whole, name)[every]).all()
    assert rows_of(sampled)["XZ"] == rows_of(whole)["XZ"]
    assert output_of(sampled).GetOrigin() == (4, 5, 6)
    assert output_of(sampled).GetSpacing()[2] == 2 * max(step, 1)
    assert output_of(simple.TrackFibers(Input=sampled)).GetNumberOfCells() > 10
