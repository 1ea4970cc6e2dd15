"""Scans of rods along z, from exact chords and scikit-image's filtered back-projection."""

import numpy as np
from scipy import ndimage
from skimage.transform import iradon

FINE = 4


class Rods:
    """Each rod is (x, y, radius, density), in voxels from the axis. A bore has the density -1.

    They fill the slices `ends`, or all. `spectrum` has the factors by which two energies are
    attenuated, and `gains` is the detector's error, for each column or for each of its pixels.
    """

    def __init__(self, rods, size=96, slices=24, ends=None, spectrum=(1, 1), gains=0,
                 by_pixel=False, photons=1e5, degrees=360, per_voxel=0.025, seed=1):
        random = np.random.default_rng(seed)
        self.rods, self.axis = np.array(rods, float), size // 2
        angles = np.arange(0, degrees, degrees / (2 * size))
        across = (np.arange(FINE * size) + 0.5) / FINE - 0.5 - self.axis
        cosines, sines = np.cos(np.radians(angles)), np.sin(np.radians(angles))
        paths = sum(2 * density * np.sqrt(np.maximum(
            radius ** 2 - (across[:, None] - x * cosines + y * sines) ** 2, 0))
            for x, y, radius, density in self.rods)
        first, end = ends or (0, slices)
        shares = ndimage.gaussian_filter1d(
            1.0 * ((np.arange(slices) >= first) & (np.arange(slices) < end)), 0.7, mode="nearest")
        paths = ndimage.gaussian_filter1d(paths, FINE * 0.5, axis=0)
        paths = per_voxel * paths.reshape(size, FINE, -1).mean(axis=1) * shares[:, None, None]
        light = photons * np.mean([np.exp(-factor * paths) for factor in spectrum], axis=0)
        light *= 1 + random.normal(0, gains, (slices if by_pixel else 1, size, 1))
        sinograms = -np.log(np.maximum(random.poisson(light), 1) / photons)
        self.values = np.float32([iradon(sinogram, angles) / per_voxel for sinogram in sinograms])
        self.middle = first + 4, end - 5

    def errors(self, points, rods=slice(None)):
        """Of the points between the ends: out of the material, and from which rod."""
        points = points[(points[:, 2] > self.middle[0]) & (points[:, 2] < self.middle[1])]
        x, y, radii, densities = self.rods[rods].T
        gaps = np.hypot(points[:, :1] - self.axis - x, points[:, 1:2] - self.axis - y) - radii
        nearest = abs(gaps).argmin(axis=1)
        return (gaps * np.sign(densities))[np.arange(len(gaps)), nearest], nearest
