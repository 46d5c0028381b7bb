"""Plans the files that belong to no single book."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import date
from functools import partial
from typing import Any

from rulebook.emit.site.base.files import (
    BookSummary,
    OriginalReader,
    SiteFile,
    embed_stamps,
    stamp_of,
    wrap_content,
)
from rulebook.emit.site.base.templating import render_data_script, render_page, render_template
from rulebook.emit.site.base.words import WORDS, in_both_languages
from rulebook.emit.site.pages.feed import render_feed
from rulebook.emit.site.pages.notices import list_notices, plan_notices, render_notice_products
from rulebook.emit.site.script_data.search import collect_search
from rulebook.model.answers.proof import ProofEntry
from rulebook.model.documents.notice import Notice
from rulebook.model.findings.finding import Finding, Severity

# The browser decides which of them are still to come, and shows the newest few of the others. Where its
# clock needs more than the start page holds, it loads the rest.
_OLDER = "data/older.js"
_CHANGES_AT_HOME = 30
_DAYS_AT_HOME = 200


def plan_common_files(
    summaries: Sequence[BookSummary],
    stamps: Mapping[str, str],
    notices: Sequence[Notice],
    original: OriginalReader,
    proofs: Sequence[ProofEntry],
    unplaced: Sequence[Finding],
) -> dict[str, SiteFile]:
    books = sorted(summaries, key=lambda summary: summary.id)
    changes = [(book, change) for book in books for change in book.changes]
    changes.sort(key=lambda entry: entry[1].effective or date.max, reverse=True)
    standing = [entry for entry in changes if not entry[1].withdrawn]
    findings: list[tuple[BookSummary | None, Finding]] = [(book, f) for book in books for f in book.findings]
    findings += [(None, finding) for finding in unplaced if finding.severity is not Severity.NOTE]
    findings.sort(key=lambda entry: entry[1].severity)
    entries = list_notices(notices)
    days = sorted(((entry, each) for entry in entries for each in entry.days), key=lambda pair: pair[1].day)
    data = {
        "hasNotices": bool(entries),
        "words": WORDS,
        "books": [{"id": book.id, "titles": book.titles} for book in books],
        **collect_search(books),
    }
    home, listing, search = ([in_both_languages(key)] for key in ("books", "all-changes", "search"))
    stamp = stamp_of(books)
    with_notices = stamp_of(stamp, notices, unplaced)
    older: dict[str, Any] = {
        "older_changes": standing[_CHANGES_AT_HOME:],
        "older_days": days[:-_DAYS_AT_HOME],
    }
    news: dict[str, Any] = {
        "changes": standing[:_CHANGES_AT_HOME],
        "days": days[-_DAYS_AT_HOME:],
        "findings": findings,
    }
    news |= {"notices": entries, **older}
    files = plan_notices(entries, original, bool(proofs), unplaced)
    if any(older.values()):
        files[_OLDER] = SiteFile(with_notices, partial(_render_older_entries, **older))
    documents = sorted(proofs, key=lambda entry: (entry.day or date.max, entry.id), reverse=True)
    files |= {
        "proofs.md": SiteFile(
            stamp_of(documents),
            partial(render_page, "proofs", [in_both_languages("proofs")], documents=documents),
        ),
        "index.md": SiteFile(with_notices, partial(render_page, "home", home, books=books, **news)),
        "changes.md": SiteFile(stamp, partial(render_page, "changes", listing, changes=changes)),
        "search.md": SiteFile("", partial(render_page, "search", search)),
        "product.md": SiteFile("", partial(render_page, "product", [in_both_languages("product")])),
        "data/products.js": SiteFile(stamp_of(notices), partial(render_notice_products, entries)),
        "feed.xml": SiteFile(with_notices, partial(render_feed, books, of_one_book=False, notices=entries)),
        "data/site.js": wrap_content(render_data_script("data/site.js", data)),
    }
    # A page opens these without any other file of their book.
    indexes = (f"books/{book.id}/{name}" for book in books for name in ("book.js", "products.js"))
    return embed_stamps(files, "data/site.js", {path: stamps[path] for path in indexes})


def _render_older_entries(older_changes: object, older_days: object) -> bytes:
    changes = render_template("older.html", changes=older_changes, days=()).decode()
    days = render_template("older.html", changes=(), days=older_days).decode()
    return render_data_script(_OLDER, {"changes": changes, "days": days})
