"""Gives back the book with settled text in its passages."""

from datetime import date

from msgspec.structs import replace

from rulebook.model.book import Book
from rulebook.model.finding import Finding, finding_id
from rulebook.model.provision import Provision, Wording
from rulebook.model.status import Language, Status
from rulebook.model.text import Doubt, Passage, Trace
from rulebook.model.tree import Rewriter
from rulebook.parameters.changes import Changes
from rulebook.parameters.damage.inquiry import Inquiry
from rulebook.parameters.decisions import Decisions, credit
from rulebook.parameters.inventory import Inventories
from rulebook.parameters.items import Fault, origin_of
from rulebook.parameters.passages import map_passages

_REPAIRABLE = ("band-overlap", "band-gap", "invalid-isin", "duplicate-key")
_MOST_ROUNDS = 20  # one repaired cell can bring the next fault to light


def settle_damage(
    book: Book, changes: Changes, inventories: Inventories, decisions: Decisions
) -> tuple[Book, list[Finding]]:
    inquiry = Inquiry(book, inventories, decisions)
    # A redline's old side comes last, since it follows from the new one.
    for version in sorted(
        book.states, key=lambda version: (version.number >= book.trunk_length, not version.effective)
    ):
        for old, new in changes[version.number]:
            if new:
                inquiry.examine(version, old.provision if old else None, new)
    has_repairs = decisions.has_any(*_REPAIRABLE)
    if not inquiry.cases and not has_repairs:
        return book, inquiry.findings

    done: dict[int, tuple[Wording, Wording]] = {}
    day = date.min

    def settled(wording: Wording, language: Language, on: date) -> Wording:
        result = inquiry.settled(wording, language, on)
        return _repaired(result, language, book, inventories, decisions) if has_repairs else result

    def with_both_sides(wording: Wording, language: Language) -> Wording:
        if id(wording) not in done:
            result = settled(wording, language, day)
            previous = wording.previous and settled(wording.previous, language, date.min)
            done[id(wording)] = (
                wording,
                result if previous is result.previous else replace(result, previous=previous),
            )
        return done[id(wording)][1]

    def change(provision: Provision) -> Provision:
        wordings = {language: with_both_sides(w, language) for language, w in provision.wordings.items()}
        is_same = all(wordings[language] is wording for language, wording in provision.wordings.items())
        return provision if is_same else replace(provision, wordings=wordings)

    rewrite, states = Rewriter(change), []
    for version in book.states:
        day = version.start if version.number < book.trunk_length or not version.effective else date.max
        states.append(replace(version, root=rewrite(version.root)))
    return replace(book, states=tuple(states)), inquiry.findings


def fault_key(fault: Fault) -> str:
    document, origin = origin_of(fault.passage, fault.span[0])
    return f"{document} {origin} {fault.passage.text[slice(*fault.span)]}"


def _repaired(
    wording: Wording, language: Language, book: Book, inventories: Inventories, decisions: Decisions
) -> Wording:
    """With the text that decisions give to misprinted bands, ISINs and keys."""
    for _ in range(_MOST_ROUNDS):
        cells: dict[int, Passage] = {}
        for fault in inventories.of(wording, language).faults:
            resolution = decisions.on(fault.code, fault_key(fault)) if fault.is_repairable else None
            if resolution and (text := " ".join(resolution.text.split())):
                decisions.fits(resolution)
                if text != fault.passage.text:
                    finding = finding_id(fault.code, book.id, fault_key(fault))
                    doubt = Doubt(
                        0, len(text), fault.passage.text, credit(resolution), Status.CORRECTED, (), finding
                    )
                    cells[id(fault.passage)] = Passage(text, (Trace(0, *origin_of(fault.passage)),), (doubt,))
        if not cells:
            break
        wording = map_passages(wording, lambda passage, cells=cells: cells.get(id(passage), passage))  # type: ignore[misc]
    return wording
