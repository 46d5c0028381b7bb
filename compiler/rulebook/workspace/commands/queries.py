"""The parts of `diff`, `upcoming`, `check` and `verify` that take more than one call of `compare`."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path

from msgspec.structs import replace

from rulebook import compare
from rulebook.model.answers.queries import Change, Difference, Upcoming, Verification
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.errors import NothingKnownError, RulebookError, UnreadableError
from rulebook.model.findings.advice import complete_advice
from rulebook.model.findings.finding import Finding, Severity, report
from rulebook.model.phrase import say
from rulebook.model.status import Language
from rulebook.workspace.caching.fingerprints import content_id
from rulebook.workspace.compiling.corpus import read_plain_file
from rulebook.workspace.compiling.session import Session

OUT_OF_DATE = "out-of-date"


def list_differences_since(
    compiled: CompiledBook, since: date, known_on: date | None, language: Language | None
) -> Iterator[Difference]:
    """Yield a difference for each change that took effect or was announced on that day or later.

    They are kept apart, so that no change hides another.
    """
    book = compiled.book
    for version in book.timeline(known_on):
        is_news = version.start >= since or bool(
            version.effective and version.known and version.known >= since
        )
        if is_news and (version.effective or version.parent is not None):
            parent = book.parent_of(version)
            difference = compare.diff_versions(compiled, parent, version, language)
            if version.effective or any(c.change is not Change.SHOWN for c in difference.parameters):
                yield difference


def list_upcoming(
    session: Session, name: str | None, on: date, known_on: date | None, watched: bool
) -> Upcoming:
    """Return what is announced, and not yet in force on that day.

    Amendments without a date always stay, since the watch list cannot tell what they will touch.
    """
    events = compare.list_upcoming([*map(session.lazy_book, session.books(name))], on, known_on).events
    marked = (
        replace(e, difference=compare.mark_watched(e.difference, session.config.watch, watched))
        for e in events
    )
    kept = tuple(e for e in marked if not watched or e.difference.has_hits or not e.effective)
    notices = compare.list_notices(session.notices(name), known_on, session.config.watch, watched)
    return Upcoming(on, kept, compare.list_days_ahead(notices, on))


def check_age(compiled: CompiledBook, max_age: int, today: date) -> Iterator[Finding]:
    from rulebook.emit.package.book_values import current_as_of

    book = compiled.book
    day = current_as_of(book)
    if book.settings.followed and (day is None or (today - day).days > max_age):
        message = (
            say("Its newest document or confirmation is from {}, more than {} days ago.", day, max_age)
            if day
            else say("Its newest document or confirmation is undated.")
        )
        finding = report(OUT_OF_DATE, Severity.WARNING, message, book.id, key=OUT_OF_DATE)
        yield complete_advice(finding)


def find_unapproved_elsewhere(session: Session, book: str) -> list[Finding]:
    """Return the `unapproved` findings of this book's documents that stand in another book they amend."""
    from rulebook.workspace.compiling.approvals import UNAPPROVED

    own = session.lazy_book(book).book.documents
    findings = session.compilation.all_findings()
    return [f for f in findings if f.code == UNAPPROVED and f.book != book and f.key in own]


def verify_text(session: Session, name: str, file: Path, on: date, known_on: date | None) -> Verification:
    from rulebook.workspace.compiling.documents import load_documents

    compiled, compilation = session.book(name), session.compilation
    data = read_plain_file(file, str(file))
    key = content_id(data)
    documents, refused = load_documents(
        {key: key}, lambda _: data, {}, compilation.cache, compilation.workers
    )
    if refused:
        raise UnreadableError(f"{file}: {refused[key]}")
    texts = [
        portion
        for portion in (documents[key].portions or (documents[key].as_rule_text or documents[key]).portions)
        if portion.new
    ]
    texts = [portion for portion in texts if portion.language in compiled.book.languages] or texts
    if len(texts) > len({portion.language for portion in texts}):
        texts = [portion for portion in texts if portion.title in compiled.book.titles.values()]
    if not texts:
        raise UnreadableError(f"{file}: it holds no text of {compiled.book.id} to compare with")
    with _naming_file_in_errors(file):
        results = [compare.verify_full_text(compiled, portion, on, known_on) for portion in texts]
    differences = tuple(found for result in results for found in result.differences)
    return Verification(compiled.book.id, on, "provisions", sum(r.compared for r in results), differences)


def verify_values(session: Session, name: str, file: Path, on: date, known_on: date | None) -> Verification:
    compiled, data = session.book(name), read_plain_file(file, str(file))
    with _naming_file_in_errors(file):
        return compare.verify_parameters(compiled, data, on, known_on)


@contextmanager
def _naming_file_in_errors(file: Path) -> Iterator[None]:
    try:
        yield
    except NothingKnownError:
        raise
    except RulebookError as error:
        raise RulebookError(f"{file}: {error}") from None
