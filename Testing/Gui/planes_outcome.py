"""What a session with three planes has come to."""

from pathlib import Path

import numpy as np
from paraview import simple

import tomotract


def record(name):
    planes = tomotract.planes_of(simple.GetViews("PlaneView")[0])
    bundle = simple.FindSource("SelectFibersByData1")
    bundle.UpdatePipeline()
    window = planes.display(simple.FindSource("t1.nii")).LookupTable.RGBPoints[::4]
    shown = [sum(bool(getattr(display, "Input", None) and display.Visibility)
                 for display in view.Representations) for _, view in sorted(planes.views.items())]
    np.save(name, [*planes.position, planes.radiological, *window, *shown,
                   bundle.GetDataInformation().GetNumberOfCells()])
    Path(f"{name}.txt").write_text(planes.readout)
