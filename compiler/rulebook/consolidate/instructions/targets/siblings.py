"""Finds a provision among its siblings, and makes room for a new one."""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.consolidate.instructions.context import (
    EditContext,
    RejectedEditError,
    SeveralListsError,
    UnknownTextError,
)
from rulebook.language.structure.labels import read_top_label
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import TOP_KINDS, Kind, Step, format_address
from rulebook.model.documents.instruction import PathStep
from rulebook.model.findings.caveat import OMITTED
from rulebook.model.phrase import say
from rulebook.model.provisions.edit import TreePath
from rulebook.model.provisions.numbering import sort_key_among
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Gap, Items

_WORDS = Vocabulary("consolidation")
# What a book may call the unit that an instruction names, if it has none of that kind.
_OTHER_NAMES = {
    Kind.PARAGRAPH: (Kind.NUMBER,),
    Kind.NUMBER: (Kind.PARAGRAPH, Kind.DECIMAL),
    Kind.SECTION: (Kind.DECIMAL,),
    Kind.DIVISION: (Kind.DECIMAL,),
    Kind.DECIMAL: (Kind.NUMBER,),
}


def kind_among(parent: Provision, kind: Kind) -> Kind:
    """Return the kind that the parent's children have, of those that an instruction's word may mean."""
    kinds = {child.kind for child in parent.children}
    parts = (part for wording in parent.wordings.values() for part in wording.parts)
    if kind is Kind.PARAGRAPH and any(not isinstance(part, Items) for part in parts):
        return kind  # numbers that a sentence leads into are no paragraphs
    return next((other for other in (kind, *_OTHER_NAMES.get(kind, ())) if other in kinds), kind)


def nests_sections(context: EditContext) -> bool:
    """Tell whether the book's sections count from 1 in each article, and so stand inside those."""
    articles = (top for top in context.root.children if top.kind is Kind.ARTICLE)
    return any(child.kind is Kind.SECTION for article in articles for child in article.children)


def find_child(
    context: EditContext, path: TreePath, leg: PathStep, series: Sequence[int] | None = None
) -> int | None:
    """Return the index of the child that a leg names, or None.

    While two have one label, that is the one that had it first, unless the leg says "new".
    """
    parent, so_far = context.at(path), context.so_far
    kind = kind_among(parent, leg.unit.kind or Kind.BOOK)
    children = {
        index: child
        for index, child in enumerate(parent.children)
        if child.kind is kind and (series is None or child.series in series)
    }
    if leg.noun and kind is Kind.DIVISION:  # "Abschnitt 2" is not "Teil 2"
        children = {i: c for i, c in children.items() if division_word(context, c) in (leg.noun, "")}
    if leg.former:
        found = [
            index
            for index, child in children.items()
            if child.id not in so_far.inserted
            and so_far.former_labels.get(child.id, child.label) == leg.label
        ]
    else:
        found = [index for index, child in children.items() if child.label == leg.label]
    if not found and kind is Kind.APPENDIX and not leg.label:
        found = list(children)
    if not found and kind is Kind.DIVISION:
        labels = {
            index: so_far.former_labels.get(child.id, child.label) if leg.former else child.label
            for index, child in children.items()
            if not (leg.former and child.id in so_far.inserted)
        }
        found = [index for index, label in labels.items() if label.endswith(f".{leg.label}")]
    if len(found) > 1:
        found = [index for index in found if not context.is_absent(children[index])] or found[:1]
    if len(found) > 1:
        is_new = {
            i: children[i].id in so_far.inserted or children[i].id in so_far.former_labels for i in found
        }
        is_one_label = len({children[index].label for index in found}) == 1
        found = [index for index in found if is_new[index] == leg.fresh and is_one_label] or found
    if len(found) > 1:
        message = say("{} is there twice", format_address((*context.address(path), Step(kind, leg.label))))
        if len({children[index].series for index in found}) < len(found):
            raise RejectedEditError(message)
        if context.nth_list is None or context.nth_list >= len(found):
            raise SeveralListsError(message, len(found))
        return found[context.nth_list]
    return found[0] if found else None


def division_word(context: EditContext, division: Provision) -> str:
    """Return a division's word as `DIVISION_RANKS` has it, or "" if it has none or its label is not known."""
    label = read_top_label(context.wording(division).label)
    return label.style if label and label.kind is Kind.DIVISION else ""


def index_by_label(parent: Provision, step: Step, series: int | None = None) -> int:
    """Return the index at which a child belongs: after the last of its kind that has a lower label."""
    children = parent.children
    same_kind = [i for i, c in enumerate(children) if c.kind is step.kind and series in (None, c.series)]
    order = sort_key_among((step.label, *(children[index].label for index in same_kind)))
    lower = [index for index in same_kind if order(children[index].label) < order(step.label)]
    if lower:
        return lower[-1] + 1
    if same_kind or step.kind is Kind.APPENDIX or step.kind not in TOP_KINDS:
        return same_kind[0] if same_kind else len(children)
    return next((i for i, child in enumerate(children) if child.kind is Kind.APPENDIX), len(children))


def has_gap_before(parent: Provision, index: int) -> bool:
    """Tell whether provisions that no document shows may stand before the child at `index`."""
    if index < len(parent.children):
        return parent.children[index].open_before
    return parent.open_end or (parent.kind is Kind.BOOK and not parent.children)


def add_children(
    context: EditContext, path: TreePath, index: int, children: Sequence[Provision], series: int | None = None
) -> None:
    parent = context.at(path)
    if series is None:
        neighbours = [*parent.children[max(0, index - 1) : index + 1], *parent.children[::-1]]
        same_kind = [c for c in neighbours if c.kind is children[0].kind or c.kind in TOP_KINDS]
        series = same_kind[0].series if same_kind else max((c.series + 1 for c in parent.children), default=0)
    placed = [replace(child, series=series) for child in children]
    wordings = {
        language: wording
        if Items(series) in wording.parts
        else replace(wording, parts=(*wording.parts, Items(series)))
        for language, wording in parent.wordings.items()
    }
    all_children = (*parent.children[:index], *placed, *parent.children[index:])
    open_end = parent.open_end or (parent.kind is Kind.BOOK and not parent.children)
    context.put(path, replace(parent, children=all_children, wordings=wordings, open_end=open_end))


def add_unknown(context: EditContext, path: TreePath, leg: PathStep, may_add: bool) -> int:
    """Add a stand-in for a provision that an instruction names and no document shows. Return its index."""
    step, index = _find_vacancy(context, path, leg)
    name = format_address((*context.address(path), step))
    if not has_gap_before(context.at(path), index):
        raise RejectedEditError(say("there is no {}", name))
    if not may_add:
        raise UnknownTextError(say("no document shows the text of {}", name))
    return add_stand_in(context, path, leg, is_open=True)


def add_stand_in(context: EditContext, path: TreePath, leg: PathStep, is_open: bool) -> int:
    step, index = _find_vacancy(context, path, leg)
    parent = context.at(path)
    label = format_label(step, parent.children, context)
    node = Provision(
        context.new_id((*context.address(path), step)),
        step.kind,
        step.label,
        {context.language: Wording(context.document, label, None, (Gap(),), lack=OMITTED)},
        open_before=is_open or has_gap_before(parent, index),
        open_end=True,
    )
    add_children(context, path, index, [node])
    return index


def _find_vacancy(context: EditContext, path: TreePath, leg: PathStep) -> tuple[Step, int]:
    parent = context.at(path)
    step = Step(kind_among(parent, leg.unit.kind or Kind.BOOK), leg.label)
    if not path and step.kind not in TOP_KINDS and step.kind is not Kind.NUMBER:
        raise RejectedEditError(say("it does not say which section has {}", format_address((step,))))
    index = index_by_label(parent, step)
    while index < len(parent.children) and parent.children[index].step == step:
        index += 1  # past the one that this amendment has given the label
    return step, index


def format_label(step: Step, siblings: Sequence[Provision], context: EditContext) -> str:
    """Return the label of a new provision, printed in the manner of its siblings."""
    for sibling in siblings:
        printed = context.wording(sibling).label
        if sibling.kind is step.kind and sibling.label and printed.count(sibling.label) == 1:
            return printed.replace(sibling.label, step.label)
    shapes: dict[Kind, str] = {
        Kind.NUMBER: "{}.",
        Kind.LETTER: "{})",
        Kind.APPENDIX: _WORDS.by_language("APPENDIX_LABEL")[context.language],
        Kind.DIVISION: _WORDS.by_language("DIVISION_LABEL")[context.language],
    }
    if step.kind not in shapes:
        return format_address((step,))
    belongs_to = _WORDS.by_language("BELONGS_TO")  # an address spells it in English
    return (
        shapes[step.kind].format(step.label.replace(belongs_to["en"], belongs_to[context.language])).strip()
    )
