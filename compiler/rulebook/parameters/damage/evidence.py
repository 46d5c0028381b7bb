"""Lists the candidates for a damaged figure, and gathers the evidence for each."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import NamedTuple

from rulebook.language.numbers.numerals import as_numeral
from rulebook.model.address import format_address
from rulebook.model.documents.document import Marks, Portion
from rulebook.model.findings.caveat import Ground
from rulebook.model.parameters.inventory import Inventory, InventoryEntry, find_damage, origin_of
from rulebook.model.parameters.parameter import Shape
from rulebook.model.phrase import Phrase, say
from rulebook.model.provisions.provision import Wording
from rulebook.model.provisions.text import Damage, Passage, passages_of
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Language
from rulebook.parameters.damage.assessment import Assessment, FigureEvidence, weigh_evidence
from rulebook.parameters.damage.detection import AMBIGUOUS, DAMAGED
from rulebook.parameters.damage.marking import DamageMarker, key_of_damage
from rulebook.parameters.damage.splits import (
    find_new_beside_old,
    find_new_inside_old,
    is_well_formed,
    spell_number,
    split_digits,
    split_times_or_words,
)
from rulebook.parameters.scanning.scanner import Scanner

_FEWEST_WORDS = 4
_REACH = 1000  # characters either side of the figure
_Template = tuple[str, ...]


class DamagedFigure(NamedTuple):
    """A damaged span, with its figure, and that figure in the version before and in the other language."""

    wording: Wording
    passage: Passage
    damage: Damage
    entry: InventoryEntry | None
    predecessor: InventoryEntry | None
    translation: InventoryEntry | None


class DamageAssessor:
    def __init__(self, marker: DamageMarker) -> None:
        self._marker = marker
        self._equal_sentences: dict[tuple[str, Language], _EqualSentences] = {}

    def assess(self, damaged: DamagedFigure, scanner: Scanner) -> Assessment:
        _, passage, damage, entry, predecessor, _ = damaged
        (document, _), printed = damage_key = key_of_damage(passage, damage)
        detected, separator = self._marker.damaged_spans.get(damage_key), scanner.separator(passage)
        is_intact = self._marker.marks(document, scanner.language) is Marks.INTACT
        evidence: list[FigureEvidence] = []
        if detected and detected.code == AMBIGUOUS:
            assessment = Assessment(AMBIGUOUS, printed, damage.why, detected.candidates, [])
        else:
            known = detected.candidates if detected else ()
            if is_intact and not detected:
                known = _split_at_kept_digits(damaged, separator)
            assessment = _list_candidates(damaged, known, separator, scanner.language)
            # In an intact copy a malformed number is a misprint, and need not hold the old figure.
            if predecessor and not (detected and is_intact and not detected.candidates):
                evidence += _find_evidence_in_previous(assessment, predecessor, passage, scanner)
        if assessment.candidates == (printed,) and (detected or is_intact):
            assessment.outcome, assessment.text = Ground.FIGURE_RECOVERED, printed
            assessment.grounds = say("it has no other reading")
            return assessment
        if entry and entry.figure:
            figures = self._find_evidence_elsewhere(damaged, entry, document, scanner.language)
            if entry.figure.unit == "time" and len(assessment.candidates) < 2:
                return assessment  # minutes after midnight cannot stand in the text
            evidence += [
                FigureEvidence(abs(number) / entry.figure.scale, ground) for number, ground in figures
            ]
        weigh_evidence(assessment, evidence, passage, scanner)
        return assessment

    def _find_evidence_elsewhere(
        self, damaged: DamagedFigure, entry: InventoryEntry, document: str, language: Language
    ) -> Iterator[tuple[Decimal, Phrase]]:
        """Yield the figures that equal sentences and the translation have in its place."""
        if (portion := self._marker.portion(document, language)) and not entry.key:
            if (document, language) not in self._equal_sentences:
                self._equal_sentences[document, language] = _EqualSentences(portion, self._marker.inspect)
            yield from (
                (n, say("{} is its twin", where))
                for n, where in self._equal_sentences[document, language].find(entry)
            )
        if (other := damaged.translation) and other.number is not None and not other.damage:
            why = say(
                "the English text has {}" if language == "de" else "the German text has {}", other.printed
            )
            yield other.number, why


def _list_candidates(
    damaged: DamagedFigure, known: tuple[str, ...], separator: str, language: Language
) -> Assessment:
    damage, figure = damaged.damage, damaged.entry and damaged.entry.figure
    is_sound = is_well_formed(damage.printed, separator) or bool(as_numeral(damage.printed, language))
    if (figure and figure.unit == "time") or not any(map(str.isdecimal, damage.printed)):
        pairs = [] if is_sound else split_times_or_words(damage.printed, language)
    else:
        pairs = [] if is_sound and " " not in damage.printed else split_digits(damage.printed, separator)
    candidates = {*damage.candidates, *known, *(text for pair in pairs for text in pair)}
    in_order = sorted(
        candidates | ({damage.printed} if is_sound else set()), key=lambda text: (len(text), text)
    )
    return Assessment(DAMAGED, damage.printed, damage.why, tuple(in_order), pairs)


def _split_at_kept_digits(damaged: DamagedFigure, separator: str) -> tuple[str, ...]:
    """Return the candidates where some digits are marked as new, and the others may have been struck."""
    previous, passage, damage = damaged.wording.previous, damaged.passage, damaged.damage
    own = {origin_of(passage, at) for at in range(damage.start, damage.end)}
    for old_side in passages_of(previous.parts) if previous else ():
        for old in (old.printed for old in old_side.damage if origin_of(old_side, old.start) in own):
            return tuple(
                find_new_beside_old(damage.printed, old, separator)
                or find_new_inside_old(damage.printed, old, separator)
            )
    return ()


def _find_evidence_in_previous(
    assessment: Assessment, before: InventoryEntry, passage: Passage, scanner: Scanner
) -> list[FigureEvidence]:
    """Return evidence for the other of two figures, where one is the previous version's."""
    old, separator = before.figure and before.figure.number.value, scanner.separator(passage)
    if old is None:
        return []
    new = [
        pair[1 - at]
        for pair in assessment.pairs
        for at in (0, 1)
        if scanner.read_candidate(pair[at], passage) == old
    ]
    if not new:
        olds, joined = spell_number(old, separator), assessment.printed.replace(" ", "")
        new = [text for spelt in olds for text in find_new_beside_old(joined, spelt, separator)]
        assessment.candidates = tuple(dict.fromkeys([*assessment.candidates, *new]))
        assessment.pairs = [*assessment.pairs, *((olds[0], text) for text in new)]
        # One digit may as well have been added: 5 can become 15.
        if (
            is_well_formed(joined, separator)
            and joined == assessment.printed
            and 1 in map(len, (*new, *olds))
        ):
            return []
    numbers = (scanner.read_candidate(text, passage) for text in new)
    return [
        FigureEvidence(n, say("the previous version has {}", before.printed))
        for n in numbers
        if n is not None
    ]


class _EqualSentences:
    """Finds the sentences that say the same as a damaged one, but for punctuation and the figure.

    It looks in one copy only, since such a sentence in an older document may well hold the old figure.
    """

    def __init__(self, portion: Portion, inspect: Callable[[Wording, Language], Inventory]) -> None:
        self._figures: dict[_Template, list[tuple[Decimal, str]]] = defaultdict(list)
        for address, provision in walk(portion.new) if portion.new else ():
            for language, wording in provision.wordings.items():
                for item in inspect(wording, language).items:
                    entry = item.first
                    is_sound = not find_damage(entry.passage, -entry.shift, len(entry.quote) - entry.shift)
                    if item.shape is Shape.FIGURE and is_sound and entry.number is not None:
                        self._figures[_make_template(entry)].append((entry.number, format_address(address)))

    def find(self, entry: InventoryEntry) -> list[tuple[Decimal, str]]:
        """Return the figure and the provision of each sentence that equals the entry's."""
        template = _make_template(entry)
        return self._figures.get(template, []) if len(template) >= _FEWEST_WORDS + 2 else []


def _make_template(entry: InventoryEntry) -> _Template:
    """Return the words around the figure, with "#" and its unit in its place."""
    start, end = (at + entry.shift for at in entry.span)
    before, after = (
        re.findall(r"\w+", text.lower())
        for text in (entry.quote[max(0, start - _REACH) : start], entry.quote[end : end + _REACH])
    )
    return (*before, "#", entry.figure.unit or "" if entry.figure else "", *after)
