"""Opacity and anti-aliasing."""

import numpy as np
import pytest
from paraview import simple

from paraview_helpers import polylines
from pictures import flat_view, last_frame, picture, show_unlit

pytestmark = pytest.mark.usefixtures("messages")


def line(y, z):
    return [[0, y, z], [100, y, z]]


def plane(z, view, **properties):
    source = simple.Plane(Origin=[0, 0, z], Point1=[100, 0, z], Point2=[0, 100, z])
    simple.Show(source, view, Ambient=1, Diffuse=0, **properties)


@pytest.mark.parametrize("peeling", [0, 1])
def test_a_bundle_shows_through_many_faint_fibers(peeling):
    view = flat_view()
    view.DepthPeeling = peeling
    show_unlit(polylines([line(20.5, z) for z in range(-20, 20)]), view, Opacity=0.2)
    show_unlit(polylines([[[50.5, 0, 0], [50.5, 100, 0]], [[70.5, 0, 30], [70.5, 100, 30]]]), view)
    np.testing.assert_allclose(picture(view)[20, [30, 50, 70]],
                               [[51, 0, 0], [51, 204, 0], [0, 255, 0]], atol=2)


def test_faint_fibers_sort_with_a_translucent_surface():
    view = flat_view()
    show_unlit(polylines([line(20.5, -5), line(40.5, 5)]), view, Opacity=0.5)
    plane(0, view, Opacity=0.5, AmbientColor=[0, 0, 1])
    np.testing.assert_allclose(picture(view)[[20, 40], 50], [[64, 0, 128], [128, 0, 64]], atol=2)


def test_a_still_frame_has_the_coverage_of_a_line():
    view = flat_view()
    show_unlit(polylines([[[0, 20.5, 0], [100, 24.5, 0]]]), view, FiberColoring="Solid")
    plane(-9, view, AmbientColor=[0, 0, 1])
    rows, columns = np.mgrid[15:30, 5:95] + 0.5
    coverage = np.maximum(1 - abs(20.5 + 0.04 * columns - rows), 0)

    def error():
        return abs(last_frame(view)[15:30, 5:95, 0] / 255 - coverage).sum() / coverage.sum()

    picture(view)
    aliased = error()
    view.UseFXAA = 1
    # ParaView's own filter comes on top. This leaves it nothing to do.
    view.GetClientSideObject().SetFXAAHardContrastThreshold(2)
    view.StillRender()
    assert error() < 0.15 < 0.4 < aliased
    assert last_frame(view)[15:30, 5:95, 2].min() > 250
    view.InteractiveRender()
    assert error() > 0.3
