"""Merges the provisions that an excerpt shows with those that it does not show."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from operator import is_

from msgspec.structs import replace

from rulebook.model.address import TOP_KINDS, Kind
from rulebook.model.findings.caveat import OMITTED
from rulebook.model.provisions.numbering import Order, sort_key_among
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Gap, Items
from rulebook.model.status import Status

_UNORDERED = (Kind.DIVISION, Kind.HEADING)  # their labels do not tell their places


def find_insertion_point(siblings: Sequence[Provision], node: Provision, after: int, before: int) -> int:
    """Return the index, from `after` up to `before`, at which `node` belongs by its label."""
    if node.kind in _UNORDERED:
        return before if node.open_before else after
    by_label = sort_key_among(each.label for each in (*siblings, node) if each.kind is node.kind)

    def order(provision: Provision) -> tuple[bool, Order]:
        return provision.kind is Kind.APPENDIX, by_label(provision.label)

    def places(indices: Iterable[int]) -> Iterator[int]:
        return (i for i in indices if siblings[i].kind is not Kind.DIVISION)

    own = order(node)
    lower = next((i for i in places(reversed(range(after, before))) if order(siblings[i]) < own), None)
    if lower is not None:
        return lower + 1
    return next(places(range(after, before)), before) if node.open_before else after


def is_place_unknown(base: Provision | None, node: Provision) -> bool:
    """Tell whether no document has shown what stands where `node` would, so that it may have been there."""
    if base is None:
        return True
    index = find_insertion_point(base.children, replace(node, open_before=False), 0, len(base.children))
    following = base.children[index:]
    if node.kind in _UNORDERED:
        return base.open_end or any(child.open_before for child in following)
    for child in following:
        if child.open_before or child.kind is not Kind.DIVISION:
            return child.open_before
    return base.open_end or (not base.children and any(not w.is_whole for w in base.wordings.values()))


def merge_children(
    base: Provision | None, shown: Sequence[Provision], leaving: Collection[str], open_end: bool
) -> tuple[tuple[Provision, ...], bool]:
    """Return the base's children merged with those `shown`, and whether unknown ones may follow.

    `leaving` holds the ids of the children that are repealed or moved away.
    """
    if base is None:
        return tuple(shown), open_end
    ids = {child.id for child in shown}
    children, was_open_end = _remaining_children(base, shown, leaving)
    slots = [index for index, child in enumerate(children) if child.id in ids]
    anchors = {children[index].id for index in slots}
    was_open: dict[str, bool] = {}
    for index, node in zip(slots, (node for node in shown if node.id in anchors), strict=True):
        was_open[node.id] = children[index].open_before
        children[index] = _with_position(node, was_open[node.id] and node.open_before, children[index].series)
    after = 0
    for position, node in enumerate(shown if len(anchors) < len(shown) else ()):
        anchor = next((later.id for later in shown[position:] if later.id in anchors), None)
        index = next((i for i in range(after, len(children)) if children[i].id == anchor), len(children))
        if node.id != anchor:
            # A division goes where the first provision below it goes.
            guide = next((later for later in shown[position:] if later.kind is not Kind.DIVISION), node)
            index = find_insertion_point(children, replace(guide, open_before=node.open_before), after, index)
            following = children[index] if index < len(children) else None
            is_open = was_open.get(following.id, following.open_before) if following else was_open_end
            joins_list = children and node.open_before and node.series <= children[-1].series
            series = children[max(0, index - 1)].series if joins_list else node.series
            children.insert(index, _with_position(node, is_open and node.open_before, series))
        after = index + 1
    is_shown_to_end = not open_end and base.kind is not Kind.BOOK and (not children or children[-1].id in ids)
    return tuple(children), was_open_end and not is_shown_to_end


def _remaining_children(
    base: Provision, shown: Sequence[Provision], leaving: Collection[str]
) -> tuple[list[Provision], bool]:
    """Return the children that stay, and whether unknown ones may follow them.

    An unknown gap before a child that goes passes to the next child, or to the end.
    """
    ids, labels = {child.id for child in shown}, {child.label for child in shown}
    places = {(child.label, child.kind, child.series) for child in shown}
    going = {
        child.id
        for child in base.children
        if child.id in leaving
        or (child.label in labels and (child.label, child.kind, child.series) in places)
    } - ids
    if not going:
        return list(base.children), base.open_end
    children: list[Provision] = []
    is_open = False
    for child in base.children:
        stays = child.id not in going
        if stays:
            children.append(replace(child, open_before=True) if is_open and not child.open_before else child)
        is_open = not stays and (is_open or child.open_before)
    return children, base.open_end or is_open


def _with_position(node: Provision, open_before: bool, series: int) -> Provision:
    is_same = (node.open_before, node.series) == (open_before, series)
    return node if is_same else replace(node, open_before=open_before, series=series)


def owns_open_end(shown: Provision) -> bool:
    """Tell whether the omission after a provision may hide children of its own.

    One after a leaf is taken to be its parent's, unless the leaf has no text.
    """
    is_unknown = any(wording.status is Status.UNKNOWN for wording in shown.wordings.values())
    return (
        shown.open_end
        and shown.kind is not Kind.DIVISION
        and (bool(shown.children) or is_unknown or shown.kind in TOP_KINDS)
    )


def prune_tree(
    node: Provision, keeps: Callable[[Provision], bool], also: Collection[str] = ()
) -> Provision | None:
    """Return the tree with only the provisions that `keeps` accepts, or None if nothing is left.

    Provisions above those, and the ones in `also`, keep only their label and heading.
    """
    children: list[Provision] = []
    is_open = False
    for child in node.children:
        if kept := prune_tree(child, keeps, also):
            children.append(replace(kept, open_before=kept.open_before or is_open))
        is_open = kept is None
    if not (keeps(node) or children or node.id in also or node.kind is Kind.BOOK):
        return None
    wordings = node.wordings
    if not keeps(node):
        blank = {"lack": OMITTED, "previous": None, "caveats": ()}
        wordings = {
            language: replace(
                w, parts=tuple(dict.fromkeys(p if isinstance(p, Items) else Gap() for p in w.parts)), **blank
            )
            for language, w in wordings.items()
        }
    return replace(node, wordings=wordings, children=tuple(children), open_end=node.open_end or is_open)


def share_if_unchanged(node: Provision, base: Provision | None) -> Provision:
    """Return `base` itself if `node` is no different, so that versions share it. Else return `node`."""
    is_same = (
        base is not None
        and (node.label, node.kind, node.series, node.open_before, node.open_end)
        == (base.label, base.kind, base.series, base.open_before, base.open_end)
        and len(node.children) == len(base.children)
        and all(map(is_, node.children, base.children))
        and node.wordings.keys() == base.wordings.keys()
        and all(wording is base.wordings[language] for language, wording in node.wordings.items())
    )
    return base if is_same and base else node


def share_unchanged_children(
    children: Sequence[Provision], base: Provision | None, shown: Collection[str]
) -> tuple[Provision, ...]:
    before = {child.id: child for child in base.children if child.id in shown} if base else {}
    return tuple([share_if_unchanged(c, before[c.id]) if c.id in before else c for c in children])
