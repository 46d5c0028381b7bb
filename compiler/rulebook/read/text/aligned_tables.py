"""Finds tables whose columns are aligned with spaces, as converters that keep the layout write them."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import groupby, pairwise

from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.marked_text import MarkedText
from rulebook.read.drafting.indents import SPACE, is_flush_left, leading_width
from rulebook.read.typography.line_cues import is_label

_GAP = lazy_regex(r"\S {3,}\S|^ {12,}[\d<>≤≥]")
_RULES = lazy_regex(r" {0,3}-{3,}+(?: ++-{3,}+){1,50} *")
_COLUMN = lazy_regex(r"x+(?: x+)*")
_FIGURE = lazy_regex(r"(?:(?:EUR|[€<>≤≥=+-]) ?){0,2}\d|[A-Z]{2}\w{9}\d")
_WIDEST = 400


def insert_column_tabs(lines: list[MarkedText], source: str) -> Iterator[MarkedText]:
    """Yield the same lines, with tabs between the cells of those that form a table with figures."""
    if len(lines) < 2:
        yield from lines
        return
    if ruled := _split_at_rules(lines, source):
        yield from ruled
        return
    for is_spaced, group in groupby(lines, _has_gap):
        stretch = list(group)
        yield from _split_at_gaps(stretch) if is_spaced and len(stretch) > 1 else stretch


def _split_at_rules(lines: list[MarkedText], source: str) -> list[MarkedText]:
    """Cut the lines where the dashes below a header begin, unless that is inside a word.

    Markup counts towards the width.
    """
    if len(lines) < 3 or not _RULES.fullmatch(lines[1].text) or any("\t" in line.text for line in lines):
        return []
    columns = [rule.start() for rule in re.finditer("-+", lines[1].text)][1:]
    rows = []
    for line in lines:
        origins, start = line.origins, source.rfind("\n", 0, line.origin(0)) + 1
        cuts = [0, *(bisect_left(origins, start + column) for column in columns), len(line)]
        if any(0 < cut < len(line) and " " not in line.text[cut - 1 : cut + 1] for cut in cuts):
            return []
        rows.append(_join_with_tabs(line, [line.slice(*span).strip() for span in pairwise(cuts)]))
    return rows


def _join_with_tabs(line: MarkedText, cells: list[MarkedText]) -> MarkedText:
    return MarkedText.concat([piece for cell in cells for piece in (line.stand_in(0, "\t"), cell)][1:])


def _has_gap(line: MarkedText) -> bool:
    return (
        len(line) <= _WIDEST
        and "  " in line.text
        and "\t" not in line.text
        and "|" not in line.text
        and bool(_GAP.search(line.text))
    )


def _split_at_gaps(lines: list[MarkedText]) -> list[MarkedText]:
    inked = {index for line in lines for index, character in enumerate(line.text) if character != " "}
    profile = "".join("x" if index in inked else " " for index in range(max(inked) + 1))
    columns = [column.span() for column in _COLUMN.finditer(profile)]
    rows = [[line.slice(start, end).strip() for start, end in columns] for line in lines]
    is_list = len(columns) == 2 and all(is_label(row[0]) or not row[0] for row in rows)
    if len(columns) < 2 or is_list or not any(_FIGURE.match(cell.text) for row in rows for cell in row):
        return lines
    names = [line.slice(0, len(line.text[: columns[0][1]].rstrip())) for line in lines]
    if is_flush_left([(leading_width(name.text), SPACE * len(name)) for name in names if name]):
        rows = [[name, *row[1:]] for name, row in zip(names, rows, strict=True)]  # with their indents
    return [_join_with_tabs(line, row) for line, row in zip(lines, rows, strict=True)]
