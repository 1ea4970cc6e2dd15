"""Makes the README's pictures, by running the examples on phantoms and on sample data.

Usage: ./run exec /usr/bin/python3 Tools/gallery.py [EXAMPLE...]
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageChops, ImageOps

PROJECT = Path(__file__).resolve().parents[1]
EXAMPLES = ["show_tractogram", "tube_figure", "scan_to_hyperstreamlines",
            "explore_ct", "inspect_part", "hybrid_brain", "split_grains", "find_pores",
            "fiber_material", "connectome", "bundle_profile", "four_views"]
SAMPLES = Path(os.getenv("TOMOTRACT_SAMPLE_DATA", PROJECT.parent / "shared/data"))
MOTOR_MAP = "brain/motor_left_vs_right.nii.gz"
INPUTS = {"hybrid_brain": ["brain/fsaverage5", MOTOR_MAP],
          "four_views": ["brain/fsaverage5/lh.pial", MOTOR_MAP],
          "fiber_material": ["ct/fiberform_100.tif"]}
SIZE = (672, 492)
MARGIN = 24


def picture_of(name: str) -> Image.Image:
    script = PROJECT / "Examples" / f"{name}.py"
    outputs = re.findall(r"OUT\.[\w.]+", script.read_text().split("Usage:")[1].splitlines()[0])
    with tempfile.TemporaryDirectory() as folder:
        inputs = [SAMPLES / path for path in INPUTS.get(name, [])]
        subprocess.run(["pvpython", script, *outputs, *inputs], cwd=folder, check=True)
        return Image.open(Path(folder, "OUT.png")).convert("RGB")


for name in sys.argv[1:] or EXAMPLES:
    whole = picture_of(name)
    background = whole.getpixel((0, 0))
    used = ImageChops.difference(whole, Image.new("RGB", whole.size, background)).getbbox()
    small = ImageOps.pad(whole.crop(used), SIZE, Image.Resampling.LANCZOS, background)
    small = ImageOps.expand(small, MARGIN, background)
    small.save(PROJECT / "docs/gallery" / f"{name}.jpg", quality=85, subsampling=0, optimize=True)
