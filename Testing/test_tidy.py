"""Plants faults in a small project, to prove that lint finds them in files that are joined."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

PROJECT = Path(__file__).parents[1]
CLANG_TIDY = "clang-tidy-22"
FAULTS = {
    "bugprone-integer-division": "double Half(int count) { return 1.5 * (count / 2); }",
    "bugprone-macro-parentheses": "#define TWICE(x) x * 2",
    "clang-diagnostic-reserved-identifier": "int __reserved;",
    "clang-analyzer-core.NullDereference": "int Read() { int* at = nullptr; return *at; }",
    "clang-analyzer-cplusplus.NewDeleteLeaks": "int Leak() { int* at = new int(1); return *at; }",
    "clang-analyzer-deadcode.DeadStores": "int Store(int x) { int y = 0; y = x; return x; }",
    # Last.cxx calls it, on the harmless path.
    "clang-analyzer-core.DivideZero":
        "int Share(int count) { if (count == 0) { return 1 / count; } return 1; }",
    # Last.cxx uses its target.
    "misc-unused-using-decls": "using shared::Tool;",
    "misc-unused-alias-decls": "namespace other = shared;",
    "misc-unused-parameters": "int Ignore(int value) { return 1; }",
    "misc-redundant-expression": "bool Same(int x) { return x == x; }",
    "modernize-use-nullptr": "int* None() { return 0; }",
    "performance-no-int-to-ptr": "int* At(long place) { return (int*)place; }",
    "readability-braces-around-statements": "int Sign(int x) { if (x) return 1; return 0; }",
    "readability-redundant-preprocessor": "#ifndef A\n#ifndef A\n#endif\n#endif",
    "clang-diagnostic-error": "int Broken() { return Missing; }",
}


class Project:
    def __init__(self, folder):
        self.folder, self.sources = folder, folder / "Filters"
        self.sources.mkdir()
        shutil.copy(PROJECT / ".clang-tidy", folder)
        (folder / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.24)\nproject(Small CXX)\n"
            "add_library(small OBJECT Filters/First.cxx Filters/Inner.cxx Filters/Last.cxx)\n")
        self.clean()
        subprocess.run("cmake -B build -G Ninja -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "
                       "-DCMAKE_UNITY_BUILD=ON && ninja -C build",
                       shell=True, cwd=folder, check=True)
        (folder / CLANG_TIDY).write_text(
            f'#!/bin/sh\necho "$@" >>"{folder}/calls"\nexec {shutil.which(CLANG_TIDY)} "$@"\n')
        (folder / CLANG_TIDY).chmod(0o755)

    def write(self, name, text):
        (self.sources / name).write_text(f'#include "Shared.h"\n{text}\n')

    def clean(self):
        shutil.rmtree(self.folder / "build/tidy", ignore_errors=True)
        (self.sources / "Shared.h").write_text(
            "#pragma once\nnamespace shared { int Tool(); }\nint Share(int count);\n")
        self.write("First.cxx", "int First() { return 1; }")
        self.write("Inner.cxx", "int Inner() { return 2; }")
        self.write("Last.cxx", "using namespace shared;\nint Last() { return Share(1) + Tool(); }")

    def check(self):
        """Gives the result, and how often clang-tidy checked something."""
        (self.folder / "calls").write_text("")
        result = subprocess.run(
            [PROJECT / "Tools/tidy", "build", *self.sources.glob("*.cxx")], cwd=self.folder,
            env={**os.environ, "PATH": f"{self.folder}:{os.environ['PATH']}"},
            capture_output=True, text=True)
        return result, (self.folder / "calls").read_text().count("--quiet")


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    if not shutil.which(CLANG_TIDY):
        pytest.skip(f"{CLANG_TIDY} is missing")
    return Project(tmp_path_factory.mktemp("small"))


@pytest.fixture
def project(built):
    built.clean()
    return built


def test_clean_files_are_checked_together_and_once(project):
    result, calls = project.check()
    assert (result.returncode, result.stderr, calls) == (0, "", 1)
    result, calls = project.check()
    assert (result.returncode, calls) == (0, 0)


@pytest.mark.parametrize("check", FAULTS)
def test_a_fault_is_reported_at_its_place(project, check):
    project.write("Inner.cxx", FAULTS[check])
    result, _ = project.check()
    assert result.returncode == 1
    assert any("Inner.cxx:" in line and f"[{check}" in line for line in result.stderr.splitlines())


def test_a_fault_gets_no_stamp(project):
    project.write("Inner.cxx", FAULTS["modernize-use-nullptr"])
    project.check()
    result, calls = project.check()
    assert (result.returncode, calls) == (1, 1)


def test_a_changed_header_is_checked_again(project):
    assert project.check()[0].returncode == 0
    with open(project.sources / "Shared.h", "a") as header:
        header.write("inline int* None() { return 0; }\n")
    assert "Shared.h:4:" in project.check()[0].stderr


@pytest.mark.parametrize("clash", ["namespace\n{\n\nconst int Same = 1;\n\n}\n",
                                   "static const int Same = 1;\n"], ids=["foreseen", "unforeseen"])
def test_a_clash_of_names_is_no_fault_and_hides_none(project, clash):
    project.write("Inner.cxx", clash + "int Inner() { return Same; }")
    project.write("Last.cxx", clash + "int Last() { return Same; }")
    assert project.check()[0].returncode == 0
    project.write("First.cxx", FAULTS["clang-analyzer-core.NullDereference"])
    project.write("Inner.cxx", clash + "int Inner() { return Same + 1; }")
    project.write("Last.cxx", clash + "int Last() { return Same + 1; }")
    assert "NullDereference" in project.check()[0].stderr


@pytest.mark.parametrize("name, other",
                         [("Own", None), ("Pick", "Last.cxx"), ("Share", "Shared.h")])
def test_a_private_name_that_would_overload_another_is_reported(project, name, other):
    private = "namespace\n{{\n\nusing Count = int;\nint {}({});\n\n}}\n".format
    project.write("Inner.cxx", private(name, "double size"))
    project.write("Last.cxx", private("Pick", "int size"))
    command = ["python3", "-B", PROJECT / "Tools/name_clashes.py", "build"]
    result = subprocess.run([*command, *project.sources.glob("*.cxx")], cwd=project.folder,
                            capture_output=True, text=True)
    assert result.returncode == (1 if other else 0)
    if other:
        assert f"Inner.cxx: rename {name}, which {project.sources / other}" in result.stderr
