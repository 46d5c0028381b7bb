"""Finds where a correction that no longer fits was meant to apply."""

import re
from collections.abc import Iterable
from datetime import date

from msgspec.structs import replace

from rulebook.language.dates.whole_dates import find_dates
from rulebook.model.phrase import Phrase
from rulebook.model.reading.blocks import Reading
from rulebook.model.reading.marked_text import origins_of
from rulebook.model.reading.patch import Renumbering, UnappliedPatch
from rulebook.model.settings import Correction
from rulebook.read.patching.edits import SimilarPlace, find_similar, make_edit
from rulebook.read.patching.printed_text import PrintedText

_ALIKE = 60  # a score from which a place may be the one that a correction was about
_MOST_PLACES = 200


def record_unapplied(
    patched: Reading, printed: PrintedText, causes: Iterable[tuple[Correction, Phrase]]
) -> Reading:
    renumbering = Renumbering(patched.source_map.insertions)
    return replace(
        patched, unapplied=tuple(_locate_unapplied(printed, *each, renumbering) for each in causes)
    )


def _locate_unapplied(
    printed: PrintedText, correction: Correction, cause: Phrase, moved: Renumbering
) -> UnappliedPatch:
    """Return the correction with the text that it may be about.

    That is the lines most like its words, on the line or page where it was made. If there are none, it is all
    of that line or page, and the most similar lines anywhere.
    """
    alike = [
        each for each in find_similar(printed.text, correction.old, _MOST_PLACES) if each.score >= _ALIKE
    ]
    near = [each for each in alike if printed.number_at(each.start) == correction.number]
    likely = _keep_best(near or alike)
    texts = [text for each in likely for text in printed.lines[printed.line_at(each.start)].texts]
    if not near:
        number = printed.reading.source_map.number
        whole = (text for line in printed.lines for text in line.texts if text)
        texts += [text for text in whole if number(text.origin(0)) == correction.number]
    origins = origins_of(dict.fromkeys(texts))
    if likely:
        place = printed.origin_at(min(make_edit(likely[0].start, correction).start, likely[0].end))
    else:
        place = origins[0][1] - 1 if origins else 0  # among its words, and not in its label
    return UnappliedPatch(
        correction,
        cause,
        moved.stretches(origins),
        moved.patched(place),
        _is_obsolete(printed, correction, near),
        *_find_changed_days(printed, correction, likely),
    )


def _is_obsolete(printed: PrintedText, correction: Correction, near: list[SimilarPlace]) -> bool:
    """Tell whether the new text already stands at the place. A mere part of the old text always did."""
    new = correction.new.strip()
    if correction.old in printed.text or new in correction.old:
        return False
    lines = {printed.line_at(each.start) for each in _keep_best(near)}
    whole = re.finditer(rf"(?<!\w)(?<!\d[.,]){re.escape(new)}(?!\w|[.,]\d)", printed.text)
    return any(
        lines <= {printed.line_at(found.start())} and printed.number_at(found.start()) == correction.number
        for found in whole
    )


def _find_changed_days(
    printed: PrintedText, correction: Correction, likely: list[SimilarPlace]
) -> tuple[tuple[date, ...], tuple[date, ...]]:
    """Return the days that the correction would remove and add. Its text may be only a part of a date."""
    olds, news = [correction.old], [correction.new]
    for start, end, _ in likely[:1]:
        before, after = printed.text[:start].rpartition("\n")[2], printed.text[end:].partition("\n")[0]
        olds = [before + printed.text[start:end] + after]
        news += [gap.join((before.rstrip(), correction.new, after.lstrip())) for gap in ("", " ")]
    old, new = ({found.day for text in texts for found in find_dates(text)} for texts in (olds, news))
    return tuple(sorted(old - new)), tuple(sorted(new - old))


def _keep_best(places: list[SimilarPlace]) -> list[SimilarPlace]:
    return [each for each in places if each.score >= places[0].score]
