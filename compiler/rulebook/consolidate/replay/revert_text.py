"""Takes a temporary amendment's changes out of one provision's text, which may have been amended since."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.align.tokens import align_sequences, tokenise
from rulebook.align.wordings.revisions import match_revision
from rulebook.align.wordings.segments import (
    Segment,
    SegmentSort,
    make_sentence,
    replace_cells,
    split_segments,
)
from rulebook.consolidate.text_merge.assembly import assemble_parts
from rulebook.consolidate.text_merge.segment_edits import weaken_segment
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.findings.caveat import Caveat
from rulebook.model.provisions.text import OMISSION, Grid, GridCell, Part, Passage
from rulebook.model.status import Language


class LaterMarks(NamedTuple):
    """The texts of the sentences and rows that later amendments mark as their own."""

    renewed: Collection[str] = ()  # though the book had them already
    returned: Collection[str] = ()  # after the book had others in their place


def revert_text(
    before: Sequence[Part],
    during: Sequence[Part],
    now: Sequence[Part],
    language: Language,
    later_marks: LaterMarks,
    conflict: Caveat | None,
) -> tuple[Part, ...]:
    """Return `now`, with what differs between `before` and `during` as it was before.

    What has been amended again stays as it is now, with the caveat `conflict`.
    """
    before, during, now = _align_columns(before, during, now)
    olds, temporary, current = (split_segments(parts, language) for parts in (before, during, now))
    back, ahead = match_revision(temporary, olds).new_of, match_revision(temporary, current)
    result: dict[int, Segment | None] = {}
    for at, own in enumerate(temporary):
        old, successor = olds[back[at]] if at in back else None, ahead.new_of.get(at)
        if (
            (old and old.text == own.text)
            or own.text in later_marks.renewed
            or own.sort is SegmentSort.OMISSION
        ):
            continue
        if successor is None:
            result |= {
                other: weaken_segment(current[other], conflict) for other in ahead.rewritten.get(at, ())
            }
        elif own.text in later_marks.returned:
            result[successor] = weaken_segment(current[successor], conflict)
        else:
            result[successor] = _revert_segment(old, own, current[successor], conflict)
    kept = set(ahead.new_of.values())
    fresh = {at: each for at, each in enumerate(current) if at not in kept}
    places = {old: ahead.new_of.get(at) for at, old in back.items()}
    restored: dict[int, list[Segment]] = defaultdict(list)  # by what they follow
    anchor = -1
    for at, old in enumerate(olds):
        if at in places:
            anchor = anchor if (place := places[at]) is None else place
        elif (reinserted := _find_reinserted(old, fresh, anchor)) is None:
            restored[anchor] += [old] * (old.sort is not SegmentSort.OMISSION)
        elif current[anchor := reinserted].text != old.text:
            result[reinserted] = weaken_segment(current[reinserted], conflict)
    segments = restored[-1]
    for at, segment in enumerate(current):
        segments += filter(None, (result.get(at, segment), *restored.get(at, ())))
    return assemble_parts(segments, current, now)


def _find_reinserted(old: Segment, fresh: dict[int, Segment], anchor: int) -> int | None:
    """Find where a later amendment has put back what the temporary one deleted, with any figures."""
    is_in_groups = any(each.is_group for each in fresh.values())
    alike = (at for at, each in fresh.items() if old.outline and each.outline == old.outline)
    return next((at for at in alike if not is_in_groups or at == anchor + 1), None)


def _revert_segment(
    old: Segment | None, own: Segment, now: Segment, conflict: Caveat | None
) -> Segment | None:
    if old is None:
        return None if now.text == own.text else weaken_segment(now, conflict)
    if now.text == old.text:
        return now
    if isinstance(old.part, Passage) and isinstance(own.part, Passage) and isinstance(now.part, Passage):
        return make_sentence(_revert_words(old.part, own.part, now.part, conflict), now.runs_on)
    if not len(old.cells) == len(own.cells) == len(now.cells):
        return weaken_segment(now, conflict)
    cells = (_revert_cell(*three, conflict) for three in zip(old.cells, own.cells, now.cells, strict=True))
    return replace_cells(now, tuple(cells))


def _revert_cell(old: GridCell, own: GridCell, now: GridCell, conflict: Caveat | None) -> GridCell:
    was, temporary, text = (normalise_typesetting(cell.passage.text) for cell in (old, own, now))
    if was in (temporary, text):
        return now
    if text == temporary:
        return old
    return replace(now, passage=_revert_words(old.passage, own.passage, now.passage, conflict))


def _revert_words(old: Passage, own: Passage, now: Passage, conflict: Caveat | None) -> Passage:
    before, temporary, tokens = (tokenise(passage.text) for passage in (old, own, now))
    keys = [token.key for token in temporary]
    runs = list(align_sequences(keys, [token.key for token in tokens]))
    if all(run.is_same for run in runs):
        return old
    hunks = [run for run in align_sequences(keys, [token.key for token in before]) if not run.is_same]
    edits: list[tuple[int, int, Passage]] = []
    for _, gone, come in hunks:
        shared = (r for r in runs if r.is_same and r.old.start <= gone.start and gone.stop <= r.old.stop)
        rivals = [r for r in runs if not r.is_same and _collide(r.old, gone)]
        if not rivals and (run := next(shared, None)):
            first, last = (at + run.new.start - run.old.start for at in (gone.start, gone.stop))
            # From the end of one neighbour to the start of the next, so the words bring their own spaces.
            start = tokens[first - 1].end if first else 0
            end = tokens[last].start if last < len(tokens) else len(now.text)
            begin = before[come.start - 1].end if come.start else 0
            words = old.slice(begin, before[come.stop].start if come.stop < len(before) else None)
            edits.append((start, end, _add_spaces(words, now.text[start:end], come, len(before))))
        elif conflict:
            span = [token for rival in rivals for token in tokens[rival.new]]
            # Other words may say what any of the sentence's figures is for.
            is_figure = gone.stop - gone.start == len(span) == 1 and span[0].key[-1].isdigit()
            now = now.weakened(conflict, span[0].start, span[0].end) if is_figure else now.weakened(conflict)
    for start, end, words in reversed(edits):
        now = now.replaced(start, end, words)
    return now


def _collide(one: slice, other: slice) -> bool:
    """Tell whether two changes share a word, or insert at the same place."""
    return one == other or (one.start < other.stop and other.start < one.stop)


def _add_spaces(words: Passage, replaced: str, place: slice, length: int) -> Passage:
    """Pad words from an edge of their sentence, which have no space there but may now have a neighbour."""
    lead = " " * (place.start == 0 and replaced.startswith(" ") and bool(words.text))
    tail = " " * (place.stop == length and replaced.endswith(" "))
    return Passage.concat((Passage(lead), words, Passage(tail))) if lead or tail else words


def _align_columns(*sides: Sequence[Part]) -> list[list[Part]]:
    """Return the text before, during and now, with each table in the columns that it has after the end."""
    parts = [list(side) for side in sides]
    places = [[at for at, part in enumerate(side) if isinstance(part, Grid)] for side in sides]
    for three in zip(*places, strict=True) if len(set(map(len, places))) == 1 else ():
        grids = [grid for side, at in zip(sides, three, strict=True) if isinstance(grid := side[at], Grid)]
        old, own, now = headings = [_headings(grid) for grid in grids]
        if len(set(map(len, headings))) == 1 or not all(0 < len(set(h)) == len(h) for h in headings):
            continue
        # A heading that is only reworded keeps its column.
        old, now = (own if len(side) == len(own) else side for side in (old, now))
        final = [heading for heading in now if heading in old or heading not in own]
        for at, heading in enumerate(old):
            if heading not in own and heading not in final:
                final.insert(at, heading)
        for side, at, grid, names in zip(parts, three, grids, (old, own, now), strict=True):
            columns = [names.index(heading) if heading in names else None for heading in final]
            unknown = GridCell(Passage(OMISSION))
            rows = (row and tuple(unknown if c is None else row[c] for c in columns) for row in grid.rows)
            side[at] = Grid(tuple(rows), grid.header_rows)
    return parts


def _headings(grid: Grid) -> list[str]:
    rows = grid.filled()[: max(1, grid.header_rows)]
    return [
        normalise_typesetting(" ".join(cell.text for cell in column)) for column in zip(*rows, strict=False)
    ]
