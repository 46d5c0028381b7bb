"""Looks at what stands around a column of figures, and may give them a unit or a scale that they lack."""

import re
from collections.abc import Iterator

from rulebook.align.tokens import words_of
from rulebook.audit.numbers import EntryFinding
from rulebook.language.audit import audit_words as words
from rulebook.model.findings.caveat import Ground
from rulebook.model.findings.finding import Severity
from rulebook.model.parameters.inventory import Inventory, InventoryEntry, InventoryItem, PassageFinding
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import Phrase, say
from rulebook.model.provisions.text import Passage

_IN = words.expand_figure_cues("<IN_UNIT>")
_IN_HEADING = lazy_regex(
    rf"(?:\b{_IN} |[(\[])(?:(?P<scale>{words.SCALE}|m(?=[)\]]|$))"
    rf"|{words.PARTS_OF_A_POINT}|{words.UNIT}(?![-\w]| ?\d))"
)
_SCALE_NOTE = lazy_regex(rf"\D{{0,40}}\b{_IN} {words.SCALE}\D{{0,20}}")
_DITTO = lazy_regex(words.expand_figure_cues("""(?i)["„“”〃]|,,|''|-"-|<DITTO>"""))
_STROKED = lazy_regex(r"\d+/\d+")
_MOST_UNITS = 50  # a column with more different texts is not one of units


def audit_column(item: InventoryItem, inventory: Inventory) -> Iterator[EntryFinding]:
    """Yield a finding for each sign that the column's figures lack a unit or a scale, or are misread."""
    if item.shape.is_listing:
        return
    if objection := _check_heading(item) or _check_notes(item, inventory):
        yield objection
        return
    yield from _check_next_column(item)
    yield from _check_text_cells(item)
    yield from _check_fractions(item)


def audit_currency(item: InventoryItem) -> Iterator[EntryFinding]:
    """Yield a finding if a later document points to another currency for the figures.

    It is not known whether that document changes their currency, or only names it.
    """
    doubted = [entry for entry in item.entries if entry.figure and entry.figure.later]
    if doubted and (figure := doubted[0].figure) and figure.later:
        message = say(
            "“{}” is read as {}, and from {} as {}, since a later document points to that. It may always "
            "have meant it",
            doubted[0].printed,
            figure.unit,
            figure.later.first_day,
            figure.later.unit,
        )
        yield _report_entries(doubted[0], "partial-figure", message, Ground.UNIT_UNREAD, doubted)


def _report_entries(
    at: InventoryEntry, code: str, message: Phrase, ground: Ground, entries: list[InventoryEntry]
) -> EntryFinding:
    severity = Severity.ERROR if ground is Ground.FIGURE_CUT_SHORT else Severity.WARNING
    return EntryFinding(PassageFinding(code, severity, message, (), at.passage, at.span), ground, entries)


def _entries_without_unit(item: InventoryItem) -> list[InventoryEntry]:
    return [entry for entry in item.entries if entry.figure and entry.figure.unit is None]


def _entries_without_scale(item: InventoryItem) -> list[InventoryEntry]:
    return [e for e in item.entries if e.figure and e.figure.scale == 1 and e.figure.unit != "%"]


def _check_heading(item: InventoryItem) -> EntryFinding | None:
    for found in _IN_HEADING.finditer(item.context):
        is_scale = found["scale"] and found["scale"] != "m"  # that may be metres
        if entries := _entries_without_scale(item) if is_scale else _entries_without_unit(item):
            message = say(
                "The heading “{}” may give its figures a unit or a scale, and they have none", item.context
            )
            return _report_entries(entries[0], "partial-figure", message, Ground.UNIT_UNREAD, entries)
    return None


def _check_notes(item: InventoryItem, inventory: Inventory) -> EntryFinding | None:
    at, columns = item.first.place.part, item.table.columns if item.table else []
    for note in (
        part for part in inventory.wording.parts[max(0, at - 1) : at + 2] if isinstance(part, Passage)
    ):
        unscaled = _entries_without_scale(item) if _SCALE_NOTE.fullmatch(note.text) else []
        if unscaled and not any(
            e.figure and e.figure.scale > 1 for column in columns for e in column.entries
        ):
            message = say("“{}” may give the table's figures a scale, and they have none", note.text)
            return _report_entries(unscaled[0], "partial-figure", message, Ground.FIGURE_CUT_SHORT, unscaled)
    return None


def _check_next_column(item: InventoryItem) -> Iterator[EntryFinding]:
    table, at = item.table, item.column
    if not table or at not in table.text_columns or re.search(words.COUNTS, item.context):
        return
    bare = [(entry, entry.record.cells[at]) for entry in _entries_without_unit(item) if entry.record]
    texts = {text for _, text in bare}
    units = {text for text in texts if re.fullmatch(words.UNIT, text)} if len(texts) <= _MOST_UNITS else set()
    if re.fullmatch(words.UNIT_HEADING, table.headings[at]) and len(bare) < len(item.entries):
        units |= {text for text in texts if not re.fullmatch(words.COUNTS, text)} - {""}
    if beside := [entry for entry, text in bare if text in units]:
        message = say(
            "The column after “{}” may give the unit of its figures, and they have none", item.context
        )
        yield _report_entries(beside[0], "partial-figure", message, Ground.UNIT_UNREAD, beside)


def _check_fractions(item: InventoryItem) -> Iterator[EntryFinding]:
    """Doubt the fractions of a column that also has cells such as "3/15", which are none."""
    entries = item.entries if item.has_cells_without_figures else []
    stroked = [entry for entry in entries if _STROKED.fullmatch(entry.passage.text)]
    fractions, other = [e for e in stroked if e.figure], next((e for e in stroked if not e.figure), None)
    if fractions and other:
        message = say("“{}” may be no fraction, since “{}” is none", fractions[0].printed, other.passage.text)
        yield _report_entries(fractions[0], "partial-figure", message, Ground.FIGURE_CUT_SHORT, fractions)


def _check_text_cells(item: InventoryItem) -> Iterator[EntryFinding]:
    """Doubt a ditto mark, and the figures below a cell that may be a new heading with another unit."""
    entries = item.entries if item.has_cells_without_figures and not item.rank else []
    worded = [entry for entry in entries if not entry.figure and entry.passage.text]
    if ditto := next((entry for entry in worded if _DITTO.fullmatch(entry.passage.text)), None):
        message = say("“{}” may repeat the figure above it, and no parameter holds it", ditto.passage.text)
        yield _report_entries(ditto, "unread-table", message, Ground.UNIT_UNREAD, [])
    for entry in (
        entry for entry in worded if not entry.is_repeat and _IN_HEADING.search(entry.passage.text)
    ):
        later = item.entries[item.entries.index(entry) :]
        below = [e for e in later if e.figure and e.figure.digits == (0, len(e.passage.text))]
        if below and words_of(entry.passage.text) != words_of(item.context):
            message = say(
                "“{}” may be a new heading, with another unit for the figures below it", entry.passage.text
            )
            yield _report_entries(entry, "partial-figure", message, Ground.FIGURE_CUT_SHORT, below)
            return
