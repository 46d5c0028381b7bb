"""Answers questions about compiled books: what they say on a day, and how two states of them differ.

Every answer is a record of `model.comparison`, which `emit.reports` prints.
"""

from rulebook.compare.difference import diff, diff_dates, diff_documents, diff_latest
from rulebook.compare.firm_values import verify_parameters
from rulebook.compare.links import Citations, resolve_citations
from rulebook.compare.official import verify
from rulebook.compare.showing import show
from rulebook.compare.timeline import history, list_books, upcoming
from rulebook.compare.values import params
from rulebook.compare.watching import watch, watch_all
from rulebook.compare.words import diff_words

__all__ = [
    "Citations",
    "diff",
    "diff_dates",
    "diff_documents",
    "diff_latest",
    "diff_words",
    "history",
    "list_books",
    "params",
    "resolve_citations",
    "show",
    "upcoming",
    "verify",
    "verify_parameters",
    "watch",
    "watch_all",
]
