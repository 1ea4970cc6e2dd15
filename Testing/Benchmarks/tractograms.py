"""The tractograms that are measured: the user's, or real ones that MRtrix tracks from a scan."""

import json
import os
import sys
import tempfile
from pathlib import Path

import numpy

import tck_arrays
from measuring import in_paraview, run

MAIN_FIBERS = 100_000
PHANTOM = "phantom"
# MRtrix's default, with steps of half a voxel, and the steps of the paper on fiblets.
ALGORITHMS = {"iFOD2": [], "iFOD1": ["-step", 0.1]}
SAMPLES = Path(os.getenv("TOMOTRACT_SAMPLE_DATA", Path(__file__).parents[3] / "shared/data"))
CACHE = Path(os.getenv("XDG_CACHE_HOME", Path.home() / ".cache")) / "tomotract/tractograms"


class Tractogram:
    """Its subsets and copies are files in `folder`."""

    def __init__(self, name, path, folder):
        self.name, self.folder, self.whole = name, folder, Path(path)
        if self.whole.suffix != ".tck":
            self.whole = folder / "whole.tck"
            run("tomotract", "convert", path, self.whole)
        info = json.loads(run("tomotract", "info", "--json", self.whole))
        self.fibers, self.points = info["fibers"], info["points"]
        if self.points == 0:
            sys.exit(f"{path}: there are no fibers to measure")

    def fibers_within(self, most_fibers, most_points):
        return min(self.fibers, most_fibers, max(self.fibers * most_points // self.points, 1))

    def first(self, count):
        path = self.whole if count >= self.fibers else self.folder / f"{self.name}-{count}.tck"
        if not path.exists():
            run("tckedit", "-number", count, self.whole, path)
        return path

    def copies(self, count, times):
        """Its first fibers, each copy moved by up to 1 mm along each axis."""
        path = self.folder / "copies.tck"
        shifts = numpy.random.default_rng(1).uniform(-1, 1, (times, 3))
        tck_arrays.write_copies(path, *tck_arrays.read(self.first(count)), shifts)
        return path

    def bundles(self, count, parts):
        """Its first fibers, split into files by where their middles lie."""
        points, offsets = tck_arrays.read(self.first(count))
        middles = points[(offsets[:-1] + offsets[1:]) // 2 % len(points)]
        seeds = middles[numpy.linspace(0, count - 1, parts).astype(int)]
        nearest = numpy.linalg.norm(middles[:, None] - seeds, axis=2).argmin(axis=1)
        lengths, paths = numpy.diff(offsets), []
        for part in numpy.unique(nearest):
            paths.append(self.folder / f"bundle{part}.tck")
            tck_arrays.write_copies(paths[-1], points[numpy.repeat(nearest == part, lengths)],
                                    numpy.cumsum([0, *lengths[nearest == part]]), [0])
        return paths


def track(algorithm, count, path):
    print(f"Tracking with {algorithm}, which is done once and takes minutes", file=sys.stderr)
    scan = SAMPLES / "diffusion"
    mask = ["-mask", scan / "derived/dwi_mask.nii.gz"]
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as name:
        dwi, response, fod, fibers = (Path(name) / file
                                      for file in ("dwi.mif", "response.txt", "fod.mif", "out.tck"))
        run("mrconvert", scan / "dwi.nii.gz", "-fslgrad", scan / "dwi.bvec", scan / "dwi.bval", dwi)
        run("dwi2response", "tournier", dwi, response, "-lmax", 4, "-scratch", name, *mask)
        run("dwi2fod", "csd", dwi, response, fod, "-lmax", 6, *mask)
        run("tckgen", fod, fibers, "-algorithm", algorithm, *ALGORITHMS[algorithm], *mask,
            "-seed_image", mask[1], "-minlength", 30, "-select", count)
        fibers.rename(path)


def prepare(path, folder):
    if path:
        return [Tractogram(Path(path).name, path, folder)]
    if not (SAMPLES / "diffusion/dwi.nii.gz").exists():
        print("There is no sample scan to track, so a phantom stands in.", file=sys.stderr)
        in_paraview("draw_fibers.py", "phantom", folder / "phantom.tck", MAIN_FIBERS)
        return [Tractogram(PHANTOM, folder / "phantom.tck", folder)]
    for algorithm in ALGORITHMS:
        if not (CACHE / f"{algorithm}.tck").exists():
            track(algorithm, MAIN_FIBERS, CACHE / f"{algorithm}.tck")
    return [Tractogram(name, CACHE / f"{name}.tck", folder) for name in ALGORITHMS]
