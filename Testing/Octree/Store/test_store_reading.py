"""OME-Zarr from other tools: zarr-python writes Zarr 2, and zarrita and these tests Zarr 3."""

import numcodecs
import numpy as np
import pytest
import zarr
from stores import (NOT_STORED, TYPES, as_tomotract_reads, attempt, describe, edit_json,
                    multiscales, noise, pieces, read_with_zarrita, refusal, run_zarrita,
                    with_crc32c, write_group3, write_json)

VALUES = noise((11, 20, 37))


def extension(name, **configuration):
    return dict(name=name, configuration=configuration)


def write_version2(store, values=VALUES, axes="zyx", **options):
    group = zarr.open_group(str(store), mode="w")
    group.attrs["multiscales"] = multiscales(axes, version="0.4")
    zarr.array(values, store=str(store / "0"), **{"chunks": 8, **options})
    return store


@pytest.fixture
def store(tmp_path):
    return tmp_path / "other é.ome.zarr"


@pytest.mark.parametrize("options", [
    dict(compressor=None, dimension_separator="/"),
    dict(compressor=numcodecs.Blosc("lz4", shuffle=2), chunks=(1, 20, 37)),
    dict(compressor=numcodecs.Blosc("zlib"), chunks=(3, 7, 5), order="F"),
    dict(compressor=numcodecs.Zstd(), chunks=(11, 20, 999)),
    dict(compressor=numcodecs.GZip(), dtype=">u2", chunks=(5, 1, 13)),
    dict(compressor=numcodecs.Zlib(), order="F", dtype=">f8"),
    dict(compressor=numcodecs.LZ4(), dtype="<i4")], ids=str)
def test_zarr_2_in_any_encoding(store, options):
    np.testing.assert_array_equal(as_tomotract_reads(write_version2(store, **options)), VALUES)
    report = describe(store / ".zattrs")
    assert (report["range"], report["range_is_sampled"]) == ([VALUES.min(), VALUES.max()], False)


@pytest.mark.parametrize("dtype, fill", [(dtype, 7) for dtype in TYPES] + [
    ("float32", np.nan), ("float64", -np.inf), ("uint64", 2**64 - 1), ("bool", True)])
def test_a_missing_chunk_is_the_fill_value(store, dtype, fill):
    values = noise((4, 9, 9), dtype)
    write_version2(store, values, fill_value=fill, write_empty_chunks=True)
    (store / "0" / "0.1.0").unlink()
    values[:, 8:, :8] = fill
    np.testing.assert_array_equal(as_tomotract_reads(store), values)


@pytest.mark.parametrize("order", "CF")
def test_time_and_channel_must_be_chosen(store, order):
    values = noise((3, 4, 5, 6, 7))
    write_version2(store, values, "tczyx", chunks=(2, 3, 4, 4, 4), order=order)
    report = describe(store, "--verify")
    assert (report["time_points"], report["components"], report["dimensions"]) == (3, 4, [7, 6, 5])
    copy = store.with_name("a.ome.zarr")
    assert "--time-point" in refusal("convert", store, copy, "--component", 0)
    assert "no channel 4" in refusal("convert", store, copy, "--component", 4, "--time-point", 0)
    for time, channel in [(1, 2), (2, 3)]:
        np.testing.assert_array_equal(
            as_tomotract_reads(store, "--time-point", time, "--component", channel),
            values[time, channel])


def test_axes_go_by_their_names_and_may_be_two(store):
    np.testing.assert_array_equal(as_tomotract_reads(write_version2(store, axes="xyz")), VALUES.T)
    np.testing.assert_array_equal(
        as_tomotract_reads(write_version2(store, VALUES[0], "yx")), VALUES[:1])


def test_an_oddly_spelled_axis_of_space_is_not_taken_for_channels(store):
    axes = [dict(name="depth", type="Space "), dict(name="Y", type="spatial"), dict(name="x")]
    np.testing.assert_array_equal(as_tomotract_reads(write_version2(store, axes=axes)), VALUES)


def test_the_first_series_of_bioformats2raw(store):
    zarr.open_group(str(store), mode="w").attrs.put({"bioformats2raw.layout": 3})
    write_version2(store / "0", VALUES[None, None], "tczyx")
    write_version2(store / "1")
    np.testing.assert_array_equal(as_tomotract_reads(store), VALUES)
    assert "several series" in attempt("info", store).stderr


def test_transformations_and_units_place_each_level(store):
    write_version2(store)
    zarr.array(VALUES[:, ::3, ::3], store=str(store / "1"))
    axes = [dict(name=name, type="space", unit=unit)
            for name, unit in zip("zyx", ["millimeter", "micrometer", "micrometer"])]
    image = multiscales(axes, [[1, 2, 3], [1, 6, 9]], coordinateTransformations=[
        dict(type="scale", scale=[2, 10, 10]), dict(type="translation", translation=[1, 5, 7])])
    image[0]["datasets"][1]["coordinateTransformations"].append(
        dict(type="translation", translation=[0, 2, 3]))
    write_json(store / ".zattrs", dict(multiscales=image, window=float("nan")))
    report = describe(store)
    assert report["unit"] == "micrometer"
    np.testing.assert_allclose([level["spacing"] + level["origin"] for level in report["levels"]],
                               [[30, 20, 2000, 7, 5, 1000], [90, 60, 2000, 37, 25, 1000]])


def test_zarr_3_from_zarrita(tmp_path):
    little, big = extension("bytes", endian="little"), extension("bytes", endian="big")
    blosc = extension("blosc", cname="lz4", clevel=5, shuffle="shuffle", typesize=2, blocksize=0)
    encodings = [[little], [big, extension("zstd", level=3)], [little, blosc],
                 [extension("transpose", order=[2, 1, 0]), little]]
    VALUES.tofile(tmp_path / "raw")
    stores = [tmp_path / f"{number}.zarr" for number in range(len(encodings))]
    run_zarrita([
        dict(array=store / "0", raw=tmp_path / "raw", stride=[20 * 37, 37, 1],
             create=dict(shape=VALUES.shape, chunkShape=[4, 7, 16], dtype="uint16", fillValue=0,
                         codecs=codecs, chunkSeparator=separator))
        for store, codecs, separator in zip(stores, encodings, "/././")])
    for store in stores:
        write_group3(store, multiscales=multiscales())
        np.testing.assert_array_equal(as_tomotract_reads(store), VALUES)


def write_sharded(store, values, location="end", order=(0, 1, 2), has_checksum=True):
    """Shards of 2 x 2 x 2 chunks, which lie in reverse order. Chunks of NaN are left out."""
    chunk, shard, little = (3, 5, 8), (6, 10, 16), extension("bytes", endian="little")
    checksum = [dict(name="crc32c")] if has_checksum else []
    codecs = [extension("transpose", order=order), little, *checksum, extension("gzip", level=1)]
    write_group3(store, multiscales=multiscales())
    write_json(store / "0/zarr.json", dict(
        zarr_format=3, node_type="array", shape=values.shape, data_type="float32",
        fill_value="NaN" if location == "end" else "0x7fc00000",
        chunk_grid=extension("regular", chunk_shape=shard), chunk_key_encoding=dict(name="v2"),
        codecs=[extension("sharding_indexed", chunk_shape=chunk, index_location=location,
                          codecs=codecs[order == (0, 1, 2):], index_codecs=[little, *checksum])]))
    seal = with_crc32c if has_checksum else bytes
    padded = np.pad(values, [(0, -size % step) for size, step in zip(values.shape, shard)],
                    constant_values=np.nan)
    for key, block in pieces(padded, shard):
        index, body = np.full((2, 2, 2, 2), NOT_STORED, "<u8"), b""
        start = len(seal(index.tobytes())) if location == "start" else 0
        for place, part in reversed(list(pieces(block, chunk))):
            if not np.isnan(part).all():
                stored = numcodecs.GZip().encode(seal(part.transpose(order).tobytes()))
                index[place] = start + len(body), len(stored)
                body += stored
        parts = [body, seal(index.tobytes())]
        (store / "0" / ".".join(map(str, key))).write_bytes(b"".join(parts[::-1 if start else 1]))
    return store


@pytest.mark.parametrize("options", [
    dict(location="start"), dict(order=(1, 2, 0)), dict(has_checksum=False)], ids=str)
def test_shards_in_any_layout(store, options):
    values = VALUES.astype("float32")
    values[:3, :5] = np.nan
    write_sharded(store, values, **options)
    np.testing.assert_array_equal(as_tomotract_reads(store), values)


def test_zarrita_agrees_on_what_such_shards_hold(store):
    values = VALUES.astype("float32")
    write_sharded(store, values)
    np.testing.assert_array_equal(read_with_zarrita([store / "0"])[0], values)


def test_a_large_store_is_sampled(store):
    write_version2(store, fill_value=20000)
    edit_json(store / "0/.zarray", lambda array: array.update(shape=[1100, 1100, 1100]))
    assert describe(store)["range_is_sampled"]
    assert "has no level coarser than" in attempt("info", store).stderr


@pytest.mark.parametrize("change, cause", [
    (dict(compressor=dict(id="jpeg2k")), "unknown codec"),
    (dict(compressor=dict(id="blosc", cname="brotli")), "brotli"),
    (dict(filters=[dict(id="delta")]), "delta"),
    (dict(dtype="<f2"), "<f2"), (dict(dtype=""), "dtype"), (dict(order="Z"), "order"),
    (dict(fill_value=-1), "fill_value"), (dict(fill_value="NaN"), "fill_value"),
    (dict(shape=[11, 20, 0]), "shape[2]"), (dict(shape=[11, 20, 1e30]), "shape[2]"),
    (dict(shape=[2e9] * 3), "which is the limit"), (dict(chunks=[2e9] * 3), "which is the limit"),
    (dict(chunks=[8, 8]), "chunks"), (dict(chunks=[8, 8], shape=[8, 8]), "has 2 axes"),
    (dict(chunks=[8, 8, 9]), "does not decompress"), (dict(compressor=None), "instead of 1024"),
    (dict(dimension_separator="/../"), "dimension_separator")], ids=str)
def test_a_bad_array_is_named(store, change, cause):
    edit_json(write_version2(store) / "0/.zarray", lambda array: array.update(change))
    message = refusal("info", store)
    assert str(store) in message and cause in message


@pytest.mark.parametrize("text, cause", [
    ("", "not valid JSON"), ("[" * 100000, "nested"), (" " * 2**25, "at most"),
    ("{}", "no multiscales"), ("[1]", "no multiscales"), ('{"plate": {}}', "many images"),
    ('{"multiscales": [{"version": "0.6"}]}', "only 0.1 to 0.5")], ids=range(7))
def test_bad_attributes_are_named(store, text, cause):
    (write_version2(store) / ".zattrs").write_text(text)
    assert cause in refusal("info", store)


def test_a_level_must_lie_in_the_store_and_have_a_size(store):
    assert "No such file" in refusal("info", store)
    write_version2(store)
    assert "single Zarr array" in refusal("info", store / "0")
    write_json(store / ".zattrs", dict(multiscales=multiscales(scales=[[1, 0, 1]])))
    assert "zero or not finite" in refusal("info", store)
    edit_json(store / ".zattrs",
              lambda attributes: attributes["multiscales"][0]["datasets"][0].update(path="../x"))
    assert "within the store" in refusal("info", store)


def test_a_chunk_that_is_cut_or_a_broken_link_is_not_air(store):
    chunk = write_version2(store) / "0/1.0.2"
    chunk.write_bytes(chunk.read_bytes()[:-9])
    assert f"{chunk}: brick (2, 0, 1) of level 0 is damaged" in refusal("info", store)
    chunk.unlink()
    chunk.symlink_to("not fetched")
    assert f"{chunk}: cannot be opened" in refusal("info", store)
