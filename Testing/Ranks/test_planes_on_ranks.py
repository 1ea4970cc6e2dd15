"""The three planes look, read and pick the same on several ranks."""

import numpy as np
import pytest
from paraview import simple

import tomotract
from ranks import run_on, screenshot


def look(folder):
    phantom = simple.CTPhantom(Dimensions=[40] * 3, Orientation=[10, 20, 30], Spacing=[3] * 3)
    fibers = simple.FiberPhantom(NumberOfFibers=400)
    bundle = simple.SelectFibers(Input=simple.DecodeFibers(Input=fibers), Region="Plane")
    result = {}
    for name, base in (("image", phantom), ("octree", simple.BuildOctree(Input=phantom))):
        planes = tomotract.three_planes([base, simple.OutputPort(phantom, 1), bundle])
        planes.position, planes.slices_in_3d = (9, 6, 12), True
        for key, view in planes.views.items():
            view.ViewSize = [200, 160]
            result[name, key] = screenshot(view, folder)
        point = [0.0] * 3
        assert planes.views["coronal"].SMProxy.ConvertDisplayToPointOnSurface(
            [75, 50], point, [0.0] * 3)
        result[name] = planes.readout, point
        # On ranks, ParaView 6 warns at its end of any text that several views still have.
        for view in planes.views.values():
            simple.Delete(view)
    return result


@pytest.mark.parametrize("server", [False, True])
def test_two_ranks_are_as_one(tmp_path, server):
    alone, shared = run_on(1, look, tmp_path), run_on(2, look, tmp_path, server=server)
    for key, expected in alone.items():
        if isinstance(key, tuple):
            assert (abs(shared[key].astype(int) - expected).max(axis=2) > 40).mean() < 0.03, key
        else:
            assert shared[key][0] == expected[0] and np.allclose(shared[key][1], expected[1])
