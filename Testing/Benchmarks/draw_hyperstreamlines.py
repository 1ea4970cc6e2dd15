"""Times hyperstreamlines, and saves the same shapes as polygons. Run it in pvpython.

Usage: draw_hyperstreamlines.py FIBERS.vtp POLYGONS.vtp
Prints its figures as JSON on the last line.
"""

import json
import sys

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData

from frames import camera_of, fill_view, frame_seconds, make_view, moving_figures, render

SEGMENTS, SIDES = 226_000, 16


def source_of(points, arrays, kind, offsets, connectivity):
    data, cells = vtkPolyData(), vtkCellArray()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(points.astype(numpy.float32), deep=True))
    cells.SetData(*(numpy_to_vtk(ids.astype(numpy.int64), deep=True)
                    for ids in (offsets, connectivity)))
    getattr(data, "Set" + kind)(cells)
    for name, values in arrays.items():
        array = numpy_to_vtk(values, deep=True)
        array.SetName(name)
        data.GetPointData().AddArray(array)
    data.GetPointData().SetActiveNormals("Normals")
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    return source


def sample_of(path):
    """The points, tensors and offsets of random fibers that have SEGMENTS in all, or of all."""
    reader = simple.OpenDataFile(path)
    reader.UpdatePipeline()
    data = reader.GetClientSideObject().GetOutputDataObject(0)
    ends = vtk_to_numpy(data.GetLines().GetOffsetsArray())
    fibers, wanted = [], SEGMENTS
    for fiber in numpy.random.default_rng(1).permutation(len(ends) - 1):
        if wanted > 0:
            fibers.append(numpy.arange(ends[fiber], ends[fiber + 1])[:wanted + 1])
            wanted -= len(fibers[-1]) - 1
    chosen = numpy.concatenate(fibers)
    return (vtk_to_numpy(data.GetPoints().GetData())[chosen],
            vtk_to_numpy(data.GetPointData().GetArray("Tensors"))[chosen],
            numpy.cumsum([0, *map(len, fibers)]))


def polygons_of(points, tensors, offsets, scale):
    values, vectors = numpy.linalg.eigh(tensors[:, [[0, 3, 5], [3, 1, 4], [5, 4, 2]]])
    axes = vectors[:, :, 1::-1].swapaxes(1, 2).copy()
    # Eigenvectors have no sign, and a flip would pinch the mesh.
    flips = numpy.where((axes[1:] * axes[:-1]).sum(axis=2) < 0, -1, 1)
    axes[1:] *= numpy.cumprod(flips, axis=0)[..., None]
    radii = scale * numpy.maximum(values[:, 1::-1, None], 0.02 * numpy.median(values[:, 1]))
    angles = 2 * numpy.pi * numpy.arange(SIDES) / SIDES
    circle = numpy.column_stack([numpy.cos(angles), numpy.sin(angles)])
    normals = (circle @ (axes / radii)).reshape(-1, 3)
    normals /= numpy.linalg.norm(normals, axis=1, keepdims=True)
    colors = numpy.repeat(255 * abs(vectors[:, :, 2]), SIDES, axis=0).astype(numpy.uint8)

    rings = SIDES * numpy.delete(numpy.arange(len(points)), offsets[1:] - 1)
    side, following = numpy.arange(SIDES), numpy.roll(numpy.arange(SIDES), -1)
    quads = rings[:, None] + numpy.column_stack(
        [side, following, following + SIDES, side + SIDES]).ravel()
    return source_of((points[:, None] + circle @ (axes * radii)).reshape(-1, 3),
                     {"Normals": normals.astype(numpy.float32), "Colors": colors}, "Polys",
                     numpy.arange(0, quads.size + 1, 4), quads.ravel())


def main(path, polygons_path):
    simple._DisableFirstRenderCameraReset()
    view = make_view()
    points, tensors, offsets = sample_of(path)
    bounds = numpy.column_stack([points.min(axis=0), points.max(axis=0)]).ravel().tolist()

    def seconds(frames):
        fill_view(view, bounds)
        render(view)
        return frame_seconds(view, frames)

    lines = source_of(points, {"Tensors": tensors}, "Lines", offsets, numpy.arange(len(points)))
    display = simple.Show(lines, view, Representation="Hyperstreamlines")
    figures = {"segments": len(points) - len(offsets) + 1, "default": seconds(3),
               **moving_figures(view)}
    display.TubeShadows = display.TubeAmbientOcclusion = view.UseFXAA = 0
    figures["frame"] = seconds(9)
    display.UpdatePropertyInformation()
    polygons = polygons_of(points, tensors, offsets, display.GetProperty("TensorScaleInUse")[0])
    simple.SaveData(polygons_path, polygons, DataMode="Binary", CompressorType="None")
    fill_view(view, bounds)
    print(json.dumps({**figures, "view": camera_of(view)}))


main(*sys.argv[1:])
