"""Detects the spans of a passage whose figures cannot be taken as printed."""

from collections.abc import Iterator
from typing import NamedTuple

from rulebook.language.numbers.digits import NO_EVIDENCE, read_number
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.parameters.figure import FigureJoint, NumberFlaw, PrintedFigure
from rulebook.model.parameters.inventory import find_damage
from rulebook.model.parameters.parameter import plain_number
from rulebook.model.phrase import Phrase, say
from rulebook.model.provisions.text import Passage
from rulebook.parameters.damage.splits import is_well_formed, split_digits
from rulebook.parameters.scanning.scanner import Scanner

DAMAGED = "damaged-figure"
AMBIGUOUS = "ambiguous-number"
RUN_TOGETHER = say("the old and the new figure seem to have run together")
_OPENS_BAND = [f"{word} " for word in Vocabulary("heading_cues").listed("OPENS_BAND")]


class DamagedSpan(NamedTuple):
    start: int
    end: int
    code: str
    reason: Phrase
    candidates: tuple[str, ...] = ()  # beside those that its splits give
    flaw: NumberFlaw = NumberFlaw.NONE  # of an ambiguous number: the same one is the same cause


def find_damaged_spans(
    passage: Passage, figures: tuple[PrintedFigure, ...], scanner: Scanner, is_lossy: bool, is_mixed: bool
) -> Iterator[DamagedSpan]:
    """Yield the spans whose figures have run together, are malformed or are ambiguous.

    `is_lossy` says that the copy lost marks, and `is_mixed` that numbers nearby have the other language's
    separators.
    """
    taken = 0
    for figure, following in zip(figures, [*figures[1:], None], strict=True):
        start, end = figure.digits
        if start < taken or find_damage(passage, start, end):
            continue
        if is_lossy and following and _are_one_figure(passage, figure, following):
            taken = following.digits[1]
            yield DamagedSpan(start, taken, DAMAGED, RUN_TOGETHER)
        elif figure.in_words or figure.unit == "time":
            if figure.number.flaw is NumberFlaw.MALFORMED:
                yield DamagedSpan(start, end, DAMAGED, RUN_TOGETHER)
        elif is_lossy and figure.unit and (halves := _split_in_halves(passage.text[start:end])):
            yield DamagedSpan(start, end, DAMAGED, RUN_TOGETHER, halves)
        else:
            yield from _check_digits(passage, figure, scanner, is_lossy, is_mixed)


def _are_one_figure(passage: Passage, first: PrintedFigure, second: PrintedFigure) -> bool:
    """Tell whether they are an old and a new figure: "3 % 4 %", "at least 3-4 %", but not "> 3 – 4"."""
    if find_damage(passage, second.start, second.end):
        return False
    if first.unit != second.unit and not (first.in_words and second.in_words and first.unit is None):
        return False
    if second.link is FigureJoint.NOTHING:
        return not second.is_compared
    opens_band = first.comparator == ">" and second.end >= len(passage.text) - 1 and first.start < 12
    before = passage.text[: first.start]
    is_worded = before.rstrip()[-1:].isalpha() and before.lower() not in _OPENS_BAND
    return second.link is FigureJoint.DASH and first.is_compared and is_worded and not opens_band


def _check_digits(
    passage: Passage, figure: PrintedFigure, scanner: Scanner, is_lossy: bool, is_mixed: bool
) -> Iterator[DamagedSpan]:
    start, end = figure.digits
    printed, number = passage.text[start:end], figure.number
    if number.flaw is NumberFlaw.NONE and not is_mixed and not (is_lossy and " " in printed):
        return
    separator = scanner.separator(passage)
    if number.flaw is NumberFlaw.MALFORMED:
        point, joined = separator.replace(NO_EVIDENCE, "."), printed.replace(" ", "")
        if not is_lossy and printed.count(" ") == 1 and is_well_formed(joined, point):
            yield DamagedSpan(start, end, DAMAGED, say("a space parts its digits"), (joined,))
        else:
            yield DamagedSpan(
                start,
                end,
                DAMAGED,
                RUN_TOGETHER if split_digits(printed, point) else say("it is not a number"),
            )
    elif is_lossy and separator != NO_EVIDENCE and _may_be_two(printed, number.flaw, separator):
        yield DamagedSpan(start, end, DAMAGED, RUN_TOGETHER)
    elif number.flaw is NumberFlaw.FOREIGN:
        yield DamagedSpan(
            start,
            end,
            AMBIGUOUS,
            say("its separators are those of the other language"),
            (printed,),
            NumberFlaw.FOREIGN,
        )
    elif number.flaw is NumberFlaw.AMBIGUOUS:
        reason = say("nothing in the file tells its decimal separator")
        yield DamagedSpan(
            start, end, AMBIGUOUS, reason, tuple(map(plain_number, number.readings)), NumberFlaw.AMBIGUOUS
        )
    elif is_mixed and (readings := read_number(printed, NO_EVIDENCE).readings):
        candidates = tuple(plain_number(reading).replace(".", separator) for reading in readings)
        yield DamagedSpan(
            start, end, AMBIGUOUS, say("numbers beside it have the other language's separators"), candidates
        )


def _split_in_halves(printed: str) -> tuple[str, ...]:
    """Split six or more digits with no separator, such as "100150", into two numbers."""
    middle = len(printed) // 2
    is_long = printed.isdecimal() and len(printed) == 2 * middle >= 6
    return (
        (printed[:middle], printed[middle:]) if is_long and "0" not in (printed[0], printed[middle]) else ()
    )


def _may_be_two(printed: str, flaw: NumberFlaw, separator: str) -> bool:
    """Tell whether it may be two numbers: "250 300" may, "1 000" may not, and "0,25" is just foreign."""
    if " " in printed:
        return tuple(printed.split()) in split_digits(printed, separator)
    return (
        flaw is NumberFlaw.FOREIGN
        and not printed.startswith("0")
        and bool(split_digits(printed, separator))
        and len(printed) > 5
    )
