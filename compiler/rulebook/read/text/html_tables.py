"""Reads the tables that a Markdown file writes in HTML."""

import re
from array import array
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise

from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import BlockCell, TableBlock
from rulebook.read.drafting.indents import NOT_FLUSH_LEFT, leading_width, measure_css_offset, parse_css_length
from rulebook.read.drafting.spanning_cells import SpanningCell, lay_out_table, parse_span
from rulebook.read.text.inline import StrippedText
from rulebook.read.text.tag_appearance import parse_attributes
from rulebook.read.typography.characters import tidy_text

_SPAN = lazy_regex(r"""(?P<name>colspan|rowspan)=["']?(?P<count>\d+)""", re.IGNORECASE)


def find_html_tables(markup: StrippedText, origins: "array[int]") -> Iterator[tuple[int, int, TableBlock]]:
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
                yield tags[0].start(), tag.end(), _build_table([*tags, tag], markup, origins)
                tags = []
        elif depth == 1 and name in ("tr", "td", "th") and not tag["closing"]:
            tags.append(tag)


def _build_table(tags: list[re.Match[str]], markup: StrippedText, origins: "array[int]") -> TableBlock:
    rows: list[list[SpanningCell]] = [[]]
    for tag, following in pairwise(tags):
        if tag["tag"].lower() == "tr":
            rows += [[]] if tag is not tags[0] else []
            continue
        text = markup.text.slice(bisect_left(origins, tag.end()), bisect_left(origins, following.start()))
        spans = {span["name"].lower(): span["count"] for span in _SPAN.finditer(tag["attributes"])}
        words = tidy_text(text)
        is_bold = bool(words) and (tag["tag"].lower() == "th" or markup.is_bold(words))
        opening = markup.source[tag.start() : words.origin(0)] if words else ""
        cell = BlockCell(words, is_bold=is_bold, indent=_measure_indent(opening, text.text))
        rows[-1].append(
            SpanningCell(cell, parse_span(spans.get("colspan")), parse_span(spans.get("rowspan")))
        )
    return lay_out_table((row, 0) for row in rows)


def _measure_indent(opening: str, text: str) -> int:
    """Return the offset of a cell's text, from the tags that stand before its first word."""
    style = parse_attributes(opening[:2000])
    if style.get("text-align", style.get("align")) in ("center", "right"):
        return NOT_FLUSH_LEFT
    offset = measure_css_offset(style, "padding", "margin") + parse_css_length(style.get("text-indent", ""))
    return round(offset) + leading_width(text, is_padded=True)
