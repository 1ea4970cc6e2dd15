"""Volumes in a view, and their rays in NumPy."""

import numpy as np
from paraview import simple
from scipy import ndimage

from paraview_helpers import image_of, set_properties
from pictures import BACKEND, make_view


def blobs(shape=(45, 70, 75), seed=1):
    """Smooth values from 0 to 1, indexed by z, y and x, with wide spaces that are 0."""
    field = ndimage.gaussian_filter(np.random.default_rng(seed).normal(size=shape), 5)
    return np.clip(field / field.max(), 0, 1)


def set_maps(display, colors, opacities):
    """From rows of a value and its color, and of a value and its opacity."""
    display.LookupTable.ColorSpace = "RGB"
    display.LookupTable.RGBPoints = [float(number) for row in colors for number in row]
    display.ScalarOpacityFunction.Points = [float(n) for row in opacities for n in (*row, 0.5, 0)]


def set_gray(display, low, high):
    set_maps(display, [(low, 0, 0, 0), (high, 1, 1, 1)], [(low, 1), (high, 1)])


def show_octree(octree, view, **properties):
    display = simple.Show(octree, view)
    set_properties(display, **{"VolumeBackend": BACKEND, "Shade": 0, "Jitter": 0,
                               **properties})
    return display


def show_volume(values, view, **properties):
    return show_octree(simple.BuildOctree(Input=image_of(values)), view, **properties)


def view_from(direction, center, half_height, size=(110, 100), parallel=True):
    view = make_view(*size)
    view.CameraParallelProjection, view.CameraParallelScale = parallel, half_height
    away = np.divide(direction, np.linalg.norm(direction)) * half_height / np.tan(np.radians(15))
    view.CameraFocalPoint, view.CameraPosition = list(center), list(center + away)
    view.CameraViewUp = [0, 1, 0]
    return view


def oblique_view(values, **options):
    """Its pixels are smaller than two voxels, so that it shows level 0."""
    return view_from([0.5, 0.4, 1], (np.array(values.shape[::-1]) - 1) / 2, 50, **options)


def rays_of(view):
    """The origin and the direction for each row and column."""
    width, height = view.ViewSize
    eye = np.array(view.CameraPosition)
    forward = np.array(view.CameraFocalPoint) - eye
    forward /= np.linalg.norm(forward)
    right = np.cross(forward, view.CameraViewUp)
    right /= np.linalg.norm(right)
    rows, columns = np.mgrid[:height, :width][..., None] + 0.5
    up = np.cross(right, forward)
    across = ((2 * columns - width) * right + (2 * rows - height) * up) / height
    if view.CameraParallelProjection:
        return eye + across * view.CameraParallelScale, np.broadcast_to(forward, across.shape)
    directions = forward + across * np.tan(np.radians(view.CameraViewAngle / 2))
    return eye + 0 * across, directions / np.linalg.norm(directions, axis=2, keepdims=True)


class Samples:
    """Every `step` along each ray of a view, through values with a spacing of 1."""

    def __init__(self, values, view, step=0.5):
        self.values, self.step = values.astype(float), step
        origins, directions = rays_of(view)
        last = np.array(values.shape[::-1]) - 1
        sides = np.stack([-origins, last - origins]) / np.where(directions == 0, 1e-20, directions)
        entry, leave = sides.min(axis=0).max(axis=2), sides.max(axis=0).min(axis=2)
        numbers = np.arange((leave - entry).max() / step + 1)[:, None, None]
        self.places = entry + step * (numbers + 0.5)
        self.counts = self.places < leave
        self.points = origins + self.places[..., None] * directions

    def at(self, shift=0):
        found = np.zeros(self.counts.shape)
        found[self.counts] = ndimage.map_coordinates(
            self.values, (self.points[self.counts] + shift).T[::-1], order=1, mode="nearest")
        return found

    def gradients(self):
        return np.linalg.norm([self.at(axis) - self.at(-axis) for axis in np.eye(3)], axis=0) / 2

    def blend(self, colors, opacities):
        """For gray colors, and opacities for each unit of length."""
        passes = np.where(self.counts, (1 - opacities) ** self.step, 1)
        through = np.cumprod(np.concatenate([np.ones_like(passes[:1]), passes]), axis=0)
        return (-np.diff(through, axis=0) * colors).sum(axis=0)


def assert_shows(image, expected, levels=2, strays=0.003):
    """`expected` is from 0 to 1. A ray that grazes a border may gain or lose a sample."""
    assert expected.std() > 0.02
    apart = abs(image[..., 1] - 255 * np.clip(expected, 0, 1))
    assert (apart > levels).mean() <= strays, (apart.max(), (apart > levels).mean())


def assert_same(image, expected):
    """A texture's filter rounds by a tile's place in the cache. The CPU does not."""
    assert abs(image - expected).max() <= (0 if BACKEND == "CPU" else 1)
