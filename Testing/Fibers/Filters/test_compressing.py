import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkCommonDataModel import vtkCellArray

from paraview_helpers import output_of, polylines, random_walks, tractogram_of
from reference_readers import assert_same_fibers

pytestmark = pytest.mark.usefixtures("messages")


def assert_round_trip(source):
    expected = tractogram_of(source)
    actual = tractogram_of(simple.CompressFibers(Input=source))
    assert_same_fibers(actual, expected, output_of(source).GetLength() / 10000)
    np.testing.assert_equal(actual.point_arrays, expected.point_arrays)
    for name, values in expected.fiber_arrays.items():
        np.testing.assert_array_equal(actual.fiber_arrays[name], values)
    return actual


@pytest.mark.parametrize("scale", [1e-6, 1, 1e6])
def test_the_default_tolerance_follows_the_bounds(scale):
    fibers = random_walks(40) + [np.zeros((1, 3)), np.zeros((0, 3)), np.ones((70, 3))]
    assert_round_trip(polylines([scale * fiber for fiber in fibers]))


def test_doubles_far_from_zero_keep_the_tolerance():
    fibers = [fiber + [4e8, -5e7, 0] for fiber in random_walks(20)]
    assert_round_trip(polylines(fibers, dtype=np.float64))


def test_stream_tracer_output():
    field = simple.Calculator(Input=simple.Wavelet(), ResultArrayName="Swirl",
                              Function="-coordsY*iHat + coordsX*jHat + kHat")
    tracer = simple.StreamTracer(Input=field, Vectors=["POINTS", "Swirl"], SeedType="Point Cloud")
    tracer.SeedType.Radius = 5
    tracer.MaximumStreamlineLength = 60
    result = assert_round_trip(tracer)
    assert len(result.counts) > 50 and "Swirl" in result.point_arrays


def test_a_vtk_tractogram(sample_data):
    assert_round_trip(simple.OpenDataFile(str(sample_data / "tracts" / "ukf_seeds_tc.vtk")))


def test_cells_that_share_points_and_cells_that_are_not_lines(messages):
    source = polylines([np.eye(3)], fiber_arrays={"Tag": [7, 8, 9]}, point_arrays={"N": [0, 1, 2]})
    data = output_of(source)
    data.SetVerts(vtkCellArray())
    data.GetVerts().InsertNextCell(1, [1])
    data.GetLines().InsertNextCell(4, [2, 0, 1, 2])
    result = tractogram_of(simple.CompressFibers(Input=source))
    messages.take_one("Warning", "1 cells", "not lines")
    order = [0, 1, 2, 2, 0, 1, 2]
    np.testing.assert_allclose(result.points, np.eye(3)[order], atol=2e-4)
    assert list(result.point_arrays["N"]) == order
    assert list(result.fiber_arrays["Tag"]) == [8, 9]


def test_thresholded_fibers_keep_their_ids():
    fiblets = simple.CompressFibers(Input=polylines(random_walks(30)))
    part = simple.Threshold(Input=fiblets, Scalars=["CELLS", "FiberId"], LowerThreshold=10,
                            UpperThreshold=12)
    arrays = tractogram_of(simple.CompressFibers(Input=part)).fiber_arrays
    assert sorted(arrays) == ["FiberId", "Length"]
    assert list(arrays["FiberId"]) == [10, 11, 12]


def test_bad_input_gives_an_error_and_no_fibers(messages):
    cases = [
        (simple.Sphere(), 0, "no lines"),
        (polylines([[[0, 0, 0], [1, np.nan, 0]]]), 0, "not finite"),
        (polylines(random_walks(2)), -1, "tolerance"),
    ]
    for source, tolerance, cause in cases:
        compress = simple.CompressFibers(Input=source, Tolerance=tolerance)
        assert output_of(compress).GetNumberOfCells() == 0
        messages.take_one("ERROR", cause)
