"""Measures converting and drawing a CT scan, each beside its peer."""

import json
import shutil
import sys
from functools import partial

import peers
from measuring import (best_seconds, in_paraview, peak_bytes_of, report, report_cost,
                       report_moving, report_speed, run)

SMALL_SIDE, LARGE_SIDE = 512, 1600
LARGE_CACHE_MIB = 256

draw = partial(in_paraview, "draw_volume.py")


def make_raw(folder, side):
    path = folder / f"part_{side}x{side}x{side}_uint16.raw"
    draw("phantom", path, side)
    return path


def make_store(folder, side):
    raw, store = make_raw(folder, side), folder / f"part{side}.ome.zarr"
    run("tomotract", "convert", raw, store)
    return store


def has_room_for_large(folder):
    has_room = shutil.disk_usage(folder).free >= 2 * 2 * LARGE_SIDE ** 3
    if not has_room:
        print("The disk has no room for the large volume.", file=sys.stderr)
    return has_room


def compare_drawing(folder):
    figures = draw("frames", make_store(folder, SMALL_SIDE))
    rays = peers.ospray("volume", next(folder.glob("*.raw")), SMALL_SIDE,
                        json.dumps(figures["scene"]))
    for name, ours in figures["maps"].items():
        report_speed(f"Frame, {name}", ours["still"], "OSPRay", rays and rays[name]["frame"])
        if rays:
            report(f"Mean opacity of the picture, {name}", f"{ours['covered']:.3f}",
                   f"OSPRay {rays[name]['covered']:.3f}", "")
        report_moving(name, ours)
    report("Frame, with default settings", f"{figures['lit']:.3f} s", "", "")
    report_moving("with default settings", figures)


def compare_large(folder):
    if not has_room_for_large(folder):
        return
    raw, store, packed = make_raw(folder, LARGE_SIDE), folder / "large.ome.zarr", folder / "raw.zst"
    raw_bytes = raw.stat().st_size
    peer = best_seconds(packed, "zstd", "-1", "-T2", "-q", raw, "-o", packed)
    packed.unlink()
    ours = best_seconds(store, "tomotract", "convert", raw, store)
    report(f"Converting {raw_bytes / 1e9:.1f} GB", f"{ours:.1f} s", f"zstd -1 -T2 {peer:.1f} s",
           f"{ours / peer:.2f}×")
    shutil.rmtree(store)
    peak = peak_bytes_of(folder, "tomotract", "convert", raw, store)
    report("Peak memory to convert", f"{peak / 1e9:.2f} GB", "", "")
    stored = sum(path.stat().st_size for path in store.rglob("*"))
    report("Size with all levels", f"{stored / 1e9:.2f} GB", f"raw {raw_bytes / 1e9:.2f} GB",
           f"{stored / raw_bytes:.2f}×")
    raw.unlink()

    small, large = (draw("explore", path, LARGE_CACHE_MIB)
                    for path in (make_store(folder, SMALL_SIDE), store))
    report(f"First picture, {LARGE_CACHE_MIB} MiB cache, level {large['first_level']}",
           f"{large['first']:.2f} s", f"{small['first']:.2f} s for {SMALL_SIDE}³",
           f"{large['first'] / small['first']:.2f}×")
    report("Its next still frames", f"{large['frame']:.2f} s", f"{small['frame']:.2f} s",
           f"{large['frame'] / small['frame']:.2f}×")
    report(f"Zoomed in 20 times, level {large['zoomed_level']}", f"{large['zoomed']:.2f} s", "", "")
    report("Peak memory for those and a full turn", f"{large['peak'] / 1e9:.2f} GB", "", "")
    planes = draw("planes", store)
    report("First picture of the three planes", f"{planes['first']:.2f} s", "", "")
    report_cost("A step of all three, once read", planes["step"], "empty", planes["empty"])
    report("Memory that the planes add", f"{planes['added'] / 1e9:.2f} GB", "", "")


COMPARISONS = {"volume": compare_drawing, "large-volume": compare_large}
