"""`add`: files documents, says what they change, and rebuilds."""

from collections.abc import Iterable
from pathlib import Path

from msgspec.structs import replace

from rulebook.compare import diff_documents, watch_all
from rulebook.model.comparison import Impact
from rulebook.model.errors import RulebookError
from rulebook.model.settings import Filing
from rulebook.workspace.arguments import find_document
from rulebook.workspace.building import write_out
from rulebook.workspace.filing import file_documents, gather
from rulebook.workspace.layout import check_book_id
from rulebook.workspace.results import Added
from rulebook.workspace.session import Session


def add(
    session: Session,
    paths: Iterable[Path],
    book: str | None,
    flags: Filing,
    *,
    dry_run: bool,
    site: bool,
    watched: bool,
) -> Added:
    before = session.compilation
    if book is not None:
        check_book_id(book)
    if flags.decimal_separator not in ("", ".", ","):
        raise RulebookError(f"the decimal separator is '.' or ',', not {flags.decimal_separator!r}")
    if flags.supersedes:
        flags = replace(flags, supersedes=find_document(before.corpus, flags.supersedes))
    arrivals = gather(paths)
    after, filed = file_documents(before, arrivals, book, flags)
    findings, settled = session.findings_against(after)
    is_change = bool(after.corpus.changes)
    changed = [entry for entry in filed if entry.is_new or (is_change and (book or flags != Filing()))]
    differences = [
        difference
        for name in sorted({name for entry in changed for name in entry.books} & after.books.keys())
        for difference in diff_documents(after.book(name).whole, {entry.id for entry in changed})
    ]
    impact = watch_all(Impact(tuple(differences), findings), session.config.watch, watched)
    if not dry_run:
        write_out(after, session.config, site=site)
    return Added(tuple(filed), impact, settled, is_change, dry_run)
