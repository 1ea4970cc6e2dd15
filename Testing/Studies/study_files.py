"""Files as other tools write them, and results as arrays."""

import nibabel
import numpy as np
from paraview import servermanager, simple
from vtkmodules.util.numpy_support import vtk_to_numpy

from paraview_helpers import output_of

TURN = nibabel.affines.from_matvec(nibabel.eulerangles.euler2mat(0.3, -0.2, 0.1), [4, -7, 2])


def scan_of(path, values, affine):
    nibabel.save(nibabel.Nifti1Image(values, affine), path)
    return simple.ScanReader(FileName=str(path))


def save_fibers(path, fibers):
    tractogram = nibabel.streamlines.Tractogram(fibers, affine_to_rasmm=np.eye(4))
    nibabel.streamlines.save(tractogram, str(path))
    return simple.TractogramReader(FileName=str(path))


def fibers_in(path):
    return list(nibabel.streamlines.load(str(path)).streamlines)


def places_of(source):
    data = output_of(source)
    if not data.IsA("vtkImageData"):
        return vtk_to_numpy(data.GetPoints().GetData())
    matrix = np.reshape([data.GetIndexToPhysicalMatrix().GetElement(*divmod(at, 4))
                         for at in range(16)], (4, 4))
    return nibabel.affines.apply_affine(
        matrix, np.indices(data.GetDimensions()[::-1]).reshape(3, -1)[::-1].T)


def columns_of(source):
    table = servermanager.Fetch(source, idx=1)
    return {column.GetName(): vtk_to_numpy(column).copy() if column.IsNumeric() else
            [column.GetValue(row) for row in range(table.GetNumberOfRows())]
            for column in map(table.GetColumn, range(table.GetNumberOfColumns()))}
