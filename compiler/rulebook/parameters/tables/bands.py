"""Finds the column, or the two columns, that give a table's bands."""

import re
from dataclasses import dataclass
from decimal import Decimal
from itertools import pairwise

from msgspec.structs import replace

from rulebook.language.figures.bands import PrintedBand, is_beyond, read_band
from rulebook.language.products.table_words import LOWER_BOUND, UPPER_BOUND
from rulebook.language.units.measures import measure_in_heading
from rulebook.language.units.unit_words import PERIOD_LENGTHS, PERIODS
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.findings.finding import Severity
from rulebook.model.parameters.figure import Number, PrintedFigure
from rulebook.model.parameters.parameter import Band
from rulebook.model.patterns import lazy_regex
from rulebook.parameters.tables.band_checks import check_bands
from rulebook.parameters.tables.columns import ColumnType, PrintedColumn
from rulebook.parameters.tables.rows import PrintedRow

_REMARK_OR_UNIT = lazy_regex(rf"\(.*?\)| {Vocabulary('heading_cues').any_of('BEFORE_UNIT')} \S+$")


@dataclass(slots=True)
class BandKey:
    """The column or the two columns whose bands are a key of the table."""

    columns: list[PrintedColumn]
    heading: str
    texts: list[str]  # one for each row, as printed
    bands: list[PrintedBand | None]

    @property
    def unit(self) -> str:
        """The unit of the number that finds a band. It is empty where none is printed, or several are."""
        cells = _convert_periods([scan.figures for column in self.columns for scan in column.scans])
        units = {figure.unit for figures in cells for figure in figures if figure.unit}
        units = units or {column.measure.unit for column in self.columns if column.measure.unit}
        return units.pop() if len(units) == 1 else ""

    @property
    def starts_again(self) -> bool:
        """Whether its bands overlap when they are taken as one sequence."""
        sequence = check_bands(add_implied_bounds(self.bands, self.texts), self.texts, set())
        return any(b.code == "band-overlap" and b.severity is Severity.ERROR for b in sequence.findings)


def find_band_key(
    columns: list[PrintedColumn], all_columns: list[PrintedColumn], stands_alone: bool
) -> BandKey | None:
    """Return the bands among the columns. If other keys suffice, only ranges in sequence are bands."""
    figures = [column for column in columns if column.content is ColumnType.FIGURES]
    for at, column in enumerate(columns):
        if not figures or column.index >= figures[-1].index:
            return None
        following = columns[at + 1]
        key = _read_column_pair(column, following) if following is not figures[-1] else None
        key = key or _read_single_column(column)
        is_first = column is next(c for c in all_columns if c.content is not ColumnType.LABELS)
        if key and (is_first or not stands_alone or _is_sequence(key)):
            return key
        if column.content is ColumnType.FIGURES and stands_alone:
            return None
    return None


def _is_sequence(key: BandKey) -> bool:
    bands = [printed.band for printed in add_implied_bounds(key.bands, key.texts) if printed]
    steps = [a.upper is not None and b.lower is not None and a.upper <= b.lower for a, b in pairwise(bands)]
    is_closed = any(printed and None not in (printed.band.lower, printed.band.upper) for printed in key.bands)
    has_both_ends = len({printed.band.lower is None for printed in key.bands if printed}) == 2
    return bool(steps) and sum(steps) * 2 >= len(steps) and (is_closed or has_both_ends)


def _read_single_column(column: PrintedColumn) -> BandKey | None:
    texts = column.texts
    # "Volume up to" over bare numbers.
    words = _REMARK_OR_UNIT.sub("", column.heading[:200]).strip()
    lower, upper = (
        _find_sign(" ".join(words.split()[-2:]), table, ends=True) for table in (LOWER_BOUND, UPPER_BOUND)
    )
    default = None
    if (lower is None) != (upper is None):
        default = (lower or ">=") if upper is None else (upper or "<=")
    if column.is_of_names or (not default and column.count(lambda kind: kind.is_band) * 2 <= len(texts)):
        return None
    bands = []
    for text, figures in zip(texts, _convert_periods([scan.figures for scan in column.scans]), strict=True):
        if default and len(figures) == 1 and not figures[0].comparator:
            figures = (figures[0]._replace(comparator=default),)
        bands.append(read_band(text, figures, column.measure.scale) if figures else None)
    count = sum(band is not None or is_beyond(text) for band, text in zip(bands, texts, strict=True))
    is_times = any(figure.unit == "time" for scan in column.scans[:3] for figure in scan.figures)
    return (
        BandKey([column], column.heading, texts, bands) if count * 2 > len(texts) and not is_times else None
    )


def _convert_periods(cells: list[tuple[PrintedFigure, ...]]) -> list[tuple[PrintedFigure, ...]]:
    """Convert all periods to one unit, such as months to years. One that cannot be loses its value."""
    units = {figure.unit for figures in cells for figure in figures if figure.unit in PERIODS}
    if len(units) < 2:
        return cells
    lengths = max(PERIOD_LENGTHS, key=lambda kind: len(units & kind.keys()))
    longest = max(sorted(lengths), key=lambda unit: lengths[unit] * (unit in units))

    def convert(figure: PrintedFigure) -> PrintedFigure:
        value, length = figure.number.value, lengths.get(figure.unit or "")
        if figure.unit not in PERIODS:
            return figure
        if value:
            figure = figure._replace(number=Number(value * length / lengths[longest] if length else None))
        return figure._replace(unit=longest)

    return [tuple(map(convert, figures)) for figures in cells]


def _find_sign(heading: str, table: dict[str, re.Pattern[str]], ends: bool = False) -> str | None:
    for sign, form in table.items():
        if (match := form.search(heading)) and (not ends or match.end() == len(heading)):
            return sign
    return None


def _read_column_pair(first: PrintedColumn, second: PrintedColumn) -> BandKey | None:
    lower_sign, upper_sign = _find_sign(first.heading, LOWER_BOUND), _find_sign(second.heading, UPPER_BOUND)
    if lower_sign is None or upper_sign is None or ColumnType.FIGURES not in (first.content, second.content):
        return None
    if any(figure.unit == "time" for scan in first.scans[:3] for figure in scan.figures):
        return None
    if second.measure.scale == 1 and second.measure.unit is None:
        second.measure = first.measure
    if first.measure.scale == 1 and first.measure.unit is None:
        first.measure = second.measure
    texts: list[str] = []
    bands: list[PrintedBand | None] = []
    bounds = _convert_periods(
        [column.figures(row) for row in range(len(first.cells)) for column in (first, second)]
    )
    for row, (low, high) in enumerate(zip(first.cells, second.cells, strict=True)):
        texts.append(f"{low.text} – {high.text}".strip())
        lower, upper = bounds[2 * row : 2 * row + 2]
        if (
            not lower + upper
            or max(len(lower), len(upper)) > 1
            or any(f.value is None for f in lower + upper)
        ):
            bands.append(None)
        elif low is high:
            bands.append(read_band(low.text, lower))
        else:
            above = (lower[0].comparator if lower else None) or lower_sign
            below = (upper[0].comparator if upper else None) or upper_sign
            band = Band(
                lower[0].value if lower else None,
                upper[0].value if upper else None,
                bool(lower) and above != ">",
                bool(upper) and below != "<",
            )
            bands.append(PrintedBand(band, is_loose=not above and not below))
    shared = [word for word in first.heading.split() if word in second.heading.split()]
    own = LOWER_BOUND[lower_sign].sub("", first.heading)
    return BandKey(
        [first, second],
        " ".join(shared) if shared and shared[0].isalpha() and len(shared[0]) > 2 else own,
        texts,
        bands,
    )


def find_bands_in_headings(
    rows: list[PrintedRow], values: list[PrintedColumn]
) -> tuple[PrintedRow | None, dict[int, Band]]:
    """Return the row of headings that gives each column a band, as in a matrix, and the sound bands."""
    for row in (row for row in reversed(rows) if row.texts and len(values) > 1):
        above = " ".join(other.texts[values[0].index] for other in rows if other is not row and other.texts)
        texts = [row.texts[column.index] for column in values]
        cells = _convert_periods(
            [_select_bounds(row.texts[c.index], row.scans[c.index].figures) for c in values]
        )
        scale = measure_in_heading(above).scale
        printed = [read_band(text, figures, scale) for text, figures in zip(texts, cells, strict=True)]
        printed = add_implied_bounds(printed, texts)
        if all(printed) and not any(figure.unit == "time" for figures in cells for figure in figures):
            bands = check_bands(printed, texts, set()).bands
            return row, {column.index: band for column, band in zip(values, bands, strict=True) if band}
    return None, {}


def _select_bounds(heading: str, figures: tuple[PrintedFigure, ...]) -> tuple[PrintedFigure, ...]:
    """Return the figures in a heading's brackets, as in "Band 1 (0 ≤ trades < 10)", or else all."""
    return tuple(figure for figure in figures if figure.start > heading.find("(")) or figures


def add_implied_bounds(printed: list[PrintedBand | None], texts: list[str]) -> list[PrintedBand | None]:
    """End each band of a ladder, such as "up to 10 / up to 50 / above", where its neighbour starts."""
    result = _close_rising_ladder(printed, texts)
    return result if result != printed else _close_rising_ladder(printed[::-1], texts[::-1])[::-1]


def _close_rising_ladder(printed: list[PrintedBand | None], texts: list[str]) -> list[PrintedBand | None]:
    result = list(printed)
    uppers = _is_rising_ladder(
        [p.band.upper if p and p.band.lower is None else None for p in printed], last_is_free=True
    )
    lowers = _is_rising_ladder(
        [p.band.lower if p and p.band.upper is None else None for p in printed], last_is_free=False
    )
    for at in range(1, len(printed)):
        before, this = result[at - 1], result[at]
        if before and not this and is_beyond(texts[at]) and before.band.upper is not None:
            result[at] = PrintedBand(Band(before.band.upper, None, not before.band.includes_upper))
        elif before and this and uppers and this.band.lower is None:
            band = replace(this.band, lower=before.band.upper, includes_lower=not before.band.includes_upper)
            result[at] = PrintedBand(band)
        elif before and this and lowers and before.band.upper is None:
            band = replace(before.band, upper=this.band.lower, includes_upper=not this.band.includes_lower)
            result[at - 1] = PrintedBand(band)
    return result


def _is_rising_ladder(bounds: list[Decimal | None], last_is_free: bool) -> bool:
    """Tell whether all bands have only this bound, and it rises. The band at the open end may differ."""
    free = -1 if last_is_free else 0
    if bounds and bounds[free] is None:
        bounds = bounds[:-1] if last_is_free else bounds[1:]
    return len(bounds) > 1 and all(a is not None and b is not None and a < b for a, b in pairwise(bounds))
