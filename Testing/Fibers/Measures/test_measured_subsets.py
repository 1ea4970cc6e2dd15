import numpy as np
import pytest
from paraview import simple

from measuring import cell_arrays, point_arrays
from paraview_helpers import output_of

pytestmark = pytest.mark.usefixtures("messages")


def measured(fibers):
    fibers = simple.MeasureFibers(Input=fibers)
    fibers = simple.FiberDistance(Input=fibers, Target=simple.Sphere(Radius=9), PerPoint=1)
    image = simple.Wavelet(WholeExtent=[-40, 40] * 3)
    return simple.SampleAlongFibers(Input=fibers, Image=image, PerPoint=1)


def between(fibers, first, last):
    return simple.ThresholdFibers(
        Input=fibers, Scalars=["CELLS", "FiberId"], LowerThreshold=first, UpperThreshold=last)


@pytest.mark.parametrize("first, last, count", [(11, 24, 14), (50, 60, 0)])
def test_selecting_and_measuring_commute(first, last, count):
    phantom = simple.FiberPhantom(NumberOfFibers=40)
    before = measured(between(phantom, first, last))
    after = between(measured(phantom), first, last)
    assert output_of(before).GetNumberOfCells() == count
    assert {"MeanCurvature", "Distance", "MaxRTData"} < set(cell_arrays(before))
    np.testing.assert_equal(cell_arrays(before), cell_arrays(after))
    np.testing.assert_equal(point_arrays(before), point_arrays(after))
    assert simple.Show(before, simple.CreateRenderView()).Representation == "Fiblets"
