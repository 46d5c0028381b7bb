"""Splits a row whose cells list several names and as many figures, line by line, into a row for each."""

from functools import reduce
from itertools import pairwise

from msgspec.structs import replace

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.reading.blocks import BlockCell, BlockRow, Merge
from rulebook.model.reading.marked_text import ANY_DELETION, ANY_INSERTION, RAISED, MarkedText
from rulebook.read.typography import line_cues
from rulebook.read.typography.characters import LINE_BREAK, split_marked_text, tidy_text

Lines = list[MarkedText]

_NO_FIGURE = Vocabulary("typed_figures").compile("[-–—]|<NOT_APPLICABLE>")
_MOST_LINES = 200


def split_stacked_row(row: BlockRow, below: BlockRow) -> list[BlockRow]:
    """Return the rows that a row stands for. A line break in a cell's text ends a line.

    The row below shows which cells span further down. Those are never split.
    """
    if len([cell for cell in row.cells if "\n" in cell.text.text]) < 2:
        return [row]
    tall = {at for at, cell in enumerate(below.cells) if cell.merge is Merge.ABOVE}
    lines = {
        at: _split_lines(cell.text)
        for at, cell in enumerate(row.cells)
        if at not in tall and 0 < cell.text.text.count("\n") < _MOST_LINES
    }
    stacks = [at for at, own in lines.items() if _is_stack_of_figures(own)]
    if not stacks:
        return [row]
    figures = lines[stacks[-1]]
    count = sum(map(bool, figures))
    parts = {
        at: found for at, own in lines.items() if (found := _align_with_figures(own, figures, at in stacks))
    }
    # A cell that is left whole goes with every row. Several names or figures must not.
    first = next(at for at, cell in enumerate(row.cells) if cell.text)
    whole = (lines.get(at, []) for at in (first, *stacks) if at not in parts)
    if len(parts) < 2 or any(sum(map(bool, own)) > 1 for own in whole):
        return [row]
    rows = []
    for number in range(count):
        cells: list[BlockCell] = []
        for at, cell in enumerate(row.cells):
            if at in parts:
                cells.append(replace(cell, text=parts[at][number]))
            elif not number or (cell.merge is Merge.LEFT and cells[-1].merge is not Merge.ABOVE):
                cells.append(cell)
            else:
                cells.append(BlockCell(merge=Merge.ABOVE, mark=cell.mark))
        rows.append(BlockRow(tuple(cells), row.mark))
    return rows


def _split_lines(text: MarkedText) -> Lines:
    """Return the lines, blank ones included. A struck line above an inserted one is one change."""
    lines: Lines = []
    for line in map(tidy_text, split_marked_text(text, LINE_BREAK)):
        is_change = lines and _change_of(lines[-1]) == ANY_DELETION and _change_of(line) == ANY_INSERTION
        if is_change or (lines and line and line_cues.ends_dangling(lines[-1].text)):
            lines[-1] = lines[-1].joined(line)
        else:
            lines.append(line)
    while lines and not lines[-1]:
        lines.pop()
    return lines


def _change_of(line: MarkedText) -> int:
    """Return `ANY_DELETION` or `ANY_INSERTION` if the whole line is one, and else 0."""
    kinds = (ANY_DELETION, ANY_INSERTION) if line else ()
    return next((flags for flags in kinds if not line.without(flags).text.strip()), 0)


def _is_stack_of_figures(lines: Lines) -> bool:
    texts = [
        (line.without(ANY_DELETION).strip() or line).without(RAISED).text.strip() for line in lines if line
    ]
    figures = [text for text in texts if not _NO_FIGURE.fullmatch(text)]
    return len(texts) > 1 and bool(figures) and all(map(line_cues.is_figure, figures))


def _align_with_figures(lines: Lines, figures: Lines, are_figures: bool) -> Lines:
    """Return what a cell says beside each figure, or nothing if its lines do not show that."""
    filled = [line for line in lines if line]
    places = [at for at, figure in enumerate(figures) if figure]
    if len(filled) == len(places):
        groups = [[line] for line in filled]
    elif are_figures:
        return []
    elif len(lines) == len(figures) and all(lines[at] for at in places):
        # Blank lines put each figure beside the first line of its words, or else beside the last.
        cuts = [0, *(at + 1 for at in places)] if places[0] else [*places, len(lines)]
        groups = [lines[start:end] for start, end in pairwise(cuts)]
    elif len(filled) == len(places) + 1 and _has_title(filled):
        groups = [filled[:2], *([line] for line in filled[2:])]
    else:
        return []
    parts = [reduce(MarkedText.joined, group) for group in groups]
    if len({part.text[0] == "(" for part in parts}) > 1:  # a remark below a name is no second name
        return []
    # A figure that comes or goes takes its name with it. If not, the lines do not correspond.
    for group, at in zip(groups, places, strict=True):
        if (change := _change_of(figures[at])) and change not in map(_change_of, group):
            return []
    return parts


def _has_title(names: Lines) -> bool:
    """Tell whether the one extra line is a title at the top, and not a wrapped name or a later remark."""
    title, *others = (name.text for name in names)
    title_end, name_end = (line_cues.last_word(text.replace("-", " ")) for text in (title, others[0]))
    is_sibling = title_end == name_end
    return not is_sibling and len({(name[0].islower(), name[0].isalnum()) for name in others}) == 1
