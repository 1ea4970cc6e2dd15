"""Stock filters with other settings than their defaults, and in chains, against closed forms."""

import nibabel
import numpy as np
import pytest
from paraview import simple
from scipy import ndimage
from vtkmodules.util.numpy_support import vtk_to_numpy

from equivalents import blob, flipped_density, integral, points_of, scan_of, structured, turned
from paraview_helpers import arrays_of, output_of, point_set_of, polylines

pytestmark = pytest.mark.usefixtures("messages")
SLOPE = np.array([1.0, 2, 3])
CENTER = nibabel.affines.apply_affine(turned(0.3), [5.5, 4.5, 3.5])


def sloped_scan(folder, affine=turned(0.3), name="slope.nii"):
    places = nibabel.affines.apply_affine(affine, np.moveaxis(np.indices((12, 10, 8)), 0, -1))
    return scan_of(folder / name, (places @ SLOPE).astype(np.float32), affine)


def values_of(source, name="Intensity"):
    return arrays_of(output_of(source).GetPointData())[name]


@pytest.mark.parametrize("settings", [
    {}, dict(SliceOffsetValues=[2]), dict(SliceOffsetValues=[-3, 0, 3]),
    dict(Triangulatetheslice=0), dict(Crinkleslice=1), dict(SliceType="Sphere")])
def test_every_kind_of_slice(tmp_path, settings):
    scan = sloped_scan(tmp_path)
    cuts = [simple.Slice(Input=source, **settings) for source in (scan, structured(scan))]
    for cut in cuts:
        if "SliceType" in settings:
            cut.SliceType.Center, cut.SliceType.Radius = CENTER, 4
        else:
            cut.SliceType.Origin, cut.SliceType.Normal = CENTER, [0, 0, 1]
    np.testing.assert_allclose(values_of(cuts[0]), points_of(output_of(cuts[0])) @ SLOPE, atol=1e-3)
    size = "Volume" if "Crinkleslice" in settings else "Area"
    assert integral(cuts[0], size) == pytest.approx(integral(cuts[1], size), 1e-4)


@pytest.mark.parametrize("apply", [simple.Median, simple.GradientMagnitude, simple.ImageShrink])
def test_a_filter_forgets_the_direction_of_its_last_input(tmp_path, apply):
    result = apply(Input=sloped_scan(tmp_path, turned()))
    assert not output_of(result).GetDirectionMatrix().IsIdentity()
    result.Input = sloped_scan(tmp_path, np.eye(4), "straight.nii")
    assert output_of(result).GetDirectionMatrix().IsIdentity()


@pytest.mark.parametrize("normal", [[0, 1, 1], [1, 0, 0], [1, 1, 1]])
def test_the_gradient_of_a_slice_lies_in_it(tmp_path, normal):
    cut = simple.SliceOctree(Input=simple.BuildOctree(Input=sloped_scan(tmp_path)))
    cut.SliceType.Origin, cut.SliceType.Normal = CENTER, normal
    cut.UpdatePipeline()
    result = simple.Gradient(Input=cut, ScalarArray=["POINTS", "Intensity"])
    gradients = values_of(result, "Gradient")
    image = output_of(cut)
    shown = {image.GetCell(cell).GetPointId(0) for cell in range(image.GetNumberOfCells())
             if image.IsCellVisible(cell)}
    assert len(shown) > 30
    expected = SLOPE - np.dot(SLOPE, normal) / np.dot(normal, normal) * np.array(normal)
    assert abs(gradients[list(shown)] - expected).max() < 1e-3


def test_a_line_by_cells_through_an_oblique_scan_is_refused(tmp_path, messages):
    line = simple.PlotOverLine(Input=sloped_scan(tmp_path),
                               SamplingPattern="Sample At Segment Centers")
    assert output_of(line).GetNumberOfPoints() == 0
    messages.take_one("Sample Uniformly")


@pytest.mark.parametrize("apply", [simple.Transform, point_set_of,
                                   lambda Input: simple.Transform(simple.Transform(Input))])
def test_a_left_handed_grid_keeps_its_volume(tmp_path, apply):
    assert integral(apply(Input=flipped_density(tmp_path))) == pytest.approx(8 * 9 * 10 * 8)


def test_a_contour_of_a_left_handed_image_is_wound_as_its_normals_point(tmp_path):
    density = flipped_density(tmp_path)
    density.UpdatePipeline()
    surface = output_of(simple.Contour(Input=density, Isosurfaces=[0.5]))
    corners = vtk_to_numpy(surface.GetPolys().GetConnectivityArray()).reshape(-1, 3)
    a, b, c = np.moveaxis(points_of(surface)[corners], 1, 0)
    normals = arrays_of(surface.GetPointData())["Normals"][corners].sum(axis=1)
    assert len(corners) > 8 and ((np.cross(b - a, c - a) * normals).sum(axis=1) > 0).all()


def test_a_contour_s_gradients_replace_an_array_of_their_name(tmp_path):
    scan = simple.Calculator(Input=sloped_scan(tmp_path), Function="iHat",
                             ResultArrayName="Gradients")
    scan.UpdatePipeline()
    for computes, expected in ((1, SLOPE), (0, [1, 0, 0])):
        surface = simple.Contour(Input=scan, ContourBy=["POINTS", "Intensity"],
                                 Isosurfaces=[CENTER @ SLOPE], ComputeGradients=computes)
        assert abs(values_of(surface, "Gradients") - expected).max() < 1e-3


def with_nan(folder):
    values = blob((12, 10, 8))
    values[:3] = values[6, 5, 4] = np.nan
    return scan_of(folder / "nan.nii", values, np.eye(4)), values


@pytest.mark.parametrize("apply", [simple.Slice, simple.Clip])
def test_a_histogram_of_a_part_does_not_count_nan(tmp_path, apply):
    part = apply(Input=with_nan(tmp_path)[0])
    (part.SliceType if apply is simple.Slice else part.ClipType).Normal = [0, 0, 1]
    values = values_of(part)
    table = output_of(simple.Histogram(Input=part, SelectInputArray=["POINTS", "Intensity"]))
    assert np.isnan(values).any()
    assert list(arrays_of(table.GetRowData())["bin_values"]) == list(
        np.histogram(values[~np.isnan(values)])[0])


def test_nan_is_on_neither_side_of_a_clip_by_value(tmp_path):
    scan, _ = with_nan(tmp_path)
    parts = [simple.Clip(Input=scan, ClipType="Scalar", Scalars=["POINTS", "Intensity"], Value=2,
                         Invert=invert) for invert in (0, 1)]
    assert not any(np.isnan(values_of(part)).any() for part in parts)
    assert sum(map(integral, parts)) == pytest.approx(8 * 9 * 7 - 8, abs=0.05)


def test_a_clip_by_value_leaves_out_a_nan_that_is_far_from_the_cut(tmp_path):
    values = np.zeros((8, 8, 8), np.float32)
    values[2, 2, 2], values[7] = np.nan, 4
    part = simple.Clip(Input=scan_of(tmp_path / "nan.nii", values, np.eye(4)), ClipType="Scalar",
                       Scalars=["POINTS", "Intensity"], Value=2, Invert=1)
    assert integral(part) == pytest.approx(6.5 * 7 * 7 - 8)


def test_a_median_leaves_nan_out_and_in_place(tmp_path):
    scan, values = with_nan(tmp_path)
    expected = ndimage.generic_filter(
        values, lambda near: near[13] if np.isnan(near[13]) else np.nanmedian(near), 3,
        mode="constant", cval=np.nan)
    np.testing.assert_allclose(values_of(simple.Median(Input=scan, KernelSize=[3] * 3)),
                               expected.ravel(order="F"), rtol=1e-6)


def test_clipped_fibers_are_saved_in_as_few_pieces_as_the_clip_left(tmp_path):
    along = np.arange(-4.5, 5)
    fibers = [np.column_stack([along, 0 * along, 0 * along]),
              np.column_stack([-along, 0 * along + 1, 0 * along]),
              np.column_stack([2.2 - abs(along), 0 * along + 2, along])]
    clip = simple.Clip(Input=simple.CompressFibers(Input=polylines(fibers)))
    clip.ClipType.Origin, clip.ClipType.Normal = [0, 0, 0], [1, 0, 0]
    simple.SaveData(str(tmp_path / "a.tck"), clip)
    saved = nibabel.streamlines.load(tmp_path / "a.tck").streamlines
    np.testing.assert_allclose([fiber[[0, -1], 0] for fiber in saved],
                               [[-4.5, 0], [0, -4.5], [-2.3, 0], [0, -2.3]], atol=0.01)
