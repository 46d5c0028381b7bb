"""Tables that a Markdown file writes in HTML."""

import re
from array import array
from bisect import bisect_left
from collections.abc import Iterator
from itertools import pairwise

from rulebook.model.blocks import Table
from rulebook.read.characters import tidy
from rulebook.read.grid import SpanningCell, lay_out, span_of
from rulebook.read.text.inline import Markup

_SPAN = re.compile(r"""(?P<name>colspan|rowspan)=["']?(?P<count>\d+)""", re.IGNORECASE)


def embedded_tables(markup: Markup, origins: "array[int]") -> Iterator[tuple[int, int, Table]]:
    """Each table, after its start and its end in the source. A table inside a cell is that cell's text."""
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
        rows[-1].append(
            SpanningCell(tidy(text), span_of(spans.get("colspan")), span_of(spans.get("rowspan")))
        )
    return lay_out((row, 0) for row in rows)
