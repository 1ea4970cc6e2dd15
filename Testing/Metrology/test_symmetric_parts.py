"""Inspect Part and the best fit on models that look the same, or nearly so, in several poses."""

import numpy as np
import pytest
from paraview import simple
from scipy.spatial.transform import Rotation

from inspecting import mesh_of, prism, table_of
from paraview_helpers import arrays_of, image_of, output_of
from solids import Scan, ball, box, rod, rounded_bar, without

pytestmark = pytest.mark.usefixtures("messages")


def inspect(tmp_path, scan, model, text):
    (tmp_path / "part.plan").write_text(text)
    return table_of(simple.InspectPart(Input=simple.DetermineSurface(Input=scan.source()),
                                       Nominal=model, PlanFile=str(tmp_path / "part.plan")))


def bar_model(radius):
    turns = np.linspace(0, np.pi / 2, 31)
    arc = 18 - radius + radius * np.column_stack([np.cos(turns), np.sin(turns), 0 * turns])
    outline = np.vstack([Rotation.from_euler("z", at * np.pi / 2).apply(arc) for at in range(4)])
    points, faces = prism(outline[:, :2], 24)
    return mesh_of(points - [0, 0, 12], faces)


def bar_with_one_wide_fillet(points):
    return np.where((points[..., :2] > 0).all(axis=-1), rounded_bar(7)(points),
                    rounded_bar(6)(points))


FILLET = "face fillet at {0} 16.24 0\ndiameter fillet ±0.4\n"


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_no_like_face_passes_for_the_one_that_is_wrong(tmp_path, seed):
    scan = Scan(bar_with_one_wide_fillet, size=62, blur=0.7, seed=seed)
    rows = inspect(tmp_path, scan, bar_model(6), FILLET.format(16.24))
    assert rows["Measured"] == pytest.approx(14, abs=0.15) and not rows["Pass"].any()
    assert "2 of the 8 poses" in rows["Note"][0] and "worst" in rows["Note"][0]


def test_a_part_that_lies_as_its_model_has_the_named_faces_measured(tmp_path):
    scan = Scan(bar_with_one_wide_fillet, size=46, blur=0.7, turns=False)
    rows = inspect(tmp_path, scan, bar_model(6), FILLET.format(-16.24))
    assert rows["Measured"] == pytest.approx(12, abs=0.15) and "lies" in rows["Note"][0]


@pytest.mark.parametrize("radius, blur", [(6, 0.7), (6, 1.1), (10, 0.7)])
def test_fillets_are_within_their_uncertainty(tmp_path, radius, blur):
    at = 18 - 0.293 * radius
    text = "".join(f"face f{index} at {x} {y} 0\ndiameter f{index} ±1\n" for index, (x, y) in
                   enumerate([(at, at), (-at, at), (at, -at), (-at, -at)]))
    rows = inspect(tmp_path, Scan(rounded_bar(radius), size=62, blur=blur), bar_model(radius), text)
    assert (abs(rows["Measured"] - 2 * radius) < rows["Uncertainty"]).all()
    assert rows["Uncertainty"].max() < 0.35 * blur and not any(rows["Note"])


def test_a_filter_longer_than_the_face_is_noted(tmp_path):
    rows = inspect(tmp_path, Scan(rounded_bar(6), size=62), bar_model(6),
                   "filter 500\nface top at 0 0 12\nflatness top 0.01")
    assert "hides its form" in rows["Note"][0]


@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize("body, place", [(rod(30, 8), [19, 5, 8]), (box([20] * 3), [9, 4, 20])])
def test_a_dimple_alone_decides_the_pose(body, place, seed):
    solid = without(body, ball(1.8, place))
    grid = np.moveaxis(np.mgrid[-33:33:0.5, -33:33:0.5, -33:33:0.5], 0, -1).astype(np.float32)
    field = image_of(np.ascontiguousarray(-solid(grid + 0.01).T), [0.5] * 3)
    model = simple.Contour(Input=field, Isosurfaces=[0])
    scan = Scan(solid, size=76, blur=0.7, seed=seed)
    result = simple.SurfaceDeviation(Input=simple.DetermineSurface(Input=scan.source()),
                                     Reference=model, Align=True)
    matrix = arrays_of(output_of(result).GetFieldData())["Transform"]
    assert matrix[:3] @ [*scan.place(place), 1] - 33 == pytest.approx(place, abs=0.6)
