"""Checks each version of each rule against each version of its book."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from datetime import date
from difflib import get_close_matches
from typing import TypeVar

from msgspec.structs import replace

from rulebook.language.periods.dated_provisions import LimitFinder
from rulebook.model.address import Address, format_address
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.errors import RulebookError
from rulebook.model.findings.caveat import NOT_SHOWN
from rulebook.model.findings.finding import Finding, Severity, Source
from rulebook.model.parameters.parameter import Parameter, RuleBinding, RuleFit
from rulebook.model.phrase import say
from rulebook.model.provisions.address_resolution import respell_heading
from rulebook.model.provisions.text import passages_of
from rulebook.model.provisions.tree import find
from rulebook.model.status import Status
from rulebook.parameters.rules.declarations import RuleDeclaration, read_declarations
from rulebook.parameters.rules.figure_changes import (
    EndOrNewUnit,
    FigureState,
    FigureStates,
    add_changes_to_fit,
    find_unreviewed_changes,
    group_by_first_version,
)
from rulebook.parameters.rules.findings import (
    report_figure_changes,
    report_missing_name,
    report_needs_review,
    report_unbound,
)
from rulebook.parameters.rules.masked_wordings import MaskedWordings, NestedProvisions
from rulebook.parameters.rules.namespace import ModuleInterface, ParameterRead, RuleNamespace
from rulebook.parameters.rules.reads import find_reads
from rulebook.parameters.rules.wording_periods import (
    CitedProvisions,
    WordingPeriod,
    accept_wordings,
    follow_provisions,
)

_Entry = TypeVar("_Entry")


def bind_rules(
    book: ConsolidatedBook, parameters: Sequence[Parameter], module: ModuleInterface
) -> tuple[tuple[RuleBinding, ...], list[Finding]]:
    """Return a binding for each version of each rule. A file that cannot be read as rules gives none."""
    if not book.settings.rules.strip():
        return (), []
    names = (*book.settings.names, *(name for p in parameters for name in (p.name, *p.aliases)))
    file, rules, findings = read_declarations(book.settings, {name.partition(".")[0] for name in names})
    namespace = RuleNamespace(book, parameters, sorted({rule.name for rule in rules}), module)
    readings = find_reads(file.tree, {rule.function for rule in rules}, namespace)
    masked, changes = MaskedWordings(book, parameters), FigureStates(book, namespace.parameters, module)
    bindings = []
    missing: dict[str, Finding] = {}
    for rule in rules:
        reads, misses = readings[rule.function]
        binding, found = _bind_rule(rule, book, masked, {read: changes.of(read) for read in reads})
        bindings.append(binding)
        findings += found
        for line, name in () if _is_exempt(rule, binding, book) else misses:
            if name not in missing:
                missing[name] = report_missing_name(name, rule, file.source(line), book, namespace)
    return tuple(bindings), [*findings, *missing.values()]


def _is_exempt(rule: RuleDeclaration, binding: RuleBinding, book: ConsolidatedBook) -> bool:
    """Tell whether the rule comes from elsewhere, and so may name what these documents do not show."""
    is_shown = any(fit.status is Status.STATED for fit in binding.fits.values())
    return book.settings.has_preset_rules or (bool(rule.wordings) and not is_shown)


def list_figures_to_review(rules: Sequence[RuleBinding], name: str) -> tuple[str, ...]:
    """Return the ends and new units that a rule's findings are about, for `Review.figures`."""
    return tuple(
        dict.fromkeys(
            fingerprint for rule in rules if rule.name == name for fingerprint in rule.pending_figures
        )
    )


def list_wordings_to_review(rules: Sequence[RuleBinding], name: str) -> tuple[str, ...]:
    """Return the fingerprints of the wordings that a rule's findings are about, for `Review.wordings`.

    They are empty if the rule fits already. Raise `RulebookError` if there is no such rule.
    """
    names = sorted({binding.name for binding in rules})
    if name not in names:
        nearest = get_close_matches(name, names, 1)
        hint = f"did you mean {nearest[0]}?" if nearest else f"its rules are: {', '.join(names) or 'none'}"
        raise RulebookError(f"the book has no rule {name}; {hint}")
    return tuple(
        dict.fromkeys(
            fingerprint for binding in rules if binding.name == name for fingerprint in binding.pending
        )
    )


def _bind_rule(
    rule: RuleDeclaration,
    book: ConsolidatedBook,
    masked: MaskedWordings,
    figures: Mapping[ParameterRead, Sequence[FigureState]],
) -> tuple[RuleBinding, list[Finding]]:
    roots = [version.root for version in reversed(book.states)]
    rule = replace(rule, provisions=tuple(respell_heading(address, roots) for address in rule.provisions))
    baselines = list(_find_baselines(rule, rule.written_for, book))
    states = _follow_and_accept(rule, baselines, book, masked)
    first_fit = next((v.start for v in book.versions if states[v.number].period.fits), None)
    fits = [
        _assess_fit(state, version, first_fit) for state, version in zip(states, book.states, strict=True)
    ]
    pending = _list_pending(rule, book, states, fits, first_fit)
    findings = {state.period.first.number: _report_wording(rule, book, state, first_fit) for state in pending}

    changes, met = _find_figure_changes(rule, book, baselines, states, fits, figures.values())
    for number, fresh in met.items():
        # New wording on the same day has the same cause, so the error takes the warning's place.
        fit = fits[number] if number in findings else RuleFit(fits[number].provisions)
        findings[number] = report_figure_changes(
            rule, book, book.states[number], add_changes_to_fit(fit, fresh), fresh
        )
    fits = [add_changes_to_fit(fit, own) for fit, own in zip(fits, changes, strict=True)]
    reasons = [
        fit.reason if fit.needs_review and version.start < (rule.until or date.max) else ""
        for fit, version in zip(fits, book.states, strict=True)
    ]
    fingerprints = [_join_fingerprints(state.period, own) for state, own in zip(states, changes, strict=True)]
    binding = RuleBinding(
        rule.name,
        rule.function,
        tuple(map(format_address, rule.provisions)),
        rule.since,
        needs_review=_keep_changes(reasons, book),
        fingerprints=_keep_changes(fingerprints, book),
        fits=_keep_changes(fits, book),
        pending=tuple(_join_fingerprints(state.period) for state in pending),
        pending_figures=tuple(change.fingerprints[0] for fresh in met.values() for change in fresh),
        reads=tuple(sorted({name for read in figures for name in read.columns})),
    )
    is_unbound = not rule.wordings and first_fit is None and not findings
    return binding, [report_unbound(rule, book)] if is_unbound else list(findings.values())


def _follow_and_accept(
    rule: RuleDeclaration, baselines: Sequence[Version], book: ConsolidatedBook, masked: MaskedWordings
) -> list[CitedProvisions]:
    """Return the rule's provisions in each version, with the wordings that it fits marked."""
    ids = [_find_provision_id(address, rule, book, baselines) for address in rule.provisions]
    states = follow_provisions(rule, ids, book, masked)
    for version in baselines:
        state = states[version.number]
        state.period.fits |= state.status.has_value and _is_meant(rule, version, state.nodes, book)
    periods = list({id(state.period): state.period for state in states}.values())
    reviews = (w for review in book.settings.reviews if review.rule == rule.name for w in review.wordings)
    accept_wordings(
        periods, {fingerprint for text in (*rule.wordings, *reviews) for fingerprint in text.split()}, book
    )
    return states


def _find_baselines(rule: RuleDeclaration, days: Sequence[date], book: ConsolidatedBook) -> Iterator[Version]:
    """Yield each day's version as it was first known, so that a retroactive change counts as a change."""
    for day in days:
        effective = sorted((v for v in book.states if v.effective == day), key=lambda v: v.known or date.min)
        for version in (*effective, book.on(day, known_on=day), book.on(day)):
            if version and all(find(version.root, address) for address in rule.provisions):
                yield version
                break


def _is_meant(
    rule: RuleDeclaration, version: Version, nodes: NestedProvisions, book: ConsolidatedBook
) -> bool:
    """Tell whether the rule was written for this version's wording.

    A rule with fingerprints comes from elsewhere, and its date means an ordinance that may be missing here.
    """
    if not rule.wordings:
        return True
    amendments = (a for a in book.amendments if version.effective in set(a.effective) & set(rule.written_for))
    documents = {copy.document for amendment in amendments for copy in amendment.copies}
    return any(w.document in documents for node in nodes for w in node.provision.wordings.values())


def _find_provision_id(
    address: Address, rule: RuleDeclaration, book: ConsolidatedBook, baselines: Sequence[Version]
) -> str | None:
    """Return the provision's id, by which it is followed through renumbering."""
    nearest = sorted(book.versions, key=lambda version: abs(version.start - rule.written_for[0]))
    found = (find(version.root, address) for version in (*baselines, *nearest))
    return next((provision.id for provision in found if provision), None)


def _assess_fit(state: CitedProvisions, version: Version, first_fit: date | None) -> RuleFit:
    cited = ", ".join(state.addresses)
    is_later = first_fit is not None and version.start > first_fit
    if state.status is Status.ABSENT:
        return RuleFit(state.addresses, state.status, why=say("{} is repealed or not yet inserted", cited))
    if state.status is Status.UNRESOLVED:
        return RuleFit(state.addresses, state.status, why=say("the wording of {} is unresolved", cited))
    if state.status.has_value and state.period.fits:
        return RuleFit(state.addresses)
    if state.status is Status.UNKNOWN or not (state.is_whole or is_later):
        return RuleFit(state.addresses, NOT_SHOWN.status, why=say("no document shows all of {}", cited))
    since = state.period.first.start
    if first_fit is not None and since > first_fit:
        reason = say("{} has a new wording from {}", cited, since)
    else:
        reason = say("{} has another wording than the one that the rule was written for", cited)
    return RuleFit(state.addresses, needs_review=True, why=reason)


def _list_pending(
    rule: RuleDeclaration,
    book: ConsolidatedBook,
    states: list[CitedProvisions],
    fits: list[RuleFit],
    first_fit: date | None,
) -> list[CitedProvisions]:
    """Return the wordings that need a review, without those that were gone before the rule's own came."""
    pending: dict[int, CitedProvisions] = {}
    for version in _list_versions_from(rule.since or first_fit or date.min, rule, book):
        if fits[version.number].needs_review:
            pending.setdefault(id(states[version.number].period), states[version.number])
    # A rule that never fitted here is asked about once, for the wording of today.
    return list(pending.values())[-1 if first_fit is None else 0 :]


def _report_wording(
    rule: RuleDeclaration, book: ConsolidatedBook, state: CitedProvisions, first_fit: date | None
) -> Finding:
    first = state.period.first
    reason = _assess_fit(state, first, first_fit).why
    # A preset's rule is only an offer to a workspace that has none of the wordings that it knows.
    is_offer = first_fit is None and bool(rule.wordings)
    severity = Severity.NOTE if is_offer else Severity.WARNING
    return report_needs_review(
        rule, book, severity, first.start, reason, state.addresses[0], _find_source(state, book)
    )


def _list_versions_from(start: date, rule: RuleDeclaration, book: ConsolidatedBook) -> Iterator[Version]:
    """Yield the versions that hold on some day from `start` until the rule's next version."""
    followers = (*(version.start for version in book.versions[1:]), date.max)
    for version, next_start in zip(book.versions, followers, strict=False):
        if next_start > start and version.start < (rule.until or date.max):
            yield version


def _find_figure_changes(
    rule: RuleDeclaration,
    book: ConsolidatedBook,
    baselines: Sequence[Version],
    states: Sequence[CitedProvisions],
    fits: Sequence[RuleFit],
    figures: Collection[Sequence[FigureState]],
) -> tuple[list[list[EndOrNewUnit]], dict[int, list[EndOrNewUnit]]]:
    """Return by version the changes that stop the rule, and those to report, which leave out old ones."""
    baselines, is_reviewed = (
        _find_unit_baselines(rule, book, baselines, states),
        _make_review_test(rule, book, states),
    )
    changes = [
        find_unreviewed_changes(figures, version, baselines, is_reviewed)
        if baselines and fit.status is Status.STATED
        else []
        for version, fit in zip(book.states, fits, strict=True)
    ]
    for version, state in zip(book.states, states, strict=True):
        if any(change.is_expiry for change in changes[version.number]) and _has_expired(state, version, book):
            changes[version.number] = [change for change in changes[version.number] if not change.is_expiry]
    start = rule.since or min((version.start for version in baselines), default=date.min)
    return changes, group_by_first_version(_list_versions_from(start, rule, book), changes)


def _has_expired(state: CitedProvisions, version: Version, book: ConsolidatedBook) -> bool:
    """Tell whether the text has ended the rule's own provisions, which is as good as their repeal."""
    limits = LimitFinder(book.binding).limits(version.root)
    ended = {each.provision for each in limits if each.part is None and each.term.lack_on(version.start)}
    return version.root.id in ended or all(node.provision.id in ended for node in state.nodes)


def _find_unit_baselines(
    rule: RuleDeclaration,
    book: ConsolidatedBook,
    baselines: Sequence[Version],
    states: Sequence[CitedProvisions],
) -> list[Version]:
    """Return the versions whose units the rule computes with. There are none if it never fits."""
    if rule.since and rule.since > max(rule.written_for):
        baselines = list(_find_baselines(rule, [rule.since], book)) or baselines
    fitting = [v for v in book.versions if states[v.number].period.fits and states[v.number].status.has_value]
    meant = [version for version in baselines if states[version.number].period.fits or not rule.wordings]
    return (meant or fitting[:1]) if fitting else []


def _make_review_test(
    rule: RuleDeclaration, book: ConsolidatedBook, states: Sequence[CitedProvisions]
) -> Callable[[EndOrNewUnit], bool]:
    """Return a test of whether a change is reviewed. An older review of a wording covers its figures."""
    reviews = [review for review in book.settings.reviews if review.rule == rule.name]
    fingerprints = {fingerprint for review in reviews for fingerprint in review.figures or ()}
    continued = {continuation.name for continuation in book.settings.continuations}
    early = {
        fingerprint
        for r in reviews
        if r.figures is None
        for text in r.wordings
        for fingerprint in text.split()
    }

    def is_reviewed(change: EndOrNewUnit) -> bool:
        state = states[change.version.number]
        return not fingerprints.isdisjoint(change.fingerprints) or (
            continued.isdisjoint(fingerprint.rpartition(":")[0] for fingerprint in change.fingerprints)
            and state.period.first is change.version
            and not early.isdisjoint(_join_fingerprints(state.period).split())
            and any(node.provision.id == change.provision_id for node in state.nodes)
        )

    return is_reviewed


def _find_source(state: CitedProvisions, book: ConsolidatedBook) -> Source | None:
    """Return the first text that the wording's amendment gave. A preset's `rules.py` is no user's file."""
    wordings = (wording for node in state.nodes for wording in node.provision.wordings.values())
    given = (w for w in wordings if w.document in state.period.first.documents)
    passage = next((p for wording in given for p in passages_of(wording.parts) if p.traces), None)
    return book.source(passage, 0, len(passage.text), state.addresses[0]) if passage else None


def _join_fingerprints(period: WordingPeriod, changes: Sequence[EndOrNewUnit] = ()) -> str:
    return " ".join(
        filter(None, (*period.fingerprints, period.origin, *(change.fingerprints[0] for change in changes)))
    )


def _keep_changes(entries: Sequence[_Entry], book: ConsolidatedBook) -> dict[int, _Entry]:
    return {
        version.number: entries[version.number]
        for version in book.states
        if version.parent is None or entries[version.number] != entries[version.parent]
    }
