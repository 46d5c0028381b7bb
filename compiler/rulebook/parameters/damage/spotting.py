"""Detects the spans of a passage whose figures cannot be taken as printed."""

from collections.abc import Iterator
from typing import NamedTuple

from rulebook.language.numbers import NO_EVIDENCE, plain, read_number
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.figure import Figure, Flaw, Joint
from rulebook.model.inventory import damage_over
from rulebook.model.phrase import Phrase, say
from rulebook.model.text import Passage
from rulebook.parameters.damage.splits import is_well_formed, splits
from rulebook.parameters.scanning import Scanner

DAMAGED = "damaged-figure"
AMBIGUOUS = "ambiguous-number"
RUN_TOGETHER = say("the old and the new figure seem to have run together")
_OPENS_BAND = [f"{word} " for word in Vocabulary("heading_cues").listed("OPENS_BAND")]


class Suspect(NamedTuple):
    start: int
    end: int
    code: str
    reason: Phrase
    candidates: tuple[str, ...] = ()  # beside those that its splits give
    flaw: Flaw = Flaw.NONE  # of an ambiguous number: the same one is the same cause


def find_suspects(
    passage: Passage, figures: tuple[Figure, ...], scanner: Scanner, is_lossy: bool, is_mixed: bool
) -> Iterator[Suspect]:
    """Yield the spans whose figures have run together, are malformed or are ambiguous.

    `is_lossy` says that the copy lost marks, and `is_mixed` that numbers nearby have the other language's
    separators.
    """
    taken = 0
    for figure, following in zip(figures, [*figures[1:], None], strict=True):
        start, end = figure.digits
        if start < taken or damage_over(passage, start, end):
            continue
        if is_lossy and following and _are_one_figure(passage, figure, following):
            taken = following.digits[1]
            yield Suspect(start, taken, DAMAGED, RUN_TOGETHER)
        elif figure.in_words or figure.unit == "time":
            if figure.number.flaw is Flaw.MALFORMED:
                yield Suspect(start, end, DAMAGED, RUN_TOGETHER)
        elif is_lossy and figure.unit and (halves := _halves(passage.text[start:end])):
            yield Suspect(start, end, DAMAGED, RUN_TOGETHER, halves)
        else:
            yield from _by_its_digits(passage, figure, scanner, is_lossy, is_mixed)


def _are_one_figure(passage: Passage, first: Figure, second: Figure) -> bool:
    """Tell whether they are an old and a new figure: "3 % 4 %", "at least 3-4 %", but not "> 3 – 4"."""
    if damage_over(passage, second.start, second.end):
        return False
    if first.unit != second.unit and not (first.in_words and second.in_words and first.unit is None):
        return False
    if second.link is Joint.NOTHING:
        return not second.is_compared
    opens_band = first.comparator == ">" and second.end >= len(passage.text) - 1 and first.start < 12
    before = passage.text[: first.start]
    is_worded = before.rstrip()[-1:].isalpha() and before.lower() not in _OPENS_BAND
    return second.link is Joint.DASH and first.is_compared and is_worded and not opens_band


def _by_its_digits(
    passage: Passage, figure: Figure, scanner: Scanner, is_lossy: bool, is_mixed: bool
) -> Iterator[Suspect]:
    start, end = figure.digits
    printed, number = passage.text[start:end], figure.number
    if number.flaw is Flaw.NONE and not is_mixed and not (is_lossy and " " in printed):
        return
    separator = scanner.separator(passage)
    if number.flaw is Flaw.MALFORMED:
        point, joined = separator.replace(NO_EVIDENCE, "."), printed.replace(" ", "")
        if not is_lossy and printed.count(" ") == 1 and is_well_formed(joined, point):
            yield Suspect(start, end, DAMAGED, say("a space parts its digits"), (joined,))
        else:
            yield Suspect(
                start, end, DAMAGED, RUN_TOGETHER if splits(printed, point) else say("it is not a number")
            )
    elif is_lossy and separator != NO_EVIDENCE and _may_be_two(printed, number.flaw, separator):
        yield Suspect(start, end, DAMAGED, RUN_TOGETHER)
    elif number.flaw is Flaw.FOREIGN:
        yield Suspect(
            start,
            end,
            AMBIGUOUS,
            say("its separators are those of the other language"),
            (printed,),
            Flaw.FOREIGN,
        )
    elif number.flaw is Flaw.AMBIGUOUS:
        reason = say("nothing in the file tells its decimal separator")
        yield Suspect(start, end, AMBIGUOUS, reason, tuple(map(plain, number.readings)), Flaw.AMBIGUOUS)
    elif is_mixed and (readings := read_number(printed, NO_EVIDENCE).readings):
        candidates = tuple(plain(reading).replace(".", separator) for reading in readings)
        yield Suspect(
            start, end, AMBIGUOUS, say("numbers beside it have the other language's separators"), candidates
        )


def _halves(printed: str) -> tuple[str, ...]:
    """Split six or more digits with no separator, such as "100150", into two numbers."""
    middle = len(printed) // 2
    is_long = printed.isdecimal() and len(printed) == 2 * middle >= 6
    return (
        (printed[:middle], printed[middle:]) if is_long and "0" not in (printed[0], printed[middle]) else ()
    )


def _may_be_two(printed: str, flaw: Flaw, separator: str) -> bool:
    """Tell whether it may be two numbers: "250 300" may, "1 000" may not, and "0,25" is just foreign."""
    if " " in printed:
        return tuple(printed.split()) in splits(printed, separator)
    return (
        flaw is Flaw.FOREIGN
        and not printed.startswith("0")
        and bool(splits(printed, separator))
        and len(printed) > 5
    )
