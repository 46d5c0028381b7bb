"""Prints what changed or will change: a difference, an impact, a history and what is upcoming."""

from collections.abc import Iterable, Iterator
from datetime import date

from rulebook.emit.reports.diagnostics import brief_lines, finding_lines
from rulebook.emit.reports.impact import Arranged, FigureRow, Part, arrange, summary
from rulebook.emit.reports.new_books import NewBook, arrange_impact
from rulebook.emit.reports.notices import notice_name, notice_remarks, sentence_of
from rulebook.emit.reports.phrases import one_line, tally
from rulebook.emit.reports.terminal.layout import column_lines, figure_lines, keyed_name, marked_lines
from rulebook.model.circular import DayRole
from rulebook.model.comparison import Difference, Event, History, Impact, ListedNotice, NoticeDay, Upcoming
from rulebook.model.finding import Severity
from rulebook.model.redated import describe_redated
from rulebook.model.status import Status

_MOST_FINDINGS_IN_FULL = 2  # of new books


def _figure_cells(row: FigureRow) -> tuple[str, ...]:
    values = {"added": row.new, "removed": row.old}.get(row.change, f"{row.old} -> {row.new}")
    return row.change, keyed_name(row.name, row.row), values.removeprefix("listed").strip(), row.provision


def _part(part: Part, day: str) -> Iterator[str]:
    if part.title:
        yield from ("", f"{part.title}:")
    if part.figures:
        yield ""
        rows = [
            (*_figure_cells(r), f"from {r.effective}" if r.effective != day else "") for r in part.figures
        ]
        yield from figure_lines(rows, [r.label for r in part.figures], [r.notes for r in part.figures], "  ")
    for redline in part.redlines:
        yield from ("", f"  {redline.heading}")
        yield from marked_lines(redline.edits, "    ")
    if part.shown:
        yield from ("", f"  Shown, with the earlier wording unknown: {part.shown}")
    if part.shown_figures:
        yield from ("", "  Shown, with the earlier value unknown:")
        rows = [(keyed_name(r.name, r.row), r.new, r.provision) for r in part.shown_figures]
        labels = [row.label for row in part.shown_figures]
        yield from figure_lines(rows, labels, [row.notes for row in part.shown_figures], "    ")
        yield from [f"    {part.omitted}"] if part.omitted else []


def _body(arranged: Arranged) -> Iterator[str]:
    difference = arranged.difference
    for part in arranged.parts:
        yield from _part(part, str(difference.new_day or ""))
    if difference.rules:
        yield from ("", "Rules to review:")
        yield from (f"  {r.name} ({', '.join(r.provisions)}): {one_line(r.reason)}" for r in difference.rules)
    for note in arranged.notes:
        yield from ("", f"  {note}")


def difference_lines(arranged: Arranged) -> Iterator[str]:
    yield f"{arranged.difference.book}, {arranged.period}"
    yield from (f"  {title}" for title in dict.fromkeys(map(one_line, arranged.titles)))
    yield f"  {arranged.summary}"
    yield from _body(arranged)


def _new_book(new: NewBook) -> Iterator[str]:
    yield f"{new.book}: {one_line(new.title)}"
    yield from (f"  {fact}" for fact in new.facts)
    yield from (f"  `{command}` {does}" for command, does in new.commands)


def _redatings(difference: Difference) -> Iterator[str]:
    return (f"  {one_line(describe_redated(each))}" for each in difference.redated)


def _spaced(parts: Iterable[Iterator[str]]) -> Iterator[str]:
    for number, part in enumerate(parts):
        yield from [""] if number else []
        yield from part


def _notice(notice: ListedNotice) -> Iterator[str]:
    yield notice_name(notice) + f", of {notice.issued}" * bool(notice.issued)
    yield from (f"  {line}" for line in (one_line(notice.title), *notice_remarks(notice)))
    yield from column_lines([(str(each.day), each.role, sentence_of(each)) for each in notice.days], "  ")


def impact_lines(impact: Impact) -> Iterator[str]:
    books = arrange_impact(impact)
    if not books and not impact.notices:
        yield "No changes."
    hits = max(
        (n for n, b in enumerate(books, 1) if isinstance(b, Arranged) and b.difference.has_hits), default=0
    )
    parts = [_new_book(book) if isinstance(book, NewBook) else difference_lines(book) for book in books]
    parts += (_notice(notice) for notice in impact.notices if not notice.watched)
    parts[hits:hits] = (_notice(notice) for notice in impact.notices if notice.watched)
    yield from _spaced(parts)
    if impact.findings:
        yield ""
        yield from _impact_findings(impact)


def _impact_findings(impact: Impact) -> Iterator[str]:
    """Yield the errors and warnings.

    Where new books have many, those get only a line each, so that they bury no summary.
    """
    serious = [finding for finding in impact.findings if finding.severity is not Severity.NOTE]
    new_books = {overview.book for overview in impact.overviews}
    brief = [finding for finding in serious if finding.book in new_books]
    if len(brief) <= _MOST_FINDINGS_IN_FULL:
        brief = []
    for finding in serious:
        yield from () if brief and finding.book in new_books else (*finding_lines(finding), "")
    yield from brief_lines(brief)
    hint = " `rulebook check` lists the notes." * (len(serious) < len(impact.findings))
    hint = " `rulebook check` lists all, each with its place and what to do." if brief else hint
    yield f"{tally(impact.findings)}.{hint}"


def _event_line(event: Event) -> str:
    titles = "; ".join(dict.fromkeys(one_line(d.title) for d in event.difference.documents))
    status = f" ({event.status})" if event.status not in (Status.STATED, Status.UNKNOWN) else ""
    if event.effective:
        titles = titles or "An override starts or ends, or a name moves"
        return f"{event.effective}  {titles}{f', known from {event.known}' if event.known else ''}{status}"
    if day := event.difference.new_day:
        return f"{day}  {f'Before: {titles}' if titles else 'No amendment takes effect'}{status}"
    return f"no date yet  {titles}"


def history_lines(history: History) -> Iterator[str]:
    yield " ".join(filter(None, (history.book, history.subject)))
    for event in history.events:
        yield from ("", _event_line(event), *_redatings(event.difference))
        yield from (
            filter(None, _body(arrange(event.difference)))
            if history.subject
            else [f"  {summary(event.difference)}"]
        )


def upcoming_lines(upcoming: Upcoming) -> Iterator[str]:
    if not upcoming.events and not upcoming.notices:
        yield f"Nothing is announced for after {upcoming.on}."
    parts = [(event.effective or date.max, _coming_version(event)) for event in upcoming.events]
    parts += [(each.date.day, _coming_day(each)) for each in upcoming.notices]
    yield from _spaced(part for _, part in sorted(parts, key=lambda dated: dated[0]))


def _coming_version(event: Event) -> Iterator[str]:
    yield f"{event.difference.book}: {_event_line(event)}"
    yield from _redatings(event.difference)
    if event.effective:
        yield f"  {summary(event.difference)}"
        yield from _body(arrange(event.difference))


def _coming_day(each: NoticeDay) -> Iterator[str]:
    notice, role = each.notice, f" ({each.date.role})" * (each.date.role is not DayRole.EVENT)
    known = f", known from {notice.issued}" * bool(notice.issued)
    yield f"{notice_name(notice)}: {each.date.day}{role}  {one_line(notice.title)}{known}"
    yield from (f"  {line}" for line in (sentence_of(each.date), *notice_remarks(notice)))
