"""Times the filters of a study on open fibers, inside pvpython. It prints JSON."""

import json
import statistics
import sys
import time
from pathlib import Path

import numpy
from paraview import simple

import frames


def seconds_of(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def opened(path):
    source = simple.OpenDataFile(str(path))
    source.UpdatePipeline()
    return source


def main(path, some, folder):
    fibers, figures = opened(path), {}
    Path("/proc/self/clear_refs").write_text("5")
    before = frames.peak_bytes()
    figures["clusters"] = seconds_of(simple.ClusterFibers(Input=fibers).UpdatePipeline)
    figures["cluster bytes"] = frames.peak_bytes() - before
    figures["some clusters"] = seconds_of(simple.ClusterFibers(Input=opened(some)).UpdatePipeline)
    figures["warp"] = seconds_of(simple.ApplyTransform(
        Input=fibers, TransformFile=str(folder / "1InverseWarp.nii"), Invert=1).UpdatePipeline)
    connectome = simple.Connectome(Input=fibers, Parcellation=opened(folder / "atlas.nii"))
    figures["connectome"] = seconds_of(connectome.UpdatePipeline)
    cells = connectome.GetClientSideObject().GetOutputDataObject(0).GetCellData()
    ends = numpy.stack([numpy.asarray(cells.GetArray(name))
                        for name in ("StartLabel", "EndLabel")], axis=1)
    numpy.save(folder / "ends.npy", ends)
    view = frames.make_view()
    simple.Show(connectome, view)
    frames.fill_view(view, fibers.GetDataInformation().GetBounds())
    figures["frame"] = frames.frame_seconds(view, 5)
    times = []
    for connectome.Connection in ends[ends.all(axis=1)][:9].tolist():
        times.append(seconds_of(lambda: frames.render(view)))
    print(json.dumps({**figures, "connection": statistics.median(times)}))


main(*map(Path, sys.argv[1:]))
