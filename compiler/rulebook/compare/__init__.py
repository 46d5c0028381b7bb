"""Answers questions about compiled books: what they say on a day, and how two versions of them differ.

Every answer is a record of `model.comparison`, which `emit.reports` prints. `text/` and `values/` give a
book's wording and figures on a day, `text_diff/` compares wordings, `changes/` puts differences and histories
together, and `verification/` checks a book against an outside file. Start at `diff_versions` in
`changes/difference.py`, or at `show_text` in `text/show.py`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rulebook.compare.changes.difference import (
        diff_dates,
        diff_documents,
        diff_latest,
        diff_versions,
        diff_withdrawn,
    )
    from rulebook.compare.changes.history import list_books, list_upcoming, trace_history
    from rulebook.compare.changes.notices import list_days_ahead, list_notices, select_notices_since
    from rulebook.compare.changes.watch_list import mark_all_watched, mark_watched
    from rulebook.compare.text.links import CitationResolver
    from rulebook.compare.text.show import show_text
    from rulebook.compare.text_diff.words import diff_words
    from rulebook.compare.values.parameters import list_parameters
    from rulebook.compare.verification.firm_values import verify_parameters
    from rulebook.compare.verification.full_text import verify_full_text

__all__ = [
    "CitationResolver",
    "diff_dates",
    "diff_documents",
    "diff_latest",
    "diff_versions",
    "diff_withdrawn",
    "diff_words",
    "list_books",
    "list_days_ahead",
    "list_notices",
    "list_parameters",
    "list_upcoming",
    "mark_all_watched",
    "mark_watched",
    "select_notices_since",
    "show_text",
    "trace_history",
    "verify_full_text",
    "verify_parameters",
]

# Each name loads on first use, since a command needs only one or two.
_LAZY_NAMES = (
    "rulebook.compare.changes.difference.diff_versions",
    "rulebook.compare.changes.difference.diff_dates",
    "rulebook.compare.changes.difference.diff_documents",
    "rulebook.compare.changes.difference.diff_latest",
    "rulebook.compare.changes.difference.diff_withdrawn",
    "rulebook.compare.verification.firm_values.verify_parameters",
    "rulebook.compare.text.links.CitationResolver",
    "rulebook.compare.changes.notices.list_days_ahead",
    "rulebook.compare.changes.notices.list_notices",
    "rulebook.compare.changes.notices.select_notices_since",
    "rulebook.compare.verification.full_text.verify_full_text",
    "rulebook.compare.text.show.show_text",
    "rulebook.compare.changes.history.trace_history",
    "rulebook.compare.changes.history.list_books",
    "rulebook.compare.changes.history.list_upcoming",
    "rulebook.compare.values.parameters.list_parameters",
    "rulebook.compare.changes.watch_list.mark_watched",
    "rulebook.compare.changes.watch_list.mark_all_watched",
    "rulebook.compare.text_diff.words.diff_words",
)

if not TYPE_CHECKING:  # so that a type checker still refuses a mistyped name

    def __getattr__(name):
        for path in _LAZY_NAMES:
            if path.endswith(f".{name}"):
                return getattr(import_module(path.rpartition(".")[0]), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
