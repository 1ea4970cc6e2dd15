"""Decides which source files clang-tidy can read as one, with each still meaning what it did."""

import re

from cxx_sources import Source, code, declared_names, mentioned_names, private_names

# A macro or a pragma would reach the next file. Highway's kernels, which include themselves, have
# macros.
DIRECTIVE = re.compile(r"^#\s*(define|undef|pragma)", re.MULTILINE)
USING_DECLARATION = re.compile(r"^ *using [\w:]+::\w+;", re.MULTILINE)


def must_be_last(source: Source) -> bool:
    """What follows a using-declaration could use it, and so hide that it is unused."""
    return bool(USING_DECLARATION.search(code(source.path)))


def stays_alone(source: Source) -> bool:
    return not source.flags or bool(DIRECTIVE.search(source.path.read_text()))


def can_follow(earlier: Source, later: Source) -> bool:
    if (earlier.flags, earlier.path.parent) != (later.flags, later.path.parent):
        return False
    if stays_alone(earlier) or stays_alone(later) or must_be_last(earlier):
        return False
    return private_names(earlier.path).isdisjoint(mentioned_names(later.path)) and all(
        private_names(one.path).isdisjoint(declared_names(header))
        for one, other in ((earlier, later), (later, earlier))
        for header in other.headers - one.headers)


def make_groups(sources: list[Source]) -> list[list[Source]]:
    """It need not foresee every clash, since a group that does not compile is split."""
    groups: list[list[Source]] = []
    for source in sorted(sources, key=lambda one: (not must_be_last(one), one.path)):
        places = ((group, at) for group in groups for at in range(len(group) + 1)
                  if all(can_follow(other, source) for other in group[:at])
                  and all(can_follow(source, other) for other in group[at:]))
        if place := next(places, None):
            place[0].insert(place[1], source)
        else:
            groups.append([source])
    return groups
