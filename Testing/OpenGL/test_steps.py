"""A still frame in steps, as the GUI asks for it, ends in the picture of a whole one."""

import numpy as np
import pytest
from paraview import servermanager, simple

from pictures import last_frame, lit, picture
from subjects import REPRESENTATIONS, show_subject, small_view, write_files

pytestmark = pytest.mark.usefixtures("messages")


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    return write_files(tmp_path_factory.mktemp("subjects"))


def step(view):
    """Draws as little as can be. True if more steps are needed."""
    steps = servermanager.ProxyManager().NewProxy("internal_representations", "TomotractFrameSteps")
    steps.GetProperty("View").SetProxy(0, view.SMProxy)
    for seconds in (1e-9, 0):
        steps.GetProperty("Seconds").SetElement(0, seconds)
        steps.UpdateVTKObjects()
        if seconds:
            view.StillRender()
    steps.UpdatePropertyInformation()
    return bool(steps.GetProperty("NeedsAnotherStep").GetElement(0))


def finish(view):
    count = next(count for count in range(1, 2000) if not step(view))
    return count, last_frame(view)


@pytest.mark.parametrize("representation", REPRESENTATIONS)
def test_steps_show_a_draft_and_end_in_the_complete_picture(files, representation):
    stepped, whole = views = small_view(), small_view()
    displays = [show_subject(representation, files, view)[1] for view in views]
    for view in views:
        view.ViewSize, view.UseFXAA = [200, 150], 1
        view.ResetCamera(True)
    picture(stepped)

    def turn():
        for view in views:
            view.GetActiveCamera().Azimuth(30)
        return picture(whole)

    expected = turn()
    assert step(stepped)
    draft = last_frame(stepped)
    assert (lit(draft) != lit(expected)).sum() < 0.5 * lit(expected).sum()
    count, final = finish(stepped)
    assert count > 1
    np.testing.assert_array_equal(final, expected)

    # Nothing of a picture that was under way may stay, and a screenshot waits for none.
    turn()
    assert step(stepped) and step(stepped)
    for display in displays:
        display.Scale = [0.8] * 3
    np.testing.assert_array_equal(finish(stepped)[1], picture(whole))
    expected = turn()
    assert step(stepped) and step(stepped)
    np.testing.assert_array_equal(picture(stepped), expected)


def test_steps_end_with_all_in_one_view_behind_glass(files):
    stepped, whole = views = small_view(), small_view()
    for view in views:
        for representation in REPRESENTATIONS:
            show_subject(representation, files, view)
        simple.Show(simple.Sphere(Radius=30), view, Opacity=0.3)
        view.ViewSize = [130, 100]
        view.ResetCamera(True)
    np.testing.assert_array_equal(finish(stepped)[1], picture(whole))
