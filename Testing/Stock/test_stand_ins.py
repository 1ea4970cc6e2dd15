"""Stock filters on our data, against closed forms."""

import resource

import nibabel
import numpy as np
import pytest
from paraview import simple
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkFiltersCore import vtkThreshold

from equivalents import (blob, fiblets, flipped_density, integral, octree, points_of, scan_of,
                         turned)
from paraview_helpers import arrays_of, image_of, output_of, peak_bytes_of, polylines

pytestmark = pytest.mark.usefixtures("messages")
SHAPE = (12, 10, 8)


def ramp_scan(folder, affine):
    """Each voxel holds the height of its center."""
    places = nibabel.affines.apply_affine(affine, np.moveaxis(np.indices(SHAPE), 0, -1))
    return scan_of(folder / "ramp.nii", places[..., 2].astype(np.float32), affine)


@pytest.mark.parametrize("shear", [0, 0.3])
@pytest.mark.parametrize("before", [
    lambda scan: scan,
    lambda scan: simple.BuildOctree(Input=scan),
    lambda scan: simple.Calculator(Input=scan, Function="Intensity"),
    lambda scan: simple.Median(Input=scan),
    lambda scan: simple.Gradient(Input=scan),
    lambda scan: simple.Threshold(Input=scan, LowerThreshold=-99, UpperThreshold=99),
    lambda scan: simple.IsoVolume(Input=scan, ThresholdRange=[-99, 99]),
    lambda scan: simple.MergeBlocks(Input=simple.GroupDatasets(Input=[scan])),
])
def test_the_volume_of_an_oblique_scan(tmp_path, shear, before):
    scan = ramp_scan(tmp_path, turned(shear))
    assert integral(before(scan)) == pytest.approx(11 * 9 * 7 * 3, 1e-4)


def test_the_volume_of_a_left_handed_grid(tmp_path):
    assert integral(flipped_density(tmp_path)) == pytest.approx(8 * 9 * 10 * 8)


def test_the_parts_of_a_clip_make_the_whole(tmp_path):
    scan = ramp_scan(tmp_path, turned(0.3))
    below = simple.Clip(Input=scan)
    below.ClipType.Origin, below.ClipType.Normal = [0, 0, 1], [0, 0, 1]
    above = simple.IsoVolume(Input=scan, ThresholdRange=[1, 99])
    assert output_of(below).GetBounds()[5] == pytest.approx(1, abs=1e-4)
    assert output_of(above).GetBounds()[4] == pytest.approx(1, abs=1e-4)
    assert integral(below) + integral(above) == pytest.approx(11 * 9 * 7 * 3, 1e-4)


@pytest.mark.parametrize("apply", [
    lambda scan: simple.Median(Input=scan, KernelSize=[1, 1, 1]),
    lambda scan: simple.ExtractSubset(Input=scan, VOI=[3, 9, 2, 8, 1, 7], SampleRateI=2),
    lambda scan: simple.ExtractSubset(Input=simple.Median(Input=scan), VOI=[3, 9, 2, 8, 1, 7]),
    lambda scan: simple.Gradient(Input=scan),
    lambda scan: simple.PythonCalculator(Input=scan, Expression="Intensity * 2"),
])
def test_an_image_stays_an_image_in_its_place(tmp_path, apply):
    image = output_of(apply(ramp_scan(tmp_path, turned(0.3))))
    assert image.IsA("vtkImageData") and image.GetNumberOfPoints() > 100
    np.testing.assert_allclose(arrays_of(image.GetPointData())["Intensity"], points_of(image)[:, 2],
                               atol=1e-4)


def test_a_gradient_is_in_world_axes(tmp_path):
    result = output_of(simple.Gradient(Input=ramp_scan(tmp_path, turned(0.3))))
    assert abs(arrays_of(result.GetPointData())["Gradient"] - [0, 0, 1]).max() < 1e-4


def test_a_filter_that_cannot_be_right_is_refused(tmp_path, messages):
    result = output_of(simple.ImageDataToAMR(Input=ramp_scan(tmp_path, turned())))
    assert result.GetNumberOfPoints() == 0
    messages.take_one("oblique", "Resample")


def test_a_median_of_no_array_is_refused(tmp_path, messages):
    median = simple.Median(Input=ramp_scan(tmp_path, np.eye(4)), SelectInputScalars="Absent")
    assert output_of(median).GetPointData().GetNumberOfArrays() == 0
    messages.take_one("Absent")


def test_the_area_of_a_tilted_slice():
    """The section of a cube is a hexagon, less the pixels on its border."""
    cut = simple.SliceOctree(Input=simple.BuildOctree(Input=image_of(np.ones((60,) * 3, "f4"))))
    cut.SliceType.Normal = [1, 1, 1]
    cut.UpdatePipeline()
    hexagon = 0.75 * np.sqrt(3) * 59 ** 2
    for source in (cut, simple.IsoVolume(Input=cut, ThresholdRange=[0, 2])):
        assert 0.93 * hexagon < integral(source, "Area") < hexagon
    half = simple.Clip(Input=cut)
    assert 0.46 * hexagon < integral(half, "Area") < 0.5 * hexagon


def test_fiblets_stay_compressed_through_a_filter_that_adds_an_array(tmp_path):
    for source, name in ((fiblets(tmp_path)[0], "Height"), (octree(tmp_path)[0], "Intensity")):
        result = output_of(simple.Gradient(Input=source, ScalarArray=["POINTS", name]))
        assert result.GetClassName() == output_of(source).GetClassName()
        assert result.GetDataObjectType() == output_of(source).GetDataObjectType()
        assert result.GetPointData().HasArray("Gradient")


@pytest.mark.parametrize("decodes", [False, True])
def test_point_arrays_are_interpolated_along_a_fiber(decodes):
    fiber = np.array([[0, 0, 0], [1, 0, 0], [2, 0, 0], [3, 0, 0], [4, 0, 0.0]])
    lines = polylines([fiber], point_arrays={"Square": fiber[:, 0] ** 2})
    source = simple.CompressFibers(Input=lines)
    probe = simple.ResampleWithDataset(
        SourceDataArrays=simple.DecodeFibers(Input=source) if decodes else source,
        DestinationMesh=polylines([fiber[:4] + [0.25, 0, 0]]), ComputeTolerance=0, Tolerance=1e-2)
    np.testing.assert_allclose(arrays_of(output_of(probe).GetPointData())["Square"],
                               [0.25, 1.75, 5.25, 10.75], atol=0.01)


def test_an_oblique_scan_is_sampled_and_takes_samples(tmp_path):
    scan = ramp_scan(tmp_path, turned(0.3))
    heights = np.broadcast_to(np.linspace(-50, 50, 3)[:, None, None], (3, 3, 3)).copy()
    around = image_of(heights, spacing=(50,) * 3, origin=(-50,) * 3, name="Height")
    taken = output_of(simple.ResampleWithDataset(SourceDataArrays=around, DestinationMesh=scan))
    np.testing.assert_allclose(arrays_of(taken.GetPointData())["Height"],
                               points_of(output_of(scan))[:, 2], atol=1e-4)
    inside = nibabel.affines.apply_affine(turned(0.3), [[1.5, 2.2, 3.7], [9.1, 7.5, 1.2]])
    given = simple.ResampleWithDataset(SourceDataArrays=scan, DestinationMesh=polylines([inside]))
    np.testing.assert_allclose(arrays_of(output_of(given).GetPointData())["Intensity"],
                               inside[:, 2], atol=1e-4)


def test_a_line_through_blocks_with_different_arrays():
    near = simple.BuildOctree(Input=image_of(np.full((3, 3, 3), 7, np.uint8)))
    far = image_of(np.full((3, 3, 3), 0.5), origin=(4, 0, 0), name="Other")
    farther = image_of(np.full((3, 3, 3), 1.5, "f4"), origin=(8, 0, 0))
    line = simple.PlotOverLine(Input=simple.GroupDatasets(Input=[near, far, farther]),
                               Point1=[1, 1, 1], Point2=[9, 1, 1], Resolution=2)
    values = arrays_of(output_of(line).GetPointData())
    np.testing.assert_array_equal(values["Intensity"], [7, np.nan, 1.5])
    np.testing.assert_array_equal(values["Other"], [np.nan, 0.5, np.nan])


def assert_finite_surface(surface):
    assert surface.GetNumberOfCells() > 100
    assert np.isfinite(vtk_to_numpy(surface.GetPoints().GetData())).all()
    normals = arrays_of(surface.GetPointData())["Normals"]
    assert np.isfinite(normals).all()
    return normals


@pytest.mark.parametrize("affine", [np.eye(4), turned()])
def test_a_contour_ends_where_the_values_are_nan(tmp_path, affine):
    whole = blob((14, 13, 12)) ** 0.3
    values = whole.copy()
    values[8:] = np.nan
    scan = scan_of(tmp_path / "nan.nii", values, affine)
    surface = output_of(simple.Contour(Input=scan, ContourBy="Intensity", Isosurfaces=[1.2]))
    normals = assert_finite_surface(surface)
    places = nibabel.affines.apply_affine(np.linalg.inv(affine), points_of(surface))
    assert places[:, 0].max() == pytest.approx(7, abs=1e-3)
    center = nibabel.affines.apply_affine(affine, np.multiply(whole.shape, 0.43))
    assert (((points_of(surface) - center) * normals).sum(axis=1) > 0).all()
    assert np.isnan(arrays_of(output_of(scan).GetPointData())["Intensity"]).sum() == 6 * 13 * 12

    solid = output_of(simple.IsoVolume(Input=scan, ThresholdRange=[1.2, 99]))
    assert solid.GetNumberOfCells() > 50 and np.isfinite(points_of(solid)).all()


@pytest.mark.parametrize("before", [lambda scan: scan, lambda scan: simple.BuildOctree(Input=scan)])
def test_a_histogram_does_not_count_nan(tmp_path, before):
    values = blob()
    values[:3] = np.nan
    table = output_of(simple.Histogram(Input=before(scan_of(tmp_path / "a.nii", values, turned())),
                                       SelectInputArray=["POINTS", "Intensity"]))
    assert list(arrays_of(table.GetRowData())["bin_values"]) == list(np.histogram(values[3:])[0])


def test_a_contour_of_a_real_map_with_nan(sample_data):
    scan = simple.ScanReader(FileName=str(sample_data / "tracts/wholebrain_ifod2_FA.nii.gz"))
    assert_finite_surface(
        output_of(simple.Contour(Input=scan, ContourBy="Intensity", Isosurfaces=[0.3])))


@pytest.mark.parametrize("apply", [
    simple.Contour, simple.Slice, simple.Clip, simple.IsoVolume, simple.ExtractSubset,
    simple.IntegrateVariables, simple.PlotOverLine, simple.Tetrahedralize, simple.Median,
    lambda Input: simple.ResampleToImage(Input=Input, SamplingDimensions=[4, 4, 4]),
    lambda Input: simple.MergeBlocks(Input=simple.GroupDatasets(Input=[Input])),
    lambda Input: simple.AppendDatasets(Input=[simple.Sphere(), Input]),
])
def test_the_unit_and_the_space_travel(tmp_path, apply):
    image = nibabel.Nifti1Image(blob(), turned())
    image.header.set_xyzt_units("mm")
    nibabel.save(image, tmp_path / "a.nii")
    scan = simple.ScanReader(FileName=str(tmp_path / "a.nii"))
    scan.UpdatePipeline()
    fields = output_of(apply(Input=scan)).GetFieldData()
    assert [fields.GetAbstractArray(name).GetValue(0) for name in ("Unit", "Space")] == [
        "millimeter", "RAS"]


def test_what_would_not_fit_is_refused(messages):
    phantom = simple.FiberPhantom(NumberOfFibers=30000)
    points = output_of(phantom).GetNumberOfPoints()
    heights = simple.Calculator(Input=phantom, Function="coordsZ")
    heights.AttributeType = "Point Data"
    limits = resource.getrlimit(resource.RLIMIT_AS)
    with open("/proc/self/statm") as pages:
        used = int(pages.read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (used + 12 * points, limits[1]))
    try:
        for result in (simple.ExtractEdges(Input=phantom), heights):
            assert output_of(result).GetNumberOfPoints() == 0
            messages.take_one("GB of memory", "ibers first")
    finally:
        resource.setrlimit(resource.RLIMIT_AS, limits)


def test_a_stock_filter_s_fiblets_are_inspected_without_expanding():
    doubled = simple.Calculator(Input=simple.FiberPhantom(NumberOfFibers=30000),
                                AttributeType="Cell Data", Function="2 * Length")
    points = output_of(doubled.Input).GetNumberOfPoints()
    view = simple.CreateView("SpreadSheetView")
    assert peak_bytes_of(lambda: (simple.Show(doubled, view), view.Update())) < 2 * points
    assert view.FieldAssociation == "Cell Data"


def test_work_that_uses_nothing_of_ours_is_left_alone():
    image = image_of(blob(), direction=turned()[:3, :3] / [1, 1.5, 2])
    stock = vtkThreshold()
    stock.SetInputData(output_of(image))
    stock.SetInputArrayToProcess(0, 0, 0, 0, "Intensity")
    stock.Update()
    result = output_of(simple.Threshold(Input=image, LowerThreshold=-1, UpperThreshold=99))
    assert result.GetCellType(0) == stock.GetOutput().GetCellType(0)
    assert result.GetFieldData().GetNumberOfArrays() == 0
