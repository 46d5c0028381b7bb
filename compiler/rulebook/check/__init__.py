"""Finds what is suspect in a book as a whole. Each earlier stage reports the faults that it meets itself."""

from collections.abc import Sequence

from rulebook.check.opposite_changes import opposite_changes
from rulebook.check.stale_citations import stale_citations
from rulebook.model.book import Book
from rulebook.model.compiled import CompiledBook
from rulebook.model.finding import Finding

__all__ = ["check_book"]


def check_book(compiled: CompiledBook, others: Sequence[Book]) -> list[Finding]:
    """`others` are the workspace's other books, which this one may cite."""
    book = compiled.book
    findings = (*opposite_changes(book), *stale_citations(book, others))
    return list({finding.id: finding for finding in findings}.values())
