"""Quoted provisions become the book's: they take the ids of those that they replace, or get new ones."""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.consolidate.instructions.desk import Desk
from rulebook.model.address import TOP_KINDS, Address
from rulebook.model.provision import Provision
from rulebook.model.status import Status
from rulebook.model.text import Passage, Trace

_PLACEHOLDERS = {"de": "(weggefallen)", "en": "(repealed)"}


def adopted(desk: Desk, new: Provision, old: Provision | None, above: Address) -> Provision:
    """`new` in the place of `old`. What it omits is unknown from now on."""
    address = (*above, new.step)
    wording = new.wordings[desk.language]
    if old is None:
        old = Provision(desk.new_id(address), new.kind, new.label)
        desk.notes.inserted.add(old.id)
    elif not wording.heading and wording.status is not Status.ABSENT and not desk.is_absent(old):
        wording = replace(wording, heading=desk.wording(old).heading)
    desk.notes.repealed.discard(old.id)
    desk.notes.sentences.pop(old.id, None)
    children = adopted_children(desk, new.children, old.children, address)
    node = replace(old, kind=new.kind, label=new.label, children=children, open_end=new.open_end)
    return desk.reworded(node, wording)


def adopted_children(
    desk: Desk, new: Sequence[Provision], old: Sequence[Provision], above: Address
) -> tuple[Provision, ...]:
    """A child keeps the id of the one with the same text, or else of the one with its label."""
    free = {child.id: child for child in old}
    by_text = {_text(desk, child): child.id for child in old}
    twins = [
        free.pop(by_text.get(text, ""), None) if (text := _text(desk, child))[1] else None for child in new
    ]
    by_step = {child.step: child.id for child in reversed(free.values())}
    return tuple(
        replace(
            adopted(desk, child, twin or free.pop(by_step.get(child.step, ""), None), above),
            series=child.series,
            open_before=child.open_before,
        )
        for child, twin in zip(new, twins, strict=True)
    )


def _text(desk: Desk, node: Provision) -> tuple[str, str]:
    wording = desk.wording(node)
    texts = (part.text for part in wording.parts if isinstance(part, Passage))
    is_empty = wording.status in (Status.ABSENT, Status.UNKNOWN)
    return node.kind, "" if is_empty else " ".join(texts).removesuffix(" und").rstrip(",;.")


def placeholder(desk: Desk, node: Provision, printed: Passage) -> Provision:
    """What official consolidations leave of a repealed provision."""
    text = _PLACEHOLDERS[desk.language]
    # Each character is traced to the instruction's first, since no document prints these.
    word = Passage(text, tuple(Trace(index, *printed.trace(0)) for index in range(len(text))))
    is_top = node.kind in TOP_KINDS
    wording = replace(
        desk.wording(node),
        heading=word if is_top else None,
        parts=() if is_top else (word,),
        status=Status.ABSENT,
        reason="",
        stale=False,
    )
    desk.notes.repealed.add(node.id)
    return desk.reworded(replace(node, children=(), open_end=False), wording)
