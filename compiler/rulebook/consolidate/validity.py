"""Time passing with no new text: provisions expire, and a table that a sheet stood in for applies again."""

from msgspec.structs import replace

from rulebook.consolidate.events import Event
from rulebook.consolidate.weakening import changed_at
from rulebook.consolidate.wordings import has_own_text, same_text, weakened, with_all_wordings, with_wordings
from rulebook.model.caveat import Absence, Caveat, Ground, Lack
from rulebook.model.provision import Provision, Wording
from rulebook.model.text import Gap, Items
from rulebook.model.tree import Rewriter


def expired(root: Provision, event: Event) -> Provision:
    """Named provisions end, and so does a full text. What follows an amendment's end is unknown."""
    assert event.act
    documents = {copy.document.id for copy in event.act.copies}
    ended, lapsed = (Lack(absence, str(event.day)) for absence in (Absence.EXPIRED, Absence.LAPSED))

    def end(wording: Wording) -> Wording:
        parts = tuple(part for part in wording.parts if isinstance(part, Items))
        return replace(wording, parts=parts, lack=ended, caveats=(), previous=None, stale=False)

    def lapse(provision: Provision) -> Provision:
        own = [w for w in provision.wordings.values() if w.document in documents and has_own_text(w)]
        if not own or (own[0].previous and same_text(own[0].previous, own[0])):
            return provision
        if (event.act and event.act.is_whole) or (
            own[0].previous is None and not own[0].has_ground(Ground.MARKS_LOST)
        ):
            return with_wordings(provision, end)
        return with_wordings(
            provision,
            lambda w: replace(w, parts=(Gap(),), lack=lapsed, caveats=(), previous=None),
        )

    if event.provisions:
        return changed_at(root, (), event.provisions, lambda provision: with_all_wordings(provision, end))
    return Rewriter(lapse)(root)


def resumed(root: Provision, event: Event, earlier: Provision | None) -> Provision:
    """The book after something has expired. A table that a sheet stood in for applies again."""
    ended = expired(root, event)
    before = {child.id: child for child in earlier.children} if earlier else {}
    children = tuple(
        weakened(before[new.id], Caveat(Ground.RESUMED, event.copies[0].document.id))
        if new is not old and new.id in before
        else new
        for old, new in zip(root.children, ended.children, strict=True)
    )
    return replace(ended, children=children) if before and ended is not root else ended
