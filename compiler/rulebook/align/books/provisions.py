"""Matches provisions: on a redline's two sides, in an excerpt and its book, and in two editions."""

from collections.abc import Collection, Hashable, Iterator, Sequence
from typing import Protocol, Self, TypeVar

from rulebook.align import thresholds
from rulebook.align.books.headings import has_headings, match_headings
from rulebook.align.matcher import Basis, Matching, Ties, by_key, by_shared, by_similarity, match
from rulebook.align.tokens import Words, content_words, similarity, words_of
from rulebook.language.text.stems import stems
from rulebook.language.text.typesetting import normalise_typesetting, own_text
from rulebook.model.address import TOP_KINDS, Kind, Step
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Language, Status


class _DraftNode(Protocol):
    @property
    def step(self) -> Step: ...
    @property
    def children(self) -> Sequence[Self]: ...
    def walk(self) -> Iterator[Self]: ...
    def origins(self) -> Iterator[int]: ...
    def caption_place(self) -> range: ...


_UNITS = {Kind.SECTION, Kind.ARTICLE, Kind.DECIMAL}
_Node = TypeVar("_Node", bound=_DraftNode)


def match_sides(old: _Node, new: _Node) -> dict[int, _Node]:
    """Map the `id()` of each provision of a redline's old side that stays to what it is on the new side.

    They share characters. What shares none, but keeps its place, is recast.
    """
    olds, news = (list(root.walk())[1:] for root in (old, new))
    traced = match(
        olds,
        news,
        by_shared(Basis.TRACE, lambda node: node.origins()),
        by_shared(Basis.POSITION, lambda node: node.caption_place()),
        fits=lambda before, after: (before.step.kind in TOP_KINDS) == (after.step.kind in TOP_KINDS),
    )
    successors = {id(old): new} | {id(before): after for before, after, _ in traced.matches}
    taken = set(map(id, successors.values()))
    for parent in (each for each in (old, *olds) if id(each) in successors):
        left = [child for child in parent.children if id(child) not in successors]
        vacant = [child for child in successors[id(parent)].children if id(child) not in taken]
        recast = match(left, vacant, by_key(Basis.LABEL, lambda child: child.step, Ties.IN_ORDER))
        successors |= {id(before): after for before, after, _ in recast.matches}
    return successors


def match_by_label(book: Sequence[Provision], shown: Sequence[Provision]) -> Matching[Provision]:
    """Match the siblings that an excerpt shows with those of the book, by their labels."""
    kinds = {provision.kind for provision in book}

    def other_unit(provision: Provision) -> str | None:
        # One language's § can be the other's Article, and "Section 6" the chapter 6 of a decimal book.
        is_unit = provision.kind in _UNITS and len(kinds & _UNITS) < 2
        return provision.label if is_unit else None

    return match(
        book,
        shown,
        by_shared(Basis.KEY, _division_keys),
        by_key(Basis.LABEL, lambda each: (each.step, each.series), Ties.IN_ORDER),
        by_key(Basis.LABEL, lambda each: each.step, Ties.IN_ORDER),
        by_key(Basis.LABEL, other_unit, Ties.IN_ORDER),
    )


def find_counterpart(parent: Provision, shown: Provision, taken: Collection[str] = ()) -> Provision | None:
    """Find the child of `parent` that stands where `shown` does."""
    is_division, label = shown.kind is Kind.DIVISION, shown.label
    near = [c for c in parent.children if c.label == label or (is_division and c.kind is shown.kind)]
    if near and near[0].kind is not shown.kind and any(c.kind is shown.kind for c in parent.children):
        near = [child for child in near if child.kind is shown.kind]
    free = [child for child in near if child.id not in taken]
    if not free or (len(free) == 1 and free[0].step == shown.step):
        return next(iter(free), None)
    return match_by_label(free, [shown]).before(0)


def _division_keys(provision: Provision) -> Iterator[Hashable]:
    """Yield a division's last number with its heading, since an excerpt may leave out the divisions above."""
    for wording in provision.wordings.values() if provision.kind is Kind.DIVISION else ():
        if wording.heading:
            yield provision.label.rpartition(".")[2], stems(wording.heading.text)


def match_editions(
    old: Sequence[Provision], new: Sequence[Provision], language: Language
) -> Matching[Provision]:
    """Match siblings in two whole texts. Their words count for more than their labels."""
    if has_headings((*old, *new)):
        return match_headings(old, new, language)
    words = {id(provision): _all_words(provision, language) for provision in (*old, *new)}

    def likeness(before: Provision, after: Provision) -> float:
        if before.kind is not after.kind or not (words[id(before)] and words[id(after)]):
            return 0
        share = similarity(words[id(before)], words[id(after)])
        if before.label == after.label:
            return (share + thresholds.LEAD) * (share >= thresholds.SAME_PROVISION_UNDER_ITS_LABEL)
        return share * (share >= thresholds.SAME_PROVISION)

    def heading(provision: Provision) -> Hashable:
        wording = provision.wordings.get(language)
        if not (wording and wording.heading) or wording.status is Status.ABSENT:
            return None
        return provision.kind, normalise_typesetting(wording.heading.text)

    return match(
        old,
        new,
        by_key(Basis.TEXT, lambda each: (each.step, each.series, words[id(each)]), Ties.IN_ORDER),
        by_key(
            Basis.TEXT, lambda each: (each.kind, words[id(each)]) if words[id(each)] else None, Ties.IN_ORDER
        ),
        by_similarity(likeness),
        by_key(Basis.KEY, heading, Ties.IN_ORDER),
        by_key(Basis.LABEL, lambda each: (each.step, each.series), Ties.IN_ORDER),
        by_key(
            Basis.LABEL, lambda p: p.label if p.kind in (Kind.SECTION, Kind.ARTICLE) else None, Ties.IN_ORDER
        ),
    )


def match_moved(
    old: Sequence[Provision], new: Sequence[Provision], language: Language
) -> Matching[Provision]:
    """Match provisions that went to another section, which only their unchanged words can show."""

    def text(provision: Provision) -> Words | None:
        words = _all_words(provision, language)
        return words if len(words) >= thresholds.WORDS_THAT_PROVE_A_MOVE else None

    return match(old, new, by_key(Basis.TEXT, text, Ties.IN_ORDER))


def share_of_words_kept(old: Provision, new: Provision, language: Language) -> float:
    """Return how much of a book's words a new edition still has."""
    before, after = (content_words(_all_words(root, language)) for root in (old, new))
    return len(before & after) / len(before) if before else 1.0


def _all_words(provision: Provision, language: Language) -> Words:
    wordings = (placed.provision.wordings.get(language) for placed in walk(provision))
    known = (wording for wording in wordings if wording and not wording.lack)
    return tuple(word for wording in known for word in words_of(own_text(wording)))
