"""Marks each span of a wording that cannot be taken as printed with a `Damage`."""

from collections.abc import Sequence
from itertools import filterfalse

from msgspec.structs import replace

from rulebook.align.figures.inventories import match_entries
from rulebook.language.numbers.digits import NO_EVIDENCE
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.documents.document import Marks, Portion
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.parameters.figure import NumberFlaw, PrintedFigure
from rulebook.model.parameters.inventory import Inventory, InventoryEntry, Origin, TableRow, origin_of
from rulebook.model.provisions.provision import Wording, map_passages
from rulebook.model.provisions.text import Damage, Passage
from rulebook.model.status import Language
from rulebook.parameters.damage.detection import DAMAGED, RUN_TOGETHER, DamagedSpan, find_damaged_spans
from rulebook.parameters.damage.splits import (
    find_new_beside_old,
    find_new_inside_old,
    is_well_formed,
    spell_number,
)
from rulebook.parameters.inventory.corrections import is_retyped
from rulebook.parameters.inventory.inventories import Inventories

DamageKey = tuple[Origin, str]  # where a damaged span starts, and what it prints


def key_of_damage(passage: Passage, damage: Damage) -> DamageKey:
    return origin_of(passage, damage.start), damage.printed


class DamageMarker:
    """Marks the damage in each wording once, and remembers why each span was marked."""

    def __init__(self, book: ConsolidatedBook, inventories: Inventories) -> None:
        self.damaged_spans: dict[DamageKey, DamagedSpan] = {}  # without the damage that parsing found
        self._inventories, self._documents = inventories, book.documents
        copies = [(amendment.id, copy) for amendment in book.amendments for copy in amendment.copies]
        self._portions = {(copy.document, copy.portion.language): copy.portion for _, copy in copies}
        self._amendments = {copy.document: amendment for amendment, copy in copies}
        self._fused: dict[DamageKey, tuple[str, ...]] = {}
        self._marked: dict[int, tuple[Wording, Wording]] = {}  # the key's wording is held, so its id stays
        self._sound_rows: set[TableRow] = set()  # versions share them, so they are searched once

    def portion(self, document: str, language: Language) -> Portion | None:
        return self._portions.get((document, language))

    def marks(self, document: str, language: Language) -> Marks:
        portion = self.portion(document, language)
        return portion.marks if portion else Marks.INTACT

    def are_one_amendment(self, document: str, other: str) -> bool:
        return self._amendments.get(document) == self._amendments.get(other)

    def inspect(self, wording: Wording, language: Language) -> Inventory:
        """Return the inventory of the wording, with its damage marked."""
        if id(wording) not in self._marked:
            self._marked[id(wording)] = wording, self._mark_damage(wording, language)
        return self._inventories.of(self._marked[id(wording)][1], language)

    def find_fused(
        self, wording: Wording, language: Language, predecessors: dict[InventoryEntry, InventoryEntry]
    ) -> None:
        """Note the figures that are well formed, but contain the previous version's figure."""
        inventory, scanner = self.inspect(wording, language), self._inventories.scanners[language]
        old_side = self._inventories.of(wording.previous, language) if wording.previous else None
        struck = match_entries(old_side, inventory, is_same_version=False) if old_side else {}
        for entry, before in predecessors.items():
            figure, old = entry.figure, before.figure and before.figure.number.value
            # Where the deletion survived, the old figure is not in the new one.
            is_struck = entry in struck and struck[entry].number != entry.number
            if not figure or figure.in_words or figure.unit == "time":
                continue
            if old is None or figure.number.value in (None, old) or is_struck:
                continue
            printed, separator = entry.passage.text[slice(*figure.digits)], scanner.separator(entry.passage)
            separator = separator.replace(NO_EVIDENCE, ".")
            olds = spell_number(old, separator)
            options = [new for spelt in olds for new in find_new_beside_old(printed, spelt, separator)]
            if self.marks(wording.document, language) is Marks.INTACT:
                has_marks = entry in struck or not self._is_from_whole_text(entry, language)
                options = [] if has_marks else _split_attached_digits(printed, olds, separator)
            if not options and self.marks(wording.document, language) is Marks.LOST:
                options = [new for spelt in olds for new in find_new_inside_old(printed, spelt, separator)]
            if options:
                self._fused[origin_of(entry.passage, figure.digits[0]), printed] = tuple(options)
                self._marked.pop(id(wording), None)
                self._sound_rows.clear()

    def _is_from_whole_text(self, entry: InventoryEntry, language: Language) -> bool:
        """Tell whether its digits come from a document that does not say what it changes."""
        portion = self.portion(origin_of(entry.passage, entry.span[0])[0], language)
        return portion is not None and portion.form.is_whole

    def _is_typed_by_user(
        self, detected: DamagedSpan, passage: Passage, figures: Sequence[PrintedFigure]
    ) -> bool:
        """Tell whether the span is one well-formed number that a correction has written."""
        span = detected.start, detected.end
        is_sound = any(each.digits == span and each.number.flaw is NumberFlaw.NONE for each in figures)
        return is_sound and is_retyped(passage, span, self._documents)

    def _mark_damage(self, wording: Wording, language: Language) -> Wording:
        inventory, scanner = self._inventories.of(wording, language), self._inventories.scanners[language]
        rows = [
            row
            for table in inventory.tables
            for row in filterfalse(self._sound_rows.__contains__, table.rows)
        ]
        found = [*inventory.figures, *(each for row in rows for each in row.figures)]
        mixed = {
            part for part, _, figures in found if any(f.number.flaw is NumberFlaw.FOREIGN for f in figures)
        }
        found = list(inventory.all_figures()) if mixed else found
        marked: dict[int, Passage] = {}
        for part, passage, figures in (each for each in found if each[2]):
            is_lossy = self.marks(origin_of(passage)[0], language) is not Marks.INTACT
            damaged_spans = list(find_damaged_spans(passage, figures, scanner, is_lossy, part in mixed))
            for start, end in (figure.digits for figure in figures) if self._fused else ():
                options = self._fused.get((origin_of(passage, start), passage.text[start:end]))
                taken: list[DamagedSpan | Damage] = [*damaged_spans, *passage.damage]
                if options and not any(other.start < end and other.end > start for other in taken):
                    damaged_spans.append(DamagedSpan(start, end, DAMAGED, RUN_TOGETHER, options))
            damaged_spans = [
                each for each in damaged_spans if not self._is_typed_by_user(each, passage, figures)
            ]
            if damaged_spans:
                new = [
                    Damage(
                        s.start,
                        s.end,
                        passage.text[s.start : s.end],
                        Caveat(Ground.FIGURE_DAMAGED, detail=s.reason),
                    )
                    for s in damaged_spans
                ]
                self.damaged_spans |= {
                    key_of_damage(passage, d): s for d, s in zip(new, damaged_spans, strict=True)
                }
                stretches = sorted((*passage.damage, *new), key=lambda damage: damage.start)
                marked[id(passage)] = replace(passage, damage=tuple(stretches))
        if not mixed:
            self._sound_rows.update(
                r for r in rows if not any(id(each.passage) in marked for each in r.figures)
            )
        return map_passages(wording, lambda passage: marked.get(id(passage), passage)) if marked else wording


def _split_attached_digits(printed: str, olds: list[str], separator: str) -> list[str]:
    """Return the readings of an old figure with digits attached, such as a footnote's mark or the new figure.

    Figures do go from 5 to 15, from 100 to 1000 and from 0.2 to 0.25, so those are taken as printed.
    """
    for old in (old for old in olds if len(old) > 1 and separator not in old):
        rest = printed.removeprefix(old)
        if rest != printed and rest.isdecimal() and rest.strip("0"):
            return [old, *([rest] if len(rest) >= len(old) and is_well_formed(rest, separator) else [])]
        if printed.endswith(old) and len(printed) >= 2 * len(old) > 4:
            return find_new_beside_old(printed, old, separator)
    return []
