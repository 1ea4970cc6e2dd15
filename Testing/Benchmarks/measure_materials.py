"""One measurement of grains, pores, walls or fibers, in a pvpython of its own.

Usage: measure_materials.py accuracy | speed | scan grains|pores OUT.raw SIDE | store FILTER STORE
Prints its figures as JSON on the last line.
"""

import json
import sys
import time
from pathlib import Path

import numpy as np
from paraview import simple
from scipy import ndimage, spatial
from skimage import measure, morphology, segmentation

from frames import peak_bytes

sys.path += [str(Path(__file__).parents[1] / folder) for folder in ("", "Materials")]
import specimens  # noqa: E402
from paraview_helpers import arrays_of, image_of, output_of  # noqa: E402
from specimens import rows_of, scanned, shares_of_balls  # noqa: E402


def pore_errors():
    random = np.random.default_rng(1)
    centers = 22 * np.indices((6, 6, 6)).reshape(3, -1).T + 20 + random.random((216, 3))
    radii = random.uniform(2, 6, len(centers))
    shares = np.pad(np.ones((140,) * 3), 5) - shares_of_balls((150,) * 3, centers, radii)
    rows = rows_of(simple.FindPores(Input=image_of(scanned(shares))))
    gaps, nearest = spatial.cKDTree(centers).query(rows["Center"])
    errors = abs(rows["Volume"] / (4 / 3 * np.pi * radii[nearest] ** 3) - 1)
    return {"Of 216 pores 4 to 12 voxels across, found": f"{len(set(nearest[gaps < 1]))}",
            "False pores": f"{(gaps >= 1).sum()}", "Worst volume": f"{errors.max():.1%}",
            "Worst volume from 8 voxels on": f"{errors[radii[nearest] >= 4].max():.1%}"}


def grain_share():
    centers, radii = specimens.packing(1000, 220, 4, 12)
    scan = image_of(scanned(shares_of_balls((220,) * 3, centers, radii)))
    rows = rows_of(simple.WatershedSegmentation(Input=scan))
    nearest = spatial.cKDTree(centers).query(rows["Center"])[1]
    is_whole = abs(rows["EquivalentDiameter"] / (2 * radii[nearest]) - 1) < 0.1
    return (is_whole & (np.bincount(nearest)[nearest] == 1)).sum() / len(radii)


def measure_accuracy():
    walls = simple.WallThickness(Input=specimens.hollow_ball())
    wall = abs(arrays_of(output_of(walls).GetPointData())["Thickness"] - 5).mean()
    shares = specimens.fibers((1, 1, 1))
    turn = specimens.median_turn(simple.LocalOrientation(Input=image_of(scanned(shares))), shares,
                                 specimens.FIBER_AXES[2])
    return {**pore_errors(),
            "Of 1,000 touching grains, found as exactly one label": f"{grain_share():.1%}",
            "Mean error on a wall of 5 voxels": f"{wall:.3f} voxel",
            "Median error on straight fibers": f"{turn:.2f}°"}


def seconds_of(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def measure_speed():
    shares = shares_of_balls((200,) * 3, *specimens.packing(750, 200, 4, 12))
    values = scanned(np.tile(shares, (2, 2, 2)))
    scan = image_of(values)

    def peer():
        mask = values > 700
        distances = ndimage.distance_transform_edt(mask)
        markers = measure.label(morphology.h_maxima(distances, 1))
        labels = segmentation.watershed(-distances, markers, mask=mask)
        measure.regionprops_table(labels, properties=["area", "centroid", "inertia_tensor"])
    return [seconds_of(simple.WatershedSegmentation(Input=scan).UpdatePipeline), seconds_of(peer)]


def write_scan(kind, path, side):
    """Of 16 bits, slice by slice: 750 grains to each 200³, or a block with 5,000 pores."""
    side = int(side)
    with open(path, "wb") as file:
        if kind == "grains":
            shares = shares_of_balls((200,) * 3, *specimens.packing(750, 200, 4, 12))
            slices, random = scanned(shares, 0), np.random.default_rng(1)
            for z in range(side):
                tiled = np.tile(slices[z % 200], (side // 200,) * 2)
                (tiled + random.normal(0, 30, tiled.shape)).astype(np.uint16).tofile(file)
            return {}
        phantom = simple.CTPhantom(Dimensions=[side] * 3, Orientation=[10, 15, 20],
                                   NumberOfPores=5000, PoreRadius=0.25).GetClientSideObject()
        for first in range(0, side, 32):
            phantom.UpdateExtent([0, side - 1, 0, side - 1, first, min(first + 32, side) - 1])
            arrays_of(phantom.GetOutputDataObject(0).GetPointData())["Intensity"].tofile(file)
    return {}


def measure_store(name, store):
    empty = peak_bytes()
    result = getattr(simple, name)(Input=simple.OctreeReader(FileName=store))
    seconds = seconds_of(result.UpdatePipeline)
    if result.GetDataInformation().GetFieldDataInformation().GetNumberOfArrays() == 0:
        sys.exit(f"{name} failed.")
    ports = result.SMProxy.GetNumberOfOutputPorts()
    outputs = [result.SMProxy.GetDataInformation(port) for port in range(ports)]
    return {"seconds": seconds, "peak": peak_bytes() - empty,
            "rows": sum(output.GetNumberOfRows() for output in outputs),
            "meshes": sum(1024 * output.GetMemorySize() for output in outputs
                          if output.DataSetTypeIsA("vtkPolyData"))}


MEASURES = {"accuracy": measure_accuracy, "speed": measure_speed, "scan": write_scan,
            "store": measure_store}
print(json.dumps(MEASURES[sys.argv[1]](*sys.argv[2:])))
