"""Finds citations that an amendment left alone, though it renumbered or repealed their target."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.consolidate.amendments.finding_keys import announced_days_of, key_by_first_day
from rulebook.language.structure.citations import find_citations
from rulebook.language.structure.cited_books import CitedBooks
from rulebook.language.structure.sentences import number_sentences
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.address import Address, format_address
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.findings.finding import Finding, Severity, report
from rulebook.model.phrase import Phrase, say
from rulebook.model.provisions.address_resolution import (
    complete_address,
    is_placeholder,
    locate,
    status_of_vacancy,
)
from rulebook.model.provisions.citation import Citation, Reference, Target, format_reference
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Passage, passages_of
from rulebook.model.provisions.tree import PlacedProvision, find_id, pair_differing, walk
from rulebook.model.status import Language, Status

_CONTEXT = 25


class _PlacedCitation(NamedTuple):
    """A citation, with the passage and the provision that it stands in."""

    placed: PlacedProvision  # the citing provision
    language: Language
    passage: Passage
    citation: Citation


class _VersionStep(NamedTuple):
    """What one version of the cited book did to the provisions of the one before."""

    book: ConsolidatedBook
    old: Version
    new: Version
    fates: dict[
        str, PlacedProvision | None
    ]  # by id: where each provision that was touched is now, if anywhere
    labels: set[str]  # of the top units in which something may have moved or gone
    tops: set[str]  # their ids


def find_stale_citations(book: ConsolidatedBook, others: Sequence[ConsolidatedBook]) -> Iterator[Finding]:
    """Yield a finding for each citation in `book` whose target has moved or gone, in it or in `others`."""
    return _Checker(book, others).check_steps()


class _Checker:
    def __init__(self, book: ConsolidatedBook, others: Sequence[ConsolidatedBook]) -> None:
        self._book, self._others = book, [other for other in others if other.id != book.id]
        self._books = CitedBooks(book, others)
        # By the `id` of a top unit, which stays valid since the book holds the unit.
        self._read: dict[int, tuple[list[_PlacedCitation], set[str]]] = {}

    def check_steps(self) -> Iterator[Finding]:
        for step in _list_steps(self._book):
            yield from self._check_step(step, step.old, step.new)
        if not self._others:
            return
        tops = {id(top): top for version in self._book.versions for top in version.root.children}
        acts = {cited.citation.act for top in tops.values() for cited in self._read_citations(top)[0]}
        cited_ids = {cited.id for act in acts if (cited := self._books(act))}
        for other in self._others:
            for step in _list_steps(other) if other.id in cited_ids else ():
                eve, day = self._book.on(step.new.start - timedelta(days=1)), self._book.on(step.new.start)
                if eve and day:
                    yield from self._check_step(step, eve, day)

    def _read_citations(self, top: Provision) -> tuple[list[_PlacedCitation], set[str]]:
        """Return the citations in a top unit, and the labels that they start with."""
        if id(top) not in self._read:
            found = [cited for placed in walk(top, (top.step,)) for cited in _find_citations_in(placed)]
            references = [r for c in found for t in c.citation.targets for r in (t.first, t.last) if r]
            self._read[id(top)] = (found, {r.address[0].label for r in references if r.address})
        return self._read[id(top)]

    def _check_step(self, step: _VersionStep, eve: Version, day: Version) -> Iterator[Finding]:
        """Report what one step leaves stale. `eve` and `day` are the citing book's versions around it."""
        earlier: dict[str, PlacedProvision] = {}
        reported: set[tuple[str, Reference]] = set()  # once for both languages
        for top in day.root.children:
            found, labels = self._read_citations(top)
            if top.id not in step.tops and labels.isdisjoint(step.labels):
                continue
            for cited in found:
                if cited.citation.is_dated or self._books(cited.citation.act) is not step.book:
                    continue
                earlier = earlier or {a.provision.id: a for a, _ in pair_differing(eve.root, day.root) if a}
                was = earlier.get(cited.placed.provision.id)
                stale = next(_find_stale_targets(step, cited, was, eve, step.book is not self._book), None)
                if stale and (mark := (cited.placed.provision.id, stale[1])) not in reported:
                    reported.add(mark)
                    yield self._report(step, cited, *stale)

    def _report(
        self, step: _VersionStep, cited: _PlacedCitation, target: Target, reference: Reference, fate: Phrase
    ) -> Finding:
        book, here = self._book, format_address(cited.placed.address)
        printed = cited.passage.text[cited.citation.start : cited.citation.end]
        finding = report(
            "stale-citation",
            Severity.WARNING,
            say('{} still cites "{}", but from {} {}.', here, printed, step.new.start, fate),
            book.id,
            here,
            source=book.source(cited.passage, target.start, target.end, here)
            if cited.passage.traces
            else None,
        )
        days = announced_days_of(step.book, step.new, reference.address)
        subject = f"{here} {step.book.id} {format_reference(reference)}"
        finding = key_by_first_day(finding, days, lambda day: f"{day} {subject}", book.settings)
        if mended := self._find_day_mended(cited, step.new.start):
            message = say("{} The citation is changed or gone from {}.", finding.said, mended)
            return (
                replace(finding, severity=Severity.NOTE)
                .saying(message)
                .advising(say("Nothing is left to do."))
            )
        return finding

    def _find_day_mended(self, cited: _PlacedCitation, since: date) -> date | None:
        def is_there(version: Version) -> bool:
            placed = find_id(version.root, cited.placed.provision.id)
            return bool(placed) and any(
                _printed_text(c) == _printed_text(cited) for c in _find_citations_in(placed or cited.placed)
            )

        if is_there(self._book.versions[-1]):
            return None
        return next((v.start for v in self._book.versions if v.start > since and not is_there(v)), None)


def _list_steps(book: ConsolidatedBook) -> Iterator[_VersionStep]:
    """Yield each version of a book that has moved or removed a provision or a sentence."""
    for old, new in zip(book.versions, book.versions[1:], strict=False):
        fates: dict[str, PlacedProvision | None] = {}
        labels: set[str] = set()
        for before, after in book.edits_of(new):
            if before and before.address and not is_placeholder(before.provision):
                fates[before.provision.id] = after
                is_in_place = (
                    after and after.address == before.address and not is_placeholder(after.provision)
                )
                if not (after and is_in_place) or _find_moved_sentences(before.provision, after.provision):
                    labels.add(before.address[0].label)
        if labels:
            yield _VersionStep(
                book, old, new, fates, labels, {c.id for c in old.root.children if c.label in labels}
            )


def _find_citations_in(placed: PlacedProvision) -> Iterator[_PlacedCitation]:
    for language, wording in placed.provision.wordings.items():
        for passage in () if wording.stale else passages_of(wording.parts):
            if not passage.footnote:  # an editor's note cites the past
                yield from (
                    _PlacedCitation(placed, language, passage, c)
                    for c in find_citations(passage.text, language)
                )


def _find_stale_targets(
    step: _VersionStep,
    cited: _PlacedCitation,
    earlier: PlacedProvision | None,
    eve: Version,
    is_other_book: bool,
) -> Iterator[tuple[Target, Reference, Phrase]]:
    """Yield each target that the citation no longer reaches, with what became of it.

    `earlier` is the citing provision on the eve, if it has changed or moved since.
    """
    before = earlier or cited.placed
    for target in cited.citation.targets:
        for reference in filter(None, (target.first, target.last)):
            fate = _describe_fate(step, reference, before.address, cited, is_other_book)
            if fate and _is_left_alone(cited, target, before, eve):
                yield target, reference, fate


def _describe_fate(
    step: _VersionStep, reference: Reference, cited_from: Address, cited: _PlacedCitation, is_other_book: bool
) -> Phrase | None:
    """Say what became of the target, or return None if the citation still reaches it."""

    def named(place: str | Phrase) -> str | Phrase:
        return say("{} of {}", place, step.book.id) if is_other_book else place

    is_own = not cited.citation.act
    was = locate(step.old.root, complete_address(step.old.root, reference, cited_from if is_own else ()))
    if was is None or is_placeholder(was.provision):
        return None
    now, name = step.fates.get(was.provision.id, was), format_address(was.address)
    if now is None:
        known = (
            step.book.status_if_missing(was.provision.id, step.new.start),
            status_of_vacancy(step.new.root, was.address),
        )
        return say("{} is repealed", named(name)) if Status.ABSENT in known else None
    if is_placeholder(now.provision):
        return say("{} is repealed", named(name))
    reached = locate(
        step.new.root, complete_address(step.new.root, reference, cited.placed.address if is_own else ())
    )
    if reached is None or reached.provision.id != was.provision.id:
        # Two lists in one paragraph can share an address.
        is_moved = now.address != was.address or cited_from != cited.placed.address
        return say("what was {} is {}", named(name), format_address(now.address)) if is_moved else None
    above = len(reference.address) - reference.sentence_depth
    if reference.sentence and not reference.subparagraph:
        holder = locate(step.old.root, was.address[: len(was.address) - above])
        later = holder and step.fates.get(holder.provision.id)
        moves = _find_moved_sentences(holder.provision, later.provision) if holder and later else {}
        if holder and reference.sentence in moves:
            sentence = named(say("{} sentence {}", format_address(holder.address), reference.sentence))
            number = moves[reference.sentence]
            return (
                say("what was {} is sentence {}", sentence, number)
                if number
                else say("{} is repealed", sentence)
            )
    return None


def _find_moved_sentences(old: Provision, new: Provision) -> dict[int, int | None]:
    """Return the new number of each sentence that has moved, and None for each that is gone.

    A sentence that was replaced in its place is neither.
    """
    for language, wording in new.wordings.items():
        earlier = old.wordings.get(language)
        if earlier and earlier.parts != wording.parts and earlier.is_whole and wording.is_whole:
            before, after = _sentence_texts(old, language), _sentence_texts(new, language)
            numbers = {text: number for number, text in enumerate(after, 1)}
            only_deletes = set(after) <= set(before)
            return {
                number: numbers.get(text)
                for number, text in enumerate(before, 1)
                if after[number - 1 : number] != [text] and (text in numbers or only_deletes)
            }
    return {}


def _sentence_texts(provision: Provision, language: Language) -> list[str]:
    parts = provision.wordings[language].parts
    return [
        normalise_typesetting(
            " ".join(
                p.text[s.start : s.end] for s in sentence.spans if isinstance(p := parts[s.part], Passage)
            )
        )
        for sentence in number_sentences(provision, language)
    ]


def _is_left_alone(cited: _PlacedCitation, target: Target, before: PlacedProvision, eve: Version) -> bool:
    """Tell whether the citing provision had the same citation on the eve."""
    if before is cited.placed:  # the provision is untouched, unless it is new
        found = locate(eve.root, before.address)
        return bool(found and found.provision.id == before.provision.id)
    old, new = (
        [c for c in _find_citations_in(p) if c.language == cited.language] for p in (before, cited.placed)
    )
    if len(old) == len(new):
        counterpart = old[[(c.passage, c.citation) for c in new].index((cited.passage, cited.citation))]
        place = cited.citation.targets.index(target)
        same = [(t.first, t.last) for t in counterpart.citation.targets[place : place + 1]] == [
            (target.first, target.last)
        ]
        return same and counterpart.citation.act == cited.citation.act
    return any(
        _printed_text(c) == _printed_text(cited) and _words_before(c) == _words_before(cited) for c in old
    )


def _printed_text(cited: _PlacedCitation) -> str:
    return normalise_typesetting(cited.passage.text[cited.citation.start : cited.citation.end])


def _words_before(cited: _PlacedCitation) -> str:
    """Return the words before a citation, within its sentence."""
    start = cited.citation.start
    return normalise_typesetting(
        f". {cited.passage.text[max(0, start - _CONTEXT) : start]}".rpartition(". ")[2]
    )
