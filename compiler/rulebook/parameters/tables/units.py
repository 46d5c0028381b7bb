"""Finds a figure's unit where a column of units, its row's label or a heading over times gives it."""

from itertools import takewhile
from typing import NamedTuple

from rulebook.language.dates.day_halves import find_day_part_in_label, settle_day_halves
from rulebook.language.dates.time_words import CLOCK_HEADING, DEADLINE
from rulebook.language.dates.times import as_time
from rulebook.language.dates.zones import zone_in_label
from rulebook.language.products.table_words import (
    FEE,
    MONEY,
    NUMBER_OF_THINGS,
    OF_THE_PRODUCT,
    PRODUCT,
    PRODUCT_HEADING,
    QUANTITY,
    RATE,
    TRAITS_HEADING,
)
from rulebook.language.text.footnotes import strip_note_marks
from rulebook.language.units.currency_codes import CURRENCIES
from rulebook.language.units.measures import Measure, measure_in_cell, measure_in_heading
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.parameters.figure import PrintedFigure
from rulebook.model.parameters.figure_context import DayPart
from rulebook.model.patterns import lazy_regex
from rulebook.parameters.tables.columns import Captions, PrintedColumn
from rulebook.parameters.tables.roles import ColumnRoles
from rulebook.parameters.tables.rows import CellType

_WORDS = Vocabulary("heading_cues")
_BEFORE_CONDITION = _WORDS.compile(r"\b<BEFORE_CONDITION>\b")
_TIME_WORDS = Vocabulary("clock_cues").listed("TIME_IN_HEADING")
_UNITS_OF_FEES = CURRENCIES | {"%", "‰", "bp", "cents", "points", "ticks"}
# A row's label gives a unit only as a heading would at its end: "Fee in EUR". "EUR swaps" names a product.
_MEASURE_OF_ROW = lazy_regex(rf"(?:\b{_WORDS.any_of('BEFORE_UNIT')} [^ ]+(?: [^ ]+)?|[(\[][^()]*[)\]]):?$")


class ColumnClock(NamedTuple):
    """What a column's heading says of times of day."""

    part: DayPart | None
    is_of_times: bool  # a number with no unit is a time too


def find_unit_columns(columns: list[PrintedColumn], roles: ColumnRoles, captions: Captions) -> dict[int, int]:
    """Return the column that gives the units, for each column of figures that has one."""
    units = [column for column in columns if column.is_of_units]
    open_columns = [column for column in roles.values if column.measure.unit is None or column.caption]
    is_unit_first = bool(units and roles.values) and units[0].index < roles.values[0].index
    governed: dict[int, int] = {}
    for unit in units:
        left, right = (
            [c for c in takewhile(roles.values.__contains__, side) if c in open_columns]
            for side in (columns[: unit.index][::-1], columns[unit.index + 1 :])
        )
        near = right or left if is_unit_first else left or right
        if unit.count(lambda kind: kind.content is CellType.UNIT):
            beside = [column for column in near if not counts_things(column)] or near[:1]
        else:
            # The currency of a product yields to what a caption says of the figures.
            yields = bool(OF_THE_PRODUCT.search(unit.title))
            near = open_columns if len(units) == 1 else near
            beside = [c for c in near if _is_of_money(c, captions) and not (yields and c.caption)]
        governed = {column.index: unit.index for column in beside} | governed
    return governed


def read_unit_cell(text: str, heading: str) -> Measure | None:
    """Return the unit in a cell. Beside a fee, "month" or "MWh" is what it is charged for, and no unit."""
    measure = measure_in_cell(strip_note_marks(text), is_among_units=True)
    is_basis = measure and FEE.search(heading) and measure.unit not in _UNITS_OF_FEES
    return None if is_basis else measure


def _is_of_money(column: PrintedColumn, captions: Captions) -> bool:
    """Tell by its heading whether it holds money, or by the caption if the heading is like "Maker"."""
    if counts_things(column) or RATE.search(column.title):
        return False
    is_under_prices = any(
        MONEY.search(strip_note_marks(line)) for line in (*captions.above, captions.heading)
    )
    return bool(MONEY.search(column.title) or (is_under_prices and not QUANTITY.search(column.title)))


def counts_things(column: PrintedColumn) -> bool:
    """Tell whether it holds a count, as "Contract size" does and "Fee per 100 contracts" does not."""
    subject = _BEFORE_CONDITION.split(column.title)[0]
    return bool(NUMBER_OF_THINGS.search(subject))


def read_row_measure(label: str, key_heading: str) -> Measure:
    """Return the measure in "Minimum fee (EUR)". A product gives none: "World Index Futures (USD)"."""
    label = strip_note_marks(label)
    found = _MEASURE_OF_ROW.search(label[-40:]) if len(label) > 6 else None
    if not found:
        return Measure()
    subject, measure = label[: -len(found[0])].strip(), measure_in_heading(found[0])
    lists_products = PRODUCT_HEADING.search(key_heading) and not TRAITS_HEADING.search(key_heading)
    is_product = PRODUCT.search(subject) or lists_products
    is_quantity = QUANTITY.search(subject.rpartition(" ")[2]) or FEE.search(subject)
    return measure if is_quantity or measure.scale > 1 or not is_product else Measure()


def read_column_clock(column: PrintedColumn) -> ColumnClock | None:
    """Return what the column's heading says of times, or None if it says nothing."""
    title = column.title
    part = find_day_part_in_label(title, True)
    part = None if part and part.is_loose else part
    is_plain = not (
        column.measure.unit not in (None, "hours") or QUANTITY.search(title) or counts_things(column)
    )
    is_of_day = bool(DEADLINE.search(title)) or any(word in title.lower() for word in _TIME_WORDS)
    is_of_times = is_plain and bool(
        CLOCK_HEADING.search(title) or zone_in_label(title) or (part and is_of_day)
    )
    return ColumnClock(part, is_of_times) if part or is_of_times or DEADLINE.search(title) else None


def read_as_times(
    text: str, figures: tuple[PrintedFigure, ...], clock: ColumnClock
) -> tuple[PrintedFigure, ...]:
    """Read numbers as times: "17.30" under "Close (CET)", and "1700 hours" under "Close"."""

    def read_time(figure: PrintedFigure) -> PrintedFigure:
        digits = text[slice(*figure.digits)]
        is_meant = len(digits) == 4 and digits.isdigit() if figure.unit == "hours" else False
        is_meant |= clock.is_of_times and figure.unit is None and (len(digits) > 3 or bool(clock.part))
        number = as_time(digits) if is_meant else None
        return figure._replace(number=number, unit="time", comparator=None) if number else figure

    return settle_day_halves(text, tuple(map(read_time, figures)), clock.part)
