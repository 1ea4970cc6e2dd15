"""The tests' driver survives the timing at which it would corrupt the heap: see FenceRepair.cxx."""

import os
import subprocess

# Each flush makes a fence, and may free an earlier one.
FLUSHES = """
import ctypes, time
from vtkmodules.vtkRenderingCore import vtkRenderWindow
import vtkmodules.vtkRenderingOpenGL2

window = vtkRenderWindow()
window.SetSize(16, 16)
window.Render()
gl, color_buffer = ctypes.CDLL("libGL.so.1"), 0x4000
for _ in range(500):
    gl.glClear(color_buffer)
    gl.glFlush()
    time.sleep(0.0015)
gl.glFinish()
print("Stalls:", ctypes.CDLL(None).CountStalls())
"""


def test_a_fence_outlives_the_thread_that_signals_it():
    done = subprocess.run(
        ["pvpython", "--disable-registry", "-c", FLUSHES], text=True, capture_output=True,
        timeout=120, env=dict(
            os.environ, LP_NUM_THREADS="2", LIBGL_ALWAYS_SOFTWARE="1",
            LD_PRELOAD=f"{os.environ['LD_PRELOAD']}:{os.environ['TOMOTRACT_TEST_STALLER']}",
            # Freed memory is overwritten at once.
            GLIBC_TUNABLES="glibc.malloc.perturb=221:glibc.malloc.tcache_count=0:"
                           "glibc.malloc.mxfast=0"))
    assert done.returncode == 0, done.stderr
    assert int(done.stdout.split("Stalls:")[1]) >= 500
