"""Time passing with no new text: provisions expire, or it is not certain which text is in force."""

from collections.abc import Callable, Sequence

from msgspec.structs import replace

from rulebook.consolidate.events import Event
from rulebook.consolidate.staging import covers
from rulebook.consolidate.wordings import (
    as_inferred,
    has_own_text,
    same_text,
    with_all_wordings,
    with_wordings,
)
from rulebook.model.address import Address
from rulebook.model.provision import Provision, Wording
from rulebook.model.status import Status
from rulebook.model.text import Gap, Items
from rulebook.model.tree import Rewriter

_RESUMED = "the sheet that replaced it for a period has ended"


def doubted(root: Provision, addresses: Sequence[Address], reason: str) -> Provision:
    return _changed_at(root, (), addresses, lambda p: with_all_wordings(p, lambda w: as_inferred(w, reason)))


def settled(root: Provision, reason: str) -> Provision:
    return with_all_wordings(
        root, lambda w: replace(w, status=Status.STATED, reason="") if w.reason == reason else w
    )


def expired(root: Provision, event: Event) -> Provision:
    """Named provisions end, and so does a full text. What follows an amendment's end is unknown."""
    assert event.act
    documents = {copy.document.id for copy in event.act.copies}
    reason = f"it applied until the end of the day before {event.day}"

    def end(wording: Wording) -> Wording:
        parts = tuple(part for part in wording.parts if isinstance(part, Items))
        return replace(wording, parts=parts, status=Status.ABSENT, reason=reason, previous=None, stale=False)

    def lapse(provision: Provision) -> Provision:
        own = [w for w in provision.wordings.values() if w.document in documents and has_own_text(w)]
        if not own or (own[0].previous and same_text(own[0].previous, own[0])):
            return provision
        if (event.act and event.act.is_whole) or (own[0].previous is None and own[0].status is Status.STATED):
            return with_wordings(provision, end)
        return with_wordings(
            provision,
            lambda w: replace(w, parts=(Gap(),), status=Status.UNKNOWN, reason=reason, previous=None),
        )

    if event.provisions:
        return _changed_at(root, (), event.provisions, lambda provision: with_all_wordings(provision, end))
    return Rewriter(lapse)(root)


def resumed(root: Provision, event: Event, earlier: Provision | None) -> Provision:
    """The book after something has expired. A table that a sheet stood in for applies again."""
    ended = expired(root, event)
    before = {child.id: child for child in earlier.children} if earlier else {}
    children = tuple(
        with_all_wordings(before[new.id], lambda wording: as_inferred(wording, _RESUMED))
        if new is not old and new.id in before
        else new
        for old, new in zip(root.children, ended.children, strict=True)
    )
    return replace(ended, children=children) if before and ended is not root else ended


def _changed_at(
    node: Provision, address: Address, named: Sequence[Address], change: Callable[[Provision], Provision]
) -> Provision:
    if address and any(covers(target, address) for target in named):
        return change(node)
    if not any(target[: len(address)] == address for target in named):
        return node
    children = tuple(_changed_at(child, (*address, child.step), named, change) for child in node.children)
    is_same = all(new is old for new, old in zip(children, node.children, strict=True))
    return node if is_same else replace(node, children=children)
