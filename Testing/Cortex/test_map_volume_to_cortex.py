"""MapVolumeToCortex against closed forms and SciPy."""

import nibabel
import numpy as np
import pytest
from paraview import simple
from scipy import ndimage

from paraview_helpers import arrays_of, image_of, output_of
from plain_meshes import OBLIQUE, oblique_positions, surface_of

pytestmark = pytest.mark.usefixtures("messages")


def mapped(surface, volume):
    result = output_of(simple.MapVolumeToCortex(Input=surface, Volume=volume))
    return result.GetPointData().GetScalars() and arrays_of(result.GetPointData())["Intensity"]


def ribbon(white, pial):
    return surface_of(pial, ToWhite=np.subtract(white, pial, dtype=float))


def along_x(*places):
    return np.outer(places, [1, 0, 0])


def scipy_means(values, starts, ends):
    shares = (np.arange(200) + 0.5) / 200
    places = starts + shares[:, None, None] * (ends - starts)
    return ndimage.map_coordinates(values, places.T, order=1, mode="nearest").mean(axis=1)


@pytest.mark.parametrize("shown", ["white", "pial", "another"])
def test_a_linear_field_has_its_value_at_the_middle_of_the_ribbon(shown):
    slope = np.array([0.3, -2, 1])
    values = oblique_positions(np.indices((9, 8, 7)).T) @ slope
    white, pial = oblique_positions(np.random.default_rng(1).uniform(0, 6, (2, 5000, 3)))
    surface = {"white": lambda: surface_of(white, ToPial=pial - white),
               "pial": lambda: ribbon(white, pial),
               "another": lambda: surface_of(2 * pial, ToWhite=white - 2 * pial, ToPial=-pial)}
    np.testing.assert_allclose(mapped(surface[shown](), image_of(values, **OBLIQUE)),
                               (white + pial) / 2 @ slope, atol=1e-4)


def test_a_thin_layer_counts_by_its_share_of_the_ribbon():
    values = np.zeros((1, 1, 101), np.uint8)
    values[0, 0, 37] = 200
    assert mapped(ribbon(along_x(0), along_x(100)), image_of(values)) == pytest.approx([2])


def test_noise_on_an_oblique_grid_agrees_with_scipy():
    random = np.random.default_rng(2)
    values = random.normal(size=(7, 8, 9))
    volume = image_of(values, **OBLIQUE)
    starts, ends = random.uniform(-0.49, [8.49, 7.49, 6.49], (2, 500, 3))
    white, pial = oblique_positions(starts), oblique_positions(ends)
    np.testing.assert_allclose(mapped(ribbon(white, pial), volume),
                               scipy_means(values.T, starts, ends), atol=0.02)
    np.testing.assert_allclose(mapped(surface_of(white), volume),
                               scipy_means(values.T, starts, starts), atol=1e-4)


def test_nan_and_the_outside_do_not_count():
    volume = image_of(np.array([[[2, 4, np.nan, np.nan, 8]]]))
    np.testing.assert_array_equal(
        mapped(surface_of(along_x(-0.6, -0.4, 0.5, 1, 1.4, 1.6, 4.4, 4.6)), volume),
        [np.nan, 2, 3, 4, 4, np.nan, 8, np.nan])
    np.testing.assert_array_equal(mapped(ribbon(along_x(1, 2, 2, 1), along_x(3, 3, 9, 4)), volume),
                                  [4, np.nan, 8, 6])


def test_a_real_map_agrees_with_scipy(sample_data):
    path = sample_data / "brain" / "motor_left_vs_right.nii.gz"
    file = nibabel.load(path)
    white, pial = (nibabel.load(sample_data / "brain" / "gifti" / f"{name}_left.gii").agg_data()[0]
                   for name in ("white", "pial"))
    starts, ends = nibabel.affines.apply_affine(np.linalg.inv(file.affine), [white, pial])
    inside = np.all((np.array([starts, ends]) > 0) & ([starts, ends] < np.array(file.shape) - 1),
                    axis=(0, 2))
    assert inside.mean() > 0.9
    found = mapped(ribbon(white, pial), simple.ScanReader(FileName=str(path)))
    np.testing.assert_allclose(
        found[inside], scipy_means(file.get_fdata(), starts[inside], ends[inside]), atol=0.03)


def test_the_array_is_chosen_and_named_and_the_others_stay():
    volume = simple.Calculator(image_of(np.full((2, 2, 2), 3.0)), Function="2 * Intensity")
    first = simple.MapVolumeToCortex(Input=simple.Sphere(), Volume=volume)
    second = simple.MapVolumeToCortex(Input=first, Volume=volume, Scalars=["POINTS", "Intensity"],
                                      ResultArrayName="Motor")
    arrays = arrays_of(output_of(second).GetPointData())
    assert set(arrays) == {"Normals", "Result", "Motor"}
    assert (set(arrays["Result"]), set(arrays["Motor"])) == ({6}, {3})
    assert output_of(second).GetNumberOfCells() == output_of(first.Input).GetNumberOfCells()


@pytest.mark.parametrize("volume, words", [
    (lambda: image_of(np.ones((2, 3, 4)), origin=(100, 0, 0)),
     ["does not overlap", "x 100 to 103, y 0 to 2, z 0 to 1", "x -1 to 2, y 0 to 0, z 0 to 0"]),
    (lambda: None, ["volume is missing"]),
    (lambda: image_of(np.ones((2, 2, 2, 3))), ["3 values in each voxel"]),
])
def test_a_bad_volume_gets_a_message(messages, volume, words):
    assert mapped(ribbon(along_x(-1, 0), along_x(1, 2)), volume()) is None
    messages.take_one("ERROR", *words)


def test_a_volume_of_nan_gets_a_warning(messages):
    assert np.isnan(mapped(surface_of(along_x(0)), image_of(np.full((2, 2, 2), np.nan))))
    messages.take_one("Warning", "NaN wherever")
