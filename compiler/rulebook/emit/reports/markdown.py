"""Prints the impact report as Markdown, for a pull request."""

import re
from collections.abc import Iterator, Sequence

from rulebook.emit.reports.arrangement import ArrangedDifference, FigureRow, ReportPart, split_lines
from rulebook.emit.reports.breaks import SharedBreak, arrange_breaks, describe_name
from rulebook.emit.reports.formatting import format_place, make_printable, one_line, tally_findings
from rulebook.emit.reports.new_books import NewBookSummary, arrange_impact
from rulebook.emit.reports.notices import describe_notice, notice_name, quote_sentence
from rulebook.model.answers.breaks import Break
from rulebook.model.answers.queries import Edit, Impact, ListedNotice
from rulebook.model.findings.advice import is_command
from rulebook.model.findings.finding import Finding, Severity
from rulebook.model.patterns import lazy_regex

# Entities work in every dialect, inside tables too. A zero-width space keeps "@name" and "#12" from linking.
_ESCAPES = str.maketrans(
    {"<": "&lt;", ">": "&gt;", "&": "&amp;", "@": "@&#8203;", "#": "&#35;&#8203;", "\t": " · "}
    | {character: f"&#{ord(character)};" for character in "\\`*_[]|~$"}
)
_BLOCK_START = lazy_regex(r"^\s*(?:\d+(?=[.)])|(?=[-+=]))(?P<mark>.)")
_COLUMNS: tuple[str, ...] = ("Parameter", "Row", "Change", "Old", "New", "Provision", "From", "Label")
_TAGS = {"same": "{}", "deleted": "<del>{}</del>", "inserted": "<ins>{}</ins>"}


def render_markdown(impact: Impact) -> str:
    books = (
        _format_new_book(book) if isinstance(book, NewBookSummary) else _format_book(book)
        for book in arrange_impact(impact)
    )
    blocks = [block for book in books for block in book]
    if impact.notices:
        blocks += ["## Notices", *(block for notice in impact.notices for block in _format_notice(notice))]
    findings = [finding for finding in impact.findings if finding.severity is not Severity.NOTE]
    if impact.findings:
        blocks += [
            "## Findings",
            f"{tally_findings(impact.findings)}.",
            "\n".join(map(_format_finding, findings)),
        ]
    blocks = [*_format_breaks(impact.breaks), *(blocks or ["No changes."])]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _format_breaks(breaks: Sequence[Break]) -> Iterator[str]:
    if breaks:
        arranged = arrange_breaks(breaks)
        yield f"## {arranged.heading}"
        yield "\n".join(line for shared in arranged.shown for line in _format_break(shared))
        yield arranged.omitted


def _format_break(shared: SharedBreak) -> Iterator[str]:
    first = shared.first
    names = (
        _format_name(each.name) + make_printable(describe_name(each)).translate(_ESCAPES)
        for each in shared.names
    )
    yield f"- {_format_name(first.book)}: {'<br>'.join(filter(None, (*names, shared.more)))}"
    yield f"  - **{first.kind}**: {_escape(first.message)}"


def _escape(text: str) -> str:
    return one_line(text).translate(_ESCAPES)


def _escape_start(line: str) -> str:
    """Escape what would make a line the start of a list."""
    return _BLOCK_START.sub(lambda found: f"{found[0][:-1].lstrip()}&#{ord(found['mark'])};", line.lstrip())


def _format_name(name: str) -> str:
    return f"`{name}`" if re.fullmatch(r"[\w./-]+", name) else _escape(name)


def _format_book(arranged: ArrangedDifference) -> Iterator[str]:
    difference = arranged.difference
    yield f"## {_escape(difference.title)}"
    yield ", ".join(filter(None, (_format_name(difference.book), arranged.period))) + f". {arranged.summary}"
    yield "\n".join(f"- {_escape_start(_escape(title))}" for title in arranged.titles)
    for part in arranged.parts:
        yield from _format_part(part)
    if difference.rules:
        yield "### Rules to review"
        yield "\n".join(
            f"- [ ] {_format_name(rule.name)} ({_escape(', '.join(rule.provisions))}): {_escape(rule.reason)}"
            for rule in difference.rules
        )
    yield from (_escape_start(_escape(note)) for note in arranged.notes)


def _format_new_book(new: NewBookSummary) -> Iterator[str]:
    yield f"## New book: {_escape(new.title)}"
    yield _format_name(new.book)
    commands = (f"{_format_command(command)} {does}" for command, does in new.commands)
    yield "\n".join(f"- {line}" for line in (*new.facts, *commands))


def _format_notice(notice: ListedNotice) -> Iterator[str]:
    yield f"### {_escape(notice.title)}"
    name = notice_name(notice) + f", of {notice.issued}" * bool(notice.issued)
    yield _escape_start(_escape(" ".join((f"{name}.", *describe_notice(notice)))))
    yield "\n".join(
        f"- **{each.day}** ({each.role}): {_escape(quote_sentence(each))}" for each in notice.days
    )


def _format_part(part: ReportPart) -> Iterator[str]:
    if part.title:
        yield f"### {part.title}"
    yield _format_table(part.figures)
    for redline in part.redlines:
        yield f"**{_escape(redline.heading)}**"
        yield "\n>\n".join(f"> {_escape_start(_mark_edits(line))}" for line in split_lines(redline.edits))
    if part.shown:
        yield f"Shown, with the earlier wording unknown: {_escape(part.shown)}"
    if part.shown_figures:
        yield "<details><summary>Shown, with the earlier value unknown</summary>"
        yield from (_format_table(part.shown_figures), part.omitted, "</details>")


def _format_table(figures: list[FigureRow]) -> str:
    rows = [
        _COLUMNS,
        ("---",) * len(_COLUMNS),
        *((_format_name(row.name), *map(_escape, (*row.cells, row.label))) for row in figures),
    ]
    has_keys = any(row.row for row in figures)
    lines = (f"| {' | '.join(row if has_keys else (row[0], *row[2:]))} |" for row in rows)
    return "\n".join(lines) if figures else ""


def _mark_edits(line: list[Edit]) -> str:
    return "".join(_TAGS[edit.kind].format(make_printable(edit.text).translate(_ESCAPES)) for edit in line)


def _format_command(line: str) -> str:
    """Return the command as a code span, so that it is copied as it stands."""
    fence = "`" * (1 + max(map(len, re.findall("`+", line)), default=0))
    return f"{fence}{make_printable(line)}{fence}"


def _format_finding(finding: Finding) -> str:
    source = format_place(finding.source) if finding.source else ""
    where = ", ".join(filter(None, (finding.book, finding.provision, source)))
    advice = (
        _format_command(line) if is_command(line) else _escape(line) for line in finding.advice.splitlines()
    )
    text = " ".join((_escape(f"{where}: {finding.message}"), *advice))
    return f"- **{finding.severity}** {_format_name(finding.code)} `{finding.id}` {text}"
