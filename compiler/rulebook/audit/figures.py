"""Finds what touches a figure and was not read with it: a sign, further digits, a scale or a unit."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from rulebook.align.matcher import group_by
from rulebook.audit.negations import find_unread_negation
from rulebook.audit.numbers import EntryFinding
from rulebook.language.audit import audit_words as words
from rulebook.model.findings.advice import CORRECT, RESOLVE
from rulebook.model.findings.caveat import Ground
from rulebook.model.findings.finding import Severity
from rulebook.model.parameters.figure import PrintedFigure
from rulebook.model.parameters.inventory import InventoryEntry, InventoryItem, PassageFinding, find_damage
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import Phrase, say

_expand = words.expand_figure_cues
_ROUND_NUMBER = _expand("(?i)<ROUND_NUMBER>")
_LENGTH_OF = _expand(" <LENGTH_OF>")
_WEIGHT, _OF = _expand("<WEIGHT>$"), _expand(" <OF> ")

_VALUE_FOLLOWS = rf"(?:{words.BEFORE_A_VALUE}|{words.CURRENCY}) ?"
_SIGN = lazy_regex(rf"(?:{_VALUE_FOLLOWS}(?P<dash>[-–−] ?|{words.MINUS_WORD} )|(?P<stroke>\./\. ?))$")
_NEGATIVE_BEFORE = lazy_regex(rf"{words.NEGATIVE_BEFORE} ?$")
_NEGATIVE_AFTER = lazy_regex(rf" {words.NEGATIVE_AFTER}")
_UNIT_OUTSIDE = lazy_regex(_expand(rf"\) (?:{words.UNIT}|<PER> )"))
_OPENING_BRACKET = lazy_regex(rf"{_VALUE_FOLLOWS}\($")
_BRACKET_AS_VALUE = lazy_regex(rf"{words.BEFORE_A_VALUE} ?\($")
_UNIT_AFTER = lazy_regex(
    _expand(
        rf" ?-?{words.UNIT}(?!{words.OF_A_PRODUCT})"
        rf"| (?:[A-Z]\w+|<COUNTRY_ADJECTIVE>) (?=[A-Za-z][a-z]){words.CURRENCY}(?!-)| {words.AFTERNOON}"
    )
)
_PERIOD_AFTER = lazy_regex(rf"[ -]{words.KIND_OF_PERIOD}")
_SHARED = lazy_regex(words.SHARED_CURRENCY)
_CITED = lazy_regex(rf"{words.BEFORE_A_LABEL} $")
_CURRENCY_BEFORE = lazy_regex(rf"{words.CURRENCY} ?$")
_SCALE_AFTER = lazy_regex(
    _expand(
        rf" ?\(?{words.SCALE}|(?<=[A-Z€$£]) ?[km]\b(?![-./])| B(?=[.,;]?$|[,;] )"
        rf"| <AND_A_FRACTION>[ -]{words.FRACTION}\b| <DECIMAL_POINT> (?:\d|{words.NUMBER_WORD}\b)"
    )
)
# No footnote mark looks like the end of "2¹/₂" or of "10-⁴".
_RAISED = lazy_regex(
    r" ?[⁰¹²³⁴⁵⁶⁷⁸⁹]+[/⁄][\d₀-₉⁰¹²³⁴-⁹]+|[-−⁻][⁰¹²³⁴⁵⁶⁷⁸⁹]+|\^\S{1,4}|[ -]\d\d?/\d{1,3}(?![\d/])| ?[¼-¾⅐-⅞]"
)
# As a scan gives them: 5,OOO
_LETTERS_FOR_DIGITS = lazy_regex(r"[.,]?[OIl]+[\dO][\dO.,]*(?<![.,])(?![^\W\d])")
# 2,50- €
_TRAILING_DASH = lazy_regex(_expand(rf"(?<=[.,]\d\d)[-–−](?=$|[.;)]| (?!\d|{words.RANGE}|<AND_OR>))"))
_TICKS = lazy_regex(r"\d[.,]\d{1,3}/(?:32|64|128)(?![.,]?\d)")  # 0.5/32
_CREDIT = lazy_regex(_expand(" ?<CREDIT>$"))
_TWO_THINGS = lazy_regex(r"[^\W\d]{3} ?/ ?[^\W\d]{3}")  # a heading: "Maker/Taker"
_MINOR_UNITS = lazy_regex(
    _expand(
        rf"(?: <AND>)? (?:\d\d?|{words.NUMBER_WORD}(?:-\w+)?) {words.MINOR_UNIT}"
        r"|(?<=[a-z]) \d\d(?=[.,;](?!\d)|$)"
    )
)
_PART_OF_AN_HOUR = lazy_regex(rf"{words.BEFORE_AN_HOUR} $")
_HAPPENS_AT = lazy_regex(rf"{words.HAPPENS_AT} $")
_DIGITS_OF_A_CLOCK = lazy_regex(r"(?:[01]\d|2[0-3]|\d(?=\.))\.?[0-5][05](?![.,]?\d)(?! [a-z]+s\b)")
_MINUTES_IN_WORDS = lazy_regex(
    _expand(rf"[ -]{words.NUMBER_WORD}<FIVE_MINUTES>? ?(?:{words.AFTERNOON}|{words.MORNING})")
)
_SHARE_OF = lazy_regex(_expand(rf"(?:\b{words.NUMBER_WORD}[ -])?{words.FRACTION}\)? <SHARE_OF> $"))
_NUMBER_WORD_BEFORE = lazy_regex(_expand(rf"\b{words.NUMBER_WORD}(?: <AND_IN_A_NUMBER>)?[ -]$"))
_AFTERNOON_END = lazy_regex(rf" ?{words.RANGE} ?(?P<hour>\d\d?)(?:[:.]\d\d)? ?{words.AFTERNOON}")
_DECIDE = (say("Say how the document should print it:"), RESOLVE, say("Or correct its words:"), CORRECT)


class _UnreadPart(NamedTuple):
    """Something beside a figure that may belong to it, and was not read."""

    start: int
    end: int
    what: Phrase
    ground: Ground = Ground.FIGURE_CUT_SHORT


class _FigurePlace(NamedTuple):
    """The words in which a figure stands, apart from any document."""

    text: str  # of its passage
    printed: str
    quote: str  # its sentence or row
    is_cell: bool


class ColumnContext(NamedTuple):
    """What the audit of a figure needs to know of its column."""

    heading: str = ""
    is_one_of_few: bool = False  # few cells of its column list several numbers


def audit_figures(entries: Iterable[InventoryEntry], around: ColumnContext) -> Iterator[EntryFinding]:
    """Yield the findings for what touches each figure and was not read.

    A cell that lists several codes is an entry for each, and gets one finding.
    """
    for own in group_by((e for e in entries if e.figure), lambda entry: entry.span).values():
        yield from _audit_figure(around, own)


def note_shared_currency(item: InventoryItem) -> Iterator[PassageFinding]:
    """Yield a note if the unit is a name that several currencies share, such as "pesos"."""
    entry = next((e for e in item.entries if e.figure), None) if _SHARED.fullmatch(item.unit) else None
    if entry:
        message = say(
            "“{}” has the unit “{}”, since the book does not say whose are meant", entry.printed, item.unit
        )
        advice = say("If a rule turns on the currency, read it in the text.")
        yield PassageFinding("unread-unit", Severity.NOTE, message, [advice], entry.passage, entry.span)


def _audit_figure(around: ColumnContext, entries: list[InventoryEntry]) -> Iterator[EntryFinding]:
    entry = entries[0]
    figure, text = entry.figure, entry.passage.text
    assert figure
    if (
        figure.digits == (0, len(text)) and figure.unit != "time" and figure.rival is None and "/" not in text
    ) or (entry.passage.damage and entry.damage):
        return
    place = _FigurePlace(text, entry.printed, entry.quote, entry.place.column >= 0)
    touch = _find_second_reading(figure) or _find_unread_part(around, place, figure)
    if touch and not find_damage(entry.passage, touch.start, touch.end):
        span = min(touch.start, figure.start), max(touch.end, figure.end)
        is_wrong = touch.ground is Ground.FIGURE_CUT_SHORT
        message = say("Of “{}” only “{}” was read: {}", text[slice(*span)], entry.printed, touch.what)
        message = message if span != entry.span else say("“{}” may be misread: {}", entry.printed, touch.what)
        severity = Severity.ERROR if is_wrong else Severity.WARNING
        finding = PassageFinding("partial-figure", severity, message, _DECIDE, entry.passage, span, True)
        yield EntryFinding(finding, touch.ground, entries)
    if not touch and figure.unit is None and (period := _PERIOD_AFTER.match(text, figure.end)):
        message = say("“{}” is taken as a count, with no unit", text[figure.start : period.end()])
        advice = say("If a rule turns on the kind of period, read it in the text.")
        finding = PassageFinding(
            "unread-unit",
            Severity.NOTE,
            message,
            [advice],
            entry.passage,
            (figure.start, period.end()),
        )
        yield EntryFinding(finding, None, entries)
    if negation := find_unread_negation(entry, figure):
        message = say(
            "“{}” has no comparator, since the “{}” in its clause is not understood", entry.printed, negation
        )
        advice = say("If a rule turns on which side of the figure is meant, read it in the text.")
        finding = PassageFinding(
            "unread-comparator", Severity.NOTE, message, [advice], entry.passage, entry.span
        )
        yield EntryFinding(finding, None, entries, drops_comparator=True)


@lru_cache(maxsize=32768)  # each edition repeats most of the one before
def _find_unread_part(
    around: ColumnContext, place: _FigurePlace, figure: PrintedFigure
) -> _UnreadPart | None:
    return (
        _find_sign(place, figure)
        or _find_brackets(place, figure)
        or _find_further_digits(around, place, figure)
        or _find_further_words(place, figure)
        or _find_time_of_day(around, place, figure)
        or _find_unread_unit(place, figure)
        or _find_other_meaning(around, place, figure)
    )


def _search_before(
    place: _FigurePlace, figure: PrintedFigure, pattern: re.Pattern[str]
) -> re.Match[str] | None:
    return pattern.search(place.text, max(0, figure.start - 40), figure.start)


def _find_second_reading(figure: PrintedFigure) -> _UnreadPart | None:
    if figure.rival is None or figure.value is None:
        return None
    return _UnreadPart(
        figure.start,
        figure.end,
        say("it can be read as {} and as {}", f"{figure.value:f}", f"{figure.rival:f}"),
    )


def _find_sign(place: _FigurePlace, figure: PrintedFigure) -> _UnreadPart | None:
    text, is_cell = place.text, place.is_cell
    before = text[: figure.start][-4:]
    if figure.sign < 0 or figure.unit == "time":
        return None
    if is_cell and figure.start <= 2 and before.strip() in ("-", "–", "—", "−"):
        return _UnreadPart(0, figure.end, say("the dash may be a minus sign"))
    if found := _search_before(place, figure, _SIGN):
        return _UnreadPart(
            found.start("dash" if found["dash"] else "stroke"), figure.end, say("that may be a minus sign")
        )
    if is_cell and text[figure.end :].strip() in ("-", "–", "−") and not figure.start:
        return _UnreadPart(0, len(text), say("the dash may be a minus sign"))
    if dash := _TRAILING_DASH.match(text, figure.digits[1]) or _TRAILING_DASH.match(text, figure.end):
        return _UnreadPart(figure.start, dash.end(), say("the dash may be a minus sign"))
    if is_cell and (credit := _CREDIT.match(text, figure.end)):
        return _UnreadPart(figure.start, credit.end(), say("it may be a credit"))
    if word := _search_before(place, figure, _NEGATIVE_BEFORE) or _NEGATIVE_AFTER.match(text, figure.end):
        return _UnreadPart(*word.span(), say("it may be negative"))
    return None


def _find_brackets(place: _FigurePlace, figure: PrintedFigure) -> _UnreadPart | None:
    """Find brackets that may make the figure negative, as in accounts."""
    text, is_cell = place.text, place.is_cell
    before, after = text[: figure.start], text[figure.end :]
    if figure.sign < 0 or figure.unit == "time":
        return None
    if is_cell and text == f"<{place.printed}>":
        return _UnreadPart(0, len(text), say("brackets may make it negative"))
    opening = _OPENING_BRACKET if figure.unit is None else _BRACKET_AS_VALUE  # not "ten cents ($0.10)"
    is_bracketed = before.endswith("(") and after.startswith(")") and not figure.in_words
    # No aside ends between a number and its unit: "(0.15) bps".
    is_whole = (is_cell and figure.start == 1) or (
        figure.unit is None and "." in place.printed and _UNIT_OUTSIDE.match(text, figure.end)
    )
    if is_bracketed and (is_whole or _search_before(place, figure, opening)):
        return _UnreadPart(figure.start - 1, figure.end + 1, say("brackets may make it negative"))
    return None


def _find_further_digits(
    around: ColumnContext, place: _FigurePlace, figure: PrintedFigure
) -> _UnreadPart | None:
    text, (first, last) = place.text, figure.digits
    group = re.compile(r"[.,] (?P<digits>\d{3})(?!\d)(?:[.,]\d+)*").match(text, last)
    if group and (group["digits"][0] == "0" or around.is_one_of_few):
        return _UnreadPart(first, group.end(), say("further digits follow"))
    if re.match(r"0\d\d", text[first:last]) and (
        start := re.search(r"\d[\d.,]*[.,] $", text[max(0, first - 30) : first])
    ):
        return _UnreadPart(first - len(start[0]), last, say("further digits stand before it"))
    if no_whole := re.search(r"(?<![\w.,])[-–—]+[.,]$", text[max(0, first - 4) : first]):
        return _UnreadPart(first - len(no_whole[0]), last, say("it may be the cents of an amount"))
    if letters := _LETTERS_FOR_DIGITS.match(text, last):
        return _UnreadPart(first, letters.end(), say("the letters after it may be digits"))
    if (
        (ticks := _TICKS.search(text, max(0, first - 6), last + 6))
        and ticks.start() < last
        and first < ticks.end()
        and not first <= ticks.start() < ticks.end() <= last
    ):
        return _UnreadPart(*ticks.span(), say("it may be a fraction"))
    if raised := _RAISED.match(text, last):
        return _UnreadPart(first, raised.end(), say("a fraction or an exponent follows"))
    return None


def _find_further_words(place: _FigurePlace, figure: PrintedFigure) -> _UnreadPart | None:
    text = place.text
    if (
        figure.unit
        and (minor := _MINOR_UNITS.match(text, figure.end))
        and re.search(words.CURRENCY, place.printed)
    ):
        return _UnreadPart(figure.start, minor.end(), say("its cents follow"))
    if figure.unit == "time" and (part := _search_before(place, figure, _PART_OF_AN_HOUR)):
        return _UnreadPart(part.start(), figure.end, say("a part of an hour stands before it"))
    if scale := _SCALE_AFTER.match(text, figure.end):
        return _UnreadPart(figure.start, scale.end(), say("the words after it change its size"))
    if figure.number.value == 1 and (share := _search_before(place, figure, _SHARE_OF)):
        return _UnreadPart(share.start(), figure.end, say("a fraction stands before it"))
    if (
        figure.in_words
        and (word := _search_before(place, figure, _NUMBER_WORD_BEFORE))
        and re.search(_ROUND_NUMBER, word[0])
    ):
        return _UnreadPart(word.start(), figure.end, say("another number stands before it"))
    if (
        not figure.start
        and not place.is_cell
        and figure.unit is None
        and re.match(r"[1-9]\d?\.[1-9]\d? [a-zäöü]", text)
    ):
        return _UnreadPart(figure.start, figure.end, say("it may be the label of a provision"))
    return None


def _find_time_of_day(
    around: ColumnContext, place: _FigurePlace, figure: PrintedFigure
) -> _UnreadPart | None:
    text, printed = place.text, place.printed
    if figure.unit == "hours" and re.match(r"(?:[01]\d|2[0-3])[0-5]\d(?!\d)", printed):
        is_clock = printed[0] == "0" or re.search(
            rf"{words.BEFORE_A_TIME} $", text[max(0, figure.start - 10) : figure.start]
        )
        is_length = re.match(_LENGTH_OF, text[figure.end : figure.end + 8])
        return (
            _UnreadPart(figure.start, figure.end, say("it may be a time of day"))
            if is_clock and not is_length
            else None
        )
    if figure.unit is None and (clock := _match_clock_time(place, figure)):
        return _UnreadPart(figure.start, clock.end(), say("it may be a time of day"))
    hour = (figure.number.value or 0) // 60
    if figure.unit != "time" or not 1 <= hour < 12 or re.search(words.MORNING, printed):
        return None
    if own := re.compile(rf" ?{words.AFTERNOON}\.?").match(text, figure.end):
        return _UnreadPart(figure.start, own.end(), say("it is in the afternoon"))
    closing = _AFTERNOON_END.match(text, figure.end)
    if (closing and hour <= int(closing["hour"]) < 12) or (
        re.search(rf"\b{words.AFTERNOON}", around.heading)
    ):
        return _UnreadPart(figure.start, figure.end, say("it may be in the afternoon"))
    return None


def _match_clock_time(place: _FigurePlace, figure: PrintedFigure) -> re.Match[str] | None:
    """Match a time that was read as a bare number, as in "closes at 1630" and "four thirty p.m."."""
    text = place.text
    if figure.in_words:
        return _MINUTES_IN_WORDS.match(text, figure.end)
    return (
        _DIGITS_OF_A_CLOCK.match(text, figure.start) if _search_before(place, figure, _HAPPENS_AT) else None
    )


def _find_other_meaning(
    around: ColumnContext, place: _FigurePlace, figure: PrintedFigure
) -> _UnreadPart | None:
    printed = place.printed
    if re.fullmatch(r"\d/\d", printed) and _TWO_THINGS.search(around.heading):
        return _UnreadPart(figure.start, figure.end, say("it may be two figures"))
    if figure.unit == "GBP" and re.search(_WEIGHT, printed) and re.match(_OF, place.text[figure.end :]):
        return _UnreadPart(figure.start, figure.end, say("it may be a weight"))
    is_letter = figure.unit in ("metres", "mm") and printed.endswith((" m", " mm"))
    if is_letter and not re.search(words.OF_A_LENGTH, f"{around.heading} {place.quote}"):
        return _UnreadPart(figure.start, figure.end, say("it may be millions"))
    return None


def _find_unread_unit(place: _FigurePlace, figure: PrintedFigure) -> _UnreadPart | None:
    text = place.text
    if text[figure.start] == "$" and (
        letters := re.search(r"\b[A-Z]{1,3}$", text[max(0, figure.start - 4) : figure.start])
    ):
        return _UnreadPart(figure.start - len(letters[0]), figure.end, say("it may be another dollar"))
    if figure.unit is not None:
        return None
    if cited := _search_before(place, figure, _CITED):
        return _UnreadPart(cited.start(), figure.end, say("it may cite a provision"), Ground.UNIT_UNREAD)
    if after := _UNIT_AFTER.match(text, figure.end):
        is_next_amount = re.match(r" ?\d", text[after.end() : after.end() + 2])
        return (
            None
            if is_next_amount
            else _UnreadPart(figure.start, after.end(), say("its unit is not known"), Ground.UNIT_UNREAD)
        )
    before = _search_before(place, figure, _CURRENCY_BEFORE)
    return (
        _UnreadPart(before.start(), figure.end, say("its currency is not known"), Ground.UNIT_UNREAD)
        if before
        else None
    )
