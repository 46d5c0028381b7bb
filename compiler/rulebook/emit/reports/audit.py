"""Prints the audit of a document: in full, as JSON, and in the one line that `add` gives it."""

from collections import Counter
from collections.abc import Iterator

from rulebook.emit.reports.data import (
    Data,
    format_json,
    serialise_notice,
    serialise_redating,
    serialise_source,
)
from rulebook.emit.reports.formatting import make_printable, one_line
from rulebook.emit.reports.notices import describe_notice
from rulebook.model.answers.audit import Audit
from rulebook.model.books.redated import describe_redated
from rulebook.model.errors import RulebookError
from rulebook.model.findings.finding import Source
from rulebook.model.settings import Approval

_FORMS = {
    "full-text": "a full text",
    "redline": "a redline",
    "table": "a sheet",
    "cover": "a cover letter",
    "unknown": "nothing that is known",
}
_LONGEST_TEXT = 70


def render_audit(audit: Audit, format: str) -> str:
    if format == "json":
        return format_json(serialise_audit(audit))
    if format != "text":
        raise RulebookError(f"This report has no format {format!r}.")
    return make_printable("".join(f"{line}\n" for line in _format_audit(audit)))


def serialise_audit(audit: Audit) -> Data:
    return {
        "document": audit.document,
        "path": audit.path,
        "form": audit.form,
        "evidence": audit.evidence,
        "refusal": audit.refusal or None,
        "books": list(audit.books),
        "dates": [
            {"date": d.date.isoformat(), "role": d.role, "source": serialise_source(d.source)}
            for d in audit.dates
        ],
        "notice": audit.notice and serialise_notice(audit.notice),
        "redatings": [*map(serialise_redating, audit.redated)],
        "approved_by": [made.by for made in audit.approvals],
        "approvals": [*map(_serialise_approval, audit.approvals)],
        "lapsed": [*map(_serialise_approval, audit.lapsed)],
        "accounted": audit.accounted,
        "left_over": [
            {"text": x.text, "kind": x.kind, "source": serialise_source(x.source)} for x in audit.left_over
        ],
    }


def _serialise_approval(made: Approval) -> Data:
    return {"by": made.by, "on": made.on.isoformat(), "reason": made.reason, "reading": made.reading}


def summarise_audit(audit: Audit) -> str:
    days = {
        role: sorted({str(each.date) for each in audit.dates if each.role == role})
        for role in ("start", "end")
    }
    starts = [str(day) for day in audit.effective] or days["start"]
    bounds = () if audit.notice else (("from", starts), ("until", days["end"]))
    dates = "".join(f", {word} {' and '.join(own)}" for word, own in bounds if own)
    if audit.lapsed and not audit.approvals:
        dates += one_line(f". The approval by {audit.lapsed[-1].by} has lapsed")
    if not audit.left_over:
        return f"{_describe_form(audit)}{dates}. Nothing is left over."
    kinds = _format_counts(Counter(each.kind for each in audit.left_over))
    return f"{_describe_form(audit)}{dates}. Left over: {kinds}; see `rulebook audit {audit.document}`."


def _describe_form(audit: Audit) -> str:
    if notice := audit.notice:
        return one_line(
            f"Taken for {'notice' if notice.number else 'a notice'} {notice.number} of {notice.venue}"
        )
    forms = " and ".join(_FORMS.get(form, form) for form in audit.form.split(", "))
    return f"Taken for {forms}" + f" of {' and '.join(audit.books)}" * bool(audit.books)


def _format_counts(counts: dict[str, int]) -> str:
    return ", ".join(f"{kind} ({count:,})" for kind, count in counts.items())


def _format_audit(audit: Audit) -> Iterator[str]:
    yield f"{one_line(audit.path)} (id {audit.document})"
    yield f"{_describe_form(audit)}: {audit.evidence}."
    if audit.notice:
        yield from (f"Title: {one_line(audit.notice.title)}", *describe_notice(audit.notice))
    yield from [f"It would be refused: {one_line(audit.refusal)}"] if audit.refusal else ()
    yield from [f"It applies from {' and '.join(map(str, audit.effective))}."] if audit.effective else ()
    yield from (one_line(describe_redated(each)) for each in audit.redated)
    yield from (f"Approved by {_format_approval(made)}." for made in audit.approvals)
    yield from (
        f"Lapsed, since it is read differently now: the approval by {_format_approval(m)}."
        for m in audit.lapsed
    )
    yield from ("", "Dates") if audit.dates else ()
    yield from (f"  {each.date}  {each.role:10}  {_format_place(each.source)}" for each in audit.dates)
    yield from ("", f"Numbers accounted for: {_format_counts(audit.accounted) or 'none'}", "")
    yield "Left over" if audit.left_over else "Nothing is left over."
    for each in audit.left_over:
        text = one_line(each.text)
        text = text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]} …"
        yield f"  {each.kind:16}  {_format_place(each.source):20}  {text}"


def _format_approval(made: Approval) -> str:
    return one_line(f"{made.by} on {made.on}" + f" ({made.reason})" * bool(made.reason))


def _format_place(source: Source | None) -> str:
    pieces = (source.number and f"{source.unit} {source.number}", source.provision) if source else ()
    return one_line(", ".join(piece for piece in pieces if piece))
