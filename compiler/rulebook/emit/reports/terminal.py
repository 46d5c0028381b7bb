"""Each result as plain text. Deleted words are [-so-], and inserted ones {+so+}."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import chain
from typing import assert_never

from rulebook.emit.reports.breaks import break_lines
from rulebook.emit.reports.diagnostics import brief_lines, finding_lines
from rulebook.emit.reports.impact import Arranged, FigureRow, Part, arrange, lines_of, summary
from rulebook.emit.reports.new_books import NewBook, arrange_impact
from rulebook.emit.reports.notices import notice_name, notice_remarks, sentence_of
from rulebook.emit.reports.phrases import (
    approval,
    count,
    excerpt,
    figure,
    one_line,
    other_cells,
    override_note,
    printable,
    row_name,
    tally,
    with_override_marks,
)
from rulebook.model.circular import DayRole
from rulebook.model.comparison import (
    BookList,
    Difference,
    DocumentName,
    Edit,
    Event,
    FindingList,
    History,
    Impact,
    ListedNotice,
    NoticeDay,
    ParameterList,
    Result,
    Shown,
    Upcoming,
    Verification,
    time_of_day,
)
from rulebook.model.finding import Finding, Severity
from rulebook.model.notice import NOTICES
from rulebook.model.redated import describe_redated
from rulebook.model.status import Status

_MARKS = {"same": "{}", "deleted": "[-{}-]", "inserted": "{{+{}+}}"}
_WIDEST_COLUMN = 72
_MOST_FINDINGS_IN_FULL = 2  # of new books


def as_text(result: Result) -> str:
    return "".join(f"{printable(line).rstrip(' ')}\n" for line in _lines(result))


def _lines(result: Result) -> Iterator[str]:
    match result:
        case Difference():
            return chain(break_lines(result.breaks), _difference(arrange(result)))
        case Impact():
            return chain(break_lines(result.breaks), _impact(result))
        case Shown():
            return _shown(result)
        case ParameterList():
            return _parameters(result)
        case History():
            return _history(result)
        case Upcoming():
            return _upcoming(result)
        case Verification():
            return _verification(result)
        case FindingList():
            return _findings(result.findings)
        case BookList():
            return _books(result)
        case _:
            assert_never(result)


def _columns(rows: Sequence[Sequence[str]], indent: str = "") -> Iterator[str]:
    cells = [[one_line(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        padded = (
            cell.ljust(min(width, _WIDEST_COLUMN)) for cell, width in zip(row, widths, strict=True) if width
        )
        yield indent + "  ".join(padded)


def _with_notes(
    rows: Sequence[Sequence[str]], labels: Sequence[str], notes: Sequence[tuple[str, ...]], indent: str
) -> Iterator[str]:
    """A row ends with its label. It cites its footnotes by number, and those are printed once below."""
    numbers = {note: str(n) for n, note in enumerate(dict.fromkeys(note for own in notes for note in own), 1)}
    cited = (f"see note {', '.join(map(numbers.__getitem__, own))}" if own else "" for own in notes)
    yield from _columns([(*row, *rest) for row, *rest in zip(rows, cited, labels, strict=True)], indent)
    yield from (f"{indent}Note {number}: {one_line(note)}" for note, number in numbers.items())


def _marked(edits: list[Edit], indent: str) -> Iterator[str]:
    for line in lines_of(edits):
        yield indent + "".join(_MARKS[edit.kind].format(edit.text) for edit in line).lstrip(" ")


def _keyed(name: str, row: str) -> str:
    return f"{name}[{row}]" if row else name


def _file(document: DocumentName) -> str:
    return _approved(document.path or document.id, document.approved_by)


def _approved(path: str, names: Sequence[str]) -> str:
    return f"{path} ({approval(names)})" if names else path


def _figure_cells(row: FigureRow) -> tuple[str, ...]:
    values = {"added": row.new, "removed": row.old}.get(row.change, f"{row.old} -> {row.new}")
    return row.change, _keyed(row.name, row.row), values.removeprefix("listed").strip(), row.provision


def _part(part: Part, day: str) -> Iterator[str]:
    if part.title:
        yield from ("", f"{part.title}:")
    if part.figures:
        yield ""
        rows = [
            (*_figure_cells(r), f"from {r.effective}" if r.effective != day else "") for r in part.figures
        ]
        yield from _with_notes(rows, [r.label for r in part.figures], [r.notes for r in part.figures], "  ")
    for redline in part.redlines:
        yield from ("", f"  {redline.heading}")
        yield from _marked(redline.edits, "    ")
    if part.shown:
        yield from ("", f"  Shown, with the earlier wording unknown: {part.shown}")
    if part.shown_figures:
        yield from ("", "  Shown, with the earlier value unknown:")
        rows = [(_keyed(r.name, r.row), r.new, r.provision) for r in part.shown_figures]
        labels = [row.label for row in part.shown_figures]
        yield from _with_notes(rows, labels, [row.notes for row in part.shown_figures], "    ")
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


def _difference(arranged: Arranged) -> Iterator[str]:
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
    yield from _columns([(str(each.day), each.role, sentence_of(each)) for each in notice.days], "  ")


def _impact(impact: Impact) -> Iterator[str]:
    books = arrange_impact(impact)
    if not books and not impact.notices:
        yield "No changes."
    hits = max(
        (n for n, b in enumerate(books, 1) if isinstance(b, Arranged) and b.difference.has_hits), default=0
    )
    parts = [_new_book(book) if isinstance(book, NewBook) else _difference(book) for book in books]
    parts += (_notice(notice) for notice in impact.notices if not notice.watched)
    parts[hits:hits] = (_notice(notice) for notice in impact.notices if notice.watched)
    yield from _spaced(parts)
    if impact.findings:
        yield ""
        yield from _impact_findings(impact)


def _impact_findings(impact: Impact) -> Iterator[str]:
    """Without notes. Where new books have many, those get a line each, so that they bury no summary."""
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


def _findings(findings: Sequence[Finding]) -> Iterator[str]:
    for finding in findings:
        yield from (*finding_lines(finding), "")
    yield f"{tally(findings)}."


def _shown(shown: Shown) -> Iterator[str]:
    subject = " ".join(filter(None, (shown.book, shown.cited)))
    stale = ", out of date" if shown.stale else ""
    yield f"{subject} on {shown.on} ({shown.language}, {shown.status}{stale})"
    if shown.text:
        yield ""
    if not shown.blame:
        yield from with_override_marks(shown.text, shown.overrides).split("\n") if shown.text else ()
    for entry in shown.blame:
        names = "; ".join(one_line(f"{d.title} [{_file(d)}]") for d in entry.documents)
        yield f"{entry.provision} {entry.unit}: {f'{entry.effective}, ' if entry.effective else ''}{names}"
        yield f"    {entry.text}"
    if notes := [*shown.notes, *map(override_note, shown.overrides)]:
        yield ""
        yield from (f"Note: {one_line(note)}" for note in notes)


def _parameters(listing: ParameterList) -> Iterator[str]:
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
                _keyed(e.name, row_name(e.key)),
                figure(e.value),
                e.provision,
                other_cells(e.key, e.details),
                approval(e.value.source.approved_by) if e.value.source else "",
            )
            for e in listing.entries
        ]
        labels = [entry.label for entry in listing.entries]
        yield from _with_notes(rows, labels, [entry.value.notes for entry in listing.entries], "  ")


def _event_line(event: Event) -> str:
    titles = "; ".join(dict.fromkeys(one_line(d.title) for d in event.difference.documents))
    status = f" ({event.status})" if event.status not in (Status.STATED, Status.UNKNOWN) else ""
    if event.effective:
        titles = titles or "An override starts or ends, or a name moves"
        return f"{event.effective}  {titles}{f', known from {event.known}' if event.known else ''}{status}"
    if day := event.difference.new_day:
        return f"{day}  {f'Before: {titles}' if titles else 'No amendment takes effect'}{status}"
    return f"no date yet  {titles}"


def _history(history: History) -> Iterator[str]:
    yield " ".join(filter(None, (history.book, history.subject)))
    for event in history.events:
        yield from ("", _event_line(event), *_redatings(event.difference))
        yield from (
            filter(None, _body(arrange(event.difference)))
            if history.subject
            else [f"  {summary(event.difference)}"]
        )


def _upcoming(upcoming: Upcoming) -> Iterator[str]:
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


def _verification(result: Verification) -> Iterator[str]:
    for found in result.differences:
        lack = "absent" if found.status.has_value else str(found.status)
        ours = lack if found.ours is None else _as_shown(found.ours, found.unit)
        theirs = "absent" if found.theirs is None else found.theirs
        if found.name:
            name = one_line(_keyed(found.name, row_name(found.key)))
            status = f" ({found.status})" if found.status in (Status.INFERRED, Status.CORRECTED) else ""
            yield f"{name}: rulebook {one_line(ours)}{status}, yours {one_line(theirs)}  {found.provision}"
            continue
        yield found.provision
        if found.edits and found.ours is not None:
            yield from _marked(excerpt(found.edits), "    ")
        else:
            yield from (f"    ours: {one_line(ours)}", f"    theirs: {one_line(theirs)}")
    if any(found.edits for found in result.differences):
        yield "Words that only we have are [-so-], and those that only the official text has {+so+}."
    outcome = count(len(result.differences), "difference") if result.differences else "no differences"
    yield f"{result.book} on {result.on}: {count(result.compared, result.subject[:-1])} compared, {outcome}."


def _as_shown(number: str, unit: str) -> str:
    return f"{time_of_day(Decimal(number))} ({number})" if unit == "time" else number


def _books(listing: BookList) -> Iterator[str]:
    if not listing.books and not listing.notices:
        yield "No books yet. Add documents with `rulebook add FILE`."
    for book in listing.books:
        yield f"{book.id}  {one_line(book.title)} ({', '.join(book.languages)})"
        rows = [
            (str(v.effective or "before"), str(v.status), ", ".join(map(_file, v.documents)))
            for v in book.versions
        ]
        yield from _columns(rows, "  ")
    for venue in sorted({notice.venue for notice in listing.notices}):
        own = [notice for notice in listing.notices if notice.venue == venue]
        yield f"{venue}/{NOTICES}  {count(len(own), 'notice')}"
        lines = [
            (
                str(n.issued or "undated"),
                n.number,
                "withdrawn" * bool(n.withdrawn),
                n.title,
                ", ".join(_approved(path, n.approved_by.get(path, ())) for path in n.documents),
            )
            for n in own
        ]
        yield from _columns(lines, "  ")
