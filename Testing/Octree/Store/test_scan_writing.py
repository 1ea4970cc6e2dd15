"""The scans that `tomotract convert` writes, as nibabel, tifffile and MRtrix see them."""

import gzip
import os
import resource
import subprocess
import time

import nibabel
import numpy as np
import pytest
import tifffile
import zarr
from stores import TYPES, attempt, command, describe, multiscales, noise, refusal, succeed

from saved_scans import (AFFINES, ENDINGS, TURN, assert_saved, read_saved, vectors_in,
                         write_nrrd)

VALUES = noise((7, 6, 5), "int16")
SERIES = noise((7, 6, 5, 3), "float32")
LPS = np.diag([-1.0, -1, 1, 1])


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def nifti(values=VALUES, affine=AFFINES["plain"], name="in.nii"):
    nibabel.Nifti1Image(values, affine, dtype=values.dtype).to_filename(name)
    return name


def converted(source, name, *options):
    result = attempt("convert", source, name, *options)
    assert (result.returncode, result.stderr) == (0, "")
    return read_saved(name)


def mrtrix(*words):
    return subprocess.run([*map(str, words), "-quiet"], check=True, text=True,
                          stdout=subprocess.PIPE).stdout


@pytest.mark.parametrize("ending", ENDINGS)
@pytest.mark.parametrize("place", AFFINES)
def test_values_volumes_place_and_unit_survive(place, ending):
    source, name = nifti(SERIES, AFFINES[place]), f"é 1.{ending}"
    if ending == "tif" and place in ("oblique", "sheared"):
        assert "Save it as .nii" in refusal("convert", source, name)
        assert os.listdir() == [source]
        return
    saved = converted(source, name)
    assert_saved(saved, SERIES, AFFINES[place])
    assert saved.unit == "mm"
    assert ending == "tif" or saved.values.shape == SERIES.shape
    assert_saved(converted(name, "back.nii"), SERIES, AFFINES[place])
    assert describe(name)["space"] == "RAS"


@pytest.mark.parametrize("ending", ["nii", "nii.gz", "mgz"])
def test_mrtrix_reads_them(ending):
    converted(nifti(SERIES, AFFINES["oblique"]), f"a.{ending}")
    mrtrix("mrconvert", f"a.{ending}", "theirs.nii")
    assert_saved(read_saved("theirs.nii"), SERIES, AFFINES["oblique"])


def test_the_qform_agrees_with_the_sform_in_any_orientation():
    random = np.random.default_rng(1)
    turns = [np.linalg.qr(random.normal(size=(3, 3)))[0] * random.choice([-1, 1], 3)
             for _ in range(12)]
    for turn in turns + [np.diag([-1, -1, 1]), np.diag([1, -1, -1]), np.diag([-1, 1, 1])]:
        affine = nibabel.affines.from_matvec(turn * [1, 2, 3], random.normal(0, 50, 3))
        source = nifti(affine=affine)
        qform, code = converted(source, "a.nii").header.get_qform(coded=True)
        np.testing.assert_allclose(qform, affine, atol=1e-3)
        assert code == nibabel.load(source).header["sform_code"] > 0
    assert converted(nifti(affine=AFFINES["sheared"]), "a.nii").header["qform_code"] == 0


@pytest.mark.parametrize("dtype", TYPES)
def test_the_limits_of_each_type_survive_or_are_refused(dtype):
    limits = np.finfo(dtype) if "float" in dtype else np.iinfo(dtype)
    values = noise((3, 3, 3), dtype).round()
    assert_saved(converted(nifti(values), "a.mgz"), values, AFFINES["plain"])
    values[0, 0, :2] = limits.min, limits.max
    if "float" in dtype:
        values[1, 0] = np.nan, np.inf, -np.inf
    for ending in ENDINGS:
        if ending == "mgz" and dtype in ("uint32", "int64", "uint64", "float64"):
            assert "Save it as .nii" in refusal("convert", nifti(values), "a.mgz")
            continue
        saved = converted(nifti(values), f"a.{ending}")
        assert_saved(saved, values, AFFINES["plain"])
        assert ending == "mgz" or saved.values.dtype == dtype


@pytest.mark.parametrize("unit, name, refusing", [
    (None, None, ()), ("um", "micrometer", ("mgz",)), ("mm", "millimeter", ()),
    ("nm", "nanometer", ("nii", "nii.gz", "mgz"))])
def test_a_part_keeps_its_unit_and_is_not_made_anatomical(tmp_path, unit, name, refusing):
    lines = ["space units:" + f' "{unit}"' * 3] if unit else []
    source = write_nrrd(tmp_path / "in.nrrd", VALUES, *lines)
    succeed("convert", source, "a.ome.zarr")
    for ending in ENDINGS:
        if ending in refusing:
            assert f"{name}. Save it as .nrrd" in refusal("convert", source, f"a.{ending}")
            continue
        saved = converted("a.ome.zarr", f"a.{ending}")
        assert_saved(saved, VALUES, AFFINES["plain"])
        if ending != "mgz":
            report = describe(f"a.{ending}")
            assert (saved.unit, report["unit"], report["space"]) == (unit, name, "as stored")
            np.testing.assert_allclose(report["voxel_to_world"], AFFINES["plain"], atol=1e-6)


def test_what_nifti_1_cannot_place_or_count_goes_into_nifti_2(tmp_path):
    far = nibabel.affines.from_matvec(np.eye(3) * 0.001, [1000.00003] * 3)
    source = write_nrrd(tmp_path / "in.nrrd", VALUES, affine=far)
    np.testing.assert_allclose(converted(source, "a.nii").affine, far, atol=1e-9, rtol=0)
    assert "more digits" in refusal("convert", source, "a.mgz")
    long = noise((40000, 2, 2), "uint8")
    assert_saved(converted(write_nrrd(source, long), "a.nii.gz"), long, AFFINES["plain"])
    assert mrtrix("mrinfo", "a.nii.gz", "-size").split() == ["40000", "2", "2"]
    assert describe("a.nii.gz")["dimensions"] == [40000, 2, 2]


@pytest.mark.parametrize("shape", [(3, 5, 1), (3, 5, 1, 4), (3, 1, 3)], ids=str)
def test_a_tiff_of_one_slice_or_row_keeps_its_shape(shape):
    values = noise(shape, "uint8")
    for name in ("a1.tif", "a2.tif"):
        assert_saved(converted(nifti(values), name), values, AFFINES["plain"])
    assert_saved(converted("a2.tif", "back.nii"), values, AFFINES["plain"])


@pytest.mark.parametrize("ending", ENDINGS)
def test_interleaved_components_and_a_chosen_one(tmp_path, ending):
    source = write_nrrd(tmp_path / "in.nrrd", SERIES, affine=AFFINES["flipped"])
    assert_saved(converted(source, f"a.{ending}"), SERIES, AFFINES["flipped"])
    assert_saved(converted(source, f"a.{ending}", "--component", 1), SERIES[..., 1],
                 AFFINES["flipped"])
    assert "no component 3" in refusal("convert", source, f"a.{ending}", "--component", 3)


def test_the_channels_or_time_points_of_a_store_become_volumes():
    values = noise((3, 2, 5, 6, 7))
    zarr.open_group("a.zarr", mode="w").attrs["multiscales"] = multiscales("tczyx", version="0.4")
    zarr.array(values, store="a.zarr/0", chunks=4)
    assert "--time-point" in refusal("convert", "a.zarr", "a.nii")
    assert_saved(converted("a.zarr", "a.nii.gz", "--time-point", 2), values[2].T, np.eye(4))
    assert_saved(converted("a.zarr", "a.nrrd", "--component", 1), values[:, 1].T, np.eye(4))


@pytest.fixture
def diffusion(tmp_path):
    """A scan in LPS with a measurement frame, and its gradients in RAS as MRtrix lists them."""
    directions = np.array([[0, 0, 0], [1, 0, 0], [0.6, 0, 0.8], [0, 0.8, -0.6]])
    b = np.array([0, 2000, 1000, 2000])
    frame = " ".join("({},{},{})".format(*axis) for axis in TURN.T)
    lines = ["DWMRI_gradient_{:04}:={} {} {}".format(number, *gradient) for number, gradient
             in enumerate(directions * np.sqrt(b / 2000)[:, None])]

    def write(place):
        return write_nrrd(tmp_path / "in.nrrd", noise((4, 5, 6, 4)), "space: LPS",
                          "kinds: list domain domain domain", f"measurement frame: {frame}",
                          "modality:=DWMRI", "DWMRI_b-value:=2000", *lines, affine=AFFINES[place])
    return write, np.column_stack([directions @ TURN.T @ LPS[:3, :3], b])


@pytest.mark.parametrize("place, name", [("plain", "a.nii"), ("permuted", "a.nii.gz"),
                                         ("oblique", "a.nii"), ("flipped", "a.mgz")])
def test_gradients_go_beside_the_scan_as_mrtrix_expects(diffusion, place, name):
    write, table = diffusion
    converted(write(place), name)
    found = mrtrix("mrinfo", name, "-fslgrad", "a.bvec", "a.bval", "-dwgrad")
    np.testing.assert_allclose(np.loadtxt(found.splitlines()), table, atol=1e-4)


def test_gradients_go_into_a_nrrd_and_replace_no_other_file(diffusion, tmp_path):
    write, table = diffusion
    source = write("plain")
    header = converted(source, "a.nrrd").header
    scaled = np.array([header[f"DWMRI_gradient_{n:04}"].split() for n in range(4)], float)
    np.testing.assert_allclose(
        scaled @ vectors_in(header["measurement frame"]) * np.sqrt(float(header["DWMRI_b-value"])),
        table[:, :3] * np.sqrt(table[:, 3:]), atol=1e-6)
    assert "gradients" in attempt("convert", source, "a.tif").stderr
    converted(source, "a.nii")
    converted(source, "a.nii.gz")
    (tmp_path / "b.bvec").write_text("mine")
    assert "b.bvec: is in the way" in refusal("convert", source, "b.nii")
    assert [path.read_text() for path in tmp_path.glob("b.*")] == ["mine"]


TENSOR = TURN @ np.diag([3.0, 2, 1]) @ TURN.T
UPPER, LOWER = np.triu_indices(3), np.tril_indices(3)
MRTRIX = [0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]


def everywhere(parts):
    return np.tile(np.ravel(parts), (3, 4, 5, 1))


@pytest.mark.parametrize("kind", ["3D-symmetric-matrix", "3D-matrix"])
def test_the_tensors_of_a_nrrd_keep_their_meaning(tmp_path, kind):
    frame = np.array([[0, 0, 1], [1, 0, 0], [0, -1, 0]])
    values = everywhere(TENSOR[UPPER] if "sym" in kind else TENSOR)
    source = write_nrrd(tmp_path / "in.nrrd", values,
                        "space: LPS", f"kinds: {kind} domain domain domain",
                        "measurement frame: (0,1,0) (0,0,-1) (1,0,0)", affine=AFFINES["oblique"])
    axes = LPS[:3, :3] @ frame
    header = converted(source, "a.nrrd").header
    assert header["kinds"].endswith(" " + kind)
    np.testing.assert_array_equal(vectors_in(header["measurement frame"]).T, axes)
    world = axes @ TENSOR @ axes.T
    np.testing.assert_allclose(converted("a.nrrd", "a.nii").values, everywhere(world[MRTRIX]))
    np.testing.assert_allclose(converted("a.nii", "b.nrrd").values, everywhere(world[UPPER]))
    mrtrix("tensor2metric", "a.nii", "-vector", "v.nii", "-modulate", "none")
    np.testing.assert_allclose(abs(read_saved("v.nii").values @ axes @ TURN[:, 0]), 1, rtol=1e-5)
    for name in ("a.mgz", "a.tif"):
        assert "Save it as .nii or .nrrd" in refusal("convert", source, name)


def test_the_tensors_of_a_nifti_keep_their_meaning():
    image = nibabel.Nifti1Image(everywhere(TENSOR[LOWER])[:, :, :, None], AFFINES["oblique"])
    image.header.set_intent("symmetric matrix", [3])
    image.to_filename("in.nii")
    saved = converted("in.nii", "a.nii.gz")
    assert_saved(saved, image.get_fdata(), image.affine)
    assert saved.header.get_intent()[:2] == ("symmetric matrix", (3,))
    axes = image.affine[:3, :3] / nibabel.affines.voxel_sizes(image.affine)
    np.testing.assert_allclose(converted("in.nii", "a.nrrd").values,
                               everywhere((axes @ TENSOR @ axes.T)[UPPER]), atol=1e-5)


@pytest.mark.parametrize("ending", ENDINGS)
def test_a_failure_or_a_protection_leaves_the_old_file(tmp_path, ending):
    target = tmp_path / f"a.{ending}"
    target.write_text("old")
    content = nibabel.Nifti1Image(noise((30, 30, 30)), np.eye(4)).to_bytes()
    (tmp_path / "in.nii.gz").write_bytes(gzip.compress(content)[:-8] + bytes(8))
    refusal("convert", "in.nii.gz", target)
    assert "cannot be written" in refusal(
        "convert", nifti(noise((30, 30, 30))), target,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)))
    target.chmod(0o444)
    assert "write-protected" in refusal("convert", "in.nii", target)
    assert target.read_text() == "old" and not any(tmp_path.glob(".*"))


def test_a_scan_can_be_converted_onto_itself():
    assert_saved(converted(nifti(name="a.nii.gz"), "a.nii.gz"), VALUES, AFFINES["plain"])


def sparse_scan(depth):
    name = f"scan_1024x1024x{depth}_uint8.raw"
    with open(name, "wb") as file:
        file.seek(2 ** 20 * depth - 1)
        file.write(b"\7")
    return name


def test_the_next_conversion_removes_what_a_killed_one_left(tmp_path):
    with subprocess.Popen(command("convert", sparse_scan(60000), "a.nii.gz")) as process:
        while not any(tmp_path.glob(".*/new")):
            assert process.poll() is None
            time.sleep(0.005)
        process.kill()
    converted(nifti(), "a.nii.gz")
    assert not any(tmp_path.glob(".*"))


def test_a_scan_is_streamed():
    limit = 2 ** 27
    subprocess.run(command("convert", sparse_scan(150), "a.nii.gz"), check=True,
                   preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (limit, limit)))
    assert nibabel.load("a.nii.gz").dataobj[-1, -1, -1] == 7


def test_tifffile_finds_one_run_of_pixels_as_imagej_needs():
    converted(nifti(SERIES), "a.tif")
    with tifffile.TiffFile("a.tif") as file:
        assert file.series[0].axes == "TZYX" and file.series[0].dataoffset


@pytest.mark.parametrize("arguments", ["a.nii --brick-size 64", "a.nii --tolerance 1", "a.gz",
                                       "a.nrrd --label-image a", "a.tck --label-image a"])
def test_a_wrong_call_exits_2(arguments):
    refusal("convert", nifti(), *arguments.split(), status=2)


@pytest.mark.parametrize("name", ["diffusion/dwi.nii.gz", "brain/motor_left_vs_right.nii.gz",
                                  "tracts/wholebrain_ifod2_FA.nii.gz"])
def test_public_scans(sample_data, name):
    image = nibabel.load(sample_data / name)
    for ending in ("nii.gz", "nrrd"):
        saved = converted(sample_data / name, f"a.{ending}")
        np.testing.assert_allclose(saved.affine, image.affine, atol=1e-4)
        np.testing.assert_allclose(saved.values, image.dataobj, rtol=1e-6)


@pytest.mark.parametrize("version", [nibabel.Nifti1Image, nibabel.Nifti2Image])
def test_the_time_between_volumes_the_world_and_the_intent_survive(version):
    image = version(SERIES, AFFINES["plain"])
    image.set_sform(image.affine, "mni")
    image.header["pixdim"][4] = 2500
    image.header.set_xyzt_units("mm", "msec")
    image.header.set_intent("f test", (3, 40))
    image.to_filename("in.nii")
    for name in ("a.nii", "a.mgz"):
        converted("in.nii", name)
    header = nibabel.load("a.nii").header
    assert (header.get_zooms()[3], header.get_xyzt_units()) == (2.5, ("mm", "sec"))
    assert (header["sform_code"], header.get_intent()[:2]) == (4, ("f test", (3, 40)))
    assert nibabel.load("a.mgz").header["tr"] == 2500


def test_a_field_of_displacements_stays_one():
    image = nibabel.Nifti1Image(SERIES[:, :, :, None], AFFINES["plain"])
    image.header.set_intent("vector")
    image.to_filename("in.nii")
    succeed("convert", "in.nii", "a.nii.gz")
    np.testing.assert_array_equal(nibabel.load("a.nii.gz").dataobj, image.dataobj)
    assert nibabel.load("a.nii.gz").header.get_intent()[0] == "vector"
    succeed("convert", "in.nii", "b.nii", "--component", 1)
    assert nibabel.load("b.nii").header.get_intent()[0] == "none"
