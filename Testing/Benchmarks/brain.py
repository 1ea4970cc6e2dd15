"""Measures a brain scene and its parts, each beside its peer."""

import json
import re
import sys
from pathlib import Path

import activation
import peers
from measuring import in_paraview, report, report_moving, report_speed


def surface_of(subject):
    """The pial surface that a path names or holds, or None."""
    path = Path(subject or "")
    found = [surface for surface in (path / "surf/lh.pial", path / "lh.pial") if surface.is_file()]
    if subject and path.is_file() and re.search(r"\.pial$|\.gii$", path.name):
        return path
    return found[0] if subject and found else None


def compare(subject, map_path, folder):
    if subject and not surface_of(subject):
        sys.exit(f"{subject}: this takes a FreeSurfer subject's folder, or a pial surface")
    # pvpython crashes on an empty argument.
    drawn = in_paraview("draw_brain.py", folder, surface_of(subject) or "phantom",
                        map_path or "phantom")
    stock = peers.stock("scene", json.dumps(drawn["scene"]))["frame"]
    for key, what in (("frame", f"Frame, {drawn['vertices']:,} vertices a hemisphere"),
                      ("explored", "With both cuts, a selected area, the ruler and labels")):
        report_speed(what, drawn[key], peers.stock_name(), stock)
    report_moving("uncut", drawn)
    report("First picture, occlusion and areas included", f"{drawn['first']:.2f} s", "", "")
    activation.compare_occlusion(folder / "hemisphere.vtp", folder)
    activation.compare_areas(map_path or folder / "map.nii", folder)
