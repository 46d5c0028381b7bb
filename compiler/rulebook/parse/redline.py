"""A redline's two sides, with one id for what is one provision on both."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from msgspec.structs import replace

from rulebook.model.address import TOP_KINDS, Step
from rulebook.model.blocks import Block, Table
from rulebook.model.document import Marks
from rulebook.model.marked import DELETED, INSERTED
from rulebook.model.provision import Provision, Wording
from rulebook.model.sides import accept, reject
from rulebook.model.status import Language, Status
from rulebook.model.text import Gap, Items, Passage, passages_of
from rulebook.model.tree import Rewriter, walk
from rulebook.parse.draft import Draft
from rulebook.parse.lost_marks import guess_insertions
from rulebook.parse.provisions import draft_provisions
from rulebook.parse.tables import table_without

_ALL_LOST = "this copy has lost all its marks, so deleted text may still stand in it"
_OLD_GUESSED = "this copy has lost its underlining, so the old text is inferred from its deletions"


def parse_sides(
    blocks: Sequence[Block], marks: Marks, language: Language, document_id: str
) -> tuple[Provision, Provision]:
    """The new side and the old. Where marks are lost, so is all of the old side that no deletion shows."""
    if marks is Marks.UNDERLINING_LOST:
        blocks = list(map(guess_insertions, blocks))
    new = draft_provisions(accept(_tables_without(blocks, DELETED)), document_id)
    old = draft_provisions(
        reject(_tables_without(blocks, INSERTED)), document_id, labels_may_repeat=marks is not Marks.INTACT
    )
    if marks is not Marks.INTACT:
        _drop_newcomers(old, new)
    _pair(old, new)
    new_root, old_root = new.frozen(language, document_id), old.frozen(language, document_id)
    if marks is not Marks.INTACT:
        old_root = _weakened(old_root, new_root, language, marks)
    old_wordings = {placed.provision.id: placed.provision.wordings[language] for placed in walk(old_root)}

    def finish(provision: Provision) -> Provision:
        wording = provision.wordings[language]
        previous = old_wordings.get(provision.id)
        if marks is Marks.LOST and wording.status is Status.STATED:
            wording = replace(wording, status=Status.INFERRED, reason=_ALL_LOST)
        is_omitted = previous and previous.status is Status.UNKNOWN
        is_known = not is_omitted or (marks is Marks.INTACT and wording.status is not Status.UNKNOWN)
        return replace(
            provision, wordings={language: replace(wording, previous=previous if is_known else None)}
        )

    return Rewriter(finish)(new_root), old_root


def _tables_without(blocks: Sequence[Block], flags: int) -> list[Block]:
    return [table_without(block, flags) if isinstance(block, Table) else block for block in blocks]


def _origins(draft: Draft) -> Iterator[int]:
    for passage in (draft.printed, draft.heading or Passage(), *passages_of(draft.parts)):
        ends = [*(trace.start for trace in passage.traces), len(passage.text)]
        for trace, (start, end) in zip(passage.traces, pairwise(ends), strict=False):
            yield from range(trace.origin, trace.origin + end - start)


def _drop_newcomers(old: Draft, new: Draft) -> None:
    """With no underlining, a new provision is on the old side too. Its label then occurs there twice."""
    unchanged = {(draft.label.value, *_origins(draft)) for draft in new.walk()}
    for parent in old.walk():
        counts = Counter((child.kind, child.label.value, child.series) for child in parent.children)
        parent.children = [
            child
            for child in parent.children
            if counts[child.kind, child.label.value, child.series] == 1
            or (child.label.value, *_origins(child)) not in unchanged
        ]


def _pair(old: Draft, new: Draft) -> None:
    """By the characters that they share. What shares none, but keeps its place, is recast."""
    olds, news = list(old.walk()), list(new.walk())
    owners = {origin: index for index, draft in enumerate(olds) for origin in _origins(draft)}
    overlaps = Counter(
        (owners[origin], index)
        for index, draft in enumerate(news)
        for origin in _origins(draft)
        if origin in owners
    )
    for index, draft in enumerate(news):
        draft.id = str(index)
    old.id = new.id
    taken = {new.id}
    for (old_index, new_index), _ in overlaps.most_common():
        before, after = olds[old_index], news[new_index]
        is_alike = (before.kind in TOP_KINDS) == (after.kind in TOP_KINDS)
        if is_alike and not before.id and after.id not in taken:
            before.id = after.id
            taken.add(after.id)
    for index, parent in enumerate(olds):
        parent.id = parent.id or f"gone-{index}"
        successors = news[int(parent.id)].children if parent.id.isdigit() else []
        vacant = {Step(c.kind, c.label.value): c.id for c in successors if c.id not in taken}
        for child in parent.children:
            child.id = child.id or vacant.pop(Step(child.kind, child.label.value), "")


def _weakened(old: Provision, new: Provision, language: Language, marks: Marks) -> Provision:
    new_wordings = {placed.provision.id: placed.provision.wordings[language] for placed in walk(new)}

    def weaken(provision: Provision) -> Provision:
        wording = provision.wordings[language]
        if marks is Marks.UNDERLINING_LOST and _shows_deletion(wording, new_wordings.get(provision.id)):
            wording = replace(wording, status=Status.INFERRED, reason=_OLD_GUESSED)
        elif wording.parts or wording.heading:
            lists = tuple(part for part in wording.parts if isinstance(part, Items))
            has_own_text = len(lists) < len(wording.parts)
            wording = replace(wording, parts=(Gap(),) * has_own_text + lists, status=Status.UNKNOWN)
        return replace(provision, wordings={language: wording})

    return Rewriter(weaken)(old)


def _shows_deletion(old: Wording, new: Wording | None) -> bool:
    def texts(wording: Wording) -> list[str]:
        return [passage.text for passage in (wording.heading or Passage(), *passages_of(wording.parts))]

    if old.status is not Status.STATED:
        return False
    return (
        new is None or texts(old) != texts(new) or any(passage.doubts for passage in passages_of(old.parts))
    )
