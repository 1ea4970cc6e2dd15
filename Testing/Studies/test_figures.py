"""The first pictures of a study."""

import numpy as np
import pytest
from paraview import simple

import tomotract
from paraview_helpers import image_of, polylines, restore_state
from pictures import make_view, picture, share_apart

pytestmark = pytest.mark.usefixtures("messages")


def mapped_phantom():
    phantom = simple.CortexPhantom(Subdivisions=4)
    return simple.MapVolumeToCortex(Input=phantom, Volume=simple.OutputPort(phantom, 1),
                                    registrationName="mapped")


def warm_pixels(view):
    image = picture(view)
    return (image[..., 0] > image[..., 2] + 80).sum()


@pytest.mark.parametrize("state", ["state.pvsm", "state.py"])
def test_a_map_shows_from_its_threshold_on_over_gray(tmp_path, state):
    mapped, view = mapped_phantom(), make_view()
    simple.Show(simple.InflateCortex(Input=mapped), view)
    view.ResetCamera()
    first = warm_pixels(view)
    mapped.Threshold = 3
    assert first > 1.5 * warm_pixels(view) > 0
    before = picture(view)
    assert (np.ptp(before, axis=2) < 25)[before.max(axis=2) > 0].mean() > 0.8
    restore_state(tmp_path / state, True)
    (view,) = simple.GetRenderViews()
    assert share_apart(picture(view), before) < 0.01


def test_the_legend_follows_an_overlay_that_comes_and_goes(tmp_path):
    def legends():
        simple.Render(view)
        return [one.Title for one in view.Representations if one.Visibility and one != display]

    for ending in ("pial.surf", "aparc.label", "z.func"):
        simple.SaveData(str(tmp_path / f"lh.{ending}.gii"), mapped_phantom())
    cortex, view = simple.CortexReader(FileName=str(tmp_path / "lh.pial.surf.gii")), make_view()
    display = simple.Show(cortex, view)
    display.SetScalarBarVisibility(view, True)
    assert legends() == ["Parcel"]
    before = picture(view)
    cortex.Overlays = [str(tmp_path / "lh.z.func.gii")]
    assert legends() == ["Intensity"]
    cortex.Overlays = []
    assert legends() == ["Parcel"] and share_apart(picture(view), before) == 0


def test_four_views_face_each_side_of_each_hemisphere():
    views = simple.GetViewsInLayout(tomotract.four_views(mapped_phantom()))
    seen, legends, maps = set(), [], []
    for view in views:
        shown = [one for one in view.Representations if one.Visibility]
        (display,) = (one for one in shown if hasattr(one, "Input"))
        seen.add((display.Input.PointData["Hemisphere"].GetRange(), view.CameraPosition[0] > 0))
        legends += [one.Title for one in shown if one != display]
        maps.append(display.LookupTable)
    assert seen == {((side, side), is_right) for side in (0, 1) for is_right in (False, True)}
    assert legends == ["Intensity"] and maps == maps[:1] * 4
    assert warm_pixels(views[0]) > 100
    with pytest.raises(ValueError, match="Hemisphere"):
        tomotract.four_views(simple.Sphere())


def test_the_legend_of_four_views_follows_the_threshold():
    views = simple.GetViewsInLayout(tomotract.four_views(mapped := mapped_phantom()))
    (legend,) = (one for view in views for one in view.Representations
                 if one.Visibility and not hasattr(one, "Input"))
    first = warm_pixels(views[0])
    mapped.Threshold = 2.5
    for view in views:
        simple.Render(view)
    assert 2.5 in list(legend.CustomLabels) and legend.Visibility
    assert 0 < warm_pixels(views[0]) < first


def test_the_heat_map_is_whole_and_has_its_squares_in_their_places():
    labels = image_of(np.arange(1, 4, dtype=np.uint8).reshape(1, 1, 3), [10] * 3)
    fibers = polylines([[[0, 0, 0], [20, 0, 0]]] * 2 + [[[10, 0, 0], [11, 0, 0]]])
    layout = tomotract.connectome_views(simple.Connectome(Input=fibers, Parcellation=labels))
    view = next(view for view in simple.GetViewsInLayout(layout) if view.InteractionMode == "2D")
    image, renderer = picture(view), view.GetRenderer()
    assert (image[[0, -1]] == 255).all() and (image[:, [0, -1]] == 255).all()

    def is_filled(row, column):
        renderer.SetWorldPoint(column + 0.5, -row - 0.5, 0, 1)
        renderer.WorldToDisplay()
        x, y, _ = map(int, renderer.GetDisplayPoint())
        return image[y, x].min() < 250

    assert [[is_filled(row, column) for column in range(3)] for row in range(3)] == [
        [0, 0, 1], [0, 1, 0], [1, 0, 0]]
