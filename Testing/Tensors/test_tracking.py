"""The paths of TrackFibers, against closed forms, NumPy and tckgen."""

import os
import subprocess

import nibabel
import numpy as np
import pytest
from paraview import simple

from paraview_helpers import arrays_of, image_of, output_of
from tracking import along, fa_of, field_of, matrices_of, straight, track

TURNED = np.linalg.qr(np.random.default_rng(3).normal(size=(3, 3)))[0]


def parabolas(x, y, z):
    """Linear, so that interpolation is exact. Its paths keep the imaginary part of sqrt(x + iy)."""
    zero = np.zeros_like(x)
    rows = [[60 + x, y, zero], [y, 60 - x, zero], [zero, zero, zero + 5]]
    return 1e-5 * np.moveaxis(rows, (0, 1), (-2, -1))


def error_on_parabola(field, step, center=0):
    """Of the fiber from the vertex, against the points at the same arc lengths."""
    (fiber,) = track(field, np.add(center, [-4, 0, 0]), StepLength=step, MaximumLength=32,
                     MaximumAngle=90).fibers()
    u = np.linspace(-5, 5, 200001)
    exact = (np.interp(np.arange(-16, 16.1, step), u * np.hypot(u, 2) + 4 * np.arcsinh(u / 2), u)
             + 2j)**2
    return np.abs(fiber - center - np.column_stack([exact.real, exact.imag, 0 * exact.real])).max()


def test_the_error_falls_with_the_fourth_power_of_the_step(messages):
    errors = [error_on_parabola(field_of(parabolas), step) for step in (4, 2, 1)]
    assert np.log2(errors[0] / errors[2]) / 2 == pytest.approx(4, abs=0.4)
    assert errors[2] < 1e-4


@pytest.mark.parametrize("storage", [
    {"direction": np.diag([-1, 1, 1])},
    {"direction": TURNED, "size": (40, 30, 50), "spacing": (1.5, 2, 1.1), "first": (7, -90, 3)},
    {"direction": -TURNED, "size": (50, 50, 50), "components": 9},
    {"spacing": (1, -1, 1)},
    {"size": (41, 41, 1)},
    {"center": (1e7, -2e7, 3e6)},
], ids=["flipped", "oblique", "nine", "negative spacing", "one slice", "far"])
def test_storage_changes_no_path(messages, storage):
    assert error_on_parabola(field_of(parabolas, **storage), 0.5, storage.get("center", 0)) < 2e-5


def test_points_carry_their_tensors(messages):
    fibers = track(field_of(parabolas), [-4, 0, 0], [3, 9, 1], MaximumLength=16)
    tensors = fibers.point_arrays["Tensors"]
    assert tensors.dtype == np.float32
    np.testing.assert_allclose(matrices_of(tensors), parabolas(*fibers.points.T), atol=2e-10)
    np.testing.assert_allclose(fibers.point_arrays["FA"], fa_of(tensors), atol=1e-6)


def test_any_tensor_is_followed_along_its_principal_axis(messages):
    random = np.random.default_rng(1)
    axes = np.linalg.qr(random.normal(size=(8, 8, 8, 3, 3)))[0]
    values = np.sort(random.uniform(-0.5, 1, (8, 8, 8, 3))) + [0, 0, 0.6]
    values[:2, ..., 0] = values[:2, ..., 1]
    values *= 10.0**random.integers(-12, 6)
    matrices = axes * values[..., None, :] @ np.swapaxes(axes, -1, -2)
    fibers = track(field_of(lambda *_: matrices, size=(8, 8, 8)), SeedFA=0, MinimumFA=0,
                   StepLength=1e-3, MaximumLength=2e-3)
    points = fibers.points.reshape(512, 3, 3)
    chords = (points[:, 2] - points[:, 0]) / 2e-3
    assert np.abs(np.cross(chords, axes[..., 2].reshape(-1, 3))).max() < 0.02
    np.testing.assert_allclose(
        fibers.point_arrays["FA"], fa_of(fibers.point_arrays["Tensors"]), atol=1e-5)


def test_the_phantom_has_the_paths_that_it_states(messages):
    ribbon, helix, ring, strong, weak = (fiber.T for fiber in track(
        simple.TensorPhantom(), [0, 0, 0], [18, 0, 0], [36, 0, 0], [52, 0, 0], [0, 52, 0]).fibers())
    assert np.abs(ribbon[:2]).max() < 1e-4 and np.ptp(ribbon[2]) == pytest.approx(80, abs=2.1)
    assert np.abs(helix[0] + 1j * helix[1] - 18 * np.exp(2j * np.pi * helix[2] / 32)).max() < 0.3
    assert np.ptp(helix[2]) == pytest.approx(72, abs=2.1)
    for circle, axis, radius in ((ring, 2, 36), (strong, 1, 52), (weak, 0, 52)):
        assert np.hypot(np.linalg.norm(circle, axis=0) - radius, circle[axis]).max() < 0.05
    assert strong[2, [0, -1]].max() < -28 and strong[2].max() > 51.9
    assert 0 < weak[1].min() < 6


def test_the_phantom_twists_and_flattens(messages):
    fibers = track(simple.TensorPhantom(), [0, 0, 0], MaximumLength=60)
    values, axes = np.linalg.eigh(matrices_of(fibers.point_arrays["Tensors"]))
    np.testing.assert_allclose(values, [[2e-4, 8e-4, 17e-4]] * 61, atol=1e-5)
    twists = 2 * np.pi * fibers.points[:, 2] / 60
    assert np.abs(axes[:, 0, 1] * np.sin(twists) - axes[:, 1, 1] * np.cos(twists)).max() < 0.01
    crossing = track(simple.TensorPhantom(), [0, 0, 52], MaximumLength=2).point_arrays["Tensors"][1]
    np.testing.assert_allclose(crossing, np.array([1.05, 0.85, 0.3, 0, 0, 0]) / 1e3, atol=1e-6)


@pytest.mark.parametrize("step", [0.1, 0.5, 3])
def test_a_loop_is_followed_once(messages, step):
    circles = field_of(lambda x, y, z: along(-y, x, 0))
    fibers = track(circles, [7, 0, 0], [3.3, -12.1, 0.4], StepLength=step)
    steps = np.ceil(2 * np.pi * np.array([7, np.hypot(3.3, 12.1)]) / step)
    np.testing.assert_allclose(fibers.counts - 1, steps, atol=1)


def test_a_spiral_is_no_loop_and_ends_at_the_greatest_length(messages):
    fibers = track(field_of(lambda x, y, z: along(-y, x, 0.1), size=(41, 41, 21)), [15, 0, 0])
    assert list(fibers.counts) == [int(4 * np.linalg.norm([41, 41, 21]) / 0.5) + 1]


@pytest.mark.parametrize("beyond, last", [
    (straight, 20.2),
    (lambda *xyz: 0 * straight(*xyz), 5.2),
    (lambda *xyz: np.nan * straight(*xyz), 5.2),
    (lambda *xyz: straight(*xyz) + np.diag([np.inf, 0, 0]), 5.2),
    (lambda *xyz: -straight(*xyz), 5.2),
    (lambda x, y, z: along(0 * x, 1, 0), 5.2),
    (lambda *xyz: 0 * straight(*xyz) + 1e-3 * np.eye(3), 5.7),
    (lambda *xyz: 0 * straight(*xyz) + np.diag([1e-3, 1e-3, 1e-4]), 5.7),
    (lambda *xyz: 0 * straight(*xyz) + np.diag([1e-3, -1e-4, -2e-3]), 20.2),
], ids=["edge", "zero", "nan", "infinite", "negative", "corner", "isotropic", "planar", "mixed"])
def test_where_a_fiber_ends(messages, beyond, last):
    field = field_of(lambda x, y, z: np.where(
        (x > 5)[..., None, None], beyond(x, y, z), straight(x, y, z)))
    fibers = track(field, [0.2, 0, 0])
    np.testing.assert_allclose(fibers.points[[0, -1]], [[-20.3, 0, 0], [last, 0, 0]], atol=1e-5)
    assert all(np.isfinite(values).all() for values in fibers.point_arrays.values())


def test_limits_on_fa_angle_and_length(messages):
    field = field_of(parabolas)
    free = track(field, [-4, 0, 0])
    assert free.point_arrays["FA"].max() > 0.7
    fading = track(field, [12, 16, 0], MinimumFA=0.68).point_arrays["FA"]
    assert 0.68 <= fading.min() < 0.685

    # The curvature at the vertex is 1/8, which is 7.2 degrees a step.
    assert track(field, [12, 16, 0], StepLength=1, MaximumAngle=7.3).points[:, 1].min() < -16
    steps = np.diff(track(field, [12, 16, 0], StepLength=1, MaximumAngle=6).points, axis=0)
    turns = np.degrees(np.abs(np.diff(np.arctan2(steps[:, 1], steps[:, 0]))))
    assert 4 < turns.max() <= 6

    (short,) = track(field_of(straight), [1, 0, 0], StepLength=0.1, MaximumLength=0.6).fibers()
    np.testing.assert_allclose(short[:, 0], np.linspace(0.7, 1.3, 7), atol=1e-6)
    seeds = [[-4, 0, 0], [-19, 0, 0]]
    lengths = track(field, *seeds).lengths()
    kept = track(field, *seeds, MinimumLength=lengths.mean())
    assert list(kept.fiber_arrays["SeedId"]) == [lengths.argmax()]


@pytest.mark.parametrize("on_cells", [False, True])
def test_a_mask_on_another_grid_holds_seeds_and_fibers(messages, on_cells):
    values = np.array([0, 1, -2, np.nan]).reshape(1, 1, 4)
    mask = image_of(values, (4, 3, 1), (-8, -1.5, -0.5) if on_cells else (-6, 0, 0),
                    on_cells=on_cells)
    fibers = track(field_of(straight), Mask=mask)
    assert len(fibers.counts) == 8 * 3
    np.testing.assert_equal([fibers.points.min(0), fibers.points.max(0)],
                            [[-4, -1, 0], [3.5, 1, 0]])


@pytest.mark.parametrize("stride", [1, 3])
def test_voxels_above_the_threshold_are_the_seeds(messages, stride):
    phantom = simple.TensorPhantom(Resolution=30)
    fa = fa_of(arrays_of(output_of(phantom).GetPointData())["Tensors"])
    is_tried = (np.indices([30] * 3) % stride == 0).all(axis=0).ravel()
    fibers = track(phantom, SeedFA=0.62, SeedStride=stride, StepLength=0.01, MaximumLength=0.02)
    np.testing.assert_equal(fibers.fiber_arrays["SeedId"], np.flatnonzero((fa >= 0.62) & is_tried))


def test_paths_agree_with_tckgen(messages, sample_data, tmp_path):
    scan = sample_data / "diffusion" / "dwi.nii.gz"
    mask = scan.parent / "derived" / "dwi_mask.nii.gz"
    common = ["-quiet", "-fslgrad", scan.with_name("dwi.bvec"), scan.with_name("dwi.bval"),
              "-mask", mask, scan]
    # tckgen fits by ordinary least squares, to the interpolated signal.
    subprocess.run(["dwi2tensor", "-ols", "-iter", "0", *common, tmp_path / "dt.nii"], check=True)
    subprocess.run(["tckgen", "-algorithm", "Tensor_Det", "-rk4", "-step", "1", "-cutoff", "0.3",
                    "-minlength", "40", "-select", "200", "-nthreads", "0", "-seed_image", mask,
                    *common, tmp_path / "peer.tck"], check=True,
                   env={**os.environ, "MRTRIX_RNG_SEED": "1"})
    peers = list(nibabel.streamlines.load(tmp_path / "peer.tck").streamlines)
    image = nibabel.load(tmp_path / "dt.nii")
    spacing = np.linalg.norm(image.affine[:3, :3], axis=0)
    field = field_of(
        lambda *_: matrices_of(image.get_fdata()[..., [0, 1, 2, 3, 5, 4]].swapaxes(0, 2)),
        image.shape[:3], spacing, image.affine[:3, :3] / spacing,
        center=nibabel.affines.apply_affine(image.affine, (np.array(image.shape[:3]) - 1) / 2))
    ours = track(field, *(peer[len(peer) // 2] for peer in peers), StepLength=1, MaximumLength=30)
    assert list(ours.counts).count(31) > 190
    gaps = []
    for seed, fiber in zip(ours.fiber_arrays["SeedId"], ours.fibers()):
        stretch = peers[seed][len(peers[seed]) // 2 - 15:][:31]
        if len(fiber) == 31:
            gaps.append(min(np.linalg.norm(fiber - stretch[::way], axis=1).max()
                            for way in (1, -1)))
    # A tenth and a third of a voxel, 15 mm from the seed.
    assert np.median(gaps) < 0.3 and np.percentile(gaps, 90) < 1
