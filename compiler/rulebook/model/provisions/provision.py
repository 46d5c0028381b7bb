"""Provisions and their wordings, which are the nodes of the rule graph."""

from __future__ import annotations

from collections.abc import Callable

from msgspec import Struct
from msgspec.structs import replace

from rulebook.model.address import Kind, Step
from rulebook.model.findings.caveat import Attested, Caveat
from rulebook.model.provisions.text import OMISSION, Gap, Grid, GridCell, Part, Passage, passages_to_check
from rulebook.model.status import Language, Status


class Wording(Attested, frozen=True, omit_defaults=True):
    """A provision's own text in one language, without its children's.

    Where it is unknown, only the label and perhaps the heading are there. Where it is absent, it is a
    placeholder such as "(repealed)".
    """

    document: str  # the last one to show or change it
    label: str = ""  # as printed: "§ 17 b", "(2)", "III. Abschnitt"
    heading: Passage | None = None
    parts: tuple[Part, ...] = ()
    stale: bool = False  # amended since, in the other language only
    # The old side of the redline that gave this wording. Characters that both have share their traces.
    previous: Wording | None = None
    # The sentences and rows that an excerpt showed between two omissions, so their place is a guess.
    unplaced: tuple[str, ...] = ()

    @property
    def is_whole(self) -> bool:
        """Tell whether nothing of it is omitted."""
        return self.status is not Status.UNKNOWN and not (
            any(isinstance(p, Gap) or (isinstance(p, Grid) and not all(p.rows)) for p in self.parts)
            or any(OMISSION in passage.text for passage in passages_to_check(self.parts))
        )

    @property
    def caveats_on_words(self) -> tuple[Caveat, ...]:
        return tuple(caveat for passage in passages_to_check(self.parts) for caveat in passage.caveats)

    @property
    def overall_status(self) -> Status:
        """Return its status, weakened by the caveats on any of its words."""
        return self.weakened(*self.caveats_on_words).status


class Provision(Struct, frozen=True, omit_defaults=True):
    """One state of a provision. Versions share the very object while it and its children are unchanged."""

    # Survives renumbering, is shared by both languages, and holds only [a-z0-9-].
    id: str
    kind: Kind
    label: str
    wordings: dict[Language, Wording] = {}
    children: tuple[Provision, ...] = ()
    series: int = 0  # which of its parent's lists it belongs to; see `Items`
    open_before: bool = False  # provisions that no document shows may stand before it
    open_end: bool = False  # or after its last child

    @property
    def step(self) -> Step:
        return Step(self.kind, self.label)

    @property
    def is_open(self) -> bool:
        """Tell whether it may have children that no document shows."""
        return self.open_end or any(child.open_before for child in self.children)

    def best_language(self, binding: Language) -> Language | None:
        """Return the language whose wording gives the values: current, known, best attested, and then
        binding.
        """

        def rank(language: Language) -> tuple[bool, int, bool]:
            wording = self.wordings[language]
            # An unresolved or repealed text must not hide behind a translation that looks sound.
            weakness = {Status.INFERRED: 1, Status.UNKNOWN: 2}.get(wording.status, 0)
            return wording.stale, weakness, language != binding

        return min(self.wordings, key=rank, default=None)


def map_passages(wording: Wording, change: Callable[[Passage], Passage]) -> Wording:
    """Return the wording with `change` applied to each passage, or the very same one if none changes."""

    def changed(part: Part) -> Part:
        if not isinstance(part, Grid):
            return change(part) if isinstance(part, Passage) else part
        rows = tuple(map(changed_row, part.rows))
        return (
            part
            if all(new is old for new, old in zip(rows, part.rows, strict=True))
            else part.with_rows(rows)
        )

    def changed_row(row: tuple[GridCell, ...]) -> tuple[GridCell, ...]:
        passages = [change(cell.passage) for cell in row]
        if all(passage is cell.passage for passage, cell in zip(passages, row, strict=True)):
            return row
        return tuple(replace(cell, passage=passage) for passage, cell in zip(passages, row, strict=True))

    parts = tuple(map(changed, wording.parts))
    return (
        wording
        if all(new is old for new, old in zip(parts, wording.parts, strict=True))
        else replace(wording, parts=parts)
    )
