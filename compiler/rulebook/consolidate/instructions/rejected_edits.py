"""Withdraws trust from the text that an instruction should have changed."""

from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from rulebook.consolidate.instructions.desk import (
    Desk,
    RejectedEditError,
    SeveralListsError,
    Spot,
    UnknownTextError,
)
from rulebook.consolidate.instructions.matching import pattern_of
from rulebook.consolidate.instructions.siblings import add_stand_in, find_child
from rulebook.consolidate.instructions.site import Site
from rulebook.consolidate.instructions.sites import Search
from rulebook.consolidate.instructions.words import stretches
from rulebook.model.address import Kind
from rulebook.model.caveat import Caveat
from rulebook.model.instruction import Action, Edit, Path, Unit

INSERTIONS = (Action.INSERT_AFTER, Action.INSERT_BEFORE, Action.APPEND, Action.PREPEND)
_MOST_STAND_INS = 50


def mark_touched(desk: Desk, edits: Sequence[Edit], caveat: Caveat) -> None:
    for edit in edits:
        is_added = edit.named != edit.places
        if is_added and _stand_ins(desk, edit, caveat) and edit.action in INSERTIONS:
            continue
        paths = (*edit.places, *(edit.named if edit.action is Action.RENUMBER else ()))
        unresolve(desk, sorted({spot for path in paths for spot in _touched(desk, path, edit)}), caveat)


def unresolve(desk: Desk, spots: Iterable[Spot], caveat: Caveat) -> None:
    """A translation counts too: its figures would otherwise outlive the change."""
    for spot in spots:
        node = desk.at(spot)
        if any(not wording.status.is_missing for wording in node.wordings.values()):
            _mark(desk, spot, caveat)


def _mark(desk: Desk, spot: Spot, caveat: Caveat) -> None:
    node = desk.at(spot)
    desk.put(spot, desk.reworded(node, replace(desk.wording(node), lack=None).weakened(caveat)))


def _stand_ins(desk: Desk, edit: Edit, caveat: Caveat) -> bool:
    """A provision that could not be inserted is unresolved, and must not pass for absent."""
    try:
        paths = [one for path in edit.named for one in Search(desk).spelled_out(path)]
    except RejectedEditError:
        return False
    added = [_stand_in(desk, path, caveat) for path in paths[:_MOST_STAND_INS]]
    return bool(added) and all(added)


def _stand_in(desk: Desk, path: Path, caveat: Caveat) -> bool:
    if not path or not path[-1].unit.kind or not path[-1].label:
        return False
    try:
        above = Search(desk).site(path[:-1])
        has_list = not above.spot or any(
            child.kind is path[-1].unit.kind for child in desk.at(above.spot).children
        )
        if above.unit or not has_list or find_child(desk, above.spot, path[-1]) is not None:
            return False
        _mark(desk, (*above.spot, add_stand_in(desk, above.spot, path[-1], is_open=False)), caveat)
    except RejectedEditError:
        return False
    return True


def _touched(desk: Desk, path: Path, edit: Edit) -> Iterator[Spot]:
    sites = _nearest(desk, path, edit)
    if edit.old and not any(_with_words(desk, site, edit.old) for site in sites):
        # Its words are not where we take it to point, so it may mean them wherever they stand around there.
        is_lost = not sites and (not path or path[0].unit is not Unit.SECTION)
        for site in [Site(())] if is_lost else [Site(site.spot[:1]) for site in sites]:
            is_unsure = is_lost or edit.action is Action.UNCLEAR or desk.at(site.spot).kind is Kind.APPENDIX
            yield from _with_words(desk, site, edit.old) if is_unsure else ()
    for site in sites:
        yield site.spot
        if site.unit is not Unit.HEADING:
            yield from (where.spot for where, _ in stretches(desk, site))


def _with_words(desk: Desk, site: Site, words: str) -> list[Spot]:
    return [where.spot for where, passage in stretches(desk, site) if pattern_of(words).search(passage.text)]


def _nearest(desk: Desk, path: Path, edit: Edit) -> list[Site]:
    """Where a path leads nowhere in a known text, we number differently, and all around it is in doubt."""
    search = Search(desk)
    try:
        paths = search.spelled_out(path)
    except RejectedEditError:
        paths = [path[:1]]
    is_anchor = edit.action in (Action.INSERT_AFTER, Action.INSERT_BEFORE) and len(path) > 1
    sites = []
    for one in paths:
        for length in range(len(one) - is_anchor, 0, -1):
            legs = tuple(replace(leg, heading="") for leg in one[:length])
            if legs[-1].unit is Unit.SENTENCE and desk.notes.sentences:
                continue
            try:
                sites.append(search.site(legs))
                break
            except RejectedEditError as error:
                is_new_label = path in edit.named and length == len(one)
                is_new_label = is_new_label and not isinstance(error, SeveralListsError)
                if is_new_label or (isinstance(error, UnknownTextError) and legs[-1].unit.kind):
                    break
    if not sites and path and path[0].unit is Unit.DIVISION:  # it may be any that has the number
        return [
            Site((index,), Unit.HEADING if path[-1].unit is Unit.HEADING else None)
            for index, child in enumerate(desk.root.children)
            if child.kind is Kind.DIVISION and child.label.endswith(f".{path[0].label}")
        ]
    return sites
