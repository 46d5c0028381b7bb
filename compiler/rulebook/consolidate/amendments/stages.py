"""Cuts an amendment into its stages: the parts that take effect on each of its days."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from msgspec.structs import replace

from rulebook.consolidate.provisions.addresses import covers
from rulebook.consolidate.provisions.tree_merge import prune_tree
from rulebook.consolidate.provisions.wordings import has_own_text, has_same_text, map_wordings
from rulebook.model.address import Address, Kind
from rulebook.model.documents.document import Marks, Portion, Stage
from rulebook.model.documents.instruction import (
    Instruction,
    Operation,
    OperationKind,
    PathStep,
    TextUnit,
    address_of,
)
from rulebook.model.provisions.numbering import labels_between
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Gap, Grid, GridRow, Part, Passage
from rulebook.model.provisions.tree import TreeRewriter, walk

_INSERTING = (OperationKind.INSERT_AFTER, OperationKind.APPEND)


def find_stage(stages: Sequence[Stage], address: Address, item: tuple[str, ...] = ()) -> int | None:
    """Return the index of the stage that an address belongs to, or None.

    That is the last stage in which a user names it, else the one that names it most closely, else the one
    that takes the rest.
    """

    def closeness(stage: Stage) -> int:
        if stage.rows:
            return -1
        by_item = [len(named) for named in stage.items if item[: len(named)] == named]
        by_address = [
            len(named) + named[0].label.count(".")
            for named in stage.provisions
            if named and covers(named, address)
        ]
        return max(by_item + by_address, default=-1 if stage.items or stage.provisions else 0)

    given = [index for index, stage in enumerate(stages) if stage.is_given and closeness(stage) > 0]
    best = max(given[-1:] or range(len(stages)), key=lambda index: closeness(stages[index]), default=None)
    return best if best is not None and closeness(stages[best]) >= 0 else None


def cut_to_stages(portion: Portion, stages: Sequence[Stage], indices: set[int]) -> Portion | None:
    """Return the part of the portion that belongs to the stages with these indices, or None."""
    if len(indices) == len(stages):
        return portion
    if portion.new is None:
        singles = _split_by_section(portion.instructions, stages)
        own = tuple(i for i in singles if find_stage(stages, i.target, i.item) in indices)
        return replace(portion, instructions=own) if own else None
    sides = [side for side in (portion.old, portion.new) if side]
    addresses = {placed.provision.id: placed.address for side in sides for placed in walk(side)}
    ids = {key for key, address in addresses.items() if find_stage(stages, address) in indices}
    if any(stage.rows for stage in stages):
        portion = _omit_rows_of_other_stages(portion, stages, indices, addresses)
        shared = {address for index in indices if stages[index].rows for address in stages[index].provisions}
        ids |= {key for key, address in addresses.items() if address in shared}
    assert portion.new
    new = prune_tree(portion.new, lambda provision: provision.id in ids)
    old = prune_tree(portion.old, lambda provision: provision.id in ids) if portion.old else None
    if old and new:
        # A provision whose children are all repealed, or all new, on this day stands on both sides.
        both = {placed.provision.id for side in (old, new) for placed in walk(side)}
        new = prune_tree(portion.new, lambda provision: provision.id in ids, also=both)
        old = (
            prune_tree(portion.old, lambda provision: provision.id in ids, also=both) if portion.old else None
        )
    return replace(portion, new=new, old=old) if any(side and side.children for side in (old, new)) else None


def _omit_rows_of_other_stages(
    portion: Portion, stages: Sequence[Stage], indices: set[int], addresses: Mapping[str, Address]
) -> Portion:
    """Return the portion without the rows that have a day of their own in another stage."""

    def omit_rows(provision: Provision) -> Provision:
        address = addresses.get(provision.id, ())
        own = find_stage(stages, address)
        overruled = own if own is not None and stages[own].is_given and stages[own].provisions else 0
        owners = {
            code: index
            for index, stage in enumerate(stages)
            if index >= overruled and address in stage.provisions
            for code in stage.rows
        }

        def is_due(row: GridRow) -> bool:
            words = (word for cell in row for word in re.findall(r"\w+", cell.passage.text))
            return next((owners[word] for word in words if word in owners), own) in indices

        def due(part: Part) -> Part:
            if not isinstance(part, Grid):
                return Gap() if isinstance(part, Passage) and own not in indices else part
            rows = [row if at < part.header_rows or is_due(row) else () for at, row in enumerate(part.rows)]
            return Grid(tuple(row for above, row in pairwise([(), *rows]) if row or above), part.header_rows)

        def shown(wording: Wording) -> Wording:
            previous = wording.previous and shown(wording.previous)
            return replace(wording, parts=tuple(map(due, wording.parts)), previous=previous)

        return map_wordings(provision, shown) if owners else provision

    new, old = (side and TreeRewriter(omit_rows)(side) for side in (portion.new, portion.old))
    return replace(portion, new=new, old=old)


def _split_by_section(instructions: Sequence[Instruction], stages: Sequence[Stage]) -> Iterator[Instruction]:
    """Yield the instructions. One that inserts several sections with different days is split by section."""
    for instruction in instructions:
        content = instruction.edits[0].content if len(instruction.edits) == 1 else None
        sections = content.children if content and instruction.edits[0].action in _INSERTING else ()
        days = {find_stage(stages, (section.step,), instruction.item) for section in sections}
        if not content or len(days) < 2 or any(section.kind is not Kind.SECTION for section in sections):
            yield instruction
            continue
        for section in sections:
            named = ((PathStep(TextUnit.SECTION, section.label),),)
            edit = Operation(
                OperationKind.APPEND, ((),), named, content=replace(content, children=(section,))
            )
            yield replace(instruction, target=(section.step,), edits=(edit,))


def _is_partly_named(instruction: Instruction, stage: Stage) -> bool:
    """Tell whether the stage names only some of the provisions that one instruction changes together."""
    edits = instruction.edits
    paths = (path for edit in edits for path in (edit.named if edit.action in _INSERTING else edit.places))
    addresses = (
        address_of((*path[:-1], replace(path[-1], label=label)))
        for path in filter(None, paths)
        for label in labels_between(path[-1].label, path[-1].last)
    )
    return len({any(covers(named, address) for named in stage.provisions) for address in addresses}) > 1


def names_missing_part(portion: Portion, stage: Stage) -> bool:
    """Tell whether the stage names something that cannot be told apart in this portion."""
    if portion.new is None:
        singles = list(_split_by_section(portion.instructions, [Stage(None), stage]))
        items, targets = [each.item for each in singles], [each.target for each in singles]
        if stage.provisions and any(_is_partly_named(each, stage) for each in singles):
            return True
    else:
        items, targets = [], [p.address for side in (portion.old, portion.new) if side for p in walk(side)]
    return any(all(item[: len(named)] != named for item in items) for named in stage.items) or (
        bool(stage.provisions)
        and not any(covers(named, target) for named in stage.provisions for target in targets)
    )


def stage_has_changes(portion: Portion, stages: Sequence[Stage], index: int) -> bool:
    """Tell whether the stage at `index` holds any of the amendment's changes."""
    part = cut_to_stages(portion, stages, {index})
    return bool(part and (part.instructions or changed_addresses(part)))


def add_item_targets(portion: Portion, stages: Sequence[Stage]) -> tuple[Stage, ...]:
    """Return the stages with the targets of the items that they name, so that an address finds its stage."""

    def targets(index: int) -> Iterator[Address]:
        return (i.target for i in portion.instructions if find_stage(stages, i.target, i.item) == index)

    return tuple(
        replace(stage, provisions=(*stage.provisions, *targets(index))) if stage.items else stage
        for index, stage in enumerate(stages)
    )


def changed_addresses(portion: Portion, by_new_label: bool = False) -> list[Address]:
    """Return where an amendment changes something. With its marks lost, that is all that it shows."""
    if not portion.new:
        return [instruction.target for instruction in portion.instructions if instruction.target]
    old = (
        {provision.id: (address, provision) for address, provision in walk(portion.old)}
        if portion.old
        else {}
    )
    addresses: list[Address] = []
    for address, provision in walk(portion.new):
        (wording,), (was, _) = provision.wordings.values(), old.pop(provision.id, (address, None))
        is_same = (
            wording.previous and portion.marks is Marks.INTACT and has_same_text(wording.previous, wording)
        )
        has_text = has_own_text(wording) or bool(wording.previous and has_own_text(wording.previous))
        addresses += [address if by_new_label else was] * (has_text and not is_same)
    return [address for address in (*addresses, *(was for was, _ in old.values())) if address]
