"""Recasts, repeals and inserts whole provisions."""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.consolidate.instructions.context import EditContext, RejectedEditError
from rulebook.consolidate.instructions.edits.omissions import fill_omitted_text
from rulebook.consolidate.instructions.edits.quoted_provisions import (
    assign_book_id,
    make_placeholder,
    strip_enclosing_labels,
)
from rulebook.consolidate.instructions.edits.rows import rows_to_items
from rulebook.consolidate.instructions.targets.quoted_words import equals_quotation
from rulebook.consolidate.instructions.targets.siblings import (
    add_children,
    division_word,
    format_label,
    has_gap_before,
    index_by_label,
    kind_among,
    nests_sections,
)
from rulebook.consolidate.instructions.targets.target import EditTarget, unit_name
from rulebook.language.structure.structure_words import DIVISION_RANKS
from rulebook.model.address import TOP_KINDS, Kind, Step, format_address
from rulebook.model.documents.instruction import InstructionPath, Operation, OperationKind, PathStep, TextUnit
from rulebook.model.phrase import say
from rulebook.model.provisions.edit import TreePath
from rulebook.model.provisions.numbering import labels_between
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Items, Passage


def repeal_provisions(context: EditContext, paths: Sequence[TreePath], printed: Passage) -> None:
    covered = {lower for named in paths for lower in context.paths_with_lower_numbers(named)}
    for path in sorted(covered, reverse=True):
        context.so_far.last_list = context.at(path[:-1]).id, context.at(path).step
        context.put(path, make_placeholder(context, context.at(path), printed))


def recast_provisions(context: EditContext, paths: list[TreePath], edit: Operation, printed: Passage) -> None:
    above = paths[0][:-1]
    if not edit.content or any(path[:-1] != above for path in paths):
        raise RejectedEditError(say("the new text cannot be matched to the places that it names"))
    first = context.at(paths[0])
    content = rows_to_items(context, strip_enclosing_labels(context, edit.content, above), first.kind)
    new = _quoted_provisions(context, content, first.step)
    if edit.omits and new:  # a mark below the last provision is that provision's
        new[-1] = replace(new[-1], open_end=new[-1].open_end or content.open_end)
    if not new and len(paths) > 1:
        raise RejectedEditError(say("the new text does not have the labels that it names"))
    if not new:
        new = [_label_content(context, content, first.step, context.wording(first).label, first)]
    elif edit.named:
        _check_labels(
            new, [context.at(path).label for path in paths] if edit.named == edit.places else edit.named
        )
    if (
        edit.loose
        and not edit.omits
        and len(new) == len(paths) == 1
        and _recast_children(context, paths[0], new[0], printed)
    ):
        return
    _replace_provisions(context, paths, new, edit, printed)


def _replace_provisions(
    context: EditContext, paths: list[TreePath], new: list[Provision], edit: Operation, printed: Passage
) -> None:
    """Put each new provision in the place of the old one with its label. Add or repeal the others."""
    above, first = paths[0][:-1], context.at(paths[0])
    is_heading = not context.wording(new[0]).parts and new[0].kind in (Kind.DIVISION, Kind.DECIMAL)
    if len(new) == 1 and (is_heading or new[0].kind is Kind.NUMBER):
        covered = paths  # nothing that it covers is quoted
    else:
        covered = sorted({one for path in paths for one in context.paths_with_lower_numbers(path)})
    old = {context.at(path).step: path for path in covered}
    address = context.address(above)
    further: list[tuple[int, Provision]] = []
    after = covered[0][-1] - 1
    for node in _nest_divisions(context, new, above, covered[0][-1]):
        if path := old.pop(node.step, None):
            put_in = fill_omitted_text if edit.omits else assign_book_id
            context.put(path, put_in(context, node, context.at(path), address))
            after = path[-1]
        else:
            further.append((after + 1, assign_book_id(context, node, None, address)))
    if edit.omits and old:
        raise RejectedEditError(say("it does not say whether the provisions that it leaves out stay"))
    for path in old.values():
        context.put(path, make_placeholder(context, context.at(path), printed))
    for index, node in reversed(further):
        context.so_far.last_list = context.at(above).id, node.step
        add_children(context, above, index, [node], first.series)


def _recast_children(context: EditContext, path: TreePath, new: Provision, printed: Passage) -> bool:
    """Recast only the quoted children, if that is meant, and return whether it was.

    After "§ 4 wird wie folgt geändert:", a by-law may quote only the paragraphs that change.
    """
    old = context.at(path)
    wording = context.wording(new)
    if not wording.is_whole or new.open_end:
        raise RejectedEditError(say("it quotes a part of the text, and does not say which"))
    has_own_text = any(not isinstance(part, Items) for part in wording.parts)
    in_force = {child.step for child in old.children if not context.is_absent(child)}
    is_complete = in_force <= {child.step for child in new.children}
    starts_late = any(child.open_before for child in new.children)
    if not starts_late and is_complete and (has_own_text or wording.heading or not old.open_end):
        return not has_own_text and bool(old.children) and _put_children(context, path, new)
    if has_own_text or (len(new.children) > 1 and not starts_late and not old.open_end):
        raise RejectedEditError(say("it does not say whether the text that it leaves out stays"))
    return _put_children(context, path, new)


def _put_children(context: EditContext, path: TreePath, new: Provision) -> bool:
    for child in new.children:
        parent = context.at(path)
        same_label = [index for index, old in enumerate(parent.children) if old.step == child.step]
        if len(same_label) > 1 or any(grandchild.open_before for grandchild in child.children):
            raise RejectedEditError(say("it quotes a part of the text, and does not say which"))
        if same_label:
            context.put(
                (*path, same_label[0]),
                assign_book_id(context, child, parent.children[same_label[0]], context.address(path)),
            )
        else:
            _add_provisions(
                context, path, index_by_label(parent, child.step), [child], None, is_anchored=False
            )
    if heading := context.wording(new).heading:
        node = context.at(path)
        context.put(path, context.reword(node, replace(context.wording(node), heading=heading)))
    return True


def insert_provisions(context: EditContext, target: EditTarget, edit: Operation, content: Provision) -> None:
    """Insert the quoted provisions beside the target, or inside it."""
    leg = edit.named[0][-1] if edit.named else None
    kind = (leg.unit.kind if leg else None) or content.children[0].kind
    path = target.path
    is_anchored = edit.action in (OperationKind.INSERT_AFTER, OperationKind.INSERT_BEFORE)
    if is_anchored:
        is_inner = context.at(path[:1]).kind is Kind.APPENDIX or (
            kind is Kind.SECTION and nests_sections(context)
        )
        path = path[:1] if kind in TOP_KINDS and not is_inner else path
        same_kind = [path[:n] for n in range(len(path), 0, -1) if context.at(path[:n]).kind is kind]
        path = (
            path
            if len(edit.named[:1] and edit.named[0]) >= len(edit.places[0]) or not same_kind
            else same_kind[0]
        )
    above = (
        path[:-1]
        if is_anchored
        else ()
        if kind in TOP_KINDS and len(edit.named[:1] and edit.named[0]) < 2
        else path
    )
    if not above and kind in (Kind.PARAGRAPH, Kind.LETTER):
        raise RejectedEditError(say("it does not say which section takes the new text"))
    parent = context.at(above)
    content = rows_to_items(context, strip_enclosing_labels(context, content, above), kind)
    step = Step(kind_among(parent, kind), leg.label if leg else "")
    new = _quoted_provisions(context, content, step)
    if new and leg and leg.label:
        _check_labels(new, edit.named)
    elif not new:
        if not leg or leg.last or len(edit.named) > 1 or not (leg.label or kind is Kind.APPENDIX):
            raise RejectedEditError(say("the new text has no label"))
        new = [_label_content(context, content, step, format_label(step, parent.children, context), None)]
    series = _list_series(context, target)
    if is_anchored:
        anchor = context.at(path)
        if anchor.kind is not new[0].kind and above:
            raise RejectedEditError(
                say(
                    "a {} cannot stand beside {}",
                    unit_name(new[0].kind),
                    format_address(context.address(path)),
                )
            )
        index = (
            path[-1]
            if edit.action is OperationKind.INSERT_BEFORE
            else context.paths_with_lower_numbers(path)[-1][-1] + 1
        )
        if edit.action is OperationKind.INSERT_AFTER and target.unit is TextUnit.HEADING:
            index = path[-1] + 1
        elif edit.action is OperationKind.INSERT_AFTER and new[0].label.startswith(f"{anchor.label}."):
            index = index_by_label(parent, new[0].step)
        series = anchor.series
    else:
        if series is None and len({c.series for c in parent.children if c.kind is new[0].kind}) > 1:
            raise RejectedEditError(say("it does not say which of the lists takes the new text"))
        index = index_by_label(parent, new[0].step, series)
        if edit.action is OperationKind.APPEND and new[0].kind is Kind.DIVISION and index:
            index = context.covered_paths((index - 1,))[-1][0] + 1
    _add_provisions(context, above, index, _nest_divisions(context, new, above, index), series, is_anchored)


def _add_provisions(
    context: EditContext,
    above: TreePath,
    index: int,
    new: list[Provision],
    series: int | None,
    is_anchored: bool,
) -> None:
    parent = context.at(above)
    is_open = has_gap_before(parent, index) and not (is_anchored and index)
    fresh = [assign_book_id(context, node, None, context.address(above)) for node in new]
    fresh[0] = replace(fresh[0], open_before=is_open)
    add_children(context, above, index, fresh, series)
    context.so_far.last_list = parent.id, fresh[0].step


def _list_series(context: EditContext, target: EditTarget) -> int | None:
    parts = context.wording(context.at(target.path)).parts
    return next((part.series for span in target.spans if isinstance(part := parts[span.part], Items)), None)


def _quoted_provisions(context: EditContext, content: Provision, step: Step) -> list[Provision]:
    """Return the quoted provisions, if the text starts with a label like that of `step`."""
    wording = context.wording(content)
    if not content.children or not isinstance(wording.parts[0], Items):
        return []
    children = list(content.children)
    first = children[0]
    is_alike = first.kind is step.kind and not (
        first.kind is Kind.LETTER and step.label and len(first.label) > len(step.label)
    )
    is_renamed = {first.kind, step.kind} == {Kind.NUMBER, Kind.DECIMAL} and first.label == step.label
    if is_renamed or (first.label == step.label != "1" and first.kind not in TOP_KINDS):
        children = [replace(child, kind=step.kind) for child in children]
    elif not (is_alike or first.kind in TOP_KINDS or not step.label):
        return []
    if rest := tuple(part for part in wording.parts if not isinstance(part, Items)):
        last = context.wording(children[-1])
        children[-1] = replace(
            children[-1], wordings={context.language: replace(last, parts=(*last.parts, *rest))}
        )
    return children


def _label_content(
    context: EditContext, content: Provision, step: Step, label: str, old: Provision | None
) -> Provision:
    wording = replace(context.wording(content), label=label)
    first = wording.parts[0] if wording.parts else None
    heading = context.wording(old).heading if old else None
    if step.kind in TOP_KINDS and isinstance(first, Passage) and len(wording.parts) > 1:
        is_heading = (
            equals_quotation(first.text, heading.text)
            if heading
            else first.text[-1] not in ".:,;" and not old
        )
        if is_heading:
            wording = replace(wording, heading=first, parts=wording.parts[1:])
    return replace(content, kind=step.kind, label=step.label, wordings={context.language: wording})


def _check_labels(new: list[Provision], named: Sequence[InstructionPath] | Sequence[str]) -> None:
    legs = [name[-1] if isinstance(name, tuple) else name for name in named]
    labels = [node.label for node in new if node.kind is new[0].kind]
    expected = [
        label
        for leg in legs
        for label in (labels_between(leg.label, leg.last, labels) if isinstance(leg, PathStep) else [leg])
    ]
    if new[0].kind is Kind.DIVISION:
        expected, labels = ([label.rpartition(".")[2] for label in side[:1]] for side in (expected, labels))
    own = [label for label in labels if not any(label.startswith(f"{other}.") for other in labels)]
    if all(expected) and expected not in (own, labels):
        raise RejectedEditError(say("it names {}, but quotes {}", ", ".join(expected), ", ".join(own)))


def _nest_divisions(
    context: EditContext, new: list[Provision], above: TreePath, index: int
) -> list[Provision]:
    """Give each quoted division the numbers of those above it. It goes as deep as the others of its word."""
    divisions = [child for child in context.at(above).children if child.kind is Kind.DIVISION]
    depths = {division_word(context, child): child.label.count(".") for child in reversed(divisions)}
    before = [child for child in context.at(above).children[:index] if child.kind is Kind.DIVISION][-1:]
    placed = []
    for node in new:
        if node.kind is Kind.DIVISION:
            word, stem = division_word(context, node), before[0].label.split(".") if before else []
            is_lower = before and DIVISION_RANKS[word] >= DIVISION_RANKS[division_word(context, before[0])]
            depth = depths.setdefault(word, len(stem) if is_lower and word else node.label.count("."))
            numbers = [*stem, *["0"] * depth][:depth]
            before = [replace(node, label=".".join([*numbers, node.label.rpartition(".")[2]]))]
        placed.append(before[0] if node.kind is Kind.DIVISION else node)
    return placed
