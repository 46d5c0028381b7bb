"""Matches the sentences and rows of a text with those of a later version of it, where no marks tell."""

from collections.abc import Sequence
from typing import NamedTuple

from rulebook.align import thresholds
from rulebook.align.matcher import Basis, Ties, by_key, by_only_candidate, by_similarity, match
from rulebook.align.tokens import align_sequences, similarity, words_of
from rulebook.align.wordings.segments import Segment, SegmentSort, text_of, words_in


class RevisionMatch(NamedTuple):
    """What has become of each old segment. Segments are known by their index."""

    new_of: dict[int, int]
    rewritten: dict[int, list[int]]  # an old one with no successor, and the new ones that stand in its place


def match_revision(old: Sequence[Segment], new: Sequence[Segment]) -> RevisionMatch:
    """Match two versions. What is reworded pairs only between the same unchanged neighbours."""
    revision = RevisionMatch({}, {})
    for is_same, gone, come in align_sequences(list(map(text_of, old)), list(map(text_of, new))):
        if is_same:
            revision.new_of.update(
                zip(range(gone.start, gone.stop), range(come.start, come.stop), strict=True)
            )
            continue
        matching = match(
            old[gone],
            new[come],
            by_key(Basis.TEXT, text_of),
            by_key(Basis.KEY, lambda each: each.outline),
            by_key(Basis.KEY, _row_name, Ties.NEVER),
            by_key(Basis.KEY, lambda each: each.is_heading or None),
            by_similarity(_score_segments),
            fits=lambda before, after: before.sort is after.sort,
        )
        if not any(each.in_table for each in matching.gone):
            by_only_candidate(matching)
        revision.new_of.update({gone.start + o: come.start + n for o, n in matching.new_of.items()})
        olds, news = matching.free()
        successors = [come.start + at for at in news if matching.new[at].sort is SegmentSort.SENTENCE]
        revision.rewritten.update(
            {gone.start + at: successors for at in olds if not matching.old[at].in_table}
        )
    return revision


def _row_name(segment: Segment) -> str | None:
    return segment.text.partition("\t")[0] or None if segment.cells else None


def _score_segments(old: Segment, new: Segment) -> float:
    share = similarity(words_of(words_in(old)), words_of(words_in(new)))
    return share if share >= thresholds.SAME_PROVISION_UNDER_ITS_LABEL else 0
