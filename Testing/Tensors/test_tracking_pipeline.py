"""TrackFibers and TensorPhantom among other filters, files and ranks, and on bad input."""

import os
import subprocess
import time

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkPolyData

from bundles import bundles, spread_directions
from paraview_helpers import (arrays_of, image_of, output_of, producer_of, restore_state,
                              tractogram_of)
from tensor_volumes import pack, save, tissue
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
    voxels = image_of(np.ones((1, 2, 1)), origin=(0, 2, 0))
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


@pytest.mark.parametrize("on_cells", [False, True])
def test_an_image_seeds_its_nonzero_voxels(messages, on_cells):
    values = np.zeros((2, 4, 3))
    values[0, 1, 2], values[1, 2, 0], values[1, 3, 1] = 7, -0.5, np.nan
    seeds = image_of(values, (1, 2, 1), np.array([-1, -3, 0]) - np.array([0.5, 1, 0.5]) * on_cells,
                     on_cells=on_cells)
    fibers = tractogram_of(simple.TrackFibers(Input=field_of(straight, size=(9, 9, 3)),
                                              Seeds=seeds))
    assert list(fibers.fiber_arrays["SeedId"]) == [5, 18]
    assert [list(fiber[0, 1:]) for fiber in fibers.fibers()] == [[-1, 0], [1, 1]]


@pytest.mark.parametrize("has_signal", [True, False])
def test_fibers_stay_out_of_the_noise_around_a_head(messages, tmp_path, has_signal):
    tensors = bundles()
    radii = np.linalg.norm(np.indices(tensors.shape[:3]) - 14.5, axis=0)
    directions = np.r_[[[0, 0, 0]], spread_directions(20)]
    signals = 900 * np.exp(-1000 * np.einsum("ni,...ij,nj->...n", directions, tensors, directions))
    real, imaginary = np.random.default_rng(1).normal(0, 30, (2, *signals.shape))
    np.savetxt(tmp_path / "dwi.bval", [[0] + [1000] * 20])
    np.savetxt(tmp_path / "dwi.bvec", (directions * [-1, 1, 1]).T)
    signals = np.hypot(signals * (radii < 11)[..., None] + real, imaginary)
    fitted = simple.FitTensors(
        Input=simple.ScanReader(FileName=save(tmp_path / "dwi.nii", signals, np.eye(4))))
    if not has_signal:
        fitted = simple.PassArrays(Input=fitted, PointDataArrays=["Tensors"])
    counts = {}
    for name, options in {"default": {}, "all": {"AvoidNoise": 0},
                          "masked": {"Mask": image_of((radii < 11).astype("u1"))}}.items():
        seeds = tractogram_of(simple.TrackFibers(Input=fitted, **options)).fiber_arrays["SeedId"]
        counts[name] = [(radii.ravel()[seeds] < 11).sum(), (radii.ravel()[seeds] > 13).sum()]
    assert counts["all"][1] > 2000 and counts["default"][1] < 0.005 * counts["all"][1]
    assert counts["default"][0] > 0.9 * counts["masked"][0] > 1000


def test_a_real_head_needs_no_mask(messages, sample_data):
    folder = sample_data / "diffusion"
    scan = simple.ScanReader(FileName=str(folder / "dwi.nii.gz"))
    mask = simple.ScanReader(FileName=str(folder / "derived/dwi_mask.nii.gz"))
    fitted = simple.FitTensors(Input=scan)
    plain, masked, everywhere = (
        tractogram_of(simple.TrackFibers(Input=fitted, SeedStride=2,
                                         **options)).fiber_arrays["SeedId"]
        for options in ({}, {"Mask": mask}, {"AvoidNoise": 0}))
    is_dark = arrays_of(output_of(scan).GetPointData())["Intensity"][:, 0] < 80
    assert np.isin(masked, plain).mean() > 0.99
    assert is_dark[everywhere].mean() > 0.25 and is_dark[plain].mean() < 0.03


def test_what_is_no_image_of_tensors_in_world_axes_is_refused(messages, tmp_path):
    field = field_of(straight, size=(9, 9, 3))
    octree = simple.BuildOctree(Input=image_of(np.ones((4, 4, 4), "u1")))
    stored = simple.ScanReader(FileName=save(tmp_path / "dt.nii", pack(tissue(), "FSL")))
    group = simple.GroupDatasets(Input=[simple.Sphere(), field])
    for source, words in (
            (simple.TrackFibers(Input=octree), "Extract Octree Region"),
            (simple.TrackFibers(Input=field, Seeds=octree), "Seeds is an octree"),
            (simple.TrackFibers(Input=field, Mask=octree), "Mask is an octree"),
            (simple.FitTensors(Input=octree), "Extract Octree Region"),
            (simple.FitTensors(Input=group), "is a group"),
            (simple.TrackFibers(Input=stored), "Tensor Reader")):
        assert output_of(source).GetNumberOfPoints() == 0
        messages.take_one("ERROR", words)
