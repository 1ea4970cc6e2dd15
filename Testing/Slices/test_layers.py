"""What each kind of layer looks like, against SciPy and closed forms."""

import nibabel
import numpy as np
import pytest
from paraview import simple
from scipy import ndimage, stats
from scipy.spatial.transform import Rotation

from paraview_helpers import image_of, polylines
from pictures import lit, picture
from planes import (OBLIQUE, bare_planes, color_at, indices_of, information_of, pixel_of, places_of,
                    save, scan)

pytestmark = pytest.mark.usefixtures("messages")
RANDOM = np.random.default_rng(1)
SMOOTH = ndimage.gaussian_filter(RANDOM.random((25, 21, 19)), 1).astype("f4")
FLAT = np.full((21, 21, 21), 100, "u1")


def inside(indices, shape, margin=-0.49):
    return ((indices > margin) & (indices < np.subtract(shape, 1) - margin)).all(axis=-1)


@pytest.mark.parametrize("as_octree", [False, True])
@pytest.mark.parametrize("is_turned", [False, True])
def test_a_scan_is_interpolated_on_its_own_oblique_grid(tmp_path, as_octree, is_turned):
    source = scan(tmp_path / "a.nii", SMOOTH, OBLIQUE)
    source = simple.BuildOctree(Input=source, BrickSize=8) if as_octree else source
    planes = bare_planes(source)
    planes.position = np.add(planes.position, [1.3, -2.1, 0.4])
    if is_turned:
        planes.views["coronal"].ZAxis = [1, 2, 3]
    planes.display(source).LookupTable.RescaleTransferFunction(0.4, 0.6)
    for name in ("axial", "coronal", "sagittal"):
        view = planes.views[name]
        assert abs((places_of(view)[0, 0] - planes.position) @ np.subtract(
            view.CameraPosition, view.CameraFocalPoint)) < 1e-6
        indices = indices_of(view, OBLIQUE)
        values = ndimage.map_coordinates(SMOOTH, np.moveaxis(indices, 2, 0), order=1,
                                         mode="nearest")
        shown, within = picture(view), inside(indices, SMOOTH.shape)
        assert within.mean() > 0.1
        assert abs(shown - np.clip((values[..., None] - 0.4) / 0.2, 0, 1) * 255)[within].max() < 2
        assert not shown[~inside(indices, SMOOTH.shape, -0.51)].any()


def test_the_window_spans_air_and_tissue_whatever_pads_or_sparkles():
    values = RANDOM.normal(-1000, 10, (40, 40, 40))
    values[10:30, 10:30, 10:30] = RANDOM.normal(200, 30, (20, 20, 20))
    values[:, :3], values[20, 20, 20] = -3024, 30000
    source = image_of(values.astype("i2"))
    low, high = bare_planes(source).display(source).LookupTable.RGBPoints[::4]
    assert -1100 < low < -1000 and 250 < high < 320


@pytest.mark.parametrize("header, expected", [
    ({"intent": ("z score",)}, stats.norm.isf(1e-3)),
    ({"intent": ("t test", (12,))}, stats.t.isf(1e-3, 12)),
    ({"intent": ("f test", (3, 40))}, stats.f.isf(1e-3, 3, 40)),
    ({"intent": ("chi2", (5,))}, stats.chi2.isf(1e-3, 5)),
    ({"intent": ("correlation", (20,))}, 2 * stats.beta.isf(1e-3, 10, 10) - 1),
    ({"descrip": "SPM{T_[23.0]} - contrast 1: left"}, stats.t.isf(1e-3, 23))])
def test_a_header_gives_the_threshold_also_through_a_store(tmp_path, header, expected):
    source = scan(tmp_path / "map.nii", SMOOTH, **header)
    simple.SaveData(str(tmp_path / "map.ome.zarr"), source)
    for shown in (source, simple.OpenDataFile(str(tmp_path / "map.ome.zarr"))):
        display = bare_planes(shown).display(shown)
        assert information_of(display, "RoleInUse") == "Map"
        assert information_of(display, "ThresholdInUse") == pytest.approx(expected, rel=1e-6)


def test_a_signed_map_over_a_scan_is_clear_within_its_noise(tmp_path):
    values = np.zeros((21, 21, 21), "f4")
    values[2:19] = RANDOM.normal(0, 2, (17, 21, 21))
    values[5, 5, 10], values[15, 15, 10], values[5, 15, 10] = 20, -20, 5
    values[15, 5, 10] = np.nan
    base, over = scan(tmp_path / "t1.nii", FLAT), scan(tmp_path / "map.nii", values)
    planes = bare_planes(base, over)
    view, display = planes.views["axial"], planes.display(over)
    assert information_of(display, "ThresholdInUse") == pytest.approx(2 * 3.09, rel=0.04)
    warm, cool = color_at(view, (5, 5, 10)), color_at(view, (15, 15, 10))
    assert warm[0] > 200 > 100 > warm[2] and cool[2] > 200 > 100 > cool[0]
    assert color_at(view, (5, 15, 10)) == color_at(view, (15, 5, 10)) == (255, 255, 255)
    display.Threshold = 5
    red, green, blue = color_at(view, (5, 15, 10))
    assert red > 200 and green < 60 > blue
    legend = simple.GetScalarBar(display.LookupTable, view)
    assert list(legend.CustomLabels) == [-5, 5]

    display.Role = "Scan"
    assert len(set(color_at(view, (5, 15, 10)))) == 1
    assert information_of(bare_planes(over).display(over), "RoleInUse") == "Scan"


def test_a_map_that_has_a_threshold_already_is_shown_whole(tmp_path):
    values = RANDOM.normal(0, 2, (21, 21, 21)).astype("f4")
    over = scan(tmp_path / "map.nii", np.where(abs(values) > 2.3, values, 0))
    display = bare_planes(scan(tmp_path / "t1.nii", FLAT), over).display(over)
    assert 2.29 < information_of(display, "ThresholdInUse") <= abs(values)[abs(values) > 2.3].min()


def test_a_ct_scan_over_an_mri_is_no_map(tmp_path):
    values = np.where(SMOOTH > 0.5, 40, -1000) + RANDOM.normal(0, 15, SMOOTH.shape)
    over = scan(tmp_path / "ct.nii", values.astype("f4"))
    display = bare_planes(scan(tmp_path / "t1.nii", FLAT), over).display(over)
    assert information_of(display, "RoleInUse") == "Scan"


def test_labels_have_their_colors_and_are_never_blended(tmp_path):
    labels = np.digitize(SMOOTH, [0.47, 0.5, 0.53]).astype("i2") * 10
    colors = np.array([[0, 0, 0], [200, 10, 20], [30, 210, 40], [50, 60, 220]])
    (tmp_path / "a.txt").write_text("".join(
        f"{10 * row} part{row} {r} {g} {b} 0\n" for row, (r, g, b) in enumerate(colors)))
    source = scan(tmp_path / "a.nii", labels, OBLIQUE)
    planes = bare_planes(source)
    view, display = planes.views["coronal"], planes.display(source)
    display.Interpolation = "Linear"
    indices = indices_of(view, OBLIQUE)
    nearest = ndimage.map_coordinates(labels, np.moveaxis(indices, 2, 0), order=0, mode="nearest")
    nearest[~inside(indices, labels.shape, -0.5)] = 0
    assert (picture(view) != colors[nearest // 10]).any(axis=2).sum() < 5

    display.LabelStyle = "Outline"
    cross = ndimage.generate_binary_structure(2, 1)
    rims = ndimage.morphological_gradient(nearest, footprint=cross) > 0
    assert (picture(view) != colors[nearest // 10] * rims[..., None]).any(axis=2).sum() < 10


def test_tensors_are_color_fa_and_have_glyphs_when_near(tmp_path):
    tensors = np.zeros((40, 40, 3, 6), "f4")
    tensors[:20], tensors[20:] = [3, 1, 1, 0, 0, 0], [1, 3, 1, 0, 0, 0]
    source = image_of(tensors.transpose(2, 1, 0, 3).copy(), name="Tensors")
    planes = bare_planes(source)
    view = planes.views["axial"]
    bright = round(255 * (4 / 11) ** 0.5)
    assert color_at(view, (5, 5, 1)) == (bright, 0, 0)
    assert color_at(view, (30, 5, 1)) == (0, bright, 0)
    assert "FA 0.603" in planes.readout

    view.CameraParallelScale = 2
    places, glyphs = places_of(view), picture(view).max(axis=2) > 70
    for center, long in (((19, 20), 0), ((20, 20), 1)):
        offsets = (places[..., :2] - center)[glyphs & (abs(places[..., :2] - center) < 0.5).all(2)]
        reach = abs(offsets).max(axis=0)
        assert np.allclose([reach[long], reach[1 - long]], [0.48, 0.48 / 3 ** 0.5], atol=0.03)


def test_a_mesh_is_its_section(tmp_path):
    ball = simple.Sphere(Radius=8, Center=[10, 10, 10], ThetaResolution=90, PhiResolution=90)
    planes = bare_planes(scan(tmp_path / "a.nii", FLAT * 0), ball)
    planes.position = (10, 14, 10)
    view = planes.views["coronal"]
    radii = np.linalg.norm((places_of(view) - 10)[..., [0, 2]], axis=2)
    weights, pixel = picture(view)[..., 0] / 255, 2 * view.CameraParallelScale / view.ViewSize[1]
    assert abs(radii[weights > 0] - 48 ** 0.5).max() < 1.1 * pixel
    assert weights.sum() * pixel == pytest.approx(2 * np.pi * 48 ** 0.5, rel=0.03)


def test_the_planes_turn_to_the_faces_of_a_part():
    box = simple.Transform(Input=simple.Box(XLength=4, YLength=4, ZLength=4))
    box.Transform.Rotate = [10, -20, 25]
    planes = bare_planes(box)
    planes.turn_to(box)
    turn = Rotation.from_euler("ZXY", [25, 10, -20], degrees=True).as_matrix()
    view = planes.views["sagittal"]
    assert np.allclose([view.XAxis, view.ZAxis], turn.T[[0, 2]], atol=1e-5)
    rows, columns = np.nonzero(lit(picture(view)))
    assert np.ptp(rows) == pytest.approx(np.ptp(columns), abs=1) and len(rows) < 9 * np.ptp(rows)


@pytest.mark.parametrize("compressed", [False, True])
def test_fibers_show_in_a_slab_in_their_own_colors(tmp_path, compressed):
    lines = polylines([np.linspace([2, 5, 10.4], [18, 5, 10.4], 9), np.linspace(
        [5, 8, 9.6], [5, 18, 9.6], 9), np.linspace([8, 15, 14], [18, 15, 14], 9)])
    fibers = simple.CompressFibers(Input=lines) if compressed else lines
    planes = bare_planes(scan(tmp_path / "a.nii", FLAT), fibers)
    view = planes.views["axial"]
    planes.display(fibers).LineWidth = 5

    def channels():
        colors = [color_at(view, (*at, planes.position[2])) for at in ((10, 5), (5, 12), (12, 15))]
        return [None if min(color) == 255 else int(np.argmax(color)) for color in colors]

    assert channels() == [0, 1, None]
    planes.position = (10, 10, 14.2)
    assert channels() == [None, None, 0]
    in_3d = simple.GetDisplayProperties(fibers, planes.views["3d"])
    in_3d.Representation, in_3d.FiberColoring, in_3d.DiffuseColor = "Fiblets", "Solid", [0, 0, 1]
    assert channels() == [None, None, 2]
    simple.Hide(fibers, planes.views["3d"])
    assert channels() == [None, None, None]


def test_an_octree_reads_the_level_of_its_pixels_once_for_all_planes(tmp_path):
    values = np.add.outer(np.arange(512), np.zeros((512, 64))).astype("u2")
    octree = simple.BuildOctree(Input=scan(tmp_path / "a.nii", values), BrickSize=32)
    planes = bare_planes(octree)
    planes.position = (100, 100, 20)
    display = planes.display(octree)
    before = information_of(display, "BricksRead")
    for name in ("axial", "coronal", "sagittal"):
        simple.Render(planes.views[name])
    # Level 1 has 8 x 8 x 1 bricks, and the readout takes one of level 0.
    assert information_of(display, "BricksRead") - before in (64, 65)
    view = planes.views["axial"]
    view.CameraFocalPoint, view.CameraParallelScale = (112, 112, 20), 10
    display.LookupTable.RescaleTransferFunction(100, 125.5)
    display.Interpolation = "Nearest"
    assert color_at(view, (111, 112, 20))[0] == pytest.approx(110, abs=1)
    assert information_of(display, "BricksRead") - before <= 66


def test_a_large_screenshot_is_the_same_picture(tmp_path):
    planes = bare_planes(scan(tmp_path / "a.nii", SMOOTH, OBLIQUE))
    view = planes.views["axial"]
    small, large = picture(view), picture(view, 2)
    halved = large.reshape(len(small), 2, -1, 2, 3).mean(axis=(1, 3))
    assert (abs(halved - small).max(axis=2) > 6).mean() < 0.03
    assert (picture(view) == small).all()


def test_real_files_each_take_their_role(sample_data):
    names = ("mni152_t1.nii.gz", "atlas/aal.nii.gz", "motor_left_vs_right.nii.gz")
    sources = [simple.OpenDataFile(str(sample_data / "brain" / name)) for name in names]
    planes = bare_planes(*sources)
    assert [information_of(planes.display(source), "RoleInUse") for source in sources] == [
        "Scan", "Labels", "Map"]
    planes.position = point = (39.2, -22.1, 55.2)
    lines = planes.readout.splitlines()
    images = [nibabel.load(sample_data / "brain" / name) for name in names]
    voxels = [tuple(np.rint(nibabel.affines.apply_affine(np.linalg.inv(image.affine), point))
                    .astype(int)) for image in images]
    t1, label, activation = (image.get_fdata()[voxel] for image, voxel in zip(images, voxels))
    assert lines[:2] == ["39.2, -22.1, 55.2 mm", "Voxel {}, {}, {}".format(*voxels[0])]
    assert [line.split(": ")[1] for line in lines[2:]] == [
        f"{t1:g}", f"Precentral_R ({label:g})", f"{activation:g}"]
    view = planes.views["axial"]
    assert pixel_of(view, point)[1] > view.ViewSize[0] / 2 and color_at(view, point)[2] < 100


def legend_of(planes, source):
    return simple.GetScalarBar(planes.display(source).LookupTable, planes.views["axial"])


def test_one_huge_voxel_spoils_neither_a_scan_nor_a_map(tmp_path):
    noise = np.random.default_rng(2).normal(size=FLAT.shape).astype("f4")
    noise[3:9, 3:9, 8:13] = np.linspace(4, 8, 180).reshape(6, 6, 5)
    tissue = 100 + 10 * noise
    noise[0, 0, 0], tissue[0, 0, 0] = 100, 1e9
    base = scan(tmp_path / "t1.nii", tissue)
    over = scan(tmp_path / "z.nii", noise, intent=("z score",))
    planes = bare_planes(base, over)
    assert 120 < planes.display(base).LookupTable.RGBPoints[-4] < 190
    octree = simple.BuildOctree(Input=base)
    assert 120 < bare_planes(octree).display(octree).LookupTable.RGBPoints[-4] < 190
    assert 7 < planes.display(over).LookupTable.RGBPoints[-4] < 11
    assert legend_of(planes, over).Title == "z beyond \u00b13.09"
    over.FileName = save(tmp_path / "f.nii", noise ** 2, intent=("f test", (1, 40)))
    planes.render()
    assert legend_of(planes, over).Title == f"F from {stats.f.isf(1e-3, 1, 40):.3g}"


def test_small_p_values_show_and_the_smallest_is_brightest(tmp_path):
    values = np.zeros(FLAT.shape, "f4")
    values[5, 5, 10], values[15, 15, 10], values[5, 15, 10] = 5e-4, 1e-12, 0.002
    planes = bare_planes(scan(tmp_path / "t1.nii", FLAT),
                         scan(tmp_path / "p.nii", values, intent=("p value",)))
    weak, strong, none = (color_at(planes.views["axial"], (x, y, 10))
                          for x, y in ((5, 5), (15, 15), (5, 15)))
    assert weak[0] > 200 > 60 > weak[1] and strong == (255, 255, 51) and none == (255, 255, 255)


def test_what_lies_over_a_scan_is_known_without_a_name_or_a_header(sample_data, tmp_path):
    def role_of(values):
        over = scan(tmp_path / "over.nii", values)
        planes = bare_planes(scan(tmp_path / "t1.nii", FLAT), over)
        return information_of(planes.display(over), "RoleInUse")

    names = ("brain/motor_left_vs_right.nii.gz", "brain/atlas/aal.nii.gz", "brain/mni152_t1.nii.gz",
             "tracts/wholebrain_ifod2_FA.nii.gz")
    zmap, atlas, t1, fa = (np.asarray(nibabel.load(sample_data / name).dataobj) for name in names)
    images = (np.where(zmap > 3.1, zmap, 0), atlas, t1, np.nan_to_num(fa))
    assert [*map(role_of, images)] == ["Map", "Labels", "Scan", "Scan"]


def test_a_signed_image_alone_shows_both_signs(tmp_path):
    source = scan(tmp_path / "a.nii", np.random.default_rng(2).normal(size=FLAT.shape).astype("f4"))
    window = bare_planes(source).display(source).LookupTable.RGBPoints[::4]
    assert window == pytest.approx([-3.1, 3.1], abs=0.3)


def test_a_color_image_has_its_colors(tmp_path):
    values = np.zeros(FLAT.shape, [(name, "u1") for name in "RGB"])
    values[...] = (200, 10, 90)
    planes = bare_planes(scan(tmp_path / "a.nii", values))
    assert color_at(planes.views["axial"], planes.position) == (200, 10, 90)
    assert planes.readout.endswith("a.nii: 200, 10, 90")


def test_a_scan_that_transform_has_turned_is_a_layer(tmp_path):
    moved = simple.Transform(Input=scan(tmp_path / "a.nii", SMOOTH))
    moved.Transform.Rotate = [0, 0, 30]
    planes = bare_planes(moved)
    turn = np.radians(30)
    planes.position = (5 * np.cos(turn) - 3 * np.sin(turn), 5 * np.sin(turn) + 3 * np.cos(turn), 4)
    assert float(planes.readout.split()[-1]) == pytest.approx(SMOOTH[5, 3, 4], rel=1e-5)
    assert len(set(color_at(planes.views["axial"], planes.position))) == 1


def test_an_octree_of_a_file_counts_voxels_as_the_file_does(tmp_path):
    source = scan(tmp_path / "a.nii", FLAT, np.diag([-1, 1, 1, 1.0]))
    planes = bare_planes(simple.BuildOctree(Input=source))
    planes.position = (-3, 4, 5)
    assert "Voxel 3, 4, 5" in planes.readout
