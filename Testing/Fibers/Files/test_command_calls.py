"""The exit status, messages and manners of `tomotract`."""

import os
import pty
import re
import resource
import signal
import subprocess
import termios
import time

import numpy as np
import pytest

from command_line import GOLDEN, convert, info, random_walks, run, save_tck
from fbl_reader import xxh3


@pytest.fixture
def tck(tmp_path):
    return save_tck(random_walks(20, 100), tmp_path / "in.tck")


def test_help_and_version_go_to_standard_output():
    for arguments, pattern in ((["--version"], r"^tomotract \d+\.\d+\.\d+\n$"),
                               (["--help"], "convert .*\n +info "),
                               (["convert", "--help"], "--tolerance MM")):
        result = run(*arguments)
        assert (result.returncode, result.stderr) == (0, "")
        assert re.search(pattern, result.stdout)


@pytest.mark.parametrize("call, cause", [
    ("", "subcommand"),
    ("frobnicate", "frobnicate"),
    ("info", "FILE"),
    ("info a.tck b.tck", "b.tck"),
    ("info a.tck --xml", "--xml"),
    ("convert missing.tck", "OUT"),
    ("convert missing.tck out.tck.gz", "out.tck.gz: the output's name must end in .tck"),
    ("convert missing.tck header.json", "must end in"),
    ("convert missing.tck out.fbl --tolerance fine", "--tolerance"),
    ("convert missing.tck out.fbl --tolerance 0,5", "--tolerance"),
    ("convert missing.raw out.nii --spacing 1 1 0,5", "0,5 with no comma"),
    ("convert missing.raw out.nii --header-bytes 1,5", "1,5 with no comma"),
    ("convert missing.tck out.fbl --tolerance=-1", "must be between"),
    ("convert missing.tck out.fbl --tolerance nan", "must be between"),
    ("convert missing.tck out.fbl --tolerance 1e13", "must be between"),
])
def test_a_wrong_call_exits_2_before_reading(tmp_path, call, cause):
    result = run(*call.split(), cwd=tmp_path)
    assert (result.returncode, result.stdout) == (2, "")
    assert result.stderr.startswith("tomotract: error: ") and cause in result.stderr
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("name, content, cause", [
    ("missing.tck", None, "No such file"),
    ("notes.txt", b"text", "must end in .tck"),
    ("empty.fbl", b"", "is empty"),
    ("foreign.fbl", b"mrtrix tracks\n", "is not a .fbl"),
    ("cut.fbl", GOLDEN.read_bytes()[:-100], "is truncated"),
    ("changed.fbl", GOLDEN.read_bytes().replace(b"helices", b"spirals"), "checksum"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_bad_input_exits_1_and_keeps_the_old_output(tmp_path, name, content, cause):
    if content is not None:
        (tmp_path / name).write_bytes(content)
    (tmp_path / "out.fbl").write_text("old")
    for call in (["info", name], ["info", name, "--json"], ["convert", name, "out.fbl"]):
        result = run(*call, cwd=tmp_path)
        assert (result.returncode, result.stdout) == (1, "")
        assert result.stderr.startswith(f"tomotract: error: {name}: ") and cause in result.stderr
    assert (tmp_path / "out.fbl").read_text() == "old"
    assert set(os.listdir(tmp_path)) <= {name, "out.fbl"}


def test_a_fiber_that_cannot_be_encoded_names_the_input(tmp_path):
    path = save_tck([np.array([[0, 0, 0], [1e20, 0, 0]])], tmp_path / "far.tck")
    result = run("convert", path, tmp_path / "out.fbl")
    assert result.returncode == 1 and f"{path}: a coordinate" in result.stderr


def test_output_that_cannot_be_written_exits_1(tck, tmp_path):
    def limit_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    for name, preparation in (("missing/out.fbl", None), ("out.fbl", limit_size)):
        result = run("convert", tck, name, cwd=tmp_path, preexec_fn=preparation)
        assert result.returncode == 1 and f"{name}: cannot be written" in result.stderr
    assert list(tmp_path.iterdir()) == [tck]
    with open(tck) as read_only:
        result = subprocess.run(["tomotract", "info", tck], stdout=read_only,
                                stderr=subprocess.PIPE)
    assert result.returncode == 1 and b"standard output" in result.stderr


def test_warnings_go_to_standard_error(tck, tmp_path):
    growing = tmp_path / "growing.tck"
    growing.write_bytes(tck.read_bytes()[:-100])
    for arguments, warning in (
            ([growing, "out.fbl"], "growing.tck"),
            ([tck, "out.tck", "--tolerance", 1], "no effect"),
            ([GOLDEN, "out.fbl", "--tolerance", 1], "keeps its tolerance of 0.02"),
            ([GOLDEN, "out.fbl", "--tolerance", 0.001], "cannot give the 0.001")):
        result = run("convert", *arguments, cwd=tmp_path)
        assert (result.returncode, result.stdout) == (0, "")
        assert result.stderr.startswith("tomotract: warning: ") and warning in result.stderr
    assert info(growing)["fibers"] == 19


def test_progress_shows_only_on_a_terminal(tck, tmp_path):
    assert run("convert", tck, tmp_path / "out.fbl").stderr == ""
    screen, terminal = pty.openpty()
    subprocess.check_call(["tomotract", "convert", tck, tmp_path / "out.fbl"], stderr=terminal)
    os.close(terminal)
    with open(screen, "rb", buffering=0) as output:
        assert re.match(rb"\rConverting \d+%", output.read(1000))


@pytest.mark.parametrize("number, name", [(signal.SIGINT, "out.fbl"), (signal.SIGINT, "out.trx"),
                                          (signal.SIGTERM, "out.trk.gz"),
                                          (signal.SIGHUP, "out.tck")])
def test_a_signal_leaves_no_temporary(tmp_path, number, name):
    (tmp_path / name).write_text("old")
    screen, terminal = pty.openpty()
    # A paused terminal holds the conversion at its first report of progress.
    termios.tcflow(terminal, termios.TCOOFF)
    with subprocess.Popen(["tomotract", "convert", GOLDEN, tmp_path / name], stderr=terminal,
                          preexec_fn=lambda: signal.signal(number, signal.SIG_DFL)) as process:
        deadline = time.monotonic() + 20
        while len(os.listdir(tmp_path)) == 1 and time.monotonic() < deadline:
            time.sleep(0.01)
        had_temporary = len(os.listdir(tmp_path)) > 1
        process.send_signal(number)
        termios.tcflow(terminal, termios.TCOON)
    os.close(terminal)
    os.close(screen)
    assert had_temporary and process.returncode == -number
    assert os.listdir(tmp_path) == [name]
    assert (tmp_path / name).read_bytes() == b"old"


def test_one_core_writes_the_same_file_as_all(tmp_path):
    batches = save_tck(random_walks(150, 1000) * 10, tmp_path / "in.tck")
    core = {min(os.sched_getaffinity(0))}
    alone = tmp_path / "alone.fbl"
    result = run("convert", batches, alone, preexec_fn=lambda: os.sched_setaffinity(0, core))
    assert result.returncode == 0
    assert alone.read_bytes() == convert(batches, tmp_path / "together.fbl").read_bytes()


def test_text_from_a_file_stays_harmless(tmp_path):
    file = bytearray(GOLDEN.read_bytes())
    file = file.replace(b"by formula", b"\x1b[2J\n\xff\xc2\x9b\xc0\x80")
    file = file.replace(b"weight", b"\xe2\x80\xae\xed\xa0\x80")
    file = file.replace(b"place", b"\0\x7f\xc3(\xe2")
    end = int.from_bytes(file[-24:-16], "little") - 8
    file[end:end + 8] = xxh3(bytes(file), end, 0).to_bytes(8, "little")
    path = tmp_path / "a.fbl"
    path.write_bytes(file)

    text = run("info", path).stdout
    assert all(line.isprintable() for line in text.split("\n"))
    assert r"\x1b[2J\x0a\xff\xc2\x9b\xc0\x80" in text and r"\x00\x7f\xc3(\xe2" in text
    encoded = run("info", path, "--json").stdout
    assert encoded.isascii() and encoded.replace("\n", "").isprintable()
    assert info(path)["properties"][0]["value"] == "\x1b[2J\n\ufffd\x9b\ufffd\ufffd"
    assert run("info", "\x1b[2J.tck").stderr.startswith(r"tomotract: error: \x1b[2J.tck: ")
