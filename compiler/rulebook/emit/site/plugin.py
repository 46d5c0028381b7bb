"""The mkdocs plugin. It passes our pages to the theme untouched, and keeps the clock out of the build."""

from __future__ import annotations

import json
import logging
from collections.abc import Collection
from hashlib import sha256
from pathlib import Path

from jinja2 import Environment
from mkdocs.config.base import LegacyConfig
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin
from mkdocs.structure.files import File, Files, InclusionLevel
from mkdocs.structure.pages import Page

from rulebook.emit.site.base.files import PAGE_MARK
from rulebook.emit.site.base.words import DISCLAIMERS, WORDS, template_globals
from rulebook.emit.site.site_url import SITEMAP, is_feed, make_links_absolute, render_sitemaps
from rulebook.emit.site.user_files import check_user_file, recode

# Lists what a build wrote, under a line that tells which theme and configuration it had.
MANIFEST = ".rulebook-files"
_SOURCES = Path(__file__).parent
# Each folder is joined into one file, since on a file share every request is slow. Those that are named
# come first and in this order, as others build on them.
_BUNDLES = {
    "assets/site.css": (
        "styles",
        "base statuses frame time law languages redline lists proof outlines dialog print",
    ),
    "assets/site.js": (
        "scripts",
        "load dom state words book standing target links matching figures stretches diff redline",
    ),
}


class FinishedPage(Page):
    """A page that is HTML already. Markdown would renumber lists and read emphasis into legal text."""

    def read_source(self, config: MkDocsConfig) -> None:
        settings, _, self.markdown = self.file.content_string.partition("\n")
        self.meta = json.loads(settings.removeprefix(PAGE_MARK))

    def render(self, config: MkDocsConfig, files: Files) -> None:
        self.content = self.markdown


class RulebookPlugin(BasePlugin[LegacyConfig]):  # type: ignore[no-untyped-call]
    kept: Collection[str] = ()  # the files of the last build that this one leaves as they are

    def on_config(self, config: MkDocsConfig) -> MkDocsConfig:
        config.use_directory_urls = False  # a file share has no index pages
        config.nav = config.nav or []  # the automatic one takes quadratic time
        config.validation.nav.omitted_files = logging.DEBUG
        config.theme.static_templates.discard(SITEMAP)  # it holds the day of the build
        return config

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        for file in filter(_is_built, files):
            if file.abs_src_path and not file.generated_by:
                _check_and_recode(file, Path(file.abs_src_path))
        for file in files.documentation_pages():
            if file.content_string.startswith(PAGE_MARK):
                FinishedPage(None, file, config)
        for path, (folder, first) in _BUNDLES.items():
            files.append(File.generated(config, path, content=_bundle_folder(folder, first.split())))
        self._use_site_url(files, config)
        self._written = [f.dest_uri for f in files if _is_built(f)]
        return files

    def _use_site_url(self, files: Files, config: MkDocsConfig) -> None:
        """Make the feeds' links absolute and add a sitemap, unless the user has one.

        mkdocs' own template for the sitemap is removed, since it would be copied as it is.
        """
        sitemap = files.get_file_from_path(SITEMAP)
        if sitemap and sitemap.src_dir not in (config.docs_dir, config.theme.custom_dir):
            files.remove(sitemap)
            sitemap = None
        if not config.site_url:
            return
        for file in (file for file in files if is_feed(file.src_uri)):
            file.content_bytes = make_links_absolute(file.content_bytes, config.site_url, file.src_uri)
        built = {*self.kept, *(file.dest_uri for file in files if _is_built(file))}
        for path, content in ({} if sitemap else render_sitemaps(config.site_url, built)).items():
            files.append(File.generated(config, path, content=content))

    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> Environment:
        env.globals.update(template_globals())
        return env

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        (Path(config.site_dir) / MANIFEST).write_bytes(
            format_manifest(stamp_setup(config), set(self._written))
        )


def _is_built(file: File) -> bool:
    return bool(file.inclusion.value > InclusionLevel.DRAFT.value)


def _check_and_recode(file: File, source: Path) -> None:
    check_user_file(source, file.src_uri)
    if file.is_documentation_page() and (text := recode(source, file.content_bytes)) is not None:
        file.content_string = text


def _bundle_folder(folder: str, first: list[str]) -> bytes:
    paths = sorted((_SOURCES / folder).glob("[a-z]*"), key=lambda path: path.name)
    paths.sort(key=lambda path: first.index(path.stem) if path.stem in first else len(first))
    return "\n".join(path.read_text(encoding="utf-8") for path in paths).encode()


def format_manifest(stamp: str, paths: set[str]) -> bytes:
    return "".join(f"{line}\n" for line in (stamp, *sorted(paths))).encode()


def stamp_setup(config: MkDocsConfig) -> str:
    """Return a stamp of all that shapes the pages, apart from `docs/`."""
    sources = [Path(config.config_file_path), _SOURCES / "theme/main.html"]
    texts = [source.read_bytes().replace(b"\r\n", b"\n") for source in sources]
    texts.append(json.dumps([WORDS, DISCLAIMERS]).encode())
    texts.append((config.site_url or "").encode())  # it may come from another file
    return f"format 1 {sha256(b''.join(texts)).hexdigest()[:20]}"
