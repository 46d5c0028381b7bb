"""Turns compiled books, notices and proofs into the files of `site/docs/`, and has mkdocs build them.

The files are those of `plan_book` for each book, of `plan_proof` for each document, and of `plan_common`. A
planned file has a stamp, so a caller that remembers stamps renders only what changed.

Start at `plan_book`. Each folder uses only those before it: `base/` has the records, words and templating,
`history/` follows sections and figures through time, `text/`, `changes/` and `parameters/` set them as HTML,
`script_data/` collects what the browser needs, and `pages/` plans the files. The modules beside this one run
mkdocs.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec.structs import replace

from rulebook.emit.site.base.files import (
    BookSummary,
    ClipRenderer,
    FindingPlace,
    OriginalReader,
    SiteFile,
    render_outdated,
)
from rulebook.model.answers.proof import Proof, ProofEntry
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.documents.notice import Notice
from rulebook.model.findings.finding import Finding

if TYPE_CHECKING:
    from rulebook.emit.site.changes.digests import DigestCache

__all__ = [
    "DEFAULT_CONFIG",
    "BookSummary",
    "SiteFile",
    "build_site",
    "plan_book",
    "plan_common",
    "plan_proof",
    "render_outdated",
    "render_site",
    "summarise_book",
]

DEFAULT_CONFIG = """\
# This file is yours. site_name, copyright, extra_css and extra_javascript show on every page.
site_name: Rulebook
site_dir: build
theme:
  name: rulebook
plugins:
  - rulebook
"""


def render_site(
    books: Sequence[CompiledBook],
    original: OriginalReader,
    clip: ClipRenderer | None = None,
    package: str = "generated",
    notices: Sequence[Notice] = (),
) -> dict[str, bytes]:
    """Return all files of `site/docs/` but the proof pages, by relative path."""
    files: dict[str, SiteFile] = {}
    for compiled in books:
        files |= plan_book(compiled, original, clip, package)
    stamps = {path: file.stamp for path, file in files.items()}
    files |= plan_common([summarise_book(compiled) for compiled in books], stamps, notices, original)
    return {path: file.render() for path, file in files.items()}


def plan_book(
    compiled: CompiledBook,
    original: OriginalReader,
    clip: ClipRenderer | None = None,
    package: str = "generated",
    *,
    has_proofs: bool = False,
    digests: DigestCache | None = None,
) -> dict[str, SiteFile]:
    """Plan one book's files, all under `books/VENUE/BOOK/`. They depend on no other book.

    `original` gives a document's bytes and `clip` pictures of places in a PDF, both by document id. `package`
    is the generated package's name, for the lines of Python that readers copy. With `has_proofs`, its pages
    link to those of `plan_proof`. `digests` keeps what its versions change.
    """
    from rulebook.emit.site.changes.digests import DigestCache
    from rulebook.emit.site.pages.books import plan_book_files

    return plan_book_files(
        compiled, original, clip, package, has_proofs, digests or DigestCache(compiled, {})
    )


def plan_proof(
    proof: Proof, original: OriginalReader, draw: Callable[[int], bytes], places: Mapping[str, FindingPlace]
) -> dict[str, SiteFile]:
    """Plan one document's files, all under `proofs/`. `draw` gives the picture of a page."""
    from rulebook.emit.site.pages.proofs import plan_proof_files

    return plan_proof_files(proof, original, draw, places)


def summarise_book(compiled: CompiledBook, digests: DigestCache | None = None) -> BookSummary:
    """Return what `plan_common` needs of a book, which msgspec can store. `digests` are `plan_book`'s."""
    from rulebook.emit.site.changes.change_list import list_changes
    from rulebook.emit.site.changes.digests import DigestCache
    from rulebook.emit.site.history.summary import summarise
    from rulebook.emit.site.script_data.citations import find_cited_acts
    from rulebook.model.answers.display_names import known_titles

    book, changes = compiled.book, list_changes(compiled, digests or DigestCache(compiled, {}))
    return replace(summarise(compiled), changes=changes, names=known_titles(book), acts=find_cited_acts(book))


def plan_common(
    summaries: Sequence[BookSummary],
    stamps: Mapping[str, str],
    notices: Sequence[Notice],
    original: OriginalReader,
    proofs: Sequence[ProofEntry] = (),
    unplaced: Sequence[Finding] = (),
) -> dict[str, SiteFile]:
    """Plan the files of no single book: the start page, notices, documents, search and the feed.

    `stamps` are those of the books' files. `unplaced` are the findings on documents that are in no book.
    """
    from rulebook.emit.site.pages.common import plan_common_files

    return plan_common_files(summaries, stamps, notices, original, proofs, unplaced)


def build_site(site_folder: Path, changed: Collection[str] | None = None) -> Path:
    """Run mkdocs, and return its `site_dir`.

    `changed` names the files of `docs/` that were written or removed since the last run. It is only a hint: a
    build that is missing, was interrupted or had another `mkdocs.yml` is done in full.
    """
    from rulebook.emit.site.building import build

    return build(site_folder, changed)
