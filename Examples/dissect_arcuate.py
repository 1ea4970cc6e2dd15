"""Isolates the left arcuate fasciculus with two spheres, and saves it for MRtrix.

Usage: pvpython dissect_arcuate.py OUT.png OUT.tck [TRACTOGRAM [FA_MAP]]

The spheres suit the phantom. For a real brain, place them in the GUI and copy their centers.
"""

import sys

from paraview.simple import (ColorBy, CreateRenderView, FiberPhantom, GetColorTransferFunction,
                             MeasureFibers, OpenDataFile, SampleAlongFibers, SaveData,
                             SaveScreenshot, SelectFibers, Show, Slice)

brain = OpenDataFile(sys.argv[3]) if len(sys.argv) > 3 else FiberPhantom(NumberOfFibers=30000)

bundle = brain
for center in ([-33, 5, 30], [-41, -42, 5]):
    bundle = SelectFibers(Input=bundle, Region="Sphere", Rule="Through")
    bundle.Region.Center, bundle.Region.Radius = center, 9
# Strays cross to the other hemisphere.
bundle = SelectFibers(Input=bundle, Region="Plane", Rule="Not Through")
bundle.Region.Origin, bundle.Region.Normal = [0, 0, 0], [1, 0, 0]
SaveData(sys.argv[2], bundle)

view = CreateRenderView(ViewSize=[1400, 1000], CameraPosition=[-1, 0, 0], CameraViewUp=[0, 0, 1])
Show(brain, view, Opacity=0.12, FiberColoring="Solid")
if len(sys.argv) > 4:
    scan = OpenDataFile(sys.argv[4])
    section = Slice(Input=scan)
    section.SliceType.Origin = [-10, 0, 0]
    ColorBy(Show(section, view), ("POINTS", "Intensity"))
    GetColorTransferFunction("Intensity").ApplyPreset("Grayscale")
    measured, array = SampleAlongFibers(Input=bundle, Image=scan), "MeanIntensity"
else:
    measured, array = MeasureFibers(Input=bundle), "MeanCurvature"
display = Show(measured, view, LineWidth=2)
ColorBy(display, ("CELLS", array))
display.SetScalarBarVisibility(view, True)
view.ResetCamera(True)
SaveScreenshot(sys.argv[1], view)
