"""Runs each example as its usage line says, on its built-in sample."""

import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

EXAMPLES = sorted((Path(__file__).parents[1] / "Examples").glob("*.py"))


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.stem)
def test_example(example, tmp_path):
    outputs = re.findall(r"OUT\.[\w.]+", re.search(r"Usage: .*", example.read_text()).group())
    result = subprocess.run(["pvpython", example, *outputs], cwd=tmp_path, capture_output=True,
                            text=True, check=True)
    assert "ERR|" not in result.stderr
    assert outputs
    for path in (tmp_path / name for name in outputs):
        if path.suffix == ".png":
            pixels = np.asarray(Image.open(path))
            assert (pixels != pixels[0, 0]).any(axis=2).mean() > 0.05
        else:
            assert path.stat().st_size > 200
