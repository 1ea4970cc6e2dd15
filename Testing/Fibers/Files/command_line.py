"""Runs `tomotract`, and makes input for it."""

import json
import subprocess
from pathlib import Path

import nibabel
import numpy as np

GOLDEN = Path(__file__).with_name("version1.fbl")


def run(*arguments, **options):
    return subprocess.run(["tomotract", *map(str, arguments)], capture_output=True,
                          encoding="utf-8", timeout=120, **options)


def convert(source, target, *options):
    result = run("convert", source, target, *options)
    assert (result.returncode, result.stdout) == (0, ""), result.stderr
    return target


def info(path):
    result = run("info", path, "--json")
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def random_walks(count, points, step=0.1, bend=0.02):
    random = np.random.default_rng(1)
    headings = random.normal(size=(count, 1, 3))
    headings = headings + random.normal(0, bend, (count, points, 3)).cumsum(axis=1)
    headings /= np.linalg.norm(headings, axis=2, keepdims=True)
    return list(random.uniform(-50, 50, (count, 1, 3)) + step * headings.cumsum(axis=1))


def save_tck(fibers, path):
    tractogram = nibabel.streamlines.Tractogram(fibers, affine_to_rasmm=np.eye(4))
    nibabel.streamlines.TckFile(tractogram).save(str(path))
    return path
