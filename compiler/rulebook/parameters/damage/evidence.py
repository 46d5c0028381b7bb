"""Lists a doubt's candidates, and gathers what speaks for each."""

from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from rulebook.language.numerals import as_numeral
from rulebook.model.document import Marks
from rulebook.model.provision import Wording
from rulebook.model.status import Language, Status
from rulebook.model.text import Doubt, Passage, passages_of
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
from rulebook.parameters.damage.twins import Twins
from rulebook.parameters.damage.verdicts import Evidence, Verdict, weigh
from rulebook.parameters.items import Entry, origin_of
from rulebook.parameters.scanning import Scanner


class Exhibit(NamedTuple):
    """One doubt, with the figure that it covers and that figure's counterparts."""

    wording: Wording
    passage: Passage
    doubt: Doubt
    entry: Entry | None
    predecessor: Entry | None
    translation: Entry | None


class Witnesses:
    def __init__(self, marker: Marker) -> None:
        self._marker = marker
        self._twins: dict[tuple[str, Language], Twins] = {}

    def verdict(self, exhibit: Exhibit, scanner: Scanner) -> Verdict:
        _, passage, doubt, entry, predecessor, _ = exhibit
        (document, _), printed = site = site_of(passage, doubt)
        suspect, separator = self._marker.suspects.get(site), scanner.separator(passage)
        is_intact = self._marker.marks(document, scanner.language) is Marks.INTACT
        evidence: list[Evidence] = []
        if suspect and suspect.code == AMBIGUOUS:
            verdict = Verdict(AMBIGUOUS, printed, doubt.reason, suspect.candidates, [])
        else:
            known = (
                suspect.candidates
                if suspect
                else _beside_kept_digits(exhibit, separator)
                if is_intact
                else ()
            )
            verdict = _damage(exhibit, known, separator, scanner.language)
            # In an intact copy a malformed number is a misprint, and need not hold the old figure.
            if predecessor and not (suspect and is_intact):
                evidence += _from_previous_version(verdict, predecessor, passage, scanner)
        if verdict.candidates == (printed,) and (suspect or is_intact):
            verdict.status, verdict.text, verdict.grounds = (
                Status.INFERRED,
                printed,
                "it has no other reading",
            )
            return verdict
        if entry and entry.figure:
            figures = self._elsewhere(exhibit, entry, document, scanner.language)
            if entry.figure.unit == "time" and len(verdict.candidates) < 2:
                return verdict  # minutes after midnight cannot stand in the text
            evidence += [Evidence(abs(number) / entry.figure.scale, witness) for number, witness in figures]
        weigh(verdict, evidence, passage, scanner)
        return verdict

    def _elsewhere(
        self, exhibit: Exhibit, entry: Entry, document: str, language: Language
    ) -> Iterator[tuple[Decimal, str]]:
        if (portion := self._marker.portion(document, language)) and not entry.key:
            if (document, language) not in self._twins:
                self._twins[document, language] = Twins(portion, self._marker.inspect)
            yield from ((n, f"{where} is its twin") for n, where in self._twins[document, language].of(entry))
        if (other := exhibit.translation) and other.number is not None and not other.doubts:
            yield other.number, f"the {'English' if language == 'de' else 'German'} text has {other.printed}"


def _damage(exhibit: Exhibit, known: tuple[str, ...], separator: str, language: Language) -> Verdict:
    doubt, figure = exhibit.doubt, exhibit.entry and exhibit.entry.figure
    is_sound = is_well_formed(doubt.printed, separator) or bool(as_numeral(doubt.printed, language))
    if (figure and figure.unit == "time") or not any(map(str.isdecimal, doubt.printed)):
        pairs = [] if is_sound else splits_of_words(doubt.printed, language)
    else:
        pairs = [] if is_sound and " " not in doubt.printed else splits(doubt.printed, separator)
    candidates = {*doubt.candidates, *known, *(text for pair in pairs for text in pair)}
    in_order = sorted(
        candidates | ({doubt.printed} if is_sound else set()), key=lambda text: (len(text), text)
    )
    return Verdict(DAMAGED, doubt.printed, doubt.reason, tuple(in_order), pairs)


def _beside_kept_digits(exhibit: Exhibit, separator: str) -> tuple[str, ...]:
    """Some digits are marked as new, and the others may have been struck before conversion."""
    previous, passage, doubt = exhibit.wording.previous, exhibit.passage, exhibit.doubt
    own = {origin_of(passage, at) for at in range(doubt.start, doubt.end)}
    for old_side in passages_of(previous.parts) if previous else ():
        for old in (old.printed for old in old_side.doubts if origin_of(old_side, old.start) in own):
            return tuple(
                beside_old(doubt.printed, old, separator) or inside_old(doubt.printed, old, separator)
            )
    return ()


def _from_previous_version(
    verdict: Verdict, before: Entry, passage: Passage, scanner: Scanner
) -> list[Evidence]:
    """One of the two figures is the previous version's, so the other is the new one."""
    old, separator = before.figure and before.figure.number.value, scanner.separator(passage)
    if old is None:
        return []
    new = [
        pair[1 - at] for pair in verdict.pairs for at in (0, 1) if scanner.number(pair[at], passage) == old
    ]
    if not new:
        olds, joined = spellings(old, separator), verdict.printed.replace(" ", "")
        new = [text for spelt in olds for text in beside_old(joined, spelt, separator)]
        verdict.candidates = tuple(dict.fromkeys([*verdict.candidates, *new]))
        verdict.pairs = [*verdict.pairs, *((olds[0], text) for text in new)]
        # One digit may as well have been added: 5 can become 15.
        if is_well_formed(joined, separator) and joined == verdict.printed and 1 in map(len, (*new, *olds)):
            return []
    numbers = (scanner.number(text, passage) for text in new)
    return [Evidence(n, f"the previous version has {before.printed}") for n in numbers if n is not None]
