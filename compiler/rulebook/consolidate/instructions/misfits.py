"""Withdraws trust from the text that an instruction should have changed."""

from collections.abc import Iterable, Iterator, Sequence

from msgspec.structs import replace

from rulebook.consolidate.instructions.desk import Desk, MisfitError, Spot, UnknownTextError
from rulebook.consolidate.instructions.matching import pattern_of
from rulebook.consolidate.instructions.siblings import add_stand_in, find_child
from rulebook.consolidate.instructions.sites import Search, Site
from rulebook.consolidate.instructions.words import stretches
from rulebook.model.instruction import Action, Edit, Path, Unit
from rulebook.model.status import Status

_INSERTIONS = (Action.INSERT_AFTER, Action.INSERT_BEFORE, Action.APPEND, Action.PREPEND)


def mark_touched(desk: Desk, edits: Sequence[Edit], error: MisfitError) -> None:
    for edit in edits:
        if edit.action in _INSERTIONS and _stand_in(desk, edit, error):
            continue
        paths = (*edit.places, *(edit.named if edit.action is Action.RENUMBER else ()))
        unresolve(desk, sorted({spot for path in paths for spot in _touched(desk, path, edit)}), error)


def unresolve(desk: Desk, spots: Iterable[Spot], error: MisfitError) -> None:
    """A translation counts too: its figures would otherwise outlive the change."""
    for spot in spots:
        node = desk.at(spot)
        if any(wording.status not in (Status.UNKNOWN, Status.ABSENT) for wording in node.wordings.values()):
            _mark(desk, spot, error)


def _mark(desk: Desk, spot: Spot, error: MisfitError) -> None:
    node, reason = desk.at(spot), f"an instruction was not applied: {error}"
    desk.put(spot, desk.reworded(node, replace(desk.wording(node), status=Status.UNRESOLVED, reason=reason)))


def _stand_in(desk: Desk, edit: Edit, error: MisfitError) -> bool:
    """A provision that could not be inserted is unresolved, and must not pass for absent."""
    path = edit.named[0] if len(edit.named) == 1 else ()
    if not path or not path[-1].unit.kind or not path[-1].label or path[-1].last:
        return False
    try:
        above = Search(desk).site(path[:-1])
        has_list = not above.spot or any(
            child.kind is path[-1].unit.kind for child in desk.at(above.spot).children
        )
        if above.unit or not has_list or find_child(desk, above.spot, path[-1]) is not None:
            return False
        _mark(desk, (*above.spot, add_stand_in(desk, above.spot, path[-1], is_open=False)), error)
    except MisfitError:
        return False
    return True


def _touched(desk: Desk, path: Path, edit: Edit) -> Iterator[Spot]:
    sites = _nearest(desk, path, edit)
    if not sites and edit.old and (not path or path[0].unit is not Unit.SECTION):
        # With no place to go by: wherever its words stand.
        texts = stretches(desk, Site(()))
        yield from (where.spot for where, passage in texts if pattern_of(edit.old).search(passage.text))
    for site in sites:
        yield site.spot
        if site.unit is not Unit.HEADING:
            yield from (where.spot for where, _ in stretches(desk, site))


def _nearest(desk: Desk, path: Path, edit: Edit) -> list[Site]:
    """Where a path leads nowhere in a known text, we number differently, and all around it is in doubt."""
    search = Search(desk)
    try:
        paths = search.spelled_out(path)
    except MisfitError:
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
            except MisfitError as error:
                is_new_label = path in edit.named and length == len(one)
                if is_new_label or (isinstance(error, UnknownTextError) and legs[-1].unit.kind):
                    break
    return sites
