"""Finds private names that another file declares too, among sources that are compiled as one.

Usage: name_clashes.py BUILD_FOLDER FILE...

The compiler would take two such functions for overloads, and might silently call the wrong one.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from cxx_sources import Source, code, declared_names, private_names, read_sources


def own_names(source: Source) -> frozenset[str]:
    """A `using` may be repeated, and the compiler refuses aliases that differ."""
    repeatable = re.findall(r"^using (?:[\w:]+::)?(\w+)", code(source.path), re.MULTILINE)
    return private_names(source.path) - set(repeatable)


def find_clashes(sources: list[Source]) -> Iterator[str]:
    for source in sources:
        others = {other.path: own_names(other) for other in sources
                  if other.unit == source.unit and other != source}
        if not source.unit or not others:
            continue
        others.update({header: declared_names(header) for header in source.headers})
        for path, names in others.items():
            for name in sorted(own_names(source) & names):
                yield f"{source.path}: rename {name}, which {path} declares too"


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    build, *paths = (Path(name).resolve() for name in sys.argv[1:])
    sys.exit("\n".join(find_clashes(read_sources(build, paths))) or None)
