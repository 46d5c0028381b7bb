"""Turns an item into what its parameter is in one version."""

from decimal import Decimal

from rulebook.model.book import Book
from rulebook.model.parameter import Cell, Setting, Shape, Value
from rulebook.model.status import Status, weakest
from rulebook.parameters.identity.tables import pair_rows
from rulebook.parameters.identity.threads import Showing
from rulebook.parameters.items import Entry
from rulebook.parameters.passages import source_of
from rulebook.parameters.scanning import Scanner


def setting_of(
    showings: list[Showing], address: str, key_names: tuple[str, ...], book: Book, scanner: Scanner
) -> Setting:
    """The first showing gives the values, and the second their keys in the other language."""
    (item, inventory), wording = showings[0], showings[0].inventory.wording
    translated = (
        pair_rows(showings[1].item, item, is_translation=True) if len(showings) > 1 and item.key_names else {}
    )
    cells = []
    for entry in item.entries:
        other = translated.get(entry)
        value = _value(entry, showings[0], address, book, scanner)
        other_keys = (other.key,) if other and other.key != entry.key else ()
        cells.append(Cell(value, entry.key, other_keys, entry.band, entry.is_default, entry.details or {}))
    if item.shape is Shape.FIGURE:
        return Setting(cells[0].value.status, address, tuple(cells), reason=cells[0].value.reason)
    status = wording.status
    if item.shape is Shape.BANDS and any(entry.status is Status.INFERRED for entry in item.entries):
        status = weakest((status, Status.INFERRED))
    names = key_names if len(key_names) == len(item.key_names) else item.key_names
    reason = item.reason if status.has_value and item.reason else inventory.wording.reason
    return Setting(status, address, tuple(cells), names, item.uncovered, reason)


def _value(entry: Entry, showing: Showing, address: str, book: Book, scanner: Scanner) -> Value:
    item, (wording, figure) = showing.item, (showing.inventory.wording, entry.figure)
    status, reason, number = wording.status, wording.reason, entry.number
    candidates: tuple[Decimal, ...] = entry.rivals
    if entry.status.distrust > status.distrust:
        status, reason = entry.status, entry.reason
    for doubt in entry.doubts if entry.passage.doubts else ():
        # A decision on the very figure holds, however little its copy is trusted.
        is_decided = (
            doubt.status is Status.CORRECTED and status is Status.INFERRED and entry.status is Status.STATED
        )
        if doubt.status.distrust >= status.distrust or is_decided:
            status, reason = doubt.status, doubt.reason
        if figure and doubt.status is Status.UNRESOLVED:
            readings = (scanner.number(candidate, entry.passage) for candidate in doubt.candidates)
            candidates = tuple(sorted({figure.apply(reading) for reading in readings if reading is not None}))
    if entry.status is Status.CORRECTED and status is Status.INFERRED and wording.status is Status.INFERRED:
        reason = f"{wording.reason}; its key was {entry.reason}"
    if figure and number is None and status.has_value:
        status, reason = Status.UNRESOLVED, f"“{entry.printed}” cannot be read as a number"
    if status is Status.UNRESOLVED and not candidates and number is not None:
        candidates = (number,)
    is_text = item.shape in (Shape.SECURITIES, Shape.WORDS)
    return Value(
        status,
        number if status.has_value else None,
        entry.key[0] if is_text and status.has_value else None,
        entry.printed,
        (figure.unit or "") if figure else item.unit,
        figure.comparator if figure else None,
        candidates if status is Status.UNRESOLVED else (),
        "" if status is Status.STATED else reason,
        source_of(book, entry.passage, entry.span, address, showing.inventory.language, entry),
    )
