"""Works out what a redline does to text that it does not mark: merged cells, ditto marks and footnotes."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from msgspec.structs import replace

from rulebook.align.matcher import grouped
from rulebook.align.segments import Segment, with_cells
from rulebook.consolidate.redline_lines import Line
from rulebook.consolidate.wordings import note_mark
from rulebook.language.table_words import DITTO
from rulebook.language.typesetting import canonical
from rulebook.model.blocks import Merge
from rulebook.model.text import OMISSION, Passage


def with_merged_cells_changed(
    side: list[Segment],
    base: Sequence[Segment],
    shown: Mapping[int, Line],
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
            text = canonical(after.passage.text)
            if (at, column) in done or text == canonical(before.passage.text):
                continue
            block = _block(base, at, column)
            done.update((place, column) for place in block)
            silent = [place for place in block if not _shows(shown.get(place), column)]
            others = (successors.get(base[place]) for place in block if _shows(shown.get(place), column))
            if all(canonical(row.cells[column].passage.text) == text for row in others if row):
                for row in (successors.get(base[place], base[place]) for place in silent):
                    cells = list(changed.get(row, row).cells)
                    if len(cells) == len(ours.cells):
                        cells[column] = replace(cells[column], passage=after.passage)
                        changed[row] = with_cells(changed.get(row, row), tuple(cells))
    return list(map(changed.get, side, side)) if changed else side


def _block(base: Sequence[Segment], at: int, column: int) -> range:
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


def _shows(line: Line | None, column: int) -> bool:
    """Tell whether the line prints or strikes something in the column."""
    sides = (line.old, line.new) if line else ()
    cells = (side.cells[column] for side in sides if side and column < len(side.cells))
    return any(cell.passage.text not in ("", OMISSION) for cell in cells)


def has_ditto(row: Segment) -> bool:
    return any(_is_ditto(row, column) for column in range(len(row.cells)))


def with_dittos_written_out(
    ours: Segment, base: Sequence[Segment], side: Sequence[Segment], successors: Mapping[Segment, Segment]
) -> Segment | None:
    """Return a row of the base with the ditto marks spelled out that would change their meaning, or None.

    `successors` are what the base's rows have become. A mark follows a change in the cell that it repeats.
    """
    row = successors.get(ours, ours)
    cells = list(row.cells)
    for column in range(len(cells)):
        if _is_ditto(ours, column) and _is_ditto(row, column) and row in side:
            meant = _repeated((successors.get(each, each) for each in base[: base.index(ours)][::-1]), column)
            read = _repeated(side[: side.index(row)][::-1], column)
            if canonical(meant.text) != canonical(read.text):
                cells[column] = replace(cells[column], passage=meant)
    return None if cells == list(row.cells) else with_cells(row, tuple(cells))


def _is_ditto(row: Segment, column: int) -> bool:
    return column < len(row.cells) and bool(DITTO.fullmatch(row.cells[column].passage.text))


def _repeated(above: Iterable[Segment], column: int) -> Passage:
    """Return the text that a ditto mark repeats. `above` are the rows above it, the nearest first."""
    row = next((each for each in above if not _is_ditto(each, column)), None)
    is_known = row is not None and column < len(row.cells) and not row.is_heading
    return row.cells[column].passage if row and is_known else Passage(OMISSION)


def find_repeated_notes(side: Sequence[Segment], lines: Sequence[Line]) -> Iterator[list[int]]:
    """For each mark in use that the redline gives to another footnote, yield the places of all that have it.

    That leaves open which of the notes a figure has.
    """
    added = {new.text for old, new, _ in lines if new and _mark(new) not in ("", old and _mark(old))}
    for in_table, run in groupby(range(len(side)), lambda at: side[at].in_table) if added else ():
        for mark, places in grouped(() if in_table else run, lambda at: _mark(side[at])).items():
            texts = {side[at].text for at in places}
            if mark and len(texts) > 1 and not added.isdisjoint(texts):
                yield places


def _mark(segment: Segment) -> str:
    return "" if segment.runs_on else note_mark(segment.part)
