"""Finds the successor of a figure or column whose name has ended because its unit changed."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from rulebook.align import thresholds
from rulebook.align.matcher import Basis, Ties, by_key, by_similarity, match
from rulebook.align.tokens import content_words, overlap, words_agree, words_of
from rulebook.emit.package.reader import LookupOutcome, outcome_of
from rulebook.model.parameters.parameter import POSITIONAL_NAME
from rulebook.workspace.impact.breaks.states import BookState

_SAMPLE = 20  # rows, of which the first with a value gives a column's unit
_LEAD_IN = 3  # words before a figure


class Successor(NamedTuple):
    name: str
    old: LookupOutcome
    new: LookupOutcome


class _Figure(NamedTuple):
    name: str
    place: tuple[str, str]  # its provision and its shape
    outcome: LookupOutcome
    words: frozenset[str]  # that say what it is
    lead_in: tuple[str, ...] = ()


def find_successors(old: BookState, new: BookState, ended: dict[str, str]) -> dict[str, Successor]:
    """Find the successors of the `ended` names, each of which is given with its provision.

    A successor starts in that provision, with the same words and another unit.
    """
    provisions = set(ended.values())
    begun = (
        (name, provision)
        for name in dict.fromkeys(new.names.values())
        if (provision := new.content(name).fields.get("provision", "")) in provisions
        if name not in old.names or not outcome_of(old.content(old.names[name]).fields).status.has_value
    )
    matching = match(
        [figure for name, provision in ended.items() for figure in _describe_figure(old, name, provision)],
        [figure for name, provision in begun for figure in _describe_figure(new, name, provision)],
        by_key(Basis.TEXT, lambda figure: (figure.place, figure.lead_in or figure.words), Ties.NEVER),
        by_similarity(lambda one, other: overlap(one.words, other.words), thresholds.LEAD),
        fits=_may_succeed,
    )
    return {was.name: Successor(now.name, was.outcome, now.outcome) for was, now, _ in matching.matches}


def _may_succeed(old: _Figure, new: _Figure) -> bool:
    """Tell whether `new` can be `old` in another unit.

    Words may come or go with the unit, but not those that lead up to the figure.
    """
    is_same = old.lead_in == new.lead_in and words_agree(old.words, new.words)
    is_same = is_same or overlap(old.words, new.words) >= thresholds.SAME_CLAUSE
    return (
        old.place == new.place
        and old.outcome.unit != new.outcome.unit
        and all((old.words, new.words, is_same))
    )


def _describe_figure(state: BookState, name: str, provision: str) -> Iterator[_Figure]:
    """Yield what the parameter is matched by, or nothing if it has no value."""
    content = state.content(name)
    fields, place = content.fields, (provision, content.shape)
    if "rows" in fields:
        rows = content.decode(content.rows[:_SAMPLE])
        outcomes = (outcome_of(rows.fields(row)) for row in range(len(rows)))
        if outcome := next((each for each in outcomes if each.number is not None), None):
            yield _Figure(name, place, outcome, _words_of_heading(state, name))
    elif "value" in fields:
        printed = re.escape(fields.get("printed") or fields["value"])
        before, *after = re.split(rf"(?<![\d.,]){printed}(?![.,]?\d)", fields.get("quote", ""), maxsplit=1)
        words = content_words(words_of(" ".join((before, *after))))
        yield _Figure(name, place, outcome_of(fields), words, words_of(before)[-_LEAD_IN:])


def _words_of_heading(state: BookState, name: str) -> frozenset[str]:
    """Return the words of a column's heading, less its unit.

    They are the last piece of an alias that stands beside the column's positional name.
    """
    names = [alias for alias, own in state.names.items() if own == name]
    tables = {alias.rpartition(".")[0] for alias in names if POSITIONAL_NAME.fullmatch(alias)}
    pieces = (alias.rpartition(".") for alias in names if not POSITIONAL_NAME.fullmatch(alias))
    return content_words([w for table, _, last in pieces if table in tables for w in last.split("_") if w])
