"""Small subjects, and writers for the files that nibabel reads but does not write."""

import base64
import struct
import zlib

import nibabel.freesurfer as fs
import numpy as np
from scipy.spatial import ConvexHull
from vtkmodules.util.numpy_support import vtk_to_numpy

from paraview_helpers import arrays_of, output_of

CONFORMED = np.array([[-1., 0, 0], [0, 0, 1], [0, -1, 0]])
NAMES = ["front", "top", "back"]
COLORS = np.array([[200, 10, 20], [30, 210, 40], [50, 60, 220]])


def ball(count=40, center=(0, 0, 0)):
    """Points and outward triangles."""
    points = np.random.default_rng(count).normal(size=(count, 3))
    points *= 30 / np.linalg.norm(points, axis=1, keepdims=True)
    triangles = ConvexHull(points).simplices.astype(np.int32)
    inward = np.linalg.det(points[triangles]) < 0
    triangles[inward] = triangles[inward, ::-1]
    return (points + center).astype(np.float32), triangles


def geometry(center=(0, 0, 0), directions=CONFORMED, voxel=(1, 1, 1)):
    return dict(head=[2, 0, 20], valid="1  # volume info valid", filename="a.mgz",
                volume=[200, 256, 180], voxelsize=voxel, xras=directions[:, 0],
                yras=directions[:, 1], zras=directions[:, 2], cras=center)


def write_annot(path, labels, names=NAMES, colors=COLORS):
    fs.write_annot(path, labels, np.c_[colors, np.zeros(len(names), int)], names)


def annot_bytes(labels, version, numbers=(0, 1, 2)):
    def text(value):
        return struct.pack(">i", len(value) + 1) + value.encode() + b"\0"

    codes = np.append(COLORS @ [1, 256, 65536], 0)[labels]
    data = np.r_[len(labels), np.c_[np.arange(len(labels)), codes].ravel(), 1].astype(">i4")
    table = struct.pack(">i", 3) + text("t") if version == 1 else (
        struct.pack(">ii", -2, max(numbers) + 1) + text("t") + struct.pack(">i", 3))
    for number, name, color in zip(numbers, NAMES, COLORS):
        table += b"" if version == 1 else struct.pack(">i", number)
        table += text(name) + struct.pack(">4i", *color, 0)
    return data.tobytes() + table


def write_gifti(path, arrays, encoding="GZipBase64Binary", order="Row", endian="Little",
                inside="", labels=""):
    """`arrays` has values by intent. `inside` goes into the array of points."""
    text, external = "", b"pad"
    for intent, values in arrays.items():
        flat = values.ravel("C" if order == "Row" else "F")
        raw = flat.astype(flat.dtype.newbyteorder("<" if endian == "Little" else ">")).tobytes()
        data = {"ASCII": " ".join(map(repr, flat.tolist())), "ExternalFileBinary": "",
                "Base64Binary": base64.b64encode(raw).decode(),
                "GZipBase64Binary": base64.b64encode(zlib.compress(raw)).decode()}[encoding]
        sizes = " ".join(f'Dim{axis}="{size}"' for axis, size in enumerate(values.shape))
        text += f"""<DataArray Intent="NIFTI_INTENT_{intent}" Dimensionality="{values.ndim}" {sizes}
 DataType="NIFTI_TYPE_{values.dtype.name.upper()}" ArrayIndexingOrder="{order}MajorOrder"
 Encoding="{encoding}" Endian="{endian}Endian" ExternalFileName="{path.name}.dat"
 ExternalFileOffset="{len(external)}">{inside if intent == "POINTSET" else ""}
<Data>{data}</Data></DataArray>"""
        external += raw
    if encoding == "ExternalFileBinary":
        path.with_name(path.name + ".dat").write_bytes(external)
    path.write_text(f"""<?xml version="1.0"?>
<GIFTI Version="1.0" NumberOfDataArrays="{len(arrays)}">
<LabelTable>{labels}</LabelTable>{text}</GIFTI>""")


def write_subject(folder):
    """Returns the path of lh.pial. The left has 40 vertices and the right 50."""
    (folder / "surf").mkdir()
    (folder / "label").mkdir()
    for side, count, x in (("lh", 40, -35), ("rh", 50, 35)):
        points, triangles = ball(count)
        for name, places in (("pial", points + [x, 0, 0]), ("white", 0.9 * points + [x, 0, 0]),
                             ("inflated", 1.2 * points)):
            fs.write_geometry(folder / f"surf/{side}.{name}", places, triangles, "made", geometry())
        fs.write_morph_data(folder / f"surf/{side}.curv", points[:, 0])
        fs.write_morph_data(folder / f"surf/{side}.sulc", points[:, 1])
        write_annot(folder / f"label/{side}.aparc.annot", np.arange(count) % 4 - 1)
        write_annot(folder / f"label/{side}.other.annot", np.arange(count) % 2,
                    [side[0].upper() + "_both", "only in " + side], COLORS[1:])
    return folder / "surf/lh.pial"


class Surface:
    """A copy of what a source gives."""

    def __init__(self, source):
        data = output_of(source)
        self.points = vtk_to_numpy(data.GetPoints().GetData()).astype(float)
        self.triangles = vtk_to_numpy(data.GetPolys().GetConnectivityArray()).reshape(-1, 3).copy()
        self.arrays = {key: value.copy() for key, value in arrays_of(data.GetPointData()).items()}
        names = data.GetFieldData().GetAbstractArray("ParcelNames")
        if names:
            self.names = [names.GetValue(index) for index in range(names.GetNumberOfValues())]
            self.colors = vtk_to_numpy(data.GetFieldData().GetArray("ParcelColors")).copy()

    def places(self, layer):
        return self.points + self.arrays["To" + layer]

    def area_vectors(self, points=None):
        a, b, c = (self.points if points is None else points)[self.triangles.T]
        return np.cross(b - a, c - a) / 2
