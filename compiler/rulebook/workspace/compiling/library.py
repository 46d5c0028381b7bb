"""The library: a corpus with its documents parsed, its settings read, and each document routed to a book."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from msgspec.structs import replace

from rulebook.align.matcher import group_by
from rulebook.consolidate import Routing, place_letters, route
from rulebook.language.text.stems import stems
from rulebook.model.documents.document import Document, Stage
from rulebook.model.documents.notice import NOTICES, Notice
from rulebook.model.errors import UnreadableError
from rulebook.model.phrase import Phrase, say
from rulebook.model.settings import BookSettings, Correction, DeclaredOptions, Override
from rulebook.workspace.caching.cache import Cache
from rulebook.workspace.compiling.corpus import Corpus
from rulebook.workspace.compiling.documents import load_documents
from rulebook.workspace.system.layout import (
    BOOK_FILE,
    CORPUS,
    LOCK_FILE,
    RULES_FILE,
    book_of,
    book_path,
    is_named_by_add,
)
from rulebook.workspace.system.workers import Workers
from rulebook.workspace.toml_files.book_file import BookFile, apply_preset, load_presets, read_book_file
from rulebook.workspace.toml_files.decision_kinds import DOCUMENT_DECISIONS
from rulebook.workspace.toml_files.lock_file import is_book_lock, read_anchored_documents


@dataclass(frozen=True)
class Library:
    corpus: Corpus
    parsed: Mapping[str, Document]  # by id; one that is being added may not be in the corpus yet

    @cached_property
    def book_files(self) -> dict[str, BookFile]:
        """Each `book.toml`, by its book."""
        return {book: self._read_book_file(book) for book in self.corpus.books_with(BOOK_FILE)}

    @cached_property
    def declared(self) -> dict[str, DeclaredOptions]:
        """What users have declared of documents, by id: corrections, `--form` and `--language`."""
        flags = {
            key: DeclaredOptions(filing.form, filing.language)
            for file in self.book_files.values()
            for key, filing in file.settings.filings.items()
            if filing.form or filing.language
        }
        return flags | {
            key: flags.get(key, DeclaredOptions())._replace(corrections=own)
            for key, own in self.corrections.items()
        }

    @cached_property
    def corrections(self) -> dict[str, tuple[Correction, ...]]:
        """The corrections, by the id of their document."""
        groups = group_by(self.document_decisions.corrections, lambda decision: decision.document)
        return {key: tuple(own) for key, own in groups.items()}

    @cached_property
    def documents(self) -> dict[str, Document]:
        separators = {
            key: filing.decimal_separator
            for file in self.book_files.values()
            for key, filing in file.settings.filings.items()
            if filing.decimal_separator
        }
        return {
            key: replace(
                self._choose_parse(document),
                path=self.corpus.documents.get(key, ""),
                decimal_separator=separators.get(key, document.decimal_separator),
            )
            for key, document in sorted(self.parsed.items())
        }

    @property
    def routing(self) -> Routing:
        return self._routing_and_notices[0]

    @property
    def notices(self) -> list[Notice]:
        return self._routing_and_notices[1]

    @cached_property
    def _routing_and_notices(self) -> tuple[Routing, list[Notice]]:
        folders = {
            key: book
            for key, path in self.corpus.documents.items()
            if (book := book_of(path)) and (self._is_book(book) or not self.documents[key].portions)
        }
        documents = list(self.documents.values())
        # The flags of a document that is gone wait for it, and supersede nothing meanwhile.
        books = [
            replace(own, filings={key: filing for key, filing in own.filings.items() if key in self.parsed})
            for own, *_ in self.book_files.values()
        ]
        routing = route(documents, folders, books, list(load_presets().values()))
        if stranded := set(filter(self._is_filed, routing.refused)):
            # An earlier release saw a date in them. They stay, and wait for their day.
            documents = [_leave_day_open(each) if each.id in stranded else each for each in documents]
            routing = route(documents, folders, books, list(load_presets().values()))
        return routing, place_letters(routing, documents, folders, books, list(load_presets().values()))

    @cached_property
    def built_books(self) -> dict[str, set[str]]:
        """Each folder that a build has taken for a book, with the documents that anchor its names."""
        locks = {b: self.corpus.read(book_path(b, LOCK_FILE)) for b in self.corpus.books_with(LOCK_FILE)}
        return {b: read_anchored_documents(data) for b, data in locks.items() if is_book_lock(data)}

    def _is_book(self, folder: str) -> bool:
        """Tell whether a folder is a book. One of notices or covers is not, unless a build made it one."""
        return not folder.endswith((f"/{NOTICES}", "/circulars")) or folder in self.built_books

    def _choose_parse(self, document: Document) -> Document:
        """Return the document as parsed, or its parse as rule text if it is filed as a book's text.

        So a letter stays the text of the book in which it lies, and a bulletin keeps a book of its own.
        """
        stored = document.as_rule_text
        if not stored or not self._lies_in_book(document.id):
            return document
        if document.circular:
            return stored
        file = self.book_files.get(book_of(self.corpus.documents.get(document.id, "")) or "")
        titles = set(map(stems, file.settings.titles if file else ()))
        is_own = stems(stored.portions[0].title) in titles - {stems(p.title) for p in document.portions}
        return stored if is_own else document

    def _lies_in_book(self, document_id: str) -> bool:
        """Tell whether `--book` or an earlier release has put the document into a book."""
        filings = ((book, file.settings.filings.get(document_id)) for book, file in self.book_files.items())
        if any(filing and filing.pinned and self._is_book(book) for book, filing in filings):
            return True
        return self._is_filed(document_id)

    def _is_filed(self, document_id: str) -> bool:
        """Tell whether `add` has put the document into a book's folder, or a build has used it there."""
        path = self.corpus.documents.get(document_id, "")
        book = book_of(path)
        if not book or not self._is_book(book):
            return False
        is_filed = book in self.book_files and is_named_by_add(path)
        return is_filed or document_id in self.built_books.get(book, ())

    @cached_property
    def routed(self) -> dict[str, Document]:
        """The documents that give or amend a book, by id."""
        return {document.id: document for pairs in self.routing.portions.values() for document, _ in pairs}

    @cached_property
    def idle(self) -> dict[str, Phrase]:
        """Why each document that changes no book yet does not, by id."""
        routed = self.routed
        noticed = {copy.document for notice in self.notices for copy in notice.copies}
        return {
            key: say("is a draft, and is not applied")
            if key in self.routing.drafts
            else say("amends no book that is here yet")
            if document.portions
            else say("revises an announcement that is not here; add that, or name it with --supersedes")
            if document.revisions
            else say("is a cover letter; add its attachments")
            for key, document in self.documents.items()
            if key not in routed
            and key not in noticed
            and (document.portions or not any(d.is_led_by(document) for d in routed.values()))
        }

    def settings(self, book: str) -> BookSettings:
        """Return a book's settings, with its preset and the decisions on its documents."""
        file = self.book_files.get(book) or self._read_book_file(book)
        settings = apply_preset(file, load_presets().get(self.routing.presets.get(book, "")))
        void = tuple(each for each in settings.overrides if each.notice and not self._is_announced(each))
        own = {document.id for document, _ in self.routing.portions.get(book, ())}
        decided = {
            kind: tuple(
                decision for decision in getattr(self.document_decisions, kind) if decision.document in own
            )
            for kind in DOCUMENT_DECISIONS
        }
        return replace(self.routing.with_flags_brought(settings), called_off=void, **decided)

    @cached_property
    def document_decisions(self) -> BookSettings:
        """The corrections, redatings and approvals of all books' files, the oldest first."""
        gathered = {
            kind: [decision for file in self.book_files.values() for decision in getattr(file.settings, kind)]
            for kind in DOCUMENT_DECISIONS
        }
        in_order = {
            kind: tuple(sorted(own, key=lambda decision: decision.on)) for kind, own in gathered.items()
        }
        return replace(BookSettings(""), **in_order)

    def books_of(self, document_id: str) -> list[str]:
        """Return the books that a document gives or amends, sorted."""
        return [book for _, book in self._routes.get(document_id, ())]

    @cached_property
    def _routes(self) -> dict[str, list[tuple[str, str]]]:
        pairs = {(document.id, book) for book, own in self.routing.portions.items() for document, _ in own}
        return group_by(sorted(pairs), lambda pair: pair[0])

    def home_of(self, document_id: str) -> str:
        """Return the folder whose `book.toml` takes the decisions on a document."""
        folder = book_of(self.corpus.documents[document_id]) or self.routing.homes[document_id]
        if folder in self.book_files or folder in self.books_of(document_id) or not self._is_book(folder):
            return folder
        # A `book.toml` would make a book of the folder in which the document only waits.
        return f"{folder.partition('/')[0]}/circulars"

    def _is_announced(self, override: Override) -> bool:
        """Tell whether the notice that an override cites still stands for its period."""
        notice = notice_of(override.notice, self.notices)
        if notice is None:
            return override.notice in self.documents  # it has turned out to be a cover
        return notice.stands_for(override.first_day, override.last_day or override.first_day)

    def _read_book_file(self, book: str) -> BookFile:
        toml, rules = (self.corpus.read_book_file(book, name) for name in (BOOK_FILE, RULES_FILE))
        return read_book_file(book, f"{CORPUS}/{book}", toml, rules)


def _leave_day_open(document: Document) -> Document:
    portions = (replace(each, stages=each.stages or (Stage(None),)) for each in document.portions)
    return replace(document, portions=tuple(portions))


def read_library(corpus: Corpus, cache: Cache, workers: Workers) -> Library:
    parsed: dict[str, Document] = {}
    library = Library(corpus, parsed)  # its `book.toml` files say how to parse the documents
    found, refused = load_documents(corpus.documents, corpus.read, library.declared, cache, workers)
    refuse_unusable_files(corpus, refused)
    parsed |= found
    return library


def refuse_unusable_files(corpus: Corpus, causes: Mapping[str, str]) -> None:
    """Raise if a file of the corpus was refused. It may be the amendment that changes a figure."""
    if causes:
        lines = sorted(f"{corpus.documents[key]}: {cause}" for key, cause in causes.items())
        advice = f"Every file in {CORPUS}/ counts. Move it out, or `rulebook add` it with the flag named"
        raise UnreadableError("\n".join([*lines, advice]))


def notice_of(document_id: str, notices: Iterable[Notice]) -> Notice | None:
    """Return the notice of which the document is a copy, if there is one."""
    return next((n for n in notices if any(copy.document == document_id for copy in n.copies)), None)
