"""Which gradients FitTensors takes, and which files it and TensorReader hold on to."""

import json
import zipfile

import nibabel
import numpy as np
import pytest
from paraview import simple
from vtkmodules.util import numpy_support

from bundles import spread_directions
from paraview_helpers import image_of, output_of
from tensor_volumes import (AFFINES, assert_refused, assert_tensors, mrtrix, pack, save, tissue,
                            voxel_axes)

pytestmark = pytest.mark.usefixtures("messages")
TENSORS = tissue()
OBLIQUE = AFFINES["oblique"]


def table_of(*shells):
    """Each shell is a b-value and a number of directions."""
    b_values = np.concatenate([[0, 0],
                               *(np.full(count, b_value, float) for b_value, count in shells)])
    return b_values, np.vstack([np.zeros((2, 3)),
                                *(spread_directions(count) for _, count in shells)])


def signals_of(b_values, directions, tensors=TENSORS):
    return 900 * np.exp(-b_values * np.einsum("ni,...ij,nj->...n", directions, tensors, directions))


def write_scan(folder, signals, b_values, directions):
    np.savetxt(folder / "dwi.bval", [b_values], "%g")
    np.savetxt(folder / "dwi.bvec", (directions @ voxel_axes(OBLIQUE, as_fsl=True)).T, "%.9f")
    return save(folder / "dwi.nii", signals)


def fit(path, **properties):
    return simple.FitTensors(Input=simple.ScanReader(FileName=str(path)), **properties)


@pytest.mark.parametrize("shells, maximum, greatest", [
    ([(1000, 12), (2000, 12), (3000, 12)], 0, 1000),
    ([(700, 12), (1505, 12), (1700, 12)], 0, 1505),
    ([(1000, 5), (1990, 6), (2010, 7), (3000, 12)], 0, 2010),
    ([(100, 12), (2500, 12), (4000, 12)], 0, 2500),
    ([(1000, 12), (2005, 12), (3000, 12)], 2000, 2005),
    ([(500, 12), (1000, 12)], 500, 500)])
def test_the_shells_that_are_fitted(tmp_path, shells, maximum, greatest):
    b_values, directions = table_of(*shells)
    # What is above the limit is all noise floor.
    signals = np.where(b_values <= greatest, signals_of(b_values, directions), 400)
    fitted = fit(write_scan(tmp_path, signals, b_values, directions), MaximumB=maximum)
    assert_tensors(fitted, TENSORS)
    assert output_of(fitted).GetFieldData().GetArray("MaximumB").GetValue(0) == greatest


@pytest.mark.parametrize("maximum, words", [(900, ["Maximum B of 900", "at least 6"]),
                                            (-1, ["Maximum B is -1"])])
def test_a_maximum_that_leaves_too_little(tmp_path, messages, maximum, words):
    table = table_of((1000, 12))
    assert_refused(fit(write_scan(tmp_path, signals_of(*table), *table), MaximumB=maximum),
                   messages, *words)


@pytest.mark.parametrize("name", AFFINES)
def test_maps_and_fibers_are_saved_on_the_grid_of_their_file(tmp_path, name):
    b_values, directions = table_of((1000, 12))
    write_scan(tmp_path, np.zeros((1, 1, 1)), b_values, directions)
    scan = save(tmp_path / "dwi.nii", signals_of(b_values, directions), AFFINES[name])
    simple.SaveData(str(tmp_path / "dt.nii"), fit(scan))
    for tensors in (fit(scan), simple.TensorReader(FileName=str(tmp_path / "dt.nii"))):
        simple.SaveData(str(tmp_path / "fa.nii"), simple.TensorMeasures(Input=tensors),
                        Scalars=["POINTS", "FA"])
        saved = nibabel.load(tmp_path / "fa.nii")
        np.testing.assert_allclose(saved.affine, AFFINES[name], atol=1e-4)
        assert saved.shape == TENSORS.shape[:3]
        lines = simple.TrackFibers(Input=tensors, SeedFA=0.2, MinimumLength=0, AvoidNoise=0)
        simple.SaveData(str(tmp_path / "a.trx"), lines)
        with zipfile.ZipFile(tmp_path / "a.trx") as archive:
            header = json.loads(archive.read("header.json"))
        np.testing.assert_allclose(header["VOXEL_TO_RASMM"], AFFINES[name], atol=1e-4)
        assert tuple(header["DIMENSIONS"]) == saved.shape


def test_b_values_in_si_units_are_refused(tmp_path, messages):
    b_values, directions = table_of((1000, 12))
    scan = write_scan(tmp_path, signals_of(b_values, directions), b_values * 1e6, directions)
    assert_refused(fit(scan), messages, "dwi.bval", "s/m^2")


@pytest.mark.parametrize("length", [lambda b: np.sqrt(b / 4000), lambda b: b / 1400, np.sqrt,
                                    lambda b: 0 * b + 2**0.5])
def test_lengths_that_only_repeat_the_b_values_are_ignored(tmp_path, length):
    b_values, directions = table_of((300, 9), (1000, 9), (1400, 9))
    b_values[2:] += np.resize([-5, 0, 5], 27)
    assert_tensors(fit(write_scan(tmp_path, signals_of(b_values, directions), b_values,
                                  directions * length(b_values)[:, None])), TENSORS)


def test_one_b_value_for_all_volumes_with_the_shells_in_the_lengths(tmp_path, messages):
    b_values, directions = table_of((500, 9), (1000, 9))
    assert_tensors(fit(write_scan(tmp_path, signals_of(b_values, directions), 0 * b_values + 1000,
                                  directions * np.sqrt(b_values / 1000)[:, None])), TENSORS)
    messages.take_one("Warning", "length is not 1")


@pytest.mark.parametrize("encoding, end", [("utf-16", "\r\n"), ("latin-1", "\n"), ("utf-8", "\r")])
def test_tables_in_other_encodings(tmp_path, encoding, end):
    table = table_of((1000, 12))
    path = write_scan(tmp_path, signals_of(*table), *table)
    for file in (tmp_path / "dwi.bval", tmp_path / "dwi.bvec"):
        file.write_bytes(("# s/mm²\n" + file.read_text()).replace("\n", end).encode(encoding))
    assert_tensors(fit(path), TENSORS)


def test_the_field_array_serves_unless_files_are_named(tmp_path, messages):
    b_values, directions = table_of((1000, 12))
    scan = image_of(signals_of(b_values, directions).swapaxes(0, 2).copy())
    array = numpy_support.numpy_to_vtk(np.c_[directions, b_values], deep=True)
    array.SetName("DiffusionGradients")
    output_of(scan).GetFieldData().AddArray(array)
    fitted = simple.FitTensors(Input=scan)
    assert_tensors(fitted, TENSORS, np.eye(4))
    assert not output_of(fitted).GetFieldData().HasArray("DiffusionGradients")

    np.savetxt(tmp_path / "a.bval", [2 * b_values])
    np.savetxt(tmp_path / "a.bvec", (directions * [-1, 1, 1]).T)
    assert_tensors(simple.FitTensors(Input=scan, BValuesFile=str(tmp_path / "a.bval")),
                   TENSORS / 2, np.eye(4))
    array.SetNumberOfTuples(13)
    assert_refused(simple.FitTensors(Input=scan), messages, "DiffusionGradients", "14 volumes")


@pytest.mark.parametrize("named", [{}, {"BValuesFile": "dwi.bval", "BVectorsFile": "dwi.bvec"}])
def test_files_are_held_across_a_change_of_folder(tmp_path, monkeypatch, named):
    for name, b_value, tensors in (("first", 1000, TENSORS), ("second", 600, TENSORS[::-1])):
        (tmp_path / name).mkdir()
        table = table_of((b_value, 12))
        write_scan(tmp_path / name, signals_of(*table, tensors), *table)
        save(tmp_path / name / "dt.nii", pack(tensors, "MRtrix"))
    monkeypatch.chdir(tmp_path / "first")
    fitted, reader = fit("dwi.nii", **named), simple.TensorReader(FileName="dt.nii")
    monkeypatch.chdir(tmp_path / "second")
    reader.Layout = "MRtrix"
    assert_tensors(fitted, TENSORS)
    assert_tensors(reader, TENSORS)


def test_files_that_are_replaced_are_never_joined_to_the_old_ones(tmp_path, messages):
    table = table_of((1000, 12))
    scan = simple.ScanReader(FileName=write_scan(tmp_path, signals_of(*table), *table))
    scan.UpdatePipeline()
    reader = simple.TensorReader(FileName=save(tmp_path / "dt.nii", pack(TENSORS, "MRtrix")))
    reader.UpdatePipelineInformation()
    for name in ("dwi.nii", "dt.nii"):
        (tmp_path / name).rename(tmp_path / f"old {name}")
    table = table_of((600, 12))
    write_scan(tmp_path, signals_of(*table), *table)
    save(tmp_path / "dt.nii", pack(TENSORS, "FSL"))
    assert_refused(simple.FitTensors(Input=scan), messages, "dwi.nii", "has changed")
    assert_refused(reader, messages, "dt.nii", "has changed")


@pytest.mark.parametrize("strides", ["1,2,3,4", "-3,2,-4,1"])
def test_files_of_mrtrix_bring_their_gradients_and_tensors(tmp_path, strides):
    table = table_of((1000, 12))
    mrtrix("mrconvert", write_scan(tmp_path, signals_of(*table), *table), tmp_path / "a.mif",
           "-fslgrad", tmp_path / "dwi.bvec", tmp_path / "dwi.bval", "-strides", strides)
    assert_tensors(fit(tmp_path / "a.mif"), TENSORS)
    mrtrix("dwi2tensor", tmp_path / "a.mif", tmp_path / "dt.mif.gz")
    assert_tensors(simple.TensorReader(FileName=str(tmp_path / "dt.mif.gz")), TENSORS)


def test_the_unit_and_the_space_travel(tmp_path):
    table = table_of((1000, 12))
    fitted = fit(write_scan(tmp_path, signals_of(*table, 0 * TENSORS + TENSORS[0, 0, 0]), *table))
    reader = simple.TensorReader(FileName=save(tmp_path / "dt.nii", pack(TENSORS, "MRtrix")))
    lines = simple.TrackFibers(Input=fitted)
    fibers = simple.CompressFibers(Input=lines)
    some = simple.ThresholdFibers(Input=fibers, Scalars=["CELLS", "FiberId"], LowerThreshold=0,
                                  UpperThreshold=3)
    for source in (fitted, reader, simple.TensorMeasures(Input=reader), lines, some,
                   simple.SampleAlongFibers(Input=some, Image=fitted),
                   simple.MeasureFibers(Input=some),
                   simple.FiberDensity(Input=some, Spacing=2),
                   simple.TubeDistanceField(Input=lines, Spacing=2)):
        fields = output_of(source).GetFieldData()
        assert [fields.GetAbstractArray(name).GetValue(0)
                for name in ("Unit", "Space")] == ["millimeter", "RAS"]
