"""Writes a book's values with their periods, status and source, as JSON and as CSV."""

import csv
import io
from collections import Counter
from collections.abc import Iterator
from datetime import date, timedelta

from msgspec.structs import replace

from rulebook.compare.values.parameters import list_entries, setting_at
from rulebook.emit.reports.data import Data, format_json, serialise_value
from rulebook.emit.reports.formatting import format_figure, format_place, one_line
from rulebook.model.answers.display_names import book_title
from rulebook.model.answers.queries import ParameterEntry, plain_value
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.parameters.parameter import Parameter, plain_number
from rulebook.model.patterns import lazy_regex

_FORMAT = 1
_COLUMNS = """name key value unit comparator status from until provision printed candidates source sentence
    zone notes per shown label"""
# Spreadsheets in German settings split a line at semicolons, so a cell can start after one, too.
_FORMULA = lazy_regex(r"""(?:^|(?<=;))(?=[ "]{0,20}[=+\-@＝＋－＠])""")
_NUMBER_IN_LABEL = lazy_regex(r"\d+(?:[.,:' ]\d+)*|\[…\]")
_PLAIN_NUMBER = lazy_regex(r"-\d+(?:\.\d+)?")

_Period = tuple[ParameterEntry, date, date | None]  # the last day is included


def export_json(compiled: CompiledBook, on: date | None) -> bytes:
    entries: list[Data] = [
        {
            "name": e.name,
            "key": e.key,
            "provision": e.provision,
            "from": str(first),
            "until": last and str(last),
        }
        | serialise_value(e.value)
        | {"details": e.details, "label": e.label}
        for e, first, last in _list_periods(compiled, on)
    ]
    book = compiled.book
    head = {"format": _FORMAT, "book": book.id, "title": book_title(book), "on": on and str(on)}
    return format_json(head | {"parameters": entries}).encode()


def export_csv(compiled: CompiledBook, on: date | None) -> bytes:
    file = io.StringIO()
    writer = csv.writer(file)
    writer.writerow(_COLUMNS.split())
    for entry, first, last in _list_periods(compiled, on):
        value, source = entry.value, entry.value.source
        cells = (
            entry.name,
            "; ".join(f"{name}={piece}" for name, piece in entry.key.items()),
            plain_value(value),
            value.unit,
            value.comparator,
            value.status,
            first,
            last,
            entry.provision,
            value.printed,
            " or ".join(map(plain_number, value.candidates)),
            source and format_place(source),
            source and source.quote,
            value.zone,
            " ".join(value.notes),
            value.per,
            format_figure(value),
            entry.label,
        )
        writer.writerow(_escape_formula(str(cell or "")) for cell in cells)
    return file.getvalue().encode()


def _escape_formula(cell: str) -> str:
    """Put an apostrophe before what a spreadsheet would run as a formula. A negative number stays."""
    return cell if _PLAIN_NUMBER.fullmatch(cell) else _FORMULA.sub("'", one_line(cell))


def _list_periods(compiled: CompiledBook, on: date | None) -> Iterator[_Period]:
    """Yield all periods, or those that cover `on`. Each has its first day's label, or that of `on`."""
    for parameter in compiled.parameters:
        label = on and setting_at(compiled, parameter, compiled.book.on(on)).label
        for entry, first, last in _list_parameter_periods(compiled, parameter):
            if on is None or first <= on <= (last or date.max):
                yield replace(entry, label=label) if label else entry, first, last


def _list_parameter_periods(compiled: CompiledBook, parameter: Parameter) -> Iterator[_Period]:
    """Yield a parameter's periods, row by row.

    A period lasts while value, status and provision stay the same, and names its first source.
    """
    versions = compiled.book.versions
    numbers = sorted(number for number in parameter.settings if number < len(versions))
    rows: dict[tuple[tuple[str, ...], int], list[_Period]] = {}
    for number, following in zip(numbers, [*numbers[1:], None], strict=False):
        first = versions[number].start
        last = None if following is None else versions[following].start - timedelta(days=1)
        if last and last < first:
            continue
        seen: Counter[tuple[str, ...]] = Counter()
        for entry in list_entries(parameter, parameter.settings[number]):
            key = tuple(entry.key.values())
            seen[key] += 1
            periods = rows.setdefault((key, seen[key]), [])
            if (
                periods
                and periods[-1][2] == first - timedelta(days=1)
                and _has_same_value(periods[-1][0], entry)
            ):
                earlier, start, _ = periods[-1]
                periods[-1] = replace(earlier, label=_merge_labels(earlier.label, entry.label)), start, last
            else:
                periods.append((entry, first, last))
    return (period for periods in rows.values() for period in periods)


def _merge_labels(label: str, later: str) -> str:
    """Return the label with "[…]" for each number that the later one changes.

    The 100 in "Fee up to 100 lots" would otherwise not hold throughout the period.
    """
    if label == later:
        return label
    numbers = _NUMBER_IN_LABEL.findall(later)
    partners = iter(numbers if len(numbers) == len(_NUMBER_IN_LABEL.findall(label)) else ())
    return _NUMBER_IN_LABEL.sub(lambda found: found[0] if found[0] == next(partners, "") else "[…]", label)


def _has_same_value(first: ParameterEntry, second: ParameterEntry) -> bool:
    values = [
        (
            entry.provision,
            entry.value.status,
            replace(entry.value, source=None, printed="", caveats=(), lack=None),
        )
        for entry in (first, second)
    ]
    return values[0] == values[1]
