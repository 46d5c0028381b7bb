"""Tells what each column of a grid holds."""

import re
from collections import Counter
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum
from typing import NamedTuple

from rulebook.language.figures import Scan
from rulebook.language.isin import looks_like_isin
from rulebook.language.labels import ITEM_LABEL
from rulebook.language.table_words import (
    AMOUNTS,
    BLANK_CELL,
    COUNT_HEADING,
    FREE_CELL,
    IN_MEASURE,
    LABEL_HEADING,
    TEXT_HEADING,
    TOTAL_CELL,
)
from rulebook.language.units import CURRENCIES, Measure, measure_in_heading
from rulebook.model.blocks import Merge
from rulebook.model.figure import Figure, Number
from rulebook.model.numbering import DECIMAL, LETTERS
from rulebook.model.text import OMISSION, Grid, Passage
from rulebook.parameters.scanning import Scanner

_WORD = re.compile(r"[^\W\d_]{2,}")
_LABEL = re.compile(rf"{ITEM_LABEL}|(?:{DECIMAL}|\d{{1,3}} ?[a-z]?|{LETTERS})\.?")
_MOST_WORDS = 8  # around the figures of a cell that is not prose
_NOTHING = Scan()


class Content(Enum):
    EMPTY = "empty"
    LABELS = "labels"  # a running number
    ISINS = "isins"
    TEXT = "text"
    FIGURES = "figures"


@dataclass(slots=True, eq=False)
class Column:
    index: int
    heading: str
    measure: Measure
    cells: list[Passage]  # one for each row of `Body.rows`
    scans: list[Scan]
    content: Content
    has_merged_cells: bool
    caption: str = ""  # where that, and not the heading, gives the measure

    def figures(self, row: int) -> tuple[Figure, ...]:
        """With the heading's unit and scale, where the cell has none of its own."""
        figures, (unit, scale, _) = self.scans[row].figures, self.measure
        if unit is None and scale == 1:
            return figures
        return tuple(
            figure._replace(unit=figure.unit or unit, scale=scale)
            if figure.scale == 1 and (not figure.unit or figure.unit == (unit or figure.unit) != "%")
            else figure
            for figure in figures
        )


@dataclass(slots=True)
class Body:
    rows: list[int]  # the grid's rows that hold data
    groups: list[str]  # for each, the heading that spans the table above it
    columns: list[Column]
    omitted_before: set[int]  # rows that are not shown stand before these, counted as in `rows`
    other_cells: list[tuple[int, int, Passage]]  # headings, with row and column


class Captions(NamedTuple):
    """The text next to a table."""

    before: str
    after: str
    heading: str  # its provision's


def read_body(grid: Grid, captions: Captions, scanner: Scanner) -> Body:
    filled = grid.filled()
    width = max(map(len, filled), default=0)
    body, group = Body([], [], [], set(), []), ""
    for index, row in enumerate(filled):
        texts = {passage.text for passage in row} - {""}
        if not row or texts == {OMISSION}:
            body.omitted_before.add(len(body.rows))
        elif index < grid.header_rows or (
            width > 1 and all(cell.merge is Merge.LEFT for cell in grid.rows[index][1:])
        ):
            group = row[0].text if index >= grid.header_rows else ""
            body.other_cells += [(index, at, cell.passage) for at, cell in enumerate(grid.rows[index])]
        elif TOTAL_CELL.fullmatch(row[0].text) and any(looks_like_isin(c.text) for c in filled[index - 1]):
            body.other_cells += [(index, at, cell) for at, cell in enumerate(row)]
        elif texts:
            body.rows.append(index)
            body.groups.append(group)
    for at in range(width):
        above = (row[at].text for row in filled[: grid.header_rows] if at < len(row))
        heading = " ".join(dict.fromkeys(text for text in above if text))
        cells = [filled[index][at] if at < len(filled[index]) else Passage() for index in body.rows]
        is_merged = any(at < len(grid.rows[i]) and grid.rows[i][at].merge is Merge.ABOVE for i in body.rows)
        body.columns.append(_column(at, heading, cells, is_merged, scanner))
    _apply_caption(body, captions)
    return body


def _apply_caption(body: Body, captions: Captions) -> None:
    """ "All amounts in thousands of euros" speaks for the columns whose headings do not."""
    after = captions.after if AMOUNTS.match(captions.after) else ""
    for text in (captions.before, after, captions.heading):
        match = IN_MEASURE.search(text[-160:])
        measure = measure_in_heading(match[0]) if match else Measure()
        if match and (measure.scale > 1 or measure.unit in CURRENCIES or measure.unit in ("%", "bp", "pp")):
            for column in body.columns:
                is_open = column.measure.scale == 1 and column.measure.unit in (None, measure.unit)
                if is_open and not COUNT_HEADING.search(column.heading):
                    column.measure, column.caption = measure, match[0].strip(" .:)")
            return


def _column(index: int, heading: str, cells: list[Passage], is_merged: bool, scanner: Scanner) -> Column:
    texts = [cell.text for cell in cells if cell.text]
    scans = [_NOTHING] * len(cells)
    if not texts:
        content = Content.EMPTY
    elif sum(map(looks_like_isin, texts)) * 2 >= len(texts) or (
        heading == "ISIN" and any(map(looks_like_isin, texts))
    ):
        content = Content.ISINS
    elif index == 0 and _are_labels(heading, texts):
        content = Content.LABELS
    elif TEXT_HEADING.fullmatch(heading):
        content = Content.TEXT
    else:
        scans = [scanner.scan(cell) if cell.text else _NOTHING for cell in cells]
        votes = Counter(
            _is_figure_cell(cell.text, scan)
            for cell, scan in zip(cells, scans, strict=True)
            if not BLANK_CELL.fullmatch(cell.text) and not FREE_CELL.fullmatch(cell.text)
        )
        content = Content.FIGURES if votes[True] and votes[True] >= votes[False] else Content.TEXT
        if content is Content.FIGURES and len(texts) > votes[True]:
            scans = _with_zeros(cells, scans)
    return Column(index, heading, measure_in_heading(heading), cells, scans, content, is_merged)


def _with_zeros(cells: list[Passage], scans: list[Scan]) -> list[Scan]:
    """What is free of charge costs nothing, in the column's unit."""
    unit = next(scan.figures[0].unit for scan in scans if scan.figures)
    spans = [(0, len(cell.text)) if FREE_CELL.fullmatch(cell.text) else None for cell in cells]
    return [
        Scan((Figure(*span, span, Number(Decimal(0)), unit, in_words=True),)) if span else scan
        for span, scan in zip(spans, scans, strict=True)
    ]


def _are_labels(heading: str, texts: list[str]) -> bool:
    if not all(map(_LABEL.fullmatch, texts)):
        return False
    return not heading or bool(LABEL_HEADING.fullmatch(heading)) or all(text[-1] in ".)" for text in texts)


def _is_figure_cell(text: str, scan: Scan) -> bool:
    if not scan.figures:
        return False
    first = scan.figures[0]
    if first.end - first.start == len(text):
        return True
    is_adjective = "-" in text[first.digits[1] : first.digits[1] + 1] and text[first.end - 1].isalpha()
    words_before = len(_WORD.findall(text, 0, first.start))
    if (
        first.in_words
        or (is_adjective and first.unit != "times")
        or words_before > (4 if first.comparator else 2)
    ):
        return False
    return len(_WORD.findall(text)) <= _MOST_WORDS * len(scan.figures) and (
        first.unit is not None or bool(first.comparator) or not words_before
    )
