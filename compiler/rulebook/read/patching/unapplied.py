"""Where a correction that no longer fits was meant to apply."""

from collections.abc import Iterable

from msgspec.structs import replace

from rulebook.model.blocks import Reading
from rulebook.model.marked import origins_of
from rulebook.model.patch import Renumbering, UnappliedPatch
from rulebook.model.settings import Correction
from rulebook.read.patching.edits import Likeness, edit_at, find_alike, find_all
from rulebook.read.patching.printed_text import PrintedText

_ALIKE = 60  # a score from which a place may be the one that a correction was about
_MOST_PLACES = 200


def with_unapplied(
    patched: Reading, printed: PrintedText, causes: Iterable[tuple[Correction, str]]
) -> Reading:
    renumbering = Renumbering(patched.source_map.insertions)
    return replace(patched, unapplied=tuple(_unapplied(printed, *each, renumbering) for each in causes))


def _unapplied(
    printed: PrintedText, correction: Correction, cause: str, moved: Renumbering
) -> UnappliedPatch:
    """It is about the lines most like its words on the line or page where it was made. With none there,
    it may be about any of that line or page, or about the most alike anywhere.
    """
    alike = [each for each in find_alike(printed.text, correction.old, _MOST_PLACES) if each.score >= _ALIKE]
    near = [each for each in alike if printed.number_at(each.start) == correction.number]
    likely = _best(near or alike)
    texts = [text for each in likely for text in printed.lines[printed.line_at(each.start)].texts]
    if not near:
        number = printed.reading.source_map.number
        whole = (text for line in printed.lines for text in line.texts if text)
        texts += [text for text in whole if number(text.origin(0)) == correction.number]
    origins = origins_of(dict.fromkeys(texts))
    if likely:
        place = printed.origin_at(min(edit_at(likely[0].start, correction).start, likely[0].end))
    else:
        place = origins[0][0] if origins else 0
    is_obsolete = correction.old not in printed.text and any(
        printed.number_at(start) == correction.number
        for start in find_all(printed.text, correction.new.strip())
    )
    return UnappliedPatch(correction, cause, moved.stretches(origins), moved.patched(place), is_obsolete)


def _best(places: list[Likeness]) -> list[Likeness]:
    return [each for each in places if each.score >= places[0].score]
