"""What a figure is counted per. Each function gives nothing rather than a guess."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from rulebook.language.figures import per_words as words
from rulebook.language.figures.per_phrases import (
    OPENER,
    PER_NOTHING,
    Per,
    PerPhrase,
    find_leading_phrases,
    is_adverb,
    per_phrase_at,
    read_bare_phrase,
)
from rulebook.language.units.unit_words import PERIODS
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.parameters.figure import FigureJoint, PrintedFigure
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

_WORDS = Vocabulary("per_context")
_COMMON = Vocabulary("common_words")

_FLAGS = re.VERBOSE | re.IGNORECASE
_REACH = 200  # characters before a figure
_SPACES = str.maketrans("\u00a0\u202f\u2009", "   ")

# A quick test that most texts fail.
_CUE = lazy_regex(
    rf"""/ | {_WORDS.CUE_ENDING} | \b (?: {_WORDS.CUE_WORD}\b | {_WORDS.CUE_STEM} )""",
    _FLAGS,
)
_AFTER_OPENER = lazy_regex(
    rf"\b (?:{words.OPENER}) [ ] (?:(?-i:{_WORDS.ADJECTIVE_AFTER_OPENER})[ ])? $", _FLAGS
)
_SLASH = lazy_regex(
    rf"(?: [€$£%] | \b(?-i:[A-Z]{{3}}) | \b{_WORDS.BEFORE_SLASH} | \b{words.SUM} ) [ ]? (?=/)", _FLAGS
)
_COUNTED = lazy_regex(rf"(?: [^\W\d_][\w-]+){{1,2}}?(?= {_COMMON.PER} |/)")  # 50 messages per second
_AFTER_A_NUMBER = lazy_regex(r"(?<![\w.])\d[\d.,]{0,20}(?: \w+){0,2} $")
_ALTERNATIVE = lazy_regex(rf"\b{_COMMON.OR}\b|;")
_UNIT = lazy_regex(rf"(?:{_WORDS.IN} )?(?:[€$£%]|[A-Z]{{3}}\b|{_WORDS.CURRENCY_NAME}) ?")


def per_of_figures(
    text: str, figures: Sequence[PrintedFigure], language: Language, sentence: tuple[int, int] | None = None
) -> list[Per]:
    """Return what each figure of one sentence or cell is counted per, by that sentence or cell alone."""
    found, lead = [PER_NOTHING] * len(figures), PER_NOTHING
    start, end = sentence or (0, len(text))
    if not _CUE.search(text, start, end):
        return found
    text, read = text[start:end].translate(_SPACES), 0
    for at, figure in enumerate(f._replace(start=f.start - start, end=f.end - start) for f in figures):
        before = text[max(read, figure.start - _REACH) : figure.start]
        if figure.start < read or figure.unit in ("time", "times") or _AFTER_OPENER.search(before[-30:]):
            continue
        is_alike = at > 0 and figures[at - 1].unit == figure.unit
        ends_range = is_alike and figure.link in (FigureJoint.RANGE, FigureJoint.DASH)
        if not (ends_range or (is_alike and words.NEXT_CASE.fullmatch(before))):
            is_other = figure.unit in PERIODS or words.SHARE_OF_A_FEE.match(text, figure.end)
            lead = PER_NOTHING if is_other else per_before(before, language)
        own = next(_find_trailing_phrases(text, figure, language), None)
        found[at], read = (own.per.joined(lead), own.end) if own else (lead, figure.end)
        if own and ends_range:
            found[at - 1] = found[at - 1].joined(own.per)
    return found


def _find_trailing_phrases(text: str, figure: PrintedFigure, language: Language) -> Iterator[PerPhrase]:
    """Yield the phrases that follow the figure.

    "EUR 600 is payable monthly" may be a yearly fee, so after a verb it takes a "per".
    """
    counted = None if figure.unit else _COUNTED.match(text, figure.end)
    counted = counted if counted and words.NO_NOUNS.isdisjoint(counted[0].split()) else None
    base = words.OF_A_BASE.match(text, figure.end) if figure.unit in ("%", "bp", "‰") else None
    for start in (figure.end, *(match.end() for match in (counted, base) if match)):
        places = [(start + 2, False)] if text.startswith(" (", start) else []
        places += [(gap.end(), bool(gap["verb"]))] if (gap := words.TO_TRAILING.match(text, start)) else []
        for at, is_after_verb in places:
            may_be_any = not (is_after_verb or figure.unit in PERIODS)
            if (may_be_any or OPENER.match(text, at)) and (found := per_phrase_at(text, at, language)):
                yield found


def per_before(lead: str, language: Language) -> Per:
    """Return what a figure is counted per that follows these words: "The monthly fee per user is "."""
    found, end = PER_NOTHING, len(lead)
    for phrase in reversed(list(find_leading_phrases(lead, language))):
        if not words.TO_FIGURE.fullmatch(lead[phrase.end : end]):
            break
        found, end = found.joined(phrase.per), phrase.start
    return PER_NOTHING if words.ONE_OFF.search(lead, end) else found


def continues_lead_in(item: str) -> bool:
    """Tell whether an item of a list is counted as its lead-in says, and is no exception to that."""
    return not (words.ONE_OFF.search(item) or words.LIMIT.search(item))


@lru_cache(maxsize=1024)
def per_in_label(text: str, language: Language) -> Per:
    """Read a heading, a caption or a row's name: "Monthly fee", "Entgelt je Kontrakt", "USD/MWh"."""
    if not _CUE.search(text):
        return PER_NOTHING
    slashed = filter(None, (per_phrase_at(text, slash.end(), language) for slash in _SLASH.finditer(text)))
    found, end = PER_NOTHING, 0
    for phrase in sorted([*find_leading_phrases(text, language), *slashed], key=lambda each: each.start):
        between = text[end : phrase.start]
        if words.CONDITION.search(between) or _AFTER_A_NUMBER.search(between):
            break
        has_two_periods = len({found.period, phrase.per.period} - {""}) > 1
        if has_two_periods or (end and _ALTERNATIVE.search(between)):
            return PER_NOTHING
        found, end = found.joined(phrase.per), max(end, phrase.end)
    return found


@lru_cache(maxsize=256)  # a column repeats a few
def per_in_cell(text: str, language: Language, may_be_bare: bool) -> Per:
    """Read a cell that says nothing else: "per contract", "EUR/month", or if it may be bare, "Device"."""
    if unit := _UNIT.match(text):
        found = per_phrase_at(text, unit.end(), language)
    elif may_be_bare:
        found = per_phrase_at(text, 0, language) or read_bare_phrase(text, language)
    else:
        found = None if is_adverb(text) else per_phrase_at(text, 0, language)
    return found.per if found and found.end == len(text) and not words.NO_BASIS.search(text) else PER_NOTHING
