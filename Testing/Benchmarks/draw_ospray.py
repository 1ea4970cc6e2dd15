"""One measurement of OSPRay's scivis renderer, through its C interface, at one ray a pixel.

Usage: draw_ospray.py tubes FILE.tck RADIUS CAMERA | volume FILE.raw SIDE JSON
Prints its figures as JSON on the last line.
"""

import ctypes
import json
import statistics
import sys
import time

import numpy
from scipy.spatial.transform import Rotation

import tck_arrays

WIDTH, HEIGHT, FRAME_DEGREES = 1920, 1080, 1.14
# From OSPEnums.h.
DATA = 0x8000000 + 100
GEOMETRIC_MODEL, INSTANCE, LIGHT, TRANSFER_FUNCTION, VOLUMETRIC_MODEL = (
    DATA + offset for offset in (4, 8, 9, 13, 15))
USHORT, INT, UINT, FLOAT, VEC3F, VEC4F, BOX1F = 3500, 4000, 4500, 6000, 6002, 6003, 10000
OBJECT, RGBA8, COLOR, TASK_FINISHED, ROUND, LINEAR = 0x8000000, 1, 1, 100000, 0, 0

LIBRARY = ctypes.CDLL("libospray.so.3")
# OSPRay reads these arrays in place.
SHARED = []


def call(name, *arguments):
    function = getattr(LIBRARY, "osp" + name)
    function.restype = ctypes.c_void_p
    return ctypes.c_void_p(function(*(
        word.encode() if isinstance(word, str) else ctypes.c_int64(word) if isinstance(word, int)
        else word for word in arguments)))


def data_of(values, kind, counts=None):
    SHARED.append(values := numpy.ascontiguousarray(values))
    x, y, z = counts or (len(values), 1, 1)
    return call("NewSharedData", ctypes.c_void_p(values.ctypes.data), kind, x, 0, y, 0, z, 0,
                None, None)


def list_of(handle, kind):
    return data_of(numpy.array([handle.value], numpy.uint64), kind)


def commit(handle, **parameters):
    """Each is a handle, or a kind and its numbers."""
    for name, given in parameters.items():
        kind, numbers = given if isinstance(given, tuple) else (OBJECT, given.value)
        values = numpy.array(numbers, {OBJECT: "u8", INT: "i4", UINT: "u4"}.get(kind, "f4"))
        call("SetParam", handle, name, kind, ctypes.c_void_p(values.ctypes.data))
    call("Commit", handle)
    return handle


def time_frames(group, renderer, view, frames):
    """Also gives the share of the first picture that is covered, to compare with ours."""
    instance = commit(call("NewInstance", group))
    light = commit(call("NewLight", "distant" if view.get("lit") else "ambient"))
    world = commit(call("NewWorld"), instance=list_of(instance, INSTANCE),
                   light=list_of(light, LIGHT))
    camera, target = call("NewCamera", "perspective"), call("NewFrameBuffer", WIDTH, HEIGHT, RGBA8,
                                                            COLOR)
    focus, up = numpy.array(view["CameraFocalPoint"]), numpy.array(view["CameraViewUp"])
    times = []
    for frame in range(frames + 1):
        turn = Rotation.from_rotvec(up * numpy.radians(frame * FRAME_DEGREES))
        back = turn.apply(view["CameraPosition"] - focus)
        commit(camera, position=(VEC3F, focus + back), direction=(VEC3F, -back), up=(VEC3F, up),
               fovy=(FLOAT, view["CameraViewAngle"]), aspect=(FLOAT, WIDTH / HEIGHT))
        start = time.perf_counter()
        call("Wait", call("RenderFrame", target, renderer, camera, world), TASK_FINISHED)
        times.append(time.perf_counter() - start)
        if frame == 0:
            pixels = ctypes.string_at(call("MapFrameBuffer", target, COLOR), 4 * WIDTH * HEIGHT)
    opacities = numpy.frombuffer(pixels, numpy.uint8)[3::4]
    return {"frame": statistics.median(times[1:]), "covered": opacities.mean() / 255}


def measure_tubes(path, radius, view):
    points, offsets = tck_arrays.read(path)
    joints = numpy.column_stack([points, numpy.full(len(points), float(radius))]).astype("f4")
    starts = numpy.delete(numpy.arange(len(points), dtype="u4"), offsets[1:] - 1)
    curves = commit(call("NewGeometry", "curve"), index=data_of(starts, UINT), type=(UINT, ROUND),
                    basis=(UINT, LINEAR), **{"vertex.position_radius": data_of(joints, VEC4F)})
    model = commit(call("NewGeometricModel", curves), material=commit(call("NewMaterial", "obj")))
    group = commit(call("NewGroup"), geometry=list_of(model, GEOMETRIC_MODEL))
    return time_frames(group, commit(call("NewRenderer", "scivis")),
                       {**json.loads(view), "lit": True}, 9)


def measure_volume(path, side, text):
    """The scene has a view, and for each map, its extinction at even steps over a range."""
    scene, figures = json.loads(text), {}
    volume = commit(call("NewVolume", "structuredRegular"), gridOrigin=(VEC3F, scene["origin"]),
                    gridSpacing=(VEC3F, scene["spacing"]),
                    data=data_of(numpy.fromfile(path, "<u2"), USHORT, [int(side)] * 3))
    renderer = commit(call("NewRenderer", "scivis"), volumeSamplingRate=(FLOAT, 2))
    for name, extinctions in scene["maps"].items():
        greatest = max(extinctions)
        maps = commit(call("NewTransferFunction", "piecewiseLinear"), value=(BOX1F, scene["range"]),
                      color=data_of(numpy.array([[0.2] * 3, [1] * 3], "f4"), VEC3F),
                      opacity=data_of(numpy.array(extinctions, "f4") / greatest, FLOAT))
        model = commit(call("NewVolumetricModel", volume), transferFunction=maps,
                       densityScale=(FLOAT, greatest))
        group = commit(call("NewGroup"), volume=list_of(model, VOLUMETRIC_MODEL))
        figures[name] = time_frames(group, renderer, scene["view"], 3)
    return figures


if LIBRARY.ospInit(None, None) != 0:
    sys.exit("OSPRay does not start")
print(json.dumps({"tubes": measure_tubes, "volume": measure_volume}[sys.argv[1]](*sys.argv[2:])))
