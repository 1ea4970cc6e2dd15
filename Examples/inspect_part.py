"""Compares a scanned part with its CAD model: a map, a histogram, and a table of the deviation.

Usage: pvpython inspect_part.py OUT.png OUT.histogram.png OUT.csv [SCAN MODEL.stl]
The scan and the model may be in any pose, and must both be in millimeters.
"""

import sys

from paraview.simple import (Calculator, CreateRenderView, CreateView, CTPhantom, DetermineSurface,
                             GetScalarBar, Histogram, OpenDataFile, OutputPort, Render, SaveData,
                             SaveScreenshot, Show, SurfaceDeviation)

if len(sys.argv) > 5:
    scan, model = OpenDataFile(sys.argv[4]), OpenDataFile(sys.argv[5])
else:
    scan = CTPhantom(Orientation=[20, -35, 50], BoreDiameter=16.2)
    model = OutputPort(CTPhantom(BoreDiameter=16), 1)

deviation = SurfaceDeviation(Input=DetermineSurface(Input=scan), Reference=model, Align=True)
SaveData(sys.argv[3], OutputPort(deviation, 1), Precision=8)

view = CreateRenderView(ViewSize=[1300, 1200], UseColorPaletteForBackground=0, Background=[1, 1, 1],
                        OrientationAxesVisibility=0, CameraParallelProjection=1,
                        CameraPosition=[0.6, -1, 0.25], CameraViewUp=[0, 0, 1])
shown = Show(deviation, view)
shown.Ambient = 0.25
shown.Diffuse = 0.85
reach = shown.LookupTable.RGBPoints[-4]
step = float(f"{reach / 2.5:.0e}")
ticks = [step * count for count in range(-9, 10) if abs(step * count) <= reach]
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
legend.CustomLabels = ticks
Render(view)
view.ResetCamera(True)
view.GetActiveCamera().SetWindowCenter(0.15, 0)
SaveScreenshot(sys.argv[1], view)

low, high = -1.25 * reach, 1.25 * reach
counts = Histogram(Input=deviation, SelectInputArray=["POINTS", "Deviation"], BinCount=100,
                   UseCustomBinRanges=1, CustomBinRanges=[low, high])
total = deviation.GetDataInformation().GetNumberOfPoints()
shares = Calculator(Input=counts, AttributeType="Row Data", ResultArrayName="Share",
                    Function=f"100 * bin_values / {total}")
chart = CreateView("XYBarChartView", ViewSize=[1400, 900], ShowLegend=0,
                   BottomAxisTitle="Deviation (mm)", LeftAxisTitle="Share of the points (%)",
                   BottomAxisTitleFontSize=32, LeftAxisTitleFontSize=32, BottomAxisTitleBold=0,
                   LeftAxisTitleBold=0, BottomAxisLabelFontSize=26, LeftAxisLabelFontSize=26,
                   BottomAxisUseCustomLabels=1,
                   BottomAxisLabels=[text for tick in ticks for text in [f"{tick:g}"] * 2])
bars = Show(shares, chart)
bars.UseIndexForXAxis = 0
bars.XArrayName = "bin_extents"
bars.SeriesVisibility = ["Share"]
bars.SeriesColor = ["Share", "0.23", "0.3", "0.75"]
SaveScreenshot(sys.argv[2], chart)
