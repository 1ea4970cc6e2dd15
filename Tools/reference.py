"""Writes the reference of all readers, filters and representations from the plugin's XML.

With no argument it rewrites docs/reference.md. The build has it write ParaView's help.
"""

import argparse
import html
import re
import sys
from pathlib import Path
from typing import Iterable

from proxy_xml import Definitions, Entry, Setting

PROJECT = Path(__file__).resolve().parents[1]
SUBJECTS = {"Fibers": "Fibers and tubes", "Tensors": "Tensors", "Octrees": "Scans and octrees",
            "Slices": "Three planes", "Metrology": "Metrology", "Materials": "Materials",
            "Cortex": "Cortex", "Transforms": "Spaces"}
KINDS = ("reader", "source", "filter", "view", "representation", "writer")
INTRODUCTION = (
    "The names in `code` are those of pvpython, and the GUI shows the same words with spaces. "
    "World units are those of the data's coordinates: millimeters for anatomical scans and "
    "tractograms. The gear button of the Properties panel shows the advanced settings.")

# A row's cells, with `code` and [text](target) as the only markup.
Row = list[str]


def by_subject() -> dict[str, list[Entry]]:
    entries = sorted(Definitions(PROJECT).entries(),
                     key=lambda entry: (KINDS.index(entry.kind), entry.label))
    subjects: dict[str, list[Entry]] = {title: [] for title in SUBJECTS.values()}
    for entry in entries:
        subjects[SUBJECTS[entry.subject]].append(entry)
    return subjects


def paragraphs_of(entry: Entry) -> list[str]:
    call = {"representation": f"display.Representation = '{entry.label}'",
            "view": f"CreateView('{entry.name}')",
            "writer": "SaveData()"}.get(entry.kind, entry.label.replace(" ", "") + "()")
    facts = [f"{title}: {', '.join(values)}." for title, values in entry.facts]
    return [entry.text, " ".join([f"A {entry.kind}: `{call}`.", *facts])]


def settings_of(entry: Entry) -> list[Row]:
    def row(setting: Setting) -> Row:
        choices = ", ".join(f"`{choice}`" for choice in setting.choices)
        return [f"`{setting.name}`" + (f" ({setting.note})" if setting.note else ""),
                setting.default, setting.text + (f" One of {choices}." if choices else "")]

    return [["Property", "Default", "Meaning"], *map(row, entry.settings)]


def contents_of(entries: list[Entry], targets: Iterable[str]) -> list[Row]:
    return [["Name", "Kind", "Purpose"],
            *([f"[{entry.label}]({target})", entry.kind, entry.summary]
              for entry, target in zip(entries, targets))]


def markdown_table(rows: list[Row]) -> str:
    rows = [rows[0], ["---"] * len(rows[0]), *rows[1:]]
    return "\n".join("| " + " | ".join(cell.replace("|", r"\|") for cell in row) + " |"
                     for row in rows)


def markdown() -> str:
    blocks = ["# Reference", "`Tools/reference` writes this page from the plugin's XML. "
              "ParaView's help has the same text.", INTRODUCTION]
    for subject, entries in by_subject().items():
        anchors = ("#" + entry.label.lower().replace(" ", "-") for entry in entries)
        blocks += [f"## {subject}", markdown_table(contents_of(entries, anchors))]
        for entry in entries:
            blocks += [f"### {entry.label}", *paragraphs_of(entry),
                       markdown_table(settings_of(entry))]
    return "\n\n".join(blocks) + "\n"


def html_of(text: str) -> str:
    text = re.sub(r"`([^`]*)`", r"<code>\1</code>", html.escape(text, quote=False))
    return re.sub(r"\[([^]]*)\]\(([^)]*)\)", r'<a href="\2">\1</a>', text)


def html_table(rows: list[Row]) -> str:
    lines = ["<tr>" + "".join(f"<{tag} align='left'>{html_of(cell)}</{tag}>" for cell in row)
             + "</tr>" for index, row in enumerate(rows) for tag in ["td" if index else "th"]]
    # ParaView may show its help in a text widget, which knows little of CSS.
    return "\n".join(["<table border='1' cellspacing='0' cellpadding='5' width='100%' "
                      "style='border-collapse: collapse; border-color: #bbb'>", *lines, "</table>"])


def html_page(title: str, blocks: list[str]) -> str:
    return "\n".join([f'<html><head><meta charset="utf-8"><title>{title}</title></head><body>',
                      f"<h1>{title}</h1>", *blocks, "</body></html>\n"])


def page_of(entry: Entry) -> str:
    """The name under which the Properties panel's help button looks."""
    return f"{entry.group}.{entry.name}.html"


def write_help(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    index = [f"<p>{html_of(INTRODUCTION)}</p>"]
    for subject, entries in by_subject().items():
        index += [f"<h2>{subject}</h2>", html_table(contents_of(entries, map(page_of, entries)))]
        for entry in entries:
            blocks = [*(f"<p>{html_of(text)}</p>" for text in paragraphs_of(entry)),
                      html_table(settings_of(entry)),
                      '<p><a href="index.html">All of Tomotract</a></p>']
            (folder / page_of(entry)).write_text(html_page(entry.label, blocks), "utf-8")
    (folder / "index.html").write_text(html_page("Tomotract", index), "utf-8")


def help_contents() -> str:
    def section(title: str, page: str, parts: Iterable[str] = ()) -> str:
        return f'<section title="{title}" ref="{page}">{"".join(parts)}</section>'

    return "<toc>" + section("Tomotract", "index.html", (
        section(subject, "index.html", (section(entry.label, page_of(entry)) for entry in entries))
        for subject, entries in by_subject().items())) + "</toc>"


def main() -> None:
    parser = argparse.ArgumentParser(prog="Tools/reference", description=__doc__)
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--check", action="store_true", help="fail if docs/reference.md is stale")
    mode.add_argument("--html", type=Path, metavar="FOLDER", help="write the pages of the help")
    mode.add_argument("--contents", action="store_true", help="print the help's table of contents")
    arguments = parser.parse_args()
    page = PROJECT / "docs/reference.md"
    if arguments.html:
        write_help(arguments.html)
    elif arguments.contents:
        print(help_contents())
    elif not arguments.check:
        page.write_text(markdown(), "utf-8")
    elif page.read_text("utf-8") != markdown():
        sys.exit("docs/reference.md is stale. Run Tools/reference.")


if __name__ == "__main__":
    main()
