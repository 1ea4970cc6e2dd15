"""The layout of three planes: its orientation, its links, its mouse, and what stores it."""

import numpy as np
import pytest
from paraview import simple
from vtkmodules.vtkRenderingUI import vtkGenericRenderWindowInteractor

import tomotract
from paraview_helpers import image_of, restore_state, stating
from pictures import lit, picture
from planes import (OBLIQUE, bare_planes, color_at, pixel_of, places_of, point_picked, scan,
                    texts_of)

pytestmark = pytest.mark.usefixtures("messages")
PLANES = ("axial", "coronal", "sagittal")
RAMP = np.arange(21 ** 3, dtype="f4").reshape(21, 21, 21)


def edges_of(view):
    texts = texts_of(view)
    return [texts[place] for place in ((0, 0.5), (1, 0.5), (0.5, 0), (0.5, 1))]


@pytest.mark.parametrize("radiological", [False, True])
def test_a_head_stands_upright_however_its_file_is_ordered(tmp_path, radiological):
    values = np.zeros((21, 21, 21), "u1")
    # In this file, that is left, anterior and superior of the middle.
    values[11:, :10, 11:] = 200
    affine = np.array([[-1, 0, 0, 10], [0, 0, 1, -10], [0, -1, 0, 10], [0, 0, 0, 1.0]])
    planes = bare_planes(scan(tmp_path / "a.nii", values, affine))
    planes.position, planes.radiological = (-5, 5, 5), radiological
    left, right = "RL" if radiological else "LR"
    for name, edges in zip(PLANES, ([left, right, "P", "A"], [left, right, "I", "S"], [*"APIS"])):
        view = planes.views[name]
        view.ShowMarks = 0
        rows, columns = np.nonzero(lit(picture(view)))
        assert rows.min() >= view.ViewSize[1] / 2
        assert (columns.mean() > view.ViewSize[0] / 2) == (radiological and name != "sagittal")
        view.ShowMarks = 1
        assert edges_of(view) == edges
    assert texts_of(planes.views["coronal"])[0, 1] == "y = 5.0 mm"


def test_a_part_has_its_axes_and_a_true_scale_bar():
    part = stating(image_of(RAMP * 0, spacing=(30, 30, 30)), Unit="micrometer")
    planes = bare_planes(part)
    planes.radiological = True
    view = planes.views["sagittal"]
    view.ShowMarks = 1
    assert edges_of(view) == ["-y", "y", "-z", "z"] and texts_of(view)[1, 0] == "100 \u00b5m"
    bar = lit(picture(view))[5, view.ViewSize[0] * 2 // 3:].sum()
    assert bar == pytest.approx(100 / (2 * view.CameraParallelScale / view.ViewSize[1]), abs=1.1)
    view.XAxis = [1, 0.2, 0]
    assert edges_of(planes.views["axial"]) == ["-x'", "x'", "-y'", "y'"]


def test_what_is_shown_or_set_in_one_plane_holds_in_all_and_in_no_other_layout(tmp_path):
    base = scan(tmp_path / "a.nii", RAMP)
    planes, others = bare_planes(base), bare_planes(base)
    over = scan(tmp_path / "seg.nii", (RAMP > 4000).astype("u1"))
    simple.Show(over, planes.views["sagittal"]).LabelOpacity = 1
    planes.views["coronal"].Crosshair = [15, 3, 4]
    colors = {color_at(planes.views[name], (15, 3, 4)) for name in PLANES}
    assert len(colors) == 1 and len(set(*colors)) > 1
    assert others.position == (10, 10, 10) and "seg" not in others.readout
    simple.Hide(over, planes.views["axial"])
    assert len(set(color_at(planes.views["coronal"], (15, 3, 4)))) == 1
    simple.Delete(over)
    assert "seg" not in planes.readout


def test_a_layer_that_misses_the_others_says_so_once(tmp_path, messages):
    away = np.eye(4)
    away[0, 3] = 500
    planes = bare_planes(scan(tmp_path / "a.nii", RAMP), scan(tmp_path / "b.nii", RAMP, away))
    planes.render()
    words = ("b.nii does not overlap a.nii", "(500, 0, 0) to (520, 20, 20)", "to (20, 20, 20)")
    messages.take_one(*words)
    texts = texts_of(planes.views["axial"]).values()
    assert any(all(word in text for word in words) for text in texts)


class Mouse:
    def __init__(self, view):
        self.view, self.interactor = view, vtkGenericRenderWindowInteractor()
        view.SMProxy.SetupInteractor(self.interactor)
        simple.Render(view)

    def send(self, event, row=0, column=0, control=0):
        self.interactor.SetEventInformation(int(column), int(row), control, 0)
        self.interactor.InvokeEvent(event + "Event")

    def drag(self, button, start, end):
        self.send(button + "ButtonPress", *start)
        self.send("MouseMove", *end)
        self.send(button + "ButtonRelease", *end)


def test_the_mouse(tmp_path):
    source = scan(tmp_path / "a.nii", RAMP, np.diag([1, 2, 3, 1.0]))
    planes = bare_planes(source)
    view, colors = planes.views["coronal"], planes.display(source).LookupTable
    mouse, window = Mouse(view), colors.RGBPoints[::4]
    goal = places_of(view)[60, 130]
    mouse.drag("Left", (60, 130), (60, 130))
    assert np.allclose(planes.position, goal) and colors.RGBPoints[::4] == window
    for _ in range(2):
        mouse.send("MouseWheelForward")
    assert np.allclose(planes.position, goal + [0, 4, 0])
    for _ in range(30):
        mouse.send("MouseWheelBackward")
    assert planes.position[1] == pytest.approx(0)

    position = planes.position
    mouse.drag("Left", (150, 50), (170, 70))
    low, high = colors.RGBPoints[::4]
    assert high - low > np.ptp(window) and low + high < sum(window) and planes.position == position

    before = places_of(view)[100, 100]
    mouse.drag("Middle", (100, 100), (110, 80))
    assert np.allclose(places_of(view)[110, 80], before)
    scale, pixel = view.CameraParallelScale, pixel_of(planes.views["axial"], position)
    mouse.send("MouseWheelForward", control=1)
    assert pixel_of(planes.views["axial"], position) == pixel
    assert [planes.views[name].CameraParallelScale for name in PLANES] == pytest.approx(
        [scale / 1.25] * 3)


@pytest.mark.parametrize("as_octree", [False, True])
def test_the_p_key_finds_the_planes_and_their_slices_in_3d(tmp_path, as_octree):
    source = scan(tmp_path / "a.nii", RAMP + 1000, OBLIQUE)
    planes = bare_planes(simple.BuildOctree(Input=source) if as_octree else source)
    planes.position = np.add(planes.position, 1.25)
    view = planes.views["sagittal"]
    assert np.allclose(point_picked(view, 90, 130), places_of(view)[90, 130], atol=0.25)
    assert point_picked(view, 90, 130)[0] == pytest.approx(planes.position[0])

    assert planes.slices_in_3d != as_octree
    planes.slices_in_3d = True
    scene = planes.views["3d"]
    scene.CameraParallelProjection, scene.CameraViewUp = 1, [0, 1, 0]
    scene.CameraFocalPoint = planes.position
    scene.CameraPosition = np.add(planes.position, [0, 0, 99])
    place = places_of(scene)[110, 105]
    assert np.allclose(point_picked(scene, 110, 105), place, atol=0.3)
    assert np.allclose(color_at(scene, place), color_at(planes.views["axial"], place), atol=4)
    planes.slices_in_3d = False
    assert point_picked(scene, 110, 105) is None


@pytest.mark.parametrize("kind", ["Slice", "Voxel Slice"])
def test_the_p_key_finds_a_slice_in_a_plain_view_which_takes_no_selection(tmp_path, kind):
    source = scan(tmp_path / "a.nii", RAMP)
    if kind == "Voxel Slice":
        source = simple.SliceOctree(Input=simple.BuildOctree(Input=source))
        source.SliceType.Origin, source.SliceType.Normal = [10, 10, 10], [0, 0, 1]
    simple._DisableFirstRenderCameraReset()
    view = simple.CreateRenderView(ViewSize=[101, 101], CameraPosition=[5, 6, 60],
                                   CameraFocalPoint=[5, 6, 0])
    assert simple.Show(source, view).Representation == kind
    assert np.allclose(point_picked(view, 50, 50), [5, 6, 10], atol=0.2)
    ball = simple.Sphere(Center=[5, 6, 12], Radius=1)
    simple.Show(ball, view)
    assert point_picked(view, 50, 50)[2] > 12.5
    simple.SelectSurfaceCells(Rectangle=[0, 0, 100, 100], View=view)
    assert ball.SMProxy.GetSelectionInput(0) and not source.SMProxy.GetSelectionInput(0)


@pytest.mark.parametrize("name", ["state.pvsm", "state.py"])
def test_a_state_brings_back_the_pictures_and_the_links(tmp_path, name):
    noise = np.random.default_rng(1).normal(size=RAMP.shape).astype("f4")
    sources = [scan(tmp_path / "map.nii", noise, intent=("z score",)),
               scan(tmp_path / "aseg.nii", (RAMP // 3000).astype("u1")),
               scan(tmp_path / "t1.nii", RAMP), simple.Sphere(Center=[10] * 3, Radius=6)]
    planes = bare_planes(*sources[2::-1], sources[3])
    planes.position, planes.radiological = (7, 8, 9), True
    planes.display(sources[0]).Threshold = 1.5
    planes.display(sources[1]).LabelStyle = "Outline"
    planes.display(sources[2]).LookupTable.RescaleTransferFunction(2000, 6000)
    for view in planes.views.values():
        simple.Render(view)
        view.CameraParallelScale = 12
    before = {key: picture(view) for key, view in planes.views.items()}
    restore_state(tmp_path / name, saves_first=True)
    planes = tomotract.planes_of(simple.GetViews("PlaneView")[0])
    # A Python state leaves out a hidden legend.
    simple.GetScalarBar(planes.display(simple.FindSource("map.nii")).LookupTable,
                        planes.views["axial"]).Visibility = 0
    for key, view in planes.views.items():
        view.ViewSize = list(before[key].shape[1::-1])
        assert (abs(picture(view) - before[key]).max(axis=2) > 2).mean() < 0.002, key
    planes.position = (1, 2, 3)
    assert list(planes.views["sagittal"].Crosshair) == [1, 2, 3]


def test_without_sources_it_takes_the_active_view_each_in_its_role(tmp_path):
    noise = np.random.default_rng(1).normal(size=RAMP.shape).astype("f4")
    view = simple.CreateRenderView()
    for name, values in (("map", noise), ("aseg", (RAMP // 3000).astype("u1")), ("t1", RAMP)):
        simple.Show(scan(tmp_path / f"{name}.nii", values), view)
    lines = tomotract.three_planes().readout.splitlines()
    assert [line.split(".")[0] for line in lines[2:]] == ["t1", "aseg", "map"]
