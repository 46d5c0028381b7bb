"""Gives provisions new labels, and puts their lists in order once all instructions have been applied."""

import re
from collections import Counter
from collections.abc import Iterator

from msgspec.structs import replace

from rulebook.consolidate.instructions.desk import Desk, RejectedEditError, Spot
from rulebook.consolidate.instructions.pieces import run_together, take_sentences
from rulebook.consolidate.instructions.rows import relabel_rows, repeated_label
from rulebook.consolidate.instructions.siblings import (
    add_children,
    division_word,
    place_by_label,
    printed_label,
)
from rulebook.consolidate.instructions.site import name_of
from rulebook.consolidate.instructions.sites import Search
from rulebook.model.address import TOP_KINDS, Kind, Step, format_address
from rulebook.model.instruction import Edit, Leg, Path, Unit
from rulebook.model.numbering import labels_between, order_among, position, to_letters
from rulebook.model.phrase import Phrase, say
from rulebook.model.provision import Provision, Wording
from rulebook.model.text import Items, Passage


def renumber(search: Search, edit: Edit, printed: Passage) -> None:
    desk = search.desk
    old, new = edit.places[0][-1], edit.named[0][-1]
    if new.unit is Unit.SENTENCE and old.unit in (Unit.SENTENCE, Unit.WORDING):
        desk.notes.recounted.add(desk.at(search.site(edit.places[0][:-1]).spot).id)
    elif new.unit is Unit.WORDING:
        for site in search.sites(edit.places):
            node = desk.at(site.spot)
            desk.notes.unnumbered.add(node.id)
            desk.put(site.spot, desk.reworded(node, desk.wording(node)))  # only changed lists are settled
    elif old.unit is Unit.WORDING and new.unit.kind and len(edit.named) == 1:
        _wrap(desk, search.site(edit.places[0][:-1]).spot, Step(new.unit.kind, new.label))
    elif (old.unit, new.unit) == (Unit.SENTENCE, Unit.PARAGRAPH) and len(edit.named) == 1 and not new.last:
        _make_paragraph(search, edit.places, Step(Kind.PARAGRAPH, new.label))
    elif (old.unit, new.unit) == (Unit.PARAGRAPH, Unit.SECTION) and len(edit.named) == 1 and not new.last:
        _make_section(search, edit.places, Step(Kind.SECTION, new.label))
    elif (old.unit is new.unit is Unit.ROW or (old.unit.kind and new.unit.kind)) and (
        edit.places[0][:-1] == edit.named[0][:-1]
    ):
        _relabel_all(search, edit, None if old.unit is new.unit else new.unit.kind, printed)
    else:
        raise RejectedEditError(say("moving text into another provision is not supported"))


def _make_paragraph(search: Search, places: tuple[Path, ...], step: Step) -> None:
    """Of a section's own sentences, or of the last ones of a paragraph."""
    desk = search.desk
    sites = search.sites(tuple((*path[:-1], replace(path[-1], former=not path[-1].fresh)) for path in places))
    spot, numbers = sites[0].spot, [site.number for site in sites]
    node = desk.at(spot)
    is_own = node.kind in TOP_KINDS
    is_last = node.kind is Kind.PARAGRAPH and 1 < numbers[0] <= numbers[-1] == len(desk.sentences(node))
    is_run = numbers == list(range(numbers[0], numbers[-1] + 1)) and all(site.spot == spot for site in sites)
    if not is_run or not (is_own or is_last):
        raise RejectedEditError(say("the sentences cannot be taken out of their place"))
    section = spot if is_own else spot[:-1]
    taken = take_sentences(desk, sites)
    wording = replace(desk.wording(taken), label=printed_label(step, desk.at(section).children, desk))
    new = Provision(desk.new_id((*desk.address(section), step)), step.kind, step.label, {}, taken.children)
    desk.notes.inserted.add(new.id)
    desk.notes.divided |= {node.id} if is_own else set()
    index = place_by_label(desk.at(section), step) if is_own else spot[-1] + 1
    add_children(desk, section, index, [desk.reworded(new, wording)])


def _make_section(search: Search, places: tuple[Path, ...], step: Step) -> None:
    """Of one paragraph, which keeps its history."""
    desk = search.desk
    site, *others = search.sites(places)
    if others or len(site.spot) != 2:
        raise RejectedEditError(say("moving text into another provision is not supported"))
    node, section = desk.at(site.spot), desk.at(site.spot[:1])
    desk.put(site.spot[:1], replace(section, children=tuple(c for c in section.children if c is not node)))
    wording = replace(desk.wording(node), label=printed_label(step, desk.root.children, desk))
    desk.notes.inserted.add(node.id)
    moved = replace(desk.reworded(node, wording), kind=step.kind, label=step.label)
    add_children(desk, (), place_by_label(desk.root, step), [moved])


def _relabel_all(search: Search, edit: Edit, kind: Kind | None, printed: Passage) -> None:
    desk = search.desk
    former = tuple((*path[:-1], replace(path[-1], former=not path[-1].fresh)) for path in edit.places)
    sites = search.sites(former)
    labels = _new_labels(edit.named, len(sites))
    if len(labels) != len(sites):  # placeholders in a range have no part in it
        sites = [site for site in sites if not desk.is_absent(desk.at(site.spot))]
    if len(labels) != len(sites):
        raise RejectedEditError(say("it gives {} labels to {} provisions", len(labels), len(sites)))
    if any(site.unit for site in sites):
        relabel_rows(desk, sites, labels, printed)
        return
    changes = [
        change
        for site, label in zip(sites, labels, strict=True)
        for change in _new_steps(desk, site.spot, kind, label)
    ]
    for spot, step in changes:
        _relabel(desk, spot, step)


def renumber_division(desk: Desk, spot: Spot, number: str) -> None:
    """A division's new heading may bring it a new number."""
    for own, step in _new_steps(desk, spot, None, number) if desk.at(spot).kind is Kind.DIVISION else ():
        _relabel(desk, own, step)


def _new_steps(desk: Desk, spot: Spot, kind: Kind | None, label: str) -> list[tuple[Spot, Step]]:
    """Of a provision that gets this label, and of those whose labels begin with its own."""
    node = desk.at(spot)
    if node.kind is Kind.DIVISION and "." in node.label and "." not in label:
        label = f"{node.label.rpartition('.')[0]}.{label}"
    lower = (one for one in desk.with_lower_numbers(spot)[1:] if desk.at(one).kind is node.kind)
    return [
        (spot, Step(kind or node.kind, label)),
        *((one, Step(node.kind, label + desk.at(one).label[len(node.label) :])) for one in lower),
    ]


def _new_labels(named: tuple[Path, ...], count: int) -> list[str]:
    legs: list[Leg] = [path[-1] for path in named]
    return [label for leg in legs for label in labels_between(leg.label, leg.last)][: count + 1]


def _relabel(desk: Desk, spot: Spot, step: Step) -> None:
    node = desk.at(spot)
    if node.step == step:
        return
    wording = desk.wording(node)
    own = node.label.rpartition(".")[2] if node.kind is Kind.DIVISION else node.label
    new = step.label.rpartition(".")[2] if node.kind is Kind.DIVISION else step.label
    label, count = re.subn(rf"(?<!\w){' ?'.join(map(re.escape, own))}(?!\w)", new, wording.label, count=1)
    if not (count and own) and node.kind is Kind.DIVISION and (word := division_word(desk, node)):
        label = f"{word.capitalize()} {new}"
    elif not (count and own) or step.kind is not node.kind:
        label = printed_label(Step(step.kind, new), desk.at(spot[:-1]).children, desk)
    desk.notes.former_labels.setdefault(node.id, node.label)
    node = desk.reworded(node, replace(wording, label=label))
    desk.put(spot, replace(node, kind=step.kind, label=step.label))


def recount(desk: Desk) -> None:
    """The provisions after the one that was last added or repealed close ranks."""
    if not desk.notes.last_list:
        if not desk.notes.sentences:
            raise RejectedEditError(say("nothing was added or repealed before it"))
        desk.notes.recounted.update(desk.notes.sentences)
        return
    parent_id, step = desk.notes.last_list
    spot = desk.spot_of(parent_id)
    children = desk.at(spot).children if spot is not None else ()
    first = next((index for index, child in enumerate(children) if child.step == step), len(children))
    later = [
        index
        for index, child in enumerate(children[first:], first)
        if (child.kind, child.series) == (step.kind, children[first].series)
        and child.id not in desk.notes.repealed
    ]
    is_plain = all(
        re.fullmatch(r"\d+|[a-z]", label) for label in (step.label, *(children[i].label for i in later))
    )
    if spot is None or not is_plain or any(children[index].open_before for index in later[1:]):
        raise RejectedEditError(say("the labels that follow cannot be counted on"))
    for offset, index in enumerate(later):
        number = position(step.label, "a")[0] + offset
        label = str(number) if step.label.isdecimal() else to_letters(number)
        _relabel(desk, (*spot, index), Step(step.kind, label))


def _wrap(desk: Desk, spot: Spot, step: Step) -> None:
    """As in "Der Wortlaut wird Absatz 1"."""
    node = desk.at(spot)
    fellows = [child for child in node.children if child.kind is step.kind]
    if not spot or any(child.id not in desk.notes.inserted for child in fellows):
        raise RejectedEditError(say("its text is divided into {}s already", name_of(step.kind)))
    outer = Items(fellows[0].series if fellows else 0)
    label = printed_label(step, fellows, desk)
    inner = {
        language: replace(
            w, label=label, heading=None, parts=tuple(p for p in w.parts if not fellows or p != outer)
        )
        for language, w in node.wordings.items()
    }
    below = tuple(child for child in node.children if child.kind is not step.kind)
    new = Provision(
        desk.new_id((*desk.address(spot), step)), step.kind, step.label, inner, below, open_end=node.open_end
    )
    if node.id in desk.notes.before:
        desk.notes.before[new.id] = desk.notes.before[node.id]
    new = desk.reworded(new, desk.wording(new))
    desk.notes.inserted.add(new.id)
    node = desk.reworded(node, replace(desk.wording(node), parts=(outer,)))
    wordings = {language: replace(w, parts=(outer,)) for language, w in node.wordings.items()}
    desk.put(spot, replace(node, wordings=wordings, children=tuple(fellows), open_end=False))
    add_children(desk, spot, place_by_label(desk.at(spot), step), [new], outer.series)


def settle(desk: Desk, before: Provision) -> Iterator[tuple[Spot, Phrase]]:
    """Orders each list that has changed. Yields each provision whose label does not work out, and why."""
    yield from _settle(desk, (), before)
    for own in filter(None, map(desk.spot_of, sorted(desk.notes.recounted))):
        if all(desk.at(inner).id not in desk.notes.sentences for inner in desk.below(own)):
            yield own, say("its sentences get new numbers, though none is added or repealed")
    for spot in desk.below(()) if desk.notes.rows else ():
        if label := repeated_label(desk, desk.at(spot)):
            yield spot, say("two rows would be number {}", label)


def _settle(desk: Desk, spot: Spot, before: Provision | None) -> Iterator[tuple[Spot, Phrase]]:
    node = desk.at(spot)
    if node is before or not node.children:
        return
    children, clashes = _ordered(desk, node)
    if len(children) != len(node.children) or any(
        a is not b for a, b in zip(children, node.children, strict=True)
    ):
        desk.put(spot, replace(node, children=tuple(children)))
    for index, child in enumerate(children):
        if child.id in clashes:
            yield (
                (*spot, index),
                say("two provisions would be {}", format_address(desk.address((*spot, index)))),
            )
    twins = {child.id: child for child in before.children} if before else {}
    for index, child in enumerate(children):
        yield from _settle(desk, (*spot, index), twins.get(child.id))
    living = [child for child in desk.at(spot).children if not desk.is_absent(child)]
    if len(living) == 1 and living[0].id in desk.notes.unnumbered:
        _unwrap(desk, spot, living[0])
    elif any(child.id in desk.notes.unnumbered for child in living):
        yield spot, say("one of its parts loses its label while others keep theirs")
    elif _lacks_first_paragraph(desk, desk.at(spot)):
        _wrap(desk, spot, Step(Kind.PARAGRAPH, "1"))
    elif node.id in desk.notes.divided and any(isinstance(p, Passage) for p in desk.wording(node).parts):
        yield spot, say("some of its sentences become paragraphs, and others are left over")


def _ordered(desk: Desk, node: Provision) -> tuple[list[Provision], set[str]]:
    notes = desk.notes
    moved = [child for child in node.children if child.id in notes.former_labels]
    if not moved and not any(child.id in notes.inserted for child in node.children):
        return list(node.children), set()
    taken = Counter((child.series, child.step) for child in node.children if not desk.is_absent(child))
    rank = order_among(child.label for child in node.children)
    vacated = {notes.former_labels[child.id] for child in moved}

    def is_left_over(child: Provision) -> bool:
        """A placeholder whose label is taken, or that the renumbered ones have passed."""
        kin = [rank(m.label) for m in moved if (m.kind, m.series) == (child.kind, child.series)]
        is_passed = (
            bool(kin) and rank(child.label) > max(kin) and any(rank(v) > rank(child.label) for v in vacated)
        )
        return desk.is_absent(child) and bool(
            taken[child.series, child.step] or (is_passed and child.id in notes.repealed)
        )

    children: list[Provision] = []
    holders: dict[tuple[int, Step], Provision] = {}
    for child in sorted(node.children, key=lambda c: c.id in notes.inserted or c.id in notes.former_labels):
        if not is_left_over(child):
            holders.setdefault((child.series, child.step), child)
    kept = {child.id for child in holders.values()}
    is_ours = notes.inserted | set(notes.former_labels)
    clashes = set()
    for child in node.children:
        if child.id in kept or not (child.id in is_ours or is_left_over(child)):
            children.append(child)
        elif not desk.is_absent(child):
            clashes.add(holders[child.series, child.step].id)
    for child in [child for child in moved if child.id in kept] if not _is_in_order(children, moved) else []:
        children.remove(child)
    for child in sorted(
        (c for c in moved if c.id in kept and c not in children), key=lambda c: rank(c.label)
    ):
        children.insert(
            place_by_label(replace(node, children=tuple(children)), child.step, child.series), child
        )
    return children, clashes


def _is_in_order(children: list[Provision], moved: list[Provision]) -> bool:
    for kind, series in {(child.kind, child.series) for child in moved} - {(Kind.DIVISION, 0)}:
        labels = [child.label for child in children if (child.kind, child.series) == (kind, series)]
        if labels != sorted(labels, key=order_among(labels)):
            return False
    return True


def _lacks_first_paragraph(desk: Desk, node: Provision) -> bool:
    """A section of one unnumbered paragraph has been given a second."""
    paragraphs = [child for child in node.children if child.kind is Kind.PARAGRAPH]
    wording = desk.wording(node)
    return (
        node.kind in TOP_KINDS
        and bool(paragraphs and paragraphs[0].label == "2")
        and all(child.id in desk.notes.inserted for child in paragraphs)
        and node.id not in desk.notes.inserted
        and wording.is_whole
        and any(not isinstance(part, Items) for part in wording.parts)
    )


def _unwrap(desk: Desk, spot: Spot, paragraph: Provision) -> None:
    node = desk.at(spot)

    def merged(own: Wording, inner: Wording | None) -> Wording:
        if not inner or Items(paragraph.series) not in own.parts:
            return own
        at, is_item = own.parts.index(Items(paragraph.series)), paragraph.kind is not Kind.PARAGRAPH
        parts = run_together(list(own.parts[:at]), list(inner.parts), is_item)
        parts = run_together(parts, list(own.parts[at + 1 :]), is_item)
        return replace(inner, label=own.label, heading=own.heading, parts=tuple(parts))

    wordings = {
        language: merged(w, paragraph.wordings.get(language)) for language, w in node.wordings.items()
    }
    desk.notes.before[node.id] = desk.notes.before.get(paragraph.id, paragraph.wordings.get(desk.language))
    node = replace(node, wordings=wordings, children=paragraph.children, open_end=paragraph.open_end)
    desk.put(spot, desk.reworded(node, desk.wording(node)))
