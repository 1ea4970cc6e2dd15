"""What test_save_dialog.py does inside the GUI."""

import re
from pathlib import Path

from paraview import simple

from gui_user import answering, choose, visible, wait_until
from paraview_user import begin, named, naming_file, push_ok
from qt import QComboBox, QWidget


def extension_of(text):
    return re.search(r"\(\*\.(\S+)", text)[1]


def offered_for(source):
    """The extension that each type appends, and the one that is preselected."""
    found = []

    def look(dialog):
        types = named(dialog, "EntityType", QComboBox)
        found.extend([[extension_of(types.itemText(row)) for row in range(types.count())],
                      extension_of(types.currentText())])
        dialog.reject()

    source.UpdatePipeline()
    simple.SetActiveSource(source)
    answering(lambda: choose("File", "Save Data..."), look)
    return found


def save(stem, extension):
    """The user types no extension."""
    def answer(dialog):
        types = named(dialog, "EntityType", QComboBox)
        types.setCurrentIndex(
            [extension_of(types.itemText(row)) for row in range(types.count())].index(extension))
        naming_file(stem)(dialog)

    writer = simple.CreateWriter(f"{stem}.{extension}")
    has_settings = any(writer.GetProperty(name).SMProperty.GetPanelVisibility() != "never"
                       for name in writer.ListProperties() if name not in ("Input", "FileName"))
    answering(lambda: choose("File", "Save Data..."), answer, *[push_ok] * has_settings)
    wait_until(Path(f"{stem}.{extension}").exists)
    assert not visible(QWidget, "pqOutputWidget"), extension


def save_everything():
    begin()
    fibers = simple.FiberPhantom(NumberOfFibers=5)
    scan = simple.CTPhantom(Dimensions=[12] * 3)
    valued = simple.Calculator(Input=fibers, Function="2")
    octree = simple.BuildOctree(Input=scan)
    for source, natural in ((fibers, "tck"), (valued, "trx"), (scan, "nii"), (octree, "ome.zarr")):
        types, preselected = offered_for(source)
        assert types[0] == preselected == natural, types
        assert "gz" not in types and all(text.islower() for text in types), types
    assert offered_for(simple.Wavelet())[1] == "pvd"
    Path("plain_2x2x2_uint8.raw").write_bytes(bytes(8))
    assert offered_for(simple.ScanReader(FileName="plain_2x2x2_uint8.raw"))[1] == "nii"

    for stem, source in (("fibers", fibers), ("scan", scan), ("octree", octree)):
        for extension in offered_for(source)[0]:
            save(stem, extension)
    offered_for(valued)
    save("valued", "tsf")
    assert offered_for(valued)[1] == "tsf"
