"""Turns a grid into one item for each column of figures, and one for its list of securities or of rows."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from itertools import chain, repeat
from operator import attrgetter
from typing import NamedTuple

from rulebook.language.periods.grammar import term_in_heading
from rulebook.language.periods.period_words import FROM_HEADING, PERIOD_HEADING, UNTIL_HEADING
from rulebook.language.periods.table_periods import may_be_dated, term_in_note
from rulebook.language.products.row_names import key_name
from rulebook.model.findings.caveat import Attested, Ground
from rulebook.model.findings.finding import Severity
from rulebook.model.parameters.inventory import (
    InventoryEntry,
    InventoryItem,
    InventoryTable,
    Origin,
    PassageFinding,
    TableRow,
    origin_of,
)
from rulebook.model.parameters.parameter import NO_OTHER_ROWS, ROWS_NOT_SHOWN, Shape
from rulebook.model.parameters.term import UNLIMITED
from rulebook.model.phrase import say
from rulebook.model.provisions.text import Grid
from rulebook.model.status import Status
from rulebook.parameters.scanning.scanner import Scanner
from rulebook.parameters.tables.band_checks import check_bands
from rulebook.parameters.tables.bands import BandKey, add_implied_bounds, find_bands_in_headings
from rulebook.parameters.tables.columns import Captions, ColumnType, PrintedColumn, read_columns
from rulebook.parameters.tables.groups import find_groups
from rulebook.parameters.tables.headings import HeadedRows, split_at_headings
from rulebook.parameters.tables.plans import ReadingPlan, plan_table
from rulebook.parameters.tables.records import (
    RowBand,
    RowInTable,
    make_cell_caveat,
    read_heading_row,
    read_record,
    report_misprint,
)
from rulebook.parameters.tables.roles import assign_roles, make_names_distinct
from rulebook.parameters.tables.rows import CellType, PrintedRow, RowKind, RowReader
from rulebook.parameters.tables.successive_figures import (
    are_exclusive,
    suspend_replaced_columns,
    suspend_replaced_rows,
)


class TableContents(NamedTuple):
    table: InventoryTable
    findings: list[PassageFinding]


class TableReader:
    """Reads the tables of one language. A row is read once for as long as it and its table's plan stay."""

    def __init__(self, scanner: Scanner) -> None:
        self.scanner = scanner
        self._rows = RowReader(scanner)
        self._records: dict[ReadingPlan, dict[tuple[object, ...], TableRow]] = defaultdict(dict)
        self._headings: dict[tuple[object, ...], TableRow] = {}

    def read(self, grid: Grid, part: int, captions: Captions) -> list[TableContents]:
        """Return a table for each row of headings in the grid. The caller numbers them."""
        tables = split_at_headings(self._rows.read_rows(grid), grid.header_rows)
        width = max(map(len, grid.rows), default=0)
        return [
            _TableReading(self, table, part, width, _add_caption(table, captions)).contents
            for table in tables
        ]

    def read_records(self, rows: Iterable[tuple[object, ...]], plan: ReadingPlan) -> list[TableRow]:
        known = self._records[plan]
        return [
            known.get(row) or known.setdefault(row, read_record(RowInTable._make(row), plan, self.scanner))
            for row in rows
        ]

    def read_heading(
        self, row: PrintedRow, part: int, is_heading: bool, banded: tuple[int, ...] = ()
    ) -> TableRow:
        key = (row, part, is_heading, banded)
        return self._headings.get(key) or self._headings.setdefault(key, read_heading_row(*key))


def _add_caption(table: HeadedRows, captions: Captions) -> Captions:
    name = table.caption.name if table.caption else ""
    return captions._replace(before=name, above=(name, *captions.above)) if name else captions


class _TableReading:
    """Reads one table, and holds the result in `contents`."""

    def __init__(
        self, reader: TableReader, headed: HeadedRows, part: int, width: int, captions: Captions
    ) -> None:
        self.scanner, self.body = reader.scanner, find_groups(headed)
        self._leave_out_totals()
        columns = read_columns(self.body, headed.headings(width), captions)
        self.roles = roles = assign_roles(columns, self.body)
        self.plan = plan = plan_table(part, columns, roles, self.body, captions, self.scanner.language)
        numeric = {*plan.bounds, *(c.index for c in roles.values if c.content is ColumnType.FIGURES)}
        texts = tuple(
            c.index for c in columns if c.index not in numeric and c.content is not ColumnType.LABELS
        )
        has_periods = any(
            term_in_note(note.text, self.scanner.language) != UNLIMITED for _, note in plan.notes
        )
        table = InventoryTable(0, plan.headings, captions.before, texts, has_periods, notes=plan.notes)
        self.contents = TableContents(table, [])
        self.other_rows = NO_OTHER_ROWS if plan.is_whole else ROWS_NOT_SHOWN
        self.records = reader.read_records(self._place_rows(), plan)
        is_dated = any(kind.may_be_dated for column in columns for kind in column.kinds)
        if is_dated or any(may_be_dated(row.name) for row in self.body.others):
            entries = (entry for row in self.records for own in row.entries for entry in own)
            self.contents.table.has_periods |= any(entry.term != UNLIMITED for entry in entries)
        band_row, self.heading_bands = find_bands_in_headings(headed.heading_rows, roles.values)
        self.contents.table.rows = [
            *(reader.read_heading(row, part, True) for row in ([headed.caption] if headed.caption else [])),
            *(
                reader.read_heading(row, part, True, tuple(self.heading_bands) if row is band_row else ())
                for row in headed.heading_rows
            ),
            *self.records,
            *(reader.read_heading(row, part, row in headed.repeats) for row in self.body.others),
        ]
        self.contents.findings.extend(chain.from_iterable(map(attrgetter("findings"), self.records)))
        self.other_rows = next(filter(None, map(attrgetter("other_rows"), self.records)), self.other_rows)
        self.printed_columns = [cell.printed_column for row in headed.heading_rows[:1] for cell in row.own]
        self._add_items(columns)
        suspend_replaced_columns(self.contents.table.columns)

    def _leave_out_totals(self) -> None:
        """Drop the totals from a list of securities, where they would be entries with no ISIN."""
        body, patterns = self.body, set(map(attrgetter("pattern"), self.body.rows))
        if any(p.kind is RowKind.TOTAL for p in patterns) and any(
            k.content is CellType.ISIN for p in patterns for k in p.cells
        ):
            kept = [at for at, row in enumerate(body.rows) if row.pattern.kind is not RowKind.TOTAL]
            body.others += [row for row in body.rows if row.pattern.kind is RowKind.TOTAL]
            body.rows, body.groups = [body.rows[at] for at in kept], [body.groups[at] for at in kept]

    def _place_rows(self) -> list[tuple[object, ...]]:
        """Return each row as the fields of a `RowInTable`."""
        roles, rows = self.roles, self.body.rows
        texts = [key.texts for key in roles.keys + roles.further]
        keys: list[tuple[str, ...]] = list(zip(*texts, strict=True)) if texts else [()] * len(rows)
        bands = self._check_bands(roles.band, keys) if roles.band and self.plan.bounds else repeat(None)
        last = texts[0][-1] if texts and rows and texts[0][0] != texts[0][-1] else None
        are_last = map(last.__eq__, texts[0]) if last is not None else repeat(False)
        return list(zip(rows, keys, self.body.groups, bands, are_last, strict=False))

    def _check_bands(self, key: BandKey, keys: list[tuple[str, ...]]) -> list[RowBand | None]:
        sequences: dict[tuple[str, ...], list[int]] = defaultdict(list)
        for row, others in enumerate(keys):
            sequences[others].append(row)
        found: list[RowBand | None] = [None] * len(keys)
        cells = key.columns[0].cells
        for rows in sequences.values():
            texts = [key.texts[row] for row in rows]
            printed = add_implied_bounds([key.bands[row] for row in rows], texts)
            sequence = check_bands(printed, texts, self.body.omitted_before)
            for row, band in zip(rows, sequence.bands, strict=True):
                caveats = []
                if band is None:
                    cause = say("the band “{}” is misprinted", key.texts[row])
                    caveats.append(make_cell_caveat(cells[row], Ground.BAND_MISPRINTED, self.scanner, cause))
                elif (aside := sequence.set_aside) is not None:
                    caveats.append(
                        make_cell_caveat(
                            cells[rows[aside]], Ground.BAND_SET_ASIDE, self.scanner, texts[aside]
                        )
                    )
                found[row] = RowBand(key.texts[row], band, tuple(caveats))
            for code, at, message, severity in sequence.findings:
                caveat = make_cell_caveat(cells[rows[at]], Ground.BAND_MISPRINTED, self.scanner, message)
                self.other_rows = Attested(caveats=(caveat,))
                bounds = [column.cells[rows[at]] for column in key.columns]
                if not any(damage.status is Status.UNRESOLVED for cell in bounds for damage in cell.damage):
                    cell = next((cell for cell in bounds if cell.text), bounds[0])
                    self.contents.findings.append(report_misprint(code, severity, message, cell))
        return found

    def _add_items(self, columns: list[PrintedColumn]) -> None:
        roles, plan = self.roles, self.plan
        names = [key.name for key in roles.keys + roles.further]
        items: list[tuple[Shape, PrintedColumn, list[str], int]] = []  # in the order of a row's entries
        if roles.isins:
            items.append((Shape.SECURITIES, roles.isins, ["isin"], 0))
        elif plan.is_list:
            items.append((Shape.RECORDS, columns[plan.keys[0] or 0], names, 0))
        for value in plan.values:
            band = roles.band if value.needs_all_keys else None
            own = names if value.needs_all_keys else names[: plan.first_keys]
            shape = Shape.BANDS if band else Shape.TABLE if own else Shape.FIGURE
            own = [*own, key_name(band.heading)] if band else own
            items += [(shape, columns[value.at], own, rank) for rank in range(value.ranks)]
        units = Counter(map(attrgetter("units"), self.records))
        by_item = zip(*map(attrgetter("entries"), self.records), strict=True)
        for at, ((shape, column, own, rank), by_row) in enumerate(zip(items, by_item, strict=False)):
            entries = list(chain.from_iterable(by_row))
            if self.contents.table.has_periods and not shape.is_listing:
                entries = suspend_replaced_rows(entries, self._find_dated_keys())
            is_one_each = len(entries) == len(by_row) and len(own) == len(names) + bool(roles.band)
            entries = entries if is_one_each and roles.is_unique else self._merge_duplicates(entries)
            counts: Counter[str | None] = Counter()
            for row_units, count in units.items():
                counts[row_units[at]] += count
            has_gaps = bool(counts.pop(None, 0))
            if entries:
                unit = next((unit or "" for unit, _ in counts.most_common(1)), "")
                item = InventoryItem(
                    shape, unit, _origin_of(column, entries[0]), entries, column.heading, self.contents.table
                )
                item.column, item.rank, item.key_names = column.index + 1, rank, make_names_distinct(own)
                item.has_times = "time" in counts
                item.other_rows, item.has_cells_without_figures = self.other_rows, has_gaps
                item.term = UNLIMITED if shape.is_listing else term_in_heading(column.heading)
                item.has_unit_column = any(v.at == column.index and v.units is not None for v in plan.values)
                item.printed_column = self.printed_columns[column.index] if self.printed_columns else 0
                item.heading_band = self.heading_bands.get(column.index)
                item.band_unit = roles.band.unit if roles.band else ""
                self.contents.table.columns.append(item)

    def _find_dated_keys(self) -> list[int]:
        titles = (key.column.title if key.column else "" for key in self.roles.keys + self.roles.further)
        patterns = (FROM_HEADING, UNTIL_HEADING, PERIOD_HEADING)
        return [at for at, title in enumerate(titles) if any(each.fullmatch(title) for each in patterns)]

    def _merge_duplicates(self, entries: list[InventoryEntry]) -> list[InventoryEntry]:
        kept: dict[tuple[str, ...], InventoryEntry] = {}
        for entry in entries:
            if (first := kept.setdefault(entry.key, entry)) is not entry:
                kept[entry.key] = self._merge_entries(first, entry)
        return list(kept.values())

    @cached_property
    def _rows_by_record(self) -> dict[int, PrintedRow]:
        pairs = zip(self.body.rows, self.records, strict=True)
        return {id(entry.record): row for row, own in pairs for entry in chain.from_iterable(own.entries)}

    def _merge_entries(self, first: InventoryEntry, second: InventoryEntry) -> InventoryEntry:
        """Return one entry for two rows with the same key. Versions share both, so neither is changed."""
        if first.term != second.term and all(
            are_exclusive(e.term, second.term) for e in (first, *first.alternatives)
        ):
            return replace(first, alternatives=(*first.alternatives, second))
        if not second.figure or (
            first.figure and (first.number, first.figure.unit) == (second.number, second.figure.unit)
        ):
            return first
        if not first.figure:
            return second
        numbers = (*(first.rivals or (first.number,)), second.number)
        both = replace(
            first, rivals=tuple(number for number in dict.fromkeys(numbers[:20]) if number is not None)
        )
        if not first.rivals:
            key = self.roles.keys[0].column if self.roles.keys else None
            cell = self._rows_by_record[id(second.record)].cells[key.index] if key else second.passage
            both.caveats += (make_cell_caveat(cell, Ground.DUPLICATE_KEY, self.scanner),)
            if not self.roles.band and not first.is_repeat:
                message = say("Two rows give different figures for “{}”", ", ".join(first.key))
                self.contents.findings.append(report_misprint("duplicate-key", Severity.ERROR, message, cell))
        return both


def _origin_of(column: PrintedColumn, first: InventoryEntry) -> Origin:
    """Return the origin of the first cell that is the column's own."""
    at = column.index
    own = (
        row.cells[at]
        for row in column.rows
        if row.texts[at] and not (at and row.cells[at] is row.cells[at - 1])
    )
    passage = next(own, None)
    return origin_of(passage) if passage else (origin_of(first.passage)[0], -1 - at)
