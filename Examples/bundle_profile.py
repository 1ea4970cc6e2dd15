"""Plots a map along the largest cluster of a tractogram, beside the bundle and its nodes.

Usage: pvpython bundle_profile.py OUT.png OUT.csv [TRACTOGRAM MAP]
"""

import sys

import numpy
from paraview import servermanager
from paraview.simple import (BundleProfile, ClusterFibers, CreateLayout, CreateView, FiberDensity,
                             FiberPhantom, GetScalarBar, OpenDataFile, OutputPort, SaveData,
                             SaveScreenshot, Show)

if len(sys.argv) > 4:
    fibers, image = map(OpenDataFile, sys.argv[3:5])
else:
    fibers = FiberPhantom(NumberOfFibers=20000)
    image = FiberDensity(Input=fibers, Spacing=3)
bundle = ClusterFibers(Input=fibers, Distance=15, Clusters=[0])
profile = BundleProfile(Input=bundle, Image=image)
SaveData(sys.argv[2], OutputPort(profile, "Profile"))

# The camera faces the plane in which the bundle bends.
line = numpy.asarray(servermanager.Fetch(profile).GetPoints().GetData())
upward, _, across = numpy.linalg.svd(line - line.mean(axis=0))[2]
layout = CreateLayout()
layout.SplitHorizontal(0, 0.5)
scene = CreateView("RenderView", UseColorPaletteForBackground=0, Background=[1, 1, 1],
                   OrientationAxesVisibility=0, CameraPosition=list(across + upward / 3),
                   CameraViewUp=list(upward))
chart = CreateView("XYChartView", BottomAxisTitle="Node", LeftAxisTitle="Mean ± SD", ShowLegend=0)
layout.AssignView(1, scene)
layout.AssignView(2, chart)
layout.SetSize(1200, 700)
Show(bundle, scene)
rings = Show(OutputPort(profile, "Nodes"), scene)
rings.SetScalarBarVisibility(scene, True)
legend = GetScalarBar(rings.LookupTable, scene)
legend.TitleColor = legend.LabelColor = [0, 0, 0]
legend.AddRangeLabels = 0
Show(OutputPort(profile, "Profile"), chart)
scene.ResetCamera(True)
SaveScreenshot(sys.argv[1], layout)
