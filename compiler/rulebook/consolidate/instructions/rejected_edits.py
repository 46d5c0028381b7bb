"""Weakens the text that a rejected instruction should have changed."""

from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from rulebook.consolidate.instructions.desk import (
    Desk,
    RejectedEditError,
    SeveralListsError,
    UnknownTextError,
)
from rulebook.consolidate.instructions.matching import pattern_of
from rulebook.consolidate.instructions.siblings import add_stand_in, find_child
from rulebook.consolidate.instructions.site import Site
from rulebook.consolidate.instructions.sites import Search
from rulebook.consolidate.instructions.words import stretches
from rulebook.model.address import Kind
from rulebook.model.caveat import Caveat
from rulebook.model.edit import TreePath
from rulebook.model.instruction import Action, Edit, Path, Unit

INSERTIONS = (Action.INSERT_AFTER, Action.INSERT_BEFORE, Action.APPEND, Action.PREPEND)
_MOST_STAND_INS = 50


def mark_touched(context: Desk, edits: Sequence[Edit], caveat: Caveat) -> None:
    """Put the caveat on all that the edits may be about, and add stand-ins for what they would insert."""
    for edit in edits:
        is_added = edit.named != edit.places
        if is_added and _stand_ins(context, edit, caveat) and edit.action in INSERTIONS:
            continue
        places = (*edit.places, *(edit.named if edit.action is Action.RENUMBER else ()))
        unresolve(
            context, sorted({path for place in places for path in _touched(context, place, edit)}), caveat
        )


def unresolve(context: Desk, paths: Iterable[TreePath], caveat: Caveat) -> None:
    """Put the caveat on each provision that has text in any language.

    A translation's figures would otherwise outlive the change.
    """
    for path in paths:
        node = context.at(path)
        if any(not wording.status.is_missing for wording in node.wordings.values()):
            _mark(context, path, caveat)


def _mark(context: Desk, path: TreePath, caveat: Caveat) -> None:
    node = context.at(path)
    context.put(path, context.reword(node, replace(context.wording(node), lack=None).weakened(caveat)))


def _stand_ins(context: Desk, edit: Edit, caveat: Caveat) -> bool:
    """Add an unresolved stand-in for each provision that was not inserted. Return whether all got one.

    Such a provision must not pass for absent.
    """
    try:
        places = [one for place in edit.named for one in Search(context).expand_ranges(place)]
    except RejectedEditError:
        return False
    added = [_stand_in(context, place, caveat) for place in places[:_MOST_STAND_INS]]
    return bool(added) and all(added)


def _stand_in(context: Desk, place: Path, caveat: Caveat) -> bool:
    if not place or not place[-1].unit.kind or not place[-1].label:
        return False
    try:
        above = Search(context).resolve(place[:-1])
        has_list = not above.path or any(
            child.kind is place[-1].unit.kind for child in context.at(above.path).children
        )
        if above.unit or not has_list or find_child(context, above.path, place[-1]) is not None:
            return False
        _mark(context, (*above.path, add_stand_in(context, above.path, place[-1], is_open=False)), caveat)
    except RejectedEditError:
        return False
    return True


def _touched(context: Desk, place: Path, edit: Edit) -> Iterator[TreePath]:
    targets = _nearest(context, place, edit)
    if edit.old and not any(_with_words(context, target, edit.old) for target in targets):
        # Its words are not where we take it to point, so it may mean them wherever they stand around there.
        is_lost = not targets and (not place or place[0].unit is not Unit.SECTION)
        for target in [Site(())] if is_lost else [Site(target.path[:1]) for target in targets]:
            is_unsure = (
                is_lost or edit.action is Action.UNCLEAR or context.at(target.path).kind is Kind.APPENDIX
            )
            yield from _with_words(context, target, edit.old) if is_unsure else ()
    for target in targets:
        yield target.path
        if target.unit is not Unit.HEADING:
            yield from (where.path for where, _ in stretches(context, target))


def _with_words(context: Desk, target: Site, words: str) -> list[TreePath]:
    return [
        where.path for where, passage in stretches(context, target) if pattern_of(words).search(passage.text)
    ]


def _nearest(context: Desk, place: Path, edit: Edit) -> list[Site]:
    """Resolve as much of a place as possible.

    Where it leads nowhere in a known text, the drafter numbers differently, and all around it is in doubt.
    """
    resolver = Search(context)
    try:
        places = resolver.expand_ranges(place)
    except RejectedEditError:
        places = [place[:1]]
    is_anchor = edit.action in (Action.INSERT_AFTER, Action.INSERT_BEFORE) and len(place) > 1
    targets = []
    for one in places:
        for length in range(len(one) - is_anchor, 0, -1):
            legs = tuple(replace(leg, heading="") for leg in one[:length])
            if legs[-1].unit is Unit.SENTENCE and context.so_far.sentences:
                continue
            try:
                targets.append(resolver.resolve(legs))
                break
            except RejectedEditError as error:
                is_new_label = place in edit.named and length == len(one)
                is_new_label = is_new_label and not isinstance(error, SeveralListsError)
                if is_new_label or (isinstance(error, UnknownTextError) and legs[-1].unit.kind):
                    break
    if not targets and place and place[0].unit is Unit.DIVISION:  # it may be any that has the number
        return [
            Site((index,), Unit.HEADING if place[-1].unit is Unit.HEADING else None)
            for index, child in enumerate(context.root.children)
            if child.kind is Kind.DIVISION and child.label.endswith(f".{place[0].label}")
        ]
    return targets
