"""What `./run demo` runs: shows a file or the phantom, in the GUI or as a picture."""

import os
import sys

from paraview import simple


def main() -> None:
    path = os.environ.get("TOMOTRACT_DEMO_FILE")
    picture = os.environ.get("TOMOTRACT_DEMO_PICTURE")
    if not path:
        source = simple.FiberPhantom()
    elif os.path.isdir(path):
        source = simple.TractogramReader(FileName=path)
    else:
        try:
            source = simple.OpenDataFile(path)
        except RuntimeError:
            # Our reader says which names it knows.
            source = simple.TractogramReader(FileName=path)
    source.UpdatePipeline()
    if picture and source.GetDataInformation().GetNumberOfCells() == 0:
        sys.exit(f"{path}: there is nothing to show")

    view = simple.GetActiveViewOrCreate("RenderView")
    if picture:
        view.ViewSize = [1920, 1080]
    view.UseColorPaletteForBackground = 0
    view.Background = [0.04, 0.04, 0.06]
    simple.Show(source, view)
    # From the left, with the top of the head up.
    view.CameraPosition = [-1, 0.25, 0.2]
    view.CameraFocalPoint = [0, 0, 0]
    view.CameraViewUp = [0, 0, 1]
    view.ResetCamera(False)
    view.GetActiveCamera().Dolly(1.5)
    view.CenterOfRotation = view.CameraFocalPoint
    view.StillRender()
    if picture:
        simple.SaveScreenshot(picture, view)
        print(picture)


main()
