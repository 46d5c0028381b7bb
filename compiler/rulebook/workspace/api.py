"""The public class `Workspace`. Each method is one command, and imports only what that command needs."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from datetime import date
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from msgspec.structs import replace

from rulebook.model.answers.audit import Audit
from rulebook.model.answers.product import Product
from rulebook.model.answers.queries import (
    BookList,
    Difference,
    FindingList,
    History,
    Impact,
    ParameterList,
    Shown,
    Upcoming,
    Verification,
)
from rulebook.model.errors import RulebookError
from rulebook.model.settings import Filing
from rulebook.model.status import Language
from rulebook.workspace.answers.results import Added, Built, Wheel
from rulebook.workspace.api_decisions import DecisionCommands
from rulebook.workspace.arguments import Day, File, check_language, to_date, to_day_or_today, to_optional_date
from rulebook.workspace.compiling.session import (
    Session,
    open_for_reading,
    open_for_writing,
    restart_on_change,
)
from rulebook.workspace.system.layout import find_root
from rulebook.workspace.system.workers import Progress, Workers, ignore_progress

if TYPE_CHECKING:
    from threading import Event


@restart_on_change
class Workspace(DecisionCommands):
    """The workspace in `folder`. It holds no state: each call sees the files as they are then.

    With `jobs` above 1, long work runs in spawned processes, so a script needs its `__main__` guard.
    """

    def __init__(self, folder: File = ".", *, jobs: int = 1, progress: Progress = ignore_progress) -> None:
        self.root = find_root(Path(folder))
        self._workers = Workers(jobs, progress)

    @classmethod
    def init(cls, folder: File = ".", *, sample: bool = False) -> Workspace:
        """Make the folder a workspace, and return it. Nothing is overwritten."""
        from rulebook.workspace.commands.init import create_workspace

        create_workspace(Path(folder), sample=sample)
        return cls(folder)

    def add(
        self,
        files: File | Iterable[File],
        *,
        book: str | None = None,
        effective: Day | None = None,
        until: Day | None = None,
        supersedes: str | None = None,
        appendix: str | None = None,
        decimal_separator: str | None = None,
        form: Literal["full-text", "redline", "instructions", "notice"] | None = None,
        language: Literal["de", "en"] | None = None,
        dry_run: bool = False,
        site: bool = True,
        watched: bool = False,
    ) -> Added:
        """File documents, or all in a folder, and rebuild. If one is refused, none is added."""
        from rulebook.workspace.commands.add import add_documents

        paths = [Path(files)] if isinstance(files, str | PathLike) else [Path(file) for file in files]
        flags = Filing(
            effective=to_optional_date(effective),
            until=to_optional_date(until),
            supersedes=supersedes or "",
            appendix=appendix or "",
            decimal_separator=decimal_separator or "",
            form=form or "",
            language=language,
        )
        with open_for_writing(self.root, self._workers) as session:
            return add_documents(session, paths, book, flags, dry_run=dry_run, site=site, watched=watched)

    def build(self, *, site: bool = True, check: bool = False) -> Built:
        """Build the package and the site. With `check`, only list the package's stale files."""
        from rulebook.workspace.output.build import build_workspace

        with open_for_writing(self.root, self._workers) as session:
            return build_workspace(session.compilation, session.config, site=site, check=check)

    def serve(
        self,
        port: int | None = None,
        *,
        edit: bool = False,
        on_ready: Callable[[str], object] | None = None,
        on_build: Callable[[Built | RulebookError], object] | None = None,
        stop: Event | None = None,
    ) -> None:
        """Serve the site on loopback until `stop` is set. `on_ready` is called with its address.

        With `edit`, its pages can approve, resolve, correct and redate.
        """
        from rulebook.workspace.server.live_site import LiveSite
        from rulebook.workspace.server.serve import serve_site

        site = LiveSite(self.root, self.build, on_build)
        serve_site(site, port, self._copy_with_guard if edit else None, on_ready, stop)

    def books(self) -> BookList:
        """List the books with their versions, and the notices."""
        from rulebook.compare import list_books, list_notices

        with self._asking() as session:
            books = list_books([session.lazy_book(name).book for name in session.books(None)]).books
            return BookList(books, list_notices(session.notices(None)))

    def show(
        self,
        book: str,
        provision: str | None = None,
        *,
        on: Day | None = None,
        known_on: Day | None = None,
        language: Language | None = None,
        blame: bool = False,
    ) -> Shown:
        """Return a book or a provision as it applied on a day."""
        from rulebook.compare import show_text

        days = to_day_or_today(on), to_optional_date(known_on)
        with self._asking(language) as session:
            return show_text(session.lazy_book(book), provision, *days, language, blame)

    def params(
        self,
        book: str,
        name: str | None = None,
        *,
        on: Day | None = None,
        known_on: Day | None = None,
        search: str | None = None,
    ) -> ParameterList:
        """List a book's parameters on a day: all, or the one or the group that has this name.

        With `search`, list only those that have each of its words in their label, name, key or value.
        """
        from rulebook.compare import list_parameters

        days = to_day_or_today(on), to_optional_date(known_on)
        with self._asking() as session:
            return list_parameters(session.lazy_book(book), *days, name or "", search or "")

    def diff(
        self,
        book: str,
        old: Day | None = None,
        new: Day | None = None,
        *,
        known_on: Day | None = None,
        language: Language | None = None,
        watched: bool = False,
    ) -> Difference:
        """Compare a book on two days. Without days, return what the latest amendment changed."""
        from rulebook.compare import diff_dates, diff_latest, mark_watched
        from rulebook.workspace.impact.breaks.listing import list_breaks_of_differences

        if (old is None) != (new is None):
            raise RulebookError("give both dates, FROM and TO, or neither")
        known = to_optional_date(known_on)
        with self._asking(language) as session:
            compiled = session.lazy_book(book)
            if old is None or new is None:
                difference = diff_latest(compiled, known, language)
            else:
                difference = diff_dates(compiled, to_date(old), to_date(new), known, language)
            breaks = list_breaks_of_differences([difference], session.lazy_book)
            return mark_watched(replace(difference, breaks=breaks), session.config.watch, watched)

    def changes(
        self,
        since: Day,
        book: str | None = None,
        *,
        known_on: Day | None = None,
        language: Language | None = None,
        watched: bool = False,
    ) -> Impact:
        """List each change and notice that takes effect or was announced on the day `since` or later."""
        from rulebook.compare import list_notices, mark_all_watched, select_notices_since
        from rulebook.workspace.commands.queries import list_differences_since
        from rulebook.workspace.impact.breaks.listing import list_breaks_of_differences

        days = to_date(since), to_optional_date(known_on)
        with self._asking(language) as session:
            books = map(session.lazy_book, session.books(book))
            found = tuple(d for compiled in books for d in list_differences_since(compiled, *days, language))
            news = select_notices_since(session.notices(book), *days)
            notices = list_notices(news, days[1], session.config.watch, watched)
            impact = Impact(
                found, notices=notices, breaks=list_breaks_of_differences(found, session.lazy_book)
            )
            return mark_all_watched(impact, session.config.watch, watched)

    def log(
        self,
        book: str,
        subject: str | None = None,
        *,
        known_on: Day | None = None,
        language: Language | None = None,
    ) -> History:
        """Return the history of a book, or of one provision, parameter or row."""
        from rulebook.compare import trace_history

        with self._asking(language) as session:
            return trace_history(session.book(book), subject, to_optional_date(known_on), language)

    def upcoming(
        self,
        book: str | None = None,
        *,
        on: Day | None = None,
        known_on: Day | None = None,
        watched: bool = False,
    ) -> Upcoming:
        """List what is announced, and not yet in force on that day."""
        from rulebook.workspace.commands.queries import list_upcoming

        with self._asking() as session:
            return list_upcoming(session, book, to_day_or_today(on), to_optional_date(known_on), watched)

    def product(self, code: str, *, on: Day | None = None, known_on: Day | None = None) -> Product:
        """Return all that the books and the notices say of a product, by its ID or its ISIN."""
        from rulebook.workspace.commands.product import look_up_product

        with self._asking() as session:
            return look_up_product(session, code, to_day_or_today(on), to_optional_date(known_on))

    def check(self, book: str | None = None, *, max_age: int | None = None) -> FindingList:
        """List the findings of one book, or of all.

        A book whose newest document and last confirmation are older than `max_age` days is `out-of-date`.
        """
        from rulebook.workspace.commands.queries import check_age, find_unapproved_elsewhere

        with self._asking() as session:
            books = session.books(book)
            findings = [finding for name in books for finding in session.compilation.findings(name)]
            findings += [f for f in session.compilation.unplaced_findings if book in (None, f.book)]
            if book and books and session.config.approvals:
                findings += find_unapproved_elsewhere(session, books[0])
            if max_age is not None:
                findings += [
                    f for name in books for f in check_age(session.lazy_book(name), max_age, date.today())
                ]
            return FindingList(tuple(findings))

    def audit(self, document: File) -> Audit:
        """Tell what a document was taken for, and what is left over of it. It need not be filed."""
        from rulebook.workspace.commands.audit import audit_file

        with self._asking() as session:
            return audit_file(session, str(document))

    def verify(self, book: str, file: File, *, on: Day, known_on: Day | None = None) -> Verification:
        """Compare our consolidation with an official text."""
        from rulebook.workspace.commands.queries import verify_text

        with self._asking() as session:
            return verify_text(session, book, Path(file), to_date(on), to_optional_date(known_on))

    def verify_params(self, book: str, file: File, *, on: Day, known_on: Day | None = None) -> Verification:
        """Compare a firm's own values, as CSV or JSON, with the rulebook's."""
        from rulebook.workspace.commands.queries import verify_values

        with self._asking() as session:
            return verify_values(session, book, Path(file), to_date(on), to_optional_date(known_on))

    def export(
        self, book: str, format: str, *, on: Day | None = None, language: Language | None = None
    ) -> bytes:
        """Return a book as `json`, `csv`, `akn` or `ics`."""
        from rulebook.emit.exports import export

        with self._asking(language) as session:
            compiled = None if session.compilation.is_notices(book) else session.book(book)
            return export(compiled, format, to_optional_date(on), language, session.notices(book))

    def wheel(self, folder: File | None = None) -> Wheel:
        """Build the package, and write it as a wheel into `folder`, or into the workspace's `dist`."""
        from rulebook.workspace.output.wheel import write_wheel

        with open_for_writing(self.root, self._workers) as session:
            return write_wheel(session, self.root / "dist" if folder is None else Path(folder))

    def _asking(self, language: Language | None = None) -> AbstractContextManager[Session]:
        check_language(language)
        return open_for_reading(self.root, self._workers)
