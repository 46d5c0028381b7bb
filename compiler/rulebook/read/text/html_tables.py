"""Reads the tables that a Markdown file writes in HTML."""

import re
from array import array
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise

from rulebook.model.blocks import Cell, Table
from rulebook.read.characters import tidy
from rulebook.read.grid import SpanningCell, lay_out, span_of
from rulebook.read.indents import NOT_FLUSH_LEFT, css_offset, css_points, leading_space
from rulebook.read.text.inline import Markup
from rulebook.read.text.looks import settings_in

_SPAN = re.compile(r"""(?P<name>colspan|rowspan)=["']?(?P<count>\d+)""", re.IGNORECASE)


def embedded_tables(markup: Markup, origins: "array[int]") -> Iterator[tuple[int, int, Table]]:
    """Yield each table with its start and end in the source. A table inside a cell is that cell's text."""
    depth = 0
    tags: list[re.Match[str]] = []
    for tag in markup.table_tags:
        name = tag["tag"].lower()
        if name == "table" and not tag["closing"]:
            depth += 1
        elif name == "table" and depth:
            depth -= 1
            if not depth and tags:
                yield tags[0].start(), tag.end(), _table([*tags, tag], markup, origins)
                tags = []
        elif depth == 1 and name in ("tr", "td", "th") and not tag["closing"]:
            tags.append(tag)


def _table(tags: list[re.Match[str]], markup: Markup, origins: "array[int]") -> Table:
    rows: list[list[SpanningCell]] = [[]]
    for tag, following in pairwise(tags):
        if tag["tag"].lower() == "tr":
            rows += [[]] if tag is not tags[0] else []
            continue
        text = markup.text.slice(bisect_left(origins, tag.end()), bisect_left(origins, following.start()))
        spans = {span["name"].lower(): span["count"] for span in _SPAN.finditer(tag["attributes"])}
        words = tidy(text)
        is_bold = bool(words) and (tag["tag"].lower() == "th" or markup.is_bold(words))
        opening = markup.source[tag.start() : words.origin(0)] if words else ""
        cell = Cell(words, is_bold=is_bold, indent=_offset(opening, text.text))
        rows[-1].append(SpanningCell(cell, span_of(spans.get("colspan")), span_of(spans.get("rowspan"))))
    return lay_out((row, 0) for row in rows)


def _offset(opening: str, text: str) -> int:
    """Return the offset of a cell's text, from the tags that stand before its first word."""
    style = settings_in(opening[:2000])
    if style.get("text-align", style.get("align")) in ("center", "right"):
        return NOT_FLUSH_LEFT
    offset = css_offset(style, "padding", "margin") + css_points(style.get("text-indent", ""))
    return round(offset) + leading_space(text, is_padded=True)
