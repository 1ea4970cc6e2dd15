"""The kit's folder, as a user runs it."""

import os
import subprocess
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def kit(tmp_path_factory):
    folder = tmp_path_factory.mktemp("kit") / "with a space"
    subprocess.run([PROJECT / "Tools/gpu-kit", os.environ["TOMOTRACT_TEST_BUILD"], folder],
                   check=True)
    return folder


def check(command, out, *arguments, **variables):
    """The status, and the verdict for each scene and back end."""
    plain = {name: value for name, value in os.environ.items() if name != "DISPLAY"}
    done = subprocess.run(
        [*command, out, "--small", *arguments],
        env={**plain, "LD_PRELOAD": os.environ["TOMOTRACT_TEST_REPAIR"], **variables})
    rows = [line.split(" | ") for line in (out / "report.md").read_text().splitlines()]
    return done.returncode, {(row[0][2:], row[1]): row[2] for row in rows
                             if len(row) > 4 and row[0][2:] not in ("Scene", "---")}


def test_it_is_small_and_has_no_vtk(kit):
    files = [path for path in kit.rglob("*") if path.is_file()]
    assert sum(path.stat().st_size for path in files) < 40e6
    assert b"vtkObject" not in (kit / "lib/gpu-check").read_bytes()


def test_the_system_s_driver_agrees(kit, tmp_path):
    status, verdicts = check([kit / "check"], tmp_path, MESA_GL_VERSION_OVERRIDE="3.2")
    assert status == 0 and list(verdicts.values()).count("Agrees") >= 28
    assert (tmp_path / "hyperstreamlines.Shader.png").exists()


def test_the_mesh_driver_agrees(kit, tmp_path):
    driver = PROJECT / "Tools/mesh-driver"
    if subprocess.run([driver, "present"]).returncode != 0 and "CI" not in os.environ:
        pytest.skip("the mesh driver is missing")
    status, verdicts = check([driver, "run", kit / "lib/gpu-check"], tmp_path)
    assert status == 0 and list(verdicts.values()).count("Agrees") == 32


def test_the_atlas_of_bytes_that_only_a_card_takes(kit, tmp_path):
    status, verdicts = check([kit / "check"], tmp_path, "--only", "volume-uint8-m",
                             force_gl_renderer="A card")
    assert status == 0 and list(verdicts.values()).count("Agrees") == 3


def test_a_failure_stops_no_other_run(kit, tmp_path):
    status, verdicts = check([kit / "check"], tmp_path, "--only", "fibers-",
                             TOMOTRACT_MAX_BUFFER_BYTES="1000")
    assert status == 1
    assert verdicts["fibers-plain", "Compute Shader"] == "**Failed**"
    assert verdicts["fibers-inside", "CPU"] == "Reference"


def test_a_user_s_file_is_multiplied_with_the_carried_c_library(kit, tmp_path):
    (file,) = PROJECT.glob("Testing/**/version1.fbl")
    libraries = ":".join(str(kit / name) for name in ("lib", "egl", "runtime"))
    status, verdicts = check(
        [kit / "runtime/ld-linux-x86-64.so.2", "--library-path", libraries, kit / "lib/gpu-check"],
        tmp_path, file, "--billions", "0.0001", "--only", "file")
    assert status == 0 and verdicts["file-1", "Compute Shader"] == "Agrees"
    (row,) = [row for row in (tmp_path / "report.md").read_text().splitlines() if "| CPU |" in row]
    assert int(row.split(" | ")[4].split()[0]) >= 100000


def test_real_fibers_agree_on_the_mesh_driver(kit, tmp_path, sample_data):
    driver = PROJECT / "Tools/mesh-driver"
    if subprocess.run([driver, "present"]).returncode != 0:
        pytest.skip("the mesh driver is missing")
    for name in ("wholebrain_ifod2.tck", "edge/standard.trk"):
        subprocess.run(["tomotract", "convert", sample_data / "tracts" / name,
                        tmp_path / f"{Path(name).stem}.fbl"], check=True)
    status, verdicts = check([driver, "run", kit / "lib/gpu-check"], tmp_path,
                             *tmp_path.glob("*.fbl"), "--only", "file")
    assert status == 0 and list(verdicts.values()).count("Agrees") == 4
    assert "standard.fbl" in (tmp_path / "report.md").read_text()


def test_the_cpu_alone_proves_nothing(kit, tmp_path):
    status, _ = check([kit / "check"], tmp_path, "--only", "fibers-plain",
                      MESA_GL_VERSION_OVERRIDE="4.1",
                      MESA_EXTENSION_OVERRIDE="-GL_ARB_compute_shader -GL_EXT_mesh_shader")
    assert status == 1 and "no back end to compare" in (tmp_path / "report.md").read_text()


@pytest.mark.parametrize("call, cause", [
    ("out --billions nan", "from 0 to 100"), ("out --billions 100", "GB are available"),
    ("out --only zzz", "fibers-plain"), ("out text.fbl", "text.fbl"), ("text.fbl", "folder")])
def test_a_wrong_call_blames_no_back_end(kit, tmp_path, call, cause):
    (tmp_path / "text.fbl").write_text("No fibers.")
    done = subprocess.run(["prlimit", f"--as={4 << 30}", kit / "check", *call.split(), "--small"],
                          cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 2 and cause in done.stderr and not (tmp_path / "out").exists()
