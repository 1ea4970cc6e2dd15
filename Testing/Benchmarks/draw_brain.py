"""Times the frames of a brain scene, and saves the same data for the peer. Run it in pvpython.

Usage: draw_brain.py FOLDER SURFACE MAP
SURFACE and MAP may each be the word phantom. It leaves hemisphere.vtp and map.nii in FOLDER, and
prints its figures as JSON on the last line.
"""

import json
import sys
import time

import nibabel
import numpy
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from frames import camera_of, frame_seconds, make_view, moving_figures, render

LEAST_VERTICES = 2 * 100_000


def count_of(source):
    source.UpdatePipeline()
    return source.GetDataInformation().GetNumberOfPoints()


def save_map(phantom, path):
    image = phantom.GetClientSideObject().GetOutputDataObject(1)
    matrix = image.GetIndexToPhysicalMatrix()
    affine = numpy.reshape([matrix.GetElement(*place) for place in numpy.ndindex(4, 4)], (4, 4))
    values = vtk_to_numpy(image.GetPointData().GetScalars()).reshape(image.GetDimensions()[::-1]).T
    nibabel.save(nibabel.Nifti1Image(values, affine), path)


def main(folder, surface, map_path):
    simple._DisableFirstRenderCameraReset()
    phantom = simple.CortexPhantom()
    while not surface and count_of(phantom) < LEAST_VERTICES:
        phantom.Subdivisions += 1
    phantom.UpdatePipeline()
    save_map(phantom, f"{folder}/map.nii")
    cortex = simple.CortexReader(FileName=surface, BothHemispheres=1) if surface else phantom
    while 0 < count_of(cortex) < LEAST_VERTICES:
        cortex = simple.Subdivide(Input=cortex)
    if count_of(cortex) == 0:
        sys.exit(f"{surface}: there is no cortex to measure")
    left = simple.Threshold(Input=cortex, Scalars=["POINTS", "Hemisphere"], LowerThreshold=0,
                            UpperThreshold=0.5)
    simple.SaveData(f"{folder}/hemisphere.vtp", simple.ExtractSurface(Input=left),
                    DataMode="Binary")
    activation = simple.ScanReader(FileName=map_path or f"{folder}/map.nii")

    view = make_view()
    view.ViewSize = [1024, 1024]
    bounds = numpy.reshape(cortex.GetDataInformation().GetBounds(), (3, 2))
    center = bounds.mean(axis=1)

    def seconds(frames):
        view.CameraFocalPoint, view.CameraViewUp = list(center), [0, 0, 1]
        view.CameraPosition = list(center + [2.1 * numpy.ptp(bounds[1]), 0, 0])
        render(view)
        return frame_seconds(view, frames)

    start = time.perf_counter()
    display = simple.Show(simple.BrainScene(
        Input=cortex, Activation=simple.ActivationAreas(Input=activation)), view)
    render(view)
    figures = {"vertices": count_of(cortex) // 2, "first": time.perf_counter() - start,
               "frame": seconds(9)}
    size, view.ViewSize = list(view.ViewSize), [1920, 1080]
    render(view)
    figures.update(moving_figures(view))
    view.ViewSize = size
    simple.SetProperties(display, CutPlane="Plane", CutSphere="Sphere", SelectedArea=1,
                         ShowLabels=1)
    simple.SetProperties(display.CutPlane, Origin=list(center + [0, 25, 0]), Normal=[0, 1, 0])
    simple.SetProperties(display.CutSphere, Center=list(center + [60, -20, 20]), Radius=35)
    figures["explored"] = seconds(9)

    surfaces = {f"{folder}/pial.vtp": cortex,
                f"{folder}/white.vtp": simple.WarpByVector(Input=cortex,
                                                           Vectors=["POINTS", "ToWhite"])}
    for path, source in {**surfaces, f"{folder}/map.vti": activation}.items():
        simple.SaveData(path, source, DataMode="Binary")
    shown = {path: {"Opacity": display.CortexOpacity} for path in surfaces}
    shown[f"{folder}/map.vti"] = {"ColorBy": ["POINTS", "Intensity"], "Representation": "Volume"}
    seconds(1)
    print(json.dumps({**figures, "scene": {
        "shown": shown, "view": {**camera_of(view), "ViewSize": list(view.ViewSize)}}}))


main(*(None if word == "phantom" else word for word in sys.argv[1:]))
