"""Thresholds, clusters and the names of peaks, against SciPy and real atlases."""

import nibabel
import numpy as np
import pytest
from paraview import simple
from scipy import ndimage, stats

from paraview_helpers import arrays_of, output_of
from study_files import TURN, columns_of, scan_of

pytestmark = pytest.mark.usefixtures("messages")


def noise(shape=(40, 40, 40)):
    values = ndimage.gaussian_filter(np.random.default_rng(1).normal(size=shape), 1, mode="wrap")
    return np.float32(values / values.std())


@pytest.mark.parametrize("intent, parameters, scale, expected", [
    ("z score", (), 2, stats.norm.isf(0.001)), ("t test", (12,), 1, stats.t.isf(0.001, 12)),
    ("f test", (0, 0), 1, stats.chi2.isf(0.001, 1)), ("none", (), 40, 40 * stats.norm.isf(0.001))])
def test_the_threshold_is_that_of_the_statistic_or_the_noise(tmp_path, intent, parameters, scale,
                                                             expected):
    image = nibabel.Nifti1Image(scale * noise(), np.eye(4))
    image.header.set_intent(intent, parameters)
    nibabel.save(image, tmp_path / "map.nii")
    areas = simple.ActivationAreas(Input=simple.OpenDataFile(str(tmp_path / "map.nii")))
    assert areas.Threshold == pytest.approx(expected, rel=0.03 if intent == "none" else 1e-6)


@pytest.mark.parametrize("change", ["signal", "rim"])
def test_the_noise_is_found_beside_much_signal_or_a_faint_rim(tmp_path, change):
    values = noise((60, 60, 60))
    if change == "signal":
        values[:12] += 6
    else:
        values[:24] *= np.geomspace(1e-4, 0.1, 24, dtype="f4")[:, None, None]
    areas = simple.ActivationAreas(Input=scan_of(tmp_path / "map.nii", values, np.eye(4)))
    assert areas.Threshold == pytest.approx(stats.norm.isf(0.001), rel=0.05)


def test_a_table_that_failed_leaves_a_saved_one_alone(tmp_path, messages):
    (tmp_path / "areas.csv").write_text("kept")
    areas = simple.ActivationAreas(
        Input=scan_of(tmp_path / "p.nii", np.float32(stats.norm.sf(noise())), np.eye(4)))
    simple.SaveData(str(tmp_path / "areas.csv"), simple.OutputPort(areas, 1))
    assert "p values" in "".join(messages.take())
    assert (tmp_path / "areas.csv").read_text() == "kept"


@pytest.mark.parametrize("intent, spread", [
    ("p value", stats.uniform()), ("none", stats.uniform()), ("none", stats.beta(8, 8))])
def test_p_values_and_accuracies_are_refused(tmp_path, messages, intent, spread):
    values = spread.ppf(stats.norm.sf(noise()))
    image = nibabel.Nifti1Image(np.float32(values), np.eye(4))
    image.header.set_intent(intent)
    nibabel.save(image, tmp_path / "p.nii")
    areas = simple.ActivationAreas(Input=simple.OpenDataFile(str(tmp_path / "p.nii")))
    assert output_of(areas).GetNumberOfPoints() == 0
    messages.take_one("p values")
    if intent == "none":
        areas.Threshold = least = spread.ppf(0.999)
        assert columns_of(areas)["Voxels"].sum() == (image.get_fdata() >= least).sum() > 0


@pytest.mark.parametrize("smallest", [0, 20 * 12])
def test_clusters_are_those_of_scipy(tmp_path, smallest):
    areas = simple.ActivationAreas(Input=scan_of(tmp_path / "z.nii", noise(), TURN * [2, 2, 3, 1]),
                                   Threshold=1.5, SmallestCluster=smallest)
    arrays, table = arrays_of(output_of(areas).GetPointData()), columns_of(areas)
    values = arrays["Intensity"].reshape(40, 40, 40)
    above, below = (ndimage.label(sign * values >= 1.5, np.ones((3, 3, 3)))[0] for sign in (1, -1))
    peer = np.where(below > 0, below + above.max(), above).ravel()
    peer[np.bincount(peer)[peer] * 12 < smallest] = 0
    ours = np.r_[0, table["ClusterId"]][arrays["AreaId"]]
    assert len({*zip(ours, peer)}) == len({*ours}) == len({*peer}) < len(table["AreaId"])
    np.testing.assert_allclose(table["ClusterVolume"], 12 * np.bincount(ours)[table["ClusterId"]],
                               rtol=1e-6)


def test_real_peaks_are_named_by_what_they_lie_in(sample_data, tmp_path, messages):
    def read(name):
        return simple.OpenDataFile(str(sample_data / "brain" / name))

    def named(**inputs):
        table = columns_of(simple.BrainScene(Input=read("fsaverage5/lh.pial"), **inputs))
        return table["PeakPosition"], np.array(table["Parcel"]), np.array(table["Hemisphere"])

    areas = simple.ActivationAreas(Input=read("motor_left_vs_right.nii.gz"), Threshold=3.1)
    places, names, sides = named(Activation=areas)
    is_right, is_low = places[:, 0] > 6, (places[:, 2] < -19) & (places[:, 1] < -45)
    assert is_right.any() and {*names[is_right], *sides[is_right]} == {""}
    assert {"precentral", "postcentral"} & {*names[sides == "left"]}
    _, names, _ = named(Activation=areas, Segmentation=read("fsaverage5/aseg.mgz"))
    assert is_low.any() and all("Cerebellum" in name for name in names[is_low])
    areas.Atlas = read("atlas/aal.nii.gz")
    regions = np.array(columns_of(areas)["Region"])
    assert {"Precentral_R", "Postcentral_R"} & {*regions[is_right]}
    assert list(named(Activation=areas)[1][is_right]) == list(regions[is_right])
    areas.Atlas = scan_of(tmp_path / "atlas.nii", np.ones((90, 90, 90), "u1"), np.eye(4))
    output_of(areas)
    messages.take_one("Atlas", "another space")
