"""Measures how true and how quick the surfaces of a CT scan are, each beside its peer."""

from functools import partial

import peers
import volumes
from measuring import heading, in_paraview, report, run

measure = partial(in_paraview, "measure_surface.py")


def compare_speed(folder):
    side = volumes.SMALL_SIDE
    raw = volumes.make_raw(folder, side)
    seconds = measure("speed", raw)
    ours, peer = seconds["DetermineSurface"], peers.stock("contour", raw, side)["seconds"]
    report(f"DetermineSurface, {side}³", f"{ours:.2f} s",
           f"Contour of {peers.stock_name()} {peer:.2f} s", f"{ours / peer:.1f}× as long")
    ours, peer = seconds["CannyEdgePoints"], float(run("itk_canny", raw, side).split()[0])
    report(f"CannyEdgePoints, {side}³", f"{ours:.2f} s", f"ITK's Canny {peer:.2f} s",
           f"{peer / ours:.1f}× faster")


def compare_large(folder):
    if not volumes.has_room_for_large(folder):
        return
    figures = measure("octree", volumes.make_store(folder, volumes.LARGE_SIDE))
    report(f"DetermineSurface, {volumes.LARGE_SIDE}³ octree, {figures['triangles']:,} triangles",
           f"{figures['seconds']:.1f} s", "", "")
    report("Its peak memory beyond an empty pvpython", f"{figures['peak'] / 1e9:.2f} GB", "", "")
    report(f"The same, beyond the mesh of {figures['mesh'] / 1e9:.2f} GB",
           f"{(figures['peak'] - figures['mesh']) / 1e9:.2f} GB", "", "")


def compare_accuracy():
    """Prints tables of its own."""
    heading("Mean error on the ring, in voxels", "Default", "`CorrectArtifacts=0`", "Stock Contour")
    for name, errors in measure("rings").items():
        report(name, *(f"{error:.3f}" for error in errors))
    coverage = measure("coverage")
    report(f"Of {coverage['count']} diameters, within their uncertainty",
           f"{coverage['share']:.0%}", "", "")

    clean, cupped = (measure("part", scan) for scan in ("clean", "cupped"))
    heading("Mean error in voxels", "Surface, clean", "Surface, cupped", "Edge lengths, clean",
            "Edge lengths, cupped")
    for method in clean["methods"]:
        report(method, *(f"{scan['methods'][method][error]:.3f}"
                         for error in ("surface", "edges") for scan in (clean, cupped)))

    heading("`'Automatic'`", "Error")
    for shape, error in measure("spheres").items():
        report(f"Mean on {shape}", f"{error:.3f} voxel")
    for name, scan in (("clean", clean), ("cupped", cupped)):
        report(f"Bore diameter, {name}, worst pose", f"{scan['bore']:.3f} voxel")
        report(f"Angle between two faces, {name}",
               f"mean {scan['mean_angle']:.3f}°, worst {scan['angle']:.3f}°")


COMPARISONS = {"surface-speed": compare_speed, "large-surface": compare_large}
