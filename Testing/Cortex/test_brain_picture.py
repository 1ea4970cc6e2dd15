"""The layers of Hybrid Brain, against closed forms."""

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage

import tomotract
from brains import (CENTER, PIAL, WHITE, ball_cortex, blobs, cut_by_plane, image_of, radii,
                    show_brain)
from paraview_helpers import polylines, set_properties
from pictures import last_frame, lit, make_view, picture, share_apart

pytestmark = pytest.mark.usefixtures("messages")
BLACK = dict(DiffuseColor=[0, 0, 0], ParcelSaturation=0, Silhouettes=0)
TURN = np.linalg.qr(np.random.default_rng(1).normal(size=(3, 3)))[0]


def slab(low, high, value=1, **grid):
    return {"Activation": simple.ActivationAreas(
        Input=image_of(lambda x, y, z: value * ((z > low) & (z < high)), **grid))}


def assert_rings(image, *rings):
    """Each is a radius, and the value within it. The last value holds outside."""
    inner = -1
    for outer, value in rings:
        chosen = (radii() > inner + 1) & (radii() < outer - 1)
        assert chosen.any() and abs(image[chosen] - value).max() <= 2, (outer, value)
        inner = outer


@pytest.mark.parametrize("inside_out", [False, True])
def test_each_surface_takes_its_share_of_the_light(inside_out):
    view, display = show_brain(ball_cortex(inside_out=inside_out), CortexOpacity=0.4, **BLACK)
    view.Background = [1, 1, 1]
    assert display.Representation == "Hybrid Brain"
    assert_rings(picture(view), (WHITE, 255 * 0.36), (PIAL, 255 * 0.6), (200, 255))
    cut_by_plane(display, CENTER + [0, 0, 30])
    display.GhostOpacity = 0
    on_white = picture(view)
    view.Background = [0, 0, 0]
    assert_rings(on_white - picture(view), (np.sqrt(PIAL ** 2 - 900), 255 * 0.36),
                 (PIAL, 255 * 0.6), (200, 255))


def test_parcels_silhouettes_and_hemispheres():
    view, display = show_brain(ball_cortex([CENTER - [80, 0, 0], CENTER + [80, 0, 0]]),
                               CortexOpacity=1, ParcelSaturation=1)
    view.Background = [0, 0, 1]
    row = picture(view)[100]
    assert [list(row[x] > 40) for x in (5, 50, 100, 150)] == [[1, 0, 0], [0, 1, 0], [0, 0, 1],
                                                              [1, 0, 0]]
    assert row[round(20 + PIAL) - 1].max() < 0.2 * 255 < row[round(20 + PIAL) - 2].max()
    set_properties(display, ShowLeft=0, Silhouettes=0)
    covered = picture(view)[100, :, 2] < 255
    assert list(np.flatnonzero(covered)[[0, -1]]) == [round(180 - PIAL), 199]


def test_a_fold_is_darker_than_a_crest_that_faces_the_same_way():
    rippled = simple.Calculator(
        Input=ball_cortex(), CoordinateResults=1,
        Function="coords - Normals * 25 * exp(-((coordsX - 120)^2) / 40)")
    view, _ = show_brain(rippled, CortexOpacity=1, ParcelSaturation=0, Silhouettes=0)
    view.UseLight = 0
    row = picture(view)[100, :, 0]
    assert row[80] == pytest.approx(0.75 * 0.5 * 255, abs=2) and row[113:120].min() < 0.7 * row[80]


@pytest.mark.parametrize("low, high, surfaces", [(79, 89, 0), (63, 69, 1), (-5, 5, 2)])
def test_activation_is_interleaved_with_both_surfaces(low, high, surfaces):
    view, _ = show_brain(inputs=slab(low, high), CortexOpacity=0.64, ActivationDensity=0.05,
                         **BLACK)
    # The glow wins back the root of what each surface takes, and fades with depth.
    expected = 255 * (1 - np.exp(-0.05 * (high - low))) * 0.6 ** surfaces
    expected *= np.exp(-0.64 * max(PIAL - (low + high) / 2 - 15, 0) / 45)
    assert picture(view)[100, 100, 0] == pytest.approx(expected, rel=0.04)


def test_activation_absorbs_and_its_signs_differ():
    view, display = show_brain(inputs=slab(-11, 11, -3), CortexOpacity=0, ActivationDensity=0.05,
                               **BLACK)
    view.Background = [1, 0, 0]
    red, _, blue = picture(view)[100, 100] / 255
    assert (red, blue) == pytest.approx((np.exp(-1.1), 1 - np.exp(-1.1)), abs=0.015)
    simple.ColorBy(display, ("POINTS", "Activation"))
    display.LookupTable.RGBPoints = [-3, 0, 1, 0, 3, 0, 1, 0]
    assert picture(view)[100, 100, 1] / 255 == pytest.approx(blue, abs=0.01)


@pytest.mark.parametrize("turn", [np.eye(3), TURN])
def test_one_coarse_voxel_is_a_smooth_round_glow_in_its_place(turn):
    place = CENTER + turn @ [8, -12, 4]
    areas = simple.ActivationAreas(Input=image_of(
        lambda *at: np.linalg.norm(np.transpose(at) - place, axis=1) < 1, spacing=4, turn=turn))
    view, display = show_brain(inputs={"Activation": areas}, CortexOpacity=0, **BLACK)
    image = picture(view)
    depths = -np.log(1 - image[..., 0] / 255)
    rows, columns = np.mgrid[:200, :200] + 0.5
    assert depths.sum() == pytest.approx(display.ActivationDensity * 64, rel=0.06)
    assert [np.average(at, weights=depths) for at in (columns, rows)] == pytest.approx(place[:2],
                                                                                       abs=0.1)
    # A cubic B-spline is all but a Gaussian, whose variance is a third of a voxel's square.
    squares = (columns - place[0]) ** 2 + (rows - place[1]) ** 2
    bell = depths.sum() / (2 * np.pi * 16 / 3) * np.exp(-squares / (2 * 16 / 3))
    assert abs(depths - bell).max() < 0.12 * bell.max()
    display.SkipEmptySpace = 0
    np.testing.assert_array_equal(picture(view), image)


def test_activation_fades_softly_at_the_cut_and_leaves_a_ghost():
    view, display = show_brain(inputs=slab(79, 89), CortexOpacity=0, **BLACK)
    whole = -np.log(1 - picture(view)[5, 100, 0] / 255)
    cut_by_plane(display, normal=(1, 0, 0))
    display.GhostOpacity = 0.2
    share = np.clip((np.arange(90, 115) + 0.5 - 100) / 6, 0, 1)
    np.testing.assert_allclose(-np.log(1 - picture(view)[5, 90:115, 0] / 255) / whole,
                               1 - 0.8 * share ** 2 * (3 - 2 * share), atol=0.02)


@pytest.mark.parametrize("cut, shape, properties, cause", [
    ("CutPlane", "Plane", {"Normal": [0, 0, 0]}, "no normal"),
    ("CutSphere", "Sphere", {"Radius": -5}, "negative"),
    ("CutSphere", "Sphere", {"Center": [np.nan, 0, 0]}, "not finite")])
def test_a_bad_cut_says_so_once_and_cuts_nothing(messages, cut, shape, properties, cause):
    view = make_view()
    display = simple.Show(simple.BrainScene(Input=simple.CortexPhantom(Subdivisions=2)), view)
    whole = picture(view)
    setattr(display, cut, shape)
    set_properties(getattr(display, cut), **properties)
    for _ in range(2):
        np.testing.assert_array_equal(picture(view), whole)
    messages.take_one("ERROR", cause)


def kinds_of(image):
    """0 for background, 1 for a parcel's color, and 2 for white matter."""
    return np.where(image.min(axis=2) > 60, 2, lit(image))


@pytest.mark.parametrize("inside_out", [False, True])
def test_a_plane_is_capped_in_the_parcels_colors_with_rims(inside_out):
    view, display = show_brain(ball_cortex(inside_out=inside_out), CortexOpacity=1,
                               ParcelSaturation=1, Silhouettes=0, GhostOpacity=0)
    cut_by_plane(display, CENTER - [0, 0, 40])
    plain = picture(view)
    inner, outer = np.sqrt(np.square([WHITE, PIAL]) - 1600)
    assert_rings(kinds_of(plain) * 100, (inner, 200), (outer, 100), (200, 0))
    assert list(plain[100, 48] > 0) == [1, 0, 0] and list(plain[100, 152] > 0) == [0, 1, 0]
    display.Silhouettes = 1
    lines = (picture(view) != plain).any(axis=2)
    off_rims = np.minimum(abs(radii() - inner), abs(radii() - outer))
    assert lines[(off_rims < 0.4) & lit(plain)].all() and not lines[off_rims > 1.5].any()
    set_properties(display, GhostOpacity=0.2, Silhouettes=0)
    assert_rings(lit(picture(view)) * 100, (PIAL, 100), (200, 0))


@pytest.mark.parametrize("with_plane", [False, True])
def test_a_sphere_is_capped_where_it_leaves_each_tissue(with_plane):
    view, display = show_brain(CortexOpacity=1, ParcelSaturation=1, Silhouettes=0, GhostOpacity=0,
                               CutSphere="Sphere")
    set_properties(display.CutSphere, Center=list(CENTER + [0, 0, 70]), Radius=45)
    if with_plane:
        cut_by_plane(display, CENTER + [0, 0, 35])
    # From the center, where the two spheres meet.
    height = (WHITE ** 2 - 45 ** 2 + 70 ** 2) / 140
    edge = np.sqrt(WHITE ** 2 - (35 if with_plane else height) ** 2)
    image = picture(view)
    assert_rings(kinds_of(image) * 100, (edge, 200), (PIAL, 100), (200, 0))
    assert (np.ptp(image[(radii() > 32) & (radii() < 36), 2]) == 0) == with_plane
    assert np.ptp(image[radii() < 25, 2]) > 5


def test_a_cap_shows_anatomy_and_structures_each_on_its_own_grid():
    view, display = show_brain(inputs={
        "Anatomy": image_of(lambda x, y, z: np.clip(x, 1, 150), spacing=5, turn=TURN),
        "Segmentation": image_of(lambda x, y, z: np.where(y > 121, 17, 41), spacing=2)},
        CortexOpacity=1, AnatomyBlend=1, GhostOpacity=0)
    view.UseLight = 0
    cut_by_plane(display)
    x = np.arange(50, 140)
    np.testing.assert_allclose(picture(view)[100, x, 0], (x + 0.5) / 150 * 0.85 * 0.56 * 255,
                               atol=1)
    display.AnatomyBlend = 0
    column = picture(view)[50:150, 100]
    assert list(np.flatnonzero(column[:, 0] > 1.5 * column[:, 2]) + 50) == list(range(121, 150))


@pytest.mark.parametrize("kind", ["Surface", "Fiblets", "Streamtubes"])
@pytest.mark.parametrize("opacity", [1, 0.6])
def test_fibers_show_through_as_many_surfaces_as_hide_them(kind, opacity):
    view, _ = show_brain(CortexOpacity=0.5, **BLACK)
    heights = (90, 64, 0) if opacity == 1 else (90, 0)
    lines = polylines([[[95, 92.5 + 8 * row, z], [105, 92.5 + 8 * row, z]]
                       for row, z in enumerate(heights)])
    simple.Show(lines, view, Representation=kind, Opacity=opacity, Ambient=1, Diffuse=0,
                FiberShine=0, FiberColoring="Solid", FiberAmbientOcclusion=0, TubeRadius=1,
                TubeShadows=0, TubeAmbientOcclusion=0)
    expected = [255 * opacity * 0.5 ** (int(z < PIAL) + int(z < WHITE)) for z in heights]
    np.testing.assert_allclose(picture(view)[92:92 + 8 * len(heights):8, 100, 0], expected, atol=2)


def test_an_opaque_object_ends_the_glow():
    view, _ = show_brain(inputs=slab(-11, 11), CortexOpacity=0, ActivationDensity=0.05, **BLACK)
    simple.Show(simple.Plane(Origin=[0, 0, 3], Point1=[99, 0, 3], Point2=[0, 199, 3]), view,
                DiffuseColor=[0, 0, 0])
    np.testing.assert_allclose(picture(view)[100, [90, 110], 0],
                               255 * (1 - np.exp([-0.4, -1.1])), rtol=0.03)


def test_the_scene_follows_the_transform():
    view, display = show_brain(CortexOpacity=1, Silhouettes=0, Scale=[0.5, 0.5, -0.5],
                               Position=[50, 50, 0], ParcelSaturation=1)
    assert_rings(lit(picture(view)) * 100, (PIAL / 2, 100), (200, 0))
    cut_by_plane(display, normal=(1, 0, 0))
    display.GhostOpacity = 0
    assert list(lit(picture(view))[100, [80, 120]]) == [True, False]


def test_an_array_colors_the_cortex_by_the_color_map():
    view, display = show_brain(simple.Calculator(Input=ball_cortex(), Function="coordsY"),
                               CortexOpacity=1)
    assert not display.ColorArrayName[1]
    simple.ColorBy(display, ("POINTS", "Result"))
    display.LookupTable.RGBPoints = [99, 0, 0, 1, 101, 1, 0, 0]
    assert (picture(view)[[70, 130], 100] > 0).tolist() == [[0, 0, 1], [1, 0, 0]]


def test_screenshots_have_no_seams_and_a_moving_frame_is_coarse(monkeypatch):
    monkeypatch.setenv("TOMOTRACT_FRAME_MILLISECONDS", "1")
    scene = simple.BrainScene(Input=ball_cortex(), Activation=blobs((CENTER + [-40, 0, 20], 5)))
    views = {stride: make_view(240 // stride, 180 // stride) for stride in (1, 2, 3, 4)}
    for view in views.values():
        view.CameraFocalPoint = list(CENTER)
        cut_by_plane(simple.Show(scene, view), normal=(-1, 1, 1))
    large = views.pop(1)
    still = picture(large)
    assert share_apart(picture(views[2], 2), still, 3) < 0.002
    # A draft's lines are wider, and so are made fainter than those of a small picture.
    for view in (large, *views.values()):
        simple.GetDisplayProperties(scene, view).Silhouettes = 0
    still = picture(large)
    large.InteractiveRender()
    moving = last_frame(large)
    enlarged = (ndimage.zoom(picture(view), (stride, stride, 1), order=1, grid_mode=True,
                             mode="nearest") for stride, view in views.items())
    apart = min(share_apart(moving, coarse, 2) for coarse in enlarged)
    assert apart < 0.002 < share_apart(moving, still, 2)


@pytest.mark.parametrize("parallel", [False, True])
def test_rays_along_the_axes_leave_no_holes(parallel):
    view, _ = show_brain(CortexOpacity=0.5, **BLACK)
    set_properties(view, ViewSize=[121, 121], Background=[1, 1, 1],
                   CameraParallelProjection=int(parallel), CameraViewAngle=20)
    inner = np.hypot(*(np.mgrid[:121, :121] - 60)) < 33
    for turn in ["Azimuth"] * 4 + ["Elevation"] * 3:
        getattr(view.GetActiveCamera(), turn)(90 if turn == "Azimuth" else 30)
        view.GetActiveCamera().OrthogonalizeViewUp()
        assert abs(picture(view)[inner] - 64).max() <= 1


def test_an_area_has_the_color_of_its_peak_whatever_lies_behind_or_beside_it():
    colors = []
    for others in ([], [(CENTER - [0, 0, 40], -9), (CENTER + [40, 0, 0], 14)]):
        areas = blobs((CENTER + [0, 0, 40], 6), *others)
        areas.Threshold = 3
        view, display = show_brain(inputs={"Activation": areas}, CortexOpacity=0, **BLACK)
        colors.append(picture(view)[100, 100])
    assert colors[0] == pytest.approx([247, 0.5 * 247, 0], abs=14)
    assert colors[1] == pytest.approx(colors[0], abs=9)
    cut_by_plane(display, CENTER + [0, 0, 36])
    set_properties(display, CortexOpacity=1, GhostOpacity=0)
    on_cut = 6 * np.exp(-16 / 72)
    assert picture(view)[100, 100] == pytest.approx(
        [255, 255 * (0.05 + 0.9 * (on_cut - 3) / 6), 0], abs=6)


def test_a_cut_does_not_show_what_lies_behind_it_unless_that_is_selected():
    view, display = show_brain(inputs=slab(-11, -5), ShowRuler=0)
    cut_by_plane(display)
    on_cut = picture(view)[100, 100]
    display.SelectedArea = 1
    selected = picture(view)[100, 100]
    display.ActivationDensity = 0
    bare = picture(view)[100, 100]
    assert on_cut == pytest.approx(bare, abs=3) and selected[0] > bare[0] + 10


def test_one_wild_voxel_does_not_dim_the_areas():
    colors = []
    for wild in (0, 5000):
        areas = simple.ActivationAreas(Threshold=3, Input=image_of(
            lambda x, y, z: 6.0 * (abs(z) < 6) + wild * (np.hypot(np.hypot(x - 70, y - 70), z) < 2),
            spacing=2))
        colors.append(picture(show_brain(inputs={"Activation": areas})[0])[100, 100])
    assert colors[0][0] - colors[0][2] > 60
    assert colors[1][[0, 2]] == pytest.approx(colors[0][[0, 2]], abs=10)


def test_the_legend_runs_from_the_threshold_in_both_signs():
    view, display = show_brain(inputs={"Activation": blobs((CENTER, 6), (CENTER + 40, -6))})
    view.ViewSize = [500, 300]
    column = picture(view)[:, 480]
    assert column[166] == pytest.approx([255, 20, 0], abs=12) and column[222, 1] > 225
    assert column[134] == pytest.approx([0, 70, 255], abs=12)
    display.ShowLegend = 0
    assert not picture(view)[:, 430:].any()


def test_the_cerebellum_of_a_segmentation_is_drawn():
    def labels(x, y, z):
        return np.select([np.hypot(np.hypot(x - 175, y - 25), z) < 20, y > 180], [8, 24])
    view, _ = show_brain(inputs={"Segmentation": image_of(labels)})
    beside = lit(picture(view)) & (radii() > PIAL + 1)
    assert beside.sum() == pytest.approx(np.pi * 20 ** 2, rel=0.08)
    assert np.argwhere(beside).mean(axis=0) == pytest.approx([24.5, 174.5], abs=0.5)


def test_activation_in_the_gray_matter_inflates_with_it():
    cortex = simple.Calculator(Input=ball_cortex(), Function="15 * Normals",
                               ResultArrayName="ToInflated")
    areas = blobs((CENTER + [70, 0, 0], 6.5), (CENTER, -6))
    areas.Threshold = 3
    view, display = show_brain(cortex, {"Activation": areas}, CortexOpacity=0, **BLACK)
    display.Input.Inflation = 1
    image = picture(view)
    assert not image[..., 2].any()
    assert np.average(np.arange(200) + 0.5, weights=image[100, :, 0]) == pytest.approx(185, abs=1.5)
    display.SelectedArea = 1
    simple.Render(view)
    assert tomotract.ruler_length(display) == pytest.approx(PIAL - 70, abs=0.05)


@pytest.mark.parametrize("with_a_pane", [False, True])
@pytest.mark.parametrize("ending", ["vti", "ome.zarr"])
@pytest.mark.parametrize("low, high, share", [(80, 96, 1), (-20, 20, 0.25), (-96, -80, 0.25)])
def test_a_volume_around_the_brain_shows_through_the_surfaces_before_it(
        tmp_path, low, high, share, ending, with_a_pane):
    view, display = show_brain(CortexOpacity=0.5, **BLACK)
    path = str(tmp_path / f"fog.{ending}")
    simple.SaveData(path, image_of(lambda x, y, z: (z > low) & (z < high)))
    volume = simple.Show(simple.OpenDataFile(path), view)
    volume.Representation = "Volume" if ending == "vti" else "Octree Volume"
    simple.ColorBy(volume, ("POINTS", "Intensity"))
    volume.LookupTable.RGBPoints = [0, 0, 0, 1, 1, 0, 0, 1]
    volume.ScalarOpacityFunction.Points = [0, 0, 0.5, 0, 1, 0.5, 0.5, 0]
    if with_a_pane:
        simple.Show(simple.Plane(), view, Opacity=0.5)
    both = picture(view)[100, 100]
    display.Visibility = 0
    assert both.max() > 20 and both == pytest.approx(share * picture(view)[100, 100], abs=3)


@pytest.mark.parametrize("height, blue", [(30, 0.5 * 0.25), (-30, 0.5 * 0.25 * np.exp(-3.5))])
def test_a_translucent_object_is_hidden_only_by_a_glow_before_it(height, blue):
    view, _ = show_brain(inputs=slab(-11, 11), CortexOpacity=0.5, ActivationDensity=1, **BLACK)
    alone = picture(view)
    simple.Show(simple.Plane(Origin=[0, 0, height], Point1=[99, 0, height],
                             Point2=[0, 199, height]),
                view, Opacity=0.5, Ambient=1, Diffuse=0, AmbientColor=[0, 0, 1])
    both = picture(view)
    assert both[100, 90, 2] == pytest.approx(255 * blue, abs=3)
    assert both[100, 110] == pytest.approx(alone[100, 110], abs=3)
