"""The form of a fact, which is a row of plain words, and what the kinds of fact share."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from rulebook.consolidate.schedule.decided_days import DecidedDay
from rulebook.model.documents.document import Portion
from rulebook.model.provisions.text import Grid, Part, Passage
from rulebook.model.settings import BookSettings, Filing, Redating

Fact = tuple[str, ...]


class UserInput(NamedTuple):
    """What users have said that bears on a document's reading. Its corrections are in the document."""

    filings: tuple[Filing, ...] = ()
    redatings: tuple[Redating, ...] = ()  # of any copy of its amendment, the oldest first
    days: tuple[DecidedDay, ...] = ()
    resolved: tuple[BookSettings, ...] = ()  # with nothing but their decisions on figures


def make_fact(*fields: object) -> Fact:
    """Return the fields as text, in which 0.50 and 0.5 are one number and all white space is one space."""

    def written(field: object) -> str:
        if isinstance(field, Decimal):
            digits = format(field, "f")
            return digits.rstrip("0").removesuffix(".") if "." in digits else digits
        return "" if field is None else " ".join(str(field).split())

    return tuple(map(written, fields))


def name_portion(portion: Portion) -> str:
    return f"{portion.language} {portion.article}"


def passages_by_row(heading: Passage | None, parts: tuple[Part, ...]) -> Iterator[tuple[str, Passage]]:
    """Yield the passages in reading order, each with its row's first cell, or with "" outside a table."""
    for part in (heading, *parts):
        if isinstance(part, Passage):
            yield "", part
        elif isinstance(part, Grid):
            yield from ((row[0].passage.text, cell.passage) for row in part.rows for cell in row)
