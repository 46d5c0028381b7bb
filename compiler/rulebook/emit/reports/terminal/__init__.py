"""Prints each result as plain text. Start at `render_text`.

Deleted words are [-so-], and inserted ones {+so+}.
"""

from collections.abc import Iterator
from itertools import chain
from typing import assert_never

from rulebook.emit.reports.breaks import break_lines
from rulebook.emit.reports.impact import arrange
from rulebook.emit.reports.phrases import printable
from rulebook.emit.reports.terminal.answers import (
    book_lines,
    check_lines,
    parameter_lines,
    shown_lines,
    verification_lines,
)
from rulebook.emit.reports.terminal.changes import (
    difference_lines,
    history_lines,
    impact_lines,
    upcoming_lines,
)
from rulebook.model.comparison import (
    BookList,
    Difference,
    FindingList,
    History,
    Impact,
    ParameterList,
    Result,
    Shown,
    Upcoming,
    Verification,
)


def as_text(result: Result) -> str:
    return "".join(f"{printable(line).rstrip(' ')}\n" for line in _lines(result))


def _lines(result: Result) -> Iterator[str]:
    match result:
        case Difference():
            return chain(break_lines(result.breaks), difference_lines(arrange(result)))
        case Impact():
            return chain(break_lines(result.breaks), impact_lines(result))
        case Shown():
            return shown_lines(result)
        case ParameterList():
            return parameter_lines(result)
        case History():
            return history_lines(result)
        case Upcoming():
            return upcoming_lines(result)
        case Verification():
            return verification_lines(result)
        case FindingList():
            return check_lines(result.findings)
        case BookList():
            return book_lines(result)
        case _:
            assert_never(result)
