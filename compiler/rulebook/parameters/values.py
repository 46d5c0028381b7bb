"""Turns an item into what its parameter is in one version."""

from decimal import Decimal

from rulebook.align.matcher import Basis
from rulebook.align.rows import match_rows
from rulebook.model.book import Book
from rulebook.model.caveat import Absence, Attested, Caveat, Ground, Lack, status_of
from rulebook.model.inventory import Entry, origin_of
from rulebook.model.parameter import NO_OTHER_ROWS, Cell, Setting, Shape, Value
from rulebook.model.status import Status
from rulebook.model.text import Damage
from rulebook.parameters.lineage.records import Occurrence
from rulebook.parameters.mismatches import difference, mismatch_key
from rulebook.parameters.passages import source_of
from rulebook.parameters.scanning import Scanner

_GUESSES = (Basis.POSITION, Basis.ONLY_CANDIDATE)
# A decision on the very figure holds, however little of its copy's marking is left.
_OF_THE_COPY = (Ground.MARKS_LOST, Ground.OLD_TEXT_GUESSED)


def setting_of(
    occurrences: list[Occurrence], address: str, key_names: tuple[str, ...], book: Book, scanner: Scanner
) -> Setting:
    """The first occurrence gives the values, and the second their keys in the other language."""
    item, wording = occurrences[0].item, occurrences[0].inventory.wording
    translation = occurrences[1] if len(occurrences) > 1 and item.key_names else None
    rows = match_rows(translation.item, item, is_translation=True) if translation else None
    cells = []
    for index, entry in enumerate(item.entries):
        other = rows.before(index) if rows else None
        value = _value(entry, occurrences[0], address, book, scanner)
        if rows and other and rows.bases[index] in _GUESSES and other.number != entry.number:
            value = _paired_by_order(value, entry, other, scanner)
        other_keys = (other.key,) if other and other.key != entry.key else ()
        cells.append(Cell(value, entry.key, other_keys, entry.band, entry.is_default, entry.details or {}))
    if item.shape is Shape.FIGURE:
        return Setting(address, tuple(cells), caveats=cells[0].value.caveats, lack=cells[0].value.lack)
    set_aside = {c for entry in item.entries for c in entry.caveats if c.ground is Ground.BAND_SET_ASIDE}
    other_rows = item.other_rows
    if rows and rows.gone and rows.fresh and other_rows == NO_OTHER_ROWS:
        other_rows = Attested(lack=Lack(Absence.ROWS_UNPAIRED))
    names = key_names if len(key_names) == len(item.key_names) else item.key_names
    whole = Setting(address, tuple(cells), names, other_rows, caveats=wording.caveats, lack=wording.lack)
    return whole.weakened(*sorted(set_aside, key=lambda caveat: caveat.detail))


def _paired_by_order(value: Value, entry: Entry, translated: Entry, scanner: Scanner) -> Value:
    """The translation's key may be that of another row, unless a user has accepted the difference."""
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
    is_decided = any(each.caveat.ground is Ground.DECIDED for each in damage)
    caveats = [caveat for caveat in wording.caveats if not (is_decided and caveat.ground in _OF_THE_COPY)]
    caveats += [*entry.caveats, *(each.caveat for each in damage), *_on_its_words(entry)]
    if figure and entry.number is None and status_of(caveats).has_value:
        caveats.append(Caveat(Ground.FIGURE_DAMAGED, detail=f"“{entry.printed}” cannot be read as a number"))
    lack = wording.lack or entry.lack
    standing = Attested(caveats=tuple(dict.fromkeys(caveats)), lack=lack)
    has_value = standing.status.has_value
    return Value(
        entry.number if has_value else None,
        entry.key[0] if item.shape in (Shape.SECURITIES, Shape.WORDS) and has_value else None,
        entry.printed,
        (figure.unit or "") if figure else item.unit,
        figure.comparator if figure else None,
        _candidates(entry, damage, scanner) if standing.status is Status.UNRESOLVED else (),
        source_of(book, entry.passage, entry.span, address, occurrence.inventory.language, entry),
        caveats=standing.caveats,
        lack=lack,
    )


def _on_its_words(entry: Entry) -> list[Caveat]:
    start, end = entry.figure.digits if entry.figure else entry.span
    return [span.caveat for span in entry.passage.caveat_spans if span.start < end and span.end > start]


def _candidates(entry: Entry, damage: list[Damage], scanner: Scanner) -> tuple[Decimal, ...]:
    printed = (text for each in damage if each.caveat.status is Status.UNRESOLVED for text in each.candidates)
    readings = (scanner.number(text, entry.passage) for text in printed)
    numbers = {entry.figure.apply(reading) for reading in readings if entry.figure and reading is not None}
    return tuple(sorted(numbers)) or entry.rivals or (() if entry.number is None else (entry.number,))
