"""Pairs the figures of two wordings that share characters, as the two sides of a redline do."""

from bisect import bisect_left

from rulebook.model.provision import Wording
from rulebook.model.text import Passage
from rulebook.parameters.identity.clauses import Clause
from rulebook.parameters.identity.pairing import grouped
from rulebook.parameters.items import Origin, origin_of


def pair_by_traces(
    old: Wording, new: Wording, before: list[Clause], after: list[Clause]
) -> list[tuple[Clause, Clause]]:
    """Figures that keep a digit, or whose replacement stands right beside them. Sets each clause's `gap`."""
    if not _documents(old) & _documents(new):
        return []
    old_origins, new_origins = _origins(old), _origins(new)
    kept = {origin for part in old_origins.values() for _, origin in part}
    kept &= {origin for part in new_origins.values() for _, origin in part}
    _set_gaps(before, old_origins, kept)
    _set_gaps(after, new_origins, kept)
    by_digit = {origin: clause for clause in after for origin in _digits(clause)}
    pairs: dict[Clause, Clause] = {}
    for clause in before:
        heirs = {by_digit[origin] for origin in _digits(clause) if origin in by_digit}
        if len(heirs) == 1 and (heir := heirs.pop()).item.unit == clause.item.unit:
            pairs.setdefault(heir, clause)
    paired = {*pairs, *pairs.values()}
    inserted = grouped((c for c in after if c not in paired), lambda c: (c.gap, c.item.unit))
    for place, struck in grouped(
        (c for c in before if c not in paired), lambda c: (c.gap, c.item.unit)
    ).items():
        beside = [c for c in inserted.get(place, ()) if len(struck) == 1 and _replaces(c, struck[0], kept)]
        if len(beside) == 1:
            pairs[beside[0]] = struck[0]
    return [(clause, heir) for heir, clause in pairs.items()]


def _documents(wording: Wording) -> set[str]:
    return {trace.document for part in wording.parts if isinstance(part, Passage) for trace in part.traces}


def _origins(wording: Wording) -> dict[int, list[tuple[int, Origin]]]:
    """For each passage of prose, the index and the origin of each character but spaces."""
    origins: dict[int, list[tuple[int, Origin]]] = {}
    for index, part in enumerate(wording.parts):
        if isinstance(part, Passage):
            ends = [*(trace.start for trace in part.traces[1:]), len(part.text)]
            origins[index] = [
                (at, (trace.document, trace.origin + at - trace.start))
                for trace, end in zip(part.traces, ends, strict=False)
                for at in range(trace.start, end)
                if part.text[at] != " "
            ]
    return origins


def _set_gaps(clauses: list[Clause], origins: dict[int, list[tuple[int, Origin]]], kept: set[Origin]) -> None:
    unchanged = [
        (part, at) for part, characters in origins.items() for at, origin in characters if origin in kept
    ]
    for clause in clauses:
        entry = clause.item.first
        start = entry.figure.digits[0] if entry.figure and entry.place.row < 0 else 0
        clause.gap = bisect_left(unchanged, (entry.place.part, start))


def _digits(clause: Clause) -> list[Origin]:
    entry = clause.item.first
    return [origin_of(entry.passage, at) for at in range(*entry.figure.digits)] if entry.figure else []


def _replaces(new: Clause, old: Clause, kept: set[Origin]) -> bool:
    """Nothing else was inserted with it: on either side stands unchanged text, or the struck figure."""
    passage, (start, end) = new.item.first.passage, new.item.first.span
    left = len(passage.text[max(0, start - 2) : start].rstrip()) + max(0, start - 2) - 1
    right = end + (passage.text[end : end + 1] == " ")
    if left < 0 and right >= len(passage.text):
        return False
    digits = new.item.first.figure.digits if new.item.first.figure else (start, end)
    for at, unit in ((left, range(start, digits[0])), (right, range(digits[1], end))):
        if not 0 <= at < len(passage.text) or any(origin_of(passage, each) in kept for each in unit):
            continue
        if (neighbour := origin_of(passage, at)) not in kept:
            first, last = sorted((neighbour, new.item.origin))
            if not (first < old.item.origin < last and first[0] == last[0]):
                return False
    return True
