import nibabel
import numpy as np
import pytest
from dipy.core.gradients import gradient_table
from dipy.reconst import dti
from paraview import simple

from paraview_helpers import image_of, output_of, restore_state
from tensor_volumes import (AFFINES, SHAPE, TURN, assert_refused, assert_tensors, mrtrix, save,
                            tissue, turned, unpack, values_on, voxel_axes)

pytestmark = pytest.mark.usefixtures("messages")
TENSORS = tissue()
OBLIQUE = AFFINES["oblique"]


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


B_VALUES = np.array([0] + [1000.0] * 12 + [0] + [2000] * 8)
DIRECTIONS = unit(np.random.default_rng(1).normal(size=(22, 3))) * (B_VALUES > 0)[:, None]


def signals_of(tensors=TENSORS, b_values=B_VALUES, directions=DIRECTIONS):
    return 900 * np.exp(-b_values * np.einsum("ni,...ij,nj->...n", directions, tensors, directions))


def write_scan(folder, signals=None, b_values=B_VALUES, directions=DIRECTIONS, affine=OBLIQUE):
    """`directions` are in the world."""
    np.savetxt(folder / "dwi.bval", [b_values], "%g")
    np.savetxt(folder / "dwi.bvec", (directions @ voxel_axes(affine, as_fsl=True)).T, "%.9f")
    signals = signals_of(TENSORS, b_values, directions) if signals is None else signals
    return save(folder / "dwi.nii.gz", signals, affine)


def fit(path, **properties):
    return simple.FitTensors(Input=simple.ScanReader(FileName=str(path)), **properties)


def fit_of_mrtrix(path, folder, affine, *options):
    stem = str(path).removesuffix(".nii.gz")
    mrtrix("dwi2tensor", path, folder / "dt.nii", "-fslgrad", stem + ".bvec", stem + ".bval",
           *options)
    shape = nibabel.load(path).shape[:3]
    reader = simple.ScanReader(FileName=str(folder / "dt.nii"))
    return unpack(values_on(reader, affine, shape, "Intensity"), "MRtrix")


@pytest.mark.parametrize("pose", AFFINES)
def test_exact_signals_give_their_tensors_in_world_axes(tmp_path, pose):
    fitted = fit(write_scan(tmp_path, affine=AFFINES[pose]))
    assert_tensors(fitted, TENSORS, AFFINES[pose])
    np.testing.assert_allclose(values_on(fitted, AFFINES[pose], name="S0"), 900, rtol=1e-5)


@pytest.mark.parametrize("pose", AFFINES)
def test_noisy_signals_against_mrtrix(tmp_path, pose):
    signals = np.abs(signals_of() + np.random.default_rng(1).normal(0, 15, (*SHAPE, 22))) + 1
    path = write_scan(tmp_path, signals, affine=AFFINES[pose])
    # With -iter 1, dwi2tensor keeps its first weights. DIPY stands in for that case.
    count = (0, 2, 3)[list(AFFINES).index(pose) % 3]
    expected = fit_of_mrtrix(path, tmp_path, AFFINES[pose], "-ols", "-iter", count)
    assert_tensors(fit(path, Reweightings=count, MaximumB=2000), expected, AFFINES[pose])


def test_noisy_signals_against_dipy(tmp_path):
    signals = np.abs(signals_of() + np.random.default_rng(1).normal(0, 5, (*SHAPE, 22)))
    model = dti.TensorModel(gradient_table(B_VALUES, DIRECTIONS), fit_method="WLS")
    assert_tensors(fit(write_scan(tmp_path, signals), MaximumB=2000),
                   model.fit(signals).quadratic_form)


def test_a_brain_however_it_is_stored(sample_data, tmp_path):
    folder = sample_data / "diffusion"
    scan = nibabel.load(folder / "dwi.nii.gz")
    signals, shape = scan.get_fdata(), scan.shape[:3]
    mask_path = folder / "derived/dwi_mask.nii.gz"
    mask = simple.ScanReader(FileName=str(mask_path))
    inside = values_on(mask, scan.affine, shape, "Intensity") > 0
    tensors = unpack(values_on(fit(folder / "dwi.nii.gz", Mask=mask), scan.affine, shape))
    assert not tensors[~inside].any()

    # The programs differ in what they put for a signal of zero, and DIPY clips eigenvalues.
    sound = inside & (signals.min(axis=-1) > 0) & (np.linalg.eigvalsh(tensors)[..., 0] > 1e-6)
    assert sound.sum() > 0.95 * inside.sum()
    expected = fit_of_mrtrix(
        folder / "dwi.nii.gz", tmp_path, scan.affine, "-ols", "-iter", 2, "-mask", mask_path)
    twice = values_on(fit(folder / "dwi.nii.gz", Reweightings=2), scan.affine, shape)
    np.testing.assert_allclose(unpack(twice)[sound], expected[sound], atol=1e-8)
    b_values = np.loadtxt(folder / "dwi.bval")
    directions = np.loadtxt(folder / "dwi.bvec").T @ voxel_axes(scan.affine, as_fsl=True).T
    expected = dti.TensorModel(gradient_table(b_values, directions)).fit(signals[sound][::20])
    np.testing.assert_allclose(tensors[sound][::20], expected.quadratic_form, atol=1e-8)

    for strides in ("1,2,3,4", "3,-1,2,4"):
        mrtrix("mrconvert", folder / "dwi.nii.gz", tmp_path / "b.nii", "-strides", strides,
               "-fslgrad", folder / "dwi.bvec", folder / "dwi.bval",
               "-export_grad_fsl", tmp_path / "b.bvec", tmp_path / "b.bval")
        assert_tensors(fit(tmp_path / "b.nii", Mask=mask), tensors, scan.affine)
    affine = nibabel.affines.from_matvec(TURN) @ scan.affine
    path = write_scan(tmp_path, signals * inside[..., None], b_values, directions @ TURN.T, affine)
    assert_tensors(fit(path), TURN @ tensors @ TURN.T, affine)


def test_resampling_keeps_the_axes_of_the_file(tmp_path):
    tensors = np.broadcast_to(TENSORS[0, 0, 0], TENSORS.shape)
    scan = simple.ScanReader(FileName=write_scan(tmp_path, signals_of(tensors)), Resample="Nearest")
    found = np.array(output_of(simple.FitTensors(Input=scan)).GetPointData().GetTensors())
    found = unpack(found[found.any(axis=1)])
    assert len(found) > 100
    np.testing.assert_allclose(found - TENSORS[0, 0, 0], 0, atol=1e-8)


@pytest.mark.parametrize("on_cells", [False, True])
def test_a_mask_on_another_grid(tmp_path, messages, on_cells):
    values = np.random.default_rng(1).choice([0, 2, np.nan], (4, 5, 6))
    origin = np.array([-12.1, 12.2, 4.3])
    centers = nibabel.affines.apply_affine(OBLIQUE, np.moveaxis(np.indices(SHAPE), 0, -1))
    index = np.floor((centers - origin) / 2.5 + (0 if on_cells else 0.5)).astype(int)
    within = ((index >= 0) & (index < values.shape[::-1])).all(axis=-1)
    inside = within & (values.T[tuple(np.moveaxis(index * within[..., None], -1, 0))] == 2)
    assert 10 < inside.sum() < within.sum() < within.size
    fitted = fit(write_scan(tmp_path), Mask=image_of(values, [2.5] * 3, origin, on_cells=on_cells))
    assert_tensors(fitted, TENSORS * inside[..., None, None])

    fitted.Mask = image_of(values, origin=(500, 0, 0))
    assert_tensors(fitted, 0 * TENSORS)
    messages.take_one("Warning", "same space")
    fitted.Mask = None
    assert_tensors(fitted, TENSORS)


def test_signals_that_have_no_logarithm(tmp_path):
    signals, expected = signals_of(), TENSORS.copy()
    signals[0, 0, 0, [0, 3]] = np.nan, np.inf
    signals[1, 0], signals[1, 1], signals[1, 2], signals[1, 3] = 0, -5, np.nan, 77
    signals[1, 4, :, 5:] = np.nan
    signals[1, 5][:, B_VALUES != 1000] = np.nan
    expected[1] = 0
    signals[2, 0, 0, 15:17] = 0, -3
    floored = np.maximum(signals[2, 0, 0], signals[2, 0, 0][signals[2, 0, 0] > 0].min())
    design = dti.design_matrix(gradient_table(B_VALUES, DIRECTIONS))
    weights = np.exp(design @ np.linalg.lstsq(design, np.log(floored), rcond=None)[0])
    solution = np.linalg.lstsq(design * weights[:, None], np.log(floored) * weights, rcond=None)[0]
    expected[2, 0, 0] = unpack(solution[:6], "DIPY")
    assert_tensors(fit(write_scan(tmp_path, signals), MaximumB=2000), expected)


def test_negative_and_equal_eigenvalues_are_kept(tmp_path):
    tensors = turned(np.random.default_rng(1).choice([-2e-4, 1e-3], (*SHAPE, 3)))
    assert_tensors(fit(write_scan(tmp_path, signals_of(tensors))), tensors)


def test_the_least_that_will_do(tmp_path):
    six = unit(np.array([[1, 1, 0], [1, -1, 0], [1, 0, 1], [1, 0, -1], [0, 1, 1], [0, 1, -1.0]]))
    path = write_scan(tmp_path, None, B_VALUES[:7], np.vstack([DIRECTIONS[0], six]))
    assert_tensors(fit(path), TENSORS)
    weighted = B_VALUES > 0
    path = write_scan(tmp_path, None, B_VALUES[weighted], DIRECTIONS[weighted])
    assert_tensors(fit(path), TENSORS)


ANGLES = np.arange(22) * 0.7
RING = np.column_stack([np.cos(ANGLES), np.sin(ANGLES), 0 * ANGLES])


@pytest.mark.parametrize("b_values, directions, words", [
    (B_VALUES[:6], DIRECTIONS[:6], ["6 volumes", "at least 7"]),
    (np.where(np.arange(22) < 6, B_VALUES, 5), DIRECTIONS, ["dwi.bval", "5 directions"]),
    (B_VALUES / 1000, DIRECTIONS, ["dwi.bval", "0 directions", "s/mm^2"]),
    (B_VALUES, RING.round(3) @ TURN, ["dwi.bvec", "plane"]),
    (B_VALUES, unit(RING + (0, 0, 1)), ["dwi.bvec", "cone"]),
    (B_VALUES, DIRECTIONS[1 + np.arange(22) % 5] * (-1) ** np.arange(22)[:, None], ["repeat"]),
    (995 + np.arange(12.0), DIRECTIONS[1:13], ["dwi.bval", "b-value of 0"]),
    (-B_VALUES, DIRECTIONS, ["dwi.bval", "-1000", "volume 1"]),
    (B_VALUES, DIRECTIONS * np.nan, ["dwi.bvec", "not finite", "volume 1"])])
def test_gradients_that_give_no_tensor(tmp_path, messages, b_values, directions, words):
    path = write_scan(tmp_path, np.ones((*SHAPE, len(b_values))), b_values, directions)
    assert_refused(fit(path), messages, *words)


def test_odd_gradients(tmp_path, messages):
    directions = np.where(B_VALUES[:, None] == 0, np.nan, DIRECTIONS)
    assert_tensors(fit(write_scan(tmp_path, signals_of(), np.maximum(B_VALUES, 49), directions)),
                   TENSORS)
    directions = DIRECTIONS * np.sqrt(B_VALUES / 2000)[:, None]
    path = write_scan(tmp_path, signals_of(), 2000 * (B_VALUES > 0), directions)
    assert_tensors(fit(path), TENSORS)
    messages.take_one("Warning", "length is not 1")
    directions = DIRECTIONS * (np.arange(22) < 21)[:, None]
    assert_tensors(fit(write_scan(tmp_path, signals_of(), B_VALUES, directions)), TENSORS)
    messages.take_one("Warning", "left out")


@pytest.mark.parametrize("name, change, words", [
    ("dwi.bval", lambda text: text.strip() + " 0", ["23 b-values", "22 volumes"]),
    ("dwi.bvec", lambda text: text.replace("\n", " 0\n"), ["23 directions", "22 volumes"]),
    ("dwi.bvec", lambda text: text + text.split("\n")[0], ["4 by 22", "three rows"]),
    ("dwi.bvec", lambda text: text.strip() + " 0", ["23 numbers in line 3"]),
    ("dwi.bval", lambda text: text.replace("2000", "2,000"), ['"2,000" in line 1']),
    ("dwi.bval", lambda text: "", ["no numbers"])])
def test_tables_that_do_not_match(tmp_path, messages, name, change, words):
    path = write_scan(tmp_path)
    (tmp_path / name).write_text(change((tmp_path / name).read_text()))
    assert_refused(fit(path), messages, name, *words)


@pytest.mark.parametrize("seed", range(16))
def test_tables_as_people_save_them(tmp_path, seed):
    random = np.random.default_rng(seed)
    path = write_scan(tmp_path)
    for name in ("dwi.bval", "dwi.bvec"):
        table = np.loadtxt(tmp_path / name, ndmin=2)
        table = table.T if random.random() < 0.5 else table
        between = random.choice([" ", "   ", "\t", ",", ", ", ";"])
        form = random.choice(["{:.9f}", "{:+.9e}", "{:.9G}"])
        lines = [between.join(map(form.format, row)) + random.choice(["", " "]) for row in table]
        if name == "dwi.bvec" and "," not in between and random.random() < 0.5:
            lines = [line.replace(".", ",") for line in lines]
        lines = ["# From the scanner"] * random.integers(2) + lines + [""] * random.integers(3)
        (tmp_path / name).write_bytes(
            random.choice(["\n", "\r\n"]).join(lines).encode(random.choice(["utf-8", "utf-8-sig"])))
    assert_tensors(fit(path), TENSORS)


def test_finding_the_tables(tmp_path, messages):
    path = write_scan(tmp_path)
    (tmp_path / "dwi.bval").rename(tmp_path / "bvals")
    (tmp_path / "dwi.bvec").rename(tmp_path / "DWI.BVEC")
    assert_tensors(fit(path), TENSORS)
    (tmp_path / "bvals").rename(tmp_path / "é 1.bval")
    (tmp_path / "DWI.BVEC").rename(tmp_path / "é 1.bvec")
    assert_refused(fit(path), messages, "BValuesFile is not set", "dwi.bval")
    assert_refused(fit(path, BValuesFile=str(tmp_path / "é 1.bval"), BVectorsFile="gone.bvec"),
                   messages, "gone.bvec")
    assert_tensors(fit(path, BVectorsFile=str(tmp_path / "é 1.bvec")), TENSORS)


@pytest.mark.parametrize("name", ["a.pvsm", "a.py"])
def test_a_state(tmp_path, name):
    simple.RenameSource("fit", fit(write_scan(tmp_path)))
    restore_state(tmp_path / name, True)
    assert_tensors(simple.FindSource("fit"), TENSORS)
