"""Makes the README's pictures, by running the examples on phantoms and on sample data.

Usage: ./run exec /usr/bin/python3 Tools/gallery.py [EXAMPLE...]
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import nibabel
import numpy as np
from PIL import Image, ImageChops, ImageOps
from scipy.spatial import KDTree

PROJECT = Path(__file__).resolve().parents[1]
EXAMPLES = ["show_tractogram", "tube_figure", "scan_to_hyperstreamlines",
            "explore_ct", "inspect_part", "hybrid_brain", "split_grains", "find_pores",
            "fiber_material", "connectome", "bundle_profile", "four_views"]
SAMPLES = Path(os.getenv("TOMOTRACT_SAMPLE_DATA", PROJECT.parent / "shared/data"))
MOTOR_MAP = "brain/motor_left_vs_right.nii.gz"
DIFFUSION = ["diffusion/dwi.nii.gz", "diffusion/derived/dwi_mask.nii.gz"]
INPUTS = {"hybrid_brain": ["brain/fsaverage5", MOTOR_MAP],
          "four_views": ["brain/fsaverage5/lh.pial", MOTOR_MAP],
          "fiber_material": ["ct/fiberform_100.tif"],
          "show_tractogram": ["tracts/stroke.trk"],
          "tube_figure": ["made/brain.trx"],
          "scan_to_hyperstreamlines": DIFFUSION,
          "connectome": ["tracts/stroke.trk", "made/aparc.nii"],
          "bundle_profile": ["made/brain.trx", "made/FA.nii"]}
TRACKING = """
import sys
from paraview.simple import *
tensors = FitTensors(Input=OpenDataFile(sys.argv[1]), Mask=OpenDataFile(sys.argv[2]))
SaveData("brain.trx", TrackFibers(Input=tensors, MinimumLength=30))
SaveData("FA.nii", TensorMeasures(Input=tensors), Scalars="FA")
"""
SIZE = (672, 492)
MARGIN = 24


def save_parcels(subject: Path, path: Path) -> None:
    """Each voxel of the gray matter gets the parcel of its nearest vertex."""
    tissue = nibabel.MGHImage.from_filename(subject / "aseg.mgz")
    labels = np.zeros(tissue.shape, np.int16)
    for side, gray, first in (("lh", 3, 1000), ("rh", 42, 2000)):
        voxels = np.argwhere(tissue.get_fdata() == gray)
        vertices = nibabel.freesurfer.read_geometry(subject / f"{side}.white")[0]
        parcels = nibabel.freesurfer.read_annot(subject / f"{side}.aparc.annot")[0]
        nearest = parcels[KDTree(vertices).query(
            nibabel.affines.apply_affine(tissue.affine, voxels))[1]]
        labels[tuple(voxels.T)] = np.where(nearest > 0, first + nearest, 0)
    nibabel.save(nibabel.Nifti1Image(labels, tissue.affine), path)


def make_inputs(folder: Path) -> None:
    folder.mkdir()
    save_parcels(SAMPLES / "brain/fsaverage5", folder / "aparc.nii")
    (folder / "track.py").write_text(TRACKING)
    subprocess.run(["pvpython", "track.py", *(SAMPLES / path for path in DIFFUSION)], cwd=folder,
                   check=True)


def picture_of(name: str) -> Image.Image:
    script = PROJECT / "Examples" / f"{name}.py"
    outputs = re.findall(r"OUT\.[\w.]+", script.read_text().split("Usage:")[1].splitlines()[0])
    with tempfile.TemporaryDirectory() as folder:
        inputs = [path if path.startswith("made/") else str(SAMPLES / path)
                  for path in INPUTS.get(name, [])]
        if any(path.startswith("made/") for path in inputs):
            make_inputs(Path(folder, "made"))
        subprocess.run(["pvpython", script, *outputs, *inputs], cwd=folder, check=True)
        return Image.open(Path(folder, "OUT.png")).convert("RGB")


for name in sys.argv[1:] or EXAMPLES:
    whole = picture_of(name)
    background = whole.getpixel((0, 0))
    used = ImageChops.difference(whole, Image.new("RGB", whole.size, background)).getbbox()
    small = ImageOps.pad(whole.crop(used), SIZE, Image.Resampling.LANCZOS, background)
    small = ImageOps.expand(small, MARGIN, background)
    small.save(PROJECT / "docs/gallery" / f"{name}.jpg", quality=85, subsampling=0, optimize=True)
