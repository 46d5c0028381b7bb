"""Proof pages: each document's original beside its reading. `planning` tells which of them are due."""

from pathlib import Path

from rulebook.model.errors import RulebookError
from rulebook.workspace.cache import Cache
from rulebook.workspace.corpus import Corpus, scan_corpus
from rulebook.workspace.fingerprints import with_plain_line_ends


def original_of(corpus: Corpus, document_id: str) -> bytes:
    return with_plain_line_ends(corpus.read(corpus.documents[document_id]))


def draw_page(root: Path, document_id: str, number: int) -> bytes:
    """A PNG of a page (from 1) of one of the workspace's PDFs, or `RulebookError`. It writes nothing."""
    from rulebook.read.pdf import render_pages

    corpus = scan_corpus(root, Cache(root))
    if document_id not in corpus.documents:
        raise RulebookError(f"there is no document {document_id!r}")
    path, data = corpus.documents[document_id], original_of(corpus, document_id)
    if b"%PDF-" not in data[:1024]:
        raise RulebookError(f"{path} is no PDF, and has no pages")
    if not 0 < number < 2**31:
        raise RulebookError(f"{path} has no page {number}")
    return render_pages(data, [number])[0]
