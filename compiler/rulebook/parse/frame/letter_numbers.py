"""Finds the numbers of circulars and notices: a letter's own, and those that it cites."""

import re
from collections.abc import Iterator, Sequence

from rulebook.language.dates.whole_dates import parse_date
from rulebook.language.documents import cover_words, dating_words, notice_words
from rulebook.language.documents import letterhead_words as words
from rulebook.language.documents.letterhead_words import NUMBERED_COVER
from rulebook.language.text.function_words import FUNCTION_WORDS
from rulebook.model.documents.notice import number_key
from rulebook.model.reading.blocks import Block
from rulebook.parse.blocks.lines import line_of

_STOCK = frozenset((*cover_words.STOCK_WORDS.split(), *FUNCTION_WORDS))


def find_own_number(line: str) -> re.Match[str] | None:
    """Find the letter's number in a line of its head. "Correction of Circular 7/25" gives another's."""
    for found in find_letter_numbers(line):
        before = line[: found.start()]
        is_cited = words.CITING.search(before) or (
            notice_words.CORRECTS.search(before[-20:]) and ":" not in before
        )
        if not is_cited or words.ATTACHMENT.match(line):
            return found
    found_field = words.NUMBER_FIELD.match(line)
    return found_field if found_field and not parse_date(found_field["number"]) else None


def find_letter_numbers(text: str) -> Iterator[re.Match[str]]:
    """Yield the numbers of letters in a text. A year or a date after the word "notice" is none."""
    for found in words.NUMBERED.finditer(text):
        number = found["number"]
        if not parse_date(number) and (found["sign"] or not number.isdecimal() or len(number) not in (1, 4)):
            yield found


def number_of_match(match: re.Match[str]) -> str:
    return number_key(match["number"])


def find_series_before(match: re.Match[str]) -> str:
    """Find the "Eurex Clearing" of "Eurex Clearing Circular 7/20". Each series has numbers of its own."""
    found = cover_words.SERIES.search(match.string, max(0, match.start() - 60), match.start())
    return " ".join(
        word for word in re.findall(r"\w+", found[0] if found else "") if word.lower() not in _STOCK
    )


def find_circular_number(opening: Sequence[str], blocks: Sequence[Block]) -> str:
    """Find a circular's own number, as "7/20" however it is padded. One that a sentence cites does not count.

    A numbered notice or bulletin may be rule text itself, so its number counts only if an attachment has it.
    """
    if match := _find_numbered_heading([line for line in opening if is_circular_heading(line)]):
        return number_of_match(match)
    own = _find_numbered_heading(opening)
    attached = own and _find_numbered_heading(list(filter(is_circular_heading, map(line_of, blocks))))
    is_confirmed = own and attached and number_of_match(own) == number_of_match(attached)
    return number_of_match(own) if own and is_confirmed else ""


def is_circular_heading(line: str) -> bool:
    return bool(
        dating_words.CIRCULAR.search(line)
        or (dating_words.ATTACHMENT.match(line) and NUMBERED_COVER.search(line))
    )


def find_circular_series(lines: Sequence[str]) -> str:
    return find_series_before(match) if (match := _find_numbered_heading(lines)) else ""


def _find_numbered_heading(lines: Sequence[str]) -> re.Match[str] | None:
    return next(filter(None, map(NUMBERED_COVER.search, filter(is_letterhead_line, lines))), None)


def is_letterhead_line(line: str) -> bool:
    return len(line) < 160 and not line.endswith(".")
