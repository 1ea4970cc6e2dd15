"""Counts a tractogram's fibers by length, with ParaView's own Histogram.

Usage: pvpython length_histogram.py OUT.csv [TRACTOGRAM]
"""

import sys

from paraview.simple import FiberPhantom, Histogram, OpenDataFile, SaveData

fibers = OpenDataFile(sys.argv[2]) if len(sys.argv) > 2 else FiberPhantom(NumberOfFibers=20000)
SaveData(sys.argv[1], Histogram(Input=fibers, SelectInputArray=["CELLS", "Length"], BinCount=20))
