"""Measures opening, drawing and converting a tractogram, each beside its peer."""

import json
import shutil
import sys
from functools import partial
from pathlib import Path

import nibabel
import numpy

from measuring import best_seconds, in_paraview, peak_bytes_of, report, run

MAIN_FIBERS = 100_000
# Stock ParaView takes about 75 bytes a point.
MAX_STOCK_POINTS = 100_000_000
TUBE_FIBERS = 20_000
# The Tube filter takes about 3,000 bytes a point.
MAX_TUBE_POINTS = 1_500_000
ERROR_FIBERS = 20_000
HUGE_FIBERS = 3_000_000
PHANTOM_FILE = "phantom.tck"

draw = partial(in_paraview, "draw_fibers.py")


class Subsets:
    """The first fibers of a tractogram, as files."""

    def __init__(self, path, folder):
        self.folder = folder
        self.whole = Path(path)
        if self.whole.suffix != ".tck":
            self.whole = folder / "whole.tck"
            run("tomotract", "convert", path, self.whole)
        info = json.loads(run("tomotract", "info", "--json", self.whole))
        self.fibers, self.points = info["fibers"], info["points"]

    def first(self, count):
        path = self.whole if count >= self.fibers else self.folder / f"first{count}.tck"
        if not path.exists():
            run("tckedit", "-number", count, self.whole, path)
        return path


def compare_drawing(subsets, count):
    empty = draw("empty", subsets.whole)
    ours = {}
    for fibers in (count, max(count // 5, 1)):
        ours[fibers] = draw("fiblets", subsets.first(fibers))
        stock = draw("stock", subsets.first(fibers))
        for key, what in (("frame", "Frame"), ("first", "First picture")):
            report(f"{what}, {fibers:,} fibers", f"{ours[fibers][key]:.3f} s",
                   f"stock {stock[key]:.2f} s", f"{stock[key] / ours[fibers][key]:.1f}× faster")
        if fibers == count:
            above = [(run["peak"] - empty["peak"]) / ours[count]["points"]
                     for run in (ours[count], stock)]
            report("Peak memory above an empty view", f"{above[0]:.2f} bytes a point",
                   f"stock {above[1]:.0f}", f"{above[1] / above[0]:.0f}× less")

    main = ours[count]
    report("Frame with ambient occlusion", f"{main['occluded_frame']:.3f} s",
           f"{main['frame']:.3f} s without", f"{main['occluded_frame'] / main['frame']:.2f}×")
    report("Anti-aliased frame, with ambient occlusion", f"{main['smooth_frame']:.3f} s",
           f"{main['occluded_frame']:.3f} s without",
           f"{main['smooth_frame'] / main['occluded_frame']:.2f}×")
    for backend, seconds in draw("backends", subsets.first(count)).items():
        report(f"Frame by the {backend} back end", f"{seconds:.3f} s",
               f"{main['frame']:.3f} s by default", f"{seconds / main['frame']:.2f}×")
    most = min(subsets.fibers, 2 * MAIN_FIBERS)
    tenth = max(most // 10, 1)
    many, few = ((ours.get(n) or draw("fiblets", subsets.first(n)))["frame"] for n in (most, tenth))
    report(f"Frame, {most:,} fibers", f"{many:.3f} s", f"{few:.3f} s for {tenth:,}",
           f"{many / few:.2f}×")
    report(f"Empty frame ({main['backend']} back end above)", f"{empty['frame']:.3f} s", "", "")


def compare_storing(subsets, count):
    source = subsets.first(count)
    fbl, copy = subsets.folder / "out.fbl", subsets.folder / "copy.tck"
    ours = best_seconds(fbl, "tomotract", "convert", source, fbl)
    peer = best_seconds(copy, "tckedit", source, copy)
    report(".tck to .fbl", f"{ours:.2f} s", f"tckedit copy {peer:.2f} s", f"{ours / peer:.2f}×")
    sizes = fbl.stat().st_size, source.stat().st_size
    report("Size of the .fbl", f"{sizes[0] / 1e6:.1f} MB", f".tck {sizes[1] / 1e6:.1f} MB",
           f"{sizes[1] / sizes[0]:.2f}× smaller")
    # The phantom's points have been through the codec already, and come back almost unchanged.
    if subsets.whole == subsets.folder / PHANTOM_FILE:
        return

    source = subsets.first(min(count, ERROR_FIBERS))
    run("tomotract", "convert", source, fbl)
    run("tomotract", "convert", fbl, copy)
    before, after = (nibabel.streamlines.load(str(path)).streamlines.get_data()
                     for path in (source, copy))
    micrometers = 1000 * numpy.linalg.norm(before - after, axis=1)
    report("Error of the .fbl",
           f"mean {micrometers.mean(dtype=float):.1f} µm, most {micrometers.max():.1f} µm", "", "")


def compare_dissecting(subsets, count):
    moved = in_paraview("select_fibers.py", subsets.first(count))
    report("Moving a sphere", f"{moved['move']:.3f} s", f"tckedit {moved['tckedit']:.2f} s",
           f"{moved['tckedit'] / moved['move']:.0f}× faster")
    report("Fibers in the sphere", moved["selected"], f"tckedit {moved['tckedit_selected']}",
           f"{moved['differing']} differ, {moved['unexplained']} not at the border")
    ours = draw("dissect", subsets.first(count))
    for shape in ("slab", "box"):
        seconds = ours[f"{shape}_frame"]
        report(f"Frame with a {shape} cut", f"{seconds:.3f} s", f"{ours['frame']:.3f} s uncut",
               f"{seconds / ours['frame']:.2f}×")


def compare_tubes(subsets, _):
    count = min(subsets.fibers, TUBE_FIBERS,
                max(subsets.fibers * MAX_TUBE_POINTS // subsets.points, 1))
    ours, stock = (in_paraview("draw_tubes.py", kind, subsets.first(count))
                   for kind in ("all", "stock"))
    for key, what in (("frame", "Frame"), ("first", "First picture")):
        report(f"{what}, {count:,} tubes", f"{ours[key]:.3f} s", f"Tube filter {stock[key]:.2f} s",
               f"{stock[key] / ours[key]:.1f}× faster")
    report("Added memory", f"{ours['added'] / 1e6:.0f} MB",
           f"Tube filter {stock['added'] / 1e6:.0f} MB",
           f"{stock['added'] / max(ours['added'], 1):.0f}× less")
    for key, what in (("lit", "with shadows and occlusion"), ("curved", "the same, curved"),
                      ("shader", "by the shader")):
        report(f"Frame, {what}", f"{ours[key]:.3f} s", f"{ours['frame']:.3f} s plain",
               f"{ours[key] / ours['frame']:.2f}×")
    few = count if subsets.fibers >= 10 * count else max(count // 10, 1)
    small, large = (in_paraview("draw_tubes.py", "plain", subsets.first(fibers))["frame"]
                    for fibers in (few, 10 * few))
    report(f"Frame, {10 * few:,} tubes", f"{large:.3f} s", f"{small:.3f} s for {few:,}",
           f"{large / small:.2f}×")


COMPARISONS = {"drawing": compare_drawing, "storing": compare_storing,
               "dissecting": compare_dissecting, "tubes": compare_tubes}


def compare_scale(folder):
    fbl, tck = folder / "huge.fbl", folder / "huge.tck"
    draw("phantom", fbl, MAIN_FIBERS)
    small = draw("dissect", fbl)
    peaks = {"made and saved": draw("phantom", fbl, HUGE_FIBERS)["peak"]}
    huge = draw("dissect", fbl)
    peaks[f"opened, cut, and {huge['picked']} picked"] = huge["peak"]
    report(f"Frame, {HUGE_FIBERS:,} phantom fibers, {huge['points'] / 1e9:.2f} billion points",
           f"{huge['frame']:.3f} s", f"{small['frame']:.3f} s for {MAIN_FIBERS:,}",
           f"{huge['frame'] / small['frame']:.2f}×")
    if shutil.disk_usage(folder).free > 16 * huge["points"]:
        for source, target in ((fbl, tck), (tck, fbl)):
            peaks[f"converted to {target.suffix}"] = peak_bytes_of(
                folder, "tomotract", "convert", source, target)
    else:
        print("The disk has no room to convert them to .tck.", file=sys.stderr)
    for what, peak in peaks.items():
        report(f"Peak memory, {what}", f"{peak / 1e9:.2f} GB", "", "")


def prepare(path, folder):
    if not path:
        path = folder / PHANTOM_FILE
        draw("phantom", path, 2 * MAIN_FIBERS)
    subsets = Subsets(path, folder)
    if subsets.points == 0:
        sys.exit(f"{path}: there are no fibers to measure")
    count = min(subsets.fibers, MAIN_FIBERS,
                max(subsets.fibers * MAX_STOCK_POINTS // subsets.points, 1))
    return subsets, count
