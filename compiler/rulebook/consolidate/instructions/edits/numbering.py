"""Gives provisions new labels, and puts their lists in order once all instructions have been applied."""

import re
from collections import Counter
from collections.abc import Iterator

from msgspec.structs import replace

from rulebook.consolidate.instructions.context import EditContext, RejectedEditError
from rulebook.consolidate.instructions.edits.rows import find_repeated_label, relabel_rows
from rulebook.consolidate.instructions.edits.sentences import concat_parts, take_sentences
from rulebook.consolidate.instructions.targets.resolver import TargetResolver
from rulebook.consolidate.instructions.targets.siblings import (
    add_children,
    division_word,
    format_label,
    index_by_label,
)
from rulebook.consolidate.instructions.targets.target import unit_name
from rulebook.model.address import TOP_KINDS, Kind, Step, format_address
from rulebook.model.documents.instruction import InstructionPath, Operation, PathStep, TextUnit
from rulebook.model.phrase import Phrase, say
from rulebook.model.provisions.edit import TreePath
from rulebook.model.provisions.numbering import labels_between, position_in_list, sort_key_among, to_letters
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Items, Passage


def renumber(resolver: TargetResolver, edit: Operation, printed: Passage) -> None:
    """Apply an edit that gives new labels, or that turns one kind of unit into another."""
    context = resolver.context
    old, new = edit.places[0][-1], edit.named[0][-1]
    if new.unit is TextUnit.SENTENCE and old.unit in (TextUnit.SENTENCE, TextUnit.WORDING):
        context.so_far.recounted.add(context.at(resolver.resolve(edit.places[0][:-1]).path).id)
    elif new.unit is TextUnit.WORDING:
        for target in resolver.resolve_all(edit.places):
            node = context.at(target.path)
            context.so_far.unnumbered.add(node.id)
            # Only changed lists are finished, so it must count as changed.
            context.put(target.path, context.reword(node, context.wording(node)))
    elif old.unit is TextUnit.WORDING and new.unit.kind and len(edit.named) == 1:
        _wrap_in_child(context, resolver.resolve(edit.places[0][:-1]).path, Step(new.unit.kind, new.label))
    elif (
        (old.unit, new.unit) == (TextUnit.SENTENCE, TextUnit.PARAGRAPH)
        and len(edit.named) == 1
        and not new.last
    ):
        _make_paragraph(resolver, edit.places, Step(Kind.PARAGRAPH, new.label))
    elif (
        (old.unit, new.unit) == (TextUnit.PARAGRAPH, TextUnit.SECTION)
        and len(edit.named) == 1
        and not new.last
    ):
        _make_section(resolver, edit.places, Step(Kind.SECTION, new.label))
    elif (old.unit is new.unit is TextUnit.ROW or (old.unit.kind and new.unit.kind)) and (
        edit.places[0][:-1] == edit.named[0][:-1]
    ):
        _relabel_all(resolver, edit, None if old.unit is new.unit else new.unit.kind, printed)
    else:
        raise RejectedEditError(say("moving text into another provision is not supported"))


def _make_paragraph(resolver: TargetResolver, places: tuple[InstructionPath, ...], step: Step) -> None:
    """Make a paragraph of a section's own sentences, or of the last ones of a paragraph."""
    context = resolver.context
    targets = resolver.resolve_all(
        tuple((*place[:-1], replace(place[-1], former=not place[-1].fresh)) for place in places)
    )
    path, numbers = targets[0].path, [target.number for target in targets]
    node = context.at(path)
    is_own = node.kind in TOP_KINDS
    is_last = node.kind is Kind.PARAGRAPH and 1 < numbers[0] <= numbers[-1] == len(context.sentences(node))
    is_run = numbers == list(range(numbers[0], numbers[-1] + 1)) and all(
        target.path == path for target in targets
    )
    if not is_run or not (is_own or is_last):
        raise RejectedEditError(say("the sentences cannot be taken out of their place"))
    section = path if is_own else path[:-1]
    taken = take_sentences(context, targets)
    wording = replace(context.wording(taken), label=format_label(step, context.at(section).children, context))
    new = Provision(
        context.new_id((*context.address(section), step)), step.kind, step.label, {}, taken.children
    )
    context.so_far.inserted.add(new.id)
    context.so_far.divided |= {node.id} if is_own else set()
    index = index_by_label(context.at(section), step) if is_own else path[-1] + 1
    add_children(context, section, index, [context.reword(new, wording)])


def _make_section(resolver: TargetResolver, places: tuple[InstructionPath, ...], step: Step) -> None:
    """Make a section of one paragraph, which keeps its history."""
    context = resolver.context
    target, *others = resolver.resolve_all(places)
    if others or len(target.path) != 2:
        raise RejectedEditError(say("moving text into another provision is not supported"))
    node, section = context.at(target.path), context.at(target.path[:1])
    context.put(
        target.path[:1], replace(section, children=tuple(c for c in section.children if c is not node))
    )
    wording = replace(context.wording(node), label=format_label(step, context.root.children, context))
    context.so_far.inserted.add(node.id)
    moved = replace(context.reword(node, wording), kind=step.kind, label=step.label)
    add_children(context, (), index_by_label(context.root, step), [moved])


def _relabel_all(resolver: TargetResolver, edit: Operation, kind: Kind | None, printed: Passage) -> None:
    context = resolver.context
    former = tuple((*place[:-1], replace(place[-1], former=not place[-1].fresh)) for place in edit.places)
    targets = resolver.resolve_all(former)
    labels = _new_labels(edit.named, len(targets))
    if len(labels) != len(targets):  # placeholders in a range have no part in it
        targets = [target for target in targets if not context.is_absent(context.at(target.path))]
    if len(labels) != len(targets):
        raise RejectedEditError(say("it gives {} labels to {} provisions", len(labels), len(targets)))
    if any(target.unit for target in targets):
        relabel_rows(context, targets, labels, printed)
        return
    changes = [
        change
        for target, label in zip(targets, labels, strict=True)
        for change in _new_steps(context, target.path, kind, label)
    ]
    for path, step in changes:
        _relabel(context, path, step)


def renumber_division(context: EditContext, path: TreePath, number: str) -> None:
    """Give a division the number that its new heading brings."""
    for own, step in (
        _new_steps(context, path, None, number) if context.at(path).kind is Kind.DIVISION else ()
    ):
        _relabel(context, own, step)


def _new_steps(
    context: EditContext, path: TreePath, kind: Kind | None, label: str
) -> list[tuple[TreePath, Step]]:
    """Return the new steps of a provision that gets this label, and of those numbered below it."""
    node = context.at(path)
    if node.kind is Kind.DIVISION and "." in node.label and "." not in label:
        label = f"{node.label.rpartition('.')[0]}.{label}"
    lower = (one for one in context.paths_with_lower_numbers(path)[1:] if context.at(one).kind is node.kind)
    return [
        (path, Step(kind or node.kind, label)),
        *((one, Step(node.kind, label + context.at(one).label[len(node.label) :])) for one in lower),
    ]


def _new_labels(named: tuple[InstructionPath, ...], count: int) -> list[str]:
    legs: list[PathStep] = [place[-1] for place in named]
    return [label for leg in legs for label in labels_between(leg.label, leg.last)][: count + 1]


def _relabel(context: EditContext, path: TreePath, step: Step) -> None:
    node = context.at(path)
    if node.step == step:
        return
    wording = context.wording(node)
    own = node.label.rpartition(".")[2] if node.kind is Kind.DIVISION else node.label
    new = step.label.rpartition(".")[2] if node.kind is Kind.DIVISION else step.label
    label, count = re.subn(rf"(?<!\w){' ?'.join(map(re.escape, own))}(?!\w)", new, wording.label, count=1)
    if not (count and own) and node.kind is Kind.DIVISION and (word := division_word(context, node)):
        label = f"{word.capitalize()} {new}"
    elif not (count and own) or step.kind is not node.kind:
        label = format_label(Step(step.kind, new), context.at(path[:-1]).children, context)
    context.so_far.former_labels.setdefault(node.id, node.label)
    node = context.reword(node, replace(wording, label=label))
    context.put(path, replace(node, kind=step.kind, label=step.label))


def renumber_following(context: EditContext) -> None:
    """Number consecutively the provisions after the one that was last added or repealed."""
    if not context.so_far.last_list:
        if not context.so_far.sentences:
            raise RejectedEditError(say("nothing was added or repealed before it"))
        context.so_far.recounted.update(context.so_far.sentences)
        return
    parent_id, step = context.so_far.last_list
    path = context.path_of(parent_id)
    children = context.at(path).children if path is not None else ()
    first = next((index for index, child in enumerate(children) if child.step == step), len(children))
    later = [
        index
        for index, child in enumerate(children[first:], first)
        if (child.kind, child.series) == (step.kind, children[first].series)
        and child.id not in context.so_far.repealed
    ]
    is_plain = all(
        re.fullmatch(r"\d+|[a-z]", label) for label in (step.label, *(children[i].label for i in later))
    )
    if path is None or not is_plain or any(children[index].open_before for index in later[1:]):
        raise RejectedEditError(say("the labels that follow cannot be counted on"))
    for offset, index in enumerate(later):
        number = position_in_list(step.label, "a")[0] + offset
        label = str(number) if step.label.isdecimal() else to_letters(number)
        _relabel(context, (*path, index), Step(step.kind, label))


def _wrap_in_child(context: EditContext, path: TreePath, step: Step) -> None:
    """Move a provision's text into a new child, as in "Der Wortlaut wird Absatz 1"."""
    node = context.at(path)
    siblings = [child for child in node.children if child.kind is step.kind]
    if not path or any(child.id not in context.so_far.inserted for child in siblings):
        raise RejectedEditError(say("its text is divided into {}s already", unit_name(step.kind)))
    outer = Items(siblings[0].series if siblings else 0)
    label = format_label(step, siblings, context)
    inner = {
        language: replace(
            w, label=label, heading=None, parts=tuple(p for p in w.parts if not siblings or p != outer)
        )
        for language, w in node.wordings.items()
    }
    below = tuple(child for child in node.children if child.kind is not step.kind)
    new = Provision(
        context.new_id((*context.address(path), step)),
        step.kind,
        step.label,
        inner,
        below,
        open_end=node.open_end,
    )
    if node.id in context.so_far.before:
        context.so_far.before[new.id] = context.so_far.before[node.id]
    new = context.reword(new, context.wording(new))
    context.so_far.inserted.add(new.id)
    node = context.reword(node, replace(context.wording(node), parts=(outer,)))
    wordings = {language: replace(w, parts=(outer,)) for language, w in node.wordings.items()}
    context.put(path, replace(node, wordings=wordings, children=tuple(siblings), open_end=False))
    add_children(context, path, index_by_label(context.at(path), step), [new], outer.series)


def finish_lists(context: EditContext, before: Provision) -> Iterator[tuple[TreePath, Phrase]]:
    """Put each changed list in order. Yield each provision whose label does not work out, and why."""
    yield from _finish_lists_below(context, (), before)
    for own in filter(None, map(context.path_of, sorted(context.so_far.recounted))):
        if all(context.at(inner).id not in context.so_far.sentences for inner in context.paths_below(own)):
            yield own, say("its sentences get new numbers, though none is added or repealed")
    for path in context.paths_below(()) if context.so_far.rows else ():
        if label := find_repeated_label(context, context.at(path)):
            yield path, say("two rows would be number {}", label)


def _finish_lists_below(
    context: EditContext, path: TreePath, before: Provision | None
) -> Iterator[tuple[TreePath, Phrase]]:
    node = context.at(path)
    if node is before or not node.children:
        return
    children, clashes = _order_children(context, node)
    if list(map(id, children)) != list(map(id, node.children)):
        context.put(path, replace(node, children=tuple(children)))
    for index, child in enumerate(children):
        if child.id in clashes:
            yield (
                (*path, index),
                say("two provisions would be {}", format_address(context.address((*path, index)))),
            )
    earlier = {child.id: child for child in before.children} if before else {}
    for index, child in enumerate(children):
        yield from _finish_lists_below(context, (*path, index), earlier.get(child.id))
    in_force = [child for child in context.at(path).children if not context.is_absent(child)]
    if len(in_force) == 1 and in_force[0].id in context.so_far.unnumbered:
        _unwrap_only_child(context, path, in_force[0])
    elif any(child.id in context.so_far.unnumbered for child in in_force):
        yield path, say("one of its parts loses its label while others keep theirs")
    elif _lacks_first_paragraph(context, context.at(path)):
        _wrap_in_child(context, path, Step(Kind.PARAGRAPH, "1"))
    elif node.id in context.so_far.divided and any(
        isinstance(p, Passage) for p in context.wording(node).parts
    ):
        yield path, say("some of its sentences become paragraphs, and others are left over")


def _order_children(context: EditContext, node: Provision) -> tuple[list[Provision], set[str]]:
    """Return the children in order without spare placeholders, and the ids of those whose label clashes."""
    so_far = context.so_far
    moved = [child for child in node.children if child.id in so_far.former_labels]
    if not moved and not any(child.id in so_far.inserted for child in node.children):
        return list(node.children), set()
    taken = Counter((child.series, child.step) for child in node.children if not context.is_absent(child))
    rank = sort_key_among(child.label for child in node.children)
    vacated = {so_far.former_labels[child.id] for child in moved}

    def is_left_over(child: Provision) -> bool:
        """Tell whether it is a placeholder whose label is taken, or that renumbered ones have passed."""
        same_kind = [rank(m.label) for m in moved if (m.kind, m.series) == (child.kind, child.series)]
        is_passed = (
            bool(same_kind)
            and rank(child.label) > max(same_kind)
            and any(rank(v) > rank(child.label) for v in vacated)
        )
        return context.is_absent(child) and bool(
            taken[child.series, child.step] or (is_passed and child.id in so_far.repealed)
        )

    children: list[Provision] = []
    holders: dict[tuple[int, Step], Provision] = {}
    for child in sorted(node.children, key=lambda c: c.id in so_far.inserted or c.id in so_far.former_labels):
        if not is_left_over(child):
            holders.setdefault((child.series, child.step), child)
    kept = {child.id for child in holders.values()}
    is_ours = so_far.inserted | set(so_far.former_labels)
    clashes = set()
    for child in node.children:
        if child.id in kept or not (child.id in is_ours or is_left_over(child)):
            children.append(child)
        elif not context.is_absent(child):
            clashes.add(holders[child.series, child.step].id)
    for child in [child for child in moved if child.id in kept] if not _is_in_order(children, moved) else []:
        children.remove(child)
    unplaced = [child for child in moved if child.id in kept and child not in children]
    for child in sorted(unplaced, key=lambda child: rank(child.label)):
        children.insert(
            index_by_label(replace(node, children=tuple(children)), child.step, child.series), child
        )
    return children, clashes


def _is_in_order(children: list[Provision], moved: list[Provision]) -> bool:
    for kind, series in {(child.kind, child.series) for child in moved} - {(Kind.DIVISION, 0)}:
        labels = [child.label for child in children if (child.kind, child.series) == (kind, series)]
        if labels != sorted(labels, key=sort_key_among(labels)):
            return False
    return True


def _lacks_first_paragraph(context: EditContext, node: Provision) -> bool:
    """Tell whether a section of one unnumbered paragraph has been given a second."""
    paragraphs = [child for child in node.children if child.kind is Kind.PARAGRAPH]
    wording = context.wording(node)
    return (
        node.kind in TOP_KINDS
        and bool(paragraphs and paragraphs[0].label == "2")
        and all(child.id in context.so_far.inserted for child in paragraphs)
        and node.id not in context.so_far.inserted
        and wording.is_whole
        and any(not isinstance(part, Items) for part in wording.parts)
    )


def _unwrap_only_child(context: EditContext, path: TreePath, paragraph: Provision) -> None:
    node = context.at(path)

    def merged(own: Wording, inner: Wording | None) -> Wording:
        if not inner or Items(paragraph.series) not in own.parts:
            return own
        at, is_item = own.parts.index(Items(paragraph.series)), paragraph.kind is not Kind.PARAGRAPH
        parts = concat_parts(list(own.parts[:at]), list(inner.parts), is_item)
        parts = concat_parts(parts, list(own.parts[at + 1 :]), is_item)
        return replace(inner, label=own.label, heading=own.heading, parts=tuple(parts))

    wordings = {
        language: merged(w, paragraph.wordings.get(language)) for language, w in node.wordings.items()
    }
    context.so_far.before[node.id] = context.so_far.before.get(
        paragraph.id, paragraph.wordings.get(context.language)
    )
    node = replace(node, wordings=wordings, children=paragraph.children, open_end=paragraph.open_end)
    context.put(path, context.reword(node, context.wording(node)))
