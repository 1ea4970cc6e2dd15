"""Runs toolbar_scenario.py in the real GUI."""

import os
import subprocess
from pathlib import Path

HERE = Path(__file__).parent
# After an error in its start-up script, ParaView would stay open.
START = """
import os, sys, traceback
try:
    import gui_user, toolbar_scenario
    gui_user.run(toolbar_scenario.explore)
except Exception:
    traceback.print_exc(file=sys.__stderr__)
    os._exit(1)
"""


def test_the_toolbar_with_a_mouse(tmp_path):
    script = tmp_path / "start.py"
    script.write_text(START)
    # Qt's pixels are then not the screen's, as on a high-DPI display.
    environment = dict(os.environ, QT_SCALE_FACTOR="1.25", PYTHONDONTWRITEBYTECODE="1",
                       PYTHONPATH=f"{HERE}:{HERE.parent}", XDG_RUNTIME_DIR=str(tmp_path))
    result = subprocess.run(["paraview", "--disable-registry", f"--script={script}"], cwd=tmp_path,
                            env=environment, text=True, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT, timeout=800)
    assert result.returncode == 0 and "The scenario is complete." in result.stdout, result.stdout
    assert not any(word in result.stdout for word in ("ERR|", "WARN|", "critical")), result.stdout


def test_the_plugin_loads_into_a_running_gui(tmp_path):
    environment = dict(os.environ, XDG_RUNTIME_DIR=str(tmp_path))
    plugin = Path(environment.pop("PV_PLUGIN_PATH").split(":")[0], "Tomotract.so")
    script = tmp_path / "load.py"
    script.write_text(f"""
import os
from paraview import simple
try:
    was_there = hasattr(simple, "BrainScene")
    simple.LoadPlugin({str(plugin)!r}, remote=False, ns=globals())
    os._exit(2 if was_there else 0 if "BrainScene" in globals() else 3)
finally:
    os._exit(1)
""")
    subprocess.run(["paraview", "--disable-registry", f"--script={script}"], env=environment,
                   timeout=300, check=True)
