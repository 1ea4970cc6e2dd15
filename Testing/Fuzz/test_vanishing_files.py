"""A file that shrinks or vanishes while it is open gives one error, or else all of its data."""

import os

import numpy as np
import pytest
from paraview import simple

import seeds
from paraview_helpers import arrays_of, image_of, output_of, polylines, random_walks

pytestmark = pytest.mark.usefixtures("messages")


def shrink(folder):
    for path in folder.rglob("*"):
        if path.is_file():
            os.truncate(path, path.stat().st_size // 2)


def vanish(folder):
    for path in list(folder.rglob("*")):
        if path.is_file():
            path.unlink()


@pytest.mark.parametrize("harm", [shrink, vanish])
@pytest.mark.parametrize("kind", ["nifti", "mgh", "nrrd", "metaimage", "vol", "tiff", "dicom",
                                  "mrtrix", "slices"])
def test_a_scan_whose_header_was_read(tmp_path, messages, kind, harm):
    for path in seeds.samples(kind, tmp_path / "files"):
        reader = simple.ScanReader(FileName=str(path))
        reader.UpdatePipelineInformation()
        assert messages.take() == []
        harm(path.parent)
        assert output_of(reader).GetNumberOfPoints() == 0
        messages.take_one("ERROR", path.parent)


def harmed_midway(reader, folder, harm):
    def on_progress(algorithm, _):
        if 0 < algorithm.GetProgress() < 1 and not harmed:
            harmed.append(harm(folder))

    harmed = []
    reader.GetClientSideObject().AddObserver("ProgressEvent", on_progress)
    output = output_of(reader)
    assert harmed
    return output


@pytest.mark.parametrize("name", ["a.nii", "a.nii.gz", "a.tif"])
def test_a_scan_that_is_being_read(tmp_path, messages, name):
    values = seeds.scans.noise((100, 100, 100))
    if name == "a.tif":
        seeds.tifffile.imwrite(tmp_path / name, values, compression="zlib")
    else:
        seeds.scans.save_nifti(tmp_path / name, values)
    reader = simple.ScanReader(FileName=str(tmp_path / name))
    assert harmed_midway(reader, tmp_path, shrink).GetNumberOfPoints() == 0
    messages.take_one("ERROR", name)


@pytest.mark.parametrize("name", ["a.tck", "a.trk", "a.trx"])
@pytest.mark.parametrize("harm", [shrink, vanish])
def test_the_original_points_of_a_tractogram(tmp_path, messages, name, harm):
    (tmp_path / "files").mkdir()
    path, fibers = tmp_path / "files" / name, random_walks(30)
    simple.SaveData(str(path), polylines(fibers))
    reader = simple.TractogramReader(FileName=str(path))
    reader.UpdatePipeline()
    harm(path.parent)
    simple.SaveData(str(tmp_path / name), reader)
    messages.take_one("Warning", "decoded points", path)
    seeds.stores.succeed("convert", tmp_path / name, tmp_path / "b.tck")
    saved = seeds.nibabel.streamlines.load(tmp_path / "b.tck").streamlines.get_data()
    np.testing.assert_allclose(saved, np.concatenate(fibers), atol=0.021, rtol=0)


@pytest.mark.parametrize("harm", [shrink, vanish])
@pytest.mark.parametrize("part", ["", "0/c"])
def test_a_store_whose_shard_index_is_cached(tmp_path, messages, harm, part):
    store, values = tmp_path / "a.ome.zarr", seeds.scans.noise((32, 32, 32))
    simple.SaveData(str(store), image_of(values), BrickSize=8)
    reader = simple.OpenDataFile(str(store))
    corner = output_of(simple.ExtractOctreeRegion(Input=reader, Bounds=[0, 3] * 3))
    assert np.array_equal(arrays_of(corner.GetPointData())["Intensity"], values[:4, :4, :4].ravel())
    harm(store / part)
    assert output_of(simple.ExtractOctreeRegion(Input=reader)).GetNumberOfPoints() == 0
    messages.take_one("ERROR", store)
