"""Tells whether a number with no unit is a figure, or part of a name, a code or a label."""

import re

from rulebook.language.figures.non_figure_words import BEFORE_A_YEAR, PRODUCTS
from rulebook.language.figures.non_figures import counts_something
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.parameters.figure import NumberFlaw, PrintedFigure
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

_WORDS = Vocabulary("bare_numbers")


def compile_ending(form: str) -> re.Pattern[str]:
    """Compile a verbose pattern that matches only at the end of a text."""
    return lazy_regex(rf"(?:{form})$", re.VERBOSE)


_ENUMERATES = compile_ending(r"\( | ^[^(\[]* (?<![;,][ ])")  # "(1)" and "1)", but not "(of 5)" or "[5; 10)"
_NAMED = r"""\b[A-Z&]{2,}[a-zA-Z]*®?[ ] (?:[A-Z]\w+[ ])? | ["„“] | \#[ ]?"""  # DAX 40, STOXX Europe 600
_NAME: dict[Language, re.Pattern[str]] = {
    "de": compile_ending(_NAMED),
    "en": compile_ending(rf"{_NAMED} | \w,?[ ](?!{_WORDS.CAPITALISED_QUANTITY})[A-Z][\w&]*®?[ ]"),
}
_NAME_IN_SENTENCE = compile_ending(  # "the Nordic 25", "under Protocol 4", but not "for FDAX 500"
    rf"\b(?: (?P<article>{_WORDS.ARTICLE_BEFORE_NAME}) | {_WORDS.PREPOSITION_BEFORE_NAME} )"
    r"(?:[ ][A-Z][\w&/-]*®?){1,4} [ ]"
)
_PRODUCT = lazy_regex(PRODUCTS, re.VERBOSE)
_LETTER_CODE = compile_ending(r"""(?:["„“]|\b(?:[a-z]+|[A-Z]{2,})[ ]) [B-HJ-MO-Z] [ ]""")  # “K 2”
_STATES_VALUE = compile_ending(rf"(?:\b{_WORDS.STATES_VALUE}|[:=])[ ]")
_UNDER = compile_ending(rf"\b(?!{_WORDS.VERB_BEFORE_UNDER}\b)[a-z]+[ ]{_WORDS.UNDER}[ ]")
_YEAR = r"(?:19|20)\d\d"
_DATES_A_YEAR = compile_ending(
    rf"(?<![^\W\d]) (?i:{BEFORE_A_YEAR}) ,? [ ]"
    rf"(?:{_YEAR} (?:,[ ]|[ ]{_WORDS.JOINS_YEARS}[ ]|[ ]?[-–][ ]?))*"
)
# a heading may make it times
_DOTTED_RANGE = lazy_regex(rf"\d\d?\.[0-5]\d(?: ?[-–] ?| {_WORDS.JOINS_TIMES} )\d\d\.[0-5]\d")
_MAY_MEASURE = compile_ending(rf"\b{_WORDS.MAY_MEASURE}[ ]")


def judge_bare_number(
    text: str, figure: PrintedFigure, before: str, language: Language
) -> PrintedFigure | tuple[int, int] | None:
    """Return the figure, the span of a stray number, or None for a label or a code."""
    printed, after = text[slice(*figure.digits)], text[figure.end : figure.end + 12]
    if len(text.strip(" *")) == figure.end - figure.start or _DOTTED_RANGE.fullmatch(text):
        return figure
    if re.fullmatch(r"\d\d?", printed) and after.startswith(")") and _ENUMERATES.search(before):
        return None
    if re.fullmatch(_YEAR, printed):
        is_value = _STATES_VALUE.search(before) or (
            figure.comparator and not re.search(rf"(?i:{_WORDS.BOUNDS_A_YEAR}) $", before)
        )
        return figure if is_value else None if _is_year(text, figure, language) else figure.digits
    if _UNDER.search(before) and re.fullmatch(r"[1-9]\d?\.\d\d?", printed):  # "acts under 8.1" may cite it
        return figure.digits
    if figure.comparator or _STATES_VALUE.search(before):
        return figure
    if _is_in_name(text, figure, before, language):
        return None
    is_code = (
        re.match(r"0\d", printed) or re.match(r"-[^\W\d]", after) or (before.endswith("+") and " " in printed)
    )
    is_odd = (
        is_code
        or figure.number.flaw in (NumberFlaw.FOREIGN, NumberFlaw.MALFORMED)
        or _NAME[language].search(before)
    )
    return figure.digits if is_odd else figure


def _is_year(text: str, figure: PrintedFigure, language: Language) -> bool:
    """Tell whether four digits are a year. 2023 is one unless it may measure something. 2000 needs a word
    that dates it.
    """
    before, year = text[max(0, figure.start - 80) : figure.start], int(text[slice(*figure.digits)])
    is_counting = counts_something(text, figure.end, language)
    if _DATES_A_YEAR.search(before):
        return bool(year % 50) or not is_counting
    return bool(year % 10) and year not in (2047, 2048) and not _MAY_MEASURE.search(before)


def _is_in_name(text: str, figure: PrintedFigure, before: str, language: Language) -> bool:
    """Tell whether the number is surely part of a name. One that only may be is a stray."""
    printed = text[figure.start : figure.end]
    if re.search(r"[A-Z][\w&]*®? $", before) and printed.isdecimal() and _PRODUCT.match(text, figure.end):
        return language == "en" or bool(_NAME["de"].search(before)) or text[figure.end] != " "
    if counts_something(text, figure.end, language):
        return False
    if before.endswith("#") or (len(printed) == 1 and _LETTER_CODE.search(before)):
        return True
    name = _NAME_IN_SENTENCE.search(before) if language == "en" and _NAME["en"].search(before) else None
    return bool(name and printed.isdecimal() and (name["article"] or len(printed) < 3))
