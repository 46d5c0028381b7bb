"""Prints each result as plain text. Start at `render_text`.

Deleted words are [-so-], and inserted ones {+so+}.
"""

from collections.abc import Iterator
from itertools import chain
from typing import assert_never

from rulebook.emit.reports.arrangement import arrange_difference
from rulebook.emit.reports.breaks import format_breaks
from rulebook.emit.reports.formatting import make_printable
from rulebook.emit.reports.terminal.answers import (
    format_books,
    format_findings,
    format_parameters,
    format_shown,
    format_verification,
)
from rulebook.emit.reports.terminal.changes import (
    format_difference,
    format_history,
    format_impact,
    format_upcoming,
)
from rulebook.model.answers.queries import (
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


def render_text(result: Result) -> str:
    return "".join(f"{make_printable(line).rstrip(' ')}\n" for line in _format_result(result))


def _format_result(result: Result) -> Iterator[str]:
    match result:
        case Difference():
            return chain(format_breaks(result.breaks), format_difference(arrange_difference(result)))
        case Impact():
            return chain(format_breaks(result.breaks), format_impact(result))
        case Shown():
            return format_shown(result)
        case ParameterList():
            return format_parameters(result)
        case History():
            return format_history(result)
        case Upcoming():
            return format_upcoming(result)
        case Verification():
            return format_verification(result)
        case FindingList():
            return format_findings(result.findings)
        case BookList():
            return format_books(result)
        case _:
            assert_never(result)
