"""Sets a table as HTML, with merged cells and with figures aligned at their decimal separator."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import cache
from itertools import chain, repeat
from operator import attrgetter
from sys import intern

from msgspec import Struct, field

from rulebook.emit.site.base.words import DECIMAL_SEPARATORS, word
from rulebook.emit.site.history.figure_links import LinkedRow
from rulebook.emit.site.history.sections import LONG_ROWS
from rulebook.emit.site.text.passages import PassageRenderer, add_note_keys, render_footnote
from rulebook.emit.site.text.product_links import column_names, find_row_codes, link_products
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.citation import ResolvedTarget
from rulebook.model.reading.blocks import Merge
from rulebook.model.status import Language

FIGURE = lazy_regex(
    r"""
    [<>≤≥+−-]?\s? (?:(?:EUR|€)\s?)? (?P<digits>\d[\d.,\s]{0,24}) (?:%|€|EUR)?     # EUR 1,200.50   2,5 %
    """,
    re.VERBOSE,
)
TABLE_START, TABLE_END = '<div class="table" tabindex="0"><table>', "</table></div>"
_PIECE_BYTES = 30_000
_Place = tuple[int, int]
_Rows = tuple[LinkedRow, ...]
_Decimals = tuple[int | None, ...]  # by column; None where a cell is empty
_NO_FIGURE = -1


class RowBlock(Struct, frozen=True):
    """A row, or the rows that merged cells hold together."""

    html: str
    size: int = 0  # of that, in bytes
    groups: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    footnotes: tuple[str, ...] = ()
    citations: tuple[
        tuple[str, list[ResolvedTarget]], ...
    ] = ()  # what they mean can change while the row does not
    slices: list[RowBlock] = field(default_factory=list)  # of one that is too large for a page


class HtmlTable(Struct, frozen=True):
    head: RowBlock
    body: list[RowBlock]
    width: int
    is_long: bool

    def lines(self) -> list[str]:
        """Return the whole table, with a line for each block, and then its notes."""
        return self._render(self.body, _gather_notes("notes", (self.head, *self.body)))

    def pieces(self) -> list[str]:
        """Cut it into tables that each fit a page, with the headings and the notes on their own rows."""
        pieces: list[list[RowBlock]] = [[]]
        size = 0
        for block in chain.from_iterable(block.slices or [block] for block in self.body):
            if pieces[-1] and size + block.size > _PIECE_BYTES:
                pieces.append([])
                size = 0
            pieces[-1].append(block)
            size += block.size
        # The document's own footnotes follow the last piece.
        kinds = [("notes", "footnotes")] * (len(pieces) - 1) + [("notes",)]
        return [
            "".join(
                self._render(piece, [note for k in own for note in _gather_notes(k, (self.head, *piece))])
            )
            for piece, own in zip(pieces, kinds, strict=True)
        ]

    def _render(self, body: list[RowBlock], notes: Iterable[str]) -> list[str]:
        head = f"<thead>{self.head.html}</thead>" if self.head.html else ""
        rows = map(attrgetter("html"), body)
        return [f"{TABLE_START}{head}<tbody>", *rows, f"</tbody>{TABLE_END}", *notes]


def _gather_notes(kind: str, blocks: Iterable[RowBlock]) -> Iterable[str]:
    return dict.fromkeys(chain.from_iterable(map(attrgetter(kind), blocks)))


class TableRenderer:
    """Sets each row once, however many versions of a book share it."""

    def __init__(self) -> None:
        self._blocks: dict[Hashable, dict[_Rows, RowBlock]] = defaultdict(dict)
        self._decimals = cache(_count_row_decimals)

    def table(self, linked: Sequence[LinkedRow], header_rows: int, renderer: PassageRenderer) -> HtmlTable:
        rows, headings = tuple(linked), min(header_rows, len(linked))
        width = max(map(len, map(attrgetter("cells"), rows)), default=1)
        most = _find_most_decimals(Counter(map(self._decimals, rows[headings:], repeat(renderer.language))))
        names = column_names(rows[:headings], width)
        columns = _BlockRenderer(renderer, width, most, names)
        free = [at for at in range(headings, len(rows)) if not rows[at].is_merged_upwards]
        top = rows[: free[0]] if free else rows  # a heading can reach down into the body
        body = [columns.block(top, range(headings, len(top)))] if len(top) > headings else []
        done = self._blocks[renderer.style, width, tuple(most.items()), names]
        spans = list(map(rows.__getitem__, map(slice, free, [*free[1:], len(rows)])))
        for own, known in zip(spans, map(done.get, spans), strict=True):
            if known is None or (known.citations and not _has_same_citations(known, renderer)):
                done[own] = columns.block(own, range(len(own)))
                body.append(done[own])
            else:
                body.append(known)
        return HtmlTable(columns.block(top, range(headings), "th"), body, width, len(rows) > LONG_ROWS)


def _has_same_citations(block: RowBlock, renderer: PassageRenderer) -> bool:
    return all(renderer.citations(text) == links for text, links in block.citations)


class _BlockRenderer:
    """Sets the blocks of one table. `most` has the most decimals of each column that is mainly figures."""

    def __init__(
        self, renderer: PassageRenderer, width: int, most: dict[int, int], names: tuple[str, ...]
    ) -> None:
        self._renderer, self._width, self._most, self._names = renderer, width, most, names

    def block(self, rows: _Rows, shown: range, tag: str = "td") -> RowBlock:
        """Set the rows at `shown` as one block.

        A cell that is merged into them from above is printed again.
        """
        origins = _resolve_merges(rows)
        block = self._render(rows, origins, shown, tag)
        if block.size > _PIECE_BYTES and len(shown) > 1:
            step = max(1, len(shown) * _PIECE_BYTES // (2 * block.size))
            parts = (shown[at : at + step] for at in range(0, len(shown), step))
            block.slices.extend(self._render(rows, origins, part, tag) for part in parts)
        return block

    def _render(self, rows: _Rows, origins: list[list[_Place]], shown: range, tag: str) -> RowBlock:
        notes: list[str] = []
        footnotes: list[str] = []
        citations = []
        codes = {at: find_row_codes(rows[at], self._names if tag == "td" else ()) for at in shown}

        def cell(place: _Place, down: int, across: int) -> str:
            row, column = rows[place[0]], place[1]
            own, figures = row.cells[column], row.figures[column]
            links = self._renderer.citations(own.passage.text)
            if links:
                citations.append((own.passage.text, links))
            notes.extend(self._renderer.notes(own.passage, figures))
            footnotes.extend(render_footnote(note) for figure in figures for note in figure.footnotes)
            text = self._renderer.html(own.passage, figures, links)
            if tag == "td" or column in self._most:  # capitals over a column of text are no product
                text = link_products(text, codes.get(place[0], ()))
            name = tag if text else "td"
            text = f"<b>{text}</b>" if own.is_bold and name == "td" and text else text
            attributes = f' rowspan="{down}"' * (down > 1) + f' colspan="{across}"' * (across > 1)
            if column in self._most and across == 1:
                attributes += ' class="number"'
                if tag == "td":
                    text += _render_padding(
                        _count_decimals(own.passage.text, self._renderer.language), self._most[column]
                    )
            elif own.indent:
                attributes += f' style="--indent:{own.indent}"'
            return f"<{name}{attributes}>{text}</{name}>"

        # Equal lines are one object, so that two versions are compared by identity.
        html = "".join(_render_rows(origins[shown.start : shown.stop], cell, self._width))
        html = intern(add_note_keys(html, notes) if notes else html)
        groups = next((rows[at].groups for at in shown if rows[at].groups), ())
        return RowBlock(html, len(html.encode()), groups, tuple(notes), tuple(footnotes), tuple(citations))


def _render_padding(own: int, most: int) -> str:
    if not 0 <= own < most:
        return ""
    return f'<span class="pad" style="--digits:{most - own}{";--point:1" * (not own)}"></span>'


def _resolve_merges(rows: _Rows) -> list[list[_Place]]:
    """Return, for each place in the rows, the place that holds its text."""
    origins: list[list[_Place]] = []
    for r, row in enumerate(rows):
        above = origins[-1] if origins else []
        line: list[_Place] = []
        for c, cell in enumerate(row.cells):
            if cell.merge is Merge.ABOVE and c < len(above):
                line.append(above[c])
            else:
                line.append(line[-1] if cell.merge is Merge.LEFT and line else (r, c))
        origins.append(line)
    return origins


def _render_rows(
    origins: list[list[_Place]], cell: Callable[[_Place, int, int], str], width: int
) -> Iterator[str]:
    covered: set[_Place] = set()
    for r, row in enumerate(origins):
        cells = []
        for c, origin in enumerate(row):
            if (r, c) in covered:
                continue
            across = down = 1
            while row[c + across : c + across + 1] == [origin] and (r, c + across) not in covered:
                across += 1
            while r + down < len(origins) and origins[r + down][c : c + across] == [origin] * across:
                down += 1
            if down > 1 or across > 1:
                covered.update((r + i, c + j) for i in range(down) for j in range(across))
            cells.append(cell(origin, down, across))
        if row:
            yield f"<tr>{''.join(cells)}</tr>\n"
        else:
            yield f'<tr class="gap"><td colspan="{width}">{word("gap")}</td></tr>\n'


def _count_row_decimals(row: LinkedRow, language: Language) -> _Decimals:
    return tuple(
        [_count_decimals(cell.passage.text, language) if cell.passage.text else None for cell in row.cells]
    )


def _find_most_decimals(rows: Counter[_Decimals]) -> dict[int, int]:
    most: dict[int, int] = {}
    lead: Counter[int] = Counter()  # of the figures over the other cells
    for row, count in rows.items():
        for column, decimals in enumerate(row):
            if decimals is not None:
                lead[column] += -count if decimals == _NO_FIGURE else count
                most[column] = max(most.get(column, 0), decimals)
    return {column: most[column] for column in sorted(most) if lead[column] > 0}


def _count_decimals(text: str, language: Language) -> int:
    """Count a figure's decimals. This only aligns a column, and never reads a value."""
    found = FIGURE.fullmatch(text)
    if not found:
        return _NO_FIGURE
    _, separator, fraction = found["digits"].strip().rpartition(DECIMAL_SEPARATORS[language])
    return len(fraction) if separator else 0
