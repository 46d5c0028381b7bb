"""Makes a record of one row: its codes and names, and an entry for each of the table's columns of figures."""

import re
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import product
from math import prod
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.audit.figures import ColumnContext
from rulebook.language.periods.table_periods import may_be_dated, term_in_note, term_in_row
from rulebook.language.products.isin import is_valid_isin
from rulebook.language.products.row_names import bare_name, codes_in, codes_in_name, is_code, other_names
from rulebook.language.products.table_words import ALL, ALL_OTHERS, NOT_APPLICABLE, OTHERS
from rulebook.language.text.footnotes import marks_in, split_note, strip_note_marks
from rulebook.language.units.measures import Measure, measure_in_heading
from rulebook.model.findings.caveat import NOT_SHOWN, Absence, Attested, Caveat, Ground, Lack
from rulebook.model.findings.finding import Severity
from rulebook.model.parameters.figure import Number, PrintedFigure
from rulebook.model.parameters.inventory import (
    InventoryEntry,
    PassageFigures,
    PassageFinding,
    PassagePlace,
    ProseCell,
    TableRow,
)
from rulebook.model.parameters.parameter import Band, Record
from rulebook.model.parameters.term import UNLIMITED, Term
from rulebook.model.phrase import Phrase, say
from rulebook.model.provisions.text import OMISSION, Passage
from rulebook.model.status import Status
from rulebook.parameters.scanning.auditing import check_figures
from rulebook.parameters.scanning.conventions import has_shared_currency
from rulebook.parameters.scanning.scanner import Scanner
from rulebook.parameters.tables.columns import apply_measure
from rulebook.parameters.tables.counted_per import RowWords, find_per_in_row
from rulebook.parameters.tables.groups import RowGroups
from rulebook.parameters.tables.plans import ReadingPlan, ValueColumn
from rulebook.parameters.tables.roles import name_group_key
from rulebook.parameters.tables.rows import CellType, PrintedRow, RowKind
from rulebook.parameters.tables.successive_figures import find_term_in_cell, link_successors
from rulebook.parameters.tables.units import read_as_times, read_row_measure, read_unit_cell

_MOST_KEYS_IN_A_ROW = 100_000  # where several of its cells list codes, and each pair of them is a key
_SHORTEST_SENTENCE = 6  # words. In fewer, a number is part of a name.
_REVERSED = str.maketrans("<>≤≥", "><≥≤")


class RowBand(NamedTuple):
    text: str
    band: Band | None
    caveats: tuple[Caveat, ...] = ()


class RowInTable(NamedTuple):
    """A row, and all that it takes from the other rows."""

    row: PrintedRow
    key: tuple[str, ...]
    groups: RowGroups
    band: RowBand | None
    is_last: bool  # its first key is the table's last


def report_misprint(code: str, severity: Severity, message: Phrase, passage: Passage) -> PassageFinding:
    """Return a finding on a cell, for which a decision can give the true text."""
    has_one_sign = re.fullmatch(r"[^<>≤≥]*[<>≤≥][^<>≤≥]*", passage.text)
    candidates = (passage.text.translate(_REVERSED),) if has_one_sign else ()
    return PassageFinding(code, severity, message, (), passage, (0, len(passage.text)), True, candidates)


def make_cell_caveat(cell: Passage, ground: Ground, scanner: Scanner, detail: str | Phrase = "") -> Caveat:
    return Caveat(ground, scanner.keys(cell, (0, len(cell.text)))[0], detail)


def read_heading_row(row: PrintedRow, part: int, is_heading: bool, banded: Iterable[int] = ()) -> TableRow:
    """Read a row that heads columns or a group. Its numbers are noted, and a sentence's are figures."""
    prose, banded = [], set(banded)
    for at, cell in enumerate(row.own):
        text, scan = cell.passage.text, row.scans[at]
        if not text or at in banded or (at < row.name_at and not is_heading):
            continue
        if not is_heading and _is_sentence(text) and text.endswith("."):
            prose.append(ProseCell(PassagePlace(part, at), cell.passage, *scan, is_named_last=True))
        elif scan.figures and measure_in_heading(text).scale == 1:
            spans = tuple((f.start, f.end) for f in scan.figures if f.unit or f.end - f.start == len(text))
            prose.append(ProseCell(PassagePlace(part, at), cell.passage, (), spans))
    figures = [PassageFigures(part, row.cells[at], row.scans[at].figures) for at in banded]
    figures += [PassageFigures(part, each.passage, each.figures) for each in prose if each.figures]
    keys = row.cells[: row.name_at]
    return TableRow(row.own, is_heading, (), tuple(figures), keys, tuple(prose), is_damaged=_is_damaged(row))


def read_record(placed: RowInTable, plan: ReadingPlan, scanner: Scanner) -> TableRow:
    return _RecordReader(placed, plan, scanner).read()


class _RecordReader:
    def __init__(self, placed: RowInTable, plan: ReadingPlan, scanner: Scanner) -> None:
        self.placed, self.row, self.plan, self.scanner = placed, placed.row, plan, scanner
        row, groups = placed.row, placed.groups
        self.quote = " | ".join(row.texts)
        self.findings: list[PassageFinding] = []
        self.naming = [row.cells[at] for at in (*plan.keys, *plan.bounds) if at is not None]
        self.naming += [group.passage for group in groups]
        self.caveats = (
            *(caveat for cell in self.naming for caveat in cell.caveats),
            *self._check_isin(),
            *(placed.band.caveats if placed.band else ()),
        )
        self.details = {name_group_key(len(groups) - at): group.name for at, group in enumerate(groups)}
        self.details |= {plan.heading(at): row.texts[at] for at in plan.details}
        texts = (*(c.text for c in self.naming), *(row.texts[at] for at in plan.names))
        self.marks = [*plan.marks, *(mark for text in texts for mark in marks_in(text))] if plan.notes else []
        # A cell that lists several codes is a row for each, which the others do not find.
        pairs = zip(placed.key, plan.keys, strict=True)
        self.options = [[text] if at is None else codes_in(text, plan.headings[at]) for text, at in pairs]
        self.listed = {code for codes in self.options if len(codes) > 1 for code in codes}
        counts = list(map(len, self.options))
        self.has_too_many_keys = prod(counts) > max(_MOST_KEYS_IN_A_ROW, *counts, 1)
        self.record, self.term = self._make_record(), self._read_term()

    def _read_term(self) -> Term:
        """Return the term that the row's dates, remarks and groups give all its figures."""
        row, plan, term = self.row, self.plan, UNLIMITED
        cells = [(group.name, "") for group in self.placed.groups if may_be_dated(group.name)]
        dated = (at for at, kind in enumerate(row.pattern.cells) if kind.may_be_dated)
        cells += [(row.texts[at], plan.headings[at]) for at in dated if all(v.at != at for v in plan.values)]
        for text, heading in cells:
            own = term_in_row(text, heading, self.scanner.language)
            # A remark on a waiver does not say which of several figures is waived.
            term = term.joined(own.in_doubt if own.pauses and len(plan.values) > 1 else own)
        return term

    def _check_isin(self) -> Iterator[Caveat]:
        cell = Passage() if self.plan.isins is None else self.row.cells[self.plan.isins]
        if self._list_isins() and not all(map(is_valid_isin, self._list_isins())):
            message = say("{} is not a valid ISIN, so it is not known which security is meant", cell.text)
            self.findings.append(report_misprint("invalid-isin", Severity.ERROR, message, cell))
            yield make_cell_caveat(cell, Ground.INVALID_ISIN, self.scanner, cell.text)

    def _list_isins(self) -> list[str]:
        text = "" if self.plan.isins is None else strip_note_marks(self.row.texts[self.plan.isins])
        is_security = text and not ALL_OTHERS.fullmatch(text) and self.row.pattern.kind is not RowKind.TOTAL
        return codes_in(text, "") if is_security else []

    def _make_record(self) -> Record:
        row, plan, groups = self.row, self.plan, self.placed.groups
        keys = [text for text, at in zip(self.placed.key, plan.keys, strict=True) if at is not None]
        # A name stacked above its first account is the group's, and the account is the row's.
        keys += [row.name[len(g.name) :].strip(" ,:–-") for g in groups if g.row is row]
        named = [*keys, *(row.texts[at] for at in plan.names)]
        codes = [
            *self._list_isins(),
            *(c for at in plan.codes for c in codes_in(bare_name(row.texts[at]), "codes")),
        ]
        for text in (*named, *(group.name for group in reversed(groups))):
            codes += codes_in_name(text) or filter(is_code, [bare_name(text)])
        names = [name for text in named for name in (text, *other_names(text)) if name not in self.placed.key]
        guessed = (row.cells[column.at] for column in plan.values if column.at in row.guessed)
        caveats = (
            *self.caveats,
            *(c for cell in row.cells for c in cell.caveats),
            *map(_repeat_caveat, guessed),
        )
        return Record(
            row.texts,
            "" if plan.name_key is None else self.placed.key[plan.name_key],
            tuple(dict.fromkeys(code for code in codes if code and not NOT_APPLICABLE.fullmatch(code))),
            tuple(dict.fromkeys(filter(None, names))),
            tuple(group.name for group in groups),
            caveats=tuple(dict.fromkeys(caveats)),
        )

    def read(self) -> TableRow:
        row, plan = self.row, self.plan
        entries = []
        if plan.isins is not None:
            entries.append(tuple(self._make_entry(plan.isins, (isin,)) for isin in self._list_isins()))
        elif plan.is_list:
            is_entry = row.pattern.kind is not RowKind.TOTAL and any(self.placed.key)
            keys = self._list_keys(len(plan.keys)) if is_entry else []
            entries.append(tuple(self._make_entry(plan.keys[0] or 0, key) for key in keys))
            for entry in entries[0]:
                entry.is_repeat = bool(plan.values)
        read = [PassageFigures(plan.part, row.cells[at], row.scans[at].figures) for at in plan.numeric_keys]
        for column in plan.values:
            figures = self._read_figures(column)
            read.append(PassageFigures(plan.part, row.cells[column.at], figures))
            keys = self._list_keys(len(plan.keys) if column.needs_all_keys else plan.first_keys)
            around = ColumnContext(plan.headings[column.at], column.has_few_lists)
            for rank in range(column.ranks):
                entries.append(tuple(self._make_value_entry(column, key, figures, rank) for key in keys))
                self.findings += check_figures(entries[-1], around, self.scanner)
            self._add_per(column, figures, entries[-column.ranks :])
            if row.pattern.cells[column.at].may_be_dated:
                for ranks in zip(*entries[-column.ranks :], strict=True):
                    link_successors([entry for entry in ranks if entry.figure])
        prose = tuple(self._find_prose_cells())
        taken = {id(each.passage) for each in read if each.figures}
        read += [PassageFigures(plan.part, p.passage, p.figures) for p in prose if id(p.passage) not in taken]
        lost = tuple(caveat for caveat in self.caveats if caveat.status is Status.UNRESOLVED)[:1]
        too_many = Attested(lack=Lack(Absence.TOO_MANY_KEYS)) if self.has_too_many_keys else None
        return TableRow(
            row.own,
            entries=tuple(entries),
            figures=tuple(each for each in read if each.figures),
            keys=tuple(row.cells[at] for at in plan.naming),
            prose=prose,
            model=self._make_prose_model() if prose else None,
            findings=tuple(self.findings),
            is_damaged=_is_damaged(row),
            other_rows=Attested(caveats=lost) if lost else too_many,
            units=tuple((own[0].figure.unit or "") if own and own[0].figure else None for own in entries),
        )

    def _add_per(
        self, column: ValueColumn, figures: tuple[PrintedFigure, ...], ranks: list[tuple[InventoryEntry, ...]]
    ) -> None:
        texts = self.row.texts
        labels = [texts[at] for at in self.plan.keys if at is not None] + [*reversed(self.record.groups)]
        row = RowWords(texts, labels, ranks[0][0].notes if ranks[0] else ())
        found = find_per_in_row(column.basis, row, texts[column.at], figures, self.scanner.language)
        for per, entries in zip(found, ranks, strict=False):
            for entry in entries:
                entry.per = per

    def _list_keys(self, count: int) -> list[tuple[str, ...]]:
        is_one = self.has_too_many_keys or not self.listed
        return [self.placed.key[:count]] if is_one else list(product(*self.options[:count]))

    def _make_entry(self, at: int, key: tuple[str, ...], also_marked: Iterable[str] = ()) -> InventoryEntry:
        row = self.row
        shift = sum(map(len, row.texts[:at])) + 3 * at
        entry = InventoryEntry(PassagePlace(self.plan.part, at), row.cells[at], None, self.quote, shift, key)
        entry.details, entry.caveats, entry.record = self.details, self.caveats, self.record
        entry.term = self.term
        if self.listed and (
            own := [p for p, codes in zip(key, self.options, strict=False) if len(codes) > 1]
        ):
            others = (code for code in self.record.codes if code not in self.listed)
            names = tuple(name for name in self.record.names if name not in self.listed)
            entry.record = replace(self.record, codes=(*filter(is_code, own), *others), names=names)
        if self.plan.notes:
            marks = {*self.marks, *(m for text in (row.texts[at], *also_marked) for m in marks_in(text))}
            for note in (note for mark, note in self.plan.notes if mark in marks):
                entry.notes += (split_note(note.text)[1],)
                entry.caveats += tuple(span.caveat for span in note.caveat_spans)
                entry.term = entry.term.joined(term_in_note(note.text, self.scanner.language))
        return entry

    def _make_prose_model(self) -> InventoryEntry:
        model = self._make_entry(self.row.name_at, ())
        keyed = {self.plan.heading(at): self.row.texts[at] for at in self.plan.keys if at is not None}
        model.details = keyed | self.details
        return model

    def _read_figures(self, column: ValueColumn) -> tuple[PrintedFigure, ...]:
        figures = self._read_with_units(column)
        if not has_shared_currency(figures):
            return figures
        units = "" if column.units is None else self.row.texts[column.units]
        is_bare = all(figure.unit is None for figure in self.row.scans[column.at].figures)
        label = (
            self.placed.key[0] if self.placed.key and is_bare and not (units or column.measure.unit) else ""
        )
        return self._resolve_currency(figures, column.at, f"{units} {column.caption} {label}")

    def _resolve_currency(
        self, figures: tuple[PrintedFigure, ...], at: int, units: str = ""
    ) -> tuple[PrintedFigure, ...]:
        around = f"{self.plan.headings[at]} {units}"
        return self.scanner.conventions.resolve_currencies(self.row.cells[at], figures, around)

    def _read_with_units(self, column: ValueColumn) -> tuple[PrintedFigure, ...]:
        row, at = self.row, column.at
        content, figures = row.pattern.cells[at].content, row.scans[at].figures
        figures = self.scanner.read_cell_sign(row.texts[at], figures, column.has_ranges)
        if content is CellType.FREE:
            span = (0, len(row.texts[at]))
            figures = (PrintedFigure(*span, span, Number(Decimal(0)), column.unit_of_zero, in_words=True),)
        elif column.is_mostly_words and content is not CellType.FIGURE:
            return ()
        figures = read_as_times(row.texts[at], figures, column.clock) if column.clock else figures
        if column.units is not None and (
            own := read_unit_cell(row.texts[column.units], self.plan.headings[at])
        ):
            return apply_measure(figures, Measure(own.unit, max(own.scale, column.measure.scale)))
        figures = apply_measure(figures, column.measure)
        if self.plan.first_keys and self.plan.isins is None and any(f.unit is None for f in figures):
            heading = self.plan.headings[self.plan.keys[0] or 0]
            unit, scale, _ = read_row_measure(self.placed.key[0], heading)
            figures = tuple(
                f if f.unit is not None else f._replace(unit=unit, scale=max(scale, f.scale)) for f in figures
            )
        return figures

    def _make_value_entry(
        self, column: ValueColumn, key: tuple[str, ...], figures: tuple[PrintedFigure, ...], rank: int
    ) -> InventoryEntry:
        row, at, band = self.row, column.at, self.placed.band if column.needs_all_keys else None
        units = Passage() if column.units is None else row.cells[column.units]
        entry = self._make_entry(at, (*key, band.text) if band else key, (self.plan.headings[at], units.text))
        entry.band, entry.wildcards = band.band if band else None, tuple(self._find_wildcards(key))
        entry.is_repeat = (
            column.is_mostly_words
            and self.plan.is_short
            and self.plan.isins is None
            and (row.pattern.cells[at].content is not CellType.FREE)
        )
        if rank >= len(figures):
            entry.lack = _explain_lack(entry.passage, bool(figures), at in row.guessed or bool(self.caveats))
            return entry
        entry.figure = figure = figures[rank]
        if row.pattern.cells[at].may_be_dated:
            entry.term = entry.term.joined(find_term_in_cell(entry, self.scanner.language))
        if entry.term.is_waiver and figure.value == 0:
            entry.term = entry.term.of_zero
        printed = row.scans[at].figures[rank : rank + 1]
        if column.caption and printed and figure.scale != printed[0].scale:
            entry.caveats += (Caveat(Ground.SCALE_FROM_CAPTION, entry.passage.trace(0)[0], column.caption),)
        if at in row.guessed:
            entry.caveats += (_repeat_caveat(entry.passage),)
        if units.text and printed and printed[0].unit is None:
            entry.caveats += (
                *units.caveats,
                *([_repeat_caveat(units)] if column.units in row.guessed else ()),
            )
            entry.caveats += (Caveat(Ground.UNIT_NOT_SHOWN),) if OMISSION in units.text else ()
        return entry

    def _find_wildcards(self, key: tuple[str, ...]) -> Iterator[int]:
        """Yield the keys that mean "all others", unless rows are omitted, which may have any key."""
        for at, text in enumerate(map(strip_note_marks, key) if self.plan.is_whole else ()):
            # A group that is only called "Other" is a chapter of the list.
            if self.plan.keys[at] is None and " " not in text:
                continue
            is_last = self.placed.is_last and self.plan.keys[at] is not None
            is_rest = ALL_OTHERS.fullmatch(text) or (is_last and OTHERS.fullmatch(text))
            if is_rest or (at and ALL.fullmatch(text)):
                yield at

    def _find_prose_cells(self) -> Iterator[ProseCell]:
        """Yield the cells of running text. In a long table or a list of securities, only sentences are."""
        row, plan = self.row, self.plan
        values = {column.at: column for column in plan.values}
        for at, measure in plan.prose:
            cell, scan = row.own[at].passage, row.scans[at]
            if not (cell is row.cells[at] and (scan.figures or scan.strays)):
                continue
            is_late = not plan.is_short or plan.isins is not None
            is_taken = at in values and row.pattern.cells[at].content is CellType.FIGURE
            if not is_late or (_is_sentence(cell.text) and not is_taken):
                figures = (
                    self._read_figures(values[at])
                    if is_taken
                    else self._resolve_currency(apply_measure(scan.figures, measure), at)
                )
                yield ProseCell(PassagePlace(plan.part, at), cell, figures, scan.strays, is_late)


def _is_sentence(text: str) -> bool:
    return sum(word[:1].islower() for word in text.split()) * 2 >= _SHORTEST_SENTENCE <= text.count(" ") + 1


def _is_damaged(row: PrintedRow) -> bool:
    return any(cell.passage.damage for cell in row.own)


def _repeat_caveat(passage: Passage) -> Caveat:
    return Caveat(Ground.REPEATED_FROM_ABOVE, passage.trace(0)[0] if passage.traces else "")


def _explain_lack(cell: Passage, has_figures: bool, is_in_doubt: bool) -> Lack:
    if OMISSION in cell.text:
        return NOT_SHOWN
    if NOT_APPLICABLE.fullmatch(strip_note_marks(cell.text)) and not (is_in_doubt or cell.caveats):
        return Lack(Absence.NOT_APPLICABLE, cell.text)
    absence = (
        Absence.NOT_IN_CELL if has_figures else Absence.WORDS_IN_CELL if cell.text else Absence.EMPTY_CELL
    )
    return Lack(absence, cell.text)
