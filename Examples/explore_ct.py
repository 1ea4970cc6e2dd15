"""Draws a CT scan of any size cut open, with a slice at full resolution beside it.

Usage: pvpython explore_ct.py OUT.png [SCAN.ome.zarr]
Make the store once, with `tomotract convert SCAN SCAN.ome.zarr`.
"""

import sys

from paraview.simple import (BuildOctree, CreateRenderView, CTPhantom, OctreeReader, SaveScreenshot,
                             SetProperties, Show, SliceOctree, _DisableFirstRenderCameraReset)

if len(sys.argv) > 2:
    octree = OctreeReader(FileName=sys.argv[2])
else:
    octree = BuildOctree(Input=CTPhantom(Dimensions=[256] * 3, NumberOfPores=150))

_DisableFirstRenderCameraReset()
view = CreateRenderView(ViewSize=[1600, 1000])
volume = Show(octree, view)
left, right, front, back, bottom, top = octree.GetDataInformation().GetBounds()
SetProperties(volume, Crop="Box", CropKeep="Outside")
SetProperties(volume.Crop, Position=[(left + right) / 2, front, bottom],
              Length=[right - left, (back - front) / 2, top - bottom])

cut = SliceOctree(Input=octree)
cut.SliceType.Normal = [0, 1, 0]
Show(cut, view).Position = [0.85 * (right - left), 0, 0]

width, middle = right - left, (bottom + top) / 2
view.CameraFocalPoint = [right, (front + back) / 2, middle]
view.CameraPosition = [right + 0.8 * width, front - 1.9 * width, middle + 0.5 * width]
view.CameraViewUp = [0, 0, 1]
SaveScreenshot(sys.argv[1], view)
