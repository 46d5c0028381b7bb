"""Prints the answers of `compare` and `check` as terminal text, JSON, Markdown or HTML.

Start at `render`. `arrangement.py`, `breaks.py` and `new_books.py` choose and order what a report shows.
`terminal/`, `data/` (JSON), `markdown.py` and `html_page.py` print it.
"""

from typing import Literal

from rulebook.emit.reports.data import format_json, serialise
from rulebook.emit.reports.formatting import make_printable
from rulebook.emit.reports.terminal import render_text
from rulebook.model.answers.queries import Difference, Impact, Result
from rulebook.model.errors import RulebookError

__all__ = ["Format", "format_json", "make_printable", "render", "serialise"]

Format = Literal["text", "json", "markdown", "html"]


def render(result: Result, format: str = "text") -> str:
    """Return the report with its last line break. Only a `Difference` or `Impact` has Markdown and HTML."""
    if format == "json":
        return format_json(serialise(result))
    if format == "text":
        return render_text(result)
    if format not in ("markdown", "html") or not isinstance(result, Difference | Impact):
        raise RulebookError(f"This report has no format {format!r}.")
    from rulebook.emit.reports.html_page import render_html
    from rulebook.emit.reports.markdown import render_markdown

    impact = result if isinstance(result, Impact) else Impact((result,), breaks=result.breaks)
    return render_markdown(impact) if format == "markdown" else render_html(impact)
