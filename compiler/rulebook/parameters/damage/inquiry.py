"""Goes through a book's versions, and reaches one verdict on each damaged place of each document."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from msgspec.structs import replace

from rulebook.language.numbers import NO_EVIDENCE, Flaw, print_number
from rulebook.model.address import format_address
from rulebook.model.book import Book, Version
from rulebook.model.document import Marks
from rulebook.model.finding import Finding, finding_id
from rulebook.model.provision import Provision, Wording
from rulebook.model.status import Language, Status
from rulebook.model.text import Doubt, Passage, Trace, passages_of
from rulebook.model.tree import Placed
from rulebook.parameters.damage.splits import beside_old, inside_old, is_well_formed, splits
from rulebook.parameters.damage.spotting import AMBIGUOUS, DAMAGED, RUN_TOGETHER, Suspect, find_suspects
from rulebook.parameters.damage.twins import Twins
from rulebook.parameters.damage.verdicts import Evidence, Verdict, decide, weigh
from rulebook.parameters.decisions import Decisions
from rulebook.parameters.identity.matching import counterparts
from rulebook.parameters.inventory import Inventories
from rulebook.parameters.items import Entry, Inventory, Origin, origin_of
from rulebook.parameters.passages import map_passages, source_of

_Site = tuple[Origin, str]  # where the stretch starts, and what it prints
_NAMES = {"de": "German", "en": "English"}


@dataclass(slots=True)
class _Case:
    verdict: Verdict
    finding: str
    since: (
        date | None
    )  # before this day the stretch is the old figure; None where both sides print the same one


class Inquiry:
    def __init__(self, book: Book, inventories: Inventories, decisions: Decisions) -> None:
        self.findings: list[Finding] = []
        self.cases: dict[_Site, _Case] = {}
        self._book, self._inventories, self._decisions = book, inventories, decisions
        self._copies = {
            (c.document, c.portion.language): c.portion for a in book.amendments for c in a.copies
        }
        self._amendment = {copy.document: a.id for a in book.amendments for copy in a.copies}
        self._suspects: dict[_Site, Suspect] = {}
        self._fused: dict[_Site, list[str]] = {}  # well formed, but it holds the previous version's figure
        self._marked: dict[int, tuple[Wording, Wording]] = {}
        self._examined: set[int] = set()
        self._twins: dict[tuple[str, Language], Twins] = {}

    def examine(self, version: Version, old: Provision | None, placed: Placed) -> None:
        wordings = {key: w for key, w in placed.provision.wordings.items() if id(w) not in self._examined}
        for language, wording in wordings.items():
            self._examined.add(id(wording))
            if old and self._marks(wording.document, language) is not Marks.INTACT:
                self._find_fused(old, wording, language)
        for language, wording in wordings.items():
            if self._open_doubts(self._inspect(wording, language).wording):
                self._judge(version, old, placed, language)

    def settled(self, wording: Wording, language: Language, day: date) -> Wording:
        """The wording as it holds on that day."""
        marked = self._inspect(wording, language).wording
        return map_passages(marked, lambda passage: self._settle(passage, day) if passage.doubts else passage)

    def _marks(self, document: str, language: Language) -> Marks:
        portion = self._copies.get((document, language))
        return portion.marks if portion else Marks.INTACT

    def _inspect(self, wording: Wording, language: Language) -> Inventory:
        """The inventory of the wording with a doubt over each suspect."""
        if id(wording) not in self._marked:
            self._marked[id(wording)] = wording, self._mark(wording, language)
        return self._inventories.of(self._marked[id(wording)][1], language)

    def _mark(self, wording: Wording, language: Language) -> Wording:
        found = self._inventories.of(wording, language).figures
        scanner = self._inventories.scanners[language]
        mixed = {part for part, _, figures in found if any(f.number.flaw is Flaw.FOREIGN for f in figures)}
        marked: dict[int, Passage] = {}
        for part, passage, figures in found:
            is_lossy = self._marks(origin_of(passage)[0], language) is not Marks.INTACT
            suspects = (
                list(find_suspects(passage, figures, scanner, is_lossy, part in mixed)) if figures else []
            )
            for start, end in (f.digits for f in figures if is_lossy and self._fused):
                taken: list[Suspect | Doubt] = [*suspects, *passage.doubts]
                is_free = not any(other.start < end and other.end > start for other in taken)
                if is_free and (origin_of(passage, start), passage.text[start:end]) in self._fused:
                    suspects.append(Suspect(start, end, DAMAGED, RUN_TOGETHER))
            if suspects:
                new = [Doubt(s.start, s.end, passage.text[s.start : s.end], s.reason) for s in suspects]
                self._suspects.update({_site(passage, d): s for d, s in zip(new, suspects, strict=True)})
                doubts = sorted((*passage.doubts, *new), key=lambda doubt: doubt.start)
                marked[id(passage)] = replace(passage, doubts=tuple(doubts))
        return map_passages(wording, lambda passage: marked.get(id(passage), passage)) if marked else wording

    def _before(self, old: Provision, inventory: Inventory) -> dict[Entry, Entry]:
        """Each figure's predecessor, where another amendment than this one gives it a value."""
        own = old.wordings.get(inventory.language)
        language = inventory.language if own and not own.stale else old.best_language(self._book.binding)
        if language is None:
            return {}
        earlier = self._inventories.of(self.settled(old.wordings[language], language, date.max), language)
        amendment = self._amendment.get(inventory.wording.document)
        return {
            entry: before
            for entry, before in counterparts(earlier, inventory, is_same_version=False).items()
            if before.number is not None
            and self._amendment.get(origin_of(before.passage, before.span[0])[0]) != amendment
        }

    def _find_fused(self, old: Provision, wording: Wording, language: Language) -> None:
        inventory, scanner = self._inspect(wording, language), self._inventories.scanners[language]
        is_all_lost = self._marks(wording.document, language) is Marks.LOST
        # Where the deletion survived, the old figure is not in the new one.
        old_side = self._inventories.of(wording.previous, language) if wording.previous else None
        struck = counterparts(old_side, inventory, is_same_version=False) if old_side else {}
        for entry, before in self._before(old, inventory).items():
            if not entry.figure or entry.number in (None, before.number) or entry.figure.in_words:
                continue
            if entry in struck and struck[entry].number != entry.number:
                continue
            printed, separator = (
                entry.passage.text[slice(*entry.figure.digits)],
                scanner.separator(entry.passage),
            )
            spellings = self._spellings(before, separator)
            options = [new for spelt in spellings for new in beside_old(printed, spelt, separator)]
            if is_all_lost and not options:
                options = [new for spelt in spellings for new in inside_old(printed, spelt, separator)]
            if options:
                self._fused[origin_of(entry.passage, entry.figure.digits[0]), printed] = list(
                    dict.fromkeys(options)
                )
                self._marked.pop(id(wording), None)

    @staticmethod
    def _spellings(entry: Entry, separator: str) -> list[str]:
        if not entry.figure or entry.figure.number.value is None or separator == NO_EVIDENCE:
            return []
        number = entry.figure.number.value
        grouped = f"{number:,f}".translate(str.maketrans(",.", ".,") if separator == "," else {})
        return list(dict.fromkeys([grouped, print_number(number, separator)]))

    def _open_doubts(self, wording: Wording) -> list[tuple[Passage, Doubt]]:
        return [
            (passage, doubt)
            for passage in passages_of(wording.parts)
            for doubt in passage.doubts
            if doubt.status is Status.UNRESOLVED
            and not doubt.finding
            and _site(passage, doubt) not in self.cases
        ]

    def _judge(self, version: Version, old: Provision | None, placed: Placed, language: Language) -> None:
        inventory = self._inspect(placed.provision.wordings[language], language)
        scanner, address = self._inventories.scanners[language], format_address(placed.address)
        entries: dict[int, list[Entry]] = {}
        for entry in (entry for item in inventory.items for entry in item.entries if entry.passage.doubts):
            entries.setdefault(id(entry.passage), []).append(entry)
        before = self._before(old, inventory) if old and version.effective else {}
        translated = self._translated(placed.provision, inventory)
        doubts = self._open_doubts(inventory.wording)
        # All ambiguous numbers of a table have one cause, so they make one finding.
        prose = {id(part) for part in inventory.wording.parts}
        groups = [self._group(passage, doubt, id(passage) not in prose) for passage, doubt in doubts]
        counts, keys = Counter(groups), dict[object, str]()
        for (passage, doubt), group in zip(doubts, groups, strict=True):
            (document, origin), _ = site = _site(passage, doubt)
            is_first, key = group not in keys, keys.setdefault(group, f"{document} {origin} {doubt.printed}")
            found = next((e for e in entries.get(id(passage), ()) if e.figure and doubt in e.doubts), None)
            verdict = self._verdict(passage, doubt, language, found, before, translated)
            resolution = self._decisions.on(verdict.code, key)
            if resolution and (counts[group] == 1 or not resolution.text):
                if decide(verdict, resolution, found, passage, scanner):
                    self._decisions.fits(resolution)
                elif resolution.text:
                    self._decisions.does_not_fit(resolution, f"“{resolution.text}” is not a figure")
            has_two_sides = verdict.code == DAMAGED and (
                site not in self._suspects or self._marks(document, language) is not Marks.INTACT
            )
            since = version.start if version.effective and has_two_sides else None
            self.cases[site] = _Case(verdict, finding_id(verdict.code, self._book.id, key), since)
            if (
                is_first
                and verdict.status is not Status.CORRECTED
                and version.number < self._book.trunk_length
            ):
                source = source_of(self._book, passage, (doubt.start, doubt.end), address, language, found)
                self.findings.append(
                    Finding(
                        *(
                            verdict.code,
                            verdict.severity,
                            verdict.message(counts[group]),
                            self._book.id,
                            address,
                            source,
                        ),
                        *(
                            verdict.advice(counts[group]),
                            verdict.candidates if counts[group] == 1 else (),
                            key,
                        ),
                    )
                )

    def _group(self, passage: Passage, doubt: Doubt, is_cell: bool) -> object:
        suspect = self._suspects.get(_site(passage, doubt))
        return suspect.reason if is_cell and suspect and suspect.code == AMBIGUOUS else _site(passage, doubt)

    def _translated(self, provision: Provision, inventory: Inventory) -> dict[Entry, Entry]:
        """Each figure's counterpart in the other language's copy of the same amendment."""
        for language, wording in provision.wordings.items():
            is_same = self._amendment.get(wording.document) == self._amendment.get(inventory.wording.document)
            if language != inventory.language and is_same and not wording.stale:
                return counterparts(self._inspect(wording, language), inventory, is_same_version=True)
        return {}

    def _verdict(
        self,
        passage: Passage,
        doubt: Doubt,
        language: Language,
        entry: Entry | None,
        before: dict[Entry, Entry],
        translated: dict[Entry, Entry],
    ) -> Verdict:
        scanner, site = self._inventories.scanners[language], _site(passage, doubt)
        suspect, separator = self._suspects.get(site), scanner.separator(passage)
        evidence: list[Evidence] = []
        if suspect and suspect.code == AMBIGUOUS:
            verdict = Verdict(AMBIGUOUS, doubt.printed, doubt.reason, suspect.candidates, [])
            if len(suspect.candidates) == 1:
                verdict.status, verdict.text, verdict.grounds = (
                    Status.INFERRED,
                    doubt.printed,
                    "it has no other reading",
                )
                return verdict
        else:
            verdict = self._damage(doubt, site, separator)
            has_old_figure = not suspect or self._marks(site[0][0], language) is not Marks.INTACT
            if entry in before and has_old_figure:
                evidence += self._from_previous(
                    verdict, before[entry], site, separator, lambda t: scanner.number(t, passage)
                )
        if entry and entry.figure:
            witnesses = [
                (n, f"{where} is its twin") for n, where in self._twins_of(site[0][0], language, entry)
            ]
            if (other := translated.get(entry)) and other.number is not None and not other.doubts:
                witnesses.append(
                    (
                        other.number,
                        f"the {_NAMES['en' if language == 'de' else 'de']} text has {other.printed}",
                    )
                )
            evidence += [Evidence(abs(number) / entry.figure.scale, witness) for number, witness in witnesses]
        weigh(verdict, evidence, passage, scanner)
        return verdict

    def _damage(self, doubt: Doubt, site: _Site, separator: str) -> Verdict:
        is_sound = is_well_formed(doubt.printed, separator)
        pairs = [] if is_sound and " " not in doubt.printed else splits(doubt.printed, separator)
        candidates = [
            *doubt.candidates,
            *self._fused.get(site, ()),
            *(text for pair in pairs for text in pair),
        ]
        candidates += [doubt.printed] if is_sound else []
        in_order = sorted(dict.fromkeys(candidates), key=lambda text: (len(text), text))
        return Verdict(DAMAGED, doubt.printed, doubt.reason, tuple(in_order), pairs)

    def _from_previous(
        self,
        verdict: Verdict,
        before: Entry,
        site: _Site,
        separator: str,
        read: Callable[[str], Decimal | None],
    ) -> list[Evidence]:
        """One of the two figures is the previous version's, so the other is the new one."""
        spellings = self._spellings(before, separator)
        old = before.figure.number.value if before.figure else None
        new = [pair[1 - at] for pair in verdict.pairs for at in (0, 1) if read(pair[at]) == old]
        if not new:
            joined = verdict.printed.replace(" ", "")
            new = [text for spelt in spellings for text in beside_old(joined, spelt, separator)]
            # One digit may as well have been added: 5 can become 15.
            is_telling = site not in self._fused or all(len(text) > 1 for text in (*new, *spellings))
            if not is_telling:
                return []
            verdict.pairs = [*verdict.pairs, *((spellings[0], text) for text in new)]
            verdict.candidates = tuple(dict.fromkeys([*verdict.candidates, *new]))
        numbers = map(read, new)
        return [Evidence(n, f"the previous version has {before.printed}") for n in numbers if n is not None]

    def _twins_of(self, document: str, language: Language, entry: Entry) -> list[tuple[Decimal, str]]:
        portion = self._copies.get((document, language))
        if not portion or entry.key:
            return []
        if (document, language) not in self._twins:
            self._twins[document, language] = Twins(portion, self._inspect)
        return self._twins[document, language].of(entry)

    def _settle(self, passage: Passage, day: date) -> Passage:
        for doubt in reversed(passage.doubts):
            case = None if doubt.finding else self.cases.get(_site(passage, doubt))
            if not case:
                continue
            verdict, is_old = case.verdict, case.since is not None and day < case.since
            text, status, reason = verdict.text, verdict.status, verdict.reason
            if is_old and verdict.candidates == (verdict.printed,):
                text, status, reason = (
                    verdict.printed,
                    Status.INFERRED,
                    "it is struck, so it is the old figure",
                )
            elif is_old and text:
                text, status = verdict.old_text, Status.INFERRED if verdict.old_text else Status.UNRESOLVED
                reason = f"“{verdict.printed}” is printed, and the new figure is {verdict.text}"
            text = text or passage.text[doubt.start : doubt.end]
            settled = Doubt(0, len(text), doubt.printed, reason, status, verdict.candidates, case.finding)
            traces = (
                passage.slice(doubt.start, doubt.end).traces
                if text == doubt.printed
                else (Trace(0, *origin_of(passage, doubt.start)),)
            )
            passage = passage.replaced(doubt.start, doubt.end, Passage(text, traces, (settled,)))
        return passage


def _site(passage: Passage, doubt: Doubt) -> _Site:
    return origin_of(passage, doubt.start), doubt.printed
