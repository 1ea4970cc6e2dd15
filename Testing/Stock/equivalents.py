"""Our data objects, each beside the same data in a stock class that nothing of ours has made."""

import nibabel
import numpy as np
from paraview import simple
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints
from vtkmodules.vtkCommonDataModel import vtkStructuredGrid

from paraview_helpers import arrays_of, image_of, output_of, polylines, producer_of


def turned(shear=0.0):
    """A rotation about no axis of the world, with uneven spacing and an offset."""
    affine = np.eye(4)
    rotation = nibabel.eulerangles.euler2mat(0.5, 0.3, -0.2)
    affine[:3, :3] = rotation @ [[1, shear, 0], [0, 1.5, 0], [0, 0, 2]]
    affine[:3, 3] = [-3, -4, -2]
    return affine


def blob(shape=(7, 6, 5)):
    """Smooth, with no two values alike."""
    places = np.moveaxis(np.indices(shape), 0, -1) - np.multiply(shape, 0.43)
    return (10 * np.exp(-(places ** 2 * [1, 1.1, 1.3]).sum(axis=-1) / 9)).astype(np.float32)


def scan_of(path, values, affine):
    nibabel.save(nibabel.Nifti1Image(values, affine), path)
    scan = simple.ScanReader(FileName=str(path))
    scan.UpdatePipeline()
    return scan


def flipped_density(folder):
    """Its grid is left-handed, and has 9 x 10 x 11 voxels of 2 mm."""
    affine = np.array([[-2, 0, 0, 8], [0, 2, 0, -6], [0, 0, 2, -4], [0, 0, 0, 1.0]])
    fibers = nibabel.streamlines.Tractogram([np.array([[-4, 0, 0], [-4, 0, 8]], "f4")],
                                            affine_to_rasmm=np.eye(4))
    nibabel.streamlines.save(fibers, str(folder / "a.trk"), header=dict(
        voxel_to_rasmm=affine, dimensions=(9, 10, 11), voxel_sizes=(2, 2, 2), voxel_order="LAS"))
    reader = simple.TractogramReader(FileName=str(folder / "a.trk"))
    return simple.FiberDensity(Input=reader, UseReferenceGrid=1)


def points_of(data):
    return np.array([data.GetPoint(i) for i in range(data.GetNumberOfPoints())]).reshape(-1, 3)


def integral(source, name="Volume"):
    return arrays_of(output_of(simple.IntegrateVariables(Input=source)).GetCellData())[name][0]


def plain_copy(source):
    data = output_of(source).NewInstance()
    data.DeepCopy(output_of(source))
    data.GetFieldData().Initialize()
    return producer_of(data)


def structured(source):
    image = output_of(source)
    grid = vtkStructuredGrid()
    grid.SetExtent(image.GetExtent())
    grid.SetPoints(vtkPoints())
    grid.GetPoints().SetData(numpy_to_vtk(points_of(image), deep=True))
    grid.GetPointData().DeepCopy(image.GetPointData())
    grid.GetCellData().DeepCopy(image.GetCellData())
    return producer_of(grid)


def fiblets(_):
    turns = np.linspace(0, 2, 9)
    fibers = [np.column_stack([(2 + n) * np.cos(turns + n), 3 * np.sin(turns + n), turns * n])
              for n in range(4)]
    points = np.concatenate(fibers)
    ours = simple.CompressFibers(
        Input=polylines(fibers, point_arrays={"Height": points @ [0.1, 0.2, 1], "Flow": points}))
    return ours, plain_copy(simple.DecodeFibers(Input=ours))


def octree(_):
    image = image_of(blob().T.copy(), spacing=(1, 1.5, 2), origin=(-3, -4, -2))
    return simple.BuildOctree(Input=image), image


def oblique_scan(folder):
    scan = scan_of(folder / "oblique.nii", blob(), turned())
    return scan, structured(scan)


def sheared_vectors(folder):
    scan = scan_of(folder / "sheared.nii", blob(), turned(shear=0.3))
    flow = simple.Calculator(Input=scan, Function="iHat*Intensity + jHat*2 + kHat*coordsX/9")
    return flow, structured(flow)


def oblique_octree(folder):
    scan, grid = oblique_scan(folder)
    return simple.BuildOctree(Input=scan), grid


def tilted_slice(folder):
    cut = simple.SliceOctree(Input=octree(folder)[0])
    cut.SliceType.Normal = [1, 1, 1]
    return cut, structured(cut)


def brain_scene(_):
    cortex = simple.CortexPhantom(Subdivisions=2)
    activation = image_of(blob().T.copy(), spacing=(9, 9, 9), origin=(-30, -30, -9))
    areas = simple.ActivationAreas(Input=activation, Threshold=3)
    return simple.BrainScene(Input=cortex, Activation=areas), None


def mixed_group(folder):
    parts = [make(folder)[0] for make in (fiblets, octree, oblique_scan)]
    return simple.GroupDatasets(Input=parts + [simple.Sphere()]), None


SUBJECTS = {make.__name__: make for make in (
    fiblets, octree, oblique_scan, sheared_vectors, oblique_octree, tilted_slice, brain_scene,
    mixed_group)}
