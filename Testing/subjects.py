"""A small file of each subject, and each way to draw it with the back end that CTest chose."""

import nibabel
import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from paraview_helpers import clear_session, output_of, set_properties
from pictures import BACKEND, make_view


def write_files(folder):
    simple.SaveData(str(folder / "fibers.fbl"), simple.FiberPhantom(NumberOfFibers=20))

    places = np.moveaxis(np.mgrid[-12:13, -12:13, -12:13], 0, -1)
    blob = 10 * np.exp(-(places ** 2).sum(axis=-1) / 40).astype(np.float32)
    nibabel.save(nibabel.Nifti1Image(blob, np.eye(4)), folder / "blob.nii.gz")
    simple.SaveData(str(folder / "blob.ome.zarr"),
                    simple.ScanReader(FileName=str(folder / "blob.nii.gz")))

    along_x = np.full((12, 4, 4, 6), [2e-3, 5e-4, 3e-4, 0, 0, 0], np.float32)
    nibabel.save(nibabel.Nifti1Image(along_x, np.eye(4)), folder / "tensors.nii")

    sphere = simple.Sphere(Center=[12, 12, 12], Radius=14, ThetaResolution=16)
    simple.SaveData(str(folder / "ball.vtp"), sphere, DataMode="Binary")
    ball = output_of(sphere)
    nibabel.freesurfer.write_geometry(
        folder / "lh.pial", vtk_to_numpy(ball.GetPoints().GetData()),
        vtk_to_numpy(ball.GetPolys().GetConnectivityArray()).reshape(-1, 3))
    clear_session()
    return folder


def small_view():
    view = make_view(48, 40)
    view.CameraPosition, view.CameraFocalPoint = [-3, 2, 1], [0, 0, 0]
    return view


def _fibers(folder):
    return [simple.TractogramReader(FileName=str(folder / "fibers.fbl"))]


def _tracks(folder):
    tensors = simple.TensorReader(FileName=str(folder / "tensors.nii"), Layout="MRtrix")
    lines = simple.TrackFibers(Input=tensors, SeedStride=3, MinimumLength=3)
    return [tensors, lines, simple.CompressFibers(Input=lines)]


def _octree(folder):
    return [simple.OctreeReader(FileName=str(folder / "blob.ome.zarr"))]


def _brain(folder):
    cortex = simple.CortexReader(FileName=str(folder / "lh.pial"))
    scan = simple.ScanReader(FileName=str(folder / "blob.nii.gz"))
    areas = simple.ActivationAreas(Input=scan, Threshold=1)
    return [cortex, scan, areas, simple.BrainScene(Input=cortex, Anatomy=scan, Activation=areas)]


_TUBE_BACKEND = "CPU" if BACKEND == "CPU" else "Shader"
# Each makes its sources, of which the last is shown with those properties.
_SUBJECTS = {
    "Fiblets": (_fibers, dict(FiberBackend=BACKEND, LineWidth=2)),
    "Streamtubes": (_fibers, dict(TubeBackend=_TUBE_BACKEND, TubeRadius=3)),
    "Hyperstreamlines": (_tracks, dict(TubeBackend=_TUBE_BACKEND)),
    "Octree Volume": (_octree, dict(VolumeBackend=BACKEND)),
    "Hybrid Brain": (_brain, dict(SelectedArea=1)),
}
REPRESENTATIONS = {"CPU": list(_SUBJECTS), "Mesh Shader": ["Fiblets"],
                   "Compute Shader": ["Fiblets", "Hyperstreamlines", "Octree Volume"]}[BACKEND]


def show_subject(representation, folder, view):
    """Its sources in the order of the pipeline, and the display."""
    make, properties = _SUBJECTS[representation]
    sources = make(folder)
    display = simple.Show(sources[-1], view, Representation=representation)
    set_properties(display, **properties)
    view.ResetCamera(True)
    return sources, display
