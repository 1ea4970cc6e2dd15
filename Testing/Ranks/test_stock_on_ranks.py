"""Stock filters, writers and displays get their stand-ins on a server of several ranks too."""

import nibabel
import numpy as np
import pytest
from paraview import servermanager, simple

from paraview_helpers import arrays_of
from ranks import run_on, screenshot


def total(source, name):
    sums = simple.PassArrays(Input=simple.IntegrateVariables(Input=source), CellDataArrays=[name],
                             PointDataArrays=[], FieldDataArrays=[])
    return arrays_of(servermanager.Fetch(sums).GetCellData())[name]


def work(folder):
    affine = np.eye(4)
    affine[:3, :3] = nibabel.eulerangles.euler2mat(0.5, 0.3, -0.2)
    nibabel.save(nibabel.Nifti1Image(np.ones((20, 18, 16), "f4"), affine), folder / "a.nii")
    scan = simple.ScanReader(FileName=str(folder / "a.nii"))
    scan.UpdatePipeline()
    fibers = simple.FiberPhantom(NumberOfFibers=10)
    volumes = [total(source, "Volume")[0] for source in (
        scan, simple.Threshold(Input=scan), simple.Gradient(Input=scan),
        simple.BuildOctree(Input=scan), simple.IsoVolume(Input=scan, ThresholdRange=[0, 2]))]
    lengths = [total(source, "Length")[0] for source in (
        simple.Tetrahedralize(Input=fibers), simple.DecodeFibers(Input=fibers))]
    simple.Median(Input=scan).UpdatePipeline()
    simple.SaveData(str(folder / "a.pvti"), scan)

    view = simple.CreateRenderView(ViewSize=[90, 90], OrientationAxesVisibility=0)
    simple.Show(scan, view, Representation="Outline")
    simple.Render(view)
    outline = screenshot(view, folder)
    simple.Hide(scan, view)
    simple.Show(simple.PassArrays(Input=fibers), view)
    simple.ExportView(str(folder / "a.gltf"), view=view)
    return volumes, lengths, outline


def test_stand_ins_on_a_server(tmp_path):
    said = ("oblique image", "each rank's piece", "ERROR: In", "lacks the Fiblets")
    volumes, lengths, outline = run_on(2, work, tmp_path / "server", server=True, expected=said)
    assert volumes == pytest.approx([19 * 17 * 15] * 5, rel=1e-4)
    assert lengths[0] == pytest.approx(lengths[1], rel=1e-5)
    assert not (tmp_path / "server/a.pvti").exists()
    alone = run_on(1, work, tmp_path / "alone", expected=("oblique image",))[2]
    assert (abs(outline - alone).max(axis=2) > 99).sum() < 40
