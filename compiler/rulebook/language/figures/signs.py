"""What makes a figure negative: a minus before or after it, "minus", "./.", and accounting brackets."""

import re

from rulebook.language.units.measures import Measure, currency_before, measure_after
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.parameters.figure import PrintedFigure
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("minus_signs")
_COMMON = Vocabulary("common_words")

_MINUS = lazy_regex(
    rf"""
    (?: (?: ^ | (?<=[\s(\[=<>≤≥€$£¥₦₹]) | (?<=[^+]/) ) (?P<attached>[-−–])  # -0.5 %
      | (?: ^ | \b(?:{_WORDS.LEADS_TO_VALUE}|{_WORDS.LEADS_TO_SPELT_MINUS})[ ] | [:=<>≤≥(][ ]? )
        (?P<plain> {_WORDS.MINUS}[ ] | \./\.[ ]? | −[ ] )                    # not "price minus 5"
      | \b (?P<word>{_WORDS.NEGATIVE}[ ])
      | (?: \b(?:{_WORDS.LEADS_TO_VALUE})[ ] | [=<>≤≥][ ]? ) (?P<spaced>[-–][ ]) ) $  # beträgt – 0,5 %
    """,
    re.VERBOSE,
)
# German sets the subject between its verb and the value: "Dafür beträgt das Entgelt ./. 0,20 Euro".
_AFTER_THE_SUBJECT = lazy_regex(
    rf"""
    \b {_WORDS.VERB_AND_SUBJECT}
    (?P<plain> {_WORDS.MINUS}[ ] | \./\.[ ]? | −[ ] | (?P<spaced>[-–][ ]) ) $
    """,
    re.VERBOSE,
)
_AFTER_CURRENCY = lazy_regex(rf"(?:\./\. ?|{_WORDS.MINUS} |[-−–] ?)$")  # EUR – 0,50
_BEFORE_CURRENCY = lazy_regex(rf"(?:^|\b(?:{_WORDS.LEADS_TO_VALUE})[ ])$", re.VERBOSE)
_SECOND_OF_TWO = lazy_regex(
    rf"\b{_COMMON.BETWEEN} [^;]{{1,24}} {_COMMON.AND} (?P<sign>{_WORDS.MINUS} |[-−–] |\./\. ?)$"
)
_NOT_IN_RANGE = "".join(rf"(?<!\b{word})" for word in _WORDS.listed("BEFORE_UPPER_BOUND"))
_CLOSING_DASH = lazy_regex(rf"[^.;]{{0,120}}?{_NOT_IN_RANGE} [-–](?: (?!\d)|,)")
_SIGNS = ("-", "–", "−", "- ", "– ", "− ", *(f"{word} " for word in _WORDS.listed("MINUS")), "./.", "./. ")
_TRAILING = lazy_regex(r"(?P<gap> )?[-–−]")
_BRACKETS = lazy_regex(_WORDS.BRACKETS, re.IGNORECASE)
_SENTENCE_END = lazy_regex(r"\. |\n")
_CREDIT = lazy_regex(rf"(?i:{_WORDS.CREDIT})")
_FIGURES = lazy_regex(rf"(?i:{_WORDS.FIGURE_NOUN})")
_SPEAKS_OF_CREDIT = lazy_regex(rf"{_CREDIT.pattern}[^.;]{{0,60}}\b{_WORDS.STATES_CREDIT} $")
_MARKS = r"[ *†⁰¹²³⁴-⁹]*"
_REST_OF_CELL = lazy_regex(rf"{_MARKS}(?:(?:{_COMMON.PER} |/)[^\d]{{1,40}})?")


def read_sign_and_currency(text: str, start: int, earliest: int) -> tuple[int, int, Measure]:
    """Return the start, the sign and the currency of the figure whose number is at `start`.

    Sign and currency may stand in either order.
    """
    minus = _find_minus_before(text, start, earliest)
    currency = currency_before(text, start if minus is None else minus, earliest)
    if currency.unit and minus is None:
        minus = _find_minus_before(text, currency.edge, earliest)
    return (currency.edge, 1, currency) if minus is None else (min(minus, currency.edge), -1, currency)


def _find_minus_before(text: str, start: int, earliest: int) -> int | None:
    """Return where the minus of the number or the currency at `start` begins.

    `earliest` ends the figure before.
    """
    window = max(0, start - 24)
    if earliest and text[earliest:start].strip() in (
        *_SIGNS,
        *_WORDS.listed("MINUS"),
    ):  # a range or a difference
        return None
    found = _MINUS.search(text, window, start)
    if not (found or text.endswith(_SIGNS, 0, start)):
        return None
    if found := found or _AFTER_THE_SUBJECT.search(text, max(0, start - 100), start):
        sign = found.start(found.lastgroup or 0)
        is_aside = found["spaced"] and _CLOSING_DASH.match(text, start)
        return sign if sign >= earliest and not is_aside else None
    if second := _SECOND_OF_TWO.search(text, max(0, start - 48), start):
        return second.start("sign")
    if inner := _AFTER_CURRENCY.search(text, max(window, earliest), start):
        currency = currency_before(text, inner.start(), earliest)
        is_code = inner[0] == "-" and text[inner.start() - 1].isalpha()  # "EUR-5"
        if (
            currency.unit
            and not is_code
            and _BEFORE_CURRENCY.search(text, max(0, currency.edge - 12), currency.edge)
        ):
            return inner.start()
    return None


def negate_if_bracketed(text: str, figure: PrintedFigure) -> PrintedFigure | None:
    """Return the negative figure where its brackets are no aside: "$(0.20)", "(0.20)%", "a rebate of
    ($0.20)".
    """
    if not _is_in_brackets(text, figure):
        return None
    start, end = figure.start - 1, figure.end + 1
    whole = _add_outer_units(text, figure._replace(start=start, end=end, sign=-1))
    is_inside = (whole.start < start and not text[start - 1].isalnum()) or text.startswith("%", end)
    is_amount = figure.unit is not None or _is_no_label(text, figure)
    is_credit = whole.unit and _SPEAKS_OF_CREDIT.search(text, max(0, whole.start - 80), whole.start)
    is_spaced = text[start - 1 : start] == " " and whole.start < start
    return whole if (is_inside and (is_amount or not is_spaced)) or (is_credit and is_amount) else None


def read_dash_as_minus(text: str, figure: PrintedFigure) -> PrintedFigure:
    """Make a cell's only figure negative for a dash that would be no minus in prose: "– 0,50" and "0,50-"."""
    if figure.sign < 0 or figure.in_words or figure.unit == "time" or figure.comparator:
        return figure
    if text[: figure.start] in ("- ", "– "):
        return _keep_if_whole_cell(text, figure._replace(start=0, sign=-1)) or figure
    dash = _TRAILING.match(text, figure.end)
    if dash and (not dash["gap"] or _has_decimals(figure)):
        return _keep_if_whole_cell(text, figure._replace(end=dash.end(), sign=-1)) or figure
    return figure


def read_brackets_as_minus(text: str, figure: PrintedFigure) -> PrintedFigure:
    """Make a cell's only figure negative if it is all in brackets: "(0.50)" and "($0.50) per contract"."""
    if not _is_in_brackets(text, figure) or (figure.unit is None and not _is_no_label(text, figure)):
        return figure
    return (
        _keep_if_whole_cell(text, figure._replace(start=figure.start - 1, end=figure.end + 1, sign=-1))
        or figure
    )


def brackets_mean_minus(prose: str) -> bool | None:
    """Tell whether a book's figures in brackets are negative, or return None if it does not say."""
    meanings = set()
    for found in _BRACKETS.finditer(prose):
        before, after = prose[max(0, found.start() - 100) : found.start()], prose[found.end() :][:100]
        sentence = _SENTENCE_END.split(before)[-1] + _SENTENCE_END.split(after)[0]
        if (is_credit := bool(_CREDIT.search(sentence))) or _FIGURES.search(sentence):
            meanings.add(is_credit)
    return all(meanings) if meanings else None


def _keep_if_whole_cell(text: str, figure: PrintedFigure) -> PrintedFigure | None:
    whole = _add_outer_units(text, figure)
    return whole if not whole.start and _REST_OF_CELL.fullmatch(text, whole.end) else None


def _is_in_brackets(text: str, figure: PrintedFigure) -> bool:
    is_number = figure.sign > 0 and not figure.in_words and figure.unit != "time"
    return (
        is_number
        and text[max(0, figure.start - 1) : figure.start] == "("
        and text.startswith(")", figure.end)
    )


def _has_decimals(figure: PrintedFigure) -> bool:
    value = figure.number.value
    return value is not None and value.as_tuple().exponent != 0


def _is_no_label(text: str, figure: PrintedFigure) -> bool:
    """Tell whether the number can be no footnote, paragraph or year, which have one, two or four plain
    digits.
    """
    return not re.fullmatch(r"\d\d?|(?:19|20)\d\d", text[slice(*figure.digits)])


def _add_outer_units(text: str, figure: PrintedFigure) -> PrintedFigure:
    """Return the figure with the currency or the unit that stands outside its brackets, or
    after its minus.
    """
    if figure.unit is not None:
        return figure
    before = currency_before(text, figure.start)
    after = measure_after(text, figure.end, bool(before.unit))
    scale = max(figure.scale, before.scale, after.scale)
    return figure._replace(start=before.edge, end=after.edge, unit=before.unit or after.unit, scale=scale)
