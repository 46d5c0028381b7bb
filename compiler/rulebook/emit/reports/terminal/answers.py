"""Prints what holds on a day: a provision, figures, a verification, findings and the books."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from rulebook.emit.reports.diagnostics import format_finding
from rulebook.emit.reports.formatting import (
    abridge_edits,
    describe_override,
    format_approvers,
    format_count,
    format_details,
    format_figure,
    mark_overrides,
    one_line,
    row_name,
    tally_findings,
)
from rulebook.emit.reports.terminal.layout import format_columns, format_edits, format_figure_rows, keyed_name
from rulebook.model.answers.queries import (
    BookList,
    DocumentName,
    ParameterList,
    Shown,
    Verification,
    format_time_of_day,
)
from rulebook.model.documents.notice import NOTICES
from rulebook.model.findings.finding import Finding
from rulebook.model.status import Status


def _format_document(document: DocumentName) -> str:
    return _format_path(document.path or document.id, document.approved_by)


def _format_path(path: str, names: Sequence[str]) -> str:
    return f"{path} ({format_approvers(names)})" if names else path


def format_findings(findings: Sequence[Finding]) -> Iterator[str]:
    for finding in findings:
        yield from (*format_finding(finding), "")
    yield f"{tally_findings(findings)}."


def format_shown(shown: Shown) -> Iterator[str]:
    subject = " ".join(filter(None, (shown.book, shown.cited)))
    stale = ", out of date" if shown.stale else ""
    yield f"{subject} on {shown.on} ({shown.language}, {shown.status}{stale})"
    if shown.text:
        yield ""
    if not shown.blame:
        yield from mark_overrides(shown.text, shown.overrides).split("\n") if shown.text else ()
    for entry in shown.blame:
        names = "; ".join(one_line(f"{d.title} [{_format_document(d)}]") for d in entry.documents)
        yield f"{entry.provision} {entry.unit}: {f'{entry.effective}, ' if entry.effective else ''}{names}"
        yield f"    {entry.text}"
    if notes := [*shown.notes, *map(describe_override, shown.overrides)]:
        yield ""
        yield from (f"Note: {one_line(note)}" for note in notes)


def format_parameters(listing: ParameterList) -> Iterator[str]:
    if not listing.is_known:
        yield f"No document shows {listing.book} on {listing.on}."
    elif listing.search and not listing.entries:
        where = f"{listing.book} {listing.name}".strip()
        yield f"No figure of {where} matches “{one_line(listing.search)}” on {listing.on}."
    elif not listing.entries:
        yield f"{listing.book} has no parameters."
    else:
        yield f"{listing.book} on {listing.on}"
        rows = [
            (
                keyed_name(e.name, row_name(e.key)),
                format_figure(e.value),
                e.provision,
                format_details(e.key, e.details),
                format_approvers(e.value.source.approved_by) if e.value.source else "",
            )
            for e in listing.entries
        ]
        labels = [entry.label for entry in listing.entries]
        yield from format_figure_rows(rows, labels, [entry.value.notes for entry in listing.entries], "  ")


def format_verification(result: Verification) -> Iterator[str]:
    for found in result.differences:
        lack = "absent" if found.status.has_value else str(found.status)
        ours = lack if found.ours is None else _format_number(found.ours, found.unit)
        theirs = "absent" if found.theirs is None else found.theirs
        if found.name:
            name = one_line(keyed_name(found.name, row_name(found.key)))
            status = f" ({found.status})" if found.status in (Status.INFERRED, Status.CORRECTED) else ""
            yield f"{name}: rulebook {one_line(ours)}{status}, yours {one_line(theirs)}  {found.provision}"
            continue
        yield found.provision
        if found.edits and found.ours is not None:
            yield from format_edits(abridge_edits(found.edits), "    ")
        else:
            yield from (f"    ours: {one_line(ours)}", f"    theirs: {one_line(theirs)}")
    if any(found.edits for found in result.differences):
        yield "Words that only we have are [-so-], and those that only the official text has {+so+}."
    outcome = format_count(len(result.differences), "difference") if result.differences else "no differences"
    compared = format_count(result.compared, result.subject[:-1])
    yield f"{result.book} on {result.on}: {compared} compared, {outcome}."


def _format_number(number: str, unit: str) -> str:
    return f"{format_time_of_day(Decimal(number))} ({number})" if unit == "time" else number


def format_books(listing: BookList) -> Iterator[str]:
    if not listing.books and not listing.notices:
        yield "No books yet. Add documents with `rulebook add FILE`."
    for book in listing.books:
        yield f"{book.id}  {one_line(book.title)} ({', '.join(book.languages)})"
        rows = [
            (str(v.effective or "before"), str(v.status), ", ".join(map(_format_document, v.documents)))
            for v in book.versions
        ]
        yield from format_columns(rows, "  ")
    for venue in sorted({notice.venue for notice in listing.notices}):
        own = [notice for notice in listing.notices if notice.venue == venue]
        yield f"{venue}/{NOTICES}  {format_count(len(own), 'notice')}"
        lines = [
            (
                str(n.issued or "undated"),
                n.number,
                "withdrawn" * bool(n.withdrawn),
                n.title,
                ", ".join(_format_path(path, n.approved_by.get(path, ())) for path in n.documents),
            )
            for n in own
        ]
        yield from format_columns(lines, "  ")
