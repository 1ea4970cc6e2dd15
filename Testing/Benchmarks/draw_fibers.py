"""One measurement of drawing, in a pvpython of its own so that its peak memory is its own.

Usage: draw_fibers.py fiblets|variants|dissect FILE, bundles FILE..., or phantom OUT COUNT
Prints its figures as JSON on the last line.
"""

import json
import sys
import time

import numpy
from paraview import simple

from frames import (fill_view, frame_seconds, information, make_view, moving_figures, peak_bytes,
                    render)


def show(view, source):
    source.UpdatePipeline()
    fill_view(view, source.GetDataInformation().GetBounds())
    return simple.Show(source, view)


def points_of(source):
    return int(source.FieldData["TotalPoints"].GetRange()[0])


def measure_fiblets(view, path):
    before, start = peak_bytes(), time.perf_counter()
    reader = simple.TractogramReader(FileName=path)
    show(view, reader)
    render(view)
    return {"first": time.perf_counter() - start, "frame": frame_seconds(view, 15),
            **moving_figures(view), "points": points_of(reader), "added": peak_bytes() - before}


def measure_bundles(view, *paths):
    readers = [simple.TractogramReader(FileName=path) for path in paths]
    for reader in readers:
        simple.Show(reader, view)
    bounds = numpy.array([reader.GetDataInformation().GetBounds() for reader in readers])
    fill_view(view, numpy.column_stack([bounds.min(axis=0)[::2], bounds.max(axis=0)[1::2]]).ravel())
    render(view)
    return {"frame": frame_seconds(view, 15)}


def measure_variants(view, path):
    display = show(view, simple.TractogramReader(FileName=path))
    camera, figures = list(view.CameraPosition), {}

    def draws_with(backend):
        display.FiberBackend, view.CameraPosition = backend, camera
        render(view)
        return information(display, "FiberBackendInUse")

    usual = draws_with("Automatic")
    # On a software driver, the shaders' times say nothing.
    for backend in () if usual == "CPU" else ("CPU", "Compute Shader", "Mesh Shader"):
        if backend != usual and draws_with(backend) == backend:
            figures[f"by the {backend} back end"] = frame_seconds(view, 5)
    display.FiberAmbientOcclusion = view.UseFXAA = 0
    draws_with("Automatic")
    return {**figures, "without occlusion or anti-aliasing": frame_seconds(view, 15)}


def measure_dissection(view, path):
    reader = simple.TractogramReader(FileName=path)
    display = show(view, reader)
    bounds = reader.GetDataInformation().GetBounds()
    low, size = bounds[::2], [high - low for low, high in zip(bounds[::2], bounds[1::2])]
    camera = list(view.CameraPosition)

    def frames(count=10):
        view.CameraPosition = camera
        render(view)
        return frame_seconds(view, count)

    figures = {"frame": frames(), "points": points_of(reader)}
    display.FiberCut = "Slab"
    simple.SetProperties(display.FiberCut, Origin=view.CameraFocalPoint, Normal=[1, 0, 0],
                         Thickness=size[0] / 2)
    figures["slab_frame"] = frames()
    # The upper front quarter of the near half is cut away.
    display.FiberCut, display.FiberCutKeep = "Box", "Outside"
    simple.SetProperties(display.FiberCut, Position=[low[0], *view.CameraFocalPoint[1:]],
                         Length=[length / 2 for length in size])
    figures["box_frame"] = frames()

    start = time.perf_counter()
    simple.SelectSurfaceCells(Rectangle=[900, 400, 940, 440], View=view)
    render(view)
    picked = simple.ExtractSelectedFibers(Input=reader)
    picked.UpdatePipeline()
    figures["pick"] = time.perf_counter() - start
    figures["picked"] = picked.GetDataInformation().GetNumberOfCells()
    figures["peak"] = peak_bytes()
    return figures


def main(kind, *arguments):
    simple._DisableFirstRenderCameraReset()
    if kind == "phantom":
        simple.SaveData(arguments[0], simple.FiberPhantom(NumberOfFibers=int(arguments[1])))
        figures = {"peak": peak_bytes()}
    else:
        measure = {"fiblets": measure_fiblets, "bundles": measure_bundles,
                   "variants": measure_variants, "dissect": measure_dissection}[kind]
        figures = measure(make_view(), *arguments)
    print(json.dumps(figures))


main(*sys.argv[1:])
