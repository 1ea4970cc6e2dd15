"""Several ranks save the scans that one does, and a state writes no store on any of them."""

import shutil

import nibabel
import numpy as np
import pytest

from paraview_helpers import VERSION
from ranks import run_on
from saved_scans import AFFINES, assert_saved, read_saved

VALUES = np.random.default_rng(1).uniform(1, 99, (9, 12, 15, 3)).astype(np.float32)


def save_scans(folder):
    from paraview import simple as pv
    nibabel.Nifti1Image(VALUES, AFFINES["permuted"]).to_filename(folder / "in.nii")
    scan = pv.ScanReader(FileName=str(folder / "in.nii"))
    octree = pv.BuildOctree(Input=scan, Component=1, StorePath=str(folder / "kept.ome.zarr"))
    for name, source in {"scan.nii.gz": scan, "octree.mgz": octree,
                         "doubled.nrrd": pv.Calculator(Input=scan, Function="2*Intensity"),
                         "region.tif": pv.ExtractOctreeRegion(Input=octree)}.items():
        pv.SaveData(str(folder / name), source)
    pv.SaveData(str(folder / "scan.nii.gz"), pv.Calculator(Input=scan, Function="Absent"))
    pv.SaveData(str(folder / "missing/a.nii"), pv.Calculator(Input=scan, Function="Intensity"))

    pv.RenameSource("octree", octree)
    pv.SaveState(str(folder / "state.pvsm"))
    shutil.rmtree(folder / "kept.ome.zarr")
    pv.RenameSource("first octree", octree)
    # ParaView 6.1 hangs if only the first rank reads a state, also without the plugin.
    where = {"location": pv.servermanager.vtkPVSession.DATA_SERVER} if VERSION >= (6, 0) else {}
    pv.LoadState(str(folder / "state.pvsm"), **where)
    pv.SaveData(str(folder / "restored.nii"), pv.FindSource("octree"))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("spread")
    run_on(3, save_scans, folder,
           expected=["FunctionParser", "calculator's function", "has failed", "No such file"])
    return folder


@pytest.mark.parametrize("name, values", [
    ("scan.nii.gz", VALUES), ("doubled.nrrd", 2 * VALUES), ("octree.mgz", VALUES[..., 1]),
    ("region.tif", VALUES[..., 1]), ("restored.nii", VALUES[..., 1])], ids=range(5))
def test_values_place_and_unit(folder, name, values):
    saved = read_saved(folder / name)
    assert_saved(saved, values, AFFINES["permuted"])
    assert saved.unit == "mm"


def test_the_state_has_written_no_store(folder):
    assert not list(folder.glob("*zarr")) and not list(folder.glob(".*"))
