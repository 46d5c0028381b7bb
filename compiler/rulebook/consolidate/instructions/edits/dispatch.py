"""Sends each edit of an instruction to the operation that fits its target."""

from itertools import groupby

from msgspec.structs import replace

from rulebook.consolidate.instructions.context import EditContext, RejectedEditError, UnknownTextError
from rulebook.consolidate.instructions.edits.numbering import renumber, renumber_division, renumber_following
from rulebook.consolidate.instructions.edits.provisions import (
    insert_provisions,
    recast_provisions,
    repeal_provisions,
)
from rulebook.consolidate.instructions.edits.rows import change_rows
from rulebook.consolidate.instructions.edits.sentences import (
    add_sentences,
    add_to_unknown_text,
    change_heading,
    change_sentences,
)
from rulebook.consolidate.instructions.edits.words import WORD_ACTIONS, change_words
from rulebook.consolidate.instructions.targets.resolver import TargetResolver
from rulebook.consolidate.instructions.targets.tables import row_labels
from rulebook.consolidate.instructions.targets.target import EditTarget, whole_spans
from rulebook.language.structure.labels import read_top_label
from rulebook.model.address import Kind
from rulebook.model.documents.instruction import Instruction, Operation, OperationKind, TextUnit
from rulebook.model.phrase import say
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Grid, Items, Passage


def apply_edits(context: EditContext, instruction: Instruction, as_before: bool) -> None:
    """Apply an instruction's edits.

    With `as_before`, it counts sentences as they were before the amendment.
    """
    for is_words, group in groupby(instruction.edits, key=lambda edit: edit.action in WORD_ACTIONS):
        if is_words:
            change_words(TargetResolver(context, False, as_before), list(group))
            continue
        for edit in group:
            _apply_edit(TargetResolver(context, True, as_before), edit, instruction.printed)


def _apply_edit(resolver: TargetResolver, edit: Operation, printed: Passage) -> None:
    context = resolver.context
    if edit.action is OperationKind.UNCLEAR:
        raise RejectedEditError(say("its wording is not understood"))
    if edit.action is OperationKind.RECOUNT:
        renumber_following(context)
        return
    if edit.action is OperationKind.RENUMBER:
        renumber(resolver, edit, printed)
        return
    if edit.action is OperationKind.RECAST and edit.every and len({place[:-1] for place in edit.places}) > 1:
        for _, places in groupby(edit.places, key=lambda place: place[:-1]):  # one new text for each place
            own = tuple(places)
            _apply_edit(
                resolver,
                replace(edit, places=own, named=own if edit.named == edit.places else edit.named),
                printed,
            )
        return
    named = edit.named[0][-1].unit if edit.named else None
    try:
        targets = resolver.resolve_all(edit.places)
    except UnknownTextError as error:
        add_to_unknown_text(resolver, edit, error)
        return
    if edit.action is OperationKind.REPEAL:
        targets.sort(key=lambda target: (target.path, target.spans), reverse=True)
        for _, group in groupby(targets, key=lambda each: (each.path, each.unit, each.rows and each.spans)):
            _recast_or_repeal(context, list(group), edit, printed)
    elif edit.action is OperationKind.RECAST:
        _recast_or_repeal(context, targets, edit, printed)
    elif edit.action in (OperationKind.APPEND, OperationKind.PREPEND) or len(
        {each.path for each in targets}
    ) == len(targets):
        for target in sorted(targets, key=lambda target: target.path, reverse=True):
            _insert(resolver, target, edit, named)
    else:
        raise RejectedEditError(say("it names several places for one new text"))


def _recast_or_repeal(
    context: EditContext, targets: list[EditTarget], edit: Operation, printed: Passage
) -> None:
    target = targets[0]
    if any(other.unit is not target.unit or (target.unit and other.path != target.path) for other in targets):
        raise RejectedEditError(say("the new text cannot be matched to the places that it names"))
    if target.unit is TextUnit.HEADING:
        change_heading(context, target.path, edit.new, edit.label)
        if (label := read_top_label(edit.label)) and label.kind is Kind.DIVISION:
            renumber_division(context, target.path, label.value)
    elif target.unit in (TextUnit.ROW, TextUnit.COLUMN):
        change_rows(context, targets, edit)
    elif target.unit and not (edit.omits and target.unit is TextUnit.WORDING):
        change_sentences(context, targets, edit)
    elif edit.action is OperationKind.REPEAL:
        repeal_provisions(context, [target.path], printed)
    else:
        recast_provisions(context, [target.path for target in targets], edit, printed)


def _insert(resolver: TargetResolver, target: EditTarget, edit: Operation, named: TextUnit | None) -> None:
    context, content = resolver.context, edit.content
    if named is TextUnit.HEADING or not content:
        if not target.path or edit.action in (OperationKind.INSERT_AFTER, OperationKind.INSERT_BEFORE):
            raise RejectedEditError(say("it does not say what the new heading heads"))
        change_heading(context, target.path, edit.new)
        return
    parts = context.wording(content).parts
    is_table = len(parts) == 1 and isinstance(parts[0], Grid) and named is not TextUnit.TABLE
    node = context.at(target.path)
    has_list = node.kind is Kind.NUMBER or any(child.kind is Kind.NUMBER for child in node.children)
    has_rows = (
        named is TextUnit.NUMBER
        and not has_list
        and any(isinstance(p, Grid) for p in context.wording(node).parts)
    )
    is_row = is_table and (
        target.unit is TextUnit.TABLE or not named or (named is TextUnit.NUMBER and not has_list)
    )
    if target.unit is TextUnit.ROW:
        change_rows(context, [target], edit)
    elif (
        named is TextUnit.ROW
        or is_row
        or (has_rows and any(label[0].isdecimal() for label in row_labels(context, target)))
    ):
        change_rows(context, [_find_only_table(context, target)], edit)
    elif (
        named is TextUnit.SENTENCE
        and edit.action is OperationKind.INSERT_AFTER
        and (sentence := _sentence_ended_by(context, target))
    ):
        change_sentences(context, [sentence], edit)
    elif (named and named.kind) or (not named and _starts_with_label(context, content)):
        insert_provisions(context, target, edit, content)
    elif target.unit and target.unit is not TextUnit.WORDING:
        change_sentences(context, [target], edit)
    elif target.path:
        add_sentences(resolver, target.path, edit)
    else:
        raise RejectedEditError(say("it does not say where the new text goes"))


def _sentence_ended_by(context: EditContext, target: EditTarget) -> EditTarget | None:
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
    return next(
        (EditTarget(target.path[:-1], TextUnit.SENTENCE, one.spans, one.number) for one in ending), None
    )


def _starts_with_label(context: EditContext, content: Provision) -> bool:
    return bool(content.children) and isinstance(context.wording(content).parts[0], Items)


def _find_only_table(context: EditContext, target: EditTarget) -> EditTarget:
    wording = context.wording(context.at(target.path))
    tables = [
        span
        for span in target.spans or whole_spans(wording.parts)
        if isinstance(wording.parts[span.part], Grid)
    ]
    if len(tables) != 1:
        raise RejectedEditError(say("there is no one table that takes the new rows"))
    return EditTarget(target.path, TextUnit.TABLE, tuple(tables))
