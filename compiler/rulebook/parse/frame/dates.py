"""Finds the dates in a document's frame, each by the phrase before it."""

import re
from collections.abc import Iterable, Sequence
from datetime import date
from itertools import pairwise

from rulebook.language.dates.whole_dates import date_at, find_dates, parse_date
from rulebook.language.documents import cover_words, dating_words, frame_words
from rulebook.language.text.stems import stems
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, Paragraph, TableBlock

_WORDS = Vocabulary("front_matter")
# Frankfurt am Main, den 9. April 2014
_PLACE = lazy_regex(
    rf"[A-ZÄÖÜ][\w./-]*(?:[ /](?:{_WORDS.any_of('INSIDE_PLACE')}|[A-ZÄÖÜ(][\w.)-]*)){{0,3}}"
    rf"(?:, (?:{_WORDS.any_of('AFTER_COMMA')} )?| {_WORDS.any_of('WITHOUT_COMMA')} )"
)
_AMENDED = lazy_regex(_WORDS.any_of("AMENDED"))
_LAST_AMENDED = _WORDS.compile("<LAST_AMENDED>")
_REFERENCE = lazy_regex(r" [A-Z][\w.-]*(?:/[\w.-]+)+$")  # ABC/200421/MB-44
_LONGEST_DATELINE = 200


def find_date_after(phrase: re.Pattern[str], lines: Iterable[str]) -> date | None:
    for line in lines:
        for match in phrase.finditer(line[:3000]):
            weekday = dating_words.WEEKDAY.match(line, match.end())
            if found := date_at(line, (weekday or match).end()):
                return found.day
    return None


def read_signing_date(line: str) -> date | None:
    """Read a line that is a place and a date, perhaps with the signatory's office run on."""
    place = _PLACE.match(line)
    found = date_at(line, place.end()) if place and not dating_words.AS_OF.match(line) else None
    rest = line[found.end :].strip(" .") if found else ""
    return found.day if found and (not rest or (len(rest) < 120 and rest[0].isupper())) else None


def find_decision_date(head: Sequence[str], tail: Sequence[str]) -> date | None:
    for line in filter(dating_words.DECIDES.search, head):
        for match in dating_words.DECIDED_ON.finditer(line):
            if found := date_at(line, match.end()):
                around = line[max(0, match.start() - 24) : match.start()] + line[found.end : found.end + 10]
                if not (frame_words.TAKES_EFFECT.search(around) or _AMENDED.search(around)):
                    return found.day
    return find_date_after(dating_words.DECISION_DATED, [*tail, *head])


def find_last_amended_date(lines: Iterable[str]) -> date | None:
    for line in lines:
        start = _LAST_AMENDED.search(line)
        if start and (found := next(find_dates(line[start.end() : start.end() + 160]), None)):
            return found.day
    return None


def keep_own_history(lines: Iterable[str], title: str) -> list[str]:
    """Return the lines, each cut where it begins to date another law or an earlier version of the text."""

    def is_of_another(before: str) -> bool:
        books = cover_words.A_BOOK.findall(before) if title else []
        laws = (law for law in (*dating_words.LAW.findall(before), *books) if not stems(law) <= stems(title))
        is_own_title = bool(title) and stems(title) <= stems(before[: len(title) + 10])
        return bool(dating_words.EARLIER_VERSION.search(before)) or (any(laws) and not is_own_title)

    def own_part(line: str) -> str:
        notes = (dating_words.HAS_BEEN_AMENDED, dating_words.LAST_AMENDED, dating_words.ISSUED)
        starts = sorted(found.start() for note in notes for found in note.finditer(line))
        # What its own first note names after that is the law that has amended it.
        if starts and is_of_another(line[: starts[0]]):
            return ""
        earlier = dating_words.EARLIER_VERSION.search(line) if starts else None
        return line[: earlier.start()] if earlier else line

    return list(map(own_part, lines))


def find_last_included_amendment(lines: Iterable[str]) -> date | None:
    """Find the last day in the notes on amendments to the text, but not on those to its legal basis."""
    days: list[date] = []
    for line in lines:
        note = dating_words.HAS_BEEN_AMENDED.search(line)
        if note and not dating_words.OTHER_LAW_BEFORE.search(line, 0, note.start()):
            rest = dating_words.NOTE_ENDS.split(line[note.start() :])[0]
            days += [found.day for found in find_dates(rest)]
    return max(days, default=None)


def find_last_revision(blocks: Sequence[Block]) -> date | None:
    """Find the last day in a revision history. Return None if a version has no day: it may be this one."""
    for heading, table in pairwise(blocks):
        is_history = isinstance(heading, Paragraph) and dating_words.REVISION_HISTORY.search(
            heading.text.text[:40]
        )
        if isinstance(table, TableBlock) and (is_history or _lists_versions(table)):
            days = [
                [day for cell in row.cells if (day := parse_date(cell.text.text))] for row in table.rows[1:]
            ]
            return max(map(max, days)) if days and all(days) else None
    return None


def _lists_versions(table: TableBlock) -> bool:
    first = [cell.text.text for row in table.rows[:1] for cell in row.cells]
    return len(first) > 1 and bool(
        dating_words.VERSION_COLUMN.fullmatch(first[0]) and dating_words.DATE_COLUMN.fullmatch(first[1])
    )


def find_approval_date(lines: Iterable[str]) -> date | None:
    """Find the last day on which a body has approved the text."""
    approvals = (line for line in lines if len(line) < 300 and dating_words.APPROVED.match(line))
    return max((found.day for line in approvals for found in find_dates(line)), default=None)


def find_lone_date(lines: Iterable[str]) -> date | None:
    """Find a date that has a line to itself, but for its weekday, its place or a file reference."""
    for line in (line for line in lines if len(line) < 60):
        weekday = dating_words.WEEKDAY.match(line)
        bare = _REFERENCE.sub("", line[weekday.end() if weekday else 0 :])
        if day := parse_date(bare) or read_signing_date(line):
            return day
    return None


def is_dateline(line: str) -> bool:
    """Tell whether a line is a date alone, or like "Effective January 1, 2026".

    "Fees from 1 May 2026" is a heading.
    """
    found = next(find_dates(line), None) if len(line) < _LONGEST_DATELINE else None
    before = line[: found.start].strip("( ") if found else ""
    phrases = (dating_words.AS_OF, dating_words.WITH_EFFECT, cover_words.START_FIELD, dating_words.PUBLISHED)
    return bool(found) and (not before or any(phrase.match(f"{before} ") for phrase in phrases))
