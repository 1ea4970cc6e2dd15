"""What grains and pores look like with no setting."""

import numpy as np
import pytest
from paraview import simple

import tomotract
from paraview_helpers import image_of
from pictures import BACKEND, flat_view, picture
from specimens import scanned, shares_of_balls, voxels_of

pytestmark = pytest.mark.usefixtures("messages")
CENTERS = np.array([[30, 30, 20], [54, 30, 20], [30, 52, 20], [75, 70, 20]])


def grains():
    return image_of(scanned(shares_of_balls((41, 100, 100), CENTERS, [12, 12, 10, 15])))


def color_of(label):
    hue = (label - 1) * (1 + 5 ** 0.5) / 2 % 1
    return np.floor(145 + 105 * np.cos(2 * np.pi * (hue - np.arange(3) / 3)))


def colors_in(image):
    return np.unique(image[image.any(axis=2)], axis=0)


@pytest.mark.parametrize("as_octree", [False, True])
def test_grains_have_their_own_colors_unblended(as_octree):
    view, scan = flat_view(), simple.BuildOctree(Input=grains()) if as_octree else grains()
    simple.Show(scan, view)
    labels = simple.WatershedSegmentation(Input=scan)
    display = simple.Show(labels, view)
    simple.Hide(scan, view)
    if as_octree:
        display.VolumeBackend, display.Shade = BACKEND, 0
    image, voxels = picture(view), voxels_of(labels, "Label")
    for x, y, z in CENTERS:
        assert image[y, x] == pytest.approx(color_of(voxels[z, y, x]), abs=1)
    assert len(colors_in(image)) == 4


@pytest.mark.parametrize("dtype, first", [(np.uint8, 254), (np.int16, -3), (np.int32, 3_000_000)])
def test_an_octree_of_labels_is_lit_cropped_and_thresholded(dtype, first):
    values = np.zeros((40, 100, 100), dtype)
    values[5:15, 10:90, 10:90], values[15:35, 30:70, 30:70] = first, first + 1
    named = simple.RenameArrays(Input=image_of(values), PointArrays=["Intensity", "Label"])
    view = flat_view()
    display = simple.Show(simple.BuildOctree(Input=named), view, VolumeBackend=BACKEND, Shade=0)
    assert picture(view)[[20, 50], 50] == pytest.approx(
        np.array([color_of(first), color_of(first + 1)]), abs=1.5)
    display.Shade, view.CameraPosition = 1, [400, 50, 300]
    assert len(colors_in(picture(view)[45:55])) >= 4
    display.Shade, view.CameraPosition = 0, [50, 50, 500]
    display.UseThresholds, display.LowerThreshold, display.UpperThreshold = 1, first, first
    assert colors_in(picture(view)) == pytest.approx(color_of(first)[None], abs=1.5)


@pytest.mark.parametrize("as_octree", [False, True])
def test_the_planes_name_the_grain(as_octree):
    scan = simple.BuildOctree(Input=grains()) if as_octree else grains()
    labels = simple.WatershedSegmentation(Input=scan)
    planes = tomotract.three_planes([scan, labels])
    planes.position = CENTERS[3]
    planes.render()
    planes.display(labels).UpdatePropertyInformation()
    assert planes.display(labels).GetProperty("RoleInUse")[0] == "Labels"
    assert planes.readout.split()[-1] == str(voxels_of(labels, "Label")[20, 70, 75])


def test_pores_show_within_a_translucent_part():
    shares = np.pad(np.ones((30, 80, 80)), 10)
    shares -= shares_of_balls((50, 100, 100), CENTERS + 5, [5] * 4)
    view, pores = flat_view(), simple.FindPores(Input=image_of(scanned(shares)))
    simple.Show(pores, view)
    image = picture(view)
    assert not image[5, 5].any() and 20 < image[20, 80].min() < 100
    assert image[35, 35].max() > 130
    simple.Hide(pores, view)
    assert not picture(view).any()


def test_a_housing_shows_beside_its_dense_pin():
    shares = np.pad(np.ones((20, 60, 60)), 20)
    shares += 24 * shares_of_balls(shares.shape, [[50, 50, 30]], [8])
    octree, view = simple.BuildOctree(Input=image_of(scanned(shares))), flat_view()
    simple.Show(octree, view)
    image = picture(view)
    assert image[25, 25].min() > 80 and not image[10, 10].any()
    planes = tomotract.three_planes(octree)
    planes.render()
    assert planes.display(octree).LookupTable.RGBPoints[-4] < 4000


def test_a_slice_of_an_octree_of_labels_has_just_their_colors():
    view = flat_view()
    labels = simple.WatershedSegmentation(Input=simple.BuildOctree(Input=grains()))
    cut = simple.SliceOctree(Input=labels)
    cut.SliceType.Origin, cut.SliceType.Normal = [50, 50, 22.4], [0, 0, 1]
    assert set(voxels_of(cut, "Intensity").ravel()) == {0, 1, 2, 3, 4}
    simple.Show(cut, view)
    assert colors_in(picture(view)) == pytest.approx(
        np.unique([color_of(label) for label in (1, 2, 3, 4)], axis=0), abs=1)
