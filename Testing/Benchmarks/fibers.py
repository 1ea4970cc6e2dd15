"""Measures opening, drawing and converting a tractogram, each beside its peer."""

import json
import shutil
import sys
from functools import partial

import nibabel
import numpy

import peers
import studies
from measuring import (best_seconds, in_paraview, peak_bytes_of, report, report_cost, report_moving,
                       report_speed, run)
from tractograms import MAIN_FIBERS, PHANTOM

# Stock ParaView takes about 75 bytes a point.
MAX_STOCK_POINTS = 100_000_000
BUNDLES = 40
TUBE_FIBERS, TUBE_RADIUS_MM = 20_000, 0.2
# The Tube filter takes about 3,000 bytes a point.
MAX_TUBE_POINTS = 1_500_000
ERROR_FIBERS = 20_000
HUGE_FIBERS = 3_000_000

draw = partial(in_paraview, "draw_fibers.py")


def main_count(fibers):
    return fibers.fibers_within(MAIN_FIBERS, MAX_STOCK_POINTS)


def compare_with_stock(path, count):
    ours, stock = draw("fiblets", path), peers.stock("lines", path)
    for key, what in (("frame", "Frame"), ("first", "First picture")):
        report_speed(f"{what}, {count:,} fibers", ours[key], peers.stock_name(), stock[key])
    report_moving(f"{count:,} fibers", ours)
    mine, theirs = (figures["added"] / ours["points"] for figures in (ours, stock))
    report(f"Memory above an empty view, {ours['points']:,} points", f"{mine:.1f} bytes a point",
           f"{peers.stock_name()} {theirs:.0f}", f"{theirs / mine:.1f}× less")
    return ours


def compare_drawing(fibers):
    count = main_count(fibers)
    ours = compare_with_stock(fibers.first(count), count)
    for what, seconds in draw("variants", fibers.first(count)).items():
        report_cost(f"Frame, {what}", seconds, "by default", ours["frame"])
    whole, parts = (draw("bundles", *paths)["frame"]
                    for paths in ([fibers.first(count)], fibers.bundles(count, BUNDLES)))
    report_cost(f"Frame, as {BUNDLES} bundles", parts, "as one", whole)


def compare_copies(fibers):
    """Only of long steps, since stock ParaView has no room for a million fibers of short ones."""
    count = main_count(fibers)
    points = fibers.points * count // fibers.fibers
    if 10 * points > MAX_STOCK_POINTS:
        return report("Left out: ten copies would not fit into the peer's memory", "", "", "")
    tenfold = compare_with_stock(fibers.copies(count, 10), 10 * count)
    if shutil.disk_usage(fibers.folder).free < 100 * 16 * points:
        return report("Left out: the disk has no room for a hundred copies", "", "", "")
    path = fibers.copies(count, 100)
    huge = draw("fiblets", path)
    path.unlink()
    report_cost(f"Frame, {100 * count:,} fibers", huge["frame"], "a tenth", tenfold["frame"])
    report_moving(f"{100 * count:,} fibers", huge)
    report(f"Memory above an empty view, {huge['points']:,} points",
           f"{huge['added'] / huge['points']:.1f} bytes a point", "", "")


def compare_storing(fibers):
    count = main_count(fibers)
    source = fibers.first(count)
    fbl, copy = fibers.folder / "out.fbl", fibers.folder / "copy.tck"
    ours = best_seconds(fbl, "tomotract", "convert", source, fbl)
    peer = best_seconds(copy, "tckedit", source, copy)
    report(".tck to .fbl", f"{ours:.2f} s", f"tckedit copy {peer:.2f} s", f"{ours / peer:.2f}×")
    sizes = fbl.stat().st_size, source.stat().st_size
    report("Size of the .fbl", f"{sizes[0] / 1e6:.1f} MB", f".tck {sizes[1] / 1e6:.1f} MB",
           f"{sizes[1] / sizes[0]:.2f}× smaller")
    # The phantom's points have been through the codec already, and come back almost unchanged.
    if fibers.name == PHANTOM:
        return

    source = fibers.first(min(count, ERROR_FIBERS))
    run("tomotract", "convert", source, fbl)
    run("tomotract", "convert", fbl, copy)
    before, after = (nibabel.streamlines.load(str(path)).streamlines.get_data()
                     for path in (source, copy))
    micrometers = 1000 * numpy.linalg.norm(before - after, axis=1)
    report("Error of the .fbl",
           f"mean {micrometers.mean(dtype=float):.1f} µm, most {micrometers.max():.1f} µm", "", "")


def compare_dissecting(fibers):
    count = main_count(fibers)
    moved = in_paraview("select_fibers.py", fibers.first(count))
    report("Moving a sphere", f"{moved['move']:.3f} s", f"tckedit {moved['tckedit']:.2f} s",
           f"{moved['tckedit'] / moved['move']:.0f}× faster")
    report("Fibers in the sphere", moved["selected"], f"tckedit {moved['tckedit_selected']}",
           f"{moved['differing']} differ, {moved['unexplained']} not at the border")
    ours = draw("dissect", fibers.first(count))
    for shape in ("slab", "box"):
        seconds = ours[f"{shape}_frame"]
        report(f"Frame with a {shape} cut", f"{seconds:.3f} s", f"{ours['frame']:.3f} s uncut",
               f"{seconds / ours['frame']:.2f}×")


def compare_tubes(fibers):
    count = fibers.fibers_within(TUBE_FIBERS, MAX_TUBE_POINTS)
    path = fibers.first(count)
    ours = in_paraview("draw_tubes.py", path, TUBE_RADIUS_MM)
    rays = peers.ospray("tubes", path, TUBE_RADIUS_MM, json.dumps(ours["view"]))
    what = f"{count:,} tubes, one ray a pixel, no shadows"
    report_speed(f"Frame, {what}", ours["frame"], "OSPRay", rays and rays["frame"])
    if rays:
        report("Share of the picture that they cover", f"{ours['covered']:.3f}",
               f"OSPRay {rays['covered']:.3f}", "")
    stock = peers.stock("tubes", path, TUBE_RADIUS_MM)
    for key, what in (("frame", "The same frame"), ("first", "First picture")):
        report_speed(what, ours[key], "Tube filter", stock[key])
    report("Added memory", f"{ours['added'] / 1e6:.0f} MB",
           f"Tube filter {stock['added'] / 1e6:.0f} MB",
           f"{stock['added'] / max(ours['added'], 1):.0f}× less")
    for key, what in (("shader", "by the shader"), ("default", "with default settings")):
        report_cost(f"Frame, {what}", ours[key], "plain", ours["frame"])
    report_moving("with default settings", ours)


COMPARISONS = {"study": studies.compare,
               "drawing": compare_drawing, "copies": compare_copies, "storing": compare_storing,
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
