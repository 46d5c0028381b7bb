"""A cover whose attachment has not come is a warning, and weakens what it names."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from functools import partial
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.consolidate.pending import Claim
from rulebook.language import letterhead_words
from rulebook.language import notice_words as words
from rulebook.language.dated_figures import has_all
from rulebook.language.venue_names import proper_stems
from rulebook.model.address import Address
from rulebook.model.caveat import Caveat, Ground
from rulebook.model.circular import BookChange, DayRole
from rulebook.model.document import Circular, Document, Portion, RevisionKind
from rulebook.model.finding import Severity, report
from rulebook.model.names import plain_words, stem, stems
from rulebook.model.notice import NO_VENUE, number_key
from rulebook.model.pending import PendingCaveat, Reach, Scope
from rulebook.model.phrase import joined, say
from rulebook.model.provision import Provision
from rulebook.model.settings import BookSettings, Filing
from rulebook.model.status import LANGUAGES, Language
from rulebook.model.text import passages_of
from rulebook.model.tree import walk

_BARE_KINDS = stems(words.BARE_KINDS)


class Volume(NamedTuple):
    """A book, by all that a letter may know it by."""

    id: str
    titles: frozenset[str]  # the telling start of each, as stems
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
    ) -> Volume:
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
            frozenset(_telling_start(title, senders) for title in titles) - {""},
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

    def has(self, number: str) -> bool:
        return number_key(number) in self.numbers

    def is_of(self, venue: str, document: Document) -> bool:
        """A platform's circular may amend the books of the exchange that runs it, which it then names."""
        letter = document.circular or Circular()
        named = frozenset().union(
            _distinct(document.frame.issuer), *(_distinct(c.source.quote) for c in letter.changes)
        )
        is_named = any((own := _distinct(sender)) and own <= named for sender in self.senders)
        return venue == self.venue or is_named or not letter.issuer or self.venue == NO_VENUE

    def is_named_in(self, change: BookChange) -> bool:
        sentence = f" {' '.join(map(stem, plain_words(change.source.quote.replace('(', ' '))))} "
        return change.may_name_book and any(f" {title} " in sentence for title in self.titles)

    def places_of(self, fits: Callable[[str], object]) -> list[Address]:
        """The provisions that have a number, and whose heading and text fit."""
        return [
            address
            for root in self.texts
            for address, provision in walk(root)
            for wording in provision.wordings.values()
            if any(map(str.isdigit, text := " ".join(p.text for p in passages_of(wording.parts))))
            and fits(f"{wording.heading.text if wording.heading else ''} {text}")
        ]


def _figures_changed(
    letter: Circular, volumes: Sequence[Volume]
) -> dict[str, dict[BookChange, list[Address]]]:
    """By book, where the figures stand that the letter sets in prose."""
    found: dict[str, dict[BookChange, list[Address]]] = {}
    for change in (change for change in letter.changes if change.subject):
        is_named = partial(_names, stems(change.subject))
        places = {volume.id: volume.places_of(is_named) for volume in volumes}
        # "The fee", and a fee that no book calls so, may be any.
        if words.BARE_FEE.fullmatch(change.subject) or (
            words.FEE.search(change.subject) and not any(places.values())
        ):
            places = {volume.id: volume.places_of(words.CHARGES.search) for volume in volumes}
        for book in filter(places.__getitem__, places):
            found.setdefault(book, {})[change] = places[book]
    return found


def _names(subject: frozenset[str], text: str) -> bool:
    return has_all(frozenset(map(stem, plain_words(text))), subject)


def _telling_start(title: str, senders: set[str]) -> str:
    """A letter writes "Contract Specifications" for a long title, but "Conditions" alone could be any."""
    venue = frozenset().union(*map(_distinct, senders))
    head = [stem(word) for word in plain_words(words.QUALIFIER.split(title)[0])]
    whole = [stem(word) for word in plain_words(title)]
    while len(head) > 1 and head[0].removesuffix("bors") in venue:
        head, whole = head[1:], whole[1:]
    return " ".join(whole[:2] if len(head) == 1 and head[0] in _BARE_KINDS else head)


def _distinct(name: str) -> frozenset[str]:
    return frozenset(word.removesuffix("bors") for word in proper_stems(name))


def is_same_name(one: str, other: str) -> bool:
    """Stricter than `same_issuer`: "Eurex" is "Eurex Deutschland", but one shared word is not enough."""
    ours, theirs = _distinct(one), _distinct(other)
    return bool(ours and theirs) and (ours <= theirs or theirs <= ours)


def announces_changes(letter: Circular, volumes: Sequence[Volume]) -> bool:
    is_named = any(c.is_certain or any(v.is_named_in(c) for v in volumes) for c in letter.changes)
    return is_named or bool(_figures_changed(letter, volumes))


def is_named_by(document: Document, filing: Filing, volumes: Sequence[Volume]) -> bool:
    """Whether a book has the letter's attachment, or the announcement that the letter revises."""
    letter = document.circular or Circular()
    return any(volume.has(letter.number) or _is_revised(document, filing, volume) for volume in volumes)


def _is_revised(document: Document, filing: Filing, volume: Volume) -> bool:
    letter = document.circular or Circular()
    return (
        document.id in volume.revisers
        or filing.supersedes in volume.documents
        or any(
            volume.has(revision.number) or revision.issued in volume.issued
            for revision in letter.revisions
            if revision.kind is not RevisionKind.RECALLS
        )
    )


def awaited_changes(
    document: Document, letter: Circular, filing: Filing, volumes: Sequence[Volume]
) -> Iterator[tuple[str, Claim]]:
    """A claim on each book that the cover may mean and that lacks its attachment.

    Where it means none that is here, and no attachment has come, the claim has no book.
    """
    named = {v.id: own for v in volumes if (own := [c for c in letter.changes if v.is_named_in(c)])}
    certain = [change for change in letter.changes if change.is_certain]
    unnamed = [c for c in letter.changes if not c.names_book and not any(c in own for own in named.values())]
    if not named and certain and not is_named_by(document, filing, volumes):
        # It speaks only of "the amendments", or gives a title in a language in which no book has one.
        is_vague = all(change in unnamed for change in certain)
        is_foreign = not any(document.language in volume.languages for volume in volumes)
        named = {volume.id: certain for volume in volumes if is_vague or is_foreign}
        if not named:
            yield "", _claim(document, letter, certain[0], None, None)
    figures = (
        {}
        if named or certain or is_named_by(document, filing, volumes)
        else _figures_changed(letter, volumes)
    )
    named |= {book: list(own) for book, own in figures.items()}
    for volume in (volume for volume in volumes if volume.id in named):
        changes = [*named[volume.id], *unnamed]
        starts = _starts(letter, named[volume.id], filing)
        # An attachment need not carry the number, but one that carries another is not this letter's.
        has_come = any(day in starts and not (number and letter.number) for day, number in volume.days)
        if has_come or is_named_by(document, filing, [volume]):
            continue
        cited = dict.fromkeys(address for change in changes for address in change.cited)
        scope = Scope(Reach.CITED, cited=() if any(change.is_open for change in changes) else tuple(cited))
        if places := figures.get(volume.id):
            scope = Scope(
                Reach.CITED, cited=tuple(dict.fromkeys(at for own in places.values() for at in own))
            )
        yield volume.id, _claim(document, letter, changes[0], min(starts, default=None), scope)


def further_changes(
    document: Document, letter: Circular, volumes: Sequence[Volume]
) -> Iterator[tuple[str, Claim]]:
    """Of a cover that has some of its attachments: a claim on each other book that it says is amended."""
    certain = replace(letter, changes=tuple(change for change in letter.changes if change.is_certain))
    named = [volume for volume in volumes if any(map(volume.is_named_in, certain.changes))]
    if named:
        yield from awaited_changes(replace(document, circular=certain), certain, Filing(), named)


def _starts(letter: Circular, changes: Sequence[BookChange], filing: Filing) -> set[date]:
    """The days in the sentences on that book, else the letter's starts, else any that it gives."""
    if filing.effective:
        return {filing.effective}
    dates = [each for each in letter.dates if each.role in (DayRole.START, DayRole.EVENT)]
    quotes = {change.source.quote for change in changes}
    beside = {each.day for each in dates if each.source.quote in quotes}
    return (
        beside or {each.day for each in dates if each.role is DayRole.START} or {each.day for each in dates}
    )


def _claim(
    document: Document, letter: Circular, change: BookChange, start: date | None, scope: Scope | None
) -> Claim:
    name = say("circular {}", letter.number) if letter.number else say("a letter")
    first = start or letter.issued
    announces = say("{} announces changes to a book, and their text is not here.", name.capitalised())
    effect = say("What it names is inferred from {}.", first) if first else say("What it names is inferred.")
    key = f"{number_key(letter.number) or document.id} {letter.issued}"
    finding = report(
        "attachment-missing",
        Severity.WARNING,
        joined(" ", (announces, effect)) if scope else announces,
        source=replace(change.source, path=document.path),
        key=key,
    )
    pending = PendingCaveat(
        finding,
        Caveat(Ground.ATTACHMENT_MISSING, key, name),
        scope or Scope(Reach.WORDS),
    )
    return Claim(pending, first or date.min, letter.issued or first or date.min)
