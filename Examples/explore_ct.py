"""Draws a CT scan of any size cut open, with a slice at full resolution beside it.

Usage: pvpython explore_ct.py OUT.png [SCAN.ome.zarr]
Make the store once, with `tomotract convert SCAN SCAN.ome.zarr`.
"""

import sys

from paraview.simple import (BuildOctree, CreateRenderView, CTPhantom, OctreeReader, SaveScreenshot,
                             Show, SliceOctree, _DisableFirstRenderCameraReset)

if len(sys.argv) > 2:
    octree = OctreeReader(FileName=sys.argv[2])
else:
    octree = BuildOctree(Input=CTPhantom(Dimensions=[256] * 3, NumberOfPores=150))

_DisableFirstRenderCameraReset()
view = CreateRenderView(ViewSize=[1600, 1000], OrientationAxesVisibility=0,
                        UseColorPaletteForBackground=0, Background=[1, 1, 1])
volume = Show(octree, view, Crop="Box", CropKeep="Outside")
left, right, front, back, bottom, top = octree.GetDataInformation().GetBounds()
volume.Crop.Position = [(left + right) / 2, front, bottom]
volume.Crop.Length = [right - left, (back - front) / 2, top - bottom]

width, middle = right - left, [(left + right) / 2, (front + back) / 2, (bottom + top) / 2]
# The volume is turned, and not the camera, so that the slice is seen square on.
volume.Origin = middle
volume.Orientation = [11, 6, -28]

cut = SliceOctree(Input=octree)
cut.SliceType.Normal = [0, 1, 0]
shown = Show(cut, view)
# ParaView 5.13 has renamed it.
position = "Position" if shown.GetProperty("Position") else "Translation"
setattr(shown, position, [0.95 * width, 0, 0])

view.CameraFocalPoint = [middle[0] + 0.55 * width, *middle[1:]]
view.CameraPosition = [middle[0] + 0.55 * width, front - 3 * width, middle[2]]
view.CameraViewUp = [0, 0, 1]
view.CameraParallelProjection = 1
view.CameraParallelScale = 0.65 * max(width, top - bottom)
SaveScreenshot(sys.argv[1], view)
