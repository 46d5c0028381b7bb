"""Finds two provisions that one amendment changes in opposite directions, often a slip of the marks."""

from collections.abc import Iterator
from typing import NamedTuple

from rulebook.consolidate.finding_keys import announced_days_of, keyed_by_day
from rulebook.language.sentences import split_sentences
from rulebook.language.typesetting import canonical
from rulebook.model.address import format_address
from rulebook.model.book import Book, Version
from rulebook.model.finding import Finding, Severity, report
from rulebook.model.phrase import say
from rulebook.model.provision import Wording
from rulebook.model.status import Language, Status
from rulebook.model.text import OMISSION, Passage
from rulebook.model.tree import Placed


class _Rewording(NamedTuple):
    """A sentence that a redline has put in the place of another."""

    placed: Placed
    language: Language
    old: Passage
    new: Passage


def opposite_changes(book: Book) -> Iterator[Finding]:
    for version in book.versions:
        seen: dict[tuple[str, str], _Rewording] = {}
        reported: set[tuple[str, str]] = set()
        for second in _rewordings(book, version):
            old, new = canonical(second.old.text), canonical(second.new.text)
            first = seen.pop((new, old), None)
            if first is None:
                seen.setdefault((old, new), second)
            elif (pair := (first.placed.provision.id, second.placed.provision.id)) not in reported:
                reported.add(pair)
                yield _finding(book, version, first, second)


def _rewordings(book: Book, version: Version) -> Iterator[_Rewording]:
    """Yield each sentence that a redline of this version has put in the place of another."""
    if version.parent is None or not version.effective:
        return
    for old, new in book.edits_of(version):
        for language in book.languages:
            wording = new.provision.wordings.get(language) if new else None
            earlier = old.provision.wordings.get(language) if old else None
            if not new or not wording or wording is earlier or wording.document not in version.documents:
                continue
            if wording.previous and wording.previous.status is not Status.UNKNOWN:
                before, after = _sentences(wording.previous, language), _sentences(wording, language)
                gone = [sentence for key, sentence in before.items() if key not in after]
                come = [sentence for key, sentence in after.items() if key not in before]
                if len(gone) == len(come):
                    yield from (_Rewording(new, language, *pair) for pair in zip(gone, come, strict=True))


def _sentences(wording: Wording, language: Language) -> dict[str, Passage]:
    passages = (part for part in wording.parts if isinstance(part, Passage))
    sentences = (p.slice(*span) for p in passages for span in split_sentences(p.text, language))
    return {canonical(sentence.text): sentence for sentence in sentences if sentence.text != OMISSION}


def _finding(book: Book, version: Version, first: _Rewording, second: _Rewording) -> Finding:
    here, there = (format_address(rewording.placed.address) for rewording in (first, second))
    old, new = first.old.text.split(" "), first.new.text.split(" ")
    head = _shared_length(old, new)
    tail = _shared_length(old[head:][::-1], new[head:][::-1])
    gone, come = (" ".join(words[head : len(words) - tail]) for words in (old, new))
    start = min(len(" ".join([*new[:head], ""])), len(first.new.text) - 1)
    finding = report(
        "opposite-changes",
        Severity.WARNING,
        say(
            '{} goes from "{}" to "{}", and {} the other way, in sentences that are otherwise equal.',
            here,
            gone,
            come,
            there,
        ),
        book.id,
        here,
        source=book.source(first.new, start, start + len(come), here) if first.new.traces else None,
    )
    days = announced_days_of(book, version, first.placed.address)
    return keyed_by_day(finding, days, lambda day: f"{day} {here} {there}", book.settings)


def _shared_length(first: list[str], second: list[str]) -> int:
    unequal = (index for index, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return next(unequal, min(len(first), len(second)))
