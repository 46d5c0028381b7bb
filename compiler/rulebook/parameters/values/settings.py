"""Turns an item into a `ParameterSetting`, which is what its parameter is in one version."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from datetime import date
from decimal import Decimal

from msgspec.structs import replace

from rulebook.align.figures.rows import match_rows
from rulebook.align.matcher import Basis, Matching
from rulebook.language.text.footnotes import split_note
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.findings.caveat import Absence, Attested, Caveat, Ground, Lack, status_of
from rulebook.model.parameters.inventory import InventoryEntry, InventoryTable, origin_of
from rulebook.model.parameters.parameter import (
    NO_OTHER_ROWS,
    CellPlace,
    ParameterCell,
    ParameterSetting,
    Shape,
    TableHead,
    Value,
)
from rulebook.model.phrase import say
from rulebook.model.provisions.text import OMISSION, Damage, Passage
from rulebook.model.status import Language, Status, other_language
from rulebook.parameters.inventory.corrections import find_patches_on, is_retyped
from rulebook.parameters.lineage.records import Occurrence
from rulebook.parameters.lineage.translations import compare_entries, make_mismatch_key
from rulebook.parameters.scanning.scanner import Scanner
from rulebook.parameters.scanning.sources import find_source
from rulebook.parameters.values.date_limits import UnclearDates

_GUESSES = (Basis.POSITION, Basis.ONLY_CANDIDATE)
# A decision on the very figure holds, however little of its copy's marking is left.
_OF_THE_COPY = (Ground.MARKS_LOST, Ground.OLD_TEXT_GUESSED)
_LONGEST_CAPTION = 300  # characters


class SettingMaker:
    """Makes settings. Versions that share an entry share its cell, so a history costs only its changes."""

    def __init__(
        self, book: ConsolidatedBook, scanners: Mapping[Language, Scanner], doubts: UnclearDates
    ) -> None:
        self._book, self._scanners, self._doubts = book, scanners, doubts
        self._cells: dict[Hashable, dict[Hashable, ParameterCell]] = defaultdict(dict)

    def make_setting(
        self, occurrences: list[Occurrence], address: str, key_names: tuple[str, ...], day: date
    ) -> ParameterSetting:
        """Return the setting on that day. The first occurrence gives values, the second translated keys."""
        item, wording = occurrences[0].item, occurrences[0].inventory.wording
        if lack := item.term.lack_on(day):
            return ParameterSetting(address, lack=lack)
        translation = occurrences[1].item if len(occurrences) > 1 else None
        rows = match_rows(translation, item, is_translation=True) if translation else None
        cells = self._make_cells(occurrences[0], address, rows)
        if not item.table or item.table.has_periods or item.term.doubts:
            cells = [
                self._apply_term(day, cell, entry, occurrences[0], address)
                for cell, entry in zip(cells, item.entries, strict=True)
            ]
        heads = _describe_tables(occurrences)
        if item.shape is Shape.FIGURE:
            value, column = cells[0].value, item.column - 1 if heads else 0
            return ParameterSetting(
                address, tuple(cells), column=column, heads=heads, caveats=value.caveats, lack=value.lack
            )
        other_rows = item.other_rows
        if rows and rows.gone and rows.fresh and other_rows == NO_OTHER_ROWS and not item.is_incidental:
            other_rows = Attested(lack=Lack(Absence.ROWS_UNPAIRED))
        whole = ParameterSetting(
            address,
            tuple(cells),
            _choose_key_names(item.key_names, key_names),
            other_rows,
            item.table.headings if item.table else (),
            max(0, item.column - 1),
            translation.table.headings if translation and translation.table else (),
            item.table.text_columns if item.table else (),
            item.heading_band,
            item.band_unit,
            heads=heads,
            caveats=wording.caveats,
            lack=wording.lack,
        )
        banded = item.entries if item.shape is Shape.BANDS else ()
        set_aside = {c for entry in banded for c in entry.caveats if c.ground is Ground.BAND_SET_ASIDE}
        return whole.weakened(*sorted(set_aside, key=lambda caveat: str(caveat.detail)))

    def _apply_term(
        self, day: date, cell: ParameterCell, entry: InventoryEntry, occurrence: Occurrence, address: str
    ) -> ParameterCell:
        if entry.alternatives and entry.term.lack_on(day):
            entry = next((other for other in entry.alternatives if not other.term.lack_on(day)), entry)
            scanner = self._scanners[occurrence.inventory.language]
            own = _make_cell(_make_value(entry, occurrence, address, self._book, scanner), entry, None)
            cell = replace(own, other_keys=cell.other_keys)
        if not entry.lack and (lack := entry.term.lack_on(day)):
            return replace(cell, value=replace(cell.value, number=None, text=None, lack=lack))
        item = occurrence.item
        for term, words in ((entry.term, " ".join(entry.notes) or entry.quote), (item.term, item.context)):
            if entry.figure and any(doubt.has(day) for doubt in term.doubts):
                cell = replace(
                    cell, value=cell.value.weakened(*self._doubts.report_words(words, entry.passage, address))
                )
        return cell

    def _make_cells(
        self, occurrence: Occurrence, address: str, rows: Matching[InventoryEntry] | None
    ) -> list[ParameterCell]:
        item, wording = occurrence.item, occurrence.inventory.wording
        known = self._cells[wording.caveats, wording.lack, address, item.unit, item.shape]
        scanner = self._scanners[occurrence.inventory.language]

        def make_cell(
            entry: InventoryEntry, other: InventoryEntry | None = None, is_guessed: bool = False
        ) -> ParameterCell:
            value = _make_value(entry, occurrence, address, self._book, scanner)
            if other and is_guessed and other.number != entry.number:
                value = _weaken_if_mismatched(value, entry, other, scanner)
            if other and entry.notes and len(other.notes) == len(entry.notes):
                language = other_language(occurrence.inventory.language)
                value = replace(value, translated_notes=(language, other.notes))
            return _make_cell(value, entry, other)

        if not rows:
            return [known.get(entry) or known.setdefault(entry, make_cell(entry)) for entry in item.entries]
        pairs = ((e, rows.before(at), rows.bases.get(at) in _GUESSES) for at, e in enumerate(item.entries))
        return [known.get(pair) or known.setdefault(pair, make_cell(*pair)) for pair in pairs]


def _choose_key_names(own: tuple[str, ...], given: tuple[str, ...]) -> tuple[str, ...]:
    """Return the names that the keys were given, also beside the groups that they have gained since."""
    if len(given) == len(own):
        return given
    names = iter(given)
    is_group = [name.partition("_")[0] == "group" for name in own]
    if is_group.count(False) != len(given):
        return own
    return tuple(name if gained else next(names) for name, gained in zip(own, is_group, strict=True))


def _make_cell(value: Value, entry: InventoryEntry, translated: InventoryEntry | None) -> ParameterCell:
    record = entry.record
    if record and translated and (other := translated.record):
        names = (name for name in (*record.names, *other.names) if name not in entry.key)
        cells = () if other.cells == record.cells else other.cells
        record = replace(
            record, names=tuple(dict.fromkeys(names)), other_groups=other.groups, other_cells=cells
        )
    printed = (e for e in (entry, translated) if e and e.place.column >= 0 and e.passage.traces)
    return ParameterCell(
        value,
        entry.key,
        (translated.key,) if translated and translated.key != entry.key else (),
        entry.band,
        entry.wildcards,
        entry.details or {},
        record=record,
        places=tuple(CellPlace(*origin_of(each.passage), *each.span) for each in printed),
        is_repeat=entry.is_repeat,
        other_notes=translated.notes if translated else (),
    )


def _weaken_if_mismatched(
    value: Value, entry: InventoryEntry, translated: InventoryEntry, scanner: Scanner
) -> Value:
    """Weaken a value that is paired by position with another figure, unless a user has accepted that."""
    if not (texts := compare_entries(entry, translated)):
        return value
    key = make_mismatch_key(
        scanner.places, origin_of(translated.passage, translated.span[0]), translated.printed, texts[0]
    )
    caveat = Caveat(Ground.MATCHED_BY_POSITION, key, ", ".join(translated.key))
    return value if scanner.decisions.is_accepted("translation-mismatch", key) else value.weakened(caveat)


def _make_value(
    entry: InventoryEntry, occurrence: Occurrence, address: str, book: ConsolidatedBook, scanner: Scanner
) -> Value:
    item, wording, figure = occurrence.item, occurrence.inventory.wording, entry.figure
    damage = entry.damage if entry.passage.damage else []
    patches = find_patches_on(entry, book.documents)
    is_typed = bool(patches) and is_retyped(entry.passage, _digits_of(entry), book.documents)
    is_decided = is_typed or any(each.caveat.ground is Ground.DECIDED for each in damage)
    caveats = [caveat for caveat in wording.caveats if not (is_decided and caveat.ground in _OF_THE_COPY)]
    caveats += [*entry.caveats, *(each.caveat for each in damage)]
    caveats += [
        each for each in _caveats_on_digits(entry) if not (is_typed and each.ground is Ground.NOT_READ)
    ]
    caveats += [patch.caveat for patch in patches]
    if figure and entry.number is None and status_of(caveats).has_value:
        caveats.append(
            Caveat(Ground.FIGURE_DAMAGED, detail=say("“{}” cannot be read as a number", entry.printed))
        )
    lack = wording.lack or entry.lack
    standing = Attested(caveats=tuple(dict.fromkeys(caveats)), lack=lack)
    has_value = standing.status.has_value
    source = find_source(book, entry.passage, entry.span, address, occurrence.inventory.language, entry)
    if source and patches:
        printed, corrected = zip(*((patch.printed, patch.corrected) for patch in patches), strict=True)
        source = replace(source, printed=" … ".join(printed), corrected=" … ".join(corrected))
    return Value(
        entry.number if has_value else None,
        entry.key[0] if item.shape.is_listing and has_value else None,
        entry.printed,
        (figure.unit or "") if figure else item.unit,
        figure.comparator if figure else None,
        _list_candidates(entry, damage, scanner) if standing.status is Status.UNRESOLVED else (),
        source,
        entry.notes,
        entry.zone,
        entry.per,
        caveats=standing.caveats,
        lack=lack,
    )


def _digits_of(entry: InventoryEntry) -> tuple[int, int]:
    return entry.figure.digits if entry.figure else entry.span


def _caveats_on_digits(entry: InventoryEntry) -> list[Caveat]:
    start, end = _digits_of(entry)
    return [span.caveat for span in entry.passage.caveat_spans if span.start < end and span.end > start]


def _list_candidates(entry: InventoryEntry, damage: list[Damage], scanner: Scanner) -> tuple[Decimal, ...]:
    printed = (text for each in damage if each.caveat.status is Status.UNRESOLVED for text in each.candidates)
    readings = (scanner.read_candidate(text, entry.passage) for text in printed)
    numbers = {entry.figure.apply(reading) for reading in readings if entry.figure and reading is not None}
    return tuple(sorted(numbers)) or entry.rivals or (() if entry.number is None else (entry.number,))


def _describe_tables(occurrences: Sequence[Occurrence]) -> tuple[TableHead, ...]:
    """Return the caption, headings and footnotes of the parameter's table, in each language that has one."""
    heads = []
    for item, inventory in occurrences:
        if not (item.table and item.column):
            break
        table = item.table
        at = item.first.place.part
        before = inventory.wording.parts[at - 1] if at else None
        heads.append(
            TableHead(
                inventory.language,
                table.number,
                _complete_caption(table, before if isinstance(before, Passage) else Passage()),
                table.headings,
                tuple(sorted({each.column - 1 for each in table.columns if not each.shape.is_listing})),
                tuple((mark, split_note(note.text)[1]) for mark, note in table.notes),
            )
        )
    return tuple(heads)


def _complete_caption(table: InventoryTable, before: Passage) -> str:
    """Return more of the paragraph whose end the table keeps as its caption, less any damaged figure."""
    text = before.text
    if not (table.caption and text.endswith(table.caption)):
        return table.caption
    for damage in sorted((d for d in before.damage if d.is_open), key=lambda d: -d.start):
        text = text[: damage.start] + OMISSION + text[damage.end :]
    end = text[-_LONGEST_CAPTION:]
    return text if end == text else f"{OMISSION} {end.partition('. ')[2] or end.partition(' ')[2]}"
