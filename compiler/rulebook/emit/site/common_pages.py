"""The files that belong to no single book."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from functools import partial

from rulebook.emit.site.feed import feed
from rulebook.emit.site.files import BookSummary, Original, SiteFile, finished, stamp_of
from rulebook.emit.site.notice_pages import notice_entries, notice_files
from rulebook.emit.site.product_data import notice_script
from rulebook.emit.site.search_data import search_data
from rulebook.emit.site.stamping import book_stamp, with_stamps
from rulebook.emit.site.templating import data_script, in_both_languages, page
from rulebook.emit.site.words import WORDS
from rulebook.model.notice import Notice
from rulebook.model.proof import ProofEntry

# The browser decides which of them are still to come, and shows the newest few of the others.
_CHANGES_AT_HOME = 60
_DAYS_AT_HOME = 200


def common_files(
    summaries: Sequence[BookSummary],
    notices: Sequence[Notice],
    original: Original,
    proofs: Sequence[ProofEntry],
) -> dict[str, SiteFile]:
    books = sorted(summaries, key=lambda summary: summary.id)
    changes = [(book, change) for book in books for change in book.changes]
    changes.sort(key=lambda entry: entry[1].effective or date.max, reverse=True)
    recent = [entry for entry in changes if not entry[1].withdrawn][:_CHANGES_AT_HOME]
    findings = [(book, finding) for book in books for finding in book.findings]
    findings.sort(key=lambda entry: entry[1].severity)
    entries = notice_entries(notices)
    days = sorted(((entry, each) for entry in entries for each in entry.days), key=lambda pair: pair[1].day)
    data = {
        "hasNotices": bool(entries),
        "words": WORDS,
        "books": [{"id": book.id, "titles": book.titles} for book in books],
        **search_data(books),
    }
    home, listing, search = ([in_both_languages(key)] for key in ("books", "all-changes", "search"))
    stamp = stamp_of(books)
    with_notices = stamp_of(stamp, notices)
    news = {"changes": recent, "findings": findings, "notices": entries, "days": days[-_DAYS_AT_HOME:]}
    documents = sorted(proofs, key=lambda entry: (entry.day or date.max, entry.id), reverse=True)
    files = notice_files(entries, original, bool(proofs)) | {
        "proofs.md": SiteFile(
            stamp_of(documents), partial(page, "proofs", [in_both_languages("proofs")], documents=documents)
        ),
        "index.md": SiteFile(with_notices, partial(page, "home", home, books=books, **news)),
        "changes.md": SiteFile(stamp, partial(page, "changes", listing, changes=changes)),
        "search.md": SiteFile("", partial(page, "search", search)),
        "product.md": SiteFile("", partial(page, "product", [in_both_languages("product")])),
        "data/products.js": SiteFile(stamp_of(notices), partial(notice_script, entries)),
        "feed.xml": SiteFile(with_notices, partial(feed, books, of_one_book=False, notices=entries)),
        "data/site.js": finished(data_script("data/site.js", data)),
    }
    return with_stamps(files, "data/site.js", "", {f"books/{b.id}/book.js": book_stamp(b) for b in books})
