"""Reads who sends a letter, under which number and title, and on which day."""

import re
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from rulebook.language.dates.whole_dates import find_dates
from rulebook.language.documents import frame_words, notice_words
from rulebook.language.documents import letterhead_words as words
from rulebook.language.documents.short_dates import find_all_dates
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Reading
from rulebook.parse.frame.dates import read_signing_date
from rulebook.parse.frame.letter_numbers import find_own_number
from rulebook.parse.notices.lines import LetterLine
from rulebook.parse.notices.senders import NAME, SEPARATORS, find_sender, strip_generic_words

_LONGEST_HEAD = 40  # lines
_TAIL = 10
_LONGEST_TITLE = 220
_ADDRESS = lazy_regex(r"\b\d{5}\b|www\.|@")
_PART = lazy_regex(r"^ \(\d+ \w+ \d+\)")  # (2 of 2)


class Letterhead(NamedTuple):
    length: int  # how many lines stand before the first sentence
    is_announcement: bool  # it calls itself a circular, a notice or the like
    number: str
    sender: str
    title: str
    issued: date | None
    dateline: LetterLine | None


def read_letterhead(lines: Sequence[LetterLine], reading: Reading, is_month_first: bool) -> Letterhead:
    length = next((at for at, line in enumerate(lines[:_LONGEST_HEAD]) if _opens_text(line)), _LONGEST_HEAD)
    head = [line.text.replace("\t", " ") for line in lines[:length]]
    tail = [line.text for line in lines[max(length, len(lines) - _TAIL) :]]
    body = " ".join(line.text for line in lines[:400])
    numbered = next(filter(None, map(find_own_number, [*head, *reading.furniture])), None)
    kinds = sorted(
        filter(None, map(_find_kind_word, [*head, *reading.furniture])),
        key=lambda k: not find_own_number(k.string),
    )
    sender = find_sender(kinds, [*head, *reading.furniture], tail, body)
    # A day that heads a list is one of which the letter speaks.
    datelines = (
        (day, line)
        for at, line in enumerate(lines)
        if (at < length or at >= len(lines) - _TAIL) and not any(x.is_item for x in lines[at + 1 : at + 2])
        if (day := _read_day_of_issue(line.text, is_month_first))
    )
    issued, dateline = next(datelines, (None, None))
    issued = issued or next(
        filter(None, (_read_day_of_issue(x, is_month_first) for x in reading.furniture)), None
    )
    return Letterhead(
        length,
        bool(numbered) or any(map(_find_kind_word, head)),
        numbered["number"] if numbered else "",
        sender,
        _choose_title(lines, length, sender)[:_LONGEST_TITLE],
        issued,
        dateline,
    )


def _opens_text(line: LetterLine) -> bool:
    text = line.text
    if words.SUBJECT.match(text) or words.FIELD.match(text) or line.is_heading:
        return bool(words.OWN_SECTION.match(text))
    is_sentence = text.endswith((".", ":", "!")) and sum(word.islower() for word in text.split()) > 1
    return is_sentence or len(text) > 2 * _LONGEST_TITLE or bool(words.OWN_SECTION.match(text))


def _find_kind_word(line: str) -> re.Match[str] | None:
    """Find the word by which a line of the head calls the letter a circular, a notice or the like."""
    numbered = find_own_number(line)
    found = words.KIND.search(line, numbered.start() if numbered else 0)
    is_early = found and len(line) < _LONGEST_TITLE and line.count(" ", 0, found.start()) < 7
    return found if numbered or is_early else None


def _read_day_of_issue(line: str, is_month_first: bool) -> date | None:
    line = line.replace("\t", " ")
    for found in find_all_dates(line, None, is_month_first) if len(line) < _LONGEST_TITLE else ():
        before, behind = notice_words.WEEKDAY.sub("", line[: found.start]), line[found.end :]
        numbered = find_own_number(before)
        if (
            words.ISSUED.search(before)
            or (not before and (not re.search(r"[^\W\d]{4}", behind) or behind.startswith(" |")))
            or (not before and find_own_number(behind) and len(behind) < 60)
            or (numbered and words.BESIDE_NUMBER.match(before[numbered.end() :]))
            or before.endswith("| ")
        ):
            return found.day
    label = re.match(r"\w+: ", line)
    rest = line[label.end() :] if label and words.ISSUED.search(label[0]) else line
    is_place = not (words.OCCASION.search(rest) or notice_words.WEEKDAY.match(rest.partition(" ")[0] + " "))
    return read_signing_date(rest) if is_place else None


def _choose_title(lines: Sequence[LetterLine], length: int, sender: str) -> str:
    """Return the subject line, else the head's best line, else a heading below, else the first words."""
    candidates: list[tuple[int, str]] = []
    for at, line in enumerate(lines[: length + 2]):
        subject = words.SUBJECT.match(line.text)
        is_frame = any(p.match(line.text) for p in (words.FIELD, words.OWN_SECTION, frame_words.SALUTATION))
        if not subject and (is_frame or line.headings or (at >= length and not line.is_heading)):
            continue
        text = _strip_letterhead(line.text[subject.end() if subject else 0 :].replace("\t", " "), sender)
        is_dateline = not subject and len(text) < 50 and _read_day_of_issue(text, False)
        if re.search(r"[^\W\d]{3}", text) and not is_dateline and not _ADDRESS.search(text):
            is_telling = bool(words.OCCASION.search(text) or line.is_heading)
            candidates.append((8 * bool(subject) + 4 * (at < length) + 2 * is_telling + (" " in text), text))
    if candidates:
        return max(candidates, key=lambda each: each[0])[1]
    prose = (line.text for line in lines[length:] if not words.OWN_SECTION.match(line.text))
    first = next((text for text in prose if not frame_words.SALUTATION.match(text)), "").replace("\t", " ")
    return first if len(first) < 100 else f"{first[:100].rpartition(' ')[0]} …"


def _strip_letterhead(text: str, sender: str) -> str:
    """Strip the sender, the word "Circular", the number and the day of issue."""
    kind = words.KIND.search(text)
    if numbered := find_own_number(text):
        text = _title_beside_number(numbered, sender)
    elif kind and not _says_more(text[: kind.start()], sender):
        rest = text[kind.end() :]
        is_by_sender = bool(sender) and rest.endswith(sender)  # "Bekanntmachung der Geschäftsführung der ..."
        text = "" if is_by_sender else rest if not rest[:2].strip(SEPARATORS) else text
    text = text.strip(SEPARATORS).removesuffix(" (")
    name = text.partition(" (")[0]
    is_sender = sender and sender in name and NAME.fullmatch(name) and name.count(" ") < sender.count(" ") + 3
    return "" if is_sender and words.NO_TITLE_BESIDE.fullmatch(name.replace(sender, "").strip()) else text


def _title_beside_number(numbered: re.Match[str], sender: str) -> str:
    before = numbered.string[: numbered.start()].strip(SEPARATORS)
    behind = _PART.sub("", numbered.string[numbered.end() :])
    day = next(find_dates(behind), None)
    behind = behind[day.end :] if day and words.BESIDE_NUMBER.match(behind[: day.start]) else behind
    if behind.strip(f"{SEPARATORS})"):
        return behind
    return (
        before.removesuffix(sender)
        if _says_more(before, sender) and not words.ATTACHMENT.match(before)
        else ""
    )


def _says_more(before: str, sender: str) -> bool:
    """Tell whether the words before "Circular" or "Notice" are a title, and not just a sender or a sort."""
    rest = before.replace(sender, "").strip(SEPARATORS)
    return bool(strip_generic_words(rest)) and not words.SORT.fullmatch(rest)
