"""Runs pytest on each module in a process of its own. Usage: run_modules.py LABEL MODULE...

Importing ParaView takes longer than many modules do, so that is done once, before they fork.
"""

import importlib
import os
import subprocess
import sys
import time

import pytest

SKIPPED = 77
OPTIONS = ["-q", "-rs", "-p", "no:cacheprovider"]


def run_module(label, path):
    # A child would lack the threads that newer versions of ParaView have started.
    if len(os.listdir("/proc/self/task")) > 1:
        driver = [f"{os.path.dirname(__file__)}/with-mesh-driver"] if label == "mesh" else []
        return subprocess.call([*driver, sys.executable, "-B", "-m", "pytest", *OPTIONS, path])
    if child := os.fork():
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    sys.exit(pytest.main([*OPTIONS, path]))


def main(label, *paths):
    if label in ("paraview", "render", "compute", "mesh") and len(paths) > 1:
        os.environ["OPENBLAS_NUM_THREADS"] = "1"
        importlib.import_module("paraview.simple")
    statuses = set()
    for path in paths:
        start = time.monotonic()
        statuses.add(status := run_module(label, path))
        print(f"{path}: status {status} after {time.monotonic() - start:.1f} s", flush=True)
    # PYTEST_ADDOPTS may choose the tests of a few modules.
    if "PYTEST_ADDOPTS" in os.environ and pytest.ExitCode.NO_TESTS_COLLECTED in statuses:
        statuses = statuses - {pytest.ExitCode.NO_TESTS_COLLECTED} or {SKIPPED}
    return 1 if statuses - {0, SKIPPED} else max(statuses)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
