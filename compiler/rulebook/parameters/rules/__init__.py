"""Binds the rules in a book's `rules.py` to the wording of their provisions. The file is read, never run."""

from __future__ import annotations

from collections.abc import Sequence
from difflib import get_close_matches

from rulebook.model.book import Book
from rulebook.model.errors import RulebookError
from rulebook.model.finding import Finding
from rulebook.model.parameter import Parameter, RuleBinding
from rulebook.parameters.rules.binding import bind
from rulebook.parameters.rules.declarations import read_declarations
from rulebook.parameters.rules.wordings import Outlines

__all__ = ["bind_rules", "wordings_to_review"]


def bind_rules(book: Book, parameters: Sequence[Parameter]) -> tuple[tuple[RuleBinding, ...], list[Finding]]:
    """A binding for each version of each rule. A file with an error gives none."""
    if not book.settings.rules.strip():
        return (), []
    names = (*book.settings.names, *(name for p in parameters for name in (p.name, *p.aliases)))
    declarations, findings = read_declarations(book.settings, {name.partition(".")[0] for name in names})
    outlines = Outlines(book, parameters)
    bindings = []
    for declaration in declarations:
        binding, found = bind(declaration, book, outlines)
        bindings.append(binding)
        findings += found
    return tuple(bindings), findings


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
