"""Find Pores, on a block with round voids."""

import numpy as np
import pytest
from paraview import simple
from scipy import ndimage

from paraview_helpers import arrays_of, image_of, output_of
from specimens import rows_of, scanned, shares_of_balls

pytestmark = pytest.mark.usefixtures("messages")
SHAPE = (60, 60, 100)
CENTERS = np.array([[20.3, 20.1, 30.4], [64.2, 38.6, 22.7], [42.5, 40.1, 40.9], [80.7, 18.2, 41.3],
                    [45.1, 15.4, 14.8]])
RADII = np.array([8, 5, 4, 2.5, 2])


def block():
    shares = np.zeros(SHAPE, np.float32)
    shares[5:55, 5:55, 5:95] = 1
    return shares


@pytest.mark.parametrize("mirror", [1, -1])
def test_sizes_places_and_porosity(mirror):
    # The last void is open.
    voids = shares_of_balls(SHAPE, [*CENTERS, [94, 40, 15]], [*RADII, 4])
    shares = block() * (1 - voids)
    scan = image_of(scanned(shares), [0.5] * 3, direction=np.diag([mirror, 1, 1]))
    pores = simple.FindPores(Input=scan)
    rows, volumes = rows_of(pores), 4 / 3 * np.pi * (RADII / 2) ** 3
    assert rows["Volume"][:3] == pytest.approx(volumes[:3], rel=0.02)
    assert rows["Volume"][3:] == pytest.approx(volumes[3:], rel=0.1)
    assert rows["Center"] == pytest.approx(CENTERS / 2 * (mirror, 1, 1), abs=0.05)
    assert rows["AxisLengths"][0] == pytest.approx([8] * 3, abs=0.05)
    depths = np.minimum(CENTERS - 4.5, (94.5, 54.5, 54.5) - CENTERS).min(axis=1) - RADII
    assert rows["DistanceToSurface"] == pytest.approx(depths / 2, abs=0.15)
    mesh = output_of(pores)
    assert mesh.GetFieldData().GetArray("Porosity").GetValue(0) == pytest.approx(
        volumes.sum() / (volumes.sum() + shares.sum() / 8), rel=0.02)
    assert set(arrays_of(mesh.GetCellData())["Label"]) == {1, 2, 3, 4, 5}
    of_octree = rows_of(simple.FindPores(Input=simple.BuildOctree(Input=scan)))
    assert of_octree["Volume"] == pytest.approx(rows["Volume"])


def test_a_loose_core_takes_from_its_pore():
    hollow = shares_of_balls(SHAPE, [[50, 30, 30]], [14]) - shares_of_balls(
        SHAPE, [[51, 30, 30]], [7])
    rows = rows_of(simple.FindPores(Input=image_of(scanned(block() - hollow))))
    assert rows["Volume"] == pytest.approx([hollow.sum()], rel=0.01)
    assert rows["DistanceToSurface"] == pytest.approx([10.5], abs=0.3)


@pytest.mark.parametrize("seed", range(3))
def test_a_blurred_crack_keeps_its_volume(seed):
    z, y, x = np.indices(SHAPE) - np.reshape([29.5, 29.5, 49.5], (3, 1, 1, 1))
    across = (x + y - 4 * z) / 18 ** 0.5
    crack = (x * x + y * y + z * z < 196) & (abs(across) < 0.5)
    scan = scanned(ndimage.gaussian_filter(block() * ~crack, 1.05), 0.02, seed)
    assert rows_of(simple.FindPores(Input=image_of(scan)))["Volume"] == pytest.approx(
        [crack.sum()], rel=0.15)


def test_a_sound_part_has_none():
    pores = simple.FindPores(Input=image_of(scanned(block())))
    assert len(rows_of(pores)["Volume"]) == 0
    assert output_of(pores).GetFieldData().GetArray("Porosity").GetValue(0) == 0
