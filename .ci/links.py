#!/usr/bin/env python3
"""Finds dead links, in the repository's Markdown and in the pages that `cargo doc` has made of frex."""

import html
import os
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from urllib.parse import unquote

ROOT = Path(__file__).resolve().parent.parent


def prose(page: Path) -> str:
    """Markdown without its blocks of code, or HTML without its scripts."""
    return re.sub(r"^```.*?^```|<script.*?</script>", "", page.read_text(), flags=re.DOTALL | re.MULTILINE)


@cache
def anchors(page: Path) -> set[str]:
    if page.suffix == ".html":
        return {unquote(name) for name in re.findall(r' id="([^"]*)"', prose(page))}
    headings = re.findall(r"^#+ (.*)", prose(page), flags=re.MULTILINE)
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


def links(page: Path) -> list[str]:
    if page.suffix == ".html":
        # Only what we wrote: rustdoc's own links can lead to crates that were not documented.
        blocks = re.findall(r'<details class="toggle top-doc".*?</details>', prose(page), flags=re.DOTALL)
        return [html.unescape(link) for link in re.findall(r'(?:href|src)="([^"]*)"', "".join(blocks))]
    return re.findall(r"\]\(([^)\s]*)\)", re.sub(r"`[^`]*`", "", prose(page)))


def dead(page: Path) -> Iterator[str]:
    for link in links(page):
        file, _, anchor = unquote(link).partition("#")
        target = (page.parent / file).resolve() if file else page
        if "://" not in link and not (target.exists() and (not anchor or anchor in anchors(target))):
            yield f"{os.path.relpath(page, ROOT)}: {link}"


def main() -> None:
    rendered = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "doc" / "frex"
    manual = sorted((ROOT / "docs").glob("*.md"))
    found = [link for page in [ROOT / "README.md", *manual, *rendered.rglob("*.html")] for link in dead(page)]
    found += [
        f"docs/{page.name} is not in the module `manual`"
        for page in manual
        if not (rendered / "manual" / page.stem / "index.html").exists()
    ]
    sys.exit("\n".join(found) or 0)


if __name__ == "__main__":
    main()
