"""A brain study gives on several ranks what it gives on one."""

from pathlib import Path

import nibabel
import numpy as np

from ranks import run_on


def save_study(folder):
    from paraview import simple as pv
    folder = Path(folder)
    grid = nibabel.affines.from_matvec(10 * np.eye(3), [-120] * 3)
    indices = np.moveaxis(np.indices((25,) * 3), 0, -1)
    field = nibabel.Nifti1Image(np.float32(3 * np.sin(indices[..., ::-1] / 4))[:, :, :, None], grid)
    field.header.set_intent("vector")
    nibabel.save(field, folder / "1Warp.nii")
    labels = np.int16(indices // 9 @ [9, 3, 1])
    nibabel.save(nibabel.Nifti1Image(labels, grid), folder / "atlas.nii")
    warp, cortex = str(folder / "1Warp.nii"), pv.CortexPhantom(Subdivisions=3)
    fibers = pv.ApplyTransform(Input=pv.FiberPhantom(NumberOfFibers=900), TransformFile=warp,
                               Invert=1)
    atlas = pv.OpenDataFile(str(folder / "atlas.nii"))
    moved = pv.ApplyTransform(Input=pv.OutputPort(cortex, 1), TransformFile=warp)
    pv.SaveData(str(folder / "moved.nii"), moved)
    pv.SaveData(str(folder / "ends.func.gii"), pv.MapFibersToCortex(Input=cortex, Fibers=fibers))
    for name, source in (("matrix", pv.Connectome(Input=fibers, Parcellation=atlas)),
                         ("clusters", pv.ClusterFibers(Input=fibers, Distance=20)),
                         ("profile", pv.BundleProfile(Input=fibers, Image=moved)),
                         ("areas", pv.ActivationAreas(Input=moved, Atlas=atlas, MergeHeight=1))):
        pv.SaveData(str(folder / f"{name}.csv"), pv.OutputPort(source, 1))


def test_the_tables_and_files_are_the_same(tmp_path):
    folders = [tmp_path / name for name in ("alone", "spread")]
    for count, folder in zip((1, 3), folders):
        folder.mkdir()
        run_on(count, save_study, folder)
    for name in ("matrix", "clusters", "profile", "areas"):
        alone, spread = (np.genfromtxt(folder / f"{name}.csv", delimiter=",") for folder in folders)
        assert len(alone) > 3
        np.testing.assert_allclose(spread, alone, rtol=1e-3, atol=1e-3, err_msg=name)
    np.testing.assert_array_equal(*(nibabel.load(one / "moved.nii").get_fdata() for one in folders))
    np.testing.assert_allclose(*(nibabel.load(one / "ends.func.gii").agg_data() for one in folders))
