"""The records that the commands return, other than those of `compare`."""

from datetime import date
from pathlib import Path
from typing import Literal

from msgspec import Struct

from rulebook.model.answers.audit import Audit
from rulebook.model.answers.breaks import Break
from rulebook.model.answers.queries import Impact
from rulebook.model.findings.finding import Finding

# The gravest first: another number or unit; a value no longer; another comparator, `per`, zone or band;
# a value where there was none; only another status.
FigureChange = Literal["value", "lost", "terms", "gained", "status"]


class ChangedFigure(Struct, frozen=True):
    """A figure that two builds give differently, from one day to another."""

    book: str
    name: str
    key: dict[str, str]
    first_day: date
    last_day: date | None
    old: str  # as `params` shows it, with its unit, its comparator and any status but `stated`
    new: str
    change: FigureChange = "value"
    was: str = ""  # its name in the old build, if that is now an alias


class PackageChanges(Struct, frozen=True):
    """How a build differs from the package that it replaces."""

    figures: tuple[ChangedFigure, ...] = ()
    new_books: tuple[str, ...] = ()
    gone_books: tuple[str, ...] = ()
    uncompared: dict[str, str] = {}  # by book, what is wrong with the old package
    gone_documents: dict[str, str] = {}  # by id, the paths of those that no lock misses
    breaks: tuple[Break, ...] = ()


class Filed(Struct, frozen=True):
    file: str  # as it was given
    id: str
    path: str  # in the corpus
    books: tuple[str, ...]
    waiting: tuple[str, ...]  # the titles of books that it amends too, and that the workspace does not have
    is_new: bool


class Added(Struct, frozen=True):
    documents: tuple[Filed, ...]
    new_books: tuple[str, ...]
    impact: Impact  # with the findings that are new
    settled: tuple[Finding, ...]  # findings that are gone
    idle: dict[str, str]  # as in `Built`, of these documents
    is_change: bool  # False where the documents were there already, with these flags
    dry_run: bool
    audits: tuple[Audit, ...] = ()  # one for each of `documents`
    unbuilt: PackageChanges = PackageChanges()  # as in `Recorded`

    @property
    def breaks(self) -> tuple[Break, ...]:
        """The breaks that the documents cause, then those of replacing a package that was out of date."""
        return (*self.impact.breaks, *self.unbuilt.breaks)


class Built(Struct, frozen=True):
    books: tuple[str, ...]
    errors: int
    warnings: int
    notes: int
    idle: dict[str, str]  # by path, the documents that change no book yet, and why
    stale: tuple[str, ...] | None = None  # only with `check`: the package's files that a build would change
    notices: int = 0
    gone: tuple[Finding, ...] = ()  # of documents that an earlier build had
    moved: tuple[Finding, ...] = ()  # of names that two branches gave to two figures
    # As in `PackageChanges`.
    figures: tuple[ChangedFigure, ...] = ()
    new_books: tuple[str, ...] = ()
    gone_books: tuple[str, ...] = ()
    uncompared: dict[str, str] = {}
    gone_documents: dict[str, str] = {}
    breaks: tuple[Break, ...] = ()


class Recorded(Struct, frozen=True):
    summary: str
    files: tuple[str, ...]  # the `book.toml` files that changed; none where there was nothing to record
    findings: tuple[Finding, ...] = ()  # new ones
    settled: tuple[Finding, ...] = ()
    figures: tuple[ChangedFigure, ...] = ()
    dry_run: bool = False
    unbuilt: PackageChanges = PackageChanges()  # what an upgrade or a merge had left to build


class Wheel(Struct, frozen=True):
    """A wheel that was written. It can be passed wherever a path is taken."""

    path: Path
    name: str  # the distribution's
    version: str
    sha256: str  # of the file
    warnings: tuple[str, ...]
    build: Built

    def __fspath__(self) -> str:
        return str(self.path)

    __str__ = __fspath__


class FileText(Struct, frozen=True):
    format: str
    lines: tuple[str, ...]
    notices: tuple[str, ...]  # what the reader could not take
