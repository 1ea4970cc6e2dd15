"""TrackFibers and TensorPhantom among other filters, files and ranks, and on bad input."""

import os
import subprocess
import time

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkPolyData

from paraview_helpers import (arrays_of, image_of, output_of, producer_of, restore_state,
                              tractogram_of)
from tracking import field_of, seeds_at, straight


def tracked_phantom():
    return simple.TrackFibers(Input=simple.TensorPhantom(Resolution=30))


def assert_keeps_tensors(source, original):
    assert output_of(source).GetPointData().GetTensors().GetName() == "Tensors"
    kept = tractogram_of(source)
    is_kept = np.isin(original.fiber_arrays["SeedId"], kept.fiber_arrays["SeedId"])
    assert is_kept.any()
    for name in ("Tensors", "FA"):
        np.testing.assert_equal(kept.point_arrays[name],
                                original.point_arrays[name][np.repeat(is_kept, original.counts)])
    return is_kept


def test_selections_and_files_keep_the_tensors(messages, tmp_path):
    lines = tracked_phantom()
    original = tractogram_of(lines)
    fiblets = simple.CompressFibers(Input=lines)
    ring = simple.SelectFibers(Input=fiblets, Region="Sphere")
    ring.Region.Center, ring.Region.Radius = [36, 0, 0], 5
    ribbon = simple.SelectFibersByData(Input=fiblets, Region=simple.Sphere(Radius=5))
    long = simple.ThresholdFibers(Input=fiblets, Scalars=["CELLS", "Length"], LowerThreshold=200,
                                  UpperThreshold=1000)
    united = simple.UniteFibers(Input=[ring, ribbon])
    for subset in (ring, ribbon, long, united, simple.DecodeFibers(Input=ring)):
        assert not assert_keeps_tensors(subset, original).all()
    for index, source in enumerate((lines, fiblets, united)):
        for extension in ("fbl", "trx"):
            path = str(tmp_path / f"{index}.{extension}")
            simple.SaveData(path, source)
            is_kept = assert_keeps_tensors(simple.OpenDataFile(path), original)
            assert is_kept.sum() == output_of(source).GetNumberOfCells()


def test_seeds_are_any_dataset_and_can_be_taken_away(messages):
    field = field_of(straight, size=(9, 9, 3))
    voxels = image_of(np.zeros((1, 2, 1)), origin=(0, 2, 0))
    fiblets = simple.CompressFibers(Input=seeds_at([0, -3, 0], [0, -2, 0]))
    lost = seeds_at([np.nan, 0, 0], [0, 99, 0], [np.inf, 0, 0], [0, 1, 0])
    lines = simple.TrackFibers(Input=field, Seeds=simple.GroupDatasets(Input=[lost, voxels]))
    fibers = tractogram_of(lines)
    assert list(fibers.fiber_arrays["SeedId"]) == [3, 4, 5]
    assert [fiber[0, 1] for fiber in fibers.fibers()] == [1, 2, 3]
    lines.Seeds = fiblets
    assert output_of(lines).GetBounds()[2:4] == pytest.approx((-3, -2), abs=1e-3)
    lines.Seeds = None
    assert output_of(lines).GetNumberOfLines() == 9 * 9 * 3


@pytest.mark.parametrize("name", ["state.pvsm", "state.py"])
def test_a_state_keeps_the_seeds_and_limits(messages, tmp_path, name):
    lines = simple.TrackFibers(Input=simple.TensorPhantom(Resolution=30), MinimumLength=0,
                               Seeds=simple.Line(Point1=[0, 0, 0], Point2=[52, 0, 0]),
                               registrationName="lines")
    before = tractogram_of(lines).points
    restore_state(tmp_path / name, True)
    assert simple.FindSource("lines").MinimumLength == 0
    np.testing.assert_equal(tractogram_of(simple.FindSource("lines")).points, before)


def test_one_thread_changes_nothing(messages, tmp_path):
    launcher = ["taskset", "-c", str(min(os.sched_getaffinity(0)))]
    script = tmp_path / "track.py"
    script.write_text(f"""from paraview.simple import *
phantom = TensorPhantom(Resolution=30)
SaveData({str(tmp_path / "phantom.pvti")!r}, phantom, DataMode="Binary")
SaveData({str(tmp_path / "voxels.pvtp")!r}, TrackFibers(Input=phantom), DataMode="Binary")
SaveData({str(tmp_path / "points.pvtp")!r}, TrackFibers(Input=phantom, Seeds=Sphere(Radius=18)),
         DataMode="Binary")
""")
    subprocess.run(launcher + ["pvbatch", script], check=True, timeout=200)
    phantom = simple.TensorPhantom(Resolution=30)
    np.testing.assert_equal(*(arrays_of(output_of(source).GetPointData())["Tensors"] for source in (
        phantom, simple.OpenDataFile(str(tmp_path / "phantom.pvti")))))
    for name, seeds in (("voxels", None), ("points", simple.Sphere(Radius=18))):
        alone = tractogram_of(simple.TrackFibers(Input=phantom, Seeds=seeds))
        saved = tractogram_of(simple.OpenDataFile(str(tmp_path / f"{name}.pvtp")))
        assert len(alone.counts) > 3
        np.testing.assert_equal(saved.points, alone.points)
        np.testing.assert_equal(saved.fiber_arrays["SeedId"], alone.fiber_arrays["SeedId"])


@pytest.mark.parametrize("properties, words", [
    (lambda: {"Seeds": producer_of(vtkPolyData())}, ["Warning", "no points"]),
    (lambda: {"Seeds": seeds_at([99, 0, 0], [0, 0, 9])}, ["Warning", "2 seeds are outside"]),
    (lambda: {"Seeds": seeds_at([0, 0, 0]), "MinimumFA": 0.9}, ["Warning", "below Minimum FA"]),
    (lambda: {"SeedFA": 0.9}, ["Warning", "No voxel", "0.9"]),
    (lambda: {"Mask": image_of(np.zeros((2, 2, 2)))}, ["Warning", "No voxel in the mask"]),
    (lambda: {"MinimumLength": 20}, ["Warning", "Minimum Length of 20"]),
    (lambda: {"Mask": simple.Sphere()}, ["ERROR", "mask must be an image"]),
    (lambda: {"Input": simple.Wavelet()}, ["ERROR", "no point array of tensors"]),
    (lambda: {"Input": simple.Sphere()}, ["ERROR", "not an image"]),
    (lambda: {"Input": simple.TensorPhantom(Resolution=0)}, ["ERROR", "resolution is 0"]),
    (lambda: {"StepLength": -1}, ["ERROR", "Step Length is -1"]),
    (lambda: {"StepLength": 1e-9}, ["ERROR", "million steps"]),
    (lambda: {"MinimumFA": np.nan}, ["ERROR", "Minimum FA is nan"]),
    (lambda: {"MaximumAngle": 120}, ["ERROR", "from 0 to 90"]),
    (lambda: {"SeedStride": 0}, ["ERROR", "Seed Stride is 0"]),
    (lambda: {"MinimumLength": 5, "MaximumLength": 4}, ["ERROR", "Maximum Length of 4"]),
])
def test_no_fibers_come_with_one_message(messages, properties, words):
    lines = simple.TrackFibers(**{"Input": field_of(straight, size=(9, 9, 3)), **properties()})
    assert output_of(lines).GetNumberOfPoints() == 0
    messages.take_one(*words)


def test_too_many_points_are_refused_quickly(messages):
    field = field_of(straight, size=(80, 80, 80))
    start = time.process_time()
    assert output_of(simple.TrackFibers(Input=field, StepLength=1e-3)).GetNumberOfPoints() == 0
    assert time.process_time() - start < 10
    messages.take_one("ERROR", "512000 seeds", "about 4096", "GB", "fewer seeds")


@pytest.mark.parametrize("resolution", [-1, 1, 100000])
def test_the_phantom_refuses_a_bad_resolution(messages, resolution):
    assert output_of(simple.TensorPhantom(Resolution=resolution)).GetNumberOfPoints() == 0
    messages.take_one("ERROR", f"resolution is {resolution}")
