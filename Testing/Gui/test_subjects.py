"""Works through each subject in the real GUI. Its state, its trace and a server give the same."""

import pytest

import outcome
import sample_files
from launch import replay, run_in_gui
from Ranks.ranks import served


@pytest.mark.parametrize("subject", ["fibers", "tensors", "octrees", "metrology", "inspection",
                                     "cortex"])
def test_a_session_its_state_and_its_trace(subject, tmp_path):
    sample_files.write_all(tmp_path)
    run_in_gui("subject_scenarios", subject, tmp_path)
    outcome.assert_same(tmp_path, "reloaded", "done")
    replay(tmp_path)
    outcome.assert_same(tmp_path, "replayed", "done")
    if subject in ("fibers", "octrees", "cortex"):
        run_in_gui("subject_scenarios", subject, tmp_path, OMPI_MCA_mpi_yield_when_idle="1",
                   wrap=lambda command: served(2, [*command, "--url=cs://localhost:11111"]))
        outcome.assert_same(tmp_path, "remote", "done")


def test_the_menu_saves_a_report(tmp_path):
    run_in_gui("subject_scenarios", "report", tmp_path)


def test_a_row_or_a_cell_chooses_fibers(tmp_path):
    run_in_gui("study_scenario", "choose_fibers", tmp_path)


def test_a_row_and_the_crosshair_follow_each_other(tmp_path):
    run_in_gui("materials_scenario", "rows_and_planes", tmp_path)
