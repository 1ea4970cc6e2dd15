"""Shows a statistical map on both inflated hemispheres, and saves the left one's values as GIFTI.

Usage: pvpython four_views.py OUT.png OUT.lh.func.gii [PIAL_SURFACE MAP.nii.gz]
"""

import sys

from paraview.simple import (CortexPhantom, CortexReader, InflateCortex, MapVolumeToCortex,
                             OpenDataFile, OutputPort, SaveData, SaveScreenshot)

import tomotract

if len(sys.argv) > 4:
    cortex = CortexReader(FileName=sys.argv[3], BothHemispheres=1)
    volume = OpenDataFile(sys.argv[4])
else:
    cortex = CortexPhantom()
    volume = OutputPort(cortex, 1)
mapped = MapVolumeToCortex(Input=cortex, Volume=volume)
SaveData(sys.argv[2], mapped)
SaveScreenshot(sys.argv[1], tomotract.four_views(InflateCortex(Input=mapped, Inflation=1)))
