"""What applying one copy of an amendment needs, and what it tells besides the new tree."""

import re
from dataclasses import dataclass, field
from datetime import date

from rulebook.model.address import Address, Kind, format_address
from rulebook.model.caveat import Caveat, Ground
from rulebook.model.document import Document, Portion
from rulebook.model.finding import Finding, Severity, Source, finding_id
from rulebook.model.names import slug
from rulebook.model.provision import Provision, Wording
from rulebook.model.settings import BookSettings
from rulebook.model.status import Language
from rulebook.model.text import Passage, passages_of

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
    taken: frozenset[str]  # every id that a provision has had before
    settings: BookSettings
    is_out_of_order: bool = False  # its unmarked text may be that of another day
    # By id, each provision as it was before each change that took effect after the document was issued.
    overtaken: dict[str, list[Provision | None]] = field(default_factory=dict)
    given: set[str] = field(default_factory=set)
    shown: set[str] = field(default_factory=set)
    paired: set[str] = field(default_factory=set)  # `shown`, by the ids of the amendment's leading copy
    inserted: set[str] = field(default_factory=set)
    repealed: set[str] = field(default_factory=set)
    findings: list[Finding] = field(default_factory=list)

    @property
    def language(self) -> Language:
        return self.portion.language

    def new_id(self, address: Address, is_inserted: bool = False) -> str:
        """From where it was first seen. One that an amendment inserts also has that day."""
        base = "-".join(slug(_ID_PREFIXES[step.kind] + step.label) for step in address)
        base += f"-{self.day:%Y%m%d}" * is_inserted
        found, number = base, 1
        while found in self.taken or found in self.given:
            number += 1
            found = f"{base}-x{number}"
        self.given.add(found)
        self.inserted |= {found} if is_inserted else set()
        return found

    def source(self, wording: Wording | None, address: Address) -> Source:
        passages = [*passages_of(wording.parts), wording.heading or Passage()] if wording else []
        own = next((p for p in passages if p.traces and p.trace(0)[0] == self.document.id), None)
        if own is None:
            return Source(self.document.id, self.document.path, format_address(address))
        return self.document.source(own, 0, len(own.text), format_address(address))

    def earlier(self, provision: Provision | None) -> list[Wording]:
        """Its wordings that the document may have been drafted against."""
        states = self.overtaken.get(provision.id, ()) if provision else ()
        return [(state and state.wordings.get(self.language)) or Wording("") for state in states]

    def _mismatch_key(self, address: Address) -> str:
        return f"{self.day} {self.language} {format_address(address)}"

    def mismatch_caveat(self, address: Address) -> Caveat | None:
        """None where a user has accepted the finding."""
        key = self._mismatch_key(address)
        is_accepted = self.settings.accepts(finding_id("base-mismatch", self.settings.id, key))
        return None if is_accepted else Caveat(Ground.BASE_MISMATCH, key)

    def mismatch(
        self, address: Address, message: str, wording: Wording | None, is_explained: bool = False
    ) -> tuple[Caveat, ...]:
        """Reports it, and returns the caveat for what it questions. One that is explained is only a note."""
        provision = format_address(address)
        self.findings.append(
            Finding(
                "base-mismatch",
                Severity.NOTE if is_explained else Severity.WARNING,
                message,
                provision=provision,
                source=self.source(wording, address),
                key=self._mismatch_key(address),
            )
        )
        caveat = self.mismatch_caveat(address)
        return (caveat,) if caveat and not is_explained else ()


def is_inserted_id(provision_id: str) -> bool:
    return bool(re.search(r"-\d{8}(?:-x\d+)?$", provision_id))


def contrast(ours: str, theirs: str) -> str:
    """Both texts, cut down to where they differ."""
    one, other = (" ".join(text.split()) for text in (ours, theirs))
    start = next(
        (i for i, (a, b) in enumerate(zip(one, other, strict=False)) if a != b), min(len(one), len(other))
    )
    pairs = zip(reversed(one[start:]), reversed(other[start:]), strict=False)
    end = next((i for i, (a, b) in enumerate(pairs) if a != b), min(len(one), len(other)) - start)

    def cut(text: str) -> str:
        first, last = max(0, start - _CONTEXT), min(len(text) - end + _CONTEXT, start + 6 * _CONTEXT)
        return "…" * (first > 0) + text[first:last] + "…" * (last < len(text))

    return f'We have: "{cut(one)}" The document has: "{cut(other)}"'
