"""Prints the audit of a document: in full, as JSON, and in the one line that `add` gives it."""

from collections import Counter
from collections.abc import Iterator

from rulebook.emit.reports.data import Data, as_json, notice_data, redated_data, source_data
from rulebook.emit.reports.notices import notice_remarks
from rulebook.emit.reports.phrases import one_line, printable
from rulebook.model.audit import Audit
from rulebook.model.errors import RulebookError
from rulebook.model.finding import Source
from rulebook.model.redated import describe_redated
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
        return as_json(audit_data(audit))
    if format != "text":
        raise RulebookError(f"This report has no format {format!r}.")
    return printable("".join(f"{line}\n" for line in _lines(audit)))


def audit_data(audit: Audit) -> Data:
    return {
        "document": audit.document,
        "path": audit.path,
        "form": audit.form,
        "evidence": audit.evidence,
        "refusal": audit.refusal or None,
        "books": list(audit.books),
        "dates": [
            {"date": d.date.isoformat(), "role": d.role, "source": source_data(d.source)} for d in audit.dates
        ],
        "notice": audit.notice and notice_data(audit.notice),
        "redatings": [*map(redated_data, audit.redated)],
        "approved_by": [made.by for made in audit.approvals],
        "approvals": [*map(_approval_data, audit.approvals)],
        "lapsed": [*map(_approval_data, audit.lapsed)],
        "accounted": audit.accounted,
        "left_over": [
            {"text": x.text, "kind": x.kind, "source": source_data(x.source)} for x in audit.left_over
        ],
    }


def _approval_data(made: Approval) -> Data:
    return {"by": made.by, "on": made.on.isoformat(), "reason": made.reason, "reading": made.reading}


def audit_summary(audit: Audit) -> str:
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
        return f"{_taken_for(audit)}{dates}. Nothing is left over."
    kinds = _counted(Counter(each.kind for each in audit.left_over))
    return f"{_taken_for(audit)}{dates}. Left over: {kinds}; see `rulebook audit {audit.document}`."


def _taken_for(audit: Audit) -> str:
    if notice := audit.notice:
        return one_line(
            f"Taken for {'notice' if notice.number else 'a notice'} {notice.number} of {notice.venue}"
        )
    forms = " and ".join(_FORMS.get(form, form) for form in audit.form.split(", "))
    return f"Taken for {forms}" + f" of {' and '.join(audit.books)}" * bool(audit.books)


def _counted(counts: dict[str, int]) -> str:
    return ", ".join(f"{kind} ({count:,})" for kind, count in counts.items())


def _lines(audit: Audit) -> Iterator[str]:
    yield f"{one_line(audit.path)} (id {audit.document})"
    yield f"{_taken_for(audit)}: {audit.evidence}."
    if audit.notice:
        yield from (f"Title: {one_line(audit.notice.title)}", *notice_remarks(audit.notice))
    yield from [f"It would be refused: {one_line(audit.refusal)}"] if audit.refusal else ()
    yield from [f"It applies from {' and '.join(map(str, audit.effective))}."] if audit.effective else ()
    yield from (one_line(describe_redated(each)) for each in audit.redated)
    yield from (f"Approved by {_who(made)}." for made in audit.approvals)
    yield from (f"Lapsed, since it is read differently now: the approval by {_who(m)}." for m in audit.lapsed)
    yield from ("", "Dates") if audit.dates else ()
    yield from (f"  {each.date}  {each.role:10}  {_place(each.source)}" for each in audit.dates)
    yield from ("", f"Numbers accounted for: {_counted(audit.accounted) or 'none'}", "")
    yield "Left over" if audit.left_over else "Nothing is left over."
    for each in audit.left_over:
        text = one_line(each.text)
        text = text if len(text) <= _LONGEST_TEXT else f"{text[:_LONGEST_TEXT]} …"
        yield f"  {each.kind:16}  {_place(each.source):20}  {text}"


def _who(made: Approval) -> str:
    return one_line(f"{made.by} on {made.on}" + f" ({made.reason})" * bool(made.reason))


def _place(source: Source | None) -> str:
    pieces = (source.number and f"{source.unit} {source.number}", source.provision) if source else ()
    return one_line(", ".join(piece for piece in pieces if piece))
