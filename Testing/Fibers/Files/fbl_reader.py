"""A reader of .fbl that follows docs/formats.md and shares no code with ours."""

import ctypes
import ctypes.util
from pathlib import Path

import numpy as np

from reference_readers import Tractogram

F32 = np.float32
TYPES = ("i1", "u1", "<i2", "<u2", "<i4", "<u4", "<i8", "<u8", "<f4", "<f8")
ENTRY = np.dtype([("offset", "<u8"), ("size", "<u8"), ("fibers", "<u4"), ("points", "<u4"),
                  ("bounds", "<f4", (2, 3))])
SHAPE = np.dtype([("step", "<u2"), ("angle", "u1"), ("radius", "u1")])
TURN, DELTA8, DELTA16 = range(3)

xxh3 = ctypes.CDLL(ctypes.util.find_library("xxhash")).XXH3_64bits_withSeed
xxh3.argtypes = (ctypes.c_char_p, ctypes.c_size_t, ctypes.c_uint64)
xxh3.restype = ctypes.c_uint64


class Section:
    def __init__(self, file, offset, size):
        self.content = file[offset:offset + size - 8]
        self.position = 0
        checksum = int.from_bytes(file[offset + size - 8:offset + size], "little")
        assert xxh3(self.content, len(self.content), offset) == checksum

    def array(self, dtype, count):
        values = np.frombuffer(self.content, dtype, count, self.position)
        self.position += values.nbytes
        return values

    def integer(self, dtype="<u8"):
        return int(self.array(dtype, 1)[0])

    def list(self, read_item):
        return [read_item() for _ in range(self.integer())]

    def text(self):
        return self.array("u1", self.integer()).tobytes().decode()

    def layout(self):
        return self.text(), TYPES[self.integer("u1")], self.integer("<u4")

    def tuples(self, layout, count):
        _, dtype, components = layout
        return self.array(dtype, count * components).reshape(count, components)

    def group_value(self):
        layout = self.layout()
        return layout[0], self.tuples(layout, 1)[0]

    def group(self):
        return self.text(), self.array("<u8", self.integer()), dict(self.list(self.group_value))

    def end(self):
        assert self.position == len(self.content)


def chord_frame(start, end):
    chord = end - start
    squared = chord[0] * chord[0] + chord[1] * chord[1] + chord[2] * chord[2]
    if squared < F32(1e-30):
        return np.eye(3, dtype=F32)
    one = F32(1)
    x, y, z = chord * (one / np.sqrt(squared))
    sign = -one if chord[2] < F32(-1e-30) else one
    a = -one / (sign + z)
    b = x * y * a
    return np.array(
        [(one + sign * x * x * a, sign * b, -sign * x), (b, sign + y * y * a, -y), (x, y, z)])


def turn_offsets(codes, frame, step_length, angle):
    turns = codes[2:].astype(int)
    moves = np.vstack([codes[:2].view("i1"), np.column_stack([turns % 16 - 8, turns // 16 - 8])])
    s, t = np.cumsum(moves, axis=0).T.astype(F32) * F32((angle + 1) / 1024)
    k = F32(65536) / (s * s + t * t + F32(1))
    directions = np.rint([s * k, t * k, k - F32(32768)]).astype(int)
    x, y, z = np.cumsum(directions, axis=1).astype(F32)[:, :, None]
    e1, e2, e3 = frame * (step_length / F32(32768))
    return x * e1 + y * e2 + z * e3


def delta_offsets(planes, step_length):
    steps = planes[:3].view("i1").astype(int)
    if len(planes) == 6:
        steps = 256 * steps + planes[3:]
    return np.cumsum(steps, axis=1).T.astype(F32) * step_length


class FblFile:
    """Has the `tractogram`, and the `tolerance`, `properties` and `lengths` beside it."""

    def __init__(self, path):
        file = Path(path).read_bytes()
        trailer = Section(file, len(file) - 32, 32)
        assert trailer.array("u1", 8).tobytes() == b"FBL end\n"
        header_size, block_count = trailer.integer(), trailer.integer()
        size = 48 * block_count + 8
        entries = Section(file, len(file) - 32 - size, size).array(ENTRY, block_count)
        assert header_size + entries["size"].sum() + size + 32 == len(file)

        self.tractogram = Tractogram(counts=[], points=np.empty((0, 3)))
        self.lengths = []
        self._read_header(Section(file, 0, header_size))
        for entry in entries:
            self._read_block(Section(file, int(entry["offset"]), int(entry["size"])), entry)

    def _read_header(self, header):
        result = self.tractogram
        assert header.array("u1", 8).tobytes() == bytes.fromhex("89 46 42 4C 0D 0A 1A 0A")
        assert header.integer("<u4") == 1
        self.tolerance = header.array("<f4", 1)[0]
        self._origin = header.array("<f8", 3)
        if header.integer("u1"):
            result.voxel_to_world = header.array("<f8", 16).reshape(4, 4)
            result.dimensions = tuple(header.array("<u4", 3))
        self._fiber_layouts = header.list(header.layout)
        self._point_layouts = header.list(header.layout)
        self._append_arrays(header, 0, 0)
        for name, members, values in header.list(header.group):
            result.groups[name] = members
            if values:
                result.group_values[name] = values
        self.properties = header.list(lambda: (header.text(), header.text()))
        header.end()

    def _append_arrays(self, section, fibers, points):
        for layouts, arrays, count in ((self._fiber_layouts, self.tractogram.fiber_arrays, fibers),
                                       (self._point_layouts, self.tractogram.point_arrays, points)):
            for layout in layouts:
                values = section.tuples(layout, count)
                arrays[layout[0]] = np.vstack([arrays.get(layout[0], values[:0]), values])

    def _read_block(self, block, entry):
        fibers = int(entry["fibers"])
        anchor_count, fiblet_count = block.integer("<u4"), block.integer("<u4")
        self.lengths.extend(block.array("<f4", fibers))
        anchors = block.array("<f4", 3 * anchor_count).reshape(-1, 3)
        shapes = iter(block.array(SHAPE, fiblet_count).tolist())
        runs = [anchors[:0]]
        anchor = count = 0
        for kind in block.array("u1", fiblet_count + fibers).tolist():
            if kind == 0xC0:
                self.tractogram.counts.append(0)
                continue
            runs.append(anchors[anchor:anchor + 1])
            if kind == 0x00:
                self.tractogram.counts.append(count + 1)
                count = 0
            else:
                code, segments = divmod(kind, 64)
                count += segments
                shape = next(shapes)
                if segments > 1:
                    start, end = anchors[anchor:anchor + 2]
                    runs.append(self._decode(block, code, segments, shape, start, end))
            anchor += 1
        points = np.vstack(runs)
        assert points.dtype == F32 and len(points) == entry["points"]
        bounds = [points.min(axis=0, initial=np.inf), points.max(axis=0, initial=-np.inf)]
        np.testing.assert_array_equal(entry["bounds"], bounds)
        self.tractogram.points = np.vstack([self.tractogram.points, self._origin + points])
        self._append_arrays(block, fibers, len(points))
        block.end()

    def _decode(self, block, code, segments, shape, start, end):
        step, angle, radius = shape
        step_length = F32((1 + step % 2048 / 2048) * 2.0 ** (step // 2048 - 12)) * self.tolerance
        if code == TURN:
            codes = block.array("u1", segments)
            points = start + turn_offsets(codes, chord_frame(start, end), step_length, angle)
        else:
            count = {DELTA8: 3, DELTA16: 6}[code]
            planes = block.array("u1", count * (segments - 1)).reshape(count, -1)
            points = start + delta_offsets(planes, step_length)

        chord, offsets = end.astype(float) - start, points.astype(float) - start
        along = np.clip(offsets @ chord / (chord @ chord or 1), 0, 1)
        farthest = np.linalg.norm(offsets - along[:, None] * chord, axis=1).max()
        assert farthest <= (1 + radius % 8 / 8) * 2.0 ** (radius // 8) * self.tolerance
        return points
