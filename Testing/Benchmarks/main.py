"""Measures speed, memory and size, each beside its peer."""

import argparse
import tempfile
from pathlib import Path

import fibers
import volumes
from measuring import report


def main():
    parser = argparse.ArgumentParser(prog="./run bench", description=__doc__)
    parser.add_argument("file", nargs="?",
                        help="a tractogram, to measure only that; by default, the phantoms")
    parser.add_argument("--only", choices=[*fibers.COMPARISONS, "scale", *volumes.COMPARISONS],
                        help="scale takes 35 GB of disk, and runs only if it is named")
    arguments = parser.parse_args()
    if arguments.file and arguments.only not in (None, *fibers.COMPARISONS):
        parser.error(f"{arguments.only} takes no file")
    report("What", "Tomotract", "Peer", "Ratio")
    report(*["---"] * 4)

    def in_folder(work):
        with tempfile.TemporaryDirectory() as name:
            work(Path(name))

    if names := [name for name in fibers.COMPARISONS if arguments.only in (None, name)]:
        in_folder(lambda folder: fibers.compare(arguments.file, folder, names))
    if arguments.only == "scale":
        in_folder(fibers.compare_scale)
    for name, compare in volumes.COMPARISONS.items():
        if arguments.only in (None, name) and not arguments.file:
            in_folder(compare)


main()
