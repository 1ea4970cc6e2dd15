"""Runs the programs that are measured, and prints the report, which LINES keeps."""

import json
import subprocess
import sys
import time
from pathlib import Path

LINES = []


def run(*command):
    result = subprocess.run([str(word) for word in command], capture_output=True, text=True)
    if result.returncode != 0:
        sys.exit(f"{command[0]} failed:\n{result.stderr}")
    return result.stdout


def in_paraview(script, *arguments):
    print("Measuring", *arguments, file=sys.stderr)
    # Otherwise the system writes out the last step's files during this one.
    run("sync")
    output = run("pvpython", "-B", Path(__file__).with_name(script), *arguments)
    return json.loads(output.splitlines()[-1])


def best_seconds(output, *command):
    times = []
    for _ in range(3):
        run("rm", "-rf", "--", output)
        run("sync")
        start = time.perf_counter()
        run(*command)
        times.append(time.perf_counter() - start)
    return min(times)


def say(line=""):
    print(line, flush=True)
    LINES.append(line)


def report(*cells):
    say(f"| {' | '.join(map(str, cells))} |")


def heading(*columns):
    say()
    report(*columns)
    report(*["---"] * len(columns))


def peak_bytes_of(folder, *command):
    run("time", "-f", "%M", "-o", folder / "peak", *command)
    return 1024 * int((folder / "peak").read_text())
