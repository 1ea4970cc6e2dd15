"""One measurement of tubes, in a pvpython of its own so that its peak memory is its own.

Usage: draw_tubes.py stock|plain|all FILE
Prints its figures as JSON on the last line.
"""

import json
import sys
import time

from paraview import simple

from frames import fill_view, frame_seconds, make_view, peak_bytes, render

RADIUS_MM = 0.2


def measure_stock(view, reader):
    polylines = simple.DecodeFibers(Input=reader)
    polylines.UpdatePipeline()
    before, start = peak_bytes(), time.perf_counter()
    simple.Show(simple.Tube(Input=polylines, Radius=RADIUS_MM, NumberofSides=8), view)
    render(view)
    first = time.perf_counter() - start
    return {"first": first, "frame": frame_seconds(view, 5), "added": peak_bytes() - before}


def measure_ours(view, reader, before, start, variants):
    display = simple.Show(reader, view)
    simple.SetProperties(display, Representation="Streamtubes", TubeRadius=RADIUS_MM,
                         TubeShadows=0, TubeAmbientOcclusion=0)
    render(view)
    figures = {"first": time.perf_counter() - start}
    camera = list(view.CameraPosition)
    figures["frame"] = frame_seconds(view, 15)
    figures["added"] = peak_bytes() - before
    for name, (properties, frames) in variants.items():
        view.CameraPosition = camera
        simple.SetProperties(display, **properties)
        render(view)
        figures[name] = frame_seconds(view, frames)
    return figures


def main(kind, path):
    simple._DisableFirstRenderCameraReset()
    view = make_view()
    before, start = peak_bytes(), time.perf_counter()
    reader = simple.TractogramReader(FileName=path)
    reader.UpdatePipeline()
    fill_view(view, reader.GetDataInformation().GetBounds())
    variants = {"shader": (dict(TubeBackend="Shader"), 3),
                "lit": (dict(TubeBackend="Automatic", TubeShadows=1, TubeAmbientOcclusion=1), 15),
                "curved": (dict(TubeShape="Curved"), 15)}
    print(json.dumps(measure_stock(view, reader) if kind == "stock" else
                     measure_ours(view, reader, before, start, variants if kind == "all" else {})))


main(*sys.argv[1:])
