"""Runs the peers that come from conda-forge, and says so where they cannot be had."""

import json
import os
import subprocess
import sys
from functools import cache
from pathlib import Path

from measuring import in_paraview, run

HERE = Path(__file__).parent


@cache
def find(name):
    """Its folder and None, or None and why there is none."""
    print(f"Looking for {name}, which the first time takes some minutes", file=sys.stderr)
    done = subprocess.run([HERE.parents[1] / "Tools/peers", name], capture_output=True, text=True)
    return (None, done.stderr.strip()) if done.returncode else (Path(done.stdout.strip()), None)


def descriptions():
    (paraview, no_paraview), (ospray, no_ospray) = find("paraview"), find("ospray")
    return {"Peer ParaView": "5.11.0 from conda-forge, optimized and with threads" if paraview else
            f"The system's, which may be unoptimized and so too slow a peer: {no_paraview}",
            "OSPRay": "3.2.0 from conda-forge" if ospray else f"None: {no_ospray}"}


def stock_name():
    return "ParaView" if find("paraview")[0] else "system's ParaView"


def stock(*arguments):
    folder = find("paraview")[0]
    plain = ["env", "-u", "PV_PLUGIN_PATH", "VTK_SMP_BACKEND_IN_USE=STDThread"]
    return in_paraview("draw_stock.py", *arguments,
                       program=[*plain, folder / "bin/pvpython" if folder else "pvpython"])


def ospray(*arguments):
    """None if there is none."""
    folder = find("ospray")[0]
    if not folder:
        return None
    print("Measuring OSPRay", file=sys.stderr)
    libraries = os.pathsep.join(filter(None, [str(folder / "lib"), os.getenv("LD_LIBRARY_PATH")]))
    output = run("env", f"LD_LIBRARY_PATH={libraries}", sys.executable, "-B",
                 HERE / "draw_ospray.py", *arguments)
    return json.loads(output.splitlines()[-1])
