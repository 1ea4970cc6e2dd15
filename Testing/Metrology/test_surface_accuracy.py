"""DetermineSurface against the solids that were scanned."""

import itertools

import numpy as np
import pytest
from paraview import simple
from scipy.spatial.transform import Rotation

from solids import Scan, Surface, ball, box, moved, rod, without

pytestmark = pytest.mark.usefixtures("messages")
SIGNS = np.array(list(itertools.product([-1, 1], repeat=3)))
PHANTOM = dict(Spacing=[0.8] * 3, Blur=0.8, Noise=700, Cupping=0)
CUBE = box([11, 11, 11])


def phantom_distances(points):
    """In the part's own space. Beyond an edge it is a little short."""
    x, y, z = points.T
    across = np.maximum(abs(x), abs(y))
    roof = (3 * across + 2 * (z - 50)) / np.sqrt(13)
    return np.max([across - 20, -z - 20, roof, 8 - np.hypot(x, z)], axis=0)


@pytest.mark.parametrize("seed, settings", [
    (1, {}), (2, dict(Cupping=0.25, CuppingDepth=9.6, Drift=0.25)), (3, dict(Blur=1.3)),
    (4, dict(Blur=0.4, DataType="uint8", AirValue=20, MaterialValue=220, Noise=4)),
    (5, dict(Spacing=[0.6, 0.8, 1.2], Dimensions=[170, 128, 86]))])
def test_the_phantom_has_its_faces_edges_and_corners(seed, settings):
    x, y, z = angles = np.random.default_rng(seed).uniform(-180, 180, 3)
    turn = Rotation.from_euler("ZXY", [z, x, y], degrees=True).as_matrix()
    surface = Surface(simple.CTPhantom(Orientation=list(angles), **{**PHANTOM, **settings}))
    assert surface.euler_number() == 0 and surface.folds() == 0
    for places in (surface.points, surface.corners.mean(axis=1)):
        errors = abs(phantom_distances(places @ turn)) / 0.8
        assert errors.mean() < 0.025 and np.percentile(errors, 99.9) < 0.15
    corners = np.vstack([20 * SIGNS, [0, 0, 50]]) @ turn.T
    assert surface.distances_to(corners).max() / 0.8 < 0.25
    blur = np.hypot(settings.get("Blur", 0.8), np.sqrt(1 / 12))
    found = surface.data.GetFieldData().GetArray("Blur").GetTuple(0)
    assert found == pytest.approx([blur] * 3, abs=0.08)


SOLIDS = {
    "ball": (ball(6), dict(size=24)),
    "cupped ball": (ball(6), dict(size=24, cupping=0.25, drift=0.05)),
    "uneven voxels": (ball(8), dict(size=30, spacing=(0.7, 1, 1.6), blur=(1.2, 0.84, 0.52))),
    "void": (without(ball(16), ball(6)), dict(size=40)),
    "fillets of 2": (box([11] * 3, 2), {}),
    "fillets of 6": (box([11] * 3, 6), {}),
    "shell of 4": (without(ball(15), ball(11)), dict(size=38, cupping=0.25)),
    "plate of 4": (box([13, 13, 2]), {}),
    "box with walls of 4": (without(CUBE, box([7] * 3)), {}),
    "tube": (without(rod(13, 12), rod(7, 30)), {}),
    "step": (without(CUBE, moved(CUBE, [11, 11, 11])), {}),
    "step of 4": (without(box([14, 11, 11]), moved(box([20, 20, 10]), [20, 0, 17])), dict(size=48)),
    "cube on the grid": (CUBE, dict(size=32, turns=False, noise=0, blur=0)),
    "noisy cube": (CUBE, dict(noise=0.08)),
}


@pytest.mark.parametrize("name", SOLIDS)
def test_other_solids_are_as_round_or_as_sharp_as_they_are(name):
    solid, options = SOLIDS[name]
    scan = Scan(solid, **options)
    surface = Surface(scan.source())
    errors = abs(scan.distances(surface.points))
    assert errors.mean() < 0.04 and errors.max() < 0.4
    # A rounded edge would cut its corner with the middles of its triangles too.
    assert abs(scan.distances(surface.corners.mean(axis=1))).max() < 0.45
    assert surface.folds() == 0
    assert surface.euler_number() == {"void": 4, "shell of 4": 4, "box with walls of 4": 4,
                                      "tube": 0}.get(name, 2)


def test_each_method_is_closed_and_as_accurate_as_it_can_be():
    scan = Scan(CUBE)
    source, corners = scan.source(), scan.place(11 * SIGNS)
    for method, refine, most in (("Flying Edges", 0, 0.15), ("Flying Edges", 1, 0.12),
                                 ("Surface Nets", 0, 0.15), ("Surface Nets", 1, 0.12),
                                 ("Canny", 0, 0.3), ("Canny", 1, 0.12),
                                 ("Dual Contouring", 0, 0.02)):
        surface = Surface(source, Method=method, Refine=refine)
        assert surface.euler_number() == 2
        assert abs(scan.distances(surface.points)).mean() < most, method
        assert surface.volume() == pytest.approx(22 ** 3, rel=0.05)
    assert surface.distances_to(corners).max() < 0.15
    assert Surface(source, SharpEdges=0).distances_to(corners).min() > 0.5
