"""Turns a grid into one item for each column of figures, and one for its list of securities."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from itertools import product
from math import prod

from rulebook.language.figures import Scan
from rulebook.language.isin import is_valid_isin
from rulebook.language.table_words import ALL_OTHERS, OTHERS, TEXT_HEADING
from rulebook.language.units import measure_in_heading
from rulebook.model.caveat import Absence, Attested, Caveat, Ground, Lack
from rulebook.model.figure import Figure
from rulebook.model.finding import Severity
from rulebook.model.inventory import Entry, Item, PassageFinding, Place, Table, origin_of
from rulebook.model.parameter import NO_OTHER_ROWS, ROWS_NOT_SHOWN, Band, Shape
from rulebook.model.status import Status
from rulebook.model.text import Grid, Passage
from rulebook.parameters.scanning import Scanner
from rulebook.parameters.tables.bands import BandKey, with_implied_bounds
from rulebook.parameters.tables.columns import Captions, Column, Content, read_body
from rulebook.parameters.tables.keys import Key, codes_in, distinct_names, key_name, lay_out
from rulebook.parameters.tables.sequence import check_sequence

_MOST_ROWS_OF_PROSE = 500  # a longer table is data, and the numbers in its text are parts of names
_MOST_KEYS_IN_A_ROW = 100_000  # where several of its cells list codes, and each pair of them is a key
# A row's label gives a unit only as a heading would at its end: "Fee in EUR". "EUR swaps" names a product.
_MEASURE_OF_ROW = re.compile(r"(?:\bin [^ ]+(?: [^ ]+)?|[(\[][^()]*[)\]]):?$")
_REVERSED = str.maketrans("<>≤≥", "><≥≤")
_RESOLVE = 'rulebook resolve {id} --as "{text}" --reason "..."'


@dataclass(slots=True)
class TableContents:
    items: list[Item] = field(default_factory=list)
    findings: list[PassageFinding] = field(default_factory=list)
    figures: list[tuple[Passage, tuple[Figure, ...]]] = field(default_factory=list)
    prose: list[tuple[Place, Passage, Scan]] = field(default_factory=list)  # cells to read as running text
    keys: list[Passage] = field(default_factory=list)


def read_table(grid: Grid, part: int, number: int, captions: Captions, scanner: Scanner) -> TableContents:
    return _Reader(grid, part, number, captions, scanner).contents


class _Reader:
    def __init__(self, grid: Grid, part: int, number: int, captions: Captions, scanner: Scanner) -> None:
        self.part, self.contents, self.grid, self.scanner = part, TableContents(), grid, scanner
        self.body = body = read_body(grid, captions, scanner)
        self.layout = layout = lay_out(body)
        rows = range(len(body.rows))
        self.quotes = [" | ".join([column.cells[row].text for column in body.columns]) for row in rows]
        self.table = Table(number, len(body.columns), captions.before)
        self.other_rows = ROWS_NOT_SHOWN if body.omitted_before else NO_OTHER_ROWS
        self.row_caveats: dict[int, tuple[Caveat, ...]] = {}  # where a row's keys are in doubt
        self.bands: list[Band | None] = [None] * len(rows)
        self.details = [
            {c.heading or f"column {c.index + 1}": c.cells[row].text for c in layout.details} for row in rows
        ]
        self._check_keys()
        if layout.band and layout.values:
            self._check_bands(layout.band)
        if layout.isins:
            self._add_securities(layout.isins)
        for column in layout.values:
            self._add_column(column)
        for column in [*layout.values, *(layout.band.columns if layout.band and layout.values else ())]:
            self.contents.figures += [(c, s.figures) for c, s in zip(column.cells, column.scans, strict=True)]
        for key in layout.keys + layout.further if layout.values else ():
            if key.column and key.column.content is Content.FIGURES:
                self.contents.figures += zip(
                    key.column.cells, (s.figures for s in key.column.scans), strict=True
                )
        named = [
            key.column
            for key in layout.keys + layout.further
            if key.column and (layout.values or layout.isins)
        ]
        named += [c for c in body.columns if c.content is Content.LABELS or TEXT_HEADING.fullmatch(c.heading)]
        self.contents.keys = [cell for column in named for cell in column.cells]
        if not layout.isins:
            self._leave_as_prose(layout.details if layout.values else body.columns, scanner)

    def _place(self, row: int, column: Column) -> Place:
        return Place(self.part, self.body.rows[row], column.index)

    def _report(
        self, code: str, severity: Severity, message: str, row: int, column: Column, form: str = ""
    ) -> None:
        """With `form`, a decision can give the cell's true text."""
        passage = column.cells[row]
        candidates = (
            (passage.text.translate(_REVERSED),)
            if re.fullmatch(r"[^<>≤≥]*[<>≤≥][^<>≤≥]*", passage.text)
            else ()
        )
        advice = "Add a better copy of the document"
        advice += f", or decide:\n{_RESOLVE.replace('{text}', (*candidates, form)[0])}" if form else "."
        span = (0, len(passage.text))
        found = PassageFinding(
            code, severity, message, advice, self._place(row, column), passage, span, bool(form), candidates
        )
        self.contents.findings.append(found)

    def _weaken(self, row: int, caveat: Caveat) -> None:
        """A row whose key is unresolved may be any row."""
        self.row_caveats[row] = (*self.row_caveats.get(row, ()), caveat)
        if caveat.status is Status.UNRESOLVED:
            self.other_rows = Attested(caveats=(caveat,))

    def _caveat(self, ground: Ground, row: int, column: Column, detail: str = "") -> Caveat:
        cell = column.cells[row]
        return Caveat(ground, self.scanner.keys(cell, (0, len(cell.text)))[0], detail)

    def _check_keys(self) -> None:
        layout = self.layout
        columns = [key.column for key in layout.keys + layout.further if key.column]
        for column in columns + (layout.band.columns if layout.band else []):
            for row, cell in enumerate(column.cells):
                for caveat in cell.caveats:
                    self._weaken(row, caveat)
        for row, cell in enumerate(layout.isins.cells if layout.isins else ()):
            is_sound = (
                not cell.text
                or ALL_OTHERS.fullmatch(cell.text)
                or all(map(is_valid_isin, codes_in(cell.text, "")))
            )
            if layout.isins and not is_sound:
                message = f"{cell.text} is not a valid ISIN, so it is not known which security is meant."
                self._report("invalid-isin", Severity.ERROR, message, row, layout.isins, "ISIN")
                self._weaken(row, self._caveat(Ground.INVALID_ISIN, row, layout.isins, cell.text))

    def _check_bands(self, key: BandKey) -> None:
        groups: dict[tuple[str, ...], list[int]] = defaultdict(list)
        for row in range(len(key.texts)):
            groups[tuple(k.texts[row] for k in self.layout.keys + self.layout.further)].append(row)
        for rows in groups.values():
            texts = [key.texts[row] for row in rows]
            printed = with_implied_bounds([key.bands[row] for row in rows], texts)
            sequence = check_sequence(printed, texts, self.body.omitted_before)
            for row, band in zip(rows, sequence.bands, strict=True):
                self.bands[row] = band
                if band is None:
                    cause = f"the band “{key.texts[row]}” is misprinted"
                    self._weaken(row, self._caveat(Ground.BAND_MISPRINTED, row, key.columns[0], cause))
                elif (aside := sequence.set_aside) is not None:
                    self._weaken(
                        row, self._caveat(Ground.BAND_SET_ASIDE, rows[aside], key.columns[0], texts[aside])
                    )
            for breach in sequence.breaches:
                row = rows[breach.row]
                caveat = self._caveat(Ground.BAND_MISPRINTED, row, key.columns[0], breach.message.rstrip("."))
                self.other_rows = Attested(caveats=(caveat,))
                cells = [column for column in key.columns if column.cells[row].text] or key.columns
                if not any(
                    d.status is Status.UNRESOLVED for column in cells for d in column.cells[row].damage
                ):
                    self._report(
                        breach.code, breach.severity, breach.message, row, cells[0], "TEXT OF THIS CELL"
                    )

    def _row_keys(self, keys: list[Key], row: int) -> list[tuple[str, ...]]:
        options = [codes_in(key.texts[row], key.column.heading if key.column else "") for key in keys]
        if prod(map(len, options)) > max(_MOST_KEYS_IN_A_ROW, *map(len, options), 1):
            self.other_rows = Attested(lack=Lack(Absence.TOO_MANY_KEYS))
            return [tuple(key.texts[row] for key in keys)]
        return list(product(*options))

    def _entry(self, row: int, column: Column, key: tuple[str, ...]) -> Entry:
        shift = sum(len(c.cells[row].text) + 3 for c in self.body.columns[: column.index])
        entry = Entry(self._place(row, column), column.cells[row], None, self.quotes[row], shift, key)
        entry.details = self.details[row]
        entry.caveats = self.row_caveats.get(row, ())
        return entry

    def _add(
        self, shape: Shape, column: Column, entries: list[Entry], names: list[str], rank: int = 0
    ) -> None:
        units = Counter(entry.figure.unit or "" for entry in entries if entry.figure)
        unit = units.most_common(1)[0][0] if units else ""
        left = self.body.columns[column.index - 1] if column.index else None
        own = (c for row, c in enumerate(column.cells) if c.text and not (left and c is left.cells[row]))
        passage = next(own, None)
        origin = origin_of(passage) if passage else (origin_of(entries[0].passage)[0], -1 - column.index)
        item = Item(shape, unit, origin, entries, column.heading, self.table, column.index + 1, rank)
        item.key_names, item.other_rows = distinct_names(names), self.other_rows
        self.table.columns.append(item)
        self.contents.items.append(item)

    def _add_securities(self, column: Column) -> None:
        entries: dict[str, Entry] = {}
        for row, cell in enumerate(column.cells):
            for isin in codes_in(cell.text, "") if cell.text and not ALL_OTHERS.fullmatch(cell.text) else ():
                if isin not in entries:
                    entries[isin] = self._entry(row, column, (isin,))
        if entries:
            self._add(Shape.SECURITIES, column, list(entries.values()), ["isin"])

    def _needs_all_keys(self, column: Column) -> bool:
        """A column before the further keys, or one of merged cells, may depend on the first keys alone."""
        layout = self.layout
        later = [key.column for key in layout.further if key.column] + (
            layout.band.columns if layout.band else []
        )
        if not layout.keys or not later or not (column.has_merged_cells or column.index < later[0].index):
            return True
        seen: dict[tuple[str, ...], str] = {}
        rows = zip(zip(*(key.texts for key in layout.keys), strict=True), column.cells, strict=True)
        return any(cell.text and seen.setdefault(key, cell.text) != cell.text for key, cell in rows)

    def _add_column(self, column: Column) -> None:
        layout, is_full = self.layout, self._needs_all_keys(column)
        keys, band = (layout.keys + layout.further, layout.band) if is_full else (layout.keys, None)
        names = [key.name for key in keys] + ([key_name(band.heading)] if band else [])
        for rank in range(max(len(scan.figures) for scan in column.scans)):
            entries: dict[tuple[str, ...], Entry] = {}
            for row in range(len(column.cells)):
                for key in self._row_keys(keys, row):
                    entry = self._value(row, column, (*key, band.texts[row]) if band else key, rank)
                    entry.band = self.bands[row] if band else None
                    entry.is_default = self._is_default(key, row)
                    if (first := entries.setdefault(entry.key, entry)) is not entry:
                        entries[entry.key] = self._one_of(first, entry, row, column)
            shape = Shape.BANDS if band else Shape.TABLE if keys else Shape.FIGURE
            self._add(shape, column, list(entries.values()), names, rank)

    def _value(self, row: int, column: Column, key: tuple[str, ...], rank: int) -> Entry:
        entry, figures = self._entry(row, column, key), column.figures(row)
        if rank >= len(figures):
            text = entry.passage.text
            absence = (
                Absence.NOT_IN_CELL if figures else Absence.WORDS_IN_CELL if text else Absence.EMPTY_CELL
            )
            entry.lack = Lack(absence, text)
            return entry
        figure = figures[rank]
        if column.caption and figure.scale != column.scans[row].figures[rank].scale:
            entry.caveats += (Caveat(Ground.SCALE_FROM_CAPTION, entry.passage.trace(0)[0], column.caption),)
        if self.grid.rows[self.body.rows[row]][column.index].is_merge_guessed:
            entry.caveats += (Caveat(Ground.REPEATED_FROM_ABOVE, entry.passage.trace(0)[0]),)
        is_named = figure.unit is None and self.layout.keys and len(key[0]) > 6 and not self.layout.isins
        if is_named and (measure := _MEASURE_OF_ROW.search(key[0][-40:])):
            unit, scale, _ = measure_in_heading(measure[0])
            figure = figure._replace(unit=unit, scale=max(scale, figure.scale))
        entry.figure = figure
        return entry

    def _is_default(self, key: tuple[str, ...], row: int) -> bool:
        if self.body.omitted_before or not key:
            return False  # a row that is not shown may have the key
        firsts = (self.layout.keys or self.layout.further)[0].texts
        is_last = firsts[0] != firsts[row] == firsts[-1]
        return any(ALL_OTHERS.fullmatch(text) or (is_last and OTHERS.fullmatch(text)) for text in key)

    def _one_of(self, first: Entry, second: Entry, row: int, column: Column) -> Entry:
        """Two rows have one key."""
        if not second.figure or (first.figure and first.number == second.number):
            return first
        if not first.figure:
            return second
        if not first.rivals and not self.layout.band:
            message = f"Two rows give different figures for “{', '.join(first.key)}”."
            key = self.layout.keys[0].column or column
            self._report("duplicate-key", Severity.ERROR, message, row, key, "THIS ROW'S KEY")
        numbers = (*(first.rivals or (first.number,)), second.number)
        first.rivals = tuple(number for number in dict.fromkeys(numbers[:20]) if number is not None)
        if not any(caveat.ground is Ground.DUPLICATE_KEY for caveat in first.caveats):
            first.caveats += (
                self._caveat(
                    Ground.DUPLICATE_KEY,
                    row,
                    self.layout.keys[0].column or column if self.layout.keys else column,
                ),
            )
        return first

    def _leave_as_prose(self, columns: list[Column], scanner: Scanner) -> None:
        if len(self.body.rows) > _MOST_ROWS_OF_PROSE:
            return
        seen: set[int] = set()
        for row in range(len(self.body.rows)):
            for column in columns:
                cell = column.cells[row]
                if column.content is not Content.LABELS and id(cell) not in seen:
                    seen.add(id(cell))
                    scan = Scan(column.figures(row), column.scans[row].strays)
                    self.contents.prose.append((self._place(row, column), cell, scan))
        for row, at, cell in self.body.other_cells:
            figures = () if measure_in_heading(cell.text).scale > 1 else scanner.scan(cell).figures
            spans = tuple((f.start, f.end) for f in figures if f.unit or f.end - f.start == len(cell.text))
            self.contents.prose.append((Place(self.part, row, at), cell, Scan(strays=spans)))
