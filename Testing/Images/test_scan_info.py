import json
import subprocess

import nibabel
import numpy as np


def info(*arguments):
    return subprocess.run(["tomotract", "info", *map(str, arguments)], capture_output=True,
                          encoding="utf-8", timeout=120)


def test_info_describes_a_scan(tmp_path):
    values = np.arange(120, dtype=np.float32).reshape(3, 4, 5, 2)
    values[0, 0, 0, 0] = np.nan
    affine = [[0, -2, 0, 10], [1, 0, 0, 20], [0, 0, 3, 30], [0, 0, 0, 1]]
    nibabel.Nifti1Image(values, np.array(affine)).to_filename(tmp_path / "a.nii.gz")
    assert json.loads(info(tmp_path / "a.nii.gz", "--json").stdout) == dict(
        format="nifti", dimensions=[3, 4, 5], spacing=[1, 2, 3], space="RAS", unit="millimeter",
        bounds=dict(min=[4, 20, 30], max=[10, 22, 42]), voxel_to_world=affine, type="float32",
        components=2, range=[1, 119])
    assert "3 4 5" in info(tmp_path / "a.nii.gz").stdout


def test_info_finds_damage_in_the_voxels(tmp_path):
    path = tmp_path / "a.nii.gz"
    nibabel.Nifti1Image(np.ones((9, 9, 9)), np.eye(4)).to_filename(path)
    path.write_bytes(path.read_bytes()[:-5])
    result = info(path)
    assert (result.returncode, result.stdout) == (1, "")
    (line,) = result.stderr.splitlines()
    assert f"{path}: is truncated" in line


def test_info_counts_gradients_and_reads_outside_files_only_if_allowed(tmp_path):
    (tmp_path / "download").mkdir()
    (tmp_path / "diary.txt").write_text("my diary")
    path = tmp_path / "download/a.mih"
    path.write_text("mrtrix image\ndim: 2,2,1,2\nvox: 1,1,1,1\nlayout: 0,1,2,3\ndatatype: UInt8\n"
                    "dw_scheme: 0,0,0,0\ndw_scheme: 1,0,0,1000\nfile: ../diary.txt 0\nEND\n")
    refused = info(path)
    assert (refused.returncode, refused.stdout) == (1, "")
    assert "--allow-outside-files" in refused.stderr
    report = json.loads(info(path, "--json", "--allow-outside-files").stdout)
    assert (report["format"], report["gradients"], report["range"]) == ("mrtrix", 2, [32, 121])
