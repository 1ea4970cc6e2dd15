"""Measures fitting tensors, tracking through them and drawing them, each beside its peer."""

import json
import re
import sys
from functools import partial
from pathlib import Path

import peers
from measuring import (best_seconds, in_paraview, report, report_cost, report_moving, report_speed,
                       run)

measure = partial(in_paraview, "track_tensors.py")


def is_scan(file):
    return str(file).lower().endswith((".nii", ".nii.gz"))


def gradients_of(scan):
    """In the order of MRtrix's -fslgrad."""
    stem = re.sub(r"(?i)\.nii(\.gz)?$", "", str(scan))
    paths = [Path(stem + extension) for extension in (".bvec", ".bval")]
    if not is_scan(scan) or not all(path.is_file() for path in (scan, *paths)):
        sys.exit(f"{scan}: this takes a NIfTI diffusion scan with its .bval and .bvec beside it")
    return paths


def compare_drawing(fibers):
    polygons = fibers.with_name("polygons.vtp")
    drawn = in_paraview("draw_hyperstreamlines.py", fibers, polygons)
    stock = peers.stock("scene", json.dumps({
        "view": {**drawn["view"], "UseFXAA": 0},
        "shown": {str(polygons): {"ColorBy": ["POINTS", "Colors"], "MapScalars": 0}}}))
    what = f"{drawn['segments']:,} hyperstreamline segments, one ray a pixel, no shadows"
    report_speed(f"Frame, {what}", drawn["frame"], f"16-sided polygons in {peers.stock_name()}",
                 stock["frame"])
    report_cost("Frame, with default settings", drawn["default"], "plain", drawn["frame"])
    report_moving("with default settings", drawn)


def compare(file, folder):
    scan = Path(file) if file else folder / "phantom.nii"
    if not file:
        measure("simulate", scan)
    gradients = gradients_of(scan)
    ours = measure("time", scan, *gradients, folder)
    common = ["-quiet", "-nthreads", ours["threads"], "-fslgrad", *gradients, scan]

    tensors = folder / "peer.nii"
    for what, options in ((f"Read, fit and save {ours['voxels']:,} tensors", []),
                          ("The same, with as few fits a voxel", ["-ols", "-iter", "1"])):
        peer = best_seconds(tensors, "dwi2tensor", *options, *common, tensors)
        report(what, f"{ours['fit']:.2f} s", " ".join(["dwi2tensor", *options, f"{peer:.2f} s"]),
               f"{peer / ours['fit']:.1f}× faster")

    fibers, limits = folder / "peer.tck", ours["limits"]
    peer = best_seconds(
        fibers, "tckgen", "-algorithm", "Tensor_Det", "-step", limits["StepLength"],
        "-angle", limits["MaximumAngle"], "-cutoff", limits["MinimumFA"],
        "-minlength", limits["MinimumLength"], "-maxlength", limits["MaximumLength"],
        "-seed_grid_per_voxel", folder / "seeds.nii", 1, "-select", 0, "-mask", folder / "mask.nii",
        *common, fibers)
    for key, what in (("saved", f"Read, fit, track from {ours['seeds']:,} seeds and SaveData"),
                      ("track", "The same, without saving")):
        report(what, f"{ours[key]:.2f} s", f"tckgen Tensor_Det {peer:.2f} s",
               f"{peer / ours[key]:.1f}× as fast")
    mean, count = map(float, run("tckstats", "-quiet", "-output", "mean", "-output", "count",
                                 fibers).split())
    peer_points = count * (mean / limits["StepLength"] + 1)
    rate, peer_rate = ours["points"] / ours["track"], peer_points / peer
    report("Its points a second", f"{rate / 1e6:.2f} M, of {ours['points'] / 1e6:.2f} M",
           f"{peer_rate / 1e6:.2f} M, of {peer_points / 1e6:.2f} M", f"{rate / peer_rate:.1f}×")
    compare_drawing(folder / "fibers.vtp")
