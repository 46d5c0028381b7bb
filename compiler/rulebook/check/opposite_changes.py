"""Finds two provisions that one amendment changes in opposite directions, often a slip of the marks."""

from collections.abc import Iterator
from typing import NamedTuple

from rulebook.consolidate.amendments.finding_keys import announced_days_of, key_by_first_day
from rulebook.language.structure.sentences import split_sentences
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.address import format_address
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.findings.finding import Finding, Severity, report
from rulebook.model.phrase import say
from rulebook.model.provisions.provision import Wording
from rulebook.model.provisions.text import OMISSION, Passage
from rulebook.model.provisions.tree import PlacedProvision
from rulebook.model.status import Language, Status


class _Rewording(NamedTuple):
    """A sentence that a redline has put in the place of another."""

    placed: PlacedProvision
    language: Language
    old: Passage
    new: Passage


def find_opposite_changes(book: ConsolidatedBook) -> Iterator[Finding]:
    for version in book.versions:
        seen: dict[tuple[str, str], _Rewording] = {}
        reported: set[tuple[str, str]] = set()
        for second in _find_rewordings(book, version):
            old, new = normalise_typesetting(second.old.text), normalise_typesetting(second.new.text)
            first = seen.pop((new, old), None)
            if first is None:
                seen.setdefault((old, new), second)
            elif (pair := (first.placed.provision.id, second.placed.provision.id)) not in reported:
                reported.add(pair)
                yield _report_pair(book, version, first, second)


def _find_rewordings(book: ConsolidatedBook, version: Version) -> Iterator[_Rewording]:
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
                before, after = (
                    _sentences_by_text(wording.previous, language),
                    _sentences_by_text(wording, language),
                )
                gone = [sentence for key, sentence in before.items() if key not in after]
                come = [sentence for key, sentence in after.items() if key not in before]
                if len(gone) == len(come):
                    yield from (_Rewording(new, language, *pair) for pair in zip(gone, come, strict=True))


def _sentences_by_text(wording: Wording, language: Language) -> dict[str, Passage]:
    passages = (part for part in wording.parts if isinstance(part, Passage))
    sentences = (p.slice(*span) for p in passages for span in split_sentences(p.text, language))
    return {
        normalise_typesetting(sentence.text): sentence for sentence in sentences if sentence.text != OMISSION
    }


def _report_pair(book: ConsolidatedBook, version: Version, first: _Rewording, second: _Rewording) -> Finding:
    here, there = (format_address(rewording.placed.address) for rewording in (first, second))
    old, new = first.old.text.split(" "), first.new.text.split(" ")
    head = _count_common_prefix(old, new)
    tail = _count_common_prefix(old[head:][::-1], new[head:][::-1])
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
    return key_by_first_day(finding, days, lambda day: f"{day} {here} {there}", book.settings)


def _count_common_prefix(first: list[str], second: list[str]) -> int:
    unequal = (index for index, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return next(unequal, min(len(first), len(second)))
