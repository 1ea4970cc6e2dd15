"""For dissecting, filters take any lines, regions can be seen, and picks find bundles."""

import numpy as np
import pytest
from paraview import simple

from paraview_helpers import arrays_of, output_of, polylines, random_walks
from pictures import lit, make_view, picture

pytestmark = pytest.mark.usefixtures("messages")
FILTERS = {
    "SelectFibers": lambda fibers: simple.SelectFibers(Input=fibers, Region="Plane"),
    "SelectFibersByData": lambda fibers: simple.SelectFibersByData(
        Input=fibers, Region=simple.Sphere(Radius=9)),
    "ThresholdFibers": lambda fibers: simple.ThresholdFibers(
        Input=fibers, Scalars=["CELLS", "Length"], LowerThreshold=10, UpperThreshold=25),
    "UniteFibers": lambda fibers: simple.UniteFibers(Input=[
        simple.SelectFibers(Input=fibers, Region=shape) for shape in ("Sphere", "Plane")]),
    "ExtractSelectedFibers": lambda fibers: simple.ExtractSelectedFibers(
        Input=fibers, Selection=simple.IDSelectionSource(FieldType="CELL", IDs=[0, 3, 0, 7])),
    "MeasureFibers": lambda fibers: simple.MeasureFibers(Input=fibers),
    "FiberDistance": lambda fibers: simple.FiberDistance(Input=fibers, Target=simple.Sphere()),
    "SampleAlongFibers": lambda fibers: simple.SampleAlongFibers(
        Input=fibers, Image=simple.Wavelet(WholeExtent=[-60, 60] * 3)),
    "FiberDensity": lambda fibers: simple.FiberDensity(Input=fibers, Spacing=5)}


@pytest.mark.parametrize("name", FILTERS)
def test_a_filter_takes_lines_as_it_takes_their_fiblets(name):
    lines = polylines(random_walks(40))
    got, expected = (output_of(FILTERS[name](fibers))
                     for fibers in (lines, simple.CompressFibers(Input=lines)))
    assert got.GetNumberOfCells() == expected.GetNumberOfCells() > 0
    for place in ("GetCellData", "GetPointData"):
        np.testing.assert_equal(*(arrays_of(getattr(data, place)()) for data in (got, expected)))


def test_a_threshold_starts_by_keeping_all_lines():
    kept = simple.ThresholdFibers(Input=polylines(random_walks(5)))
    assert output_of(kept).GetNumberOfCells() == 5


def test_a_filter_follows_lines_that_change():
    line = simple.Line(Point2=[3, 0, 0], Point1=[0, 0, 0], Resolution=1)
    measured = simple.MeasureFibers(Input=line)
    for length in (3, 7):
        line.Point2 = [length, 0, 0]
        assert arrays_of(output_of(measured).GetCellData())["Length"] == pytest.approx([length])


def test_all_regions_show_before_the_fibers():
    fibers = simple.FiberPhantom(NumberOfFibers=3000)
    first = simple.SelectFibers(Input=fibers)
    first.Region.Center, first.Region.Radius = [0, 0, 10], 12
    second = simple.SelectFibers(Input=first, Region="Box", Rule="Not Through")
    second.Region.Position, second.Region.Length = [20, -30, 0], [10, 20, 5]
    regions = simple.FiberRegions(Input=second)
    assert output_of(regions).GetBounds() == pytest.approx([-12, 30, -30, 12, -2, 22], abs=0.05)
    second.Region.Length = [15, 20, 5]
    assert output_of(regions).GetBounds()[1] == 35

    view = make_view()
    simple.Show(regions, view)
    brain = simple.Show(fibers, view, FiberColoring="Solid", DiffuseColor=[0, 0, 1])
    view.ResetCamera()
    buried = picture(view)
    brain.Visibility = 0
    alone = picture(view)
    assert lit(alone).sum() > 100 and (buried[lit(alone)] == alone[lit(alone)]).all()
    assert {tuple(color) for color in alone[lit(alone)]} == {(255, 235, 60), (255, 70, 70)}


@pytest.mark.parametrize("veil", ["fibers", "surface"])
def test_a_click_goes_through_what_is_faint_to_a_bundle(veil):
    def sheet(z, rows):
        return simple.CompressFibers(Input=polylines([[[-20, y, z], [20, y, z]] for y in rows]))

    bundle = sheet(0, [0])
    brain = sheet(10, range(-12, 13)) if veil == "fibers" else simple.Sphere(Radius=15)
    view = make_view(101, 101)
    view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = [0, 0, 90], [0, 0, 0], [0, 1, 0]
    simple.Show(bundle, view, LineWidth=5)
    display = simple.Show(brain, view, LineWidth=5)

    def picked(row):
        simple.Render(view)
        for source in (bundle, brain):
            source.SMProxy.CleanSelectionInputs(0)
        simple.SelectSurfaceCells(Rectangle=[50, row, 50, row], View=view)
        return [source for source in (bundle, brain) if source.SMProxy.GetSelectionInput(0)]

    assert picked(50) == [brain]
    display.Opacity = 0.2
    assert picked(50) == [bundle] and picked(70) == [brain]
