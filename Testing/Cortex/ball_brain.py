"""A ball for a cortex, with three peaks in it, so that every pick and length has a closed form."""

import numpy as np
from paraview import simple

from paraview_helpers import image_of

CENTER = np.array([10.0, -20.0, 6.0])
RADIUS = 60
# By area. None hides another from the camera of `look`.
PEAKS = {1: CENTER + [-30, 20, 10], 2: CENTER + [-20, -30, 0], 3: CENTER + [0, 0, -36]}
# How far the triangles lie inside the ball.
SAG = 0.1


def make_scene(folder):
    """The scene and its ActivationAreas. A state file can bring both back."""
    # The map is not centered on the ball.
    z, y, x = np.mgrid[-60:61:2, -60:61:2, -60:101:2]
    places = np.stack([x, y, z], axis=-1) + CENTER
    values = sum((10 - area) * np.exp(-((places - peak) ** 2).sum(axis=-1) / 50)
                 for area, peak in PEAKS.items())
    image = image_of(values.astype(np.float32), spacing=(2, 2, 2), origin=CENTER - 60)
    path = str(folder / "map.vti")
    simple.SaveData(path, image, DataMode="Binary")
    simple.Delete(image)
    areas = simple.ActivationAreas(Input=simple.OpenDataFile(path), Threshold=1)
    ball = simple.Sphere(Center=CENTER, Radius=RADIUS, ThetaResolution=96, PhiResolution=49)
    return simple.BrainScene(Input=ball, Activation=areas), areas


def look(view):
    """From the left, past the center, with a focal point that is not at its depth."""
    view.CameraPosition, view.CameraFocalPoint = CENTER + [-330, 25, 20], CENTER + [70, -12, 5]
    view.CameraViewUp, view.CenterOfRotation = [0, 0, 1], CENTER
    view.CameraViewAngle, view.CameraParallelProjection = 30, 0


def axes_of(view):
    """The eye, and the directions right, up and forward."""
    camera = view.GetActiveCamera()
    forward = np.array(camera.GetDirectionOfProjection())
    right = np.cross(forward, camera.GetViewUp())
    right /= np.linalg.norm(right)
    return np.array(camera.GetPosition()), right, np.cross(right, forward), forward


def pixel_of(view, place):
    """From the lower left. Whole numbers are the middles of pixels."""
    eye, right, up, forward = axes_of(view)
    camera = view.GetActiveCamera()
    half_height = camera.GetParallelScale() if camera.GetParallelProjection() else (
        (place - eye) @ forward * np.tan(np.radians(camera.GetViewAngle() / 2)))
    size = np.array(view.ViewSize)
    return (size + size[1] * np.array([right, up]) @ (place - eye) / half_height - 1) / 2


def on_ball(*direction):
    return CENTER + RADIUS * np.array(direction) / np.linalg.norm(direction)


def cross_on_screen(view, center=CENTER):
    """The pixels of a cross that faces the camera."""
    _, right, up, _ = axes_of(view)
    return np.array([pixel_of(view, center + 40 * arm) for arm in (right, -right, up, -up)])
