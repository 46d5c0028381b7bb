"""Assesses each damaged figure of a book once, and puts the settled text into its passages."""

from collections import Counter
from collections.abc import Iterator
from datetime import date
from operator import attrgetter
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.align.figures.inventories import match_entries
from rulebook.model.address import format_address
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.documents.document import Marks
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding, report
from rulebook.model.parameters.inventory import Inventory, InventoryEntry, origin_of
from rulebook.model.phrase import say
from rulebook.model.provisions.provision import Provision, Wording, map_passages
from rulebook.model.provisions.text import Damage, Passage, passages_of
from rulebook.model.provisions.tree import PlacedProvision, TreeRewriter
from rulebook.model.status import Language
from rulebook.parameters.damage.assessment import Assessment, apply_resolution
from rulebook.parameters.damage.detection import AMBIGUOUS, DAMAGED
from rulebook.parameters.damage.evidence import DamageAssessor, DamagedFigure
from rulebook.parameters.damage.marking import DamageKey, DamageMarker, key_of_damage
from rulebook.parameters.decisions import REPAIRABLE_CODES, Decisions
from rulebook.parameters.inventory.inventories import Inventories
from rulebook.parameters.scanning.sources import find_source, make_stand_in


def settle_damage(
    book: ConsolidatedBook, inventories: Inventories, decisions: Decisions
) -> tuple[ConsolidatedBook, list[Finding]]:
    """Return the book with recovered and decided figures in its text, and the findings on damage."""
    recovery = _Recovery(book, inventories, decisions)
    # A redline's old side comes last, since it follows from the new one.
    for version in sorted(
        book.states, key=lambda version: (version.number >= book.trunk_length, not version.effective)
    ):
        for old, new in book.edits_of(version):
            if new:
                recovery.examine(version, old.provision if old else None, new)
    has_repairs = decisions.has_any(*REPAIRABLE_CODES)
    if not recovery.cases and not has_repairs:
        return book, recovery.findings

    done: dict[int, tuple[Wording, Wording]] = {}
    day = date.min

    def settle(wording: Wording, language: Language, on: date) -> Wording:
        result = recovery.settle_wording(wording, language, on)
        return _apply_repairs(result, language, inventories, decisions) if has_repairs else result

    def settle_both_sides(wording: Wording, language: Language) -> Wording:
        if id(wording) not in done:
            result = settle(wording, language, day)
            previous = wording.previous and settle(wording.previous, language, date.min)
            done[id(wording)] = (
                wording,
                result if previous is result.previous else replace(result, previous=previous),
            )
        return done[id(wording)][1]

    def settle_provision(provision: Provision) -> Provision:
        wordings = {language: settle_both_sides(w, language) for language, w in provision.wordings.items()}
        is_same = all(wordings[language] is wording for language, wording in provision.wordings.items())
        return provision if is_same else replace(provision, wordings=wordings)

    rewrite, states = TreeRewriter(settle_provision), []
    for version in book.states:
        day = version.start if version.number < book.trunk_length or not version.effective else date.max
        states.append(replace(version, root=rewrite(version.root)))
    return replace(book, states=tuple(states)), recovery.findings


def _apply_repairs(
    wording: Wording, language: Language, inventories: Inventories, decisions: Decisions
) -> Wording:
    """Put in the text that decisions give to misprinted bands, ISINs, keys and partly read figures."""
    scanner, done = inventories.scanners[language], set[str]()
    while True:  # one repaired cell can bring the next fault to light
        passages: dict[int, Passage] = {}
        inventory = inventories.of(wording, language)
        for found in (*inventory.findings, *inventory.open_times):
            if not found.is_repairable:
                continue
            keys = scanner.keys(found.passage, found.span)
            resolution = decisions.on(found.code, *keys) if keys[0] not in done else None
            text = " ".join(resolution.text.split()) if resolution else ""
            if resolution and text and id(found.passage) not in passages:
                decisions.note_fitting(resolution)
                done.add(keys[0])
                caveat = Caveat(Ground.DECIDED, keys[0], resolution.credit)
                damage = Damage(0, len(text), found.passage.text[slice(*found.span)], caveat)
                decided = replace(make_stand_in(found.passage, *found.span, text), damage=(damage,))
                passages[id(found.passage)] = found.passage.replaced(*found.span, decided)
        if not passages:
            return wording
        wording = map_passages(wording, lambda passage, new=passages: new.get(id(passage), passage))  # type: ignore[misc]


class _AssessedDamage(NamedTuple):
    assessment: Assessment
    key: str  # of its finding
    since: date  # before this day the span stands for the old figure


class _Recovery:
    def __init__(self, book: ConsolidatedBook, inventories: Inventories, decisions: Decisions) -> None:
        self.findings: list[Finding] = []
        self.cases: dict[DamageKey, _AssessedDamage] = {}
        self._book, self._inventories, self._decisions = book, inventories, decisions
        self._marker = DamageMarker(book, inventories)
        self._assessor = DamageAssessor(self._marker)
        self._examined: set[int] = set()

    def examine(self, version: Version, old: Provision | None, placed: PlacedProvision) -> None:
        """Assess the damage in those wordings of the provision that have not been examined yet."""
        wordings = {key: w for key, w in placed.provision.wordings.items() if id(w) not in self._examined}
        self._examined.update(map(id, wordings.values()))
        # Both languages are searched before either is evidence for the other.
        for language, wording in wordings.items():
            if old and self._may_be_fused(wording, language, old):
                predecessors = self._find_predecessors(old, self._marker.inspect(wording, language))
                self._marker.find_fused(wording, language, predecessors)
        for language, wording in wordings.items():
            inventory = self._marker.inspect(wording, language)
            before = old if version.effective else None
            if figures_in_doubt := self._list_damaged_figures(inventory, before, placed.provision):
                self._assess_and_report(figures_in_doubt, version, format_address(placed.address), language)

    def _may_be_fused(self, wording: Wording, language: Language, old: Provision) -> bool:
        portion = self._marker.portion(wording.document, language)
        if not portion or portion.marks is not Marks.INTACT:
            return portion is not None
        before = old.wordings.get(language)
        return portion.form.is_whole and not (before and before.parts is wording.parts)

    def settle_wording(self, wording: Wording, language: Language, day: date) -> Wording:
        """Return the wording as it holds on that day."""
        marked = self._marker.inspect(wording, language).wording
        return map_passages(
            marked, lambda passage: self._settle_passage(passage, day) if passage.damage else passage
        )

    def _find_predecessors(
        self, old: Provision, inventory: Inventory
    ) -> dict[InventoryEntry, InventoryEntry]:
        """Return each figure's predecessor, where another amendment than this one gives it a value."""
        own = old.wordings.get(inventory.language)
        language = inventory.language if own and not own.stale else old.best_language(self._book.binding)
        if language is None:
            return {}
        earlier = self._inventories.of(
            self.settle_wording(old.wordings[language], language, date.max), language
        )
        return {
            entry: before
            for entry, before in match_entries(earlier, inventory, is_same_version=False).items()
            if before.figure and before.number is not None
            if not self._marker.are_one_amendment(
                origin_of(before.passage, before.figure.digits[0])[0], inventory.wording.document
            )
        }

    def _find_translations(
        self, provision: Provision, inventory: Inventory
    ) -> dict[InventoryEntry, InventoryEntry]:
        """Return each figure's counterpart in the other language's copy of the same amendment."""
        for language, wording in provision.wordings.items():
            is_same = self._marker.are_one_amendment(wording.document, inventory.wording.document)
            if language != inventory.language and is_same and not wording.stale:
                return match_entries(self._marker.inspect(wording, language), inventory, is_same_version=True)
        return {}

    def _list_damaged_figures(
        self, inventory: Inventory, old: Provision | None, provision: Provision
    ) -> list[DamagedFigure]:
        spans = [
            (passage, damage)
            for passage in _find_damaged_passages(inventory)
            for damage in passage.damage
            if not damage.is_judged
            if key_of_damage(passage, damage) not in self.cases
        ]
        if not spans:
            return []
        doubted = (e for item in inventory.items for e in item.entries if e.passage.damage and e.figure)
        entries = {(id(e.passage), damage.start): e for e in reversed(list(doubted)) for damage in e.damage}
        predecessors = self._find_predecessors(old, inventory) if old else {}
        translations, figures_in_doubt = self._find_translations(provision, inventory), []
        for passage, damage in spans:
            entry = entries.get((id(passage), damage.start))
            others = (predecessors.get(entry), translations.get(entry)) if entry else (None, None)
            figures_in_doubt.append(DamagedFigure(inventory.wording, passage, damage, entry, *others))
        return figures_in_doubt

    def _assess_and_report(
        self, figures_in_doubt: list[DamagedFigure], version: Version, address: str, language: Language
    ) -> None:
        scanner, book = self._inventories.scanners[language], self._book
        groups = list(map(self._group_key_of, figures_in_doubt))
        counts, keys = Counter(groups), dict[object, tuple[str, str]]()
        for damaged, group in zip(figures_in_doubt, groups, strict=True):
            _, passage, damage, entry, _, _ = damaged
            (document, origin), printed = damage_key = key_of_damage(passage, damage)
            is_first = group not in keys
            key, former_key = keys.setdefault(
                group, self._inventories.places.keys((document, origin), printed)
            )
            assessment, count = self._assessor.assess(damaged, scanner), counts[group]
            resolution = self._decisions.on(assessment.code, key, former_key)
            if resolution and (count == 1 or not resolution.text):
                if apply_resolution(assessment, resolution, entry, passage, scanner):
                    self._decisions.note_fitting(resolution)
                elif resolution.text:
                    self._decisions.note_unfitting(resolution, say("“{}” is not a figure", resolution.text))
            is_misprint = (
                damage_key in self._marker.damaged_spans
                and self._marker.marks(document, language) is Marks.INTACT
            )
            has_two_sides = assessment.code == DAMAGED and not is_misprint and version.effective
            self.cases[damage_key] = _AssessedDamage(
                assessment, key, version.start if has_two_sides else date.min
            )
            is_open = assessment.outcome is not Ground.DECIDED and version.number < book.trunk_length
            # The digits that an old side keeps of a doubtful figure are reported with that figure.
            is_remnant = not version.effective and assessment.code == DAMAGED and assessment.text == printed
            if is_first and is_open and not is_remnant:
                source = find_source(book, passage, (damage.start, damage.end), address, language, entry)
                self.findings.append(
                    report(
                        assessment.code,
                        assessment.severity,
                        assessment.message(count),
                        book.id,
                        address,
                        source=source,
                        advice=assessment.advice(count),
                        candidates=assessment.candidates * (count == 1),
                        key=key,
                        former_key=former_key,
                    )
                )

    def _group_key_of(self, damaged: DamagedFigure) -> object:
        """Return a key that a table's ambiguous numbers share, since one cause makes one finding."""
        damage_key = key_of_damage(damaged.passage, damaged.damage)
        detected = self._marker.damaged_spans.get(damage_key)
        is_prose = any(part is damaged.passage for part in damaged.wording.parts)
        return detected.flaw if detected and detected.code == AMBIGUOUS and not is_prose else damage_key

    def _settle_passage(self, passage: Passage, day: date) -> Passage:
        pieces, spans, position, shift = [], [], 0, 0
        bare = replace(passage, damage=())
        for damage in passage.damage:
            is_skipped = damage.is_judged or damage.start < position
            case = None if is_skipped else self.cases.get(key_of_damage(passage, damage))
            if not case:
                spans.append(replace(damage, start=damage.start + shift, end=damage.end + shift))
                continue
            assessment, start = case.assessment, damage.start + shift
            text, ground, reason = assessment.old_side() if day < case.since else assessment.new_side()
            caveat = Caveat(ground, case.key, reason)
            spans.append(Damage(start, start + len(text), damage.printed, caveat, assessment.candidates))
            if text != damage.printed:
                pieces += [
                    bare.slice(position, damage.start),
                    make_stand_in(passage, damage.start, damage.end, text),
                ]
                position, shift = damage.end, shift + len(text) - (damage.end - damage.start)
        if tuple(spans) == passage.damage:
            return passage
        settled = Passage.concat([*pieces, bare.slice(position)])
        return replace(settled, damage=tuple(spans), footnote=passage.footnote)


def _find_damaged_passages(inventory: Inventory) -> Iterator[Passage]:
    """Yield the damaged passages in reading order. Tables are searched only if a row has damage."""
    parts = inventory.wording.parts
    in_tables = any(any(map(attrgetter("is_damaged"), table.rows)) for table in inventory.tables)
    passages = passages_of(parts if in_tables else (part for part in parts if isinstance(part, Passage)))
    return (passage for passage in passages if passage.damage)
