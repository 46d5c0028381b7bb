"""Sends each edit of an instruction to the operation that fits its target."""

from itertools import groupby

from msgspec.structs import replace

from rulebook.consolidate.instructions.desk import Desk, RejectedEditError, UnknownTextError
from rulebook.consolidate.instructions.numbering import recount, renumber, renumber_division
from rulebook.consolidate.instructions.pieces import (
    add_sentences,
    change_heading,
    change_pieces,
    give_unplaced,
)
from rulebook.consolidate.instructions.provisions import insert, recast, repeal
from rulebook.consolidate.instructions.row_sites import row_labels
from rulebook.consolidate.instructions.rows import change_rows
from rulebook.consolidate.instructions.site import Site, whole_spans
from rulebook.consolidate.instructions.sites import Search
from rulebook.consolidate.instructions.words import WORD_ACTIONS, change_words
from rulebook.language.labels import top_label
from rulebook.model.address import Kind
from rulebook.model.instruction import Action, Edit, Instruction, Unit
from rulebook.model.phrase import say
from rulebook.model.provision import Provision
from rulebook.model.text import Grid, Items, Passage


def apply_edits(context: Desk, instruction: Instruction, as_before: bool) -> None:
    """Apply an instruction's edits.

    With `as_before`, it counts sentences as they were before the amendment.
    """
    for is_words, group in groupby(instruction.edits, key=lambda edit: edit.action in WORD_ACTIONS):
        if is_words:
            change_words(Search(context, False, as_before), list(group))
            continue
        for edit in group:
            _apply(Search(context, True, as_before), edit, instruction.printed)


def _apply(resolver: Search, edit: Edit, printed: Passage) -> None:
    context = resolver.context
    if edit.action is Action.UNCLEAR:
        raise RejectedEditError(say("its wording is not understood"))
    if edit.action is Action.RECOUNT:
        recount(context)
        return
    if edit.action is Action.RENUMBER:
        renumber(resolver, edit, printed)
        return
    if edit.action is Action.RECAST and edit.every and len({place[:-1] for place in edit.places}) > 1:
        for _, places in groupby(edit.places, key=lambda place: place[:-1]):  # one new text for each place
            own = tuple(places)
            _apply(
                resolver,
                replace(edit, places=own, named=own if edit.named == edit.places else edit.named),
                printed,
            )
        return
    named = edit.named[0][-1].unit if edit.named else None
    try:
        targets = resolver.resolve_all(edit.places)
    except UnknownTextError as error:
        give_unplaced(resolver, edit, error)
        return
    if edit.action is Action.REPEAL:
        targets.sort(key=lambda target: (target.path, target.spans), reverse=True)
        for _, group in groupby(targets, key=lambda each: (each.path, each.unit, each.rows and each.spans)):
            _change(context, list(group), edit, printed)
    elif edit.action is Action.RECAST:
        _change(context, targets, edit, printed)
    elif edit.action in (Action.APPEND, Action.PREPEND) or len({each.path for each in targets}) == len(
        targets
    ):
        for target in sorted(targets, key=lambda target: target.path, reverse=True):
            _insert(resolver, target, edit, named)
    else:
        raise RejectedEditError(say("it names several places for one new text"))


def _change(context: Desk, targets: list[Site], edit: Edit, printed: Passage) -> None:
    target = targets[0]
    if any(other.unit is not target.unit or (target.unit and other.path != target.path) for other in targets):
        raise RejectedEditError(say("the new text cannot be matched to the places that it names"))
    if target.unit is Unit.HEADING:
        change_heading(context, target.path, edit.new, edit.label)
        if (label := top_label(edit.label)) and label.kind is Kind.DIVISION:
            renumber_division(context, target.path, label.value)
    elif target.unit in (Unit.ROW, Unit.COLUMN):
        change_rows(context, targets, edit)
    elif target.unit and not (edit.omits and target.unit is Unit.WORDING):
        change_pieces(context, targets, edit)
    elif edit.action is Action.REPEAL:
        repeal(context, [target.path], printed)
    else:
        recast(context, [target.path for target in targets], edit, printed)


def _insert(resolver: Search, target: Site, edit: Edit, named: Unit | None) -> None:
    context, content = resolver.context, edit.content
    if named is Unit.HEADING or not content:
        if not target.path or edit.action in (Action.INSERT_AFTER, Action.INSERT_BEFORE):
            raise RejectedEditError(say("it does not say what the new heading heads"))
        change_heading(context, target.path, edit.new)
        return
    parts = context.wording(content).parts
    is_table = len(parts) == 1 and isinstance(parts[0], Grid) and named is not Unit.TABLE
    node = context.at(target.path)
    has_list = node.kind is Kind.NUMBER or any(child.kind is Kind.NUMBER for child in node.children)
    has_rows = (
        named is Unit.NUMBER
        and not has_list
        and any(isinstance(p, Grid) for p in context.wording(node).parts)
    )
    is_row = is_table and (target.unit is Unit.TABLE or not named or (named is Unit.NUMBER and not has_list))
    if target.unit is Unit.ROW:
        change_rows(context, [target], edit)
    elif (
        named is Unit.ROW
        or is_row
        or (has_rows and any(label[0].isdecimal() for label in row_labels(context, target)))
    ):
        change_rows(context, [_only_table(context, target)], edit)
    elif (
        named is Unit.SENTENCE
        and edit.action is Action.INSERT_AFTER
        and (sentence := _ended_by(context, target))
    ):
        change_pieces(context, [sentence], edit)
    elif (named and named.kind) or (not named and _starts_with_label(context, content)):
        insert(context, target, edit, content)
    elif target.unit and target.unit is not Unit.WORDING:
        change_pieces(context, [target], edit)
    elif target.path:
        add_sentences(resolver, target.path, edit)
    else:
        raise RejectedEditError(say("it does not say where the new text goes"))


def _ended_by(context: Desk, target: Site) -> Site | None:
    """Return the sentence that ends with this item of its list, or None."""
    item, parent = context.at(target.path), context.at(target.path[:-1])
    siblings = [child for child in parent.children if child.series == item.series]
    if (
        target.unit
        or item.kind not in (Kind.NUMBER, Kind.LETTER)
        or len(target.path) < 2
        or item is not siblings[-1]
    ):
        return None
    parts = context.wording(parent).parts
    ending = (
        one
        for one in context.sentences(parent)
        if one.spans and parts[one.spans[-1].part] == Items(item.series)
    )
    return next((Site(target.path[:-1], Unit.SENTENCE, one.spans, one.number) for one in ending), None)


def _starts_with_label(context: Desk, content: Provision) -> bool:
    return bool(content.children) and isinstance(context.wording(content).parts[0], Items)


def _only_table(context: Desk, target: Site) -> Site:
    wording = context.wording(context.at(target.path))
    tables = [
        span
        for span in target.spans or whole_spans(wording.parts)
        if isinstance(wording.parts[span.part], Grid)
    ]
    if len(tables) != 1:
        raise RejectedEditError(say("there is no one table that takes the new rows"))
    return Site(target.path, Unit.TABLE, tuple(tables))
