"""Turns an item into a `Setting`, which is what its parameter is in one version."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from datetime import date
from decimal import Decimal

from msgspec.structs import replace

from rulebook.align.matcher import Basis, Matching
from rulebook.align.rows import match_rows
from rulebook.language.footnotes import split_note
from rulebook.model.book import Book
from rulebook.model.caveat import Absence, Attested, Caveat, Ground, Lack, status_of
from rulebook.model.inventory import Entry, Table, origin_of
from rulebook.model.parameter import NO_OTHER_ROWS, Cell, CellPlace, Setting, Shape, TableHead, Value
from rulebook.model.phrase import say
from rulebook.model.status import Language, Status, other_language
from rulebook.model.text import OMISSION, Damage, Passage
from rulebook.parameters.corrections import is_retyped, patches_on
from rulebook.parameters.limits import DateDoubts
from rulebook.parameters.lineage.records import Occurrence
from rulebook.parameters.mismatches import difference, mismatch_key
from rulebook.parameters.passages import source_of
from rulebook.parameters.scanning import Scanner

_GUESSES = (Basis.POSITION, Basis.ONLY_CANDIDATE)
# A decision on the very figure holds, however little of its copy's marking is left.
_OF_THE_COPY = (Ground.MARKS_LOST, Ground.OLD_TEXT_GUESSED)
_LONGEST_CAPTION = 300  # characters


class SettingMaker:
    """Makes settings. Versions that share an entry share its cell, so a history costs only its changes."""

    def __init__(self, book: Book, scanners: Mapping[Language, Scanner], doubts: DateDoubts) -> None:
        self._book, self._scanners, self._doubts = book, scanners, doubts
        self._cells: dict[Hashable, dict[Hashable, Cell]] = defaultdict(dict)

    def make_setting(
        self, occurrences: list[Occurrence], address: str, key_names: tuple[str, ...], day: date
    ) -> Setting:
        """Return the setting on that day. The first occurrence gives values, the second translated keys."""
        item, wording = occurrences[0].item, occurrences[0].inventory.wording
        if lack := item.term.lack_on(day):
            return Setting(address, lack=lack)
        translation = occurrences[1].item if len(occurrences) > 1 else None
        rows = match_rows(translation, item, is_translation=True) if translation else None
        cells = self._make_cells(occurrences[0], address, rows)
        if not item.table or item.table.has_periods or item.term.doubts:
            cells = [
                self._apply_term(day, cell, entry, occurrences[0], address)
                for cell, entry in zip(cells, item.entries, strict=True)
            ]
        heads = table_heads(occurrences)
        if item.shape is Shape.FIGURE:
            value, column = cells[0].value, item.column - 1 if heads else 0
            return Setting(
                address, tuple(cells), column=column, heads=heads, caveats=value.caveats, lack=value.lack
            )
        other_rows = item.other_rows
        if rows and rows.gone and rows.fresh and other_rows == NO_OTHER_ROWS and not item.is_incidental:
            other_rows = Attested(lack=Lack(Absence.ROWS_UNPAIRED))
        whole = Setting(
            address,
            tuple(cells),
            _named(item.key_names, key_names),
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

    def _apply_term(self, day: date, cell: Cell, entry: Entry, occurrence: Occurrence, address: str) -> Cell:
        if entry.alternatives and entry.term.lack_on(day):
            entry = next((other for other in entry.alternatives if not other.term.lack_on(day)), entry)
            scanner = self._scanners[occurrence.inventory.language]
            own = _cell(_value(entry, occurrence, address, self._book, scanner), entry, None)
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

    def _make_cells(self, occurrence: Occurrence, address: str, rows: Matching[Entry] | None) -> list[Cell]:
        item, wording = occurrence.item, occurrence.inventory.wording
        known = self._cells[wording.caveats, wording.lack, address, item.unit, item.shape]
        scanner = self._scanners[occurrence.inventory.language]

        def make_cell(entry: Entry, other: Entry | None = None, is_guessed: bool = False) -> Cell:
            value = _value(entry, occurrence, address, self._book, scanner)
            if other and is_guessed and other.number != entry.number:
                value = _paired_by_order(value, entry, other, scanner)
            if other and entry.notes and len(other.notes) == len(entry.notes):
                language = other_language(occurrence.inventory.language)
                value = replace(value, translated_notes=(language, other.notes))
            return _cell(value, entry, other)

        if not rows:
            return [known.get(entry) or known.setdefault(entry, make_cell(entry)) for entry in item.entries]
        pairs = ((e, rows.before(at), rows.bases.get(at) in _GUESSES) for at, e in enumerate(item.entries))
        return [known.get(pair) or known.setdefault(pair, make_cell(*pair)) for pair in pairs]


def _named(own: tuple[str, ...], given: tuple[str, ...]) -> tuple[str, ...]:
    """Return the names that the keys were given, also beside the groups that they have gained since."""
    if len(given) == len(own):
        return given
    names = iter(given)
    is_group = [name.partition("_")[0] == "group" for name in own]
    if is_group.count(False) != len(given):
        return own
    return tuple(name if gained else next(names) for name, gained in zip(own, is_group, strict=True))


def _cell(value: Value, entry: Entry, translated: Entry | None) -> Cell:
    record = entry.record
    if record and translated and (other := translated.record):
        names = (name for name in (*record.names, *other.names) if name not in entry.key)
        cells = () if other.cells == record.cells else other.cells
        record = replace(
            record, names=tuple(dict.fromkeys(names)), other_groups=other.groups, other_cells=cells
        )
    printed = (e for e in (entry, translated) if e and e.place.column >= 0 and e.passage.traces)
    return Cell(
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


def _paired_by_order(value: Value, entry: Entry, translated: Entry, scanner: Scanner) -> Value:
    """Weaken a value that is paired by position with another figure, unless a user has accepted that."""
    if not (texts := difference(entry, translated)):
        return value
    key = mismatch_key(
        scanner.places, origin_of(translated.passage, translated.span[0]), translated.printed, texts[0]
    )
    caveat = Caveat(Ground.MATCHED_BY_POSITION, key, ", ".join(translated.key))
    return value if scanner.decisions.is_accepted("translation-mismatch", key) else value.weakened(caveat)


def _value(entry: Entry, occurrence: Occurrence, address: str, book: Book, scanner: Scanner) -> Value:
    item, wording, figure = occurrence.item, occurrence.inventory.wording, entry.figure
    damage = entry.damage if entry.passage.damage else []
    patches = patches_on(entry, book.documents)
    is_typed = bool(patches) and is_retyped(entry.passage, _digits(entry), book.documents)
    is_decided = is_typed or any(each.caveat.ground is Ground.DECIDED for each in damage)
    caveats = [caveat for caveat in wording.caveats if not (is_decided and caveat.ground in _OF_THE_COPY)]
    caveats += [*entry.caveats, *(each.caveat for each in damage)]
    caveats += [each for each in _on_its_words(entry) if not (is_typed and each.ground is Ground.NOT_READ)]
    caveats += [patch.caveat for patch in patches]
    if figure and entry.number is None and status_of(caveats).has_value:
        caveats.append(
            Caveat(Ground.FIGURE_DAMAGED, detail=say("“{}” cannot be read as a number", entry.printed))
        )
    lack = wording.lack or entry.lack
    standing = Attested(caveats=tuple(dict.fromkeys(caveats)), lack=lack)
    has_value = standing.status.has_value
    source = source_of(book, entry.passage, entry.span, address, occurrence.inventory.language, entry)
    if source and patches:
        printed, corrected = zip(*((patch.printed, patch.corrected) for patch in patches), strict=True)
        source = replace(source, printed=" … ".join(printed), corrected=" … ".join(corrected))
    return Value(
        entry.number if has_value else None,
        entry.key[0] if item.shape.is_listing and has_value else None,
        entry.printed,
        (figure.unit or "") if figure else item.unit,
        figure.comparator if figure else None,
        _candidates(entry, damage, scanner) if standing.status is Status.UNRESOLVED else (),
        source,
        entry.notes,
        entry.zone,
        entry.per,
        caveats=standing.caveats,
        lack=lack,
    )


def _digits(entry: Entry) -> tuple[int, int]:
    return entry.figure.digits if entry.figure else entry.span


def _on_its_words(entry: Entry) -> list[Caveat]:
    start, end = _digits(entry)
    return [span.caveat for span in entry.passage.caveat_spans if span.start < end and span.end > start]


def _candidates(entry: Entry, damage: list[Damage], scanner: Scanner) -> tuple[Decimal, ...]:
    printed = (text for each in damage if each.caveat.status is Status.UNRESOLVED for text in each.candidates)
    readings = (scanner.read_candidate(text, entry.passage) for text in printed)
    numbers = {entry.figure.apply(reading) for reading in readings if entry.figure and reading is not None}
    return tuple(sorted(numbers)) or entry.rivals or (() if entry.number is None else (entry.number,))


def table_heads(occurrences: Sequence[Occurrence]) -> tuple[TableHead, ...]:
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
                _caption(table, before if isinstance(before, Passage) else Passage()),
                table.headings,
                tuple(sorted({each.column - 1 for each in table.columns if not each.shape.is_listing})),
                tuple((mark, split_note(note.text)[1]) for mark, note in table.notes),
            )
        )
    return tuple(heads)


def _caption(table: Table, before: Passage) -> str:
    """Return more of the paragraph whose end the table keeps as its caption, less any damaged figure."""
    text = before.text
    if not (table.caption and text.endswith(table.caption)):
        return table.caption
    for damage in sorted((d for d in before.damage if d.is_open), key=lambda d: -d.start):
        text = text[: damage.start] + OMISSION + text[damage.end :]
    end = text[-_LONGEST_CAPTION:]
    return text if end == text else f"{OMISSION} {end.partition('. ')[2] or end.partition(' ')[2]}"
