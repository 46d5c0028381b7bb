"""Matches the sentences, rows and lists of an excerpt with those of the text that it amends."""

from collections.abc import Collection, Hashable, Sequence
from typing import NamedTuple

from rulebook.align import thresholds
from rulebook.align.matcher import (
    Basis,
    Matching,
    MatchStep,
    Ties,
    by_adjacency,
    by_key,
    by_similarity,
    match,
)
from rulebook.align.tokens import content_words, overlap, words_of
from rulebook.align.wordings.excerpt_steps import ExcerptSteps
from rulebook.align.wordings.segments import Segment, SegmentSort
from rulebook.model.provisions.text import Passage


class ExcerptMatch(NamedTuple):
    old_of: dict[int, int]  # by the place in the excerpt, the place in the base
    ties: dict[int, list[int]]  # the rows that may be any of several
    # The rows that have their name in the base, but under another group.
    in_other_groups: set[int]
    has_namesakes: bool  # the base has the name of a row that is shown more than once


def match_excerpt(
    base: Sequence[Segment], shown: Sequence[Segment], is_whole: bool, unplaced: Collection[str] = ()
) -> ExcerptMatch:
    """Match the segments in any order, since an earlier excerpt may have left a place open.

    `is_whole` says that `base` omits nothing.
    """
    places = ExcerptSteps(base, shown, is_whole, unplaced)

    def text(segment: Segment) -> Hashable:
        return (segment.sort, segment.text) if segment.text else None

    def outline(segment: Segment) -> Hashable:
        return segment.outline and (segment.is_heading, segment.outline)

    # The first steps cost what the excerpt shows. The others go through all of the base.
    steps: tuple[MatchStep[Segment], ...] = (
        places.by_runs,
        places.by_only_text,
        by_adjacency(Basis.TEXT, text),
        places.by_only_name,
        places.by_neighbours,
        by_key(Basis.TEXT, text),
        by_adjacency(Basis.TEXT, text),
        by_key(Basis.KEY, outline, Ties.NEVER),
        by_adjacency(Basis.KEY, outline),
        _by_tables,
        by_key(Basis.LABEL, lambda each: each.sort if each.sort is SegmentSort.LIST else None, Ties.IN_ORDER),
        *([by_similarity(_score_sentences, thresholds.LEAD)] if is_whole else []),
    )
    matching = match(base, shown, fits=places.fits)
    wanted = sum(segment.sort is not SegmentSort.OMISSION for segment in shown)
    for step in steps:
        if len(matching.old_of) < wanted:
            step(matching)
    left = [at for at in range(len(shown)) if at not in matching.old_of and shown[at].cells]
    rivals = {at: places.find_rivals(matching, at) for at in left if not shown[at].is_heading}
    ties = {at: rows for at, rows in rivals.items() if len(rows) > 1}
    in_other_groups = set(filter(places.is_only_in_other_groups, left))
    return ExcerptMatch(matching.old_of, ties, in_other_groups, any(map(places.has_namesakes, shown)))


def _by_tables(matching: Matching[Segment]) -> None:
    """Pair the headings of two tables that have a row in common."""

    def headings(side: Sequence[Segment]) -> dict[int, list[int]]:
        above: list[int] = []
        found = {}
        for at, segment in enumerate(side):
            above = above if segment.runs_on else []
            above += [at] * segment.is_heading
            found[at] = above
        return found

    olds, news = headings(matching.old), headings(matching.new)
    for new, old in list(matching.old_of.items()):
        for before, after in zip(olds[old], news[new], strict=False):
            matching.pair(before, after, Basis.KEY)


def _score_sentences(base: Segment, shown: Segment) -> float:
    """Score two sentences. With its marks lost, the shown one holds its old words and the new ones."""
    if not (isinstance(base.part, Passage) and isinstance(shown.part, Passage)):
        return 0
    ours, theirs = ([w for w in words_of(part.text) if w[0].isalpha()] for part in (base.part, shown.part))
    remaining = iter(theirs)
    is_inside = bool(content_words(ours)) and all(word in remaining for word in ours)
    share = overlap(content_words(ours), content_words(theirs))
    return share + is_inside if is_inside or share >= thresholds.SAME_SENTENCE else 0
