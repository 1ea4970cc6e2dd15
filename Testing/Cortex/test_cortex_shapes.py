"""CortexPhantom and InflateCortex."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from paraview import simple
from scipy.spatial import cKDTree

from paraview_helpers import arrays_of, output_of
from surface_files import Surface, write_subject

pytestmark = pytest.mark.usefixtures("messages")


def gap_of(cortex):
    left = cortex.arrays["Hemisphere"] == 0
    return cortex.points[~left, 0].min() - cortex.points[left, 0].max()


def test_phantom_is_a_folded_brain():
    phantom = simple.CortexPhantom()
    cortex = Surface(phantom)
    assert len(cortex.points) == 2 * 40962 and gap_of(cortex) > 1
    assert_allclose(np.ptp(cortex.points, axis=0), [135, 170, 112], atol=10)
    starts = cortex.triangles.astype(np.int64)
    ends = np.roll(starts, 1, 1)
    assert_array_equal(np.sort(starts << 32 | ends, None), np.sort(ends << 32 | starts, None))
    pial, white = (np.linalg.det(cortex.places(layer)[cortex.triangles]).sum() / 6
                   for layer in ("Pial", "White"))
    assert 4e5 < white < pial < 1.3e6
    assert abs(cortex.arrays["Thickness"].mean() - 2.5) < 0.2
    turned = np.sum(cortex.area_vectors() * cortex.area_vectors(cortex.places("White")), 1) < 0
    assert turned.mean() < 1e-3
    assert np.ptp(cortex.arrays["SulcalDepth"]) > 12
    assert np.corrcoef(cortex.arrays["Curvature"], cortex.arrays["SulcalDepth"])[0, 1] > 0.5
    for side in (0, 1):
        assert set(cortex.arrays["Parcel"][cortex.arrays["Hemisphere"] == side]) == {*range(-1, 13)}

    phantom[1].UpdatePipeline()
    image = phantom.GetClientSideObject().GetOutputDataObject(1)
    values = arrays_of(image.GetPointData())["Intensity"]
    assert image.GetSpacing() == (2, 2, 2) and values.max() > 8 and values.min() < -5
    peaks = [image.GetPoint(int(voxel)) for voxel in (values.argmax(), values.argmin())]
    assert (cKDTree(cortex.points).query(peaks)[0] < 6).all()


def test_seed_and_not_subdivisions_sets_the_folds():
    coarse, fine, other = (Surface(simple.CortexPhantom(Subdivisions=level, Seed=seed)).points
                           for level, seed in ((3, 1), (7, 1), (3, 2)))
    assert (len(coarse), len(fine)) == (2 * 642, 2 * 163842)
    assert np.abs(coarse[:642] - fine[:642]).max() < 1 and np.abs(coarse - other).max() > 4


def test_morph_keeps_arrays_and_parts_hemispheres(tmp_path):
    reader = simple.CortexReader(FileName=str(write_subject(tmp_path)), BothHemispheres=1)
    before, half, full = (Surface(simple.InflateCortex(Input=reader, Inflation=share))
                          for share in (0, 0.5, 1))
    assert_array_equal(before.points, Surface(reader).points)
    assert_allclose(half.points, (before.points + full.points) / 2, atol=1e-4)
    assert_allclose(np.ptp((full.points - before.places("Inflated"))[:40], axis=0), 0, atol=1e-4)
    assert gap_of(full) > 0 and gap_of(half) > 0 and half.names == before.names
    for layer in ("Pial", "White", "Inflated"):
        assert_allclose(half.places(layer), before.places(layer), atol=1e-4)
    assert_array_equal(half.arrays["Curvature"], before.arrays["Curvature"])


def test_computed_inflation_is_smooth_and_keeps_areas():
    source = simple.PassArrays(Input=simple.CortexPhantom(), PointDataArrays=["Hemisphere"])
    folded, inflated = Surface(source), Surface(simple.InflateCortex(Input=source))
    before, after = (np.linalg.norm(each.area_vectors(), axis=1) for each in (folded, inflated))
    assert after.sum() == pytest.approx(before.sum(), rel=0.01) and gap_of(inflated) > 0
    # Runs of triangles are compact patches.
    stretch = after.reshape(160, -1).sum(1) / before.reshape(160, -1).sum(1)
    assert 0.67 < stretch.min() and stretch.max() < 1.5
    normals = inflated.arrays["Normals"][inflated.triangles[:, 0]]
    facing = np.sum(inflated.area_vectors() * normals, 1)
    assert (facing / after).min() > 0.95


def test_wrong_input(messages):
    output_of(simple.InflateCortex(Input=simple.Line()))
    messages.take_one("no polygons")
    output_of(simple.CortexPhantom(Subdivisions=30))
    messages.take_one("between 2 and 8")


@pytest.mark.parametrize("make", [
    lambda: simple.CortexPhantom(Subdivisions=3),
    lambda: simple.DetermineSurface(Input=simple.CTPhantom(Dimensions=[40] * 3))])
def test_stock_subdivide_takes_our_meshes(make):
    mesh = make()
    cells = output_of(mesh).GetNumberOfCells()
    assert output_of(simple.Subdivide(Input=mesh)).GetNumberOfCells() == 4 * cells > 0
