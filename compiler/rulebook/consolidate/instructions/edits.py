"""Sends each edit of an instruction to the operation that fits its place."""

from itertools import groupby

from msgspec.structs import replace

from rulebook.consolidate.instructions import numbering, pieces, provisions
from rulebook.consolidate.instructions.desk import Desk, RejectedEditError, UnknownTextError
from rulebook.consolidate.instructions.row_sites import row_labels
from rulebook.consolidate.instructions.rows import change_rows
from rulebook.consolidate.instructions.site import Site, whole_spans
from rulebook.consolidate.instructions.sites import Search
from rulebook.consolidate.instructions.words import WORD_ACTIONS, change_words
from rulebook.language.labels import top_label
from rulebook.model.address import Kind
from rulebook.model.instruction import Action, Edit, Instruction, Unit
from rulebook.model.phrase import say
from rulebook.model.provision import Provision
from rulebook.model.text import Grid, Items, Passage


def apply_edits(desk: Desk, instruction: Instruction, as_before: bool) -> None:
    for is_words, group in groupby(instruction.edits, key=lambda edit: edit.action in WORD_ACTIONS):
        if is_words:
            change_words(Search(desk, False, as_before), list(group))
            continue
        for edit in group:
            _apply(Search(desk, True, as_before), edit, instruction.printed)


def _apply(search: Search, edit: Edit, printed: Passage) -> None:
    desk = search.desk
    if edit.action is Action.UNCLEAR:
        raise RejectedEditError(say("its wording is not understood"))
    if edit.action is Action.RECOUNT:
        numbering.recount(desk)
        return
    if edit.action is Action.RENUMBER:
        numbering.renumber(search, edit, printed)
        return
    if edit.action is Action.RECAST and edit.every and len({path[:-1] for path in edit.places}) > 1:
        for _, paths in groupby(edit.places, key=lambda path: path[:-1]):  # one new text for each place
            own = tuple(paths)
            _apply(
                search,
                replace(edit, places=own, named=own if edit.named == edit.places else edit.named),
                printed,
            )
        return
    named = edit.named[0][-1].unit if edit.named else None
    try:
        sites = search.sites(edit.places)
    except UnknownTextError as error:
        pieces.give_unplaced(search, edit, error)
        return
    if edit.action is Action.REPEAL:
        sites.sort(key=lambda site: (site.spot, site.spans), reverse=True)
        for _, group in groupby(sites, key=lambda site: (site.spot, site.unit, site.rows and site.spans)):
            _change(desk, list(group), edit, printed)
    elif edit.action is Action.RECAST:
        _change(desk, sites, edit, printed)
    elif edit.action in (Action.APPEND, Action.PREPEND) or len({site.spot for site in sites}) == len(sites):
        for site in sorted(sites, key=lambda site: site.spot, reverse=True):
            _insert(search, site, edit, named)
    else:
        raise RejectedEditError(say("it names several places for one new text"))


def _change(desk: Desk, sites: list[Site], edit: Edit, printed: Passage) -> None:
    site = sites[0]
    if any(other.unit is not site.unit or (site.unit and other.spot != site.spot) for other in sites):
        raise RejectedEditError(say("the new text cannot be matched to the places that it names"))
    if site.unit is Unit.HEADING:
        pieces.change_heading(desk, site.spot, edit.new, edit.label)
        if (label := top_label(edit.label)) and label.kind is Kind.DIVISION:
            numbering.renumber_division(desk, site.spot, label.value)
    elif site.unit in (Unit.ROW, Unit.COLUMN):
        change_rows(desk, sites, edit)
    elif site.unit and not (edit.omits and site.unit is Unit.WORDING):
        pieces.change_pieces(desk, sites, edit)
    elif edit.action is Action.REPEAL:
        provisions.repeal(desk, [site.spot], printed)
    else:
        provisions.recast(desk, [site.spot for site in sites], edit, printed)


def _insert(search: Search, site: Site, edit: Edit, named: Unit | None) -> None:
    desk, content = search.desk, edit.content
    if named is Unit.HEADING or not content:
        if not site.spot or edit.action in (Action.INSERT_AFTER, Action.INSERT_BEFORE):
            raise RejectedEditError(say("it does not say what the new heading heads"))
        pieces.change_heading(desk, site.spot, edit.new)
        return
    parts = desk.wording(content).parts
    is_table = len(parts) == 1 and isinstance(parts[0], Grid) and named is not Unit.TABLE
    node = desk.at(site.spot)
    has_list = node.kind is Kind.NUMBER or any(child.kind is Kind.NUMBER for child in node.children)
    has_rows = (
        named is Unit.NUMBER and not has_list and any(isinstance(p, Grid) for p in desk.wording(node).parts)
    )
    is_row = is_table and (site.unit is Unit.TABLE or not named or (named is Unit.NUMBER and not has_list))
    if site.unit is Unit.ROW:
        change_rows(desk, [site], edit)
    elif (
        named is Unit.ROW
        or is_row
        or (has_rows and any(label[0].isdecimal() for label in row_labels(desk, site)))
    ):
        change_rows(desk, [_only_table(desk, site)], edit)
    elif (
        named is Unit.SENTENCE and edit.action is Action.INSERT_AFTER and (sentence := _ended_by(desk, site))
    ):
        pieces.change_pieces(desk, [sentence], edit)
    elif (named and named.kind) or (not named and _starts_with_label(desk, content)):
        provisions.insert(desk, site, edit, content)
    elif site.unit and site.unit is not Unit.WORDING:
        pieces.change_pieces(desk, [site], edit)
    elif site.spot:
        pieces.add_sentences(search, site.spot, edit)
    else:
        raise RejectedEditError(say("it does not say where the new text goes"))


def _ended_by(desk: Desk, site: Site) -> Site | None:
    """The sentence that ends with this item of its list."""
    item, parent = desk.at(site.spot), desk.at(site.spot[:-1])
    fellows = [child for child in parent.children if child.series == item.series]
    if (
        site.unit
        or item.kind not in (Kind.NUMBER, Kind.LETTER)
        or len(site.spot) < 2
        or item is not fellows[-1]
    ):
        return None
    parts = desk.wording(parent).parts
    ending = (
        one for one in desk.sentences(parent) if one.spans and parts[one.spans[-1].part] == Items(item.series)
    )
    return next((Site(site.spot[:-1], Unit.SENTENCE, one.spans, one.number) for one in ending), None)


def _starts_with_label(desk: Desk, content: Provision) -> bool:
    return bool(content.children) and isinstance(desk.wording(content).parts[0], Items)


def _only_table(desk: Desk, site: Site) -> Site:
    wording = desk.wording(desk.at(site.spot))
    tables = [
        span
        for span in site.spans or whole_spans(wording.parts)
        if isinstance(wording.parts[span.part], Grid)
    ]
    if len(tables) != 1:
        raise RejectedEditError(say("there is no one table that takes the new rows"))
    return Site(site.spot, Unit.TABLE, tuple(tables))
