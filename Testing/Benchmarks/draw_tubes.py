"""Measures tubes, in a pvpython of its own so that its peak memory is its own.

Usage: draw_tubes.py FILE RADIUS
Prints its figures as JSON on the last line.
"""

import json
import sys
import time

from paraview import simple

from frames import (camera_of, covered_share, fill_view, frame_seconds, make_view, moving_figures,
                    peak_bytes, render)


def main(path, radius):
    simple._DisableFirstRenderCameraReset()
    view = make_view(fxaa=0)
    before, start = peak_bytes(), time.perf_counter()
    reader = simple.TractogramReader(FileName=path)
    reader.UpdatePipeline()
    fill_view(view, reader.GetDataInformation().GetBounds())
    display = simple.Show(reader, view, Representation="Streamtubes", TubeRadius=float(radius),
                          TubeShadows=0, TubeAmbientOcclusion=0)
    render(view)
    figures = {"first": time.perf_counter() - start, "view": camera_of(view)}

    def seconds(frames):
        view.CameraPosition = figures["view"]["CameraPosition"]
        render(view)
        return frame_seconds(view, frames)

    figures.update(frame=seconds(9), added=peak_bytes() - before)
    view.CameraPosition = figures["view"]["CameraPosition"]
    figures["covered"] = covered_share(view)
    display.TubeBackend = "Shader"
    figures["shader"] = seconds(1)
    display.TubeBackend = "Automatic"
    display.TubeShadows = display.TubeAmbientOcclusion = view.UseFXAA = 1
    print(json.dumps({**figures, "default": seconds(3), **moving_figures(view)}))


main(*sys.argv[1:])
