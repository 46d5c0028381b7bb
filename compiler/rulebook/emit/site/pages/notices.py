"""Plans the files of the notices: a list, a page for each, their originals, and what search reads."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from datetime import date
from functools import partial
from itertools import groupby
from pathlib import PurePosixPath
from typing import NamedTuple

from rulebook.emit.products.mentions import find_codes, notice_lines
from rulebook.emit.reports.notices import quote_sentence
from rulebook.emit.site.base.files import OriginalReader, SiteFile, stamp_of
from rulebook.emit.site.base.originals import download_path, read_download
from rulebook.emit.site.base.templating import render_data_script, render_page
from rulebook.emit.site.base.words import in_both_languages
from rulebook.model.documents.circular import NoticeDate
from rulebook.model.documents.notice import NOTICES, Notice, NoticeCopy
from rulebook.model.findings.finding import Finding
from rulebook.model.status import Language

_SEARCH_DATA = "data/notices.js"


class NoticeEntry(NamedTuple):
    """A notice as lists, its page and the feed show it."""

    notice: Notice
    page: str  # from the site's root
    titles: dict[Language, str]
    days: list[NoticeDate]  # those that stand


def list_notices(notices: Sequence[Notice]) -> list[NoticeEntry]:
    """Return an entry for each notice, the newest first."""
    return [
        NoticeEntry(
            notice,
            f"{NOTICES}/{notice.venue}/{notice.id}.html",
            {copy.language: copy.circular.title for copy in _main_copies(notice)},
            notice.standing_days(),
        )
        for notice in sorted(notices, key=lambda notice: notice.issued or date.min)[::-1]
    ]


def _main_copies(notice: Notice) -> list[NoticeCopy]:
    """Return the first file in each language. The others are attachments."""
    return sorted({copy.language: copy for copy in notice.copies[::-1]}.values(), key=lambda c: c.language)


def plan_notices(
    entries: Sequence[NoticeEntry], original: OriginalReader, has_proofs: bool, findings: Sequence[Finding]
) -> dict[str, SiteFile]:
    if not entries:
        return {}
    stamp = stamp_of([entry.notice for entry in entries])
    pages = {entry.notice.id: entry.page for entry in entries}
    files = {
        f"{NOTICES}.md": SiteFile(
            stamp, partial(render_page, NOTICES, [in_both_languages(NOTICES)], notices=entries)
        ),
        _SEARCH_DATA: SiteFile(stamp, partial(_render_search_data, entries)),
    }
    for entry in entries:
        notice, folder = entry.notice, entry.page.rpartition("/")[0]
        later = [(each, pages[each.document]) for each in notice.revised if each.holds(None)]
        documents = {copy.document for copy in notice.copies}
        own = [finding for finding in findings if finding.source and finding.source.document in documents]
        files[f"{folder}/{notice.id}.md"] = SiteFile(
            stamp_of(notice, [p for _, p in later], has_proofs, own),
            partial(_render_notice, entry, later=later, has_proofs=has_proofs, findings=own),
        )
        for copy in notice.copies:
            content = partial(read_download, original, copy.document, copy.format)
            files[f"{folder}/{download_path(copy.document, copy.format, copy.path)}"] = SiteFile(
                copy.document, content
            )
    return files


def _render_notice(entry: NoticeEntry, **context: object) -> bytes:
    notice = entry.notice
    copies = [
        (
            copy,
            download_path(copy.document, copy.format, copy.path),
            PurePosixPath(copy.path).name,
            _split_blocks(copy),
        )
        for copy in notice.copies
    ]
    days = [(each, each in entry.days, _quote_sentences(notice, each)) for each in notice.announced_days()]
    paired = _find_translated(notice)
    return render_page(
        "notice",
        [entry.titles],
        entry=entry,
        notice=notice,
        copies=copies,
        days=days,
        paired=paired,
        **context,
    )


def _find_translated(notice: Notice) -> list[str]:
    """Return the documents that have a counterpart in the other language. An odd attachment has none."""
    counts = Counter(copy.language for copy in notice.copies)
    if len(counts) < 2:
        return []
    return [
        copy.document for copy in (notice.copies if len(set(counts.values())) == 1 else _main_copies(notice))
    ]


def _quote_sentences(notice: Notice, day: NoticeDate) -> dict[Language, str]:
    """Return the sentence that gives the day, in each language."""
    languages = {copy.document: copy.language for copy in notice.copies}
    own = (each for each in notice.dates if (each.day, each.role) == (day.day, day.role))
    return {languages[each.source.document]: quote_sentence(each) for each in (*reversed(list(own)), day)}


def _split_blocks(copy: NoticeCopy) -> list[str | list[list[str]]]:
    """Return the copy's paragraphs, and its tables as rows of cells."""
    blocks: list[str | list[list[str]]] = []
    for is_table, group in groupby(copy.circular.lines, key=lambda line: "\t" in line):
        lines = list(group)
        blocks += [[line.split("\t") for line in lines]] if is_table else lines
    return blocks


def _render_search_data(entries: Sequence[NoticeEntry]) -> bytes:
    data = [
        {
            "page": entry.page,
            "venue": entry.notice.venue,
            "number": entry.notice.number,
            "issued": entry.notice.issued,
            "withdrawn": entry.notice.ended(),
            "titles": entry.titles,
            "products": entry.notice.products,
            "texts": [{"lang": copy.language, "lines": copy.circular.lines} for copy in entry.notice.copies],
        }
        for entry in entries
    ]
    return render_data_script(_SEARCH_DATA, data)


def render_notice_products(entries: Sequence[NoticeEntry]) -> bytes:
    """Return `data/products.js`, with the codes that each notice names.

    A withdrawn notice names none, though a mistyped code may be near one of its products.
    """
    data = [
        {
            "page": entry.page,
            "venue": notice.venue,
            "number": notice.number,
            "issued": notice.issued,
            "titles": entry.titles,
            "days": [(each.day, each.role) for each in entry.days],
            "isRevised": any(each.holds(None) for each in notice.revised),
            "products": notice.products,
            "codes": [] if notice.ended() else sorted({*notice.products, *find_codes(notice_lines(notice))}),
        }
        for entry in entries
        for notice in [entry.notice]
    ]
    return render_data_script("data/products.js", data)
