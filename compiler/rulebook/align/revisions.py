"""Matches the sentences and rows of a text with those of a later version of it, where no marks tell."""

from collections.abc import Sequence
from typing import NamedTuple

from rulebook.align import thresholds
from rulebook.align.matcher import Basis, Ties, by_key, by_similarity, match, only_candidate
from rulebook.align.segments import Segment, Sort, text_of, words_in
from rulebook.align.tokens import align_sequences, similarity, words_of


class Revision(NamedTuple):
    """What has become of each old segment. Segments are known by their index."""

    new_of: dict[int, int]
    rewritten: dict[int, list[int]]  # an old one with no successor, and the new ones that stand in its place


def match_revision(old: Sequence[Segment], new: Sequence[Segment]) -> Revision:
    """Match two versions. What is reworded pairs only between the same unchanged neighbours."""
    revision = Revision({}, {})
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
            by_key(Basis.KEY, _name, Ties.NEVER),
            by_key(Basis.KEY, lambda each: each.is_heading or None),
            by_similarity(_likeness),
            fits=lambda before, after: before.sort is after.sort,
        )
        if not any(each.in_table for each in matching.gone):
            only_candidate(matching)
        revision.new_of.update({gone.start + o: come.start + n for o, n in matching.new_of.items()})
        olds, news = matching.free()
        successors = [come.start + at for at in news if matching.new[at].sort is Sort.SENTENCE]
        revision.rewritten.update(
            {gone.start + at: successors for at in olds if not matching.old[at].in_table}
        )
    return revision


def _name(segment: Segment) -> str | None:
    return segment.text.partition("\t")[0] or None if segment.cells else None


def _likeness(old: Segment, new: Segment) -> float:
    share = similarity(words_of(words_in(old)), words_of(words_in(new)))
    return share if share >= thresholds.SAME_PROVISION_UNDER_ITS_LABEL else 0
