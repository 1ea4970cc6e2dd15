"""Follows the fibers of a felt or a composite, and saves their tensors.

Usage: pvpython fiber_material.py OUT.png OUT.nrrd [SCAN]
"""

import sys

from paraview.simple import (CreateRenderView, CTPhantom, LocalOrientation, OpenDataFile,
                             SaveData, SaveScreenshot, Show, TrackFibers)

scan = OpenDataFile(sys.argv[3]) if len(sys.argv) > 3 else CTPhantom(
    Part="Fibers", Dimensions=[96] * 3, Orientation=[50, 30, 0])
tensors = LocalOrientation(Input=scan)
fibers = TrackFibers(Input=tensors)
SaveData(sys.argv[2], tensors, Scalars=["POINTS", "Tensors"])

view = CreateRenderView(ViewSize=[1200, 1100], UseColorPaletteForBackground=0, Background=[1, 1, 1],
                        OrientationAxesVisibility=0, CameraPosition=[0.6, -1, 0.5],
                        CameraViewUp=[0, 0, 1])
Show(fibers, view, Representation="Streamtubes")
view.ResetCamera(True)
SaveScreenshot(sys.argv[1], view)
