"""OME-Zarr before version 0.4, chunks that are not named as they should be, and labels."""

import nibabel
import numpy as np
import pytest
import zarr
from stores import (HERE, as_tomotract_reads, attempt, describe, edit_json, metadata, multiscales,
                    noise, refusal, succeed, write_group3, write_json)

from saved_scans import AFFINES, assert_saved, read_saved

VALUES = noise((6, 21, 37))
LABELS = (VALUES // 2000).astype("uint8")


@pytest.fixture
def store(tmp_path):
    return tmp_path / "a.ome.zarr"


def write_image(folder, levels, image, **options):
    zarr.open_group(str(folder), mode="w").attrs["multiscales"] = image
    for number, values in enumerate(levels):
        zarr.array(values, store=str(folder / str(number)), chunks=8, **options)
    return folder


def early(version, count=1, **more):
    return [dict(datasets=[dict(path=str(level)) for level in range(count)], **more,
                 **(dict(version=version) if version else {}))]


def places(report):
    return [level["spacing"] + level["origin"] for level in report["levels"]]


@pytest.mark.parametrize("version, axes", [(None, None), ("0.1", None), ("0.2", None),
                                           ("0.3", "tczyx"), ("0.3", "zyx")])
def test_the_levels_of_early_versions_cover_the_image(store, version, axes):
    values = VALUES if axes == "zyx" else VALUES[None, None]
    levels = [values, values[..., 1::2, ::2], values[..., ::3, 1::4, ::4]]
    write_image(store, levels, early(version, 3, **(dict(axes=list(axes)) if axes else {})))
    report = describe(store, "--verify")
    assert (report["version"], report["unit"]) == (version or "0.1", None)
    assert places(report) == [[1, 1, 1, 0, 0, 0], [2, 2, 1, 0.5, 0.5, 0], [4, 4, 3, 1.5, 1.5, 1]]
    np.testing.assert_array_equal(as_tomotract_reads(store), VALUES)


def test_an_early_series_has_its_spacing_in_the_ome_xml(store):
    zarr.open_group(str(store), mode="w").attrs.put({"bioformats2raw.layout": 3})
    (store / "OME").mkdir()
    (store / "OME/METADATA.ome.xml").write_text(
        '<OME xmlns="urn:ome"><Image><Pixels/></Image><Image><Pixels PhysicalSizeX="0.5" '
        'PhysicalSizeY="0.25" PhysicalSizeZ="0.002" PhysicalSizeZUnit="mm"/></Image></OME>')
    for series in "01":
        write_image(store / series, [VALUES[None, None], VALUES[None, None, :, ::2, ::2]],
                    early("0.2", 2))
    assert (describe(store)["spacing"], describe(store)["unit"]) == ([1, 1, 1], None)
    report = describe(store / "1")
    assert places(report) == [[0.5, 0.25, 2, 0, 0, 0], [1, 0.5, 2, 0.25, 0.125, 0]]
    assert report["unit"] == "micrometer"


def test_the_unnamed_axes_are_time_and_then_channel(store):
    values = noise((2, 3, 4, 5, 6))
    write_image(store, [values], early("0.1"))
    np.testing.assert_array_equal(
        as_tomotract_reads(store, "--time-point", 1, "--component", 2), values[1, 2])


@pytest.mark.parametrize("stored, stated", [("/", None), ("/", "."), (".", "/")])
def test_chunks_are_found_however_they_are_named(store, stored, stated):
    values = VALUES.copy()
    values[:, :8] = 0
    write_image(store, [values], multiscales(), dimension_separator=stored,
                write_empty_chunks=False)
    edit_json(store / "0/.zarray", lambda array: array.update(dimension_separator=stated))
    np.testing.assert_array_equal(as_tomotract_reads(store), values)


def test_chunks_of_zarr_2_under_the_metadata_of_zarr_3(store):
    write_image(store, [VALUES], multiscales(), compressor=None)
    # Early releases of version 3 of the library take that to mean their default.
    if hasattr(zarr, "create_array"):
        zarr.create_array(str(store / "0"), shape=VALUES.shape, chunks=(8, 8, 8), overwrite=True,
                          dtype=VALUES.dtype, compressors=None, zarr_format=2)[:] = VALUES
    write_group3(store, multiscales=multiscales())
    write_json(store / "0/zarr.json", dict(
        zarr_format=3, node_type="array", shape=VALUES.shape, data_type="uint16", fill_value=0,
        chunk_grid=dict(name="regular", configuration=dict(chunk_shape=[8] * 3)),
        chunk_key_encoding=dict(name="default"), codecs=["bytes"]))
    np.testing.assert_array_equal(as_tomotract_reads(store), VALUES)
    (store / "0/0").mkdir()
    assert "named in several ways" in refusal("info", store)


@pytest.mark.parametrize("encoding, stray", [("utf-16", b""), ("utf-8-sig", b""),
                                             ("utf-8", b"\xe9")])
def test_metadata_is_what_its_mark_says_and_a_stray_byte_costs_a_character(store, encoding, stray):
    path = write_image(store, [VALUES], multiscales(name="caf_")) / ".zattrs"
    path.write_bytes(path.read_text().encode(encoding).replace(b"caf_", b"caf" + stray))
    assert describe(store)["dimensions"] == [37, 21, 6]


def test_anatomical_axes_become_ras_millimeters(store):
    axes = [dict(name=name, type="space", unit="micrometer",
                 orientation=dict(type="anatomical", value=value)) for name, value in zip(
        "zyx", ["inferior-to-superior", "anterior-to-posterior", "right-to-left"])]
    write_image(store, [VALUES], multiscales(axes, [[300, 200, 100]], coordinateTransformations=[
        dict(type="translation", translation=[3000, 2000, 1000])]))
    report = describe(store)
    assert (report["space"], report["unit"]) == ("RAS", "millimeter")
    np.testing.assert_allclose(report["voxel_to_world"], nibabel.affines.from_matvec(
        np.diag([-0.1, -0.2, 0.3]), [-1, -2, 3]))


def test_a_store_in_millimeters_is_anatomical_only_if_we_say_so(store):
    axes = [dict(name=name, type="space", unit="mm") for name in "zyx"]
    as_tomotract_reads(write_image(store, [VALUES], multiscales(axes)))
    for path, space in [(store, "as stored"), (store.with_name("copy.ome.zarr"), "as stored"),
                        (HERE / "version1.ome.zarr", "RAS")]:
        assert (describe(path)["space"], describe(path)["unit"]) == (space, "millimeter")


def add_labels(store, image, values=LABELS):
    zarr.open_group(str(store / "labels"), mode="w").attrs["labels"] = ["cells", "old/nuclei"]
    zarr.open_group(str(store / "labels/old"), mode="w")
    write_image(store / "labels/cells", [values], image)
    write_image(store / "labels/old/nuclei", [values + 1], image)


def test_label_images_are_listed_and_open_by_name_or_by_folder(store):
    add_labels(write_image(store, [VALUES], multiscales()), multiscales())
    assert describe(store)["label_images"] == ["cells", "old/nuclei"]
    np.testing.assert_array_equal(as_tomotract_reads(store, "--label-image", "old/nuclei"),
                                  LABELS + 1)
    assert describe(store / "labels/old/nuclei")["range"] == [1, LABELS.max() + 1]
    assert describe(store / "labels")["range"] == [0, LABELS.max()]
    copy = store.with_name("a.nii")
    assert '"cells"' in attempt("convert", store, copy).stderr
    assert 'only "cells", "old/nuclei"' in refusal("convert", store, copy, "--label-image", "x")
    write_json(store / "labels/.zattrs", dict(labels=["../0"]))
    assert "within the store" in refusal("convert", store, copy, "--label-image", "../0")
    assert describe(store)["label_images"] == []


def test_coarser_labels_of_an_early_version_cover_their_image(store):
    add_labels(write_image(store, [VALUES[None, None]], early("0.1")), early("0.1"),
               LABELS[None, None, :, ::2, ::2])
    assert places(describe(store / "labels/cells")) == [[2, 2, 1, 0.5, 0.5, 0]]


def test_labels_that_another_tool_adds_lie_on_our_oblique_image(store, tmp_path):
    nibabel.Nifti1Image(VALUES.T, AFFINES["oblique"]).to_filename(tmp_path / "a.nii")
    succeed("convert", tmp_path / "a.nii", store)
    add_labels(store, metadata(store)["attributes"]["ome"]["multiscales"])
    succeed("convert", store, tmp_path / "b.nii", "--label-image", "old/nuclei")
    assert_saved(read_saved(tmp_path / "b.nii"), LABELS.T + 1, AFFINES["oblique"])
    assert describe(store / "labels/cells")["space"] == "RAS"
