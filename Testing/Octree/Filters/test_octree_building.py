"""Build Octree keeps the voxels and their places, whatever the image."""

import resource
from pathlib import Path

import nibabel
import numpy as np
import pytest
from paraview import simple

from paraview_helpers import arrays_of, output_of, peak_bytes_of
from volumes import TURNED, image_of, matrix_of, noise, octree_of, places_of, region_of, voxels_of

pytestmark = pytest.mark.usefixtures("messages")


@pytest.mark.parametrize("dtype", "i1 u1 i2 u2 i4 u4 i8 u8 f4 f8".split())
def test_every_type_is_kept(dtype):
    values = noise(dtype=dtype)
    voxels = voxels_of(region_of(octree_of(values)))
    assert voxels.dtype == values.dtype
    assert np.array_equal(voxels, values)


@pytest.mark.parametrize("shape", [(21, 30, 37), (1, 30, 37), (21, 1, 37), (21, 30, 1), (1, 1, 1)])
@pytest.mark.parametrize("direction", [np.eye(3), TURNED, np.diag([-1, 1, 1])])
def test_the_place_is_kept(shape, direction):
    image = image_of(noise(shape), first=(-7, 4, 100), direction=direction)
    region = region_of(simple.BuildOctree(Input=image, BrickSize=8))
    assert np.array_equal(voxels_of(region), noise(shape))
    assert np.allclose(matrix_of(region), matrix_of(output_of(image)))


def test_cells_become_voxels_at_their_centers():
    image = image_of(noise(), first=(2, 3, 4), on_cells=True)
    region = region_of(simple.BuildOctree(Input=image))
    assert np.array_equal(voxels_of(region), noise())
    centers = output_of(simple.CellCenters(Input=image)).GetPoints().GetData()
    assert np.allclose(places_of(region).reshape(-1, 3), centers)


def test_an_array_and_a_component_are_chosen(messages):
    values = noise((9, 10, 11, 3))
    both = simple.Calculator(Input=image_of(values), Function="2 * Values", ResultArrayName="Twice")
    for name, factor in (("Values", 1), ("Twice", 2)):
        octree = simple.BuildOctree(Input=both, Scalars=["POINTS", name], Component=2)
        assert np.array_equal(voxels_of(region_of(octree)), factor * values[..., 2])
    octree.Component = 3
    assert region_of(octree).GetNumberOfPoints() == 0
    messages.take_one("no component 3")


def test_the_default_array_is_not_the_active_source_s():
    image = image_of(noise())
    simple.Wavelet().UpdatePipeline()
    assert np.array_equal(voxels_of(region_of(simple.BuildOctree(Input=image))), noise())


def test_an_aborted_build_leaves_no_store_and_can_be_repeated(tmp_path):
    octree = octree_of(noise())
    octree.StorePath = str(tmp_path / "part.ome.zarr")
    algorithm = octree.GetClientSideObject()
    observer = algorithm.AddObserver(
        "ProgressEvent", lambda *_: algorithm.SetAbortExecute(0 < algorithm.GetProgress() < 1))
    assert output_of(octree).GetNumberOfPoints() == 0
    assert not list(tmp_path.iterdir())
    algorithm.RemoveObserver(observer)
    algorithm.SetAbortExecute(1)
    octree.BrickSize = 16
    assert np.array_equal(voxels_of(region_of(octree)), noise())


def test_bad_requests_are_named(messages):
    image = image_of(noise())
    for properties, words in (({"BrickSize": 50}, "power of two"),
                              ({"Scalars": ["POINTS", "Absent"]}, "Absent"),
                              ({"Input": simple.Sphere()}, "must be an image")):
        simple.BuildOctree(**{"Input": image, **properties}).UpdatePipeline()
        messages.take_one(words)


def test_a_source_is_asked_for_slabs():
    def phantom():
        return simple.CTPhantom(Dimensions=[330, 320, 310], Noise=0, Blur=0)

    streamed = phantom()
    slices = []
    source = streamed.GetClientSideObject()
    source.AddObserver(
        "EndEvent", lambda *_: slices.append(source.GetOutputDataObject(0).GetDimensions()[2]))
    region = region_of(simple.BuildOctree(Input=streamed))
    assert len(slices) > 1 and sum(slices) == 310
    assert np.array_equal(voxels_of(region), voxels_of(output_of(phantom())))


def test_a_changed_input_is_built_again():
    wavelet = simple.Wavelet()
    region = simple.ExtractOctreeRegion(Input=simple.BuildOctree(Input=wavelet))
    for side in (10, 20, 4):
        wavelet.WholeExtent = [-side, side] * 3
        assert np.array_equal(voxels_of(output_of(region)), voxels_of(output_of(wavelet), "RTData"))


@pytest.mark.parametrize("scale", [(1, 2, 3), (-1, 2, -3)])
def test_a_scan_gives_the_reader_s_image(tmp_path, scale):
    path = str(tmp_path / "scan.nii.gz")
    nibabel.save(nibabel.Nifti1Image(noise(), np.diag([*scale, 1.0])), path)
    region = region_of(simple.BuildOctree(Input=simple.ScanReader(FileName=path)))
    image = output_of(simple.ScanReader(FileName=path))
    assert np.array_equal(voxels_of(region), voxels_of(image))
    assert np.allclose(matrix_of(region), matrix_of(image))


@pytest.fixture
def little_memory():
    """Leaves the process 1.9 GiB of addresses."""
    before = resource.getrlimit(resource.RLIMIT_AS)
    used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + int(1.9 * 2 ** 30), before[1]))
    yield
    resource.setrlimit(resource.RLIMIT_AS, before)


def test_a_scan_too_large_for_memory_is_built_and_saved(tmp_path, messages, little_memory):
    path = tmp_path / "scan_512x512x4096_uint16.raw"
    with open(path, "wb") as file:
        file.seek(2 ** 31 - 2)
        file.write(b"\7\0")
    scan = simple.ScanReader(FileName=str(path))
    scan.UpdatePipeline()
    messages.take_one("Build Octree")
    octree = simple.BuildOctree(Input=scan)
    store = str(tmp_path / "scan.ome.zarr")
    assert peak_bytes_of(octree.UpdatePipeline) < 2 ** 28
    assert peak_bytes_of(lambda: simple.SaveData(store, scan)) < 2 ** 28
    assert peak_bytes_of(lambda: simple.SaveData(str(tmp_path / "a.nii.gz"), scan)) < 2 ** 28
    corner = simple.ExtractOctreeRegion(Input=octree, Bounds=[510, 511, 511, 511, 4095, 4095])
    scan.UpdatePipeline()
    simple.SaveData(str(tmp_path / "corner.nii"), corner)
    assert nibabel.load(tmp_path / "corner.nii").get_fdata().ravel().tolist() == [0, 7]
    for source in (octree, simple.OpenDataFile(store)):
        assert voxels_of(region_of(source, Bounds=[510, 511, 511, 511, 4095, 4095])).sum() == 7


def material_levels(*parts):
    values = np.concatenate(parts).astype(np.int16).reshape(-1, 50, 50)
    return arrays_of(output_of(octree_of(values)).GetFieldData())["MaterialLevels"][0]


@pytest.mark.parametrize("padding", [0, 25000, 200000])
def test_material_levels_ignore_padding(padding):
    random = np.random.default_rng(1)
    air, threshold, material = material_levels(
        np.full(padding, -20000), random.normal(-1000, 80, 75000), random.normal(2000, 150, 25000))
    assert air == pytest.approx(-1000, abs=30)
    assert threshold == pytest.approx(500, abs=300)
    assert material == pytest.approx(2000, abs=30)


def test_material_levels_without_noise():
    assert material_levels(np.full(2500, 7)).tolist() == [7, 7, 7]
    ramp = np.linspace(0, 1000, 5000)
    levels = material_levels(np.zeros(70000), ramp, np.full(25000, 1000))
    assert levels == pytest.approx([0, 500, 1000], abs=15)


@pytest.mark.parametrize("part, padding, air_value", [
    (20, 0, 500), (300, 0, 500), (5000, 0, 500), (20, 250000, 500), (300, 250000, 500),
    (20, 0, 0), (300, 0, 0), (300, 0, 40)])
def test_material_levels_of_a_small_part(part, padding, air_value):
    """With padding around the field of view, or with the air's noise clipped at 0."""
    random = np.random.default_rng(1)
    air, threshold, material = material_levels(
        np.full(padding, -3000), random.normal(air_value, 80, 1000000 - part - padding).clip(0),
        random.normal(air_value + 1000, 80, part))
    assert air == pytest.approx(air_value, abs=15)
    assert threshold == pytest.approx(air_value + 500, abs=100)
    assert material == pytest.approx(air_value + 1000, abs=150)


@pytest.mark.parametrize("masked", [0, 200000])
def test_small_voids_are_air_unless_there_is_other_air(masked):
    random = np.random.default_rng(1)
    air, _, material = material_levels(np.zeros(masked), random.normal(1000, 80, 100),
                                       random.normal(2000, 80, 999900 - masked))
    assert air == pytest.approx(0 if masked else 1000, abs=150)
    assert material == pytest.approx(2000, abs=15)


@pytest.mark.parametrize("padding", [0, 200000])
def test_material_levels_ignore_hot_voxels(padding):
    random = np.random.default_rng(1)
    levels = material_levels(np.full(padding, -1000), random.normal(100, 10, 899950 - padding),
                             random.normal(300, 10, 100000), np.full(50, 32767))
    assert levels == pytest.approx([100, 200, 300], abs=15)
