"""Draws the output of ParaView's Stream Tracer as fiblets, cut open to show its inside.

Usage: pvpython stream_tracer.py OUT.png
"""

import sys

from paraview.simple import (Calculator, ColorBy, CompressFibers, CreateRenderView, SaveScreenshot,
                             Show, StreamTracer, Wavelet)

# A vortex ring with a swirl.
flow = Calculator(Input=Wavelet(), ResultArrayName="Velocity", Function=(
    "(coordsX*coordsZ - 4*coordsY)*iHat + (coordsY*coordsZ + 4*coordsX)*jHat"
    " + (81 - 2*coordsX^2 - 2*coordsY^2 - coordsZ^2)*kHat"))
tracer = StreamTracer(Input=flow, Vectors=["POINTS", "Velocity"], SeedType="Point Cloud",
                      MaximumStreamlineLength=25, ComputeVorticity=0)
tracer.SeedType.Radius = 8
tracer.SeedType.NumberOfPoints = 2000

view = CreateRenderView(ViewSize=[1200, 1000])
display = Show(CompressFibers(Input=tracer), view, FiberCut="Box", FiberCutKeep="Outside")
ColorBy(display, ("POINTS", "Velocity", "Magnitude"))
display.RescaleTransferFunctionToDataRange(False, True)
display.FiberCut.Position = [0, 0, -10]
display.FiberCut.Length = [10, 10, 20]
view.CameraPosition, view.CameraViewUp = [30, 24, 16], [0, 0, 1]
view.ResetCamera(True)
SaveScreenshot(sys.argv[1], view)
