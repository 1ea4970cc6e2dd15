import numpy as np
import pytest
from paraview import simple

from paraview_helpers import polylines, set_properties
from pictures import flat_view, information, lit, picture, show, show_unlit, BACKEND

pytestmark = pytest.mark.usefixtures("messages")


def rows(count, points=2):
    """Fibers along x, on the pixel rows 5, 10, 15 and so on."""
    return [np.linspace([0, 5 * row + 5.5, 0], [100, 5 * row + 5.5, 0], points)
            for row in range(count)]


def fiblets(*arguments, **arrays):
    return simple.CompressFibers(Input=polylines(*arguments, **arrays))


def test_direction_is_the_default():
    view = flat_view()
    lines = [[[0, 5.5, 0], [90, 5.5, 0]], [[5.5, 90, 0], [5.5, 10, 0]],
             [[40, 20.5, 0], [50, 20.5, -300]], [[20, 30.5, 0], [80, 30.5, 80]]]
    display = show_unlit(fiblets(lines), view)
    image = picture(view)
    assert information(display, "FiberBackendInUse") == BACKEND
    np.testing.assert_allclose([image[5, 50], image[50, 5], image[20, 45], image[30, 50]],
                               [[255, 0, 0], [0, 255, 0], [8, 0, 255], [153, 0, 204]], atol=3)


def test_endpoints_solid_and_per_fiber():
    view = flat_view()
    corner = [[10, 10.5, 0], [70.5, 10.5, 0], [70.5, 90.5, 0]]
    display = show_unlit(fiblets([corner]), view, FiberColoring="Endpoints")
    image = picture(view)
    np.testing.assert_allclose([image[10, 30], image[50, 70]], [[153, 204, 0]] * 2, atol=2)
    set_properties(display, FiberColoring="Solid", DiffuseColor=[0.2, 0.4, 1])
    np.testing.assert_allclose(picture(view)[10, 30], [51, 102, 255], atol=1)

    display.Visibility = 0
    show_unlit(fiblets(rows(15, 200)), view, FiberColoring="Per Fiber")
    colors = picture(view)[5:80:5]
    assert (colors == colors[:, :1]).all() and colors.max(axis=2).min() > 200
    assert abs(np.diff(colors[:, 0], axis=0)).max(axis=1).min() > 60


def linear(color_map):
    color_map.RescaleTransferFunction(1, 50)


def logarithmic(color_map):
    color_map.RescaleTransferFunction(2, 60)
    color_map.MapControlPointsToLogSpace()
    color_map.UseLogScale = 1


def out_of_range(color_map):
    color_map.RescaleTransferFunction(20, 40)
    set_properties(color_map, UseBelowRangeColor=1, BelowRangeColor=[0, 1, 0],
                   UseAboveRangeColor=1, AboveRangeColor=[1, 0, 1], NumberOfTableValues=6)


def second_component(color_map):
    color_map.VectorMode, color_map.VectorComponent = "Component", 1
    color_map.RescaleTransferFunction(0, 30)


def categories(color_map):
    set_properties(color_map, InterpretValuesAsCategories=1, Annotations=["3", "a", "9", "b"],
                   IndexedColors=[1, 0, 0, 0, 0, 1])


@pytest.mark.parametrize("association", ["CELLS", "POINTS"])
@pytest.mark.parametrize("set_up",
                         [linear, logarithmic, out_of_range, second_component, categories])
def test_color_by_matches_stock_lines(association, set_up):
    count = 16 if association == "CELLS" else 48
    values = np.random.default_rng(1).uniform(1, 64, count)
    values[-count // 16:] = np.nan
    if set_up is categories:
        values = np.repeat(np.arange(16) * 3, count // 16)
    if set_up is second_component:
        values = np.stack([values, values[::-1] / 2], axis=1)[:, ::-1].copy()
        values[np.isnan(values)] = 7
    kind = "fiber_arrays" if association == "CELLS" else "point_arrays"
    source = polylines(rows(16, 3), **{kind: {"Value": values}})

    view = flat_view()
    stock = simple.Show(source, view, Ambient=1, Diffuse=0)
    ours = show_unlit(simple.CompressFibers(Input=source), view)
    for display in (stock, ours):
        simple.ColorBy(display, (association, "Value"))
    picture(view)
    set_up(simple.GetColorTransferFunction("Value"))
    stock.Visibility = 0
    actual = picture(view)[5:85:5, 1:99]
    stock.Visibility, ours.Visibility = 1, 0
    expected = picture(view)[5:85:5, 1:99]
    assert len(np.unique(expected.reshape(-1, 3), axis=0)) >= 3
    assert (abs(actual - expected).max(axis=2) > 4).mean() < 0.01


def test_direct_colors_the_legend_and_going_back():
    view = flat_view(400, 300)
    colors = np.array([[200, 0, 0], [0, 0, 200]], dtype=np.uint8)
    display = show_unlit(fiblets(rows(1), point_arrays={"RGB": colors}), view)
    simple.ColorBy(display, ("POINTS", "RGB"))
    display.MapScalars = 0
    np.testing.assert_allclose(picture(view)[5, 25], [149, 0, 51], atol=2)
    simple.ColorBy(display, ("CELLS", "Length"))
    display.SetScalarBarVisibility(view, True)
    assert lit(picture(view))[:, 200:].sum() > 500
    display.SetScalarBarVisibility(view, False)
    simple.ColorBy(display, None)
    assert list(picture(view)[5, 25]) == [255, 0, 0]


def test_lines_are_brightest_across_the_light():
    view = flat_view()
    view.UseLight = 0
    simple.AddLight(view).Coords = "Headlight"
    lines = [[[10, 5.5 + 10 * row, 0], [30, 5.5 + 10 * row, 20 * np.tan(np.radians(20 * row))]]
             for row in range(5)]
    show(fiblets(lines), view, FiberColoring="Solid", FiberShine=0, FiberAmbientOcclusion=0)
    brightness = picture(view)[5:50:10, 20, 0]
    assert brightness[0] > 200
    np.testing.assert_allclose(brightness / brightness[0], np.cos(np.radians(range(0, 100, 20))),
                               atol=0.02)


def test_a_view_without_lights_shows_plain_colors():
    view = flat_view()
    view.UseLight = 0
    show(fiblets(rows(1)), view, FiberAmbientOcclusion=0)
    assert list(picture(view)[5, 50]) == [255, 0, 0]


def test_occlusion_darkens_the_floor_of_a_trench():
    view = flat_view(200, 200)
    sheet = [[[0, y + 0.5, -40 * (90 <= y < 110)], [200, y + 0.5, -40 * (90 <= y < 110)]]
             for y in range(200)]
    display = show(fiblets(sheet), view, FiberColoring="Solid")
    assert display.FiberAmbientOcclusion == 1
    occluded = picture(view)[:, 100, 0]
    display.FiberAmbientOcclusion = 0
    plain = picture(view)[:, 100, 0]
    assert plain[100] == plain[20]
    assert occluded[100] < 0.5 * plain[100] and occluded[20] > 0.9 * plain[20]


@pytest.mark.parametrize("width", [1, 2, 3, 8])
def test_line_width(width):
    view = flat_view()
    show_unlit(fiblets([[[0, 20.5, 0], [100, 20.5, 0]], [[30, 50, 0], [70, 90, 0]]]), view,
               LineWidth=width)
    covered = lit(picture(view))
    assert covered[:40, 50].sum() == width
    assert covered[40:, 50].sum() / np.sqrt(2) == pytest.approx(width, abs=1)
