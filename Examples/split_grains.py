"""Splits the touching grains of a scan, such as of sand: a picture and their table.

Usage: pvpython split_grains.py OUT.png OUT.csv [SCAN]
"""

import sys

from paraview.simple import (CreateRenderView, CTPhantom, GetParaViewVersion, GetScalarBar,
                             LabelSurfaces, OpenDataFile, OutputPort, Render, SaveData,
                             SaveScreenshot, Show, WatershedSegmentation)

scan = OpenDataFile(sys.argv[3]) if len(sys.argv) > 3 else CTPhantom(Part="Grains", Blur=0.7)
grains = WatershedSegmentation(Input=scan)
SaveData(sys.argv[2], OutputPort(grains, 1))

view = CreateRenderView(ViewSize=[1400, 1100], UseColorPaletteForBackground=0, Background=[1, 1, 1],
                        OrientationAxesVisibility=0, CameraParallelProjection=1,
                        CameraPosition=[0.6, -1, 0.5], CameraViewUp=[0, 0, 1])
shown = Show(LabelSurfaces(Input=grains), view, Ambient=0.2)
shown.LookupTable.ApplyPreset(
    "Viridis" if GetParaViewVersion().major >= 6 else "Viridis (matplotlib)")
shown.SetScalarBarVisibility(view, True)
legend = GetScalarBar(shown.LookupTable, view)
legend.Title = "Diameter"
legend.ComponentTitle = ""
legend.TitleColor = legend.LabelColor = [0, 0, 0]
legend.TitleFontSize = legend.LabelFontSize = 28
legend.AddRangeLabels = 0
Render(view)
view.ResetCamera(True)
view.CameraParallelScale *= 1.1
SaveScreenshot(sys.argv[1], view)
