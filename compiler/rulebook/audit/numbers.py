"""Finds the numbers of a wording that are in no figure, and counts those that are accounted for."""

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from rulebook.align.matcher import grouped
from rulebook.audit.dates import DATE
from rulebook.language import audit_words as words
from rulebook.model.caveat import Ground
from rulebook.model.finding import HOW_TO_ACCEPT, Severity
from rulebook.model.inventory import Entry, Inventory, PassageFinding, Place, damage_over
from rulebook.model.text import Grid, Passage, passages_of

_QUANTITY = re.compile(
    rf"{words.AMOUNT.pattern}|\b{words.SEVERAL}[ -](?:{words.UNIT}"
    rf"|{words.KIND_OF_PERIOD})|^(?P<label>{words.HEADING})"
)
_WHOLE_CELL = re.compile(rf"[-−+(]?(?:{words.CURRENCY} ?)?\d+(?:[.,]\d+)*(?: ?{words.CURRENCY}| ?%)?\)?")
_READ_IT = "If a rule turns on this number, read it in the text."
ACCEPT = f"Read it in the text. If the figures are right as they are:\n{HOW_TO_ACCEPT}"


class Objection(NamedTuple):
    finding: PassageFinding
    ground: Ground | None  # for the entries' caveat. With none, they lose their comparator.
    entries: list[Entry]


def unread_numbers(inventory: Inventory) -> Iterator[Objection]:
    yield from _loose_cells(inventory)
    yield from _untaken_amounts(inventory)
    yield from _unscanned_cells(inventory)


def _loose_cells(inventory: Inventory) -> Iterator[Objection]:
    """Cells that are nothing but a number, in a column that was not read as one of figures or of keys."""
    taken = {id(entry.passage) for item in inventory.items if item.table for entry in item.entries}
    prose = {id(item.first.passage) for item in inventory.items if not item.table}
    taken |= set(map(id, inventory.keys)) | ({id(passage) for _, passage, _ in inventory.figures} - prose)
    for part, grid in (
        (at, each) for at, each in enumerate(inventory.wording.parts) if isinstance(each, Grid)
    ):
        loose = [
            (Place(part, y, x), cell.passage)
            for y, row in enumerate(grid.rows[grid.header_rows :], grid.header_rows)
            if row and not re.match(words.TOTAL, row[0].passage.text)
            for x, cell in enumerate(row)
            if id(cell.passage) not in taken and _WHOLE_CELL.fullmatch(cell.passage.text)
            if not DATE.fullmatch(cell.passage.text) and not _lists_revisions(grid)
        ]
        if len(loose) > 1 or (loose and id(loose[0][1]) not in prose):
            place, passage = loose[0]
            more = f" and {len(loose) - 1} more cells" * (len(loose) > 1)
            message = f"“{passage.text}”{more} of this table cannot be looked up by their rows."
            span = 0, len(passage.text)
            yield Objection(
                PassageFinding("unread-table", Severity.WARNING, message, ACCEPT, place, passage, span),
                None,
                [],
            )


def _lists_revisions(grid: Grid) -> bool:
    return any(re.match(words.REVISIONS, cell.passage.text) for cell in grid.rows[0][:1])


@lru_cache(maxsize=8192)  # each edition repeats most of the one before
def _quantities(text: str) -> tuple[re.Match[str], ...]:
    return tuple(_QUANTITY.finditer(text))


def _untaken_amounts(inventory: Inventory) -> Iterator[Objection]:
    """An amount in running text that was passed over, or a heading that was taken for such text."""
    spans = grouped(
        [
            *(
                (id(passage), figure.digits)
                for _, passage, figures in inventory.figures
                for figure in figures
            ),
            *((id(finding.passage), finding.span) for finding in inventory.findings),
        ],
        lambda pair: pair[0],
    )
    for part, passage in enumerate(inventory.wording.parts):
        if not isinstance(passage, Passage):
            continue
        taken = sorted(span for _, span in spans.get(id(passage), ()))
        for found in _quantities(passage.text):
            before = taken[: bisect_left(taken, (found.end(), 0))][-1:]
            if not any(end > found.start() for _, end in before) and not damage_over(passage, *found.span()):
                message = f"“{found[0]}” was not taken as a figure, so no parameter holds it."
                if found["label"]:
                    message = (
                        f"“{found[0]}” may be a label, and was taken for text of the provision before it."
                    )
                finding = PassageFinding(
                    "unread-number", Severity.NOTE, message, _READ_IT, Place(part), passage, found.span()
                )
                yield Objection(finding, None, [])


def _unscanned_cells(inventory: Inventory) -> Iterator[Objection]:
    """Amounts among the words of a table that is too long for its text to be read as prose."""
    seen = {id(entry.passage) for item in inventory.items for entry in item.entries}
    seen |= {id(passage) for _, passage, _ in inventory.figures} | set(map(id, inventory.keys))
    seen |= {id(finding.passage) for finding in inventory.findings}
    for part, grid in enumerate(inventory.wording.parts):
        rows = enumerate(grid.rows[grid.header_rows :], grid.header_rows) if isinstance(grid, Grid) else ()
        amounts = [
            (Place(part, y, x), cell.passage, found)
            for y, row in rows
            for x, cell in enumerate(row)
            if id(cell.passage) not in seen and not _WHOLE_CELL.fullmatch(cell.passage.text)
            if (found := words.AMOUNT.search(cell.passage.text))
        ]
        if amounts:
            place, passage, found = amounts[0]
            more = f" and those in {len(amounts) - 1:,} more cells" * (len(amounts) > 1)
            message = f"No parameter holds the amount “{found[0]}”{more} of this table."
            finding = PassageFinding(
                "unread-number", Severity.NOTE, message, _READ_IT, place, passage, found.span()
            )
            yield Objection(finding, None, [])


def number_kinds(text: str) -> Iterator[str]:
    """What each number of a text that is no figure looks like."""
    text, dates = re.subn(DATE, " ", text)
    yield from ["date"] * dates
    for found in words.NUMBER.finditer(text):
        is_cited = re.search(
            rf"{words.CITING}\w*\W{{0,3}}(?:\d\w*\W+(?:\w+ )?)*$",
            text[max(0, found.start() - 40) : found.start()],
        )
        yield "citation" if is_cited else "label"


def count_numbers(inventory: Inventory) -> Counter[str]:
    """The wording's numbers that are accounted for, by kind."""
    counts: Counter[str] = Counter()
    spans: dict[int, set[tuple[int, int]]] = defaultdict(set)
    for _, passage, figures in inventory.figures:
        spans[id(passage)] |= {figure.digits for figure in figures}
    counts["figure"] = sum(map(len, spans.values()))
    for finding in inventory.findings:
        spans[id(finding.passage)].add(finding.span)
    wording = inventory.wording
    for passage in filter(None, (wording.heading, *passages_of(wording.parts))):
        rest = list(passage.text)
        for start, end in spans.get(id(passage), ()):
            rest[start:end] = " " * (end - start)
        counts.update(number_kinds("".join(rest)))
    counts["label"] += bool(words.NUMBER.search(wording.label))
    return +counts
