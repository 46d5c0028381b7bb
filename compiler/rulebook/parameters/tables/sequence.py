"""Checks a table's bands against each other: each number belongs to one band at most, with none left out."""

from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.bands import PrintedBand
from rulebook.language.numbers import plain
from rulebook.model.finding import Severity
from rulebook.model.parameter import Band
from rulebook.model.phrase import AND, NOTHING, Phrase, joined, say

_Edge = tuple[Decimal, int]  # a number, and just below (-1) or just above (1) it
_MOST_BANDS = 200  # among which one is sought to set aside


class Breach(NamedTuple):
    code: str
    row: int
    message: Phrase  # as in `PassageFinding`
    severity: Severity = Severity.ERROR


@dataclass(slots=True)
class Sequence:
    bands: list[Band | None]  # None where no look-up may find the row
    findings: list[Breach] = field(default_factory=list)
    set_aside: int | None = None


def _start(band: Band) -> _Edge:
    return (Decimal("-Infinity"), 0) if band.lower is None else (band.lower, -1 if band.includes_lower else 1)


def _end(band: Band) -> _Edge:
    return (Decimal("Infinity"), 0) if band.upper is None else (band.upper, 1 if band.includes_upper else -1)


def covers(band: Band, number: Decimal) -> bool:
    return _start(band) < (number, 0) < _end(band)


def check_sequence(printed: list[PrintedBand | None], texts: list[str], omitted_before: set[int]) -> Sequence:
    """Return the bands with overlaps cut out, and a finding for each gap and each overlap."""
    sequence = Sequence([p.band if p and _start(p.band) < _end(p.band) else None for p in printed])
    for row, band in enumerate(sequence.bands):
        if band is None:
            message = say("“{}” cannot be read as a band, so nothing covers its range", texts[row])
            sequence.findings.append(Breach("band-gap", row, message))
    is_whole = not sequence.findings and not omitted_before
    if (misplaced := _breaker(printed, sequence.bands)) is not None:
        row = misplaced
        sequence.bands[row], sequence.set_aside = None, row
        message = say("The band “{}” overlaps others and breaks their order, so it is set aside", texts[row])
        sequence.findings.append(Breach("band-overlap", row, message))
        if left := _left_open(sequence.bands, row):
            sequence.findings.append(Breach("band-gap", row, say("No band covers {}", left)))
        return sequence
    ordered = sorted(
        ((band, row) for row, band in enumerate(sequence.bands) if band), key=lambda b: _start(b[0])
    )
    reach = ordered[0] if ordered else None
    for band, row in ordered[1:]:
        assert reach
        before, before_row = reach
        if _end(before) > _start(band):
            is_loose = any(p and p.is_loose for p in (printed[before_row], printed[row]))
            sequence.findings.append(_overlap(before, band, texts[before_row], texts[row], row, is_loose))
            _cut(sequence.bands, before_row, row, before, band)
        elif is_whole and not _meet(before, band):
            sequence.findings.append(
                Breach("band-gap", row, say("No band covers {}", _between(before, band)))
            )
        reach = max(reach, (band, row), key=lambda b: _end(b[0]))
    return sequence


def _meet(before: Band, band: Band) -> bool:
    """Tell whether they leave no gap but the step of the last digit: "0.01 – 0.99" and "1.00 – 4.99"."""
    if _end(before) == _start(band):
        return True
    if before.upper is None or band.lower is None or not (before.includes_upper and band.includes_lower):
        return False
    exponent = min(int(before.upper.as_tuple().exponent), int(band.lower.as_tuple().exponent))
    return band.lower - before.upper == Decimal(1).scaleb(exponent)


def _breaker(printed: list[PrintedBand | None], bands: list[Band | None]) -> int | None:
    """Return the one band without which the rest rise, or fall, in the printed order."""
    rows = [row for row, band in enumerate(bands) if band]

    def is_ordered(left_out: int | None) -> bool:
        kept = [printed_band for row in rows if row != left_out and (printed_band := printed[row])]
        return any(all(_precedes(a, b) for a, b in pairwise(order)) for order in (kept, kept[::-1]))

    by_start = sorted((p for row in rows if (p := printed[row])), key=lambda p: _start(p.band))
    if not 3 <= len(rows) <= _MOST_BANDS or all(_precedes(a, b) for a, b in pairwise(by_start)):
        return None
    misplaced = [row for row in rows if is_ordered(row)]
    return misplaced[0] if len(misplaced) == 1 else None


def _precedes(first: PrintedBand, second: PrintedBand) -> bool:
    shares_bound = (first.is_loose or second.is_loose) and first.band.upper == second.band.lower is not None
    return shares_bound or _end(first.band) <= _start(second.band)


def _left_open(bands: list[Band | None], row: int) -> Phrase:
    """Describe the numbers that the band in `row` should have covered."""
    kept = [band for band in bands if band]
    before, after = bands[row - 1] if row else None, bands[row + 1] if row + 1 < len(bands) else None
    if _start(kept[0]) > _start(kept[-1]):
        before, after = after, before
    if (
        (before and before.upper is None)
        or (after and after.lower is None)
        or (before and after and _meet(before, after))
    ):
        return NOTHING
    return _between(before, after)


def _between(before: Band | None, after: Band | None) -> Phrase:
    if before and after and before.upper is not None and before.upper == after.lower:
        return say("exactly {}", plain(before.upper))
    bounds = []
    if before and before.upper is not None:
        bounds.append(say("above {}" if before.includes_upper else "from {}", plain(before.upper)))
    if after and after.lower is not None:
        bounds.append(say("below {}" if after.includes_lower else "up to {}", plain(after.lower)))
    return say("the numbers {}", joined(AND, bounds))


def _overlap(before: Band, band: Band, before_text: str, text: str, row: int, is_loose: bool) -> Breach:
    if is_loose and band.lower is not None and before.upper == band.lower:
        message = say(
            "“{}” and “{}” do not say which of them holds for exactly {}",
            before_text,
            text,
            plain(band.lower),
        )
        return Breach("band-overlap", row, message, Severity.WARNING)
    return Breach("band-overlap", row, say("The bands “{}” and “{}” overlap", before_text, text))


def _cut(bands: list[Band | None], before_row: int, row: int, before: Band, band: Band) -> None:
    """Shorten both bands, so that neither answers for the numbers that both cover."""
    first, second = bands[before_row], bands[row]
    if first and _end(first) > _start(band):
        first = replace(first, upper=band.lower, includes_upper=not band.includes_lower)
        bands[before_row] = first if band.lower is not None and _start(first) < _end(first) else None
    if second:
        second = replace(second, lower=before.upper, includes_lower=not before.includes_upper)
        bands[row] = second if before.upper is not None and _start(second) < _end(second) else None
