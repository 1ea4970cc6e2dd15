"""Denoise, against SciPy and on a pore of known size."""

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage

from paraview_helpers import image_of
from specimens import scanned, shares_of_balls, voxels_of

pytestmark = pytest.mark.usefixtures("messages")
METHODS = ["Edge Preserving", "Gaussian", "Median", "Non-Local Means"]
# The pore lies where two blocks meet.
SHARES = 1 - shares_of_balls((24, 30, 90), [[63.7, 15.2, 12.1]], [2])
SHARES[..., :20] = 0


@pytest.mark.parametrize("method", ["Edge Preserving", "Non-Local Means"])
def test_noise_goes_and_a_small_pore_stays(method):
    clean, noisy = scanned(SHARES, 0), scanned(SHARES)
    result = voxels_of(simple.Denoise(Input=image_of(noisy), Method=method))
    assert (result - clean).std() < 0.5 * (noisy - clean).std()
    near = np.s_[8:17, 11:20, 59:69]
    assert (1200 - result[near]).sum() == pytest.approx((1200 - noisy[near]).sum(), rel=0.1)
    assert (result[near] < 700).sum() == pytest.approx((noisy[near] < 700).sum(), rel=0.1)


def test_gaussian_and_median_on_uneven_voxels():
    values = scanned(SHARES)
    scan = image_of(values, (0.001, 0.001, 0.002))
    assert voxels_of(simple.Denoise(Input=scan, Method="Gaussian", Strength=2)) == pytest.approx(
        ndimage.gaussian_filter(values, (1, 2, 2), mode="nearest", truncate=3), abs=0.1)
    assert np.array_equal(voxels_of(simple.Denoise(Input=scan, Method="Median", Strength=2)),
                          ndimage.median_filter(values, (3, 5, 5), mode="nearest"))


@pytest.mark.parametrize("method", METHODS)
def test_an_octree_gives_the_octree_of_the_same_result(method):
    scan = image_of(scanned(SHARES).astype(np.uint16), (1, 2, 1), (5, 6, 7))
    of_octree = simple.Denoise(Input=simple.BuildOctree(Input=scan), Method=method)
    assert np.array_equal(voxels_of(of_octree),
                          voxels_of(simple.Denoise(Input=scan, Method=method)))
    assert of_octree.GetDataInformation().GetBounds() == (5, 94, 6, 64, 7, 30)
    assert simple.Show(of_octree, simple.CreateRenderView()).GetXMLName() == "OctreeRepresentation"


def test_what_is_missing_stays_so():
    values = scanned(SHARES) + 5000
    values[..., :6] = np.nan
    result = voxels_of(simple.Denoise(Input=image_of(values)))
    assert np.array_equal(np.isnan(result), np.isnan(values))
    assert result[..., 6:12].mean() == pytest.approx(5200, abs=5)


def test_blocks_leave_no_seam():
    values = scanned(SHARES)
    result, mirrored = (voxels_of(simple.Denoise(Input=image_of(own.copy())))
                        for own in (values, values[..., ::-1]))
    assert abs(result - mirrored[..., ::-1]).max() < 5


@pytest.mark.parametrize("method", METHODS)
def test_a_constant_volume_stays(method):
    result = simple.Denoise(Input=image_of(np.full((5, 1, 7), 9, np.uint8)), Method=method)
    assert voxels_of(result) == pytest.approx(9)
