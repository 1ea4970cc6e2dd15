"""Inspects a scanned part against its STEP model and a plan: a picture, a table and a report.

Usage: pvpython inspect_part.py OUT.png OUT.csv OUT.html [SCAN MODEL.step CHECKS.plan]
The scan may be in any pose.
"""

import sys
from pathlib import Path

from paraview.simple import (CadReader, CreateRenderView, CTPhantom, DetermineSurface, GetScalarBar,
                             InspectPart, OpenDataFile, OutputPort, Render, SaveData,
                             SaveScreenshot, Show)

import tomotract

if len(sys.argv) > 6:
    scan, model, plan = OpenDataFile(sys.argv[4]), sys.argv[5], sys.argv[6]
else:
    # Its bore is too wide.
    scan = CTPhantom(Orientation=[20, -35, 50], BoreDiameter=16.2, Project=1, Blur=0.6)
    model, plan = (str(Path(__file__).with_name(name)) for name in ("phantom.step", "phantom.plan"))

inspection = InspectPart(Input=DetermineSurface(Input=scan), Nominal=CadReader(FileName=model),
                         PlanFile=plan)
SaveData(sys.argv[2], OutputPort(inspection, 1), Precision=8)
tomotract.write_report(inspection, sys.argv[3])

view = CreateRenderView(ViewSize=[1300, 1200], UseColorPaletteForBackground=0, Background=[1, 1, 1],
                        OrientationAxesVisibility=0, CameraParallelProjection=1,
                        CameraPosition=[0.6, -1, 0.25], CameraViewUp=[0, 0, 1])
shown = Show(inspection, view, Ambient=0.25, Diffuse=0.85)
Show(OutputPort(inspection, 2), view, FontSize=28)
reach = shown.LookupTable.RGBPoints[-4]
step = float(f"{reach / 2.5:.0e}")
shown.SetScalarBarVisibility(view, True)
legend = GetScalarBar(shown.LookupTable, view)
legend.Title = "Deviation (mm)"
legend.ComponentTitle = ""
legend.TitleColor = [0, 0, 0]
legend.LabelColor = [0, 0, 0]
legend.TitleFontSize = 32
legend.LabelFontSize = 28
legend.WindowLocation = "Any Location"
legend.Position = [0.8, 0.2]
legend.ScalarBarLength = 0.6
legend.ScalarBarThickness = 28
legend.AddRangeLabels = 0
legend.UseCustomLabels = 1
legend.CustomLabels = [step * count for count in range(-9, 10) if abs(step * count) <= reach]
Render(view)
view.ResetCamera(True)
view.GetActiveCamera().SetWindowCenter(0.15, 0)
SaveScreenshot(sys.argv[1], view)
