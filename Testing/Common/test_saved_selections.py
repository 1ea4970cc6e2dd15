"""Either kind of state keeps the fibers that Extract Selected Fibers was given."""

import pytest
from paraview import simple

from paraview_helpers import arrays_of, forget_cleared_selection, output_of, restore_state


def by_ids(fibers):
    simple.SelectIDs(IDs=[-1, 3, -1, 17], FieldType="CELL", Source=fibers)
    return {}


def by_query(fibers):
    simple.QuerySelect(QueryString="(FiberId == 3) | (FiberId == 17)", FieldType="CELL",
                       Source=fibers)
    return {}


def by_a_source(fibers):
    return {"Selection": simple.IDSelectionSource(FieldType="CELL", IDs=[0, 3, 0, 17])}


@pytest.mark.parametrize("ending", ["py", "pvsm"])
@pytest.mark.parametrize("select", [by_ids, by_query, by_a_source])
def test_a_state_keeps_the_selection(select, ending, tmp_path, messages):
    simple.CreateRenderView()
    fibers = simple.FiberPhantom(NumberOfFibers=20)
    simple.ExtractSelectedFibers(Input=fibers, registrationName="picked", **select(fibers))
    simple.ClearSelection(fibers)
    forget_cleared_selection()
    for _ in range(2):
        restore_state(tmp_path / f"state.{ending}", saves_first=True)
        kept = arrays_of(output_of(simple.FindSource("picked")).GetCellData())["FiberId"]
        assert kept.tolist() == [3, 17]


def test_other_text_is_an_error(messages):
    picked = simple.ExtractSelectedFibers(Input=simple.FiberPhantom(NumberOfFibers=20))
    picked.SelectionText = "3, 17"
    messages.take_one("ERROR")
    assert output_of(picked).GetNumberOfCells() == 0
