"""Fills the omissions in a quoted wording with the old text that stars, dots or "No change." stand for."""

from collections.abc import Sequence
from itertools import pairwise

from msgspec.structs import replace

from rulebook.align.wordings.excerpts import match_excerpt
from rulebook.align.wordings.segments import Segment, SegmentSort, make_omitted_rows, split_segments
from rulebook.consolidate.instructions.context import EditContext, RejectedEditError
from rulebook.consolidate.instructions.edits.quoted_provisions import assign_book_id
from rulebook.consolidate.text_merge.assembly import assemble_parts
from rulebook.model.address import Address
from rulebook.model.phrase import say
from rulebook.model.provisions.numbering import sort_key_among
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Gap, Items, Part

_UNCLEAR = say("it leaves text out, and does not show which of the old text stays")


def fill_omitted_text(context: EditContext, new: Provision, old: Provision, above: Address) -> Provision:
    """Return `new` as it stands in the place of `old`, with the text of `old` for each of its omissions."""
    ours, shown = context.wording(old), context.wording(new)
    if ours.status.is_missing:
        return assign_book_id(context, new, old, above)
    own = [part for part in shown.parts if not isinstance(part, Items)]
    is_unchanged = all(isinstance(part, Gap) for part in own) and (bool(own) or not new.children)
    lists = [part for part in ours.parts if isinstance(part, Items)]
    if new.children and (len(lists) > 1 or len({child.series for child in new.children}) > 1):
        raise RejectedEditError(_UNCLEAR)
    if is_unchanged and (lists or not new.children):
        parts = ours.parts
    else:
        listing = lists[0] if lists else Items()
        given = tuple(listing if isinstance(part, Items) else part for part in shown.parts)
        parts = fill_omitted_parts(context, ours, given, new.open_end)
    if new.children:
        children = _merge_children(context, new, old, (*above, new.step), lists[0].series if lists else 0)
    else:
        children = tuple(child for child in old.children if Items(child.series) in parts)
    node = replace(old, children=children)
    if parts is ours.parts and not shown.heading:
        return node
    context.so_far.sentences.pop(old.id, None)
    return context.reword(node, replace(ours, heading=shown.heading or ours.heading, parts=parts))


def _merge_children(
    context: EditContext, new: Provision, old: Provision, address: Address, series: int
) -> tuple[Provision, ...]:
    """Return the new children with those of the old that an omission mark stands for. Any other goes."""
    order = sort_key_among(child.label for child in (*old.children, *new.children))
    before = {child.step: child for child in old.children}
    children = []
    for child in new.children:
        earlier = before.pop(child.step, None)
        node = (
            fill_omitted_text(context, child, earlier, address)
            if earlier
            else assign_book_id(context, child, None, address)
        )
        children.append(node if node is earlier or node.series == series else replace(node, series=series))
    for child in before.values():
        following = next((one for one in new.children if order(one.label) > order(child.label)), None)
        if following.open_before if following else new.open_end:
            children.append(child)
    return tuple(sorted(children, key=lambda child: order(child.label)))


def fill_omitted_parts(
    context: EditContext, old: Wording, given: tuple[Part, ...], may_go_on: bool
) -> tuple[Part, ...]:
    """Return the parts that are `given`, with those of `old` for each omission mark.

    With `may_go_on`, a mark follows them, which may as well stand for the next provisions.
    """
    base, shown = (split_segments(parts, context.language) for parts in (old.parts, given))
    if may_go_on and not (shown and shown[-1].sort is SegmentSort.OMISSION):
        if _count_sentences(base) <= _count_sentences(shown) and not any(each.in_table for each in shown):
            has_list = any(each.sort is SegmentSort.LIST for each in shown)
            rest = [
                each for each in base if each.in_table or (each.sort is SegmentSort.LIST and not has_list)
            ]
            return assemble_parts([*shown, *rest], base, old.parts)
        shown.append(make_omitted_rows() if shown and shown[-1].in_table else Segment(SegmentSort.OMISSION))
    if all(each.sort is not SegmentSort.OMISSION for each in shown):
        return given
    places = {-1: -1, **match_excerpt(base, shown, old.is_whole).old_of, len(shown): len(base)}
    if any(one > other for one, other in pairwise(place for _, place in sorted(places.items()))):
        raise RejectedEditError(_UNCLEAR)
    merged: list[Segment] = []
    for start, end in pairwise(sorted(places)):
        between, hidden = shown[start + 1 : end], base[places[start] + 1 : places[end]]
        marks = [at for at, each in enumerate(between) if each.sort is SegmentSort.OMISSION]
        if marks and len(marks) < len(between) and any(each.sort is not SegmentSort.LIST for each in hidden):
            raise RejectedEditError(_UNCLEAR)  # a sentence beside the mark may be new, or replace one
        merged += [*between[: marks[0]], *hidden, *between[marks[-1] + 1 :]] if marks else between
        merged += shown[end : end + 1]
    return assemble_parts(merged, base, old.parts)


def _count_sentences(segments: Sequence[Segment]) -> int:
    return sum(each.sort is SegmentSort.SENTENCE for each in segments)
