"""Finds the figures of a text, with unit, scale and comparator, and the numbers that it cannot place."""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from typing import NamedTuple

from rulebook.language.comparators.settling import (
    comparator_after,
    comparator_before,
    is_mere_preposition,
    settle_comparators,
)
from rulebook.language.dates.day_halves import settle_day_halves
from rulebook.language.figures.bare_numbers import compile_ending, judge_bare_number
from rulebook.language.figures.non_figures import BLANK, blank_non_figures
from rulebook.language.figures.repetitions import (
    Repetition,
    merge_repetition,
    repeats_the_number,
    repetition_at,
)
from rulebook.language.figures.signs import negate_if_bracketed, read_sign_and_currency
from rulebook.language.numbers.digits import read_number
from rulebook.language.numbers.number_words import WHOLE_FIGURES
from rulebook.language.numbers.numerals import Numeral, NumeralStyle, find_numerals
from rulebook.language.numbers.spelt_numbers import is_multiple
from rulebook.language.text.footnote_removal import TextWithoutMarks
from rulebook.language.units.currency_codes import CURRENCIES
from rulebook.language.units.measures import Measure, is_kind_of, measure_after, scale_after
from rulebook.language.units.unit_words import PERIODS
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.parameters.figure import FigureJoint, NumberFlaw, PrintedFigure
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

_WORDS = Vocabulary("figure_context")
_COMMON = Vocabulary("common_words")


class FigureScan(NamedTuple):
    figures: tuple[PrintedFigure, ...] = ()
    strays: tuple[tuple[int, int], ...] = ()  # numbers that are no figure, citation, date, label or code


_BARE = lazy_regex(r"(?P<sign>[-−–+]?)(?P<digits>\d+(?:[.,]\d+)*)")
_ORDINAL_ARTICLE = compile_ending(rf"\b(?i:{_WORDS.ORDINAL_ARTICLE})[ ]")
_BEFORE_ONE = compile_ending(rf"\b(?i:{_WORDS.BEFORE_ONE})[ ]")
_BEFORE_PERIOD = compile_ending(rf"\b(?i:{_WORDS.WITHIN})[ ]")
_BEFORE_A_SIZE = compile_ending(rf"\b{_WORDS.BEFORE_SIZE}[ ]")  # "is 5M" is no label
_OR_MORE = lazy_regex(rf" {_WORDS.OR_MORE}")  # ten or more days
_FRACTION = lazy_regex(rf"[ -]?{_WORDS.FRACTION}", re.IGNORECASE)
_LINKS = {
    FigureJoint.NOTHING: r"",
    FigureJoint.DASH: r"[-–—]",
    FigureJoint.RANGE: rf"{_WORDS.RANGE}(?: \+)?",
    FigureJoint.CONJUNCTION: rf",? ?{_WORDS.CONJUNCTION}{_WORDS.AFTER_CONJUNCTION}?",
    FigureJoint.COMMA: r",",
}
_LINK = lazy_regex("|".join(f"(?P<{link.name}>{form})" for link, form in _LINKS.items()))
# "at least 2 and at most 5 million", "von 2 auf 5 Mio."
_SECOND_BOUND = lazy_regex(
    rf""",?[ ]? {_WORDS.JOINS_BOUNDS}? [ ]?
        {_WORDS.SECOND_BOUND}
    | {_WORDS.CHANGED_TO}""",
    re.VERBOSE,
)
_LOWERING = lazy_regex(rf"\b{_WORDS.LOWERING}")
_SPACES = str.maketrans("\n\t\u00a0\u202f\u2009\u2010\u2011\u2012\ufe63\uff0d", "     --–−−")  # and dashes


def find_figures(text: str, language: Language, separator: str) -> FigureScan:
    """Return the figures of a text, and its stray numbers.

    `separator` is the document's decimal separator. A text that is only a number is always a figure.
    """
    if bare := _BARE.fullmatch(text):
        sign = -1 if bare["sign"] not in "+" else 1
        number = read_number(bare["digits"], separator)
        if number.flaw is not NumberFlaw.MALFORMED:
            return FigureScan((PrintedFigure(0, len(text), bare.span("digits"), number, sign=sign),))
    unmarked = TextWithoutMarks(text)
    scan = _scan_text(unmarked.text, language, separator)
    if unmarked.text is text:
        return scan
    return FigureScan(
        tuple(map(unmarked.as_printed, scan.figures)), tuple(map(unmarked.printed_span, scan.strays))
    )


@lru_cache(maxsize=32768)  # an amendment repeats the text before it, and a proof page reads it again
def _scan_text(text: str, language: Language, separator: str) -> FigureScan:
    text = text.translate(_SPACES)
    if next(find_numerals(text, language, separator), None) is None:
        return FigureScan()
    printed, text = text, blank_non_figures(text, language)
    figures: list[PrintedFigure] = []
    strays: list[tuple[int, int]] = []
    position = 0
    for numeral in find_numerals(text, language, separator):
        if numeral.start < position:
            continue
        again = partial(repetition_at, printed, first=numeral, language=language, separator=separator)
        found = _read_figure(text, numeral, language, position, again)
        if isinstance(found, PrintedFigure):
            found = negate_if_bracketed(text, found) or found
            figures.append(found)
            position = found.end
        elif found:
            strays.append(found)
    linked = settle_day_halves(text, _link_neighbours(text, figures))
    return FigureScan(settle_comparators(text, linked, language), tuple(strays))


def _read_figure(
    text: str, numeral: Numeral, language: Language, earliest: int, again: Callable[[int], Repetition | None]
) -> PrintedFigure | tuple[int, int] | None:
    """Return the numeral's figure, the span of a stray number, or None for a label, a code or a mere word."""
    start, end = span = numeral.start, numeral.end
    before = text[max(earliest, start - 40) : start]
    if numeral.style is NumeralStyle.TIME:
        return PrintedFigure(start, end, span, numeral.number, "time", is_named_last=numeral.is_named_last)
    if numeral.style is NumeralStyle.QUOTIENT:
        return span
    in_words = numeral.style is NumeralStyle.WORDS
    if in_words and not numeral.unit and (fraction := _FRACTION.match(text, end)):
        return start, fraction.end()
    start, sign, currency = read_sign_and_currency(text, start, earliest)
    if _ends_a_code(text, text[max(earliest, start - 2) : start], end, bool(currency.unit)):
        return None
    rival = numeral.rival
    if (repeated := again(end)) and repeats_the_number(text, numeral, repeated, bool(currency.unit)):
        end, rival = repeated.end, None if repeated.value == numeral.number.value else repeated.value
    if _is_in_brackets_alone(text, span, before):  # "not more than (7) days" has lost its word
        start, end = start - 1, end + 1
    is_ordinal = bool(suffix := _length_of_ordinal_suffix(text, end, before, language)) and not in_words
    end += suffix if is_ordinal else 0
    measure = Measure(edge=end) if numeral.unit else measure_after(text, end, bool(currency.unit))
    if currency.unit and measure.unit is not None:
        currency, measure = _choose_unit(text, currency, measure, end)
        start = start if currency.unit else span[0]
    trailing = comparator_after(text, measure.edge)
    measure = _adjust_measure(text, measure, end, bool(currency.unit))
    if measure.edge == end and text[end : end + 1].isalpha():
        return span if _BEFORE_A_SIZE.search(before) and re.match(r"[KMB]\b", text[end : end + 2]) else None
    unit = numeral.unit or currency.unit or measure.unit
    scale = _scale_in_language(currency.scale * measure.scale, text[end : measure.edge], language)
    comparator = comparator_before(text, start, earliest)
    if in_words and not unit and is_mere_preposition(text, start):
        comparator = None
    comparator = comparator or trailing
    figure = PrintedFigure(start, measure.edge, span, numeral.number, unit, scale, sign, comparator)._replace(
        is_compared=comparator is not None, in_words=in_words, is_named_last=numeral.is_named_last
    )
    figure = figure if rival is None else figure._replace(rival=figure.apply(rival))
    if repeated := again(figure.end):
        figure = merge_repetition(text, figure, repeated)
        figure = figure if figure.comparator else _add_trailing_comparator(text, figure)
    if is_ordinal:
        return figure if unit in PERIODS else span
    return _judge_figure(text, figure, before, language, is_repeated=end > span[1])


def _scale_in_language(scale: int, printed: str, language: Language) -> int:
    """Return the scale that its word has in this language. A German "Billion" is a million millions."""
    trillions = _WORDS.by_language("TRILLION")[language] if scale == 10**9 else ()
    return 10**12 if any(word in printed for word in trillions) else scale


def _ends_a_code(text: str, before: str, end: int, has_currency: bool) -> bool:
    """Tell whether the number ends a code: "A-3", or "SP 800-157", where no figure stands
    before the hyphen.
    """
    if re.search(rf"(?:[^\W\d_]|{BLANK})[-/.]?$", before) and not has_currency:
        return True
    return bool(re.search(r"\d-$", before)) and not measure_after(text, end).unit


def _adjust_measure(text: str, measure: Measure, end: int, has_currency: bool) -> Measure:
    """Return the measure with a period that stands after "or more", and without the noun
    that a count counts.
    """
    if not has_currency and measure.edge == end and (more := _OR_MORE.match(text, end)):
        measure = later if (later := measure_after(text, more.end())).unit in PERIODS else measure
    return measure._replace(edge=end) if measure.unit == "" and measure.scale == 1 else measure


def _judge_figure(
    text: str, figure: PrintedFigure, before: str, language: Language, is_repeated: bool
) -> PrintedFigure | tuple[int, int] | None:
    """Return the figure if it is one.

    A number in words may be a mere word, and one with no unit a label or a year.
    """
    if not figure.in_words:
        is_measured = figure.unit is not None or figure.scale > 1
        return figure if is_measured else judge_bare_number(text, figure, before, language)
    if _is_number_word(text, figure, before, language):
        return figure
    return figure._replace(is_named_last=True) if is_repeated else None  # "one (1) market maker"


def _choose_unit(text: str, currency: Measure, measure: Measure, end: int) -> tuple[Measure, Measure]:
    """Settle the unit of a number that has a currency before it and a unit after it."""
    is_next_amount = measure.unit in CURRENCIES and re.match(r" ?\d", text[measure.edge : measure.edge + 2])
    if not is_next_amount and (measure.unit == currency.unit or is_kind_of(currency.unit, measure.unit)):
        return currency, measure
    if not is_next_amount and is_kind_of(measure.unit, currency.unit):  # "$5 CAD"
        return currency._replace(unit=measure.unit), measure
    is_word = text[currency.edge].isalpha() and "$" not in text[currency.edge : end]
    is_apart = measure.unit in (*PERIODS, "%", "bp") or text[: currency.edge].endswith(
        _WORDS.listed("BEFORE_UNIT")
    )
    if is_word and is_apart and measure.unit and measure.unit not in CURRENCIES:  # "in EUR 5 days later"
        return Measure(), measure
    return currency, scale_after(text, end)  # "EUR 5 EUR 6", "$100 times the index"


def _add_trailing_comparator(text: str, figure: PrintedFigure) -> PrintedFigure:
    comparator = comparator_after(text, figure.end)
    return figure._replace(comparator=comparator, is_compared=comparator is not None)


def _is_in_brackets_alone(text: str, span: tuple[int, int], before: str) -> bool:
    """Tell whether a number in brackets is a period that has lost its word: "not more than (7) days".

    A label has neither a comparator before it nor a period after it.
    """
    start, end = span
    if not (before.endswith(" (") and text.startswith(") ", end)):
        return False
    is_compared = comparator_before(text, start - 1, 0) or _BEFORE_PERIOD.search(before[:-1])
    return bool(is_compared) and measure_after(text, end + 1).unit in PERIODS


def _length_of_ordinal_suffix(text: str, end: int, before: str, language: Language) -> int:
    if language == "de":
        return int(bool(re.match(r"\. [^\W\d]", text[end : end + 3]) and _ORDINAL_ARTICLE.search(before)))
    return 2 if re.match(rf"{_COMMON.ORDINAL_SUFFIX}\b", text[end : end + 3]) else 0


def _is_number_word(text: str, figure: PrintedFigure, before: str, language: Language) -> bool:
    word, after = text[slice(*figure.digits)].lower(), text[figure.end : figure.end + 12]
    if after.startswith("-") and not figure.unit:  # "two-sided"
        return False
    if word.startswith(_WORDS.listed("HALF_OF_A_UNIT")) or figure.number.value is None:
        return bool(figure.unit or figure.scale > 1)
    if word in WHOLE_FIGURES[language] and figure.unit == "times":
        return is_multiple(word, before, text[figure.end : figure.end + 24])
    if figure.number.value != 1 or figure.scale > 1:
        return word not in _WORDS.listed("NUMBER_IN_IDIOM") or not re.search(
            rf"\b{_WORDS.BEFORE_IDIOM} $", before
        )
    if not figure.unit or figure.unit in ("times", "points"):
        return False
    # German has one word for "one" and "a": "innerhalb eines Monats", but "am Ende eines Monats".
    is_offset = re.match(rf" {_WORDS.AFTER_ONE}\b", after) or not text.startswith(" ", figure.digits[1])
    is_offset = is_offset and not before.endswith(_WORDS.listed("BEFORE_ARTICLE"))
    is_period = language == "de" and figure.unit in PERIODS
    return not is_period or bool(figure.comparator or is_offset or _BEFORE_ONE.search(before))


def _link_neighbours(text: str, figures: list[PrintedFigure]) -> tuple[PrintedFigure, ...]:
    """Let neighbours share a unit ("3 to 5 %") and a comparator ("at least 5 % and EUR 0.50")."""
    for index in range(1, len(figures)):
        first, second = figures[index - 1], figures[index]
        between = text[first.end : second.start].strip()
        match = _LINK.fullmatch(between)
        link = FigureJoint[match.lastgroup or ""] if match else FigureJoint.WORDS
        lead = text[max(0, first.start - 12) : first.start].lower()
        if link is FigureJoint.CONJUNCTION and lead.endswith(_COMMON.listed("OPENS_BOUNDS")):
            link = FigureJoint.RANGE
        second = second._replace(link=link)
        if link in (FigureJoint.DASH, FigureJoint.RANGE) and (
            first.unit == second.unit or None in (first.unit, second.unit)
        ):
            second = second._replace(unit=second.unit or first.unit, is_compared=False)
            first = _borrow_unit(first, second, _is_lowered(text, first))
            if first.value is not None and second.value is not None and first.value < second.value:
                first, second = (
                    first._replace(comparator=first.comparator or ">="),
                    second._replace(comparator="<="),
                )
        elif link is FigureJoint.CONJUNCTION and not second.comparator and first.is_compared and second.unit:
            second = second._replace(comparator=first.comparator, is_compared=True)
        elif first.unit is None and second.start == second.digits[0] and _SECOND_BOUND.fullmatch(between):
            is_bound = first.is_compared or lead.endswith(_COMMON.listed("OPENS_RANGE"))
            first = _borrow_unit(first, second, _is_lowered(text, first)) if is_bound else first
        figures[index - 1 : index + 1] = first, second
    for index in range(len(figures) - 1, 0, -1):  # "3, 4 or 5 days"
        second = figures[index]
        is_listed = (
            second.link is FigureJoint.COMMA and index + 1 < len(figures) and second.end == second.digits[1]
        )
        if (second.link is FigureJoint.CONJUNCTION or is_listed) and second.start == second.digits[0]:
            figures[index - 1] = _borrow_unit(figures[index - 1], second)
    return tuple(f._replace(comparator=None) if f.unit == "time" else f for f in figures)


def _is_lowered(text: str, first: PrintedFigure) -> bool:
    """Tell whether the figure is one that is lowered.

    "Reduced from 5 to 2 million" has five million, where "from 500 to 2 million" has 500.
    """
    return text.endswith(_COMMON.listed("OPENS_RANGE"), 0, first.start) and bool(
        _LOWERING.search(text, max(0, first.start - 40), first.end + 50)
    )


def _borrow_unit(first: PrintedFigure, second: PrintedFigure, is_lowered: bool = False) -> PrintedFigure:
    if second.unit == "time" or (first.unit is not None and first.end > first.digits[1]):
        return first
    low, high = first.number.value, second.number.value
    shares_scale = first.scale == 1 and (is_lowered or low is None or high is None or low < high)
    return first._replace(unit=first.unit or second.unit, scale=second.scale if shares_scale else first.scale)
