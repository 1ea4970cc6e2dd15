"""Wraps a bundle in one closed surface, saves that, and draws it inside the brain.

Usage: pvpython bundle_surface.py OUT.png OUT.ply [TRACTOGRAM]
"""

import sys

import numpy
from paraview.simple import (ColorBy, Contour, CreateRenderView, FiberPhantom, OpenDataFile,
                             SaveData, SaveScreenshot, SelectFibers, Show, TubeDistanceField)

brain = OpenDataFile(sys.argv[3]) if len(sys.argv) > 3 else FiberPhantom(NumberOfFibers=10000)

brain.UpdatePipeline()
middle = numpy.reshape(brain.GetDataInformation().GetBounds(), (3, 2)).mean(axis=1)
bundle = brain
for offset in ([-33, 14, 22], [-41, -26, 3]):
    bundle = SelectFibers(Input=bundle, Region="Sphere", Rule="Through")
    bundle.Region.Center, bundle.Region.Radius = list(middle + offset), 12

field = TubeDistanceField(Input=bundle, Radius=1.5)
surface = Contour(Input=field, ContourBy="Distance", Isosurfaces=[0])
SaveData(sys.argv[2], surface)

view = CreateRenderView(ViewSize=[1400, 1000], CameraPosition=[-1, 0, 0], CameraViewUp=[0, 0, 1])
Show(brain, view, Opacity=0.12, FiberColoring="Solid")
ColorBy(Show(surface, view, DiffuseColor=[1, 0.6, 0.2], Specular=0.3), None)
view.ResetCamera(True)
SaveScreenshot(sys.argv[1], view)
