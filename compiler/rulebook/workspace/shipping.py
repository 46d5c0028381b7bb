"""Writes the wheel. It builds too, since the names that a wheel ships must be in the locks."""

import os
from collections.abc import Iterator
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from rulebook.emit.reports.phrases import count
from rulebook.emit.wheel import Archive, pack_wheel
from rulebook.emit.wheel.imports import check_imports
from rulebook.emit.wheel.versions import file_name, read_version
from rulebook.model.errors import RulebookError
from rulebook.workspace.building import build
from rulebook.workspace.layout import CACHE, CORPUS, SITE_BUILD, SITE_SOURCES
from rulebook.workspace.package import PackageWriter
from rulebook.workspace.releases import number_release
from rulebook.workspace.results import Built, Wheel
from rulebook.workspace.session import Session
from rulebook.workspace.writing import explained, partial_of, write_new


def write_wheel(session: Session, folder: Path) -> Wheel:
    """The caller holds the workspace's lock. The wheel appears whole, and only after the build."""
    config, compilation = session
    _check_folder(folder, compilation.corpus.root, config.package.path)
    files = PackageWriter(compilation, config.package).modules
    check_imports(config.package.name, files, compilation.books)
    archive = pack_wheel(config.package.name, files, number_release(compilation))
    path = folder.absolute() / archive.file_name
    try:
        # A folder that does not take the file stops the command before it has changed the workspace.
        with explained(folder):
            write_new(partial_of(path), archive.data, durable=True)
        built = build(compilation, config, site=False, check=False)
        with explained(path):
            partial_of(path).replace(path)
    finally:
        with suppress(OSError):
            partial_of(path).unlink()
    warnings = (*_warn_of_contents(built), *_warn_of_rivals(archive, folder))
    return Wheel(path, archive.name, str(archive.version), sha256(archive.data).hexdigest(), warnings, built)


def _check_folder(folder: Path, root: Path, package: str) -> None:
    if os.path.lexists(folder) and not os.path.isdir(folder):
        raise RulebookError(f"{folder} is not a folder, so the wheel cannot be written into it")
    if folder.suffix == ".whl" and not os.path.isdir(folder):
        raise RulebookError(f"{folder}: give a folder, such as dist. The wheel is named after its version")
    for own in (CORPUS, CACHE, SITE_BUILD, SITE_SOURCES, package):
        if Path(os.path.realpath(folder)).is_relative_to(os.path.realpath(root / own)):
            raise RulebookError(f"{folder}: a wheel cannot go into {own}/. Give another folder, such as dist")


def _warn_of_contents(built: Built) -> Iterator[str]:
    if not built.books:
        yield "The wheel holds no book. Try `rulebook add FILE`."
    if built.errors:
        errors = count(built.errors, "error")
        yield f"The wheel is of a corpus with {errors}. Run `rulebook check` before you ship it."


def _warn_of_rivals(archive: Archive, folder: Path) -> Iterator[str]:
    """After an edit that the version cannot count, an installer might go on choosing an earlier build."""
    with suppress(OSError):
        versions = (read_version(archive.name, path.name) for path in folder.iterdir())
        if (highest := max(filter(None, versions), default=archive.version)) > archive.version:
            yield (
                f"{folder / file_name(archive.name, highest)} has a higher version, so pip would choose it. "
                f"Remove it, and ask for {archive.name}=={archive.version} where it is installed."
            )
