"""Formats a row of an excerpt as the whole table has it: its merges, its weight and its indent."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace as changed
from itertools import chain, compress, count, zip_longest

from msgspec.structs import replace

from rulebook.align.wordings.row_groups import count_empty_leading_cells
from rulebook.align.wordings.segments import Segment, SegmentSort, make_row, replace_cells
from rulebook.consolidate.text_merge.lines import RedlineLine
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.provisions.text import GridCell, GridRow
from rulebook.model.reading.blocks import Merge


def format_like_base(segment: Segment, ours: Segment | None) -> Segment:
    """Return the segment laid out like `ours`, its match in the base.

    An excerpt can show a sentence on a line of its own, or a row with no headings above it.
    """
    if ours is None:
        return segment
    runs_on = segment.runs_on or ours.runs_on
    if not segment.cells:
        return changed(
            segment, part=ours.part if segment.sort is SegmentSort.LIST else segment.part, runs_on=runs_on
        )
    if len(segment.cells) != len(ours.cells):
        return make_row(
            (*_format_like(segment.cells[:1], ours.cells), *segment.cells[1:]), runs_on, ours.is_heading
        )
    cells: list[GridCell] = []
    for cell, own in zip(_format_like(segment.cells, ours.cells), ours.cells, strict=True):
        cells.append(_merge_like(cell, own, cells[-1] if cells else None, ours.is_group or ours.is_heading))
    return make_row(tuple(cells), runs_on, ours.is_heading, ours.printed)


def _format_like(cells: GridRow, model: GridRow) -> GridRow:
    """Give the cells the model's weight and indent.

    An excerpt's are relative to the few rows that it shows.
    """
    pairs = zip(cells, model, strict=False)
    return tuple(replace(cell, is_bold=own.is_bold, indent=own.indent) for cell, own in pairs)


def _merge_like(cell: GridCell, own: GridCell, left: GridCell | None, is_title: bool) -> GridCell:
    is_same = normalise_typesetting(cell.passage.text) == normalise_typesetting(own.passage.text)
    if own.merge is Merge.LEFT and left and cell.passage.text in ("", left.passage.text):
        return replace(own, passage=left.passage) if cell.passage.text or is_title else cell
    if own.merge is Merge.ABOVE and (is_same or not own.is_merge_guessed):
        return replace(own, passage=cell.passage)
    if is_same and own.merge is Merge.NONE:
        return replace(
            own, passage=cell.passage if cell.merge is Merge.NONE or cell.passage.caveats else own.passage
        )
    return cell


def format_new_rows(
    sides: Sequence[list[Segment]],
    new_rows: Mapping[Segment, int],
    lines: Sequence[RedlineLine],
    bases: Mapping[int, Segment],
) -> None:
    """Format each row that the base lacks like its neighbours, in place.

    `new_rows` gives the line of each, and `bases` the base's segment for each line that has one.
    """
    has_styles = any(cell.is_bold or cell.indent for line in lines for cell in line.segment.cells)

    def styled(side: list[Segment], at: int) -> GridRow:
        new = side[at]
        near = (n for n in _places_by_distance(new_rows[new], len(lines)) if n in bases) if has_styles else ()
        for number in near:
            if _is_as_wide(new, bases[number], lines[number].segment):
                return _shift_indents(new.cells, lines[number].segment.cells, bases[number].cells)
        others = (side[n] for n in _places_by_distance(at, len(side)) if side[n] not in new_rows)
        cells = format_like_nearest(new.cells, (other.cells for other in others if not other.is_heading))
        pairs = zip(cells, new.cells, strict=True)
        return tuple(replace(cell, is_bold=own.is_bold) for cell, own in pairs) if has_styles else cells

    done = {new: new for new in new_rows if new.is_heading}
    for side in reversed(sides) if new_rows else ():
        for at in compress(count(), map(new_rows.__contains__, side)):
            if side[at] not in done:
                new = replace_cells(side[at], styled(side, at))
                done[side[at]] = (
                    _merge_leading_cells(new, done.get(side[at - 1], side[at - 1])) if at else new
                )
        side[:] = map(done.get, side, side)


def _merge_leading_cells(new: Segment, above: Segment) -> Segment:
    """Merge a row's empty leading cells with those above, as a full text would have them."""
    depth = count_empty_leading_cells(new)
    if not depth or not above.is_body or above.is_group or len(above.cells) != len(new.cells):
        return new
    leading = (
        replace(cell, merge=Merge.ABOVE, is_merge_guessed=True) if cell.passage.text else own
        for cell, own in zip(above.cells[:depth], new.cells, strict=False)
    )
    return replace_cells(new, (*leading, *new.cells[depth:]))


def format_like_nearest(cells: GridRow, others: Iterable[GridRow]) -> GridRow:
    """Format the cells like the first other row of their kind: a group row, or one with further cells."""

    def kind(row: GridRow) -> tuple[int, bool]:
        return len(row), any(cell.passage.text and cell.merge is not Merge.LEFT for cell in row[1:])

    return _format_like(cells, next((row for row in others if kind(row) == kind(cells)), cells))


def _shift_indents(cells: GridRow, shown: GridRow, ours: GridRow) -> GridRow:
    return tuple(
        replace(cell, indent=max(0, cell.indent + own.indent - theirs.indent))
        for cell, theirs, own in zip(cells, shown, ours, strict=True)
    )


def _is_as_wide(new: Segment, *others: Segment) -> bool:
    return all(len(other.cells) == len(new.cells) and not other.is_heading for other in others)


def _places_by_distance(at: int, length: int) -> Iterator[int]:
    """Yield the other places, the nearest first, and of two the one above."""
    pairs = zip_longest(range(at - 1, -1, -1), range(at + 1, length))
    return (place for place in chain.from_iterable(pairs) if place is not None)
