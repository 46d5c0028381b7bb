"""What the pieces of one document share while they are parsed, and the findings that they collect."""

from dataclasses import dataclass, field
from datetime import date

from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.documents.document import Document
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Advice, Finding, Severity, report
from rulebook.model.findings.pending_caveat import PendingCaveat, Scope
from rulebook.model.phrase import Phrase
from rulebook.model.reading.blocks import Block
from rulebook.model.reading.marked_text import MarkedText
from rulebook.model.settings import GivenForm
from rulebook.model.status import Language
from rulebook.parse.blocks.passages import to_passage


@dataclass
class ParseContext:
    document: Document  # with no portions yet
    language: Language
    head: list[str]
    legend: list[Block]  # one that stands before all pieces
    is_amendment: bool
    furniture: tuple[str, ...] = ()
    form: GivenForm = ""  # what the user says that it is
    has_hidden_comments: bool = False  # the legend speaks of comments that this copy does not set off
    lost_marks: dict[tuple[str, str], str] = field(default_factory=dict)  # as in `Reading`
    findings: list[Finding] = field(default_factory=list)
    pending: list[PendingCaveat] = field(default_factory=list)

    def make_finding(
        self,
        code: str,
        severity: Severity,
        message: Phrase,
        text: MarkedText | None = None,
        advice: Advice = (),
    ) -> Finding:
        """Return a finding that quotes `text`. Its key depends on the words, and not on where they stand."""
        passage = to_passage(text, self.document.id) if text else None
        source = self.document.source(passage, 0, len(passage.text)) if passage and passage.text else None
        key = former_key = f"{self.document.id} {self.language} "
        if text and code != "markup-lost":
            words = f"{key}{normalise_typesetting(text.text)}"
            count = sum(
                f.key.startswith(f"{words} #") for f in (*self.findings, *(p.finding for p in self.pending))
            )
            origin = self.document.source_map.printed_origin(text.origin(0))
            key, former_key = f"{words} #{count + 1}", f"{key}{origin}"
        return report(code, severity, message, source=source, advice=advice, key=key, former_key=former_key)

    def report(
        self,
        code: str,
        severity: Severity,
        message: Phrase,
        text: MarkedText | None = None,
        advice: Advice = (),
    ) -> None:
        """Record a finding that questions no figure."""
        self.findings.append(self.make_finding(code, severity, message, text, advice))

    def add_caveat(
        self, finding: Finding, ground: Ground, scope: Scope, since: date | None = None, article: str = ""
    ) -> None:
        """Record a finding, with a caveat on the figures in `scope`."""
        caveat = Caveat(ground, finding.key)
        self.pending.append(PendingCaveat(finding, caveat, scope, since=since, article=article))
