"""Canny Edges, against ITK's filter on a whole image, and against balls."""

import subprocess

import numpy as np
import pytest
from paraview import simple

from paraview_helpers import arrays_of, image_of, output_of
from specimens import scanned, shares_of_balls, voxels_of

pytestmark = pytest.mark.usefixtures("messages")
CENTER, RADIUS = np.array([52.3, 57.1, 48.8]), 20


def ball(spacing=(1, 1, 1), noise=0.03):
    shape = np.round(80 / np.array(spacing[::-1])).astype(int)
    return scanned(shares_of_balls(shape, [CENTER], [RADIUS], spacing), noise)


def radii_of(source):
    points = output_of(source).GetPoints().GetData()
    return np.linalg.norm(np.asarray(points) - CENTER, axis=1)


def test_blocks_give_what_itk_does_with_the_whole(tmp_path):
    values = ball().astype(np.uint16)
    values.tofile(tmp_path / "scan")
    subprocess.run(["itk_canny", tmp_path / "scan", "80", tmp_path / "edges"], check=True)
    theirs = np.fromfile(tmp_path / "edges", np.float32).reshape(values.shape) > 0
    ours = voxels_of(simple.CannyEdges(Input=image_of(values)), "Edges")
    assert ours.dtype == np.uint8 and set(np.unique(ours)) == {0, 1}
    assert (theirs != ours).sum() < 0.05 * theirs.sum()
    octree = simple.BuildOctree(Input=image_of(values), BrickSize=32)
    assert (voxels_of(simple.CannyEdges(Input=octree)) == ours).all()


def test_thresholds_are_slopes_in_the_world():
    """A step along each axis. That across the thick slices is a third as steep."""
    spacing = (0.5, 0.5, 1.5)
    z, _, x = np.indices((40, 20, 40))
    scan = image_of(np.float32(500 * (np.tanh((x - 20.2) / 2) + np.tanh((z - 20.2) / 2))), spacing)
    for upper, has_faint in ((100, True), (250, False)):
        edges = voxels_of(simple.CannyEdges(Input=scan, UseThresholds=1, SmoothingWidth=0.2,
                                            LowerThreshold=upper, UpperThreshold=upper), "Edges")
        assert edges[5, :, 20].all() and edges[20, :, 5].all() == has_faint


@pytest.mark.parametrize("spacing, as_octree", [((1, 1, 1), False), ((0.8, 1, 2), True)])
def test_the_next_steps_take_the_mask(spacing, as_octree):
    scan = image_of(ball(spacing), spacing)
    scan = simple.BuildOctree(Input=scan) if as_octree else scan
    edges = simple.CannyEdges(Input=scan)
    refined = simple.RefineSubvoxel(Input=edges, Volume=scan)
    assert len(radii_of(refined)) == voxels_of(edges, "Edges").sum()
    assert "Normals" in arrays_of(output_of(refined).GetPointData())
    for source, error in ((refined, 0.12), (simple.ReconstructSurface(Input=refined), 0.12),
                          (simple.ReconstructSurface(Input=edges), 0.3)):
        assert abs(radii_of(source) - RADIUS).mean() < error


def test_a_scan_is_no_mask(messages):
    scan = image_of(ball())
    for source in (simple.RefineSubvoxel(Input=scan, Volume=scan),
                   simple.ReconstructSurface(Input=scan)):
        assert output_of(source).GetNumberOfPoints() == 0
        messages.take_one("Canny Edges")
