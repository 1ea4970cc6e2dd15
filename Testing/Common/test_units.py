"""The unit and the space travel through the filters of surfaces and of the cortex, into tables."""

import csv

import numpy as np
import pytest
from paraview import simple

from paraview_helpers import arrays_of, image_of, output_of, stating

pytestmark = pytest.mark.usefixtures("messages")


def space_of(source):
    fields = output_of(source).GetFieldData()
    arrays = map(fields.GetAbstractArray, ("Unit", "Space"))
    return tuple(array.GetValue(0) if array else None for array in arrays)


def units_in_csv(source, port, tmp_path):
    simple.SaveData(str(tmp_path / "a.csv"), simple.OutputPort(source, port))
    with open(tmp_path / "a.csv") as file:
        return {row.get("Unit") for row in csv.DictReader(file)}


def ball(**fields):
    distance = np.linalg.norm(np.indices((28,) * 3) - 13.5, axis=0)
    return stating(image_of((100 / (1 + np.exp(2 * (distance - 9)))).astype("f4")), **fields)


@pytest.mark.parametrize("unit, space", [("micrometer", None), ("millimeter", "RAS"), (None, None)])
def test_from_a_scan_to_its_surfaces_and_their_tables(unit, space, tmp_path):
    scan = ball(**{name: text for name, text in (("Unit", unit), ("Space", space)) if text})
    surface = simple.DetermineSurface(Input=scan)
    refined = simple.RefineSubvoxel(Input=simple.CannyEdgePoints(Input=scan), Volume=scan)
    fit = simple.FitPrimitives(Input=surface)
    deviation = simple.SurfaceDeviation(Input=surface, Reference=surface, Align=True)
    for source in (surface, simple.DetermineSurface(Input=simple.BuildOctree(Input=scan)), refined,
                   simple.OtsuMask(Input=scan), simple.ReconstructSurface(Input=refined), fit,
                   deviation, simple.SurfaceAmbientOcclusion(Input=surface)):
        assert space_of(source) == (unit, space), source.GetXMLName()
    for source in (fit, deviation, simple.ActivationAreas(Input=scan)):
        assert units_in_csv(source, 1, tmp_path) == {unit}


def test_through_a_brain(tmp_path):
    cortex = simple.CortexPhantom(Subdivisions=2)
    areas = simple.ActivationAreas(Input=simple.OutputPort(cortex, 1))
    for source in (cortex, areas, simple.InflateCortex(Input=cortex),
                   simple.MapVolumeToCortex(Input=cortex, Volume=areas)):
        assert space_of(source) == ("millimeter", "RAS"), source.GetXMLName()
    scene = simple.BrainScene(Input=cortex, Activation=areas)
    assert units_in_csv(scene, 1, tmp_path) == {"millimeter"}


def test_a_reference_is_taken_into_the_unit_of_the_part():
    part = stating(simple.PolyPointSource(Points=[1200, 0, 0]), Unit="micrometer")
    model = stating(simple.Box(XLength=2, YLength=2, ZLength=2), Unit="millimeter")
    measured = output_of(simple.SurfaceDeviation(Input=part, Reference=model))
    assert arrays_of(measured.GetPointData())["Deviation"] == pytest.approx([200])


@pytest.mark.parametrize("name, second", [
    ("MapVolumeToCortex", "Volume"), ("RefineSubvoxel", "Volume"), ("BrainScene", "Anatomy")])
def test_inputs_in_two_units_are_refused(name, second, messages):
    inputs = {"Input": simple.CortexPhantom(Subdivisions=2), second: ball(Unit="micrometer")}
    assert output_of(getattr(simple, name)(**inputs)).GetNumberOfPoints() == 0
    messages.take_one("ERROR", "millimeter", "micrometer")
