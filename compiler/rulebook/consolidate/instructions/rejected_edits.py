"""Weakens the text that a rejected instruction should have changed."""

from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from rulebook.consolidate.instructions.context import (
    EditContext,
    RejectedEditError,
    SeveralListsError,
    UnknownTextError,
)
from rulebook.consolidate.instructions.edits.words import text_ranges
from rulebook.consolidate.instructions.targets.quoted_words import compile_quotation
from rulebook.consolidate.instructions.targets.resolver import TargetResolver
from rulebook.consolidate.instructions.targets.siblings import add_stand_in, find_child
from rulebook.consolidate.instructions.targets.target import EditTarget
from rulebook.model.address import Kind
from rulebook.model.documents.instruction import InstructionPath, Operation, OperationKind, TextUnit
from rulebook.model.findings.caveat import Caveat
from rulebook.model.provisions.edit import TreePath

INSERTIONS = (
    OperationKind.INSERT_AFTER,
    OperationKind.INSERT_BEFORE,
    OperationKind.APPEND,
    OperationKind.PREPEND,
)
_MOST_STAND_INS = 50


def weaken_touched(context: EditContext, edits: Sequence[Operation], caveat: Caveat) -> None:
    """Put the caveat on all that the edits may be about, and add stand-ins for what they would insert."""
    for edit in edits:
        is_added = edit.named != edit.places
        if is_added and _add_stand_ins(context, edit, caveat) and edit.action in INSERTIONS:
            continue
        places = (*edit.places, *(edit.named if edit.action is OperationKind.RENUMBER else ()))
        mark_unresolved(
            context,
            sorted({path for place in places for path in _touched_paths(context, place, edit)}),
            caveat,
        )


def mark_unresolved(context: EditContext, paths: Iterable[TreePath], caveat: Caveat) -> None:
    """Put the caveat on each provision that has text in any language.

    A translation's figures would otherwise outlive the change.
    """
    for path in paths:
        node = context.at(path)
        if any(not wording.status.is_missing for wording in node.wordings.values()):
            _weaken_at(context, path, caveat)


def _weaken_at(context: EditContext, path: TreePath, caveat: Caveat) -> None:
    node = context.at(path)
    context.put(path, context.reword(node, replace(context.wording(node), lack=None).weakened(caveat)))


def _add_stand_ins(context: EditContext, edit: Operation, caveat: Caveat) -> bool:
    """Add an unresolved stand-in for each provision that was not inserted. Return whether all got one.

    Such a provision must not pass for absent.
    """
    try:
        places = [one for place in edit.named for one in TargetResolver(context).expand_ranges(place)]
    except RejectedEditError:
        return False
    added = [_add_one_stand_in(context, place, caveat) for place in places[:_MOST_STAND_INS]]
    return bool(added) and all(added)


def _add_one_stand_in(context: EditContext, place: InstructionPath, caveat: Caveat) -> bool:
    if not place or not place[-1].unit.kind or not place[-1].label:
        return False
    try:
        above = TargetResolver(context).resolve(place[:-1])
        has_list = not above.path or any(
            child.kind is place[-1].unit.kind for child in context.at(above.path).children
        )
        if above.unit or not has_list or find_child(context, above.path, place[-1]) is not None:
            return False
        _weaken_at(
            context, (*above.path, add_stand_in(context, above.path, place[-1], is_open=False)), caveat
        )
    except RejectedEditError:
        return False
    return True


def _touched_paths(context: EditContext, place: InstructionPath, edit: Operation) -> Iterator[TreePath]:
    targets = _nearest_targets(context, place, edit)
    if edit.old and not any(_paths_with_words(context, target, edit.old) for target in targets):
        # Its words are not where we take it to point, so it may mean them wherever they stand around there.
        is_lost = not targets and (not place or place[0].unit is not TextUnit.SECTION)
        for target in [EditTarget(())] if is_lost else [EditTarget(target.path[:1]) for target in targets]:
            is_unsure = (
                is_lost
                or edit.action is OperationKind.UNCLEAR
                or context.at(target.path).kind is Kind.APPENDIX
            )
            yield from _paths_with_words(context, target, edit.old) if is_unsure else ()
    for target in targets:
        yield target.path
        if target.unit is not TextUnit.HEADING:
            yield from (where.path for where, _ in text_ranges(context, target))


def _paths_with_words(context: EditContext, target: EditTarget, words: str) -> list[TreePath]:
    return [
        where.path
        for where, passage in text_ranges(context, target)
        if compile_quotation(words).search(passage.text)
    ]


def _nearest_targets(context: EditContext, place: InstructionPath, edit: Operation) -> list[EditTarget]:
    """Resolve as much of a place as possible.

    Where it leads nowhere in a known text, the drafter numbers differently, and all around it is in doubt.
    """
    resolver = TargetResolver(context)
    try:
        places = resolver.expand_ranges(place)
    except RejectedEditError:
        places = [place[:1]]
    is_anchor = edit.action in (OperationKind.INSERT_AFTER, OperationKind.INSERT_BEFORE) and len(place) > 1
    targets = []
    for one in places:
        for length in range(len(one) - is_anchor, 0, -1):
            legs = tuple(replace(leg, heading="") for leg in one[:length])
            if legs[-1].unit is TextUnit.SENTENCE and context.so_far.sentences:
                continue
            try:
                targets.append(resolver.resolve(legs))
                break
            except RejectedEditError as error:
                is_new_label = place in edit.named and length == len(one)
                is_new_label = is_new_label and not isinstance(error, SeveralListsError)
                if is_new_label or (isinstance(error, UnknownTextError) and legs[-1].unit.kind):
                    break
    if not targets and place and place[0].unit is TextUnit.DIVISION:  # it may be any that has the number
        return [
            EditTarget((index,), TextUnit.HEADING if place[-1].unit is TextUnit.HEADING else None)
            for index, child in enumerate(context.root.children)
            if child.kind is Kind.DIVISION and child.label.endswith(f".{place[0].label}")
        ]
    return targets
