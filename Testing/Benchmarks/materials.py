"""Measures how true and how quick grains, pores, walls and fibers are."""

from functools import partial

import volumes
from measuring import in_paraview, report, report_cost, report_speed

measure = partial(in_paraview, "measure_materials.py")


def compare(_):
    for what, figure in measure("accuracy").items():
        report(what, figure, "", "")
    ours, peer = measure("speed")
    report_speed("Watershed and table, 400³", ours, "SciPy and scikit-image", peer)


def compare_large(folder):
    if not volumes.has_room_for_large(folder):
        return
    figures = measure("store", "WatershedSegmentation", volumes.make_store(folder, 1000))
    report("Watershed of a 1,000³ octree",
           f"{figures['seconds']:.1f} s, {figures['peak'] / 1e9:.2f} GB", "", "")
    for raw in folder.glob("*.raw"):
        raw.unlink()
    store = volumes.make_store(folder, volumes.LARGE_SIDE)
    pores, surface = (measure("store", name, store) for name in ("FindPores", "DetermineSurface"))
    report_cost("FindPores, 8 GB octree", pores["seconds"], "its surface", surface["seconds"])
    report("Its peak memory beyond an empty pvpython", f"{pores['peak'] / 1e9:.2f} GB", "", "")


COMPARISONS = {"materials": compare, "large-materials": compare_large}
