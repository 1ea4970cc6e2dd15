"""The filters that measure a cortex give the same result on any number of threads."""

import csv
import os
import subprocess

import numpy as np
from paraview import simple

from paraview_helpers import arrays_of, output_of

SCRIPT = """from paraview.simple import *
balls = AppendGeometry(Input=[Sphere(Center=[x, 0, 0], Radius=3, ThetaResolution=30)
                              for x in (-4, 4)])
lit = MapVolumeToCortex(Input=SurfaceAmbientOcclusion(Input=balls), Volume=Wavelet())
areas = ActivationAreas(Input=Wavelet(), Threshold=150, MergeHeight=1)
SaveData(folder + "/lit.pvtp", lit, DataMode="Binary")
SaveData(folder + "/areas.csv", OutputPort(areas, 1))
SaveData(folder + "/areas.pvtu", Threshold(Input=areas, Scalars=["POINTS", "AreaId"],
                                           LowerThreshold=0, UpperThreshold=1e9), DataMode="Binary")
"""


def test_one_thread_changes_nothing(messages, tmp_path):
    launcher = ["taskset", "-c", str(min(os.sched_getaffinity(0)))]
    here, there = tmp_path / "here", tmp_path / "there"
    for folder in (here, there):
        folder.mkdir()
    exec(SCRIPT, {"folder": str(here)})
    (tmp_path / "measure.py").write_text(f"folder = {str(there)!r}\n{SCRIPT}")
    result = subprocess.run(launcher + ["pvbatch", tmp_path / "measure.py"], check=True,
                            timeout=200, capture_output=True, text=True)
    assert "ERR" not in result.stderr and "WARN" not in result.stderr, result.stderr

    alone, spread = (list(csv.DictReader((folder / "areas.csv").read_text().splitlines()))
                     for folder in (here, there))
    assert spread == alone and len(alone) > 5
    for name, array in (("lit.pvtp", "AmbientOcclusion"), ("lit.pvtp", "RTData"),
                        ("areas.pvtu", "AreaId")):
        alone, spread = (
            arrays_of(output_of(simple.OpenDataFile(str(folder / name))).GetPointData())[array]
            for folder in (here, there))
        assert np.ptp(alone) > 0
        np.testing.assert_array_equal(spread, alone)
