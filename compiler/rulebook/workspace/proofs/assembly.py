"""Makes one document's proof from its reading, its audit and what its books make of it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.answers.audit import Audit, Leftover
from rulebook.model.answers.proof import Concern, Proof, ProofEntry, ProofSpot, SpotKind, part_starts
from rulebook.model.documents.document import Document, Marks
from rulebook.model.findings.finding import Finding, Severity, Source, words_in_span
from rulebook.model.phrase import Phrase
from rulebook.model.settings import Correction, Redating, corrections_in_force
from rulebook.parameters.inventory.inventories import Inventories
from rulebook.workspace.compiling.approvals import ApprovalStatus
from rulebook.workspace.compiling.documents import CachedReading
from rulebook.workspace.proofs.audits import AuditSubject, leftover_kind_of, make_audit
from rulebook.workspace.proofs.changes import ProvisionMap, find_changes
from rulebook.workspace.proofs.numbers import find_figures, find_other_numbers, find_struck_figures
from rulebook.workspace.proofs.pages import PageLayout
from rulebook.workspace.proofs.transcript import Span, Transcript
from rulebook.workspace.proofs.usage import BookUse

_RANKS = {kind: rank for rank, kind in enumerate(SpotKind)}
_MARKS = (SpotKind.INSERTION, SpotKind.DELETION)
_REMARKS = (SpotKind.LEFT_OVER, SpotKind.FINDING, SpotKind.CORRECTION)
_NUMBER_KINDS = (SpotKind.FIGURE, SpotKind.OLD_FIGURE, SpotKind.DATE, SpotKind.NUMBER)
_PlacedSpot = tuple[Span, ProofSpot]


class ProofInputs(NamedTuple):
    """All that a workspace knows of a document."""

    subject: AuditSubject
    uses: dict[str, BookUse]  # by book
    idle: Phrase
    corrections: Sequence[Correction]
    redatings: tuple[Redating, ...]
    unapproved: Finding | None


def make_proof(
    inputs: ProofInputs,
    inventories: Inventories,
    status: ApprovalStatus,
    reading: CachedReading,
    original: Sequence[str],
) -> Proof:
    """Return a document's proof. `original` holds the lines of a text file, and is empty for any other."""
    document = inputs.subject.document
    audit = make_audit(inputs.subject, inventories)
    audit = replace(audit, approvals=status.approvals, lapsed=status.lapsed)
    transcript = Transcript(reading, document)
    sides, layout = ProvisionMap(transcript, document), PageLayout(transcript)
    applications = tuple(each for use in inputs.uses.values() for each in use.applications)
    usages = {origin: usage for use in inputs.uses.values() for origin, usage in use.figures.items()}
    shared = [finding for use in inputs.uses.values() for finding in use.findings]
    concerns = [*_list_concerns(audit, inputs.subject.findings), *((None, finding) for finding in shared)]
    positions = (transcript.position(origin) for use in inputs.uses.values() for origin in use.changed)
    changed = {transcript.line_at(at) for at in positions if at is not None}
    of_concerns = [_place_concern(transcript, sides, *concern) for concern in concerns]
    corrections = list(_place_corrections(transcript, document, inputs.corrections))
    placed = [
        *(own for _, own in corrections if own),
        *filter(None, of_concerns),
        *find_changes(transcript, document, sides, applications),
        *_find_dates(transcript, audit),
        *find_figures(transcript, document, inventories, usages, changed),
        *find_struck_figures(transcript, document, sides, inventories),
    ]
    explained = [span for span, spot in placed if spot.kind in (*_NUMBER_KINDS, SpotKind.LEFT_OVER)]
    placed += find_other_numbers(transcript, document, sides, explained)
    spots = _complete_spots(_drop_repeats(placed), transcript, layout)
    in_order = [(span, spot) for (span, _), spot in spots.values()]
    pictured = _choose_pictured_pages(inputs, audit, transcript, sides, in_order, changed)
    return Proof(
        _make_entry(inputs, status, audit, shared, sum(spot.is_doubted for _, spot in in_order)),
        document.format,
        document.source_map.unit,
        part_starts(document.source_map),
        audit,
        applications,
        tuple(inputs.uses),
        inputs.idle,
        tuple(
            Concern(*concern, spots[id(own)][1] if own else None)
            for concern, own in zip(concerns, of_concerns, strict=True)
        ),
        status.reading,
        inputs.unapproved,
        inputs.redatings,
        tuple((each, spots[id(own)][1] if own else None) for each, own in corrections),
        layout.make_pages(in_order, pictured, original),
    )


def _list_concerns(
    audit: Audit, findings: Sequence[Finding]
) -> Iterator[tuple[Leftover | None, Finding | None]]:
    """Yield each leftover with the finding that reports it, and then the other findings."""

    def place(source: Source | None) -> object:
        return source and (source.number, words_in_span(source))

    rest = sorted({f.id: f for f in findings}.values(), key=lambda f: list(Severity).index(f.severity))
    at: dict[object, list[Finding]] = {}
    for finding in rest:
        at.setdefault((place(finding.source), leftover_kind_of(finding)), []).append(finding)
    paired: set[int] = set()
    for each in audit.left_over:
        own = at.get((place(each.source), each.kind), [])
        paired.update(map(id, own[:1]))
        yield each, own.pop(0) if own else None
    yield from ((None, finding) for finding in rest if id(finding) not in paired)


def _place_concern(
    transcript: Transcript, sides: ProvisionMap, left_over: Leftover | None, finding: Finding | None
) -> _PlacedSpot | None:
    """Place a concern at the words that it quotes, or else at the start of its provision."""
    span = transcript.locate(Concern(left_over, finding).source)
    if not span and finding and finding.provision and (words := sides.first_words.get(finding.provision)):
        span = transcript.span_of(words, 0, len(words.text))
    spot = (
        ProofSpot(SpotKind.LEFT_OVER, left_over.text, left_over.kind)
        if left_over
        else ProofSpot(SpotKind.FINDING)
    )
    if finding:
        spot = replace(spot, detail=finding.code, finding=finding.id, severity=finding.severity)
    return (span, spot) if span else None


def _place_corrections(
    transcript: Transcript, document: Document, corrections: Sequence[Correction]
) -> Iterator[tuple[Correction, _PlacedSpot | None]]:
    """Yield each correction in force with its spot. One that only deletes is placed at a neighbour."""
    patches = {patch.correction.id: patch for patch in document.patches}
    for each in corrections_in_force(corrections):
        if not (patch := patches.get(each.id)):
            yield each, None
            continue
        origins = [origin for stretch in patch.origins for origin in range(*stretch)]
        positions = [at for at in map(transcript.position, origins) if at is not None]
        positions = positions or [transcript.position_near(patch.place)]
        yield (
            each,
            ((min(positions), max(positions) + 1), ProofSpot(SpotKind.CORRECTION, detail=patch.printed)),
        )


def _find_dates(transcript: Transcript, audit: Audit) -> Iterator[_PlacedSpot]:
    taken: set[Span] = set()
    for each in audit.dates:
        if span := transcript.locate(each.source, taken):
            taken.add(span)
            yield span, ProofSpot(SpotKind.DATE, words_in_span(each.source), each.role, each.date)


def _drop_repeats(placed: list[_PlacedSpot]) -> list[_PlacedSpot]:
    """Sort the spots, and drop repeats. A plain number gives way to anything else that explains it."""
    placed = sorted(placed, key=lambda each: (each[0][0], -each[0][1], _RANKS[each[1].kind]))
    kept: list[_PlacedSpot] = []
    end = 0
    for each in placed:
        span, spot = each
        is_repeat = (
            bool(kept) and spot.kind in _NUMBER_KINDS and (kept[-1][0], kept[-1][1].kind) == (span, spot.kind)
        )
        if not is_repeat and (spot.kind is not SpotKind.NUMBER or span[1] > end):
            kept.append(each)
        if spot.kind in (*_NUMBER_KINDS, SpotKind.LEFT_OVER):
            end = max(end, span[1])
    return kept


def _complete_spots(
    placed: list[_PlacedSpot], transcript: Transcript, layout: PageLayout
) -> dict[int, tuple[_PlacedSpot, ProofSpot]]:
    """Give each spot its number, its page and the arguments of `correct`.

    The result has the pair as it came and the completed spot, by the `id()` of that pair.
    """
    spots = {}
    for number, each in enumerate(placed, 1):
        (start, end), spot = each
        old, nth = transcript.arguments_for(start, end, with_tags=spot.kind in _MARKS)
        printed = spot.printed or transcript.read_one_side(start, end)
        page = layout.page_at(start)
        spots[id(each)] = each, replace(spot, printed=printed, id=number, number=page, old=old, nth=nth)
    return spots


def _choose_pictured_pages(
    inputs: ProofInputs,
    audit: Audit,
    transcript: Transcript,
    sides: ProvisionMap,
    spots: list[_PlacedSpot],
    changed: set[int],
) -> set[int]:
    """Return the pages with a change or a finding. Where marks are lost, any rule text may be a change."""
    document = inputs.subject.document
    sources = [each.source for each in audit.left_over] + [each.source for each in inputs.subject.findings]
    pages = {source.number for source in sources if source and source.number}
    spans = [span for span, spot in spots if spot.provision is not None or spot.kind in _REMARKS]
    if any(not p.form.is_whole and p.marks is not Marks.INTACT for p in document.portions):
        spans += [line[:2] for line in transcript.lines if sides.is_rule_text(line.start, line.end)]
    spans += [transcript.lines[index][:2] for index in changed]
    return pages.union(*(transcript.numbers_in(*span) for span in spans))


def _make_entry(
    inputs: ProofInputs, status: ApprovalStatus, audit: Audit, shared: list[Finding], doubted: int
) -> ProofEntry:
    document = inputs.subject.document
    findings = {f.id: f for f in (*inputs.subject.findings, *shared, inputs.unapproved) if f}
    severities = Counter(finding.severity for finding in findings.values())
    issued = document.frame.known or (document.circular and document.circular.issued)
    ends = [each.withdrawn for use in inputs.uses.values() for each in use.applications]
    ends += [audit.notice.withdrawn] if audit.notice else []
    return ProofEntry(
        document.id,
        document.path,
        _choose_title(inputs),
        document.language,
        audit.form,
        min(audit.effective, default=issued or None),
        max(filter(None, ends)) if ends and all(ends) else None,
        len(audit.left_over),
        doubted,
        {severity: severities[severity] for severity in Severity if severities[severity]},
        status.approvers,
        any(not status.is_approved_by(each.by) for each in status.lapsed),
    )


def _choose_title(inputs: ProofInputs) -> str:
    """Return the document's title. One that has none, such as a spreadsheet, takes its book's."""
    document = inputs.subject.document
    own = (document.circular.title if document.circular else "", document.frame.title)
    books = (each.titles.get(document.language) for use in inputs.uses.values() for each in use.applications)
    titles = (*own, *(portion.title for portion in document.portions), *books)
    return next(filter(None, titles), document.path.rpartition("/")[2])
