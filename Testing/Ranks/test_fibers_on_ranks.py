"""Tractograms are read, selected, measured and saved alike on any number of ranks."""

import json
import zipfile

import nibabel
import numpy as np
import pytest
from paraview import servermanager, simple

from paraview_helpers import arrays_of, random_walks, set_properties
from ranks import run_on
from reference_readers import Tractogram, assert_same_data, assert_same_fibers, read_tractogram

FIBERS = [fiber.astype(np.float32) for fiber in random_walks(3000)]
COUNTS = np.array([len(fiber) for fiber in FIBERS])
POINTS = np.concatenate(FIBERS)
WEIGHTS = np.arange(len(FIBERS), dtype=np.float32) / 2
HEIGHTS = POINTS[:, 2].copy()
GROUPS = {"few": np.array([5, 1500, 2999], np.uint32), "late": np.arange(2500, 2600, dtype="u4")}
MARK = 12
EXPECTED = ("decoded points", "; dropped", "has no end mark", "is damaged: fiber 2900", "missing")


def write_inputs(folder):
    def save(name, fibers):
        tractogram = nibabel.streamlines.Tractogram(fibers, affine_to_rasmm=np.eye(4))
        nibabel.streamlines.save(tractogram, str(folder / name))
        return (folder / name).read_bytes()

    whole = save("in.tck", FIBERS)
    save("one.tck", FIBERS[:1])
    (folder / "cut.tck").write_bytes(whole[:-MARK - 2 * MARK])
    # What follows the end mark is not data, though it looks so.
    (folder / "trailed.tck").write_bytes(whole + whole[-MARK * len(POINTS):])
    bad = len(whole) - MARK * (COUNTS[2900:].sum() + len(COUNTS[2900:]) + 1)
    (folder / "bad.tck").write_bytes(whole[:bad] + np.float32("nan").tobytes() + whole[bad + 4:])
    np.savetxt(folder / "weights.txt", WEIGHTS)
    with zipfile.ZipFile(folder / "in.trx", "w") as archive:
        archive.writestr("header.json", json.dumps({
            "VOXEL_TO_RASMM": np.eye(4).tolist(), "DIMENSIONS": [9, 9, 9],
            "NB_VERTICES": len(POINTS), "NB_STREAMLINES": len(FIBERS)}))
        archive.writestr("positions.3.float32", POINTS.tobytes())
        archive.writestr("offsets.uint64", np.cumsum([0, *COUNTS], dtype="u8").tobytes())
        archive.writestr("dps/weight.float32", WEIGHTS.tobytes())
        archive.writestr("dpv/height.float32", HEIGHTS.tobytes())
        for name, members in GROUPS.items():
            archive.writestr(f"groups/{name}.uint32", members.tobytes())


def table_of(fibers):
    lines = servermanager.Fetch(simple.DecodeFibers(Input=fibers))
    return {name: values.copy() for name, values in arrays_of(lines.GetCellData()).items()}


def count_of(source):
    source.UpdatePipeline()
    return source.GetDataInformation().GetNumberOfCells()


def bytes_read():
    with open("/proc/self/io") as counters:
        return int(counters.readline().split()[1])


def between(fibers, first, last):
    return simple.ThresholdFibers(Input=fibers, Scalars=["CELLS", "FiberId"],
                                  LowerThreshold=first, UpperThreshold=last)


def read_and_save(folder):
    def reader(name, **properties):
        return simple.TractogramReader(FileName=str(folder / name), **properties)

    def save(name, source):
        simple.SaveData(str(folder / name), source)

    write_inputs(folder)
    results = {"counts": {name: count_of(reader(name + ".tck"))
                          for name in ("one", "cut", "trailed", "bad")}}
    trx = reader("in.trx")
    for name in ("all.tck", "all.trk", "all.trx", "all.fbl"):
        save(name, trx)
    save("back.trx", reader("all.fbl"))
    save("late.trx", between(trx, 2550, 3000))
    save("joined.trx", simple.AppendDatasets(Input=[between(trx, 0, 9), reader("late.trx")]))
    save("none.tck", between(trx, -2, -1))
    save("stock.trx", simple.Threshold(Input=trx, Scalars=["CELLS", "FiberId"],
                                       LowerThreshold=2550, UpperThreshold=3000))
    save("missing/nowhere.tck", trx)
    for name in ("in.tck", "all.fbl"):
        fresh, before = reader(name), bytes_read()
        fresh.UpdatePipeline()
        results["share of " + name] = (bytes_read() - before) / (folder / name).stat().st_size

    tck = reader("in.tck", ScalarFiles=[str(folder / "weights.txt")])
    sphere = simple.SelectFibers(Input=tck, Region="Sphere")
    set_properties(sphere.Region, Center=[0, 0, 0], Radius=6)
    save("sphere.tck", sphere)
    plain = simple.PassArrays(Input=simple.DecodeFibers(Input=tck), CellDataArrays=["weights"])
    save("plain.fbl", plain)
    simple.CreateRenderView()
    simple.QuerySelect("Length > 60", "CELL", tck)
    results["tables"] = {name: table_of(fibers) for name, fibers in {
        "measured": simple.MeasureFibers(Input=tck),
        "sphere": sphere,
        "united": simple.UniteFibers(Input=[sphere, between(tck, 10, 20)]),
        "query": simple.ExtractSelectedFibers(Input=tck),
        "groups": simple.SelectFiberGroups(Input=trx, Groups=["few"]),
        "compressed": simple.CompressFibers(Input=plain),
        "phantom": simple.FiberPhantom(NumberOfFibers=2),
        "reopened": reader("plain.fbl"),
    }.items()}
    (folder / "in.tck").unlink()
    save("lost.tck", tck)
    return results


def run(factory, count):
    folder = factory.mktemp("ranks")
    return {"folder": folder, "count": count,
            **run_on(count, read_and_save, folder, expected=EXPECTED)}


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    return run(tmp_path_factory, 1)


@pytest.fixture(scope="module", params=[2, 3])
def spread(request, tmp_path_factory):
    return run(tmp_path_factory, request.param)


def saved(results, name):
    return read_tractogram(results["folder"] / name)


def test_tables_and_selections_agree(alone, spread):
    assert all(len(table["FiberId"]) > 1 for table in alone["tables"].values())
    np.testing.assert_equal(spread["tables"], alone["tables"])
    np.testing.assert_equal(spread["tables"]["measured"]["weights"], WEIGHTS)
    np.testing.assert_equal(spread["tables"]["compressed"]["FiberId"], np.arange(len(FIBERS)))


def test_saved_files_hold_the_original(spread):
    original = saved(spread, "in.trx")
    for name, tolerance in (("all.tck", 0), ("all.trx", 0), ("all.trk", 1e-5), ("back.trx", 0.02),
                            ("lost.tck", 0.02)):
        assert_same_fibers(saved(spread, name), original, tolerance)
    for name in ("all.trx", "back.trx"):
        assert_same_data(saved(spread, name), original)


@pytest.mark.parametrize("name", ["late.trx", "stock.trx"])
def test_a_subset_that_only_the_last_rank_has_keeps_arrays_and_groups(spread, name):
    subset = saved(spread, name)
    assert_same_fibers(subset, Tractogram(COUNTS[2550:], np.concatenate(FIBERS[2550:])), 0.02)
    np.testing.assert_equal(subset.fiber_arrays["weight"].ravel(), WEIGHTS[2550:])
    np.testing.assert_equal(subset.groups, {"few": [449], "late": np.arange(50)})


def test_joined_tractograms_keep_their_groups(spread):
    joined = saved(spread, "joined.trx")
    weights = joined.fiber_arrays["weight"].ravel()
    np.testing.assert_equal({name: np.sort(weights[ids]) for name, ids in joined.groups.items()},
                            {"few": WEIGHTS[[5, 2999]], "late": WEIGHTS[2550:2600]})


@pytest.mark.parametrize("name", ["all.tck", "all.trk", "sphere.tck", "none.tck", "lost.tck"])
def test_plain_files_have_the_same_bytes(alone, spread, name):
    assert (spread["folder"] / name).read_bytes() == (alone["folder"] / name).read_bytes()


def test_odd_files_give_what_one_rank_gives(alone, spread):
    assert spread["counts"] == alone["counts"] == {"one": 1, "cut": 2999, "trailed": 3000, "bad": 0}


@pytest.mark.parametrize("name", ["in.tck", "all.fbl"])
def test_a_rank_reads_its_share(alone, spread, name):
    assert alone["share of " + name] >= 1
    assert spread["share of " + name] < 1 / spread["count"] + 0.15
