"""Measures ambient occlusion and activation areas, each beside its peer."""

from functools import partial

from measuring import in_paraview, report, run

measure = partial(in_paraview, "measure_activation.py")

RAYS = 256
LOCATORS = ("vtkStaticCellLocator", "vtkCellLocator", "vtkCellTreeLocator", "vtkModifiedBSPTree",
            "vtkOBBTree")


def cast_with(locator, surface, points, rays):
    """The rays a second, and the share of them that were open."""
    return tuple(map(float, run("vtk_locator_rays", locator, surface, points, rays).split()))


def compare_occlusion(surface_vtp, folder):
    """Our time includes building the tree. The peer's does not, and it takes a sample of points."""
    ours = measure("occlusion", surface_vtp, RAYS)
    # The slowest would take minutes for a full sample.
    trials = {locator: cast_with(locator, surface_vtp, 32, 16)[0] for locator in LOCATORS}
    rate, peer_open, locator = max((*cast_with(locator, surface_vtp, 400, RAYS), locator)
                                   for locator in LOCATORS
                                   if trials[locator] > max(trials.values()) / 2)
    report(f"Ambient occlusion, {ours['points']:,} vertices at {RAYS} rays",
           f"{ours['rate'] / 1e6:.2f} M rays/s, {ours['open']:.0%} open",
           f"{locator} {rate / 1e6:.3f} M rays/s, {peer_open:.0%} open",
           f"{ours['rate'] / rate:.0f}× faster")


def compare_areas(map_path, folder):
    result = measure("areas", map_path)
    ours, peer = result["ours"], result["peer"]
    report(f"ActivationAreas, {'×'.join(map(str, result['size']))} voxels of 2 mm",
           f"{ours['seconds']:.3f} s, {ours['areas']} areas",
           f"h_maxima and watershed {peer['seconds']:.3f} s, {peer['areas']} areas",
           f"{peer['seconds'] / ours['seconds']:.1f}× faster")
