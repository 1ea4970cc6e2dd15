"""Measures how true and how quick grains, pores, walls and fibers are."""

from functools import partial

import volumes
from measuring import in_paraview, report, report_cost, report_speed, run

measure = partial(in_paraview, "measure_materials.py")


def compare(_):
    for what, figure in measure("accuracy").items():
        report(what, figure, "", "")
    ours, peer = measure("speed")
    report_speed("Watershed and table, 400³", ours, "SciPy and scikit-image", peer)


def make_store(folder, kind, side):
    raw, store = folder / f"{kind}_{side}x{side}x{side}_uint16.raw", folder / f"{kind}.ome.zarr"
    measure("scan", kind, raw, side)
    run("tomotract", "convert", raw, store)
    raw.unlink()
    return store


def compare_large(folder):
    if not volumes.has_room_for_large(folder):
        return
    figures = measure("store", "WatershedSegmentation", make_store(folder, "grains", 1000))
    report(f"Watershed of a 1,000³ octree, {figures['rows']:,} of 93,750 grains",
           f"{figures['seconds']:.1f} s, {figures['peak'] / 1e9:.2f} GB", "", "")
    store = make_store(folder, "pores", volumes.LARGE_SIDE)
    pores, surface = (measure("store", name, store) for name in ("FindPores", "DetermineSurface"))
    report_cost(f"FindPores, 8 GB octree, {pores['rows']:,} of 5,000", pores["seconds"],
                "its surface", surface["seconds"])
    report("Its peak memory beyond an empty pvpython",
           f"{pores['peak'] / 1e9:.2f} GB, with {pores['meshes'] / 1e9:.2f} GB of meshes", "", "")


COMPARISONS = {"materials": compare, "large-materials": compare_large}
