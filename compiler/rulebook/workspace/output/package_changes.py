"""Finds what a build changes for the programs that use the package, against another build or the disk."""

from __future__ import annotations

import subprocess
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from rulebook.emit.package.reader import NO_BOOK, READ_ERRORS, BookValues, read_values, values_path
from rulebook.model.answers.breaks import Break
from rulebook.model.patterns import lazy_regex
from rulebook.workspace.answers.results import ChangedFigure, PackageChanges
from rulebook.workspace.caching.fingerprints import normalise_line_ends
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.compiling.last_build import find_unlisted_losses
from rulebook.workspace.impact.breaks.listing import list_breaks_between_builds, make_gone_book_break
from rulebook.workspace.impact.breaks.messages import sort_breaks
from rulebook.workspace.impact.changed_figures import compare_values, sort_gravest_first
from rulebook.workspace.output.owned_files import read_file_list
from rulebook.workspace.output.package import PackageWriter
from rulebook.workspace.toml_files.config import PackageConfig
from rulebook.workspace.toml_files.conflicts import keep_our_side

_BOOK_MODULE = lazy_regex(r"(?P<venue>\w+)/(?P<book>\w+)/values\.py")


def compare_builds(
    before: Compilation, after: Compilation, package: PackageConfig
) -> tuple[ChangedFigure, ...]:
    """Return the figures that differ between two builds."""
    books = _read_changed(before, after, package, before.books | after.books if before.is_buildable else ())
    return sort_gravest_first(figure for book, old, new in books for figure in compare_values(book, old, new))


def list_breaks(before: Compilation, after: Compilation, package: PackageConfig) -> tuple[Break, ...]:
    """Return the breaks in the books of `before`. There are none if it could not be built."""
    books = before.books if before.is_buildable else {}
    breaks = [make_gone_book_break(book) for book in books if book not in after.books]
    for _, old, new in _read_changed(before, after, package, filter(after.books.__contains__, books)):
        breaks += list_breaks_between_builds(old, new)
    return sort_breaks(breaks)


def _read_changed(
    before: Compilation, after: Compilation, package: PackageConfig, books: Iterable[str]
) -> Iterator[tuple[str, BookValues, BookValues]]:
    for book in books:
        entries = before.books.get(book), after.books.get(book)
        if not (entries[0] and entries[1] and entries[0].content == entries[1].content):
            was, now = (
                PackageWriter(side, package).modules_of(book)[values_path(book)] if entry else None
                for side, entry in zip((before, after), entries, strict=True)
            )
            if was != now:
                yield book, read_values(was) if was else NO_BOOK, read_values(now) if now else NO_BOOK


def compare_with_disk(before: Compilation, after: Compilation, package: PackageConfig) -> PackageChanges:
    """Return how the package on the disk differs from the corpus `before` the command.

    A damaged package is reported, and is no error. If the command is what mends the corpus, the package is
    compared with the corpus `after` it.
    """
    compilation = before if before.is_buildable else after
    writer = PackageWriter(compilation, package)
    if writer.is_current():
        return PackageChanges()
    folder = writer.last_folder
    written = _list_values_modules(folder)
    paths = {values_path(book): book for book in compilation.books}
    figures: list[ChangedFigure] = []
    breaks: list[Break] = []
    new_books, uncompared = [], {}
    for path, book in paths.items():
        if path not in written and not _may_exist(folder / path):
            new_books.append(book)
            continue
        now = writer.modules_of(book)[path]
        try:
            if (was := _read_our_side(folder / path)) != now:
                old, new = read_values(was), read_values(now)
                figures += list(compare_values(book, old, new))
                breaks += list_breaks_between_builds(old, new)
        except OSError as error:
            cause = "is missing" if isinstance(error, FileNotFoundError) else "cannot be read"
            uncompared[book] = f"{package.path}/{path} {cause}"
        except READ_ERRORS:
            uncompared[book] = f"{package.path}/{path} is damaged"
    gone = tuple(_read_book_id(folder, path) for path in written if path not in paths)
    lost = find_unlisted_losses(after.corpus, _read_undamaged(folder / path for path in written))
    is_first = len(new_books) == len(paths) and not _may_exist(folder / "__init__.py")
    breaks += map(make_gone_book_break, gone)
    return PackageChanges(
        sort_gravest_first(figures),
        () if is_first else tuple(new_books),
        gone,
        uncompared,
        lost,
        sort_breaks(breaks),
    )


def _list_values_modules(folder: Path) -> list[str]:
    """Return the paths of the `values.py` that the last build wrote."""
    with suppress(OSError):
        return sorted(filter(_BOOK_MODULE.fullmatch, read_file_list(folder)))
    return []


def _may_exist(path: Path) -> bool:
    with suppress(OSError):
        return path.exists()
    return True


def _read_undamaged(files: Iterable[Path]) -> Iterator[str]:
    for file in files:
        with suppress(OSError, *READ_ERRORS):
            yield _read_our_side(file)


def _read_book_id(folder: Path, path: str) -> str:
    with suppress(OSError, *READ_ERRORS):
        return str(read_values(_read_our_side(folder / path)).id)
    return path.rpartition("/")[0]


def _read_our_side(file: Path) -> str:
    """Return the file as it was before a merge that left a conflict in it.

    Git has that while the merge is open. The markers tell less: around them, the other side is merged in.
    """
    if not file.is_file():
        raise FileNotFoundError(file)
    text = normalise_line_ends(file.read_bytes()).decode("utf-8-sig")
    if "\n<<<<<<< " not in f"\n{text}":
        return text
    with suppress(OSError, subprocess.SubprocessError):
        command = ["git", "cat-file", "blob", f":2:./{file.name}"]
        ours = subprocess.run(
            command, cwd=file.parent, capture_output=True, stdin=subprocess.DEVNULL, timeout=10, check=True
        )
        return normalise_line_ends(ours.stdout).decode("utf-8-sig")
    return keep_our_side(text.encode()).decode()
