"""Starts the real GUI on a scenario, and pvpython on the trace that it leaves."""

import os
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
SECONDS = 800
# After an error in its start-up script, ParaView would stay open. Its own report of a crash hangs
# if the heap is damaged, so Python's takes its place, which also names the step.
START = """
import faulthandler, os, signal, sys, traceback
for fatal in (signal.SIGABRT, signal.SIGBUS, signal.SIGFPE, signal.SIGILL, signal.SIGSEGV):
    signal.signal(fatal, signal.SIG_DFL)
faulthandler.enable(sys.__stderr__, all_threads=False)
try:
    import gui_user, {0}
    gui_user.run({0}.{1})
except Exception:
    traceback.print_exc(file=sys.__stderr__)
    os._exit(1)
"""


def run_quietly(command, folder, **environment):
    """The output of a program that must succeed, and neither warn nor report an error."""
    paths = [HERE, HERE.parent, HERE.parent / "Cortex"]
    result = subprocess.run(
        command, cwd=folder, text=True, errors="replace", stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT, timeout=SECONDS,
        env=dict(os.environ, PYTHONDONTWRITEBYTECODE="1", XDG_RUNTIME_DIR=str(folder),
                 XDG_CONFIG_HOME=str(folder), PYTHONPATH=os.pathsep.join(map(str, paths)),
                 **environment))
    assert result.returncode == 0, result.stdout
    assert not any(word in result.stdout for word in ("ERR|", "WARN|", "critical", "Traceback")), (
        result.stdout)
    return result.stdout


def run_in_gui(module, function, folder, wrap=lambda command: command, **environment):
    # A scenario that failed may have left the button down, on the display that they share.
    subprocess.run(["xdotool", "mouseup", "1"], check=True)
    script = folder / "start.py"
    script.write_text(START.format(module, function))
    output = run_quietly(wrap(["paraview", "--disable-registry", f"--script={script}"]), folder,
                         **environment)
    assert "The scenario is complete." in output, output


def replay(folder):
    """Runs trace.txt, and records its outcome as `replayed`."""
    script = folder / "replay.py"
    script.write_text((folder / "trace.txt").read_text()
                      + "\nimport outcome\noutcome.record('replayed')\n")
    run_quietly(["pvpython", "--disable-registry", str(script)], folder)
