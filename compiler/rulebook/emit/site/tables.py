"""A table as HTML, with merged cells and with figures aligned at their decimal separator."""

from __future__ import annotations

import re
from collections.abc import Callable

from rulebook.emit.site.words import word
from rulebook.model.blocks import Merge
from rulebook.model.status import Language
from rulebook.model.text import Grid

FIGURE = re.compile(
    r"""
    [<>≤≥+−-]?\s? (?:(?:EUR|€)\s?)? (?P<digits>\d[\d.,\s]{0,24}) (?:%|€|EUR)?     # EUR 1,200.50   2,5 %
    """,
    re.VERBOSE,
)
TABLE_START, TABLE_END = '<div class="table" tabindex="0"><table>', "</table></div>"
_Place = tuple[int, int]


def table_pieces(
    grid: Grid, language: Language, cell_html: Callable[[int, int], str], most_bytes: int | None
) -> list[str]:
    """One table, or several of about `most_bytes`, each under the headings."""
    origins = _origins(grid)
    headings = min(grid.header_rows, len(grid.rows))
    body = range(headings, len(grid.rows))
    decimals = {
        (r, c): _decimals(cell.passage.text, language) for r in body for c, cell in enumerate(grid.rows[r])
    }
    width = max(map(len, grid.rows), default=1)
    most: list[int | None] = [None] * width  # the most decimals, in a column that is mainly figures
    for c in range(width):
        filled = [decimals[r, c] for r in body if c < len(grid.rows[r]) and grid.rows[r][c].passage.text]
        figures = [count for count in filled if count is not None]
        most[c] = max(figures) if 2 * len(figures) > len(filled) else None
    texts = {place: cell_html(*place) for row in origins for place in dict.fromkeys(row)}

    def cell(place: _Place, down: int, across: int) -> str:
        text, places, own = texts[place], most[place[1]], decimals.get(place)
        tag = "th" if place[0] < headings and text else "td"
        attributes = f' rowspan="{down}"' * (down > 1) + f' colspan="{across}"' * (across > 1)
        if places is not None and across == 1:
            attributes += ' class="number"'
            if own is not None and own < places:
                text += f'<span class="pad" style="--digits:{places - own}{";--point:1" * (not own)}"></span>'
        return f"<{tag}{attributes}>{text}</{tag}>"

    def group(tag: str, rows: range) -> str:
        lines = _lines([origins[r] for r in rows], cell, width)
        return f"<{tag}>{lines}</{tag}>" if rows else ""

    starts, size = [headings], 0
    for r in body if most_bytes else ():
        if most_bytes and size > most_bytes:
            starts.append(r)
            size = 0
        size += sum(len(texts[place].encode()) + 50 for place in origins[r])
    head = group("thead", range(headings))
    ends = [*starts[1:], len(grid.rows)]
    return [
        TABLE_START + head + group("tbody", range(*span)) + TABLE_END
        for span in zip(starts, ends, strict=True)
    ]


def _origins(grid: Grid) -> list[list[_Place]]:
    """For each place, the one that holds its text."""
    origins: list[list[_Place]] = []
    for r, row in enumerate(grid.rows):
        above = origins[-1] if origins else []
        line: list[_Place] = []
        for c, cell in enumerate(row):
            if cell.merge is Merge.ABOVE and c < len(above):
                line.append(above[c])
            else:
                line.append(line[-1] if cell.merge is Merge.LEFT and line else (r, c))
        origins.append(line)
    return origins


def _lines(origins: list[list[_Place]], cell: Callable[[_Place, int, int], str], width: int) -> str:
    covered: set[_Place] = set()
    lines = []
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
        gap = f'<tr class="gap"><td colspan="{width}">{word("gap")}</td></tr>'
        lines.append(f"<tr>{''.join(cells)}</tr>" if row else gap)
    return "\n".join(lines)


def _decimals(text: str, language: Language) -> int | None:
    """None unless the text is a figure. It only shapes the column, and never reads a value."""
    found = FIGURE.fullmatch(text)
    if not found:
        return None
    _, separator, fraction = found["digits"].strip().rpartition("," if language == "de" else ".")
    return len(fraction) if separator else 0
