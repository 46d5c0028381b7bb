"""A document laid out for checking: its reading, what stands where, and what became of it."""

from __future__ import annotations

from datetime import date
from enum import StrEnum

from msgspec import Struct

from rulebook.model.answers.audit import Audit, Leftover
from rulebook.model.findings.finding import Finding, Severity, Source
from rulebook.model.parameters.parameter import Value
from rulebook.model.phrase import Phrase
from rulebook.model.reading.blocks import Box, Merge, Role, SourceMap
from rulebook.model.settings import Correction, Redating
from rulebook.model.status import Language, Status

_PART_CHARACTERS = 60_000  # some twenty pages


class FigureUsage(Struct, frozen=True, array_like=True):
    """What a parameter makes of a printed figure, from the day on which it applies."""

    book: str
    name: str
    key: tuple[str, ...]
    day: date
    value: Value  # without its source
    was: Value | None = None  # where the document changes it
    is_first: bool = False  # the parameter had no number before
    document: str = ""  # the one that gives the value, which for a translation is the binding text


class AppliedPortion(Struct, frozen=True):
    """A portion of a document, and when it applies in its book."""

    book: str
    titles: dict[Language, str]
    amendment: str
    article: str
    effective: tuple[date, ...]
    withdrawn: date | None
    better_copy: str  # the document that is used in its place, if any


class SpotKind(StrEnum):
    """What a spot shows. Of spots on the same characters, an earlier kind here encloses a later one."""

    LEFT_OVER = "left-over"
    FINDING = "finding"
    CORRECTION = "correction"
    INSTRUCTION = "instruction"
    DATE = "date"
    FIGURE = "figure"
    INSERTION = "insertion"
    DELETION = "deletion"
    OLD_FIGURE = "old-figure"
    NUMBER = "number"  # one that is no figure


class ProofSpot(Struct, frozen=True, omit_defaults=True):
    """A place that the proof outlines: a figure, a date, a mark, a finding or something left over."""

    kind: SpotKind
    printed: str = ""
    # A date's role, a number's or a left-over's kind, a finding's code, or what a correction has replaced.
    detail: str = ""
    day: date | None = None  # of a date
    value: Value | None = None  # of a figure as the document gives it, where no book takes that
    usage: FigureUsage | None = None
    is_new: bool = False  # a figure that the document brings in
    more_rows: int = 0  # that take the same figure
    provision: str | None = None  # of a mark or an instruction; None where it changes nothing
    application: AppliedPortion | None = None
    finding: str = ""  # its id
    severity: Severity | None = None
    id: int = 0
    number: int = 0  # the page, line or paragraph with which it is shown
    # The arguments of `correct` that mean it.
    old: str = ""
    nth: int = 0

    @property
    def is_doubted(self) -> bool:
        return bool(self.usage and self.usage.value.status in (Status.INFERRED, Status.UNRESOLVED))


class SpotSpan(Struct, frozen=True, array_like=True):
    """The characters that a spot covers in one paragraph, cell or line."""

    start: int
    end: int
    spot: ProofSpot
    is_first: bool  # a spot can run on into another cell, line or page


class ProofText(Struct, frozen=True, array_like=True):
    """A paragraph, a cell, or a line of a text file."""

    text: str
    stretches: tuple[SpotSpan, ...] = ()
    merge: Merge = Merge.NONE


class ProofLine(Struct, frozen=True):
    """A row, or as much of a paragraph as stands on one page."""

    pieces: tuple[ProofText, ...]
    table: int | None  # tells a row's table from the next
    role: Role
    old: str
    nth: int
    numbers: tuple[int, ...] = ()  # the lines or paragraphs of the file that it is the first to reach
    original: tuple[ProofText, ...] = ()  # of a text file, those lines

    @property
    def spots(self) -> list[ProofSpot]:
        """Return the spots that start in this line, in reading order."""
        return [each.spot for piece in self.pieces for each in piece.stretches if each.is_first]


class ProofPage(Struct, frozen=True):
    """A page of a PDF. In another format it is a whole part."""

    number: int
    lines: tuple[ProofLine, ...]
    size: tuple[float, float] | None = None
    outlines: tuple[tuple[ProofSpot, tuple[Box, ...]], ...] = ()
    has_picture: bool = False

    @property
    def spots(self) -> list[ProofSpot]:
        return [spot for line in self.lines for spot in line.spots]


class Concern(Struct, frozen=True):
    """Something that is left over, a finding, or both."""

    left_over: Leftover | None
    finding: Finding | None
    spot: ProofSpot | None = None

    @property
    def source(self) -> Source | None:
        return self.left_over.source if self.left_over else self.finding.source if self.finding else None


class ProofEntry(Struct, frozen=True):
    """A document as the list of all documents shows it."""

    id: str
    path: str
    title: str
    language: Language
    form: str
    day: date | None  # on which it takes effect, or else was issued
    withdrawn: date | None
    left_over: int
    doubted: int  # figures
    findings: dict[Severity, int]
    approvers: tuple[str, ...]
    has_lapsed: bool


class Proof(Struct, frozen=True):
    """All that the proof pages of one document show."""

    entry: ProofEntry
    format: str
    unit: str
    parts: tuple[int, ...]  # as `part_starts` gives them
    audit: Audit  # with the approvals
    applications: tuple[AppliedPortion, ...]
    holders: tuple[str, ...]  # the books that offer its original
    idle: Phrase  # why it changes no book yet
    concerns: tuple[Concern, ...]
    reading: str  # the fingerprint that an approval records
    unapproved: Finding | None
    redatings: tuple[Redating, ...]
    corrections: tuple[tuple[Correction, ProofSpot | None], ...]  # one that no longer fits has no spot
    pages: tuple[ProofPage, ...]


def part_starts(source_map: SourceMap) -> tuple[int, ...]:
    """Return the first page, line or paragraph of each part of a long proof.

    It needs only the source map, so a link to a place can be made without the proof.
    """
    firsts, origin = [1], 0
    for number, start in enumerate(source_map.starts, 1):
        if start - origin > _PART_CHARACTERS:
            firsts.append(number)
            origin = start
    return tuple(firsts)
