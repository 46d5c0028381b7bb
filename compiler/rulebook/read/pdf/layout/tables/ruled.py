"""Builds the tables that have ruled lines, by putting each span into its cell of the grid."""

from bisect import bisect_right
from collections import defaultdict
from itertools import pairwise, starmap

from msgspec.structs import replace

from rulebook.model.reading.blocks import Merge
from rulebook.model.reading.marked_text import STRUCK
from rulebook.read.pdf.layout.columns import are_two_languages
from rulebook.read.pdf.layout.drafts import PageDraft, PdfCell, PdfLine, PdfTable
from rulebook.read.pdf.layout.paragraphs.hyphens import breaks_number
from rulebook.read.pdf.messages import RuledGrid, TextSpan
from rulebook.read.typography.line_cues import is_figure

Place = tuple[int, int]


def take_ruled_tables(draft: PageDraft, follows_two_languages: bool) -> tuple[list[PdfTable], float | None]:
    """Take the ruled tables off the page. Also return the middle rule of a grid that holds two languages."""
    tables, gutter = [], None
    # The larger first: a table inside a cell becomes that cell's text.
    for grid in sorted(draft.page.grids, key=lambda grid: grid.xs[0] - grid.xs[-1]):
        content = _assign_to_cells(grid, draft.spans)
        if _holds_translation(grid, content, draft, follows_two_languages):
            gutter = grid.xs[1]
        elif len(content) > 1:
            tables.append(_build_table(grid, content, draft))
            draft.remove(span for spans in content.values() for span in spans)
    return tables, gutter


def _assign_to_cells(grid: RuledGrid, spans: list[TextSpan]) -> dict[Place, list[TextSpan]]:
    content: dict[Place, list[TextSpan]] = defaultdict(list)
    for span in spans:
        x, y = (span.left + span.right) / 2, span.baseline - 0.3 * span.size
        if grid.xs[0] < x < grid.xs[-1] and grid.ys[0] < y < grid.ys[-1]:
            content[grid.owners[bisect_right(grid.ys, y) - 1][bisect_right(grid.xs, x) - 1]].append(span)
    return dict(content)


def _holds_translation(
    grid: RuledGrid, content: dict[Place, list[TextSpan]], draft: PageDraft, is_expected: bool
) -> bool:
    """Tell whether the grid is no table, but two equal columns with a language each."""
    if len(grid.xs) != 3 or not 0.7 < (grid.xs[1] - grid.xs[0]) / (grid.xs[2] - grid.xs[1]) < 1.4:
        return False
    left, right = (
        " ".join(draft.join_text(spans) for (_, column), spans in content.items() if column == side)
        for side in (0, 1)
    )
    is_wide = grid.xs[2] - grid.xs[0] > 0.55 * draft.page.width
    return is_wide and (is_expected or are_two_languages(left, right))


def _build_table(grid: RuledGrid, content: dict[Place, list[TextSpan]], draft: PageDraft) -> PdfTable:
    rows = []
    for y, owners in enumerate(grid.owners):
        cells = []
        for x, owner in enumerate(owners):
            if owner == (y, x):
                is_tall = y + 1 < len(grid.owners) and grid.owners[y + 1][x] == owner
                margin = grid.xs[x + owners.count(owner)]
                lines = draft.make_lines(content.get(owner, ()), margin)
                cells.append(PdfCell.of(lines, grid.xs[x], margin - grid.xs[x], is_tall=is_tall))
            else:
                cells.append(PdfCell(merge=Merge.ABOVE if owner[0] < y else Merge.LEFT))
        rows += _split_at_figures(cells)
    return PdfTable(rows, grid.xs, grid.ys[0], draft.page.number, is_ruled=True)


def _split_at_figures(cells: list[PdfCell]) -> list[list[PdfCell]]:
    """Split a row whose cell has figures one below the other, each with text beside it, into several."""
    figures = max((_find_stacked_figures(cell) for cell in cells if not cell.is_tall), key=len, default=[])
    if not figures:
        return [cells]
    parted = [not cell.is_tall and all(_has_line_at(cell, figure) for figure in figures) for cell in cells]
    if sum(parted) < 2:
        return [cells]
    top = min(cell.lines[0].baseline for cell in cells if cell.lines and not cell.is_tall)
    slack = 0.4 * figures[0].size
    # A figure stands beside the first line of its words, or else beside the last.
    if figures[0].baseline - top < slack:
        cuts = [figure.baseline - slack for figure in figures[1:]]
    else:
        cuts = [figure.baseline + slack for figure in figures[:-1]]
    remarks = [
        line
        for cell in cells
        if figures[0] in cell.lines
        for line in cell.lines[: cell.lines.index(figures[0])]
    ]
    if remarks:
        # "as in no. 2" above "10,00" must not run into it.
        cuts.insert(0, remarks[-1].baseline + slack)
    rows: list[list[PdfCell]] = []
    for start, end in pairwise([float("-inf"), *cuts, float("inf")]):
        row: list[PdfCell] = []
        for cell, is_parted in zip(cells, parted, strict=True):
            if is_parted:
                row.append(replace(cell, lines=[line for line in cell.lines if start < line.baseline <= end]))
            elif not rows or (cell.merge is Merge.LEFT and row[-1].merge is not Merge.ABOVE):
                row.append(cell)
            else:
                row.append(PdfCell(merge=Merge.ABOVE))
        rows.append(row)
    return rows


def _find_stacked_figures(cell: PdfCell) -> list[PdfLine]:
    if len(cell.lines) < 2 or any(starmap(breaks_number, pairwise(cell.lines))):
        return []
    figures = [line for line in cell.lines if is_figure(line.text.text)]
    # An old figure above the new one is one change, not two rows.
    standing = [line for line in figures if not line.text.marks[0] & STRUCK]
    is_stack = len(standing) > 1 or (len(figures) > 1 and not standing)
    return figures if is_stack and cell.lines[-1] is figures[-1] else []


def _has_line_at(cell: PdfCell, figure: PdfLine) -> bool:
    return any(abs(line.baseline - figure.baseline) < 0.4 * figure.size for line in cell.lines)
