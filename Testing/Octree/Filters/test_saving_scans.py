"""Save Data of images and octrees as scans, and what no writer of volumes may lose."""

from pathlib import Path

import nibabel
import numpy as np
import pytest
from paraview import simple

from paraview_helpers import arrays_of, output_of
from saved_scans import AFFINES, ENDINGS, assert_saved, read_saved, write_nrrd
from volumes import (TURNED, foreign_store, image_of, matrix_of, noise, region_of, slice_of,
                     voxels_of)

pytestmark = pytest.mark.usefixtures("messages")
VALUES = noise((9, 8, 7))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def scan_of(values=VALUES, place="permuted"):
    nibabel.Nifti1Image(values, AFFINES[place]).to_filename("in.nii.gz")
    return simple.ScanReader(FileName="in.nii.gz")


def saved(source, name, **options):
    simple.SaveData(name, source, **options)
    return read_saved(name)


def space_of(data):
    arrays = map(data.GetFieldData().GetAbstractArray, ("Unit", "Space"))
    return [array.GetValue(0) if array else None for array in arrays]


@pytest.mark.parametrize("ending", ENDINGS + ["tiff"])
def test_a_scan_its_octree_and_what_filters_make_of_them(ending):
    scan = scan_of()
    octree = simple.BuildOctree(Input=scan, BrickSize=8)
    for source, factor in [(scan, 1), (octree, 1), (simple.ExtractOctreeRegion(Input=octree), 1),
                           (simple.Calculator(Input=scan, Function="2*Intensity"), 2)]:
        result = saved(source, f"a.{ending}")
        assert_saved(result, factor * VALUES, AFFINES["permuted"])
        assert result.unit == "mm"


@pytest.mark.parametrize("place", AFFINES)
def test_a_result_is_numbered_as_the_file_that_it_came_from(place):
    result = saved(simple.Calculator(Input=scan_of(place=place), Function="Intensity+1"), "a.nii")
    np.testing.assert_array_equal(result.values, VALUES + 1)
    np.testing.assert_allclose(result.affine, AFFINES[place], atol=1e-5)


@pytest.mark.parametrize("ending", ["nii.gz", "nrrd", "mgz"])
def test_any_image_with_all_its_components(ending):
    values = noise((4, 5, 6, 3), np.float32)
    image = image_of(values, first=(5, 6, 7), direction=TURNED)
    assert_saved(saved(image, f"a.{ending}"), values.transpose(2, 1, 0, 3),
                 matrix_of(output_of(image)))


def test_the_array_can_be_chosen_and_may_be_on_cells():
    both = simple.Calculator(Input=image_of(VALUES, on_cells=True), AttributeType="Cell Data",
                             Function="2*Values")
    centers = nibabel.affines.from_matvec(np.diag([0.5, 1, 2]), [3.25, -1.5, 11])
    for name, factor in (("Values", 1), ("Result", 2)):
        assert_saved(saved(both, "a.nii", Scalars=["CELLS", name]), factor * VALUES.T, centers)


def test_the_default_array_is_the_last_result_and_no_mask(messages):
    image = image_of(VALUES)
    doubled = simple.PythonCalculator(Input=image, Expression="2*Values")
    doubled.UpdatePipeline()
    resampled = simple.ResampleToImage(Input=doubled, SamplingDimensions=[7, 8, 9])
    for source in (doubled, resampled):
        np.testing.assert_allclose(saved(source, "a.nii").values, 2 * VALUES.T, atol=1)
    simple.SaveData("a.ome.zarr", doubled)
    assert np.array_equal(voxels_of(region_of(simple.OpenDataFile("a.ome.zarr"))), 2 * VALUES)
    vectors = simple.Calculator(Input=doubled, Function="Values*jHat", ResultArrayName="Up")
    np.testing.assert_array_equal(saved(vectors, "a.nii").values, VALUES.T[..., None] * [0, 1, 0])
    messages.take_one("Warning", "Up is saved", "result")


@pytest.mark.parametrize("ending", ["nii", "ome.zarr"])
def test_no_array_is_left_out_in_silence(ending, messages):
    both = simple.Calculator(Input=simple.Calculator(Input=scan_of(), Function="2*Intensity"),
                             Function="3*Intensity", ResultArrayName="Thrice")
    simple.SaveData("both.vti", both)
    for source in (both, simple.OpenDataFile("both.vti")):
        for name, factor in (None, 3), ("Thrice", 3), ("Result", 2):
            simple.SaveData(f"a.{ending}", source, **dict(Scalars=["POINTS", name]) if name else {})
            if not name:
                messages.take_one("Warning", "Thrice is saved", "Intensity, Result", "Scalars")
            assert not messages.take()
            again = simple.OpenDataFile(f"a.{ending}")
            again.UpdatePipeline()
            assert again.PointData["Intensity"].GetRange()[1] == factor * float(VALUES.max())


@pytest.mark.parametrize("ending", ["NII", "NRRD", "MGZ", "TIF"])
def test_an_ending_in_capitals(ending):
    scan = scan_of()
    simple.SaveData(f"A.{ending}", scan)
    simple.SaveData(f"b.{ending.lower()}", scan)
    assert Path(f"A.{ending}").read_bytes() == Path(f"b.{ending.lower()}").read_bytes()


@pytest.mark.parametrize("ending", ["nii.gz", "tif"])
def test_a_loaded_scan_is_saved_after_its_file_has_gone(ending):
    simple.SaveData(f"a.{ending}", scan_of())
    scan = simple.ScanReader(FileName=f"a.{ending}")
    scan.UpdatePipeline()
    simple.SaveData(f"a.{ending}", simple.Calculator(Input=scan, Function="0*Intensity"))
    assert_saved(saved(scan, "b.nii"), VALUES, AFFINES["permuted"])
    Path(f"a.{ending}").unlink()
    assert_saved(saved(simple.BuildOctree(Input=scan), "c.nii"), VALUES, AFFINES["permuted"])


def test_tables_beside_a_scan_follow_it_while_they_apply(messages):
    Path("in.bval").write_text("0 900\n")
    Path("in.bvec").write_text("nan 1\nnan 0\nnan 0\n")
    scan = scan_of(noise((9, 8, 7, 2)), "oblique")
    for _ in range(2):
        simple.SaveData("a.nii", simple.ExtractSubset(Input=scan, VOI=[0, 2] * 3))
    assert Path("a.bvec").read_text() == Path("in.bvec").read_text()
    simple.SaveData("b.nii", simple.Calculator(Input=scan, Function="Intensity_X"))
    assert not messages.take()
    scan.Resample = "Linear"
    simple.SaveData("c.nii", scan)
    messages.take_one("Warning", "in.bvec does not apply")
    assert sorted(path.name for path in Path().glob("*.bval")) == ["a.bval", "in.bval"]


def test_the_stock_writer_keeps_the_tiff_of_other_work():
    assert simple.CreateWriter("a.tiff", simple.Wavelet()).GetXMLName() == "TIFFWriter"


def test_a_source_is_asked_for_slabs():
    settings = dict(Dimensions=[300, 300, 200], Noise=0, Blur=0)
    phantom = simple.CTPhantom(**settings)
    writer = simple.CreateWriter("a.nrrd", phantom)
    phantom.AirValue += 1
    slices = []
    source = phantom.GetClientSideObject()
    source.AddObserver(
        "EndEvent", lambda *_: slices.append(source.GetOutputDataObject(0).GetDimensions()[2]))
    writer.UpdatePipeline()
    assert len(slices) > 1 and max(slices) < 200
    whole = simple.CTPhantom(**settings, AirValue=phantom.AirValue)
    np.testing.assert_array_equal(read_saved("a.nrrd").values.T, voxels_of(output_of(whole)))


@pytest.mark.parametrize("ending", ["nii", "nrrd"])
def test_tensors_read_back_the_same(ending, messages):
    # Nothing in these values tells their order or their axes.
    values = np.random.default_rng(1).normal(size=(4, 5, 6, 6)).astype(np.float32)
    tensors = image_of(values, name="Tensors", direction=TURNED)
    simple.SaveData(f"a.{ending}", tensors)
    again = output_of(simple.TensorReader(FileName=f"a.{ending}"))
    np.testing.assert_allclose(matrix_of(again), matrix_of(output_of(tensors)), atol=1e-5)
    np.testing.assert_array_equal(arrays_of(again.GetPointData())["Tensors"], values.reshape(-1, 6))
    simple.SaveData("b.nii", simple.PassArrays(Input=simple.ScanReader(FileName=f"a.{ending}"),
                                               PointDataArrays=["Intensity"]))
    messages.take_one("Tensor Reader")


def test_a_fit_is_saved_as_its_tensors_and_its_measures_as_fa(messages):
    directions = np.array([[0, 0, 0], *np.eye(3), *(1 - np.eye(3)) / np.sqrt(2)])
    np.savetxt("in.bvec", directions.T)
    np.savetxt("in.bval", [[0] + [1000] * 6])
    signals = 100 * np.exp(-directions ** 2 @ [1.7, 0.3, 0.3])
    fit = simple.FitTensors(Input=scan_of(np.tile(signals, (3, 3, 3, 1)), "plain"))
    np.testing.assert_allclose(saved(fit, "a.nii").values[1, 1, 1],
                               [1.7e-3, 3e-4, 3e-4, 0, 0, 0], atol=1e-7)
    np.testing.assert_allclose(saved(simple.TensorMeasures(Input=fit), "a.nii").values,
                               1.4 / np.sqrt(1.7 ** 2 + 0.18), atol=1e-4)
    messages.take_one("Warning", "FA is saved", "MD", "Tensors")
    assert voxels_of(region_of(simple.BuildOctree(Input=fit))) == pytest.approx(100, 1e-4)


def test_gradients_pass_through_a_filter(tmp_path):
    lines = [f"DWMRI_gradient_000{number}:={vector}"
             for number, vector in enumerate(["0 0 0", "0.6 0.8 0", "0 0 1"])]
    write_nrrd(tmp_path / "in.nrrd", noise((4, 5, 6, 3)), "space: LPS", "modality:=DWMRI",
               "kinds: list domain domain domain", "DWMRI_b-value:=900", *lines)
    part = simple.ExtractSubset(Input=simple.ScanReader(FileName="in.nrrd"), VOI=[0, 2] * 3)
    simple.SaveData("a.nrrd", part)
    table = arrays_of(output_of(simple.ScanReader(FileName="a.nrrd")).GetFieldData())
    np.testing.assert_allclose(table["DiffusionGradients"],
                               [[0, 0, 0, 0], [-0.6, -0.8, 0, 900], [0, 0, 1, 900]], atol=1e-6)


@pytest.mark.parametrize("line, space", [
    ("space: RAS", ["millimeter", "RAS"]), ('space units: "um" "um" "um"', ["micrometer", None]),
    ('space units: "mm" "mm" "mm"', ["millimeter", None]), ("content: a", [None, None])])
def test_the_space_travels_through_octrees_regions_slices_and_stores(tmp_path, line, space):
    scan = simple.ScanReader(FileName=str(write_nrrd(tmp_path / "in.nrrd", VALUES, line)))
    built = simple.BuildOctree(Input=simple.Calculator(Input=scan, Function="Intensity"))
    simple.SaveData("a.ome.zarr", built)
    simple.SaveData("b.ome.zarr",
                    simple.ExtractOctreeRegion(Input=simple.OpenDataFile("a.ome.zarr")))
    for octree in (built, simple.BuildOctree(Input=scan), simple.OpenDataFile("b.ome.zarr")):
        cuts = [slice_of(octree, (-5, 15, 9), normal) for normal in ((0, 0, 1), (1, 1, 1))]
        for data in (output_of(octree), region_of(octree), *map(output_of, cuts)):
            assert space_of(data) == space


def test_a_store_does_not_drop_further_volumes(tmp_path, messages):
    values = noise((4, 5, 6, 3))
    scan = scan_of(values, "plain")
    simple.SaveData("a.ome.zarr", scan)
    messages.take_one("3 components", ".nii")
    simple.BuildOctree(Input=scan, StorePath="a.ome.zarr").UpdatePipeline()
    messages.take_one("3 components")
    simple.SaveData("a.ome.zarr", simple.BuildOctree(Input=scan))
    messages.take_one("3 components")
    assert not (tmp_path / "a.ome.zarr").exists()
    simple.SaveData("a.ome.zarr", scan, Component=2)
    assert np.array_equal(voxels_of(region_of(simple.OpenDataFile("a.ome.zarr"))).T, values[..., 2])
    assert np.array_equal(voxels_of(region_of(simple.BuildOctree(Input=scan))).T, values[..., 0])


@pytest.mark.parametrize("times", [1, 3])
def test_no_channel_or_time_point_of_a_store_is_dropped(tmp_path, messages, times):
    values = noise((times, 2, 4, 5, 6))
    chunks = {(0, *index, 0, 0, 0): values[index] for index in np.ndindex(times, 2)}
    reader = simple.OctreeReader(
        FileName=foreign_store(tmp_path / "in.zarr", [values.shape], [1, 1, 4, 5, 6], chunks))
    if times > 1:
        simple.SaveData("a.nii", reader)
        messages.take_one("Channel")
        reader.Channel = 1
    series = values[:, 1] if times > 1 else values[0]
    assert_saved(saved(reader, "a.nii"), series.T, np.eye(4))
    simple.SaveData("a.ome.zarr", reader)
    messages.take_one(f"{len(series)} components")
    simple.SaveData("a.ome.zarr", reader, Component=1)
    assert np.array_equal(voxels_of(region_of(simple.OpenDataFile("a.ome.zarr"))), series[1])


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize("ending", ["ome.zarr", "nii.gz", "tif"])
def test_the_output_of_a_failed_filter_replaces_nothing(tmp_path, messages, ending):
    octree = simple.BuildOctree(Input=scan_of())
    simple.SaveData(f"a.{ending}", octree)
    before = contents(tmp_path)
    for failed in (simple.ExtractOctreeRegion(Input=octree, Level=9),
                   simple.BuildOctree(Input=octree, BrickSize=50),
                   simple.ScanReader(FileName="missing.nii"),
                   simple.Calculator(Input=simple.Wavelet(), Function="2*Absent"),
                   simple.PythonCalculator(Input=simple.Wavelet(), Expression="2*Absent")):
        failed.UpdatePipeline()
        messages.take()
        simple.SaveData(f"a.{ending}", failed)
        assert any("Writer" in message for message in messages.take())
        assert contents(tmp_path) == before
