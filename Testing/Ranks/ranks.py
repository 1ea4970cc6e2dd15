"""Runs a function of a test module under pvbatch, or as the client of a pvserver.

The function takes a folder of its own, and returns anything that pickles. Starting MPI takes
seconds, so one function does all the work of a module, whose tests then compare the results.
"""

import fcntl
import importlib
import os
import pickle
import re
import socket
import struct
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

TESTING = Path(__file__).resolve().parents[1]
SECONDS = 600


def mpirun(ranks):
    # mpirun ends the ranks itself, which killing it would not.
    return ["mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none",
            "--timeout", str(SECONDS), "-np", str(ranks)]


def served(ranks, client):
    """A command that runs `client` beside a pvserver on localhost."""
    # pvserver listens on every address, so it gets a network with none but loopback.
    private = ["unshare", "--net"] + (["--map-root-user"] if os.geteuid() != 0 else [])
    return private + [sys.executable, __file__, "serve", str(ranks)] + client


def run_on(ranks, work, folder, server=False, expected=()):
    """The result of `work`. Each error or warning must hold one of the texts in `expected`, and
    each of those must be in one."""
    folder = Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    module = Path(sys.modules[work.__module__].__file__)
    call = [__file__, "work", module.stem, work.__name__, folder]
    if server:
        command = served(ranks, ["pvpython", "--dr"] + call)
    else:
        command = mpirun(ranks) + ["pvbatch", "--dr"] + call
    paths = [module.parent, TESTING, *filter(None, sys.path)]
    done = subprocess.run(command, text=True, errors="replace", timeout=SECONDS + 60,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, env={
                              **os.environ, "PYTHONPATH": os.pathsep.join(map(str, paths)),
                              "PYTHONDONTWRITEBYTECODE": "1",
                              "OMPI_MCA_mpi_yield_when_idle": "1"})
    assert done.returncode == 0 and (folder / "result.pickle").exists(), done.stdout
    # When ParaView 5.13 sends an array that has no finite range, it says that it leaves that out.
    said = re.findall(r"(?:ERR|WARN)\|(?!.*(?:vtkDataWriter.cxx, line|Skipping key)).*",
                      done.stdout)
    assert all(any(text in line for text in expected) for line in said), done.stdout
    assert all(any(text in line for line in said) for text in expected), done.stdout
    return pickle.loads((folder / "result.pickle").read_bytes())


def screenshot(view, folder, **options):
    """Indexed by row from the top, column and channel."""
    from paraview import simple
    from PIL import Image
    path = Path(folder) / "screenshot.png"
    simple.SaveScreenshot(str(path), view, **options)
    return np.asarray(Image.open(path).convert("RGB")).astype(int)


def _work(module, name, folder):
    if "TOMOTRACT_TEST_SERVER" in os.environ:
        from paraview import simple
        assert simple.Connect("localhost").IsRemote()
    result = getattr(importlib.import_module(module), name)(Path(folder))
    (Path(folder) / "result.pickle").write_bytes(pickle.dumps(result))


def _serve(ranks, *client):
    set_flags, up = 0x8914, 1
    with socket.socket() as control:
        fcntl.ioctl(control, set_flags, struct.pack("16sH14x", b"lo", up))
    with tempfile.TemporaryFile("w+") as client_output, subprocess.Popen(
            mpirun(ranks) + ["pvserver", "--dr", "--force-offscreen-rendering"], text=True,
            stdout=subprocess.PIPE) as server:
        try:
            assert any("Accepting connection" in line for line in server.stdout)
            status = subprocess.run(
                client, timeout=SECONDS, stdout=client_output,
                stderr=subprocess.STDOUT, env={**os.environ, "TOMOTRACT_TEST_SERVER": "1"})
            return status.returncode or server.wait(60)
        finally:
            server.terminate()
            client_output.seek(0)
            print(client_output.read())


if __name__ == "__main__":
    if sys.argv[1] == "serve":
        sys.exit(_serve(*sys.argv[2:]))
    _work(*sys.argv[2:])
