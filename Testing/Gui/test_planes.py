"""A new user's first minutes in the real GUI. Their trace and a server give the same."""

import re

import nibabel
import numpy as np

import sample_files
from launch import run_in_gui, run_quietly
from Ranks.ranks import served


def write_files(folder):
    sample_files.write_all(folder)
    affine = np.eye(4)
    affine[:3, 3] = -25
    radii = np.linalg.norm(np.indices((51, 51, 51)) - 25, axis=0)
    labels = np.zeros(radii.shape, "u1")
    labels[20:30, 24:27], labels[20:30, 39:42] = 17, 53
    rings = np.float32(100 * np.cos(radii / 5) ** 2)
    for name, values in (("t1.nii", rings), ("aseg.nii", labels)):
        nibabel.Nifti1Image(values, affine).to_filename(folder / name)


def assert_same(folder, name):
    np.testing.assert_allclose(*(np.load(folder / f"{key}.npy") for key in (name, "done")),
                               atol=1e-3)
    assert (folder / f"{name}.txt").read_text() == (folder / "done.txt").read_text()


def test_a_bundle_and_a_figure_take_at_most_20_actions(tmp_path):
    write_files(tmp_path)
    run_in_gui("planes_scenario", "first_minutes", tmp_path)
    for name in ("bundle.tck", "figure.png"):
        (tmp_path / name).unlink()
    # ParaView may split a layout's odd size otherwise than its GUI did, and then warns.
    trace = re.sub(r", ImageResolution=\[.*?\]", "", (tmp_path / "trace.txt").read_text())
    (tmp_path / "replay.py").write_text(
        trace + "\nimport planes_outcome\nplanes_outcome.record('replayed')\n")
    run_quietly(["pvpython", "--disable-registry", "replay.py"], tmp_path)
    assert_same(tmp_path, "replayed")
    for name in ("bundle.tck", "figure.png"):
        (tmp_path / name).unlink()
    run_in_gui("planes_scenario", "first_minutes", tmp_path, OMPI_MCA_mpi_yield_when_idle="1",
               wrap=lambda command: served(2, [*command, "--url=cs://localhost:11111"]))
    assert_same(tmp_path, "remote")
