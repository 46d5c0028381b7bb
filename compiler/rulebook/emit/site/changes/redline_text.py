"""Sets the edits of one provision as paragraphs and tables.

`scripts/redline.js` does the same for any two dates, and tests hold the two together.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from html import escape
from itertools import groupby

from rulebook.emit.site.base.words import word
from rulebook.emit.site.text.tables import FIGURE, TABLE_END, TABLE_START
from rulebook.language.text.typesetting import row_text
from rulebook.model.answers.queries import LIST, Edit
from rulebook.model.provisions.provision import Wording
from rulebook.model.provisions.text import OMISSION, Grid

_TAGS = {"deleted": "del", "inserted": "ins"}
_LEFT_OUT = {"old": "inserted", "new": "deleted"}  # by side
_MOST_ROWS = 40  # a longer table leaves out rows that stay the same
_FEWEST_LEFT_OUT = 3

_Line = list[Edit] | str  # one that stays the same is only taken apart if it is shown


def heading_lines(wording: Wording) -> list[str]:
    """Return the wording's heading, and the rows that head its tables."""
    grids = (part for part in wording.parts if isinstance(part, Grid))
    rows = [row_text(row) for grid in grids for row in grid.rows[: grid.header_rows] if row]
    return [wording.heading.text, *rows] if wording.heading else rows


def render_redline(edits: Sequence[Edit], headings: Container[str]) -> str:
    lines = _split_lines(edits)
    texts = [line if isinstance(line, str) else _text_of(line) for line in lines]
    is_row = ["\t" in text for text in texts]
    for at in range(1, len(lines) - 1) if OMISSION in texts else ():
        is_row[at] |= texts[at] == OMISSION and is_row[at - 1] and is_row[at + 1]
    html: list[str] = []
    for is_table, places in groupby(range(len(lines)), key=is_row.__getitem__):
        own = [*map(lines.__getitem__, places)]
        html += (
            _render_tables(own, headings)
            if is_table
            else (_render_paragraph(_edits_of(line), headings) for line in own)
        )
    return "".join(html)


def _split_lines(edits: Sequence[Edit]) -> list[_Line]:
    """Split the edits into lines. A list's place is a line of its own, after any row that it stands in."""
    line: list[Edit] = []
    lines: list[_Line] = [line]
    for edit in edits:
        texts, whole = edit.text.split("\n"), []
        if edit.kind == "same" and LIST not in edit.text:
            whole, texts[1:-1] = texts[1:-1], []
        lines += whole
        for number, text in enumerate(texts):
            if number:
                lines.append(line := [])
            for index, piece in enumerate(text.split(LIST)):
                if index:
                    lines.append([Edit(edit.kind, LIST)])
                    if "\t" not in _text_of(line):
                        lines.append(line := [])
                line += [Edit(edit.kind, piece)] if piece else []
    return [line for line in lines if (line if isinstance(line, str) else _text_of(line)).strip()]


def _edits_of(line: _Line, side: str = "") -> list[Edit]:
    if isinstance(line, str):
        return [Edit("same", line)]
    return [edit for edit in line if edit.kind != _LEFT_OUT.get(side)]


def _text_of(line: _Line, side: str = "") -> str:
    return "".join(edit.text for edit in _edits_of(line, side))


def _is_heading(line: _Line, headings: Container[str]) -> bool:
    if isinstance(line, str):
        return line in headings
    return any(_text_of(line, side) in headings for side in _LEFT_OUT)


def _mark_edits(edits: list[Edit]) -> str:
    pieces: list[str] = []
    for edit in edits:
        tag, words = _TAGS.get(edit.kind), edit.text.lstrip()
        text = escape(words, quote=False)
        pieces += edit.text[: len(edit.text) - len(words)], f"<{tag}>{text}</{tag}>" if tag and text else text
    return "".join(pieces)


def _render_paragraph(line: list[Edit], headings: Container[str]) -> str:
    text = _text_of(line).strip()
    if text == LIST:
        return f'<p class="list-place">{word("list-place")}</p>'
    if text == OMISSION:
        return f'<p class="gap">{word("gap")}</p>'
    kind = ' class="caption"' * _is_heading(line, headings)
    return f"<p{kind}>{_mark_edits(line)}</p>"


def _split_cells(line: _Line, side: str) -> tuple[dict[int, list[Edit]], bool]:
    """Return a row's edits by column, and whether unchanged words have moved to another column.

    Each side counts its own columns.
    """
    cells: dict[int, list[Edit]] = defaultdict(list)
    old = new = 0
    has_moved = False
    for edit in _edits_of(line, side):
        for index, text in enumerate(edit.text.split("\t")):
            old += bool(index) and edit.kind != "inserted"
            new += bool(index) and edit.kind != "deleted"
            cells[old if edit.kind == "deleted" or side == "old" else new].append(Edit(edit.kind, text))
            has_moved |= edit.kind == "same" and old != new and bool(text)
    return cells, has_moved


def _render_tables(lines: list[_Line], headings: Container[str]) -> Iterator[str]:
    """Yield one table, or one for each side if columns have come or gone.

    One table would then put figures under the wrong headings.
    """
    rows = _abridge_rows(lines, headings)
    if any(_split_cells(row, "")[1] for row in rows if isinstance(row, list)):
        for side in _LEFT_OUT:
            yield f'<p class="note">{word(side)}</p>{_render_table(rows, headings, side)}'
    else:
        yield _render_table(rows, headings, "")


def _is_changed(line: _Line | int) -> bool:
    return isinstance(line, list) and any(edit.kind != "same" for edit in line)


def _abridge_rows(lines: list[_Line], headings: Container[str]) -> list[_Line | int]:
    """Keep the headings, and each change with its neighbours and group. A number counts omitted rows."""
    if len(lines) <= _MOST_ROWS:
        return list(lines)
    texts = [line if isinstance(line, str) else _text_of(line) for line in lines]
    changed = [at for at, line in enumerate(lines) if not isinstance(line, str) and _is_changed(line)]
    kept = {0, *(at for at, text in enumerate(texts) if text in headings)}
    kept.update(() if changed else range(_MOST_ROWS))
    for previous, at in zip([0, *changed], changed, strict=False):
        above = range(at, previous, -1)
        group = next((row for row in above if "\t" not in texts[row].rstrip("\t")), at)
        name = next((row for row in above if texts[row][0] != "\t"), at)  # its first cell may be merged
        kept.update((group, name, max(0, at - 1), at, at + 1))
    rows: list[_Line | int] = []
    start = 0
    for at in sorted({*kept, len(lines)}):
        rows += lines[start:at] if at - start < _FEWEST_LEFT_OUT else [at - start]
        rows += lines[at : at + 1]
        start = at + 1
    return rows


def _render_table(rows: list[_Line | int], headings: Container[str], side: str) -> str:
    shown = [row for row in rows if isinstance(row, int) or _text_of(row, side).strip()]
    cells = [{} if isinstance(row, int) else _split_cells(row, side)[0] for row in shown]
    width = max((column for own in cells for column in own), default=0) + 1
    left_out = "unchanged-rows" if any(map(_is_changed, rows)) else "and-more"
    html = []
    for row, own in zip(shown, cells, strict=True):
        if isinstance(row, int):
            html.append(f'<tr><td class="quiet" colspan="{width}">{word(left_out, row)}</td></tr>')
        elif _text_of(row, side) == OMISSION:
            html.append(f'<tr class="gap"><td colspan="{width}">{word("gap")}</td></tr>')
        else:
            tag = "th" if _is_heading(row, headings) else "td"
            html.append(
                f"<tr>{''.join(_render_cell(own.get(column, []), tag) for column in range(width))}</tr>"
            )
    return f"{TABLE_START}<tbody>{''.join(html)}</tbody>{TABLE_END}"


def _render_cell(edits: list[Edit], tag: str) -> str:
    text = _text_of(edits, "new") or _text_of(edits, "old")
    tag = tag if text else "td"
    kind = ' class="number"' * bool(FIGURE.fullmatch(text))
    return f"<{tag}{kind}>{_mark_edits(edits)}</{tag}>"
