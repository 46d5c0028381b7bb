"""Finds what is suspect in a book as a whole. Each earlier stage reports the faults that it meets itself.

A compiled book goes in, and findings come out. Start at `check_book`, which runs `opposite_changes.py` and
`stale_citations.py`. Apart from those, `fingerprint/` sums up one document for its approval.
"""

from collections.abc import Sequence

from rulebook.check.opposite_changes import find_opposite_changes
from rulebook.check.stale_citations import find_stale_citations
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.findings.finding import Finding

__all__ = ["check_book"]


def check_book(compiled: CompiledBook, others: Sequence[ConsolidatedBook]) -> list[Finding]:
    """Return the findings about a book. `others` are the workspace's other books, which it may cite."""
    book = compiled.book
    findings = (*find_opposite_changes(book), *find_stale_citations(book, others))
    return list({finding.id: finding for finding in findings}.values())
