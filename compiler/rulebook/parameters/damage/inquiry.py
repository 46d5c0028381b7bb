"""Goes through a book's versions, and reaches one verdict on each damaged place of each document."""

from collections import Counter
from datetime import date
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.address import format_address
from rulebook.model.book import Book, Version
from rulebook.model.document import Marks
from rulebook.model.finding import Finding, finding_id
from rulebook.model.provision import Provision, Wording
from rulebook.model.status import Language, Status
from rulebook.model.text import Doubt, Passage, Trace, passages_of
from rulebook.model.tree import Placed
from rulebook.parameters.damage.evidence import Exhibit, Witnesses
from rulebook.parameters.damage.marking import Marker, Site, site_of
from rulebook.parameters.damage.spotting import AMBIGUOUS, DAMAGED
from rulebook.parameters.damage.verdicts import Verdict, decide
from rulebook.parameters.decisions import Decisions
from rulebook.parameters.identity.matching import counterparts
from rulebook.parameters.inventory import Inventories
from rulebook.parameters.items import Entry, Inventory, origin_of
from rulebook.parameters.passages import map_passages, source_of


class _Case(NamedTuple):
    verdict: Verdict
    finding: str
    since: date  # before this day the stretch stands for the old figure


class Inquiry:
    def __init__(self, book: Book, inventories: Inventories, decisions: Decisions) -> None:
        self.findings: list[Finding] = []
        self.cases: dict[Site, _Case] = {}
        self._book, self._inventories, self._decisions = book, inventories, decisions
        self._marker = Marker(book, inventories)
        self._witnesses = Witnesses(self._marker)
        self._examined: set[int] = set()

    def examine(self, version: Version, old: Provision | None, placed: Placed) -> None:
        wordings = {key: w for key, w in placed.provision.wordings.items() if id(w) not in self._examined}
        self._examined.update(map(id, wordings.values()))
        # Both languages are searched before either is a witness for the other.
        for language, wording in wordings.items():
            if old and self._marker.marks(wording.document, language) is not Marks.INTACT:
                predecessors = self._predecessors(old, self._marker.inspect(wording, language))
                self._marker.find_fused(wording, language, predecessors)
        for language, wording in wordings.items():
            inventory = self._marker.inspect(wording, language)
            if exhibits := self._exhibits(inventory, old if version.effective else None, placed.provision):
                self._judge(exhibits, version, format_address(placed.address), language)

    def settled(self, wording: Wording, language: Language, day: date) -> Wording:
        """The wording as it holds on that day."""
        marked = self._marker.inspect(wording, language).wording
        return map_passages(marked, lambda passage: self._settle(passage, day) if passage.doubts else passage)

    def _predecessors(self, old: Provision, inventory: Inventory) -> dict[Entry, Entry]:
        """Each figure's predecessor, where another amendment than this one gives it a value."""
        own = old.wordings.get(inventory.language)
        language = inventory.language if own and not own.stale else old.best_language(self._book.binding)
        if language is None:
            return {}
        earlier = self._inventories.of(self.settled(old.wordings[language], language, date.max), language)
        return {
            entry: before
            for entry, before in counterparts(earlier, inventory, is_same_version=False).items()
            if before.figure and before.number is not None
            if not self._marker.are_one_amendment(
                origin_of(before.passage, before.figure.digits[0])[0], inventory.wording.document
            )
        }

    def _translations(self, provision: Provision, inventory: Inventory) -> dict[Entry, Entry]:
        """Each figure's counterpart in the other language's copy of the same amendment."""
        for language, wording in provision.wordings.items():
            is_same = self._marker.are_one_amendment(wording.document, inventory.wording.document)
            if language != inventory.language and is_same and not wording.stale:
                return counterparts(self._marker.inspect(wording, language), inventory, is_same_version=True)
        return {}

    def _exhibits(self, inventory: Inventory, old: Provision | None, provision: Provision) -> list[Exhibit]:
        doubts = [
            (passage, doubt)
            for passage in passages_of(inventory.wording.parts)
            for doubt in passage.doubts
            if doubt.status is Status.UNRESOLVED and not doubt.finding
            if site_of(passage, doubt) not in self.cases
        ]
        if not doubts:
            return []
        doubted = (e for item in inventory.items for e in item.entries if e.passage.doubts and e.figure)
        entries = {(id(e.passage), doubt.start): e for e in reversed(list(doubted)) for doubt in e.doubts}
        predecessors = self._predecessors(old, inventory) if old else {}
        translations, exhibits = self._translations(provision, inventory), []
        for passage, doubt in doubts:
            entry = entries.get((id(passage), doubt.start))
            others = (predecessors.get(entry), translations.get(entry)) if entry else (None, None)
            exhibits.append(Exhibit(inventory.wording, passage, doubt, entry, *others))
        return exhibits

    def _judge(self, exhibits: list[Exhibit], version: Version, address: str, language: Language) -> None:
        scanner, book = self._inventories.scanners[language], self._book
        groups = list(map(self._group, exhibits))
        counts, keys = Counter(groups), dict[object, str]()
        for exhibit, group in zip(exhibits, groups, strict=True):
            _, passage, doubt, entry, _, _ = exhibit
            (document, origin), printed = site = site_of(passage, doubt)
            is_first, key = group not in keys, keys.setdefault(group, f"{document} {origin} {printed}")
            verdict, count = self._witnesses.verdict(exhibit, scanner), counts[group]
            resolution = self._decisions.on(verdict.code, key)
            if resolution and (count == 1 or not resolution.text):
                if decide(verdict, resolution, entry, passage, scanner):
                    self._decisions.fits(resolution)
                elif resolution.text:
                    self._decisions.does_not_fit(resolution, f"“{resolution.text}” is not a figure")
            is_misprint = (
                site in self._marker.suspects and self._marker.marks(document, language) is Marks.INTACT
            )
            has_two_sides = verdict.code == DAMAGED and not is_misprint and version.effective
            finding = finding_id(verdict.code, book.id, key)
            self.cases[site] = _Case(verdict, finding, version.start if has_two_sides else date.min)
            is_open = verdict.status is not Status.CORRECTED and version.number < book.trunk_length
            # The digits that an old side keeps of a doubtful figure are reported with that figure.
            is_remnant = not version.effective and verdict.code == DAMAGED and verdict.text == printed
            if is_first and is_open and not is_remnant:
                source = source_of(book, passage, (doubt.start, doubt.end), address, language, entry)
                report = verdict.code, verdict.severity, verdict.message(count), book.id, address, source
                self.findings.append(
                    Finding(*report, verdict.advice(count), verdict.candidates * (count == 1), key)
                )

    def _group(self, exhibit: Exhibit) -> object:
        """All ambiguous numbers of a table have one cause, so they make one finding."""
        site = site_of(exhibit.passage, exhibit.doubt)
        suspect = self._marker.suspects.get(site)
        is_prose = any(part is exhibit.passage for part in exhibit.wording.parts)
        return suspect.reason if suspect and suspect.code == AMBIGUOUS and not is_prose else site

    def _settle(self, passage: Passage, day: date) -> Passage:
        pieces, doubts, position, shift = [], [], 0, 0
        bare = replace(passage, doubts=())
        for doubt in passage.doubts:
            case = (
                None if doubt.finding or doubt.start < position else self.cases.get(site_of(passage, doubt))
            )
            if not case:
                doubts.append(replace(doubt, start=doubt.start + shift, end=doubt.end + shift))
                continue
            verdict, start = case.verdict, doubt.start + shift
            text, status, reason = verdict.old_side() if day < case.since else verdict.new_side()
            doubts.append(
                Doubt(
                    start, start + len(text), doubt.printed, reason, status, verdict.candidates, case.finding
                )
            )
            if text != doubt.printed:
                pieces += [
                    bare.slice(position, doubt.start),
                    Passage(text, (Trace(0, *origin_of(passage, doubt.start)),)),
                ]
                position, shift = doubt.end, shift + len(text) - (doubt.end - doubt.start)
        if tuple(doubts) == passage.doubts:
            return passage
        settled = Passage.concat([*pieces, bare.slice(position)])
        return replace(settled, doubts=tuple(doubts), footnote=passage.footnote)
