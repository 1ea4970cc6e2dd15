import itertools

import nibabel
import numpy as np
import pytest
from paraview import simple

from measuring import OBLIQUE, cell_arrays, image_of, indices_of, mrtrix, point_arrays, vtk_array
from paraview_helpers import output_of, polylines, producer_of, random_walks, tractogram_of

pytestmark = pytest.mark.usefixtures("messages")


def sample(values, indices, interpolation):
    top = np.array(values.shape[:3]) - 1
    outside = ((indices < -0.5) | (indices >= top + 0.5)).any(axis=1)
    indices = np.clip(np.floor(indices + 0.5) if interpolation == "Nearest" else indices, 0, top)
    below = np.floor(indices).astype(int)
    result = np.zeros((len(indices), values.shape[3]))
    for corner in itertools.product((0, 1), repeat=3):
        weights = np.where(corner, indices - below, 1 - indices + below).prod(axis=1)[:, None]
        voxels = tuple(np.minimum(below + corner, top).T)
        result += np.where(weights > 0, weights * values[voxels], 0)
    result[outside] = np.nan
    return result


def statistics(fiber, values):
    steps = np.linalg.norm(np.diff(fiber, axis=0), axis=1)
    values = np.ma.masked_invalid(values)
    weights = np.r_[steps, 0] + np.r_[0, steps]
    mean = (values * weights[:, None]).sum(0) / (~values.mask * weights[:, None] + 1e-300).sum(0)
    return [np.ma.filled(row, np.nan) for row in (mean, values.min(0), values.max(0))]


@pytest.mark.parametrize("interpolation", ["Nearest", "Trilinear"])
@pytest.mark.parametrize("dtype, shift", [(np.float32, 0), (np.int16, 0), (np.float64, 2e8)])
def test_a_sheared_and_flipped_image_with_holes(interpolation, dtype, shift):
    random = np.random.default_rng(1)
    values = random.uniform(-100, 100, (14, 12, 13, 2)).astype(dtype)
    if dtype != np.int16:
        values[random.random(values.shape) < 0.03] = np.nan
    affine = OBLIQUE.copy()
    affine[:3, 3] += shift
    walks = [fiber + shift for fiber in random_walks(60)]
    fiblets = simple.CompressFibers(Input=polylines(walks, dtype=np.float64))
    sampled = simple.SampleAlongFibers(
        Input=fiblets, Image=producer_of(image_of(values, affine, first=(-3, 5, 0))),
        Interpolation=interpolation, PerPoint=1)

    fibers = tractogram_of(fiblets).fibers()
    each = [sample(values, indices_of(fiber - shift, OBLIQUE), interpolation) for fiber in fibers]
    assert 0.1 < np.isnan(np.concatenate(each)).mean() < 0.8
    np.testing.assert_allclose(point_arrays(sampled)["Intensity"], np.concatenate(each), atol=1e-4)
    expected = np.array([statistics(*pair) for pair in zip(fibers, each)])
    for index, prefix in enumerate(["Mean", "Min", "Max"]):
        actual = cell_arrays(sampled)[prefix + "Intensity"]
        np.testing.assert_allclose(actual, expected[:, index], atol=1e-4)


@pytest.mark.parametrize("statistic", ["Mean", "Min", "Max"])
def test_real_fa_agrees_with_tcksample(sample_data, tmp_path, statistic):
    tracks = sample_data / "tracts" / "wholebrain_ifod2.tck"
    scan = nibabel.load(sample_data / "tracts" / "wholebrain_ifod2_FA.nii.gz")
    values = np.nan_to_num(scan.get_fdata())
    nibabel.save(nibabel.Nifti1Image(values, scan.affine), tmp_path / "fa.nii")
    mrtrix("tcksample", tracks, tmp_path / "fa.nii", tmp_path / "fa.txt", "-stat_tck",
           statistic.lower())
    cases = [(producer_of(image_of(values, scan.affine)), 1e-4, 1e-4),
             (simple.ScanReader(FileName=str(tmp_path / "fa.nii")), 0,
              5e-4 if statistic == "Mean" else 8e-3)]
    for image, tolerance, error in cases:
        reader = simple.TractogramReader(FileName=str(tracks), Tolerance=tolerance)
        sampled = simple.SampleAlongFibers(Input=reader, Image=image, ResultName="FA")
        np.testing.assert_allclose(
            cell_arrays(sampled)[statistic + "FA"], np.loadtxt(tmp_path / "fa.txt"), atol=error)
        assert not point_arrays(sampled)


def test_a_choice_among_point_and_cell_arrays():
    ramp = np.arange(4.0).reshape(4, 1, 1) * np.ones((4, 2, 2))
    image = image_of(ramp, np.eye(4))
    image.GetPointData().AddArray(vtk_array(10 * ramp, "Tens"))
    image.GetCellData().AddArray(vtk_array(np.reshape([5.0, 7, 9], (3, 1, 1)), "Steps"))
    fibers = [[[1.5, 0.5, 0.5]], [], [[0.5, 0.5, 0.5], [2, 0.5, 0.5]]]
    sampled = simple.SampleAlongFibers(Input=simple.CompressFibers(Input=polylines(fibers)),
                                       Image=producer_of(image), Scalars=["POINTS", "Tens"])
    np.testing.assert_allclose(cell_arrays(sampled)["MeanTens"], [15, np.nan, 12.5])
    sampled.Scalars = ["CELLS", "Steps"]
    np.testing.assert_allclose(cell_arrays(sampled)["MeanSteps"], [7, np.nan, 6.5])


def test_a_piece_of_the_fibers_gets_the_whole_image():
    sampled = simple.SampleAlongFibers(Input=simple.FiberPhantom(NumberOfFibers=60),
                                       Image=simple.Wavelet(WholeExtent=[-30, 30] * 3))
    whole = cell_arrays(sampled)["MeanRTData"].copy()
    sampled.Image.GetClientSideObject().Modified()
    algorithm = sampled.GetClientSideObject()
    algorithm.UpdatePiece(1, 3, 0)
    part = algorithm.GetOutputDataObject(0).GetCellData().GetArray("MeanRTData")
    assert np.isfinite(whole[20:40]).any()
    np.testing.assert_array_equal(part, whole[20:40])


def test_an_image_in_another_space_is_named_as_such(messages):
    far = OBLIQUE.copy()
    far[:3, 3] += 500
    sampled = simple.SampleAlongFibers(Input=simple.FiberPhantom(NumberOfFibers=9),
                                       Image=producer_of(image_of(np.ones((4, 4, 4)), far)))
    np.testing.assert_array_equal(cell_arrays(sampled)["MeanIntensity"], [np.nan] * 9)
    messages.take_one("Warning", "does not overlap", "different spaces")


def test_a_bad_image_gives_one_error(messages):
    flat = image_of(np.ones((2, 2, 2)), np.eye(4))
    flat.SetDirectionMatrix(1, 1, 0, 0, 0, 0, 0, 0, 1)
    cases = [(simple.Sphere(), "Normals", "not an image"), (simple.Wavelet(), "FA", '"FA"'),
             (producer_of(flat), "Intensity", "no volume")]
    for image, name, cause in cases:
        sampled = simple.SampleAlongFibers(Input=simple.FiberPhantom(NumberOfFibers=9), Image=image,
                                           Scalars=["POINTS", name])
        assert output_of(sampled).GetNumberOfCells() == 0
        messages.take_one("ERROR", cause)


@pytest.mark.parametrize("interpolation", ["Nearest", "Trilinear"])
def test_long_segments_are_followed(interpolation):
    random = np.random.default_rng(1)
    values = random.uniform(-100, 100, (14, 12, 13, 2))
    values[random.random(values.shape) < 0.03] = np.nan
    fiblets = simple.CompressFibers(Input=polylines(
        [random.uniform(-25, 25, (size, 3)) for size in (2, 3, 4) * 6], dtype=np.float64))
    sampled = simple.SampleAlongFibers(Input=fiblets, Image=producer_of(image_of(values, OBLIQUE)),
                                       Interpolation=interpolation)
    dense = [np.concatenate(np.linspace(fiber[:-1], fiber[1:], 10000, axis=1))
             for fiber in tractogram_of(fiblets).fibers()]
    expected = np.array([statistics(fiber,
                                    sample(values, indices_of(fiber, OBLIQUE), interpolation))
                         for fiber in dense])
    assert np.isfinite(expected).mean() > 0.8
    for index, (prefix, error) in enumerate([("Mean", 0.1), ("Min", 0.3), ("Max", 0.3)]):
        actual = cell_arrays(sampled)[prefix + "Intensity"]
        np.testing.assert_allclose(actual, expected[:, index], atol=error)


def test_a_segment_with_both_ends_outside_and_nan_beside_it():
    values = np.full((3, 3, 41), np.nan)
    values[1, 1] = abs(np.arange(41) - 20) <= 10
    values[1, 1, 20] = 5
    fibers = simple.CompressFibers(Input=polylines([[[1, 1, -64], [1, 1, 64]]]))
    arrays = cell_arrays(
        simple.SampleAlongFibers(Input=fibers, Image=producer_of(image_of(values, np.eye(4)))))
    np.testing.assert_allclose([arrays[name + "Intensity"][0] for name in ("Mean", "Min", "Max")],
                               [25 / 41, 0, 5], atol=1e-6)


def test_an_octree_is_refused_wherever_an_image_is_taken(messages):
    fibers = simple.FiberPhantom(NumberOfFibers=9)
    octree = simple.BuildOctree(Input=simple.Wavelet())
    group = simple.GroupDatasets(Input=[octree, simple.Sphere()])
    for source in (simple.SampleAlongFibers(Input=fibers, Image=octree),
                   simple.SelectFibersByData(Input=fibers, Region=octree),
                   simple.SelectFibersByData(Input=fibers, Region=group),
                   simple.FiberDistance(Input=fibers, Target=octree),
                   simple.TubeDistanceField(Input=octree)):
        assert output_of(source).GetNumberOfPoints() == 0
        messages.take_one("ERROR", "Extract Octree Region")
