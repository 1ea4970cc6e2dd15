"""Measures the steps of a brain study on a million fibers, each beside its peer."""

import time

import nibabel
import numpy
from dipy.segment.clustering import QuickBundles, QuickBundlesX

import tck_arrays
from measuring import best_seconds, in_paraview, report, report_cost, report_speed, run

MILLION = 1_000_000
# QuickBundles takes many minutes for more.
CLUSTERED_BY_ALL = 100_000


def write_grids(folder, points):
    """Parcels of 1 mm voxels in a shell of the brain, and one warp of 2 mm in both conventions."""
    low, high = points.min(axis=0) - 10, points.max(axis=0) + 10

    def places(spacing):
        affine = nibabel.affines.from_matvec(numpy.eye(3) * spacing, low)
        indices = numpy.indices(((high - low) / spacing).astype(int) + 1)
        return nibabel.affines.apply_affine(affine, numpy.moveaxis(indices, 0, -1)), affine

    at, affine = places(1)
    shares = (at - low) / (high - low)
    radii = numpy.linalg.norm(shares - 0.5, axis=-1)
    labels = ((shares * 4.999).astype(int) @ [25, 5, 1] + 1) * ((radii > 0.28) & (radii < 0.45))
    nibabel.save(nibabel.Nifti1Image(labels.astype("u1"), affine), folder / "atlas.nii")
    at, affine = places(2)
    shifts = 3 * numpy.sin(at[..., ::-1] / 25)
    nibabel.save(nibabel.Nifti1Image((at + shifts).astype("f4"), affine), folder / "places.nii")
    field = nibabel.Nifti1Image((shifts * [-1, -1, 1]).astype("f4")[:, :, :, None], affine)
    field.header.set_intent("vector")
    nibabel.save(field, folder / "1InverseWarp.nii")


def clustering_seconds(method, path):
    fibers = nibabel.streamlines.load(str(path)).streamlines
    start = time.perf_counter()
    method.cluster(fibers)
    return time.perf_counter() - start


def compare(fibers):
    if fibers.name == "iFOD1":
        return report("Measured on iFOD2's fibers alone", "", "", "")
    folder, count = fibers.folder, min(fibers.fibers, MILLION)
    path = fibers.copies(count, MILLION // count)
    write_grids(folder, tck_arrays.read(fibers.first(count))[0])
    some = fibers.first(CLUSTERED_BY_ALL)
    ours = in_paraview("measure_study.py", path, some, folder)
    matrix = folder / "matrix.csv"
    connect = ["tck2connectome", "-nthreads", 2, path, folder / "atlas.nii", matrix]
    report_speed("Connectome", ours["connectome"], "tck2connectome", best_seconds(matrix, *connect))
    run(*connect, "-force", "-out_assignments", folder / "ends.txt")
    differ = numpy.loadtxt(folder / "ends.txt") != numpy.load(folder / "ends.npy")
    report("Ends with another label", f"{differ.mean():.3%}", "", "")
    report_cost("Showing one connection", ours["connection"], "a frame of all", ours["frame"])
    report_speed("ClusterFibers, of a tenth", ours["some clusters"], "QuickBundles",
                 clustering_seconds(QuickBundles(10), some))
    report_speed("ClusterFibers", ours["clusters"], "QuickBundlesX",
                 clustering_seconds(QuickBundlesX([40, 25, 20, 10]), path))
    report("Its memory beyond the fibers", f"{ours['cluster bytes'] / 1e9:.2f} GB", "", "")
    moved = folder / "moved.tck"
    report_speed("ApplyTransform by a warp", ours["warp"], "tcktransform", best_seconds(
        moved, "tcktransform", "-nthreads", 2, path, folder / "places.nii", moved))
    moved.unlink()
