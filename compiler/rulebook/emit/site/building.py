"""Runs mkdocs, on all of `docs/` or only on the files that changed."""

from __future__ import annotations

import io
import logging
import os
import shutil
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath
from typing import cast

from jinja2 import TemplateNotFound
from mkdocs.commands.build import build as run_mkdocs
from mkdocs.config import load_config
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.exceptions import MkDocsException

from rulebook.emit.site.base.files import PAGE_MARK
from rulebook.emit.site.plugin import MANIFEST, RulebookPlugin, format_manifest, stamp_setup
from rulebook.emit.site.site_url import is_sitemap
from rulebook.emit.site.user_files import UserFileError, check_user_file, recode, refuse_link_loops
from rulebook.model.errors import RulebookError
from rulebook.model.patterns import lazy_regex

_INTERRUPTED = "interrupted"
_FAILED_PAGE = lazy_regex(r"Error (?:reading|building) page '(?P<path>.*?)':")  # as mkdocs logs it
_NOT_IN_A_PATH = set("\\:\0" if os.name == "nt" else "\0")


def build(site_folder: Path, changed: Collection[str] | None) -> Path:
    """Build the site in a scratch folder, move its files into `site_dir`, and return that.

    mkdocs empties the folder that it builds in, so it must not build in place.
    """
    config_file = site_folder / "mkdocs.yml"
    with _explain_errors(config_file, None):
        config = _load_config(config_file)
    docs, target = Path(config.docs_dir), Path(config.site_dir)
    stamp, earlier = _read_manifest(target)
    scratch = scratch_of(target)
    shutil.rmtree(scratch, ignore_errors=True)
    try:
        with _explain_errors(config_file, config):
            kept: set[str] = set()
            if changed is not None and stamp == stamp_setup(config) and _are_pages_independent(config):
                changed = {*changed, *filter(is_sitemap, earlier)}  # it lists all pages
                kept = earlier - set(map(_built_path, changed))
            if kept and kept <= _list_files(target):
                config.docs_dir = str(_copy_existing(changed or (), docs, scratch / "docs"))
            else:
                kept = set()
                refuse_link_loops(docs)
            config.site_dir = str(scratch / "build")
            cast(RulebookPlugin, config.plugins["rulebook"]).kept = kept
            run_mkdocs(config)
        _move_into_place(scratch / "build", target, earlier, kept)
    finally:
        shutil.rmtree(scratch, ignore_errors=True)
    return target


def find_target(site_folder: Path) -> Path:
    config_file = site_folder / "mkdocs.yml"
    with _explain_errors(config_file, None):
        return Path(_load_config(config_file).site_dir)


def scratch_of(target: Path) -> Path:
    return target.with_name(f".{target.name}-in-progress")


def _load_config(config_file: Path) -> MkDocsConfig:
    check_user_file(config_file, config_file.name)
    data = config_file.read_bytes()
    text = recode(config_file, data)
    stream = io.BytesIO(data if text is None else text.encode())
    stream.name = str(config_file.absolute())  # `INHERIT` is looked for from there
    config = load_config(stream, config_file_path=stream.name)
    if "rulebook" not in config.plugins:
        raise UserFileError(config_file, "`plugins` must list `rulebook`.")
    if config.theme.name != "rulebook":
        raise UserFileError(config_file, "the theme's `name` must be `rulebook`.")
    return config


def _are_pages_independent(config: MkDocsConfig) -> bool:
    """Tell whether the site has no plugin, hook, navigation or template that may look at all pages."""
    has_extras = config.nav or config.theme.custom_dir or config.extra_templates
    return list(config.plugins) == ["rulebook"] and not has_extras


def _list_files(folder: Path) -> set[str]:
    places = ((Path(place).relative_to(folder).as_posix(), names) for place, _, names in os.walk(folder))
    return {f"{place}/{name}".removeprefix("./") for place, names in places for name in names}


def _built_path(source: str) -> str:
    return f"{source.removesuffix('.md')}.html" if source.endswith(".md") else source


def _copy_existing(paths: Collection[str], source: Path, target: Path) -> Path:
    target.mkdir(parents=True)
    for path in paths:
        if (source / path).is_file():
            (target / path).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(source / path, target / path)
    return target


def _read_manifest(folder: Path) -> tuple[str, set[str]]:
    try:
        stamp, *paths = (folder / MANIFEST).read_text(encoding="utf-8").splitlines()
    except (OSError, ValueError):
        return "", set()
    return stamp, {path for path in paths if _stays_inside(path)}


def _stays_inside(path: str) -> bool:
    return bool(path) and not (path.startswith("/") or ".." in path.split("/") or set(path) & _NOT_IN_A_PATH)


def _move_into_place(built: Path, target: Path, earlier: set[str], kept: set[str]) -> None:
    stamp, listed = _read_manifest(built)
    target.mkdir(parents=True, exist_ok=True)

    def record(content: bytes) -> None:
        (built / MANIFEST).write_bytes(content)
        (built / MANIFEST).replace(target / MANIFEST)

    record(format_manifest(_INTERRUPTED, earlier | listed))
    for folder, _, names in os.walk(built):
        destination = target / Path(folder).relative_to(built)
        destination.mkdir(exist_ok=True)
        for name in names:
            Path(folder, name).replace(destination / name)
    for path in earlier - kept - listed:
        (target / path).unlink(missing_ok=True)
        with suppress(OSError):  # the first folder that is not empty ends it
            for parent in PurePosixPath(path).parents[:-1]:
                (target / parent).rmdir()
    record(format_manifest(stamp, kept | listed))


@contextmanager
def _explain_errors(config_file: Path, config: MkDocsConfig | None) -> Iterator[None]:
    """Turn a failure of mkdocs into a `RulebookError` that names the user's file at fault.

    mkdocs logs the cause, and raises only that there was one.
    """
    docs = None if config is None else Path(config.docs_dir)
    causes: list[str] = []

    class Collector(logging.Handler):
        def emit(self, record: logging.LogRecord) -> None:
            causes.append(record.getMessage())

    logger, collector = logging.getLogger("mkdocs"), Collector(logging.WARNING)
    logger.addHandler(collector)
    try:
        yield
    except Exception as error:
        if isinstance(error, OSError) and not isinstance(error, TemplateNotFound):
            raise
        what = f"there is no template {error.name}" if isinstance(error, TemplateNotFound) else str(error)
        if refusal := next((e for e in (error, error.__context__) if isinstance(e, UserFileError)), None):
            file, cause = refusal.file, refusal.cause
        elif isinstance(error, MkDocsException):
            file, cause = config_file, " ".join([*causes, error.message])
        elif docs and (page := _find_failed_page(docs, causes)):
            file, cause = page, f"this page cannot be built: {what}. Look at its front matter"
        elif config is None or not _are_pages_independent(config):
            file, cause = config_file, f"the site cannot be built with these settings: {what}"
        else:
            raise
        name = Path(os.path.relpath(file, config_file.parent.parent)).as_posix()
        raise RulebookError(f"{name}: {cause}") from error
    finally:
        logger.removeHandler(collector)


def _find_failed_page(docs: Path, causes: list[str]) -> Path | None:
    """Return the page at which mkdocs stopped, unless it is one of ours."""
    found = _FAILED_PAGE.match(causes[-1]) if causes else None
    if found and (page := docs / found["path"]).is_file():
        return None if page.read_bytes().startswith(f"{PAGE_MARK}{{".encode()) else page
    return None
