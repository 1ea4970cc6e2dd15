import nibabel
import numpy as np
import pytest
from paraview import simple
from vtkmodules.util import numpy_support

from measuring import OBLIQUE, indices_of, mrtrix, point_arrays, save_fibers
from paraview_helpers import output_of, polylines, producer_of, random_walks, tractogram_of

pytestmark = pytest.mark.usefixtures("messages")


def volume_of(density):
    image = output_of(density)
    matrix = image.GetIndexToPhysicalMatrix()
    affine = np.array([[matrix.GetElement(row, column) for column in range(4)] for row in range(4)])
    return point_arrays(density)["Density"].reshape(image.GetDimensions()[::-1]).T, affine


def brute_force(fiblets, shape, affine, weights=None):
    """Cuts each segment at every face of the grid, and looks at the middle of each part."""
    sums = np.zeros(shape)
    for number, fiber in enumerate(tractogram_of(fiblets).fibers()):
        indices = indices_of(fiber, affine) + 0.5
        places = list(indices[:1])
        for start, end in zip(indices, indices[1:]):
            cuts = [[0, 1]] + [(np.arange(np.ceil(min(a, b)), max(a, b)) - a) / (b - a)
                               for a, b in zip(start, end) if a != b]
            cuts = np.unique(np.concatenate(cuts))
            places += list(start + np.outer((cuts[1:] + cuts[:-1]) / 2, end - start))
        voxels = np.unique(np.floor(np.reshape(places, (-1, 3))).astype(int), axis=0)
        voxels = voxels[((voxels >= 0) & (voxels < shape)).all(axis=1)]
        sums[tuple(voxels.T)] += 1 if weights is None else weights[number]
    return sums


@pytest.mark.parametrize("spacing, shift", [(0.7, 0), (5, 0), (2, 1e8)])
def test_counts_and_weights_agree_with_brute_force(spacing, shift):
    there_and_back = [[0.1, 0.2, 0.3], [30, 11, -9], [0.1, 0.2, 0.3]]
    fibers = random_walks(25) + [there_and_back, np.full((1, 3), 3.3), np.zeros((0, 3))]
    weights = np.random.default_rng(1).uniform(0, 2, len(fibers))
    lines = polylines([np.add(fiber, shift) for fiber in fibers], {"W": weights}, dtype=np.float64)
    fiblets = simple.CompressFibers(Input=lines)
    density = simple.FiberDensity(Input=fiblets, Spacing=spacing)
    counts, affine = volume_of(density)
    np.testing.assert_array_equal(np.diag(affine)[:3], spacing)
    np.testing.assert_array_equal(counts, brute_force(fiblets, counts.shape, affine))
    assert counts.sum() == counts[1:-1, 1:-1, 1:-1].sum()
    density.Weights = "W"
    np.testing.assert_allclose(
        volume_of(density)[0], brute_force(fiblets, counts.shape, affine, weights))


def test_the_reference_grid_of_a_trk(tmp_path):
    header = {"voxel_to_rasmm": OBLIQUE, "dimensions": (14, 12, 13),
              "voxel_sizes": np.linalg.norm(OBLIQUE[:3, :3], axis=0),
              "voxel_order": "".join(nibabel.aff2axcodes(OBLIQUE))}
    reader = simple.TractogramReader(
        FileName=save_fibers(tmp_path / "walks.trk", random_walks(25), header))
    density = simple.FiberDensity(Input=reader, UseReferenceGrid=1)
    counts, affine = volume_of(density)
    np.testing.assert_allclose(affine, OBLIQUE, atol=1e-6)
    assert counts.any()
    np.testing.assert_array_equal(counts, brute_force(reader, (14, 12, 13), affine))
    # So near to 1, the contour all but passes through the centers of voxels that have fibers.
    contour = output_of(simple.Contour(Input=density, ContourBy=["POINTS", "Density"],
                                       Isosurfaces=[0.999]))
    corners = indices_of(numpy_support.vtk_to_numpy(contour.GetPoints().GetData()), affine)
    assert (counts[tuple(np.rint(corners).astype(int).T)] > 0).mean() > 0.7


def test_real_fibers_agree_with_tckmap(sample_data, tmp_path):
    tracks = sample_data / "tracts" / "wholebrain_ifod2.tck"
    reader = simple.TractogramReader(FileName=str(tracks))
    counts, affine = volume_of(simple.FiberDensity(Input=reader, Spacing=2))
    nibabel.save(nibabel.Nifti1Image(np.zeros(counts.shape, "f4"), affine), tmp_path / "grid.nii")

    def tckmap(fibers, *options):
        mrtrix("tckmap", fibers, tmp_path / "map.nii", "-template", tmp_path / "grid.nii", *options)
        return nibabel.as_closest_canonical(nibabel.load(tmp_path / "map.nii")).get_fdata()

    # It bends the segments into splines, and misses corners between its samples. Many points along
    # each segment leave it no room for either.
    fine = [np.concatenate(np.linspace(fiber[:-1], fiber[1:], 50, axis=1)[:, 1:])
            for fiber in nibabel.streamlines.load(tracks).streamlines]
    expected = tckmap(save_fibers(tmp_path / "fine.tck", fine), "-upsample", 1)
    assert abs(counts - expected).sum() < 0.02 * expected.sum()
    crossed = tckmap(tracks, "-precise") > 0
    assert (crossed != (counts > 0)).sum() < 0.03 * crossed.sum()


def test_stock_filters_see_the_whole_image_when_the_fibers_change():
    phantom = simple.FiberPhantom(NumberOfFibers=2)
    density = simple.FiberDensity(Input=phantom, Spacing=4)

    def stock_filters(image):
        cut = simple.Slice(Input=image)
        cut.SliceType.Origin = [3, 0, 0]
        return cut, simple.Contour(Input=image, ContourBy=["POINTS", "Density"], Isosurfaces=[0.5])

    filters = stock_filters(density)
    output_of(filters[1])
    phantom.NumberOfFibers = 200
    results = [output_of(stock).GetPoints().GetData() for stock in filters]
    copy = output_of(density).NewInstance()
    copy.DeepCopy(output_of(density))
    for actual, expected in zip(results, stock_filters(producer_of(copy))):
        assert actual.GetNumberOfTuples() > 100
        np.testing.assert_array_equal(actual, output_of(expected).GetPoints().GetData())


def test_it_draws_as_a_volume():
    view = simple.CreateRenderView(ViewSize=[80, 80], OrientationAxesVisibility=0)
    density = simple.FiberDensity(Input=simple.FiberPhantom(NumberOfFibers=500), Spacing=5)
    shown = simple.Show(density, view)
    simple.ColorBy(shown, ("POINTS", "Density"))
    shown.SetRepresentationType("Volume")
    simple.Render(view)
    picture = view.CaptureWindow(1)
    pixels = numpy_support.vtk_to_numpy(picture.GetPointData().GetScalars())
    assert (pixels != pixels[0]).any(axis=1).mean() > 0.05


def test_the_automatic_spacing_is_round():
    brain = simple.FiberDensity(Input=simple.FiberPhantom(NumberOfFibers=300))
    assert output_of(brain).GetSpacing() == (1, 1, 1)
    small = simple.CompressFibers(Input=polylines([[[0, 0, 0], [0.09, 0.01, 0]]]))
    np.testing.assert_allclose(output_of(simple.FiberDensity(Input=small)).GetSpacing(), 5e-4)


def test_no_fibers_give_zeros(tmp_path):
    reader = simple.TractogramReader(FileName=save_fibers(tmp_path / "none.tck", []))
    counts, _ = volume_of(simple.FiberDensity(Input=reader))
    np.testing.assert_array_equal(counts, np.zeros((3, 3, 3)))


def test_a_weight_that_is_missing_is_left_out(messages):
    lines = polylines([np.eye(3), np.eye(3)], {"W": [np.nan, 2.5]})
    density = simple.FiberDensity(Input=simple.CompressFibers(Input=lines), Spacing=1, Weights="W")
    assert set(volume_of(density)[0].ravel()) == {0, 2.5}
    messages.take_one("Warning", "1 fibers")


@pytest.mark.parametrize("properties, words", [
    ({"Spacing": 0.001}, ["100003 x 100003 x 100003 voxels", "4.00036e+06 GB"]),
    ({"Spacing": 1e-9}, ["1e+11 x 1e+11 x 1e+11 voxels", "too large"]),
    ({"Spacing": -1}, ["spacing is -1"]),
    ({"UseReferenceGrid": 1}, ["no reference grid"]),
    ({"Weights": "Sift"}, ['"Sift"']),
])
def test_bad_settings_give_one_error(messages, properties, words):
    fiblets = simple.CompressFibers(Input=polylines([[[0, 0, 0], [100, 100, 100]]]))
    assert output_of(simple.FiberDensity(Input=fiblets, **properties)).GetNumberOfPoints() == 0
    messages.take_one("ERROR", *words)


def test_the_grid_covers_the_fibers_of_every_time_step(tmp_path):
    paths = [str(tmp_path / f"lines{step}.vtp") for step in range(3)]
    for path, x in zip(paths, (0, 40, -15)):
        simple.SaveData(path, polylines([[[x, 0, 0], [x, 0, 9]]]), DataMode="Binary")
    lines = simple.OpenDataFile(paths)
    density = simple.FiberDensity(Input=simple.CompressFibers(Input=lines), Spacing=1)
    tubes = simple.TubeDistanceField(Input=lines, Radius=2, Spacing=1)
    for time, x in ((1, 40), (0, 0), (2, -15)):
        for source, name, is_filled in ((density, "Density", lambda values: values > 0),
                                        (tubes, "Distance", lambda values: values < -1.9)):
            source.UpdatePipeline(time)
            image = source.GetClientSideObject().GetOutputDataObject(0)
            values = numpy_support.vtk_to_numpy(image.GetPointData().GetArray(name))
            places = [image.GetPoint(voxel) for voxel in np.flatnonzero(is_filled(values))]
            np.testing.assert_allclose(places, [[x, 0, z] for z in range(10)])
