"""Which half of the day a time is in, where only its range, its list or a heading says so."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from rulebook.language.dates import time_words as words
from rulebook.language.dates.time_words import DAY_PART, PM
from rulebook.language.dates.times import DAY, NOON, day_part, place_in_day_part
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.parameters.figure import Number, PrintedFigure
from rulebook.model.parameters.figure_context import ClockFormat, DayPart
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("clock")
_GERMAN = Vocabulary("clock", only="de")

_DAWN = 360
_LONGEST_SESSION = (
    600  # minutes. "From 4:00 p.m. to 3:30" more likely moves a time than runs through the night.
)
_MARKED = lazy_regex(rf"(?<![a-z]) (?:{DAY_PART} | (?<=\d)[ap]$)", re.VERBOSE)
_OF_24_HOURS = lazy_regex(rf"(?:0?0|1[3-9]|2\d)(?!\d) | \d{{4}} | {_WORDS.ZERO} | .* \d[ ]?h", re.VERBOSE)
_SPACE = lazy_regex(r"[^\S ]")
_MIDNIGHT = _WORDS.compile("<MIDNIGHT>")


@dataclass(slots=True)
class PlacedTime:
    """A time of day, and how far its half of the day is known."""

    figure: PrintedFigure
    printed: str
    minutes: Decimal
    is_open: bool  # it could be in either half
    follows: str = ""  # "range", "list" or "verb", where it continues the time before
    is_suspect: bool = False  # its own range or list suggests the 12-hour clock

    @property
    def is_padded(self) -> bool:
        return self.printed.startswith("0")

    @property
    def may_be_of_twelve(self) -> bool:
        """Tell whether it may be by the 12-hour clock.

        Nobody writes "09:00" or "9 Uhr" for the evening without saying so.
        """
        return self.is_open and not self.is_padded and not re.search(_GERMAN.O_CLOCK, self.printed)

    def settle(self, minutes: Decimal) -> None:
        self.minutes, self.is_open = minutes, False


def clock_format_of(printed: str) -> ClockFormat | None:
    if marked := _MARKED.search(printed):
        return ClockFormat.TWELVE if marked.start() else None
    return ClockFormat.TWENTY_FOUR if printed.startswith("0") or _OF_24_HOURS.match(printed) else None


def find_day_part_in_label(text: str, is_of_times: bool = False) -> DayPart | None:
    """Return the part of the day that a heading names, if it names one, and no time that it
    could belong to.
    """
    found = [
        m[0] for m in words.PART_IN_LABEL.finditer(text) if not re.search(r"\d ?$", text[: m.start()][-2:])
    ]
    parts = {day_part(each) if is_of_times else _day_part_in_title(each) for each in found}
    parts = {part for part in parts if not part.is_loose} or parts
    return parts.pop() if len(parts) == 1 else None


def _day_part_in_title(printed: str) -> DayPart:
    """Return the part of the day that a word means in a title.

    Under "Trading in the afternoon", an order may still be entered from 8:00.
    """
    part = day_part(printed)
    if part == PM and not printed.lower().startswith("p"):
        return words.AFTERNOON._replace(is_loose=False)
    return words.EVENING if printed.lower().endswith(_WORDS.listed("EVENING")) else part


def settle_day_halves(
    text: str, figures: tuple[PrintedFigure, ...], part: DayPart | None = None
) -> tuple[PrintedFigure, ...]:
    """Return the figures, with each time in its half of the day as far as that can be told."""
    if all(figure.unit != "time" for figure in figures):
        return figures
    minutes = {time.figure: time.minutes for time in place_times(text, figures, part)}
    return tuple(f._replace(number=Number(minutes[f])) if f in minutes else f for f in figures)


def place_times(
    text: str, figures: Sequence[PrintedFigure], part: DayPart | None = None, reads_sessions: bool = False
) -> list[PlacedTime]:
    """Return the times among the figures, each placed in its half of the day where that can be told.

    `part` is what a heading says. With `reads_sessions`, "the evening session" in the text counts too.
    """
    text = _SPACE.sub(" ", text)
    times = list(_collect_times(text, figures))
    starts = [at for at, time in enumerate(times) if not time.follows]
    for start, end in pairwise([*starts, len(times)]):
        run = times[start:end]
        before = text[max(0, run[0].figure.start - 100) : run[0].figure.start]
        if any(clock_format_of(time.printed) is ClockFormat.TWENTY_FOUR and not time.is_open for time in run):
            for time in run:
                time.is_open = False
        elif all(time.is_open or _MIDNIGHT.search(time.printed) for time in run):
            own = _find_day_part_before(before, reads_sessions)
            _place_in_part(run, own if own and not (own.is_loose and part and not part.is_loose) else part)
        _place_by_neighbours(run)
    return times


def _collect_times(text: str, figures: Sequence[PrintedFigure]) -> Iterator[PlacedTime]:
    last: PrintedFigure | None = None
    for figure in figures:
        printed, minutes = text[figure.start : figure.end], figure.number.value
        if figure.unit != "time" or minutes is None:
            continue
        is_open = not (
            _MARKED.search(printed)
            or _OF_24_HOURS.match(printed)
            or text.startswith(_WORDS.listed("HOURS_OF_24"), figure.end)
        )
        if is_open:  # as printed, also where the figure has been placed before
            minutes = minutes % NOON + (NOON if minutes % NOON < 60 else 0)
        time = PlacedTime(figure, printed, minutes, is_open)
        if last and (link := words.LINK.fullmatch(text, last.end, figure.start)):
            is_between = words.BETWEEN.search(text, max(0, last.start - 9), last.start)
            time.follows = "range" if is_between else link.lastgroup or ""
        yield time
        last = figure


def _find_day_part_before(before: str, reads_sessions: bool) -> DayPart | None:
    if found := words.PART_BEFORE.search(before):
        return day_part(found["part"])
    named = words.PART_IN_LABEL.findall(re.split(r"[.;] (?=[A-Z])", before)[-1]) if reads_sessions else []
    return part if named and (part := day_part(named[-1])).is_loose else None


def _place_in_part(run: list[PlacedTime], part: DayPart | None) -> None:
    """Place the first time of each range that fits the part of the day. The others follow from it."""
    if part is None:
        return
    if part == PM and any(
        b.follows == "range" and b.minutes % NOON < a.minutes % NOON for a, b in pairwise(run)
    ):
        return  # "11:00 to 1:00" is not all in the afternoon
    is_placed = False
    for time in run:
        is_placed &= time.follows == "range"
        fits = time.may_be_of_twelve if part.is_loose else time.is_open
        if fits and not is_placed and (minutes := place_in_day_part(time.minutes, part)) is not None:
            time.settle(minutes)
            is_placed = True


def _place_by_neighbours(run: list[PlacedTime]) -> None:
    """Place each open time as the nearest one before the next time, or else after the last."""
    for first, second in reversed(list(pairwise(run))):
        if first.is_open and not second.is_open and not _MIDNIGHT.search(second.printed):
            _place_beside(first, second, -1, second.follows)
    for first, second in pairwise(run):
        if second.is_open and not first.is_open:
            _place_beside(second, first, 1, second.follows)
        elif second.is_open and second.follows == "range":
            second.is_suspect |= second.minutes < first.minutes and first.may_be_of_twelve


def _place_beside(time: PlacedTime, known: PlacedTime, direction: int, link: str) -> None:
    if time.is_padded and not known.is_padded and known.printed[0].isdigit():
        time.is_open = False
        return
    distance = (direction * (time.minutes - known.minutes) % NOON + NOON) % NOON or Decimal(NOON)
    minutes = (known.minutes + direction * distance + DAY) % DAY
    crosses = (minutes < NOON) != (known.minutes % DAY < NOON)
    is_by_day = _DAWN <= (minutes if direction < 0 else known.minutes) < NOON
    if not crosses:
        is_sure = link != "verb"  # "opens at 7:00 and closes at 8:00 p.m."
    elif link == "list":
        is_sure = is_by_day and distance <= _LONGEST_SESSION - 120
    else:
        is_sure = (is_by_day and direction < 0) or (
            distance <= _LONGEST_SESSION and (direction > 0 or minutes >= NOON)
        )
    if is_sure:
        time.settle(minutes or Decimal(DAY if direction > 0 else 0))
    else:
        time.is_suspect = True
