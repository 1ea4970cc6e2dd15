"""Reads and writes a .tck file as two arrays, without the plugin."""

import nibabel
import numpy


def read(path):
    """Its points, and where each fiber starts and the last ends."""
    fibers = nibabel.streamlines.load(str(path)).streamlines
    return fibers.get_data(), numpy.cumsum([0, *map(len, fibers)])


def write_copies(path, points, offsets, shifts):
    """All fibers once for each shift."""
    rows = numpy.insert(points.astype("<f4"), offsets[1:], numpy.nan, axis=0)
    header = f"mrtrix tracks\ndatatype: Float32LE\ncount: {(len(offsets) - 1) * len(shifts)}\n"
    with open(path, "wb") as file:
        file.write(f"{header}file: . 128\nEND\n".encode().ljust(128, b"\0"))
        for shift in shifts:
            (rows + numpy.float32(shift)).tofile(file)
        numpy.full(3, numpy.inf, "<f4").tofile(file)
