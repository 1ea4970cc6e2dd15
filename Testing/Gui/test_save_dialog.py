"""Runs save_scenario.py in the real GUI."""

import subprocess

from launch import run_in_gui


def test_each_type_that_is_offered_saves_with_no_message(tmp_path):
    run_in_gui("save_scenario", "save_everything", tmp_path)
    subprocess.run(["tsfvalidate", "-quiet", "valued.tsf", "fibers.tck"], cwd=tmp_path, check=True)
    for name in ("fibers.trk.gz", "scan.nii.gz", "scan.nii", "octree.ome.zarr"):
        subprocess.run(["tomotract", "info", name], cwd=tmp_path, check=True)
