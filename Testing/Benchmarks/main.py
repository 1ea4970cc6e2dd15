"""Measures speed, memory, size and accuracy, each beside its peer."""

import argparse
import tempfile
from pathlib import Path

import brain
import fibers
import surfaces
import tensors
import volumes
from measuring import heading

OF_SCANS = {**volumes.COMPARISONS, **surfaces.COMPARISONS}


def main():
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    parser.add_argument("file", nargs="?",
                        help="a tractogram, a NIfTI diffusion scan or a FreeSurfer subject, to "
                             "measure only that; by default, the phantoms")
    parser.add_argument("--map", help="the subject's statistical map; by default, the phantom's")
    parser.add_argument("--only",
                        choices=[*fibers.COMPARISONS, "scale", "tensors", "brain", *OF_SCANS,
                                 "surface-accuracy"],
                        help="scale takes 35 GB of disk, and runs only if it is named")
    arguments = parser.parse_args()
    if not arguments.only and tensors.is_scan(arguments.file):
        arguments.only = "tensors"
    if not arguments.only and brain.surface_of(arguments.file):
        arguments.only = "brain"
    if arguments.file and arguments.only not in (None, "tensors", "brain", *fibers.COMPARISONS):
        parser.error(f"{arguments.only} takes no file")
    if arguments.only != "surface-accuracy":
        heading("What", "Tomotract", "Peer", "Ratio")

    def in_folder(work):
        with tempfile.TemporaryDirectory() as name:
            work(Path(name))

    if names := [name for name in fibers.COMPARISONS if arguments.only in (None, name)]:
        in_folder(lambda folder: fibers.compare(arguments.file, folder, names))
    if arguments.only == "scale":
        in_folder(fibers.compare_scale)
    if arguments.only == "tensors" or not (arguments.only or arguments.file):
        in_folder(lambda folder: tensors.compare(arguments.file, folder))
    if arguments.only == "brain" or not (arguments.only or arguments.file):
        in_folder(lambda folder: brain.compare(arguments.file, arguments.map, folder))
    for name, compare in OF_SCANS.items():
        if arguments.only in (None, name) and not arguments.file:
            in_folder(compare)
    if arguments.only in (None, "surface-accuracy") and not arguments.file:
        surfaces.compare_accuracy()


main()
