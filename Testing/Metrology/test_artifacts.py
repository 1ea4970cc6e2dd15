"""Rings and beam hardening, in scans that scikit-image reconstructs and in those of CTPhantom."""

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage

from paraview_helpers import arrays_of, image_of, output_of
from projections import Rods
from solids import Scan, Surface, ball

pytestmark = pytest.mark.usefixtures("messages")
RING = [(5.3, -3.6, 32, 1), (5.3, -3.6, 14, -1)]
STRONG = dict(spectrum=(0.3, 1.7), per_voxel=0.05)


def corrections_of(surface):
    texts = surface.data.GetFieldData().GetAbstractArray("Corrections")
    return [texts.GetValue(row).split()[0] for row in range(texts.GetNumberOfValues())]


@pytest.mark.parametrize("settings, done", [
    (STRONG, ["Beam"]), (dict(gains=0.04), ["Rings"]), (dict(gains=0.04, by_pixel=True), ["Rings"]),
    (dict(gains=0.03, degrees=180), ["Rings"]), (dict(gains=0.02, **STRONG), ["Rings", "Beam"])])
def test_artifacts_are_corrected(settings, done):
    scan = Rods(RING, slices=12, **settings)
    source = image_of(scan.values)
    corrected, plain = Surface(source), Surface(source, CorrectArtifacts=0)
    assert corrections_of(corrected) == done and corrections_of(plain) == ["None"]
    assert abs(scan.errors(corrected.points)[0]).mean() < 0.04
    assert abs(scan.errors(plain.points)[0]).mean() > 0.05


def test_the_axis_may_be_any_and_off_center_and_an_octree_gives_the_same():
    scan = Rods(RING, slices=12, gains=0.02, **STRONG)
    source = image_of(scan.values[:, 6:, 14:].transpose(1, 2, 0).copy())
    surface = Surface(source)
    assert corrections_of(surface) == ["Rings", "Beam"]
    assert abs(scan.errors(surface.points[:, [1, 2, 0]] + [14, 6, 0])[0]).mean() < 0.04
    np.testing.assert_array_equal(Surface(simple.BuildOctree(Input=source)).points, surface.points)


def test_a_part_too_large_to_project_whole_is_corrected_too():
    scan = Rods([(3, 2, 90, 1), (20, 9, 40, -1)], size=200, slices=11, spectrum=(0.3, 1.7))
    surface = Surface(image_of(scan.values))
    assert corrections_of(surface) == ["Beam"] and abs(scan.errors(surface.points)[0]).mean() < 0.04


@pytest.mark.parametrize("gains", [0, 0.01])
@pytest.mark.parametrize("ends", [None, (8, 22)])
def test_tubes_grooves_and_thin_walls_around_the_axis_survive(gains, ends):
    radii = [36, 30, 29, 23, 15, 14]
    rods = [(0, 0, radius, (-1) ** number) for number, radius in enumerate(radii)]
    scan = Rods(rods, slices=30 if ends else 11, ends=ends, gains=gains)
    surface = Surface(image_of(scan.values))
    errors, nearest = scan.errors(surface.points)
    slices = scan.middle[1] - scan.middle[0]
    for number, radius in enumerate(radii):
        assert (nearest == number).sum() > 6 * radius * slices
        # Where the part fills every slice, nothing tells the ring at an edge from that edge.
        assert abs(errors[nearest == number]).mean() < (0.25 if gains and not ends else 0.08)


def test_growth_rings_and_other_shading_are_left_alone():
    scan = Scan(ball(22), size=56, cupping=0.3, drift=0.2)
    assert corrections_of(Surface(scan.source())) == ["None"]
    assert corrections_of(Surface(simple.CTPhantom(Orientation=[20, -35, 50]))) == ["None"]
    radii = np.hypot(*(np.indices((96, 96)) - 47.5))
    log = ndimage.gaussian_filter((radii < 30) * (1 + 0.1 * np.sin(1.5 * radii)), 0.7)
    values = log + np.random.default_rng(1).normal(0, 0.01, (12, 96, 96))
    assert corrections_of(Surface(image_of(values))) == ["None"]


@pytest.mark.parametrize("pin", [(5, -3, 4, 25), (28, 0, 3, 24)])
def test_a_ring_is_true_beside_a_pin(pin):
    scan = Rods([*RING, pin], slices=12, spectrum=(0.8, 1.2))
    errors, nearest = scan.errors(Surface(image_of(scan.values)).points)
    assert (nearest == 0).sum() > 600 and abs(errors).mean() < 0.06


def ring_phantom(**settings):
    return simple.CTPhantom(**{**dict(
        Part="Ring", Orientation=[90, 0, 0], Dimensions=[72, 72, 10], Spacing=[0.8] * 3, Project=1,
        DataType="float32", AirValue=0, MaterialValue=1, Blur=0.5, Hardening=0, Photons=0,
        GainError=0), **settings})


def voxels_of(source):
    image = output_of(source)
    return arrays_of(image.GetPointData())["Intensity"].reshape(image.GetDimensions()[::-1])


@pytest.mark.parametrize("hardening", [0, 0.7])
def test_the_phantom_reconstructs_as_scikit_image_does(hardening):
    ours = voxels_of(ring_phantom(Dimensions=[73, 73, 3], Hardening=hardening, PinDiameter=4))[1]
    rods = [(0, 0, 25, 1), (0, 0, 10, -1), (0, 0, 2.5, 5)]
    theirs = Rods(rods, size=73, slices=1, spectrum=(1 - hardening, 1 + hardening), photons=1e12,
                  per_voxel=0.024).values[0]
    radii = np.hypot(*(np.indices((73, 73)) - 36))
    assert abs(ours - theirs)[(abs(radii - 17.5) < 5) | (abs(radii - 31) < 3)].max() < 0.03
    assert ours[radii < 34].sum() == pytest.approx(theirs[radii < 34].sum(), rel=0.01)


def test_the_phantom_has_the_noise_and_rings_asked_for_in_any_extent():
    clean = voxels_of(ring_phantom())
    few, many = (np.std(voxels_of(ring_phantom(Photons=count)) - clean) for count in (1e4, 1e6))
    assert few / many == pytest.approx(10, rel=0.05)
    source = ring_phantom(GainError=0.03, Photons=1e5, Position=[3, 1, 0])
    whole = voxels_of(source).copy()
    assert corrections_of(Surface(source)) == ["Rings"]
    algorithm = source.GetClientSideObject()
    algorithm.Modified()
    algorithm.UpdateExtent((5, 20, 7, 50, 6, 8))
    part = arrays_of(algorithm.GetOutputDataObject(0).GetPointData())["Intensity"]
    np.testing.assert_array_equal(part, whole[6:9, 7:51, 5:21].ravel())


def test_the_phantoms_ring_and_pin_have_their_true_surface():
    phantom = ring_phantom(Project=0, Noise=0, Cupping=0, Dimensions=[80] * 3, PinDiameter=6,
                           PinDensity=1, Orientation=[20, 30, 40])
    volume = np.pi * (40 * (400 - 64) + 44 * 9)
    assert voxels_of(phantom).sum() * 0.8 ** 3 == pytest.approx(volume, rel=1e-3)
    mesh = output_of(simple.PassArrays(Input=simple.OutputPort(phantom, 1)))
    points = np.array([mesh.GetPoint(at) for at in range(mesh.GetNumberOfPoints())])
    corners = points[np.array(memoryview(mesh.GetPolys().GetConnectivityArray())).reshape(-1, 3)]
    assert np.linalg.det(corners).sum() / 6 == pytest.approx(volume, rel=1e-3)
