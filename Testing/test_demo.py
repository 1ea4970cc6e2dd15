"""`./run demo FILE` shows each scan, tractogram and surface of the sample data."""

import runpy
from pathlib import Path

import nibabel
import numpy as np
import pytest
from paraview import simple
from PIL import Image

DEMO = runpy.run_path(str(Path(__file__).parents[1] / "Tools/demo.py"))
KINDS = {
    "Fiblets": "*.tck *.trk *.trx *.tt.gz *.vtk",
    "Octree Volume": "*.nii.gz *.mgz *.mif *.mhd *.nhdr *.vgi *.tif *.raw *.slc",
    "Surface": "*.pial *.white *.inflated *.surf.gii pial_*.gii white_*.gii infl_*.gii"}


@pytest.mark.parametrize("kind, pattern", [
    (kind, pattern) for kind, patterns in KINDS.items() for pattern in patterns.split()])
def test_each_file_is_shown(kind, pattern, sample_data, messages, tmp_path):
    paths = [path for path in sorted(sample_data.rglob(pattern))
             if not path.name.startswith(("empty", "no_"))]
    assert paths
    view = simple.CreateRenderView(ViewSize=[120, 120], OrientationAxesVisibility=0)
    for path in paths:
        simple.HideAll(view)
        DEMO["show_file"](str(path), view, may_be_empty=False)
        assert [display.Representation for display in view.Representations
                if getattr(display, "Input", None) and display.Visibility] == [kind], path
        simple.SaveScreenshot(str(tmp_path / "a.png"), view)
        pixels = np.asarray(Image.open(tmp_path / "a.png"))
        assert (pixels != pixels[0, 0]).any(axis=2).sum() > 30, path
        assert [text for text in messages.take() if not text.startswith("Warning")] == [], path


@pytest.mark.parametrize("values, shown", [([3, 1, 1, 0, 0, 0], (4 / 11) ** 0.5), ([-5] * 6, -5)])
def test_six_volumes_show_as_anisotropy_only_if_they_are_tensors(values, shown, messages, tmp_path):
    nibabel.Nifti1Image(np.tile(np.float32(values), (4, 4, 4, 1)), np.eye(4)).to_filename(
        tmp_path / "a.nii")
    octree = DEMO["open_file"](str(tmp_path / "a.nii"))
    octree.UpdatePipeline()
    assert octree.PointData["Intensity"].GetRange() == pytest.approx((shown, shown))
