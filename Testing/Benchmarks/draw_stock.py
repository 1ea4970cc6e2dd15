"""One measurement of stock ParaView, which needs no plugin. Its data is in memory beforehand.

Usage: draw_stock.py lines FILE.tck | tubes FILE.tck RADIUS | contour FILE.raw SIDE | scene JSON
Prints its figures as JSON on the last line.
"""

import json
import sys
import time

import numpy
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkImageData, vtkPolyData

import tck_arrays
from frames import fill_view, frame_seconds, make_view, peak_bytes, render


def source_of(data):
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    source.UpdatePipeline()
    return source


def lines_of(path):
    points, offsets = tck_arrays.read(path)
    data, cells = vtkPolyData(), vtkCellArray()
    data.SetPoints(vtkPoints())
    data.GetPoints().SetData(numpy_to_vtk(points))
    cells.SetData(*(numpy_to_vtk(ids.astype(numpy.int32), deep=True)
                    for ids in (offsets, numpy.arange(len(points)))))
    data.SetLines(cells)
    return source_of(data)


def measure_lines(path, radius=None):
    view = make_view(fxaa=0 if radius else 1)
    before = peak_bytes()
    lines = lines_of(path)
    fill_view(view, lines.GetDataInformation().GetBounds())
    start = time.perf_counter()
    shown = simple.Tube(Input=lines, Radius=float(radius), NumberofSides=8) if radius else lines
    simple.Show(shown, view)
    render(view)
    return {"first": time.perf_counter() - start, "frame": frame_seconds(view, 3),
            "added": peak_bytes() - before}


def measure_contour(path, side):
    image = vtkImageData()
    image.SetDimensions([int(side)] * 3)
    values = numpy_to_vtk(numpy.fromfile(path, "<u2"))
    values.SetName("Intensity")
    image.GetPointData().SetScalars(values)
    scan, times = source_of(image), []
    for _ in range(3):
        contour = simple.Contour(Input=scan, ContourBy=["POINTS", "Intensity"])
        contour.Isosurfaces = [sum(values.GetRange()) / 2]
        start = time.perf_counter()
        contour.UpdatePipeline()
        times.append(time.perf_counter() - start)
        simple.Delete(contour)
    return {"seconds": min(times)}


def measure_scene(text):
    """`view` has the view's properties, and `shown` those of a display for each file."""
    scene, view = json.loads(text), make_view()
    for path, properties in scene["shown"].items():
        display = simple.Show(simple.OpenDataFile(path), view)
        simple.ColorBy(display, properties.pop("ColorBy", ["POINTS", ""]))
        for name, value in properties.items():
            setattr(display, name, value)
    for name, value in scene["view"].items():
        setattr(view, name, value)
    render(view)
    return {"frame": frame_seconds(view, 3)}


simple._DisableFirstRenderCameraReset()
MEASURES = {"lines": measure_lines, "tubes": measure_lines, "contour": measure_contour,
            "scene": measure_scene}
print(json.dumps(MEASURES[sys.argv[1]](*sys.argv[2:])))
