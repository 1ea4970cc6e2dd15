"""Draws a tractogram, colored by the length of its fibers.

Usage: pvpython show_tractogram.py OUT.png [TRACTOGRAM]
"""

import sys

from paraview.simple import (ColorBy, CreateRenderView, FiberPhantom, OpenDataFile, SaveScreenshot,
                             Show)

fibers = OpenDataFile(sys.argv[2]) if len(sys.argv) > 2 else FiberPhantom(NumberOfFibers=20000)

view = CreateRenderView(ViewSize=[1600, 1200], CameraPosition=[-1, 0, 0], CameraViewUp=[0, 0, 1])
display = Show(fibers, view)
ColorBy(display, ("CELLS", "Length"))
display.SetScalarBarVisibility(view, True)
view.ResetCamera(True)
SaveScreenshot(sys.argv[1], view)
