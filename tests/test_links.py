"""Every relative link in the manual and the notebooks leads to a file, and to its heading."""

import json
import os
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from html.parser import HTMLParser
from pathlib import Path
from urllib.parse import unquote, urlsplit

import mistune

from conftest import ROOT

SKIPPED = {"target", "OUTPUT", "node_modules"}
HEADINGS = {f"h{level}" for level in range(1, 7)}
TO_HTML = mistune.create_markdown(escape=False, plugins=["table", "math"])


@dataclass
class Page(HTMLParser):
    links: list[str] = field(default_factory=list)
    ids: list[str] = field(default_factory=list)
    headings: list[str] = field(default_factory=list)
    in_heading: bool = False

    def __post_init__(self) -> None:
        super().__init__()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.links += [value for name, value in attrs if name in ("href", "src") and value]
        self.ids += [value for name, value in attrs if name in ("id", "name") and value]
        if tag in HEADINGS:
            self.headings.append("")
            self.in_heading = True

    def handle_endtag(self, tag: str) -> None:
        self.in_heading &= tag not in HEADINGS

    def handle_data(self, data: str) -> None:
        if self.in_heading:
            self.headings[-1] += data


def parse(file: Path) -> Page:
    texts = [file.read_text("utf-8")]
    if file.suffix == ".ipynb":
        cells = json.loads(texts[0])["cells"]
        texts = ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "markdown"]
    page = Page()
    for text in texts:
        page.feed(str(TO_HTML(text)))
    return page


def anchors(file: Path) -> set[str]:
    """As Jupyter names the headings of a notebook, and GitHub those of a Markdown file."""
    page = parse(file)
    if file.suffix == ".ipynb":
        return {*page.ids, *(heading.replace(" ", "-") for heading in page.headings)}
    slugs = Counter(re.sub(r"[^\w\- ]", "", h.lower()).replace(" ", "-") for h in page.headings)
    repeats = (f"{slug}-{n}" for slug, count in slugs.items() for n in range(1, count))
    return {*page.ids, *slugs, *repeats}


def documents(root: Path) -> Iterator[Path]:
    for folder, folders, files in os.walk(root):
        folders[:] = [name for name in folders if name not in SKIPPED and name[0] != "."]
        yield from (Path(folder, name) for name in files if name.endswith((".md", ".ipynb")))


def broken_links(root: Path) -> list[str]:
    broken = []
    for file in sorted(documents(root)):
        for link in parse(file).links:
            url = urlsplit(link)
            if url.scheme or url.netloc:
                continue
            target = (file.parent / unquote(url.path)).resolve() if url.path else file
            found = target.exists() and target.is_relative_to(root)
            if found and url.fragment and target.suffix in (".md", ".ipynb"):
                found = unquote(url.fragment) in anchors(target)
            if not found:
                broken.append(f"{file.relative_to(root).as_posix()}: {link}")
    return broken


def test_every_link_resolves() -> None:
    assert broken_links(ROOT) == []


def test_the_readme_lists_every_page_of_the_manual() -> None:
    pages = {f"docs/{file.name}" for file in (ROOT / "docs").glob("*.md")}
    assert pages - {urlsplit(link).path for link in parse(ROOT / "README.md").links} == set()


def test_broken_links_are_found(tmp_path: Path) -> None:
    (tmp_path / "a.md").write_text(
        "# The `run` command, again\n[1](#the-run-command-again) [2](b.ipynb#A-title) `[3](code)`\n"
        "[4](#run) ![5](absent.png) [6](b.ipynb#a-title) [7](..) [8](https://example.org/x)\n"
    )
    cell = {"cell_type": "markdown", "source": ["# A title\n", '[9](a.md) <a href="c.md">10</a>']}
    (tmp_path / "b.ipynb").write_text(json.dumps({"cells": [cell]}))
    assert broken_links(tmp_path.resolve()) == [
        "a.md: #run",
        "a.md: absent.png",
        "a.md: b.ipynb#a-title",
        "a.md: ..",
        "b.ipynb: c.md",
    ]
