"""A provision and its children in reading order, for all that print them."""

from bisect import bisect_right
from collections.abc import Iterator

from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Gap, Grid, Items, Passage


def in_reading_order(
    provision: Provision, wording: Wording | None
) -> Iterator[Passage | Grid | Gap | Provision]:
    """Yield the wording's parts with the children in their places, and one `Gap` wherever something is
    unknown.
    """
    after_gap = False
    for element in _interleave_children(provision, wording):
        if not (after_gap and isinstance(element, Gap)):
            yield element
        after_gap = isinstance(element, Gap)


def _interleave_children(
    provision: Provision, wording: Wording | None
) -> Iterator[Passage | Grid | Gap | Provision]:
    waiting = sorted(provision.children, key=lambda child: child.series)
    start = 0
    for part in wording.parts if wording else ():
        if isinstance(part, Items):
            end = bisect_right(waiting, part.series, start, key=lambda child: child.series)
            yield from _insert_gaps(waiting[start:end], provision.open_end and start < end == len(waiting))
            start = end
        else:
            yield part
    if start < len(waiting) or not provision.children:
        yield from _insert_gaps(waiting[start:], provision.open_end)


def _insert_gaps(children: list[Provision], open_end: bool) -> Iterator[Gap | Provision]:
    for child in children:
        if child.open_before:
            yield Gap()
        yield child
    if open_end:
        yield Gap()
