"""A long table of which few rows have changed, as the page of a past version prints it."""

from __future__ import annotations

from html import escape
from itertools import groupby

from msgspec.structs import replace

from rulebook.emit.site.sections import Section
from rulebook.emit.site.tables import Block, Table
from rulebook.emit.site.words import word
from rulebook.model.sharing import unshared

# After a change to more than one block in so many, the table is printed in full.
_LARGE_CHANGE = 4

Revision = tuple[list[Block], list[Block]]  # the blocks that went, and those that came


def revision_of(old: Table, new: Table) -> Revision | None:
    """None where the new table is to be printed in full."""
    if not new.is_long or old.head.html != new.head.html:
        return None
    gone, come = unshared(old.body, new.body)
    same = set(map(_look, gone)) & set(map(_look, come))
    gone, come = ([block for block in blocks if _look(block) not in same] for blocks in (gone, come))
    is_small = _LARGE_CHANGE * max(len(gone), len(come)) <= len(new.body)
    return (gone, come) if is_small and not any(block.slices for block in (*gone, *come)) else None


def _look(block: Block) -> object:
    return block.html, block.groups, block.notes


def abridged(table: Table, revision: Revision, section: Section, in_full: Section) -> list[str]:
    """`in_full` is the last version whose page has the whole table."""
    gone, come = revision
    links = [(section.earlier_link, word("earlier"))] * (section.earlier != in_full.page)
    links.append((in_full.link, word("last-in-full", in_full.start)))
    onward = " · ".join(f'<a href="{page}" data-undated>{text}</a>' for page, text in links)
    blocks = [f'<p class="note abridged">{word("only-changed-rows" if come else "no-new-rows")} {onward}</p>']
    if come:
        blocks += _under_their_groups(table, come)
    if gone:
        blocks.append(f'<p class="note">{word("superseded-rows")}</p>')
        plain = [replace(block, notes=(), footnotes=()) for block in gone]
        blocks += [f'<del class="superseded">{piece}</del>' for piece in _under_their_groups(table, plain)]
    return blocks


def _under_their_groups(table: Table, blocks: list[Block]) -> list[str]:
    """Two rows may differ in nothing but the group that they stand in."""
    body: list[Block] = []
    for groups, own in groupby(blocks, key=lambda block: block.groups):
        if groups or body:
            names = escape(" / ".join(groups) or "…")
            body.append(Block(f'<tr><td colspan="{table.width}"><b>{names}</b></td></tr>\n'))
        body += own
    return replace(table, body=body).pieces()
