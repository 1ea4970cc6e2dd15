"""Images, octrees, metrology, tensors and the cortex give on several ranks what they give on one.

The other tests of each subject hold the result on one rank to an outside reference.
"""

import csv
import json
from pathlib import Path

import nibabel
import numpy as np
import pytest
from scipy.spatial import cKDTree
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLGenericDataObjectReader

from filter_jobs import FAILURES, save_everything
from ranks import run_on


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    folder = tmp_path_factory.mktemp("alone")
    return folder, run_on(1, save_everything, folder)


@pytest.fixture(scope="module", params=[2, 3])
def spread(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("spread")
    return folder, run_on(request.param, save_everything, folder, expected=FAILURES)


def read(run, name):
    """The points, the arrays and the number of cells of a saved dataset."""
    reader = vtkXMLGenericDataObjectReader()
    (path,) = run[0].glob(f"{name}.pvt?")
    reader.SetFileName(str(path))
    reader.Update()
    data = reader.GetOutput()
    arrays = {"extent": np.array(data.GetExtent()), "bounds": np.array(data.GetBounds())} \
        if data.IsA("vtkImageData") else {"points": vtk_to_numpy(data.GetPoints().GetData())}
    for fields in (data.GetPointData(), data.GetCellData()):
        for array in map(fields.GetArray, range(fields.GetNumberOfArrays())):
            arrays[array.GetName()] = vtk_to_numpy(array)
    arrays.pop("vtkGhostType", None)
    return {**arrays, "cells": data.GetNumberOfCells()}


@pytest.mark.parametrize("name", [
    "scan", "phantom", "true surface", "tensor phantom", "tensor file", "cortex file",
    "activation", "region of memory", "region of store", "region of saved", "slice", "tiny region",
    "mask", "mask of resampled", "edge points", "surface", "surface of octree", "surface of scan",
    "surface of resampled", "refined", "reconstructed", "deviation", "primitives", "fitted",
    "measures", "tracks", "seeded tracks", "tracks from fibers", "inflated", "mapped", "occlusion",
    "areas", "in surface", "in labels", "samples", "density samples", "distances",
    "distances to fibers", "distances to group", "density", "density of one fiber",
    "surface of density", "denoised", "orientation", "grains", "labels of octree"])
def test_the_same_values_in_the_same_order(alone, spread, name):
    one, several = read(alone, name), read(spread, name)
    assert one["cells"] > 0
    np.testing.assert_equal(several, one)


def test_distances_to_tubes_agree_within_rounding(alone, spread):
    one, several = read(alone, "tubes"), read(spread, "tubes")
    np.testing.assert_allclose(several["Distance"], one["Distance"], rtol=0, atol=1e-4)


@pytest.mark.parametrize("name, array, tolerance", [
    ("refined pieces", "points", 1e-3), ("deviation of pieces", "Deviation", 1e-9),
    ("deviation of ghosted grid", "Deviation", 1e-9), ("inflated pieces", "points", 1e-2),
    ("occlusion of pieces", "AmbientOcclusion", 0.1)])
def test_a_mesh_in_pieces_is_closed_along_its_seams(alone, spread, name, array, tolerance):
    one, several = read(alone, name), read(spread, name)
    assert several["cells"] == one["cells"] and several["points"].shape == one["points"].shape
    nearest = cKDTree(several["points"]).query(one["points"])[1]
    assert len(set(nearest)) == len(nearest) and np.ptp(one[array]) > tolerance
    np.testing.assert_allclose(several[array][nearest], one[array], rtol=0, atol=tolerance)


@pytest.mark.parametrize("name", ["deviation", "deviation of pieces", "primitives", "pairs",
                                  "areas", "scene"])
def test_tables_agree(alone, spread, name):
    one, several = (list(csv.DictReader((folder / f"{name}.csv").read_text().splitlines()))
                    for folder, _ in (alone, spread))
    assert len(one) == len(several) > 0
    for first, second in zip(one, several):
        assert first.keys() == second.keys()
        for key, text in first.items():
            assert second[key] == text or float(second[key]) == pytest.approx(float(text), 1e-5)


def contents_of(store):
    """Each file, but for shards each brick, since threads decide the order of those."""
    for path in filter(Path.is_file, store.rglob("*")):
        name, content = path.relative_to(store), path.read_bytes()
        if not name.parts[0].isdigit() or name.suffix == ".json":
            yield name, content
            continue
        array = json.loads((store / name.parts[0] / "zarr.json").read_text())
        count = (np.prod(array["chunk_grid"]["configuration"]["chunk_shape"])
                 // np.prod(array["codecs"][0]["configuration"]["chunk_shape"]))
        index = np.frombuffer(content[-16 * count - 4:-4], "<i8").reshape(-1, 2)
        yield name, [content[start:start + size] if size > 0 else None for start, size in index]


@pytest.mark.parametrize("name", ["scan", "phantom", "resampled", "density", "octree", "kept",
                                  "slabs"])
def test_stores_have_the_same_bytes(alone, spread, name):
    one, several = (dict(contents_of(folder / f"{name}.ome.zarr")) for folder, _ in (alone, spread))
    assert len(one) > 3 and several.keys() == one.keys()
    assert [key for key in one if one[key] != several[key]] == []


def test_the_scan_is_that_of_nibabel(spread):
    values = nibabel.load(spread[0] / "scan.nii").get_fdata()
    np.testing.assert_equal(read(spread, "scan")["Intensity"], values.ravel(order="F"))


def test_information_agrees(alone, spread):
    assert spread[1]["information"] == alone[1]["information"]


def test_a_shown_input_is_not_made_again(spread):
    assert sorted(spread[1]["runs"]) == [f"{rank} of {spread[1]['ranks']}"
                                         for rank in range(spread[1]["ranks"])]


def test_a_failure_on_one_rank_empties_all(spread):
    assert spread[1]["points after failures"] == [0] * 5
    assert not list(spread[0].glob("*broken*zarr*"))
