"""`./run demo FILE` shows each scan, tractogram and surface of the sample data."""

import runpy
from pathlib import Path

import nibabel
import numpy as np
import pytest
from paraview import simple
from PIL import Image

import tomotract
from paraview_helpers import clear_session

DEMO = runpy.run_path(str(Path(__file__).parents[1] / "Tools/demo.py"))
KINDS = {
    "Fiblets": "*.tck *.trk *.trx *.tt.gz *.vtk",
    "Plane Layer": "*.nii.gz *.mgz *.mif *.mhd *.nhdr *.vgi *.tif *.raw *.slc",
    "Surface": "*.pial *.white *.inflated *.surf.gii pial_*.gii white_*.gii infl_*.gii"}


@pytest.mark.parametrize("kind, pattern", [
    (kind, pattern) for kind, patterns in KINDS.items() for pattern in patterns.split()])
def test_each_file_is_shown(kind, pattern, sample_data, messages, tmp_path):
    paths = [path for path in sorted(sample_data.rglob(pattern))
             if not path.name.startswith(("empty", "no_"))]
    assert paths
    for path in paths:
        clear_session()
        view = simple.CreateRenderView(OrientationAxesVisibility=0)
        simple.AssignViewToLayout(view, simple.CreateLayout())
        views = simple.GetViewsInLayout(DEMO["show_files"]([str(path)], view, may_be_empty=False))
        view = next((view for view in views if getattr(view, "Plane", "") == "Axial"), view)
        if kind == "Plane Layer":
            view.ShowCrosshair = view.ShowMarks = view.ShowReadout = 0
        assert [display.Representation for display in view.Representations
                if getattr(display, "Input", None) and display.Visibility] == [kind], path
        simple.SaveScreenshot(str(tmp_path / "a.png"), view, ImageResolution=[240, 240])
        pixels = np.asarray(Image.open(tmp_path / "a.png"))
        assert (pixels != pixels[0, 0]).any(axis=2).sum() > 30, path
        assert [text for text in messages.take() if not text.startswith("Warning")] == [], path


@pytest.mark.parametrize("values, shown", [([3, 1, 1, 0, 0, 0], "FA 0.603"), ([-5] * 6, "-5")])
def test_six_volumes_show_as_anisotropy_only_if_they_are_tensors(values, shown, messages, tmp_path):
    nibabel.Nifti1Image(np.tile(np.float32(values), (4, 4, 4, 1)), np.eye(4)).to_filename(
        tmp_path / "a.nii")
    DEMO["show_files"]([str(tmp_path / "a.nii")], simple.CreateRenderView(), may_be_empty=False)
    assert tomotract.planes_of().readout.endswith(f"a.nii: {shown}")


def test_several_files_show_together_each_in_its_role(sample_data, messages):
    names = ("tracts/stroke.trk", "brain/motor_left_vs_right.nii.gz", "brain/atlas/aal.nii.gz",
             "brain/mni152_t1.nii.gz")
    DEMO["show_files"]([str(sample_data / name) for name in names], simple.CreateRenderView(),
                       may_be_empty=False)
    planes = tomotract.planes_of()
    layers = [planes.display(simple.FindSource(Path(name).name)) for name in names]
    assert layers[0].Representation == "Fiblets"
    assert [(layer.Order, layer.GetProperty("RoleInUse")[0]) for layer in layers[1:]] == [
        (3, "Map"), (2, "Labels"), (1, "Scan")]
