"""Images and stores for the tests of the octree's filters. Arrays are indexed z, y, x."""

import json
from functools import partial

import numpy as np
from paraview import simple

import paraview_helpers
from paraview_helpers import arrays_of, output_of

COS, SIN = np.cos(0.5), np.sin(0.5)
TURNED = np.array([[COS, -SIN, 0], [SIN, COS, 0], [0, 0, 1]]) @ [
    [1, 0, 0], [0, 0.8, -0.6], [0, 0.6, 0.8]]


def noise(shape=(21, 30, 37), dtype=np.uint16, seed=1):
    return np.random.default_rng(seed).uniform(1, 120, shape).astype(dtype)


# In an awkward place, and with an array that is not yet called Intensity.
image_of = partial(paraview_helpers.image_of, origin=(3, -2, 10), spacing=(0.5, 1, 2),
                   name="Values")


def octree_of(values, **placement):
    return simple.BuildOctree(Input=image_of(values, **placement), BrickSize=8)


def voxels_of(image, name="Intensity"):
    return arrays_of(image.GetPointData())[name].reshape(image.GetDimensions()[::-1])


def matrix_of(image):
    """From the indices of the array that voxels_of gives, as x, y, z, to the world."""
    stored = image.GetIndexToPhysicalMatrix()
    matrix = np.array([[stored.GetElement(row, column) for column in range(4)] for row in range(4)])
    matrix[:, 3] = matrix @ [*image.GetExtent()[::2], 1]
    return matrix


def places_of(image):
    indices = np.stack(np.indices(image.GetDimensions()[::-1])[::-1], axis=-1)
    return indices @ matrix_of(image)[:3, :3].T + matrix_of(image)[:3, 3]


def trilinear(values, indices):
    """At indices x, y, z. NaN outside."""
    last = np.array(values.shape[::-1]) - 1
    result = np.zeros(indices.shape[:-1])
    for corner in np.ndindex(2, 2, 2):
        voxel = np.floor(indices).astype(int) + corner
        weight = np.prod(1 - np.abs(indices - voxel), axis=-1)
        result += weight * values[tuple(np.moveaxis(np.clip(voxel, 0, last), -1, 0)[::-1])]
    return np.where(((indices > -1e-4) & (indices < last + 1e-4)).all(axis=-1), result, np.nan)


def region_of(octree, **properties):
    return output_of(simple.ExtractOctreeRegion(Input=octree, **properties))


def slice_of(octree, origin, normal, **properties):
    cut = simple.SliceOctree(Input=octree, **properties)
    cut.SliceType.Origin, cut.SliceType.Normal = list(origin), list(normal)
    return cut


def foreign_store(path, shapes, chunks, written):
    """OME-Zarr 0.4 of uint16 with no compression, whose levels have `shapes`.

    `written` maps a level and the indices of a chunk to its values. The rest is 0.
    """
    names = "tczyx"[-len(chunks):]
    kinds = {"t": "time", "c": "channel"}
    datasets = []
    for level, shape in enumerate(shapes):
        (path / str(level)).mkdir(parents=True)
        (path / str(level) / ".zarray").write_text(json.dumps({
            "zarr_format": 2, "shape": shape, "chunks": chunks, "dtype": "<u2", "compressor": None,
            "fill_value": 0, "order": "C", "filters": None}))
        scale = [1 if name in kinds else 2 ** level for name in names]
        datasets.append({"path": str(level), "coordinateTransformations": [
            {"type": "scale", "scale": scale},
            {"type": "translation", "translation": [(step - 1) / 2 for step in scale]}]})
    (path / ".zgroup").write_text('{"zarr_format": 2}')
    (path / ".zattrs").write_text(json.dumps({"multiscales": [{
        "version": "0.4", "datasets": datasets,
        "axes": [{"name": name, "type": kinds.get(name, "space")} for name in names]}]}))
    for (level, *chunk), values in written.items():
        values.astype("<u2").tofile(path / str(level) / ".".join(map(str, chunk)))
    return str(path)


def huge_store(path, side=8192):
    """Half a trillion voxels, of which the last brick's are not 0."""
    values = noise((64, 64, 64))
    shapes = [[side >> level] * 3 for level in range(8)]
    written = {(0, *[side // 64 - 1] * 3): values}
    return foreign_store(path, shapes, [64] * 3, written), values
