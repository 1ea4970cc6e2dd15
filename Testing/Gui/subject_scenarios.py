"""What test_subjects.py does inside the GUI, on the files of sample_files.py."""

from pathlib import Path

import numpy as np
from paraview import servermanager, simple

import sample_files as files
from gui_user import answering, choose, click, pick_from, wait_until, xdotool
from paraview_helpers import forget_cleared_selection
from paraview_user import (activate, add_filter, add_stock_filter, apply, begin, canvas,
                           close_sheet, color_menu, drag_plane, drag_sphere,
                           naming_file, open_file, pick_with_p, point_of, push_tool, select_cells,
                           set_value, settings_shown, traced)


def column(source, port, name):
    table = servermanager.Fetch(source, idx=port)
    values = table.GetColumnByName(name)
    return [values.GetValue(row) for row in range(table.GetNumberOfRows())]


def fiber_ids(source):
    """Of a few fibers."""
    information = source.GetDataInformation()
    first, last = source.CellData["FiberId"].GetRange()
    return information.GetNumberOfCells(), int(first), int(last)


@traced
def fibers():
    open_file("rows.tck")
    apply()
    wait_until(lambda: color_menu().currentText() == "Direction Colors")
    set_value("LineWidth", 5)

    # The camera looks down z, so the top sheet hides the others, but for the perspective.
    select_cells((-2, 3.5, 10), (2, 6.5, 10))
    picked = add_filter("Fibers", "Extract Selected Fibers")
    apply()
    assert fiber_ids(picked)[2] == 23 and abs(np.array(
        picked.GetDataInformation().GetBounds()[2:4]) - 5).max() < 0.03

    activate("rows.tck")
    subset = add_filter("Fibers", "Select Fibers")
    drag_sphere(subset.Region, (5, -12.5, 0))
    apply()
    assert np.allclose(subset.Region.Center, (5, -12.5, 0), atol=0.5)
    assert np.isclose(subset.Region.Radius, 4, atol=0.01)
    # Those at y = -15 and -10 in the middle sheet.
    assert fiber_ids(subset) == (2, 10, 11)
    set_value("Rule", "Not Through")
    apply()
    assert fiber_ids(subset) == (25, 0, 26)

    set_value("LineWidth", 5)
    pick_from(color_menu(), "FiberId")
    wait_until(lambda: "FiberColoring" not in settings_shown())


@traced
def tensors():
    open_file("dwi.nii")
    apply()
    add_filter("Tensors", "Fit Tensors")
    apply()
    tracks = add_filter("Tensors", "Track Fibers")
    set_value("SeedStride", 3)
    apply()
    wait_until(lambda: color_menu().currentText() == "Direction Colors")
    bounds = np.array(tracks.GetDataInformation().GetBounds())
    assert bounds[1] - bounds[0] > 28 and abs(bounds[2:]).max() < 7
    # The fractional anisotropy of the eigenvalues 17, 4 and 2.
    assert np.isclose(tracks.PointData["FA"].GetRange()[1], np.sqrt(199 / 309), atol=1e-3)
    for name in ("dwi.nii", "FitTensors1"):
        simple.Hide(simple.FindSource(name))

    set_value("Representation", "Streamtubes")
    set_value("TubeRadius", 1)
    assert "TensorScale" not in settings_shown()
    set_value("Representation", "Hyperstreamlines")
    set_value("TensorScale", 4000)
    assert "TubeRadius" not in settings_shown()
    # Beside the center line, where only a tube can be met.
    beside = bounds[3] + 1
    select_cells((-1, beside - 0.2, bounds[5]), (1, beside + 0.2, bounds[5]))
    assert tracks.SMProxy.GetSelectionOutput(0).GetDataInformation().GetNumberOfCells() > 0
    select_cells((-1, 14, 0), (1, 16, 0))
    assert not tracks.SMProxy.GetSelectionInput(0)
    forget_cleared_selection()

    set_value("FiberCut", "Sphere")
    cut = simple.GetDisplayProperties(tracks).FiberCut
    goal = drag_sphere(cut, (9, 0, 0))
    wait_until(lambda: np.allclose(cut.Center, goal, atol=0.5))


@traced
def octrees():
    open_file("part.nii")
    apply()
    octree = add_filter("Octrees", "Build Octree")
    assert settings_shown().keys() == {"Scalars", "StorePath"}
    apply()
    display = simple.GetDisplayProperties(octree)
    assert display.Representation == "Octree Volume" and "IsoValue" not in settings_shown()
    set_value("RayMode", "Isosurface")
    set_value("IsoValue", 5500)

    cut = add_filter("Octrees", "Slice Octree")
    drag_plane(cut.SliceType, -12)
    apply()
    # ParaView takes only the part of the motion that lies along both the screen and the normal.
    assert -12 < cut.SliceType.Origin[0] < -3, cut.SliceType.Origin
    on_slice = (cut.SliceType.Origin[0], -9, 6)
    # The key does nothing in a picture that a server draws, with a stock slice too.
    if not servermanager.ActiveConnection.IsRemote():
        pick_with_p(on_slice)
        apply()
        assert np.allclose(cut.SliceType.Origin, on_slice, atol=0.5), cut.SliceType.Origin
    assert np.allclose(cut.GetDataInformation().GetBounds()[:2], on_slice[0], atol=0.5)
    simple.Show(octree)


@traced
def metrology():
    open_file("part.nii")
    apply()
    add_filter("Metrology", "Determine Surface")
    assert "Threshold" not in settings_shown()
    set_value("UseThreshold", True)
    set_value("Threshold", 5000)
    apply()
    simple.Hide(simple.FindSource("part.nii"))
    fit = add_filter("Metrology", "Fit Primitives")
    apply()
    kinds = column(fit, 1, "Kind")
    assert sorted(kinds) == ["Cylinder"] + ["Plane"] * 6
    assert np.isclose(column(fit, 1, "Diameter")[kinds.index("Cylinder")], 2 * files.BORE_RADIUS,
                      atol=0.05)

    close_sheet()
    assert not any(shown.Visibility for shown in simple.GetActiveView().Representations
                   if shown.GetXMLName() == "ScalarBarWidgetRepresentation")
    activate("Surface")
    top = files.CUBE_SIDE / 2
    select_cells((7, 7, top), (9, 9, top))
    face = add_stock_filter("Extract Selection")
    apply()
    assert np.allclose(face.GetDataInformation().GetBounds()[4:], top, atol=0.05)
    (primitive,) = set(face.CellData["PrimitiveId"].GetRange())
    assert kinds[column(fit, 1, "PrimitiveId").index(primitive)] == "Plane"

    activate("Surface")
    half = add_stock_filter("Clip")
    drag_plane(half.ClipType, 12)
    apply()
    assert 3 < half.ClipType.Origin[0] < 12, half.ClipType.Origin
    assert np.isclose(half.GetDataInformation().GetBounds()[1], half.ClipType.Origin[0], atol=0.01)


@traced
def inspection():
    open_file("part.nii")
    apply()
    add_filter("Metrology", "Determine Surface")
    apply()
    simple.Hide(simple.FindSource("part.nii"))
    choose("Tomotract", "Inspection", "Fit Shapes by Clicking")
    click(canvas(), point_of((8, 8, files.CUBE_SIDE / 2)))
    fit = wait_until(lambda: simple.FindSource("FitShape1"))
    xdotool("key", "Escape")
    assert column(fit, 1, "Kind") == ["Plane"]
    assert np.isclose(fit.Point[2], files.CUBE_SIDE / 2, atol=0.3)

    activate("DetermineSurface1")
    answering(lambda: choose("Tomotract", "Inspection", "Start a Plan..."),
              naming_file("it's.plan"))
    wait_until(Path("it's.plan").exists)
    assert "diameter cylinder" in Path("it's.plan").read_text()


def report():
    begin()
    examples = Path(__file__).parents[2] / "Examples"
    simple.CTPhantom(Dimensions=[64] * 3)
    surface = simple.DetermineSurface()
    model = open_file(examples / "phantom.step")
    apply()
    inspected = simple.InspectPart(Input=surface, Nominal=model,
                                   PlanFile=str(examples / "phantom.plan"))
    simple.Show(inspected)
    simple.Render()
    answering(lambda: choose("Tomotract", "Inspection", "Save Report..."), naming_file("a.html"))
    wait_until(Path("a.html").exists)
    assert "Bore position" in Path("a.html").read_text() and len(simple.GetViews()) == 1


@traced
def cortex():
    open_file("map.nii")
    apply()
    areas = add_filter("Cortex", "Activation Areas")
    set_value("Threshold", 1)
    apply()
    assert np.allclose(column(areas, 1, "PeakValue"), (9, 8), atol=0.01)
    close_sheet()
    simple.Hide(areas)

    open_file("lh.pial")
    apply()
    scene = add_filter("Cortex", "Brain Scene")
    apply()
    wait_until(lambda: simple.GetActiveView().GetXMLName() == "RenderView")
    set_value("Activation", "ActivationAreas1:Map")
    apply()
    wait_until(lambda: len(column(scene, 1, "Depth")) == 2)
    assert np.allclose(column(scene, 1, "Depth"),
                       files.BALL_RADIUS - np.linalg.norm(files.PEAKS, axis=1), atol=0.3)

    close_sheet()
    activate("Scene")
    wait_until(lambda: color_menu().currentText() == "Parcel Tints")
    display = simple.GetDisplayProperties(scene)
    push_tool("SelectArea")
    click(canvas(), point_of(files.PEAKS[1]))
    assert display.SelectedArea == 2
    push_tool("SelectArea")

    assert "GhostOpacity" not in settings_shown()
    set_value("CutSphere", "Sphere")
    wait_until(lambda: "GhostOpacity" in settings_shown())
    goal = drag_sphere(display.CutSphere, (40, 0, 0))
    wait_until(lambda: np.allclose(display.CutSphere.Center, goal, atol=1.5))
