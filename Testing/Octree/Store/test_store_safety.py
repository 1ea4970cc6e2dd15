"""A conversion that fails loses nothing, and a damaged store is never taken for a whole one."""

import os
import resource
import shutil
import signal
import subprocess
import time

import numpy as np
import pytest
from stores import (command, describe, edit_json, noise, read_level, refusal, save_raw, store_of,
                    succeed)

VALUES = noise((9, 9, 140))


def snapshot(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.fixture
def store(tmp_path):
    return store_of(VALUES, tmp_path, "--brick-size", 8)


@pytest.fixture
def running(store, tmp_path_factory):
    """A conversion onto `store` that is stopped halfway, and what the folder held before it."""
    scan = tmp_path_factory.mktemp("large") / "scan_1024x1024x8192_uint16.raw"
    with open(scan, "wb") as sparse:
        sparse.write(b"some voxels")
        sparse.truncate(1024 * 1024 * 8192 * 2)
    before = snapshot(store.parent)
    with subprocess.Popen(command("convert", scan, store)) as process:
        while not any(store.parent.glob(".*.part/new/0/c/0/0/0")):
            assert process.poll() is None
            time.sleep(0.005)
        process.send_signal(signal.SIGSTOP)
        yield process, before
        process.kill()
    scan.unlink()


def test_an_interruption_leaves_everything_as_it_was(store, running):
    process, before = running
    process.terminate()
    process.send_signal(signal.SIGCONT)
    assert process.wait(30) == -signal.SIGTERM
    assert snapshot(store.parent) == before


def test_a_kill_loses_nothing_and_the_next_run_clears_up(store, running):
    process, before = running
    store_of(VALUES, store.parent, name="other.ome.zarr")
    assert any(store.parent.glob(".*.part/new/0")), "a living run keeps its folder"
    process.kill()
    process.wait(30)
    assert before.items() <= snapshot(store.parent).items()
    store_of(VALUES, store.parent, name="other.ome.zarr")
    assert not any(store.parent.glob(".*"))


@pytest.mark.parametrize("room", [0, 700, 30000])
def test_a_disk_with_no_room_leaves_everything_as_it_was(store, room):
    scan = save_raw(noise((40, 40, 40)), store.parent)
    before = snapshot(store.parent)
    message = refusal("convert", scan, store,
                      preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)))
    assert f"{store}: cannot be written" in message
    assert snapshot(store.parent) == before


def test_few_files_are_open_at_once(tmp_path):
    scan = save_raw(noise((9, 130, 3000), "uint8"), tmp_path)

    def confine():
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])
        resource.setrlimit(resource.RLIMIT_NOFILE, (16, 16))

    subprocess.run(command("convert", scan, tmp_path / "a.ome.zarr", "--brick-size", 8), check=True,
                   preexec_fn=confine)
    assert len(list(tmp_path.glob("a.ome.zarr/0/c/*/*/*"))) == 48


def test_a_store_is_replaced_whole_even_by_itself_and_through_a_link(store):
    link = store.with_name("link.ome.zarr")
    link.symlink_to(store)
    succeed("convert", store, link, "--brick-size", 256)
    assert link.is_symlink() and not (store / "1").exists() and not any(store.parent.glob(".*"))
    np.testing.assert_array_equal(read_level(store / "0"), VALUES)


def test_nothing_but_a_store_is_replaced(store, tmp_path):
    (tmp_path / "folder.ome.zarr").mkdir()
    scan = save_raw(VALUES, tmp_path / "folder.ome.zarr")
    (tmp_path / "file.ome.zarr").write_text("notes")
    within = save_raw(VALUES, store)
    before = snapshot(tmp_path)
    assert "is not a Zarr store" in refusal("convert", within, tmp_path / "folder.ome.zarr")
    assert "is not a Zarr store" in refusal("convert", scan, tmp_path / "file.ome.zarr")
    assert "lies within it" in refusal("convert", within, store)
    assert "No such file" in refusal("convert", scan, tmp_path / "missing" / "a.ome.zarr")
    assert snapshot(tmp_path) == before


@pytest.mark.parametrize("name", [
    "notes.txt", ".hidden", "labels/", "labels/cells/zarr.json", "day1.zarr/zarr.json", "6/",
    "0/notes.txt", "0/c/notes.txt", "0/c/0/0/2", "0/c/0/0/00", "0/c/0/1/", "5/c/0/0/0.copy",
    "statistics/mine/", "statistics/ranges6/zarr.json", "statistics/histogram/c/1"])
def test_a_store_with_anything_of_the_user_s_is_not_replaced(store, name):
    (store / name).parent.mkdir(parents=True, exist_ok=True)
    (store / name).mkdir() if name.endswith("/") else (store / name).write_text("a week of work")
    scan = save_raw(VALUES, store.parent)
    before = snapshot(store.parent)
    message = refusal("convert", scan, store)
    assert "did not write" in message and '"' + name.split("/")[0] in message
    assert snapshot(store.parent) == before


def link_elsewhere(path):
    path.symlink_to(path.rename(path.parents[1] / "elsewhere"))


@pytest.mark.parametrize("name, change, cause", [
    ("zarr.json", lambda path: edit_json(path, lambda group: group.pop("attributes")),
     "Zarr folder"),
    ("zarr.json", lambda path: edit_json(path, lambda group: group["attributes"].pop("tomotract")),
     "Zarr folder"),
    ("zarr.json", lambda path: edit_json(
        path, lambda group: group["attributes"]["ome"].update(omero={})), "omero"),
    ("1/zarr.json", lambda path: edit_json(
        path, lambda array: array["attributes"].update(note=1)), "note"),
    ("1", link_elsewhere, "did not write"),
    (".", lambda path: path.chmod(0o555), "write-protected"),
    ("0/c/0/0/1", lambda path: path.chmod(0o444), "write-protected")])
def test_a_store_of_another_or_a_protected_one_is_not_replaced(store, name, change, cause):
    change(store / name)
    scan = save_raw(VALUES, store.parent)
    before = snapshot(store.parent)
    assert cause in refusal("convert", scan, store)
    assert snapshot(store.parent) == before


def test_what_comes_into_a_store_during_its_conversion_is_kept(store):
    scan = store.with_name("scan_1024x1024x256_uint8.raw")
    with open(scan, "wb") as sparse:
        sparse.truncate(2 ** 28)
    with subprocess.Popen(command("convert", scan, store)) as process:
        while not any(store.parent.glob(".*.part")):
            assert process.poll() is None
        process.send_signal(signal.SIGSTOP)
        (store / "notes.txt").write_text("mine")
        process.send_signal(signal.SIGCONT)
    assert process.returncode == 1 and (store / "notes.txt").exists()


def test_a_damaged_store_of_ours_is_replaced(store):
    shutil.rmtree(store / "statistics")
    (store / "0/zarr.json").write_text("{")
    np.testing.assert_array_equal(read_level(store_of(VALUES, store.parent) / "0"), VALUES)


def flip(path, place):
    content = bytearray(path.read_bytes())
    content[place] ^= 1
    path.write_bytes(content)


def swap_histogram_edges(folder):
    edit_json(folder / "zarr.json", lambda array: array.update(
        shape=[3], chunk_grid={"name": "regular", "configuration": {"chunk_shape": [3]}},
        codecs=[{"name": "bytes", "configuration": {"endian": "little"}}]))
    np.array([9.0, 1.0, 5.0]).tofile(folder / "c/0")


@pytest.mark.parametrize("name, harm, cause", [
    ("0/c/0/0/1", lambda path: flip(path, 40), "of level 0 is damaged: its checksum is wrong"),
    ("5/c/0/0/0", lambda path: flip(path, 40), "brick (0, 0, 0) of level 5 is damaged"),
    ("0/c/0/0/1", lambda path: flip(path, -9), "the index of its shard"),
    ("0/c/0/0/1", lambda path: path.write_bytes(path.read_bytes()[:-99]), "the index of its shard"),
    ("0/c/0/0/1", lambda path: path.write_bytes(b""), "the index of its shard"),
    ("0/c/0/0/1", lambda path: path.unlink(), "of level 0 is missing"),
    ("0/c/0/0/1", lambda path: shutil.copy(path.with_name("0"), path), "changed or misplaced"),
    ("1", shutil.rmtree, "is missing"),
    ("statistics/ranges0/c/0/0/0/0", lambda path: flip(path, 20), "its checksum is wrong"),
    ("statistics/histogram/c/0", lambda path: flip(path, 20), "its checksum is wrong"),
    ("statistics/histogram", swap_histogram_edges, "its edges are not finite and in order"),
    ("statistics/ranges2/c/0/0/0/0", lambda path: path.unlink(), "is missing"),
    ("zarr.json", lambda path: edit_json(
        path, lambda group: group["attributes"]["tomotract"].update(version=2)), "use a newer one"),
])
def test_damage_is_named(store, name, harm, cause):
    harm(store / name)
    message = refusal("info", store, "--verify")
    assert f"{store / name}: " in message and cause in message


def test_opening_reads_no_brick_and_converting_a_lost_one_fails(store):
    shutil.rmtree(store / "0" / "c")
    assert describe(store)["range"] == [VALUES.min(), VALUES.max()]
    assert "is missing" in refusal("convert", store, store.with_name("b.ome.zarr"))
