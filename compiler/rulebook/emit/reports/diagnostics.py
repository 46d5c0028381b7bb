"""Prints a finding as a compiler would: what, where, the quoted place, and what to do."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Sequence

from rulebook.emit.reports.formatting import format_place, make_printable, one_line
from rulebook.model.findings.finding import Finding, Source

_AROUND = 40  # characters of the quote that are kept on each side of what matters
_LONGEST_MARK = 80
_MOST_OF_A_CODE = 3


def format_finding(finding: Finding) -> list[str]:
    lines = [_format_headline(finding)]
    source, message = finding.source, one_line(finding.message)
    if source:
        lines.append(f"  {one_line(format_place(source))}")
    lines += _format_quote(source, message) if source and source.quote else [f"  {message}"]
    lines += [f"  {line}" for line in make_printable(finding.advice).split("\n") if line]
    if not any(finding.id in line.split() for line in lines):
        lines.append(f"  id: {finding.id}")
    return lines


def format_briefly(findings: Sequence[Finding]) -> Iterator[str]:
    """Yield one line for each of the first few findings that a book has of each code."""
    seen: Counter[tuple[str, str]] = Counter()
    for finding in findings:
        seen[finding.book, finding.code] += 1
        if seen[finding.book, finding.code] <= _MOST_OF_A_CODE:
            yield f"{_format_headline(finding)}: {one_line(finding.message)} (id {finding.id})"


def _format_headline(finding: Finding) -> str:
    where = ", ".join(filter(None, (finding.book, finding.provision)))
    return one_line(f"{finding.severity}[{finding.code}] {where}")


def _format_quote(source: Source, message: str) -> list[str]:
    """Return the source's line, with carets under the place and then the message."""
    quote = re.sub(r"\s", " ", make_printable(source.quote))
    start, end = source.span or (0, 0)
    end = min(end, start + _LONGEST_MARK)
    left = quote.find(" ", start - _AROUND, start) + 1 or start - _AROUND if start > _AROUND else 0
    right = end + (_AROUND if end > start else 2 * _AROUND)
    right = max(quote.rfind(" ", end, right), end) if right < len(quote) else len(quote)
    before = ("… " if left else "") + quote[left:start]
    number = str(source.number or "")
    gutter = f"  {' ' * len(number)} |"
    lines = [f"  {number} | {before}{quote[start:right]}{' …' if right < len(quote) else ''}"]
    if end <= start:
        return [*lines, f"  {message}"]
    marks = f"{gutter} {' ' * _display_width(before)}{'^' * _display_width(quote[start:end])}"
    return (
        [*lines, f"{marks} {message}"] if len(marks) + len(message) < 120 else [*lines, marks, f"  {message}"]
    )


def _display_width(text: str) -> int:
    return sum(
        0 if unicodedata.combining(c) else 2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in text
    )
