"""Removes tables of contents. A list of fees can look the same, but its entries do not recur as headings."""

import re
from functools import cached_property
from itertools import pairwise

from msgspec import Struct

from rulebook.read.pdf.layout.drafts import PageDraft, group_into_rows
from rulebook.read.pdf.layout.line_cues import CONTENTS_HEADING, is_sentence_end
from rulebook.read.pdf.messages import TextSpan

_NOT_A_LETTER = re.compile(r"[\W\d_]+")
_LEADER_AND_PAGE = re.compile(r"[.…_·] ?[.…_·] ?(?P<page>\d{1,4})$")  # ..... 12
_KEY_LENGTH = 14
_LINES_BETWEEN_ENTRIES = 4


class _Row(Struct):
    draft: PageDraft
    spans: list[TextSpan]
    text: str
    page: int | None  # the one that it points to


class _Headings:
    """Tells whether a row's first letters come again in a row that is no entry."""

    def __init__(self, rows: list[_Row]) -> None:
        self._rows = rows

    def recurs(self, row: _Row, start: int) -> bool:
        key = _comparison_key(row.text)
        return bool(key) and self._last_seen.get(key, 0) >= start

    @cached_property
    def _last_seen(self) -> dict[str, int]:
        last_seen = {}
        for index, (row, following) in enumerate(zip(self._rows, [*self._rows[1:], None], strict=False)):
            if row.page is None:
                last_seen[key := _comparison_key(row.text)] = index
                if following and len(key) < _KEY_LENGTH:  # "§ 3", with its title below
                    last_seen[_comparison_key(row.text + following.text)] = index
        return last_seen


def remove_contents(drafts: list[PageDraft]) -> None:
    rows = [_read_row(draft, spans) for draft in drafts for spans in group_into_rows(draft.spans)]
    headings, index = _Headings(rows), 0
    while index < len(rows):
        has_heading = len(rows[index].text) < 24 and bool(CONTENTS_HEADING.fullmatch(rows[index].text))
        if not has_heading and rows[index].page is None:
            index += 1
            continue
        start = index + has_heading
        end = _find_end_of_entries(rows, start)
        are_contents = _are_contents(rows[start:end], end, headings, has_heading)
        if has_heading and not are_contents:
            end = _find_end_of_plain_list(rows, start, headings)
            are_contents = end > start
        for row in rows[index:end] if are_contents else ():
            row.draft.remove(row.spans)
        index = max(end, index + 1)


def _comparison_key(text: str) -> str:
    return _NOT_A_LETTER.sub("", text[: 4 * _KEY_LENGTH]).lower()[:_KEY_LENGTH]


def _read_row(draft: PageDraft, spans: list[TextSpan]) -> _Row:
    text, page = draft.join_text(spans), None
    if text[-1].isdecimal():
        last = draft.text_of(spans[-1])
        if match := _LEADER_AND_PAGE.search(text[-10:]):
            page = int(match["page"])
        elif len(spans) > 1 and last.isdecimal() and len(last) < 5:
            page = int(last)
    return _Row(draft, spans, text, page)


def _find_end_of_entries(rows: list[_Row], start: int) -> int:
    end = start
    for index in range(start, len(rows)):
        if rows[index].page is not None:
            end = index + 1
        elif index - end >= _LINES_BETWEEN_ENTRIES or (is_sentence_end(rows[index].text) and index > start):
            break
    return end


def _are_contents(rows: list[_Row], end: int, headings: _Headings, has_heading: bool) -> bool:
    entries = [row for row in rows if row.page is not None]
    pages = [row.page or 0 for row in entries]
    if len(entries) < (2 if has_heading else 3):
        return False
    if sum(after < before for before, after in pairwise(pages)) > len(pages) // 10:
        return False
    return has_heading or sum(headings.recurs(row, end) for row in entries) >= 0.6 * len(entries)


def _find_end_of_plain_list(rows: list[_Row], start: int, headings: _Headings) -> int:
    """Find the end of contents without page numbers, which is where their first entry comes again."""
    first = rows[start].text.lower() if start < len(rows) else ""
    for end in range(start + 1, min(len(rows), start + 1500)):
        text = rows[end].text.lower()
        if end > start + 2 and f"{first} ".startswith(f"{text} "):
            # A preamble may stand between the contents and the first heading.
            recurring = [at for at in range(start, end) if headings.recurs(rows[at], end)]
            if recurring and len(recurring) >= 0.6 * (recurring[-1] + 1 - start):
                return recurring[-1] + 1
            break
        if is_sentence_end(text) and len(text) > 60 and end <= start + 2:
            break
    return start
