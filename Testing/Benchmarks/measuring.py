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


def in_paraview(script, *arguments, program=("pvpython",)):
    print(" ".join(map(str, ["Measuring", *arguments]))[:100], file=sys.stderr)
    # Otherwise the system writes out the last step's files during this one.
    run("sync")
    output = run(*program, "-B", Path(__file__).with_name(script), *arguments)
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


def report_speed(what, seconds, peer_name, peer_seconds):
    if peer_seconds is None:
        return report(what, f"{seconds:.3f} s", f"no {peer_name}", "")
    report(what, f"{seconds:.3f} s", f"{peer_name} {peer_seconds:.3f} s",
           f"{peer_seconds / seconds:.1f}× as fast")


def report_cost(what, seconds, other_name, other_seconds):
    report(what, f"{seconds:.3f} s", f"{other_name} {other_seconds:.3f} s",
           f"{seconds / other_seconds:.2f}× as long")


def report_moving(what, figures):
    report_cost(f"Moving frame, {what}", figures["moving"], "empty", figures["empty"])


def heading(*columns):
    say()
    report(*columns)
    report(*["---"] * len(columns))


def peak_bytes_of(folder, *command):
    run("time", "-f", "%M", "-o", folder / "peak", *command)
    return 1024 * int((folder / "peak").read_text())
