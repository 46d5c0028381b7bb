"""Prints what changed or will change: a difference, an impact, a history and what is upcoming."""

from collections.abc import Iterable, Iterator
from datetime import date

from rulebook.emit.reports.arrangement import (
    ArrangedDifference,
    FigureRow,
    ReportPart,
    arrange_difference,
    summarise_difference,
)
from rulebook.emit.reports.diagnostics import format_briefly, format_finding
from rulebook.emit.reports.formatting import one_line, tally_findings
from rulebook.emit.reports.new_books import NewBookSummary, arrange_impact
from rulebook.emit.reports.notices import describe_notice, notice_name, quote_sentence
from rulebook.emit.reports.terminal.layout import format_columns, format_edits, format_figure_rows, keyed_name
from rulebook.model.answers.queries import (
    Difference,
    Event,
    History,
    Impact,
    ListedNotice,
    NoticeDay,
    Upcoming,
)
from rulebook.model.books.redated import describe_redated
from rulebook.model.documents.circular import DayRole
from rulebook.model.findings.finding import Severity
from rulebook.model.status import Status

_MOST_FINDINGS_IN_FULL = 2  # of new books


def _figure_cells(row: FigureRow) -> tuple[str, ...]:
    values = {"added": row.new, "removed": row.old}.get(row.change, f"{row.old} -> {row.new}")
    return row.change, keyed_name(row.name, row.row), values.removeprefix("listed").strip(), row.provision


def _format_part(part: ReportPart, day: str) -> Iterator[str]:
    if part.title:
        yield from ("", f"{part.title}:")
    if part.figures:
        yield ""
        rows = [
            (*_figure_cells(r), f"from {r.effective}" if r.effective != day else "") for r in part.figures
        ]
        yield from format_figure_rows(
            rows, [r.label for r in part.figures], [r.notes for r in part.figures], "  "
        )
    for redline in part.redlines:
        yield from ("", f"  {redline.heading}")
        yield from format_edits(redline.edits, "    ")
    if part.shown:
        yield from ("", f"  Shown, with the earlier wording unknown: {part.shown}")
    if part.shown_figures:
        yield from ("", "  Shown, with the earlier value unknown:")
        rows = [(keyed_name(r.name, r.row), r.new, r.provision) for r in part.shown_figures]
        labels = [row.label for row in part.shown_figures]
        yield from format_figure_rows(rows, labels, [row.notes for row in part.shown_figures], "    ")
        yield from [f"    {part.omitted}"] if part.omitted else []


def _format_body(arranged: ArrangedDifference) -> Iterator[str]:
    difference = arranged.difference
    for part in arranged.parts:
        yield from _format_part(part, str(difference.new_day or ""))
    if difference.rules:
        yield from ("", "Rules to review:")
        yield from (f"  {r.name} ({', '.join(r.provisions)}): {one_line(r.reason)}" for r in difference.rules)
    for note in arranged.notes:
        yield from ("", f"  {note}")


def format_difference(arranged: ArrangedDifference) -> Iterator[str]:
    yield f"{arranged.difference.book}, {arranged.period}"
    yield from (f"  {title}" for title in dict.fromkeys(map(one_line, arranged.titles)))
    yield f"  {arranged.summary}"
    yield from _format_body(arranged)


def _format_new_book(new: NewBookSummary) -> Iterator[str]:
    yield f"{new.book}: {one_line(new.title)}"
    yield from (f"  {fact}" for fact in new.facts)
    yield from (f"  `{command}` {does}" for command, does in new.commands)


def _format_redatings(difference: Difference) -> Iterator[str]:
    return (f"  {one_line(describe_redated(each))}" for each in difference.redated)


def _join_with_blank_lines(parts: Iterable[Iterator[str]]) -> Iterator[str]:
    for number, part in enumerate(parts):
        yield from [""] if number else []
        yield from part


def _format_notice(notice: ListedNotice) -> Iterator[str]:
    yield notice_name(notice) + f", of {notice.issued}" * bool(notice.issued)
    yield from (f"  {line}" for line in (one_line(notice.title), *describe_notice(notice)))
    yield from format_columns(
        [(str(each.day), each.role, quote_sentence(each)) for each in notice.days], "  "
    )


def format_impact(impact: Impact) -> Iterator[str]:
    books = arrange_impact(impact)
    if not books and not impact.notices:
        yield "No changes."
    hits = max(
        (n for n, b in enumerate(books, 1) if isinstance(b, ArrangedDifference) and b.difference.has_hits),
        default=0,
    )
    parts = [
        _format_new_book(book) if isinstance(book, NewBookSummary) else format_difference(book)
        for book in books
    ]
    parts += (_format_notice(notice) for notice in impact.notices if not notice.watched)
    parts[hits:hits] = (_format_notice(notice) for notice in impact.notices if notice.watched)
    yield from _join_with_blank_lines(parts)
    if impact.findings:
        yield ""
        yield from _format_impact_findings(impact)


def _format_impact_findings(impact: Impact) -> Iterator[str]:
    """Yield the errors and warnings.

    Where new books have many, those get only a line each, so that they bury no summary.
    """
    serious = [finding for finding in impact.findings if finding.severity is not Severity.NOTE]
    new_books = {overview.book for overview in impact.overviews}
    brief = [finding for finding in serious if finding.book in new_books]
    if len(brief) <= _MOST_FINDINGS_IN_FULL:
        brief = []
    for finding in serious:
        yield from () if brief and finding.book in new_books else (*format_finding(finding), "")
    yield from format_briefly(brief)
    hint = " `rulebook check` lists the notes." * (len(serious) < len(impact.findings))
    hint = " `rulebook check` lists all, each with its place and what to do." if brief else hint
    yield f"{tally_findings(impact.findings)}.{hint}"


def _format_event(event: Event) -> str:
    titles = "; ".join(dict.fromkeys(one_line(d.title) for d in event.difference.documents))
    status = f" ({event.status})" if event.status not in (Status.STATED, Status.UNKNOWN) else ""
    if event.effective:
        titles = titles or "An override starts or ends, or a name moves"
        return f"{event.effective}  {titles}{f', known from {event.known}' if event.known else ''}{status}"
    if day := event.difference.new_day:
        return f"{day}  {f'Before: {titles}' if titles else 'No amendment takes effect'}{status}"
    return f"no date yet  {titles}"


def format_history(history: History) -> Iterator[str]:
    yield " ".join(filter(None, (history.book, history.subject)))
    for event in history.events:
        yield from ("", _format_event(event), *_format_redatings(event.difference))
        yield from (
            filter(None, _format_body(arrange_difference(event.difference)))
            if history.subject
            else [f"  {summarise_difference(event.difference)}"]
        )


def format_upcoming(upcoming: Upcoming) -> Iterator[str]:
    if not upcoming.events and not upcoming.notices:
        yield f"Nothing is announced for after {upcoming.on}."
    parts = [(event.effective or date.max, _format_coming_version(event)) for event in upcoming.events]
    parts += [(each.date.day, _format_coming_day(each)) for each in upcoming.notices]
    yield from _join_with_blank_lines(part for _, part in sorted(parts, key=lambda dated: dated[0]))


def _format_coming_version(event: Event) -> Iterator[str]:
    yield f"{event.difference.book}: {_format_event(event)}"
    yield from _format_redatings(event.difference)
    if event.effective:
        yield f"  {summarise_difference(event.difference)}"
        yield from _format_body(arrange_difference(event.difference))


def _format_coming_day(each: NoticeDay) -> Iterator[str]:
    notice, role = each.notice, f" ({each.date.role})" * (each.date.role is not DayRole.EVENT)
    known = f", known from {notice.issued}" * bool(notice.issued)
    yield f"{notice_name(notice)}: {each.date.day}{role}  {one_line(notice.title)}{known}"
    yield from (f"  {line}" for line in (quote_sentence(each.date), *describe_notice(notice)))
