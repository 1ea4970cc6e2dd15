"""Colors, light, picking and the other things that tubes do in a view."""

import numpy as np
import pytest
from paraview import simple

from paraview_helpers import arrays_of, output_of, polylines, restore_state, set_properties
from pictures import flat_view, information, last_frame, lit, make_view, picture, share_apart
from tubes import UNLIT, each_backend, show_tubes

pytestmark = pytest.mark.usefixtures("messages")


def ladder():
    """Fiber n is along the pixel row 10 n + 5."""
    lines = [np.linspace([0, 10 * row + 5.5, 0], [100, 10 * row + 5.5, 0], 90) for row in range(9)]
    x = np.concatenate(lines)[:, 0]
    colors = np.column_stack([2.5 * x, 255 - 2.5 * x, 0 * x]).astype(np.uint8)
    return polylines(lines, {"Row": np.arange(9.0)}, {"Wave": np.sin(x / 9), "Colors": colors})


@each_backend
@pytest.mark.parametrize("compressed", [False, True])
def test_colors_are_those_of_fiblets(backend, compressed):
    view = flat_view()
    source = simple.CompressFibers(Input=ladder()) if compressed else ladder()
    display = show_tubes(source, view, backend, TubeRadius=3, FiberAmbientOcclusion=0,
                         DiffuseColor=[0.2, 0.4, 0.6], **UNLIT)
    seen = []
    for coloring in ("Direction", "Endpoints", "Per Fiber", "Solid", ("CELLS", "Row"),
                     ("POINTS", "Wave"), ("POINTS", "Colors")):
        if isinstance(coloring, str):
            display.FiberColoring = coloring
        else:
            simple.ColorBy(display, coloring)
            display.RescaleTransferFunctionToDataRange()
            display.MapScalars = int(coloring[1] != "Colors")
        rows = []
        for display.Representation in ("Fiblets", "Streamtubes"):
            rows.append(picture(view)[5:90:10, 2:98])
        if coloring == ("POINTS", "Wave"):
            # Within a segment a line's color may be off, so this steep map is asked itself.
            rows[0] = np.zeros((96, 3))
            for x, color in zip(np.arange(2.5, 98), rows[0]):
                display.LookupTable.GetClientSideObject().GetColor(np.sin(x / 9), color)
            rows[0] *= 255
        assert abs(rows[0] - rows[1]).max() <= 4, coloring
        assert information(display, "TubeSegments") < 9 * 30
        seen.append(rows[1].tobytes())
    assert len(set(seen[1:])) == len(seen) - 1


@each_backend
def test_light_is_that_of_a_stock_tube(backend):
    view = make_view()
    view.CameraPosition, view.CameraFocalPoint = [-90, 30, 20], [0, 0, 0]
    line = simple.Line(Point1=[0, -60, -30], Point2=[0, 60, 30])
    stock = simple.Show(simple.Tube(Input=line, Radius=9, NumberofSides=200), view,
                        Scale=[1, 1, 1.5], ColorArrayName=["POINTS", ""])
    expected = picture(view)
    stock.Visibility = 0
    show_tubes(line, view, backend, TubeRadius=9, FiberColoring="Solid", FiberShine=0,
               TubeShadows=0, TubeAmbientOcclusion=0, Scale=[1, 1, 1.5],
               ColorArrayName=["POINTS", ""])
    assert share_apart(picture(view), expected, 3) < 0.01


def floor_and_beam():
    floor = [[[0, y, 0], [100, y, 0]] for y in np.arange(0, 101, 1.0)]
    return polylines(floor + [[[0, y, 8], [100, y, 8]] for y in np.arange(56, 65, 1.0)])


@each_backend
def test_a_shadow_falls_where_geometry_puts_it(backend):
    view = flat_view()
    set_properties(view, KeyLightElevation=60, KeyLightAzimuth=0)
    display = show_tubes(floor_and_beam(), view, backend, TubeRadius=1, FiberColoring="Solid",
                         TubeAmbientOcclusion=0, FiberShine=0)
    shadowed = picture(view)[:, 50, 0]
    display.TubeShadows = 0
    left = shadowed / picture(view)[:, 50, 0]
    middle = round(60 - 7 * np.tan(np.radians(60)))
    assert left[middle - 3:middle + 3].max() < 0.8
    assert min(left[5:middle - 11].min(), left[57:95].min()) > 0.95


@each_backend
def test_occlusion_darkens_crowded_tubes_and_spares_a_lone_one(backend):
    view = flat_view()
    fibers = [[[0, 90.5, 0], [100, 90.5, 0]], [[0, 30.5, 0], [100, 30.5, 0]]]
    fibers += [[[0, y, z], [100, y, z]] for y in (29, 32) for z in range(10)]
    display = show_tubes(polylines(fibers), view, backend, TubeRadius=0.8, FiberColoring="Solid",
                         **{**UNLIT, "TubeAmbientOcclusion": 1})
    column = picture(view)[:, 50, 0]
    assert column[90] >= 250 and 0 < column[30] < 190
    display.TubeAmbientOcclusion = 0
    assert picture(view)[30, 50, 0] == 255


@pytest.mark.parametrize("shape", ["Straight", "Curved", "Voxels"])
def test_the_back_ends_agree(shape):
    view = make_view()
    display = show_tubes(simple.FiberPhantom(NumberOfFibers=300), view, TubeRadius=1.2,
                         TubeShape=shape)
    on_cpu = picture(view)
    display.TubeBackend = "Shader"
    assert lit(on_cpu).sum() > 5000 and share_apart(picture(view), on_cpu, 3) < 0.005
    assert information(display, "TubeBackendInUse") == "Shader"


@each_backend
def test_picking_finds_the_tube_and_paints_it(backend):
    view = flat_view()
    source = simple.CompressFibers(Input=ladder())
    show_tubes(source, view, backend, TubeRadius=4.8, Opacity=0.99, **UNLIT)
    before = picture(view)
    simple.SetActiveSource(source)
    simple.SelectSurfaceCells(Rectangle=[50, 79, 50, 79], View=view)
    picked = simple.ExtractSelectedFibers(Input=source)
    assert list(arrays_of(output_of(picked).GetCellData())["FiberId"]) == [7]
    after = picture(view)
    assert after[79, 50, 2] > 240 and after[71, 50, 2] > 240
    np.testing.assert_array_equal(after[:70], before[:70])
    simple.ClearSelection(source)
    np.testing.assert_array_equal(picture(view), before)


@each_backend
def test_opacity_and_smoothing(backend):
    view = flat_view()
    display = show_tubes(polylines([[[0, 50, 0], [100, 50, 0]]]), view, backend, TubeRadius=10.5,
                         FiberColoring="Solid", Opacity=0.5, **UNLIT)
    assert abs(picture(view)[50, 50, 0] - 128) <= 2
    display.Opacity, view.UseFXAA = 1, 1
    assert picture(view)[:, 50, 0].sum() / 255 == pytest.approx(21, abs=0.3)


@each_backend
def test_a_large_screenshot_has_no_seams(backend):
    source = simple.FiberPhantom(NumberOfFibers=200)
    small, large = make_view(120, 100), make_view(240, 200)
    for view in (small, large):
        show_tubes(source, view, backend, TubeRadius=1.5)
    assert share_apart(picture(small, 2), picture(large), 3) < 0.003


def test_a_moving_camera_is_coarse_and_a_still_frame_complete(monkeypatch):
    monkeypatch.setenv("TOMOTRACT_FRAME_MILLISECONDS", "1")
    view = make_view(600, 500)
    show_tubes(simple.FiberPhantom(NumberOfFibers=100), view, TubeRadius=3)
    still = picture(view)
    view.InteractiveRender()
    moving = last_frame(view)
    assert 0 < (lit(moving) != lit(still)).sum() < 0.1 * lit(still).sum()
    np.testing.assert_array_equal(picture(view), still)


def make_scene():
    view = make_view()
    display = show_tubes(simple.FiberPhantom(NumberOfFibers=100), view, TubeShape="Curved",
                         TubeRadius=2, TubeShadows=0, FiberColoring="Per Fiber", FiberCut="Slab")
    set_properties(display.FiberCut, Normal=[0, 1, 0], Thickness=60)
    return view


@pytest.mark.parametrize("name", ["state.pvsm", "state.py"])
def test_a_state_restores_the_picture(tmp_path, name):
    before = picture(make_scene())
    restore_state(tmp_path / name, saves_first=True)
    view = simple.GetRenderViews()[0]
    view.ViewSize = [240, 200]
    assert lit(before).sum() > 2000 and share_apart(picture(view), before, 1) < 0.01


def test_the_default_radius_suits_the_data():
    display = show_tubes(polylines([[[0, 0, 0], [5000, 100, 0]]]), make_view())
    assert display.TubeRadius == pytest.approx(10)
    assert (display.TubeShadows, display.TubeAmbientOcclusion) == (1, 1)
