"""The one record of what a change did to a book, be it a redline, an instruction, a full text or a sheet."""

from enum import StrEnum, auto

from msgspec import Struct

TreePath = tuple[int, ...]  # the index of each child on the way down, since labels can repeat


class EditOutcome(StrEnum):
    INSERTED = auto()
    REPEALED = auto()
    REWORDED = auto()  # also where it is shown for the first time
    TOUCHED = auto()  # it moved, holds a change, is trusted otherwise, or is no longer known


class ProvisionEdit(Struct, frozen=True, array_like=True):
    """What happened to one provision, with its place in the version before and in the new one."""

    id: str
    outcome: EditOutcome
    old: TreePath | None
    new: TreePath | None
