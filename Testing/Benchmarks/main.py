"""Measures speed, memory, size and accuracy, each beside its peer."""

import argparse
import sys
import tempfile
from itertools import product
from pathlib import Path

import brain
import cluster
import fibers
import materials
import peers
import surfaces
import tensors
import tractograms
import volumes
from measuring import LINES, heading, in_paraview, say

OF_PHANTOMS = {**volumes.COMPARISONS, **surfaces.COMPARISONS, **materials.COMPARISONS,
               "cluster": cluster.compare}
WITH_A_FILE = [*fibers.COMPARISONS, "tensors", "brain"]
PARTS = [*WITH_A_FILE, *OF_PHANTOMS, "surface-accuracy"]


def parse_arguments():
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    parser.add_argument("file", nargs="?",
                        help="a tractogram, a NIfTI diffusion scan or a FreeSurfer subject, to "
                             "measure only that; by default, real fibers and the phantoms")
    parser.add_argument("--map", help="the subject's statistical map; by default, the phantom's")
    parser.add_argument("--only", choices=[*PARTS, "scale"], action="append",
                        help="scale takes 35 GB of disk, and runs only if it is named")
    parser.add_argument("--report", type=Path, help="by default, build/benchmark.md",
                        default=Path(__file__).resolve().parents[2] / "build/benchmark.md")
    arguments = parser.parse_args()
    if arguments.file and (others := {*(arguments.only or ())} - {*WITH_A_FILE}):
        parser.error(f"{min(others)} takes no file")
    return arguments


def parts_for(arguments):
    if arguments.only:
        return arguments.only
    if tensors.is_scan(arguments.file):
        return ["tensors"]
    if brain.surface_of(arguments.file):
        return ["brain"]
    return list(fibers.COMPARISONS) if arguments.file else PARTS


def describe_run(file):
    say("# Tomotract benchmark")
    heading("Measured", "With")
    for what, value in {**in_paraview("describe_machine.py"), **peers.descriptions()}.items():
        say(f"| {what} | {value} |")
    say(f"| Input | {Path(file).name if file else 'samples and phantoms'} |")


def start_part(name, subject=None):
    say()
    say(f"## `{name}`" + (f", {subject}" if subject else ""))
    if name != "surface-accuracy":
        heading("What", "Tomotract", "Peer", "Ratio")


def measure(arguments):
    parts = parts_for(arguments)
    describe_run(arguments.file)
    if names := [name for name in parts if name in fibers.COMPARISONS]:
        with tempfile.TemporaryDirectory() as folder:
            inputs = tractograms.prepare(arguments.file, Path(folder))
            for name, tractogram in product(names, inputs):
                start_part(name, tractogram.name)
                fibers.COMPARISONS[name](tractogram)
    others = {**OF_PHANTOMS, "scale": fibers.compare_scale,
              "tensors": lambda folder: tensors.compare(arguments.file, folder),
              "brain": lambda folder: brain.compare(arguments.file, arguments.map, folder),
              "surface-accuracy": lambda _: surfaces.compare_accuracy()}
    for name in filter(others.__contains__, parts):
        with tempfile.TemporaryDirectory() as folder:
            start_part(name)
            others[name](Path(folder))


def main():
    arguments = parse_arguments()
    try:
        measure(arguments)
    finally:
        # A run that fails on someone's driver is worth a report too.
        arguments.report.write_text("\n".join(LINES) + "\n")
        print(f"The report is in {arguments.report}", file=sys.stderr)


main()
