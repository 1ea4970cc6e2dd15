"""Isolates the left arcuate fasciculus with two spheres, and saves it for MRtrix.

Usage: pvpython dissect_arcuate.py OUT.png OUT.tck [TRACTOGRAM [FA_MAP]]

The spheres are placed roughly, from the middle of the brain. Refine them in the GUI.
"""

import sys

import numpy
from paraview.simple import (ColorBy, CreateRenderView, FiberPhantom, GetColorTransferFunction,
                             MeasureFibers, OpenDataFile, SampleAlongFibers, SaveData,
                             SaveScreenshot, ScanReader, SelectFibers, Show, Slice)

brain = OpenDataFile(sys.argv[3]) if len(sys.argv) > 3 else FiberPhantom(NumberOfFibers=30000)

brain.UpdatePipeline()
middle = numpy.reshape(brain.GetDataInformation().GetBounds(), (3, 2)).mean(axis=1)

bundle = brain
for offset in ([-33, 14, 22], [-41, -26, 3]):
    bundle = SelectFibers(Input=bundle, Region="Sphere", Rule="Through")
    bundle.Region.Center, bundle.Region.Radius = list(middle + offset), 12
# Strays cross to the other hemisphere.
bundle = SelectFibers(Input=bundle, Region="Plane", Rule="Not Through")
bundle.Region.Origin, bundle.Region.Normal = list(middle), [1, 0, 0]
SaveData(sys.argv[2], bundle)

view = CreateRenderView(ViewSize=[1400, 1000], CameraPosition=[-1, 0, 0], CameraViewUp=[0, 0, 1])
Show(brain, view, Opacity=0.12, FiberColoring="Solid")
if len(sys.argv) > 4:
    scan = ScanReader(FileName=sys.argv[4], ReplaceNaN=1)
    section = Slice(Input=scan)
    section.SliceType.Origin = list(middle - [10, 0, 0])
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
