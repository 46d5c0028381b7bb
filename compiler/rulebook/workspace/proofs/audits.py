"""Makes the audit of a document: what it was taken for, and what became of all that is in it."""

import re
from collections import Counter
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.audit.date_roles import DocumentDays, report_unused_dates, role_of
from rulebook.audit.numbers import count_numbers
from rulebook.compare import list_notices
from rulebook.consolidate.schedule.left_over import add_redatings, calendar_of
from rulebook.model.address import format_address
from rulebook.model.answers.audit import Audit, DateRole, Leftover
from rulebook.model.documents.document import Document, Form, Marks, Portion
from rulebook.model.documents.notice import Notice
from rulebook.model.documents.wordings import wordings_of
from rulebook.model.findings.caveat import Ground
from rulebook.model.findings.finding import Finding, words_in_span
from rulebook.model.phrase import Phrase, join_phrases, say
from rulebook.model.settings import BookSettings, Filing
from rulebook.parameters.decisions import DECIDABLE_CODES, Decisions
from rulebook.parameters.inventory.inventories import Inventories
from rulebook.workspace.compiling.approvals import UNAPPROVED
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.compiling.library import notice_of

_LEFTOVER_KINDS = {
    "unread-number": "number",
    "unread-table": "table",
    "partial-figure": "part of a figure",
    "unread-unit": "part of a figure",
    "unread-comparator": "negation",
    "date-unused": "date",
    "ambiguous-date": "date",
    "expiry-unknown": "date",
    "not-applied": "change",
    "book-missing": "amendment",
    "attachment-missing": "amendment",
    "book-unclear": "amendment",
    "other-title": "amendment",
    "not-rule-text": "text",
    "other-language": "text",
    "draft": "text",
}


class AuditSubject(NamedTuple):
    """A document, and all that its audit needs of the workspace."""

    document: Document
    calendar: DocumentDays
    settings: BookSettings
    books: tuple[str, ...] = ()
    findings: Sequence[Finding] = ()
    days: tuple[date, ...] = ()  # on which it is applied
    notice: Notice | None = None


def audit_filed_document(compilation: Compilation, document: Document) -> Audit:
    """Return the audit of a document in the corpus, with its approvals."""
    subject = gather_audit_subject(compilation, document)
    audit = make_audit(subject, inventories_of(subject))
    if not compilation.approvals.has_any(document.id):
        return audit
    own = compilation.approvals.status_of(document.id)
    return replace(audit, approvals=own.approvals, lapsed=own.lapsed)


def gather_audit_subject(compilation: Compilation, document: Document) -> AuditSubject:
    library = compilation.library
    placed = {
        book: d
        for book, pairs in sorted(library.routing.portions.items())
        for d, _ in pairs
        if d.id == document.id
    }
    home = next(iter(placed), library.routing.homes.get(document.id, ""))
    settings = library.settings(home) if home else BookSettings("")
    findings = [f for f in compilation.findings_by_document.get(document.id, []) if f.code != UNAPPROVED]
    filing = settings.filings.get(document.id, Filing())
    amendments = (amendment for book in placed for amendment in compilation.book(book).book.amendments)
    own = [amendment for amendment in amendments if amendment.has_copy_among({document.id})]
    days = tuple(sorted({day for amendment in own for day in amendment.effective}))
    notice = notice_of(document.id, compilation.notices)
    versions = [version for book in placed for version in compilation.book(book).book.states]
    document = placed.get(home, document)
    calendar = add_redatings(calendar_of(document, days, filing, versions=versions), own)
    return AuditSubject(document, calendar, settings, tuple(placed), findings, days, notice)


def inventories_of(subject: AuditSubject) -> Inventories:
    return Inventories({subject.document.id: subject.document}, Decisions(subject.settings))


def make_audit(subject: AuditSubject, inventories: Inventories) -> Audit:
    if subject.notice:
        filing = subject.settings.filings.get(subject.document.id, Filing())
        return _audit_notice(subject.document, subject.notice, filing, subject.findings)
    return _audit_rule_text(subject, inventories)


def leftover_kind_of(finding: Finding) -> str:
    return _LEFTOVER_KINDS.get(finding.code, "unread part")


def _audit_notice(document: Document, notice: Notice, filing: Filing, findings: Sequence[Finding]) -> Audit:
    """Audit a notice. A day that the audit sees and the notice lacks is left over; a month alone is not."""
    dates = [
        DateRole(d.day, d.role.value, d.source) for d in notice.dates if d.source.document == document.id
    ]
    taken = {(each.source.number, each.date.month, each.date.day) for each in dates}
    printed = {words_in_span(each.source) for each in dates}
    left_over = [
        Leftover(m.printed, "date", replace(m.source, path=document.path))
        for m in document.ledger.dates
        if m.day and (m.source.number, m.day.month, m.day.day) not in taken
        if re.search(r"\b\d\d?(?!\d)", m.printed)
        and not any(m.printed in text or text in m.printed for text in printed)
    ]
    left_over += [
        Leftover((f.source and words_in_span(f.source)) or f.message, leftover_kind_of(f), f.source)
        for f in findings
    ]
    evidence = (
        say("it was added with --form notice")
        if filing.form
        else say("it is an exchange's letter that changes no book")
    )
    counts = dict(sorted(document.ledger.numbers.items()))
    (listed,) = list_notices([notice])
    return Audit(
        document.id,
        document.path,
        "notice",
        str(evidence),
        (),
        tuple(dates),
        counts,
        tuple(left_over),
        notice=listed,
        why=evidence,
    )


def _audit_rule_text(subject: AuditSubject, inventories: Inventories) -> Audit:
    """Audit a document that is no notice.

    Its figures are counted in the document itself, since a book holds only one copy of a text.
    """
    document, calendar, _, books, findings, days, _ = subject
    counts, left_over = Counter(document.ledger.numbers), list[Leftover]()
    for address, wording, language in wordings_of(document):
        inventory = inventories.of(wording, language)
        counts += count_numbers(inventory)
        for found in (found for found in inventory.findings if found.code in _LEFTOVER_KINDS):
            scanner = inventories.scanners[language]
            if not scanner.decisions.on(found.code, *scanner.keys(found.passage, found.span)):
                place = document.source(found.passage, *found.span, format_address(address))
                left_over.append(
                    Leftover(found.passage.text[slice(*found.span)], _LEFTOVER_KINDS[found.code], place)
                )
    if not books and not findings:
        pending = (*document.pending, *report_unused_dates(document.id, document.ledger.dates, calendar))
        findings = [*document.findings, *(each.finding for each in pending)]
    notices = {each.finding.code for each in document.pending if each.caveat.ground is Ground.NOT_READ}
    own = {(each.finding.code, each.finding.key) for each in document.pending} | {
        (f.code, f.key) for f in document.findings
    }
    for finding in {(f.code, f.key): f for f in findings}.values():
        is_of_figure = finding.code in DECIDABLE_CODES and (finding.code, finding.key) not in own
        if finding.code in (*_LEFTOVER_KINDS, *notices) and not is_of_figure:
            source = finding.source
            text = source.quote[slice(*source.span or (0, None))] if source else ""
            left_over.append(Leftover(text or finding.message, leftover_kind_of(finding), source))
    dates = tuple(
        DateRole(m.day, role_of(m, calendar), replace(m.source, path=document.path))
        for m in document.ledger.dates
        if m.day
    )
    forms = dict.fromkeys(portion.form.value for portion in document.portions)
    form = ", ".join(forms) or ("cover" if document.cover or document.circular else "unknown")
    evidence = _explain_form(document)
    left_over.sort(key=lambda each: each.source.number or 0 if each.source else 0)
    return Audit(
        document.id,
        document.path,
        form,
        str(evidence),
        books,
        dates,
        dict(sorted(counts.items())),
        tuple(left_over),
        days,
        redated=tuple({each.decision: each for each in calendar.redated}.values()),
        why=evidence,
    )


def _explain_form(document: Document) -> Phrase:
    """Say why the document was taken for its form."""

    def explain(portion: Portion) -> Phrase:
        if portion.form is Form.TABLE:
            return say("it is nothing but tables")
        if portion.form is Form.INSTRUCTIONS:
            count = len(portion.instructions)
            return say(
                "it has {} amending instruction" if count == 1 else "it has {} amending instructions", count
            )
        if portion.form is Form.FULL_TEXT:
            return say("it has no marks, no omissions and no title that amends")
        if portion.old is None:
            return say("it marks omissions")
        return (
            say("it marks its changes")
            if portion.marks is not Marks.LOST
            else say("it says that it amends, but has no marks")
        )

    nothing = say("it dates or sums up attachments") if document.cover else say("it has no rule text")
    if document.circular and document.circular.changes:
        nothing = say("it announces changes to a book, and does not hold their text")
    return join_phrases("; ", dict.fromkeys(map(explain, document.portions))) or nothing
