"""Runs the Python of each tutorial as it stands, on the scan that it names."""

import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

DOCS = Path(__file__).parents[1] / "docs"
TUTORIALS = {
    "brain": ("diffusion/dwi.*", "assert bundle.GetDataInformation().GetNumberOfCells() > 50"),
    "part": ("ct/engine.nii.gz", "assert surface.GetDataInformation().GetNumberOfCells() > 1e5")}


def pixels_of(path):
    return np.asarray(Image.open(path).convert("RGB").resize((160, 120), Image.BOX), float)


@pytest.mark.parametrize("name", TUTORIALS)
def test_a_tutorial_gives_its_pictures_and_files(name, sample_data, tmp_path):
    inputs, check = TUTORIALS[name]
    for path in sample_data.glob(inputs):
        (tmp_path / path.name).symlink_to(path)
    page = (DOCS / f"tutorial-{name}.md").read_text()
    script = "\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL))
    (tmp_path / "tutorial.py").write_text(f"{script}\n{check}\n")
    result = subprocess.run(["pvpython", "tutorial.py"], cwd=tmp_path, capture_output=True,
                            text=True)
    assert result.returncode == 0 and "ERR|" not in result.stderr, result.stderr
    (saved,) = re.findall(r'SaveData\("(.*?)"', script)
    assert (tmp_path / saved).stat().st_size > 1000
    first, second = re.findall(r"gallery/(.*)\.jpg", page)
    for picture in (first, second):
        made = pixels_of(tmp_path / f"{picture}.png")
        shown = pixels_of(DOCS / f"gallery/{picture}.jpg")
        assert abs(made - shown).mean() < 1.5, picture
