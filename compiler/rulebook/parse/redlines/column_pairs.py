"""Fuses a column of old figures with the column of new ones beside it, and marks both figures."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise, takewhile

from msgspec.structs import replace

from rulebook.language.amendments import column_words as words
from rulebook.language.dates.whole_dates import find_dates
from rulebook.language.products.table_words import DITTO
from rulebook.language.units.measures import measure_in_heading
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, BlockCell, BlockRow, Merge, TableBlock
from rulebook.model.reading.marked_text import DELETED, INSERTED, MarkedText
from rulebook.parse.blocks.passages import DOUBTED, is_omission, normalise

_WORDS = Vocabulary("document_parts")
_CHANGED = DELETED | INSERTED
_MOST_HEADING_ROWS = 3
_FIGURE = lazy_regex(  # "EUR 5", but no ISIN
    rf"\W{{0,2}}(?:[A-Z]{{1,3}} ?|{_WORDS.any_of('CURRENCY_NAME')} )?\d(?![A-Z\d]{{9}})"
)
_IN_UNIT = lazy_regex(rf" {_WORDS.any_of('IN_UNIT')} ")
_WORD = lazy_regex(r"\w+|[%‰€$£]")
_LEFT_OVER = lazy_regex(r"[(\[][\s,./–-]*[)\]]|^[\s,:/–-]+|[\s,:/–-]+$| \.+$")


def fuse_column_pairs(blocks: Sequence[Block]) -> list[Block]:
    """Fuse the pairs of columns in each table of a redline whose legend has been applied."""
    return [_fuse_table(block) if isinstance(block, TableBlock) else block for block in blocks]


def _fuse_table(table: TableBlock) -> TableBlock:
    if len({len(row.cells) for row in table.rows}) != 1:
        return table
    top = sum(1 for _ in takewhile(_is_heading_row, table.rows[:_MOST_HEADING_ROWS]))
    pairs = dict(_find_pairs(table.rows[:top], table.rows[top:]))
    if not pairs:
        return table
    columns = list(map(list, zip(*(row.cells for row in table.rows), strict=True)))
    fused = {old: list(_fuse_columns(columns[old], columns[new], top)) for old, new in pairs.items()}
    kept = [fused.get(at, column) for at, column in enumerate(columns) if at not in pairs.values()]
    printed = (pairs.get(at, at) + 1 for at in range(len(columns)) if at not in pairs.values())
    for column, number in zip(kept, printed, strict=True):
        column[0] = replace(column[0], printed_column=number)
    return TableBlock(
        tuple(
            BlockRow(cells, row.mark or INSERTED * (at >= top and _is_new_row(row, pairs)))
            for at, (row, cells) in enumerate(zip(table.rows, zip(*kept, strict=True), strict=True))
        )
    )


def _is_heading_row(row: BlockRow) -> bool:
    """Tell whether a row heads the columns. Years may do so, and a group row does not."""
    texts = [cell.text.text for cell in row.cells[1:]]
    has_figures = any(_FIGURE.match(text) and not re.fullmatch(r"(?:19|20)\d\d", text) for text in texts)
    return any(texts) and not has_figures and not any(map(_marks_of, row.cells))


def _is_new_row(row: BlockRow, pairs: dict[int, int]) -> bool:
    """Tell whether a row with no marks is new, which it is if it has only new figures."""
    others = (cell for at, cell in enumerate(row.cells) if at and at not in pairs.values())
    return (
        not any(map(_marks_of, row.cells))
        and not any(row.cells[old].text or row.cells[old].merge is not Merge.NONE for old in pairs)
        and not any(_FIGURE.match(cell.text.text) for cell in others)
        and any(_FIGURE.match(row.cells[new].text.text) for new in pairs.values())
        and bool(row.cells[0].text)
    )


def _marks_of(cell: BlockCell) -> int:
    return cell.mark & _CHANGED | DELETED * cell.text.has(DELETED) | INSERTED * cell.text.has(INSERTED)


def _find_pairs(head: Sequence[BlockRow], body: Sequence[BlockRow]) -> Iterator[tuple[int, int]]:
    """Yield the indexes of each old column and its new one, where as many new follow some old ones."""
    width = len(body[0].cells) if body else 0
    # A row that comes or goes whole says nothing about its columns.
    staying = [row for row in body if not row.mark and _marks_of(row.cells[0]) in (0, _CHANGED)]
    headings = [_column_heading(head, at) for at in range(width)]
    sides = [0, *(_classify_column(headings[at], at, body, staying) for at in range(1, width))]
    runs = [(side, list(run)) for side, run in groupby(range(width), sides.__getitem__)]
    is_marked_elsewhere = any(
        _marks_of(row.cells[at]) for row in body for at in range(width) if not sides[at]
    )
    for (first, olds), (second, news) in pairwise(runs):
        if (first, second) == (DELETED, INSERTED) and len(olds) == len(news):
            for old, new in zip(olds, news, strict=True):
                cells = [(row.cells[old], row.cells[new]) for row in staying]
                if _is_pair(headings[old], headings[new], cells, is_marked_elsewhere):
                    yield old, new


def _column_heading(head: Sequence[BlockRow], at: int) -> list[str]:
    """Return the column's text in each row of headings, or that of the cell that spans it."""
    spans = ((c for c in reversed(row.cells[: at + 1]) if c.merge is not Merge.LEFT) for row in head)
    return [next(cells, BlockCell()).text.text for cells in spans]


def _classify_column(
    heading: list[str], at: int, body: Sequence[BlockRow], staying: Sequence[BlockRow]
) -> int:
    """Return `DELETED` for a column of old figures, `INSERTED` for one of new figures, and else 0."""
    marks = {_marks_of(row.cells[at]) for row in staying} - {0}
    side = _side_in_heading(heading) or (marks.pop() if len(marks) == 1 and _CHANGED not in marks else 0)
    figures = [row.cells[at] for row in body if _FIGURE.match(row.cells[at].text.text)] if side else []
    # A new figure in the old column: the book itself has both columns.
    is_contradicted = _side_in_heading(heading) and any(_marks_of(cell) & ~side for cell in figures)
    return side if figures and not is_contradicted else 0


def _side_in_heading(heading: list[str]) -> int:
    sides = {
        side
        for text in heading
        for side, pattern in ((DELETED, words.OLD_FIGURES), (INSERTED, words.NEW_FIGURES))
        for found in pattern.finditer(text)
        if not re.match(r" [^\W\d]", rest := text[found.end() :])
        or words.TIME_WORD.match(rest[1:])
        or _IN_UNIT.match(rest)
        or (words.FIGURE_NOUN.search(rest) and not words.PAYER_NOUN.search(rest))
    }
    return sides.pop() if len(sides) == 1 else 0


def _is_pair(
    old: list[str], new: list[str], cells: list[tuple[BlockCell, BlockCell]], is_marked_elsewhere: bool
) -> bool:
    if not any(_marks_of(cell) for pair in cells for cell in pair):
        return bool(_side_in_heading(old) and _side_in_heading(new)) and not is_marked_elsewhere
    if _side_in_heading(old) or _side_in_heading(new):
        return True
    # With only the marks to go by, one figure may have moved to a column that means something else.
    replaced = sum(bool(_marks_of(before) and _marks_of(after)) for before, after in cells)
    has_own_figures = any(
        _FIGURE.match(after.text.text) and not _marks_of(after) and before.text.text != after.text.text
        for before, after in cells
    )
    is_one_subject = _subject_of(old) == _subject_of(new) or not any(new)
    return not has_own_figures and replaced > (not is_one_subject)


def _subject_of(heading: list[str]) -> list[str]:
    return re.findall(r"[^\W\d]+", words.TIME_WORD.sub("", _remove_dates(" ".join(heading))).lower())


def _remove_dates(text: str) -> str:
    for found in reversed(list(find_dates(text))):
        text = text[: found.start] + text[found.end :]
    return text


def _fuse_columns(olds: list[BlockCell], news: list[BlockCell], top: int) -> Iterator[BlockCell]:
    has_heading = is_changed_above = False
    holders = BlockCell(), BlockCell()
    for at, (old, new) in enumerate(zip(olds, news, strict=True)):
        holders = (
            holders[0] if old.merge is Merge.ABOVE else old,
            holders[1] if new.merge is Merge.ABOVE else new,
        )
        if new.merge is Merge.LEFT or old.merge is new.merge is Merge.ABOVE:
            fused = old
        elif at < top or (_side_in_heading([old.text.text]) and _side_in_heading([new.text.text])):
            fused = replace(old, text=_fuse_headings(old.text, new.text, has_heading and at < top))
        else:
            text = _fuse_cells(*holders, is_changed_above)
            fused = replace(old, text=text, merge=old.merge if not text else Merge.NONE, mark=0)
            is_changed_above = text.has(_CHANGED) or (is_changed_above and _is_ditto(text))
        has_heading |= bool(fused.text)
        yield fused


def _fuse_cells(old: BlockCell, new: BlockCell, is_changed_above: bool) -> MarkedText:
    before, after = (cell.text.with_marks(remove=_CHANGED).strip() for cell in (old, new))
    if not after and _marks_of(old):
        return old.text.with_marks(old.mark & _CHANGED)
    if not after or is_omission(normalise(after).text):
        # The old figure stays, but a ditto mark would now repeat the new one above it.
        return before.with_marks(DOUBTED * (is_changed_above and _is_ditto(before)))
    if before.text == after.text or (_is_ditto(before) and _is_ditto(after)):
        return after
    return before.with_marks(DELETED).joined(after.with_marks(INSERTED))


def _is_ditto(text: MarkedText) -> bool:
    return bool(DITTO.fullmatch(text.text))


def _fuse_headings(old: MarkedText, new: MarkedText, has_heading_above: bool) -> MarkedText:
    """Return the words that both have. A unit that only one gives stays, and two that differ are a change."""
    before = _strip_leftovers(old.substitute(words.OLD_FIGURES, " "))
    after = _strip_leftovers(new.substitute(words.NEW_FIGURES, " "))
    measures = [measure_in_heading(text.text)[:2] for text in (before, after)]
    if measures[0] != measures[1]:
        if (None, 1) in measures:
            return after if measures[0] == (None, 1) else before
        return before.with_marks(DELETED).joined(after.with_marks(INSERTED))
    theirs = {word.lower() for word in _WORD.findall(_remove_dates(after.text))}
    shared = before
    for word in reversed(list(_WORD.finditer(before.text))):
        if word[0].lower() not in theirs:
            shared = shared.slice(0, word.start()) + shared.slice(word.end())
    is_bare = not (before and after) and not (has_heading_above and (old.text and new.text))
    return before or after if is_bare else _strip_leftovers(shared)


def _strip_leftovers(text: MarkedText) -> MarkedText:
    for _ in range(2):  # brackets may leave a comma at the end
        text = text.substitute(_LEFT_OVER, " ").squeezed()
    return text
