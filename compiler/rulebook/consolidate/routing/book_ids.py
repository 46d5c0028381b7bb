"""Makes the id of a new book from its venue and its name."""

import re
from collections.abc import Callable, Sequence

from rulebook.consolidate.amendments.entries import PortionEntry
from rulebook.consolidate.routing.grouping import entry_names
from rulebook.consolidate.routing.issuers import venue_slug
from rulebook.language.documents import title_words
from rulebook.language.documents.editions import qualifier_of, strip_edition
from rulebook.language.text.stems import slug, stems
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.settings import BookSettings

_WORDS = Vocabulary("routing")
_BEFORE_VENUE = _WORDS.listed("BEFORE_VENUE")
# After the venue: "Fees of the Musterbörse for Bonds".
_SCOPE = lazy_regex(f" (?:{_WORDS.any_of('BEFORE_SCOPE')}|[-–]) ")
_DANGLING_WORD = lazy_regex(f"-{_WORDS.any_of('DANGLING_IN_ID')}$")


def venue_id(name: str, presets: Sequence[BookSettings]) -> str:
    return _find_preset_venue(name, presets)[0] or venue_slug(name) or "other"


def _find_preset_venue(text: str, presets: Sequence[BookSettings]) -> tuple[str, str]:
    """Return the id and name of a preset's exchange that the text names, so that its books share a venue."""
    for preset in presets:
        cuts = [(title, list(title_words.VENUE_IN_TITLE.finditer(title))) for title in preset.titles]
        for name in (preset.issuer, *(title[found[-1].end() :] for title, found in cuts if found)):
            if name and stems(name) <= stems(text):
                return preset.id.partition("/")[0], name
    return "", ""


def make_book_id(
    group: Sequence[PortionEntry], presets: Sequence[BookSettings], is_free: Callable[[str, bool], bool]
) -> str:
    """Return the first free id for the group's book, or "" if nothing names it.

    `is_free` is given an id, and whether that spells out the venue and the name in full.
    """
    document, portion = min(group, key=lambda e: (not e.titles, e.portion.language != "en", e.portion.title))
    issuers = (entry.document.frame.issuer for entry in (PortionEntry(document, portion), *group))
    issuer = next(filter(None, issuers), "")
    if not portion.title:
        book = f"announcement-{slug(document.frame.legal_basis, 30)}"
        return f"{venue_id(issuer, presets)}/{book}" if entry_names(group[0]) else ""
    short = [
        title
        for title in portion.other_titles
        if title_words.KIND_OF_BOOK.search(title) and len(title) < len(portion.title)
    ]
    name, venue = _split_off_venue(portion.title, issuer or _find_preset_venue(portion.title, presets)[1])
    book = _DANGLING_WORD.sub("", slug(short[0] if short else name))
    base = f"{venue_id(issuer or venue, presets)}/{book or 'rules'}"
    is_spelled_out = bool(issuer or venue) and len(slug(name, 200)) == len(book)
    candidates = (base if number == 1 else f"{base}-{number}" for number in range(1, 10_000))
    return next(book for book in candidates if is_free(book, is_spelled_out))


def _split_off_venue(title: str, issuer: str) -> tuple[str, str]:
    """Split "Fee Regulations for the Musterbörse (MB)" into "Fee Regulations" and "Musterbörse"."""
    title = strip_edition(title)
    bracketed = re.findall(r"\w+", title.partition(" (")[2].casefold())
    qualifier = [word for word in bracketed if stems(word) & qualifier_of(title)]
    lead = re.match(rf"(?i){re.escape(issuer)}(?: \([^()]+\))?[ :–-]+(?=\w)", title) if issuer else None
    if lead and not title_words.TITLE_GOES_ON.match(title[lead.end() :]):
        title = title[lead.end() :]
    title = title.partition(" (")[0]
    cuts = list(title_words.VENUE_IN_TITLE.finditer(title))
    naming = [cut for cut in cuts if stems(title[cut.end() :].partition(" ")[0]) & stems(issuer)]
    naming = naming or [
        cut for cut in cuts[-1:] if not issuer and cut[0] in _BEFORE_VENUE and " " not in title[cut.end() :]
    ]
    if not naming:
        return " ".join([title, *qualifier]), ""
    venue, *scope = _SCOPE.split(title[naming[0].end() :])
    return " ".join([title[: naming[0].start()], *scope, *qualifier]), venue
