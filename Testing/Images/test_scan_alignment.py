"""Stock filters and representations put a scan where its affine says."""

import nibabel
import numpy as np
import pytest
from paraview import simple
from PIL import Image
from vtkmodules.util import numpy_support

from paraview_helpers import arrays_of, output_of
from scans import AFFINES, save_nifti

pytestmark = pytest.mark.usefixtures("messages")

CENTER = np.array([6.0, -5, 4])
RADIUS = 10
PIXELS_PER_MM = 2


@pytest.fixture(params=["permuted", "oblique and flipped", "sheared"])
def ball(request, tmp_path):
    """A scan of the distance to CENTER."""
    shape = (60, 30, 20)
    affine = AFFINES[request.param].copy()
    affine[:3, 3] = -affine[:3, :3] @ shape / 2
    places = nibabel.affines.apply_affine(affine, np.moveaxis(np.indices(shape), 0, 3))
    distances = np.linalg.norm(places - CENTER, axis=3).astype(np.float32)
    return simple.ScanReader(FileName=str(save_nifti(tmp_path / "ball.nii", distances, affine)))


def offsets_and_arrays(source):
    data = output_of(source)
    assert data.GetNumberOfPoints() > 100
    points = numpy_support.vtk_to_numpy(data.GetPoints().GetData())
    return points - CENTER, arrays_of(data.GetPointData())


def test_contour(ball):
    offsets, arrays = offsets_and_arrays(
        simple.Contour(Input=ball, ContourBy="Intensity", Isosurfaces=[RADIUS], ComputeGradients=1))
    np.testing.assert_allclose(np.linalg.norm(offsets, axis=1), RADIUS, atol=0.2)
    np.testing.assert_allclose(arrays["Gradients"], offsets / RADIUS, atol=0.08)
    np.testing.assert_allclose(arrays["Normals"], -offsets / RADIUS, atol=0.08)


@pytest.mark.parametrize("name, resample", [("Slice", "Off"), ("Clip", "Linear")])
def test_slice_and_clip(ball, name, resample):
    ball.Resample = resample
    cut = getattr(simple, name)(Input=ball)
    plane = getattr(cut, f"{name}Type")
    plane.Origin, plane.Normal = CENTER.tolist(), [0, 0.6, 0.8]
    offsets, arrays = offsets_and_arrays(cut)
    assert max(offsets @ plane.Normal.GetData()) == pytest.approx(0, abs=1e-3)
    shell = np.abs(np.linalg.norm(offsets, axis=1) - RADIUS) < 2
    np.testing.assert_allclose(
        np.linalg.norm(offsets, axis=1)[shell], arrays["Intensity"][shell], atol=0.4)


def white_pixels(view, axis, path):
    """Their world coordinates along the next two axes, when looking down `axis`."""
    simple.Render(view)
    view.CameraPosition = (200 * np.eye(3)[axis]).tolist()
    view.CameraFocalPoint = [0, 0, 0]
    view.CameraViewUp = np.eye(3)[(axis + 2) % 3].tolist()
    view.CameraParallelScale = 80 / PIXELS_PER_MM
    simple.SaveScreenshot(str(path), view)
    rows, columns = np.nonzero(np.asarray(Image.open(path).convert("RGB")).min(axis=2) > 200)
    return np.stack([columns - 79.5, 79.5 - rows], axis=1) / PIXELS_PER_MM


def show_ball_in_white(ball):
    view = simple.CreateRenderView(
        ViewSize=[160, 160], CameraParallelProjection=1, OrientationAxesVisibility=0)
    display = simple.Show(ball, view)
    colors = simple.GetColorTransferFunction("Intensity")
    colors.AutomaticRescaleRangeMode = "Never"
    colors.RGBPoints = [0, 1, 1, 1, RADIUS, 1, 1, 1, RADIUS + 0.1, 0, 0, 0, 80, 0, 0, 0]
    return view, display


def test_volume(ball, tmp_path):
    view, display = show_ball_in_white(ball)
    display.SetRepresentationType("Volume")
    display.ScalarOpacityFunction.Points = [
        number for point in ((0, 1), (RADIUS - 0.5, 1), (RADIUS, 0), (80, 0))
        for number in (*point, 0.5, 0)]
    for axis in (0, 2):
        pixels = white_pixels(view, axis, tmp_path / "volume.png")
        np.testing.assert_allclose(pixels.mean(axis=0), np.roll(CENTER, -axis)[1:], atol=0.5)
        assert len(pixels) == pytest.approx(np.pi * (RADIUS * PIXELS_PER_MM) ** 2, rel=0.25)


def test_the_default_picture_is_a_slice_in_its_place(ball, tmp_path):
    view, display = show_ball_in_white(ball)
    assert display.Representation == "Slice"
    index = [0.0] * 3
    output_of(ball).TransformPhysicalPointToContinuousIndex(CENTER, index)
    display.Slice = round(index[2])
    pixels = white_pixels(view, 2, tmp_path / "slice.png")
    np.testing.assert_allclose(pixels.mean(axis=0), CENTER[:2], atol=1)


def test_real_fibers_meet_the_anisotropy_that_nibabel_finds_there(sample_data):
    path = sample_data / "tracts/wholebrain_ifod2_FA.nii.gz"
    fibers = simple.OpenDataFile(str(sample_data / "tracts/wholebrain_ifod2.tck"))
    offsets, arrays = offsets_and_arrays(simple.ResampleWithDataset(
        SourceDataArrays=simple.OpenDataFile(str(path)),
        DestinationMesh=simple.DecodeFibers(Input=fibers)))
    scan = nibabel.load(path)
    indices = nibabel.affines.apply_affine(np.linalg.inv(scan.affine), offsets + CENTER)
    nearest = scan.get_fdata()[tuple(np.round(indices).astype(int).T)]
    known = np.isfinite(arrays["Intensity"] + nearest)
    assert known.mean() > 0.9
    assert np.corrcoef(arrays["Intensity"][known], nearest[known])[0, 1] > 0.9
