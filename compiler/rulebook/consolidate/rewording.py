"""One provision's wording after a redline, from the wording before and the redline's two sides."""

from msgspec.structs import replace

from rulebook.consolidate.merging import unplaced_in
from rulebook.consolidate.replay_step import ReplayStep, contrast
from rulebook.consolidate.splice import Splice, marked_changes_only, splice
from rulebook.consolidate.tokens import words_of
from rulebook.consolidate.wordings import as_inferred, has_own_text, is_known, same_text
from rulebook.language.typesetting import canonical, row_text
from rulebook.model.address import Address
from rulebook.model.document import Marks, Portion
from rulebook.model.finding import Severity
from rulebook.model.provision import Provision, Wording
from rulebook.model.status import Status
from rulebook.model.text import Gap, Grid, GridCell, Items, Passage, passages_of
from rulebook.model.tree import find, walk

_CROSSED = "two amendments change the same words, and take effect in another order than they were made"
_ROWS_KEPT = "The document shows only some rows of this table, and marks no omission. The others are kept."
_PLACED_BY_ENDS = "the excerpt was placed by its first and last words, since its old text was not found"


def reworded(
    base: Wording | None,
    old: Wording | None,
    new: Wording,
    may_go_on: bool,
    address: Address,
    step: ReplayStep,
    starts_list: bool = False,
) -> Wording:
    """`may_go_on`: an omission follows the provision, and may be the rest of it."""
    shows_text = has_own_text(new) or (old is not None and has_own_text(old)) or new.status is Status.ABSENT
    if old and old.status is Status.STATED and not new.is_whole:
        new = replace(new, unplaced=unplaced_in(old, new, step.language))
    if base is None:
        return new
    if not shows_text and not (starts_list and new.is_whole and step.portion.marks is not Marks.INTACT):
        return _with_heading(base, old, new, address, step)
    if not is_known(base):
        return replace(new, heading=new.heading or (None if base.stale else base.heading))
    if not new.heading and not (old and old.heading):
        new = replace(new, heading=base.heading)
    old = (
        replace(old, heading=base.heading) if old and not old.heading and new.heading is base.heading else old
    )
    if old and step.is_out_of_order and old.status is Status.STATED and not same_text(base, old):
        return _out_of_order(base, old, new, may_go_on, address, step)
    if old and _omits_rows_silently(base, old):
        if not may_go_on:
            step.mismatch(address, _ROWS_KEPT, old)
        old, new = _with_open_rows(old), _with_open_rows(new)
    return _replayed(base, old, new, may_go_on, address, step)


def _out_of_order(
    base: Wording, old: Wording, new: Wording, may_go_on: bool, address: Address, step: ReplayStep
) -> Wording:
    """Its unmarked text may lack, or already hold, another amendment. So only its marks are replayed."""
    if same_text(old, new):
        return base
    if (parts := marked_changes_only(base.parts, old.parts, new.parts)) is not None:
        heading = (
            base.heading
            if old.heading and new.heading and old.heading.text == new.heading.text
            else new.heading
        )
        return replace(
            base,
            document=new.document,
            label=new.label,
            heading=heading,
            parts=parts,
            previous=replace(base, previous=None),
        )
    return as_inferred(_replayed(base, old, new, may_go_on, address, step), _CROSSED)


def _omits_rows_silently(base: Wording, old: Wording) -> bool:
    """A few rows of a table, with no omission marked. With most of them shown, the rest count as changed."""
    ours, theirs = ([part for part in wording.parts if isinstance(part, Grid)] for wording in (base, old))
    if len(ours) != 1 or len(theirs) != 1 or not all(theirs[0].rows):
        return False
    have, shown = (
        {canonical(row_text(row)) for row in grid.rows[grid.header_rows :]} for grid in (ours[0], theirs[0])
    )
    return shown < have and 2 * len(shown) <= len(have)


def _with_open_rows(wording: Wording) -> Wording:
    def opened(grid: Grid) -> Grid:
        rows = [tuple(map(GridCell, row)) for row in grid.filled()[grid.header_rows :]]
        return replace(
            grid, rows=(*grid.rows[: grid.header_rows], (), *(each for row in rows for each in (row, ())))
        )

    return replace(
        wording, parts=tuple(opened(part) if isinstance(part, Grid) else part for part in wording.parts)
    )


def _replayed(
    base: Wording, old: Wording | None, new: Wording, may_go_on: bool, address: Address, step: ReplayStep
) -> Wording:
    spliced = None
    if not new.is_whole or _may_hide_rest(base, old, new, may_go_on):
        spliced = splice(base.parts, old.parts if old else None, new.parts, may_go_on)
    if old:
        _hold_against(base, old, new, spliced, address, step)
    if spliced:
        new = replace(_carried_over(base, old, new, spliced), unplaced=base.unplaced + new.unplaced)
    elif new.is_whole and _may_hide_rest(base, old, new, may_go_on) and _size(base) > _size(old or new):
        new = replace(new, parts=(*new.parts, Gap()))
    is_as_good = base.status is new.status and not _has_doubts(base) and not _has_doubts(new)
    is_restated = (
        is_as_good
        and base.status is not Status.INFERRED
        and same_text(base, new)
        and (not old or same_text(old, new))
    )
    return base if is_restated and canonical(base.label) == canonical(new.label) else new


def only_deletes(root: Provision, portion: Portion) -> bool:
    """A copy with no underlining has lost none, if all that it shows was there before."""
    if portion.marks is not Marks.UNDERLINING_LOST or not (portion.old and portion.new):
        return False
    addresses = {placed.provision.id: placed.address for placed in walk(portion.old)}
    for _, provision in walk(portion.new):
        new = provision.wordings[portion.language]
        before = find(root, addresses[provision.id]) if provision.id in addresses else None
        base = before.wordings.get(portion.language) if before else None
        old = new.previous or new
        if not base or (
            has_own_text(old) and not (same_text(base, old) and words_of(new.parts) <= words_of(old.parts))
        ):
            return False
    return True


def _size(wording: Wording) -> int:
    return sum(
        len(part.rows) if isinstance(part, Grid) else isinstance(part, Passage) for part in wording.parts
    )


def _may_hide_rest(base: Wording, old: Wording | None, new: Wording, may_go_on: bool) -> bool:
    if not may_go_on or same_text(base, old or new):
        return False
    return (old is not None and old.status is Status.STATED) or _size(base) > _size(old or new)


def _has_doubts(wording: Wording) -> bool:
    return any(passage.doubts for passage in passages_of(wording.parts))


def _with_heading(
    base: Wording, old: Wording | None, new: Wording, address: Address, step: ReplayStep
) -> Wording:
    """The redline shows only the label and perhaps the heading, so the text stays."""

    def text(wording: Wording | None) -> str:
        return canonical(wording.heading.text) if wording and wording.heading else ""

    if not has_own_text(base) and not is_known(base) and new.is_whole:
        return new
    heading = new.heading if text(new) and text(new) != text(base) else base.heading
    is_checked = step.portion.marks is Marks.INTACT and is_known(base) and text(base) and text(old)
    if old and is_checked and text(base) not in (text(old), text(new)):
        differing = contrast(replace(base, parts=()), replace(old, parts=()))
        step.mismatch(address, f"The old heading differs from the version before. {differing}", old)
    lists = tuple(
        p for p in new.parts if isinstance(p, Items) and not any(isinstance(q, Items) for q in base.parts)
    )
    if heading is base.heading and canonical(base.label) == canonical(new.label) and not lists:
        return base
    return replace(
        base,
        document=new.document,
        label=new.label,
        heading=heading,
        parts=base.parts + lists,
        previous=replace(base, previous=None),
    )


def _hold_against(
    base: Wording, old: Wording, new: Wording, spliced: Splice | None, address: Address, step: ReplayStep
) -> None:
    if base.status is Status.UNRESOLVED or _has_doubts(old) or not base.is_whole:
        return
    if old.status is Status.INFERRED:
        # Only the deletions are certain, so only they can be checked.
        fits = words_of(old.parts) - words_of(new.parts) <= words_of(base.parts) or _is_inside_number(
            base, old, new
        )
    elif spliced and spliced.is_exact:
        fits = same_text(replace(base, parts=()), replace(old, parts=()))
    else:
        fits = same_text(base, old)
    if fits or old.status is Status.UNKNOWN or (old is not new and same_text(base, new)):
        return
    is_base_damaged = _has_doubts(base) or "lost" in base.reason
    message = f"The old side differs from the version that it amends. {contrast(base, old)}"
    step.mismatch(address, message, old, Severity.NOTE if is_base_damaged else Severity.WARNING)


def _is_inside_number(base: Wording, old: Wording, new: Wording) -> bool:
    """Where part of a number or word is struck, the old one was guessed, and proves nothing."""
    guessed = words_of(old.parts) - words_of(new.parts) - words_of(base.parts)
    return all(
        any(word in p.text and _is_pieced(p, word) for p in passages_of(old.parts)) for word in guessed
    )


def _is_pieced(passage: Passage, word: str) -> bool:
    start = passage.text.index(word)
    return any(start < trace.start < start + len(word) for trace in passage.traces)


def _carried_over(base: Wording, old: Wording | None, new: Wording, spliced: Splice) -> Wording:
    previous = replace(
        old if old and spliced.is_exact and is_known(old) else base, parts=spliced.old, previous=None
    )
    new = replace(new, parts=spliced.new, previous=previous)
    if new.status is Status.UNKNOWN:
        new = replace(new, status=old.status if old else base.status)
    if not spliced.carries_over:
        return new
    if base.status.distrust > new.status.distrust and base.status is not Status.ABSENT:
        return replace(new, status=base.status, reason=base.reason)
    return new if spliced.is_exact else as_inferred(new, _PLACED_BY_ENDS)
