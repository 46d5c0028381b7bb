"""Lists a doubt's candidates, and gathers what speaks for each."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import NamedTuple

from rulebook.language.numerals import as_numeral
from rulebook.model.address import format_address
from rulebook.model.caveat import Ground
from rulebook.model.document import Marks, Portion
from rulebook.model.inventory import Entry, Inventory, damage_over, origin_of
from rulebook.model.parameter import Shape
from rulebook.model.phrase import Phrase, say
from rulebook.model.provision import Wording
from rulebook.model.status import Language
from rulebook.model.text import Damage, Passage, passages_of
from rulebook.model.tree import walk
from rulebook.parameters.damage.assessment import Assessment, Evidence, weigh
from rulebook.parameters.damage.marking import Marker, site_of
from rulebook.parameters.damage.splits import (
    beside_old,
    inside_old,
    is_well_formed,
    spellings,
    splits,
    splits_of_words,
)
from rulebook.parameters.damage.spotting import AMBIGUOUS, DAMAGED
from rulebook.parameters.scanning import Scanner

_FEWEST_WORDS = 4
_REACH = 1000  # characters either side of the figure
_Outline = tuple[str, ...]


class DamagedFigure(NamedTuple):
    """One doubt, with the figure that it covers and that figure's counterparts."""

    wording: Wording
    passage: Passage
    damage: Damage
    entry: Entry | None
    predecessor: Entry | None
    translation: Entry | None


class Assessor:
    def __init__(self, marker: Marker) -> None:
        self._marker = marker
        self._equal_sentences: dict[tuple[str, Language], EqualSentences] = {}

    def assessment(self, damaged: DamagedFigure, scanner: Scanner) -> Assessment:
        _, passage, damage, entry, predecessor, _ = damaged
        (document, _), printed = site = site_of(passage, damage)
        suspect, separator = self._marker.suspects.get(site), scanner.separator(passage)
        is_intact = self._marker.marks(document, scanner.language) is Marks.INTACT
        evidence: list[Evidence] = []
        if suspect and suspect.code == AMBIGUOUS:
            assessment = Assessment(AMBIGUOUS, printed, damage.why, suspect.candidates, [])
        else:
            known = suspect.candidates if suspect else ()
            if is_intact and not suspect:
                known = _beside_kept_digits(damaged, separator)
            assessment = _damage(damaged, known, separator, scanner.language)
            # In an intact copy a malformed number is a misprint, and need not hold the old figure.
            if predecessor and not (suspect and is_intact and not suspect.candidates):
                evidence += _from_previous_version(assessment, predecessor, passage, scanner)
        if assessment.candidates == (printed,) and (suspect or is_intact):
            assessment.outcome, assessment.text = Ground.FIGURE_RECOVERED, printed
            assessment.grounds = say("it has no other reading")
            return assessment
        if entry and entry.figure:
            figures = self._elsewhere(damaged, entry, document, scanner.language)
            if entry.figure.unit == "time" and len(assessment.candidates) < 2:
                return assessment  # minutes after midnight cannot stand in the text
            evidence += [Evidence(abs(number) / entry.figure.scale, ground) for number, ground in figures]
        weigh(assessment, evidence, passage, scanner)
        return assessment

    def _elsewhere(
        self, damaged: DamagedFigure, entry: Entry, document: str, language: Language
    ) -> Iterator[tuple[Decimal, Phrase]]:
        if (portion := self._marker.portion(document, language)) and not entry.key:
            if (document, language) not in self._equal_sentences:
                self._equal_sentences[document, language] = EqualSentences(portion, self._marker.inspect)
            yield from (
                (n, say("{} is its twin", where))
                for n, where in self._equal_sentences[document, language].of(entry)
            )
        if (other := damaged.translation) and other.number is not None and not other.damage:
            why = say(
                "the English text has {}" if language == "de" else "the German text has {}", other.printed
            )
            yield other.number, why


def _damage(damaged: DamagedFigure, known: tuple[str, ...], separator: str, language: Language) -> Assessment:
    damage, figure = damaged.damage, damaged.entry and damaged.entry.figure
    is_sound = is_well_formed(damage.printed, separator) or bool(as_numeral(damage.printed, language))
    if (figure and figure.unit == "time") or not any(map(str.isdecimal, damage.printed)):
        pairs = [] if is_sound else splits_of_words(damage.printed, language)
    else:
        pairs = [] if is_sound and " " not in damage.printed else splits(damage.printed, separator)
    candidates = {*damage.candidates, *known, *(text for pair in pairs for text in pair)}
    in_order = sorted(
        candidates | ({damage.printed} if is_sound else set()), key=lambda text: (len(text), text)
    )
    return Assessment(DAMAGED, damage.printed, damage.why, tuple(in_order), pairs)


def _beside_kept_digits(damaged: DamagedFigure, separator: str) -> tuple[str, ...]:
    """Some digits are marked as new, and the others may have been struck before conversion."""
    previous, passage, damage = damaged.wording.previous, damaged.passage, damaged.damage
    own = {origin_of(passage, at) for at in range(damage.start, damage.end)}
    for old_side in passages_of(previous.parts) if previous else ():
        for old in (old.printed for old in old_side.damage if origin_of(old_side, old.start) in own):
            return tuple(
                beside_old(damage.printed, old, separator) or inside_old(damage.printed, old, separator)
            )
    return ()


def _from_previous_version(
    assessment: Assessment, before: Entry, passage: Passage, scanner: Scanner
) -> list[Evidence]:
    """One of the two figures is the previous version's, so the other is the new one."""
    old, separator = before.figure and before.figure.number.value, scanner.separator(passage)
    if old is None:
        return []
    new = [
        pair[1 - at] for pair in assessment.pairs for at in (0, 1) if scanner.number(pair[at], passage) == old
    ]
    if not new:
        olds, joined = spellings(old, separator), assessment.printed.replace(" ", "")
        new = [text for spelt in olds for text in beside_old(joined, spelt, separator)]
        assessment.candidates = tuple(dict.fromkeys([*assessment.candidates, *new]))
        assessment.pairs = [*assessment.pairs, *((olds[0], text) for text in new)]
        # One digit may as well have been added: 5 can become 15.
        if (
            is_well_formed(joined, separator)
            and joined == assessment.printed
            and 1 in map(len, (*new, *olds))
        ):
            return []
    numbers = (scanner.number(text, passage) for text in new)
    return [Evidence(n, say("the previous version has {}", before.printed)) for n in numbers if n is not None]


class EqualSentences:
    """Those of one copy only: a twin in an older document may well hold the old figure."""

    def __init__(self, portion: Portion, inspect: Callable[[Wording, Language], Inventory]) -> None:
        self._figures: dict[_Outline, list[tuple[Decimal, str]]] = defaultdict(list)
        for address, provision in walk(portion.new) if portion.new else ():
            for language, wording in provision.wordings.items():
                for item in inspect(wording, language).items:
                    entry = item.first
                    is_sound = not damage_over(entry.passage, -entry.shift, len(entry.quote) - entry.shift)
                    if item.shape is Shape.FIGURE and is_sound and entry.number is not None:
                        self._figures[_outline(entry)].append((entry.number, format_address(address)))

    def of(self, entry: Entry) -> list[tuple[Decimal, str]]:
        """Each twin's figure and provision."""
        outline = _outline(entry)
        return self._figures.get(outline, []) if len(outline) >= _FEWEST_WORDS + 2 else []


def _outline(entry: Entry) -> _Outline:
    start, end = (at + entry.shift for at in entry.span)
    before, after = (
        re.findall(r"\w+", text.lower())
        for text in (entry.quote[max(0, start - _REACH) : start], entry.quote[end : end + _REACH])
    )
    return (*before, "#", entry.figure.unit or "" if entry.figure else "", *after)
