"""Makes the README's pictures, by running the examples on their built-in phantoms.

Usage: ./run exec /usr/bin/python3 Tools/gallery.py [EXAMPLE...]
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image, ImageChops, ImageOps

PROJECT = Path(__file__).resolve().parents[1]
EXAMPLES = ["show_tractogram", "tube_figure", "scan_to_hyperstreamlines",
            "explore_ct", "inspect_part", "hybrid_brain", "split_grains", "find_pores"]
SIZE = (672, 492)
MARGIN = 24


def picture_of(name: str) -> Image.Image:
    script = PROJECT / "Examples" / f"{name}.py"
    outputs = re.findall(r"OUT\.[\w.]+", script.read_text().split("Usage:")[1].splitlines()[0])
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["pvpython", script, *outputs], cwd=folder, check=True)
        return Image.open(Path(folder, "OUT.png")).convert("RGB")


for name in sys.argv[1:] or EXAMPLES:
    whole = picture_of(name)
    background = whole.getpixel((0, 0))
    used = ImageChops.difference(whole, Image.new("RGB", whole.size, background)).getbbox()
    small = ImageOps.pad(whole.crop(used), SIZE, Image.Resampling.LANCZOS, background)
    small = ImageOps.expand(small, MARGIN, background)
    small.save(PROJECT / "docs/gallery" / f"{name}.jpg", quality=85, subsampling=0, optimize=True)
