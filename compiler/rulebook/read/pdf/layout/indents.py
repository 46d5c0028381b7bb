"""A paragraph's depth in a list, from where it stands."""

from typing import NamedTuple

from rulebook.read.pdf.layout.sheets import Line


class _OpenItem(NamedTuple):
    label: float
    text: float  # where its wrapped lines begin, or would
    series: tuple[str, bool]


def list_depths(paragraphs: list[list[Line]]) -> list[int | None]:
    """For the paragraphs between two headings: an item's depth, and for other text that of its item.

    All are None unless each kind of label stands further right than the kind that it is nested in.
    """
    depths: list[int | None] = []
    items: list[_OpenItem] = []
    for lines in paragraphs:
        first, slack = lines[0], 0.45 * lines[0].size
        left = min(line.left - line.column.shift for line in lines[:2])
        if first.label and first.label.kind != "section":
            text = first.after_label - first.column.shift
            series = first.label.series
            # Labels may be set flush right: "9." and "10." have their text in the same place.
            while items and (left < items[-1].label + slack or abs(text - items[-1].text) < slack):
                closed = items.pop()
                if abs(left - closed.label) < slack and closed.series != series and first.label.is_first:
                    return [None] * len(paragraphs)
            is_flush = len(lines) > 1 and lines[1].left - lines[1].column.shift < left + slack
            items.append(_OpenItem(left, left if is_flush else text, series))
            depths.append(len(items) - 1)
        else:
            while (
                items
                and left < items[-1].text - slack
                and (len(items) > 1 and left < items[-1].label + slack)
            ):
                items.pop()
            is_inside = bool(items) and left > items[0].text - slack
            depths.append(len(items) - 1 if is_inside or any(depths) else None)
    return depths if any(depths) else [None] * len(paragraphs)
