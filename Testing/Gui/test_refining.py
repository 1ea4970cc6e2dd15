"""Runs refining_scenario.py in the real GUI."""

from launch import run_in_gui


def test_a_slow_picture_comes_in_steps(tmp_path):
    run_in_gui("refining_scenario", "refine", tmp_path)
