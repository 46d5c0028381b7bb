"""Arranges a difference for reading. Each format prints the same arrangement."""

from collections import Counter
from typing import NamedTuple

from rulebook.emit.reports.phrases import count, excerpt, figure, row_name
from rulebook.model.comparison import Change, Difference, Edit, ParameterChange, ProvisionChange
from rulebook.model.status import Status

# A table that is new as a whole can have 50,000 rows. Rows that change, come or go singly are all listed.
_MOST_NEW_ROWS = 40
_MOST_ADDRESSES = 60


class FigureRow(NamedTuple):
    name: str
    row: str
    change: str
    old: str
    new: str
    provision: str
    effective: str


class Redline(NamedTuple):
    heading: str
    edits: list[Edit]
    note: str


class Part(NamedTuple):
    """Either the hits of the watch list, or the rest."""

    title: str
    figures: list[FigureRow]
    redlines: list[Redline]
    shown: str  # the addresses of provisions whose old side is unknown
    omitted: list[str]


class Arranged(NamedTuple):
    difference: Difference
    period: str
    titles: list[str]
    summary: str
    parts: list[Part]
    notes: list[str]


def arrange(difference: Difference) -> Arranged:
    titles = {True: "On the watch list", False: "Other changes" if difference.has_hits else ""}
    parts = [
        _part(
            title,
            [change for change in difference.parameters if change.watched is watched],
            [change for change in difference.provisions if change.watched is watched],
        )
        for watched, title in titles.items()
    ]
    old, new = difference.old_day, difference.new_day
    return Arranged(
        difference,
        f"{old} to {new}" if old and new else f"from {new}" if new else "",
        list(dict.fromkeys(document.title for document in difference.documents)),
        summary(difference),
        [part for part in parts if part.figures or part.redlines or part.shown],
        [f"{addresses(list(note.provisions))}: {note.reason}" for note in difference.uncompared],
    )


def summary(difference: Difference) -> str:
    """`Provisions: 1 changed, 2 renumbered. Figures: 1 changed.`"""
    kinds = {
        "Provisions": Counter(change.change for change in difference.provisions),
        "Figures and rows": Counter(change.change for change in difference.parameters),
    }
    sentences = [
        f"{name}: {', '.join(f'{counts[change]:,} {change}' for change in Change if counts[change])}."
        for name, counts in kinds.items()
        if counts
    ]
    if difference.rules:
        sentences.append(f"{count(len(difference.rules), 'rule')} to review.")
    return " ".join(sentences) or (
        "No changes in what can be compared." if difference.uncompared else "No changes."
    )


def addresses(provisions: list[str]) -> str:
    more = len(provisions) - _MOST_ADDRESSES
    return ", ".join(provisions[:_MOST_ADDRESSES]) + (f" and {more:,} more" if more > 0 else "")


def heading(change: ProvisionChange) -> str:
    what = str(change.change)
    if change.change is Change.RENUMBERED:
        what = (
            f"renumbered{' and changed' if change.edits and change.old and '[...]' not in change.old else ''}"
        )
    status = "" if change.status is Status.STATED else f" ({change.status})"
    return f"{change.provision}: {what}{f', was {change.was}' if change.was else ''}{status}"


def _part(title: str, parameters: list[ParameterChange], provisions: list[ProvisionChange]) -> Part:
    figures = []
    new_rows: Counter[str] = Counter()
    for change in sorted(parameters, key=lambda change: change.change is Change.SHOWN):
        if change.change is Change.SHOWN and change.new.status.has_value and not change.watched:
            new_rows[change.name] += 1
            if new_rows[change.name] > _MOST_NEW_ROWS:
                continue
        figures.append(
            FigureRow(
                change.name,
                row_name(change.key, change.details if change.change is not Change.SHOWN else None),
                str(change.change),
                figure(change.old),
                figure(change.new),
                change.provision,
                str(change.effective or ""),
            )
        )
    return Part(
        title,
        figures,
        [Redline(heading(c), _edits(c), c.note) for c in provisions if c.change is not Change.SHOWN],
        addresses([change.provision for change in provisions if change.change is Change.SHOWN]),
        [
            f"{name} has {count(rows - _MOST_NEW_ROWS, 'more row')}, which `rulebook params` lists."
            for name, rows in new_rows.items()
            if rows > _MOST_NEW_ROWS
        ],
    )


def _edits(change: ProvisionChange) -> list[Edit]:
    if change.change is Change.ADDED and change.new:
        return [Edit("inserted", change.new)]
    if change.change is Change.REMOVED and change.old:
        return [Edit("deleted", change.old)]
    return excerpt(change.edits)


def lines_of(edits: list[Edit]) -> list[list[Edit]]:
    """The edits line by line. No mark runs over a line's end, or starts with a space."""
    lines: list[list[Edit]] = [[]]
    for edit in edits:
        for number, text in enumerate(edit.text.split("\n")):
            if number:
                lines.append([])
            if edit.kind != "same" and text.startswith(" "):
                lines[-1].append(Edit("same", " "))
                text = text.lstrip(" ")
            if text:
                lines[-1].append(Edit(edit.kind, text))
    return [line for line in lines if line]
