"""Runs `tomotract` on volumes, and reads and writes Zarr without it."""

import json
import os
import subprocess
import tempfile
from pathlib import Path

import numcodecs
import numpy as np
import pytest
import zarr

HERE = Path(__file__).parent
ZARRITA = HERE.parents[2] / "Tools" / "zarrita"
TYPES = "int8 uint8 int16 uint16 int32 uint32 int64 uint64 float32 float64".split()
NOT_STORED = 2**64 - 1
# zarr-python 3 would write Zarr 3.
if hasattr(zarr, "config"):
    zarr.config.set({"default_zarr_format": 2})


def command(*arguments):
    return ["tomotract", *map(str, arguments)]


def attempt(*arguments, **options):
    return subprocess.run(command(*arguments), capture_output=True, text=True, timeout=60,
                          **options)


def succeed(*arguments):
    result = attempt(*arguments)
    assert result.returncode == 0, result.stderr
    return result.stdout


def refusal(*arguments, status=1, **options):
    result = attempt(*arguments, **options)
    assert (result.returncode, result.stdout) == (status, ""), result.stderr
    return result.stderr


def describe(path, *options):
    return json.loads(succeed("info", path, "--json", *options))


def noise(shape, dtype="uint16", seed=1):
    values = np.random.default_rng(seed).normal(50, 15, shape)
    return (values.clip(1, 120) * (1 if np.dtype(dtype).itemsize == 1 else 99)).astype(dtype)


def save_raw(values, folder):
    path = folder / "scan_{}x{}x{}_{}.raw".format(*values.shape[::-1], values.dtype.name)
    values.tofile(path)
    return path


def store_of(values, folder, *options, name="scan.ome.zarr"):
    succeed("convert", save_raw(values, folder), folder / name, *options)
    return folder / name


def metadata(node):
    return json.loads((node / "zarr.json").read_text())


def write_json(path, content):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(json.dumps(content))


def edit_json(path, change):
    content = json.loads(path.read_text())
    change(content)
    write_json(path, content)


def run_zarrita(jobs):
    if subprocess.run([ZARRITA, "present"]).returncode != 0:
        missing = "zarrita is missing. './run test' installs it."
        (pytest.fail if os.environ.get("CI") else pytest.skip)(missing)
    subprocess.run([ZARRITA, "run", HERE / "zarrita_jobs.mjs", json.dumps(jobs, default=str)],
                   check=True, timeout=60)


def read_with_zarrita(arrays):
    with tempfile.TemporaryDirectory() as folder:
        raws = [Path(folder, str(number)) for number in range(len(arrays))]
        run_zarrita([dict(array=array, raw=raw) for array, raw in zip(arrays, raws)])
        return [np.fromfile(raw, metadata(array)["data_type"]).reshape(metadata(array)["shape"])
                for array, raw in zip(arrays, raws)]


def crc_of_byte(crc):
    for _ in range(8):
        crc = crc >> 1 ^ 0x82F63B78 * (crc & 1)
    return crc


CRC_TABLE = [crc_of_byte(byte) for byte in range(256)]


def with_crc32c(content):
    crc = 0xFFFFFFFF
    for byte in content:
        crc = crc >> 8 ^ CRC_TABLE[(crc ^ byte) & 0xFF]
    return content + (crc ^ 0xFFFFFFFF).to_bytes(4, "little")


def pieces(values, shape):
    """The index and the view of each piece of that shape, in C order."""
    for index in np.ndindex(*-(-np.array(values.shape) // shape)):
        first = np.multiply(index, shape)
        yield index, values[tuple(map(slice, first, first + shape))]


def chunk_shape(holder):
    return holder["configuration"]["chunk_shape"]


def stored_bricks(array, shard):
    """The bytes of each brick in a shard of ours, or None, and those of its index."""
    content = (array / "c").joinpath(*map(str, shard)).read_bytes()
    layout = metadata(array)
    count = np.prod(np.array(chunk_shape(layout["chunk_grid"])) // chunk_shape(layout["codecs"][0]))
    index = content[-16 * count - 4:]
    return [None if start == NOT_STORED else content[start:start + size]
            for start, size in np.frombuffer(index[:-4], "<u8").reshape(-1, 2).tolist()], index


def read_level(array):
    """Reads a level of ours as docs/ome-zarr.md says, which is quicker than starting zarrita."""
    layout = metadata(array)
    shard_shape, brick_shape = chunk_shape(layout["chunk_grid"]), chunk_shape(layout["codecs"][0])
    shard_counts = -(-np.array(layout["shape"]) // shard_shape)
    padded = np.zeros(shard_counts * shard_shape, layout["data_type"])
    for index, shard in pieces(padded, shard_shape):
        if (array / "c").joinpath(*map(str, index)).exists():
            bricks, _ = stored_bricks(array, index)
            for (_, brick), stored in zip(pieces(shard, brick_shape), bricks):
                if stored:
                    brick.flat = np.frombuffer(numcodecs.Blosc().decode(stored[:-4]), padded.dtype)
    return padded[tuple(map(slice, layout["shape"]))]


def as_tomotract_reads(store, *options):
    copy = store.with_name("copy.ome.zarr")
    succeed("convert", store, copy, "--brick-size", 16, *options)
    return read_level(copy / "0")


def multiscales(axes="zyx", scales=None, **more):
    kinds = dict(t="time", c="channel")
    if isinstance(axes, str):
        axes = [dict(name=name, type=kinds.get(name, "space")) for name in axes]
    datasets = [dict(path=str(level), coordinateTransformations=[dict(type="scale", scale=scale)])
                for level, scale in enumerate(scales or [[1] * len(axes)])]
    return [dict(axes=axes, datasets=datasets, **more)]


def write_group3(store, **ome):
    write_json(store / "zarr.json", dict(zarr_format=3, node_type="group",
                                         attributes=dict(ome=dict(version="0.5", **ome))))
