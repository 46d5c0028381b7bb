"""Arranges a difference for reading. Each format prints the same arrangement."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable
from itertools import takewhile
from typing import NamedTuple

from rulebook.align.matcher import group_by
from rulebook.emit.reports.formatting import abridge_edits, format_count, format_figure, row_name
from rulebook.model.answers.queries import LIST, Change, Difference, Edit, ParameterChange, ProvisionChange
from rulebook.model.books.redated import describe_redated
from rulebook.model.provisions.text import OMISSION
from rulebook.model.status import Status

# A table that is shown for the first time can have 50,000 rows. What changes, comes or goes is all listed.
_MOST_SHOWN_ROWS = 40
_MOST_SHOWN = 120
_MOST_ADDRESSES = 60
_LIST_LEFT_OUT = Edit("same", "(its list or subdivisions stand here)")


class FigureRow(NamedTuple):
    name: str
    row: str
    change: str
    old: str
    new: str
    provision: str
    effective: str
    notes: tuple[str, ...]
    label: str

    @property
    def cells(self) -> tuple[str, ...]:
        """Return a table's cells after the name. The footnotes stand with the new value."""
        return (
            self.row,
            self.change,
            self.old,
            self.new + "".join(f" Note: {note}" for note in self.notes),
            self.provision,
            self.effective,
        )


class ProvisionRedline(NamedTuple):
    heading: str
    edits: list[Edit]


class ReportPart(NamedTuple):
    """The changes that are on the watch list, or all the others."""

    title: str
    figures: list[FigureRow]
    redlines: list[ProvisionRedline]
    shown: str  # the addresses of provisions whose old side is unknown
    shown_figures: list[FigureRow]
    omitted: str


class ArrangedDifference(NamedTuple):
    difference: Difference
    period: str
    titles: list[str]
    summary: str
    parts: list[ReportPart]
    notes: list[str]


def arrange_difference(difference: Difference) -> ArrangedDifference:
    titles = {True: "On the watch list", False: "Other changes" if difference.has_hits else ""}
    parts = [
        _arrange_part(
            title,
            [change for change in difference.parameters if change.watched is watched],
            [change for change in difference.provisions if change.watched is watched],
        )
        for watched, title in titles.items()
    ]
    return ArrangedDifference(
        difference,
        _describe_period(difference),
        [
            *dict.fromkeys(each.title for each in difference.documents),
            *map(describe_redated, difference.redated),
        ],
        summarise_difference(difference),
        [part for part in parts if part.figures or part.redlines or part.shown or part.shown_figures],
        [f"{_join_addresses(list(note.provisions))}: {note.reason}" for note in difference.uncompared],
    )


def _describe_period(difference: Difference) -> str:
    old, new = difference.old_day, difference.new_day
    if old == new and not difference.is_empty:
        return f"on {new}, against what was known before"
    return f"{old} to {new}" if old and new else f"from {new}" if new else ""


def summarise_difference(difference: Difference) -> str:
    """Count the changes: `Provisions: 1 changed, 2 renumbered. Figures and rows: 1 changed.`"""
    kinds = {
        "Provisions": Counter(change.change for change in difference.provisions),
        "Figures and rows": Counter(changes[0].change for changes in group_by_row(difference.parameters)),
    }
    sentences = [
        f"{name}: {', '.join(f'{counts[change]:,} {change}' for change in Change if counts[change])}."
        for name, counts in kinds.items()
        if counts
    ]
    if difference.rules:
        sentences.append(f"{format_count(len(difference.rules), 'rule')} to review.")
    return " ".join(sentences) or (
        "No changes in what can be compared." if difference.uncompared else "No changes."
    )


def _join_addresses(provisions: list[str]) -> str:
    more = len(provisions) - _MOST_ADDRESSES
    return ", ".join(provisions[:_MOST_ADDRESSES]) + (f" and {more:,} more" if more > 0 else "")


def _describe_change(change: ProvisionChange) -> str:
    what = str(change.change)
    if change.change is Change.RENUMBERED and change.edits and OMISSION not in (change.old or ""):
        what += " and changed"
    was = f", was {change.was}" if change.was else ""
    basis = ", by its figures and rows" if change.note else ""
    status = "" if change.status is Status.STATED else f" ({change.status})"
    return f"{change.provision}: {what}{was}{basis}{status}"


def _arrange_part(
    title: str, parameters: list[ParameterChange], provisions: list[ProvisionChange]
) -> ReportPart:
    shown: list[FigureRow] = []
    rows: Counter[str] = Counter()
    for change in parameters:
        if _is_merely_shown(change):
            rows[change.name] += 1
            is_room = rows[change.name] <= _MOST_SHOWN_ROWS and len(shown) < _MOST_SHOWN
            if is_room or change.watched or not change.new.status.has_value:
                shown.append(make_figure_row([change]))
    omitted = rows.total() - len(shown)
    return ReportPart(
        title,
        [
            make_figure_row(changes)
            for changes in group_by_row(parameters)
            if not _is_merely_shown(changes[0])
        ],
        [
            ProvisionRedline(_describe_change(c), _choose_edits(c))
            for c in provisions
            if c.change is not Change.SHOWN
        ],
        _join_addresses([change.provision for change in provisions if change.change is Change.SHOWN]),
        shown,
        f"And {omitted:,} more, which `rulebook params` lists." if omitted else "",
    )


def _is_merely_shown(change: ParameterChange) -> bool:
    """Tell whether a figure only becomes known. One that settles a damaged figure counts as a change."""
    return change.change is Change.SHOWN and change.old.status is Status.UNKNOWN


def group_by_row(parameters: Iterable[ParameterChange]) -> list[list[ParameterChange]]:
    """Group the cells of each row that has come or gone. Changed values come first, each on its own."""

    def row(change: ParameterChange) -> Hashable:
        is_row = change.row and change.change in (Change.ADDED, Change.REMOVED)
        return (
            (change.provision_id, change.change, change.row, *list(change.key.values())[:1])
            if is_row
            else id(change)
        )

    return sorted(
        group_by(parameters, row).values(), key=lambda changes: changes[0].change is not Change.CHANGED
    )


def make_figure_row(changes: list[ParameterChange]) -> FigureRow:
    change = max(changes, key=lambda each: len(each.key))
    row = row_name(change.key, None if _is_merely_shown(change) else change.details)
    cells = [each for each in changes if not each.shape.is_listing]
    name, label, sides = change.name, change.label, [format_figure(change.old), format_figure(change.new)]
    if change.new.text is not None and change.change is Change.CHANGED:
        row, sides = row_name(change.key), [f"“{value.printed}”" for value in (change.old, change.new)]
    elif len(changes) > 1 and cells:
        tables = {each.name.rpartition(".")[0] for each in cells}
        name = tables.pop() if len(tables) == 1 and "." in cells[0].name else cells[0].name
        label = _find_shared_label([each.label for each in cells])
        is_added = change.change is Change.ADDED
        figures = (
            f"{each.column or each.name}: {format_figure(each.new if is_added else each.old)}"
            for each in cells
        )
        sides[is_added] = "; ".join(dict.fromkeys(figures))
    notes = tuple(
        dict.fromkeys(n for each in changes for n in (each.new if each.new.printed else each.old).notes)
    )
    return FigureRow(
        name,
        row,
        str(change.change),
        sides[0],
        sides[1],
        change.provision,
        str(change.effective or ""),
        notes,
        label,
    )


def _find_shared_label(labels: list[str]) -> str:
    """Return what the labels of a row's cells start with, up to their columns' headings."""
    pieces = zip(*(re.split("(: | – )", label) for label in labels), strict=False)
    return "".join(each[0] for each in takewhile(lambda each: len(set(each)) == 1, pieces)).rstrip(": –")


def _choose_edits(change: ProvisionChange) -> list[Edit]:
    if change.change is Change.ADDED and change.new:
        return list(change.redline) or [Edit("inserted", change.new)]
    if change.change is Change.REMOVED and change.old:
        return list(change.redline) or [Edit("deleted", change.old)]
    return abridge_edits(change.edits and (change.redline or change.edits))


def split_lines(edits: list[Edit]) -> list[list[Edit]]:
    """Split the edits into lines.

    No mark runs over a line's end or starts with a space, and a list's place is a line of its own.
    """
    lines: list[list[Edit]] = [[]]
    for edit in edits:
        for number, text in enumerate(edit.text.replace(LIST, f"\n{LIST}\n").split("\n")):
            if number:
                lines.append([])
            if text == LIST:
                lines[-1].append(_LIST_LEFT_OUT)
                continue
            if edit.kind != "same" and text.startswith(" "):
                lines[-1].append(Edit("same", " "))
                text = text.lstrip(" ")
            if text:
                lines[-1].append(Edit(edit.kind, text))
    return [line for line in lines if line]
