"""Cortices of spheres, whose pictures have closed forms."""

import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkImageData, vtkPolyData
from vtkmodules.vtkFiltersCore import vtkAppendPolyData
from vtkmodules.vtkFiltersSources import vtkSphereSource

from paraview_helpers import set_properties
from pictures import flat_view

# The diagonal of one sphere's bounds is 250, so that a grain is 1.
PIAL = 250 / 2 / 3 ** 0.5
WHITE = 60
CENTER = np.array([100.0, 100, 0])
PARCELS = {"west": (255, 0, 0), "east": (0, 255, 0)}


def add_array(arrays, name, values):
    array = numpy_to_vtk(np.ascontiguousarray(values), deep=True)
    array.SetName(name)
    arrays.AddArray(array)


def source_of(data):
    source = simple.TrivialProducer()
    source.GetClientSideObject().SetOutput(data)
    return source


def ball_cortex(centers=(CENTER,), parcels=PARCELS, parcel_of=lambda outward: outward[:, 0] > 0,
                inside_out=False):
    halves = vtkAppendPolyData()
    for side, center in enumerate(centers):
        sphere = vtkSphereSource()
        sphere.SetRadius(PIAL)
        sphere.SetCenter(center)
        sphere.SetThetaResolution(120)
        sphere.SetPhiResolution(61)
        sphere.Update()
        half = sphere.GetOutput()
        outward = (vtk_to_numpy(half.GetPoints().GetData()) - center) / PIAL
        add_array(half.GetPointData(), "ToWhite", outward * (WHITE - PIAL))
        add_array(half.GetPointData(), "Parcel", parcel_of(outward).astype(np.int32))
        add_array(half.GetPointData(), "Hemisphere", np.full(len(outward), side, np.uint8))
        for cell in range(half.GetNumberOfCells() if inside_out else 0):
            half.ReverseCell(cell)
        halves.AddInputData(half)
    halves.Update()
    cortex = vtkPolyData()
    cortex.ShallowCopy(halves.GetOutput())
    names = vtkStringArray()
    names.SetName("ParcelNames")
    for name in parcels:
        names.InsertNextValue(name)
    cortex.GetFieldData().AddArray(names)
    add_array(cortex.GetFieldData(), "ParcelColors", np.uint8(list(parcels.values())))
    return source_of(cortex)


def image_of(value_at, spacing=2, shift=0, turn=np.eye(3)):
    """A cube of 200 around CENTER. `value_at` takes x, y and z in the world."""
    count = 200 // spacing + 1
    image = vtkImageData()
    image.SetDimensions(count, count, count)
    image.SetSpacing(spacing, spacing, spacing)
    image.SetDirectionMatrix(turn.ravel().tolist())
    image.SetOrigin(CENTER + shift - turn @ np.full(3, 100))
    places = np.indices((count,) * 3).reshape(3, -1)[::-1].T * spacing @ turn.T + image.GetOrigin()
    add_array(image.GetPointData(), "Intensity", np.float32(value_at(*places.T)))
    image.GetPointData().SetActiveScalars("Intensity")
    return source_of(image)


def blobs(*peaks, **grid):
    """Each is a place and a height."""
    def value_at(*place):
        return sum(height * np.exp(-((np.transpose(place) - center) ** 2).sum(axis=1) / 72)
                   for center, height in peaks)
    return simple.ActivationAreas(Input=image_of(value_at, **grid))


def show_brain(cortex=None, inputs=None, **properties):
    """In a view whose pixels are x and y."""
    view = flat_view(200, 200)
    scene = simple.BrainScene(Input=cortex or ball_cortex(), **inputs or {})
    display = simple.Show(scene, view)
    set_properties(display, **properties)
    return view, display


def cut_by_plane(display, origin=CENTER, normal=(0, 0, 1)):
    display.CutPlane = "Plane"
    set_properties(display.CutPlane, Origin=list(origin), Normal=list(normal))


def radii():
    """Of each pixel, from the center."""
    return np.hypot(*(np.mgrid[:200, :200] - 99.5))
