"""Words the findings on a rule that does not fit its book."""

from __future__ import annotations

import shlex
from collections.abc import Sequence
from datetime import date

from rulebook.model.address import format_address
from rulebook.model.advice import BUILD, CONTINUE
from rulebook.model.book import Book, Version
from rulebook.model.finding import Finding, Severity, Source, report
from rulebook.model.parameter import Fit
from rulebook.model.phrase import Phrase, say
from rulebook.parameters.rules.declarations import Declaration
from rulebook.parameters.rules.figure_changes import Change
from rulebook.parameters.rules.namespace import Namespace


def report_review(
    rule: Declaration,
    book: Book,
    severity: Severity,
    day: date,
    reason: Phrase,
    provision: str,
    source: Source | None,
) -> Finding:
    """Return the finding for the version that starts on `day`. A rule has one, whatever the reasons."""
    return report(
        "rule-needs-review",
        severity,
        say(
            "the rule {} raises NeedsReview from {}: {}", rule.name, max(day, rule.since or date.min), reason
        ),
        book.id,
        provision,
        source=source or rule.source,
        advice=(
            say("If it still fits:"),
            _review_command(rule, book),
            say("If not, add a version with `since` to rules.py, and then:"),
            BUILD,
        ),
        key=f"{rule.function} {day}",
    )


def report_changes(
    rule: Declaration, book: Book, version: Version, fit: Fit, changes: Sequence[Change]
) -> Finding:
    source = next((change.source for change in changes if change.source), None)
    provision = source.provision if source else fit.provisions[0]
    finding = report_review(rule, book, Severity.ERROR, version.start, fit.why, provision, source)
    if not any(change.is_end for change in changes):
        return finding
    advice: list[str | Phrase] = []
    for new, old in dict.fromkeys(change.successor_names for change in changes if change.successor_names):
        advice += [
            say("If {} takes its place:", new),
            CONTINUE % (shlex.quote(new), shlex.quote(old), version.start),
        ]
    return finding.advising(
        *advice,
        say("To read another figure, add a version with `since` to rules.py, and then:"),
        BUILD,
        say("If the rule may raise wherever it reads what has ended:"),
        _review_command(rule, book),
    )


def _review_command(rule: Declaration, book: Book) -> str:
    return f'rulebook review {shlex.join((book.id, rule.name))} --reason "..."'


def report_unbound(rule: Declaration, book: Book) -> Finding:
    cited = ", ".join(map(format_address, rule.provisions))
    return report(
        "rule-unbound",
        Severity.WARNING,
        say(
            "the rule {} never answers: no document shows {} as of {}", rule.name, cited, rule.written_for[0]
        ),
        book.id,
        format_address(rule.provisions[0]),
        source=rule.source,
        key=rule.function,
    )


def report_missing(name: str, rule: Declaration, source: Source, book: Book, namespace: Namespace) -> Finding:
    mend = say("Mend the name in rules.py, or give it to a figure with `rulebook name`, and then:")
    if name in namespace.lost:
        cause = say("no document has its figure any more.")
    elif name in book.settings.names:
        cause, mend = (
            say("its pointer finds nothing."),
            say("Mend its entry under [names] in book.toml, and then:"),
        )
    else:
        nearest = namespace.find_nearest(name)
        cause = (
            say("that is a group of names.")
            if namespace.is_group(name)
            else say("the book has no such name.")
        )
        cause = say("{} Did you mean {}?", cause, nearest) if nearest else cause
    return report(
        "invalid-rule",
        Severity.ERROR,
        say("rules.py, line {}: the rule {} reads {}, but {}", source.number, rule.name, name, cause),
        book.id,
        source=source,
        advice=(mend, BUILD),
        key=f"rules.py {name}",
    )
