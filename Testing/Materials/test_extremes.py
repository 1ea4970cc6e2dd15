"""One phase, a million labels, and too little memory."""

import resource
from pathlib import Path

import numpy as np
import pytest
from paraview import simple

from paraview_helpers import image_of, output_of
from specimens import rows_of, scanned

pytestmark = pytest.mark.usefixtures("messages")


@pytest.mark.parametrize("name", ["FindPores", "WatershedSegmentation", "CannyEdges"])
def test_one_phase(messages, name):
    result = getattr(simple, name)(Input=image_of(scanned(np.ones((30, 30, 30)))))
    assert output_of(result).GetNumberOfPoints() == 0
    messages.take_one("no contrast")


def test_a_million_labels():
    labels = np.arange(1, 1_000_001, dtype=np.int32).reshape(100, 100, 100).repeat(2, axis=2)
    rows = rows_of(simple.MeasureLabels(Input=image_of(labels)), 0)
    assert (rows["Label"] == np.arange(1, 1_000_001)).all() and (rows["Volume"] == 2).all()
    assert (rows["Neighbors"] == 6).sum() == 98 ** 3 == (rows["TouchesBorder"] == 0).sum()


@pytest.mark.parametrize("name", ["WatershedSegmentation", "Denoise", "LocalOrientation"])
def test_too_little_memory(messages, name):
    values = np.zeros((400, 400, 400), np.uint8)
    values[100:300] = 200
    result = getattr(simple, name)(Input=image_of(values))
    used = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    before = resource.getrlimit(resource.RLIMIT_AS)
    resource.setrlimit(resource.RLIMIT_AS, (used + 120 * 2 ** 20, before[1]))
    try:
        assert output_of(result).GetNumberOfPoints() == 0
    finally:
        resource.setrlimit(resource.RLIMIT_AS, before)
    messages.take_one("memory")
