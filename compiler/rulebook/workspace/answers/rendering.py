"""Renders any answer as text or JSON, and a report of changes as Markdown or HTML too."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal

from msgspec import to_builtins
from msgspec.structs import replace

from rulebook.model.answers.audit import Audit
from rulebook.model.answers.breaks import Break
from rulebook.model.answers.product import Product
from rulebook.model.answers.queries import FindingList, Impact, Result
from rulebook.model.errors import RulebookError
from rulebook.model.findings.finding import Finding
from rulebook.workspace.answers.results import Added, Built, FileText, PackageChanges, Recorded, Wheel

Answer = Result | Audit | Product | Added | Built | Recorded | FileText | Wheel
Format = Literal["text", "json", "markdown", "html"]


def render(answer: Answer, format: Format = "text") -> str:
    """Return the answer as its command prints it."""
    if format == "text" and isinstance(answer, Built | FileText):  # these do not wait for `reports` to load
        return "".join(
            f"{line}\n" for line in (_format_built(answer) if isinstance(answer, Built) else answer.lines)
        )
    from rulebook.emit import reports

    if isinstance(answer, Audit):
        from rulebook.emit.reports.audit import render_audit

        return render_audit(answer, format)
    if isinstance(answer, Product):
        from rulebook.emit.reports.products import render_product

        return render_product(answer, format)
    if isinstance(answer, Wheel):
        return _render_wheel(answer, format)
    if not isinstance(answer, Added | Built | Recorded | FileText):
        return reports.render(answer, format)
    if format == "json":
        return reports.format_json(_to_data(answer))
    if format == "text" and isinstance(answer, Added | Recorded):
        lines = _format_added(answer) if isinstance(answer, Added) else _format_recorded(answer)
        return reports.make_printable("\n".join(lines).rstrip("\n") + "\n")
    if isinstance(answer, Added):
        return reports.render(replace(answer.impact, breaks=answer.breaks), format)
    raise RulebookError(f"this answer has no format {format!r}")


def _to_data(answer: Added | Built | Recorded | FileText) -> Any:
    from rulebook.emit.reports import serialise
    from rulebook.emit.reports.audit import serialise_audit

    def findings_data(findings: tuple[Finding, ...]) -> Any:
        return serialise(FindingList(findings))["findings"]

    if isinstance(answer, Added):
        head = {
            "documents": to_builtins(answer.documents),
            "new_books": answer.new_books,
            "changed": answer.is_change,
            "dry_run": answer.dry_run,
            "audits": [serialise_audit(audit) for audit in answer.audits],
        }
        tail = {
            "settled": findings_data(answer.settled),
            "idle": answer.idle,
            "unbuilt": to_builtins(answer.unbuilt),
        }
        impact = serialise(replace(answer.impact, breaks=answer.breaks))
        return {"breaks": impact["breaks"]} | head | impact | tail
    if isinstance(answer, Recorded):
        findings = {"findings": findings_data(answer.findings), "settled": findings_data(answer.settled)}
        figures = {"figures": to_builtins(answer.figures), "unbuilt": to_builtins(answer.unbuilt)}
        head = {"summary": answer.summary, "files": answer.files, "dry_run": answer.dry_run}
        return head | findings | figures
    if isinstance(answer, Built):
        return (
            {"breaks": []}
            | to_builtins(answer)
            | {"gone": findings_data(answer.gone), "moved": findings_data(answer.moved)}
        )
    return to_builtins(answer)


def _render_wheel(wheel: Wheel, format: Format) -> str:
    from rulebook.emit.reports import format_json, make_printable

    facts = {"path": str(wheel.path), "name": wheel.name, "version": wheel.version, "sha256": wheel.sha256}
    if format == "json":
        return format_json(facts | {"warnings": wheel.warnings, "build": _to_data(wheel.build)})
    lines = [f"Wrote {wheel.path}", f"  version  {wheel.version}", f"  sha256   {wheel.sha256}"]
    lines += (f"warning: {warning}" for warning in wheel.warnings)
    return render(wheel.build, format) + make_printable("".join(f"{line}\n" for line in lines))


def _format_added(added: Added) -> Iterator[str]:
    from rulebook.emit.reports.audit import summarise_audit

    yield from _format_breaks(added.breaks)
    for filed, audit in zip(added.documents, added.audits, strict=True):
        verb = "is already" if not filed.is_new else "would be filed as" if added.dry_run else "is filed as"
        yield f"{filed.file} {verb} {filed.path} (id {filed.id})"
        yield f"  {summarise_audit(audit)}"
        yield from (
            [f"  It {added.idle[filed.path]}."] if filed.path in added.idle and not filed.waiting else ()
        )
        yield from (f"  It amends a book that is not here yet: {title}" for title in filed.waiting)
    for book in added.new_books:
        yield f"{book} is a new book. If you have it under another id, add the file again with --book."
    if added.is_change or added.impact != Impact(()):
        yield from ("", render(replace(added.impact, breaks=())))
    yield from _format_settled(added.settled)
    yield from format_unbuilt(added.unbuilt)


def _format_recorded(recorded: Recorded) -> Iterator[str]:
    from rulebook.workspace.answers.figure_report import format_figures

    yield recorded.summary
    verb = "It would be recorded" if recorded.dry_run else "Recorded"
    yield f"{verb} in {', '.join(recorded.files)}." if recorded.files else "There is nothing new to record."
    yield from _format_settled(recorded.settled)
    if recorded.figures:
        yield ""
        heading = "Figures that would change:" if recorded.dry_run else "Figures that change:"
        yield from format_figures(recorded.figures, heading, "The JSON has all.")
    if recorded.findings:
        yield from ("", render(FindingList(recorded.findings)))
    yield from format_unbuilt(recorded.unbuilt, recorded.unbuilt.breaks)


def format_unbuilt(changes: PackageChanges, breaks: Sequence[Break] = ()) -> Iterator[str]:
    """Yield the lines that say how the package was out of date before the command, if it was."""
    from rulebook.workspace.answers.figure_report import format_package_changes

    if changes != PackageChanges():
        yield from ("", "The package was out of date before this command, as after an upgrade or a merge.")
        yield from _format_breaks(breaks)
        yield from format_package_changes(changes, "Figures that differ for that reason:")


def _format_breaks(breaks: Sequence[Break]) -> Iterator[str]:
    if breaks:
        from rulebook.emit.reports.breaks import format_breaks

        yield from format_breaks(breaks)


def _format_settled(findings: Sequence[Finding]) -> Iterator[str]:
    for finding in findings:
        if finding.severity != "note":
            yield f"Settled: {finding.code} {finding.id}, {finding.book} {finding.provision}".rstrip()


def _format_built(built: Built) -> Iterator[str]:
    yield from _format_breaks(built.breaks)
    yield from (f"{path} {why}." for path, why in built.idle.items())
    if built.gone or built.moved:
        yield render(FindingList((*built.gone, *built.moved)))
    changes = PackageChanges(
        built.figures, built.new_books, built.gone_books, built.uncompared, built.gone_documents
    )
    if changes != PackageChanges():
        from rulebook.workspace.answers.figure_report import format_package_changes

        which = "that this build replaces" if built.stale is None else "on the disk"
        yield from format_package_changes(changes, f"Figures that differ from the package {which}:")
    if built.stale:
        yield from built.stale
        yield "The generated package is stale. Run `rulebook build`, and commit it."
        return
    counts = {"book": len(built.books), "error": built.errors, "warning": built.warnings, "note": built.notes}
    books, *findings = (f"{number:,} {noun}{'s' * (number != 1)}" for noun, number in counts.items())
    books += f" and {built.notices:,} notice{'s' * (built.notices != 1)}" * bool(built.notices)
    start = "Built" if built.stale is None else "The generated package is current for"
    hint = " `rulebook check` lists them." if built.errors or built.warnings else ""
    yield f"{start} {books}: {', '.join(findings)}.{hint}"
