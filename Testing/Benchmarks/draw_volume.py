"""One measurement of a volume, in a pvpython of its own so that its peak memory is its own.

Usage: draw_volume.py phantom OUT.raw SIDE | frames STORE | explore STORE CACHE_MIB
       | planes STORE
Prints its figures as JSON on the last line.
"""

import json
import sys
import time

import numpy
from paraview import simple
from vtkmodules.util import numpy_support

import tomotract
from frames import (camera_of, covered_share, frame_seconds, information, look_at, make_view,
                    moving_figures, peak_bytes, render)

SLAB_SLICES = 32
STEPS = 21
VALUES = numpy.linspace(0, 65535, 1024)
# Values and opacities. The phantom's air is 5,000 and its material 40,000. Nothing can be skipped
# in the last, and no ray ends early.
OPACITIES = {"opaque": [(17500, 0), (27000, 1)], "translucent": [(15000, 0), (40000, 0.02)],
             "all fog": [(0, 0), (42000, 0.005)]}


def write_phantom(path, side):
    side = int(side)
    phantom = simple.CTPhantom(Dimensions=[side] * 3, Orientation=[10, 15, 20], NumberOfPores=40)
    source = phantom.GetClientSideObject()
    with open(path, "wb") as file:
        for first in range(0, side, SLAB_SLICES):
            last = min(first + SLAB_SLICES, side) - 1
            source.UpdateExtent([0, side - 1, 0, side - 1, first, last])
            numpy_support.vtk_to_numpy(
                source.GetOutputDataObject(0).GetPointData().GetScalars()).tofile(file)
    return {}


def measure_frames(store):
    """Unlit, with two samples a voxel as by default. It describes each scene for the peer."""
    view, octree = make_view(), simple.OctreeReader(FileName=store)
    display = simple.Show(octree, view)

    def seconds(frames):
        look_at(view, octree)
        render(view)
        return frame_seconds(view, frames)

    figures = {"lit": seconds(5), **moving_figures(view), "maps": {}}
    display.Shade = 0
    look_at(view, octree)
    bounds = numpy.reshape(octree.GetDataInformation().GetBounds(), (3, 2))
    side = round(octree.GetDataInformation().GetNumberOfPoints() ** (1 / 3))
    scene = {"view": camera_of(view), "origin": bounds[:, 0].tolist(), "maps": {},
             "spacing": (numpy.ptp(bounds, axis=1) / (side - 1)).tolist(),
             "range": VALUES[[0, -1]].tolist()}
    for name, points in OPACITIES.items():
        display.ScalarOpacityFunction.Points = [n for point in points for n in (*point, 0.5, 0)]
        clear = numpy.maximum(1 - numpy.interp(VALUES, *zip(*points)), 1e-4)
        scene["maps"][name] = (-numpy.log(clear) / display.ScalarOpacityUnitDistance).tolist()
        look_at(view, octree)
        figures["maps"][name] = {"covered": covered_share(view), "still": seconds(3),
                                 **moving_figures(view)}
    return {**figures, "scene": scene}


def measure_exploring(store, cache_size):
    view = make_view()
    start = time.perf_counter()
    octree = simple.OctreeReader(FileName=store)
    look_at(view, octree)
    display = simple.Show(octree, view, CacheSize=int(cache_size))
    render(view)
    figures = {"first": time.perf_counter() - start,
               "first_level": information(display, "FinestLevelShown"),
               "frame": frame_seconds(view, 9)}
    for _ in range(6):
        view.GetActiveCamera().Azimuth(60)
        render(view)
    view.CameraViewAngle /= 20
    start = time.perf_counter()
    render(view)
    return {**figures, "zoomed": time.perf_counter() - start, "peak": peak_bytes(),
            "zoomed_level": information(display, "CoarsestLevelShown")}


def measure_planes(store):
    """Three planes of 1920 x 1080 pixels together, by default. A step moves all three."""
    octree = simple.OctreeReader(FileName=store)
    planes = tomotract.three_planes([octree])
    views = [planes.views[name] for name in ("axial", "coronal", "sagittal")]
    for view in views:
        view.ViewSize = [640, 1080]
    simple.Hide(octree, planes.views["3d"])
    empty = make_view()
    first, voxel = numpy.array(planes.position), planes.display(octree).GetProperty("VoxelSteps")[3]

    def seconds():
        times = []
        for step in range(STEPS):
            start = time.perf_counter()
            planes.position = first + step * voxel
            for view in views:
                render(view)
            times.append(time.perf_counter() - start)
        return times

    before = peak_bytes()
    return {"first": seconds()[0], "step": numpy.median(seconds()), "added": peak_bytes() - before,
            "empty": frame_seconds(empty, STEPS)}


simple._DisableFirstRenderCameraReset()
MEASURES = {"phantom": write_phantom, "frames": measure_frames, "explore": measure_exploring,
            "planes": measure_planes}
print(json.dumps(MEASURES[sys.argv[1]](*sys.argv[2:])))
