"""Counts the fibers between the regions of an atlas: a figure, and the matrix.

Usage: pvpython connectome.py OUT.png OUT.csv [TRACTOGRAM ATLAS]
"""

import sys

from paraview.simple import (Calculator, Connectome, FiberDensity, FiberPhantom, OpenDataFile,
                             OutputPort, SaveData, SaveScreenshot)

import tomotract

if len(sys.argv) > 4:
    fibers, atlas = map(OpenDataFile, sys.argv[3:5])
else:
    fibers = FiberPhantom(NumberOfFibers=20000)
    blocks = ("1 + 12 * (coordsX > 0) + 3 * floor(min(max(coordsY / 35 + 2.5, 0), 3))"
              " + floor(min(max(coordsZ / 30 + 1, 0), 2))")
    atlas = Calculator(Input=FiberDensity(Input=fibers, Spacing=2), Function=blocks,
                       ResultArrayName="Label")
connectome = Connectome(Input=fibers, Parcellation=atlas)
SaveData(sys.argv[2], OutputPort(connectome, "Matrix"))
SaveScreenshot(sys.argv[1], tomotract.connectome_views(connectome))
