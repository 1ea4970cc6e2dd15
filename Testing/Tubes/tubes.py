"""Tubes in a view, the rays of its pixels, and what brute force makes of them."""

import numpy as np
import pytest
from paraview import simple
from vtkmodules.util import numpy_support
from vtkmodules.vtkCommonCore import vtkFloatArray

from paraview_helpers import set_display
from pictures import make_view

each_backend = pytest.mark.parametrize("backend", ["CPU", "Shader"])
UNLIT = dict(Ambient=1, Diffuse=0, FiberShine=0, TubeShadows=0, TubeAmbientOcclusion=0)


def show_tubes(source, view, backend="CPU", kind="Streamtubes", **properties):
    display = simple.Show(source, view)
    display.Representation = kind
    return set_display(display, TubeBackend=backend, **properties)


def near_view(parallel=False, position=(-70, 30, 25)):
    view = make_view(120, 100)
    view.CameraPosition, view.CameraFocalPoint = position, [0, 0, 0]
    view.CameraParallelProjection, view.CameraParallelScale = int(parallel), 20
    return view


def unproject(view, depths):
    """The points in the world at these window depths, by row and column."""
    width, height = view.ViewSize
    matrix = view.GetActiveCamera().GetCompositeProjectionTransformMatrix(width / height, 0, 1)
    rows, columns = np.mgrid[:height, :width] + 0.5
    clip = np.stack(np.broadcast_arrays(2 * columns / width - 1, 2 * rows / height - 1, depths, 1),
                    axis=-1)
    world = clip @ np.linalg.inv([[matrix.GetElement(row, column) for column in range(4)]
                                  for row in range(4)]).T
    return world[..., :3] / world[..., 3:]


def rays_of(view):
    """The starts and unit directions of the last frame's rays."""
    starts = unproject(view, 0)
    spans = unproject(view, 1) - starts
    return starts, spans / np.linalg.norm(spans, axis=-1, keepdims=True)


def drawn_distances(view):
    """Renders, and reads from the depth buffer how far each ray went; infinite for no hit."""
    for renderer in view.GetRenderWindow().GetRenderers():
        # Those of the orientation widgets clear the depths in their corners.
        if renderer.GetViewport() != (0, 0, 1, 1):
            renderer.DrawOff()
    simple.Render(view)
    width, height = view.ViewSize
    values = vtkFloatArray()
    view.GetRenderWindow().GetZbufferData(0, 0, width - 1, height - 1, values)
    depths = numpy_support.vtk_to_numpy(values).reshape(height, width).astype(float)
    distances = np.linalg.norm(unproject(view, depths) - unproject(view, 0), axis=-1)
    return np.where(depths < 1, distances, np.inf)


def first_root(a, half_b, c):
    with np.errstate(all="ignore"):
        root = (-half_b - np.sqrt(half_b ** 2 - a * c)) / a
    return np.where(root >= 0, root, np.inf)


def capsule_distances(view, fibers, radius):
    """Every ray against every ball and cylinder. Gives the distances, and the fibers hit."""
    starts, directions = rays_of(view)
    nearest = np.full(starts.shape[:2], np.inf)
    owners = np.full(nearest.shape, -1)
    for number, fiber in enumerate(fibers):
        found = []
        for point, following in zip(fiber, [*fiber[1:], fiber[-1]]):
            offsets = starts - point
            along, squared = (offsets * directions).sum(-1), (offsets ** 2).sum(-1) - radius ** 2
            found.append(first_root(1, along, squared))
            if length := np.linalg.norm(following - point):
                axis = (following - point) / length
                rise, height = directions @ axis, offsets @ axis
                far = first_root(1 - rise ** 2, along - rise * height, squared - height ** 2)
                with np.errstate(invalid="ignore"):
                    between = abs(height + far * rise - length / 2) <= length / 2
                found.append(np.where(between, far, np.inf))
        far = np.min(found, axis=0)
        owners[far < nearest] = number
        nearest = np.minimum(nearest, far)
    return nearest, owners


def assert_between(drawn, outer, inner, slack):
    """The drawn surface lies between a thicker and a thinner one, silhouettes included."""
    assert np.isfinite(inner).sum() > 300
    assert (drawn >= outer - slack).all(), np.argwhere(drawn < outer - slack)[:5]
    assert (drawn <= inner + slack).all(), np.argwhere(drawn > inner + slack)[:5]


def assert_tubes(view, fibers, radius, error, drawn=None):
    drawn = drawn_distances(view) if drawn is None else drawn
    assert_between(drawn, capsule_distances(view, fibers, radius + error)[0],
                   capsule_distances(view, fibers, radius - error)[0], error)
