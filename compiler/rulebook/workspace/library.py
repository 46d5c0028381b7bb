"""A corpus read: its documents, its books' settings, and which document goes to which book."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from msgspec.structs import replace

from rulebook.align.matcher import grouped
from rulebook.consolidate import Routing, place_letters, route
from rulebook.model.document import Document, Stage
from rulebook.model.errors import UnreadableError
from rulebook.model.names import stems
from rulebook.model.notice import NOTICES, Notice
from rulebook.model.phrase import Phrase, say
from rulebook.model.settings import BookSettings, Correction, Declared, Override
from rulebook.workspace.approving import Approvals
from rulebook.workspace.book_file import OF_DOCUMENTS, BookFile, presets, read_book_file, with_preset
from rulebook.workspace.cache import Cache
from rulebook.workspace.corpus import Corpus
from rulebook.workspace.documents import load_documents
from rulebook.workspace.layout import (
    BOOK_FILE,
    CORPUS,
    LOCK_FILE,
    RULES_FILE,
    book_of,
    book_path,
    is_named_by_add,
)
from rulebook.workspace.lock_file import anchored_documents, is_of_a_book
from rulebook.workspace.pool import Workers


@dataclass(frozen=True)
class Library:
    corpus: Corpus
    parsed: Mapping[str, Document]  # by id; one that is being added may not be in the corpus yet

    @cached_property
    def files(self) -> dict[str, BookFile]:
        """Of the books that have a `book.toml`."""
        return {book: self._read(book) for book in self.corpus.books_with(BOOK_FILE)}

    @cached_property
    def declared(self) -> dict[str, Declared]:
        """By id, of the documents that are corrected, or were added with `--form` or `--language`."""
        flags = {
            key: Declared(filing.form, filing.language)
            for file in self.files.values()
            for key, filing in file.settings.filings.items()
            if filing.form or filing.language
        }
        return flags | {
            key: flags.get(key, Declared())._replace(corrections=own) for key, own in self.corrections.items()
        }

    @cached_property
    def corrections(self) -> dict[str, tuple[Correction, ...]]:
        """By the id of their document."""
        groups = grouped(self.decided.corrections, lambda made: made.document)
        return {key: tuple(own) for key, own in groups.items()}

    @cached_property
    def documents(self) -> dict[str, Document]:
        separators = {
            key: filing.decimal_separator
            for file in self.files.values()
            for key, filing in file.settings.filings.items()
            if filing.decimal_separator
        }
        return {
            key: replace(
                self._as_stored(document),
                path=self.corpus.documents.get(key, ""),
                decimal_separator=separators.get(key, document.decimal_separator),
            )
            for key, document in sorted(self.parsed.items())
        }

    @property
    def routing(self) -> Routing:
        return self._placed[0]

    @property
    def notices(self) -> list[Notice]:
        return self._placed[1]

    @cached_property
    def _placed(self) -> tuple[Routing, list[Notice]]:
        folders = {
            key: book
            for key, path in self.corpus.documents.items()
            if (book := book_of(path)) and (self._is_book(book) or not self.documents[key].portions)
        }
        documents = list(self.documents.values())
        # The flags of a document that is gone wait for it, and supersede nothing meanwhile.
        books = [
            replace(own, filings={key: filing for key, filing in own.filings.items() if key in self.parsed})
            for own, *_ in self.files.values()
        ]
        routing = route(documents, folders, books, list(presets().values()))
        if stranded := set(filter(self._is_filed, routing.refused)):
            # An earlier release saw a date in them. They stay, and wait for their day.
            documents = [_with_open_day(each) if each.id in stranded else each for each in documents]
            routing = route(documents, folders, books, list(presets().values()))
        return routing, place_letters(routing, documents, folders, books, list(presets().values()))

    @cached_property
    def built(self) -> dict[str, set[str]]:
        """Each folder that a build has taken for a book, with the documents that anchor its names."""
        locks = {b: self.corpus.read(book_path(b, LOCK_FILE)) for b in self.corpus.books_with(LOCK_FILE)}
        return {b: anchored_documents(data) for b, data in locks.items() if is_of_a_book(data)}

    def _is_book(self, folder: str) -> bool:
        """A venue's folder of notices or of covers is none, unless a build has made it one."""
        return not folder.endswith((f"/{NOTICES}", "/circulars")) or folder in self.built

    def _as_stored(self, document: Document) -> Document:
        """A letter stays the text of the book in which it lies, and a bulletin keeps a book of its own."""
        stored = document.as_rule_text
        if not stored or not self._lies_in_book(document.id):
            return document
        if document.circular:
            return stored
        file = self.files.get(book_of(self.corpus.documents.get(document.id, "")) or "")
        titles = set(map(stems, file.settings.titles if file else ()))
        is_own = stems(stored.portions[0].title) in titles - {stems(p.title) for p in document.portions}
        return stored if is_own else document

    def _lies_in_book(self, key: str) -> bool:
        """A letter that `--book` or an earlier release has put into a book stays its text."""
        filings = ((book, file.settings.filings.get(key)) for book, file in self.files.items())
        if any(filing and filing.pinned and self._is_book(book) for book, filing in filings):
            return True
        return self._is_filed(key)

    def _is_filed(self, key: str) -> bool:
        """Whether `add` has put it into a book's folder, or a build has taken it from there."""
        path = self.corpus.documents.get(key, "")
        book = book_of(path)
        if not book or not self._is_book(book):
            return False
        is_filed = book in self.files and is_named_by_add(path)
        return is_filed or key in self.built.get(book, ())

    @cached_property
    def idle(self) -> dict[str, Phrase]:
        """By id, the documents that change no book yet, and why."""
        routed = {d.id: d for portions in self.routing.portions.values() for d, _ in portions}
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
        """With its preset laid under it."""
        file = self.files.get(book) or self._read(book)
        settings = with_preset(file, presets().get(self.routing.presets.get(book, "")))
        void = tuple(each for each in settings.overrides if each.notice and not self._is_announced(each))
        own = {document.id for document, _ in self.routing.portions.get(book, ())}
        decided = {
            kind: tuple(made for made in getattr(self.decided, kind) if made.document in own)
            for kind in OF_DOCUMENTS
        }
        return replace(self.routing.with_flags_brought(settings), called_off=void, **decided)

    @cached_property
    def decided(self) -> BookSettings:
        """The corrections, redatings and approvals of all books' files, the oldest first."""
        gathered = {
            kind: [made for file in self.files.values() for made in getattr(file.settings, kind)]
            for kind in OF_DOCUMENTS
        }
        in_order = {kind: tuple(sorted(own, key=lambda made: made.on)) for kind, own in gathered.items()}
        return replace(BookSettings(""), **in_order)

    @cached_property
    def approvals(self) -> Approvals:
        return Approvals(self)

    def books_of(self, key: str) -> list[str]:
        """Those that a document gives or amends, sorted."""
        return [book for _, book in self._routes.get(key, ())]

    @cached_property
    def _routes(self) -> dict[str, list[tuple[str, str]]]:
        pairs = {(document.id, book) for book, own in self.routing.portions.items() for document, _ in own}
        return grouped(sorted(pairs), lambda pair: pair[0])

    def home_of(self, key: str) -> str:
        """The folder whose `book.toml` takes the decisions on a document."""
        folder = book_of(self.corpus.documents[key]) or self.routing.homes[key]
        if folder in self.files or folder in self.books_of(key) or not self._is_book(folder):
            return folder
        # A `book.toml` would make a book of the folder in which the document only waits.
        return f"{folder.partition('/')[0]}/circulars"

    def _is_announced(self, override: Override) -> bool:
        notice = next((n for n in self.notices if any(c.document == override.notice for c in n.copies)), None)
        if notice is None:
            return override.notice in self.documents  # it has turned out to be a cover
        return notice.stands_for(override.first_day, override.last_day or override.first_day)

    def _read(self, book: str) -> BookFile:
        toml, rules = (self.corpus.book_file(book, name) for name in (BOOK_FILE, RULES_FILE))
        return read_book_file(book, f"{CORPUS}/{book}", toml, rules)


def _with_open_day(document: Document) -> Document:
    portions = (replace(each, stages=each.stages or (Stage(None),)) for each in document.portions)
    return replace(document, portions=tuple(portions))


def read_library(corpus: Corpus, cache: Cache, workers: Workers) -> Library:
    parsed: dict[str, Document] = {}
    library = Library(corpus, parsed)  # its `book.toml` files say how to parse the documents
    found, refused = load_documents(corpus.documents, corpus.read, library.declared, cache, workers)
    refuse_strays(corpus, refused)
    parsed |= found
    return library


def refuse_strays(corpus: Corpus, causes: Mapping[str, str]) -> None:
    """A file that is passed over may be the amendment that changes a figure, so it stops the build."""
    if causes:
        lines = sorted(f"{corpus.documents[key]}: {cause}" for key, cause in causes.items())
        advice = f"Every file in {CORPUS}/ counts. Move it out, or `rulebook add` it with the flag named"
        raise UnreadableError("\n".join([*lines, advice]))
