"""Takes drafted documents through all the stages that `compare`, `check` and the reports build on."""

from datetime import date

from drafting import book_of
from rulebook.compare import diff_latest
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.books.lock import Lock
from rulebook.parameters import extract_parameters

BEFORE, AFTER, LATER = date(2020, 6, 1), date(2021, 6, 1), date(2022, 6, 1)


def compiled(*documents, **settings):
    extraction = extract_parameters(book_of(*documents, **settings), Lock())
    return CompiledBook(extraction.book, extraction.parameters, extraction.mentions)


def latest_changes(book):
    return [(change.provision, change.change, change.was) for change in diff_latest(book).provisions]
