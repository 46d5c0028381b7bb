"""Links figures that follow each other in time, in a cell or in rows or columns, under one key."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import date

from rulebook.align.matcher import group_by
from rulebook.language.periods.dated_figures import terms_in_cell
from rulebook.language.periods.grammar import content_words, find_periods
from rulebook.language.periods.period_words import CURRENT
from rulebook.language.text.footnotes import strip_note_marks
from rulebook.model.parameters.inventory import InventoryEntry, InventoryItem
from rulebook.model.parameters.term import ALWAYS, UNLIMITED, Term
from rulebook.model.status import Language


def find_term_in_cell(entry: InventoryEntry, language: Language) -> Term:
    """Return the term that the dates in its own cell give the entry."""
    start, end = entry.span
    terms = terms_in_cell(entry.passage.text, language)
    return next((term for figure, term in terms if figure.start < end and start < figure.end), UNLIMITED)


def link_successors(entries: Sequence[InventoryEntry]) -> None:
    """Make the new entries of one cell that never hold beside the first its alternatives."""
    for entry in entries[1:]:
        if are_exclusive(entries[0].term, entry.term):
            entries[0].alternatives += (replace(entry),)
            entry.is_repeat = True


def are_exclusive(one: Term, other: Term) -> bool:
    """Tell whether there is no day on which both terms hold."""
    days = (date.min, *one.turning_days(), *other.turning_days())
    return all(one.lack_on(day) or other.lack_on(day) for day in days)


def suspend_replaced_rows(entries: list[InventoryEntry], dated_keys: Collection[int]) -> list[InventoryEntry]:
    """Return the entries, each suspended while a dated row that is otherwise the same replaces it."""

    def undated_key(entry: InventoryEntry) -> tuple[object, ...]:
        keys = (text for at, text in enumerate(entry.key) if at not in dated_keys)
        return tuple(map(_strip_period, keys))

    changed: dict[InventoryEntry, InventoryEntry] = {}
    for rows in (rows for rows in group_by(entries, undated_key).values() if len(rows) > 1):
        periods = {row.term.period for row in rows if row.figure}
        for row in rows:
            if pauses := tuple(
                sorted((p for p in periods if p.overrules(row.term.period)), key=lambda p: p.days)
            ):
                changed[row] = replace(row, term=row.term.joined(Term(pauses=pauses)))
    return [changed.get(entry, entry) for entry in entries]


def suspend_replaced_columns(columns: Sequence[InventoryItem]) -> None:
    """Suspend a column while a dated one with the same name, or a nameless one after it, replaces it."""
    figures = [item for item in columns if not item.shape.is_listing]
    for dated in (item for item in figures if item.term.period != ALWAYS):
        rivals = [item for item in figures if dated.term.period.overrules(item.term.period)]
        same = [item for item in rivals if _undated_heading_words(item) == _undated_heading_words(dated)]
        before = [
            item for item in rivals if item.column == dated.column - 1 and not _undated_heading_words(dated)
        ]
        pause = Term(pauses=(dated.term.period,))
        for item in same or before:
            is_sure = same or CURRENT.search(item.context) or len({each.column for each in figures}) == 2
            item.term = item.term.joined(pause if is_sure else pause.in_doubt)


def _undated_heading_words(column: InventoryItem) -> set[str]:
    heading = strip_note_marks(column.context)
    words = content_words(heading, find_periods(heading))
    return {word for word in words if not CURRENT.fullmatch(word) and word != column.unit.lower()}


def _strip_period(key: str) -> str:
    """Remove the period from a key such as "FDAX (until 30 June 2024)"."""
    periods = find_periods(key)
    return key[: periods[0].start].rstrip(" (,") if periods else key
