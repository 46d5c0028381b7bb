"""The command `add`: files documents, says what they change, and rebuilds."""

from collections.abc import Container, Iterable, Iterator
from pathlib import Path
from typing import get_args

from msgspec.structs import replace

from rulebook.compare import diff_documents, diff_withdrawn, list_notices, mark_all_watched
from rulebook.compare.changes.overview import summarise_book
from rulebook.model.answers.queries import Difference, Impact
from rulebook.model.errors import RulebookError, UnreadableError
from rulebook.model.settings import Filing, GivenForm
from rulebook.model.status import LANGUAGES
from rulebook.workspace.answers.results import Added, Filed
from rulebook.workspace.arguments import find_document
from rulebook.workspace.commands.filing import file_documents, read_input_files, refuse_doubtful
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.compiling.session import Session
from rulebook.workspace.output.build import write_compilation
from rulebook.workspace.output.package_changes import list_breaks
from rulebook.workspace.output.unreported import attaching_answer, read_unreported
from rulebook.workspace.proofs.audits import audit_filed_document
from rulebook.workspace.system.layout import BOOK_FILE, book_path, check_book_id
from rulebook.workspace.toml_files.book_edits import set_filings


def add_documents(
    session: Session,
    paths: Iterable[Path],
    book: str | None,
    flags: Filing,
    *,
    dry_run: bool,
    site: bool,
    watched: bool,
) -> Added:
    before = session.compilation
    if book is not None:
        check_book_id(book)
    if flags.decimal_separator not in ("", ".", ","):
        raise RulebookError(f"the decimal separator is '.' or ',', not {flags.decimal_separator!r}")
    if flags.form not in (forms := get_args(GivenForm)):
        raise RulebookError(f"the form is one of {', '.join(filter(None, forms))}, not {flags.form!r}")
    if flags.language not in (None, *LANGUAGES):
        raise RulebookError(f"the language is {' or '.join(LANGUAGES)}, not {flags.language!r}")
    if flags.supersedes:
        flags = replace(
            flags, supersedes=find_document(before.corpus, flags.supersedes, before.library.notices)
        )
    # Advice names a filed document by its path in the workspace, wherever the user is.
    root, files = before.corpus.root, before.corpus.files
    inputs = read_input_files(root / p if p.as_posix() in files and not p.exists() else p for p in paths)
    after, filed = file_documents(_update_stored_form(before, inputs, flags.form), inputs, book, flags)
    if book and not flags.form:
        _refuse_notice_as_text(before, after, filed, book)
    refuse_doubtful(after, inputs, (entry.id for entry in filed if entry.is_new))
    findings, settled = before.compare_findings(after)
    is_change = bool(after.corpus.changes)
    is_refiled = is_change and (book is not None or flags != Filing())
    repeated = {entry.id for entry in filed if not entry.is_new} & read_unreported(before.cache).documents
    keys = {entry.id for entry in filed if entry.is_new or is_refiled} | repeated
    known = {*before.corpus.books_with(BOOK_FILE), *before.library.built_books}
    founded = {name for entry in filed if entry.is_new for name in entry.books} - known
    whole, base = founded, before
    if repeated:
        # The command that filed them did not finish, so they are reported as if new.
        base = _remove_documents(before, repeated)
        brought, _ = base.compare_findings(after)
        findings = tuple(dict.fromkeys((*brought, *findings)))
        earlier = base.books if base.is_buildable else {}
        whole = founded | {name for entry in filed for name in entry.books if name not in earlier}
    differences = _list_differences(after, keys, whole)
    news = (notice for notice in after.notices if any(copy.document in keys for copy in notice.copies))
    notices = list_notices(news, None, session.config.watch, watched)
    breaks = list_breaks(base, after, session.config.package)
    impact = mark_all_watched(
        Impact(tuple(differences), findings, notices, breaks), session.config.watch, watched
    )
    overviews = tuple(
        summarise_book(after.book(name).lazy()) for name in sorted(whole) if name in after.books
    )
    impact = replace(impact, overviews=overviews)
    idle = {entry.path: after.idle[entry.path] for entry in filed if entry.path in after.idle}
    audits = tuple(audit_filed_document(after, after.library.documents[entry.id]) for entry in filed)
    added = Added(tuple(filed), tuple(sorted(founded)), impact, settled, idle, is_change, dry_run, audits)
    if dry_run:
        return added
    saved = f"{filed[0].path} is filed." if len(filed) == 1 else f"All {len(filed)} documents are filed."
    with attaching_answer(after.corpus, added, saved):
        return replace(
            added, unbuilt=write_compilation(after, session.config, site=site, before=before, reported=keys)
        )


def _remove_documents(compilation: Compilation, keys: Container[str]) -> Compilation:
    return compilation.with_changes(
        {path: None for path, key in compilation.corpus.files.items() if key in keys}
    )


def _update_stored_form(before: Compilation, keys: Container[str], form: GivenForm) -> Compilation:
    """Put the new `--form` into each `book.toml` that gives one of these documents another.

    The new form may take a document to another folder, and the old folder's file must not contradict it.
    """
    changes = {}
    for book, file in before.library.book_files.items() if form else ():
        filings = file.settings.filings.items()
        if stale := {k: replace(f, form=form) for k, f in filings if k in keys and f.form not in ("", form)}:
            path = book_path(book, BOOK_FILE)
            changes[path] = set_filings(before.corpus.read(path), stale)
    if not changes:
        return before
    return before.with_parsed(before.corpus.with_changes(changes), before.library.parsed)


def _refuse_notice_as_text(
    before: Compilation, after: Compilation, filed: Iterable[Filed], book: str
) -> None:
    """Raise if `--book` would make a letter's sections take the place of a real book's text."""
    parsed = after.library.parsed
    has_text = any(not parsed[d.id].circular for d, _ in before.library.routing.portions.get(book, ()))
    for entry in filed:
        if has_text and parsed[entry.id].circular and book in entry.books and entry.is_new:
            raise UnreadableError(
                f"{entry.file}: this is a letter with no rule text, so it cannot be a text of {book}; "
                "leave out --book, or say what it is with --form"
            )


def _list_differences(compilation: Compilation, keys: set[str], founded: set[str]) -> Iterator[Difference]:
    """Yield what these documents change in each book.

    A letter that comes alone is reported through the documents to which it gives their dates. A book that is
    `founded` is reported whole, since acts may have been waiting for it.
    """
    library = compilation.library
    letters = [library.documents[key] for key in keys if not library.documents[key].portions]
    for book, portions in sorted(library.routing.portions.items()):
        led = {d.id for d, _ in portions if any(map(d.is_led_by, letters))}
        if own := led | {d.id for d, _ in portions if book in founded or d.id in keys}:
            compiled = compilation.book(book).lazy()
            yield from diff_documents(compiled, own)
            yield from diff_withdrawn(compiled, led - keys)
