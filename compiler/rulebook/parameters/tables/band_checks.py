"""Checks a table's bands against each other: each number belongs to one band at most, with none left out."""

from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.figures.bands import PrintedBand
from rulebook.model.findings.finding import Severity
from rulebook.model.parameters.parameter import Band, plain_number
from rulebook.model.phrase import AND, NOTHING, Phrase, join_phrases, say

_Edge = tuple[Decimal, int]  # a number, and just below (-1) or just above (1) it
_MOST_BANDS = 200  # among which one is sought to set aside


class BandFinding(NamedTuple):
    code: str
    row: int
    message: Phrase  # as in `PassageFinding`
    severity: Severity = Severity.ERROR


@dataclass(slots=True)
class BandSequence:
    bands: list[Band | None]  # None where no look-up may find the row
    findings: list[BandFinding] = field(default_factory=list)
    set_aside: int | None = None


def _start_of(band: Band) -> _Edge:
    return (Decimal("-Infinity"), 0) if band.lower is None else (band.lower, -1 if band.includes_lower else 1)


def _end_of(band: Band) -> _Edge:
    return (Decimal("Infinity"), 0) if band.upper is None else (band.upper, 1 if band.includes_upper else -1)


def band_covers(band: Band, number: Decimal) -> bool:
    return _start_of(band) < (number, 0) < _end_of(band)


def check_bands(
    printed: list[PrintedBand | None], texts: list[str], omitted_before: set[int]
) -> BandSequence:
    """Return the bands with overlaps cut out, and a finding for each gap and each overlap."""
    sequence = BandSequence([p.band if p and _start_of(p.band) < _end_of(p.band) else None for p in printed])
    for row, band in enumerate(sequence.bands):
        if band is None:
            message = say("“{}” cannot be read as a band, so nothing covers its range", texts[row])
            sequence.findings.append(BandFinding("band-gap", row, message))
    is_whole = not sequence.findings and not omitted_before
    if (misplaced := _find_band_out_of_order(printed, sequence.bands)) is not None:
        row = misplaced
        sequence.bands[row], sequence.set_aside = None, row
        message = say("The band “{}” overlaps others and breaks their order, so it is set aside", texts[row])
        sequence.findings.append(BandFinding("band-overlap", row, message))
        if left := _describe_left_open(sequence.bands, row):
            sequence.findings.append(BandFinding("band-gap", row, say("No band covers {}", left)))
        return sequence
    ordered = sorted(
        ((band, row) for row, band in enumerate(sequence.bands) if band), key=lambda b: _start_of(b[0])
    )
    reach = ordered[0] if ordered else None
    for band, row in ordered[1:]:
        assert reach
        before, before_row = reach
        if _end_of(before) > _start_of(band):
            is_loose = any(p and p.is_loose for p in (printed[before_row], printed[row]))
            sequence.findings.append(
                _report_overlap(before, band, texts[before_row], texts[row], row, is_loose)
            )
            _cut_overlap(sequence.bands, before_row, row, before, band)
        elif is_whole and not _are_adjacent(before, band):
            sequence.findings.append(
                BandFinding("band-gap", row, say("No band covers {}", _describe_gap(before, band)))
            )
        reach = max(reach, (band, row), key=lambda b: _end_of(b[0]))
    return sequence


def _are_adjacent(before: Band, band: Band) -> bool:
    """Tell whether they leave no gap but the step of the last digit: "0.01 – 0.99" and "1.00 – 4.99"."""
    if _end_of(before) == _start_of(band):
        return True
    if before.upper is None or band.lower is None or not (before.includes_upper and band.includes_lower):
        return False
    exponent = min(int(before.upper.as_tuple().exponent), int(band.lower.as_tuple().exponent))
    return band.lower - before.upper == Decimal(1).scaleb(exponent)


def _find_band_out_of_order(printed: list[PrintedBand | None], bands: list[Band | None]) -> int | None:
    """Return the one band without which the rest rise, or fall, in the printed order."""
    rows = [row for row, band in enumerate(bands) if band]

    def is_ordered(left_out: int | None) -> bool:
        kept = [printed_band for row in rows if row != left_out and (printed_band := printed[row])]
        return any(all(_precedes(a, b) for a, b in pairwise(order)) for order in (kept, kept[::-1]))

    by_start = sorted((p for row in rows if (p := printed[row])), key=lambda p: _start_of(p.band))
    if not 3 <= len(rows) <= _MOST_BANDS or all(_precedes(a, b) for a, b in pairwise(by_start)):
        return None
    misplaced = [row for row in rows if is_ordered(row)]
    return misplaced[0] if len(misplaced) == 1 else None


def _precedes(first: PrintedBand, second: PrintedBand) -> bool:
    shares_bound = (first.is_loose or second.is_loose) and first.band.upper == second.band.lower is not None
    return shares_bound or _end_of(first.band) <= _start_of(second.band)


def _describe_left_open(bands: list[Band | None], row: int) -> Phrase:
    """Describe the numbers that the band in `row` should have covered."""
    kept = [band for band in bands if band]
    before, after = bands[row - 1] if row else None, bands[row + 1] if row + 1 < len(bands) else None
    if _start_of(kept[0]) > _start_of(kept[-1]):
        before, after = after, before
    if (
        (before and before.upper is None)
        or (after and after.lower is None)
        or (before and after and _are_adjacent(before, after))
    ):
        return NOTHING
    return _describe_gap(before, after)


def _describe_gap(before: Band | None, after: Band | None) -> Phrase:
    if before and after and before.upper is not None and before.upper == after.lower:
        return say("exactly {}", plain_number(before.upper))
    bounds = []
    if before and before.upper is not None:
        bounds.append(say("above {}" if before.includes_upper else "from {}", plain_number(before.upper)))
    if after and after.lower is not None:
        bounds.append(say("below {}" if after.includes_lower else "up to {}", plain_number(after.lower)))
    return say("the numbers {}", join_phrases(AND, bounds))


def _report_overlap(
    before: Band, band: Band, before_text: str, text: str, row: int, is_loose: bool
) -> BandFinding:
    if is_loose and band.lower is not None and before.upper == band.lower:
        message = say(
            "“{}” and “{}” do not say which of them holds for exactly {}",
            before_text,
            text,
            plain_number(band.lower),
        )
        return BandFinding("band-overlap", row, message, Severity.WARNING)
    return BandFinding("band-overlap", row, say("The bands “{}” and “{}” overlap", before_text, text))


def _cut_overlap(bands: list[Band | None], before_row: int, row: int, before: Band, band: Band) -> None:
    """Shorten both bands, so that neither answers for the numbers that both cover."""
    first, second = bands[before_row], bands[row]
    if first and _end_of(first) > _start_of(band):
        first = replace(first, upper=band.lower, includes_upper=not band.includes_lower)
        bands[before_row] = first if band.lower is not None and _start_of(first) < _end_of(first) else None
    if second:
        second = replace(second, lower=before.upper, includes_lower=not before.includes_upper)
        bands[row] = second if before.upper is not None and _start_of(second) < _end_of(second) else None
