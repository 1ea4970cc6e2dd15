"""Reads tractograms with nibabel, zipfile and NumPy, for tests to compare ours with."""

import json
import warnings
import zipfile
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

import nibabel
import numpy as np

INVALID_SAMPLES = ("no_header_end.tck", "no_header_end_eof.tck", "no_magic_number.tck")


@dataclass
class Tractogram:
    """Points are float64 in world space. An array has a row for each fiber or point."""

    counts: np.ndarray
    points: np.ndarray
    fiber_arrays: dict = field(default_factory=dict)
    point_arrays: dict = field(default_factory=dict)
    groups: dict = field(default_factory=dict)
    # By the group's name, and then by the value's.
    group_values: dict = field(default_factory=dict)
    voxel_to_world: np.ndarray = None
    dimensions: tuple = None

    def fibers(self):
        return np.split(self.points, np.cumsum(self.counts))[:-1]

    def lengths(self):
        steps = (np.linalg.norm(np.diff(fiber, axis=0), axis=1) for fiber in self.fibers())
        return np.array([fiber_steps.sum() for fiber_steps in steps])


def valid_tractograms(sample_data):
    """The paths of the sample tractograms that a reader must accept."""
    paths = (sample_data / "tracts").rglob("*.t[cr][kx]")
    return sorted(path for path in paths if path.name not in INVALID_SAMPLES)


def read_tractogram(path):
    """Reads a .tck, a .trk, a .trk.gz, or a .trx archive or folder."""
    path = Path(path)
    if path.is_dir() or path.suffix.lower() == ".trx":
        return _read_trx(path)
    return _read_with_nibabel(path)


def assert_same_fibers(actual, expected, tolerance=0.0):
    """Asserts equal counts, and that no point is farther than `tolerance` from its twin."""
    np.testing.assert_array_equal(actual.counts, expected.counts)
    error = np.linalg.norm(actual.points - expected.points, axis=1).max(initial=0)
    assert error <= tolerance, f"a point is off by {error}"


def assert_same_data(actual, expected):
    """Asserts equal arrays, groups and reference space. The types of arrays may differ."""
    for kind in ("fiber_arrays", "point_arrays", "groups", "group_values"):
        np.testing.assert_equal(getattr(actual, kind), getattr(expected, kind), err_msg=kind)
    if expected.voxel_to_world is not None:
        np.testing.assert_allclose(actual.voxel_to_world, expected.voxel_to_world, atol=1e-5)
        assert actual.dimensions == expected.dimensions


def _read_with_nibabel(path):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        file = nibabel.streamlines.load(str(path))
    data = file.tractogram
    result = Tractogram(
        counts=np.array([len(fiber) for fiber in data.streamlines], dtype=np.int64),
        points=data.streamlines.get_data().reshape(-1, 3).astype(np.float64),
        fiber_arrays=dict(data.data_per_streamline),
        point_arrays={name: values.get_data() for name, values in data.data_per_point.items()},
    )
    if isinstance(file, nibabel.streamlines.TrkFile):
        result.voxel_to_world = file.affine
        result.dimensions = tuple(file.header["dimensions"])
    return result


def _trx_entries(path):
    if path.is_dir():
        files = (file for file in path.rglob("*") if file.is_file())
        return {file.relative_to(path).as_posix(): file.read_bytes() for file in files}
    with zipfile.ZipFile(path) as archive:
        files = (entry for entry in archive.infolist() if not entry.is_dir())
        return {entry.filename: archive.read(entry) for entry in files}


def _read_trx(path):
    entries = _trx_entries(path)
    header = json.loads(entries.pop("header.json"))
    folders = {}
    for entry, content in entries.items():
        entry = PurePosixPath(entry)
        name, *components, kind = entry.name.split(".")
        if kind != "json":
            dtype = np.dtype("uint8" if kind == "bit" else kind).newbyteorder("<")
            values = np.frombuffer(content, dtype).reshape(-1, int(*components or [1]))
            folders.setdefault(entry.parent.parts, {})[name] = values
    geometry = folders.get((), {})
    points = geometry.get("positions", np.empty((0, 3)))
    starts = geometry.get("offsets", np.empty(0)).ravel()[:header["NB_STREAMLINES"]]
    return Tractogram(
        counts=np.diff(starts.astype(np.int64), append=len(points)),
        points=points.astype(np.float64),
        fiber_arrays=folders.get(("dps",), {}),
        point_arrays=folders.get(("dpv",), {}),
        groups={name: ids.ravel() for name, ids in folders.get(("groups",), {}).items()},
        group_values={
            folder[1]: {name: values.ravel() for name, values in arrays.items()}
            for folder, arrays in folders.items() if folder[:1] == ("dpg",)
        },
        voxel_to_world=np.array(header["VOXEL_TO_RASMM"], dtype=np.float64),
        dimensions=tuple(header["DIMENSIONS"]),
    )
