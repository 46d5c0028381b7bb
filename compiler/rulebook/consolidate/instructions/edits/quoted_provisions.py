"""Turns quoted provisions into the book's: they take the ids of those that they replace, or get new ones."""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.align.books.provisions import match_editions
from rulebook.consolidate.instructions.context import EditContext
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import TOP_KINDS, Address
from rulebook.model.findings.caveat import REPEALED
from rulebook.model.provisions.edit import TreePath
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Items, Passage, Trace
from rulebook.model.status import Status

_PLACEHOLDERS = Vocabulary("consolidation").by_language("REPEALED")


def assign_book_id(context: EditContext, new: Provision, old: Provision | None, above: Address) -> Provision:
    """Return `new` as it stands in the place of `old`. What it omits is unknown from now on."""
    address = (*above, new.step)
    wording = new.wordings[context.language]
    if old is None:
        old = Provision(context.new_id(address), new.kind, new.label)
        context.so_far.inserted.add(old.id)
    elif not wording.heading and wording.status is not Status.ABSENT and not context.is_absent(old):
        wording = replace(wording, heading=context.wording(old).heading)
    context.so_far.repealed.discard(old.id)
    context.so_far.sentences.pop(old.id, None)
    children = assign_book_ids(context, new.children, old.children, address)
    node = replace(old, kind=new.kind, label=new.label, children=children, open_end=new.open_end)
    return context.reword(node, wording)


def assign_book_ids(
    context: EditContext, new: Sequence[Provision], old: Sequence[Provision], above: Address
) -> tuple[Provision, ...]:
    """Give each new child the id of the old one with the same text, or else of the one with its label."""
    matching = match_editions(old, new, context.language)
    return tuple(
        replace(
            assign_book_id(context, child, matching.before(index), above),
            series=child.series,
            open_before=child.open_before,
        )
        for index, child in enumerate(new)
    )


def strip_enclosing_labels(context: EditContext, content: Provision, above: TreePath) -> Provision:
    """Return the quotation without the labels and headings of the provisions above its place."""
    for step in context.address(above):
        own = (part for part in context.wording(content).parts if not isinstance(part, Items))
        if len(content.children) == 1 and content.children[0].step == step and not any(own):
            content = content.children[0]
    return content


def make_traced_text(text: str, cause: Passage) -> Passage:
    """Return words that no document prints, with each character traced to the first of `cause`."""
    return Passage(text, tuple(Trace(index, *cause.trace(0)) for index in range(len(text))))


def make_placeholder(context: EditContext, node: Provision, printed: Passage) -> Provision:
    """Return what official consolidations leave of a repealed provision."""
    word = make_traced_text(_PLACEHOLDERS[context.language], printed)
    is_top = node.kind in TOP_KINDS
    wording = replace(
        context.wording(node),
        heading=word if is_top else None,
        parts=() if is_top else (word,),
        lack=REPEALED,
        caveats=(),
        stale=False,
    )
    context.so_far.repealed.add(node.id)
    return context.reword(replace(node, children=(), open_end=False), wording)
