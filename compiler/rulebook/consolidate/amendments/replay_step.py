"""Holds what applying one copy of an amendment needs, and collects what that tells besides the new tree."""

import re
from dataclasses import dataclass, field
from datetime import date

from msgspec.structs import replace

from rulebook.consolidate.amendments.finding_keys import announced_days, key_by_first_day
from rulebook.language.text.stems import slug
from rulebook.model.address import Address, Kind, format_address
from rulebook.model.books.book import EarlierSchedule
from rulebook.model.documents.document import Document, Portion
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding, Severity, Source, report
from rulebook.model.phrase import NOTHING, Phrase, say
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Passage, passages_of
from rulebook.model.settings import BookSettings
from rulebook.model.status import Language

_ID_PREFIXES = {
    Kind.DIVISION: "div",
    Kind.SECTION: "s",
    Kind.ARTICLE: "art",
    Kind.DECIMAL: "d",
    Kind.APPENDIX: "app-",
    Kind.HEADING: "h-",
    Kind.PARAGRAPH: "p",
    Kind.NUMBER: "n",
    Kind.LETTER: "l",
}
_CONTEXT = 60  # characters, either side of a difference


@dataclass
class ReplayStep:
    document: Document
    portion: Portion
    day: date
    used_ids: frozenset[str]  # every id that a provision has had before
    settings: BookSettings
    is_out_of_order: bool = False  # its unmarked text may be that of another day
    # By id, each provision as it was before each change that took effect after the document was issued.
    overtaken: dict[str, list[Provision | None]] = field(default_factory=dict)
    beliefs: tuple[EarlierSchedule, ...] = ()  # the days that it had before it was moved
    # The rest is filled while the copy is applied. The sets hold the ids of provisions.
    new_ids: set[str] = field(default_factory=set)
    shown: set[str] = field(default_factory=set)
    paired: set[str] = field(default_factory=set)  # `shown`, by the ids of the amendment's leading copy
    inserted: set[str] = field(default_factory=set)
    repealed: set[str] = field(default_factory=set)
    findings: list[Finding] = field(default_factory=list)

    @property
    def language(self) -> Language:
        return self.portion.language

    def assign_id(self, address: Address, is_inserted: bool = False) -> str:
        """Return an unused id made of the address.

        That of an inserted provision has the day first announced.
        """
        base = "-".join(slug(_ID_PREFIXES[step.kind] + step.label) for step in address)
        base += f"-{announced_days(self.beliefs, address, self.day)[0]:%Y%m%d}" if is_inserted else ""
        found, number = base, 1
        while found in self.used_ids or found in self.new_ids:
            number += 1
            found = f"{base}-x{number}"
        self.new_ids.add(found)
        self.inserted |= {found} if is_inserted else set()
        return found

    def source(self, wording: Wording | None, address: Address) -> Source:
        passages = [*passages_of(wording.parts), wording.heading or Passage()] if wording else []
        own = next((p for p in passages if p.traces and p.trace(0)[0] == self.document.id), None)
        if own is None:
            return Source(self.document.id, self.document.path, format_address(address))
        return self.document.source(own, 0, len(own.text), format_address(address))

    def earlier_wordings(self, provision: Provision | None) -> list[Wording]:
        """Return the provision's wordings that the document may have been drafted against."""
        states = self.overtaken.get(provision.id, ()) if provision else ()
        return [(state and state.wordings.get(self.language)) or Wording("") for state in states]

    def key_of(self, address: Address, part: str = "") -> str:
        """Return the key of a finding on this copy's provision, or on a part of it."""
        return f"{announced_days(self.beliefs, address, self.day)[0]} {self.subject_of(address, part)}"

    def subject_of(self, address: Address, part: str = "") -> str:
        return " ".join(filter(None, (self.language, format_address(address), part)))

    def add_key(self, finding: Finding, address: Address, subject: str) -> Finding:
        """Return the finding with a key that is made of the day and the subject."""
        days = announced_days(self.beliefs, address, self.day)
        return key_by_first_day(finding, days, lambda day: f"{day} {subject}", self.settings)

    def _mismatch_finding(self, address: Address) -> Finding:
        finding = report(
            "base-mismatch", Severity.WARNING, NOTHING, self.settings.id, format_address(address)
        )
        return self.add_key(finding, address, self.subject_of(address))

    def mismatch_caveat(self, address: Address) -> Caveat | None:
        """Return the caveat of a `base-mismatch` at the address, or None where a user has accepted it."""
        if self.settings.resolutions and self.settings.accepts(*self._mismatch_finding(address).ids):
            return None
        return Caveat(Ground.BASE_MISMATCH, self.key_of(address))

    def report_mismatch(
        self, address: Address, message: Phrase, wording: Wording | None, is_explained: bool = False
    ) -> tuple[Caveat, ...]:
        """Report a `base-mismatch`, and return its caveat. One that is explained is a note and has none."""
        self.findings.append(
            replace(
                self._mismatch_finding(address).saying(message),
                severity=Severity.NOTE if is_explained else Severity.WARNING,
                source=self.source(wording, address),
            )
        )
        caveat = self.mismatch_caveat(address)
        return (caveat,) if caveat and not is_explained else ()


def is_inserted_id(provision_id: str) -> bool:
    """Tell whether the id is that of a provision which an amendment inserted, and so ends in a day."""
    return bool(re.search(r"-\d{8}(?:-x\d+)?$", provision_id))


def quote_difference(ours: str, theirs: str) -> Phrase:
    """Return a message that quotes both texts, cut down to where they differ."""
    one, other = (" ".join(text.split()) for text in (ours, theirs))
    start = next(
        (i for i, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), min(len(one), len(other))
    )
    pairs = zip(reversed(one[start:]), reversed(other[start:]), strict=False)
    end = next((i for i, (a, b) in enumerate(pairs) if a != b), min(len(one), len(other)) - start)

    def cut(text: str) -> str:
        first, last = max(0, start - _CONTEXT), min(len(text) - end + _CONTEXT, start + 6 * _CONTEXT)
        return "…" * (first > 0) + text[first:last] + "…" * (last < len(text))

    return say('We have: "{}" The document has: "{}"', cut(one), cut(other))
