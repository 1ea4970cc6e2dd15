"""Measures moving a sphere over a tractogram, beside tckedit -include. Run it in pvpython.

Usage: select_fibers.py FILE.tck
Prints its figures as JSON on the last line. Times are medians, in seconds. Of the fibers that only
one side selects, "unexplained" counts those that neither the tolerance accounts for, nor that
tckedit tests only points.
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import nibabel
import numpy
from paraview import simple
from vtkmodules.util import numpy_support

RADIUS_MM = 10
TOLERANCE_MM = 0.02
MOVES = 31
MOVE_MM = numpy.array([1, 0.5, 0.25])
PEER_RUNS = 3


def seconds_of(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def move(selection, center):
    selection.Region.Center = center.tolist()
    selection.UpdatePipeline()


def selected_ids(selection):
    cells = selection.GetClientSideObject().GetOutputDataObject(0).GetCellData()
    return set(numpy_support.vtk_to_numpy(cells.GetArray("FiberId")).tolist())


def run_tckedit(path, center, output):
    sphere = ",".join(str(number) for number in [*center, RADIUS_MM])
    subprocess.run(["tckedit", "-quiet", "-force", "-include", sphere, path, output], check=True)


def fibers_of(path):
    return nibabel.streamlines.load(str(path), lazy_load=True).streamlines


def gaps(fiber, center):
    """How far outside the sphere the fiber's nearest point and its nearest segment are."""
    points = fiber - center
    steps = numpy.diff(points, axis=0, append=points[-1:])
    shares = -(points * steps).sum(1) / numpy.maximum((steps**2).sum(1), 1e-30)
    nearest = points + shares.clip(0, 1)[:, None] * steps
    return [numpy.linalg.norm(places, axis=1).min() - RADIUS_MM for places in (points, nearest)]


def compare(path, center, ours, peer_path):
    theirs = {hash(fiber.tobytes()) for fiber in fibers_of(peer_path)}
    figures = {"selected": len(ours), "tckedit_selected": 0, "differing": 0, "unexplained": 0}
    for index, fiber in enumerate(fibers_of(path)):
        is_theirs = hash(fiber.tobytes()) in theirs
        figures["tckedit_selected"] += is_theirs
        if is_theirs != (index in ours):
            of_points, of_segments = gaps(fiber, center)
            explained = of_points >= -TOLERANCE_MM and (is_theirs or of_segments <= TOLERANCE_MM)
            figures["differing"] += 1
            figures["unexplained"] += not explained
    return figures


def main(path):
    reader = simple.TractogramReader(FileName=path, Tolerance=TOLERANCE_MM)
    reader.UpdatePipeline()
    selection = simple.SelectFibers(Input=reader)
    selection.Region.Radius = RADIUS_MM
    center = numpy.round(list(selection.Region.Center))
    move(selection, center)
    if selection.GetDataInformation().GetNumberOfCells() == 0:
        # The phantom is hollow, and an empty sphere would measure nothing.
        fiber = next(fiber for fiber in fibers_of(path) if len(fiber) > 0)
        center = numpy.round(fiber[len(fiber) // 2].astype(float))
    times = [seconds_of(lambda: move(selection, center + (step - MOVES // 2) * MOVE_MM))
             for step in range(MOVES)]
    move(selection, center)
    figures = {"fibers": reader.GetDataInformation().GetNumberOfCells(),
               "move": statistics.median(times)}
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "included.tck"
        figures["tckedit"] = statistics.median(
            seconds_of(lambda: run_tckedit(path, center, output)) for _ in range(PEER_RUNS))
        figures.update(compare(path, center, selected_ids(selection), output))
    print(json.dumps(figures))


main(*sys.argv[1:])
