"""Every filter, stock and ours, on each of our data objects: the true result or an error."""

import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from equivalents import SUBJECTS

HERE = Path(__file__).parent
SEARCHED = os.pathsep.join([str(HERE.parent), os.environ.get("PYTHONPATH", "")])
EVERYDAY = ["Calculator", "CellSize", "Clip", "Cut", "DataSetTriangleFilter", "ExtractHistogram",
            "IntegrateAttributes", "OutlineFilter", "ProbeLine", "Threshold"]


def sweep(subject, folder):
    """What each filter gave. One that ends the process, or changes its input, has no "ours"."""
    log, size = folder / "log", -1
    while not (folder / "finished").exists():
        done = subprocess.run([sys.executable, "-B", HERE / "sweep.py", subject, folder],
                              env={**os.environ, "PYTHONPATH": SEARCHED}, cwd=folder,
                              capture_output=True, text=True)
        assert log.stat().st_size > size or done.returncode == 0, done.stderr
        assert "Traceback" not in done.stderr or done.returncode != 1, done.stderr
        size = log.stat().st_size
    results = {}
    for line in map(json.loads, log.read_text().splitlines()):
        results.setdefault(line.pop("filter"), {}).update(line)
    return results


@cache
def ends_stock_paraview(name, is_group):
    """From 5.13 on, some filters crash on any data without time, or any group, with no plugin."""
    sources = "image, sweep.simple.GroupDatasets(Input=[image])" if is_group else "image"
    script = ("import numpy, paraview_helpers, sweep\n"
              "image = paraview_helpers.image_of(numpy.ones((3, 3, 3)))\n"
              f"for source in [{sources}]: sweep.apply({name!r}, source)")
    environment = {**os.environ, "PV_PLUGIN_PATH": "",
                   "PYTHONPATH": os.pathsep.join([str(HERE), SEARCHED])}
    return subprocess.run([sys.executable, "-B", "-c", script], env=environment,
                          capture_output=True).returncode < 0


def differences(ours, expected):
    def differs(key):
        if key.endswith("size") and [] in (ours.get(key), expected.get(key)):
            return False
        return (np.shape(ours.get(key)) != np.shape(expected.get(key))
                or not np.allclose(ours[key], expected[key], rtol=2e-3, atol=2e-3))

    return [key for key in ours.keys() | expected.keys()
            if differs(key)]


@pytest.mark.parametrize("subject", SUBJECTS)
def test_every_filter(subject, tmp_path):
    results = sweep(subject, tmp_path)
    is_group = subject in ("brain_scene", "mixed_group")
    assert len(results) > 200
    assert [name for name, result in results.items()
            if "ours" not in result and not ends_stock_paraview(name, is_group)] == []
    compared = {name: differences(result["ours"]["digest"], result["equivalent"]["digest"])
                for name, result in results.items() if "digest" in result.get("equivalent", {})}
    # It copies the field arrays, which the equivalent does not have.
    compared.pop("FieldDataToDataSetAttribute", None)
    if "CannyEdges" in compared and subject.endswith("octree"):
        # An octree has one array, so the edges take the place of the grays.
        ours, image = (results["CannyEdges"][way]["digest"] for way in ("ours", "equivalent"))
        compared["CannyEdges"] = differences(ours, {
            key.replace("Edges", "Intensity"): value for key, value in image.items()
            if key != "point Intensity"})
    if subject == "tilted_slice":
        # Stock code is wrong on a flat grid, so test_chains.py holds this to a closed form.
        for name in ("Gradient", "UnstructuredGradientLegacy"):
            compared.pop(name, None)
        # Stock code revives blanked cells. With the whole range, Threshold gives the true answer.
        compared["IsoVolume"] = differences(results["IsoVolume"]["ours"]["digest"],
                                            results["Threshold"]["equivalent"]["digest"])
    assert {name: keys for name, keys in compared.items() if keys} == {}
    # Errors are allowed, but are no way to pass.
    assert [name for name in EVERYDAY if "error" in results[name]["ours"]] == []
    assert len(compared) > 90 or is_group
