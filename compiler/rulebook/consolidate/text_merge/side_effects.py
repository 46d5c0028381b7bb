"""Works out what a redline does to text that it does not mark: merged cells, ditto marks and footnotes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from msgspec.structs import replace

from rulebook.align.matcher import group_by
from rulebook.align.wordings.segments import Segment, replace_cells
from rulebook.consolidate.provisions.wordings import note_mark
from rulebook.consolidate.text_merge.lines import RedlineLine
from rulebook.language.products.table_words import DITTO
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.provisions.text import OMISSION, Passage
from rulebook.model.reading.blocks import Merge


def spread_merged_cell_changes(
    side: list[Segment],
    base: Sequence[Segment],
    shown: Mapping[int, RedlineLine],
    successors: Mapping[Segment, Segment],
) -> list[Segment]:
    """Return the new side with the change of a merged cell made in the omitted rows too.

    `shown` goes by the place in the base, and `successors` are what its rows have become so far. Where the
    redline shows the cell in several rows and these differ, it is split and the others keep it.
    """
    changed: dict[Segment, Segment] = {}
    done: set[tuple[int, int]] = set()
    for at in sorted(shown):
        ours, successor = base[at], successors.get(base[at])
        if successor is None or successor.text == ours.text or len(successor.cells) != len(ours.cells):
            continue
        for column, (before, after) in enumerate(zip(ours.cells, successor.cells, strict=True)):
            text = normalise_typesetting(after.passage.text)
            if (at, column) in done or text == normalise_typesetting(before.passage.text):
                continue
            block = _merged_rows(base, at, column)
            done.update((place, column) for place in block)
            silent = [place for place in block if not _shows_column(shown.get(place), column)]
            others = (
                successors.get(base[place]) for place in block if _shows_column(shown.get(place), column)
            )
            if all(normalise_typesetting(row.cells[column].passage.text) == text for row in others if row):
                for row in (successors.get(base[place], base[place]) for place in silent):
                    cells = list(changed.get(row, row).cells)
                    if len(cells) == len(ours.cells):
                        cells[column] = replace(cells[column], passage=after.passage)
                        changed[row] = replace_cells(changed.get(row, row), tuple(cells))
    return list(map(changed.get, side, side)) if changed else side


def _merged_rows(base: Sequence[Segment], at: int, column: int) -> range:
    """Return the rows that share the cell. A guessed merge does not reach up to a figure that is printed."""

    def is_merged(place: int) -> bool:
        cells = base[place].cells if 0 < place < len(base) else ()
        return column < len(cells) and cells[column].merge is Merge.ABOVE and bool(base[place - 1].cells)

    first = last = at
    while is_merged(first) and not base[first].cells[column].is_merge_guessed:
        first -= 1
    while is_merged(last + 1):
        last += 1
    return range(first, last + 1)


def _shows_column(line: RedlineLine | None, column: int) -> bool:
    """Tell whether the line prints or strikes something in the column."""
    sides = (line.old, line.new) if line else ()
    cells = (side.cells[column] for side in sides if side and column < len(side.cells))
    return any(cell.passage.text not in ("", OMISSION) for cell in cells)


def has_ditto(row: Segment) -> bool:
    return any(_is_ditto(row, column) for column in range(len(row.cells)))


def write_out_dittos(
    ours: Segment, base: Sequence[Segment], side: Sequence[Segment], successors: Mapping[Segment, Segment]
) -> Segment | None:
    """Return a row of the base with the ditto marks spelled out that would change their meaning, or None.

    `successors` are what the base's rows have become. A mark follows a change in the cell that it repeats.
    """
    row = successors.get(ours, ours)
    cells = list(row.cells)
    for column in range(len(cells)):
        if _is_ditto(ours, column) and _is_ditto(row, column) and row in side:
            meant = _repeated_text(
                (successors.get(each, each) for each in base[: base.index(ours)][::-1]), column
            )
            read = _repeated_text(side[: side.index(row)][::-1], column)
            if normalise_typesetting(meant.text) != normalise_typesetting(read.text):
                cells[column] = replace(cells[column], passage=meant)
    return None if cells == list(row.cells) else replace_cells(row, tuple(cells))


def _is_ditto(row: Segment, column: int) -> bool:
    return column < len(row.cells) and bool(DITTO.fullmatch(row.cells[column].passage.text))


def _repeated_text(above: Iterable[Segment], column: int) -> Passage:
    """Return the text that a ditto mark repeats. `above` are the rows above it, the nearest first."""
    row = next((each for each in above if not _is_ditto(each, column)), None)
    is_known = row is not None and column < len(row.cells) and not row.is_heading
    return row.cells[column].passage if row and is_known else Passage(OMISSION)


def find_repeated_notes(side: Sequence[Segment], lines: Sequence[RedlineLine]) -> Iterator[list[int]]:
    """For each mark in use that the redline gives to another footnote, yield the places of all that have it.

    That leaves open which of the notes a figure has.
    """
    added = {
        new.text
        for old, new, _ in lines
        if new and _footnote_mark(new) not in ("", old and _footnote_mark(old))
    }
    for in_table, run in groupby(range(len(side)), lambda at: side[at].in_table) if added else ():
        for mark, places in group_by(() if in_table else run, lambda at: _footnote_mark(side[at])).items():
            texts = {side[at].text for at in places}
            if mark and len(texts) > 1 and not added.isdisjoint(texts):
                yield places


def _footnote_mark(segment: Segment) -> str:
    return "" if segment.runs_on else note_mark(segment.part)
