#!/usr/bin/env python3
"""Runs clang-tidy on the files that have not passed with the same inputs.

Usage: tidy BUILD_FOLDER FILE...

Most of its time goes into the system's headers, so files with the same flags are joined into one.
Their text is joined, not included, because several checks look only at the main file.
"""

import hashlib
import os
import re
import subprocess
import sys
import tempfile
from bisect import bisect_left
from concurrent.futures import ThreadPoolExecutor
from itertools import accumulate
from pathlib import Path

from cxx_sources import Source, read_sources
from tidy_groups import make_groups

# Earlier versions spend most of their time matching checks within the system's headers.
CLANG_TIDY = "clang-tidy-22"
# Otherwise the analyzer does not start from a function that it has followed a call into, and a
# caller in another file would hide the paths that it does not take.
ANALYZE_EVERY_FUNCTION = ["-Xclang", "-analyzer-inlining-mode=all"]


def run(*command: str | Path, folder: Path | None = None) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, cwd=folder, text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT)


class Checker:
    def __init__(self, build: Path) -> None:
        self.build = build
        self.stamps = build / "tidy"
        self.stamps.mkdir(exist_ok=True)
        self.version = run(CLANG_TIDY, "--version").stdout
        self.keys: dict[Source, str] = {}

    def has_passed(self, source: Source) -> bool:
        """Also notes the inputs, so that an edit during the check gets no stamp."""
        key = hashlib.sha256(repr((self.version, source.flags)).encode())
        settings = filter(Path.exists, (folder / ".clang-tidy" for folder in source.path.parents))
        for path in (*settings, source.path, *sorted(source.headers)):
            key.update(path.read_bytes())
        self.keys[source] = key.hexdigest()
        # A file that has not been compiled has no list of headers, and is always checked.
        return bool(source.headers) and (self.stamps / self.keys[source]).exists()

    def stamp(self, sources: list[Source]) -> None:
        for source in sources:
            (self.stamps / self.keys[source]).touch()

    def check_alone(self, source: Source) -> bool:
        how = ["--", *source.flags[1:]] if source.flags else ["-p", "."]
        result = run(CLANG_TIDY, "--quiet", source.path, *how, folder=self.build)
        if result.returncode == 0:
            self.stamp([source])
        else:
            sys.stderr.write(result.stdout)
        return result.returncode == 0

    def check(self, group: list[Source]) -> bool:
        """Joining can cause findings, so only what a file gets alone is reported."""
        if len(group) < 2:
            return all(map(self.check_alone, group))
        suspects, has_compiled = self.find_suspects(group)
        rest = [source for source in group if source not in suspects]
        results = [self.check_alone(source) for source in suspects]
        if has_compiled:
            self.stamp(rest)
        else:
            results.append(self.check(rest))
        return all(results)

    def find_suspects(self, group: list[Source]) -> tuple[list[Source], bool]:
        """The files that may have findings, and whether they compiled as one."""
        first = group[0]
        texts = [source.path.read_text() + "\n" for source in group]
        with tempfile.TemporaryDirectory() as folder:
            joined, settings = Path(folder, "Joined.cxx"), Path(folder, "settings")
            joined.write_text("".join(texts))
            settings.write_text(run(CLANG_TIDY, "--dump-config", first.path, "--").stdout)
            result = run(CLANG_TIDY, "--quiet", f"--config-file={settings}", joined, "--",
                         *first.flags[1:], "-iquote", first.path.parent,
                         *ANALYZE_EVERY_FUNCTION, folder=self.build)
        if result.returncode == 0:
            return [], True
        ends = list(accumulate(text.count("\n") for text in texts))
        places = re.findall(r"^(.*):(\d+):\d+: error: ", result.stdout, re.MULTILINE)
        suspects = set()
        for name, line in places:
            if name == str(joined):
                suspects.add(group[bisect_left(ends, int(line))])
            else:
                header = Path(os.path.normpath(self.build / name))
                suspects.update([one for one in group if header in one.headers] or group)
        has_compiled = result.returncode == 1 and "[clang-diagnostic-" not in result.stdout
        return [source for source in group if source in suspects] or group, has_compiled


def main() -> None:
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    build, *paths = (Path(name).resolve() for name in sys.argv[1:])
    for path in (build / "compile_commands.json", *paths):
        if not path.is_file():
            sys.exit(f"{path}: there is no such file")
    checker = Checker(build)
    due = [source for source in read_sources(build, paths) if not checker.has_passed(source)]
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        results = list(pool.map(checker.check, sorted(make_groups(due), key=len, reverse=True)))
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
