"""Draws a tractogram, colored by the length of its fibers.

Usage: pvpython show_tractogram.py OUT.png [TRACTOGRAM]
"""

import sys

from paraview.simple import (ColorBy, CreateRenderView, FiberPhantom, GetParaViewVersion,
                             GetScalarBar, OpenDataFile, SaveScreenshot, Show)

fibers = OpenDataFile(sys.argv[2]) if len(sys.argv) > 2 else FiberPhantom(NumberOfFibers=20000)

view = CreateRenderView(ViewSize=[1600, 1200], CameraPosition=[-1, 0, 0], CameraViewUp=[0, 0, 1],
                        OrientationAxesVisibility=0, UseColorPaletteForBackground=0,
                        Background=[1, 1, 1])
display = Show(fibers, view, Ambient=0.3)
ColorBy(display, ("CELLS", "Length"))
# ParaView 6 has renamed it.
display.LookupTable.ApplyPreset(
    "Viridis" if GetParaViewVersion().major >= 6 else "Viridis (matplotlib)")
display.LookupTable.RescaleTransferFunction(0, 100)
display.SetScalarBarVisibility(view, True)
legend = GetScalarBar(display.LookupTable, view)
legend.Title = "Length (mm)"
legend.ComponentTitle = ""
legend.TitleColor = [0, 0, 0]
legend.LabelColor = [0, 0, 0]
legend.TitleFontSize = 44
legend.LabelFontSize = 40
legend.WindowLocation = "Any Location"
legend.Position = [0.87, 0.25]
legend.ScalarBarLength = 0.55
legend.ScalarBarThickness = 28
legend.AddRangeLabels = 0
legend.UseCustomLabels = 1
legend.CustomLabels = [0, 25, 50, 75, 100]
view.ResetCamera(True)
view.GetActiveCamera().Dolly(1.1)
view.GetActiveCamera().SetWindowCenter(0.12, 0)
SaveScreenshot(sys.argv[1], view)
