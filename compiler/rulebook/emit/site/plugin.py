"""The mkdocs plugin. It passes our pages to the theme untouched, and keeps the clock out of the build."""

from __future__ import annotations

import json
import logging
from hashlib import sha256
from pathlib import Path

from jinja2 import Environment
from mkdocs.config.base import LegacyConfig
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.plugins import BasePlugin
from mkdocs.structure.files import Files, InclusionLevel
from mkdocs.structure.pages import Page

from rulebook.emit.site.files import PAGE_MARK
from rulebook.emit.site.words import template_globals

# Lists what a build wrote, under a line that tells which theme and configuration it had.
MANIFEST = ".rulebook-files"
_THEME = Path(__file__).parent / "theme"


class FinishedPage(Page):
    """Markdown would renumber lists and read emphasis into legal text, so it never sees these pages."""

    def read_source(self, config: MkDocsConfig) -> None:
        settings, _, self.markdown = self.file.content_string.partition("\n")
        self.meta = json.loads(settings.removeprefix(PAGE_MARK))

    def render(self, config: MkDocsConfig, files: Files) -> None:
        self.content = self.markdown


class RulebookPlugin(BasePlugin[LegacyConfig]):  # type: ignore[no-untyped-call]
    def on_config(self, config: MkDocsConfig) -> MkDocsConfig:
        config.use_directory_urls = False  # a file share has no index pages
        config.nav = config.nav or []  # the automatic one takes quadratic time
        config.validation.nav.omitted_files = logging.DEBUG
        config.theme.static_templates.discard("sitemap.xml")  # it holds the day of the build
        return config

    def on_files(self, files: Files, /, *, config: MkDocsConfig) -> Files:
        for file in files.documentation_pages():
            if file.content_string.startswith(PAGE_MARK):
                FinishedPage(None, file, config)
        self._written = [f.dest_uri for f in files if f.inclusion.value > InclusionLevel.DRAFT.value]
        return files

    def on_env(self, env: Environment, /, *, config: MkDocsConfig, files: Files) -> Environment:
        env.globals.update(template_globals())
        return env

    def on_post_build(self, *, config: MkDocsConfig) -> None:
        (Path(config.site_dir) / MANIFEST).write_bytes(manifest(setup_stamp(config), set(self._written)))


def manifest(stamp: str, paths: set[str]) -> bytes:
    return "".join(f"{line}\n" for line in (stamp, *sorted(paths))).encode()


def setup_stamp(config: MkDocsConfig) -> str:
    """Changes with anything but `docs/` that shapes the pages."""
    sources = [Path(config.config_file_path), _THEME / "main.html", _THEME.parent / "words.py"]
    texts = (source.read_bytes().replace(b"\r\n", b"\n") for source in sources)
    return f"format 1 {sha256(b''.join(texts)).hexdigest()[:20]}"
