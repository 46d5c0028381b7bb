"""Prints the answers of `compare` and `check` as terminal text, JSON, Markdown or HTML.

Start at `render`. `arrangement.py`, `breaks.py` and `new_books.py` choose and order what a report shows.
`terminal/`, `data/` (JSON), `markdown.py` and `html_page.py` print it.
"""

from typing import Literal

from rulebook.emit.reports.data import as_data, as_json
from rulebook.emit.reports.phrases import printable
from rulebook.emit.reports.terminal import as_text
from rulebook.model.comparison import Difference, Impact, Result
from rulebook.model.errors import RulebookError

__all__ = ["Format", "as_data", "as_json", "printable", "render"]

Format = Literal["text", "json", "markdown", "html"]


def render(result: Result, format: str = "text") -> str:
    """Return the report with its last line break. Only a `Difference` or `Impact` has Markdown and HTML."""
    if format == "json":
        return as_json(as_data(result))
    if format == "text":
        return as_text(result)
    if format not in ("markdown", "html") or not isinstance(result, Difference | Impact):
        raise RulebookError(f"This report has no format {format!r}.")
    from rulebook.emit.reports.markdown import as_markdown
    from rulebook.emit.reports.page import as_html

    impact = result if isinstance(result, Impact) else Impact((result,), breaks=result.breaks)
    return as_markdown(impact) if format == "markdown" else as_html(impact)
