"""Binds the rules in a book's `rules.py` to the wording of their provisions. The file is read, never run."""

from __future__ import annotations

from collections.abc import Sequence
from difflib import get_close_matches

from rulebook.model.book import Book
from rulebook.model.errors import RulebookError
from rulebook.model.finding import Finding
from rulebook.model.parameter import Parameter, RuleBinding
from rulebook.model.status import Status
from rulebook.parameters.rules.binding import bind
from rulebook.parameters.rules.declarations import Declaration, read_declarations
from rulebook.parameters.rules.figure_changes import FigureChanges
from rulebook.parameters.rules.findings import report_missing
from rulebook.parameters.rules.namespace import Namespace
from rulebook.parameters.rules.reads import find_reads
from rulebook.parameters.rules.surface import Surface
from rulebook.parameters.rules.wordings import Outlines

__all__ = ["bind_rules", "figures_to_review", "wordings_to_review"]


def bind_rules(
    book: Book, parameters: Sequence[Parameter], surface: Surface
) -> tuple[tuple[RuleBinding, ...], list[Finding]]:
    """A binding for each version of each rule. A file that cannot be read as rules gives none."""
    if not book.settings.rules.strip():
        return (), []
    names = (*book.settings.names, *(name for p in parameters for name in (p.name, *p.aliases)))
    file, rules, findings = read_declarations(book.settings, {name.partition(".")[0] for name in names})
    namespace = Namespace(book, parameters, sorted({rule.name for rule in rules}), surface)
    readings = find_reads(file.tree, {rule.function for rule in rules}, namespace)
    outlines, changes = Outlines(book, parameters), FigureChanges(book, namespace.parameters, surface)
    bindings = []
    missing: dict[str, Finding] = {}
    for rule in rules:
        reads, misses = readings[rule.function]
        binding, found = bind(rule, book, outlines, {read: changes.of(read) for read in reads})
        bindings.append(binding)
        findings += found
        for line, name in () if _is_exempt(rule, binding, book) else misses:
            if name not in missing:
                missing[name] = report_missing(name, rule, file.source(line), book, namespace)
    return tuple(bindings), [*findings, *missing.values()]


def _is_exempt(rule: Declaration, binding: RuleBinding, book: Book) -> bool:
    """A rule that comes from elsewhere may name what this workspace's documents do not show."""
    is_shown = any(fit.status is Status.STATED for fit in binding.fits.values())
    return book.settings.has_preset_rules or (bool(rule.wordings) and not is_shown)


def figures_to_review(rules: Sequence[RuleBinding], name: str) -> tuple[str, ...]:
    """What `review` records in `Review.figures`: the ends and new units that the findings are about."""
    return tuple(dict.fromkeys(mark for rule in rules if rule.name == name for mark in rule.pending_figures))


def wordings_to_review(rules: Sequence[RuleBinding], name: str) -> tuple[str, ...]:
    """What `review` records in `Review.wordings`: the wordings that the rule's findings are about.

    Empty if the rule fits already. Raises `RulebookError` if there is no such rule.
    """
    names = sorted({binding.name for binding in rules})
    if name not in names:
        nearest = get_close_matches(name, names, 1)
        hint = f"did you mean {nearest[0]}?" if nearest else f"its rules are: {', '.join(names) or 'none'}"
        raise RulebookError(f"the book has no rule {name}; {hint}")
    return tuple(dict.fromkeys(mark for binding in rules if binding.name == name for mark in binding.pending))
