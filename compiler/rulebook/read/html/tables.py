"""Finds the rows and cells of a table, whether tags or styles make it one."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import msgspec

from rulebook.read.grid import span_of
from rulebook.read.html.layout import children_of
from rulebook.read.html.looks import UNSURE_STYLE
from rulebook.read.html.page import Node, Page

Rows = list[tuple[Node, list[Node]]]
Stray = Callable[[Node | str | None, Node], None]  # takes what stands between rows or cells, and its parent


def rows_of(table: Node, page: Page, stray: Stray) -> Rows:
    """Return each row with its cells.

    Other content goes to `stray`, as a browser puts it before the table.
    """
    rows: Rows = []
    footer: Rows = []
    for row in _parts(_over_columns(table, page), ("tr", "td", "th"), page, stray):
        cells = list(_parts(row, ("td", "th"), page, stray)) if row.tag == "tr" else [row]
        is_footer = next(row.element.iterancestors("tfoot", "table")).tag == "tfoot"
        (footer if is_footer else rows).append((row, cells))
    return _without_columns(rows + footer, _collapsed(table, page))


def _parts(parent: Node, tags: tuple[str, ...], page: Page, stray: Stray) -> Iterator[Node]:
    stray(parent.element.text, parent)
    for element in parent.element:
        node = page.style_element(element, parent.computed)
        if node and node.tag in tags:
            yield node
        elif node and node.tag != "table" and next(element.iter(*tags), None) is not None:
            yield from _parts(node, tags, page, stray)
        else:
            stray(node, parent)
        stray(element.tail, parent)


def _columns(table: Node, page: Page) -> Iterator[tuple[Node | None, int]]:
    """Yield each <col> with its span. None stands for one that is collapsed."""
    for group in table.element.iterchildren("colgroup", "col"):
        node = page.style_element(group, table.computed)
        for element in list(group.iter("col")) or [group]:
            column = node if node is None or element is group else page.style_element(element, node.computed)
            yield column, span_of(element.get("span"))


def _over_columns(table: Node, page: Page) -> Node:
    """Return the table with an unknown background if its columns have their own."""
    look = table.computed.look
    if all(not node or node.computed.look.paint == look.paint for node, _ in _columns(table, page)):
        return table
    look = msgspec.structs.replace(look, paint=look.paint._replace(background=None))
    return Node(table.element, replace(table.computed, look=look))


def _collapsed(table: Node, page: Page) -> set[int]:
    collapsed: set[int] = set()
    start = 0
    for node, span in _columns(table, page):
        collapsed.update(range(start, start + min(span, 1000)) if node is None else ())
        start += span
    return collapsed


def _without_columns(rows: Rows, collapsed: set[int]) -> Rows:
    if not collapsed:
        return rows
    spans = (cell.element.get(name) for _, cells in rows for cell in cells for name in ("colspan", "rowspan"))
    if all(span in (None, "1") for span in spans):
        return [(row, [cell for at, cell in enumerate(cells) if at not in collapsed]) for row, cells in rows]
    return [
        (row, [Node(element, computed.with_caveat(UNSURE_STYLE)) for element, computed in cells])
        for row, cells in rows
    ]


def styled_rows_of(table: Node, page: Page) -> Rows:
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


def _display(node: Node) -> str:
    return node.computed.style.get("display", "")
