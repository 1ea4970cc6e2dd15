"""A small stand-in for a brain: curved bundles that run every way."""

import itertools

import numpy as np
from scipy.spatial import cKDTree

ORDERS = ["".join(order) for order in itertools.permutations("XYZ")]
CHANGES = list(itertools.product(ORDERS, ("", "X", "Y", "Z")))


def bundles(size=30, count=24, seed=1):
    """Matrices, indexed by x, y and z, along those axes."""
    random = np.random.default_rng(seed)
    along = np.linspace(-size / 2, size / 2, 3 * size)[:, None, None]
    middle, way = random.uniform(3, size - 3, (count, 3)), random.normal(size=(count, 3))
    way /= np.linalg.norm(way, axis=1, keepdims=True)
    bend = np.cross(way, random.normal(0, 0.02, (count, 3)))
    tangents = (way + 2 * bend * along).reshape(-1, 3)
    tangents /= np.linalg.norm(tangents, axis=1, keepdims=True)
    gaps, nearest = cKDTree((middle + way * along + bend * along**2).reshape(-1, 3)).query(
        np.moveaxis(np.indices([size] * 3), 0, -1))
    axes = tangents[nearest]
    fibers = 3e-4 * np.eye(3) + 14e-4 * axes[..., :, None] * axes[..., None, :]
    return np.where((gaps < 2)[..., None, None], fibers, 8e-4 * np.eye(3))


def spread_directions(count):
    z, turn = (np.arange(count) + 0.5) / count, np.arange(count) * np.pi * (3 - 5**0.5)
    return np.c_[np.sqrt(1 - z * z) * np.cos(turn), np.sqrt(1 - z * z) * np.sin(turn), z]


def change_matrix(order, flip):
    """From true numbers to those of a file that lists them in that order, with one negated."""
    signs = [-1 if axis == flip else 1 for axis in "XYZ"]
    return np.diag(signs) @ np.eye(3)[["XYZ".index(axis) for axis in order]]
