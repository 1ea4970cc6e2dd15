"""Connections, profiles, clusters and ends, against MRtrix and DIPY."""

import csv
import subprocess

import nibabel
import numpy as np
import pytest
from dipy.segment.clustering import QuickBundles
from dipy.tracking.streamline import (orient_by_streamline, set_number_of_points,
                                      values_from_volume)
from paraview import simple

from paraview_helpers import arrays_of, output_of, polylines, tractogram_of
from study_files import TURN, columns_of, fibers_in, places_of, save_fibers, scan_of

pytestmark = pytest.mark.usefixtures("messages")


def decoded(source):
    fibers = tractogram_of(source)
    return np.split(np.float32(fibers.points), np.cumsum(fibers.counts)[:-1])


def matrix_of(connectome):
    return np.array(list(columns_of(connectome).values())[2:])


def blocks_and_fibers(folder):
    random = np.random.default_rng(2)
    labels = np.kron(random.integers(-9, 10, (6, 6, 6)).clip(0), np.ones((5, 5, 5))).astype("i2")
    affine = TURN @ np.diag([-2, 2, 2.5, 1])
    ends = nibabel.affines.apply_affine(affine, random.uniform(0, 29, (2000, 2, 3)))
    save_fibers(folder / "exact.tck", [np.linspace(*pair, 5) for pair in ends])
    return (simple.TractogramReader(FileName=str(folder / "exact.tck")),
            scan_of(folder / "atlas.nii", labels, affine))


def by_mrtrix(folder, fibers, atlas, *options):
    save_fibers(folder / "fibers.tck", decoded(fibers))
    subprocess.run(["tck2connectome", "-quiet", "-force", "-symmetric", "fibers.tck", atlas,
                    "matrix.csv", "-out_assignments", "ends.txt", *options], cwd=folder, check=True)
    return np.loadtxt(folder / "matrix.csv", delimiter=","), np.loadtxt(folder / "ends.txt")


def test_a_real_tractogram_connects_as_in_mrtrix(sample_data, tmp_path):
    atlas = sample_data / "brain/atlas/aal.nii.gz"
    fibers = simple.OpenDataFile(str(sample_data / "tracts/stroke.trk"))
    connectome = simple.Connectome(Input=fibers, Parcellation=simple.OpenDataFile(str(atlas)))
    matrix, ends = by_mrtrix(tmp_path, fibers, atlas)
    ours = arrays_of(output_of(connectome).GetCellData())
    assert (np.c_[ours["StartLabel"], ours["EndLabel"]] != ends).mean() < 2e-4
    assert abs(matrix_of(connectome) - matrix).sum() < 1e-3 * matrix.sum()
    simple.SaveData(str(tmp_path / "ours.csv"), simple.OutputPort(connectome, 1))
    heading, *rows = csv.reader((tmp_path / "ours.csv").read_text().splitlines())
    assert heading[:3] == ["Label", "Name", "Precentral_L"] and heading[2:] == [r[1] for r in rows]


def test_weights_and_means_on_an_oblique_grid(tmp_path):
    fibers, atlas = blocks_and_fibers(tmp_path)
    weighted = simple.Calculator(Input=fibers, AttributeType="Cell Data", Function="Length / 50")
    cells = arrays_of(output_of(weighted).GetCellData())
    for name in ("Result", "Length"):
        np.savetxt(tmp_path / name, cells[name])
    weights = ["-tck_weights_in", "Result"]
    for settings, options in (
            ({}, []), ({"SearchRadius": 7}, ["-assignment_radial_search", "7"]),
            ({"Weights": "Result"}, weights),
            ({"Weights": "Result", "MeanOf": "Length"},
             [*weights, "-scale_file", "Length", "-stat_edge", "mean"])):
        ours = matrix_of(simple.Connectome(Input=weighted, Parcellation=atlas, **settings))
        np.testing.assert_allclose(np.nan_to_num(ours),
                                   by_mrtrix(tmp_path, fibers, "atlas.nii", *options)[0], rtol=1e-4)


def test_one_connection_is_shown_and_ends_in_searches_alike(tmp_path, messages):
    fibers, atlas = blocks_and_fibers(tmp_path)
    connectome = simple.Connectome(Input=fibers, Parcellation=atlas)
    matrix = matrix_of(connectome)
    cells = arrays_of(output_of(connectome).GetCellData())
    touching = ((cells["StartLabel"] == 3) | (cells["EndLabel"] == 3)).sum()
    for connectome.Connection, count in (([3, 5], matrix[2, 4]), ([0, 3], touching)):
        assert output_of(connectome).GetNumberOfCells() == count > 0
    np.testing.assert_array_equal(matrix_of(connectome), matrix)
    ending = simple.SelectFibersByData(Input=fibers, Region=atlas, Labels=[3], Rule="Ends In")
    assert output_of(ending).GetNumberOfCells() < touching
    ending.SearchRadius = 4
    assert output_of(ending).GetNumberOfCells() == touching
    far = scan_of(tmp_path / "far.nii", np.ones((9, 9, 9), "u1"), np.eye(4) + np.eye(4, k=3) * 400)
    assert output_of(simple.Connectome(Input=fibers, Parcellation=far)).GetNumberOfCells() == 0
    messages.take_one("outside Parcellation")


def test_a_profile_is_that_of_dipy_however_the_fibers_run(tmp_path):
    random = np.random.default_rng(1)
    turns = np.linspace(0, 1, 70) ** 1.5 * 2.6
    fibers = [np.c_[radius * np.cos(turns), radius * np.sin(turns), turns * 0 + height]
              [::random.choice([-1, 1])] for radius, height in random.normal([30, 0], 2, (80, 2))]
    affine = TURN @ nibabel.affines.from_matvec(np.eye(3) * 3, [-60] * 3)
    values = random.random((41, 41, 41), np.float32)
    source = save_fibers(tmp_path / "arc.tck", fibers)
    profile = simple.BundleProfile(Input=source, Image=scan_of(tmp_path / "fa.nii", values, affine))
    nodes = set_number_of_points(
        orient_by_streamline(decoded(source), np.float32(places_of(profile))), 100)
    samples = np.array(values_from_volume(values, nodes, affine))
    table = columns_of(profile)
    np.testing.assert_allclose(table["Mean"], samples.mean(axis=0), atol=1e-4)
    np.testing.assert_allclose(table["StandardDeviation"], samples.std(axis=0), atol=1e-4)
    np.testing.assert_allclose(places_of(profile), np.mean(nodes, axis=0), atol=1e-3)


@pytest.mark.parametrize("name, distance", [("wholebrain_ifod2.tck", 10), ("fornix300.trk", 4)])
def test_clusters_are_those_of_quickbundles(sample_data, name, distance):
    fibers = simple.OpenDataFile(str(sample_data / "tracts" / name))
    ours = simple.ClusterFibers(Input=fibers, Distance=distance)
    ids = arrays_of(output_of(ours).GetCellData())["ClusterId"].copy()
    peer = sorted(QuickBundles(distance).cluster(decoded(fibers)), key=lambda one: -len(one))
    assert [list(np.flatnonzero(ids == at)) for at in range(ids.max() + 1)] == [
        one.indices for one in peer]
    assert list(columns_of(ours)["Count"]) == list(map(len, peer))
    lines = ours.GetClientSideObject().GetOutputDataObject(2)
    np.testing.assert_allclose(np.asarray(lines.GetPoints().GetData())[:12], peer[0].centroid,
                               atol=1e-3)
    ours.SmallestCluster = 5
    assert output_of(ours).GetNumberOfCells() == sum(len(one) for one in peer if len(one) >= 5)
    ours.Clusters = [0, 2]
    assert output_of(ours).GetNumberOfCells() == len(peer[0]) + len(peer[2])


def test_every_end_near_the_cortex_counts_once_where_it_lies(messages):
    ball = simple.Sphere(Radius=40, ThetaResolution=200, PhiResolution=100)
    fibers = polylines([[[0, 0, 0], [38, 0, 0]]] * 30 + [[[0, 41, 0], [-39, 0, 0]]] * 10)
    mapped = simple.MapFibersToCortex(Input=ball, Fibers=fibers)
    density = arrays_of(output_of(mapped).GetPointData())["EndDensity"]
    total = output_of(simple.IntegrateVariables(Input=mapped)).GetPointData().GetArray("EndDensity")
    assert total.GetValue(0) == pytest.approx(50, rel=1e-3)
    assert places_of(mapped)[density.argmax()] == pytest.approx([40, 0, 0], abs=1)
    assert density.max() == pytest.approx(30 / (2 * np.pi * 4), rel=0.25)
    output_of(simple.MapFibersToCortex(Input=simple.Sphere(Center=[99] * 3), Fibers=fibers))
    messages.take_one("No fiber ends within 5")


def test_no_end_counts_on_the_medial_wall():
    cortex = simple.CortexPhantom(Subdivisions=4)
    parcels = arrays_of(output_of(cortex).GetPointData())["Parcel"]
    ends = places_of(cortex)[[*np.flatnonzero(parcels < 0)[:20], *np.flatnonzero(parcels == 3)[:6]]]
    mapped = simple.MapFibersToCortex(Input=cortex, Fibers=polylines(ends.reshape(-1, 2, 3)))
    white = simple.WarpByVector(Input=mapped, Vectors=["POINTS", "ToWhite"], ScaleFactor=1)
    total = output_of(simple.IntegrateVariables(Input=white)).GetPointData().GetArray("EndDensity")
    assert total.GetValue(0) == pytest.approx(6, rel=1e-3)


def test_a_profile_says_how_many_fibers_miss_the_image(tmp_path, messages):
    image = scan_of(tmp_path / "fa.nii", np.random.default_rng(1).random((20,) * 3), np.eye(4))
    fibers = polylines([[[1, y, 5], [18, y, 5]] for y in (3, 9, 15, 40)])
    assert set(columns_of(simple.BundleProfile(Input=fibers, Image=image))["Count"]) == {3}
    messages.take_one("25% of the fibers")


def test_a_csv_of_points_has_their_fibers_and_places(tmp_path):
    fibers, atlas = blocks_and_fibers(tmp_path)
    chosen = simple.Connectome(Input=fibers, Parcellation=atlas, Connection=[1, 2])
    simple.SaveData(str(tmp_path / "points.csv"), simple.SampleAlongFibers(
        Input=chosen, Image=atlas), Precision=8, FieldAssociation="Point Data")
    rows = list(csv.DictReader((tmp_path / "points.csv").read_text().splitlines()))
    whole = fibers_in(tmp_path / "exact.tck")
    assert len(rows) == 5 * output_of(chosen).GetNumberOfCells() > 0
    for at, row in enumerate(rows):
        assert [float(row[f"Points:{axis}"]) for axis in range(3)] == pytest.approx(
            whole[int(row["FiberId"])][at % 5], abs=0.03)


def test_a_scan_is_no_parcellation_and_labels_have_no_profile(sample_data, messages):
    fibers, scan, atlas = (simple.OpenDataFile(str(sample_data / name)) for name in (
        "tracts/mni/SLF1_R.tck", "brain/mni152_t1.nii.gz", "brain/atlas/aal.nii.gz"))
    output_of(simple.Connectome(Input=fibers, Parcellation=scan))
    messages.take_one("Parcellation", "no regions")
    output_of(simple.BundleProfile(Input=fibers, Image=atlas))
    messages.take_one("holds labels")
