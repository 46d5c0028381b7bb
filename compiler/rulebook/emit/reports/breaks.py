"""Arranges breaks for reading. Each format prints the same arrangement, of a bounded length."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from msgspec import to_builtins

from rulebook.emit.reports.formatting import one_line
from rulebook.model.answers.breaks import Break, BreakKind

_MOST_CAUSES = 30
_MOST_NAMES = 10  # of one cause


class SharedBreak(NamedTuple):
    """The breaks of a book that have one message."""

    first: Break
    names: list[Break]
    more: str


class ArrangedBreaks(NamedTuple):
    heading: str
    shown: list[SharedBreak]
    omitted: str


def serialise_breaks(breaks: Sequence[Break]) -> Any:
    """Return the breaks as plain dicts, lists and strings."""
    return [
        to_builtins(each) | {"aliases": [*each.aliases], "keys": [*map(list, each.keys)]} for each in breaks
    ]


def arrange_breaks(breaks: Sequence[Break]) -> ArrangedBreaks:
    """Group the breaks by their message. Where not all groups fit, each kind of break gets its turn."""
    groups: dict[tuple[str, BreakKind, str], list[Break]] = {}
    for each in breaks:
        groups.setdefault((each.book, each.kind, each.message), []).append(each)
    turns: Counter[BreakKind] = Counter()
    ranks = {}
    for group in groups:
        turns[group[1]] += 1
        ranks[group] = turns[group[1]]
    chosen = set(sorted(groups, key=ranks.__getitem__)[:_MOST_CAUSES])
    shown = [_shorten_group(own) for group, own in groups.items() if group in chosen]
    rest = sum(len(own) for group, own in groups.items() if group not in chosen)
    return ArrangedBreaks(f"Breaks ({len(breaks):,})", shown, _describe_rest(rest))


def _shorten_group(breaks: list[Break]) -> SharedBreak:
    return SharedBreak(breaks[0], breaks[:_MOST_NAMES], _describe_rest(len(breaks) - _MOST_NAMES))


def _describe_rest(number: int) -> str:
    return f"And {number:,} more. The JSON has all." if number > 0 else ""


def describe_name(each: Break) -> str:
    """Return what follows a broken name: its aliases, and its label or else its provision."""
    also = f" (also {', '.join(each.aliases)})" if each.aliases else ""
    about = one_line(each.label or each.provision)
    return also + (f", “{about}”" if each.label else f", {about}" if about else "")


def format_breaks(breaks: Sequence[Break]) -> Iterator[str]:
    """Yield the breaks as terminal lines and then an empty line, or nothing if there are none."""
    if not breaks:
        return
    arranged, book = arrange_breaks(breaks), None
    yield f"{arranged.heading}:"
    for first, names, more in arranged.shown:
        if first.book != book:
            yield f"  {one_line(book := first.book)}"
        yield from (f"    {one_line(each.name + describe_name(each))}" for each in names)
        yield from [f"    {more}"] if more else []
        yield f"      {first.kind}: {one_line(first.message)}"
    yield from [f"  {arranged.omitted}"] if arranged.omitted else []
    if ended := next((b for b in breaks if b.kind is BreakKind.NAME_GONE and not b.last_day), None):
        command = f"rulebook name {ended.book} FIGURE {ended.name} --from {ended.first_day or 'DATE'}"
        yield f"  If another figure takes its place, a name can go on there: {one_line(command)}"
    yield ""
