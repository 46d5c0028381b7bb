"""Applies corrections to a reading, and renumbers its origins to make room for new characters."""

from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.errors import RulebookError
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Reading, SourceMap, UnreadPart, map_texts, texts_of
from rulebook.model.reading.marked_text import MarkedText
from rulebook.model.reading.patch import Insertion, Origins, Patch, Renumbering
from rulebook.model.settings import Correction
from rulebook.read.patching.characters import (
    Character,
    characters_of,
    match_lines,
    parse_lines,
    rewrite_characters,
    split_after,
)
from rulebook.read.patching.edits import TextEdit, apply_text_edits, locate_corrections
from rulebook.read.patching.lines import (
    BlockLine,
    find_unheaded_cells,
    join_into_blocks,
    rebuild_line,
    split_into_lines,
)
from rulebook.read.patching.printed_text import PrintedText
from rulebook.read.patching.unapplied import record_unapplied

_TAG = lazy_regex("(</?(?:ins|del)>)")
_BOX = 16  # bytes
_CARET = 1  # point
_Place = tuple[int, int]  # an origin in the file, and an offset from it


class _Hunk(NamedTuple):
    """Lines that are rewritten together."""

    lines: range
    edits: list[int]  # their numbers


class _Insertions(NamedTuple):
    """How many new characters stand before and after each origin of the file."""

    before: Counter[int]
    after: Counter[int]

    @property
    def insertions(self) -> list[Insertion]:
        return [Insertion(at, self.before[at], self.after[at]) for at in sorted({*self.before, *self.after})]


def patch_reading(reading: Reading, corrections: Sequence[Correction]) -> Reading:
    """Return the corrected reading. A correction that does not fit is listed in its `unapplied`."""
    if not corrections:
        return reading
    printed = PrintedText(reading)
    edits, unapplied = locate_corrections(printed.text, corrections)
    moved_away = [edit for edit in edits if _has_moved(printed, edit)]
    edits = [edit for edit in edits if edit not in moved_away]
    unapplied += [(edit.correction, say("its words now occur only in another place")) for edit in moved_away]
    try:
        patched = _apply_edits(printed, edits)
    except RulebookError:
        fitting: list[TextEdit] = []
        for edit in edits:
            try:
                _apply_edits(printed, [*fitting, edit])
                fitting.append(edit)
            except RulebookError as error:
                unapplied.append((edit.correction, say("{}", *error.args)))
        patched = _apply_edits(printed, fitting)
    return record_unapplied(patched, printed, unapplied)


def _has_moved(printed: PrintedText, edit: TextEdit) -> bool:
    """Tell whether the edit lies on another line or page than its correction names.

    Paragraphs do not count, since their numbers depend on the reader.
    """
    is_fixed = printed.reading.source_map.unit != "paragraph"
    return is_fixed and edit.correction.number not in (0, printed.number_at(edit.start))


def _apply_edits(printed: PrintedText, edits: Sequence[TextEdit]) -> Reading:
    hunks = list(_group_into_hunks(printed, edits))
    rewritten = [_rewrite_hunk(printed, hunk, edits) for hunk in hunks]
    room = _Insertions(Counter(), Counter())
    places = [
        list(_place_characters(own, printed.origin_at(max(0, printed.starts[hunk.lines.start] - 1)), room))
        for hunk, own in zip(hunks, rewritten, strict=True)
    ]
    renumbering = Renumbering(room.insertions)
    lines: list[BlockLine] = []
    written: dict[int, list[int]] = defaultdict(list)
    moved = split_into_lines(
        map_texts(block, lambda text: _renumber_origins(text, renumbering))
        for block in printed.reading.blocks
    )
    position = 0
    for hunk, characters, own in zip(hunks, rewritten, places, strict=True):
        visible = [each for each in characters if not each.is_break]
        origins = {id(each): renumbering.patched(*place) for each, place in zip(visible, own, strict=True)}
        for character in visible:
            if character.patch is not None:
                written[character.patch].append(origins[id(character)])
        lines += [*moved[position : hunk.lines.start], *_rebuild_lines(characters, origins, moved, hunk)]
        position = hunk.lines.stop
    patches = tuple(
        Patch(
            edit.correction,
            _to_ranges(written[at]),
            next(iter(written[at]), renumbering.patched(printed.origin_at(edit.start))),
        )
        for at, edit in enumerate(edits)
    )
    reading = replace(
        printed.reading,
        blocks=tuple(join_into_blocks([*lines, *moved[position:]], moved)),
        source_map=_extend_source_map(printed.reading.source_map, room.insertions),
        patches=patches,
    )
    return replace(reading, notices=tuple(_remaining_notices(reading)))


def _group_into_hunks(printed: PrintedText, edits: Sequence[TextEdit]) -> Iterator[_Hunk]:
    hunk = None
    for number, edit in enumerate(edits):
        first, last = printed.line_at(edit.start), printed.line_at(edit.end)
        if hunk and first in hunk.lines:
            hunk = _Hunk(range(hunk.lines.start, max(hunk.lines.stop, last + 1)), [*hunk.edits, number])
        else:
            yield from [hunk] if hunk else ()
            hunk = _Hunk(range(first, last + 1), [number])
    yield from [hunk] if hunk else ()


def _rewrite_hunk(printed: PrintedText, hunk: _Hunk, edits: Sequence[TextEdit]) -> list[Character]:
    """Apply a hunk's edits one at a time, so that each character knows which edit wrote it."""
    characters = [each for at in hunk.lines for each in characters_of(printed.lines[at].block, at)]
    start, end = printed.starts[hunk.lines.start], printed.starts[hunk.lines.stop] - 1
    for count, number in enumerate(hunk.edits, 1):
        edit = edits[number]
        text = apply_text_edits(printed.text, (edits[each] for each in hunk.edits[:count]), start, end)
        stop = len(text) - (end - edit.end)
        is_confirmed = edit.correction.old == edit.correction.new
        confirmed = range(stop - len(edit.new) * is_confirmed, stop)
        characters = rewrite_characters(characters, parse_lines(text, confirmed, number), number)
    return characters


def _place_characters(characters: Sequence[Character], last: int, room: _Insertions) -> Iterator[_Place]:
    """Yield a place for each character but the breaks, and count the new ones in `room`.

    `last` is the origin before them. A new character follows the one before it, but at the start of a cell or
    a line it precedes the next one.
    """
    for cell in (piece[:-1] for piece in split_after(characters, "\t\n")):
        lead, first = next(((at, c.origin) for at, c in enumerate(cell) if c.origin is not None), (0, 0))
        if lead:
            room.before[first] = max(room.before[first], lead)
            yield from ((first, offset) for offset in range(-lead, 0))
        for character in cell[lead:]:
            if character.origin is None:
                room.after[last] += 1
                yield last, room.after[last]
            else:
                last = character.origin
                yield last, 0


def _rebuild_lines(
    characters: Sequence[Character], origins: dict[int, int], old: Sequence[BlockLine], hunk: _Hunk
) -> Iterator[BlockLine]:
    lines = [line for line in split_after(characters, "\n") if len(line) > 1]
    matched = match_lines(lines)
    for at, line in enumerate(lines):
        cells = (piece[:-1] for piece in split_after(line, "\t\n"))
        texts = [
            MarkedText.of(
                "".join(c.text for c in cell), bytes(c.mark for c in cell), (origins[id(c)] for c in cell)
            )
            for cell in cells
        ]
        yield rebuild_line(texts, old[matched[at]] if at in matched else None, old[hunk.lines.start])


def _renumber_origins(text: MarkedText, renumbering: Renumbering) -> MarkedText:
    origins = text.origins
    if not origins:
        return text
    shifts = {renumbering.patched(origin) - origin for origin in (min(origins), max(origins))}
    moved = map(shifts.pop().__add__ if len(shifts) == 1 else renumbering.patched, origins)
    return MarkedText.of(text.text, text.marks, moved)


def _extend_source_map(source_map: SourceMap, insertions: Sequence[Insertion]) -> SourceMap:
    """Give each new character its neighbour's line or page, and a thin box at its edge that hides nothing."""
    boxes, pieces, position = source_map.packed_boxes, [], 0
    for each in insertions:
        if box := source_map.box(each.origin):
            (left, top, right, bottom), at = box, each.origin * _BOX
            before, after = (
                array("f", (x, top, x + _CARET, bottom)).tobytes() for x in (left - _CARET, right)
            )
            pieces += [boxes[position:at], before * each.before, boxes[at : at + _BOX], after * each.after]
            position = at + _BOX
    starts = tuple(map(Renumbering(insertions).start, source_map.starts))
    return replace(
        source_map,
        starts=starts,
        packed_boxes=b"".join([*pieces, boxes[position:]]),
        insertions=tuple(insertions),
    )


def _remaining_notices(reading: Reading) -> Iterator[UnreadPart]:
    """Yield the reader's notices, but not for characters that a correction has written or removed."""
    renumbering = Renumbering(reading.source_map.insertions)
    written = {origin for patch in reading.patches for stretch in patch.origins for origin in range(*stretch)}
    has_origins = any(notice.origins for notice in reading.notices)
    texts = texts_of(reading.blocks) if has_origins else ()
    kept = {
        o for text in texts for o, own in zip(text.origins, text.text, strict=True) if own.isalnum()
    } - written
    for notice in reading.notices:
        if notice.origins:
            flagged = [at for stretch in renumbering.stretches(notice.origins) for at in range(*stretch)]
            is_touched = any(flagged[0] <= patch.place <= flagged[-1] + 1 for patch in reading.patches)
            if not (is_touched and kept.isdisjoint(flagged)):
                yield replace(notice, origins=_to_ranges(at for at in flagged if at not in written))
        elif not _is_mended(notice, reading):
            yield notice


def _is_mended(notice: UnreadPart, reading: Reading) -> bool:
    """Tell whether a correction on the notice's line has changed what the notice is about."""
    number = reading.source_map.number
    own = [patch for patch in reading.patches if number(patch.place) == notice.number]
    if own and notice.code == "ragged-row":
        return not any(
            number(cell.text.origin(0)) == notice.number for cell in find_unheaded_cells(reading.blocks)
        )
    if notice.code == "unpaired-mark":
        return any(_mark_pattern(patch.printed) != _mark_pattern(patch.corrected) for patch in own)
    return any(notice.printed in patch.printed and notice.printed not in patch.corrected for patch in own)


def _mark_pattern(printed: str) -> list[str]:
    """Return the tags of a printed text, with "…" wherever words stand between them."""
    return [piece if at % 2 else "…" * bool(piece) for at, piece in enumerate(_TAG.split(printed))]


def _to_ranges(origins: Iterable[int]) -> Origins:
    runs = (list(run) for _, run in groupby(enumerate(sorted(set(origins))), lambda pair: pair[1] - pair[0]))
    return tuple((run[0][1], run[-1][1] + 1) for run in runs)
