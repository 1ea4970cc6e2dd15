"""Scans of bodies whose sizes are known, made with NumPy and SciPy alone."""

import numpy as np
from paraview import simple
from scipy import ndimage, spatial
from scipy.spatial.transform import Rotation

from paraview_helpers import arrays_of, image_of, output_of

MIDDLE = np.array([29.3, 30.1, 29.8])
FIBER_AXES = Rotation.from_euler("xyz", [25, -40, 10], degrees=True).as_matrix()
MEMBERS = [[0, 3, 5], [3, 1, 4], [5, 4, 2]]


def shares_of_balls(shape, centers, radii, spacing=(1, 1, 1)):
    """Indexed by z, y and x. Centers and radii are in world units."""
    shares, step = np.zeros(shape, np.float32), np.array(spacing, float)[::-1]
    for center, radius in zip(np.array(centers)[:, ::-1], radii):
        low = np.maximum(np.floor((center - radius) / step - 1), 0).astype(int)
        high = np.minimum(np.ceil((center + radius) / step + 2), shape).astype(int)
        z, y, x = np.ix_(*(((np.arange(3 * a, 3 * b) - 1) / 3 * h - c).astype(np.float32)
                           for a, b, h, c in zip(low, high, step, center)))
        fine = np.clip(0.5 + 3 * (radius - np.sqrt(x * x + y * y + z * z)) / step.max(), 0, 1)
        shares[tuple(map(slice, low, high))] += fine.reshape(
            np.column_stack([high - low, [3] * 3]).ravel()).mean(axis=(1, 3, 5))
    return np.minimum(shares, 1)


def scanned(shares, noise=0.03, seed=1):
    random = np.random.default_rng(seed)
    blurred = ndimage.gaussian_filter(shares.astype(np.float32), 0.7, mode="nearest")
    return 200 + 1000 * (blurred + noise * random.standard_normal(shares.shape, np.float32))


def packing(count, side, least, most, seed=1):
    """Centers and radii of balls, each of which touches an earlier one."""
    random = np.random.default_rng(seed)
    centers, radii = np.full((1, 3), side / 2), np.array([most], float)
    while len(radii) < count:
        radius = least * (most / least) ** random.random()
        others = random.integers(len(radii), size=30)
        ways = random.normal(size=(30, 3))
        tries = centers[others] + ways * (
            (radii[others] + radius) / np.linalg.norm(ways, axis=1))[:, None]
        gaps = np.linalg.norm(tries[:, None] - centers, axis=2) - radii - radius
        fits = (gaps.min(axis=1) > -1e-6) & (abs(tries - side / 2) < side / 2 - radius - 2).all(1)
        if fits.any():
            centers, radii = np.vstack([centers, tries[fits][0]]), np.append(radii, radius)
    return centers, radii


def hollow_ball(offset=0):
    outer, inner = (shares_of_balls((60, 60, 60), [center], [radius]) for center, radius in
                    ((MIDDLE, 24), (MIDDLE + (offset, 0, 0), 19)))
    return simple.DetermineSurface(Input=image_of(scanned(outer - inner)))


def fibers(spacing):
    """Of radius 2.5, along FIBER_AXES[2]."""
    random = np.random.default_rng(1)
    axes = 9 * np.indices((30, 30)).reshape(2, -1).T - 135 + random.uniform(-1.5, 1.5, (900, 2))
    places = np.moveaxis(np.indices((40, 44, 72))[::-1], 0, -1) * spacing
    return np.clip(3 - spatial.cKDTree(axes).query(places @ FIBER_AXES[:2].T)[0], 0, 1)


def median_turn(orientation, shares, along):
    """In degrees, from `along` to the major axes within the fibers."""
    axes = np.linalg.eigh(voxels_of(orientation, "Tensors")[shares > 0.5][:, MEMBERS])[1][..., 2]
    return np.median(np.degrees(np.arccos(abs(axes @ along).clip(max=1))))


def rows_of(source, port=1):
    source.UpdatePipeline()
    table = source.GetClientSideObject().GetOutputDataObject(port)
    return {name: values.copy() for name, values in arrays_of(table.GetRowData()).items()}


def voxels_of(source, name="Intensity"):
    image = output_of(source)
    if not image.IsA("vtkImageData"):
        image, name = output_of(simple.ExtractOctreeRegion(Input=source, Level=0)), "Intensity"
    values = arrays_of(image.GetPointData())[name]
    return values.reshape(image.GetDimensions()[::-1] + values.shape[1:]).copy()
