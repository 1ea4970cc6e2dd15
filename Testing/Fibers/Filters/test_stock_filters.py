"""A stock filter gives on fiblets what it gives on the same polylines."""

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonCore import vtkIdList

from paraview_helpers import IS_NEWER, arrays_of, output_of, polylines, random_walks, tractogram_of

pytestmark = pytest.mark.usefixtures("messages")


def slice_at_x(source):
    result = simple.Slice(Input=source)
    result.SliceType.Origin = [1, 0, 0]
    return result


def clip_at_x(source):
    result = simple.Clip(Input=source)
    result.ClipType.Origin = [1, 0, 0]
    # ParaView 5.13 gives each segment of a polyline its own points.
    return simple.CleantoGrid(Input=result) if IS_NEWER else result


FILTERS = {
    "threshold cells": lambda source: simple.Threshold(
        Input=source, Scalars=["CELLS", "Length"], LowerThreshold=10, UpperThreshold=30),
    "threshold points": lambda source: simple.Threshold(
        Input=source, Scalars=["POINTS", "Height"], LowerThreshold=-10, UpperThreshold=20),
    "histogram": lambda source: simple.Histogram(
        Input=source, SelectInputArray=["CELLS", "Length"]),
    "cell calculator": lambda source: simple.Calculator(
        Input=source, AttributeType="Cell Data", Function="2*Length"),
    "point calculator": lambda source: simple.Calculator(Input=source, Function="coordsX*Height"),
    "slice": slice_at_x,
    "clip": clip_at_x,
    "contour": lambda source: simple.Contour(
        Input=source, ContourBy=["POINTS", "Height"], Isosurfaces=[2]),
    "cell size": lambda source: simple.CellSize(Input=source, LengthArrayName="Size"),
    "cell centers": lambda source: simple.CellCenters(Input=source),
    "integrate": lambda source: simple.IntegrateVariables(Input=source),
    "point to cell": lambda source: simple.PointDatatoCellData(Input=source),
    "cell to point": lambda source: simple.CellDatatoPointData(Input=source),
}


def content(data):
    if data.IsA("vtkTable"):
        return arrays_of(data.GetRowData())
    assert data.GetNumberOfPoints() > 0
    points = np.array([data.GetPoint(index) for index in range(data.GetNumberOfPoints())])
    # Filters for one kind of dataset may order points and cells unlike those for any kind.
    order = np.lexsort(points.round(3).T)
    ranks, ids = np.argsort(order), vtkIdList()
    cells = [data.GetCellPoints(cell, ids) or sorted(ranks[ids.GetId(at)]
                                                     for at in range(ids.GetNumberOfIds()))
             for cell in range(data.GetNumberOfCells())]
    cell_order = sorted(range(len(cells)), key=cells.__getitem__)
    result = {f"cell {name}": values[cell_order]
              for name, values in arrays_of(data.GetCellData()).items()}
    result.update({name: values[order] for name, values in arrays_of(data.GetPointData()).items()})
    return {"points": points[order], "cells": data.GetNumberOfCells(), **result}


@pytest.mark.parametrize("name", FILTERS)
def test_result_is_that_for_polylines(name):
    fibers = random_walks(40)
    source = polylines(fibers, point_arrays={"Height": np.concatenate(fibers)[:, 2]})
    fiblets = simple.CompressFibers(Input=source)
    decoded = simple.DecodeFibers(Input=fiblets)
    actual, expected = (content(output_of(FILTERS[name](data))) for data in (fiblets, decoded))
    assert actual.keys() == expected.keys()
    if IS_NEWER and name == "integrate":
        # There the center is at times infinite, for polylines too.
        del expected["points"]
    for key in expected:
        np.testing.assert_allclose(actual[key], expected[key], rtol=1e-5, atol=1e-5, err_msg=key)


def test_point_calculator_needs_no_point_array():
    phantom = simple.FiberPhantom(NumberOfFibers=20)
    heights = simple.Calculator(Input=phantom, Function="coordsZ")
    result = arrays_of(output_of(heights).GetPointData())
    np.testing.assert_array_equal(result["Result"], tractogram_of(phantom).points[:, 2])


def test_probing_finds_each_fiber():
    fiblets = simple.CompressFibers(Input=polylines(random_walks(40)))
    middles = np.array([fiber[-2:].mean(axis=0) for fiber in tractogram_of(fiblets).fibers()])
    probe = simple.ResampleWithDataset(SourceDataArrays=fiblets, ComputeTolerance=0, Tolerance=1e-4,
                                       DestinationMesh=polylines([middles], dtype=np.float64))
    assert list(arrays_of(output_of(probe).GetPointData())["FiberId"]) == list(range(40))


def test_fibers_of_one_point_or_none():
    lines = [np.eye(3)[:2], np.zeros((0, 3)), np.full((1, 3), 7)]
    fiblets = simple.CompressFibers(Input=polylines(lines))
    centers = output_of(simple.CellCenters(Input=fiblets))
    assert [centers.GetPoint(index) for index in range(2)] == [(0.5, 0.5, 0), (7, 7, 7)]
    again = simple.CompressFibers(Input=fiblets, Tolerance=0.1)
    assert list(tractogram_of(again).counts) == [2, 0, 1]
