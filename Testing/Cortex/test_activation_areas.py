"""ActivationAreas against a brute-force sweep, and against the definition of a peak's height."""

import csv
import itertools

import nibabel
import numpy as np
import pytest
from paraview import simple
from scipy import ndimage

from paraview_helpers import arrays_of, image_of, output_of, restore_state
from plain_meshes import OBLIQUE, oblique_positions

pytestmark = pytest.mark.usefixtures("messages")
ALL_AROUND = np.ones((3, 3, 3))


def result_of(areas):
    """The ids by z, y and x, and the table's columns."""
    image = output_of(areas)
    table = areas.GetClientSideObject().GetOutputDataObject(1)
    ids = arrays_of(image.GetPointData())["AreaId"].reshape(image.GetDimensions()[::-1])
    return ids, arrays_of(table.GetRowData())


def areas_of(values, **properties):
    return result_of(simple.ActivationAreas(Input=image_of(values), **properties))


def swept(values, threshold, merge_height):
    """Lowers a level voxel by voxel, and relabels every voxel of a hill that merges."""
    values = values.astype(float)
    voxels = sorted(map(tuple, np.argwhere((np.abs(values) >= threshold) & (values != 0))),
                    key=lambda voxel: -abs(values[voxel]))
    heights = [abs(values[voxel]) for voxel in voxels]
    seen, peak_of, members = {}, {}, {}
    for rank, (z, y, x) in enumerate(voxels):
        sign = values[z, y, x] > 0
        around = itertools.product([sign], (z - 1, z, z + 1), (y - 1, y, y + 1), (x - 1, x, x + 1))
        peaks = [peak_of[other] for other in sorted(seen[key] for key in around if key in seen)]
        low = {peak for peak in set(peaks) if peak != min(peaks) and (
            heights[peak] - heights[rank] < merge_height or heights[peak] == heights[rank])}
        peak = next((peak for peak in peaks if peak not in low), rank)
        moved = [rank] + [member for hill in low for member in members.pop(hill)]
        members.setdefault(peak, []).extend(moved)
        peak_of.update(dict.fromkeys(moved, peak))
        seen[sign, z, y, x] = rank
    ids = np.zeros(values.shape, int)
    for number, peak in enumerate(sorted(members), 1):
        ids[tuple(np.transpose([voxels[member] for member in members[peak]]))] = number
    return ids


def standing_peaks(values, threshold, merge_height):
    """Without a sweep: the tops of the regions that a descent of less than the height reaches."""
    peaks = []
    for sign in (1, -1):
        heights = np.nan_to_num(sign * values)
        tops = (heights >= threshold) & (heights == ndimage.maximum_filter(heights, 3))
        for voxel in map(tuple, np.argwhere(tops)):
            near = (heights[voxel] - heights < merge_height) | (heights == heights[voxel])
            regions, _ = ndimage.label(near & (heights >= threshold), ALL_AROUND)
            highest = np.argmax(np.where(regions == regions[voxel], heights, 0))
            if highest == np.ravel_multi_index(voxel, heights.shape):
                peaks.append(values[voxel])
    return sorted(peaks)


def random_map(seed):
    """Every other one is of whole numbers, and so full of plateaus and ties."""
    random = np.random.default_rng(seed)
    values = ndimage.gaussian_filter(random.normal(size=(9, 12, 14)), seed % 3 * 0.5)
    values *= 4 / values.std()
    values[random.random(values.shape) < 0.05] = np.nan
    return np.round(values) if seed % 2 else values


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("threshold, merge_height", [(1, 0), (2, 1), (0.5, 3), (3, 100)])
def test_random_maps(seed, threshold, merge_height):
    values = random_map(seed)
    ids, table = areas_of(values, Threshold=threshold, MergeHeight=merge_height)
    np.testing.assert_array_equal(ids, swept(values, threshold, merge_height))
    assert sorted(table["PeakValue"]) == standing_peaks(values, threshold, merge_height)
    assert np.all(np.diff(np.abs(table["PeakValue"])) <= 0)
    np.testing.assert_array_equal(table["Voxels"], np.bincount(ids.ravel())[1:])
    assert all(ndimage.label(ids == number, ALL_AROUND)[1] == 1 for number in table["AreaId"])


@pytest.mark.parametrize("row, threshold, merge_height, expected", [
    ([5, 2, 4, 1, 0.5], 1, 2, [1, 1, 2, 2, 0]),
    ([5, 2, 4, 1, 0.5], 1, 2.001, [1, 1, 1, 1, 0]),
    ([5, 0, 1, np.nan, 2], 0, 9, [1, 0, 3, 0, 2]),
    ([1, 3, -4, -1, -3], 1, 9, [2, 2, 1, 1, 1]),
    ([2, 2, 2, 3, 1, 3, 3], 1, 0, [1, 1, 1, 1, 1, 2, 2]),
    ([1, 1 - 1e-12, 1], 1, 0, [1, 0, 2]),
    ([np.inf, np.inf, 3, 50, 1.9, -np.inf], 2, -1, [1, 1, 1, 3, 0, 2]),
])
def test_the_rules_at_their_limits(row, threshold, merge_height, expected):
    ids, _ = areas_of(np.array([[row]], float), Threshold=threshold, MergeHeight=merge_height)
    assert ids.ravel().tolist() == expected


def test_there_may_be_more_areas_than_sixteen_bits_count():
    values = np.zeros((82, 82, 82), np.int32)
    values[::2, ::2, ::2] = np.arange(41**3, 0, -1).reshape(41, 41, 41)
    ids, table = areas_of(values, Threshold=1)
    assert ids.dtype == np.int32
    for numbers in (ids[::2, ::2, ::2].ravel(), table["AreaId"]):
        np.testing.assert_array_equal(numbers, np.arange(41**3) + 1)


def test_the_table_of_an_oblique_map_saves_as_csv(tmp_path):
    values = np.zeros((5, 6, 7), np.float32)
    values[1, 2, 3:5] = 2, 7
    values[3, 4, 0:5] = -8, -8, -8, -3, -1
    areas = simple.ActivationAreas(Input=image_of(values, **OBLIQUE), Threshold=0.5)
    simple.SaveData(str(tmp_path / "areas.csv"), simple.OutputPort(areas, 1), Precision=9)
    heading, *rows = csv.reader((tmp_path / "areas.csv").read_text().splitlines())
    assert heading == ["AreaId", "PeakValue", *(f"PeakPosition:{axis}" for axis in range(3)),
                       "Voxels", "Volume", "ClusterId", "ClusterVolume", "Region"]
    np.testing.assert_allclose(np.array(rows)[:, :-1].astype(float), [
        [1, -8, *oblique_positions([1, 4, 3]), 5, 45, 1, 45],
        [2, 7, *oblique_positions([4, 2, 1]), 2, 18, 2, 18]], atol=1e-6)


def test_the_defaults_are_shown_and_follow_the_chosen_array():
    values = np.array([[[np.nan, -50, 1.9, 2, np.inf]]])
    source = simple.Calculator(image_of(values), Function="coordsX * 25", ResultArrayName="Ramp")
    # Neither has noise, so each shows from its least magnitude on.
    for name, least, level in (("Intensity", 1.9, 2), ("Ramp", 25, 4)):
        areas = simple.ActivationAreas(Input=source, Scalars=["POINTS", name])
        assert (areas.Threshold, areas.MergeHeight) == (pytest.approx(least, rel=0.01), level)
        assert output_of(areas).GetPointData().GetScalars().GetName() == name
    assert output_of(source).GetPointData().GetScalars().GetName() == "Ramp"
    areas = simple.ActivationAreas(Input=source, MergeHeight=0)
    assert (areas.Threshold, areas.MergeHeight) == (pytest.approx(25, rel=0.01), 0)


@pytest.mark.parametrize("name", ["state.pvsm", "state.py"])
def test_a_state_file_keeps_the_levels(tmp_path, name):
    areas = simple.ActivationAreas(Input=simple.Wavelet(), MergeHeight=0, registrationName="areas")
    threshold, (before, _) = areas.Threshold, result_of(areas)
    restore_state(tmp_path / name, True)
    areas = simple.FindSource("areas")
    assert (areas.Threshold, areas.MergeHeight) == (pytest.approx(threshold), 0)
    np.testing.assert_array_equal(result_of(areas)[0], before)


def test_a_real_map_with_zeros_or_nan_around_it(sample_data, tmp_path):
    path = sample_data / "brain" / "motor_left_vs_right.nii.gz"
    file = nibabel.load(path)
    values = file.get_fdata(dtype=np.float32)
    level = float(np.nanmax(np.abs(values))) / 25
    areas = simple.ActivationAreas(Input=simple.ScanReader(FileName=str(path)))
    ids, table = result_of(areas)
    read = arrays_of(output_of(areas).GetPointData())["Intensity"].reshape(ids.shape)
    np.testing.assert_array_equal(ids, swept(read, areas.Threshold, level))
    assert 3 < areas.Threshold < 4
    peaks = nibabel.affines.apply_affine(np.linalg.inv(file.affine), table["PeakPosition"])
    np.testing.assert_allclose(values[tuple(np.round(peaks).astype(int).T)], table["PeakValue"],
                               rtol=1e-6)

    masked = np.where(values == 0, np.nan, values)
    nibabel.save(nibabel.Nifti1Image(masked, file.affine), tmp_path / "masked.nii")
    areas = simple.ActivationAreas(Input=simple.ScanReader(FileName=str(tmp_path / "masked.nii")))
    np.testing.assert_array_equal(result_of(areas)[0], ids)
    read = arrays_of(output_of(areas).GetPointData())["Intensity"]
    assert np.isnan(read).sum() == np.isnan(masked).sum() > 0


@pytest.mark.parametrize("value, properties", [(0, {}), (np.nan, {}), (1, {"Threshold": 2})])
def test_a_map_without_areas_gets_a_warning(messages, value, properties):
    ids, table = areas_of(np.full((2, 2, 2), value, float), **properties)
    assert not ids.any() and len(table) == 7 and len(table["AreaId"]) == 0
    messages.take_one("Warning", "no areas")


@pytest.mark.parametrize("image, properties, words", [
    ({"values": np.ones((2, 2, 2, 3))}, {}, "3 values in each voxel"),
    ({"on_cells": True}, {}, "Cell Data to Point Data"),
    ({"spacing": (1, 0, 1)}, {}, "no volume"),
    ({"name": "AreaId"}, {}, "Choose other Scalars"),
    ({}, {"Scalars": ["POINTS", "Missing"]}, "no point array Missing"),
    ({}, {"Threshold": np.nan}, "must be numbers"),
])
def test_bad_input_gets_a_message(messages, image, properties, words):
    source = image_of(**{"values": np.ones((2, 2, 2)), **image})
    source.UpdatePipeline()
    messages.take()
    assert output_of(simple.ActivationAreas(Input=source, **properties)).GetNumberOfPoints() == 0
    assert sum(words in message for message in messages.take()) == 1
