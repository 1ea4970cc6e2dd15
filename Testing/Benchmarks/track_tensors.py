"""Times FitTensors and TrackFibers, from the scan's file to the result's. Run it in pvpython.

Usage: track_tensors.py simulate OUT.nii
       track_tensors.py time SCAN BVEC BVAL FOLDER
The second leaves mask.nii, seeds.nii and fibers.vtp in FOLDER. Both print JSON on the last line.
"""

import json
import os
import sys
import time
from pathlib import Path

import nibabel
import numpy
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

RESOLUTION, DIRECTIONS, B_VALUE = 96, 30, 1000
SEED_FA = 0.3


def volume_of(source, name):
    """Indexed by x, y, z and component."""
    source.UpdatePipeline()
    image = source.GetClientSideObject().GetOutputDataObject(0)
    values = vtk_to_numpy(image.GetPointData().GetArray(name))
    matrix = image.GetIndexToPhysicalMatrix()
    affine = numpy.reshape([matrix.GetElement(*place) for place in numpy.ndindex(4, 4)], (4, 4))
    return values.reshape(*image.GetDimensions()[::-1], -1).swapaxes(0, 2), affine


def simulate(path):
    tensors, affine = volume_of(simple.TensorPhantom(Resolution=RESOLUTION), "Tensors")
    z = (numpy.arange(DIRECTIONS) + 0.5) / DIRECTIONS
    around = numpy.sqrt(1 - z * z) * numpy.exp(numpy.pi * (3 - 5**0.5) * 1j * z * DIRECTIONS)
    x, y, z = numpy.pad([around.real, around.imag, z], ((0, 0), (1, 0))).astype(numpy.float32)
    signal = 1000 * numpy.exp(-B_VALUE * tensors @ [x*x, y*y, z*z, 2*x*y, 2*y*z, 2*x*z])
    signal += 15 * numpy.random.default_rng(1).standard_normal(signal.shape, numpy.float32)
    nibabel.save(nibabel.Nifti1Image(numpy.abs(signal).astype(numpy.int16), affine), path)
    # FSL's convention flips x where the voxels' axes are right-handed.
    numpy.savetxt(Path(path).with_suffix(".bvec"), [-x, y, z])
    numpy.savetxt(Path(path).with_suffix(".bval"), [[0] + [B_VALUE] * DIRECTIONS])
    return {}


def best_seconds(work):
    times = []
    for _ in range(3):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def measure(scan, vectors, values, folder):
    def fit():
        return simple.FitTensors(Input=simple.ScanReader(FileName=scan), BValuesFile=values,
                                 BVectorsFile=vectors)

    tensors = fit()
    signal, affine = volume_of(tensors, "S0")
    mask = signal > signal.mean() / 2
    seeds = mask & (volume_of(simple.TensorMeasures(Input=tensors), "FA")[0] >= SEED_FA)
    for name, voxels in (("mask", mask), ("seeds", seeds)):
        nibabel.save(nibabel.Nifti1Image(voxels[..., 0].astype(numpy.uint8), affine),
                     f"{folder}/{name}.nii")
    step = float(numpy.linalg.norm(affine[:3, :3], axis=0).min() / 2)
    limits = {"StepLength": step, "MaximumAngle": 45, "MinimumFA": 0.15, "MinimumLength": 10,
              "MaximumLength": 200}

    def track():
        fibers = simple.TrackFibers(Input=fit(), SeedFA=SEED_FA, **limits,
                                    Mask=simple.ScanReader(FileName=f"{folder}/mask.nii"))
        fibers.UpdatePipeline()
        return fibers

    def save_fit():
        simple.SaveData(f"{folder}/ours.vti", fit(), DataMode="Appended", EncodeAppendedData=0,
                        CompressorType="None")

    fibers = track()
    simple.SaveData(f"{folder}/fibers.vtp", fibers, DataMode="Binary", CompressorType="None")
    return {"points": fibers.GetDataInformation().GetNumberOfPoints(),
            "track": best_seconds(track), "fit": best_seconds(save_fit),
            "saved": best_seconds(lambda: simple.SaveData(f"{folder}/ours.tck", track())),
            "voxels": mask.size, "seeds": int(seeds.sum()), "limits": limits,
            "threads": len(os.sched_getaffinity(0))}


print(json.dumps({"simulate": simulate, "time": measure}[sys.argv[1]](*sys.argv[2:])))
