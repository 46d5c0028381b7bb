"""Makes one provision's wording after a redline, from the wording before and the redline's two sides."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.align.tokens import words_of
from rulebook.align.wordings.excerpts import match_excerpt
from rulebook.align.wordings.segments import Segment, SegmentSort, cut_to_excerpt, split_segments, words_in
from rulebook.consolidate.amendments.replay_step import ReplayStep, quote_difference
from rulebook.consolidate.provisions.wordings import has_own_text, has_same_text, is_known
from rulebook.consolidate.text_merge.merge import MergeContext, MergedText, merge_text
from rulebook.consolidate.text_merge.omitted_cells import fill_omitted_cells
from rulebook.language.text.typesetting import normalise_typesetting, own_text
from rulebook.model.address import Address, format_address
from rulebook.model.documents.document import Marks, Portion
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding, Severity, report
from rulebook.model.phrase import Phrase, say
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Items, Passage, passages_to_check
from rulebook.model.provisions.tree import find, walk
from rulebook.model.status import Language, Status

_WHICH_ROW = say("the document does not show which row of the table it changes")
_CROSSED = say("The document changes words that another amendment has changed since it was issued.")


class Excerpt(NamedTuple):
    """What a redline shows of one provision."""

    address: Address
    old: Wording | None
    new: Wording
    may_go_on: bool  # an omission follows the provision, and may be the rest of it
    starts_list: bool = False  # its text has become that of its first child


def merge_wording(
    base: Wording | None, excerpt: Excerpt, earlier: Sequence[Wording], step: ReplayStep
) -> Wording:
    """Return the provision's wording after the redline, and report where that does not fit the base.

    `earlier` holds the provision before each change that took effect after the redline was issued.
    """
    old, new = excerpt.old, excerpt.new
    shows_text = has_own_text(new) or (old is not None and has_own_text(old)) or new.status is Status.ABSENT
    if base is None:
        return new
    if not shows_text and not (
        excerpt.starts_list and new.is_whole and step.portion.marks is not Marks.INTACT
    ):
        return _merge_label_and_heading(base, excerpt, bool(earlier), step)
    if not is_known(base):
        return replace(new, heading=new.heading or (None if base.stale else base.heading))
    if new.status is Status.ABSENT or base.status is Status.ABSENT:
        return _share_if_repeated(base, old, new)
    merged = merge_with_base(base, excerpt, earlier, step)
    heading, caveats = _merge_heading(base, excerpt, bool(earlier), step)
    if merged.unclear_rows:
        step.findings.append(_unclear_rows_finding(excerpt.address, step, merged.unclear_rows))
    caveats += report_conflicts(base, merged, excerpt, step)
    caveats += base.caveats if merged.carries_over else ()
    previous = old and replace(old, parts=merged.old, heading=old.heading or base.heading, lack=None)
    result = replace(
        new, heading=heading, parts=merged.new, previous=previous, unplaced=merged.unplaced, lack=None
    )
    if new.lack and step.portion.marks is Marks.LOST:
        caveats += (Caveat(Ground.MARKS_LOST, step.document.id),)
    return _share_if_repeated(base, previous, result.weakened(*caveats))


def merge_with_base(
    base: Wording, excerpt: Excerpt, earlier: Sequence[Wording], step: ReplayStep
) -> MergedText:
    """Run the three-way merge of the provision's text, with the caveats that this step would give."""
    # An old side that is all omission still tells that the rest is inserted.
    old = excerpt.old if is_known(excerpt.old) or step.portion.marks is Marks.INTACT else None
    mismatch = None if _is_explained(base, excerpt.address, step) else step.mismatch_caveat(excerpt.address)
    context = MergeContext(
        step.language,
        step.portion.marks,
        excerpt.may_go_on,
        mismatch,
        Caveat(Ground.NOT_APPLIED, step.key_of(excerpt.address, "rows"), _WHICH_ROW),
        earlier,
        step.is_out_of_order,
        # A caveat finds the words that it questions by their origins, so those must be in the book.
        keeps_rows=not base.caveats and not any(each.scope.origins for each in step.document.pending),
    )
    return merge_text(base, old, excerpt.new, context)


def _quote_rows(row: str, count: int) -> Phrase:
    return say("“{}” and {} more", row, count - 1) if count > 1 else say("“{}”", row)


def _unclear_rows_finding(address: Address, step: ReplayStep, rows: Sequence[Segment]) -> Finding:
    provision = format_address(address)
    quoted = " ".join(cell.passage.text for row in rows[:1] for cell in row.cells if cell.passage.text)
    shown = Wording("", parts=tuple(passage for row in rows for passage in row.passages))
    finding = report(
        "not-applied",
        Severity.ERROR,
        say(
            "The row {} may belong to several places of the table, and the document does not show "
            "which is meant.",
            _quote_rows(quoted, len(rows)),
        ),
        step.settings.id,
        provision=provision,
        source=step.source(shown, address),
    )
    return step.add_key(finding, address, step.subject_of(address, "rows"))


def _is_explained(base: Wording, address: Address, step: ReplayStep) -> bool:
    """Tell whether the base is in doubt already, so that a difference needs no second warning."""
    is_damaged = any(passage.damage for passage in passages_to_check(base.parts))
    return is_damaged or any(caveat != step.mismatch_caveat(address) for caveat in base.caveats)


def report_conflicts(
    base: Wording, merged: MergedText, excerpt: Excerpt, step: ReplayStep
) -> tuple[Caveat, ...]:
    """Report the conflicts of a merge, and return the caveats that go on the whole wording."""
    address, shown = excerpt.address, excerpt.old or excerpt.new
    if merged.is_crossed:
        caveats = step.report_mismatch(address, _CROSSED, shown)
        return tuple(replace(caveat, ground=Ground.CROSSED_AMENDMENTS) for caveat in caveats)
    if not (merged.conflicts or merged.side_effects) or base.status is Status.UNRESOLVED:
        return ()
    if not merged.conflicts:
        message = merged.side_effects[0]
    elif all(ours and ours.in_table and not theirs for ours, theirs in merged.conflicts):
        rows = _quote_rows(_join_words(merged.conflicts[0]), len(merged.conflicts))
        message = say(
            "The table has the row {} where the document shows no row and marks no omission. Such "
            "rows are kept.",
            rows,
        )
    else:
        texts = (_join_words(pair[side] for pair in merged.conflicts) for side in (0, 1))
        message = say("The old side differs from the version that it amends. {}", quote_difference(*texts))
    caveats = step.report_mismatch(address, message, shown, is_explained=_is_explained(base, address, step))
    drops_text = any(ours and not ours.in_table and not theirs for ours, theirs in merged.conflicts)
    return caveats if merged.is_misplaced or drops_text else ()


def _join_words(segments: Iterable[Segment | None]) -> str:
    return " ".join(words_in(segment) for segment in segments if segment)


def _share_if_repeated(base: Wording, old: Wording | None, new: Wording) -> Wording:
    """Return `base` itself where the redline only repeats it, so that versions share it.

    Else return `new`.
    """
    is_restated = (
        base.status is new.status
        and has_same_text(base, new)
        and (not old or has_same_text(old, new))
        and not any(wording.caveats or wording.caveats_on_words for wording in (base, new))
    )
    return (
        base if is_restated and normalise_typesetting(base.label) == normalise_typesetting(new.label) else new
    )


def _merge_heading(
    base: Wording, excerpt: Excerpt, is_overtaken: bool, step: ReplayStep
) -> tuple[Passage | None, tuple[Caveat, ...]]:
    """Return the heading after the redline, and a caveat if the redline's old heading is not the base's."""
    old, new = excerpt.old, excerpt.new
    ours, before, after = (
        normalise_typesetting(w.heading.text) if w and w.heading else "" for w in (base, old, new)
    )
    is_stale = is_overtaken or step.is_out_of_order
    if after == ours or not (after or before) or (before == after and is_stale):
        return base.heading, ()
    if (
        not (old and ours and before)
        or ours == before
        or is_stale
        or step.portion.marks is not Marks.INTACT
        or not is_known(base)
    ):
        return new.heading, ()
    assert base.heading and old.heading
    message = say(
        "The old heading differs from the version before. {}",
        quote_difference(base.heading.text, old.heading.text),
    )
    return new.heading, step.report_mismatch(
        excerpt.address, message, old, _is_explained(base, excerpt.address, step)
    )


def _merge_label_and_heading(
    base: Wording, excerpt: Excerpt, is_overtaken: bool, step: ReplayStep
) -> Wording:
    """Return the base with the redline's label and heading, where the redline shows none of its text."""
    new = excerpt.new
    if not has_own_text(base) and not is_known(base) and new.is_whole:
        return new
    heading, caveats = _merge_heading(base, excerpt, is_overtaken, step)
    heading = heading or base.heading
    lists = tuple(
        p for p in new.parts if isinstance(p, Items) and not any(isinstance(q, Items) for q in base.parts)
    )
    if (
        heading is base.heading
        and normalise_typesetting(base.label) == normalise_typesetting(new.label)
        and not lists
    ):
        return base
    previous = replace(base, previous=None)
    changed = replace(base, document=new.document, label=new.label, heading=heading, previous=previous)
    return replace(changed, parts=base.parts + lists).weakened(*caveats)


def only_deletes(root: Provision, portion: Portion) -> bool:
    """Tell whether a copy with no underlining has lost none, since all that it shows was there before."""
    if portion.marks is not Marks.UNDERLINING_LOST or not (portion.old and portion.new):
        return False
    addresses = {placed.provision.id: placed.address for placed in walk(portion.old)}
    for _, provision in walk(portion.new):
        new = provision.wordings[portion.language]
        before = find(root, addresses[provision.id]) if provision.id in addresses else None
        base = before.wordings.get(portion.language) if before else None
        old = new.previous or new
        adds_nothing = set(words_of(own_text(new))) <= set(words_of(own_text(old)))
        if not base:
            return False
        if has_own_text(old) and not (
            adds_nothing and (has_same_text(base, old) or _is_excerpt(base, old, portion.language))
        ):
            return False
    return True


def _is_excerpt(base: Wording, excerpt: Wording, language: Language) -> bool:
    """Tell whether the base has all that the excerpt shows, word for word and in that order."""
    if excerpt.heading and normalise_typesetting(excerpt.heading.text) != normalise_typesetting(
        (base.heading or Passage()).text
    ):
        return False
    shown = split_segments(excerpt.parts, language)
    ours = cut_to_excerpt(split_segments(base.parts, language), shown)
    places = dict(sorted(match_excerpt(ours, shown, base.is_whole, base.unplaced).old_of.items()))
    sides = (fill_omitted_cells(ours[place], shown[at], None) for at, place in places.items())
    return (
        len(places) == sum(each.sort is not SegmentSort.OMISSION for each in shown)
        and list(places.values()) == sorted(places.values())
        and all(own.text == theirs.text for own, theirs, _ in sides)
    )
