"""Finds the pores of a casting: a picture of them within the part, and their table.

Usage: pvpython find_pores.py OUT.png OUT.csv [SCAN]
"""

import sys

from paraview.simple import (CreateRenderView, CTPhantom, FindPores, GetParaViewVersion,
                             GetScalarBar, OpenDataFile, OutputPort, Render, SaveData,
                             SaveScreenshot, Show)

scan = OpenDataFile(sys.argv[3]) if len(sys.argv) > 3 else CTPhantom(
    NumberOfPores=60, PoreRadius=1.6, Blur=0.7)
pores = FindPores(Input=scan)
SaveData(sys.argv[2], OutputPort(pores, 1))

view = CreateRenderView(ViewSize=[1200, 1100], UseColorPaletteForBackground=0, Background=[1, 1, 1],
                        OrientationAxesVisibility=0, CameraParallelProjection=1,
                        CameraPosition=[0.6, -1, 0.25], CameraViewUp=[0, 0, 1])
Show(OutputPort(pores, "Part"), view, DiffuseColor=[0.4, 0.45, 0.5])
shown = Show(pores, view, Ambient=0.2)
shown.LookupTable.ApplyPreset(
    "Viridis" if GetParaViewVersion().major >= 6 else "Viridis (matplotlib)")
shown.LookupTable.RescaleTransferFunction(0, shown.LookupTable.RGBPoints[-4])
shown.SetScalarBarVisibility(view, True)
legend = GetScalarBar(shown.LookupTable, view)
legend.Title = "Diameter"
legend.ComponentTitle = ""
legend.TitleColor = legend.LabelColor = [0, 0, 0]
legend.TitleFontSize = legend.LabelFontSize = 28
legend.AddRangeLabels = 0
Render(view)
view.ResetCamera(True)
SaveScreenshot(sys.argv[1], view)
