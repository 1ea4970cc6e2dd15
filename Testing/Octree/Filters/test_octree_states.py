"""Looking never writes a store, and a reader holds on to the store that it was given."""

import json
import shutil

import numpy as np
import pytest
from paraview import simple, smstate

from paraview_helpers import arrays_of, output_of, restore_state, set_properties
from volumes import foreign_store, image_of, noise, region_of, voxels_of

pytestmark = pytest.mark.usefixtures("messages")
OTHER = noise((5, 6, 7))


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def stored(name="a.ome.zarr"):
    return voxels_of(region_of(simple.OctreeReader(FileName=name)))


def wavelet():
    return voxels_of(output_of(simple.Wavelet()), "RTData")


@pytest.mark.parametrize("kind", ["pvsm", "py", "pvsm of version 0.1"])
def test_a_state_shows_its_own_data_and_writes_nothing(tmp_path, kind):
    octree = simple.BuildOctree(registrationName="octree", Input=simple.Wavelet(),
                                StorePath="a.ome.zarr")
    simple.Show(octree)
    state = tmp_path / f"state.{kind.split()[0]}"
    state.write_text(smstate.get_state()) if kind == "py" else simple.SaveState(str(state))
    if "version" in kind:
        state.write_text(state.read_text().replace("WrittenStore", "Unknown"))
    simple.SaveData("a.ome.zarr", image_of(OTHER))

    def restore():
        restore_state(state, saves_first=False)
        simple.Render()
        assert np.array_equal(voxels_of(region_of(simple.FindSource("octree"))), wavelet())

    restore()
    assert np.array_equal(stored(), OTHER)
    shutil.rmtree("a.ome.zarr")
    restore()
    assert not (tmp_path / "a.ome.zarr").exists()
    octree = simple.FindSource("octree")
    for change, name in ((dict(WrittenStore=""), "a.ome.zarr"),
                         (dict(StorePath="b.zarr"), "b.zarr")):
        set_properties(octree, **change)
        octree.UpdatePipeline()
        assert np.array_equal(stored(name), wavelet())


def test_a_new_filter_and_a_change_replace_the_store_but_not_that_of_another(messages):
    simple.SaveData("a.ome.zarr", image_of(OTHER))
    source = simple.Wavelet()
    octree = simple.BuildOctree(Input=source, StorePath="a.ome.zarr")
    for side in (10, 4):
        source.WholeExtent = [-side, side] * 3
        octree.UpdatePipeline()
        assert np.array_equal(stored(), voxels_of(output_of(source), "RTData"))
    simple.SaveData("a.ome.zarr", image_of(OTHER))
    source.WholeExtent = [-10, 10] * 3
    assert np.array_equal(voxels_of(region_of(octree)), wavelet())
    messages.take_one("left as it is")
    assert np.array_equal(stored(), OTHER)


def test_a_step_in_time_writes_nothing(tmp_path):
    values = noise((2, 1, 4, 5, 6))
    path = foreign_store(tmp_path / "series.zarr", [values.shape], [1, 1, 4, 5, 6],
                         {(0, time, 0, 0, 0, 0): values[time] for time in range(2)})
    region = simple.ExtractOctreeRegion(
        Input=simple.BuildOctree(Input=simple.OpenDataFile(path), StorePath="a.ome.zarr"))
    for time in range(2):
        region.UpdatePipeline(time)
        image = region.GetClientSideObject().GetOutputDataObject(0)
        assert np.array_equal(voxels_of(image), values[time, 0])
    assert np.array_equal(stored(), values[0, 0])


def test_paths_stay_with_the_folder_in_which_they_were_given(tmp_path, monkeypatch):
    sources = []
    for seed in range(2):
        (tmp_path / str(seed)).mkdir()
        monkeypatch.chdir(tmp_path / str(seed))
        simple.SaveData("a.ome.zarr", image_of(noise(seed=seed)))
        opened = simple.OctreeReader(FileName="a.ome.zarr")
        opened.UpdatePipeline()
        unopened = simple.OpenDataFile("a.ome.zarr")
        sources.append([opened, unopened, simple.BuildOctree(Input=opened, StorePath="b.ome.zarr")])
    monkeypatch.chdir(tmp_path)
    for seed, octrees in enumerate(sources):
        simple.ReloadFiles(octrees[1])
        for octree in octrees:
            assert np.array_equal(voxels_of(region_of(octree)), noise(seed=seed))
        assert np.array_equal(stored(f"{seed}/b.ome.zarr"), noise(seed=seed))


def test_labels_come_with_their_names_and_colors(tmp_path, messages):
    values = noise((2, 1, 4, 5, 6))
    path = foreign_store(tmp_path / "a.zarr", [(1, 2, 4, 5, 6)], [1, 1, 4, 5, 6],
                         {(0, 0, channel, 0, 0, 0): values[channel] for channel in range(2)})
    labels = tmp_path / "a.zarr/labels"
    foreign_store(labels / "cells", [(1, 1, 4, 5, 6)], [1, 1, 4, 5, 6],
                  {(0, 0, 0, 0, 0, 0): values[0] % 3})
    (labels / ".zattrs").write_text('{"labels": ["cells"]}')
    attributes = json.loads((labels / "cells/.zattrs").read_text())
    (labels / "cells/.zattrs").write_text(json.dumps({**attributes, "image-label": {
        "colors": [{"label-value": 2, "rgba": [1, 2, 3, 255]}],
        "properties": [{"label-value": 1, "class": "noyau"}]}}))

    reader = simple.OctreeReader(FileName=path, Channel=1)
    assert output_of(reader).GetFieldData().GetAbstractArray("LabelImages").GetValue(0) == "cells"
    reader.LabelImage = "cells"
    assert np.array_equal(voxels_of(region_of(reader)), values[0, 0] % 3)
    fields = output_of(reader).GetFieldData()
    assert arrays_of(fields)["LabelValues"].tolist() == [1, 2]
    assert arrays_of(fields)["LabelColors"].tolist() == [[0, 0, 0, 0], [1, 2, 3, 255]]
    assert [fields.GetAbstractArray("LabelNames").GetValue(row) for row in (0, 1)] == ["noyau", "2"]
    reader.LabelImage = "absent"
    assert region_of(reader).GetNumberOfPoints() == 0
    messages.take_one("absent", "cells")
