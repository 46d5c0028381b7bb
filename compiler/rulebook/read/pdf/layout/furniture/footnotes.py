"""Finds the footnotes at the foot of a column or below a table. Each begins with a mark cited above it."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import NamedTuple, cast

from msgspec.structs import replace

from rulebook.model.reading.marked_text import RAISED
from rulebook.read.pdf.layout.drafts import (
    PageDraft,
    PdfLine,
    PdfTable,
    SpanOrTable,
    TextColumn,
    group_into_rows,
)
from rulebook.read.pdf.layout.line_cues import (
    PAGE_NUMBER,
    is_line_label,
    is_sentence_end,
    parse_line_label,
    runs_on,
)
from rulebook.read.pdf.messages import ExtractedPage, RuleLine, TextSpan

Rows = list[list[SpanOrTable]]

_SMALL = 0.94
_LONGEST_FOOT = 100  # rows
_ROWS_BELOW_A_TABLE = 3  # its last cells may wrap, and "Notes:" may follow

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LOWERED = str.maketrans(_SUPERSCRIPTS, "0123456789")
_LEVEL = bytes(mark for mark in range(256) if not mark & RAISED)
_RAISED_RUN = re.compile(b"[^%s]+" % re.escape(_LEVEL))
_SIGN = rf"\*{{1,4}}|[†‡]{{1,2}}|[{_SUPERSCRIPTS}]{{1,3}}"  # marks that need not be raised
_TYPED_MARK = re.compile(f"[*†‡{_SUPERSCRIPTS}]+")
_MARK = re.compile(rf"{_SIGN}|\d{{1,3}}|\b[a-z]\b")
_RAISED_OPENING = re.compile(rf"\(?(?P<mark>{_MARK.pattern})")
_PLAIN_OPENING = re.compile(
    rf"""\(? (?: (?P<sign>{_SIGN}) | (?P<number>\d{{1,3}}) (?!\d|[.,]\d|,) )  # *Only   2 Only
        (?P<closing>[.)])?                                                  # 2. Only   (2) Only""",
    re.VERBOSE,
)


class NoteReference(NamedTuple):
    """A mark in the text that may refer to a footnote."""

    mark: str
    baseline: float
    follows_word: bool  # and so is no sentence's number, and no bullet


class NoteOpening(NamedTuple):
    """How a row begins, if it may be a note."""

    mark: str
    end: int  # in the row's text
    is_plain: bool = False  # a number on the baseline, as a paragraph or a figure may have it
    is_closed: bool = False  # by a dot or a bracket


@dataclass
class RowsWithNotes:
    """Rows of the body, and the notes below them."""

    rows: Rows
    notes: list[list[PdfLine]] = field(default_factory=list)
    rest_of_note: list[PdfLine] = field(default_factory=list)  # it began on the page before


def split_footnotes(
    rows: Rows, draft: PageDraft, column: TextColumn, body_size: float, one_is_open: bool
) -> Iterator[RowsWithNotes]:
    if not (references := _find_references(draft)) and not one_is_open:
        yield RowsWithNotes(rows)
        return
    finder = _FootnoteFinder(rows, draft, references, body_size)
    done = index = 0
    while index < len(finder.rows):
        end = finder.end_below_table(index) or finder.end_at_foot(index, one_is_open)
        if end:
            rest, *notes = finder.split_notes(index, end, column)
            yield RowsWithNotes(finder.rows[done:index], notes, rest)
            done = end
        index = end or index + 1
    yield RowsWithNotes(finder.rows[done:])


def find_footnote_spans(draft: PageDraft, body_size: float) -> set[int]:
    """Return the starts of the spans in the page's footnotes.

    However often they recur, they are no footer.
    """
    if not (references := _find_references(draft)):
        return set()
    finder = _FootnoteFinder(group_into_rows(list[SpanOrTable](draft.spans)), draft, references, body_size)
    starts = (index for index in range(len(finder.rows)) if finder.starts_foot(index, False))
    note_rows = (row for start in starts for row in finder.spans[start : finder.end_of_close_notes(start)])
    return {span.start for row in note_rows for span in row}


class _FootnoteFinder:
    def __init__(
        self, rows: Rows, draft: PageDraft, references: list[NoteReference], body_size: float
    ) -> None:
        self._draft, self._body_size = draft, body_size
        # The highest place of each mark, by whether it follows a word there.
        lowest_first = sorted(references, key=lambda each: -each.baseline)
        self._references = {(each.mark, each.follows_word): each.baseline for each in lowest_first}
        self.rows = self._join_lifted_marks(rows)
        self._margin = max((row[-1].right for row in rows), default=0)
        # A row with a ruled table in it has none.
        self.spans = [[] if PdfTable in map(type, row) else cast("list[TextSpan]", row) for row in self.rows]

    def _join_lifted_marks(self, rows: Rows) -> Rows:
        joined: Rows = []
        for row in rows:
            if joined and len(joined[-1]) == 1 and self._is_mark_of(joined[-1][0], row[0]):
                joined[-1] = joined[-1] + row
            else:
                joined.append(row)
        return joined

    def _is_mark_of(self, mark: SpanOrTable, text: SpanOrTable) -> bool:
        return (
            isinstance(mark, TextSpan)
            and isinstance(text, TextSpan)
            and _is_lifted_mark(mark, text)
            and (self._draft.text_of(mark).strip("()"), True) in self._references
        )

    def _opening(self, index: int) -> NoteOpening | None:
        return _parse_opening(self.spans[index], self._draft) if self.spans[index] else None

    def _text(self, index: int) -> str:
        return self._draft.join_text(self.spans[index])

    def _size(self, index: int) -> float:
        return self.rows[index][-1].size

    def _step(self, index: int) -> float:
        """Return the distance from the row above, in ems."""
        return (self.rows[index][-1].baseline - self.rows[index - 1][-1].baseline) / self._size(index)

    def _marks_cited_above(self, index: int, *, surely: bool = False) -> set[str]:
        top = self.rows[index][-1].baseline - self._size(index)
        return {
            mark
            for (mark, is_sure), baseline in self._references.items()
            if baseline < top and is_sure >= surely
        }

    def _find_separator(self, index: int) -> RuleLine | None:
        first, size = self.rows[index][0], self._size(index)
        top = max(self.rows[index - 1][-1].baseline if index else 0, first.baseline - 3 * size)
        rules = (rule for rule in self._draft.page.rules if top < rule.at < first.baseline)
        return next((rule for rule in rules if abs(rule.start - first.left) < 4 * size), None)

    def end_at_foot(self, index: int, one_is_open: bool) -> int | None:
        """Return the end of the column, if all from this row on is notes."""
        if not self.starts_foot(index, one_is_open):
            return None
        size, is_small = self._size(index), self._size(index) < _SMALL * self._body_size
        for later in range(index, len(self.rows)):
            if not self.spans[later] or self._size(later) > 1.03 * size:
                return None
            is_provision = self.spans[later][-1].bold or (later > index and self._step(later) > 2.5)
            if is_provision and not is_small and not self._opening(later):
                return None
        return len(self.rows)

    def starts_foot(self, index: int, one_is_open: bool) -> bool:
        if len(self.rows) - index > _LONGEST_FOOT:
            return False
        if not self.spans[index] or (size := self._size(index)) > 1.03 * self._body_size:
            return False
        if index and self._step(index) <= 1.6:
            return False
        opening, is_small = self._opening(index), size < _SMALL * self._body_size
        if not opening and not (one_is_open and is_small):
            return False
        page, rule = self._draft.page, self._find_separator(index)
        is_low = self.rows[index][0].baseline > 0.4 * page.height
        if rule and is_low and is_small and one_is_open:
            return True
        if not opening or not self._awaited_mark(
            index, opening, self._marks_cited_above(index, surely=not is_low)
        ):
            return False
        has_short_rule = rule is not None and rule.end - rule.start < 0.45 * page.width
        if opening.is_plain and (opening.is_closed or not is_small):
            # So does a numbered paragraph begin.
            is_sure = self._awaited_mark(index, opening, self._marks_cited_above(index, surely=True))
            return has_short_rule and is_low and bool(is_sure) and not self.spans[index][-1].bold
        # A raised number in ordinary size, with no rule above it, counts sentences.
        above = (self._size(index - 1) if index else 0) or self._body_size
        return rule is not None or (is_low and is_small and size < _SMALL * above)

    def end_below_table(self, index: int) -> int | None:
        """Return the end of the notes that start here. Those with a plain number are left to the parser."""
        opening = self._opening(index)
        if not opening or opening.is_plain or opening.mark not in self._marks_cited_above(index, surely=True):
            return None
        if not any(map(self._is_table, range(max(0, index - _ROWS_BELOW_A_TABLE), index))):
            return None
        is_small = self._size(index) < _SMALL * self._body_size
        may_count_sentences = opening.mark.isdecimal() and self._text(index)[opening.end] not in " )"
        is_wrapped = bool(self.spans[index - 1]) and runs_on(self._text(index - 1), self._text(index))
        if self._is_table(index) or (not is_small and (may_count_sentences or is_wrapped)):
            return None
        return self.end_of_close_notes(index)

    def _is_table(self, index: int) -> bool:
        row = self.spans[index]
        if len(row) != 2:
            return len(row) != 1
        first, opening = self._draft.text_of(row[0]), self._opening(index)
        return not (is_line_label(first) or (opening and len(first) <= opening.end + 1))

    def end_of_close_notes(self, start: int) -> int:
        """Return the end of the notes that follow each other closely from `start` on."""
        first, size = self._opening(start), self._size(start)
        for index in range(start + 1, len(self.rows)):
            if self._is_table(index) or abs(self._size(index) - size) > 0.06 * size:
                return index
            opening, text, above = self._opening(index), self._text(index), self._text(index - 1)
            if first and opening and opening.is_plain <= first.is_plain and self._step(index) < 3:
                continue
            is_open = runs_on(above, text) or (self._is_full(index) and not parse_line_label(text))
            is_open |= size < _SMALL * self._body_size and not is_sentence_end(above)
            if self._step(index) > 1.6 or not is_open or PAGE_NUMBER.fullmatch(text):
                return index
        return len(self.rows)

    def _is_full(self, index: int) -> bool:
        """Tell whether the row's first word had no room in the row above."""
        first = self.spans[index][0]
        return self.rows[index - 1][-1].right + first.word_ends[0] - first.left + first.size > self._margin

    def _awaited_mark(self, index: int, opening: NoteOpening, awaited: set[str]) -> str:
        """Return the awaited mark that the row starts with, if any.

        LibreOffice may set a plain mark against the note's first figure: "15 EUR" for note 1.
        """
        if opening.mark in awaited:
            return opening.mark
        if not opening.is_plain or opening.is_closed:
            return ""
        marks = (opening.mark[:length] for length in range(1, len(opening.mark)))
        return next((mark for mark in marks if mark in awaited - self._marks_below(index)), "")

    def _marks_below(self, index: int) -> set[str]:
        return {
            each.mark for each in map(self._opening, range(index + 1, len(self.rows))[:_LONGEST_FOOT]) if each
        }

    def split_notes(self, start: int, end: int, column: TextColumn) -> list[list[PdfLine]]:
        """Return the lines before the first mark, and then those of each note."""
        notes: list[list[PdfLine]] = [[]]
        awaited, last = self._marks_cited_above(start), None
        for index in range(start, end):
            line, opening = self._draft.make_line(self.spans[index], column), self._opening(index)
            if opening and (mark := self._next_mark(index, opening, awaited, last)):
                notes.append([])
                last = opening._replace(mark=mark)
                awaited -= {mark} if mark.isdecimal() else set()
                if mark.isalnum() and line.text.text.startswith(mark) and not opening.is_closed:
                    line = replace(line, text=line.text.with_marks(add=RAISED, end=len(mark)), label=None)
            notes[-1].append(line)
        return notes

    def _next_mark(
        self, index: int, opening: NoteOpening, awaited: set[str], last: NoteOpening | None
    ) -> str:
        """Return the mark of the note that begins here. A wrapped line may begin with a figure."""
        if last is None:
            return self._awaited_mark(index, opening, awaited)
        rest = self._text(index)[opening.end :]
        is_next = last.mark.isdecimal() and opening.mark == str(int(last.mark) + 1)
        if not opening.is_plain:
            return opening.mark if opening.mark in awaited or rest[0] in " )" else ""
        if last.mark.isdecimal() and (not last.is_plain or last.is_closed != opening.is_closed):
            return ""
        if len(self.spans[index]) > 1 or (opening.is_closed and is_sentence_end(self._text(index - 1))):
            return opening.mark if is_next or opening.mark in awaited else ""
        may_be_figure = rest.lstrip()[:1].islower() or opening.mark in self._marks_below(index)
        if may_be_figure and not is_sentence_end(self._text(index - 1)):
            return ""
        return self._awaited_mark(index, opening, awaited)


def _find_references(draft: PageDraft) -> list[NoteReference]:
    page = draft.page
    runs = [run.span() for run in _TYPED_MARK.finditer(page.text)] if _has_typed_mark(page.text) else []
    if page.marks.translate(None, _LEVEL):
        runs += [run.span() for run in _RAISED_RUN.finditer(page.marks)]
    return [reference for start, end in runs for reference in _find_references_in(page, start, end)]


def _has_typed_mark(text: str) -> bool:
    return any(map(text.__contains__, f"*†‡{_SUPERSCRIPTS}"))


def _find_references_in(page: ExtractedPage, start: int, end: int) -> Iterator[NoteReference]:
    text, span = page.text, page.spans[bisect_right(page.spans, start, key=attrgetter("start")) - 1]
    before = text[max(span.start, start - 2) : start + 1]
    follows_word = start > span.start and not text[end].isalnum() and ". " not in before
    for mark in _MARK.findall(text[start:end]):
        yield NoteReference(mark.translate(_LOWERED), span.baseline, follows_word)


def _parse_opening(row: Sequence[TextSpan], draft: PageDraft) -> NoteOpening | None:
    first, page = row[0], draft.page
    may_be_raised = page.marks[first.start] & RAISED or (len(row) > 1 and _is_lifted_mark(first, row[-1]))
    if page.text[first.start].isalpha() and not may_be_raised:
        return None
    text = draft.join_text(row[:2])
    raised = _RAISED_RUN.match(page.marks, first.start + text.startswith("("), first.end)
    end = raised.end() - first.start if raised else first.end - first.start
    if (raised or _is_lifted_mark(first, row[-1])) and (found := _RAISED_OPENING.match(text, 0, end)):
        opening = NoteOpening(found["mark"].translate(_LOWERED), found.end())
    elif found := _PLAIN_OPENING.match(text):
        mark = (found["sign"] or found["number"]).translate(_LOWERED)
        opening = NoteOpening(mark, found.end(), bool(found["number"]), bool(found["closing"]))
    else:
        return None
    return opening if text[opening.end :].strip("* )") else None


def _is_lifted_mark(mark: TextSpan, text: TextSpan) -> bool:
    """Tell whether a span is a raised mark that a tab keeps too far from its text to be seen as raised."""
    return (
        mark.end - mark.start < 5
        and mark.size < 0.88 * text.size
        and 0.17 < (text.baseline - mark.baseline) / text.size < 0.65
        and 0 < text.left - mark.right < 5 * text.size
    )
