"""Marks where a provision's children stand in its own text, so that no change is read across them."""

from collections.abc import Iterable
from itertools import groupby

from msgspec.structs import replace

from rulebook.language.text.typesetting import line_text
from rulebook.model.answers.queries import LIST, Change, Edit, ProvisionChange
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import OMISSION, Grid, Items, Passage


def lines_with_list_marks(provision: Provision, wording: Wording) -> list[str]:
    """Return the lines of `own_text`, with the mark `LIST` where children follow or lead."""
    waiting = {child.series for child in provision.children}
    lines: list[str] = []
    ends: set[int] = set()
    for part in wording.parts:
        if isinstance(part, Items):
            later = {series for series in waiting if series > part.series}
            if later != waiting or provision.open_end:
                ends.add(len(lines))
            waiting = later
        elif isinstance(part, Grid):
            lines += filter(None, part.memo.derive(part.rows, line_text))
        elif text := part.text if isinstance(part, Passage) else OMISSION:
            lines.append(text)
    if waiting:
        ends.add(len(lines))
    for end in ends if lines else ():
        at = max(0, end - 1)
        lines[at] = lines[at] + LIST if end else LIST + lines[at]
    return [wording.heading.text, *lines] if wording.heading and wording.heading.text else lines


def text_with_list_marks(provision: Provision, wording: Wording) -> str:
    return "\n".join(lines_with_list_marks(provision, wording))


def strip_list_marks(text: str) -> str:
    return text.replace(LIST, "")


def strip_list_marks_from_edits(edits: Iterable[Edit]) -> list[Edit]:
    kept = (edit for edit in edits if edit.text.strip(LIST))
    return [
        Edit(kind, "".join(strip_list_marks(edit.text) for edit in group))
        for kind, group in groupby(kept, key=lambda edit: edit.kind)
    ]


def move_list_marks_to_redline(change: ProvisionChange) -> ProvisionChange:
    """Return the change with list marks in its `redline`, and in no other field."""
    if change.change is Change.REMOVED:
        whole = Edit("deleted", change.old or "")
    else:
        whole = Edit("inserted" if change.change is Change.ADDED else "same", change.new or "")
    edits = strip_list_marks_from_edits(change.edits)
    return replace(
        change,
        old=change.old and strip_list_marks(change.old),
        new=change.new and strip_list_marks(change.new),
        edits=tuple(edits) if any(edit.kind != "same" for edit in edits) else (),
        redline=change.edits or ((whole,) if whole.text else ()),
    )
