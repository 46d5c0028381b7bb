"""The days on which a table, or a figure in it, holds by its own caption, cells or footnotes."""

import re
from collections.abc import Iterator
from datetime import date, timedelta
from functools import lru_cache, reduce
from itertools import chain, takewhile

from rulebook.language.periods import period_words as words
from rulebook.language.periods.dated_figures import read_dated_sentence, term_of, terms_in_cell, waiver_of
from rulebook.language.periods.grammar import (
    MAY_HAVE_A_DATE,
    content_words,
    days_of,
    find_periods,
    period_alone,
    period_in,
    strip_dateline,
    term_in_heading,
)
from rulebook.language.structure.sentences import split_sentences
from rulebook.language.text.footnotes import marks_in, split_note, strip_note_marks
from rulebook.model.documents.document import Portion
from rulebook.model.parameters.term import ALWAYS, UNLIMITED, DatePeriod, Term
from rulebook.model.provisions.provision import Wording
from rulebook.model.provisions.text import Grid, GridRow, Part, Passage, fill_row, passages_of
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Language

_MOST_CAPTIONS = 3  # such as a name, a dateline and a sentence


def captions_of(wording: Wording, part: int) -> list[Passage]:
    """Return the lines right above a table, the nearest first.

    The provision's heading is above its first table.
    """
    above = takewhile(
        lambda each: isinstance(each, Passage) and not each.footnote, wording.parts[:part][::-1]
    )
    lines = [each for each in above if isinstance(each, Passage)]
    lines += [wording.heading] if wording.heading and len(lines) == part else []
    return lines[:_MOST_CAPTIONS]


def _find_dateline(wording: Wording, part: int) -> Passage | None:
    return next((line for line in captions_of(wording, part) if _period_of(line) != ALWAYS), None)


def _period_of(line: Passage) -> DatePeriod:
    """Return the period of a line above a table.

    A whole sentence there is no title, and can speak of anything.
    """
    return period_in(line.text, is_note(line) or line.text.endswith("."))


def table_periods(wording: Wording) -> dict[int, DatePeriod]:
    """Return the period of each dated table, by its part.

    A table ends when another with the same headings and rows, and no other name, begins.
    """
    periods: dict[int, DatePeriod] = {}
    latest: dict[tuple[str, ...], tuple[int, str]] = {}
    for part, grid in enumerate(wording.parts):
        if not isinstance(grid, Grid) or not grid.rows:
            continue
        dateline = _find_dateline(wording, part)
        period = _period_of(dateline) if dateline else ALWAYS
        name = next(filter(None, (strip_dateline(line.text) for line in captions_of(wording, part))), "")
        headings = tuple(cell.passage.text for cell in grid.rows[0])
        earlier, earlier_name = latest.get(headings, (None, ""))
        if (
            earlier is not None
            and period.first_day
            and name in ("", earlier_name)
            and _share_a_row(wording.parts[earlier], grid)
        ):
            before = periods.get(earlier, ALWAYS)
            if not before.last_day and (before.first_day or date.min) < period.first_day:
                periods[earlier] = before._replace(last_day=period.first_day - timedelta(days=1))
        latest[headings] = part, name or earlier_name
        if period != ALWAYS:
            periods[part] = period
    return periods


def _share_a_row(earlier: Part, later: Grid) -> bool:
    grids = (grid for grid in (earlier, later) if isinstance(grid, Grid))
    one, other = ({row[0].passage.text for row in grid.rows[grid.header_rows :] if row} for grid in grids)
    return not one.isdisjoint(other)


@lru_cache(maxsize=1024)
def term_in_note(text: str, language: Language) -> Term:
    """Return the term that a footnote gives to the figures that carry its mark.

    It limits them, waives them, or gives another figure for a time. Other words may be about anything.
    """
    if (period := period_in(text, is_note=True)) != ALWAYS:
        return Term(period)
    own = split_note(text)[1]
    terms = [_term_in_remark(own[start:end], language) for start, end in split_sentences(own, language)]
    return reduce(Term.joined, terms, UNLIMITED)


def _term_in_remark(text: str, language: Language) -> Term:
    if not (periods := find_periods(text)):
        return UNLIMITED
    sentence = read_dated_sentence(text, language)
    if sentence.figures:
        is_same = all(map(words.FEE.fullmatch, content_words(words.PER_SOMETHING.sub("", sentence.masked))))
        pauses = tuple(each.term.period for each in sentence.figures if each.term.period != ALWAYS)
        return Term(pauses=pauses) if is_same else UNLIMITED
    is_waiver = len(periods) == 1 and words.WAIVED.search(sentence.masked)
    rest = content_words(words.WAIVED.sub("", sentence.masked))
    if is_waiver and all(map(words.PRICE.fullmatch, rest)):
        return waiver_of(periods[0])
    if period := period_alone(text):
        return Term(period)
    has_no_year = all(found.period == ALWAYS for found in periods) and all(map(words.FEE.fullmatch, rest))
    return term_of(periods[0]) if has_no_year else UNLIMITED


def term_in_row(text: str, heading: str, language: Language) -> Term:
    """Return the term that a cell with no figure gives to its row: by a date under "Valid until", or a
    remark.
    """
    heading, text = strip_note_marks(heading), strip_note_marks(text)
    if words.OWN_DATES_HEADING.search(heading):
        return UNLIMITED
    if days := days_of(text):
        if words.PERIOD_HEADING.fullmatch(heading) and days.first_day != days.last_day:
            return Term(days)
        first = days.first_day if words.FROM_HEADING.fullmatch(heading) else None
        return Term(DatePeriod(first, days.last_day if words.UNTIL_HEADING.fullmatch(heading) else None))
    periods = find_periods(text)
    is_bare_range = bool(periods) and text[periods[0].start].isdigit()
    if not periods or (is_bare_range and not words.PERIOD_HEADING.fullmatch(heading)):
        return UNLIMITED
    # "FDAX (until 30 June 2024)"
    bracketed = re.search(r"(?:\(|, (?=[a-z]))([^(),]*(?:, \d{4})?)\)?$", text)
    term = _term_in_remark(bracketed[1] if bracketed and find_periods(bracketed[1]) else text, language)
    return UNLIMITED if read_dated_sentence(text, language).periods and not bracketed else term


def column_headings(grid: Grid) -> list[str]:
    rows = grid.rows[: grid.header_rows]
    columns = zip(*(fill_row(row, None) for row in rows), strict=False)
    return [" ".join(dict.fromkeys(filter(None, (cell.text for cell in column)))) for column in columns]


def find_dated_lines(
    wording: Wording, language: Language, with_rows: bool = True
) -> Iterator[tuple[Passage, Term]]:
    """Yield the captions, headings, footnotes and cells that limit figures of its tables."""
    grids = {at: part for at, part in enumerate(wording.parts) if isinstance(part, Grid)}
    captions = filter(None, (_find_dateline(wording, at) for at in grids))
    headings = (
        c.passage for grid in grids.values() for row in grid.rows[: grid.header_rows] for c in row[1:]
    )
    lines = [(line, Term(_period_of(line))) for line in captions]
    lines += [(line, term_in_heading(line.text)) for line in headings]
    lines += [(note, term_in_note(note.text, language)) for note in _find_dated_notes(wording, grids)]
    yield from ((line, term) for line, term in lines if term != UNLIMITED)
    for grid in grids.values() if with_rows else ():
        titles = column_headings(grid)
        for at, cell in chain.from_iterable(
            grid.memo.derive(grid.rows, _find_dated_cells)[grid.header_rows :]
        ):
            terms = [term for _, term in terms_in_cell(cell.text, language)]
            terms = terms or [term_in_row(cell.text, "".join(titles[at : at + 1]), language)]
            yield from ((cell, term) for term in terms if term != UNLIMITED)


def _find_dated_cells(row: GridRow, _above: object) -> tuple[tuple[int, Passage], ...]:
    return tuple((at, c.passage) for at, c in enumerate(row) if may_be_dated(c.passage.text))


def may_be_dated(cell: str) -> bool:
    return len(cell) > 7 and bool(MAY_HAVE_A_DATE.search(cell))


def notes_on_figures(portion: Portion) -> Iterator[Passage]:
    """Yield the footnotes with a year in them that only tables cite.

    What weakens one, weakens its figures.
    """
    for wording, grids in _find_wordings_with_tables(portion):
        prose = (p for p in wording.parts if isinstance(p, Passage) and not is_note(p))
        cited = {mark for passage in prose for mark in marks_in(passage.text)}
        yield from (
            note for note in _find_dated_notes(wording, grids) if split_note(note.text)[0] not in cited
        )


def _find_wordings_with_tables(portion: Portion) -> Iterator[tuple[Wording, dict[int, Grid]]]:
    for _, provision in walk(portion.new) if portion.new else ():
        for wording in provision.wordings.values():
            if grids := {at: part for at, part in enumerate(wording.parts) if isinstance(part, Grid)}:
                yield wording, grids


def _find_dated_notes(wording: Wording, grids: dict[int, Grid]) -> list[Passage]:
    notes = [
        p for p in wording.parts if isinstance(p, Passage) and is_note(p) and MAY_HAVE_A_DATE.search(p.text)
    ]
    marked = (
        p for at, grid in grids.items() if notes for p in (*captions_of(wording, at), *passages_of([grid]))
    )
    marks = {mark for passage in marked for mark in marks_in(passage.text)}
    return [note for note in notes if split_note(note.text)[0] in marks]


def is_note(passage: Passage) -> bool:
    return passage.footnote or bool(marks_in(passage.text[:1]))
