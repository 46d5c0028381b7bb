"""Turns templates and data into the files of `site/docs/`."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any
from urllib.parse import urlencode

import msgspec
from jinja2 import Environment, PackageLoader, StrictUndefined

from rulebook.emit.site.base.files import PAGE_MARK
from rulebook.emit.site.base.values import format_value, list_remarks, split_quote, status_word
from rulebook.emit.site.base.words import template_globals
from rulebook.model.findings.advice import is_command
from rulebook.model.status import LANGUAGES, Language


@cache
def _load_templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("rulebook.emit.site"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
        auto_reload=False,
        optimized=False,  # folding constants takes longer than it saves
    )
    environment.globals.update(
        template_globals(),
        make_url=make_url,
        is_command=is_command,
        format_value=format_value,
        split_quote=split_quote,
        list_remarks=list_remarks,
        status_word=status_word,
    )
    return environment


def make_url(page: str, **parameters: object) -> str:
    """Return the page's URL with those parameters that have a value. `from_` stands for `from`."""
    query = urlencode({name.rstrip("_"): value for name, value in parameters.items() if value})
    return f"{page}?{query}" if query else page


def render_template(template: str, /, **context: Any) -> bytes:
    return _load_templates().get_template(template).render(context).encode(errors="replace")


def render_page(kind: str, titles: Sequence[Mapping[Language, str]], /, **context: Any) -> bytes:
    """Render a page for the theme. Its first line tells the theme its kind, its title and its book."""
    title = {
        language: " · ".join(part.get(language) or next(iter(part.values())) for part in titles)
        for language in LANGUAGES
    }
    settings = {"kind": kind, "titles": title}
    settings |= {"book": context["book"].id} if "book" in context else {}
    return f"{PAGE_MARK}{json.dumps(settings)}\n".encode() + render_template(
        f"{kind}.html", kind=kind, **context
    )


def render_data_script(path: str, data: object) -> bytes:
    """Return the data as a script, which a page can load even from a file share.

    `path` is the script's own, from the site's root.
    """
    return b"Rulebook.receive(%s, %s);\n" % (msgspec.json.encode(path), msgspec.json.encode(data))
