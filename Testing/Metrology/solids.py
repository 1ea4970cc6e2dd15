"""Solids as signed distances, their simulated scans, and checks of the surfaces found in those."""

import numpy as np
from paraview import simple
from scipy import ndimage
from scipy.spatial.transform import Rotation
from vtkmodules.util import numpy_support

from paraview_helpers import image_of, output_of

FINE = 3


def box(half_sizes, fillet=0):
    def distance(points):
        beyond = abs(points) - (np.array(half_sizes, np.float32) - fillet)
        return (np.linalg.norm(np.maximum(beyond, 0), axis=-1) +
                np.minimum(beyond.max(axis=-1), 0) - fillet)
    return distance


def ball(radius, center=(0, 0, 0)):
    return lambda points: np.linalg.norm(points - np.float32(center), axis=-1) - radius


def rod(radius, half_length):
    def distance(points):
        radial = np.linalg.norm(points[..., :2], axis=-1)
        return box([radius, half_length])(np.stack([radial, points[..., 2]], axis=-1))
    return distance


def rounded_bar(radius):
    """36 by 36 by 24, with fillets along z."""
    return lambda points: np.maximum(box([18, 18], radius)(points[..., :2]),
                                     abs(points[..., 2]) - 12)


def moved(solid, shift):
    return lambda points: solid(points - np.float32(shift))


def without(solid, hole):
    return lambda points: np.maximum(solid(points), -hole(points))


class Scan:
    """A solid in a random pose amid a volume. Blur is in voxels, and noise in shares."""

    def __init__(self, solid, size=44, blur=0.8, noise=0.02, spacing=(1, 1, 1), cupping=0, drift=0,
                 seed=1, turns=True):
        random = np.random.default_rng(seed)
        self.solid, self.spacing = solid, np.array(spacing, float)
        counts = np.round(size / self.spacing).astype(int)
        self.center = (counts - 1 + random.uniform(-1, 1, 3)) / 2 * self.spacing
        self.turn = Rotation.random(random_state=seed).as_matrix() if turns else np.eye(3)
        axes = [((np.arange(FINE * count) + 0.5) / FINE - 0.5) * step
                for count, step in zip(counts, self.spacing)]
        depths = -self.distances(np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1))
        dense = np.clip(0.5 + depths * FINE / self.spacing.max(), 0, 1)
        dense *= 1 - cupping * (1 - np.exp(-np.maximum(depths, 0) / 12))
        dense = ndimage.gaussian_filter(dense, FINE * np.array(blur), mode="nearest")
        shares = dense.reshape(np.column_stack([counts, [FINE] * 3]).ravel()).mean(axis=(1, 3, 5))
        gains = 1 + drift * np.linspace(-1, 1, counts[0])[:, None, None]
        shares = (0.2 + shares) * gains + random.normal(0, noise, shares.shape)
        self.values = (1000 * shares).T.astype(np.float32, order="C")

    def distances(self, points):
        return self.solid(np.float32(points - self.center) @ np.float32(self.turn))

    def place(self, points):
        """From the solid's own space to the volume's."""
        return np.asarray(points) @ self.turn.T + self.center

    def source(self):
        return image_of(self.values, self.spacing)


class Surface:
    def __init__(self, volume, **properties):
        self.source = simple.DetermineSurface(Input=volume, **properties)
        self.data = output_of(self.source)
        self.points = numpy_support.vtk_to_numpy(self.data.GetPoints().GetData())
        self.triangles = numpy_support.vtk_to_numpy(
            self.data.GetPolys().GetConnectivityArray()).reshape(-1, 3).astype(np.int64)
        self.corners = self.points[self.triangles]
        self.areas = np.cross(self.corners[:, 1] - self.corners[:, 0],
                              self.corners[:, 2] - self.corners[:, 0]) / 2

    def volume(self):
        return np.sum((self.corners[:, 0] - self.points[0]) * self.areas) / 3

    def twins(self):
        """For each side of each triangle, the one that runs the other way, which must exist."""
        starts, ends = self.triangles.ravel(), np.roll(self.triangles, -1, axis=1).ravel()
        keys, reverse = starts * len(self.points) + ends, ends * len(self.points) + starts
        order = np.argsort(keys)
        assert (np.diff(keys[order]) > 0).all(), "an edge has more than two triangles"
        twins = order[np.minimum(np.searchsorted(keys[order], reverse), len(keys) - 1)]
        assert (keys[twins] == reverse).all(), "the surface is open, or wound both ways"
        return twins

    def euler_number(self):
        """Also checks that it is closed and manifold: one fan of triangles around each point."""
        twins = self.twins()
        turned, fans = twins - twins % 3 + (twins + 1) % 3, np.arange(len(twins))
        for _ in range(7):
            fans, turned = np.minimum(fans, fans[turned]), turned[turned]
        assert len(np.unique(fans)) == len(self.points)
        return len(self.points) - len(self.triangles) // 2

    def folds(self, among=True):
        """How many edges have triangles that all but lie on each other, of those in a mask."""
        normals = self.areas / np.linalg.norm(self.areas, axis=1, keepdims=True)
        cosines = (np.repeat(normals, 3, axis=0) * normals[self.twins() // 3]).sum(axis=1)
        return int((~(cosines > -0.9).reshape(-1, 3).T & among).sum()) // 2

    def distances_to(self, places):
        return np.array([np.linalg.norm(self.points - place, axis=1).min() for place in places])
