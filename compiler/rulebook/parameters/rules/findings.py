"""What is said about a rule that does not fit its book."""

from __future__ import annotations

import shlex
from collections.abc import Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.model.address import format_address
from rulebook.model.advice import BUILD, CONTINUE
from rulebook.model.book import Book, Version
from rulebook.model.finding import Finding, Severity, Source
from rulebook.model.parameter import Fit
from rulebook.parameters.rules.declarations import Declaration
from rulebook.parameters.rules.figure_changes import Change
from rulebook.parameters.rules.namespace import Namespace


def report_review(
    rule: Declaration,
    book: Book,
    severity: Severity,
    day: date,
    reason: str,
    provision: str,
    source: Source | None,
) -> Finding:
    """`day` is the first of the version. A rule has one such finding for it, whatever the reasons."""
    return Finding(
        "rule-needs-review",
        severity,
        f"the rule {rule.name} raises NeedsReview from {max(day, rule.since or date.min)}: {reason}",
        book.id,
        provision,
        source or rule.source,
        f"If it still fits:\n{_review_command(rule, book)}\n"
        f"If not, add a version with `since` to rules.py, and then:\n{BUILD}",
        key=f"{rule.function} {day}",
    )


def report_changes(
    rule: Declaration, book: Book, version: Version, fit: Fit, changes: Sequence[Change]
) -> Finding:
    source = next((change.source for change in changes if change.source), None)
    provision = source.provision if source else fit.provisions[0]
    finding = report_review(rule, book, Severity.ERROR, version.start, fit.reason, provision, source)
    if not any(change.is_end for change in changes):
        return finding
    sequels = dict.fromkeys(change.sequel for change in changes if change.sequel)
    advice = [
        *(
            f"If {new} takes its place:\n{CONTINUE % (shlex.quote(new), shlex.quote(old), version.start)}"
            for new, old in sequels
        ),
        f"To read another figure, add a version with `since` to rules.py, and then:\n{BUILD}",
        f"If the rule may raise wherever it reads what has ended:\n{_review_command(rule, book)}",
    ]
    return replace(finding, advice="\n".join(advice))


def _review_command(rule: Declaration, book: Book) -> str:
    return f'rulebook review {shlex.join((book.id, rule.name))} --reason "..."'


def report_unbound(rule: Declaration, book: Book) -> Finding:
    cited = ", ".join(map(format_address, rule.provisions))
    return Finding(
        "rule-unbound",
        Severity.WARNING,
        f"the rule {rule.name} never answers: no document shows {cited} as of {rule.written_for[0]}",
        book.id,
        format_address(rule.provisions[0]),
        rule.source,
        key=rule.function,
    )


def report_missing(name: str, rule: Declaration, source: Source, book: Book, namespace: Namespace) -> Finding:
    mend = "Mend the name in rules.py, or give it to a figure with `rulebook name`"
    if name in namespace.lost:
        cause = "no document has its figure any more."
    elif name in book.settings.names:
        cause, mend = "its pointer finds nothing.", "Mend its entry under [names] in book.toml"
    else:
        nearest = namespace.nearest(name)
        cause = "that is a group of names." if namespace.is_group(name) else "the book has no such name."
        cause += f" Did you mean {nearest}?" if nearest else ""
    return Finding(
        "invalid-rule",
        Severity.ERROR,
        f"rules.py, line {source.number}: the rule {rule.name} reads {name}, but {cause}",
        book.id,
        source=source,
        advice=f"{mend}, and then:\n{BUILD}",
        key=f"rules.py {name}",
    )
