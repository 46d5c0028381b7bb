"""Answers questions about compiled books: what they say on a day, and how two versions of them differ.

Every answer is a record of `model.comparison`, which `emit.reports` prints. `text/` and `values/` give a
book's wording and figures on a day, `text_diff/` compares wordings, `changes/` puts differences and histories
together, and `verification/` checks a book against an outside file. Start at `diff_versions` in
`changes/difference.py`, or at `show_text` in `text/show.py`.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rulebook.compare.difference import diff, diff_dates, diff_documents, diff_latest, diff_withdrawn
    from rulebook.compare.firm_values import verify_parameters
    from rulebook.compare.links import Citations
    from rulebook.compare.notices import days_ahead, list_notices, notices_since
    from rulebook.compare.official import verify
    from rulebook.compare.showing import show
    from rulebook.compare.timeline import history, list_books, upcoming
    from rulebook.compare.values import params
    from rulebook.compare.watching import watch, watch_all
    from rulebook.compare.words import diff_words

__all__ = [
    "Citations",
    "days_ahead",
    "diff",
    "diff_dates",
    "diff_documents",
    "diff_latest",
    "diff_withdrawn",
    "diff_words",
    "history",
    "list_books",
    "list_notices",
    "notices_since",
    "params",
    "show",
    "upcoming",
    "verify",
    "verify_parameters",
    "watch",
    "watch_all",
]

# Each name loads on first use, since a command needs only one or two.
_LAZY_NAMES = (
    "rulebook.compare.difference.diff",
    "rulebook.compare.difference.diff_dates",
    "rulebook.compare.difference.diff_documents",
    "rulebook.compare.difference.diff_latest",
    "rulebook.compare.difference.diff_withdrawn",
    "rulebook.compare.firm_values.verify_parameters",
    "rulebook.compare.links.Citations",
    "rulebook.compare.notices.days_ahead",
    "rulebook.compare.notices.list_notices",
    "rulebook.compare.notices.notices_since",
    "rulebook.compare.official.verify",
    "rulebook.compare.showing.show",
    "rulebook.compare.timeline.history",
    "rulebook.compare.timeline.list_books",
    "rulebook.compare.timeline.upcoming",
    "rulebook.compare.values.params",
    "rulebook.compare.watching.watch",
    "rulebook.compare.watching.watch_all",
    "rulebook.compare.words.diff_words",
)

if not TYPE_CHECKING:  # so that a type checker still refuses a mistyped name

    def __getattr__(name):
        for path in _LAZY_NAMES:
            if path.endswith(f".{name}"):
                return getattr(import_module(path.rpartition(".")[0]), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
