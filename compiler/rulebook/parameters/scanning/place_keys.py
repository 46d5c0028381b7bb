"""Names a place in a document by its provision and its words, so that finding ids outlive an upgrade."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from rulebook.model.address import format_address
from rulebook.model.documents.document import Document
from rulebook.model.parameters.inventory import Origin
from rulebook.model.provisions.provision import Wording
from rulebook.model.provisions.text import Grid, Passage
from rulebook.model.provisions.tree import walk
from rulebook.parameters.decisions import Decisions

_FURTHEST_SHIFT = 2000  # characters


class _Run(NamedTuple):
    origin: int
    length: int
    place: str
    provision: str
    passage: Passage
    start: int


class PlaceKeys:
    """Gives a place in a document the key that goes into a finding's id."""

    def __init__(self, documents: Mapping[str, Document], decisions: Decisions) -> None:
        self._documents, self._decisions = documents, decisions
        self._runs: dict[str, list[_Run]] = {}

    def key(self, origin: Origin, printed: str) -> str:
        """Return the key of the text `printed` that starts at `origin`."""
        document, at = origin
        if not (run := self._run_at(origin)):
            return f"{document} {printed}"
        nth = run.passage.text.count(printed, 0, run.start + at - run.origin) + 1
        return f"{document} {run.place} {printed} {nth}"

    def keys(self, origin: Origin, printed: str) -> tuple[str, str]:
        """Return the key, and the one that format 1 gave the place.

        That one holds an offset, which a better reading shifts. So a decision under a nearby offset counts,
        if its provision prints these words only once.
        """
        (document, at), run = self.printed_origin(origin), self._run_at(origin)
        former = f"{document} {at} {printed}"
        if run and self._decisions.has_any_in(run.provision):
            own = {each.passage for each in self._runs[document] if each.provision == run.provision}
            if sum(passage.text.count(printed) for passage in own) == 1:
                shifts = sorted(range(-_FURTHEST_SHIFT, _FURTHEST_SHIFT), key=abs)
                nearby = (f"{document} {at + shift} {printed}" for shift in shifts)
                former = self._decisions.find_decided_key(run.provision, nearby) or former
        return self.key(origin, printed), former

    def printed_origin(self, origin: Origin) -> Origin:
        """Return where the character stands in the file, without corrections."""
        document = self._documents.get(origin[0])
        return (document.id, document.source_map.printed_origin(origin[1])) if document else origin

    def _run_at(self, origin: Origin) -> _Run | None:
        document, at = origin
        if document not in self._runs:
            self._runs[document] = (
                _list_runs(self._documents[document]) if document in self._documents else []
            )
        runs = self._runs[document]
        index = bisect_right(runs, at, key=lambda run: run.origin) - 1
        return runs[index] if index >= 0 and at < runs[index].origin + runs[index].length else None


def _list_runs(document: Document) -> list[_Run]:
    """Return runs that have each character once. The new side names what both sides have."""
    runs: list[_Run] = []
    starts: list[int] = []
    for side in ("new", "old"):
        counts: Counter[str] = Counter()
        fresh: list[_Run] = []
        for provision, name, passage in _list_passages(document, side):
            counts[name] += 1
            for start, end, trace in passage.runs():
                run = _Run(trace.origin, end - start, f"{name} {counts[name]}", provision, passage, start)
                fresh += _subtract_runs(run, runs, starts)
        runs = sorted([*runs, *fresh], key=lambda run: run.origin)
        starts = [run.origin for run in runs]
    return runs


def _subtract_runs(run: _Run, taken: list[_Run], starts: list[int]) -> Iterator[_Run]:
    at, end = run.origin, run.origin + run.length
    for other in (*taken[max(0, bisect_right(starts, at) - 1) : bisect_left(starts, end)], None):
        stop = other.origin if other else end
        if at < stop:
            yield run._replace(origin=at, length=stop - at, start=run.start + at - run.origin)
        at = max(at, other.origin + other.length) if other else end


def _list_passages(document: Document, side: str) -> Iterator[tuple[str, str, Passage]]:
    """Yield each passage of that side, after the address of its provision and the name of its place."""
    for portion in document.portions:
        lead = f"{side} {portion.language} {portion.article}"
        roots = [(lead, portion.new if side == "new" else portion.old)]
        for instruction in portion.instructions if side == "new" else ():
            name = f"{lead} {' '.join(instruction.item)}"
            roots += [(name, edit.content) for edit in instruction.edits]
            yield from (("", name, edit.new) for edit in instruction.edits if edit.new)
        for name, root in roots:
            for address, provision in walk(root) if root else ():
                own = format_address(address)
                for wording in provision.wordings.values():
                    yield from ((own, *each) for each in _name_passages(wording, f"{name} {own}"))


def _name_passages(wording: Wording, name: str) -> Iterator[tuple[str, Passage]]:
    for part in (wording.heading, *wording.parts):
        if isinstance(part, Passage):
            yield name, part
        elif isinstance(part, Grid):
            for row in part.rows:
                yield from (
                    (f"{name} {row[0].passage.text} {at}", cell.passage) for at, cell in enumerate(row)
                )
