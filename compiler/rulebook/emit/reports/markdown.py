"""Prints the impact report as Markdown, for a pull request."""

import re
from collections.abc import Iterator, Sequence

from rulebook.emit.reports.breaks import SharedBreak, arrange_breaks, describe_name
from rulebook.emit.reports.impact import Arranged, FigureRow, Part, lines_of
from rulebook.emit.reports.new_books import NewBook, arrange_impact
from rulebook.emit.reports.notices import notice_name, notice_remarks, sentence_of
from rulebook.emit.reports.phrases import one_line, place, printable, tally
from rulebook.model.advice import is_command
from rulebook.model.breaks import Break
from rulebook.model.comparison import Edit, Impact, ListedNotice
from rulebook.model.finding import Finding, Severity

# Entities work in every dialect, inside tables too. A zero-width space keeps "@name" and "#12" from linking.
_ESCAPES = str.maketrans(
    {"<": "&lt;", ">": "&gt;", "&": "&amp;", "@": "@&#8203;", "#": "&#35;&#8203;", "\t": " · "}
    | {character: f"&#{ord(character)};" for character in "\\`*_[]|~$"}
)
_BLOCK_START = re.compile(r"^\s*(?:\d+(?=[.)])|(?=[-+=]))(?P<mark>.)")
_COLUMNS: tuple[str, ...] = ("Parameter", "Row", "Change", "Old", "New", "Provision", "From", "Label")
_TAGS = {"same": "{}", "deleted": "<del>{}</del>", "inserted": "<ins>{}</ins>"}


def as_markdown(impact: Impact) -> str:
    books = (_new_book(book) if isinstance(book, NewBook) else _book(book) for book in arrange_impact(impact))
    blocks = [block for book in books for block in book]
    if impact.notices:
        blocks += ["## Notices", *(block for notice in impact.notices for block in _notice(notice))]
    findings = [finding for finding in impact.findings if finding.severity is not Severity.NOTE]
    if impact.findings:
        blocks += ["## Findings", f"{tally(impact.findings)}.", "\n".join(map(_finding, findings))]
    blocks = [*_breaks(impact.breaks), *(blocks or ["No changes."])]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _breaks(breaks: Sequence[Break]) -> Iterator[str]:
    if breaks:
        arranged = arrange_breaks(breaks)
        yield f"## {arranged.heading}"
        yield "\n".join(line for shared in arranged.shown for line in _shared_break(shared))
        yield arranged.omitted


def _shared_break(shared: SharedBreak) -> Iterator[str]:
    first = shared.first
    names = (_code(each.name) + printable(describe_name(each)).translate(_ESCAPES) for each in shared.names)
    yield f"- {_code(first.book)}: {'<br>'.join(filter(None, (*names, shared.more)))}"
    yield f"  - **{first.kind}**: {_text(first.message)}"


def _text(text: str) -> str:
    return one_line(text).translate(_ESCAPES)


def _paragraph(line: str) -> str:
    """Escape what would make a line the start of a list."""
    return _BLOCK_START.sub(lambda found: f"{found[0][:-1].lstrip()}&#{ord(found['mark'])};", line.lstrip())


def _code(name: str) -> str:
    return f"`{name}`" if re.fullmatch(r"[\w./-]+", name) else _text(name)


def _book(arranged: Arranged) -> Iterator[str]:
    difference = arranged.difference
    yield f"## {_text(difference.title)}"
    yield ", ".join(filter(None, (_code(difference.book), arranged.period))) + f". {arranged.summary}"
    yield "\n".join(f"- {_paragraph(_text(title))}" for title in arranged.titles)
    for part in arranged.parts:
        yield from _part(part)
    if difference.rules:
        yield "### Rules to review"
        yield "\n".join(
            f"- [ ] {_code(rule.name)} ({_text(', '.join(rule.provisions))}): {_text(rule.reason)}"
            for rule in difference.rules
        )
    yield from (_paragraph(_text(note)) for note in arranged.notes)


def _new_book(new: NewBook) -> Iterator[str]:
    yield f"## New book: {_text(new.title)}"
    yield _code(new.book)
    commands = (f"{_command(command)} {does}" for command, does in new.commands)
    yield "\n".join(f"- {line}" for line in (*new.facts, *commands))


def _notice(notice: ListedNotice) -> Iterator[str]:
    yield f"### {_text(notice.title)}"
    name = notice_name(notice) + f", of {notice.issued}" * bool(notice.issued)
    yield _paragraph(_text(" ".join((f"{name}.", *notice_remarks(notice)))))
    yield "\n".join(f"- **{each.day}** ({each.role}): {_text(sentence_of(each))}" for each in notice.days)


def _part(part: Part) -> Iterator[str]:
    if part.title:
        yield f"### {part.title}"
    yield _table(part.figures)
    for redline in part.redlines:
        yield f"**{_text(redline.heading)}**"
        yield "\n>\n".join(f"> {_paragraph(_marked(line))}" for line in lines_of(redline.edits))
    if part.shown:
        yield f"Shown, with the earlier wording unknown: {_text(part.shown)}"
    if part.shown_figures:
        yield "<details><summary>Shown, with the earlier value unknown</summary>"
        yield from (_table(part.shown_figures), part.omitted, "</details>")


def _table(figures: list[FigureRow]) -> str:
    rows = [
        _COLUMNS,
        ("---",) * len(_COLUMNS),
        *((_code(row.name), *map(_text, (*row.cells, row.label))) for row in figures),
    ]
    has_keys = any(row.row for row in figures)
    lines = (f"| {' | '.join(row if has_keys else (row[0], *row[2:]))} |" for row in rows)
    return "\n".join(lines) if figures else ""


def _marked(line: list[Edit]) -> str:
    return "".join(_TAGS[edit.kind].format(printable(edit.text).translate(_ESCAPES)) for edit in line)


def _command(line: str) -> str:
    """Return the command as a code span, so that it is copied as it stands."""
    fence = "`" * (1 + max(map(len, re.findall("`+", line)), default=0))
    return f"{fence}{printable(line)}{fence}"


def _finding(finding: Finding) -> str:
    source = place(finding.source) if finding.source else ""
    where = ", ".join(filter(None, (finding.book, finding.provision, source)))
    advice = (_command(line) if is_command(line) else _text(line) for line in finding.advice.splitlines())
    text = " ".join((_text(f"{where}: {finding.message}"), *advice))
    return f"- **{finding.severity}** {_code(finding.code)} `{finding.id}` {text}"
