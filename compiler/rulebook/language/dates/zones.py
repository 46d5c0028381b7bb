"""Time zones. A zone has one name, whichever language prints it: "CET", "ET", "UTC+8" or "London time"."""

import re
from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from rulebook.language.dates.time_words import PM, UTC_OFFSET
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.parameters.figure_context import FigureContext
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("zones")

_FLAGS = re.VERBOSE | re.IGNORECASE

_WINTER_AND_SUMMER = (("GMT", "BST"), ("EST", "EDT"), ("CST", "CDT"), ("AEST", "AEDT"), ("EET", "EEST"))
# Each zone's name, and a pattern for one way to print it
_SPELLINGS = [
    *((f"{one}/{other}", f"(?-i:{one} ?/ ?{other}|{other} ?/ ?{one})") for one, other in _WINTER_AND_SUMMER),
    *(spelling for zones in _WORDS.by_language("ZONES").values() for spelling in zones.items()),
]
_PLACES: dict[str, str] = _WORDS.meanings("PLACES")
_PLACE = "|".join(_PLACES).replace(" ", "[ ]")
_TOWN = rf"(?:{_PLACE}) {_WORDS.AFTER_TOWN}?"
_SURE = r"CES?T|EES?T|UTC|GMT|BST|[ECP][SD]T|SGT|HKT|JST|KST|AE[SD]T|NZ[SD]T|SAST|MSK"
_ALSO_CODES = r"[ECMP]T|M[SD]T|WES?T|[WCE]AT|IST|GST|AST|BRT|AET"  # "CT" is cotton, too
_ZONE = lazy_regex(
    rf"""\b (?: (?P<offset>(?-i:(?:UTC|GMT){UTC_OFFSET}))
      | {"|".join(f"(?P<words{at}>(?-x:{form}))" for at, (_, form) in enumerate(_SPELLINGS))}
      | (?P<sure>(?-i:{_SURE})) | (?P<code>(?-i:{_ALSO_CODES}))
      | (?P<place> {_TOWN} {_WORDS.TOWN_ENDING}? [ ] {_WORDS.TIME_AFTER_TOWN}               # Londoner Zeit
          | {_WORDS.TIME_BEFORE_TOWN} [ ] (?:{_WORDS.IN}[ ])? {_TOWN} )       # Ortszeit Wien
      | (?P<local> {_WORDS.LOCAL_TIME} ) ) (?!\w)""",
    _FLAGS,
)
# Right after a time, more counts as a zone: "4 p.m. Eastern", "16:00 (London)", "9:00 Almaty time".
_AFTER_TIME = lazy_regex(
    rf""" (?P<region>{_WORDS.REGION}) (?![ ][A-Z]|\w)
    | (?<=\() (?P<town>{_TOWN}) (?=\))
    | (?!{_WORDS.NO_PLACE})
      (?P<other> [A-Z][a-z]+ (?:[ ][A-Z][a-z]+){{0,2}} ) [ ] {_WORDS.TIME}\b""",
    re.VERBOSE,
)
_TO_ZONE = lazy_regex(rf"(?:[ ]{_WORDS.AFTER_TIME})? ,? [ ]? [(\[]?", re.VERBOSE)
_OF_TIMES = lazy_regex(_WORDS.ABOUT_TIMES, re.IGNORECASE)
_CONVERTED = lazy_regex(rf"{_WORDS.CONVERTED}|=|/|\b{_WORDS.IN} [A-Z]")
_BRACKETS = lazy_regex(r"\([^()]*\)")

_THE_TEXT = rf"""{_WORDS.IN_TEXT} [ ] {_WORDS.TEXT_ARTICLE} (?:[ ][\w-]+){{1,4}}?
    | {_WORDS.OF_THIS_TEXT}"""
# All times in these Rules are   References to time are to   Alle Zeitangaben in   Zeitzone:
_STATEMENT = lazy_regex(
    rf"""(?: ^ | [(,;:*¹²³] ) \W{{0,3}} (?:{_WORDS.NOTE_THAT}[ ])?
    (?P<all> {_WORDS.ALL} [ ] )? (?:{_WORDS.ARTICLE}[ ])?
    (?:{_WORDS.STATED}[ ])?
    (?: (?P<references> {_WORDS.REFERENCES}[ ] (?:(?:{_THE_TEXT})[ ])? {_WORDS.TO_TIMES} )
      | {_WORDS.TIMES} )
    (?: [ ,:(]+ (?:{_WORDS.FILLER}|{_THE_TEXT}) \b ){{0,12}} [ ,:(]+ $""",
    _FLAGS,
)
_MAY_STATE = lazy_regex(_WORDS.MAY_STATE, re.IGNORECASE)
_AFTERNOON = lazy_regex(r"(?<![\d:] )\b(?:pm|PM|Pm)\b")
_THIS_PLACE = lazy_regex(rf"\b{_WORDS.THIS_PLACE}", re.IGNORECASE)
_THIS_SECTION = lazy_regex(rf"\b{_WORDS.THIS_SECTION}\b", re.I)
_THIS_BOOK = lazy_regex(rf"\b{_WORDS.THIS_BOOK}\b", re.IGNORECASE)
_EXCEPTION = lazy_regex(rf"\b{_WORDS.EXCEPTION}\b", re.IGNORECASE)

_Span = tuple[int, int]


class PrintedZone(NamedTuple):
    start: int
    end: int
    name: str
    may_be_code: bool = False


class StatementReach(IntEnum):
    """How far a statement such as "All times are CET" holds."""

    WORDING = 0
    SECTION = 1
    BOOK_IF_APART = 2  # the section, or the book if the section has no time of its own
    BOOK = 3


class TimesStatement(NamedTuple):
    """What a passage says of all times, and how far that holds."""

    context: FigureContext
    reach: StatementReach


def _make_zone(match: re.Match[str]) -> PrintedZone:
    kind, name = match.lastgroup or "", match[0]
    if kind.startswith("words"):
        name = _SPELLINGS[int(kind.removeprefix("words"))][0]
    elif kind in ("place", "town") and (place := re.search(_PLACE, name, re.IGNORECASE)):
        name = f"{_PLACES.get(place[0].title(), place[0].title())} time"
    elif kind == "offset":
        name = re.sub(r" |:00|(?<=[-+])0(?=\d)", "", name.replace("−", "-").replace(" ", ""))
    elif kind in ("local", "region", "other"):
        name = {"local": "local time", "region": f"{name[0]}T", "other": f"{match[kind]} time"}[kind]
    return PrintedZone(*match.span(), name, kind == "code")


def zone_after(text: str, end: int) -> PrintedZone | None:
    """Read the zone that directly follows a time."""
    gap = _TO_ZONE.match(text, end)
    start = gap.end() if gap else end
    found = _ZONE.match(text, start) or _AFTER_TIME.match(text, start)
    return _make_zone(found) if found else None


@lru_cache(maxsize=1024)
def zone_in_label(text: str, is_of_times: bool = False) -> str | None:
    """Return the zone of a heading, a caption or a cell that names one, and no time that it
    could belong to.
    """
    zones = [_make_zone(match) for match in _ZONE.finditer(text)]
    if not zones or re.search(rf"\d[:.]\d\d|\d ?{_WORDS.CLOCK_WORD}", _ZONE.sub("", text)):
        return None
    names = {z.name for z in zones if is_of_times or not z.may_be_code or _OF_TIMES.search(text)}
    # In "Eastern Time (ET)" and "London time (GMT or BST)", the bracket only explains.
    is_explained = text[zones[0].end :].startswith((" (", "/")) and zones[0].name.endswith("time")
    return zones[0].name if is_explained else names.pop() if len(names) == 1 else None


def zones_of_times(text: str, times: Sequence[_Span]) -> list[str | None]:
    """Return the zone of each time of one sentence or cell.

    A bracket with a time keeps its zone: "9:00 (15:00 CET)".
    """
    starts = [start for start, _ in times]
    brackets = (bracket.span() for bracket in _BRACKETS.finditer(text))
    edges = [
        edge for span in brackets if bisect(starts, span[0]) < bisect(starts, span[1] - 1) for edge in span
    ]

    def aside(position: int) -> int:
        at = bisect(edges, position)
        return at if at % 2 else 0

    zones: dict[int, list[PrintedZone]] = defaultdict(list)
    for zone in map(_make_zone, _ZONE.finditer(text)):
        zones[aside(zone.start)] += [zone] if not zone.may_be_code or _is_of_times(text, zone) else []
    near: dict[int, list[_Span]] = defaultdict(list)
    for time in times:
        near[aside(time[0])].append(time)
    found = {
        time: name
        for at, own in near.items()
        for time, name in zip(own, _share_zones(text, own, zones[at]), strict=True)
    }
    return [found[time] for time in times]


def _share_zones(text: str, times: list[_Span], zones: list[PrintedZone]) -> list[str | None]:
    """Return the zone of each time.

    A zone follows its times, as in "1:00-1:10 CET 2:00-2:10 CEST", or else all times follow their zones.
    """
    starts = [zone.start for zone in zones]
    attached = [
        zones[at] if (at := bisect(starts, start)) < bisect(starts, end - 1) else zone_after(text, end)
        for start, end in times
    ]
    if zones and starts[0] < times[0][0] and not attached[-1]:
        return [zones[bisect(starts, start) - 1].name for start, _ in times]
    names = {zone.name for zone in (*zones, *filter(None, attached))}
    name, following = names.pop() if len(names) == 1 else None, None
    found: list[str | None] = []
    for (start, end), own in zip(reversed(times), reversed(attached), strict=True):
        if own:
            name = own.name
        elif following and _CONVERTED.search(text, end, following):
            name = None
        found.append(name)
        following = start if own or following else None
    return found[::-1]


def _is_of_times(text: str, zone: PrintedZone) -> bool:
    """Tell whether a code such as "CT" is about times here, as in "ET: 9:30" and "The hours (CT) are"."""
    is_bracketed = text.endswith("(", 0, zone.start) and _OF_TIMES.search(
        text, max(0, zone.start - 60), zone.start
    )
    return bool(is_bracketed or re.match(r":? \d", text[zone.end : zone.end + 3]))


@lru_cache(maxsize=32768)  # each edition repeats most of the one before
def read_times_statement(text: str) -> TimesStatement | None:
    """Return what a passage says of all times. One that is only about some products says nothing."""
    if (alone := _ZONE.fullmatch(text.strip("()* .").removeprefix("in "))) and not alone["code"]:
        return TimesStatement(FigureContext(_make_zone(alone).name), StatementReach.WORDING)
    if not _MAY_STATE.search(text):
        return None
    text = re.sub(r"\b([ap])\. ?m\.", r"\1m", text, flags=re.IGNORECASE)
    for match in sorted([*_ZONE.finditer(text), *_AFTERNOON.finditer(text)], key=re.Match.start):
        before = text[max(0, match.start() - 200) : match.start()].rpartition(". ")[2]
        rest = text[match.start() : match.end() + 120].partition(". ")[0]
        if (found := _STATEMENT.search(before)) and not _EXCEPTION.search(rest):
            part = PM if _AFTERNOON.search(rest) and not re.search(r"(?i)\bam\b|\d", rest) else None
            return TimesStatement(
                FigureContext(zone_in_label(rest, True), part), _reach_of_statement(found, before)
            )
    return None


def _reach_of_statement(statement: re.Match[str], words: str) -> StatementReach:
    if _THIS_PLACE.search(words):
        return StatementReach.WORDING
    if _THIS_SECTION.search(words):
        return StatementReach.SECTION
    if statement["references"] or _THIS_BOOK.search(words):
        return StatementReach.BOOK
    return StatementReach.BOOK_IF_APART if statement["all"] else StatementReach.SECTION
