"""Finds the rows and cells of a table, whether tags or styles make it one."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import msgspec

from rulebook.read.drafting.spanning_cells import parse_span
from rulebook.read.html.flow.layout import children_of
from rulebook.read.html.style.appearance import UNSURE_STYLE
from rulebook.read.html.style.page import HtmlNode, HtmlPage

Rows = list[tuple[HtmlNode, list[HtmlNode]]]
StrayHandler = Callable[
    [HtmlNode | str | None, HtmlNode], None
]  # takes what stands between rows or cells, and its parent


def find_rows(table: HtmlNode, page: HtmlPage, stray: StrayHandler) -> Rows:
    """Return each row with its cells.

    Other content goes to `stray`, as a browser puts it before the table.
    """
    rows: Rows = []
    footer: Rows = []
    for row in _find_parts(_apply_column_backgrounds(table, page), ("tr", "td", "th"), page, stray):
        cells = list(_find_parts(row, ("td", "th"), page, stray)) if row.tag == "tr" else [row]
        is_footer = next(row.element.iterancestors("tfoot", "table")).tag == "tfoot"
        (footer if is_footer else rows).append((row, cells))
    return _drop_columns(rows + footer, _find_collapsed_columns(table, page))


def _find_parts(
    parent: HtmlNode, tags: tuple[str, ...], page: HtmlPage, stray: StrayHandler
) -> Iterator[HtmlNode]:
    stray(parent.element.text, parent)
    for element in parent.element:
        node = page.style_element(element, parent.computed)
        if node and node.tag in tags:
            yield node
        elif node and node.tag != "table" and next(element.iter(*tags), None) is not None:
            yield from _find_parts(node, tags, page, stray)
        else:
            stray(node, parent)
        stray(element.tail, parent)


def _find_columns(table: HtmlNode, page: HtmlPage) -> Iterator[tuple[HtmlNode | None, int]]:
    """Yield each <col> with its span. None stands for one that is collapsed."""
    for group in table.element.iterchildren("colgroup", "col"):
        node = page.style_element(group, table.computed)
        for element in list(group.iter("col")) or [group]:
            column = node if node is None or element is group else page.style_element(element, node.computed)
            yield column, parse_span(element.get("span"))


def _apply_column_backgrounds(table: HtmlNode, page: HtmlPage) -> HtmlNode:
    """Return the table with an unknown background if its columns have their own."""
    look = table.computed.look
    if all(not node or node.computed.look.paint == look.paint for node, _ in _find_columns(table, page)):
        return table
    look = msgspec.structs.replace(look, paint=look.paint._replace(background=None))
    return HtmlNode(table.element, replace(table.computed, look=look))


def _find_collapsed_columns(table: HtmlNode, page: HtmlPage) -> set[int]:
    collapsed: set[int] = set()
    start = 0
    for node, span in _find_columns(table, page):
        collapsed.update(range(start, start + min(span, 1000)) if node is None else ())
        start += span
    return collapsed


def _drop_columns(rows: Rows, collapsed: set[int]) -> Rows:
    if not collapsed:
        return rows
    spans = (cell.element.get(name) for _, cells in rows for cell in cells for name in ("colspan", "rowspan"))
    if all(span in (None, "1") for span in spans):
        return [(row, [cell for at, cell in enumerate(cells) if at not in collapsed]) for row, cells in rows]
    return [
        (row, [HtmlNode(element, computed.with_caveat(UNSURE_STYLE)) for element, computed in cells])
        for row, cells in rows
    ]


def find_styled_rows(table: HtmlNode, page: HtmlPage) -> Rows:
    """Return the rows of a `display: table`, if it has only rows, at least two, each with several cells."""
    rows: Rows = []
    groups = [table]
    for child in children_of(table, page):
        is_group = _display(child).endswith("-group")
        groups += [child] * is_group
        rows += [(row, children_of(row, page)) for row in (children_of(child, page) if is_group else [child])]
    is_regular = all(
        _display(row) == "table-row" and len(cells) > 1 and all(_display(c) == "table-cell" for c in cells)
        for row, cells in rows
    )
    parents = [node.element for node in (*groups, *(row for row, _ in rows))]
    texts = (text for parent in parents for text in (parent.text, *(child.tail for child in parent)))
    return rows if len(rows) > 1 and is_regular and not any((text or "").strip() for text in texts) else []


def _display(node: HtmlNode) -> str:
    return node.computed.style.get("display", "")
