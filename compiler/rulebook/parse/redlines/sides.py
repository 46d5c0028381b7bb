"""Parses the two sides of a redline, and gives one id to what is one provision on both."""

from collections import Counter
from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.align.books.provisions import match_sides
from rulebook.model.documents.document import Marks
from rulebook.model.findings.caveat import OMITTED, Caveat, Ground
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Gap, Grid, Items, Passage, passages_of
from rulebook.model.provisions.tree import TreeRewriter, walk
from rulebook.model.reading.blocks import Block, TableBlock
from rulebook.model.reading.marked_text import DELETED, INSERTED
from rulebook.model.reading.redline_sides import accept_changes, reject_changes
from rulebook.model.status import Language, Status
from rulebook.parse.blocks.tables import select_table_side
from rulebook.parse.provisions.draft import DraftProvision
from rulebook.parse.provisions.parser import draft_provisions
from rulebook.parse.redlines.column_pairs import fuse_column_pairs
from rulebook.parse.redlines.lost_marks import guess_insertions


def parse_sides(
    blocks: Sequence[Block], marks: Marks, language: Language, document_id: str, shows_deletions: bool
) -> tuple[Provision, Provision]:
    """Return the new side and the old. Where marks are lost, the old is unknown unless a deletion shows."""
    blocks = fuse_column_pairs(blocks)
    if marks is Marks.UNDERLINING_LOST:
        blocks = list(map(guess_insertions, blocks))
    new = draft_provisions(accept_changes(_select_table_sides(blocks, DELETED)), document_id)
    old = draft_provisions(
        reject_changes(_select_table_sides(blocks, INSERTED)),
        document_id,
        labels_may_repeat=marks is not Marks.INTACT,
    )
    if marks is not Marks.INTACT:
        _drop_unmarked_insertions(old, new)
    _assign_ids(old, new)
    new_root, old_root = new.freeze(language, document_id), old.freeze(language, document_id)
    if marks is not Marks.INTACT:
        old_root = _weaken_old_side(old_root, new_root, language, shows_deletions)
    old_wordings = {placed.provision.id: placed.provision.wordings[language] for placed in walk(old_root)}

    def finish(provision: Provision) -> Provision:
        wording = provision.wordings[language]
        previous = old_wordings.get(provision.id)
        previous = previous and _share_rows(wording, previous)
        if marks is Marks.LOST:
            wording = wording.weakened(Caveat(Ground.MARKS_LOST, document_id))
        is_omitted = previous and previous.status is Status.UNKNOWN
        is_known = not is_omitted or (marks is Marks.INTACT and wording.status is not Status.UNKNOWN)
        return replace(
            provision, wordings={language: replace(wording, previous=previous if is_known else None)}
        )

    return TreeRewriter(finish)(new_root), old_root


def _share_rows(new: Wording, old: Wording) -> Wording:
    """Return the old wording, in which each unchanged row is the very object that the new one has."""
    rows = {row: row for part in new.parts if isinstance(part, Grid) for row in part.rows}
    parts = (
        part.with_rows(tuple(map(rows.get, part.rows, part.rows))) if isinstance(part, Grid) else part
        for part in old.parts
    )
    return replace(old, parts=tuple(parts)) if rows else old


def _select_table_sides(blocks: Sequence[Block], flags: int) -> list[Block]:
    return [select_table_side(block, flags) if isinstance(block, TableBlock) else block for block in blocks]


def _drop_unmarked_insertions(old: DraftProvision, new: DraftProvision) -> None:
    """Drop the new provisions that lost underlining has left on the old side, where their label is double."""
    unchanged = {(draft.label.value, *draft.origins()) for draft in new.walk()}
    for parent in old.walk():
        counts = Counter((child.kind, child.label.value, child.series) for child in parent.children)
        parent.children = [
            child
            for child in parent.children
            if counts[child.kind, child.label.value, child.series] == 1
            or (child.label.value, *child.origins()) not in unchanged
        ]


def _assign_ids(old: DraftProvision, new: DraftProvision) -> None:
    for index, draft in enumerate(new.walk()):
        draft.id = str(index)
    successors = match_sides(old, new)
    for index, draft in enumerate(old.walk()):
        draft.id = successors[id(draft)].id if id(draft) in successors else f"gone-{index}"


def _weaken_old_side(old: Provision, new: Provision, language: Language, shows_deletions: bool) -> Provision:
    """Return the old side as guessed where a deletion shows, and as omitted elsewhere."""
    new_wordings = {placed.provision.id: placed.provision.wordings[language] for placed in walk(new)}

    def weaken(provision: Provision) -> Provision:
        wording = provision.wordings[language]
        if shows_deletions and _shows_deletion(wording, new_wordings.get(provision.id)):
            wording = wording.weakened(Caveat(Ground.OLD_TEXT_GUESSED, wording.document))
        elif wording.parts or wording.heading:
            lists = tuple(part for part in wording.parts if isinstance(part, Items))
            has_own_text = len(lists) < len(wording.parts)
            wording = replace(wording, parts=(Gap(),) * has_own_text + lists, lack=OMITTED)
        return replace(provision, wordings={language: wording})

    return TreeRewriter(weaken)(old)


def _shows_deletion(old: Wording, new: Wording | None) -> bool:
    def texts(wording: Wording) -> list[str]:
        return [passage.text for passage in (wording.heading or Passage(), *passages_of(wording.parts))]

    if old.status is not Status.STATED:
        return False
    return (
        new is None or texts(old) != texts(new) or any(passage.damage for passage in passages_of(old.parts))
    )
