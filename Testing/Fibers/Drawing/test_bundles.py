"""The opaque tractograms of a view are drawn as one."""

import itertools

import numpy as np
import pytest
from paraview import simple

from paraview_helpers import peak_bytes_of, polylines, random_walks, set_display
from pictures import flat_view, lit, make_view, picture, share_apart, show, show_unlit

pytestmark = pytest.mark.usefixtures("messages")


def compressed(fibers, **arrays):
    return simple.CompressFibers(Input=polylines(fibers, **arrays), Tolerance=0.01)


def row(y, z=0):
    return np.array([[0, y + 0.5, z], [100, y + 0.5, z]])


@pytest.mark.parametrize("fxaa, width", [(0, 1), (1, 3)])
def test_bundles_shade_each_other_as_one_tractogram_does(fxaa, width):
    fibers = random_walks(120)
    whole, split = make_view(120, 100), make_view(120, 100)
    show(compressed(fibers), whole, LineWidth=width)
    for part in range(4):
        show(compressed(fibers[part::4]), split, LineWidth=width)
    for view in (whole, split):
        view.CameraPosition, view.CameraFocalPoint, view.UseFXAA = [110, 3, 4], [0, 0, 0], fxaa
    expected = picture(whole)
    assert lit(expected).sum() > 1500
    assert share_apart(picture(split), expected, 2) < 0.01


def test_each_keeps_its_colors_and_its_place():
    view = flat_view()
    show_unlit(compressed([row(10)]), view)
    show_unlit(compressed([row(20)]), view, FiberColoring="Solid", DiffuseColor=[0, 0.2, 1])
    set_display(show_unlit(compressed([row(0)]), view), Position=[0, 30, 0])
    for y, name, color in ((40, "a", [1, 1, 0]), (50, "b", [0, 1, 1])):
        display = show_unlit(compressed([row(y)], point_arrays={name: [0.0, 1.0]}), view)
        simple.ColorBy(display, ("POINTS", name))
        simple.GetColorTransferFunction(name).RGBPoints = [0, *color, 1, *color]
    np.testing.assert_allclose(picture(view)[10:60:10, 50], [
        [255, 0, 0], [0, 51, 255], [255, 0, 0], [255, 255, 0], [0, 255, 255]], atol=1)


@pytest.mark.parametrize("apart", [None, 0, 1, 2])
@pytest.mark.parametrize("colors", list(itertools.permutations(np.eye(3).tolist()))[::2])
def test_the_last_one_shown_wins_where_they_have_the_same_fibers(colors, apart):
    source, view = compressed(random_walks(60)), make_view(120, 100)
    for index, color in enumerate(colors):
        display = show_unlit(simple.PassThrough(Input=source), view, FiberColoring="Solid",
                             DiffuseColor=color)
        # Other lighting makes a picture of its own.
        display.Ambient = 0.999 if index == apart else 1
    view.CameraPosition, view.CameraFocalPoint = [110, 3, 4], [0, 0, 0]
    image = picture(view)
    assert lit(image).sum() > 800
    np.testing.assert_array_equal(image[lit(image)] > 0, [colors[-1]] * lit(image).sum())


def test_bundles_come_go_and_change_their_company():
    view = flat_view()
    sources = [compressed([row(y)]) for y in (10, 30, 50)]
    first, second, third = (show_unlit(source, view) for source in sources)

    def rows():
        column = picture(view)[:, 50, 0]
        return {int(y): int(column[y]) for y in np.flatnonzero(column)}

    assert rows() == {10: 255, 30: 255, 50: 255}
    first.Visibility, third.LineWidth = 0, 3
    assert rows() == {30: 255, 49: 255, 50: 255, 51: 255}
    first.Visibility, third.LineWidth, second.Opacity = 1, 1, 0.2
    assert rows() == {10: 255, 30: 51, 50: 255}
    second.Opacity = 1
    simple.Delete(sources[0])
    assert rows() == {30: 255, 50: 255}


def test_a_further_bundle_takes_no_screen_buffers():
    view = flat_view(1000, 750)
    show(compressed([row(0)]), view)
    sources = [compressed([7 * row(y)]) for y in range(1, 100, 10)]
    for source in sources:
        show(source, view, Visibility=0)
    simple.Render(view)

    def work():
        for source in sources:
            simple.Show(source, view)
        simple.Render(view)

    assert peak_bytes_of(work) < 10 * 3e6
    assert lit(picture(view))[:, 50].sum() == 11
