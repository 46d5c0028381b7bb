"""Puts a doubt over each suspect stretch of a wording."""

from msgspec.structs import replace

from rulebook.language.numbers import NO_EVIDENCE, Flaw
from rulebook.model.book import Book
from rulebook.model.document import Marks, Portion
from rulebook.model.provision import Wording
from rulebook.model.status import Language
from rulebook.model.text import Doubt, Passage
from rulebook.parameters.damage.splits import beside_old, inside_old, spellings
from rulebook.parameters.damage.spotting import DAMAGED, RUN_TOGETHER, Suspect, find_suspects
from rulebook.parameters.identity.matching import counterparts
from rulebook.parameters.inventory import Inventories
from rulebook.parameters.items import Entry, Inventory, Origin, origin_of
from rulebook.parameters.passages import map_passages

Site = tuple[Origin, str]  # where a stretch starts, and what it prints


def site_of(passage: Passage, doubt: Doubt) -> Site:
    return origin_of(passage, doubt.start), doubt.printed


class Marker:
    def __init__(self, book: Book, inventories: Inventories) -> None:
        self.suspects: dict[Site, Suspect] = {}  # the doubts that parsing raised are not among them
        self._inventories = inventories
        copies = [(amendment.id, copy) for amendment in book.amendments for copy in amendment.copies]
        self._portions = {(copy.document, copy.portion.language): copy.portion for _, copy in copies}
        self._amendments = {copy.document: amendment for amendment, copy in copies}
        self._fused: dict[Site, tuple[str, ...]] = {}
        self._marked: dict[int, tuple[Wording, Wording]] = {}  # the key's wording is held, so its id stays

    def portion(self, document: str, language: Language) -> Portion | None:
        return self._portions.get((document, language))

    def marks(self, document: str, language: Language) -> Marks:
        portion = self.portion(document, language)
        return portion.marks if portion else Marks.INTACT

    def are_one_amendment(self, document: str, other: str) -> bool:
        return self._amendments.get(document) == self._amendments.get(other)

    def inspect(self, wording: Wording, language: Language) -> Inventory:
        """The inventory of the wording with its doubts."""
        if id(wording) not in self._marked:
            self._marked[id(wording)] = wording, self._mark(wording, language)
        return self._inventories.of(self._marked[id(wording)][1], language)

    def find_fused(self, wording: Wording, language: Language, predecessors: dict[Entry, Entry]) -> None:
        """Figures that are well formed, but hold the previous version's figure."""
        inventory, scanner = self.inspect(wording, language), self._inventories.scanners[language]
        old_side = self._inventories.of(wording.previous, language) if wording.previous else None
        struck = counterparts(old_side, inventory, is_same_version=False) if old_side else {}
        for entry, before in predecessors.items():
            figure, old = entry.figure, before.figure and before.figure.number.value
            # Where the deletion survived, the old figure is not in the new one.
            is_struck = entry in struck and struck[entry].number != entry.number
            if (
                not figure
                or figure.in_words
                or figure.unit == "time"
                or old is None
                or figure.number.value in (None, old)
                or is_struck
            ):
                continue
            printed, separator = entry.passage.text[slice(*figure.digits)], scanner.separator(entry.passage)
            separator = separator.replace(NO_EVIDENCE, ".")
            olds = spellings(old, separator)
            options = [new for spelt in olds for new in beside_old(printed, spelt, separator)]
            if not options and self.marks(wording.document, language) is Marks.LOST:
                options = [new for spelt in olds for new in inside_old(printed, spelt, separator)]
            if options:
                self._fused[origin_of(entry.passage, figure.digits[0]), printed] = tuple(options)
                self._marked.pop(id(wording), None)

    def _mark(self, wording: Wording, language: Language) -> Wording:
        found, scanner = self._inventories.of(wording, language).figures, self._inventories.scanners[language]
        mixed = {part for part, _, figures in found if any(f.number.flaw is Flaw.FOREIGN for f in figures)}
        marked: dict[int, Passage] = {}
        for part, passage, figures in (each for each in found if each[2]):
            is_lossy = self.marks(origin_of(passage)[0], language) is not Marks.INTACT
            suspects = list(find_suspects(passage, figures, scanner, is_lossy, part in mixed))
            for start, end in (figure.digits for figure in figures) if is_lossy and self._fused else ():
                options = self._fused.get((origin_of(passage, start), passage.text[start:end]))
                taken: list[Suspect | Doubt] = [*suspects, *passage.doubts]
                if options and not any(other.start < end and other.end > start for other in taken):
                    suspects.append(Suspect(start, end, DAMAGED, RUN_TOGETHER, options))
            if suspects:
                new = [Doubt(s.start, s.end, passage.text[s.start : s.end], s.reason) for s in suspects]
                self.suspects |= {site_of(passage, d): s for d, s in zip(new, suspects, strict=True)}
                doubts = sorted((*passage.doubts, *new), key=lambda doubt: doubt.start)
                marked[id(passage)] = replace(passage, doubts=tuple(doubts))
        return map_passages(wording, lambda passage: marked.get(id(passage), passage)) if marked else wording
