"""Fibers, tubes, volumes and brains look the same, and are picked alike, on any number of ranks."""

import ctypes
from functools import partial

import numpy as np
import pytest
from paraview import servermanager, simple

import tomotract
from paraview_helpers import IS_NEWER, POSITION, arrays_of, clear_session, set_properties
from pictures import information, make_view, picture
from ranks import run_on, screenshot

SCENES = {}
# ParaView passes translucent geometry between ranks as XML with appended data, which 5.11 cannot
# read once Expat defers its parsing.
CAN_SHARE_GLASS = (IS_NEWER
                   or not hasattr(ctypes.CDLL("libexpat.so.1"), "XML_SetReparseDeferralEnabled"))
WITH_GLASS = {"inside_a_translucent_ball", "opaque_brain_and_a_translucent_ball",
              "pick through glass"}


def is_possible(name):
    return CAN_SHARE_GLASS or name not in WITH_GLASS


def cases(names):
    reason = "with this Expat, ParaView cannot draw its own translucent geometry on several ranks"
    return [pytest.param(name, marks=pytest.mark.skipif(not is_possible(name), reason=reason))
            for name in names]


def scene(build):
    SCENES[build.__name__] = build
    return build


def phantom(count=600):
    return simple.FiberPhantom(NumberOfFibers=count)


def last_fibers():
    """All on the last rank."""
    return simple.ThresholdFibers(Input=phantom(), Scalars=["CELLS", "FiberId"],
                                  LowerThreshold=450, UpperThreshold=1000)


def show_as(kind, source, view, **properties):
    display = simple.Show(source, view)
    display.Representation = kind
    set_properties(display, **properties)
    return display


def ball(view, **properties):
    sphere = simple.Sphere(Radius=45, Center=[-15, -15, 10], ThetaResolution=24, PhiResolution=24)
    return simple.Show(sphere, view, **properties)


@scene
def occluded(view):
    simple.Show(phantom(3000), view)


@scene
def wide_and_smoothed(view):
    simple.GetSettingsProxy("RenderViewSettings").UseFXAA = 1
    simple.Show(phantom(), view, LineWidth=3, FiberColoring="Per Fiber")


@scene
def compute_shader(view):
    simple.Show(phantom(100), view, FiberBackend="Compute Shader", LineWidth=2)


@scene
def translucent_around_a_ball(view):
    simple.Show(phantom(), view, Opacity=0.5)
    ball(view)


@scene
def inside_a_translucent_ball(view):
    simple.Show(phantom(), view)
    ball(view, Opacity=0.6)


@scene
def colored_with_the_first_rank_empty(view):
    display = simple.Show(last_fibers(), view, LineWidth=2)
    simple.ColorBy(display, ("CELLS", "Length"))
    display.RescaleTransferFunctionToDataRange()


@scene
def two_tractograms_cut_and_moved(view):
    simple.Show(phantom(), view, FiberCut="Plane", Orientation=[0, 0, 30])
    simple.Show(simple.FiberPhantom(NumberOfFibers=200, Seed=5), view, Position=[0, 40, 0])


@scene
def cut_by_a_surface(view):
    display = simple.Show(phantom(2000), view, FiberCut="Surface")
    display.FiberCutSurface = simple.Sphere(Radius=50, ThetaResolution=12, PhiResolution=12)


@scene
def selected(view):
    fibers = phantom()
    simple.Show(fibers, view)
    simple.QuerySelect("FiberId % 100 == 7", "CELL", fibers)


@scene
def behind_a_stock_volume(view):
    simple.Show(phantom(), view)
    display = simple.Show(simple.Wavelet(), view, Scale=[5, 5, 5])
    simple.ColorBy(display, "RTData")
    display.Representation = "Volume"


@scene
def seen_from_inside(view):
    simple.Show(phantom(), view, Opacity=0.5)
    view.CameraPosition, view.CameraFocalPoint = [0, 0, 0], [1, 0, 0]


@scene
def in_tiles(view):
    simple.Show(phantom(2000), view)
    return 2


@scene
def shadowed_tubes(view):
    show_as("Streamtubes", phantom(300), view, TubeRadius=1.5, TubeShadows=1)
    ball(view)


@scene
def tubes_of_polylines_by_shader(view):
    show_as("Streamtubes", simple.DecodeFibers(Input=last_fibers()), view, TubeRadius=2,
            TubeBackend="Shader")


@scene
def voxel_tubes(view):
    """In one color, since a voxel with fibers of several ranks has the color of any of them."""
    show_as("Streamtubes", phantom(100), view, TubeRadius=1.5, TubeShape="Voxels",
            FiberColoring="Solid")


@scene
def hyperstreamlines(view):
    show_as("Hyperstreamlines", simple.TrackFibers(Input=simple.TensorPhantom()), view)
    simple.ResetCamera(view)


def volume(view, side=72, **properties):
    octree = simple.BuildOctree(Input=simple.CTPhantom(Dimensions=[side] * 3))
    display = simple.Show(octree, view, **properties)
    view.ResetCamera(True)
    return display


def volume_around_a_ball(view, **properties):
    bounds = np.reshape(volume(view, **properties).Input.GetDataInformation().GetBounds(), (3, 2))
    simple.Show(simple.Sphere(Center=list(bounds @ [0.7, 0.3]), Radius=np.ptp(bounds[0]) / 4), view)


for ray_mode in ("Composite", "Maximum", "Minimum", "Mean", "Isosurface", "X-Ray"):
    SCENES[f"volume by {ray_mode}"] = partial(volume_around_a_ball, RayMode=ray_mode)
for ray_mode in ("Composite", "Isosurface"):
    SCENES[f"volume by {ray_mode} in a shader"] = partial(
        volume_around_a_ball, RayMode=ray_mode, VolumeBackend="Compute Shader")


@scene
def volume_in_tiles(view):
    volume(view)
    return 2


@scene
def volume_among_fibers(view):
    volume(view)
    simple.Show(phantom(200), view, Scale=[0.4] * 3)


def brain(view, **properties):
    cortex = simple.CortexPhantom(Subdivisions=4)
    areas = simple.ActivationAreas(Input=simple.OutputPort(cortex, 1))
    return simple.Show(simple.BrainScene(Input=cortex, Activation=areas), view, **properties)


@scene
def labeled_brain_with_fibers(view):
    brain(view, ShowLabels=1, SelectedArea=1)
    simple.Show(phantom(200), view)


@scene
def opaque_brain_and_a_translucent_ball(view):
    brain(view, CortexOpacity=1)
    ball(view, Opacity=0.6, **{POSITION: [-20, 0, 30]})


def picked_ids(fibers, view, rectangle):
    simple.SetActiveSource(fibers)
    simple.ClearSelection(fibers)
    simple.Render(view)
    simple.SelectSurfaceCells(Rectangle=rectangle, View=view)
    lines = simple.DecodeFibers(Input=simple.ExtractSelectedFibers(Input=fibers))
    return set(arrays_of(servermanager.Fetch(lines).GetCellData())["FiberId"])


def draw_and_pick(folder):
    results = {}
    for name in filter(is_possible, SCENES):
        view = make_view()
        view.Background = [0.2, 0.3, 0.4]
        tiles = SCENES[name](view)
        results[name] = picture(view, tiles) if tiles else screenshot(view, folder)
        clear_session()

    view, fibers = make_view(), phantom()
    display = simple.Show(fibers, view)
    results["pick"] = picked_ids(fibers, view, [100, 80, 130, 110])
    if is_possible("pick through glass"):
        glass = ball(view, Opacity=0.5, Pickable=0)
        results["pick through glass"] = picked_ids(fibers, view, [100, 80, 130, 110])
        simple.Delete(glass)
    display.Representation = "Streamtubes"
    results["pick of tubes"] = picked_ids(fibers, view, [100, 80, 130, 110])
    results["segments"] = information(display, "TubeSegments")
    held = display.GetClientSideObject().GetActiveRepresentation().GetRenderedDataObject(0)
    results["points in this process"] = held.GetNumberOfPoints()
    simple.Hide(fibers, view)
    results["cortex point"] = tomotract.move_point_to(brain(view), 130, 120, view)
    clear_session()

    view = make_view()
    view.ViewSize = [400, 400]
    display = volume(view, side=256, RayMode="X-Ray", SkipEmptySpace=0)
    view.CameraParallelProjection = 1
    view.ResetCamera(True)
    simple.Render(view)
    results.update({name: information(display, name) for name in ("TilesHeld", "FinestLevelShown")})
    return results


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    return run_on(1, draw_and_pick, tmp_path_factory.mktemp("alone"))


@pytest.fixture(scope="module", params=[(2, True), (3, False)],
                ids=["pvserver on 2", "pvbatch on 3"])
def spread(request, tmp_path_factory):
    count, server = request.param
    return {"server": server,
            **run_on(count, draw_and_pick, tmp_path_factory.mktemp("spread"), server=server)}


@pytest.mark.parametrize("name", cases(SCENES))
def test_pictures_agree(alone, spread, name):
    drawn = (alone[name] != alone[name][0, 0]).any(axis=2)
    assert drawn.mean() > 0.05
    difference = abs(spread[name] - alone[name])
    assert difference[drawn].mean() < 1 and difference.mean() < 0.5


@pytest.mark.parametrize("name", cases(["pick", "pick through glass", "pick of tubes"]))
def test_picks_agree(alone, spread, name):
    assert len(alone[name]) > 20 and np.ptp(list(alone[name])) > 400
    assert spread[name] == alone[name]


def test_a_point_of_the_cortex_is_picked_alike(alone, spread):
    assert len(alone["cortex point"]) == 3
    np.testing.assert_allclose(spread["cortex point"], alone["cortex point"], atol=1e-3)


def test_the_first_rank_holds_its_share_and_a_client_nothing(alone, spread):
    assert 0.25 < spread["segments"] / alone["segments"] < 0.6
    share = spread["points in this process"] / alone["points in this process"]
    assert share == 0 if spread["server"] else 0.25 < share < 0.4


def test_a_rank_holds_its_share_of_a_volume(alone, spread):
    assert alone["FinestLevelShown"] == spread["FinestLevelShown"] == 0
    assert alone["TilesHeld"] >= (256 // 32) ** 3
    assert 0.3 < spread["TilesHeld"] / alone["TilesHeld"] < 0.66
