"""Collects what the scripts need to read a typed number or citation, and to qualify what a search finds."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from datetime import date

from rulebook.emit.site.base.files import BookSummary
from rulebook.emit.site.base.periods import append_if_changed
from rulebook.language.structure.act_words import ABBREVIATION, ACT_WORDS
from rulebook.language.structure.citation_words import ENGLISH, GERMAN
from rulebook.language.structure.cited_books import find_cited_book, typed_names
from rulebook.language.text.stems import FILLERS
from rulebook.language.translating import translate_phrase
from rulebook.language.units.unit_words import SCALES, SHORT_SCALES
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.status import Status


def collect_search(books: Sequence[BookSummary]) -> dict[str, object]:
    """Return the search's data for all books. A book's own files must not depend on the other books."""
    titles = {book.id: book.names for book in books}
    levels = {level.name: f"{words}|{GERMAN.levels[level]}" for level, words in ENGLISH.levels.items()}
    return {
        "scales": [(len(str(scale)) - 1, _scale_pattern(scale)) for scale in SCALES],
        "citationWords": {
            name: _convert_pattern(pattern)
            for name, pattern in (
                levels
                | {"of": f"{ENGLISH.of}|{GERMAN.of}", "to": f"{ENGLISH.appendix_to}|{GERMAN.appendix_to}"}
                | {"kinds": "|".join(w.kinds for w in ACT_WORDS.values()), "abbreviation": ABBREVIATION}
            ).items()
        },
        "ordinals": list(map("|".join, zip(GERMAN.ordinals, ENGLISH.ordinals, strict=True))),
        "fillers": sorted(FILLERS),
        "bookNames": {
            key: sorted({(*(tuple(sorted(stems)) for stems in name),) for name in typed_names(key, own)})
            for key, own in titles.items()
        },
        "citedBooks": {
            book.id: [(act, found) for act in book.acts if (found := find_cited_book(act, book.id, titles))]
            for book in books
        },
    }


def _convert_pattern(verbose: str) -> str:
    """Turn a verbose pattern into one that JavaScript reads."""
    return re.sub(r"(?<!\\)\s", "", verbose).replace(r"\ ", " ").replace("(?-i:", "(?:")


def _scale_pattern(scale: int) -> str:
    """Return a pattern for the scale's words, and its letters where they touch a number.

    "17b" is a label, so no letter stands for a billion.
    """
    letters = (rf"(?<=\d){letter}" for letter, each in SHORT_SCALES.items() if each == scale != 10**9)
    return "|".join((SCALES[scale], *letters))


def collect_caveats(book: ConsolidatedBook) -> dict[str, object]:
    """Return `caveats.js`: by provision and language, the number of its caveat from each day on."""
    caveats: dict[tuple[Status, object], int] = {}
    records: list[object] = []
    periods: dict[str, list[tuple[date, int | None]]] = defaultdict(list)
    for version in book.versions:
        for _, new in book.edits_of(version):
            own = new.provision.id if new and new.address else ""
            for language, wording in new.provision.wordings.items() if new else ():
                key, number = f"{own} {language}", None
                if wording.caveats and wording.status is not Status.STATED:
                    number = caveats.setdefault((wording.status, wording.caveats), len(records))
                    if number == len(records):
                        records.append((wording.status, translate_phrase(wording.why.capitalised())))
                if number is not None or key in periods:
                    append_if_changed(periods[key], version.start, number)
    return {"caveats": records, "periods": dict(sorted(periods.items()))}
