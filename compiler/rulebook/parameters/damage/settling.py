"""Gives back the book with settled text in its passages."""

from datetime import date

from msgspec.structs import replace

from rulebook.model.book import Book
from rulebook.model.caveat import Caveat, Ground
from rulebook.model.finding import Finding
from rulebook.model.provision import Provision, Wording, map_passages
from rulebook.model.status import Language
from rulebook.model.text import Damage, Passage
from rulebook.model.tree import Rewriter
from rulebook.parameters.damage.recovery import Recovery
from rulebook.parameters.decisions import REPAIRABLE, Decisions
from rulebook.parameters.inventory import Inventories
from rulebook.parameters.passages import stand_in


def settle_damage(book: Book, inventories: Inventories, decisions: Decisions) -> tuple[Book, list[Finding]]:
    recovery = Recovery(book, inventories, decisions)
    # A redline's old side comes last, since it follows from the new one.
    for version in sorted(
        book.states, key=lambda version: (version.number >= book.trunk_length, not version.effective)
    ):
        for old, new in book.edits_of(version):
            if new:
                recovery.examine(version, old.provision if old else None, new)
    has_repairs = decisions.has_any(*REPAIRABLE)
    if not recovery.cases and not has_repairs:
        return book, recovery.findings

    done: dict[int, tuple[Wording, Wording]] = {}
    day = date.min

    def settled(wording: Wording, language: Language, on: date) -> Wording:
        result = recovery.settled(wording, language, on)
        return _repaired(result, language, inventories, decisions) if has_repairs else result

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
    return replace(book, states=tuple(states)), recovery.findings


def _repaired(
    wording: Wording, language: Language, inventories: Inventories, decisions: Decisions
) -> Wording:
    """With the text that decisions give to misprinted bands, ISINs, keys and partly read figures."""
    scanner, done = inventories.scanners[language], set[str]()
    while True:  # one repaired cell can bring the next fault to light
        passages: dict[int, Passage] = {}
        inventory = inventories.of(wording, language)
        for found in (*inventory.findings, *inventory.open_times):
            if not found.is_repairable:
                continue
            keys = scanner.keys(found.passage, found.span)
            resolution = decisions.on(found.code, *keys) if keys[0] not in done else None
            if (
                resolution
                and (text := " ".join(resolution.text.split()))
                and id(found.passage) not in passages
            ):
                decisions.fits(resolution)
                done.add(keys[0])
                caveat = Caveat(Ground.DECIDED, keys[0], resolution.credit)
                damage = Damage(0, len(text), found.passage.text[slice(*found.span)], caveat)
                decided = replace(stand_in(found.passage, *found.span, text), damage=(damage,))
                passages[id(found.passage)] = found.passage.replaced(*found.span, decided)
        if not passages:
            return wording
        wording = map_passages(wording, lambda passage, new=passages: new.get(id(passage), passage))  # type: ignore[misc]
