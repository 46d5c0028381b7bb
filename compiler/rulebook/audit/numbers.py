"""Finds the numbers of a wording that are in no figure, and counts those that are accounted for."""

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

from rulebook.align.matcher import group_by
from rulebook.audit.dates import DATE
from rulebook.language.audit import audit_words as words
from rulebook.model.findings.caveat import Ground
from rulebook.model.findings.finding import Severity
from rulebook.model.parameters.inventory import (
    Inventory,
    InventoryEntry,
    InventoryTable,
    PassageFinding,
    TableRow,
    UnreadCell,
    find_damage,
)
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.provisions.text import Passage, passages_of

_QUANTITY = lazy_regex(
    rf"{words.AMOUNT.pattern}|\b{words.SEVERAL}[ -](?:{words.UNIT}"
    rf"|{words.KIND_OF_PERIOD})|^(?P<label>{words.HEADING})"
)
_WHOLE_CELL = lazy_regex(rf"[-−+(]?(?:{words.CURRENCY} ?)?\d+(?:[.,]\d+)*(?: ?{words.CURRENCY}| ?%)?\)?")
_CITING = lazy_regex(rf"{words.CITING}\w*\W{{0,3}}(?:\d\w*\W+(?:\w+ )?)*$")
READ_IT = (say("If a rule turns on this number, read it in the text."),)


class EntryFinding(NamedTuple):
    """A finding of the audit, with the entries whose status or comparator it weakens."""

    finding: PassageFinding
    ground: Ground | None  # for the entries' caveat
    entries: list[InventoryEntry]
    drops_comparator: bool = False


def report_unread_numbers(inventory: Inventory) -> list[PassageFinding]:
    """Return a finding for the amounts and cells of a wording that no parameter holds."""
    in_tables = (finding for table in inventory.tables for finding in _check_table(table))
    return [*in_tables, *_check_running_text(inventory)]


def _check_table(table: InventoryTable) -> Iterator[PassageFinding]:
    for row in [row for row in table.rows if row.unread is None]:
        row.unread = tuple(_find_unread_cells(row))
    unread = [cell for cells in filter(None, map(attrgetter("unread"), table.rows)) for cell in cells]
    loose, amounts = ([cell for cell in unread if cell.is_bare is is_bare] for is_bare in (True, False))
    lists_revisions = any(re.match(words.REVISIONS, heading) for heading in table.headings[:1])
    if (len(loose) > 1 or (loose and not loose[0].is_prose)) and not lists_revisions:
        message = say("“{}” of this table cannot be looked up by their rows", loose[0].passage.text)
        if more := len(loose) - 1:
            message = say(
                "“{}” and {} more cells of this table cannot be looked up by their rows",
                loose[0].passage.text,
                more,
            )
        yield PassageFinding("unread-table", Severity.WARNING, message, (), *loose[0][:2])
    if amounts:
        passage, span = amounts[0][:2]
        printed = passage.text[slice(*span)]
        message = say("No parameter holds the amount “{}” of this table", printed)
        if more := len(amounts) - 1:
            message = say(
                "No parameter holds the amount “{}” and those in {} more cells of this table",
                printed,
                f"{more:,}",
            )
        yield PassageFinding("unread-number", Severity.NOTE, message, READ_IT, passage, span)


def _find_unread_cells(row: TableRow) -> Iterator[UnreadCell]:
    """Yield the numbers that no column of figures or keys has, and amounts in cells that are not prose."""
    prose = {id(cell.passage) for cell in row.prose}
    taken = {id(entry.passage) for entries in row.entries for entry in entries if entry.figure}
    taken |= set(map(id, row.keys)) | ({id(each.passage) for each in row.figures} - prose)
    for passage in (
        cell.passage for cell in row.cells if id(cell.passage) not in taken and not row.is_heading
    ):
        if _WHOLE_CELL.fullmatch(passage.text):
            if not DATE.fullmatch(passage.text) and not re.match(words.TOTAL, row.cells[0].passage.text):
                yield UnreadCell(passage, (0, len(passage.text)), True, id(passage) in prose)
        elif id(passage) not in prose and (found := words.AMOUNT.search(passage.text)):
            yield UnreadCell(passage, found.span(), False, False)


@lru_cache(maxsize=32768)  # each edition repeats most of the one before
def _find_quantities(text: str) -> tuple[re.Match[str], ...]:
    return tuple(_QUANTITY.finditer(text))


def _check_running_text(inventory: Inventory) -> Iterator[PassageFinding]:
    """Report each amount in running text that was passed over, and each heading that was taken for text."""
    spans = group_by(
        [
            *(
                (id(passage), (figure.start, figure.end))
                for _, passage, figures in inventory.figures
                for figure in figures
            ),
            *((id(finding.passage), finding.span) for finding in inventory.findings),
        ],
        lambda pair: pair[0],
    )
    for passage in inventory.wording.parts:
        if not isinstance(passage, Passage):
            continue
        taken = sorted(span for _, span in spans.get(id(passage), ()))
        for found in _find_quantities(passage.text):
            before = taken[: bisect_left(taken, (found.end(), 0))][-1:]
            if not any(end > found.start() for _, end in before) and not find_damage(passage, *found.span()):
                message = say("“{}” was not taken as a figure, so no parameter holds it", found[0])
                if found["label"]:
                    message = say(
                        "“{}” may be a label, and was taken for text of the provision before it", found[0]
                    )
                yield PassageFinding("unread-number", Severity.NOTE, message, READ_IT, passage, found.span())


def find_numbers(text: str) -> tuple[tuple[tuple[int, int], str], ...]:
    """Return the span of each number in a text, and whether it looks like a date, a citation or a label."""
    return _list_numbers(text) if words.NUMBER.search(text) else ()


@lru_cache(maxsize=32768)
def _list_numbers(text: str) -> tuple[tuple[tuple[int, int], str], ...]:
    dates, rest = [found.span() for found in DATE.finditer(text)], DATE.sub(" ", text)
    numbers = [(span, "date") for span in dates]
    shift = 0  # what the dates before a number have lost by shrinking to a space
    for found in words.NUMBER.finditer(rest):
        while dates and dates[0][0] < found.start() + shift:
            start, end = dates.pop(0)
            shift += end - start - 1
        is_cited = _CITING.search(rest[max(0, found.start() - 40) : found.start()])
        numbers.append(((found.start() + shift, found.end() + shift), "citation" if is_cited else "label"))
    return tuple(numbers)


def number_kinds(text: str) -> Iterator[str]:
    return (kind for _, kind in find_numbers(text))


def count_numbers(inventory: Inventory) -> Counter[str]:
    """Count the wording's numbers that are accounted for, by kind."""
    counts: Counter[str] = Counter()
    spans: dict[int, set[tuple[int, int]]] = defaultdict(set)
    for _, passage, figures in inventory.all_figures():
        spans[id(passage)] |= {figure.digits for figure in figures}
    counts["figure"] = sum(map(len, spans.values()))
    for finding in inventory.findings:
        spans[id(finding.passage)].add(finding.span)
    wording = inventory.wording
    for passage in filter(None, (wording.heading, *passages_of(wording.parts))):
        rest = passage.text
        for start, end in spans.get(id(passage), ()):
            rest = rest[:start] + " " * (end - start) + rest[end:]
        for _, kind in find_numbers(rest):
            counts[kind] += 1
    counts["label"] += bool(words.NUMBER.search(wording.label))
    return +counts
