"""Joins the parts of a table across pages and columns, and turns its draft into a `TableBlock`."""

from collections.abc import Sequence
from itertools import pairwise

from rulebook.model.reading.blocks import BlockCell, BlockRow, Merge, TableBlock
from rulebook.read.drafting.indents import NOT_FLUSH_LEFT, is_flush_left, rank_indents
from rulebook.read.pdf.layout.drafts import LineOrTable, PdfCell, PdfLine, PdfTable
from rulebook.read.pdf.layout.line_cues import is_sentence_end, runs_on
from rulebook.read.pdf.layout.paragraphs.hyphens import LineJoiner
from rulebook.read.typography.line_cues import is_figure

_MOST_HEADER_ROWS = 4
_ROWS_COMPARED = 40
_SAME_PLACE = 1.5  # points
_WIDEST_STEP = 37  # points, from one indent to the next


def join_tables(items: list[LineOrTable]) -> list[LineOrTable]:
    joined: list[LineOrTable] = []
    for item in items:
        before = joined[-1] if joined else None
        if isinstance(item, PdfTable) and isinstance(before, PdfTable) and _continues_table(before, item):
            _append_rest(before, item)
        elif (
            isinstance(item, PdfLine)
            and isinstance(before, PdfTable)
            and (cell := _find_continued_cell(before, item))
        ):
            cell.lines.append(item)
        elif isinstance(item, PdfTable) and (table := _find_interrupted_table(joined[-2:], item)):
            line = joined.pop()
            assert isinstance(line, PdfLine)
            table.rows += [
                [PdfCell([line]), *(PdfCell(merge=Merge.LEFT) for _ in item.rows[0][1:])],
                *item.rows,
            ]
        else:
            joined.append(item)
    return joined


def finish_table(table: PdfTable, joiner: LineJoiner) -> TableBlock:
    rows: list[list[PdfCell]] = []
    empty: list[PdfCell] = []
    for row in table.rows:
        if empty:
            # What was merged with a dropped row must not pass to the row above that.
            row = [gone if cell.merge is Merge.ABOVE else cell for gone, cell in zip(empty, row, strict=True)]
        empty = [] if any(cell.lines for cell in row) else row
        rows += [] if empty else [row]
    columns = [
        [
            BlockCell(joiner.join(cell.lines), cell.merge, is_bold=_is_bold(cell), indent=offset)
            for cell, offset in zip(column, _measure_indents(column), strict=True)
        ]
        for column in zip(*rows, strict=True)
    ]
    return rank_indents(TableBlock(tuple(map(BlockRow, zip(*columns, strict=True)))))


def _is_bold(cell: PdfCell) -> bool:
    return bool(cell.lines) and all(line.bold for line in cell.lines)


def _measure_indents(column: Sequence[PdfCell]) -> list[int]:
    """Return where each cell's text begins, in a column that is set flush left."""
    extents = [cell.extent for cell in column if cell.extent]
    if not is_flush_left(extents):
        return [0] * len(column)
    padding = min(left for left, _ in extents)
    # Single cells may still be centred or flush right. The longest text of a narrow column only looks so.
    lefts = {
        round(cell.extent[0]) for cell in column if cell.extent and not _is_centred_or_right(cell, padding)
    }
    indents = {left + step for left in (round(padding), *lefts) for step in range(_WIDEST_STEP + 1)}
    offsets = (round(cell.extent[0]) if cell.extent else NOT_FLUSH_LEFT for cell in column)
    return [offset if offset in indents else NOT_FLUSH_LEFT for offset in offsets]


def _is_centred_or_right(cell: PdfCell, padding: float) -> bool:
    """Tell whether the text is centred between the cell's rules, or ends at the right one."""
    left, right = cell.extent or (0, 0)
    return bool(cell.width) and any(abs(cell.width - right - gap) < _SAME_PLACE for gap in (left, padding))


def _find_continued_cell(table: PdfTable, line: PdfLine) -> PdfCell | None:
    """Return the cell of a table without rules whose wrapped text goes on at the top of the next page."""
    if table.is_ruled or line.column.page != table.page + 1 or line.label or is_figure(line.text.text):
        return None
    for cell, right in zip(table.rows[-1][1:], table.edges[2:], strict=True):
        if cell.lines and abs(cell.lines[-1].left - line.left) < 1 and line.right < right + 2 * line.size:
            return cell if runs_on(cell.lines[-1].text.text, line.text.text) else None
    return None


def _find_interrupted_table(before: list[LineOrTable], rest: PdfTable) -> PdfTable | None:
    """Return the table above, if only a row without side rules parts it from a rest with no head."""
    match before:
        case [PdfTable(is_ruled=True) as table, PdfLine() as line] if (
            rest.is_ruled and table.page == rest.page
        ):
            lowest = max((inner.baseline for cell in table.rows[-1] for inner in cell.lines), default=0)
            is_tight = (
                rest.baseline - line.baseline < 0.6 * line.size and line.baseline - lowest < 2.2 * line.size
            )
            has_head = not any(is_figure(inner.text.text) for cell in rest.rows[0] for inner in cell.lines)
            if is_tight and not has_head and _match_columns(table, rest) == list(range(len(table.edges) - 1)):
                return table
    return None


def _continues_table(table: PdfTable, rest: PdfTable) -> bool:
    is_in_next_column = rest.page == table.page and rest.left > table.right
    if rest.is_ruled != table.is_ruled or not (rest.page == table.page + 1 or is_in_next_column):
        return False
    # A table with a head of its own is another table.
    is_new = (
        _starts_with_head(rest.rows)
        and _starts_with_head(table.rows)
        and _wording_of(rest.rows[0]) != _wording_of(table.rows[0])
    )
    return not is_new and _match_columns(table, rest) is not None


def _starts_with_head(rows: list[list[PdfCell]]) -> bool:
    """Tell whether every cell of the first row has words, and one of them has only figures below it."""
    first, *others = ([" ".join(line.text.text for line in cell.lines) for cell in row] for row in rows[:6])
    if not others or not all(first) or any(character.isdigit() for character in "".join(first)):
        return False
    return any(all(map(is_figure, column)) for column in zip(*others, strict=True))


def _match_columns(table: PdfTable, rest: PdfTable) -> list[int] | None:
    """Return for each column of the rest, which may have fewer, the table's column that it begins in."""
    if table.is_ruled:
        # Facing pages may have different margins.
        starts = [
            next((at for at, x in enumerate(table.edges) if abs(x - table.left - edge + rest.left) < 4), -1)
            for edge in rest.edges
        ]
        if -1 in starts or starts[-1] != len(table.edges) - 1:
            is_same_head = _wording_of(rest.rows[0]) == _wording_of(table.rows[0])
            return (
                list(range(len(rest.edges) - 1)) if is_same_head or _has_nudged_rules(table, rest) else None
            )
        starts.pop()
    elif len(rest.edges) == len(table.edges):
        starts = list(range(len(rest.edges) - 1))
    else:
        firsts = (
            next((row[at].lines[0].left for row in rest.rows if row[at].lines), 0)
            for at in range(len(rest.edges) - 1)
        )
        starts = [sum(x < left for x in table.edges[1:-1]) for left in firsts]
    return starts if len(set(starts)) == len(starts) else None


def _has_nudged_rules(table: PdfTable, rest: PdfTable) -> bool:
    """Tell whether the rest has no head, and the same columns but for rules that were dragged a little."""
    if len(rest.edges) != len(table.edges) or abs(rest.right - rest.left - table.right + table.left) > 4:
        return False
    first = _wording_of(rest.rows[0])
    if all(first[1:]) and not any(map(is_figure, first)):
        return False
    widths = [after - before for before, after in pairwise(table.edges)]
    return all(
        abs(own - rest.left - edge + table.left) < min(beside) / 4
        for own, edge, beside in zip(rest.edges[1:-1], table.edges[1:-1], pairwise(widths), strict=True)
    )


def _measure_shift(table: PdfTable, rows: list[list[PdfCell]]) -> float:
    """Return how far right of the table's first page these rows stand, where no rules show it."""

    def edges(some: list[list[PdfCell]]) -> list[tuple[int, int, float]]:
        return [
            (at, side, edge)
            for row in some[:_ROWS_COMPARED]
            for at, cell in enumerate(row)
            for side, edge in enumerate(cell.extent or ())
        ]

    known, own = edges(table.rows), edges(rows)
    places = {(at, side, round(edge) + near) for at, side, edge in known for near in (-1, 0, 1)}
    shifts = [0.0]
    for key in sorted({edge[:2] for edge in known} & {edge[:2] for edge in own}):
        outermost = max if key[1] else min
        before, after = (outermost(edge[2] for edge in some if edge[:2] == key) for some in (known, own))
        shifts.append(after - before)
    return max(shifts, key=lambda shift: sum((at, side, round(x - shift)) in places for at, side, x in own))


def _wording_of(row: list[PdfCell]) -> list[str]:
    return ["".join(line.text.text for line in cell.lines).replace(" ", "") for cell in row]


def _append_rest(table: PdfTable, rest: PdfTable) -> None:
    starts = _match_columns(table, rest) or []
    filler = Merge.LEFT if table.is_ruled else Merge.NONE
    rows = []
    for cells in rest.rows:
        placed = dict(zip(starts, cells, strict=True))
        rows.append([placed.get(at) or PdfCell(merge=filler) for at in range(len(table.edges) - 1)])
    if not table.is_ruled and (shift := _measure_shift(table, rows)):
        for cell in (cell for row in rows for cell in row):
            cell.extent = cell.extent and (cell.extent[0] - shift, cell.extent[1] - shift)
    for head in table.rows[:_MOST_HEADER_ROWS]:
        if not rows or _wording_of(head) != _wording_of(rows[0]):
            break
        del rows[0]
    if rows and table.is_ruled:
        last, first = table.rows[-1], rows[0]
        if _is_cut_row(last, first):
            for column, cell in enumerate(rows.pop(0)):
                _find_covering_cell(table, column).lines += cell.lines
        else:
            for column, (above, cell) in enumerate(zip(last, first, strict=True)):
                is_rest = not cell.lines or (
                    column == 0
                    and above.merge is Merge.ABOVE
                    and _is_cut(_find_covering_cell(table, 0), cell)
                )
                if cell.merge is Merge.NONE and is_rest and (cell.is_tall or above.merge is Merge.ABOVE):
                    _find_covering_cell(table, column).lines += cell.lines
                    first[column] = PdfCell(merge=Merge.ABOVE)
    table.rows += rows
    table.page = rest.page
    if len(rest.edges) == len(table.edges):
        table.edges = rest.edges


def _find_covering_cell(table: PdfTable, column: int) -> PdfCell:
    """Return the cell that covers this column of the last row."""
    row = next((row for row in reversed(table.rows) if row[column].merge is not Merge.ABOVE), table.rows[0])
    return next((cell for cell in row[column::-1] if cell.merge is Merge.NONE), row[0])


def _is_cut(above: PdfCell, cell: PdfCell) -> bool:
    return bool(above.lines and cell.lines) and runs_on(above.lines[-1].text.text, cell.lines[0].text.text)


def _is_cut_row(last: list[PdfCell], first: list[PdfCell]) -> bool:
    """Tell whether the first row of a page is the rest of the last row of the page before."""
    pairs = [(above, cell) for above, cell in zip(last, first, strict=True) if above.lines and cell.lines]
    if not pairs or any(cell.is_tall for cell in first):
        return False
    if any(
        is_figure(above.lines[-1].text.text) and is_figure(cell.lines[0].text.text) for above, cell in pairs
    ):
        return False
    is_partial = len(pairs) < sum(cell.merge is Merge.NONE for cell in first)
    if not is_partial:
        return all(_is_cut(above, cell) and _is_full(above.lines[-1], cell.lines[0]) for above, cell in pairs)
    has_lost_key = bool(last[0].lines) and not first[0].lines
    has_lost_figure = not first[-1].lines and any(is_figure(line.text.text) for line in last[-1].lines)
    has_only_figure = not last[-1].lines and bool(first[-1].lines)
    if has_lost_key and (has_lost_figure or has_only_figure):
        return True
    return all(
        _is_full(above.lines[-1], cell.lines[0])
        and (
            _is_cut(above, cell) or (len(above.lines) > 1 and not is_sentence_end(above.lines[-1].text.text))
        )
        for above, cell in pairs
    )


def _is_full(line: PdfLine, following: PdfLine) -> bool:
    word = following.spans[0].word_ends[0] - following.left
    return line.right + word + line.size > line.column.margin
