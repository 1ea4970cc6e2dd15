"""ThresholdFibers, SelectFiberGroups and UniteFibers."""

import numpy as np
import pytest
from paraview import simple

from brute_force import ids_of
from paraview_helpers import arrays_of, output_of, polylines, random_walks, tractogram_of
from reference_readers import assert_same_fibers, read_tractogram

pytestmark = pytest.mark.usefixtures("messages")

SCORES = np.where(np.arange(40) % 7 == 0, np.nan, np.arange(40) % 10)
VECTORS = np.random.default_rng(1).normal(size=(40, 3))
WALKS = random_walks(40)


@pytest.fixture
def walks():
    return simple.CompressFibers(Input=polylines(
        WALKS, {"Score": SCORES, "Vector": VECTORS}, {"Place": np.concatenate(WALKS)}))


@pytest.fixture
def bundles(sample_data):
    path = sample_data / "tracts" / "small.trx"
    return simple.OpenDataFile(str(path)), read_tractogram(path)


def between(source, low, high, scalars="FiberId", **options):
    return simple.ThresholdFibers(Input=source, Scalars=scalars, LowerThreshold=low,
                                  UpperThreshold=high, **options)


def test_thresholds_are_included_and_nan_is_not(walks):
    kept = (SCORES >= 2) & (SCORES <= 5)
    assert ids_of(between(walks, 2, 5, ["CELLS", "Score"])) == np.flatnonzero(kept).tolist()
    assert ids_of(between(walks, 2, 5, "Score", Invert=1)) == np.flatnonzero(~kept).tolist()


@pytest.mark.parametrize("component", range(4))
def test_a_component_or_the_magnitude(walks, component):
    values = np.column_stack([VECTORS, np.linalg.norm(VECTORS, axis=1)])[:, component]
    assert ids_of(between(walks, 0.2, 1.3, "Vector", Component=component)) == np.flatnonzero(
        (values >= 0.2) & (values <= 1.3)).tolist()


def test_the_default_is_the_whole_range_of_lengths(walks):
    threshold = simple.ThresholdFibers(Input=walks)
    assert list(threshold.Scalars) == ["CELLS", "Length"]
    assert ids_of(threshold) == list(range(40))


@pytest.mark.parametrize("arguments, options, words", [
    ((0, 1, "Speed"), {}, ["Speed", "Score, Vector"]),
    ((0, 1, ["POINTS", "Place"]), {}, ["no cell array"]),
    ((0, 1, "Vector"), {"Component": 4}, ["no component 4"]),
    ((2, 1), {}, ["No value is between"]),
    ((np.nan, 1), {"Invert": 1}, ["No value is between"]),
])
def test_a_bad_threshold_gives_one_error(walks, messages, arguments, options, words):
    assert ids_of(between(walks, *arguments, **options)) == []
    messages.take_one("ERROR", *words)


def test_groups_are_listed_and_chosen_after_a_selection(bundles):
    reader, whole = bundles
    selection = simple.SelectFiberGroups(Input=between(reader, 100, 799))
    names = sorted(whole.groups)
    assert sorted(selection.Groups.Available) == sorted(selection.Groups) == names
    for chosen in (names[:2], names[-1:]):
        selection.Groups = chosen
        members = {int(fiber) for name in chosen for fiber in whole.groups[name]}
        assert ids_of(selection) == sorted(members & set(range(100, 800))) != []
    selection.Groups = []
    assert ids_of(selection) == []


def test_a_saved_subset_renumbers_its_groups(bundles, tmp_path):
    reader, whole = bundles
    united = simple.UniteFibers(Input=[between(reader, 500, 699), between(reader, 100, 299)])
    simple.SaveData(str(tmp_path / "part.trx"), united)
    result = read_tractogram(tmp_path / "part.trx")
    ids = np.r_[100:300, 500:700]
    np.testing.assert_array_equal(result.points, np.concatenate([whole.fibers()[i] for i in ids]))
    assert result.fiber_arrays.keys() == whole.fiber_arrays.keys()
    for name, members in whole.groups.items():
        assert set(ids[result.groups[name]]) == set(ids) & set(members)


def test_unknown_groups_give_one_error(bundles, walks, messages):
    reader, whole = bundles
    assert ids_of(simple.SelectFiberGroups(Input=reader, Groups=["Nowhere"])) == []
    messages.take_one("ERROR", "Nowhere", *whole.groups)
    assert ids_of(simple.SelectFiberGroups(Input=walks)) == []
    messages.take_one("ERROR", "no groups")


def test_a_union_has_each_fiber_once_with_its_arrays(walks):
    united = simple.UniteFibers(Input=[between(walks, 20, 29), between(walks, 50, 60),
                                       between(walks, 3, 5), between(walks, 25, 33)])
    ids = [3, 4, 5, *range(20, 34)]
    result = tractogram_of(united)
    assert_same_fibers(result, tractogram_of(polylines([WALKS[index] for index in ids])), 0.02)
    np.testing.assert_array_equal(result.fiber_arrays["FiberId"], ids)
    np.testing.assert_array_equal(result.fiber_arrays["Vector"], VECTORS[ids])
    np.testing.assert_array_equal(result.point_arrays["Place"],
                                  np.concatenate([WALKS[index] for index in ids]))
    assert arrays_of(output_of(united).GetFieldData())["TotalPoints"] == len(result.points)


def test_a_union_keeps_the_arrays_of_all_with_the_values_of_the_first(walks):
    def with_array(source, name, value):
        return simple.Calculator(Input=source, AttributeType="Cell Data", ResultArrayName=name,
                                 Function=str(value))

    first = with_array(with_array(between(walks, 2, 3), "Side", 1), "Lone", 5)
    second = with_array(between(walks, 1, 2), "Side", 2)
    arrays = arrays_of(output_of(simple.UniteFibers(Input=[first, second])).GetCellData())
    assert arrays["Side"].tolist() == [2, 1, 1]
    assert "Lone" not in arrays


def test_different_tractograms_are_not_united(walks, messages):
    assert ids_of(simple.UniteFibers(Input=[walks, simple.FiberPhantom(NumberOfFibers=3)])) == []
    messages.take_one("ERROR", "one reader", "input 2")
