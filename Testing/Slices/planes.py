"""What the tests of the three planes share."""

import nibabel
import numpy as np
from paraview import simple
from scipy.spatial.transform import Rotation

import tomotract
from pictures import picture

WIDTH, HEIGHT = 240, 200
OBLIQUE = np.eye(4)
OBLIQUE[:3, :3] = Rotation.from_rotvec([0.3, -0.2, 0.4]).as_matrix() * [-1, 1.5, 2]
OBLIQUE[:3, 3] = [12, -14, -20]


def save(path, values, affine=np.eye(4), intent=None, **header):
    image = nibabel.Nifti1Image(values, affine, dtype=values.dtype)
    if intent:
        image.header.set_intent(*intent)
    for key, value in header.items():
        image.header[key] = value
    image.to_filename(path)
    return str(path)


def scan(path, *arguments, **options):
    return simple.ScanReader(FileName=save(path, *arguments, **options), registrationName=path.name)


def bare_planes(*sources):
    """With nothing drawn but the layers."""
    planes = tomotract.three_planes(list(sources))
    planes.layout.SetSize(2 * WIDTH, 2 * HEIGHT)
    for view in planes.views.values():
        view.ViewSize, view.OrientationAxesVisibility = [WIDTH, HEIGHT], 0
        for display in view.Representations:
            if display.GetXMLName() == "ScalarBarWidgetRepresentation":
                display.Visibility = 0
    axial = planes.views["axial"]
    axial.ShowCrosshair = axial.ShowMarks = axial.ShowReadout = 0
    return planes


def places_of(view):
    """The point of the world in each pixel, from the camera alone."""
    simple.Render(view)
    width, height = view.ViewSize
    focus, up = np.array(view.CameraFocalPoint), np.array(view.CameraViewUp)
    right = np.cross(focus - view.CameraPosition, up)
    rows, columns = np.mgrid[:height, :width] + 0.5
    pixel = 2 * view.CameraParallelScale / height
    return focus + pixel * ((columns - width / 2)[..., None] * right / np.linalg.norm(right)
                            + (rows - height / 2)[..., None] * up)


def indices_of(view, affine):
    return nibabel.affines.apply_affine(np.linalg.inv(affine), places_of(view))


def pixel_of(view, point):
    """Its row and column."""
    gaps = np.linalg.norm(places_of(view) - point, axis=2)
    return np.unravel_index(gaps.argmin(), gaps.shape)


def color_at(view, point):
    return tuple(picture(view)[pixel_of(view, point)])


def texts_of(view):
    """What the view writes, by its place from 0 to 1."""
    simple.Render(view)
    props = view.GetClientSideObject().GetNonCompositedRenderer().GetViewProps()
    return {tuple(np.round(prop.GetPosition(), 1)): prop.GetInput() for prop in props
            if prop.IsA("vtkTextActor") and prop.GetVisibility() and prop.GetInput()}


def information_of(display, name):
    display.UpdatePropertyInformation()
    return display.GetProperty(name)[0]


def point_picked(view, row, column):
    """What the P key finds, or None."""
    simple.Render(view)
    point = [0.0] * 3
    found = view.SMProxy.ConvertDisplayToPointOnSurface([int(column), int(row)], point, [0.0] * 3)
    return np.array(point) if found else None
