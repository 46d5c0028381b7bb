"""The stage as a whole."""

from msgspec import Struct

from rulebook.model.book import Book
from rulebook.model.finding import Finding
from rulebook.model.lock import Lock
from rulebook.model.parameter import Mentions, Parameter


class Extraction(Struct, frozen=True):
    book: Book  # with damaged figures settled in its passages
    parameters: tuple[Parameter, ...]
    mentions: Mentions
    lock: Lock
    findings: tuple[Finding, ...]


def extract_parameters(book: Book, lock: Lock) -> Extraction:
    return Extraction(book, (), {}, lock, ())
