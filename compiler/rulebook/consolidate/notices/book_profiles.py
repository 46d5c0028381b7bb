"""Collects all that a letter may know a book by: titles, senders, circular numbers and days."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from rulebook.consolidate.routing.issuers import distinctive_stems, strip_exchange_ending
from rulebook.language.documents import letterhead_words
from rulebook.language.documents import notice_words as words
from rulebook.language.text.stems import plain_words, stem, stems
from rulebook.model.address import Address
from rulebook.model.documents.circular import BookChange
from rulebook.model.documents.document import Circular, Document, Portion, RevisionKind
from rulebook.model.documents.notice import NO_VENUE, number_key
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import passages_of
from rulebook.model.provisions.tree import walk
from rulebook.model.settings import BookSettings, Filing
from rulebook.model.status import LANGUAGES, Language

_BARE_KINDS = stems(words.BARE_KINDS)


class BookProfile(NamedTuple):
    id: str
    titles: frozenset[str]  # the distinctive start of each, as stems
    senders: frozenset[str]
    documents: frozenset[str]
    numbers: frozenset[str]  # of its circulars
    days: frozenset[tuple[date, str]]  # on which its documents take effect, each with the circular's number
    languages: frozenset[Language]  # in which its title is known
    issued: frozenset[date]
    revisers: frozenset[str]  # the letters that revise one of its documents
    texts: tuple[Provision, ...]  # all that its documents show

    @classmethod
    def of(
        cls,
        book: str,
        pairs: Sequence[tuple[Document, Portion]],
        settings: Sequence[BookSettings],
        filings: Mapping[str, Filing],
    ) -> BookProfile:
        frames = [document.frame for document, _ in pairs]
        series = (
            f.title[: found.start()]
            for f in frames
            if f.number and (found := letterhead_words.KIND.search(f.title))
        )
        senders = {
            book.partition("/")[0],
            *(frame.issuer for frame in frames),
            *(each.issuer for each in settings),
            *(words.QUALIFIER.split(name)[-1] for name in series),
        } - {""}
        titles = {title for _, portion in pairs for title in (portion.title, *portion.other_titles)}
        titles |= {title for each in settings for title in (*each.titles, *each.display_titles.values())}
        days = {
            (day, document.frame.number)
            for document, portion in pairs
            for day in (*(s.effective for s in portion.stages), filings.get(document.id, Filing()).effective)
            if day
        }
        has_both = any(each.id != book or len(each.titles) > 1 for each in settings)
        return cls(
            book,
            frozenset(_distinctive_start(title, senders) for title in titles) - {""},
            frozenset(senders),
            frozenset(document.id for document, _ in pairs),
            frozenset(number_key(frame.number) for frame in frames if frame.number),
            frozenset(days),
            frozenset(LANGUAGES if has_both else (portion.language for _, portion in pairs)),
            frozenset(frame.known for frame in frames if frame.known),
            frozenset(
                x.id for d, _ in pairs for x in d.letters if x.revision.kind is not RevisionKind.RECALLS
            ),
            tuple(portion.new for _, portion in pairs if portion.new),
        )

    @property
    def venue(self) -> str:
        return self.id.partition("/")[0]

    def has_circular(self, number: str) -> bool:
        return number_key(number) in self.numbers

    def is_of(self, venue: str, document: Document) -> bool:
        """Tell whether a letter of this venue may be about the book.

        A platform's circular may amend the books of the exchange that runs it, which it then names.
        """
        letter = document.circular or Circular()
        named = frozenset().union(
            distinctive_stems(document.frame.issuer),
            *(distinctive_stems(c.source.quote) for c in letter.changes),
        )
        is_named = any((own := distinctive_stems(sender)) and own <= named for sender in self.senders)
        return venue == self.venue or is_named or not letter.issuer or self.venue == NO_VENUE

    def is_named_in(self, change: BookChange) -> bool:
        sentence = f" {' '.join(map(stem, plain_words(change.source.quote.replace('(', ' '))))} "
        return change.may_name_book and any(f" {title} " in sentence for title in self.titles)

    def find_provisions(self, fits: Callable[[str], object]) -> list[Address]:
        """Return the provisions that hold a number, and whose heading and text `fits` accepts."""
        return [
            address
            for root in self.texts
            for address, provision in walk(root)
            for wording in provision.wordings.values()
            if any(map(str.isdigit, text := " ".join(p.text for p in passages_of(wording.parts))))
            and fits(f"{wording.heading.text if wording.heading else ''} {text}")
        ]


def _distinctive_start(title: str, senders: set[str]) -> str:
    """Return the stems at the start of a title that are enough to know the book by.

    A letter writes "Contract Specifications" for a long title, but "Conditions" alone could be any book.
    """
    venue = frozenset().union(*map(distinctive_stems, senders))
    head = [stem(word) for word in plain_words(words.QUALIFIER.split(title)[0])]
    whole = [stem(word) for word in plain_words(title)]
    while len(head) > 1 and strip_exchange_ending(head[0]) in venue:
        head, whole = head[1:], whole[1:]
    return " ".join(whole[:2] if len(head) == 1 and head[0] in _BARE_KINDS else head)
