"""The scene's table, and what a user explores it with."""

from pathlib import Path

import numpy as np
import pytest
from paraview import servermanager, simple
from scipy import ndimage
from vtkmodules.util.numpy_support import vtk_to_numpy

from brains import CENTER, PIAL, ball_cortex, blobs, cut_by_plane, image_of, radii, show_brain
from paraview_helpers import polylines, restore_state, set_properties, stating
from pictures import information, lit, make_view, picture, share_apart

pytestmark = pytest.mark.usefixtures("messages")
PEAKS = [(CENTER + [-30, 20, 10], 8), (CENTER + [40, -20, 0], -6), (CENTER + [10, 80, 0], 4)]
CLEAR = dict(CortexOpacity=0, Silhouettes=0)


def table_of(scene):
    table = servermanager.Fetch(scene, idx=1)
    columns = map(table.GetColumn, range(table.GetNumberOfColumns()))
    return {column.GetName(): vtk_to_numpy(column) if column.IsNumeric() else
            [column.GetValue(row) for row in range(table.GetNumberOfRows())] for column in columns}


def pick(display, x, y):
    display.SMProxy.GetProperty("PickRay").SetElements([x, y, 300, x, y, -300])
    display.UpdateVTKObjects()
    return information(display, "PickedArea"), list(display.GetProperty("PickedPoint"))


def test_the_table_has_each_peaks_depth_and_parcel(tmp_path):
    peaks = [*PEAKS, (CENTER + [-68, 0, 0], 3), (CENTER + [74, 0, 0], 2)]
    scene = simple.BrainScene(Input=ball_cortex(), Activation=blobs(*peaks))
    table = table_of(scene)
    offsets = np.array([place for place, _ in peaks]) - CENTER
    distances = np.linalg.norm(offsets, axis=1)
    np.testing.assert_allclose(table["Depth"], abs(PIAL - distances), atol=0.06)
    np.testing.assert_allclose(np.linalg.norm(table["NearestPoint"] - CENTER - offsets, axis=1),
                               table["Depth"])
    assert table["Parcel"] == ["", "", "", "west", "east"]
    assert table["Hemisphere"] == ["left", "left", "", "left", "left"]
    assert list(table["AreaId"]) == [1, 2, 3, 4, 5]
    simple.SaveData(str(tmp_path / "areas.csv"), simple.OutputPort(scene, 1))
    assert (tmp_path / "areas.csv").read_text().count("east") == 1


def test_a_peak_under_no_parcel_takes_one_that_is_near():
    cortex = ball_cortex(parcel_of=lambda outward: np.where(outward[:, 0] > 0.03, 1, -1))
    scene = simple.BrainScene(Input=cortex, Activation=blobs((CENTER + [0, 70, 0], 5),
                                                             (CENTER + [-70, 0, 0], 4)))
    assert table_of(scene)["Parcel"] == ["east", ""]


def test_any_closed_mesh_will_do():
    view, display = show_brain(simple.Box(Center=list(CENTER), XLength=90, YLength=90, ZLength=90),
                               {"Activation": blobs(PEAKS[0])}, ShowLabels=1, SelectedArea=1)
    cut_by_plane(display, CENTER + [0, 0, 30])
    assert lit(picture(view))[57:143, 57:143].all()
    assert information(display, "RulerLength") == pytest.approx(15)


def test_bad_inputs_get_one_message_with_the_cause(messages):
    far = blobs((CENTER + 900, 5), shift=900)
    view, _ = show_brain(inputs={"Activation": far})
    assert lit(picture(view)).any()
    messages.take_one("Activation does not overlap the cortex", "from (900, 900, 800)")
    for inputs, words in (
            (dict(Input=ball_cortex(), Activation=image_of(lambda x, y, z: x, 20)), "AreaId"),
            (dict(Input=polylines([[[0, 0, 0], [1, 1, 1]]])), "no triangles")):
        view = make_view()
        simple.Show(simple.BrainScene(**inputs), view)
        assert not lit(picture(view)).any()
        messages.take_one(words)


def test_a_new_threshold_shows_and_no_area_is_no_error():
    areas = blobs(*PEAKS)
    view, _ = show_brain(inputs={"Activation": areas}, SelectedArea=3, ShowRuler=0, **CLEAR)
    for areas.Threshold, count in ((3, 3), (5, 2)):
        assert ndimage.label(picture(view).max(axis=2) > 8)[1] == count


def test_the_selected_area_keeps_its_color():
    view, display = show_brain(inputs={"Activation": blobs(*PEAKS)}, ShowRuler=0, **CLEAR)
    rows, columns = np.int32([place[1::-1] for place, _ in PEAKS]).T
    assert list(picture(view)[rows, columns].argmax(axis=1)) == [0, 2, 0]
    for display.SelectedArea, hue in ((1, 0), (2, 2), (3, 0)):
        colors = picture(view)[rows, columns]
        assert list(np.flatnonzero(np.ptp(colors, axis=1)) + 1) == [display.SelectedArea]
        assert colors[display.SelectedArea - 1, hue] > 150 and colors.max(axis=1).min() > 0


def test_a_ray_picks_the_area_and_the_surface():
    view, display = show_brain(inputs={"Activation": blobs(*PEAKS)}, Position=[5, 0, 0])
    picture(view)
    assert [pick(display, x + 5, y)[0] for (x, y, _), _ in PEAKS] == [1, 2, 3]
    area, point = pick(display, 135, 140)
    assert area == 0 and point == pytest.approx([130, 140, np.sqrt(PIAL ** 2 - 2500), 1], abs=0.1)
    assert pick(display, 5, 5) == (0, [0, 0, 0, 0])
    cut_by_plane(display)
    assert pick(display, 135, 140)[1] == point
    display.GhostOpacity = 0
    assert pick(display, 135, 140)[1] == [0, 0, 0, 0]


@pytest.mark.parametrize("falloff", [8, 20])
def test_the_point_of_light_falls_off_with_distance(falloff):
    view, _ = show_brain(CortexOpacity=1, DiffuseColor=[0, 0, 0], ParcelSaturation=0, Silhouettes=0,
                         ShowPointLight=1, SurfacePoint=[100, 100, PIAL], LightFalloff=falloff)
    near = radii() < 50
    squares = 2 * PIAL * (PIAL - np.sqrt(PIAL ** 2 - radii()[near] ** 2))
    np.testing.assert_allclose(picture(view)[near, 0], 255 / 16 ** (squares / falloff ** 2), atol=2)


def test_the_ruler_has_its_length_and_ticks():
    view, display = show_brain(stating(ball_cortex(), Unit="millimeter"),
                               {"Activation": blobs((CENTER + [-30, 0, 0], 5))},
                               ActivationDensity=0, **CLEAR)
    assert not lit(picture(view)).any() and np.isnan(information(display, "RulerLength"))
    display.SelectedArea = 1
    assert information(display, "RulerLength") == pytest.approx(PIAL - 30, abs=0.06)
    set_properties(display, RulerTarget="Surface Point", SurfacePoint=[165, 100, 0])
    bright = picture(view)[..., 0] > 100
    assert information(display, "RulerLength") == pytest.approx(95)
    assert bright[100, 70:165].all()
    ticks, count = ndimage.label(bright[97])
    middles = np.ravel(ndimage.center_of_mass(ticks > 0, ticks, range(1, count + 1))) + 0.5
    np.testing.assert_allclose(middles, [*range(70, 165, 10), 165], atol=0.6)
    assert bright[110:].sum() > 60
    display.ShowRuler = 0
    assert not lit(picture(view)).any()


def test_the_ruler_names_the_unit_of_the_cortex():
    ink = []
    for cortex in (ball_cortex(), *(stating(ball_cortex(), Unit=unit) for unit in ("m", "mm"))):
        view, _ = show_brain(cortex, {"Activation": blobs((CENTER + [-30, 0, 0], 5))},
                             ActivationDensity=0, SelectedArea=1, **CLEAR)
        ink.append(int((picture(view)[..., 0] > 100).sum()))
    none, one_letter, two_letters = ink
    assert one_letter - none > 10
    assert two_letters - none == pytest.approx(2 * (one_letter - none), rel=0.3)


def plates_of(view):
    """Where the names' dark boxes are, on a white background."""
    view.Background = [1, 1, 1]
    image = picture(view)
    return image, ndimage.label(ndimage.binary_opening(
        ndimage.binary_fill_holes((image == image[..., :1]).all(axis=2) & (image[..., 0] < 90)),
        np.ones((9, 9))))


def test_names_stand_on_their_parcels_and_hide_behind():
    cortex = ball_cortex(
        parcels={"back": (255, 0, 0), "front": (0, 255, 0), "unknown": (0, 0, 255)},
        parcel_of=lambda out: np.where(out[:, 2] < 0, 0, 1 + (out[:, 0] < 0.3)))
    view, display = show_brain(cortex, ShowLabels=1, **CLEAR)
    image, (_, count) = plates_of(view)
    green = image[..., 1] > image[..., 0] + 50
    assert count == 1 and green.any() and (image[..., 1] == image.max(axis=2)).all()
    assert np.argwhere(green)[:, 1].min() > 100 + 0.3 * PIAL
    view.CameraPosition = [100, 100, -500]
    image, (_, count) = plates_of(view)
    assert count == 1 and (image[..., 0] > image[..., 1] + 50).any()
    cut_by_plane(display, normal=(0, 0, -1))
    display.GhostOpacity = 0
    assert (picture(view) == 255).all()


def test_many_names_do_not_overlap():
    count = 64
    cortex = ball_cortex(
        parcels={f"parcel {number}": (255, 255, 0) for number in range(count)},
        parcel_of=lambda out: np.where(out[:, 2] > 0, np.int32(3.99 * out[:, :2] + 4) @ [8, 1], -1))
    view, _ = show_brain(cortex, ShowLabels=1, **CLEAR)
    view.ViewSize = [500, 400]
    view.Background = [1, 1, 1]
    image = picture(view)
    # One box leaves 30% of the background, and two would leave 9%.
    assert (abs(image - 0.3 * 255) < 1.5).all(axis=2).sum() > 8000
    assert not (ndimage.maximum_filter(image[..., 0], (3, 12)) < 40).any()


def make_stored_scene():
    phantom = simple.CortexPhantom(Subdivisions=4)
    view = make_view()
    areas = simple.ActivationAreas(Input=simple.OutputPort(phantom, 1))
    # As the stored state has it.
    areas.Threshold = areas.MergeHeight
    display = simple.Show(simple.BrainScene(Input=phantom, Activation=areas), view)
    set_properties(display, SelectedArea=2, ShowLabels=1, ShowPointLight=1, LightFalloff=15,
                   SurfacePoint=[-60, 0, 20], RulerTarget="Surface Point", CortexOpacity=0.4,
                   CutSphere="Sphere", LabelFontSize=8)
    set_properties(display.CutSphere, Center=[-60, -40, 20], Radius=30)
    cut_by_plane(display, (0, 30, 0), (0, 1, 0))
    return view


@pytest.mark.parametrize("name", ["state.pvsm", "state.py", "brain1.pvsm"])
def test_a_state_restores_the_picture(tmp_path, name):
    before = picture(make_stored_scene())
    is_new = name.startswith("state")
    restore_state(tmp_path / name if is_new else Path(__file__).with_name(name), saves_first=is_new)
    view = simple.GetRenderViews()[0]
    view.ViewSize = [240, 200]
    assert lit(before).sum() > 5000 and share_apart(picture(view), before, 1) < 0.01
