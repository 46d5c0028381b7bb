"""Works out what `add` changes in the corpus. Nothing is written here."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from pathlib import Path
from typing import NamedTuple

from msgspec import to_builtins
from msgspec.structs import replace

from rulebook.consolidate.amendments.entries import PortionEntry
from rulebook.consolidate.routing.evidence import CandidateBook
from rulebook.consolidate.routing.pins import is_for_another_book
from rulebook.model.documents.document import Document, Form, Portion, Stage
from rulebook.model.errors import RulebookError, UnreadableError
from rulebook.model.settings import BookSettings, DeclaredOptions, Filing
from rulebook.workspace.answers.results import Filed
from rulebook.workspace.caching.fingerprints import content_id, walk_files
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.compiling.corpus import Corpus, read_plain_file
from rulebook.workspace.compiling.documents import load_documents
from rulebook.workspace.compiling.library import Library
from rulebook.workspace.system.file_errors import explaining_os_errors
from rulebook.workspace.system.layout import (
    BOOK_FILE,
    BOOK_FILES,
    LOCK_FILE,
    book_of,
    book_path,
    is_ignored_name,
)
from rulebook.workspace.toml_files.book_edits import is_untouched, new_book_file, set_filings
from rulebook.workspace.toml_files.lock_file import read_locked_documents

_REFUSING = {
    "other-language": "Add the German or the English text in its place.",
    "ambiguous-date": "Give the day on which it takes effect with --effective DATE.",
    "other-title": "If it is the book's new text, add it with --form full-text.",
    "not-a-notice": "If it is a notice, add it with --form notice.",
}


class InputFile(NamedTuple):
    name: str  # as the user gave it
    data: bytes


def read_input_files(paths: Iterable[Path]) -> dict[str, InputFile]:
    """Read the files, and all documents in the folders. The result is by id."""
    inputs: dict[str, InputFile] = {}
    for path in paths:
        with explaining_os_errors(path, "read"):
            inside = walk_files(path, _is_no_document) if path.is_dir() else None
            files = [path] if inside is None else [Path(entry) for _, entry in inside]
        if not files:
            raise UnreadableError(f"{path}: the folder holds no documents")
        for file in files:
            data = read_plain_file(file, str(file))
            inputs.setdefault(content_id(data), InputFile(str(file), data))
    return dict(sorted(inputs.items()))


def _is_no_document(name: str) -> bool:
    return is_ignored_name(name) or name in BOOK_FILES


def file_documents(
    before: Compilation, inputs: Mapping[str, InputFile], book: str | None, flags: Filing
) -> tuple[Compilation, list[Filed]]:
    """Return the compilation with the documents in their places, or raise with each one that is refused."""
    keys = {key: key for key in inputs}
    earlier = {key: before.library.declared.get(key, DeclaredOptions()) for key in keys}
    declared = {
        k: was._replace(form=flags.form or was.form, language=flags.language or was.language)
        for k, was in earlier.items()
    }
    new, refused = load_documents(keys, lambda key: inputs[key].data, declared, before.cache, before.workers)
    _refuse(inputs, refused)
    library = Library(before.corpus, {**before.library.parsed, **new})
    if book:
        library = _pin_to_book(library, list(new), book, flags)
    elif flags != Filing():
        library = _apply_flags(library, _find_likely_books(library, list(new), flags), flags)
    _refuse(inputs, library.routing.refused | (library.routing.unselected if book else {}))
    portions = _portions_by_document(library)
    _refuse(inputs, {key: cause for key in new if (cause := _explain_unfit_flags(key, portions, flags))})
    if book:
        fresh = (key for key in new if key not in before.corpus.documents)
        _refuse(
            inputs, {key: cause for key in fresh if (cause := _explain_wrong_book(library, key, book, flags))}
        )

    changes: dict[str, bytes | None] = {}
    taken = {path.lower() for path in before.corpus.files}
    filed = []
    for key, input_file in inputs.items():
        home = book or library.routing.homes[key]
        books = tuple(sorted(portions.get(key, ())))
        path = old_path = before.corpus.documents.get(key)
        if not path or (book and book_of(path) not in (*books, home, None)):
            day = _day_for_file_name(library, new[key], home, portions.get(key, {}).get(home, []))
            path = _choose_path(home, day, new[key], input_file.data, taken)
            changes[path] = input_file.data
            changes |= {old_path: None} if old_path else {}
        waiting = tuple(dict.fromkeys(library.routing.waiting.get(key, ())))
        filed.append(Filed(input_file.name, key, path, books, waiting, old_path is None))
    for each in sorted({name for entry in filed for name in entry.books}):
        if book_path(each, BOOK_FILE) not in before.corpus.files:
            changes[book_path(each, BOOK_FILE)] = _make_first_book_file(library, each)
    corpus = library.corpus.with_changes(changes)
    for left in {book_of(path) for path, data in changes.items() if data is None}:
        corpus = corpus.with_changes(_remove_abandoned_book(library, corpus, left) if left else {})
    return before.with_parsed(corpus, library.parsed), sorted(filed, key=lambda entry: entry.path)


def _remove_abandoned_book(library: Library, corpus: Corpus, book: str) -> dict[str, None]:
    """Return the removal of a book that its last document has left. Its titles would attract the next one.

    A book that the user has put any work into stays, and so does one that misses a document.
    """
    own = {path for path in corpus.files if book_of(path) == book}
    if book not in library.book_files or not own <= {book_path(book, BOOK_FILE), book_path(book, LOCK_FILE)}:
        return {}
    listed = read_locked_documents(book_path(book, LOCK_FILE), corpus.read_book_file(book, LOCK_FILE) or b"")
    is_fresh = is_untouched(corpus.read(book_path(book, BOOK_FILE)), library.book_files[book].settings)
    return dict.fromkeys(own) if is_fresh and listed.keys() <= corpus.documents.keys() else {}


def _refuse(inputs: Mapping[str, InputFile], causes: Mapping[str, str]) -> None:
    if lines := sorted(f"{inputs[key].name}: {cause}" for key, cause in causes.items() if key in inputs):
        raise UnreadableError("\n".join(lines + ["Nothing was added"] * (len(inputs) > 1)))


def refuse_doubtful(after: Compilation, inputs: Mapping[str, InputFile], new: Iterable[str]) -> None:
    """Raise if one of the `new` documents has a finding that refuses it.

    A document that is filed already only keeps the finding, so that an upgrade stops no command.
    """
    causes = {
        key: f"{finding.message} {_REFUSING[finding.code]}"
        for key in new
        for finding in after.findings_by_document.get(key, ())
        if finding.code in _REFUSING and finding.key == key  # it is about the whole document
    }
    _refuse(inputs, causes)


def _portions_by_document(library: Library) -> dict[str, dict[str, list[Portion]]]:
    found: dict[str, dict[str, list[Portion]]] = {}
    for book, portions in library.routing.portions.items():
        for document, portion in portions:
            found.setdefault(document.id, {}).setdefault(book, []).append(portion)
    return found


def _pin_to_book(library: Library, keys: Sequence[str], book: str, flags: Filing) -> Library:
    """Pin the documents to `book`. One that amends a single book leaves its old one, and keeps its flags."""
    moves: dict[tuple[str, str], Filing] = {}
    for key in keys:
        portions = library.parsed[key].portions
        if len({(portion.title, portion.article) for portion in portions}) > len(
            {p.language for p in portions}
        ):
            continue
        for other, file in library.book_files.items():
            if other != book and key in file.settings.filings:
                moves |= {(other, key): Filing(), (book, key): file.settings.filings[key]}
    return _apply_flags(
        _store_filings(library, moves), {key: [book] for key in keys}, replace(flags, pinned=True)
    )


def _find_likely_books(library: Library, keys: Sequence[str], flags: Filing) -> dict[str, list[str]]:
    """Return the books whose files take each document's flags.

    An undated document only finds its book once it has a date, so `--effective` is applied first.
    """
    if flags.effective:
        stages = (Stage(flags.effective),)
        dated = {
            key: replace(document, portions=tuple(replace(p, stages=stages) for p in document.portions))
            for key in keys
            for document in [library.parsed[key]]
        }
        library = Library(library.corpus, {**library.parsed, **dated})
    portions, homes = _portions_by_document(library), library.routing.homes
    return {key: list(portions.get(key, ())) or [homes[key]] for key in keys if key in homes}


def _apply_flags(library: Library, books: Mapping[str, Sequence[str]], flags: Filing) -> Library:
    """Store the flags with each document in its books. Earlier flags stay, unless they are given again."""
    given = {name: getattr(flags, name) for name in to_builtins(flags)}
    filings = {}
    for key, names in books.items():
        for book in names:
            earlier = (
                library.book_files[book].settings.filings.get(key) if book in library.book_files else None
            )
            filing = replace(earlier or Filing(), **given)
            if filing.effective and filing.until and filing.until < filing.effective:
                raise RulebookError(f"--until {filing.until} lies before --effective {filing.effective}")
            if filing != earlier:
                filings[book, key] = filing
    return _store_filings(library, filings)


def _store_filings(library: Library, filings: Mapping[tuple[str, str], Filing]) -> Library:
    changes: dict[str, bytes] = {}
    for book in {book for book, _ in filings}:
        data = library.corpus.read_book_file(book, BOOK_FILE)
        own = {key: filing for (name, key), filing in filings.items() if name == book}
        changes[book_path(book, BOOK_FILE)] = set_filings(data or new_book_file(BookSettings(book)), own)
    return Library(library.corpus.with_changes(changes), library.parsed) if changes else library


def _explain_unfit_flags(
    document_id: str, portions: Mapping[str, Mapping[str, list[Portion]]], flags: Filing
) -> str:
    """Return why the flags do not fit the document, or ""."""
    own = [portion for of_book in portions.get(document_id, {}).values() for portion in of_book]
    days = [stage.effective for portion in own for stage in portion.stages if stage.effective]
    if flags.until and not flags.effective and days and flags.until < min(days):
        return f"--until {flags.until} lies before the day on which it takes effect, {min(days)}"
    if flags.appendix and not any(portion.form is Form.TABLE for portion in own):
        return "--appendix is for spreadsheets, and this is none"
    if flags.supersedes == document_id:
        return "a document cannot supersede itself"
    theirs = portions.get(flags.supersedes, {}).keys()
    if own and theirs and theirs.isdisjoint(portions[document_id]):
        return (
            f"it is of {min(portions[document_id])}, so it cannot supersede one of {min(theirs)}; see --book"
        )
    return ""


def _explain_wrong_book(library: Library, document_id: str, book: str, flags: Filing) -> str:
    """Return why `--book` cannot be right for a new document, or ""."""
    books = {
        name: [PortionEntry(*pair) for pair in pairs] for name, pairs in library.routing.portions.items()
    }
    entries = books.pop(book, [])
    named = CandidateBook([e for e in entries if e.document.id != document_id], library.settings(book).titles)
    others = [CandidateBook(own) for own in books.values() if any(e.portion.form.is_whole for e in own)]
    for entry in (entry for entry in entries if entry.document.id == document_id and not flags.form):
        if entry.portion.form is Form.FULL_TEXT and any(pending.names for pending in entry.document.pending):
            return (
                f"it has amending sentences, but no part of it was understood to amend {book}. "
                "If it is that book's text, add it with --form full-text"
            )
        if is_for_another_book(entry, named, others):
            return (
                f"it amends “{entry.portion.title}”, which is not {book}. "
                "Leave out --book, or if that is a title of the book, add it to `titles` in its book.toml"
            )
    return ""


def _day_for_file_name(
    library: Library, document: Document, book: str, portions: list[Portion]
) -> date | None:
    filing = (
        library.book_files[book].settings.filings.get(document.id) if book in library.book_files else None
    )
    days = [stage.effective for portion in portions for stage in portion.stages if stage.effective]
    return (filing.effective if filing else None) or min(days, default=None) or document.frame.known


def _choose_extension(format: str, data: bytes) -> str:
    if data.startswith(b"PK"):
        return {"sheet": "xlsx", "xml": "zip"}.get(format, format)
    if format == "sheet":
        return "tsv" if b"\t" in data[:2000] else "csv"
    return "txt" if format == "text" else format


def _choose_path(book: str, day: date | None, document: Document, data: bytes, taken: set[str]) -> str:
    """Return the path for a new document, whose name is `DATE-ID.LANG.EXT`.

    All of it comes from the content, so that no other branch gives another document this name.
    """
    name = f"{day or 'undated'}-{document.id}.{document.language}.{_choose_extension(document.format, data)}"
    path = book_path(book, name)
    if path.lower() in taken:
        raise RulebookError(f"{path} is another document than its name says; rename it")
    return path


def _make_first_book_file(library: Library, book: str) -> bytes:
    """Return a new `book.toml` that says how the book's documents are known, unless its preset does."""
    settings = BookSettings(book)
    portions = library.routing.portions.get(book, [])
    filings = library.book_files[book].settings.filings if book in library.book_files else {}
    if library.routing.presets.get(book) != book:
        titles = sorted({portion.title for _, portion in portions if portion.title})
        frames = [document.frame for document, _ in portions if document.frame.legal_basis and not titles]
        # What amendments alone call a book may turn out to be another's name, so it is not fixed yet.
        if any(p.form.is_whole or filings.get(d.id, Filing()).pinned for d, p in portions):
            settings = replace(settings, titles=tuple(titles))
        if frames:
            settings = replace(settings, issuer=frames[0].issuer, legal_basis=frames[0].legal_basis)
    return set_filings(new_book_file(settings), filings)
