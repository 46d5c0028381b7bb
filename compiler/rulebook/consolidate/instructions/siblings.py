"""Finds a provision among its siblings, and makes room for a new one."""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.consolidate.instructions.desk import (
    Desk,
    RejectedEditError,
    SeveralListsError,
    Spot,
    UnknownTextError,
)
from rulebook.language.labels import top_label
from rulebook.model.address import TOP_KINDS, Kind, Step, format_address
from rulebook.model.caveat import OMITTED
from rulebook.model.instruction import Leg
from rulebook.model.numbering import order_among
from rulebook.model.phrase import say
from rulebook.model.provision import Provision, Wording
from rulebook.model.text import Gap, Items

# What a book may call the unit that an instruction names, if it has none of that kind.
_OTHER_NAMES = {
    Kind.PARAGRAPH: (Kind.NUMBER,),
    Kind.NUMBER: (Kind.PARAGRAPH, Kind.DECIMAL),
    Kind.SECTION: (Kind.DECIMAL,),
    Kind.DIVISION: (Kind.DECIMAL,),
    Kind.DECIMAL: (Kind.NUMBER,),
}


def kind_among(parent: Provision, kind: Kind) -> Kind:
    kinds = {child.kind for child in parent.children}
    if kind is Kind.PARAGRAPH and any(
        not isinstance(p, Items) for w in parent.wordings.values() for p in w.parts
    ):
        return kind  # numbers that a sentence leads into are no paragraphs
    return next((other for other in (kind, *_OTHER_NAMES.get(kind, ())) if other in kinds), kind)


def nests_sections(desk: Desk) -> bool:
    """Whether the book's sections count from 1 in each article, and so stand inside those."""
    articles = (top for top in desk.root.children if top.kind is Kind.ARTICLE)
    return any(child.kind is Kind.SECTION for article in articles for child in article.children)


def find_child(desk: Desk, spot: Spot, leg: Leg, series: Sequence[int] | None = None) -> int | None:
    """While two have one label, it means the one that had it first, unless the leg says "new"."""
    parent, notes = desk.at(spot), desk.notes
    kind = kind_among(parent, leg.unit.kind or Kind.BOOK)
    children = {
        index: child
        for index, child in enumerate(parent.children)
        if child.kind is kind and (series is None or child.series in series)
    }
    if leg.noun and kind is Kind.DIVISION:  # "Abschnitt 2" is not "Teil 2"
        children = {i: c for i, c in children.items() if division_word(desk, c) in (leg.noun, "")}
    if leg.former:
        found = [
            index
            for index, child in children.items()
            if child.id not in notes.inserted and notes.former_labels.get(child.id, child.label) == leg.label
        ]
    else:
        found = [index for index, child in children.items() if child.label == leg.label]
    if not found and kind is Kind.APPENDIX and not leg.label:
        found = list(children)
    if not found and kind is Kind.DIVISION:
        labels = {
            index: notes.former_labels.get(child.id, child.label) if leg.former else child.label
            for index, child in children.items()
            if not (leg.former and child.id in notes.inserted)
        }
        found = [index for index, label in labels.items() if label.endswith(f".{leg.label}")]
    if len(found) > 1:
        found = [index for index in found if not desk.is_absent(children[index])] or found[:1]
    if len(found) > 1:
        is_new = {i: children[i].id in notes.inserted or children[i].id in notes.former_labels for i in found}
        is_one_label = len({children[index].label for index in found}) == 1
        found = [index for index in found if is_new[index] == leg.fresh and is_one_label] or found
    if len(found) > 1:
        message = say("{} is there twice", format_address((*desk.address(spot), Step(kind, leg.label))))
        if len({children[index].series for index in found}) < len(found):
            raise RejectedEditError(message)
        if desk.nth_list is None or desk.nth_list >= len(found):
            raise SeveralListsError(message, len(found))
        return found[desk.nth_list]
    return found[0] if found else None


def division_word(desk: Desk, division: Provision) -> str:
    """As in `DIVISION_RANKS`. Empty where it has none, or its label is not known."""
    label = top_label(desk.wording(division).label)
    return label.style if label and label.kind is Kind.DIVISION else ""


def place_by_label(parent: Provision, step: Step, series: int | None = None) -> int:
    """The index at which a child belongs: after the last of its kind that has a lower label."""
    children = parent.children
    kin = [i for i, c in enumerate(children) if c.kind is step.kind and series in (None, c.series)]
    order = order_among((step.label, *(children[index].label for index in kin)))
    lower = [index for index in kin if order(children[index].label) < order(step.label)]
    if lower:
        return lower[-1] + 1
    if kin or step.kind is Kind.APPENDIX or step.kind not in TOP_KINDS:
        return kin[0] if kin else len(children)
    return next((i for i, child in enumerate(children) if child.kind is Kind.APPENDIX), len(children))


def is_open_at(parent: Provision, index: int) -> bool:
    """Provisions that no document shows may stand before the child at `index`."""
    if index < len(parent.children):
        return parent.children[index].open_before
    return parent.open_end or (parent.kind is Kind.BOOK and not parent.children)


def add_children(
    desk: Desk, spot: Spot, index: int, children: Sequence[Provision], series: int | None = None
) -> None:
    parent = desk.at(spot)
    if series is None:
        neighbours = [*parent.children[max(0, index - 1) : index + 1], *parent.children[::-1]]
        kin = [c for c in neighbours if c.kind is children[0].kind or c.kind in TOP_KINDS]
        series = kin[0].series if kin else max((c.series + 1 for c in parent.children), default=0)
    placed = [replace(child, series=series) for child in children]
    wordings = {
        language: wording
        if Items(series) in wording.parts
        else replace(wording, parts=(*wording.parts, Items(series)))
        for language, wording in parent.wordings.items()
    }
    everyone = (*parent.children[:index], *placed, *parent.children[index:])
    open_end = parent.open_end or (parent.kind is Kind.BOOK and not parent.children)
    desk.put(spot, replace(parent, children=everyone, wordings=wordings, open_end=open_end))


def add_unknown(desk: Desk, spot: Spot, leg: Leg, may_add: bool) -> int:
    """Stands in for a provision that an instruction names and no document shows."""
    step, index = _vacancy(desk, spot, leg)
    name = format_address((*desk.address(spot), step))
    if not is_open_at(desk.at(spot), index):
        raise RejectedEditError(say("there is no {}", name))
    if not may_add:
        raise UnknownTextError(say("no document shows the text of {}", name))
    return add_stand_in(desk, spot, leg, is_open=True)


def add_stand_in(desk: Desk, spot: Spot, leg: Leg, is_open: bool) -> int:
    step, index = _vacancy(desk, spot, leg)
    parent = desk.at(spot)
    label = printed_label(step, parent.children, desk)
    node = Provision(
        desk.new_id((*desk.address(spot), step)),
        step.kind,
        step.label,
        {desk.language: Wording(desk.document, label, None, (Gap(),), lack=OMITTED)},
        open_before=is_open or is_open_at(parent, index),
        open_end=True,
    )
    add_children(desk, spot, index, [node])
    return index


def _vacancy(desk: Desk, spot: Spot, leg: Leg) -> tuple[Step, int]:
    parent = desk.at(spot)
    step = Step(kind_among(parent, leg.unit.kind or Kind.BOOK), leg.label)
    if not spot and step.kind not in TOP_KINDS and step.kind is not Kind.NUMBER:
        raise RejectedEditError(say("it does not say which section has {}", format_address((step,))))
    index = place_by_label(parent, step)
    while index < len(parent.children) and parent.children[index].step == step:
        index += 1  # past the one that this amendment has given the label
    return step, index


def printed_label(step: Step, siblings: Sequence[Provision], desk: Desk) -> str:
    """In the manner of its siblings."""
    for sibling in siblings:
        printed = desk.wording(sibling).label
        if sibling.kind is step.kind and sibling.label and printed.count(sibling.label) == 1:
            return printed.replace(sibling.label, step.label)
    is_german = desk.language == "de"
    shapes = {
        Kind.NUMBER: "{}.",
        Kind.LETTER: "{})",
        Kind.APPENDIX: "Anlage {}" if is_german else "Appendix {}",
        Kind.DIVISION: "Abschnitt {}" if is_german else "Division {}",
    }
    if step.kind not in shapes:
        return format_address((step,))
    return shapes[step.kind].format(step.label.replace("to ", "zu ") if is_german else step.label).strip()
