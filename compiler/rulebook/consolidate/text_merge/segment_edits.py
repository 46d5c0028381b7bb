"""Applies a redline's marks to a sentence or row that has changed since, and weakens what differs."""

from collections.abc import Iterator

from msgspec.structs import replace

from rulebook.align.tokens import align_sequences, tokenise, words_of
from rulebook.align.wordings.segments import Segment, make_sentence, replace_cells
from rulebook.consolidate.text_merge.lines import RedlineLine
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.findings.caveat import Caveat
from rulebook.model.parameters.inventory import Origin
from rulebook.model.provisions.text import Passage


def has_caveat(segment: Segment, caveat: Caveat) -> bool:
    return any(caveat in passage.caveats for passage in segment.passages)


def weaken_segment(
    segment: Segment, caveat: Caveat | None, old: Segment | None = None, ours: Segment | None = None
) -> Segment:
    """Return the segment with the caveat on all that is neither new since `old` nor confirmed by `ours`."""
    if not caveat:
        return segment
    if isinstance(segment.part, Passage):
        passage, before = segment.part, old.part if old and isinstance(old.part, Passage) else None
        in_base = ours.part if ours and not has_caveat(ours, caveat) else None
        if before and isinstance(in_base, Passage) and _differs_only_in_marks(in_base, before, passage):
            return segment
        for start, end in _unmarked_spans(before, passage) if before else [(0, len(passage.text))]:
            passage = passage.weakened(caveat, start, end)
        return make_sentence(passage, segment.runs_on)
    width = len(segment.cells)
    olds, bases = (side.cells if side and len(side.cells) == width else () for side in (old, ours))
    cells = list(segment.cells)
    for at, text in enumerate(normalise_typesetting(cell.passage.text) for cell in segment.cells):
        is_new = olds and normalise_typesetting(olds[at].passage.text) != text
        is_borne_out = (
            bases
            and normalise_typesetting(bases[at].passage.text) == text
            and caveat not in bases[at].passage.caveats
        )
        if text and not (is_new or is_borne_out):
            cells[at] = replace(cells[at], passage=cells[at].passage.weakened(caveat))
    return replace_cells(segment, tuple(cells))


def weaken_changed_cells(ours: Segment, line: RedlineLine, caveat: Caveat | None) -> Segment:
    """Return a row that the line may be about, with the caveat on the cells that the line would change."""
    width = len(ours.cells)
    old, new = (side.text.split("\t") if side and len(side.cells) == width else None for side in line[:2])
    changed = [at for at in range(width) if not (old and new) or old[at] != new[at]]
    # A row that may have another name is in doubt with all its figures.
    if not caveat or changed[:1] == [0] or not all(ours.cells[at].passage.text for at in changed):
        return weaken_segment(ours, caveat)
    cells = (
        replace(c, passage=c.passage.weakened(caveat)) if at in changed else c
        for at, c in enumerate(ours.cells)
    )
    return replace_cells(ours, tuple(cells))


def patch_segment(ours: Segment, old: Segment, new: Segment) -> Segment | None:
    """Return `ours` with the changes from `old` to `new`, or None where it has changed in the same places."""
    if old.text == new.text:
        return ours
    if isinstance(ours.part, Passage) and isinstance(old.part, Passage) and isinstance(new.part, Passage):
        passage = _patch_words(ours.part, old.part, new.part)
        return make_sentence(passage, ours.runs_on) if passage else None
    if not len(ours.cells) == len(old.cells) == len(new.cells):
        return None
    texts = list(zip(*(side.text.split("\t") for side in (ours, old, new)), strict=True))
    if any(len(set(three)) == 3 for three in texts):
        return None
    cells = (ours.cells[at] if was == now else new.cells[at] for at, (_, was, now) in enumerate(texts))
    return replace_cells(ours, tuple(cells))


def _patch_words(ours: Passage, old: Passage, new: Passage) -> Passage | None:
    tokens, before, after = (tokenise(passage.text) for passage in (ours, old, new))
    keys = [token.key for token in before]
    shared = [run for run in align_sequences(keys, [token.key for token in tokens]) if run.is_same]
    hunks = [run for run in align_sequences(keys, [token.key for token in after]) if not run.is_same]
    for _, gone, come in reversed(hunks):
        # Each change needs a word on either side, so that it replaces them and brings its own spaces.
        first, last = max(0, gone.start - 1), min(len(keys), gone.stop + 1)
        run = next((run for run in shared if run.old.start <= first and last <= run.old.stop), None)
        if run is None:
            return None
        shift = run.new.start - run.old.start
        start = tokens[first + shift].end if gone.start else tokens[shift].start
        end = tokens[last + shift - 1].start if gone.stop < len(keys) else tokens[last + shift - 1].end
        begin = after[come.start - 1].end if come.start else 0
        ours = ours.replaced(
            start, end, new.slice(begin, after[come.stop].start if come.stop < len(after) else None)
        )
    return ours


def _unmarked_spans(old: Passage, new: Passage) -> Iterator[tuple[int, int]]:
    """Yield the spans of `new` that stand in `old` too."""
    before, after = tokenise(old.text), tokenise(new.text)
    for is_same, _, kept in align_sequences([token.key for token in before], [token.key for token in after]):
        if is_same:
            yield after[kept.start].start, after[kept.stop - 1].end


def _differs_only_in_marks(ours: Passage, old: Passage, new: Passage) -> bool:
    """Tell whether `ours` differs from `old` only in the places that the redline changes."""
    keys = [[token.key for token in tokenise(passage.text)] for passage in (ours, old, new)]
    marked = [run.old for run in align_sequences(keys[1], keys[2]) if not run.is_same]
    differing = (run.old for run in align_sequences(keys[1], keys[0]) if not run.is_same)
    return all(any(m.start <= d.start and d.stop <= m.stop for m in marked) for d in differing)


def has_struck_words(ours: Segment, old: Segment, new: Segment | None) -> bool:
    """Tell whether the base has the words that a copy strikes.

    With no underlining, nothing else can be checked. Where part of a number or a word is struck, the old one
    was guessed, and proves nothing.
    """
    known = {word for side in (ours, new) if side for p in side.passages for word in words_of(p.text)}
    return all(
        token.key.lower() in known
        or not token.key[-1:].isalnum()
        or any(token.start < trace.start < token.end for trace in passage.traces)
        for passage in old.passages
        if not passage.damage
        for token in tokenise(passage.text)
        if not _has_origin(new, passage.trace(token.start))
    )


def _has_origin(segment: Segment | None, origin: Origin) -> bool:
    runs = (run for passage in segment.passages for run in passage.runs()) if segment else ()
    return any(trace.origin <= origin[1] < trace.origin + end - start for start, end, trace in runs)
