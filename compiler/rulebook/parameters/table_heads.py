"""The caption, the headings and the footnotes of the table that prints a parameter."""

from collections.abc import Sequence

from rulebook.language.footnotes import split_note
from rulebook.model.inventory import Table
from rulebook.model.parameter import TableHead
from rulebook.model.text import OMISSION, Passage
from rulebook.parameters.lineage.records import Occurrence

_LONGEST_CAPTION = 300  # characters


def table_heads(occurrences: Sequence[Occurrence]) -> tuple[TableHead, ...]:
    """One for each language, as far as the parameter is a column of a table there."""
    heads = []
    for item, inventory in occurrences:
        if not (item.table and item.column):
            break
        table = item.table
        at = item.first.place.part
        before = inventory.wording.parts[at - 1] if at else None
        heads.append(
            TableHead(
                inventory.language,
                table.number,
                _caption(table, before if isinstance(before, Passage) else Passage()),
                table.headings,
                tuple(sorted({each.column - 1 for each in table.columns if not each.shape.is_listing})),
                tuple((mark, split_note(note.text)[1]) for mark, note in table.notes),
            )
        )
    return tuple(heads)


def _caption(table: Table, before: Passage) -> str:
    """A table keeps only the end of the paragraph before it. A damaged figure is left out."""
    text = before.text
    if not (table.caption and text.endswith(table.caption)):
        return table.caption
    for damage in sorted((d for d in before.damage if d.is_open), key=lambda d: -d.start):
        text = text[: damage.start] + OMISSION + text[damage.end :]
    end = text[-_LONGEST_CAPTION:]
    return text if end == text else f"{OMISSION} {end.partition('. ')[2] or end.partition(' ')[2]}"
