"""The rules of selection in NumPy, segment by segment, and what compares a filter with them."""

import numpy as np
from paraview import simple

from paraview_helpers import arrays_of, output_of, polylines, random_walks, tractogram_of

RULES = ("Through", "Not Through", "Ends In", "Inside")


def ids_of(source):
    data = output_of(source)
    return arrays_of(data.GetCellData())["FiberId"].tolist() if data.GetNumberOfCells() else []


def make_fibers(offset=0):
    """Fiblets and their decoded points. Some steps are long enough to leap over a region."""
    random = np.random.default_rng(2)
    fibers = random_walks(250) + [random.uniform(-20, 20, (size, 3)) for size in [2, 3, 4] * 30]
    fibers += [random.uniform(-12, 12, 3) + random.normal(0, 0.5, (size, 3))
               for size in [2, 9] * 60]
    source = simple.CompressFibers(
        Input=polylines([fiber + offset for fiber in fibers], dtype=np.float64), Tolerance=0.02)
    data = output_of(source)
    points = np.array([data.GetPoint(index) for index in range(data.GetNumberOfPoints())])
    return source, np.split(points, np.cumsum(tractogram_of(source).counts))[:-1]


def shares_in_sphere(center, radius):
    """Like the functions below, it gives the share of each segment that is in the region."""
    def shares(start, end):
        step, offset = end - start, start - center
        a, b, c = (step**2).sum(1), (step * offset).sum(1), (offset**2).sum(1) - radius**2
        root = np.sqrt(np.maximum(b**2 - a * c, 0))
        return np.clip((root - b) / a, 0, 1) - np.clip((-root - b) / a, 0, 1)
    return shares


def shares_in_cubes(corners, to_world):
    """The unit cubes at `corners`, which `to_world` moves. It is a 4 by 4 matrix."""
    def shares(start, end):
        start, end = (np.linalg.solve(to_world[:3, :3], (points - to_world[:3, 3]).T).T[:, None]
                      for points in (start, end))
        with np.errstate(divide="ignore"):
            low, high = ((np.asarray(corners) + face - start) / (end - start) for face in (0, 1))
        enter = np.minimum(low, high).max(2).clip(0, 1)
        leave = np.maximum(low, high).min(2).clip(0, 1)
        return np.maximum(leave - enter, 0).sum(1)
    return shares


def expected_ids(fibers, shares_in):
    """By rule."""
    ids = {rule: [] for rule in RULES}
    for index, fiber in enumerate(fibers):
        shares = shares_in(fiber[:-1], fiber[1:])
        ends = fiber[[0, -1]]
        ids["Through" if shares.any() else "Not Through"].append(index)
        if (shares_in(ends, ends + 1e-6) > 0.5).any():
            ids["Ends In"].append(index)
        if shares.min() > 1 - 1e-7:
            ids["Inside"].append(index)
    return ids


def assert_rules(selection, expected):
    for rule in RULES:
        selection.Rule = rule
        assert expected[rule], f"no fiber tests {rule}"
        assert ids_of(selection) == expected[rule], rule
