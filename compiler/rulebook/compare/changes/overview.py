"""Summarises a book in a few dates and counts."""

from collections import Counter

from rulebook.compare.values.parameters import list_parameters
from rulebook.model.answers.display_names import book_title
from rulebook.model.answers.queries import BookOverview
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.findings.caveat import Absence
from rulebook.model.parameters.parameter import Value
from rulebook.model.provisions.text import Grid
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Status


def summarise_book(compiled: CompiledBook) -> BookOverview:
    """Return its dates, and the counts of its latest version. A mere expiry is no version here."""
    book = compiled.book
    starts = {day for amendment in book.amendments for day in amendment.effective}
    dated = tuple(version.effective for version in book.versions if version.effective)
    days = tuple(day for day in dated if day in starts) or dated
    latest = book.on(days[-1]) if days else None
    if latest is None:
        return BookOverview(book.id, book_title(book), book.languages)
    root, *provisions = (placed.provision for placed in walk(latest.root))
    wordings = [p.wordings[language] for p in provisions if (language := p.best_language(book.binding))]
    entries = [
        entry for entry in list_parameters(compiled, latest.start).entries if not _is_blank(entry.value)
    ]
    listed = [entry.name for entry in entries if entry.shape.is_listing]
    statuses = Counter(entry.value.status for entry in entries)
    return BookOverview(
        book.id,
        book_title(book),
        book.languages,
        days,
        provisions=sum(not wording.status.is_missing for wording in wordings),
        tables=sum(isinstance(part, Grid) for wording in wordings for part in wording.parts),
        figures=len(entries) - len(listed),
        lists=len(set(listed)),
        entries=len(listed),
        not_stated={s: statuses[s] for s in Status if statuses[s] and s is not Status.STATED},
        is_whole=not any(p.is_open for p in (root, *provisions)) and all(w.is_whole for w in wordings),
    )


def _is_blank(value: Value) -> bool:
    """Tell whether the text has no figure here, so that it does not count as one that is not stated."""
    is_empty = value.lack is not None and value.lack.absence is Absence.EMPTY_CELL
    return is_empty or value.is_not_applicable or value.status is Status.ABSENT
