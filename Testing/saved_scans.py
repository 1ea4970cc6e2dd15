"""Reads saved scans with nibabel, tifffile and NumPy. Values are indexed by x, y, z and volume."""

import re
from dataclasses import dataclass, field
from pathlib import Path

import nibabel
import numpy as np
import tifffile

ENDINGS = ["nii", "nii.gz", "nrrd", "mgz", "tif"]
TURN = nibabel.eulerangles.euler2mat(0.5, -0.3, 0.35)
AFFINES = {name: nibabel.affines.from_matvec(np.array(axes, float), [-7.5, 11, 3.3])
           for name, axes in {"plain": np.diag([0.7, 2, 3]), "flipped": np.diag([-1, 2, -3]),
                              "swapped": [[0, -2, 0], [1, 0, 0], [0, 0, 3]],
                              "permuted": [[0, 0, -3], [-1, 0, 0], [0, 2, 0]],
                              "oblique": TURN @ [[0, 2, 0], [1, 0, 0], [0, 0, 3]],
                              "sheared": [[1, 0, 0], [0, 2, 1.2], [0, 0, -3]]}.items()}


@dataclass
class Saved:
    values: np.ndarray
    affine: np.ndarray
    unit: str = None
    header: dict = field(default_factory=dict)


def vectors_in(text):
    return np.array([part.split(",") for part in re.findall(r"\((.*?)\)", text)], float)


def _read_nrrd(path):
    head, voxels = path.read_bytes().split(b"\n\n", 1)
    header = dict(re.split(":[ =]", line, maxsplit=1) for line in head.decode().split("\n")[1:])
    assert (header["encoding"], header["endian"]) == ("raw", "little")
    assert header.get("space", "right-anterior-superior") == "right-anterior-superior"
    dtype = {"float": "f4", "double": "f8"}.get(header["type"], header["type"])
    values = np.frombuffer(voxels, dtype).reshape(*map(int, header["sizes"].split()), order="F")
    affine = nibabel.affines.from_matvec(vectors_in(header["space directions"]).T,
                                         vectors_in(header["space origin"])[0])
    return Saved(values, affine, header.get("space units", '""').split('"')[1] or None, header)


def _read_tiff(path):
    with tifffile.TiffFile(path) as file:
        header, tags = file.imagej_metadata, file.pages[-1].tags
        values = file.asarray().reshape(-1, header["slices"], *file.pages[0].shape)
        np.testing.assert_array_equal([page.asarray() for page in file.pages],
                                      np.concatenate(values))
        spacing = [np.divide(*tags[name].value[::-1]) for name in ("XResolution", "YResolution")]
    spacing = np.array([*spacing, header["spacing"]])
    origin = -spacing * [header[f"{axis}origin"] for axis in "xyz"]
    return Saved(values.T if len(values) > 1 else values[0].T,
                 nibabel.affines.from_matvec(np.diag(spacing), origin), header.get("unit"), header)


def read_saved(path):
    path = Path(path)
    if path.suffix in (".nrrd", ".tif", ".tiff"):
        return (_read_nrrd if path.suffix == ".nrrd" else _read_tiff)(path)
    image = nibabel.load(path)
    unit = image.header.get_xyzt_units()[0] if ".nii" in path.name else "mm"
    return Saved(np.asarray(image.dataobj), image.affine,
                 {"micron": "um", "unknown": None}.get(unit, unit), image.header)


def assert_saved(saved, values, affine):
    """Every voxel has its value at its place in the world, in whatever order."""
    turn = nibabel.io_orientation(np.linalg.inv(saved.affine) @ affine)
    expected = affine @ nibabel.orientations.inv_ornt_aff(turn, values.shape[:3])
    np.testing.assert_allclose(saved.affine, expected, atol=1e-4)
    values = nibabel.apply_orientation(values, turn)
    assert saved.values.shape == values.shape
    np.testing.assert_array_equal(saved.values, values)


def write_nrrd(path, values, *lines, affine=AFFINES["plain"]):
    """`values` may have a fourth axis, which runs fastest in the file."""
    def spell(vector):
        return "({},{},{})".format(*map(float, vector))

    values = np.moveaxis(values, 3, 0) if values.ndim == 4 else values
    steps = ["none"] * (values.ndim - 3) + [spell(step) for step in affine[:3, :3].T]
    dtype = {"float32": "float", "float64": "double"}.get(values.dtype.name, values.dtype.name)
    if not any(line.startswith("space:") for line in lines):
        lines = ("space dimension: 3", *lines)
    header = ["NRRD0005", f"type: {dtype}", f"dimension: {values.ndim}", *lines,
              "sizes: " + " ".join(map(str, values.shape)), "space directions: " + " ".join(steps),
              f"space origin: {spell(affine[:3, 3])}", "endian: little", "encoding: raw", "\n"]
    path.write_bytes("\n".join(header).encode() + values.tobytes("F"))
    return path
