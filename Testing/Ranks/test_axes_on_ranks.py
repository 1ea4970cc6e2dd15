"""The ranks judge a scan's gradients together, though no piece alone would tell."""

import nibabel
import numpy as np
from vtkmodules.util.numpy_support import vtk_to_numpy

from ranks import run_on


def fit_with_each_flip(folder):
    from paraview import simple
    scan = simple.ScanReader(FileName=str(folder / "dwi.nii"))
    counts = {}
    for flip in ("Check", "Z"):
        fitted = simple.FitTensors(Input=scan, FlipGradients=flip)
        fitted.UpdatePipeline()
        counts[flip] = fitted.GetDataInformation().GetNumberOfCells()
    return counts


def test_a_mirrored_table_empties_every_rank(tmp_path):
    from paraview import simple
    phantom = simple.TensorPhantom(Resolution=40)
    phantom.UpdatePipeline()
    tensors = vtk_to_numpy(phantom.GetClientSideObject().GetOutput().GetPointData().GetTensors())
    directions = np.random.default_rng(1).normal(size=(3, 13))
    x, y, z = directions / np.linalg.norm(directions, axis=0) * ([0] + [1] * 12)
    signals = 900 * np.exp(-1000 * tensors @ [x*x, y*y, z*z, 2*x*y, 2*y*z, 2*x*z])
    nibabel.save(nibabel.Nifti1Image(signals.reshape(40, 40, 40, -1).swapaxes(0, 2), np.eye(4)),
                 tmp_path / "dwi.nii")
    np.savetxt(tmp_path / "dwi.bval", [[0] + [1000] * 12])
    np.savetxt(tmp_path / "dwi.bvec", [-x, y, -z])
    counts = run_on(3, fit_with_each_flip, tmp_path, expected=["z axis reversed"])
    assert counts == {"Check": 0, "Z": 39**3}
