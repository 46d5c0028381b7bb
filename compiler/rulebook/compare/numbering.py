"""A section's text that becomes its first paragraph, or the reverse, has moved and is not new."""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.compare.words import diff_words
from rulebook.model.address import Kind
from rulebook.model.comparison import Change, ProvisionChange
from rulebook.model.status import weakest


def join_moved_text(changes: Sequence[ProvisionChange]) -> list[ProvisionChange]:
    """Gives one renumbering in the place of a section that is emptied and a paragraph that is added."""
    paragraphs = {
        (change.change, change.address[:-1]): change
        for change in reversed(changes)
        if change.address[1:] and change.address[-1].kind is Kind.PARAGRAPH
    }
    replaced: dict[int, ProvisionChange | None] = {}
    for section in changes:
        if section.change is not Change.CHANGED or section.was or section.old is None or section.new is None:
            continue
        # All that one side has is the heading, and the other has the text below it.
        heading, whole = sorted((section.old, section.new), key=len)
        is_emptied = heading == section.new
        paragraph = paragraphs.get((Change.ADDED if is_emptied else Change.REMOVED, section.address))
        if paragraph is None or "\n" in heading or not whole.startswith(f"{heading}\n" if heading else ""):
            continue
        text = whole[len(heading) :].lstrip("\n")
        old, new = (text, paragraph.new or "") if is_emptied else (paragraph.old or "", text)
        edits = diff_words(old, new)
        if 2 * sum(len(edit.text) for edit in edits if edit.kind == "same") > len(old):
            origin, target = (section, paragraph) if is_emptied else (paragraph, section)
            replaced[id(origin)] = None
            replaced[id(target)] = replace(
                target,
                change=Change.RENUMBERED,
                was=origin.provision,
                old_address=origin.address,
                old_id=origin.id,
                old=old,
                new=new,
                status=weakest((section.status, paragraph.status)),
                edits=tuple(edits) if len(edits) > 1 else (),
            )
    return [kept for change in changes if (kept := replaced.get(id(change), change))]
