"""What a build knows of our C++ files, and the names that they declare and use."""

import json
import os
import re
import shlex
import subprocess
from dataclasses import dataclass
from functools import cache
from pathlib import Path

COMMENTS_AND_TEXT = re.compile(r'//.*|"(?:\\.|[^"\\\n])*"|^#.*', re.MULTILINE)
# These lean on clang-format, which starts every declaration in a namespace at the line's start.
ANONYMOUS_NAMESPACE = re.compile(r"^namespace\n\{\n(.*?)\n\n\}$", re.MULTILINE | re.DOTALL)
DECLARED_NAME = re.compile(
    r"^(?!template|namespace|using namespace|using enum|static_assert|TEST|RC_GTEST_PROP|"
    r"public:|protected:|private:)"
    r"(?=[\w\[])(?:[^\n=(;{]*?[\s&*])??(\w+)(?:\s*[=({;\[]| final| : |$)", re.MULTILINE)
MENTIONED_NAME = re.compile(r"(?<![\w.])(?<!->)(?<!std::)[A-Za-z_]\w*")


@dataclass(frozen=True)
class Source:
    path: Path
    # The compiler and its flags. Empty if the build does not know the file.
    flags: tuple[str, ...]
    # The object file, which sources share if they are compiled as one.
    unit: str
    # Our own, of the whole unit.
    headers: frozenset[Path]


def files_in(compiled: Path) -> list[Path]:
    if compiled.parent.name != "Unity":
        return [compiled.resolve()]
    return [Path(name).resolve() for name in re.findall(r'#include "(.*)"', compiled.read_text())]


def read_sources(build: Path, paths: list[Path]) -> list[Source]:
    flags, units = {}, {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        for path in files_in(Path(entry["file"])):
            if path in paths and path not in flags:
                at = words.index("-o")
                flags[path], units[path] = tuple(words[:at]), words[at + 1]
    listing = subprocess.run(["ninja", "-C", build, "-t", "deps", *set(units.values())], text=True,
                             capture_output=True).stdout
    headers = {}
    for unit, lines in re.findall(r"^(\S.*): #deps.*\n((?: .*\n)*)", listing, re.MULTILINE):
        # ccache may have made the paths relative to the build folder.
        found = (Path(os.path.normpath(build / line.strip()))
                 for line in lines.splitlines() if "/usr/" not in line[:9])
        headers[unit] = frozenset(path for path in found if path.suffix != ".cxx" and path.exists())
    return [Source(path, flags.get(path, ()), units.get(path, ""),
                   headers.get(units.get(path, ""), frozenset())) for path in paths]


@cache
def code(path: Path) -> str:
    return COMMENTS_AND_TEXT.sub("", path.read_text())


@cache
def private_names(path: Path) -> frozenset[str]:
    names = {name for block in ANONYMOUS_NAMESPACE.findall(code(path))
             for name in DECLARED_NAME.findall(block)}
    return frozenset(names | ({"main"} if "\nint main(" in code(path) else set()))


@cache
def declared_names(header: Path) -> frozenset[str]:
    return frozenset(DECLARED_NAME.findall(code(header)))


@cache
def mentioned_names(path: Path) -> frozenset[str]:
    return frozenset(MENTIONED_NAME.findall(code(path)))
