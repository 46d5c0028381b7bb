"""Puts a caveat on the text that its scope covers, and takes it off again."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import reduce

from msgspec.structs import replace

from rulebook.consolidate.provisions.addresses import change_at
from rulebook.consolidate.provisions.wordings import (
    map_all_wordings,
    weaken_by_id,
    weaken_own_text,
    weaken_subtree,
)
from rulebook.model.address import Address
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.pending_caveat import EVERY_ORIGIN, Reach, Scope
from rulebook.model.provisions.address_resolution import locate
from rulebook.model.provisions.provision import Provision, map_passages
from rulebook.model.provisions.text import Passage, passages_of
from rulebook.model.provisions.tree import subordinates, walk

# The words between two that these question are not in doubt.
_SINGLE_WORD_GROUNDS = (Ground.MISSING_AMENDMENT, Ground.READING_UNSURE, Ground.MISREAD)


def weaken_scope(root: Provision, caveat: Caveat, scope: Scope, changed: Collection[str] = ()) -> Provision:
    """Return the book with the caveat on all that the scope covers and does not spare.

    `changed` holds the ids of what the caveat's document has changed, where it has been applied.
    """
    root = _weaken_by_reach(root, caveat, scope, changed)
    return change_at(root, scope.spared, lambda own: remove_caveat(own, caveat)) if scope.spared else root


def _weaken_by_reach(root: Provision, caveat: Caveat, scope: Scope, changed: Collection[str]) -> Provision:
    def whole(provision: Provision) -> Provision:
        return weaken_subtree(provision, caveat)

    if scope.reach is Reach.WORDS:
        return (
            _map_all_passages(root, lambda passage: _weaken_words(passage, caveat, scope))
            if scope.origins
            else root
        )
    if scope.reach is Reach.UNSHOWN:
        everywhere = replace(scope, origins=EVERY_ORIGIN)
        kept = (
            top if contains_scope(top, everywhere) and not contains_scope(top, scope) else whole(top)
            for top in root.children
        )
        return replace(weaken_own_text(root, caveat), children=tuple(kept))
    if scope.reach in (Reach.PROVISION, Reach.SECTION):
        sections = [top for top in root.children if contains_scope(top, scope)]
        holders = {
            p.id
            for top in sections
            for _, p in walk(top)
            if scope.reach is Reach.SECTION or _has_scope_in_own_text(p, scope)
        }
        changed = holders | ({root.id} if _has_scope_in_own_text(root, scope) else set())
    cited = [found.address for address in scope.cited if (found := locate(root, address))]
    if scope.reach is Reach.BOOK:
        return whole(root)
    if scope.reach is Reach.CITED and not cited:
        # Most of the book is right, whatever has become of one unknown place.
        is_grave = caveat.ground is Ground.NOT_APPLIED
        return weaken_subtree(root, Caveat(Ground.MAY_BE_AMENDED, caveat.cause) if is_grave else caveat)
    root = change_at(root, _with_subordinates(root, cited), whole)
    return weaken_by_id(root, changed, caveat) if changed else root


def remove_caveat(root: Provision, caveat: Caveat) -> Provision:
    """Return the book without the caveat, on wordings and on single words alike."""

    def without(passage: Passage) -> Passage:
        spans = tuple(span for span in passage.caveat_spans if span.caveat != caveat)
        return passage if len(spans) == len(passage.caveat_spans) else replace(passage, caveat_spans=spans)

    return _map_all_passages(map_all_wordings(root, lambda wording: wording.without(caveat)), without)


def contains_scope(root: Provision, scope: Scope) -> bool:
    """Tell whether any of the scope's characters stand in the provision or below it."""
    return any(_has_scope_in_own_text(provision, scope) for _, provision in walk(root))


def _with_subordinates(root: Provision, cited: Sequence[Address]) -> list[Address]:
    tops = (top for top in root.children if (top.step,) in cited)
    return [*cited, *((lower.step,) for top in tops for lower in subordinates(root, top))]


def _map_all_passages(root: Provision, change: Callable[[Passage], Passage]) -> Provision:
    return map_all_wordings(root, lambda wording: map_passages(wording, change))


def _has_scope_in_own_text(provision: Provision, scope: Scope) -> bool:
    return any(
        any(_spans_in_scope(passage, scope))
        for wording in provision.wordings.values()
        for passage in (wording.heading or Passage(), *passages_of(wording.parts))
    )


def _weaken_words(passage: Passage, caveat: Caveat, scope: Scope) -> Passage:
    spans = list(_spans_in_scope(passage, scope))
    if caveat.ground in _SINGLE_WORD_GROUNDS:
        return reduce(lambda own, span: own.weakened(caveat, *span), spans, passage)
    return passage.weakened(caveat, spans[0][0], spans[-1][1]) if spans else passage


def _spans_in_scope(passage: Passage, scope: Scope) -> Iterator[tuple[int, int]]:
    for start, end, trace in passage.runs():
        if trace.document == scope.document:
            shift = start - trace.origin
            first = bisect_right(scope.origins, trace.origin, key=lambda span: span[1])
            last = bisect_left(scope.origins, end - shift, key=lambda span: span[0])
            yield from ((max(start, a + shift), min(end, b + shift)) for a, b in scope.origins[first:last])
