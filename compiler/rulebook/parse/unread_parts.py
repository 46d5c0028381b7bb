"""Turns what a reader could not take into a finding, and a caveat on the text that it may affect."""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.model.documents.document import Document, Form
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Severity, Source, report
from rulebook.model.findings.pending_caveat import EVERY_ORIGIN, LAST_ORIGIN, PendingCaveat, Reach, Scope
from rulebook.model.reading.blocks import UnreadPart


def report_unread_parts(document: Document, unread_parts: Sequence[UnreadPart]) -> Document:
    findings, pending = list(document.findings), list(document.pending)
    for unread in unread_parts:
        source = Source(document.id, unit=document.source_map.unit, number=unread.number)
        key = f"{document.id} {unread.number}"
        key += f" {unread.message}" if unread.origins else ""  # one place can have several such causes
        severity = Severity.ERROR if unread.is_grave else Severity.WARNING
        finding = report(
            unread.code, severity, unread.message, source=source, key=key, may_be_harmless=unread.is_grave
        )
        if unread.origins:
            caveat = Caveat(Ground.MISREAD if unread.is_grave else Ground.READING_UNSURE, key, unread.message)
            pending.append(PendingCaveat(finding, caveat, Scope(Reach.WORDS, document.id, unread.origins)))
        elif unread.affects == "nothing":
            findings.append(finding)
        else:
            pending.append(
                PendingCaveat(
                    finding, Caveat(Ground.NOT_READ, key, unread.message), _find_scope(document, unread)
                )
            )
    return replace(document, findings=tuple(findings), pending=tuple(pending))


def _find_scope(document: Document, unread: UnreadPart) -> Scope:
    starts = (*document.source_map.starts, LAST_ORIGIN)
    numbers = [min(number, len(starts) - 1) for number in (unread.number, *unread.further)]
    if unread.affects == "place":
        return Scope(Reach.WORDS, document.id, tuple((starts[n - 1], starts[n]) for n in numbers))
    if unread.affects == "text":
        return Scope(Reach.PROVISION, document.id, EVERY_ORIGIN)
    first, last = max(0, starts[numbers[0] - 1] - 200), starts[numbers[-1]] + 200
    if not document.amends:
        return Scope(Reach.SECTION, document.id, ((first, last),))
    # What is missing from an amendment may change anything, but a redline shows each section only once.
    if [portion.form for portion in document.portions] != [Form.REDLINE]:
        return Scope(Reach.BOOK)
    before, after = starts[max(0, numbers[0] - 2)], starts[min(numbers[-1] + 1, len(starts) - 1)]
    return Scope(Reach.UNSHOWN, document.id, ((min(first, before), max(last, after)),))
