"""Lists the facts on what a document changes: the words that it strikes and inserts, and its instructions."""

from collections.abc import Iterator, Set

from rulebook.check.fingerprint.facts import Fact, UserInput, make_fact, name_portion, passages_by_row
from rulebook.model.address import format_address
from rulebook.model.documents.document import Document, Portion
from rulebook.model.documents.instruction import InstructionPath, Operation
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Passage
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Language, Status

_WORD = lazy_regex(r"\S+")


def list_change_facts(document: Document, given: UserInput) -> Iterator[Fact]:
    for portion in document.portions:
        name = name_portion(portion)
        yield make_fact("form", name, portion.form, "" if portion.form.is_whole else portion.title)
        yield from [make_fact("renames", name, portion.new_title)] if portion.new_title else ()
        yield from _list_mark_facts(portion)
        for instruction in portion.instructions:
            for number, edit in enumerate(instruction.edits, 1):
                item = " ".join(instruction.item)
                yield make_fact("instruction", name, item, number, *_describe_edit(edit, portion.language))
    for revision in document.revisions:
        yield make_fact("revises", revision.name, revision.kind)
    yield from (make_fact("sums up", *row) for row in (document.cover.summary if document.cover else ()))
    yield from (
        make_fact("product", code) for code in (document.circular.products if document.circular else ())
    )
    for letter in filter(None, (document.circular, document.cover_letter)):
        yield from {
            make_fact("announces", format_address(cited)) for each in letter.changes for cited in each.cited
        }
    yield from {make_fact("supersedes", each.supersedes) for each in given.filings if each.supersedes}
    yield from {make_fact("appendix", each.appendix) for each in given.filings if each.appendix}


def _list_mark_facts(portion: Portion) -> Iterator[Fact]:
    if not (portion.old and portion.new):
        return
    name, language = name_portion(portion), portion.language
    for kind, side, other in (("struck", portion.old, portion.new), ("inserted", portion.new, portion.old)):
        shared = {origin for _, each in walk(other) for origin in _origins(each, language)}
        addresses = {each.id: address for address, each in walk(other)}
        for address, provision in walk(side):
            where = format_address(address)
            if addresses.get(provision.id) != address:
                was = addresses.get(provision.id)
                yield make_fact(f"{kind} label", name, where, None if was is None else format_address(was))
            runs = (
                (row, words)
                for row, passage in _passages(provision, language)
                for words in _find_unshared_words(passage, shared)
            )
            yield from (make_fact(kind, name, where, number, *run) for number, run in enumerate(runs, 1))


def _passages(provision: Provision, language: Language) -> Iterator[tuple[str, Passage]]:
    wording = provision.wordings.get(language)
    return passages_by_row(wording.heading, wording.parts) if wording else iter(())


def _origins(provision: Provision, language: Language) -> Iterator[int]:
    for _, passage in _passages(provision, language):
        for start, end, trace in passage.runs():
            yield from range(trace.origin, trace.origin + end - start)


def _find_unshared_words(passage: Passage, shared: Set[int]) -> Iterator[str]:
    """Yield the runs of whole words in which the other side lacks a character."""
    run: list[str] = []
    for word in _WORD.finditer(passage.text) if passage.traces else ():
        if any(passage.trace(at)[1] not in shared for at in range(*word.span())):
            run.append(word[0])
        elif run:
            yield " ".join(run)
            run = []
    yield from [" ".join(run)] if run else ()


def _describe_edit(edit: Operation, language: Language) -> Iterator[object]:
    manner = {
        "at the end": edit.at_end,
        "each": edit.every,
        "in part": edit.loose,
        f"no. {edit.nth}": edit.nth,
    }
    yield edit.action
    yield from ("; ".join(map(_format_path, paths)) for paths in (edit.places, edit.named))
    yield ", ".join(words for words, holds in manner.items() if holds)
    yield from (edit.after, edit.old, edit.before, edit.label, edit.new and edit.new.text)
    for address, provision in walk(edit.content) if edit.content else ():
        wording = provision.wordings.get(language)
        yield format_address(address) + " (repealed)" * bool(wording and wording.status is Status.ABSENT)
        yield from (passage.text for _, passage in _passages(provision, language))


def _format_path(path: InstructionPath) -> str:
    words = (
        ("former" * leg.former, "new" * leg.fresh, leg.unit, leg.label, leg.last and f"to {leg.last}")
        for leg in path
    )
    return " ".join(word for leg in words for word in leg if word)
