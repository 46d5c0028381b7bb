"""Recasts, repeals and inserts the rows and cells of a table."""

from collections.abc import Sequence
from functools import partial, reduce
from itertools import pairwise

from msgspec.structs import replace

from rulebook.consolidate.instructions.context import EditContext, RejectedEditError
from rulebook.consolidate.instructions.edits.quoted_provisions import make_traced_text
from rulebook.consolidate.instructions.edits.words import TextRange, WordChange, put_words
from rulebook.consolidate.instructions.targets.quoted_words import join_passages
from rulebook.consolidate.instructions.targets.tables import row_extent, row_label
from rulebook.consolidate.instructions.targets.target import EditTarget
from rulebook.consolidate.text_merge.row_styles import format_like_nearest
from rulebook.language.amendments.instruction_words import CURRENCIES
from rulebook.language.structure.labels import read_item_labels
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.address import Kind
from rulebook.model.documents.instruction import Operation, OperationKind, TextUnit
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.provisions.numbering import label_order
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Grid, GridCell, GridRow, Items, Passage, passages_of
from rulebook.model.provisions.tree import walk
from rulebook.model.reading.blocks import Merge

_Rows = tuple[GridRow, ...]
_AMOUNT = lazy_regex(rf"(?:(?:{CURRENCIES}) ?)?\d[\d.,]*(?: ?(?:{CURRENCIES}))?")
# 1.2 Warten je Stunde 22,00 Euro. Its words end on a word, so no digits of theirs are taken for the amount.
_LINE = lazy_regex(
    rf"(?P<label>\d[\d.]*[a-z]?) (?P<words>\D.*?[^\W\d]{{4}}\)?) (?P<amount>{_AMOUNT.pattern})"
)
_ROW_NUMBER = lazy_regex(r"\d[\d.]*[a-z]?")
_NO_TABLE = say("the new rows are not set as a table, so their cells cannot be told apart")


def change_rows(context: EditContext, targets: list[EditTarget], edit: Operation) -> None:
    """Apply an edit to rows or cells of one table, or add rows to the table that is the target."""
    target = targets[0]
    node, index = context.at(target.path), target.spans[0].part
    parts = context.wording(node).parts
    grid = parts[index]
    if not isinstance(grid, Grid) or any(other.spans != target.spans for other in targets):
        raise RejectedEditError(say("its rows are not in one table"))
    if target.unit is TextUnit.COLUMN or target.column is not None:
        _change_cell(context, targets, grid, edit)
        return
    chosen = sorted((other.rows for other in targets if other.rows), key=lambda rows: rows.start)
    if edit.omits and edit.action is OperationKind.RECAST and any(len(rows) > 1 for rows in chosen):
        raise RejectedEditError(say("it leaves rows out, and does not say which"))
    new = () if edit.action is OperationKind.REPEAL else _read_new_rows(context, grid, edit)
    if edit.action is not OperationKind.RECAST or any(
        _is_lower(row_label(row), row_label(new[0])) for row in new
    ):
        chosen = _with_lower_rows(grid, chosen, new[:1] if edit.action is OperationKind.INSERT_AFTER else ())
    rows = list(grid.rows)
    put = partial(_replace_rows, rows, grid.header_rows)
    is_one_each = len(new) == len(chosen) == sum(map(len, chosen))
    if edit.action is OperationKind.REPEAL or (edit.action is OperationKind.RECAST and is_one_each):
        for nth, old in reversed(list(enumerate(chosen))):
            put(old.start, old.stop, new[nth : nth + 1])
    elif edit.action is OperationKind.RECAST:
        if not chosen or any(one.stop != other.start for one, other in pairwise(chosen)):
            raise RejectedEditError(say("the new rows cannot be matched to the old ones"))
        put(chosen[0].start, chosen[-1].stop, new)
    elif edit.action in (OperationKind.INSERT_BEFORE, OperationKind.PREPEND):
        at = chosen[0].start if chosen else grid.header_rows
        put(at, at, new)
    else:
        at = chosen[-1].stop if chosen else _row_index_by_label(grid, edit, row_label(new[0]))
        put(at, at, new)
    if any(place[-1].unit.kind for place in edit.named):  # other rows may well begin with equal figures
        replaced = {
            row_label(grid.rows[at]) for rows in chosen for at in rows if edit.action is OperationKind.RECAST
        }
        context.so_far.rows |= {row[0].passage for row in new if row_label(row) not in replaced}
    changed = grid.with_rows(tuple(rows))
    context.put(target.path, context.replace_parts(node, (*parts[:index], changed, *parts[index + 1 :])))


def _is_lower(label: str, upper: str) -> bool:
    return bool(upper) and label.startswith(f"{upper}.")


def _with_lower_rows(grid: Grid, chosen: list[range], joining: _Rows) -> list[range]:
    """Extend row 1 by the rows 1.1 and 1.2, unless the row that is `joining` is to be the first of those."""
    extended: list[range] = []
    for rows in (rows for rows in chosen if not (extended and rows.start in extended[-1])):
        upper, end = row_label(grid.rows[rows.start]), rows.stop
        if not any(_is_lower(row_label(row), upper) for row in joining):
            while end < len(grid.rows) and _is_lower(row_label(grid.rows[end]), upper):
                end = row_extent(grid, end).stop
        extended.append(range(rows.start, end))
    return extended


def find_repeated_label(context: EditContext, node: Provision) -> str:
    """Return a number that the amendment has given to one row of a table and left to another, or ""."""
    for grid in (part for part in context.wording(node).parts if isinstance(part, Grid)):
        numbered = [(row_label(row), row[0].passage in context.so_far.rows) for row in grid.rows if row]
        both = {label for label, is_new in numbered if is_new} & {
            label for label, is_new in numbered if not is_new
        }
        if label := next((label for label in sorted(both) if _ROW_NUMBER.fullmatch(label)), ""):
            return label
    return ""


def relabel_rows(
    context: EditContext, targets: Sequence[EditTarget], labels: Sequence[str], printed: Passage
) -> None:
    for target, label in zip(targets, labels, strict=True):
        node, index = context.at(target.path), target.spans[0].part
        parts = context.wording(node).parts
        grid, at = parts[index], target.rows.start
        if not isinstance(grid, Grid) or target.unit is not TextUnit.ROW:
            raise RejectedEditError(say("only rows can be given new labels"))
        first = grid.rows[at][0]
        cell = first.passage.replaced(0, len(row_label(grid.rows[at])), make_traced_text(label, printed))
        context.so_far.rows.add(cell)
        rows = (*grid.rows[:at], (replace(first, passage=cell), *grid.rows[at][1:]), *grid.rows[at + 1 :])
        context.put(
            target.path,
            context.replace_parts(node, (*parts[:index], grid.with_rows(rows), *parts[index + 1 :])),
        )


def rows_to_items(context: EditContext, content: Provision, kind: Kind) -> Provision:
    """Turn quoted rows into the items of a list, for a book that sets them so. Other text stays as it is."""
    wording = context.wording(content)
    grid = wording.parts[0] if len(wording.parts) == 1 else None
    if kind not in (Kind.NUMBER, Kind.LETTER) or not isinstance(grid, Grid) or not all(grid.rows):
        return content
    children = []
    for row in grid.rows:
        labels = read_item_labels(row[0].passage.text)
        if not labels or labels[0].kind is not kind:
            raise RejectedEditError(say("it quotes rows of a table for the items of a list"))
        text = reduce(join_passages, (cell.passage for cell in row[1:] if cell.passage.text), Passage())
        own = replace(wording, label=row[0].passage.text, parts=(text,))
        children.append(Provision("", kind, labels[0].value, {context.language: own}))
    listing = replace(wording, parts=(Items(),))
    return replace(content, wordings={context.language: listing}, children=tuple(children))


def _row_index_by_label(grid: Grid, edit: Operation, label: str) -> int:
    """Return where a row goes: before the first with a higher number, or without a number at the end."""
    is_numbered = edit.named and edit.named[0][-1].label and label[:1].isdecimal()
    higher = (
        at
        for at, row in enumerate(grid.rows[grid.header_rows :], grid.header_rows)
        if is_numbered and row_label(row)[:1].isdecimal() and label_order(row_label(row)) > label_order(label)
    )
    return next(higher, len(grid.rows))


def _replace_rows(rows: list[GridRow], header_rows: int, start: int, end: int, new: _Rows) -> None:
    if any(cell.merge is Merge.ABOVE for row in rows[end : end + 1] for cell in row):
        raise RejectedEditError(say("a merged cell runs through the rows that it changes"))
    # Quoted rows are set as the quotation is. They take the style of those that they replace or join.
    replaced, above = rows[start:end], rows[header_rows:start]
    near = [*replaced, *above[-1:], *rows[end : end + 1], *reversed(above), *rows[end:]]
    rows[start:end] = [format_like_nearest(row, near) for row in new]


def _read_new_rows(context: EditContext, grid: Grid, edit: Operation) -> _Rows:
    parts = edit.content.wordings[context.language].parts if edit.content else ()
    tables = [part for part in parts if isinstance(part, Grid)]  # a page's end may have cut one
    is_table = tables and len(tables) == len(parts)
    rows = (
        tuple(row for table in tables for row in _drop_repeated_headings(table.rows, grid))
        if is_table
        else _rows_from_lines(context, grid, edit)
    )
    if not rows or any(len(row) != max(map(len, grid.rows)) for row in rows):
        raise RejectedEditError(say("the new rows do not have the table's columns"))
    announced = {
        place[-1].label for place in edit.named if place[-1].unit in (TextUnit.NUMBER, TextUnit.DECIMAL)
    }
    if missing := announced - {"", *map(row_label, rows)}:
        raise RejectedEditError(say("it names {}, but quotes no such row", ", ".join(sorted(missing))))
    return rows


def _rows_from_lines(context: EditContext, grid: Grid, edit: Operation) -> _Rows:
    """Read rows that are quoted as lines. Their cells are sure only in a table of label, words and amount."""
    body = [row for row in grid.rows[grid.header_rows :] if row_label(row)]
    is_plain = all(len(row) == 3 and _AMOUNT.fullmatch(row[2].passage.text or "0") for row in body)
    rows = []
    for _, node in walk(edit.content) if edit.content and body and is_plain else ():
        wording = context.wording(node)
        for text in filter(None, (wording.heading, *passages_of(wording.parts))):
            line = join_passages(make_traced_text(wording.label, text), text) if wording.label else text
            cells = _LINE.fullmatch(line.text)
            if not cells or len(wording.parts) > 1:
                raise RejectedEditError(_NO_TABLE)
            rows.append(tuple(GridCell(line.slice(*cells.span(group))) for group in cells.groupdict()))
    if not rows:
        raise RejectedEditError(_NO_TABLE)
    return tuple(rows)


def _drop_repeated_headings(rows: _Rows, grid: Grid) -> _Rows:
    """Return the rows without the headings of `grid`, where the quotation repeats them."""
    header = grid.rows[: grid.header_rows]
    repeated = [cell.passage.text for row in rows[: len(header)] for cell in row]
    is_repeated = len(rows) > len(header) and all(
        normalise_typesetting(text) == normalise_typesetting(cell.passage.text)
        for text, cell in zip(repeated, (cell for row in header for cell in row), strict=False)
    )
    return rows[len(header) :] if is_repeated else rows


def _change_cell(context: EditContext, targets: list[EditTarget], grid: Grid, edit: Operation) -> None:
    target = targets[0]
    parts = edit.content.wordings[context.language].parts if edit.content else (Passage(),)
    is_text = len(parts) == 1 and edit.action in (OperationKind.RECAST, OperationKind.REPEAL)
    if (
        len(targets) > 1
        or len(target.rows) != 1
        or target.column is None
        or not is_text
        or not isinstance(parts[0], Passage)
    ):
        raise RejectedEditError(say("only rows and single cells can be changed as a whole"))
    cell = grid.rows[target.rows.start][target.column]
    if cell.merge is not Merge.NONE:
        raise RejectedEditError(say("the cell is merged with another"))
    slot = (target.spans[0].part, target.rows.start, target.column)
    put_words(context, WordChange(TextRange(target.path, slot, 0, len(cell.passage.text)), parts[0]))
