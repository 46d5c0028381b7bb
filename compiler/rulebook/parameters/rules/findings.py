"""Words the findings on a rule that does not fit its book."""

from __future__ import annotations

import shlex
from collections.abc import Sequence
from datetime import date

from rulebook.model.address import format_address
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.findings.advice import BUILD, CONTINUE
from rulebook.model.findings.finding import Finding, Severity, Source, report
from rulebook.model.parameters.parameter import RuleFit
from rulebook.model.phrase import Phrase, say
from rulebook.parameters.rules.declarations import RuleDeclaration
from rulebook.parameters.rules.figure_changes import EndOrNewUnit
from rulebook.parameters.rules.namespace import RuleNamespace


def report_needs_review(
    rule: RuleDeclaration,
    book: ConsolidatedBook,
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
            _format_review_command(rule, book),
            say("If not, add a version with `since` to rules.py, and then:"),
            BUILD,
        ),
        key=f"{rule.function} {day}",
    )


def report_figure_changes(
    rule: RuleDeclaration,
    book: ConsolidatedBook,
    version: Version,
    fit: RuleFit,
    changes: Sequence[EndOrNewUnit],
) -> Finding:
    source = next((change.source for change in changes if change.source), None)
    provision = source.provision if source else fit.provisions[0]
    finding = report_needs_review(rule, book, Severity.ERROR, version.start, fit.why, provision, source)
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
        _format_review_command(rule, book),
    )


def _format_review_command(rule: RuleDeclaration, book: ConsolidatedBook) -> str:
    return f'rulebook review {shlex.join((book.id, rule.name))} --reason "..."'


def report_unbound(rule: RuleDeclaration, book: ConsolidatedBook) -> Finding:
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


def report_missing_name(
    name: str, rule: RuleDeclaration, source: Source, book: ConsolidatedBook, namespace: RuleNamespace
) -> Finding:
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
