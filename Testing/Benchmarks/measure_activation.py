"""Times SurfaceAmbientOcclusion and ActivationAreas, without reading. Run it in pvpython.

Usage: measure_activation.py occlusion SURFACE.vtp RAYS
       measure_activation.py areas MAP
Both print JSON on the last line.
"""

import json
import sys
import time

import numpy
from paraview import simple
from scipy import ndimage
from skimage import measure, morphology, segmentation
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonDataModel import vtkImageData

SPACING = 2


def output_of(source):
    source.UpdatePipeline()
    return source.GetClientSideObject().GetOutputDataObject(0)


def best_of_three(work):
    """The seconds, and the result."""
    times = []
    for _ in range(3):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return min(times), result


def occlusion(path, rays):
    surface = simple.OpenDataFile(path)
    points = output_of(surface).GetNumberOfPoints()
    seconds, result = best_of_three(
        lambda: output_of(simple.SurfaceAmbientOcclusion(Input=surface, NumberOfRays=int(rays))))
    shares = vtk_to_numpy(result.GetPointData().GetArray("AmbientOcclusion"))
    return {"points": points, "rate": points * int(rays) / seconds, "open": float(shares.mean())}


def resampled(path):
    """Indexed by z, y and x."""
    image = output_of(simple.ScanReader(FileName=path))
    values = vtk_to_numpy(image.GetPointData().GetScalars()).reshape(image.GetDimensions()[::-1])
    factors = numpy.abs(image.GetSpacing()[::-1]) / SPACING
    return ndimage.zoom(numpy.nan_to_num(values.astype(numpy.float32)), factors, order=1)


def peer_areas(values, level):
    """Magnitudes take one pass for both signs, which favors the peer: it joins areas that touch."""
    heights = numpy.abs(values)
    heights[heights < level] = 0
    markers = measure.label(morphology.h_maxima(heights, level), connectivity=3)
    return segmentation.watershed(-heights, markers, connectivity=3, mask=heights > 0)


def areas(path):
    values = resampled(path)
    image = vtkImageData()
    image.SetDimensions(values.shape[::-1])
    image.SetSpacing([SPACING] * 3)
    image.GetPointData().SetScalars(numpy_to_vtk(values.ravel()))
    image.GetPointData().GetScalars().SetName("Intensity")
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(image)

    def ours():
        result = output_of(simple.ActivationAreas(Input=source))
        return vtk_to_numpy(result.GetPointData().GetArray("AreaId"))

    result = {"size": values.shape[::-1]}
    level = float(numpy.abs(values).max()) / 25
    for name, work in (("ours", ours), ("peer", lambda: peer_areas(values, level))):
        seconds, ids = best_of_three(work)
        result[name] = {"seconds": seconds, "areas": int(ids.max())}
    return result


print(json.dumps({"occlusion": occlusion, "areas": areas}[sys.argv[1]](*sys.argv[2:])))
