"""Finds a paragraph's depth in a list from its indent."""

from typing import NamedTuple

from rulebook.read.pdf.layout.drafts import PdfLine
from rulebook.read.pdf.layout.line_cues import LineLabel

_SAME_PLACE = 0.45  # ems
_FIRST_LINE_INDENT = 1.6


class _OpenItem(NamedTuple):
    label: LineLabel
    left: float
    text: float  # where its wrapped lines begin, or would
    has_own_indent: bool  # its own text and its parent's begin in different places


def find_list_depths(paragraphs: list[list[PdfLine]]) -> list[int | None]:
    """Return the depth of each paragraph between two headings. Text without a label has its item's.

    A list that is indented below plain text begins at 1. Where nothing is nested, all are None.
    """
    depths: list[int | None] = []
    items: list[_OpenItem] = []
    margin: float | None = None  # of the text before the list
    base = 0
    for lines in paragraphs:
        first = lines[0]
        left, slack = min(line.left - line.column.shift for line in lines[:2]), _SAME_PLACE * first.size
        if first.label and first.label.kind != "section":
            _open_item(items, lines, first.label, left, margin)
            if len(items) == 1:
                base = int(margin is not None and left > margin + slack and first.label.kind != "bracketed")
            depths.append(base + len(items) - 1)
            continue
        opened = len(items)
        was_nested = base + opened > 1
        while items and items[-1].has_own_indent and left < items[-1].text - slack:
            items.pop()
        if items:
            is_plain = len(items) == opened and not items[-1].has_own_indent
            depths.append(base + len(items) - 1 if was_nested and not is_plain else None)
        else:
            depths.append(0 if was_nested else None)
            margin, base = left, 0
    return depths if any(depths) else [None] * len(paragraphs)


def _open_item(
    items: list[_OpenItem], lines: list[PdfLine], label: LineLabel, left: float, margin: float | None
) -> None:
    """Close the items that this one does not belong to, and open it."""
    first = lines[0]
    slack = _SAME_PLACE * first.size
    # A numbered paragraph often has an indented first line, and its list then begins further left.
    is_prose = label.kind == "bracketed" and not first.is_tabbed
    hangs = first.is_tabbed or (len(lines) > 1 and lines[1].left - lines[1].column.shift > left + slack)
    text = first.after_label - first.column.shift if hangs or (len(lines) == 1 and not is_prose) else left
    reach = _FIRST_LINE_INDENT * first.size if is_prose else slack
    for depth in reversed(range(len(items))):
        item = items[depth]
        # Labels may be set flush right: "9." and "10." have their text in the same place.
        if item.label.series == label.series and (
            abs(left - item.left) < reach or abs(text - item.text) < slack
        ):
            hangs |= item.has_own_indent
            del items[depth:]
            break
    else:
        while items and left < items[-1].left - (
            slack if items[-1].has_own_indent else _FIRST_LINE_INDENT * first.size
        ):
            items.pop()
    outer = items[-1].left if items else margin
    is_indented = not is_prose and outer is not None and abs(left - outer) > slack
    items.append(_OpenItem(label, left, text, hangs or is_indented))
